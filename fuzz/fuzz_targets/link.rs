//! Any bytes as a fragment, as its compressed data, and as the query inside that.
#![no_main]

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use gramtrace::Link;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let wrapped = |data: &[u8]| format!("v1={}z", URL_SAFE_NO_PAD.encode(data));
    let packed = miniz_oxide::deflate::compress_to_vec_zlib(bytes, 1);
    for fragment in [String::from_utf8_lossy(bytes).into_owned(), wrapped(bytes), wrapped(&packed)] {
        if let Ok(link) = Link::decode(&fragment)
            && let Ok(again) = link.encode()
        {
            assert_eq!(Link::decode(&again), Ok(link));
        }
    }
});

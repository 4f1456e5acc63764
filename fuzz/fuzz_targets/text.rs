//! Any bytes as a source file.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    gramtrace_fuzz::survives(&gramtrace::Source::from_bytes(bytes, None));
});

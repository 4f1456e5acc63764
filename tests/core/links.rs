//! Links. Those in `tests/cases/links.json` were once handed out, and must open for ever.

use crate::support::*;
use gramtrace::{Link, Options, Target};
use proptest::prelude::*;

#[test]
fn golden_links_open_whole() {
    for case in cases("tests/cases/links.json") {
        let link = Link::decode(text(&case["fragment"])).unwrap();
        for (name, value) in case["fields"].as_object().unwrap() {
            assert_eq!(link.field(name), value.as_str(), "{name} of {}", case["fragment"]);
        }
    }
}

#[test]
fn any_source_survives_a_link_that_ends_in_a_letter() {
    for_all(
        500,
        proptest::collection::vec(prop_oneof![any::<char>(), Just('%'), Just('&'), Just('=')], 0..60)
            .prop_map(String::from_iter),
        |source| {
            let link = Link::new(&source, None, &with(Target::Cnf, |options| options.drop_empty_word = true));
            let fragment = link.encode().unwrap();
            assert!(fragment.ends_with(|c: char| c.is_ascii_alphanumeric()) && fragment.is_ascii());
            assert_eq!(Link::decode(&fragment).unwrap(), link);
        },
    );
}

#[test]
fn a_cut_off_link_says_so_and_a_changed_one_never_opens_as_something_else() {
    let link = Link::new("base: ab\na -> aab\naababb -> ab | abb", None, &Options::default());
    let fragment = link.encode().unwrap();
    for at in 1..fragment.len() {
        assert!(Link::decode(&fragment[..at]).unwrap_err().message.contains("cut off or damaged"));
        let changed = format!("{}Q{}", &fragment[..at], &fragment[at + 1..]);
        assert!(Link::decode(&changed).ok().is_none_or(|opened| opened == link));
    }
    assert!(Link::decode("src=S%20-%3").is_err() && Link::decode("src=%CE").is_err());
    assert!(Link::decode("v2=abc").unwrap_err().message.contains("newer version"));
}

#[test]
fn a_link_that_inflates_past_the_source_limit_is_refused() {
    use base64::Engine;
    let packed =
        miniz_oxide::deflate::compress_to_vec_zlib(format!("src={}", "a".repeat(50_000_000)).as_bytes(), 1);
    let fragment = format!("v1={}z", base64::engine::general_purpose::URL_SAFE_NO_PAD.encode(packed));
    assert_eq!(Link::decode(&fragment).unwrap_err().limit, Some("source size"));
}

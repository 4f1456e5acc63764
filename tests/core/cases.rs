//! The case files: inputs as people type them, with their words worked out by brute force.

use crate::support::checks::check_conversion;
use crate::support::oracle::Language;
use crate::support::*;
use gramtrace::Severity;

#[test]
fn every_case_has_its_words_and_warns_only_where_it_must() {
    for case in cases("tests/cases/languages.json") {
        let source = read(text(&case["input"]));
        assert_eq!(listed(&source, number(&case["max_length"])), strings(&case["words"]), "{}", case["name"]);
        assert_eq!(
            !messages(&source, Severity::Warning).is_empty(),
            case["must_warn"] == true,
            "{}: {:?}",
            case["name"],
            source.diagnostics()
        );
    }
}

#[test]
fn every_case_goes_through_every_target_that_applies() {
    for case in cases("tests/cases/languages.json") {
        let (input, length) = (text(&case["input"]), number(&case["max_length"]));
        let source = read(input);
        let expected: Language = source.words(length).unwrap().list().iter().cloned().collect();
        let regular = if source.classify().unwrap().chomsky_type() == 3 { &REGULAR[..] } else { &[] };
        for &target in regular.iter().chain(&CONTEXT_FREE) {
            check_conversion(input, &target.into(), &expected, length);
        }
    }
}

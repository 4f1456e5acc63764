//! The requests of the page, as the JSON that its worker gets.

use crate::support::*;
use gramtrace::Session;
use serde_json::{Value, json};

pub fn ask(session: &mut Session, request: Value) -> Value {
    serde_json::from_str(&session.answer_json(&request.to_string())).unwrap()
}

pub fn basis(source: &str, options: Value) -> Value {
    json!({ "source": { "text": source }, "options": options })
}

pub fn plain(rich: &Value) -> String {
    list(rich).iter().map(|piece| text(&piece["text"])).collect()
}

#[test]
fn an_unknown_request_field_or_option_is_an_error() {
    for (request, says) in [
        (json!({ "exprot": {} }), "unknown variant `exprot`"),
        (json!({ "classify": { "source": { "text": "a" }, "colour": 1 } }), "unknown field `colour`"),
        (json!({ "words": { "source": { "text": "a" } } }), "missing field `maxLength`"),
        (
            json!({ "convert": { "basis": basis("a", json!({ "tarp": "1" })), "trace": false } }),
            "“tarp=1” is not an option.",
        ),
        (
            json!({ "convert": { "basis": basis("a", json!({ "to": "x" })), "trace": false } }),
            "“x” is not a target.",
        ),
        (json!(7), "expected value"),
    ] {
        let message = ask(&mut Session::default(), request)["error"]["message"].take();
        assert!(text(&message).contains(says) && !text(&message).contains("column"), "{message}");
    }
}

#[test]
fn the_cache_never_answers_for_another_source_or_other_options() {
    let view = |source, options, stage: Value| {
        let selection = json!({ "position": { "step": stage }, "byRound": false, "diagram": "" });
        let viewport = json!({ "open": [], "starts": {}, "rows": 50 });
        json!({ "view": { "basis": basis(source, options), "selection": selection, "viewport": viewport } })
    };
    let words = |options| json!({ "shortestWords": { "basis": basis("a*", options), "count": 3 } });
    let mut kept = Session::default();
    for request in [
        view("a*", json!({ "to": "dfa" }), Value::Null),
        view("a*", json!({ "to": "dfa" }), json!(1)),
        view("a*", json!({ "to": "cnf" }), json!(1)),
        view("(a", json!({ "to": "cnf" }), json!(1)),
        view("b*", json!({ "to": "cnf" }), json!(1)),
        words(json!({ "to": "cnf", "drop-empty-word": "1" })),
        words(json!({ "to": "cnf", "concat": "b" })),
        words(json!({ "to": "dfa", "drop-empty-word": "1" })),
    ] {
        let fresh = ask(&mut Session::default(), request.clone());
        assert!(fresh.get("error").is_none(), "{fresh}");
        assert_eq!(ask(&mut kept, request), fresh);
    }
}

#[test]
fn a_test_word_has_the_verdict_of_the_command_line_however_many_came_before() {
    // This word takes more than a tenth of the limit on work.
    let (source, word) = ("S -> SS | a", "a".repeat(400));
    let mut session = Session::default();
    for _ in 0..2 {
        let request =
            json!({ "testWord": { "basis": basis(source, json!({})), "word": word, "viewport": null } });
        assert_eq!(ask(&mut session, request)["testWord"]["verdict"], "in");
    }
    assert_eq!(run(&["test", "-", &word], source).0, 0);
}

#[test]
fn a_line_comes_in_typed_parts() {
    let selection = json!({ "position": {}, "byRound": false, "diagram": "" });
    let viewport = json!({ "open": [], "starts": { "listing": "3" }, "rows": 50 });
    let request = json!({ "step": { "basis": basis("base: ab\na -> aab", json!({})), "selection": selection, "viewport": viewport } });
    let line = ask(&mut Session::default(), request)["step"]["blocks"][0]["rows"][3].take();
    assert_eq!((plain(&line["left"]), plain(&line["right"])), ("V[a]".into(), " → ab V[a]".into()));
    assert_eq!(
        line["left"][0]["indexed"],
        json!({ "stem": "V", "opening": "[", "index": "a", "closing": "]", "primes": "" })
    );
}

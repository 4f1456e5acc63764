//! Checking an answer against a reference.

use crate::support::checks::grammar_has_shape;
use crate::support::generate::{context_free_grammar, regular_source, write_grammar};
use crate::support::oracle::shortest_first;
use crate::support::*;
use gramtrace::{Grade, Source, Target};

#[test]
fn a_regular_answer_is_graded_by_the_words_of_brute_force() {
    for_all(400, (regular_source(5), regular_source(5)), |((reference, wanted), (answer, given))| {
        let judgement = read(&reference).check(&read(&answer), None).unwrap();
        match shortest_first(&(&wanted ^ &given)).first() {
            Some(word) => {
                let grade = if given.contains(word) { Grade::Extra } else { Grade::Missing };
                assert_eq!((judgement.grade(), judgement.word()), (grade, Some(&word[..])));
            }
            None => {
                assert!(judgement.word().map_or(judgement.grade() == Grade::Right, |word| word.len() > 5))
            }
        }
    });
}

#[test]
fn our_own_result_passes_for_every_target() {
    for_all(40, regular_source(0), |(source, _)| {
        for target in REGULAR {
            let judgement = read(&source).check(&read(&printed(&source, target)), Some(target)).unwrap();
            assert_eq!(judgement.grade(), Grade::Right, "{target}: {judgement}");
        }
    });
}

#[test]
fn the_form_of_a_grammar_is_judged_as_the_definitions_say() {
    for_all(25, context_free_grammar(), |grammar| {
        let source = read(&write_grammar(&grammar));
        // Our result of that target has no ε-rules either, but an answer may keep them.
        for target in CONTEXT_FREE.into_iter().filter(|&target| target != Target::NoLeftRecursion) {
            let grade = source.check(&source, Some(target)).unwrap().grade();
            assert_eq!(grade != Grade::Form, grammar_has_shape(&grammar, target), "{target}");
            assert!(matches!(grade, Grade::Form | Grade::Right | Grade::Plausible));
        }
    });
}

#[test]
fn each_verdict_says_what_to_do() {
    let pairs = "S -> aSb | ab";
    for (reference, answer, form, grade, says) in [
        (
            pairs,
            "S -> ab",
            None,
            Grade::Missing,
            "the word aabb is in the language, and your answer lacks it",
        ),
        (
            pairs,
            "S -> aSb | ε",
            Some(Target::Cnf),
            Grade::Extra,
            "the word ε, which is not in the language. Also, line 1",
        ),
        (
            pairs,
            "S -> aT\nT -> Sb | b",
            None,
            Grade::Plausible,
            "up to length 12. Of the longer words only a sample",
        ),
        (
            pairs,
            "S -> AB | AC\nA -> a\nC -> Sb\nB -> b",
            Some(Target::Cnf),
            Grade::Form,
            "but line 3 is not in CNF",
        ),
        (pairs, "S -> AB\nA B", None, Grade::Unchecked, "Fix the errors in your answer"),
        ("a*", "a*", Some(Target::Dfa), Grade::Form, "this is a regex, and the answer must be an automaton"),
        ("a", "accept: q\np a -> q r", Some(Target::Dfa), Grade::Form, "line 2 is not deterministic"),
        (
            "a*",
            "accept: p q\np a -> q\nq a -> p",
            Some(Target::MinDfa),
            Grade::Form,
            "it has 2 states, and 1 would do",
        ),
        (
            "a",
            "accept: q\np a -> q\nq a -> r\nr a -> r",
            Some(Target::MinDfa),
            Grade::Right,
            "the form is right",
        ),
        ("base: ab\na -> aab", "S -> ab | aab A\nA -> b | ab A", None, Grade::Right, "Same language."),
        ("a*", "(a|b)*a(a|b){30}", None, Grade::Missing, "the word ε"),
    ] {
        let judgement = read(reference).check(&Source::read(answer, None), form).unwrap();
        assert!(judgement.grade() == grade && judgement.to_string().contains(says), "{answer}: {judgement}");
    }
    assert!(Source::read("(a", None).check(&read("a"), None).is_err());
}

#[test]
fn the_command_has_a_line_for_each_answer_and_exits_with_0_only_if_all_pass() {
    let (code, out, _) = run(&["check", "-", "examples/pairs.txt", "--to", "cfg"], "S -> ab | aSb | ε");
    assert!(code == 0 && out.starts_with("examples/pairs.txt: plausible: No difference"), "{out}");
    let (code, out, _) = run(
        &["check", "-", "examples/linear.txt", "examples/abb.txt", "missing.txt", "--format", "json"],
        "a*b",
    );
    let answers = serde_json::from_str::<serde_json::Value>(&out).unwrap()["result"]["answers"].take();
    let field = |name: &str| json(Vec::from_iter(list(&answers).iter().map(|answer| &answer[name])));
    assert_eq!((code, field("verdict")), (1, json(["right", "missing", "unchecked"])));
    assert_eq!((field("word"), &answers[2]["file"]), (json([None, Some(["b"]), None]), &json("missing.txt")));
    assert_eq!(run(&["check", "-", "examples/abb.txt"], "(a").0, 2);
}

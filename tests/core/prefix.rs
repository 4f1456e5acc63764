//! Prefix grammar to right-linear grammar.

use crate::support::checks::{as_terminals, items_by_id, only_terminals, replay};
use crate::support::generate::{prefix_grammar, write_prefix};
use crate::support::oracle::{Grammar, Prefix, Symbol, Word, symbols};
use crate::support::*;
use gramtrace::{Options, Severity, Target};
use serde_json::{Value, json};
use std::collections::{BTreeMap, BTreeSet};

/// Head, word and tail.
type Rule = (String, String, Option<String>);

fn rule_of(item: &Value) -> Rule {
    let (mut word, mut tail) = (String::new(), None);
    for symbol in symbols(&item["rhs"]) {
        match symbol {
            Symbol::T(letter) => word += &letter,
            Symbol::N(name) => tail = Some(name),
        }
    }
    (text(&item["lhs"][0]["n"]).into(), word, tail)
}

fn rounds(document: &Value) -> BTreeMap<Rule, usize> {
    list(&document["result"]["rules"]).iter().map(|item| (rule_of(item), number(&item["round"]))).collect()
}

/// What chains of `rules` leave after `left`, each with the length of its shortest chain.
fn leftovers<'r>(
    rules: impl Iterator<Item = &'r Rule> + Clone,
    left: &str,
) -> BTreeMap<(String, Option<String>), usize> {
    let (mut found, mut seen) = (BTreeMap::new(), BTreeSet::new());
    let mut level = vec![(String::new(), "S".to_owned())];
    for length in 1.. {
        let mut next = Vec::new();
        for (spelled, head) in level.into_iter().filter(|entry| seen.insert(entry.clone())) {
            for (_, word, tail) in rules.clone().filter(|rule| rule.0 == head) {
                let longer = format!("{spelled}{word}");
                if let Some(rest) = longer.strip_prefix(left) {
                    found.entry((rest.to_owned(), tail.clone())).or_insert(length);
                } else if let Some(tail) = tail.clone().filter(|_| left.starts_with(&longer)) {
                    next.push((longer, tail));
                }
            }
        }
        if next.is_empty() {
            break;
        }
        level = next;
    }
    found
}

/// The construction as it is defined, searching from S again in every round.
fn plain_fixpoint(grammar: &Prefix) -> BTreeMap<Rule, usize> {
    let v = |left: &Word| format!("V[{}]", left.concat());
    let mut rules: BTreeMap<Rule, usize> =
        grammar.base.iter().map(|base| (("S".into(), base.concat(), None), 0)).collect();
    rules.extend(grammar.rules.iter().map(|(left, right)| (("S".into(), right.concat(), Some(v(left))), 0)));
    for round in 1.. {
        let earlier = rules.clone();
        for (left, _) in &grammar.rules {
            let sides = if left.is_empty() {
                vec![(String::new(), Some("S".into()))]
            } else {
                leftovers(earlier.keys(), &left.concat()).into_keys().collect()
            };
            for (word, tail) in sides.into_iter().filter(|side| *side != (String::new(), Some(v(left)))) {
                rules.entry((v(left), word, tail)).or_insert(round);
            }
        }
        if rules.len() == earlier.len() {
            break;
        }
    }
    rules
}

fn check_chains(document: &Value) {
    let (items, rounds) = (items_by_id(document), rounds(document));
    for item in list(&document["result"]["rules"])
        .iter()
        .filter(|item| item["round"] != 0 && item["lhs"][0]["n"] != "V[]")
    {
        let ((head, word, tail), round) = (rule_of(item), number(&item["round"]));
        let left = &head[2..head.len() - 1];
        let (mut at, mut spelled) = (Some("S".to_owned()), String::new());
        for premise in list(&item["premises"]).iter().map(|id| items[&number(id)]) {
            let link = rule_of(premise);
            assert_eq!(Some(link.0), at, "the chain starts at S and links up: {item}");
            assert!(number(&premise["round"]) < round && spelled.len() < left.len(), "{item}");
            (at, spelled) = (link.2, spelled + &link.1);
        }
        assert_eq!((spelled, at), (format!("{left}{word}"), tail.clone()), "{item}");
        let earlier = rounds.iter().filter(|entry| *entry.1 < round).map(|entry| entry.0);
        assert_eq!(
            list(&item["premises"]).len(),
            leftovers(earlier, left)[&(word, tail)],
            "the chain is shortest: {item}"
        );
    }
}

#[test]
fn every_case_gives_exactly_its_rules_rounds_and_words() {
    for case in cases("tests/cases/prefix.json") {
        let document = converted(text(&case["input"]), &Options::default());
        let expected = list(&case["rules"]).iter().map(|rule| {
            (
                (text(&rule[1]).into(), text(&rule[2]).into(), rule[3].as_str().map(String::from)),
                number(&rule[0]),
            )
        });
        assert_eq!(rounds(&document), expected.collect(), "{}", case["name"]);
        assert_eq!(list(&document["result"]["rules"]).len(), list(&case["rules"]).len());
        assert_eq!(
            listed(&read(text(&case["input"])), number(&case["max_length"])),
            strings(&case["words"]),
            "{}",
            case["name"]
        );
        check_chains(&document);
    }
}

#[test]
fn rules_and_rounds_are_those_of_a_plain_fixpoint_and_chains_are_sound() {
    for_all(600, prefix_grammar(), |grammar| {
        let document = converted(&write_prefix(&grammar), &Options::default());
        assert_eq!(rounds(&document), plain_fixpoint(&grammar));
        check_chains(&document);
    });
}

#[test]
fn dense_grammars_agree_with_the_plain_fixpoint_too() {
    let source = workload("dense-20");
    let side = |text: &str| oracle::word(text.trim().trim_start_matches('ε'));
    let rules = source
        .lines()
        .filter_map(|line| line.split_once("->"))
        .map(|(left, right)| (side(left), side(right)));
    let document = converted(&source, &Options::default());
    assert_eq!(
        rounds(&document),
        plain_fixpoint(&Prefix { base: vec![side("abaa")], rules: rules.collect() })
    );
    check_chains(&document);
    for (name, count) in [("dense-100", 11_833), ("dense-1000", 319_189), ("chain-10000", 20_004)] {
        let alternatives = printed(&workload(name), Target::RightLinear);
        assert_eq!(alternatives.matches("->").count() + alternatives.matches('|').count(), count, "{name}");
    }
}

#[test]
fn the_language_is_that_of_rewriting() {
    for_all(300, prefix_grammar(), |grammar| {
        let written = write_prefix(&grammar);
        let (source, generated) =
            (read(&written), Grammar::from_json(&converted(&written, &Options::default())["result"]));
        let words = generated.words(4);
        assert!(grammar.words(4, 9).is_subset(&words));
        // Brute force cannot rule a word out, so each word must come with a rewriting that replays.
        for word in &words {
            let verdict = json(source.test(&word.concat()).unwrap());
            assert_eq!(
                replay(&verdict["derivation"], &generated, |before, _| only_terminals(before)),
                as_terminals(word)
            );
            let steps: Vec<Word> =
                list(&verdict["rewriting"]["words"]).iter().map(|step| strings(&step["word"])).collect();
            assert!(grammar.base.contains(&steps[0]));
            for pair in steps.windows(2) {
                let applies = |(left, right): &(Word, Word)| {
                    pair[0].strip_prefix(&left[..]).is_some_and(|rest| [right, rest].concat() == pair[1])
                };
                assert!(grammar.rules.iter().any(applies), "{pair:?}");
            }
            let count: usize = text(&verdict["rewriting"]["steps"]).parse().unwrap();
            assert!(count > 100 || steps.len() == count + 1 && steps[count] == *word);
        }
    });
}

#[test]
fn the_example_of_the_manual_has_its_chain_and_sentence() {
    let document = converted("base: ab\na -> aab\naababb -> ab | abb", &Options::default());
    let items = items_by_id(&document);
    let rule = items.values().find(|item| item["text"] == "V[aababb] → ε").unwrap();
    let chain: Vec<&Value> = list(&rule["premises"]).iter().map(|id| &items[&number(id)]["text"]).collect();
    assert_eq!(json!(chain), json!(["S → aab V[a]", "V[a] → ab V[a]", "V[a] → b"]));
    assert_eq!(rule["round"], 2);
    assert_eq!(
        rule["reason"],
        "The chain spells aababb and leaves ε, so in the language ε can follow aababb."
    );
}

#[test]
fn a_rule_that_can_never_apply_gets_a_warning_at_its_line() {
    for source in ["base: a\na -> aa\nb -> c", "base: a\na -> aa\nb -> bb"] {
        let read = read(source);
        assert_eq!(
            messages(&read, Severity::Warning),
            ["This rule can never apply: no word of the language begins with b."]
        );
        assert_eq!(read.diagnostics()[0].span.unwrap().line, 3);
    }
}

#[test]
fn an_exponential_rewriting_is_counted_and_not_unfolded() {
    let verdict = json(read(&workload("doubling-24")).test("ε").unwrap());
    let levels = workload("doubling-24").matches("->").count();
    assert_eq!(verdict["rewriting"]["steps"], ((1_u64 << levels) - 1).to_string());
    assert_eq!(list(&verdict["rewriting"]["words"]).len(), 101);
}

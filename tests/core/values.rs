//! Grammars, automata and regexes as Rust values.

use crate::support::generate::*;
use crate::support::oracle::{self, closure, shortest_first};
use crate::support::*;
use gramtrace::*;

fn t(name: &str) -> Symbol {
    Symbol::Terminal(name.into())
}

fn n(name: &str) -> Symbol {
    Symbol::Nonterminal(name.into())
}

fn grammar(start: &str, rules: Vec<(Vec<Symbol>, Vec<Symbol>)>) -> Source {
    let rules = rules.into_iter().map(|(lhs, rhs)| Rule { lhs, rhs }).collect();
    Source::new(Language::Grammar(Grammar { start: start.into(), rules }))
}

#[test]
fn every_value_is_debug_clone_and_send() {
    fn has_them<T: std::fmt::Debug + Clone + Send + Sync + 'static>() {}
    has_them::<(Source, Conversion, Stage, Item, Language, Grammar, PrefixGrammar, Automaton, Regex)>();
    has_them::<(Words, Verdict, Comparison, Classification, Judgement, Diagnostic, Link, Options)>();
    let conversion = read("base: ab\na -> aab").convert(&Options::default()).unwrap();
    let shown = std::thread::spawn(move || {
        format!("{conversion:?} {:?}", conversion.stages()[1].added()[2].premises())
    });
    assert_eq!(
        shown.join().unwrap(),
        r#"Conversion { stages: [Stage("source"), Stage("prefix-to-right-linear")], .. } Ok([Item(2, "S → ab")])"#
    );
}

#[test]
fn a_built_grammar_has_the_words_of_brute_force_and_prints_to_read_back() {
    for_all(300, disguised(context_free_grammar()), |given| {
        let side = |side: &[oracle::Symbol]| {
            Vec::from_iter(side.iter().map(|symbol| match symbol {
                oracle::Symbol::T(name) => t(name),
                oracle::Symbol::N(name) => n(name),
            }))
        };
        let oracle::Symbol::N(start) = &given.start else { unreachable!() };
        let source = grammar(start, given.rules.iter().map(|(lhs, rhs)| (side(lhs), side(rhs))).collect());
        let expected = shortest_first(&given.words(3));
        assert_eq!(source.words(3).unwrap().list(), expected);
        assert_eq!(read(source.text()).words(3).unwrap().list(), expected, "{}", source.text());
    });
}

#[test]
fn results_chain_through_any_targets_and_keep_the_language() {
    let targets = proptest::collection::vec(proptest::sample::select(REGULAR.to_vec()), 3);
    for_all(150, (regular_source(4), targets), |((text, words), targets)| {
        let mut source = Source::new(read(&text).language().unwrap());
        for target in targets.into_iter().chain([Target::Cnf]) {
            assert_eq!(source.words(4).unwrap().list(), shortest_first(&words));
            let conversion = source.convert(&target.into()).unwrap().with_trace();
            assert!(!conversion.render(Format::Text).unwrap().contains("line 0"));
            let result = conversion.result().unwrap();
            source = Source::new(result.clone());
            assert_eq!(source.language().unwrap(), result);
        }
        assert_eq!(source.words(4).unwrap().list(), shortest_first(&words));
    });
}

#[test]
fn a_trace_leads_from_the_result_to_places_in_the_source() {
    let conversion = read("base: ab\na -> aab").convert(&Target::MinDfa.into()).unwrap();
    let all: Vec<Item> =
        conversion.stages().iter().flat_map(|stage| [stage.working(), stage.added()].concat()).collect();
    let item = |id: &usize| all.iter().find(|item| item.id() == *id).unwrap();
    let result = conversion.stages().pop().unwrap();
    let ancestors = closure(result.added().iter().map(Item::id), |id| {
        item(id).premises().unwrap().iter().map(Item::id).collect()
    });
    let lines: Vec<u32> =
        ancestors.iter().filter_map(|id| item(id).place()).map(|place| place.line).collect();
    assert_eq!(lines, [1, 2]);
    assert_eq!(item(&0).reason().unwrap(), "You wrote this on line 1.");
    assert_eq!(result.result().unwrap(), conversion.result().unwrap());
    let removed = read("S -> aA | b").convert(&Target::NoUseless.into()).unwrap().stages()[1].removed();
    assert_eq!(removed[0].rule(), Some(Rule { lhs: vec![n("S")], rhs: vec![t("a"), n("A")] }));
}

#[test]
fn a_built_value_is_taken_with_no_guess() {
    let source = grammar("S", vec![(vec![n("S")], vec![t("eps"), t("S"), t("|")])]);
    assert_eq!(source.words(3).unwrap().list(), [["eps", "S", "|"]]);
    assert!(
        source.diagnostics().is_empty() && source.classify().unwrap().to_string().contains("cnf: no, S → ")
    );
    let words = |regex| listed(&Source::new(Language::Regex(regex)), 2);
    assert_eq!(words(Regex::Concat(vec![])), ["ε"]);
    assert!(words(Regex::Union(vec![])).is_empty());
    assert_eq!(words(Regex::Plus(Box::new(Regex::Union(vec![Regex::Symbol("*".into())])))), ["*", "**"]);
}

#[test]
fn a_value_that_cannot_be_one_is_refused_with_the_reason() {
    let deep = (0..600).fold(Regex::Epsilon, |inner, _| Regex::Star(Box::new(inner)));
    for (source, says) in [
        (grammar("S", vec![(vec![t("a")], vec![])]), "rule 1 has no nonterminal"),
        (grammar("S", vec![(vec![n("S")], vec![t("")])]), "needs a name"),
        (grammar("a b", vec![]), "“a b” cannot name a nonterminal"),
        (grammar("S -> a\nB", vec![]), "cannot name a nonterminal"),
        (grammar("ε", vec![]), "cannot name a nonterminal"),
        (Source::new(Language::Regex(deep)), "limit on nesting"),
    ] {
        assert!(source.words(1).unwrap_err().message.contains(says), "{says}: {source:?}");
    }
    let huge = read(&format!("base: {}\na -> ε", "a".repeat(30_000))).convert(&Options::default()).unwrap();
    assert_eq!(huge.result().unwrap_err().limit, Some("output size"));
}

//! Random sources, each with a way to write it that does not use the product's printer.

use super::oracle::{Automaton, Grammar, Language, Prefix, Symbol, regex_words, word};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

pub fn letters(
    alphabet: &'static str,
    lengths: std::ops::RangeInclusive<usize>,
) -> impl Strategy<Value = String> {
    vec(select(alphabet.chars().collect::<Vec<_>>()), lengths).prop_map(String::from_iter)
}

fn or_epsilon(text: String) -> String {
    if text.is_empty() { "ε".into() } else { text }
}

pub fn prefix_grammar() -> impl Strategy<Value = Prefix> {
    select(vec!["ab", "ab", "abc", "Sß"]).prop_flat_map(|alphabet| {
        let left = prop_oneof![9 => letters(alphabet, 1..=3), 1 => Just(String::new())];
        (vec(letters(alphabet, 0..=4), 1..=2), vec((left, letters(alphabet, 0..=3)), 0..=5)).prop_map(
            |(base, rules)| Prefix {
                base: base.iter().map(|base| word(base)).collect(),
                rules: rules.iter().map(|(left, right)| (word(left), word(right))).collect(),
            },
        )
    })
}

pub fn write_prefix(grammar: &Prefix) -> String {
    let base: Vec<String> = grammar.base.iter().map(|base| or_epsilon(base.concat())).collect();
    let rules = grammar
        .rules
        .iter()
        .map(|(left, right)| format!("{} -> {}\n", or_epsilon(left.concat()), or_epsilon(right.concat())));
    format!("base: {}\n{}", base.join(" | "), rules.collect::<String>())
}

pub fn from_letters(rules: Vec<(String, String)>) -> Grammar {
    let side = |text: &str| {
        text.chars()
            .map(|c| if c.is_uppercase() { Symbol::N(c.into()) } else { Symbol::T(c.into()) })
            .collect()
    };
    Grammar {
        start: Symbol::N("S".into()),
        rules: rules.iter().map(|(left, right)| (side(left), side(right))).collect(),
    }
}

/// Rich in ε-rules, unit cycles, left recursion and useless symbols.
pub fn context_free_grammar() -> impl Strategy<Value = Grammar> {
    select(vec![("SABab", "SAB"), ("SABC01", "SSABC"), ("SAaab", "SA"), ("SABCDab", "SSAABC")])
        .prop_flat_map(|(symbols, heads)| {
            vec((letters(heads, 1..=1), prop_oneof![letters(symbols, 0..=1), letters(symbols, 1..=4)]), 1..=9)
        })
        .prop_map(from_letters)
}

pub fn linear_grammar() -> impl Strategy<Value = Grammar> {
    let rule = (letters("SSABC", 1..=1), letters("a01", 0..=3), letters("SABC", 0..=1));
    (any::<bool>(), vec(rule, 1..=7)).prop_map(|(is_right, rules)| {
        from_letters(
            rules
                .into_iter()
                .map(|(head, word, inner)| (head, if is_right { word + &inner } else { inner + &word }))
                .collect(),
        )
    })
}

pub fn non_contracting_grammar() -> impl Strategy<Value = Grammar> {
    let rule = (letters("ABa", 0..=1), letters("SAB", 1..=1), letters("ABab", 1..=2))
        .prop_map(|(context, head, body)| (head + &context, context + &body));
    (letters("SABa", 2..=3), vec(rule, 2..=7)).prop_map(|(first, mut rules)| {
        rules.push(("S".into(), first));
        from_letters(rules)
    })
}

/// Every symbol is spelled out, so that no guess of the parser's comes into it.
pub fn write_grammar(grammar: &Grammar) -> String {
    let side = |side: &[Symbol]| {
        let names = side.iter().map(|symbol| match symbol {
            Symbol::T(name) => format!("\"{}\"", name.escape_default()),
            Symbol::N(name) => name.clone(),
        });
        or_epsilon(names.collect::<Vec<_>>().join(" "))
    };
    let rules: String =
        grammar.rules.iter().map(|(left, right)| format!("{} -> {}\n", side(left), side(right))).collect();
    format!("symbols: words\nstart: {}\n{rules}", side(std::slice::from_ref(&grammar.start)))
}

pub fn regex() -> impl Strategy<Value = String> {
    let leaf = select(vec!["a", "b", "a", "b", "c", "ε", "∅"]).prop_map(String::from);
    leaf.prop_recursive(4, 14, 3, |inner| {
        prop_oneof![
            2 => vec(inner.clone(), 2..=3).prop_map(|parts| parts.concat()),
            2 => vec(inner.clone(), 2..=3).prop_map(|parts| format!("({})", parts.join("|"))),
            3 => (inner, select(vec!["*", "*", "+", "?"])).prop_map(|(inner, sign)| format!("({inner}){sign}")),
        ]
    })
}

pub fn automaton() -> impl Strategy<Value = Automaton> {
    let state = || select(vec!["p", "q", "q1", "0", "even"]).prop_map(String::from);
    let label = select(vec![Some("a"), Some("b"), Some("a"), Some("b"), None])
        .prop_map(|label| label.map(String::from));
    (state(), vec(state(), 0..=3), vec((state(), label, state()), 0..=10))
        .prop_map(|(start, accept, transitions)| Automaton { start, accept, transitions })
}

pub fn write_automaton(automaton: &Automaton) -> String {
    let edges = automaton
        .transitions
        .iter()
        .map(|(from, on, to)| format!("{from} {} -> {to}\n", on.as_deref().unwrap_or("ε")));
    format!(
        "start: {}\naccept: {}\n{}",
        automaton.start,
        automaton.accept.join(" "),
        edges.collect::<String>()
    )
}

/// A regex, automaton, linear grammar or prefix grammar that never shortens a word, with its words up to `length`.
pub fn regular_source(length: usize) -> impl Strategy<Value = (String, Language)> {
    prop_oneof![
        regex().prop_map(move |regex| (format!("plus: repeat\n{regex}"), regex_words(&regex, length))),
        automaton().prop_map(move |own| (write_automaton(&own), own.words_from(&own.start, length))),
        linear_grammar().prop_map(move |own| (write_grammar(&own), own.words(length))),
        prefix_grammar().prop_map(move |mut own| {
            own.rules.retain(|(left, right)| left.len() <= right.len());
            (write_prefix(&own), own.words(length, length))
        }),
    ]
}

/// Terminals that the notation, or some export, gives a meaning of its own.
pub const AWKWARD_TERMINALS: [&str; 64] = [
    "a", "e", "p", "s", "0", "1", "S", "V", "ε", "λ", "eps", "id", "if", "null", "Id", "a b", " ", "\n",
    "\t", "|", "->", "→", "#", "//", "/", ".", ";", ",", ":", "=", "(", ")", "[", "]", "{", "}", "<", ">",
    "<b>", "+", "*", "-", "?", "^", "$", "%", "&", "_", "\\", "\"", "'", "`", "~", "!", "∅", "ø", "é", "ж",
    "😀", "–", "₁", "U", "Σ", "à",
];

/// `grammar` with awkward terminals, and with nonterminals named in several styles.
pub fn disguised(grammar: impl Strategy<Value = Grammar>) -> impl Strategy<Value = Grammar> {
    let styles = select(vec![
        ["S", "A", "B", "C", "D"],
        ["S", "S'", "S_1", "S1", "S0"],
        ["Expr", "term", "AB", "A", "B"],
        ["<start here>", "<b>", "V[ab]", "S", "Ж"],
        ["start", "empty", "e", "V", "P"],
    ]);
    (grammar, styles, vec(select(AWKWARD_TERMINALS.to_vec()), 4)).prop_map(|(grammar, names, terminals)| {
        let rename = |symbol: &Symbol| match symbol {
            Symbol::T(name) => Symbol::T(terminals["ab01".find(name).unwrap()].into()),
            Symbol::N(name) => Symbol::N(names["SABCD".find(name).unwrap()].into()),
        };
        let heads: Vec<&Symbol> = grammar.rules.iter().map(|rule| &rule.0[0]).collect();
        let is_defined = |symbol: &Symbol| matches!(symbol, Symbol::T(_)) || heads.contains(&symbol);
        let rules = grammar.rules.iter().map(|(left, right)| {
            (
                left.iter().map(rename).collect(),
                right.iter().filter(|own| is_defined(own)).map(rename).collect(),
            )
        });
        Grammar { start: rename(&grammar.start), rules: rules.collect() }
    })
}

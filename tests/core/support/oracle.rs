//! Languages by brute force. Nothing here shares code or method with the product.

use super::{list, strings, text};
use serde_json::Value;
use std::collections::{BTreeMap, BTreeSet};

pub type Word = Vec<String>;
pub type Language = BTreeSet<Word>;

pub fn word(letters: &str) -> Word {
    letters.chars().map(String::from).collect()
}

pub fn shortest_first(language: &Language) -> Vec<Word> {
    let mut words: Vec<Word> = language.iter().cloned().collect();
    words.sort_by_key(Vec::len);
    words
}

pub fn all_words(letters: &str, length: usize) -> Language {
    star(&letters.chars().map(|letter| vec![letter.to_string()]).collect(), length)
}

pub fn product(first: &Language, second: &Language, length: usize) -> Language {
    first
        .iter()
        .flat_map(|a| second.iter().filter(|b| a.len() + b.len() <= length).map(|b| [&a[..], b].concat()))
        .collect()
}

pub fn star(language: &Language, length: usize) -> Language {
    (0..length).fold(Language::from([vec![]]), |so_far, _| &so_far | &product(&so_far, language, length))
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Symbol {
    T(String),
    N(String),
}

pub fn symbol(value: &Value) -> Symbol {
    value.get("t").map_or_else(|| Symbol::N(text(&value["n"]).into()), |name| Symbol::T(text(name).into()))
}

pub fn symbols(value: &Value) -> Vec<Symbol> {
    list(value).iter().map(symbol).collect()
}

pub fn from_values(side: &[gramtrace::Symbol]) -> Vec<Symbol> {
    let convert = |symbol: &gramtrace::Symbol| match symbol.clone() {
        gramtrace::Symbol::Terminal(name) => Symbol::T(name),
        gramtrace::Symbol::Nonterminal(name) => Symbol::N(name),
    };
    side.iter().map(convert).collect()
}

pub type Rule = (Vec<Symbol>, Vec<Symbol>);

#[derive(Clone, Debug, PartialEq)]
pub struct Grammar {
    pub start: Symbol,
    pub rules: BTreeSet<Rule>,
}

impl Grammar {
    pub fn from_json(result: &Value) -> Grammar {
        let rules = list(&result["rules"]).iter().map(|rule| (symbols(&rule["lhs"]), symbols(&rule["rhs"])));
        Grammar { start: Symbol::N(text(&result["start"]).into()), rules: rules.collect() }
    }

    /// The words of each nonterminal, by applying all rules until nothing changes.
    pub fn table(&self, length: usize) -> BTreeMap<Symbol, Language> {
        let mut table: BTreeMap<Symbol, Language> = BTreeMap::new();
        loop {
            let mut grew = false;
            for (head, body) in &self.rules {
                let words = Grammar::words_of(&table, body, length);
                let own = table.entry(head[0].clone()).or_default();
                words.into_iter().for_each(|word| grew |= own.insert(word));
            }
            if !grew {
                return table;
            }
        }
    }

    pub fn words_of(table: &BTreeMap<Symbol, Language>, string: &[Symbol], length: usize) -> Language {
        string.iter().fold(Language::from([vec![]]), |so_far, symbol| match symbol {
            Symbol::T(name) => product(&so_far, &Language::from([vec![name.clone()]]), length),
            Symbol::N(_) => {
                table.get(symbol).map(|words| product(&so_far, words, length)).unwrap_or_default()
            }
        })
    }

    pub fn words(&self, length: usize) -> Language {
        self.table(length).remove(&self.start).unwrap_or_default()
    }

    /// For a grammar of any type: the words reached by way of strings no longer than `length`.
    pub fn words_by_rewriting(&self, length: usize) -> Language {
        let forms = closure([vec![self.start.clone()]], |form| {
            let places = (0..form.len()).flat_map(|at| self.rules.iter().map(move |rule| (at, rule)));
            let made = places.filter(|(at, rule)| form[*at..].starts_with(&rule.0));
            made.map(|(at, (left, right))| [&form[..at], right, &form[at + left.len()..]].concat())
                .filter(|next| next.len() <= length)
                .collect()
        });
        let terminal = |symbol: &Symbol| if let Symbol::T(name) = symbol { Some(name.clone()) } else { None };
        forms.iter().filter_map(|form| form.iter().map(terminal).collect()).collect()
    }

    pub fn generating(&self) -> BTreeSet<Symbol> {
        let mut known = BTreeSet::new();
        loop {
            let finishes = |rule: &&Rule| {
                rule.1.iter().all(|symbol| matches!(symbol, Symbol::T(_)) || known.contains(symbol))
            };
            let next: BTreeSet<Symbol> =
                self.rules.iter().filter(finishes).map(|rule| rule.0[0].clone()).collect();
            if next == known {
                return known;
            }
            known = next;
        }
    }

    /// Like [`Grammar::words`], but quick, for a grammar over `a` and `b` or `0` and `1`. A word is a number: a 1,
    /// and then a bit for each letter.
    pub fn binary_words(&self, length: u32) -> BTreeSet<u32> {
        let mut table: BTreeMap<&Symbol, BTreeSet<u32>> = BTreeMap::new();
        let mut grew = true;
        while std::mem::take(&mut grew) {
            for (head, body) in &self.rules {
                let mut words = vec![1_u32];
                for symbol in body {
                    let ends: Vec<u32> = match symbol {
                        Symbol::T(letter) => vec![2 + u32::from(letter == "b" || letter == "1")],
                        Symbol::N(_) => table.get(symbol).into_iter().flatten().copied().collect(),
                    };
                    let mut is_word = vec![false; 2 << length];
                    for front in words {
                        for end in ends.iter().take_while(|end| front.ilog2() + end.ilog2() <= length) {
                            is_word[(((front - 1) << end.ilog2()) + end) as usize] = true;
                        }
                    }
                    words =
                        (0..).zip(is_word).filter_map(|(word, is_word)| is_word.then_some(word)).collect();
                }
                let known = table.entry(&head[0]).or_default();
                words.into_iter().for_each(|word| grew |= known.insert(word));
            }
        }
        table.remove(&self.start).unwrap_or_default()
    }

    pub fn reachable(&self) -> BTreeSet<Symbol> {
        closure([self.start.clone()], |head| {
            self.rules.iter().filter(|rule| rule.0[0] == *head).flat_map(|rule| rule.1.clone()).collect()
        })
    }
}

pub fn closure<T: Ord + Clone>(
    start: impl IntoIterator<Item = T>,
    next: impl Fn(&T) -> Vec<T>,
) -> BTreeSet<T> {
    let (mut seen, mut pending) = (BTreeSet::new(), Vec::from_iter(start));
    while let Some(item) = pending.pop() {
        if seen.insert(item.clone()) {
            pending.extend(next(&item));
        }
    }
    seen
}

#[derive(Clone, Debug)]
pub struct Automaton {
    pub start: String,
    pub accept: Vec<String>,
    pub transitions: Vec<(String, Option<String>, String)>,
}

impl Automaton {
    pub fn from_json(result: &Value) -> Automaton {
        let edge = |edge: &Value| {
            (text(&edge["from"]).into(), edge["on"].as_str().map(String::from), text(&edge["to"]).into())
        };
        Automaton {
            start: text(&result["start"]).into(),
            accept: strings(&result["accept"]),
            transitions: list(&result["transitions"]).iter().map(edge).collect(),
        }
    }

    pub fn words_from(&self, start: &str, length: usize) -> Language {
        let reached = closure([(start.to_owned(), vec![])], |(state, word): &(String, Word)| {
            let edges = self.transitions.iter().filter(|edge| edge.0 == *state);
            edges
                .map(|(_, on, to)| (to.clone(), [&word[..], on.as_slice()].concat()))
                .filter(|next| next.1.len() <= length)
                .collect()
        });
        reached.into_iter().filter(|(state, _)| self.accept.contains(state)).map(|(_, word)| word).collect()
    }
}

#[derive(Clone, Debug)]
pub struct Prefix {
    pub base: Vec<Word>,
    pub rules: Vec<(Word, Word)>,
}

impl Prefix {
    pub fn from_json(result: &Value) -> Prefix {
        let rules = list(&result["rules"]).iter().map(|rule| (strings(&rule["lhs"]), strings(&rule["rhs"])));
        Prefix { base: list(&result["base"]).iter().map(strings).collect(), rules: rules.collect() }
    }

    /// The words up to `length` that are reached by way of words no longer than `detour`.
    pub fn words(&self, length: usize, detour: usize) -> Language {
        let all = closure(self.base.clone(), |word| {
            let made = self
                .rules
                .iter()
                .filter_map(|(left, right)| Some([right, word.strip_prefix(&left[..])?].concat()));
            made.filter(|next| next.len() <= detour).collect()
        });
        all.into_iter().filter(|word| word.len() <= length).collect()
    }
}

/// The words of a regex of symbols, `|`, brackets, `*`, `+`, `?`, `ε` and `∅`.
pub fn regex_words(regex: &str, length: usize) -> Language {
    fn choice(rest: &mut std::iter::Peekable<std::str::Chars>, length: usize) -> Language {
        let (mut all, mut sequence) = (Language::new(), Language::from([vec![]]));
        while let Some(c) = rest.next().filter(|&c| c != ')') {
            let mut factor = match c {
                '|' => {
                    all.extend(std::mem::replace(&mut sequence, Language::from([vec![]])));
                    continue;
                }
                '(' => choice(rest, length),
                'ε' => Language::from([vec![]]),
                '∅' => Language::new(),
                '\\' => Language::from([vec![rest.next().unwrap().to_string()]]),
                '"' => Language::from([vec![rest.take_while(|&c| c != '"').collect()]]),
                letter => Language::from([vec![letter.to_string()]]),
            };
            while let Some(sign) = rest.next_if(|c| "*+?".contains(*c)) {
                factor = match sign {
                    '*' => star(&factor, length),
                    '+' => product(&factor, &star(&factor, length), length),
                    _ => &factor | &Language::from([vec![]]),
                };
            }
            sequence = product(&sequence, &factor, length);
        }
        &all | &sequence
    }
    choice(&mut regex.chars().peekable(), length)
}

/// The words of the `result` of a conversion. A generated prefix grammar never shortens a word.
pub fn words_of_result(result: &Value, length: usize) -> Language {
    match text(&result["kind"]) {
        "grammar" => Grammar::from_json(result).words(length),
        "automaton" => Automaton::from_json(result).words_from(text(&result["start"]), length),
        "prefix" => Prefix::from_json(result).words(length, length),
        _ => regex_words(text(&result["text"]), length),
    }
}

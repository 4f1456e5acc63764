//! Reads a grammar of any Chomsky type, and says how each doubtful name was taken.

use super::heads::{as_name, sequences, written_in_words};
use super::layout::Layout;
use super::prefix::{letters, note_gap};
use super::reader::{Highlight, Reader};
use super::settings::Key;
use super::suspects;
use super::token::{
    Alternative, Tok, Token, alternatives, chunks, entries, joined, span_of, span_or, text_of,
};
use super::vocabulary::Vocabulary;
use crate::Diagnostic;
use crate::model::spelling::{is_bracketed_name, is_capital, is_one_letter, quoted};
use crate::model::{Fact, Form, Grammar, Limit, Reason, Role, Rule, Span, Sym};
use crate::wording::cited;
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

struct GrammarReader<'r, 't> {
    reader: &'r mut Reader<'t>,
    vocabulary: Vocabulary,
    words: bool,
    /// Each symbol written without quotes, with where it first stands, in order.
    written: Vec<(Sym, Span)>,
    is_written: FxHashSet<Sym>,
    /// A nonterminal and a digit that touch, such as `A1` where that is no head.
    digit_after: FxHashMap<Sym, Span>,
}

pub fn read(reader: &mut Reader, layout: &Layout) -> Result<Option<Form>, Limit> {
    let slash_is_bar = slash_is_bar(reader, layout);
    let separates = |token: &Token| token.kind == Tok::Bar || slash_is_bar && token.is("/");
    let rights: Vec<Vec<Alternative>> =
        layout.rules.iter().map(|rule| alternatives(&rule.right, rule.arrow, &separates)).collect();
    let declared: Vec<String> = layout
        .all(Key::Nonterminals)
        .flat_map(|setting| entries(&setting.value))
        .filter_map(|entry| declared_name(reader, entry))
        .collect();
    let (vocabulary, words) = settle_names(reader, layout, &rights, &declared);
    reader.words = Some(words);
    suspects::warn(reader, layout);
    let (written, is_written, digit_after) = Default::default();
    let mut this = GrammarReader { reader, vocabulary, words, written, is_written, digit_after };

    let (mut rules, mut seen, mut left) = (Vec::new(), FxHashSet::default(), Arc::<[Sym]>::from([]));
    let mut first_head = None;
    for (rule, right) in layout.rules.iter().zip(&rights) {
        let left_span = span_or(&rule.left, rule.arrow);
        // An arrow with nothing before it continues the head above.
        if !rule.left.is_empty() || left.is_empty() {
            left = this.left_side(&rule.left, left_span).into();
        }
        first_head = first_head.or(left.iter().copied().find(|symbol| !symbol.is_terminal()));
        let lhs = this.reader.trace.store(&left)?;
        for (index, &alternative) in right.iter().enumerate() {
            if !layout.terminated {
                note_gap(this.reader, alternative);
            }
            this.reader.trace.budget.spend(left.len())?;
            let Some(body) = this.right_side(alternative) else { continue };
            let rhs = this.reader.trace.store(&body)?;
            if seen.insert((left.clone(), body)) {
                let span = if index == 0 { left_span.to(alternative.span) } else { alternative.span };
                rules.push(Rule {
                    id: this.reader.trace.add(Fact::Rule { lhs, rhs }, Reason::Source(span), &[])?,
                    lhs,
                    rhs,
                });
            }
        }
    }
    let Some(start) = this.start(layout).or(first_head) else {
        if !this.reader.has_error() {
            this.reader.report(
                Diagnostic::error("There is no rule here. A rule is written like “S -> aSb | ε”.")
                    .at(Span::default()),
            );
        }
        return Ok(None);
    };
    let grammar = Grammar { start, rules, known_right_linear: false };
    if !this.reader.has_error() {
        this.explain_guesses(&grammar, &declared, layout);
    }
    Ok(Some(grammar.into()))
}

fn declared_name(reader: &mut Reader, entry: &[Token]) -> Option<String> {
    reader.paint(span_of(entry), Highlight::Nonterminal);
    let name = as_name(entry);
    if name.is_none() {
        let message = format!(
            "{} cannot be the name of a nonterminal. Begin with a letter, or write <name>.",
            cited(&joined(entry))
        );
        reader.report(Diagnostic::error(message).at(span_of(entry)));
    }
    name
}

fn settle_names(
    reader: &mut Reader,
    layout: &Layout,
    rights: &[Vec<Alternative>],
    declared: &[String],
) -> (Vocabulary, bool) {
    let lefts: Vec<&[Token]> = layout.rules.iter().map(|rule| &rule.left[..]).collect();
    let sides: Vec<&[Token]> = rights.iter().flatten().map(|alternative| alternative.tokens).collect();
    let heads: Vec<String> = lefts.iter().filter_map(|left| as_name(left)).collect();
    let mut names: Vec<&str> = heads.iter().map(String::as_str).collect();
    let terminals: Vec<String> = reader
        .alphabet()
        .unwrap_or_default()
        .iter()
        .map(|&terminal| reader.trace.name(terminal).to_owned())
        .collect();
    let vocabulary_of = |names: &[&str]| {
        let mut vocabulary = Vocabulary::default();
        terminals.iter().for_each(|terminal| vocabulary.insert(terminal, Role::Terminal));
        names
            .iter()
            .copied()
            .chain(declared.iter().map(String::as_str))
            .for_each(|name| vocabulary.insert(name, Role::Nonterminal));
        vocabulary
    };
    let vocabulary = vocabulary_of(&names);
    let words = reader.words.unwrap_or_else(|| written_in_words(&lefts, &sides, &vocabulary));
    if words {
        return (vocabulary, true);
    }
    let mut split = sequences(&names, &lefts, &sides, &vocabulary);
    if !declared.is_empty() {
        let known = vocabulary_of(&[]);
        let is_declared = |tokens: &[Token]| known.role(&joined(tokens)) == Some(Role::Nonterminal);
        for (name, left) in heads.iter().zip(lefts.iter().filter(|left| as_name(left).is_some())) {
            let parts = known.cut(left, false);
            if is_declared(left) {
                split.remove(name.as_str());
            } else if parts.iter().any(|part| is_declared(part.tokens))
                && parts.iter().all(|part| known.role(&joined(part.tokens)).is_some())
            {
                split.insert(name);
            }
        }
    }
    if let Some(left) = lefts.iter().find(|left| declared.is_empty() && split.contains(joined(left).as_str()))
    {
        let message = format!(
            "The left side {} was read as several symbols, so this grammar is not context-free. For one name, write <{}> wherever it stands.",
            cited(&joined(left)),
            joined(left)
        );
        reader.report(Diagnostic::note(message).at(span_of(left)));
    }
    names.retain(|name| !split.contains(name));
    (vocabulary_of(&names), false)
}

/// Many course notes write `S -> aA / b`. In a grammar of arithmetic, `/` is a terminal.
fn slash_is_bar(reader: &mut Reader, layout: &Layout) -> bool {
    let tokens = || layout.rules.iter().flat_map(|rule| &rule.right);
    let Some(slash) = tokens().find(|token| token.is("/")) else { return false };
    let ordinary =
        |token: &Token| token.is("/") || token.kind == Tok::Epsilon || token.is_wordy() || token.is("∈");
    let is_bar = !reader.declares("/") && tokens().all(ordinary);
    if is_bar {
        let warning = Diagnostic::warning(
            "“/” was read as the bar between alternatives, because the grammar has no “|”.",
        );
        reader.report(warning.at(slash.span).fixed_by("Make it a terminal", slash.span, "\"/\""));
    }
    is_bar
}

impl GrammarReader<'_, '_> {
    fn symbols(&mut self, tokens: &[Token]) -> Vec<Sym> {
        let mut symbols: Vec<Sym> = Vec::new();
        if !self.reader.is_readable(tokens) {
            return symbols;
        }
        for piece in self.vocabulary.cut(tokens, self.words) {
            let (first, span) = (&piece.tokens[0], span_of(piece.tokens));
            let symbol = match piece.role {
                None => self.reader.epsilon_sign(first, tokens.len() == 1),
                Some(Role::Terminal) => Some(self.reader.terminal(&text_of(piece.tokens), span)),
                Some(role) => {
                    self.reader.paint(span, Highlight::Nonterminal);
                    Some(self.reader.trace.symbols.intern(role, &text_of(piece.tokens)))
                }
            };
            let Some(symbol) = symbol else { continue };
            if first.kind != Tok::Quoted && self.is_written.insert(symbol) {
                self.written.push((symbol, span));
            }
            if let Some(&before) =
                symbols.last().filter(|before| !before.is_terminal() && first.is_digit() && !first.spaced)
            {
                self.digit_after.entry(before).or_insert(span);
            }
            symbols.push(symbol);
        }
        symbols
    }

    fn left_side(&mut self, tokens: &[Token], span: Span) -> Vec<Sym> {
        let had_error = self.reader.has_error();
        let symbols = self.symbols(tokens);
        if let Some(bar) = tokens.iter().find(|token| token.kind == Tok::Bar) {
            self.reader
                .report(Diagnostic::error("A rule has one left side. Write a line for each.").at(bar.span));
        } else if tokens.is_empty() {
            self.reader.report(
                Diagnostic::error("This rule has nothing to the left of its arrow.").at(span).fixed_by(
                    "Add S",
                    span.before(),
                    "S ",
                ),
            );
        } else if symbols.iter().all(|symbol| symbol.is_terminal()) && self.reader.has_error() == had_error {
            let error = Diagnostic::error(
                "This left side has no nonterminal. If this is a prefix grammar, it needs a “base:” line.",
            );
            self.reader.report(error.at(span).fixed_by(
                "Add a base line",
                Span::default(),
                &format!("base: {}\n", joined(tokens)),
            ));
        }
        symbols
    }

    /// `None` for `∅`, which is no alternative at all.
    fn right_side(&mut self, alternative: Alternative) -> Option<Vec<Sym>> {
        if matches!(alternative.tokens, [nothing] if nothing.is("∅")) {
            return None;
        }
        let is_name = || self.vocabulary.role(&text_of(alternative.tokens)) == Some(Role::Nonterminal);
        let empty = alternative.tokens.len() <= 8
            && chunks(alternative.tokens).count() <= 1
            && !is_name()
            && self.reader.means_empty_word(alternative);
        Some(if empty { Vec::new() } else { self.symbols(alternative.tokens) })
    }

    fn start(&mut self, layout: &Layout) -> Option<Sym> {
        let has_rules = |name: &String| self.vocabulary.role(name) == Some(Role::Nonterminal);
        let Some(setting) = layout.setting(Key::Start) else {
            let name = layout.all(Key::TupleStart).map(|setting| joined(&setting.value)).find(has_rules)?;
            return Some(self.reader.trace.symbols.intern(Role::Nonterminal, &name));
        };
        let [entry] = entries(&setting.value)[..] else {
            self.reader.report(
                Diagnostic::error("Name exactly one start symbol here.")
                    .at(setting.span.to(span_or(&setting.value, setting.span))),
            );
            return None;
        };
        let name = declared_name(self.reader, entry)?;
        let start = self.reader.trace.symbols.intern(Role::Nonterminal, &name);
        if self.is_written.insert(start) && !layout.rules.is_empty() {
            self.written.push((start, span_of(entry)));
        }
        Some(start)
    }

    fn explain_guesses(&mut self, grammar: &Grammar, declared: &[String], layout: &Layout) {
        let trace = &*self.reader.trace;
        let on_left: FxHashSet<Sym> =
            grammar.rules.iter().flat_map(|rule| trace.string(rule.lhs)).copied().collect();
        let declared: FxHashSet<&str> = declared.iter().map(String::as_str).collect();
        let is_symbol = |name: &str| {
            [Role::Terminal, Role::Nonterminal].iter().any(|&role| trace.symbols.find(role, name).is_some())
        };
        let numbered: FxHashSet<&str> = on_left
            .iter()
            .map(|&head| trace.name(head))
            .filter(|name| name.ends_with(|c: char| c.is_ascii_digit()))
            .map(|name| name.trim_end_matches(|c: char| c.is_ascii_digit()))
            .collect();
        // Terminals such as `ab`, `aab` and `b` are more likely strings over a small alphabet than words.
        let terminals = || trace.symbols.all(Role::Terminal).map(|terminal| trace.name(terminal));
        let used: FxHashSet<&str> = terminals().flat_map(letters).collect();
        let few_letters = used.len() <= 3 && 2 * used.len() <= terminals().flat_map(letters).count();
        let is_used = |symbol| grammar.rules.iter().any(|rule| rule.body(trace).contains(&symbol));
        let mut found = Vec::new();
        for &(symbol, span) in &self.written {
            let name = trace.name(symbol);
            let shown = cited(name);
            let in_pieces =
                || !is_one_letter(name) && !is_bracketed_name(name) && letters(name).all(is_symbol);
            let apart = || letters(name).collect::<Vec<_>>().join(" ");
            if symbol.is_terminal() {
                if self.words
                    && layout.setting(Key::Symbols).is_none()
                    && !self.reader.declares(name)
                    && (in_pieces() || few_letters && !is_one_letter(name))
                    && name.chars().all(char::is_alphanumeric)
                {
                    let message = format!(
                        "{shown} was read as one terminal, because this grammar has spaces between its symbols."
                    );
                    found.push(Diagnostic::warning(message).at(span).fixed_by(
                        "Read letter by letter",
                        Span::default(),
                        "symbols: letters\n",
                    ));
                } else if self.words
                    && is_capital(name)
                    && name.contains(char::is_lowercase)
                    && !self.reader.declares(name)
                {
                    let message = format!("{shown} has no rules, so it was read as a terminal.");
                    found.push(Diagnostic::warning(message).at(span).fixed_by(
                        "It is a terminal",
                        span,
                        &quoted(name),
                    ));
                }
            } else if !on_left.contains(&symbol) && !declared.contains(name) {
                let warning = Diagnostic::warning(format!(
                    "{shown} was read as a nonterminal, but it has no rules, so it derives nothing."
                ))
                .at(span);
                found.push(if symbol == grammar.start {
                    warning
                } else {
                    warning.fixed_by("Make it a terminal", span, &quoted(name))
                });
            } else if !self.words && is_capital(name) && in_pieces() {
                let message = format!(
                    "{shown} has rules, so it was read as one nonterminal, and not as “{0}”. Write “{0}” where you mean that.",
                    apart()
                );
                found.push(Diagnostic::warning(message).at(span));
            } else if !self.words
                && name.len() == 2
                && name.bytes().all(|byte| byte.is_ascii_uppercase())
                && !declared.contains(name)
            {
                let message = format!(
                    "{shown} has rules, so it was read as one nonterminal. For two symbols, write “{}” wherever it stands.",
                    apart()
                );
                found.push(Diagnostic::note(message).at(span));
            } else if name == "S"
                && symbol != grammar.start
                && layout.setting(Key::Start).is_none()
                && !is_used(symbol)
            {
                let message = format!(
                    "The start symbol is {}, the first left side, so “S” is never used.",
                    cited(trace.name(grammar.start))
                );
                found.push(Diagnostic::warning(message).at(span).fixed_by(
                    "Start at S",
                    Span::default(),
                    "start: S\n",
                ));
            } else if let Some(&digit) = self.digit_after.get(&symbol).filter(|_| numbered.contains(name)) {
                let message = format!(
                    "This digit was read as a terminal after {shown}, because no rule has the two as its head."
                );
                found.push(Diagnostic::warning(message).at(digit));
            }
        }
        let only_small_letters = |symbol: &(Sym, Span)| {
            trace.name(symbol.0).chars().all(|c| c.is_lowercase() || c.is_ascii_digit())
        };
        let head_is_made_of_terminals = |&head: &Sym| letters(trace.name(head)).all(is_symbol);
        if !self.words
            && self.written.iter().all(only_small_letters)
            && on_left.iter().all(head_is_made_of_terminals)
            && layout.settings.is_empty()
            && let Some(&(first, span)) = self.written.first()
        {
            let warning = Diagnostic::warning(
                "The left sides were read as nonterminals. If this is a prefix grammar, it needs a “base:” line.",
            );
            found.push(warning.at(span).fixed_by(
                "Add a base line",
                Span::default(),
                &format!("base: {}\n", trace.name(first)),
            ));
        }
        found.into_iter().for_each(|diagnostic| self.reader.report(diagnostic));
    }
}

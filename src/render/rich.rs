//! Text in which terminals, names and signs are told apart, so that each output can set them its own way.

use super::notation::is_single_capital;
use super::regex::{Token, tokens};
use crate::model::regex::Op;
use crate::model::spelling::{is_epsilon_sign, is_mark, is_one_letter, quoted};
use crate::model::{Fact, ItemId, RegexId, Role, Sym, Trace};
use crate::wording::counted;
use serde::Serialize;
use std::borrow::Cow;

/// A longer string, set or regex is cut in explanations. Results are never cut.
pub const MOST_SYMBOLS: usize = 300;
/// The same for one name, in characters.
const LONGEST_NAME: usize = 120;

#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Face {
    Prose,
    Terminal,
    /// A nonterminal or a state.
    Name,
    Sign,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Mark {
    /// The part that a rule reads or replaces.
    Matched,
    /// The part that a rule makes or leaves over.
    Made,
}

#[derive(Clone, Serialize)]
pub struct Piece(pub Face, pub String, pub Option<Mark>);

#[derive(Clone, Default, Serialize)]
pub struct Rich(pub Vec<Piece>);

impl Rich {
    pub fn prose(text: &str) -> Rich {
        Rich::default().and(Face::Prose, text)
    }

    pub fn push(&mut self, face: Face, text: &str, mark: Option<Mark>) {
        match self.0.last_mut() {
            _ if text.is_empty() => {}
            Some(last)
                if (last.0, last.2) == (face, mark) && matches!(face, Face::Prose | Face::Terminal) =>
            {
                last.1.push_str(text)
            }
            _ => self.0.push(Piece(face, text.into(), mark)),
        }
    }

    pub fn and(mut self, face: Face, text: &str) -> Rich {
        self.push(face, text, None);
        self
    }

    pub fn sign(self, sign: &str) -> Rich {
        self.and(Face::Sign, sign)
    }

    pub fn then(mut self, more: Rich) -> Rich {
        self.0.extend(more.0);
        self
    }

    pub fn plain(&self) -> String {
        self.0.iter().map(|piece| piece.1.as_str()).collect()
    }

    /// Prose in which each `{slot}` is replaced.
    pub fn fill(template: &str, slot: &dyn Fn(&str) -> Rich) -> Rich {
        let mut parts = template.split('{');
        let first = Rich::prose(parts.next().unwrap_or_default());
        parts
            .filter_map(|part| part.split_once('}'))
            .fold(first, |text, (name, prose)| text.then(slot(name)).and(Face::Prose, prose))
    }

    /// Prose in which `{0}`, `{1}`, … are replaced.
    pub fn with(template: &str, values: &[Rich]) -> Rich {
        Rich::fill(template, &|slot| {
            slot.parse().ok().and_then(|at: usize| values.get(at).cloned()).unwrap_or_default()
        })
    }
}

/// A terminal as it is read on the screen: in quotes only if it could be missed or taken for something else.
pub fn shown_terminal<'t>(trace: &Trace, name: &'t str) -> Cow<'t, str> {
    let unclear = |c: char| c.is_whitespace() || c.is_control() || "|·→⇒∅".contains(c);
    let is_sign = is_one_letter(name) && name.starts_with(|c| is_epsilon_sign(c) || is_mark(c));
    if is_sign || name.contains(unclear) || trace.symbols.find(Role::Nonterminal, name).is_some() {
        quoted(name).into()
    } else {
        name.into()
    }
}

#[derive(Clone, Copy)]
pub struct Typesetter<'t> {
    pub trace: &'t Trace,
    /// Some terminal is longer than a letter.
    pub space_terminals: bool,
    space_names: bool,
    most: usize,
}

impl<'t> Typesetter<'t> {
    pub fn new(trace: &'t Trace) -> Typesetter<'t> {
        let names = |role| trace.symbols.all(role).map(|symbol| trace.name(symbol));
        let space_terminals = !names(Role::Terminal).all(is_one_letter);
        let space_names = space_terminals
            || !names(Role::Nonterminal).all(is_single_capital)
            || names(Role::Terminal).any(is_single_capital);
        Typesetter { trace, space_terminals, space_names, most: MOST_SYMBOLS }
    }

    pub fn uncut(self) -> Typesetter<'t> {
        Typesetter { most: usize::MAX, ..self }
    }

    fn push(&self, text: &mut Rich, symbol: Sym, mark: Option<Mark>) {
        let name = self.trace.name(symbol);
        let (face, mut name) = match symbol.role() {
            Role::Terminal => (Face::Terminal, shown_terminal(self.trace, name)),
            _ if name.contains(char::is_control) => (Face::Name, quoted(name).into()),
            _ => (Face::Name, name.into()),
        };
        if let Some((cut, _)) = name.char_indices().nth(LONGEST_NAME).filter(|_| self.most == MOST_SYMBOLS) {
            name = format!("{}…{}", &name[..cut], if name.ends_with(']') { "]" } else { "" }).into();
        }
        match text.0.last().map(|last| last.0) {
            Some(Face::Terminal) if face == Face::Terminal && !self.space_terminals => {}
            Some(Face::Terminal | Face::Name) if self.space_names => text.push(
                Face::Sign,
                " ",
                text.0.last().and_then(|last| last.2).filter(|&own| Some(own) == mark),
            ),
            _ => {}
        }
        text.push(face, &name, mark);
    }

    pub fn symbol(&self, symbol: Sym) -> Rich {
        self.string(&[symbol])
    }

    /// Appends nothing for the empty string.
    pub fn append(&self, text: &mut Rich, string: &[Sym], mark: Option<Mark>) {
        string.iter().take(self.most).for_each(|&symbol| self.push(text, symbol, mark));
        if let Some(&last) = string.last().filter(|_| string.len() > self.most) {
            if string.len() > self.most + 1 {
                text.push(
                    Face::Prose,
                    &format!(" … {} … ", counted(string.len() - self.most - 1, "more symbol")),
                    None,
                );
            }
            self.push(text, last, mark);
        }
    }

    pub fn marked(&self, parts: &[(&[Sym], Option<Mark>)]) -> Rich {
        let mut text = Rich::default();
        parts.iter().for_each(|&(string, mark)| self.append(&mut text, string, mark));
        if text.0.is_empty() { text.sign("ε") } else { text }
    }

    pub fn string(&self, string: &[Sym]) -> Rich {
        self.marked(&[(string, None)])
    }

    /// `a, b, c`, and how many more there are.
    pub fn list(&self, symbols: &mut dyn Iterator<Item = Sym>) -> Rich {
        let mut text = Rich::default();
        for symbol in symbols.take(self.most) {
            text.push(Face::Sign, if text.0.is_empty() { "" } else { ", " }, None);
            // A bare comma or full stop would be lost among those of the list.
            match self.trace.name(symbol) {
                name @ ("," | "." | ";") => text.push(Face::Terminal, &quoted(name), None),
                _ => self.push(&mut text, symbol, None),
            }
        }
        match symbols.count() {
            0 => text,
            more => text.and(Face::Prose, &format!(" and {more} more")),
        }
    }

    fn set(&self, symbols: &mut dyn Iterator<Item = Sym>) -> Rich {
        Rich::default().sign("{").then(self.list(symbols)).sign("}")
    }

    pub fn regex(&self, regex: RegexId) -> Rich {
        let (mut text, most) = (Rich::default(), self.most.saturating_mul(2));
        for token in tokens(self.trace, regex).take(most) {
            match token {
                Token::Sign(sign) => text.push(Face::Sign, sign, None),
                Token::Symbol(symbol)
                    if symbol.is_terminal()
                        && self.trace.name(symbol).contains(|c| "()[]{}*+?⁺.^$\\#".contains(c)) =>
                {
                    text.push(Face::Terminal, &quoted(self.trace.name(symbol)), None);
                }
                Token::Symbol(symbol) => self.push(&mut text, symbol, None),
            }
        }
        if self.trace.regexes[regex].length > most { text.and(Face::Prose, " …") } else { text }
    }

    pub fn label(&self, on: Option<Sym>) -> Rich {
        self.string(on.as_slice())
    }

    pub fn fact(&self, id: ItemId) -> Rich {
        let (trace, name) = (self.trace, |symbol| self.symbol(symbol));
        let string = |run| self.string(trace.string(run));
        match trace.fact(id) {
            Fact::Rule { lhs, rhs } | Fact::Rewrite { lhs, rhs } => string(lhs).sign(" → ").then(string(rhs)),
            Fact::Base(word) => Rich::prose("base: ").then(string(word)),
            Fact::State(state) => Rich::prose("state ").then(name(state)),
            Fact::Start(state) => Rich::prose("start: ").then(name(state)),
            Fact::Accept(state) => Rich::prose("accept: ").then(name(state)),
            Fact::Transition { from, on, to } => {
                name(from).sign(" –").then(self.label(on)).sign("→ ").then(name(to))
            }
            Fact::Regex(regex) => self.regex(regex),
            Fact::Equation { unknown, right } => match &trace.regexes[right] {
                node if node.op == Op::Union && node.length <= 2 * MOST_SYMBOLS => {
                    let signs = [" = "].into_iter().chain(std::iter::repeat(" | "));
                    node.children
                        .iter()
                        .zip(signs)
                        .fold(name(unknown), |text, (&term, sign)| text.sign(sign).then(self.regex(term)))
                }
                _ => name(unknown).sign(" = ").then(self.regex(right)),
            },
            Fact::Nullable(symbol) => name(symbol).and(Face::Prose, " is nullable"),
            Fact::Generating(symbol) => name(symbol).and(Face::Prose, " is generating"),
            Fact::Reachable(symbol) => name(symbol).and(Face::Prose, " is reachable"),
            Fact::UnitPair(from, to) => name(from).sign(" ⇒* ").then(name(to)),
            Fact::Subset { state, members } => {
                name(state).sign(" = ").then(self.set(&mut trace.state_sets[members as usize].states()))
            }
            Fact::Class { state, members } => {
                name(state).sign(" = ").then(self.set(&mut trace.string(members).iter().copied()))
            }
            Fact::Separated { accepts, rejects, word } => {
                Rich::with("{0} and {1} differ on {2}", &[name(accepts), name(rejects), string(word)])
            }
            Fact::ShortestWord { state, word } => {
                Rich::prose("u").sign("(").then(name(state)).sign(")").sign(" = ").then(string(word))
            }
        }
    }
}

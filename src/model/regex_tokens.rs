//! A regex from left to right, with only the brackets that it needs.

use super::regex::{Op, needs_brackets};
use super::{RegexId, Sym, Trace};

/// A shorter run of letters is as short spelled out.
const SHORTEST_RANGE: usize = 3;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum RegexSign {
    Nothing,
    Epsilon,
    #[default]
    Union,
    UnionAsPlus,
    UnionAsCup,
    Star,
    Plus,
    Optional,
    Open,
    Close,
    ClassOpen,
    ClassClose,
    Through,
}

/// How the regexes of a conversion are written.
#[derive(Clone, Copy, Default)]
pub struct RegexStyle {
    pub union: RegexSign,
    /// Whether `0|1|2|3` is `[0-3]`.
    pub has_ranges: bool,
}

#[derive(Clone, Copy)]
pub enum Token {
    Symbol(Sym),
    Sign(RegexSign),
}

enum Pending {
    Regex(RegexId),
    Token(Token),
}

impl Trace {
    /// The letters and digits among the alternatives of a union as one class, if they have a range, and the
    /// other alternatives.
    fn class(&self, regex: RegexId) -> Option<(Vec<Token>, Vec<RegexId>)> {
        let node = Some(&self.regexes[regex]).filter(|node| node.op == Op::Union)?;
        let (mut letters, mut others) = (Vec::new(), Vec::new());
        for &child in node.children.iter() {
            match self.regexes[child].op {
                Op::Symbol(letter) if matches!(self.name(letter).as_bytes(), [only] if only.is_ascii_alphanumeric()) =>
                {
                    letters.push((self.name(letter).as_bytes()[0], letter));
                }
                _ => others.push(child),
            }
        }
        letters.sort_unstable();
        let runs = || letters.chunk_by(|a, b| a.0 + 1 == b.0);
        runs().any(|run| run.len() >= SHORTEST_RANGE).then_some(())?;
        let mut tokens = vec![Token::Sign(RegexSign::ClassOpen)];
        for run in runs() {
            match run {
                [(_, first), .., (_, last)] if run.len() >= SHORTEST_RANGE => {
                    tokens.extend([
                        Token::Symbol(*first),
                        Token::Sign(RegexSign::Through),
                        Token::Symbol(*last),
                    ]);
                }
                _ => tokens.extend(run.iter().map(|&(_, letter)| Token::Symbol(letter))),
            }
        }
        tokens.push(Token::Sign(RegexSign::ClassClose));
        Some((tokens, others))
    }

    pub fn tokens(&self, root: RegexId, style: RegexStyle) -> impl Iterator<Item = Token> {
        let sign = |sign| Pending::Token(Token::Sign(sign));
        let class = move |regex| if style.has_ranges { self.class(regex) } else { None };
        let mut pending = vec![Pending::Regex(root)];
        std::iter::from_fn(move || {
            loop {
                let regex = match pending.pop()? {
                    Pending::Token(token) => return Some(token),
                    Pending::Regex(regex) => regex,
                };
                if let Some((tokens, others)) = class(regex) {
                    pending.extend(
                        others.into_iter().rev().flat_map(|other| [Pending::Regex(other), sign(style.union)]),
                    );
                    pending.extend(tokens.into_iter().rev().map(Pending::Token));
                    continue;
                }
                let node = &self.regexes[regex];
                match node.op {
                    Op::Symbol(symbol) => return Some(Token::Symbol(symbol)),
                    Op::Nothing => return Some(Token::Sign(RegexSign::Nothing)),
                    Op::Epsilon => return Some(Token::Sign(RegexSign::Epsilon)),
                    Op::Star => pending.push(sign(RegexSign::Star)),
                    Op::Plus => pending.push(sign(RegexSign::Plus)),
                    Op::Optional => pending.push(sign(RegexSign::Optional)),
                    Op::Concat | Op::Union => {}
                }
                for (at, &child) in node.children.iter().enumerate().rev() {
                    let is_bracketed = needs_brackets(node.op, self.regexes[child].op)
                        && class(child).is_none_or(|(_, others)| !others.is_empty());
                    pending.extend(is_bracketed.then(|| sign(RegexSign::Close)));
                    pending.push(Pending::Regex(child));
                    pending.extend(is_bracketed.then(|| sign(RegexSign::Open)));
                    if at > 0 && node.op == Op::Union {
                        pending.push(sign(style.union));
                    }
                }
            }
        })
    }
}

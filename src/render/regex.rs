//! A regex as a sequence of symbols and signs, with only the brackets that it needs.

use crate::model::regex::{Op, needs_brackets};
use crate::model::{RegexId, Sym, Trace};

#[derive(Clone, Copy)]
pub enum Token {
    Symbol(Sym),
    Sign(&'static str),
}

enum Pending {
    Regex(RegexId),
    Sign(&'static str),
}

pub fn tokens(trace: &Trace, root: RegexId) -> impl Iterator<Item = Token> {
    let mut pending = vec![Pending::Regex(root)];
    std::iter::from_fn(move || {
        loop {
            let node = match pending.pop()? {
                Pending::Sign(sign) => return Some(Token::Sign(sign)),
                Pending::Regex(regex) => &trace.regexes[regex],
            };
            match node.op {
                Op::Symbol(symbol) => return Some(Token::Symbol(symbol)),
                Op::Nothing => return Some(Token::Sign("∅")),
                Op::Epsilon => return Some(Token::Sign("ε")),
                Op::Star => pending.push(Pending::Sign("*")),
                // A raised plus cannot be taken for union.
                Op::Plus => pending.push(Pending::Sign("⁺")),
                Op::Optional => pending.push(Pending::Sign("?")),
                Op::Concat | Op::Union => {}
            }
            for (at, &child) in node.children.iter().enumerate().rev() {
                if needs_brackets(node.op, trace.regexes[child].op) {
                    pending.extend([Pending::Sign(")"), Pending::Regex(child), Pending::Sign("(")]);
                } else {
                    pending.push(Pending::Regex(child));
                }
                if at > 0 && node.op == Op::Union {
                    pending.push(Pending::Sign("|"));
                }
            }
        }
    })
}

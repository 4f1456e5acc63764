//! Says why a rule breaks a shape, and why a conversion was refused.

use super::rich::Typesetter;
use crate::Diagnostic;
use crate::convert::Failure;
use crate::diagnostic::LineStarts;
use crate::model::shape::Shape;
use crate::model::{ItemId, Rule, Trace};

/// What is wrong with `rule`, to follow its text.
pub fn fault(trace: &Trace, shape: Shape, rule: &Rule) -> &'static str {
    let body = rule.body(trace);
    let nonterminals = body.iter().filter(|symbol| !symbol.is_terminal()).count();
    match shape {
        Shape::NonContracting if rule.lhs.len() > 1 || !body.is_empty() => {
            "has a right side shorter than its left"
        }
        _ if rule.lhs.len() > 1 => "has more than one symbol on its left",
        Shape::NoUseless => "is used in the derivation of no word",
        Shape::NoLeftRecursion => "is left-recursive, directly or by way of other rules",
        _ if body.is_empty() => "is an ε-rule, which only a start symbol that is on no right side may have",
        Shape::Linear | Shape::RightLinear | Shape::StrictRightLinear | Shape::LeftLinear
            if nonterminals > 1 =>
        {
            "has more than one nonterminal on its right"
        }
        Shape::LeftLinear => "has a terminal before its nonterminal",
        _ if rule.unit(trace).is_some() => "is a unit rule",
        Shape::Cnf if body.len() > 2 => "has more than two symbols on its right",
        Shape::Cnf => "has a terminal beside another symbol",
        Shape::Gnf if !body[0].is_terminal() => "begins with a nonterminal",
        Shape::Gnf => "has a terminal after its first symbol",
        _ if nonterminals == 1 && body[body.len() - 1].is_terminal() => {
            "has a terminal after its nonterminal"
        }
        _ => "has more than one terminal",
    }
}

/// `diagnostic`, placed where `item` stands in the source.
pub fn at_item(diagnostic: Diagnostic, trace: &Trace, lines: &LineStarts, item: ItemId) -> Diagnostic {
    match trace.span(item) {
        Some(span) => lines.locate(diagnostic.at(span)),
        None => diagnostic,
    }
}

pub fn refusal(trace: &Trace, lines: &LineStarts, failure: Failure) -> Diagnostic {
    const MAY_BE_REGULAR: &str = "This is about the grammar only: its language may still be regular.";
    let text = |rule: Rule| Typesetter::new(trace).fact(rule.id).plain();
    let (rule, message) = match failure {
        Failure::Limit(limit) => return limit.into(),
        Failure::NotContextFree(rule) => (
            rule,
            format!(
                "This needs a context-free grammar, but {} has more than one symbol on its left.",
                text(rule)
            ),
        ),
        Failure::NotOneSided(rule) => {
            let has_several = rule.body(trace).iter().filter(|symbol| !symbol.is_terminal()).count() > 1;
            let fault = if has_several {
                fault(trace, Shape::Linear, &rule)
            } else {
                "has terminals on both sides of its nonterminal"
            };
            (
                rule,
                format!(
                    "This target needs a left- or right-linear grammar, but {} {fault}. {MAY_BE_REGULAR}",
                    text(rule)
                ),
            )
        }
        Failure::Mixed { left, right } => (
            if left.id > right.id { left } else { right },
            format!(
                "This target needs all rules on one side, but {} is left-linear and {} is right-linear. {MAY_BE_REGULAR}",
                text(left),
                text(right)
            ),
        ),
    };
    at_item(Diagnostic::error(message), trace, lines, rule.id)
}

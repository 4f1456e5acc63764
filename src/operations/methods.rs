//! The textbook variants of a conversion. `targets` says which target has which.

use crate::named::named;

named! {
    /// A variant of a conversion, for those whose book does it that way. Each belongs to one or two targets.
    Method, "method" {
        /// For no left recursion: `A′ → αA′ | ε`, leaving other ε-rules alone where that is sound.
        Epsilon = "epsilon",
        /// For CNF: a new start symbol before anything else.
        StartFirst = "start-first",
        /// For an NFA from a regex: Thompson's construction, with concatenation by merging states.
        Merged = "merged",
        /// For an NFA or a right-linear grammar from a regex: Antimirov's partial derivatives.
        Derivatives = "derivatives",
        /// For a regex: state elimination.
        Eliminate = "eliminate",
        /// For a prefix grammar: one from which no rule or base string can be dropped.
        Pruned = "pruned",
        /// For the minimal DFA: the same result, worked with the table of marked pairs.
        Marking = "marking",
    }
}

impl Method {
    pub(crate) fn needs_regex(self) -> bool {
        matches!(self, Method::Merged | Method::Derivatives)
    }

    pub(crate) fn title(self) -> &'static str {
        match self {
            Method::Epsilon => "With A′ → ε",
            Method::StartFirst => "New start symbol first",
            Method::Merged => "Thompson, merging states",
            Method::Derivatives => "Partial derivatives",
            Method::Eliminate => "State elimination",
            Method::Pruned => "Pruned",
            Method::Marking => "Marking table",
        }
    }
}

named! {
    /// How a regex writes union.
    UnionSign, "sign for union" {
        /// `a|b`
        Bar = "bar",
        /// `a+b`
        Plus = "plus",
        /// `a∪b`
        Cup = "cup",
    }
}

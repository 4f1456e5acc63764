//! The names that users give to kinds of input, targets and output formats.

use crate::Diagnostic;
use crate::wording::cited;
use serde::{Serialize, Serializer};
use std::fmt;
use std::str::FromStr;

/// An enum whose variants have fixed names in flags, links and JSON.
macro_rules! named {
    ($(#[$doc:meta])* $name:ident, $what:literal { $($(#[$about:meta])* $variant:ident = $text:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum $name { $($(#[$about])* $variant,)* }

        impl $name {
            /// Every value.
            pub const ALL: &[$name] = &[$($name::$variant),*];

            /// The name in flags, links and JSON.
            pub fn name(self) -> &'static str {
                match self { $($name::$variant => $text,)* }
            }
        }

        impl FromStr for $name {
            type Err = Diagnostic;

            fn from_str(text: &str) -> Result<$name, Diagnostic> {
                let names = [$($text),*];
                let at = names.iter().position(|&name| name == text);
                at.map(|at| $name::ALL[at]).ok_or_else(|| unknown(text, $what, &names))
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
                f.write_str(self.name())
            }
        }

        impl Serialize for $name {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.serialize_str(self.name())
            }
        }
    };
}

fn unknown(text: &str, what: &str, names: &[&str]) -> Diagnostic {
    Diagnostic::error(format!("{} is not a {what}. Choose from {}.", cited(text), names.join(", ")))
}

named! {
    /// The four notations for a language.
    Kind, "kind of input" {
        /// Base strings, and rules that rewrite the beginning of a word.
        Prefix = "prefix",
        /// A grammar of any Chomsky type.
        Grammar = "grammar",
        /// A regular expression.
        Regex = "regex",
        /// A finite automaton.
        Automaton = "automaton",
    }
}

named! {
    /// What to convert to. docs/conversions.md defines each form.
    Target, "target" {
        /// Rules `A → wB` and `A → w`.
        RightLinear = "right-linear",
        /// Rules `A → aB`, `A → a` and `A → ε`.
        StrictRightLinear = "strict-right-linear",
        /// Rules `A → Bw` and `A → w`.
        LeftLinear = "left-linear",
        /// A regular expression.
        Regex = "regex",
        /// A finite automaton that may have choices and ε-moves.
        Nfa = "nfa",
        /// A deterministic automaton.
        Dfa = "dfa",
        /// The deterministic automaton with the fewest states.
        MinDfa = "min-dfa",
        /// A prefix grammar.
        Prefix = "prefix",
        /// Any context-free grammar.
        Cfg = "cfg",
        /// No ε-rule, except one for the start symbol.
        NoEpsilon = "no-epsilon",
        /// No rule `A → B`.
        NoUnit = "no-unit",
        /// Every nonterminal occurs in the derivation of some word.
        NoUseless = "no-useless",
        /// No ε-rules, unit rules or useless symbols.
        Simplified = "simplified",
        /// No nonterminal derives a string that begins with itself.
        NoLeftRecursion = "no-left-recursion",
        /// Chomsky normal form.
        Cnf = "cnf",
        /// Greibach normal form.
        Gnf = "gnf",
    }
}

named! {
    /// How to write a conversion out. For JSON, serialize the conversion with serde.
    Format, "format" {
        /// The notation that Gramtrace reads.
        Text = "text",
        /// A LaTeX document.
        Latex = "latex",
        /// Markdown.
        Markdown = "markdown",
        /// A Graphviz graph.
        Dot = "dot",
        /// A JFLAP file.
        Jff = "jff",
    }
}

impl Target {
    /// Whether the target can only describe regular languages.
    pub(crate) fn is_regular(self) -> bool {
        (self as u8) < Target::Cfg as u8
    }
}

/// An operation on the language, done before the conversion.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Combine {
    /// Adds the words of a second source, given as text.
    Union(String),
    /// Follows each word with each word of a second source, given as text.
    Concat(String),
    /// Repeats words any number of times.
    Star,
}

/// What to convert to, and how. Start from `Options::default()` or `Options::from(target)`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// The default is [`Target::RightLinear`].
    pub to: Target,
    /// Go to a left- or right-linear grammar by way of a DFA.
    pub via_dfa: bool,
    /// Complete a DFA with a trap state.
    pub trap: bool,
    /// Give a context-free target the language without the empty word.
    pub drop_empty_word: bool,
    /// For context-free targets only.
    pub combine: Option<Combine>,
}

impl From<Target> for Options {
    fn from(to: Target) -> Options {
        Options { to, via_dfa: false, trap: false, drop_empty_word: false, combine: None }
    }
}

impl Default for Options {
    fn default() -> Options {
        Target::RightLinear.into()
    }
}

//! The options of a conversion, under the names that flags, links and requests give them.

use crate::wording::cited;
use crate::{Combine, Diagnostic, Options};

/// What a switch that is on has for a value.
pub const ON: &str = "1";

pub struct Setting {
    pub name: &'static str,
    /// Its label in the page.
    #[cfg_attr(not(test), expect(dead_code, reason = "the page gets it through the generated catalogue"))]
    pub title: &'static str,
    pub help: &'static str,
    pub is_on: fn(&Options) -> bool,
    turn_on: fn(&mut Options),
}

pub const VIA_DFA: Setting = Setting {
    name: "via-dfa",
    title: "By way of NFA and DFA",
    help: "Go to a linear grammar by way of a DFA",
    is_on: |options| options.via_dfa,
    turn_on: |options| options.via_dfa = true,
};

pub const TRAP: Setting = Setting {
    name: "trap",
    title: "Add a trap state",
    help: "Complete a DFA with a trap state",
    is_on: |options| options.trap,
    turn_on: |options| options.trap = true,
};

pub const DROP_EMPTY_WORD: Setting = Setting {
    name: "drop-empty-word",
    title: "Drop the empty word",
    help: "Give a context-free target the language without the empty word",
    is_on: |options| options.drop_empty_word,
    turn_on: |options| options.drop_empty_word = true,
};

pub const SETTINGS: &[Setting] = &[VIA_DFA, TRAP, DROP_EMPTY_WORD];

/// An operation on the language, done first. A link has its name in `combine`, and its source in `second`.
pub struct Combination {
    pub name: &'static str,
    #[cfg_attr(not(test), expect(dead_code, reason = "the page gets it through the generated catalogue"))]
    pub title: &'static str,
    pub help: &'static str,
    pub takes_source: bool,
    make: fn(String) -> Combine,
}

const UNION: Combination = Combination {
    name: "union",
    title: "union",
    help: "First take the union with this source (context-free targets)",
    takes_source: true,
    make: Combine::Union,
};

const CONCAT: Combination = Combination {
    name: "concat",
    title: "concatenation",
    help: "First append this source (context-free targets)",
    takes_source: true,
    make: Combine::Concat,
};

const STAR: Combination = Combination {
    name: "star",
    title: "star",
    help: "First take the star (context-free targets)",
    takes_source: false,
    make: |_| Combine::Star,
};

pub const COMBINATIONS: &[Combination] = &[UNION, CONCAT, STAR];

impl Combine {
    /// Its descriptor, and the second source if it has one.
    pub(crate) fn parts(&self) -> (&'static Combination, Option<&str>) {
        match self {
            Combine::Union(second) => (&UNION, Some(second)),
            Combine::Concat(second) => (&CONCAT, Some(second)),
            Combine::Star => (&STAR, None),
        }
    }
}

impl Options {
    /// Sets `to`, a setting or a combination by its name.
    pub(crate) fn set(&mut self, name: &str, value: String) -> Result<(), Diagnostic> {
        if name == "to" {
            self.to = value.parse()?;
        } else if let Some(setting) = SETTINGS.iter().find(|setting| setting.name == name && value == ON) {
            (setting.turn_on)(self);
        } else if let Some(combination) = COMBINATIONS.iter().find(|combination| combination.name == name) {
            if self.combine.replace((combination.make)(value)).is_some() {
                return Err(Diagnostic::error("Give only one of union, concat and star."));
            }
        } else {
            return Err(Diagnostic::error(format!(
                "{} is not an option.",
                cited(&format!("{name}={value}"))
            )));
        }
        Ok(())
    }

    /// Refuses options that no source could be converted with.
    pub(crate) fn check(&self) -> Result<(), Diagnostic> {
        if self.combine.is_some() && self.to.is_regular() {
            return Err(Diagnostic::error(
                "Union, concatenation and star make a context-free grammar. Choose cfg, or a target after it.",
            ));
        }
        Ok(())
    }

    /// Whether the result may have other words than the source.
    pub(crate) fn change_language(&self) -> bool {
        self.combine.is_some() || self.drop_empty_word && !self.to.is_regular()
    }
}

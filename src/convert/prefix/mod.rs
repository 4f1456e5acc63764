//! Prefix grammar to right-linear grammar (Frazier and Page, 1994).
//!
//! `V[a]` derives every `x` for which `ax` is in the language. `saturate` finds the rules round by round
//! and stores no premises; `chains` finds a rule's chain when somebody asks.

mod chains;
mod id_set;
mod pairs;
mod saturate;

pub use saturate::to_right_linear;

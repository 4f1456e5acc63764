//! Model to words and files.
//!
//! `notation` prints what can be pasted back. Everything that is only read is first set as [`rich::Rich`]
//! text, which the page, plain text, LaTeX and Markdown each show in their own way.

pub mod blame;
pub mod dot;
pub mod evidence;
pub mod evidence_json;
pub mod explain;
pub mod jflap;
pub mod json;
pub mod latex;
pub mod markdown;
pub mod notation;
mod regex;
pub mod report;
pub mod rich;
pub mod stages;
pub mod text;

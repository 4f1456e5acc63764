//! The wasm side: the functions of the npm package, and the worker that answers the page.
//!
//! The page's own script holds the state and the DOM. Every request carries the source and options, so a
//! worker can be stopped and replaced at any time.

mod answers;
mod check;
mod editor;
mod fields;
pub mod package;
mod rows;
mod session;
mod stage_views;
mod worker;
pub use worker::serve;

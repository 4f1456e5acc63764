//! Converts prefix grammars, grammars, regexes and automata into each other, and explains every step.
//!
//! [`Source::read`] parses text in any of the four notations (`syntax`) into one of four forms (`model`).
//! [`Source::convert`] runs a route of stages over it (`convert`), each of which records why it added or
//! removed every item. The other methods of [`Source`] list words, test a word, compare and classify
//! (`analyze`). Reasons stay data until `render` puts them into words. The command line (`cli`) and the
//! page (`web`) call these same functions.
//!
//! ```
//! use gramtrace::{Format, Source, Target};
//!
//! let source = Source::read("base: ab\na -> aab", None);
//! let conversion = source.convert(&Target::RightLinear.into())?;
//! assert_eq!(conversion.render(Format::Text)?, "S -> ab | aab V[a]\nV[a] -> b | ab V[a]\n");
//! assert_eq!(source.test("aabb")?.is_member(), Some(true));
//! # Ok::<(), gramtrace::Diagnostic>(())
//! ```

#![warn(missing_docs)]
// Parts of the core serve only the page. The wasm build has no such allowance, and so finds what is dead.
#![cfg_attr(not(all(feature = "web", target_arch = "wasm32")), allow(dead_code, unused_imports))]

mod analyze;
mod api;
#[cfg(all(feature = "cli", not(target_arch = "wasm32")))]
#[doc(hidden)]
pub mod cli;
mod convert;
mod diagnostic;
mod model;
mod options;
mod render;
mod share;
mod syntax;
#[cfg(all(feature = "web", target_arch = "wasm32"))]
#[doc(hidden)]
pub mod web;
mod wording;

pub use analyze::Extent;
pub use api::{Classification, Comparison, Conversion, Source, Verdict, Words};
pub use diagnostic::{Diagnostic, Fix, Place, Severity};
pub use options::{Combine, Format, Kind, Options, Target};
pub use share::Link;

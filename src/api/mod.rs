//! The few functions that the command line, the page and other programs call, and their answers.

mod classification;
mod comparison;
mod conversion;
mod language;
mod reading;
mod source;
mod verdict;
mod words;

use crate::Diagnostic;
use crate::render::json::VERSION;
pub use classification::Classification;
pub use comparison::Comparison;
pub use conversion::Conversion;
#[cfg(any(feature = "cli", target_arch = "wasm32"))]
pub(crate) use reading::Reading;
use serde::Serialize;
pub use source::Source;
pub use verdict::Verdict;
pub use words::Words;
#[cfg(target_arch = "wasm32")]
pub(crate) use {
    classification::Blame, comparison::Finding, language::Language, verdict::REWRITING_STEPS, words::Coverage,
};

/// The JSON of every answer but a conversion.
#[derive(Serialize)]
pub(crate) struct Answer<'a, T> {
    version: u8,
    diagnostics: Vec<Diagnostic>,
    result: Option<&'a T>,
}

impl<'a, T> Answer<'a, T> {
    pub fn new(sources: &[&Source], result: &'a Result<T, Diagnostic>) -> Answer<'a, T> {
        Answer {
            version: VERSION,
            diagnostics: all_diagnostics(sources, result.as_ref().err()),
            result: result.as_ref().ok(),
        }
    }
}

/// What the sources report, and then `error` unless it is one of those.
pub(crate) fn all_diagnostics(sources: &[&Source], error: Option<&Diagnostic>) -> Vec<Diagnostic> {
    let mut all: Vec<Diagnostic> = sources.iter().flat_map(|source| source.diagnostics()).cloned().collect();
    all.extend(error.filter(|error| !all.contains(error)).cloned());
    all
}

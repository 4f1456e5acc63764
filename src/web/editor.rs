//! What an editor shows about its text.

use super::fields::plain;
use crate::api::Reading;
use crate::syntax::{encoding, import};
use crate::{Classification, Diagnostic, Kind, Source};
use js_sys::Uint32Array;
use serde::Serialize;
use wasm_bindgen::JsValue;

#[derive(Serialize)]
pub struct Read<'a> {
    kind: Kind,
    /// The text to put in place of a pasted JFLAP file or Grammophone link.
    imported: Option<&'a str>,
    diagnostics: &'a [Diagnostic],
    /// Start, end and colour of each span, in no order.
    #[serde(with = "serde_wasm_bindgen::preserve")]
    ink: JsValue,
    reading: Option<Reading>,
    classes: Option<Classification>,
}

impl Read<'_> {
    pub fn of(source: &Source) -> Read<'_> {
        let ink: Vec<u32> =
            source.highlights.iter().flat_map(|&(span, ink)| [span.start, span.end, ink as u32]).collect();
        Read {
            kind: source.kind(),
            imported: source.is_imported.then(|| source.text()),
            diagnostics: source.diagnostics(),
            ink: Uint32Array::from(&ink[..]).into(),
            reading: Reading::of(source),
            classes: source.classify().ok(),
        }
    }
}

/// The text of a file in our notation, and a warning about its encoding.
pub fn open_file(bytes: &[u8]) -> Result<JsValue, Diagnostic> {
    let (text, warning) = encoding::decode(bytes)?;
    Ok(plain(&(import::foreign(&text).transpose()?.unwrap_or(text), warning)))
}

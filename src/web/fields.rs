//! Reads plain JavaScript objects, and makes them.

use crate::{Combine, Diagnostic, Kind, Options};
use js_sys::{Array, Reflect};
use serde::Serialize;
use wasm_bindgen::JsValue;

/// A missing field, or one of another type, reads as absent.
pub struct Fields(pub JsValue);

impl Fields {
    pub fn get(&self, name: &str) -> Fields {
        Fields(if self.0.is_object() {
            Reflect::get(&self.0, &name.into()).unwrap_or_default()
        } else {
            JsValue::UNDEFINED
        })
    }

    pub fn text(&self, name: &str) -> Option<String> {
        self.get(name).0.as_string()
    }

    pub fn flag(&self, name: &str) -> bool {
        self.get(name).0.is_truthy()
    }

    pub fn count(&self, name: &str) -> Option<usize> {
        self.get(name).0.as_f64().map(|number| number as usize)
    }

    pub fn list(&self, name: &str) -> Vec<Fields> {
        let value = self.get(name).0;
        if Array::is_array(&value) { Array::from(&value).iter().map(Fields).collect() } else { Vec::new() }
    }

    pub fn kind(&self) -> Result<Option<Kind>, Diagnostic> {
        self.text("from").filter(|name| !name.is_empty()).map(|name| name.parse()).transpose()
    }

    pub fn options(&self) -> Result<Options, Diagnostic> {
        let mut operations = [
            self.text("union").map(Combine::Union),
            self.text("concat").map(Combine::Concat),
            self.flag("star").then_some(Combine::Star),
        ]
        .into_iter()
        .flatten();
        let (combine, None) = (operations.next(), operations.next()) else {
            return Err(Diagnostic::error("Give only one of union, concat and star."));
        };
        let to = self.text("to").map_or(Ok(Options::default().to), |name| name.parse())?;
        Ok(Options {
            to,
            via_dfa: self.flag("viaDfa"),
            trap: self.flag("trap"),
            drop_empty_word: self.flag("dropEmptyWord"),
            combine,
        })
    }
}

/// The same value that `JSON.parse` would make of the command line's output.
pub fn plain(value: &impl Serialize) -> JsValue {
    let serializer = serde_wasm_bindgen::Serializer::json_compatible();
    value.serialize(&serializer).unwrap_or_else(|_| wasm_bindgen::throw_str("an answer has no plain form"))
}

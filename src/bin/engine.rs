//! The wasm program, for the page and for the npm package.

use gramtrace::web::{self, package};
use wasm_bindgen::prelude::{JsValue, wasm_bindgen};

#[wasm_bindgen]
pub fn serve() {
    web::serve();
}

#[wasm_bindgen]
pub fn convert(source: &str, options: JsValue) -> JsValue {
    package::convert(source, options)
}

#[wasm_bindgen]
pub fn words(source: &str, options: JsValue) -> JsValue {
    package::words(source, options)
}

#[wasm_bindgen]
pub fn test(source: &str, word: &str, options: JsValue) -> JsValue {
    package::test(source, word, options)
}

#[wasm_bindgen]
pub fn compare(first: &str, second: &str, options: JsValue) -> JsValue {
    package::compare(first, second, options)
}

#[wasm_bindgen]
pub fn classify(source: &str, options: JsValue) -> JsValue {
    package::classify(source, options)
}

fn main() {}

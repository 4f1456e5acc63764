//! The wasm program, for the page and for the npm package.

use gramtrace::Session;
use wasm_bindgen::prelude::wasm_bindgen;

#[wasm_bindgen]
pub fn serve() {
    gramtrace::web::serve();
}

/// One request with no cache, so that the package holds on to no memory.
#[wasm_bindgen]
pub fn answer(request: &str) -> String {
    Session::default().answer_json(request)
}

fn main() {}

//! The wasm that the page loads first. `on_demand.rs` says what it leaves out.

use wasm_bindgen::prelude::wasm_bindgen;

#[wasm_bindgen]
pub fn serve() {
    gramtrace::web::serve();
}

fn main() {}

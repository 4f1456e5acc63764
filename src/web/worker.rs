//! The worker's message loop. It says that a request has arrived, and then answers it.

use super::fields::{Fields, plain};
use super::session::Session;
use gloo::events::EventListener;
use js_sys::Array;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

/// Starts to answer the page's messages.
pub fn serve() {
    console_error_panic_hook::set_once();
    let scope: DedicatedWorkerGlobalScope = js_sys::global().unchecked_into();
    let (page, mut session) = (scope.clone(), Session::default());
    // If a message cannot be sent, the page takes the silence for a dead worker.
    let post = move |kind: &str, value: &JsValue| drop(page.post_message(&Array::of2(&kind.into(), value)));
    let listener = EventListener::new(&scope, "message", move |event| {
        post("received", &JsValue::NULL);
        match session.answer(&Fields(event.unchecked_ref::<MessageEvent>().data())) {
            Ok(answer) => post("answer", &answer),
            Err(error) => post("refusal", &plain(&error)),
        }
    });
    listener.forget();
}

//! Keeps the page's first download small.
//!
//! There are two wasm programs. The starter never calls [`include_all`], so the optimiser finds that
//! [`mark`] does not return there, and drops whatever follows a call of it. If the starter comes to such
//! a call, the page fetches the whole engine and asks again.

#[cfg(all(feature = "web", target_arch = "wasm32"))]
thread_local!(static HAS_ALL: std::cell::Cell<bool> = const { std::cell::Cell::new(false) });

/// Makes [`mark`] do nothing.
#[cfg(all(feature = "web", target_arch = "wasm32"))]
pub fn include_all() {
    HAS_ALL.set(true);
}

/// What follows is in the whole engine only. Natively this does nothing.
#[inline(always)]
pub fn mark() {
    #[cfg(all(feature = "web", target_arch = "wasm32"))]
    if !HAS_ALL.get() {
        // www/workers/engine.js knows this value.
        wasm_bindgen::throw_val("needs-whole".into());
    }
}

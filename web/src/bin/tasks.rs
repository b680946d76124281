//! The worker: spreadsheets, labels and whole studies.

use wasm_bindgen::prelude::*;

fn main() {}

/// The request comes as UTF-8, since the bindings would copy a string one character at a time.
#[wasm_bindgen]
pub fn run(task: &str, request: &[u8], bytes: &[u8], progress: &js_sys::Function) -> Result<JsValue, String> {
    arcstep_web::worker::run(task, request, bytes, &|done| _ = progress.call1(&JsValue::NULL, &done.into()))
}

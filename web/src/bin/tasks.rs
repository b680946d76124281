//! The worker: spreadsheets, labels and whole studies.

use wasm_bindgen::prelude::*;

fn main() {}

#[wasm_bindgen]
pub fn run(task: &str, request: &str, bytes: &[u8], progress: &js_sys::Function) -> Result<JsValue, String> {
    arcstep_web::worker::run(task, request, bytes, &|done| _ = progress.call1(&JsValue::NULL, &done.into()))
}

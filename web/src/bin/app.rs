//! The first load: the frame of the page, the calculator, and the synchronous calls of the API.

use wasm_bindgen::prelude::*;

fn main() {
    arcstep_web::start_app();
}

#[wasm_bindgen]
pub fn calculate(case: &str, with_steps: bool) -> JsValue {
    arcstep_web::api::calculate(case, with_steps)
}

#[wasm_bindgen]
pub fn link(site_url: &str, case: &str) -> JsValue {
    arcstep_web::api::link(site_url, case)
}

//! The synchronous calls of `window.arcstep`; `js/api.js` wraps them.

use arcstep_calc::Refusal;
use serde::Serialize;
use serde_json::Value;
use wasm_bindgen::JsValue;

use crate::calc::calculate::{evaluate, explain};
use crate::calc::case::{Inputs, link};

fn to_js(value: &impl Serialize) -> JsValue {
    value.serialize(&serde_wasm_bindgen::Serializer::json_compatible()).unwrap_or(JsValue::NULL)
}

/// What is not JSON reads as `null`, which is then refused like any other thing that is not a case.
fn parse(case: &str) -> Value {
    serde_json::from_str(case).unwrap_or_default()
}

pub fn calculate(case: &str, with_steps: bool) -> JsValue {
    let inputs = Inputs::read(&parse(case));
    match if with_steps { explain(&inputs) } else { evaluate(&inputs) } {
        Ok(outcome) => to_js(&outcome),
        Err(refusal) => to_js(&refusal),
    }
}

pub fn link(site_url: &str, case: &str) -> JsValue {
    link::url(site_url, &parse(case)).map_or_else(|message| to_js(&Refusal::of("", message)), JsValue::from)
}

pub fn run(_: &str, _: &str, _: &[u8], _: &dyn Fn(f64)) -> Result<wasm_bindgen::JsValue, String> { Err(String::new()) }

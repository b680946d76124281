//! A student's marks at one task, kept on the device.

use leptos::prelude::*;

use crate::calc::learn::marks::Marks;
use crate::host;

pub fn stored(key: &str) -> Marks {
    host::recall(key).and_then(|text| Marks::read(&text)).unwrap_or_default()
}

/// Each change is stored under `key`.
pub fn kept(key: String) -> RwSignal<Marks> {
    let marks = RwSignal::new(stored(&key));
    Effect::new(move || host::remember(&key, &marks.read().to_string()));
    marks
}

//! A student's marks at one task, kept on the device.

use leptos::prelude::*;

use crate::calc::learn::marks::Marks;
use crate::shared;

/// Each change is stored under `key`.
pub fn kept(key: String) -> RwSignal<Marks> {
    shared::kept(&key, read, Marks::to_string, |versions| versions.latest())
}

fn read(text: &str) -> Marks {
    Marks::read(text).unwrap_or_default()
}

//! Units and theme. They live as attributes of the document, where both of the page's programs can read them.

use leptos::prelude::*;

use crate::calc::display::Display;
use crate::calc::typed::Mark;
use crate::host;

const CHANGED: &str = "arcstep:preferences";
const NAMES: [&str; 3] = ["length", "energy", "theme"];

pub fn get(name: &str) -> String {
    document().document_element().and_then(|root| root.get_attribute(&format!("data-{name}"))).unwrap_or_default()
}

pub fn set(name: &str, value: &str) {
    host::remember(name, value);
    show(name, value);
}

fn show(name: &str, value: &str) {
    document().document_element().map(|root| root.set_attribute(&format!("data-{name}"), value));
    _ = web_sys::Event::new(CHANGED).map(|event| window().dispatch_event(&event));
}

pub fn restore() {
    if window().navigator().language().is_some_and(|language| language.ends_with("-US")) {
        show("length", "us");
    }
    NAMES.into_iter().for_each(|name| _ = host::recall(name).map(|value| show(name, &value)));
}

/// The units as they are now.
pub fn current() -> Display {
    Display { us: get("length") == "us", joules: get("energy") == "joules" }
}

pub fn provide_display() {
    let display = RwSignal::new(current());
    window_event_listener_untyped(CHANGED, move |_| display.set(current()));
    provide_context(display);
}

/// The units that the reader has chosen.
pub fn display() -> RwSignal<Display> {
    expect_context()
}

/// The decimal mark of the browser's language.
pub fn usual_mark() -> Mark {
    if host::writes_decimal_comma() { Mark::Comma } else { Mark::Point }
}

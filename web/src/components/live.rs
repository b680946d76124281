//! Costly markup that keeps up with typing.
//!
//! On screen it is redrawn at once. Off screen it is blanked at once, so that it can never show an old figure,
//! and redrawn when it scrolls into view or the typing pauses.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

use leptos::html::Div;
use leptos::prelude::*;
use wasm_bindgen::prelude::*;

use super::Reader;
use crate::host;

/// Writes the markup, given the width in pixels.
pub type Render = Arc<dyn Fn(f64) -> String + Send + Sync>;

/// `prepare` reads the signals and is cheap; the [`Render`] that it returns does the work.
/// With `fits_width`, a change of width redraws it too.
pub fn live(class: &'static str, fits_width: bool, prepare: Reader<Render>) -> AnyView {
    // The parts take turns, so that no one pause holds up the next keystroke.
    static COUNT: AtomicU64 = AtomicU64::new(0);
    let pause = Duration::from_millis(200 + 10 * (COUNT.fetch_add(1, Ordering::Relaxed) % 24));

    let node = NodeRef::<Div>::new();
    let (latest, waiting) = (StoredValue::new(None::<Render>), StoredValue::new(None::<TimeoutHandle>));
    let (drawn_width, visible) = (StoredValue::new(0.0), StoredValue::new(false));
    let draw = move |width: f64| {
        if let Some(Some(timer)) = waiting.try_update_value(Option::take) {
            timer.clear();
        }
        if let (Some(Some(element)), Some(Some(render))) = (node.try_get_untracked(), latest.try_get_value()) {
            drawn_width.set_value(width);
            element.set_inner_html(&render(if width > 0.0 { width } else { 600.0 }));
            _ = element.remove_attribute("aria-busy");
        }
    };

    Effect::new(move || {
        let (Some(element), render) = (node.get(), prepare.get()) else { return };
        let first = latest.write_value().replace(render).is_none();
        if visible.get_value() {
            return draw(drawn_width.get_value());
        }
        _ = element.set_attribute("aria-busy", "true");
        let later = move || _ = drawn_width.try_get_value().map(draw);
        let timer = set_timeout_with_handle(later, if first { pause / 4 } else { pause }).ok();
        if let Some(earlier) = std::mem::replace(&mut *waiting.write_value(), timer) {
            earlier.clear();
        }
    });
    Effect::new(move || {
        let Some(element) = node.get() else { return };
        let report = Closure::<dyn Fn(f64, bool)>::new(move |width: f64, now_visible: bool| {
            let Some(before) = drawn_width.try_update_value(|drawn| std::mem::replace(drawn, width)) else { return };
            visible.set_value(now_visible);
            let is_waiting = waiting.with_value(Option::is_some);
            let resized = fits_width && (width - before).abs() > 1.0;
            if (is_waiting && now_visible) || (!is_waiting && resized) {
                draw(width);
            }
        });
        let observation = StoredValue::new_local((host::observe(&element, &report), report));
        on_cleanup(move || _ = observation.try_with_value(|(stop, _)| stop.call0(&JsValue::NULL)));
    });
    view! { <div class=class node_ref=node></div> }.into_any()
}

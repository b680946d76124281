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

#[derive(Default)]
struct State {
    render: Option<Render>,
    width: f64,
    visible: bool,
    /// Blanked, and waiting to be drawn.
    blank: bool,
    /// Changed since the wait began.
    restless: bool,
}

#[derive(Clone, Copy)]
struct Live {
    node: NodeRef<Div>,
    state: StoredValue<State>,
    pause: Duration,
}

impl Live {
    fn draw(self) {
        let (render, width) = {
            let mut state = self.state.write_value();
            state.blank = false;
            (state.render.clone(), if state.width > 0.0 { state.width } else { 600.0 })
        };
        if let (Some(element), Some(render)) = (self.node.get_untracked(), render) {
            host::patch(&element, &render(width));
            _ = element.remove_attribute("aria-busy");
        }
    }

    fn draw_after(self, wait: Duration) {
        let check =
            move || match self.state.try_update_value(|state| (state.blank, std::mem::take(&mut state.restless))) {
                Some((true, true)) => self.draw_after(self.pause),
                Some((true, false)) => self.draw(),
                _ => {}
            };
        set_timeout(check, wait);
    }

    fn update(self, element: &web_sys::Element, render: Render) {
        let mut state = self.state.write_value();
        let first = state.render.replace(render).is_none();
        state.restless = state.blank;
        if state.visible {
            drop(state);
            self.draw();
        } else if !std::mem::replace(&mut state.blank, true) {
            _ = element.set_attribute("aria-busy", "true");
            self.draw_after(if first { self.pause / 4 } else { self.pause });
        }
    }
}

/// `prepare` reads the signals and is cheap; the [`Render`] that it returns does the work.
/// With `fits_width`, a change of width redraws it too.
pub fn live(class: &'static str, fits_width: bool, prepare: Reader<Render>) -> AnyView {
    // The parts take turns, so that no one pause holds up the next keystroke.
    static COUNT: AtomicU64 = AtomicU64::new(0);
    let pause = Duration::from_millis(200 + 10 * (COUNT.fetch_add(1, Ordering::Relaxed) % 24));
    let live = Live { node: NodeRef::new(), state: StoredValue::default(), pause };

    Effect::new(move || _ = live.node.get().map(|element| live.update(&element, prepare.get())));
    Effect::new(move || {
        let Some(element) = live.node.get() else { return };
        let report = Closure::<dyn Fn(f64, bool)>::new(move |width: f64, visible: bool| {
            let due = live.state.try_update_value(|state| {
                let resized = (std::mem::replace(&mut state.width, width) - width).abs() > 1.0;
                state.visible = visible;
                if state.blank { visible } else { resized && fits_width }
            });
            if due == Some(true) {
                live.draw();
            }
        });
        let observation = StoredValue::new_local((host::observe(&element, &report), report));
        on_cleanup(move || _ = observation.try_with_value(|(stop, _)| stop.call0(&JsValue::NULL)));
    });
    view! { <div class=class node_ref=live.node></div> }.into_any()
}

//! Costly markup that keeps up with typing. `js/live.js` decides when it is drawn.

use leptos::html::Div;
use leptos::prelude::*;
use wasm_bindgen::prelude::*;

use crate::host;

type Render = Box<dyn Fn(f64) -> String>;

/// `render` writes the markup, given the width in pixels. With `fits_width`, a change of width redraws it too.
pub fn live(class: &'static str, fits_width: bool, render: impl Fn(f64) -> String + 'static) -> AnyView {
    fn boxed(class: &'static str, fits_width: bool, render: Render) -> AnyView {
        let (node, due) = (NodeRef::<Div>::new(), RwSignal::new(false));
        Effect::new(move || {
            let Some(element) = node.get() else { return };
            let redraw = Closure::<dyn Fn()>::new(move || _ = due.try_set(true));
            let part = StoredValue::new_local((host::add_part(&element, fits_width, &redraw), redraw));
            on_cleanup(move || _ = part.try_with_value(|(forget, _)| forget.call0(&JsValue::NULL)));
        });
        // A part that waits has not read the case, so further keystrokes do not even wake it.
        Effect::new(move || {
            due.track();
            if let Some((element, width)) = node.get().and_then(|at| host::width_to_draw(&at).map(|width| (at, width)))
            {
                host::patch(&element, &render(width));
            }
        });
        view! { <div class=class node_ref=node></div> }.into_any()
    }
    boxed(class, fits_width, Box::new(render))
}

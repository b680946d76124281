//! Where markup enters the page. Everything here takes a maud `Markup`, which is escaped by construction.

use leptos::html::{Div, custom};
use leptos::prelude::*;
use maud::Markup;
use wasm_bindgen::prelude::*;

use super::Reader;
use crate::{host, markup};

/// An element of words, whose figures and units a browser's page translation leaves alone.
#[component]
pub fn Text(
    #[prop(into)] text: Reader<String>,
    #[prop(default = "span")] tag: &'static str,
    #[prop(optional)] class: Option<&'static str>,
    #[prop(optional)] id: Option<String>,
    #[prop(optional)] role: Option<&'static str>,
) -> impl IntoView {
    custom(tag).class(class).id(id).role(role).inner_html(move || markup::text(&text.get()).into_string())
}

/// Markup that never changes.
#[component]
pub fn Fixed(
    markup: Markup,
    #[prop(default = "div")] tag: &'static str,
    #[prop(optional)] class: Option<&'static str>,
) -> impl IntoView {
    custom(tag).class(class).inner_html(markup.into_string())
}

/// Markup that follows signals. Only the texts and attributes that differ are touched.
#[component]
pub fn Patched(#[prop(into)] markup: Reader<Markup>, #[prop(optional)] class: &'static str) -> impl IntoView {
    let node = NodeRef::<Div>::new();
    Effect::new(move || _ = node.get().map(|element| host::patch(&element, markup.get())));
    view! { <div class=class node_ref=node></div> }
}

/// Writes markup for a width in pixels.
pub struct Drawing(Box<dyn Fn(f64) -> Markup>);

impl<F: Fn(f64) -> Markup + 'static> From<F> for Drawing {
    fn from(draw: F) -> Self {
        Self(Box::new(draw))
    }
}

/// Costly markup that keeps up with typing. `js/live.js` decides when it is drawn.
#[component]
pub fn Live(
    #[prop(into)] draw: Drawing,
    class: &'static str,
    /// Whether a change of width redraws it too.
    #[prop(optional)]
    fits_width: bool,
) -> impl IntoView {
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
        if let Some((element, width)) = node.get().and_then(|at| host::width_to_draw(&at).map(|width| (at, width))) {
            host::patch(&element, draw.0(width));
        }
    });
    view! { <div class=class node_ref=node></div> }
}

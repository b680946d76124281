//! A labelled box for free text.

use leptos::prelude::*;

use super::{Handler, Reader, Text};
use crate::host::unique_id;

#[derive(Clone, Copy, Default)]
pub enum TextKind {
    #[default]
    Line,
    Lines,
    Date,
    Url,
    Search,
}

#[component]
pub fn TextBox(
    #[prop(into)] label: String,
    #[prop(optional)] kind: TextKind,
    #[prop(into)] text: Reader<String>,
    #[prop(into)] on_input: Handler<String>,
) -> impl IntoView {
    let (id, text) = (unique_id(), Memo::new(move |_| text.get()));
    let (text, on_input) = (move || text.get(), move |event: web_sys::Event| on_input.run(event_target_value(&event)));
    let input_type = match kind {
        TextKind::Lines => None,
        TextKind::Line => Some("text"),
        TextKind::Date => Some("date"),
        TextKind::Url => Some("url"),
        TextKind::Search => Some("search"),
    };
    let control = match input_type {
        None => view! { <textarea id=id.clone() rows="4" prop:value=text on:input=on_input></textarea> }.into_any(),
        Some(kind) => {
            view! { <input id=id.clone() type=kind autocomplete="off" prop:value=text on:input=on_input /> }.into_any()
        }
    };
    view! { <div class="field wide"><label for=id><Text text=label /></label>{control}</div> }
}

//! The containers and the messages of a page.

use leptos::prelude::*;

use super::{Text, dynamic};

/// A plain `div`. All of them share its code, which a `div` of their own would not.
#[component]
pub fn Group(#[prop(optional)] class: &'static str, children: Children) -> impl IntoView {
    view! { <div class=class>{children()}</div> }
}

#[component]
pub fn Card(#[prop(into)] title: String, children: Children) -> impl IntoView {
    view! { <section class="card"><h2>{title}</h2>{children()}</section> }
}

/// A titled part of a form.
#[component]
pub fn Part(title: &'static str, children: Children) -> impl IntoView {
    view! { <OwnForm><h2>{title}</h2><Group class="fields" children /></OwnForm> }
}

/// On every key, the browser's autofill reads all the controls in the box's form: without one, all on the page.
#[component]
pub fn OwnForm(children: Children) -> impl IntoView {
    view! { <form class="part" on:submit=|event| event.prevent_default()>{children()}</form> }
}

#[component]
pub fn Disclosure(summary: &'static str, #[prop(optional)] open: bool, children: Children) -> impl IntoView {
    view! { <details open=open><summary>{summary}</summary>{children()}</details> }
}

/// A message that is announced when it appears.
#[component]
pub fn Fault(text: String) -> impl IntoView {
    view! { <Text tag="p" class="notice fault" role="alert" text /> }
}

#[component]
pub fn Alert(message: RwSignal<Option<String>>) -> impl IntoView {
    dynamic(move || message.get().map(|text| view! { <Fault text /> }))
}

/// Links to the sections of a page.
#[component]
pub fn Tabs(children: Children) -> impl IntoView {
    view! { <nav class="tabs" aria-label="Sections">{children()}</nav> }
}

#[component]
pub fn Tab(label: &'static str, href: String, current: bool) -> impl IntoView {
    view! { <a href=href aria-current=current.then_some("page")>{label}</a> }
}

//! Buttons, and links that look like them.

use std::time::Duration;

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::{Action, Reader, Text};
use crate::host;

#[component]
pub fn Button(
    #[prop(into)] label: Reader<String>,
    #[prop(optional)] class: &'static str,
    #[prop(into)] on_click: Action,
) -> impl IntoView {
    view! { <button type="button" class=class on:click=move |_| on_click.run()><Text text=label /></button> }
}

#[component]
pub fn LinkButton(
    label: &'static str,
    #[prop(optional)] class: &'static str,
    #[prop(into)] href: Reader<String>,
) -> impl IntoView {
    view! { <a class=format!("button {class}") href=move || href.get()>{label}</a> }
}

#[component]
pub fn PrintButton(#[prop(default = "primary")] class: &'static str) -> impl IntoView {
    view! { <Button label="Print" class on_click=host::print /> }
}

#[component]
pub fn FileButton(
    label: &'static str,
    #[prop(optional)] class: &'static str,
    on_choose: impl Fn(web_sys::File) + 'static,
) -> impl IntoView {
    let chosen = move |event| {
        let input = event_target::<web_sys::HtmlInputElement>(&event);
        let Some(file) = input.files().and_then(|files| files.get(0)) else { return };
        // So that choosing the same file again counts as a change.
        input.set_value("");
        on_choose(file);
    };
    view! { <label class=format!("button {class}")>{label}<input type="file" class="unseen" on:change=chosen /></label> }
}

#[component]
pub fn CopyLink(#[prop(into)] url: Reader<String>) -> impl IntoView {
    view! { <CopyButton label="Copy link" class="plain" done="Link copied." text=url /> }
}

/// Where the clipboard is refused, it shows the text to copy by hand.
#[component]
pub fn CopyButton(
    label: &'static str,
    class: &'static str,
    done: &'static str,
    #[prop(into)] text: Reader<String>,
) -> impl IntoView {
    let said = RwSignal::new(String::new());
    let copy = move || {
        let text = untrack(|| text.get());
        spawn_local(async move {
            if host::settle(host::copy_text(&text)).await.is_err() {
                return host::tell("The clipboard is not allowed here. Copy this:", Some(&text));
            }
            said.set(done.into());
            set_timeout(move || said.set(String::new()), Duration::from_secs(3));
        });
    };
    view! {
        <Button label class on_click=copy />
        <Text class="said" role="status" text=said />
    }
}

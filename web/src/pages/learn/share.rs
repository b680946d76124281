//! Giving a page to a class: as a link and a QR code, or in a course site.

use leptos::prelude::*;
use maud::{Markup, html};

use crate::calc::label::{qr_path, qr_runs};
use crate::components::{CopyButton, CopyLink, Disclosure, Group, Patched, Reader};

fn qr_code(url: &str) -> Markup {
    let Some((size, runs)) = qr_runs(url) else { return html! { p.quiet { "This link is too long for a QR code." } } };
    html! {
        svg viewBox={ "-4 -4 " (size + 8) " " (size + 8) } role="img" {
            title { "QR code of the link" }
            path d=(qr_path(&runs)) {}
        }
    }
}

#[component]
pub fn QrCode(#[prop(into)] url: Reader<String>) -> impl IntoView {
    view! { <Patched class="qr" markup=move || qr_code(&url.get()) /> }
}

#[component]
pub fn Share(summary: &'static str, #[prop(into)] url: Reader<String>) -> impl IntoView {
    let encoded = url.clone();
    view! { <Disclosure summary><QrCode url=encoded /><CopyLink url /></Disclosure> }
}

/// Text to take away. It can be selected by hand, since a frame may deny the clipboard.
#[component]
pub fn ToCopy(label: &'static str, button: &'static str, #[prop(into)] text: Reader<String>) -> impl IntoView {
    let shown = text.clone();
    view! {
        <textarea class="to-copy" readonly rows="3" aria-label=label prop:value=move || shown.get()></textarea>
        <Group class="row actions"><CopyButton label=button class="primary" done="Copied." text /></Group>
    }
}

/// `url` has a parameter already.
#[component]
pub fn Embed(
    #[prop(into)] url: Reader<String>,
    #[prop(default = "Embed it in a course site")] summary: &'static str,
) -> impl IntoView {
    let snippet = move || {
        let source = url.get().replacen("#/", "\n", 1);
        let (site, route) = source.split_once('\n').unwrap_or_default();
        let source = format!("{site}#/{}", route.replacen('?', "?embed=1&", 1));
        html! { iframe src=(source) title="ArcStep" width="100%" height="760" allow="fullscreen; clipboard-write" {} }
            .into_string()
    };
    view! { <Disclosure summary><ToCopy label="Snippet" button="Copy the snippet" text=snippet /></Disclosure> }
}

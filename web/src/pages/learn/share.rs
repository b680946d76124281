//! A QR code and a button that give a link to a class.

use leptos::prelude::*;
use maud::{Markup, html};

use crate::calc::label::{qr_path, qr_runs};
use crate::components::{CopyLink, Disclosure, Patched, Reader};

fn qr_code(url: &str) -> Markup {
    let Some((size, runs)) = qr_runs(url) else { return html! { p.quiet { "This case is too long for a QR code." } } };
    html! {
        svg viewBox={ "-4 -4 " (size + 8) " " (size + 8) } role="img" {
            title { "QR code of the link" }
            path d=(qr_path(&runs)) {}
        }
    }
}

#[component]
pub fn Share(summary: &'static str, #[prop(into)] url: Reader<String>) -> impl IntoView {
    let encoded = url.clone();
    view! {
        <Disclosure summary><Patched class="qr" markup=move || qr_code(&encoded.get()) /><CopyLink url /></Disclosure>
    }
}

//! The pages. The calculator is part of the first load; the others are a second program, mounted beside it.

pub mod calculator;
mod check;
mod compare;
mod confirm;
mod labels;
mod learn;
mod study;

use leptos::prelude::*;
use wasm_bindgen::JsCast;

use crate::components::dynamic;
use crate::route::Route;
use crate::{host, preferences};

pub fn start_pages() {
    host::report_panics();
    if let Some(parent) = document().get_element_by_id("pages") {
        mount_to(parent.unchecked_into(), pages).forget();
    }
}

fn pages() -> AnyView {
    preferences::provide_display();
    let (route, library) = (Route::signal(), study::Library::open());
    if let Some(top) = document().get_element_by_id("alerts") {
        mount_to(top.unchecked_into(), move || library.save_failure()).forget();
    }
    dynamic(move || {
        let route = route.get();
        untrack(|| match route.page.as_str() {
            "calculator" => ().into_any(),
            "compare" => compare::compare(&route),
            "study" => study::study(&route, library),
            "labels" => labels::labels(&route, library),
            "learn" => learn::learn(&route),
            "check" => check::check(),
            _ => view! {
                <h1>"No such page"</h1>
                <p role="alert">"This link is damaged. "<a href="#/calculator">"Open the calculator."</a></p>
            }
            .into_any(),
        })
    })
}

/// Links to the sections of a page: each one's label and address, and whether it is the current one.
fn tabs(links: Vec<(&'static str, String, bool)>) -> AnyView {
    let link = |(label, href, current): (_, String, bool)| {
        view! {
            <a href=href aria-current=current.then_some("page")>{label}</a>
        }
    };
    view! { <nav class="tabs" aria-label="Sections">{links.into_iter().map(link).collect_view()}</nav> }.into_any()
}

/// Markup that never changes. It must be escaped already.
fn fixed_markup(class: &'static str, html: String) -> AnyView {
    view! { <div class=class inner_html=html></div> }.into_any()
}

fn print_button() -> AnyView {
    crate::components::button("Print", "primary", || _ = window().print())
}

/// Lines to sign on.
fn signatures(roles: &[&str]) -> String {
    format!(
        "<div class=\"signatures\">{}</div>",
        roles.iter().map(|role| format!("<p>{role}</p><p>Date</p>")).collect::<String>()
    )
}

fn software() -> String {
    format!("ArcStep {}, build {}", host::VERSION, host::build_name())
}

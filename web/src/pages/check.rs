//! "Check this copy": the published examples, run on this device, as a sheet to file.

use leptos::prelude::*;
use maud::{Markup, html};

use crate::calc::digits::significant;
use crate::calc::learn::test_bay::filter_example;
use crate::calc::published::{Check, run_examples};
use crate::components::{Button, Group, Patched, PrintButton};
use crate::host;
use crate::markup::steps::heading_symbol;
use crate::markup::{Severity, facts, headed_table, notice, signatures, text};

fn rows(checks: &[Check]) -> Markup {
    html! {
        @for check in checks { tr {
            td { (check.step) }
            th scope="row" { (heading_symbol(&check.symbol)) " " span.quiet { (text(check.unit)) @if !check.about.is_empty() { ", " (text(&check.about)) } } }
            td { (text(&check.expected)) }
            td { (text(&check.computed.map_or("none".to_owned(), |value| significant(value, if check.within.is_some() { 5 } else { 10 })))) }
            @if check.agrees() { td { "Yes" } } @else { td.caution { "NO" } }
        } }
    }
}

fn sheet() -> Markup {
    let examples: Vec<_> = run_examples().into_iter().chain([filter_example()]).collect();
    let checks = || examples.iter().flat_map(|example| &example.checks);
    let total = checks().count();
    let verdict = match checks().filter(|check| !check.agrees()).count() {
        0 => notice(Severity::Note, &format!("All {total} figures agree with the published ones.")),
        failed => notice(Severity::Error, &format!("{failed} of {total} figures DO NOT agree. Do not use this copy.")),
    };
    let browser = window().navigator().user_agent().unwrap_or_default();
    html! {
        (verdict)
        (facts(&[("Date", host::today()), ("Software", host::software()), ("Browser", browser)]))
        @for example in &examples {
            h2 { (text(&example.name)) }
            (headed_table("checks", &["Step", "Symbol", "Expected", "Computed", "Agrees"], rows(&example.checks)))
        }
        (signatures(&["Checked by"]))
    }
}

#[component]
pub fn CheckPage() -> impl IntoView {
    let runs = RwSignal::new(());
    view! {
        <h1>"Check this copy"</h1>
        <p>
            "The published worked examples, run just now on this device. "
            "A figure agrees if it rounds to the published digits. A fit has to come as near as its heading says."
        </p>
        <Group class="row actions"><PrintButton /><Button label="Run again" on_click=move || runs.notify() /></Group>
        <Group class="card document"><Patched markup=move || runs.with(|()| sheet()) /></Group>
    }
}

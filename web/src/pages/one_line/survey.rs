//! Papers to take round the site: a blank data sheet, and the list of what is still missing.

use leptos::prelude::*;
use maud::{Markup, html};

use super::state::Desk;
use super::to_do::{Outstanding, Remarks};
use crate::calc::plant::survey::FORMS;
use crate::components::{Fixed, Group, LinkButton, Patched, PrintButton};
use crate::markup::{signatures, text};
use crate::preferences;

#[component]
fn Controls() -> impl IntoView {
    view! { <Group class="row actions"><PrintButton /><LinkButton label="Back to the one-line" href="#/study/one-line" /></Group> }
}

#[component]
pub fn DataSheet() -> impl IntoView {
    let markup = html! {
        h2.title { "Arc-flash survey: data sheet" }
        (signatures(&["Site", "Surveyed by"]))
        @for form in &FORMS { section {
            h3 { (form.title) }
            .scroll tabindex="0" { table.blanks {
                thead { tr { @for column in form.columns { th scope="col" { (text(column)) } } } }
                tbody { @for _ in 0..form.rows { tr { @for _ in form.columns { td {} } } } }
            } }
        } }
    };
    view! { <Controls /><Fixed class="card document" markup /> }
}

fn checklist(title: &str, remarks: &Remarks) -> Markup {
    html! { @if !remarks.is_empty() { h3 { (title) } ul.checklist { @for (_, words) in remarks { li { span { (text(words)) } } } } } }
}

#[component]
pub fn MissingSheet(desk: Desk) -> impl IntoView {
    let display = preferences::display();
    let markup = move || {
        let own = desk.read().map(|read| Outstanding::of(&read, display.get())).unwrap_or_default();
        html! {
            h2.title { "Still missing: " (text(desk.document.study.read().title())) }
            @if own == Outstanding::default() { p { "Nothing is missing, and nothing is assumed." } }
            (checklist("To find out or to correct", &own.errors))
            (checklist("Assumed: check each against its nameplate", &own.assumed))
            (checklist("To ask the operator", &own.unswitched))
        }
    };
    view! { <Controls /><Patched class="card document" markup /> }
}

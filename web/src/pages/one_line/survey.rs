//! Papers to take round the site: a blank data sheet, and the list of what is still missing.

use leptos::prelude::*;
use maud::{Markup, html};

use super::confirming::SETTINGS_TITLE;
use super::state::Desk;
use super::to_do::Outstanding;
use crate::calc::plant::survey::FORMS;
use crate::components::{Fixed, Group, LinkButton, Patched, PrintButton};
use crate::markup::{signatures, text};
use crate::pages::study::PlantProgress;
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

fn checklist<'a>(title: &str, remarks: impl ExactSizeIterator<Item = &'a String>) -> Markup {
    html! { @if remarks.len() > 0 { h3 { (title) } ul.checklist { @for words in remarks { li { span { (text(words)) } } } } } }
}

#[component]
pub fn MissingSheet(desk: Desk) -> impl IntoView {
    let display = preferences::display();
    let markup = move || {
        let results = desk.document.plant.calculated().map(|own| own.results);
        let own = desk.read().map(|read| Outstanding::of(&read, results.as_deref(), display.get())).unwrap_or_default();
        html! {
            h2.title { "Still missing: " (text(desk.document.study.read().title())) }
            @if own == Outstanding::default() { p { "Nothing is missing, and nothing is assumed." } }
            (checklist("To find out or to correct", own.errors.iter().map(|(_, words)| words)))
            (checklist("Could be higher", own.doubts.iter().map(|doubt| &doubt.words)))
            (checklist(SETTINGS_TITLE, own.settings.iter().map(|(_, words)| words)))
            (checklist("Assumed: check each against its nameplate", own.assumed.iter().map(|(_, words)| words)))
            (checklist("To ask the operator", own.unswitched.iter().map(|(_, words)| words)))
        }
    };
    view! { <Controls /><PlantProgress plant=desk.document.plant at_once=true /><Patched class="card document" markup /> }
}

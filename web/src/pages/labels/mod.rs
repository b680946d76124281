//! Labels and the report, for the open study or for the calculator's single case.

pub mod category;
pub mod preview;
mod printer;
mod printing;
mod report;
mod settings;
mod stale;

use leptos::prelude::*;
use serde_json::Value;

use super::confirm::OnceConfirmed;
use super::study::{Document, Library, OnceOpen, PlantProgress, StorageNotices, StudyField, WaitingEdits, begun};
use crate::calc::case::{examples, link};
use crate::calc::study::{Scenario, Study};
use crate::components::{Fault, Group, Tab, Tabs, Text, When};
use crate::editor::opening_case;
use crate::host;
use crate::route::Route;
use crate::shared::{self, Versions};
use printing::LabelSheets;
use report::{CalculationSheet, StudyReport};

const SINGLE: &str = "single";

/// The single case as a study of one location. Its name, particulars and label settings are remembered.
fn single(case: Value) -> Document {
    let read = |text: Option<String>| Study::from_json(&text?).ok();
    let mut study = read(host::recall(SINGLE)).unwrap_or_else(|| begun(Study::default()));
    // The case and its name are this tab's own. The settings are the device's.
    if let Some(latest) = read(host::recall_shared(SINGLE)) {
        (study.labels, study.report) = (latest.labels, latest.report);
    }
    let same_case = study
        .locations
        .first()
        .filter(|location| location.scenarios.first().is_some_and(|scenario| scenario.case == case));
    if same_case.is_none() {
        // A name or a date left from other equipment must not reach this label.
        (study.locations, study.assessment_date, study.printed) = Default::default();
        study.add("Equipment", Scenario::new("", case));
    }
    let seen = StoredValue::new(study.to_json());
    let document = Document::new(study);
    document.on_change(move || {
        let own = document.study.get_untracked();
        let text = own.to_json();
        let merged = Versions { seen: &seen.get_value(), own: &text, stored: &shared::stored(SINGLE) }.by_field();
        let mut latest = read(Some(merged)).unwrap_or_else(|| Study::clone(&own));
        latest.locations.clone_from(&own.locations);
        latest.assessment_date.clone_from(&own.assessment_date);
        latest.printed.clone_from(&own.printed);
        host::remember_shared(SINGLE, &latest.to_json());
        host::remember_in_tab(SINGLE, &text);
        seen.set_value(text);
    });
    document
}

#[component]
pub fn LabelsPage(route: Route, library: Library) -> impl IntoView {
    let page = move || {
        let (has_study, is_report) = (!library.document.study.read().is_empty(), route.section == "report");
        match opening_case(&route) {
            _ if has_study && route.get("case").is_none() => view! { <ForStudy library is_report /> }.into_any(),
            Ok(case) => view! { <ForCase library case has_study is_report /> }.into_any(),
            Err(text) => view! { <h1>"Labels and report"</h1><Fault text /> }.into_any(),
        }
    };
    view! { <OnceOpen library>{page()}</OnceOpen> }
}

#[component]
fn ForStudy(library: Library, is_report: bool) -> impl IntoView {
    let document = library.document;
    let body = move || match is_report {
        true => view! { <StudyReport document /> }.into_any(),
        false => view! { <LabelSheets document /> }.into_any(),
    };
    view! {
        <Group class="on-screen">
            <h1>"Labels and report"</h1>
            <Text tag="p" text=format!("For the study “{}”.", document.study.read().title()) />
            <StorageNotices library />
            <WaitingEdits library />
        </Group>
        <Sections query=String::new() report="Report" is_report />
        <PlantProgress plant=document.plant at_once=true />
        <When holds=move || !document.plant.is_pending()>{body()}</When>
    }
}

#[component]
fn ForCase(library: Library, case: Value, has_study: bool, is_report: bool) -> impl IntoView {
    let (document, query) = (single(case.clone()), format!("?case={}", link::encode(&case).unwrap_or_default()));
    let whose = match examples::example_name(&case) {
        Some(name) => format!("For the calculator’s example, “{name}”, which is not your equipment. "),
        None => "For the calculator’s case. ".to_owned(),
    };
    let body = match is_report {
        true => view! { <CalculationSheet document /> }.into_any(),
        false => view! {
            <OnceConfirmed case purpose="A label is made"><LabelSheets document asks_name=true /></OnceConfirmed>
        }
        .into_any(),
    };
    view! {
        <Group class="on-screen">
            <h1>"Labels and report"</h1>
            <p>{whose}{has_study.then(|| view! { <a href="#/labels">"Use the open study instead."</a> })}</p>
            <StorageNotices library />
        </Group>
        <Sections query report="Calculation sheet" is_report />
        {body}
    }
}

#[component]
fn Sections(query: String, report: &'static str, is_report: bool) -> impl IntoView {
    view! {
        <Tabs>
            <Tab label="Label sheets" href=format!("#/labels{query}") current=!is_report />
            <Tab label=report href=format!("#/labels/report{query}") current=is_report />
        </Tabs>
    }
}

/// The name of a single case's one location.
#[component]
fn EquipmentName(document: Document) -> impl IntoView {
    let rename = |study: &mut Study, name| {
        if let Some(location) = study.locations.first_mut() {
            std::sync::Arc::make_mut(location).name = name;
        }
    };
    view! {
        <StudyField document label="Equipment name" write=rename
            read=|study| study.locations.first().map_or("", |location| &location.name) />
    }
}

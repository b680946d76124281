//! Labels and the report, for the open study or for the calculator's single case.

pub mod preview;
mod printing;
mod report;
mod settings;
mod stale;

use leptos::prelude::*;
use serde_json::Value;

use super::confirm::ask_to_confirm;
use super::study::{Document, Library, waiting_edits};
use super::tabs;
use crate::calc::case::{link, presets};
use crate::calc::study::{Scenario, Study};
use crate::components::{fault, group, paragraph};
use crate::editor::opening_case;
use crate::host;
use crate::route::Route;

/// The single case as a study of one location. Its name, particulars and label settings are remembered.
fn single(case: Value) -> Document {
    let mut study = host::recall("single").and_then(|text| Study::from_json(&text).ok()).unwrap_or_default();
    let same_case = study
        .locations
        .first()
        .filter(|location| location.scenarios.first().is_some_and(|scenario| scenario.case == case));
    if same_case.is_none() {
        // A name or a date left from other equipment must not reach this label.
        (study.locations, study.assessment_date, study.printed) = Default::default();
        study.add("Equipment", Scenario::new("", case));
    }
    let document = Document::new(study);
    document.on_change(move || host::remember("single", &document.study.read_untracked().to_json()));
    document
}

pub fn labels(route: &Route, library: Library) -> AnyView {
    let route = route.clone();
    library.once_open(move || {
        let has_study = !library.document.study.read().locations.is_empty();
        let (document, query) = match opening_case(&route) {
            _ if has_study && route.get("case").is_none() => (library.document, String::new()),
            Ok(case) => (single(case.clone()), format!("?case={}", link::encode(&case).unwrap_or_default())),
            Err(reason) => {
                return view! { <h1>"Labels and report"</h1>{fault(reason)} }.into_any();
            }
        };
        let (is_single, is_report) = (!query.is_empty(), route.section == "report");
        let name = is_single.then(|| {
            document.text_field(
                "Equipment name",
                "text",
                |study| &study.locations[0].name,
                |study, text| std::sync::Arc::make_mut(&mut study.locations[0]).name = text,
            )
        });
        let case = is_single.then(|| document.study.read_untracked().locations[0].scenarios[0].case.clone());
        let whose = match case.as_ref().and_then(presets::example_name) {
            Some(name) => format!("For the calculator’s example, “{name}”, which is not your equipment. "),
            None => "For the calculator’s case. ".to_owned(),
        };
        let subject = match (is_single, has_study) {
            (false, _) => paragraph("", &format!("For the study “{}”.", document.study.read().title())),
            (true, false) => paragraph("", &whose),
            (true, true) => view! { <p>{whose}<a href="#/labels">"Use the open study instead."</a></p> }.into_any(),
        };
        let body = match is_report {
            true => report::report(document, name),
            false => case
                .and_then(|case| ask_to_confirm(&case, "A label is made"))
                .unwrap_or_else(|| printing::label_sheets(document, name)),
        };
        let sections = tabs(vec![
            ("Label sheets", format!("#/labels{query}"), !is_report),
            (if is_single { "Calculation sheet" } else { "Report" }, format!("#/labels/report{query}"), is_report),
        ]);
        view! {
            {group("on-screen", vec![view! { <h1>"Labels and report"</h1> }.into_any(), subject, library.notices(), (!is_single).then(|| waiting_edits(library)).into_any()])}
            {sections}
            {body}
        }
        .into_any()
    })
}

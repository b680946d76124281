//! Tells the calculator how its case stands among the other scenarios of the location that it was opened from.

use std::sync::Arc;

use arcstep_calc::{Outcome, Refusal};
use leptos::prelude::*;
use leptos::task::spawn_local;
use maud::{Markup, html};
use serde_json::Value;
use wasm_bindgen::prelude::*;

use super::library::{Library, Saving};
use crate::calc::calculate::evaluate;
use crate::calc::case::{Inputs, link};
use crate::calc::display::Display;
use crate::calc::study::{Assessment, Location, Scenario};
use crate::editor::Row;
use crate::markup::location::{errors, governing};
use crate::markup::protection::protective_equipment;
use crate::markup::trusted::Standing;
use crate::markup::{Severity, notice, text, warnings};
use crate::{host, preferences};

const NO_ADVICE: &str = "No advice: not every scenario of this location is known, and one of the others may be worse.";
/// The warnings that the calculator cannot give, since it has the case alone.
const OF_THE_LOCATION: [&str; 3] = ["distances-differ", "differs-from-import", "decayed-current"];
const ORPHANED: &str = "This is one scenario of a location that is not on this device. Another may be worse.";

/// The location as its study has it.
#[derive(Clone)]
struct Stored {
    location: Location,
    results: Vec<Result<Outcome, Refusal>>,
}

/// What is known of the row that was last asked about.
#[derive(Clone)]
enum Known {
    Reading,
    Orphaned,
    Found(Arc<Stored>),
}

/// Answers the calculator's questions, and tells it when to ask again.
pub fn offer_standings(library: Library) {
    let (last, arrivals) = (StoredValue::new(None::<(Row, Known)>), RwSignal::new(()));
    let look_up = move |row: Row| {
        last.set_value(Some((row.clone(), Known::Reading)));
        spawn_local(async move {
            let stored = |location: Location| Stored {
                results: location.scenarios.iter().map(Scenario::result).collect(),
                location,
            };
            let found = library
                .location_of(&row)
                .await
                .map_or(Known::Orphaned, |location| Known::Found(stored(location).into()));
            if last.read_value().as_ref().is_some_and(|(own, _)| *own == row) {
                last.set_value(Some((row, found)));
                arrivals.notify();
            }
        });
    };
    let describe = move |row: String, case: String| {
        let row = Row::parse(&row)?;
        match last.get_value().filter(|(own, _)| *own == row).map(|(_, known)| known) {
            Some(Known::Found(stored)) => {
                return Some(within(&row, (*stored).clone(), serde_json::from_str(&case).ok()?));
            }
            Some(Known::Orphaned) => return Some(orphaned()),
            Some(Known::Reading) => {}
            None => look_up(row),
        }
        None
    };
    let describe = Closure::<dyn Fn(String, String) -> JsValue>::new(move |row, case| {
        describe(row, case).map(Standing::send).unwrap_or_default()
    });
    let (describe, is_open) = (describe.into_js_value(), Memo::new(move |_| library.saving.get() != Saving::Opening));
    Effect::new(move || {
        library.document.study.track();
        library.changed_elsewhere.track();
        last.set_value(None);
        arrivals.notify();
    });
    Effect::new(move || {
        arrivals.track();
        if is_open.get() {
            host::offer_standings(&describe);
        }
    });
}

fn orphaned() -> Standing {
    Standing {
        brief: "Location: not known".into(),
        description: html! { p { (ORPHANED) } },
        clothing: notice(Severity::Caution, NO_ADVICE),
        is_orphaned: true,
    }
}

fn within(row: &Row, Stored { mut location, mut results }: Stored, case: Value) -> Standing {
    let (result, display) = (evaluate(&Inputs::read(&case)), preferences::current());
    let is_as_opened = |scenario: &Scenario| link::encode(&scenario.case).is_ok_and(|link| row.had(&link));
    let mut own = row.scenario;
    // If the study's row has changed meanwhile, both count.
    if !location.scenarios.get(own).is_some_and(is_as_opened) {
        own = results.len();
        location.scenarios.push(Scenario { name: "In the calculator".into(), ..Scenario::default() });
        results.push(result.clone());
    }
    location.scenarios[own].replace_case(case);
    results[own] = result;
    let assessment = Assessment::from_results(&location, results);
    let energy = assessment.worst.and_then(|worst| assessment.outcome(worst.energy_scenario));
    let brief = format!("Location: {}", energy.map_or("not known".into(), |outcome| display.energy(outcome)));
    Standing {
        brief: if location.scenarios.len() > 1 { brief } else { String::new() },
        description: description(&location, own, &assessment, display),
        clothing: match assessment.advice(&location) {
            Some(advice) => {
                html! { p { "For " (text(&location.name)) ", in its worst scenario." } (protective_equipment(&advice, display)) }
            }
            None => notice(Severity::Caution, NO_ADVICE),
        },
        is_orphaned: false,
    }
}

fn description(location: &Location, own: usize, assessment: &Assessment, display: Display) -> Markup {
    let scenario = &location.scenarios[own];
    let words = format!(
        "From the study: {}, scenario “{}”{}. Changes reach the study only when you save them. {}",
        location.name,
        scenario.title(),
        if scenario.maintenance { ", a maintenance mode" } else { "" },
        scenario.assumptions().unwrap_or_default()
    );
    html! {
        p { (text(words.trim_end())) }
        @if location.scenarios.len() > 1 { (governing(location, assessment, display)) }
        @if assessment.worst.is_none() && assessment.outcome(own).is_some() { (errors(assessment, 3)) }
        (warnings(assessment.warnings.iter().filter(|warning| OF_THE_LOCATION.contains(&warning.code))))
    }
}

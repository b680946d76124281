//! The location that the calculator's case is one scenario of. One scenario never stands for all of them.

use std::sync::Arc;

use arcstep_calc::{Outcome, Refusal};
use leptos::prelude::*;
use leptos::task::spawn_local;

use crate::calc::calculate::evaluate;
use crate::calc::case::link;
use crate::calc::display::Display;
use crate::calc::ppe::Advice;
use crate::calc::study::{Assessment, Location, Scenario};
use crate::components::html::{self, element};
use crate::components::location::governing;
use crate::components::protection::protective_equipment;
use crate::components::{button, group, markup, when};
use crate::editor::{Editor, Row};
use crate::{host, preferences};

/// The location as its study has it.
#[derive(Clone)]
struct Stored {
    location: Location,
    results: Vec<Result<Outcome, Refusal>>,
}

/// What the calculator's case stands for.
#[derive(Clone)]
pub enum Standing {
    /// A case of its own.
    Alone,
    /// A scenario, whose study is being read.
    Waiting,
    /// A scenario of a study that is not on this device, or no longer has its location.
    Orphaned,
    /// A scenario: its location with the calculator's case as scenario `own`.
    Within { location: Arc<Location>, own: usize, assessment: Arc<Assessment> },
}

/// Follows the row's location in its study. The outer `None` is for "not known yet".
fn stored(editor: Editor) -> RwSignal<Option<Option<Stored>>> {
    let (stored, changes, latest) = (RwSignal::new(None), RwSignal::new(()), StoredValue::new(0));
    let listener = window_event_listener_untyped("arcstep:studies", move |_| changes.notify());
    on_cleanup(move || listener.remove());
    Effect::new(move || {
        changes.track();
        let Some(row) = editor.row.get() else { return };
        host::load_pages();
        *latest.write_value() += 1;
        let number = latest.get_value();
        spawn_local(async move {
            let reply = host::settle(host::location_of(&row.to_string())).await.ok().and_then(|json| json.as_string());
            if latest.try_get_value() == Some(number) {
                stored.set(reply.map(|json| {
                    let location: Location = serde_json::from_str(&json).ok()?;
                    Some(Stored { results: location.inputs().iter().map(evaluate).collect(), location })
                }));
            }
        });
    });
    stored
}

/// Where in `location` the row still is as it was opened.
fn position(row: &Row, location: &Location) -> Option<usize> {
    link::encode(&location.scenarios.get(row.scenario)?.case).is_ok_and(|link| row.had(&link)).then_some(row.scenario)
}

pub fn standing(editor: Editor) -> Memo<Standing> {
    let stored = stored(editor);
    let judge = move |_: Option<&Standing>| {
        let Some(row) = editor.row.get() else { return Standing::Alone };
        let Some(stored) = stored.get() else { return Standing::Waiting };
        let Some(Stored { mut location, mut results }) = stored else { return Standing::Orphaned };
        let result = editor.calculation.get().result.clone();
        // If the study's row has changed meanwhile, both count.
        let own = position(&row, &location).unwrap_or_else(|| {
            location.scenarios.push(Scenario { name: "In the calculator".into(), ..Scenario::default() });
            results.push(result.clone());
            results.len() - 1
        });
        location.scenarios[own].replace_case(editor.draft.get());
        results[own] = result;
        let assessment = Arc::new(Assessment::from_results(&location, results));
        Standing::Within { location: Arc::new(location), own, assessment }
    };
    Memo::new_with_compare(judge, |_, _| true)
}

impl Standing {
    /// The location's energy in brief, where the case alone does not give it.
    pub fn in_brief(&self, display: Display) -> Option<String> {
        let energy = match self {
            Self::Alone => return None,
            Self::Within { location, .. } if location.scenarios.len() == 1 => return None,
            Self::Within { assessment, .. } => {
                assessment.worst.and_then(|worst| assessment.outcome(worst.energy_scenario))
            }
            Self::Waiting | Self::Orphaned => None,
        };
        Some(format!("Location: {}", energy.map_or("not known".into(), |outcome| display.energy(outcome))))
    }

    /// What to wear, for a case that has a result.
    pub fn clothing(&self, editor: Editor, display: Display) -> String {
        let now = editor.calculation.get();
        let (advice, heading) = match self {
            Self::Alone => {
                (now.outcome().map(|own| Advice::new(own.energy_j_cm2, std::slice::from_ref(&now.inputs))), None)
            }
            Self::Within { location, assessment, .. } => {
                (assessment.advice(location), Some(format!("For {}, in its worst scenario.", location.name)))
            }
            Self::Waiting => return element("p", "quiet", "Reading the location’s other scenarios…"),
            Self::Orphaned => (None, None),
        };
        match advice {
            Some(advice) => {
                heading.map(|heading| element("p", "", &heading)).unwrap_or_default()
                    + &protective_equipment(&advice, display)
            }
            None => element(
                "p",
                "notice hazard",
                "No advice: not every scenario of this location is known, and one of the others may be worse.",
            ),
        }
    }

    fn describe(&self, display: Display) -> String {
        let Self::Within { location, own, assessment } = self else {
            let words = match self {
                Self::Orphaned => {
                    "This is one scenario of a location that is not on this device. Another may be worse."
                }
                _ => "This is one scenario of a study.",
            };
            return element("p", "", words);
        };
        let scenario = &location.scenarios[*own];
        let words = format!(
            "From the study: {}, scenario “{}”{}. Changes reach the study only when you save them. {}",
            location.name,
            scenario.title(),
            if scenario.maintenance { ", a maintenance mode" } else { "" },
            scenario.assumptions().unwrap_or_default()
        );
        let others_fail = assessment.worst.is_none() && assessment.outcome(*own).is_some();
        let errors: Vec<String> =
            assessment.errors.iter().filter(|_| others_fail).map(|error| error.message.clone()).collect();
        let differ = assessment.warnings.iter().filter(|warning| warning.code == "distances-differ").cloned();
        let figures =
            if location.scenarios.len() > 1 { governing(location, assessment, display) } else { String::new() };
        element("p", "", words.trim_end())
            + &figures
            + &html::messages("errors", &errors, 3)
            + &html::warnings(&differ.collect::<Vec<_>>())
    }
}

pub fn notice(editor: Editor, standing: Memo<Standing>) -> AnyView {
    let display = preferences::display();
    when(Memo::new(move |_| editor.row.read().is_some()), move || {
        let is_edited = Memo::new(move |_| editor.row.read().as_ref().is_some_and(|row| !row.had(&editor.href(""))));
        let edited = when(is_edited, || {
            view! { <p class="caution">"These edits are not saved to the study yet."</p> }.into_any()
        });
        let cut_loose = when(Memo::new(move |_| matches!(*standing.read(), Standing::Orphaned)), move || {
            button("Use it as a case of its own", "small", move || editor.row.set(None))
        });
        group("notice origin", vec![markup("", move || standing.read().describe(display.get())), edited, cut_loose])
    })
}

//! The location that the calculator's case is one scenario of. One scenario never stands for all of them.

use std::sync::Arc;

use arcstep_calc::{Outcome, Refusal};
use leptos::prelude::*;
use leptos::task::spawn_local;
use maud::{Markup, html};

use crate::calc::calculate::evaluate;
use crate::calc::case::link;
use crate::calc::display::Display;
use crate::calc::ppe::Advice;
use crate::calc::study::{Assessment, Location, Scenario};
use crate::components::{Button, Group, Patched, Text, When};
use crate::editor::{Editor, Row};
use crate::markup::location::{errors, governing};
use crate::markup::protection::protective_equipment;
use crate::markup::{Severity, notice, text, warnings};
use crate::{host, preferences};

const NO_ADVICE: &str = "No advice: not every scenario of this location is known, and one of the others may be worse.";
const ORPHANED: &str = "This is one scenario of a location that is not on this device. Another may be worse.";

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
    pub fn clothing(&self, editor: Editor, display: Display) -> Markup {
        let now = editor.calculation.get();
        let advice = match self {
            Self::Alone => {
                now.outcome().and_then(|own| Advice::new(own.energy_j_cm2, std::slice::from_ref(&now.inputs)))
            }
            Self::Within { location, assessment, .. } => assessment.advice(location),
            Self::Waiting => return html! { p.quiet { "Reading the location’s other scenarios…" } },
            Self::Orphaned => None,
        };
        let Some(advice) = advice else { return notice(Severity::Caution, NO_ADVICE) };
        html! {
            @if let Self::Within { location, .. } = self { p { "For " (text(&location.name)) ", in its worst scenario." } }
            (protective_equipment(&advice, display))
        }
    }

    fn describe(&self, display: Display) -> Markup {
        let (location, own, assessment) = match self {
            Self::Within { location, own, assessment } => (location, *own, assessment),
            Self::Orphaned => return html! { p { (ORPHANED) } },
            Self::Alone | Self::Waiting => return html! { p { "This is one scenario of a study." } },
        };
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
            (warnings(assessment.warnings.iter().filter(|warning| warning.code == "distances-differ")))
        }
    }
}

#[component]
pub fn OriginNotice(standing: Memo<Standing>) -> impl IntoView {
    let (editor, display) = (Editor::here(), preferences::display());
    view! {
        <When holds=move || editor.row.read().is_some()><Group class="notice origin">
            <Patched markup=move || standing.read().describe(display.get()) />
            <When holds=move || editor.row.read().as_ref().is_some_and(|row| !row.had(&editor.href("")))>
                <Text tag="p" class="caution" text="These edits are not saved to the study yet." />
            </When>
            <When holds=move || matches!(*standing.read(), Standing::Orphaned)>
                <Button label="Use it as a case of its own" class="small" on_click=move || editor.row.set(None) />
            </When>
        </Group></When>
    }
}

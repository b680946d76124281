//! The drawing or the chart that a step of the walk-through bears on.

use leptos::prelude::*;
use maud::html;

use super::walk_through::Walk;
use crate::calc::case::Choice;
use crate::calc::trace::{Current, Topic};
use crate::charts::CaseChart;
use crate::charts::catalogue::{self, Entry};
use crate::components::{Patched, dynamic};
use crate::editor::Editor;
use crate::markup::{electrodes, text};
use crate::pages::calculator::SideView;

/// The charts that suit a step, the best first.
fn charts_for(topic: Topic, current: Option<Current>) -> Vec<Entry> {
    let distance = match current {
        Some(Current::Full) => catalogue::DISTANCE_AT_FULL,
        Some(Current::Reduced) => catalogue::DISTANCE_AT_REDUCED,
        None => catalogue::DISTANCE,
    };
    match topic {
        Topic::ArcingCurrent | Topic::ReducedCurrent | Topic::Duration => {
            vec![catalogue::TIME_CURRENT, catalogue::DURATION]
        }
        Topic::AnchorEnergies | Topic::Variation => vec![catalogue::DURATION],
        Topic::Energy if current == Some(Current::Full) => vec![catalogue::VOLTAGE, distance],
        Topic::Energy | Topic::AnchorBoundaries | Topic::ArcEnergy | Topic::NormalizedEnergy | Topic::Tolerance => {
            vec![distance]
        }
        Topic::Stage => vec![catalogue::STAGES],
        Topic::Supply => vec![catalogue::WORST_CASE],
        _ => Vec::new(),
    }
}

#[component]
pub fn Picture(walk: Walk) -> impl IntoView {
    let subject = Memo::new(move |_| walk.with_step(|_, step| Some((step.topic, step.current()))));
    let picture = move |(topic, current)| {
        let now = walk.editor.calculation.get_untracked();
        let applies = |entry: &Entry| now.outcome().is_some_and(|outcome| (entry.applies)(&now.inputs, outcome));
        match charts_for(topic, current).into_iter().find(applies) {
            Some(of) => view! { <CaseChart of /> }.into_any(),
            None if topic == Topic::AnchorCurrents => view! { <LargeElectrodes /> }.into_any(),
            None => view! { <SideView current /> }.into_any(),
        }
    };
    dynamic(move || subject.get().map(picture))
}

#[component]
fn LargeElectrodes() -> impl IntoView {
    let editor = Editor::here();
    let markup = move || {
        let drawn = editor.calculation.get().answered().and_then(|(inputs, _)| inputs.equipment.electrodes);
        html! { @if let Some(one) = drawn { (electrodes::drawing(one)) p { (one.label()) ". " (text(one.found_in())) } } }
    };
    view! { <Patched class="large-drawing" markup /> }
}

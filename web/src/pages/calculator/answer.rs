//! The cards of a case that has a result.

use leptos::prelude::*;
use maud::{Markup, html};

use super::origin::Standing;
use super::remedies::WhatWouldItTake;
use crate::calc::display::Display;
use crate::calc::ppe::Advice;
use crate::calc::trace::Working;
use crate::charts::{CaseChart, catalogue};
use crate::components::{Card, Group, LinkButton, Live, Patched, PrintButton, When, dynamic};
use crate::editor::Editor;
use crate::markup::protection::protective_equipment;
use crate::markup::side_view::side_view;
use crate::markup::{Severity, details, facts, notice, steps};
use crate::preferences;

#[component]
pub fn Answer(standing: Memo<Option<Standing>>) -> impl IntoView {
    let (editor, display) = (Editor::here(), preferences::display());
    let own_clothing = move || {
        let now = editor.calculation.get();
        let advice = now.outcome().and_then(|own| Advice::new(own.energy_j_cm2, std::slice::from_ref(&now.inputs)));
        advice.map(|advice| protective_equipment(&advice, display.get())).unwrap_or_default()
    };
    let is_estimate = editor.flag(|now| now.outcome().is_some_and(|outcome| !outcome.upper_bound));
    view! {
        <Group class="pair">
            <Card title="Result"><Details /><When holds=is_estimate><SideView /></When></Card>
            <Card title="Protective equipment">
                <Patched markup=move || standing.get().map_or_else(own_clothing, |location| location.clothing) />
            </Card>
        </Group>
        <When holds=is_estimate><Charts /><WhatWouldItTake /></When>
        <Steps />
    }
}

#[component]
fn Details() -> impl IntoView {
    let (editor, display) = (Editor::here(), preferences::display());
    let markup = move || {
        let now = editor.calculation.get();
        now.outcome().map(|outcome| details::warned_details(outcome, display.get())).unwrap_or_default()
    };
    view! { <Patched markup /> }
}

#[component]
fn SideView() -> impl IntoView {
    let (editor, display) = (Editor::here(), preferences::display());
    let draw = move |width: f64| {
        let now = editor.calculation.get();
        let drawn =
            now.answered().and_then(|(inputs, outcome)| side_view(&inputs, outcome.boundary_mm, display.get(), width));
        drawn.unwrap_or_default()
    };
    view! { <Live class="drawn" fits_width=true draw /> }
}

/// After a search, the steps and the charts are not for the current and the electrodes in the form.
fn worst_case_notice(editor: Editor, parts: &str) -> Markup {
    let say = |place| notice(Severity::Note, &format!("The {parts} are for the worst case: {place}."));
    editor.calculation.get().outcome().and_then(details::worst_place).map(say).unwrap_or_default()
}

#[component]
fn Charts() -> impl IntoView {
    let editor = Editor::here();
    view! {
        <Card title="Charts">
            <Patched markup=move || worst_case_notice(editor, "charts") />
            <Group class="pair">{catalogue::ALL.into_iter().map(|of| view! { <CaseChart of /> }).collect_view()}</Group>
        </Card>
    }
}

#[component]
fn Steps() -> impl IntoView {
    let editor = Editor::here();
    let given = move |_: f64| {
        html! { (facts(&editor.draft.with(|case| Display::STANDARD.inputs(case)))) (worst_case_notice(editor, "steps")) }
    };
    let count = Memo::new(move |_| editor.calculation.get().working().map_or(0, |working| working.steps.len()));
    view! {
        <Card title="Steps">
            <Group class="row actions steps">
                <LinkButton label="Walk through them" class="small" href=move || editor.href("#/learn/walk-through?") />
                <LinkButton label="Symbols" class="small plain" href="#/learn/glossary" />
                <PrintButton class="small plain" />
            </Group>
            <Live class="step" draw=given />
            {dynamic(move || (0..count.get()).map(|index| view! { <StepTable index /> }).collect_view())}
        </Card>
    }
}

#[component]
fn StepTable(index: usize) -> impl IntoView {
    let editor = Editor::here();
    let table = move |working: &Working| Some(steps::step_table(working, working.steps.get(index)?, &steps::PLAIN));
    view! { <Live class="step" draw=move |_: f64| editor.calculation.get().working().and_then(table).unwrap_or_default() /> }
}

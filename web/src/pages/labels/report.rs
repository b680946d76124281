//! The report of a study, or the calculation sheet of one case, for the browser's own print.

use leptos::prelude::*;

use super::EquipmentName;
use super::report_text::{calculation_sheet, study_report};
use crate::components::{Group, Patched, PrintButton, Select, offers};
use crate::pages::study::{Document, Particulars};
use crate::preferences;

/// More than this many locations' steps at once is more than a tablet can lay out.
const STEPS_AT_ONCE: usize = 25;

/// Its children come before the study's particulars.
#[component]
fn Controls(document: Document, children: Children) -> impl IntoView {
    view! {
        <Group class="card on-screen">
            <Group class="fields inline">{children()}<Particulars document /></Group>
            <Group class="row">
                <PrintButton />
                <p class="quiet">"Choose Letter or A4, or save as PDF, in the print dialog."</p>
            </Group>
        </Group>
    }
}

#[component]
pub fn CalculationSheet(document: Document) -> impl IntoView {
    let display = preferences::display();
    view! {
        <Controls document><EquipmentName document /></Controls>
        <Patched class="card document"
            markup=move || calculation_sheet(&document.study.read(), display.get()).unwrap_or_default() />
    }
}

#[component]
pub fn StudyReport(document: Document) -> impl IntoView {
    let (display, steps_from) = (preferences::display(), RwSignal::new(String::new()));
    let count = untrack(|| document.all().len());
    let batch = |from: usize| match count <= STEPS_AT_ONCE {
        true => (from.to_string(), "For every location".to_owned()),
        false => (from.to_string(), format!("For locations {} to {}", from + 1, count.min(from + STEPS_AT_ONCE))),
    };
    let none = (String::new(), "Left out".to_owned());
    let options = offers([none].into_iter().chain((0..count).step_by(STEPS_AT_ONCE).map(batch)));
    let markup = move || {
        let with_steps = steps_from.get().parse().map_or(0..0, |from: usize| from..from + STEPS_AT_ONCE);
        study_report(&document.study.read(), document.plant.calculated(), &document.all(), with_steps, display.get())
    };
    view! {
        <Controls document><Select label="Full steps" options chosen=steps_from on_choose=steps_from /></Controls>
        <Patched class="card document" markup />
    }
}

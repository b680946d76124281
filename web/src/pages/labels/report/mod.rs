//! The report of a study, or the calculation sheet of one case, for the browser's own print.

mod basis;
mod controls;
mod front;
mod locations;
mod sections;
mod sheet;
mod summary;

use leptos::prelude::*;

use super::EquipmentName;
use crate::components::{Group, Patched, PrintButton, When};
use crate::pages::study::{Document, Particulars};
use crate::preferences;
use controls::ReportControls;
use sections::{SECTIONS, Subject};

/// More than this many locations' steps at once is more than a tablet can lay out.
const STEPS_AT_ONCE: usize = 25;

#[component]
fn PrintRow() -> impl IntoView {
    view! {
        <Group class="row">
            <PrintButton />
            <p class="quiet">"Choose Letter or A4, or save as PDF, in the print dialog."</p>
        </Group>
    }
}

#[component]
pub fn CalculationSheet(document: Document) -> impl IntoView {
    let display = preferences::display();
    view! {
        <Group class="card on-screen">
            <Group class="fields inline"><EquipmentName document /><Particulars document /></Group>
            <PrintRow />
        </Group>
        <Patched class="card document"
            markup=move || sheet::calculation_sheet(&document.study.read(), display.get()).unwrap_or_default() />
    }
}

#[component]
pub fn StudyReport(document: Document) -> impl IntoView {
    let (display, steps_from) = (preferences::display(), RwSignal::new(String::new()));
    // Typing on the cover must not draw every chart again, so only the front follows the particulars.
    let contents = Memo::new(move |_| sections::included(&document.study.read()));
    let changed = Memo::new(move |_| document.layout.get());
    let section = move |section: &'static sections::Section| {
        let markup = move || {
            let with_steps = steps_from.get().parse().map_or(0..0, |from: usize| from..from + STEPS_AT_ONCE);
            let (plant, contents, display) = (document.plant.calculated(), contents.get(), display.get());
            let (study, all) = (document.study.get_untracked(), untrack(|| document.all()));
            if section.has_particulars {
                document.study.track()
            } else {
                changed.track()
            }
            section.markup(&Subject {
                study: &study,
                plant: plant.as_ref(),
                all: &all,
                contents: &contents,
                with_steps,
                display,
            })
        };
        view! { <When holds=move || contents.read().contains(&section.key)><Patched markup /></When> }
    };
    view! {
        <Group class="card on-screen"><ReportControls document steps_from /><PrintRow /></Group>
        <Group class="report">{SECTIONS.iter().map(section).collect_view()}</Group>
    }
}

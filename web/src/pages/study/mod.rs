//! The Study page: many locations in a grid, with import, export and a summary.

mod cell;
mod columns;
mod comparison;
mod document;
mod files;
mod grid;
mod import;
mod incoming;
mod library;
mod order;
mod particulars;
mod plant;
mod questions;
mod reading;
mod remembered;
mod row;
mod selected;
mod standing;
mod storage;
mod task;
mod waiting;

use leptos::prelude::*;

use crate::calc::study::Study;
use crate::calc::study::sample::sample_plant;
use crate::components::{Alert, Button, Card, Disclosure, Group, LinkButton, Patched, Tab, Tabs, When};
use crate::markup::summary::summary;
use crate::pages::one_line::OneLine;
use crate::preferences;
use crate::route::Route;
use comparison::Comparison;
pub use document::Document;
use files::{ExportButtons, TemplateButton};
pub use files::{ShareButton, file_name, save_json};
use grid::StudyGrid;
pub use grid::UndoRedo;
use import::ImportButton;
use incoming::Incoming;
pub use library::{Library, begun};
pub use particulars::{DateField, Particulars, StudyField};
pub use plant::{Calculated, PlantProgress, ReadPlant};
use storage::EvictionNotice;
pub use storage::{Chooser, OnceOpen, SaveFailure, StorageNotices};
pub use task::{Progress, Task};
pub use waiting::WaitingEdits;

const LISTED: usize = 15;
const COMPARISON: &str = "second-opinion";
/// Each with the start of its sections.
const TABS: [(&str, &str); 5] = [
    ("Locations", ""),
    ("One-line", "one-line"),
    ("Coordination", "one-line/coordination"),
    ("Checks and remedies", "one-line/remedies"),
    ("Second opinion", COMPARISON),
];

#[component]
pub fn StudyPage(route: Route, library: Library) -> impl IntoView {
    let (document, task) = (library.document, Task::new());
    let current = TABS.iter().rposition(|(_, section)| route.section.starts_with(section));
    let tab = move |(index, (label, section)): (usize, (&'static str, &'static str))| {
        let (href, current) = (format!("#/study/{section}").trim_end_matches('/').to_owned(), current == Some(index));
        let applies = move || section != COMPARISON || current || document.study.read().has_second_opinion();
        view! { <When holds=applies><Tab label href=href.clone() current /></When> }
    };
    let route = StoredValue::new(route);
    let section = move || match route.get_value() {
        route if route.section.starts_with("one-line") => view! { <OneLine route document task /> }.into_any(),
        route if route.section == COMPARISON => view! { <Comparison document /> }.into_any(),
        route => view! { <Locations route library task /> }.into_any(),
    };
    view! {
        <OnceOpen library>
            <Group class="on-screen">
                <Group class="study-head">
                    <h1 prop:textContent=move || document.study.read().title().to_owned()></h1>
                    <Group class="row actions">
                        <Chooser library />
                        <Button label="New study" class="plain" on_click=move || library.create(begun(Study::default())) />
                        <Button label="Sample plant" class="plain" on_click=move || library.create(begun(sample_plant())) />
                        <ImportButton library task />
                    </Group>
                </Group>
                <Progress task />
                <Alert message=task.fault />
                <StorageNotices library />
            </Group>
            <Tabs>{TABS.into_iter().enumerate().map(tab).collect_view()}</Tabs>
            {section()}
            <Group class="on-screen"><EvictionNotice library /></Group>
        </OnceOpen>
    }
}

#[component]
fn Locations(route: Route, library: Library, task: Task) -> impl IntoView {
    let document = library.document;
    let has_rows = move || !document.study.read().is_empty();
    view! {
        <Incoming route library />
        <WaitingEdits library />
        <PlantProgress plant=document.plant at_once=true />
        <section class="card">
            <Disclosure summary="Site, author, date and assumptions">
                <Group class="fields inline"><Particulars document /></Group>
            </Disclosure>
            <StudyGrid library />
            <When holds=move || !has_rows() && library.unreadable.read().is_none()><HowToStart /></When>
        </section>
        <When holds=move || has_rows() && !document.plant.is_pending()><Summary document /></When>
        <When holds=has_rows><SaveAndExport library task /></When>
    }
}

#[component]
fn HowToStart() -> impl IntoView {
    view! {
        <Group class="empty">
            <p>
                <a href="#/study/one-line">"Draw the one-line"</a>", import your spreadsheet or another program’s table, open the sample plant, "
                "or add a location and paste a block of cells."
            </p>
            <TemplateButton />
        </Group>
    }
}

#[component]
fn Summary(document: Document) -> impl IntoView {
    let display = preferences::display();
    view! { <Card title="Summary"><Patched markup=move || summary(&document.all(), display.get(), LISTED) /></Card> }
}

#[component]
fn SaveAndExport(library: Library, task: Task) -> impl IntoView {
    view! {
        <Card title="Save and export"><Group class="row">
            <LinkButton label="Labels and report" class="primary" href="#/labels" />
            <ExportButtons document=library.document task />
            <Button label="Delete study" class="plain" on_click=move || library.delete() />
        </Group></Card>
    }
}

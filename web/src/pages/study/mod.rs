//! The Study page: many locations in a grid, with import, export and a summary.

mod cell;
mod columns;
mod document;
mod files;
mod grid;
mod import;
mod incoming;
mod library;
mod order;
mod particulars;
mod plant;
mod reading;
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
pub use document::Document;
use files::{ExportButtons, TemplateButton};
pub use files::{file_name, save_json};
use grid::StudyGrid;
pub use grid::UndoRedo;
use import::ImportButton;
use incoming::Incoming;
pub use library::Library;
pub use particulars::{DateField, Particulars, StudyField};
pub use plant::{Calculated, PlantProgress, ReadPlant};
use storage::{Chooser, EvictionNotice};
pub use storage::{OnceOpen, SaveFailure, StorageNotices};
pub use task::{Progress, Task};
pub use waiting::WaitingEdits;

const LISTED: usize = 15;
/// Each with the start of its sections.
const TABS: [(&str, &str); 4] = [
    ("Locations", ""),
    ("One-line", "one-line"),
    ("Coordination", "one-line/coordination"),
    ("Checks and remedies", "one-line/remedies"),
];

#[component]
pub fn StudyPage(route: Route, library: Library) -> impl IntoView {
    let (document, task) = (library.document, Task::new());
    let current = TABS.iter().rposition(|(_, section)| route.section.starts_with(section));
    let tab = move |(index, (label, section)): (usize, (&'static str, &str))| {
        view! { <Tab label href=format!("#/study/{section}").trim_end_matches('/').into() current=current == Some(index) /> }
    };
    let (on_one_line, route) = (route.section.starts_with("one-line"), StoredValue::new(route));
    let section = move || match on_one_line {
        true => view! { <OneLine route=route.get_value() document task /> }.into_any(),
        false => view! { <Locations route=route.get_value() library task /> }.into_any(),
    };
    view! {
        <OnceOpen library>
            <Group class="on-screen">
                <Group class="study-head">
                    <h1 prop:textContent=move || document.study.read().title().to_owned()></h1>
                    <Group class="row actions">
                        <Chooser library />
                        <Button label="New study" on_click=move || library.create(Study::default()) />
                        <Button label="Sample plant" on_click=move || library.create(sample_plant()) />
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
                <a href="#/study/one-line">"Draw the one-line"</a>", import your spreadsheet (CSV, TSV or XLSX), open the sample plant, "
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
            <ExportButtons document=library.document task />
            <LinkButton label="Labels and report" href="#/labels" />
            <Button label="Delete study" on_click=move || library.delete() />
        </Group></Card>
    }
}

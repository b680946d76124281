//! The one-line: a plant that draws itself, with its editor and the work behind each bus.

mod backing;
mod bus_panel;
mod canvas;
mod card;
mod checks;
mod confirming;
mod coordination;
mod device_panel;
mod diagram;
mod element_panel;
pub mod exhibit;
mod finder;
mod gestures;
mod inspector;
mod layout;
mod paper;
mod remedies;
mod replay;
pub mod report;
mod scenarios;
mod scene;
mod state;
mod survey;
mod symbols;
mod to_do;
mod tools;
mod work;

use std::sync::Arc;

use leptos::prelude::*;

use super::study::{Document, PlantProgress, Task, file_name, save_json};
use crate::calc::plant::editing;
use crate::calc::study::sample::sample_plant;
use crate::components::{Button, Card, Group, LinkButton, When};
use crate::route::Route;
use canvas::Canvas;
use coordination::CoordinationPage;
pub use finder::Finder;
use inspector::Inspector;
use paper::{PrintedDiagram, save_svg};
use remedies::ChecksAndRemedies;
use replay::Replay;
use scenarios::Scenarios;
use state::Desk;
use survey::{DataSheet, MissingSheet};
use to_do::ToDo;
use tools::Tools;
use work::Work;

/// Opens the one-line on a bus.
pub fn bus_link(document: Document, name: &str) -> String {
    let position = document.plant.read.get().and_then(|read| read.model.buses.iter().position(|bus| bus.name == name));
    format!("#/study/one-line{}", position.map(|bus| format!("?bus={bus}")).unwrap_or_default())
}

#[component]
pub fn OneLine(route: Route, document: Document, task: Task) -> impl IntoView {
    if route.section == "one-line/data-sheet" {
        return view! { <DataSheet /> }.into_any();
    }
    let desk = Desk::new(document, route.get("bus").and_then(|bus| bus.parse().ok()));
    let has_plant = move || document.study.read().plant().is_some();
    let page = move || match route.section.as_str() {
        "one-line/print" => view! { <PrintedDiagram desk /> }.into_any(),
        "one-line/missing" => view! { <MissingSheet desk /> }.into_any(),
        "one-line/coordination" => {
            view! { <CoordinationPage desk device=route.get("device").and_then(|own| own.parse().ok()) /> }.into_any()
        }
        "one-line/remedies" => view! { <ChecksAndRemedies desk task /> }.into_any(),
        _ => view! { <Workbench desk task /> }.into_any(),
    };
    view! {
        <When holds=has_plant>{page()}</When>
        <When holds=move || !has_plant()><Start desk task /></When>
    }
    .into_any()
}

#[component]
fn Workbench(desk: Desk, task: Task) -> impl IntoView {
    view! {
        <Group class="one-line">
            <Group class="board">
                <section class="card" aria-label="One-line diagram">
                    <Tools desk />
                    <Canvas desk />
                    <PlantProgress plant=desk.document.plant />
                    <Replay desk />
                </section>
            </Group>
            <Inspector desk />
            <Group class="outputs">
                <ToDo desk />
                <Scenarios desk />
                <Work desk />
                <Papers desk task />
            </Group>
        </Group>
    }
}

#[component]
fn Start(desk: Desk, task: Task) -> impl IntoView {
    let start = move || {
        desk.document.change(&|study| study.set_plant(Some(Arc::new(editing::new_plant().into()))));
        desk.select_bus(0);
    };
    view! {
        <section class="card empty">
            <h2>"Draw the one-line once, and get every bus"</h2>
            <p>
                "Start from the utility, and add each transformer and feeder from its nameplate. "
                "Or import a feeder schedule, a row to a bus."
            </p>
            <Group class="row">
                <Button label="Start from the utility" class="primary" on_click=start />
                <SurveyPapers task />
            </Group>
        </section>
    }
}

#[component]
fn SurveyPapers(task: Task) -> impl IntoView {
    let template =
        move || task.save_table("schedule", sample_plant().into(), "xlsx", "arcstep-schedule-template".into());
    view! {
        <LinkButton label="Blank data sheet" class="plain" href="#/study/one-line/data-sheet" />
        <Button label="Schedule template" class="plain" on_click=template />
    }
}

#[component]
fn Papers(desk: Desk, task: Task) -> impl IntoView {
    let display = crate::preferences::display();
    let export = move || {
        let study = desk.document.study.get_untracked();
        task.save_table("schedule", study.clone(), "xlsx", file_name(&study, " schedule"));
    };
    view! {
        <Card title="Print and export"><Group class="row">
            <LinkButton label="Labels and report" class="primary" href="#/labels" />
            <LinkButton label="Print the diagram" class="plain" href="#/study/one-line/print" />
            <When holds=move || !desk.document.plant.is_pending()>
                <Button label="Save as SVG" class="plain" on_click=move || save_svg(desk, display.get_untracked()) />
            </When>
            <Button label="Save as a file" class="plain" on_click=move || save_json(&desk.document.study.read_untracked()) />
            <Button label="Export the schedule" class="plain" on_click=export />
            <LinkButton label="What is still missing" class="plain" href="#/study/one-line/missing" />
            <SurveyPapers task />
        </Group></Card>
    }
}

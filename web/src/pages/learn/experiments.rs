//! What a lesson can show of its case.

use leptos::prelude::*;
use maud::{Markup, html};
use serde_json::Value;

use crate::calc::case::{Electrodes, Input, Inputs, editing};
use crate::calc::compare::compare;
use crate::calc::curves::{Varied, sweep};
use crate::calc::digits::significant;
use crate::calc::display::Display;
use crate::calc::learn::withdrawn::{
    blast_pressure_lb_ft2, hazard_risk_category, tabulated_boundary_ft, task_categories,
};
use crate::calc::methods::Method;
use crate::calc::solve::geometric;
use crate::calc::study::{Scenario, Study};
use crate::calc::trace::DataTable;
use crate::calc::units::Unit;
use crate::charts::{Axis, CaseChart, Chart, Figure, Tone, catalogue, comparison};
use crate::components::{Patched, Reader};
use crate::editor::{Calculation, Editor};
use crate::form::ElectrodePicker;
use crate::markup::{Severity, facts, notice, table};
use crate::pages::labels::preview::preview;
use crate::pages::study::begun;
use crate::{host, preferences};

#[derive(Clone, Copy)]
pub enum Exhibit {
    Chart(catalogue::Entry),
    /// By the methods with these ids.
    ArcingCurrents(&'static [&'static str]),
    MethodsByVoltage,
    WhatChanged,
    Electrodes,
    Label,
    Withdrawn,
}

#[component]
pub fn Shown(exhibit: Exhibit) -> impl IntoView {
    let (editor, display) = (Editor::here(), preferences::display());
    let entries = move || editor.draft.with(compare);
    let chart = match exhibit {
        Exhibit::ArcingCurrents(methods) => {
            Reader::new(move || Some(arcing_currents(&editor.draft.get(), methods, display.get())))
        }
        Exhibit::MethodsByVoltage => {
            Reader::new(move || Some(comparison::curves(&entries(), Varied::Voltage, display.get())))
        }
        Exhibit::WhatChanged => Reader::new(move || comparison::what_changed(&entries(), display.get())),
        Exhibit::Chart(of) => return view! { <CaseChart of /> }.into_any(),
        Exhibit::Electrodes => return view! { <ElectrodePicker /> }.into_any(),
        Exhibit::Label => return view! { <ExampleLabel /> }.into_any(),
        Exhibit::Withdrawn => {
            let markup = move || withdrawn_figures(&editor.calculation.get(), display.get()).unwrap_or_default();
            return view! { <Patched markup /> }.into_any();
        }
    };
    view! { <Figure chart /> }.into_any()
}

fn arcing_currents(case: &Value, methods: &[&str], display: Display) -> Chart {
    let mut chart = Chart::new(
        "Arcing current against bolted current",
        Axis::new("Bolted current", Unit::KA, display),
        Axis::new("Arcing current", Unit::KA, display),
    );
    chart.line("Equal to the bolted current", Tone::Guide, vec![(0.0, 0.0), (65.0, 65.0)]);
    for (method, index) in methods.iter().filter_map(|id| Method::named(id)).zip(0..) {
        let mut case = case.clone();
        editing::choose(&mut case, Input::Method, method.id);
        let estimates = sweep(&Inputs::read(&case), Varied::Current, geometric(1.0, 65.0, 30));
        let points = estimates.iter().map(|(ka, estimate)| (*ka, estimate.full.arcing_current_ka)).collect();
        chart.line(method.name, Tone::Series(index), points);
    }
    chart
}

#[component]
pub fn ExampleLabel() -> impl IntoView {
    let editor = Editor::here();
    let drawn = preview(Reader::new(move || -> Box<dyn FnOnce() -> String> {
        let mut study = begun(Study::default());
        study.add("Classroom example", Scenario::new("", editor.draft.get()));
        study.labels.stock = "custom".into();
        Box::new(move || format!(r#"{{"today":"{}","study":{}}}"#, host::today(), study.to_json()))
    }));
    let markup = move || match drawn.get() {
        Some(Ok(drawn)) if drawn.pages == 0 => notice(Severity::Note, &drawn.problems.concat()),
        Some(Ok(drawn)) => drawn.svg.markup(),
        Some(Err(reason)) => notice(Severity::Error, &reason),
        None => Markup::default(),
    };
    view! { <Patched class="sheet-preview single" markup /> }
}

fn withdrawn_figures(now: &Calculation, display: Display) -> Option<Markup> {
    let (outcome, equipment) = (now.outcome()?, &now.inputs.equipment);
    let kv = equipment.voltage_kv?;
    let category =
        |category: Option<usize>| category.map_or("Not acceptable".to_owned(), |number| format!("Category {number}"));
    let tabulated = tabulated_boundary_ft(kv, equipment.electrodes.is_some_and(Electrodes::is_enclosed));
    let pressure = blast_pressure_lb_ft2(outcome.full.arcing_current_ka, equipment.working_distance_mm?);
    let figures = [
        ("Hazard/risk category", category(hazard_risk_category(outcome.energy_j_cm2))),
        ("Boundary by the table", tabulated.map_or("Not in the table".into(), |feet| format!("{feet} ft"))),
        ("Boundary by the 2018 model", display.boundary(outcome.boundary_mm)),
        ("Blast pressure", format!("{} lb/ft²", significant(pressure, 3))),
    ];
    let tasks = task_categories(kv, outcome.energy_j_cm2).map(|(task, number)| vec![task.to_owned(), category(number)]);
    Some(html! {
        (notice(Severity::Error, "Withdrawn or unvalidated. For history only: do not use these for work or on a label."))
        (facts(&figures))
        (table(&DataTable::new(&["Task", "By the task table"], tasks.into())))
    })
}

//! The exhibits that only lessons have.

use leptos::prelude::*;

use crate::calc::case::Electrodes;
use crate::calc::compare::compare;
use crate::calc::curves::sweep;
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
use crate::charts::{Axis, Chart, Tone, catalogue, figure};
use crate::components::html::{self, element};
use crate::components::{Reader, markup};
use crate::editor::{Calculation, Editor};
use crate::form::electrode_picker;
use crate::pages::compare::{curves, what_changed};
use crate::pages::labels::preview::preview;
use crate::{host, preferences};

fn chart(editor: Editor, build: fn(&serde_json::Value, Display) -> Option<Chart>) -> AnyView {
    let display = preferences::display();
    figure(Reader::new(move || build(&editor.draft.get(), display.get())))
}

/// The arcing current by each of `methods`, against the bolted current.
fn arcing_currents(case: &serde_json::Value, methods: &[&str], display: Display) -> Chart {
    let mut chart = Chart::new(
        "Arcing current against bolted current",
        Axis::new("Bolted current", Unit::KA, display),
        Axis::new("Arcing current", Unit::KA, display),
    );
    chart.line("Equal to the bolted current", Tone::Guide, vec![(0.0, 0.0), (65.0, 65.0)]);
    for (method, index) in methods.iter().filter_map(|id| Method::named(id)).zip(0..) {
        let mut case = case.clone();
        crate::calc::case::draft::choose(&mut case, "method", method.id);
        let outcomes = sweep(&crate::calc::case::Inputs::read(&case), "bolted_current_ka", geometric(1.0, 65.0, 30));
        chart.line(
            method.name,
            Tone::Series(index),
            outcomes.iter().map(|(ka, outcome)| (*ka, outcome.full.arcing_current_ka)).collect(),
        );
    }
    chart
}

pub fn arcing_current(editor: Editor) -> AnyView {
    chart(editor, |case, display| Some(arcing_currents(case, &["ieee1584-2018"], display)))
}

pub fn electrodes(editor: Editor) -> AnyView {
    (electrode_picker(), catalogue::CONFIGURATIONS.view(editor)).into_any()
}

pub fn older_methods(editor: Editor) -> AnyView {
    vec![
        chart(editor, |case, display| {
            Some(arcing_currents(case, &["ieee1584-2018", "ieee1584-2002", "wilkins"], display))
        }),
        chart(editor, |case, display| curves(&compare(case), "voltage_kv", display)),
        chart(editor, |case, display| what_changed(&compare(case), display)),
    ]
    .into_any()
}

pub fn label(editor: Editor) -> AnyView {
    let drawn = preview(Reader::new(move || -> Box<dyn FnOnce() -> String> {
        let mut study = Study::default();
        study.add("Example switchboard", Scenario::new("", editor.draft.get()));
        study.labels.stock = "custom".into();
        Box::new(move || format!(r#"{{"today":"{}","study":{}}}"#, host::today(), study.to_json()))
    }));
    markup("sheet-preview single", move || {
        drawn
            .get()
            .map(|drawn| drawn.map_or_else(|reason| element("p", "notice fault", &reason), |drawn| drawn.svg))
            .unwrap_or_default()
    })
}

fn withdrawn_figures(now: &Calculation, display: Display) -> Option<String> {
    let (outcome, kv) = (now.outcome()?, now.inputs.voltage_kv?);
    let category =
        |category: Option<usize>| category.map_or("Not acceptable".to_owned(), |number| format!("Category {number}"));
    let tabulated = tabulated_boundary_ft(kv, now.inputs.electrodes.is_some_and(Electrodes::is_enclosed));
    let pressure = blast_pressure_lb_ft2(outcome.full.arcing_current_ka, now.inputs.working_distance_mm?);
    let facts = [
        ("Hazard/risk category", category(hazard_risk_category(outcome.energy_j_cm2))),
        ("Boundary by the table", tabulated.map_or("Not in the table".into(), |feet| format!("{feet} ft"))),
        ("Boundary by the 2018 model", display.boundary(outcome.boundary_mm)),
        ("Blast pressure", format!("{} lb/ft²", significant(pressure, 3))),
    ];
    let tasks = task_categories(kv, outcome.energy_j_cm2).map(|(task, number)| vec![task.to_owned(), category(number)]);
    let banner = element(
        "p",
        "notice fault",
        "Withdrawn or unvalidated. For history only: do not use these for work or on a label.",
    );
    Some(banner + &html::facts(&facts) + &html::table(&DataTable::new(&["Task", "By the task table"], tasks.into())))
}

pub fn history(editor: Editor) -> AnyView {
    let display = preferences::display();
    markup("", move || withdrawn_figures(&editor.calculation.get(), display.get()).unwrap_or_default())
}

//! The selected bus's results, and the work behind one of its arcs.

use leptos::prelude::*;
use maud::{Markup, html};

use super::state::{Desk, Shown};
use crate::calc::case::link;
use crate::calc::display::Display;
use crate::calc::plant::{Arc, BusResult, Model, Part};
use crate::calc::study::case_with_warnings;
use crate::calc::trace::DataTable;
use crate::calc::units::Unit;
use crate::components::{Card, Group, LinkButton, Live, Select, When, dynamic, offers};
use crate::markup::{Severity, facts, messages, notice, steps, table};
use crate::preferences;

/// A row for each of the bus's arcs, and for each scenario that gives none.
pub fn arcs_table(model: &Model, result: &BusResult, display: Display) -> Markup {
    let mut rows = Vec::new();
    let of_arc = |arc: &Arc| {
        let first_ka = arc.stages.full.first().map_or(f64::NAN, |first| first.bolted_ka);
        vec![
            arc.title(model),
            display.with_unit(first_ka, Unit::KA),
            display.with_unit(arc.energy_j_cm2, Unit::J_CM2),
            display.with_unit(arc.boundary_mm, Unit::MM),
        ]
    };
    for (index, (scenario, ka)) in model.scenarios.iter().zip(&result.bolted_ka).enumerate() {
        let before = rows.len();
        rows.extend(result.arcs.iter().filter(|arc| arc.scenario == index && !arc.maintenance).map(of_arc));
        if rows.len() == before {
            let figures =
                ka.map_or(vec!["Dead".to_owned()], |ka| vec![display.with_unit(ka, Unit::KA), "–".into(), "–".into()]);
            rows.push([vec![scenario.name.clone()], figures].concat());
        }
    }
    rows.extend(result.arcs.iter().filter(|arc| arc.maintenance && !arc.side.is_line()).map(of_arc));
    table(&DataTable::new(&["Scenario", "Bolted current", "Energy", "Boundary"], rows))
}

fn bus_summary(model: &Model, result: &BusResult, bus: usize, display: Display) -> Markup {
    if let Some(reason) = &result.waits_for {
        return notice(Severity::Error, &format!("No result until this is corrected: {reason}"));
    }
    let errors: Vec<String> = result.errors(model, bus).into_iter().map(|problem| problem.message).collect();
    let warnings: Vec<String> = result.warnings.iter().map(|caution| caution.message.clone()).collect();
    html! {
        (messages(Severity::Error, &errors, usize::MAX))
        @if let Some((by_energy, by_boundary)) = result.overall(|_| true) {
            (facts(&[
                ("Greatest energy", display.with_unit(by_energy.energy_j_cm2, Unit::J_CM2)),
                ("Greatest boundary", display.with_unit(by_boundary.boundary_mm, Unit::MM)),
                ("The energy is for", by_energy.title(model)),
            ]))
        }
        (messages(Severity::Caution, &warnings, usize::MAX))
        (arcs_table(model, result, display))
    }
}

#[component]
pub fn Work(desk: Desk) -> impl IntoView {
    let (display, plant) = (preferences::display(), desk.document.plant);
    let summary = move |_: f64| {
        let (Part::Bus(bus), Some(own)) = (desk.selected.get(), plant.calculated()) else {
            return html! { p.quiet { "Calculating…" } };
        };
        html! { h3 { (crate::markup::text(own.read.model.name(Part::Bus(bus)))) } (bus_summary(&own.read.model, &own.results.buses[bus], bus, display.get())) }
    };
    // The tables are blanked while a result is on its way, and not taken down.
    let count = Memo::new(move |before: Option<&usize>| match plant.is_pending() {
        true => before.copied().unwrap_or(0),
        false => desk.shown.read().as_ref().map_or(0, |shown| shown.work.working.steps.len()),
    });
    let step = move |index: usize| {
        let table = move |Shown { work, .. }: Shown| {
            Some(steps::step_table(&work.working, work.working.steps.get(index)?, &steps::PLAIN))
        };
        view! { <Live class="step" draw=move |_: f64| desk.shown.get().and_then(table).unwrap_or_default() /> }
    };
    let case_link = move || {
        let (shown, own) = (desk.shown.get()?, plant.calculated()?);
        link::encode(&case_with_warnings(own.read.document(), shown.bus, own.results.buses.get(shown.bus)?, &shown.arc))
            .ok()
    };
    view! {
        <When holds=move || matches!(desk.selected.get(), Part::Bus(_))>
            <Card title="Results at the selected bus"><Live class="drawn" draw=summary /></Card>
            <When holds=move || count.get() != 0><Card title="Its work">
                <Group class="row actions wide-choice">
                    <ArcChoice desk label="Steps for" />
                    <LinkButton label="Open this arc in the calculator" class="small"
                        href=move || case_link().map_or("#/study/one-line".into(), |link| format!("#/calculator?case={link}")) />
                </Group>
                {dynamic(move || (0..count.get()).map(step).collect_view())}
            </Card></When>
        </When>
    }
}

#[component]
pub fn ArcChoice(desk: Desk, label: &'static str) -> impl IntoView {
    let titles = Memo::new(move |before: Option<&Vec<String>>| {
        let (Part::Bus(bus), Some(own)) = (desk.selected.get(), desk.document.plant.calculated()) else {
            return before.cloned().unwrap_or_default();
        };
        own.results.buses[bus].arcs.iter().map(|arc| arc.title(&own.read.model)).collect()
    });
    let chosen = move || desk.shown.read().as_ref().map(|shown| shown.position.to_string()).unwrap_or_default();
    let choose = move |key: String| {
        desk.chosen_arc.set(key.parse().ok());
        desk.replay_ms.update(|ms| *ms = ms.map(|_| 0.0));
    };
    dynamic(move || {
        let options = offers(titles.get().into_iter().enumerate().map(|(index, title)| (index.to_string(), title)));
        view! { <Select label placeholder="…" options chosen on_choose=choose /> }
    })
}

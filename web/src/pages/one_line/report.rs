//! The plant's parts of the report.

use maud::{Markup, html};

use super::checks::checks;
use super::coordination::{SLOW_EDGES, chart};
use super::diagram::diagram;
use super::layout::Layout;
use super::paper::frames;
use super::scenarios::in_words;
use super::scene::Scene;
use crate::calc::case::Choice;
use crate::calc::display::Display;
use crate::calc::plant::coordination::Coordination;
use crate::calc::plant::review::Review;
use crate::calc::plant::{Model, Part};
use crate::calc::trace::DataTable;
use crate::calc::units::Unit;
use crate::markup::{Severity, faults_in_words, messages, table, text};
use crate::pages::study::{Calculated, ReadPlant};

/// More than this is more than a tablet can lay out.
pub const MOST_CHARTS: usize = 60;
pub const WIDE_CHART_PX: f64 = 640.0;

/// A page of A4 or Letter on its side, under a title.
const ROOM_MM: [f64; 2] = [269.0, 150.0];

fn place(model: &Model, part: Part) -> String {
    let bus = |bus: Option<usize>| bus.map(|bus| model.name(Part::Bus(bus)));
    match part {
        Part::Element(index) => {
            let own = &model.elements[index];
            format!(
                "{}: {}",
                own.kind.map_or("Element", Choice::label),
                bus(own.bus).into_iter().chain(bus(own.to)).collect::<Vec<_>>().join(" to ")
            )
        }
        Part::Device(index) => {
            let own = &model.devices[index];
            format!(
                "On {}, at {}",
                own.element.map_or("?", |element| model.name(Part::Element(element))),
                bus(own.bus).unwrap_or("?")
            )
        }
        _ => String::new(),
    }
}

pub fn one_line(Calculated { read, results }: &Calculated, display: Display) -> Markup {
    let (layout, scene) =
        (Layout::of(&read.model, &read.tree, &|_| false), Scene::new(read, Some(results), None, display));
    let faults = faults_in_words(read.model.problems().map(|(_, problem)| problem));
    html! {
        p.quiet { "Each bus shows the worst of all scenarios." @if !scene.assumed.is_empty() { " A star marks assumed values." } }
        (messages(Severity::Error, &faults, usize::MAX))
        @for frame in frames(&layout, ROOM_MM, false) { figure.report-diagram { (diagram(&scene, &layout, frame, frame)) } }
    }
}

pub fn scenarios(Calculated { read, .. }: &Calculated, display: Display) -> Markup {
    let rows = read.model.scenarios.iter().map(|own| vec![own.name.clone(), in_words(&read.model, own)]).collect();
    html! {
        p { "Fault currents come from the one-line. " (text(&display.nameplate(read.document(), Part::Plant))) "." }
        (table(&DataTable::new(&["Scenario", "In service"], rows)))
    }
}

pub fn assumptions(Calculated { read, .. }: &Calculated) -> Vec<String> {
    let assumed = read.model.assumptions().map(|(_, words)| format!("Assumed, not given: {words}."));
    assumed.chain(read.model.cautions_on_parts().into_iter().map(|(_, caution)| caution.message)).collect()
}

fn nameplates(read: &ReadPlant, parts: impl Iterator<Item = Part>, display: Display) -> Markup {
    let row = |part| {
        vec![read.model.name(part).to_owned(), place(&read.model, part), display.nameplate(read.document(), part)]
    };
    table(&DataTable::new(&["Name", "Place", "Data"], parts.map(row).collect()))
}

pub fn devices(Calculated { read, .. }: &Calculated, display: Display) -> Markup {
    nameplates(read, (0..read.model.devices.len()).map(Part::Device), display)
}

pub fn review(Calculated { read, results }: &Calculated, _: Display) -> Markup {
    checks(&Review::of(&read.model, results), &read.model)
}

pub fn currents(Calculated { read, results }: &Calculated, display: Display) -> Markup {
    let model = &read.model;
    let currents = |(bus, result): (usize, &crate::calc::plant::BusResult)| {
        let figures = result.bolted_ka.iter().map(|ka| ka.map_or("dead".into(), |ka| display.figure(ka, Unit::KA)));
        std::iter::once(model.buses[bus].name.clone())
            .chain(figures)
            .chain(result.waits_for.as_ref().map(|_| "No result".into()))
            .collect()
    };
    let headings: Vec<&str> =
        std::iter::once("Bus").chain(model.scenarios.iter().map(|own| own.name.as_str())).collect();
    html! {
        h3 { "Three-phase bolted fault current, by scenario (kA)" }
        (table(&DataTable::new(&headings, results.buses.iter().enumerate().map(currents).collect())))
        h3 { "Sources, transformers, cables and ties" }
        (nameplates(read, (0..model.elements.len()).map(Part::Element), display))
    }
}

/// Says which have a chart, if not all do.
pub fn chart_scope(count: usize, noun: &str) -> Markup {
    html! { @if count > MOST_CHARTS { p { "Charts are given for the " (MOST_CHARTS) " " (noun) " of greatest energy, out of " (count) "." } } }
}

pub fn coordination(Calculated { read, results }: &Calculated, display: Display) -> Markup {
    let worst_arcs =
        results.buses.iter().enumerate().filter_map(|(bus, result)| Some((bus, result.overall(|_| true)?.0)));
    let mut buses: Vec<_> = worst_arcs.collect();
    buses.sort_by(|a, b| b.1.energy_j_cm2.total_cmp(&a.1.energy_j_cm2));
    let charts = buses.iter().take(MOST_CHARTS).filter_map(|&(bus, arc)| {
        let own = Coordination::of(read.document(), &read.model, bus, arc.scenario).ok()?;
        Some(chart(read, bus, arc.scenario, &own, display).markup(WIDE_CHART_PX))
    });
    html! { @if !buses.is_empty() {
        p.quiet { "Each bus is shown in its worst scenario. " (SLOW_EDGES) }
        (chart_scope(buses.len(), "buses"))
        @for markup in charts { figure.chart.report-chart { (markup) } }
    } }
}

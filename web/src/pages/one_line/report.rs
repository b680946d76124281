//! The plant's part of the report: the diagram, the scenarios, the bolted currents and every nameplate.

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
use crate::calc::plant::Results;
use crate::calc::plant::coordination::Coordination;
use crate::calc::plant::review::Review;
use crate::calc::plant::{Model, Part};
use crate::calc::trace::DataTable;
use crate::calc::units::Unit;
use crate::markup::{Severity, facts, messages, table};
use crate::pages::study::{Calculated, ReadPlant};

const MOST_CHARTS: usize = 20;
const CHART_PX: f64 = 640.0;

/// Half a page of A4 or Letter, or a little more.
const ROOM_MM: [f64; 2] = [182.0, 170.0];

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

pub fn plant_report(Calculated { read, results }: &Calculated, display: Display) -> Markup {
    let (model, layout) = (&read.model, Layout::of(&read.model, &read.tree, &|_| false));
    let scene = Scene::new(read, Some(results), None, display);
    let scenarios: Vec<_> = model.scenarios.iter().map(|own| (&own.name, in_words(model, own))).collect();
    let currents = |(bus, result): (usize, &crate::calc::plant::BusResult)| {
        let figures = result.bolted_ka.iter().map(|ka| ka.map_or("dead".into(), |ka| display.figure(ka, Unit::KA)));
        std::iter::once(model.buses[bus].name.clone())
            .chain(figures)
            .chain(result.waits_for.as_ref().map(|_| "No result".into()))
            .collect()
    };
    let headings: Vec<&str> =
        std::iter::once("Bus").chain(model.scenarios.iter().map(|own| own.name.as_str())).collect();
    let nameplates = |title: &str, parts: &mut dyn Iterator<Item = Part>| {
        let rows = parts
            .map(|part| vec![model.name(part).to_owned(), place(model, part), display.nameplate(read.document(), part)])
            .collect();
        html! { h3 { (title) } (table(&DataTable::new(&["Name", "Place", "Data"], rows))) }
    };
    let errors: Vec<String> = model.problems().map(|(_, problem)| problem.message.clone()).collect();
    html! {
        h2 { "The plant" }
        (messages(Severity::Error, &errors, usize::MAX))
        @for frame in frames(&layout, ROOM_MM, false) { figure.report-diagram { (diagram(&scene, &layout, frame, frame)) } }
        p.quiet { "Each bus shows the worst of all scenarios. " (crate::markup::text(&display.nameplate(read.document(), Part::Plant))) "." }
        h3 { "Scenarios" }
        (facts(&scenarios))
        h3 { "Bolted fault current (kA)" }
        (table(&DataTable::new(&headings, results.buses.iter().enumerate().map(currents).collect())))
        (nameplates("Sources, transformers, cables and ties", &mut (0..model.elements.len()).map(Part::Element)))
        (nameplates("Protective devices", &mut (0..model.devices.len()).map(Part::Device)))
        h2 { "Checks" }
        (checks(&Review::of(model, results), model))
        (coordination_charts(read, results, display))
    }
}

fn coordination_charts(read: &ReadPlant, results: &Results, display: Display) -> Markup {
    let worst_arcs =
        results.buses.iter().enumerate().filter_map(|(bus, result)| Some((bus, result.overall(|_| true)?.0)));
    let mut buses: Vec<_> = worst_arcs.collect();
    buses.sort_by(|a, b| b.1.energy_j_cm2.total_cmp(&a.1.energy_j_cm2));
    let charts = buses.iter().take(MOST_CHARTS).filter_map(|&(bus, arc)| {
        let own = Coordination::of(read.document(), &read.model, bus, arc.scenario).ok()?;
        Some(chart(read, bus, arc.scenario, &own, display).markup(CHART_PX))
    });
    html! { @if !buses.is_empty() {
        h2 { "Coordination" }
        p.quiet {
            "Each bus is shown in its worst scenario. "
            @if buses.len() > MOST_CHARTS { "These are the " (MOST_CHARTS) " worst; print any other from its own page. " }
            (SLOW_EDGES)
        }
        @for markup in charts { figure.chart.report-chart { (markup) } }
    } }
}

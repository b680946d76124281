//! The plant's part of the report: the diagram, the scenarios, the bolted currents and every nameplate.

use maud::{Markup, html};

use super::diagram::diagram;
use super::layout::Layout;
use super::paper::frames;
use super::scenarios::in_words;
use super::scene::Scene;
use crate::calc::case::Choice;
use crate::calc::display::Display;
use crate::calc::plant::{Model, Part};
use crate::calc::trace::DataTable;
use crate::calc::units::Unit;
use crate::markup::{Severity, facts, messages, table};
use crate::pages::study::Calculated;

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
    }
}

//! The drawing or the chart that a step is about.

use arcstep_calc::Outcome;
use maud::{Markup, html};

use crate::calc::case::{Choice, Electrodes, Input, Inputs};
use crate::calc::curves::{Varied, hazard, sweep};
use crate::calc::display::Display;
use crate::calc::methods::ieee1584_2018::is_low_voltage;
use crate::calc::ppe::Band;
use crate::calc::solve::geometric;
use crate::calc::trace::{Current, Step, Topic};
use crate::calc::units::Unit;
use crate::charts::catalogue::{self, Entry};
use crate::charts::{Axis, Bar, Chart, Tone};
use crate::editor::Calculation;
use crate::markup::side_view::side_view;
use crate::markup::{electrodes, text};
use crate::pages::field::wear;

/// The side of the cube that the 2018 model is normalized to.
const CUBE_MM: f64 = 508.0;

const AGAINST_BOLTED: Entry = Entry { applies: |_, _| true, build: against_bolted };
const EACH_CURRENT: Entry = Entry { applies: |_, outcome| outcome.reduced.is_some(), build: each_current };

fn against_bolted(inputs: &Inputs, outcome: &Outcome, display: Display) -> Option<Chart> {
    let (bolted, axis) = (inputs.bolted_current_ka?, |name| Axis::new(name, Unit::KA, display));
    let mut chart = Chart::new("Arcing current against bolted current", axis("Bolted current"), axis("Arcing current"));
    let estimates = sweep(inputs, Varied::Current, geometric(bolted / 8.0, bolted * 1.5, 24));
    chart.line("Equal", Tone::Guide, vec![(0.0, 0.0), (bolted * 1.5, bolted * 1.5)]);
    chart.line(
        "Arcing current",
        Tone::Series(0),
        estimates.iter().map(|(ka, own)| (*ka, own.full.arcing_current_ka)).collect(),
    );
    chart.mark("This case", Tone::Hazard, (bolted, outcome.full.arcing_current_ka));
    Some(chart)
}

fn each_current(inputs: &Inputs, outcome: &Outcome, display: Display) -> Option<Chart> {
    let bar = |label: &str, value, emphasised| Bar { label: label.into(), value, emphasised };
    let bars = vec![
        bar("Bolted", inputs.bolted_current_ka, false),
        bar("Full arcing", Some(outcome.full.arcing_current_ka), false),
        bar("Reduced arcing", outcome.reduced.as_ref().map(|own| own.arcing_current_ka), true),
    ];
    Some(Chart::of_bars("The three currents", Axis::new("Current", Unit::KA, display), bars))
}

/// The charts that suit a step, the best first.
fn charts_for(step: &Step, inputs: &Inputs) -> Vec<Entry> {
    let distance = match step.current() {
        Some(Current::Full) => catalogue::DISTANCE_AT_FULL,
        Some(Current::Reduced) => catalogue::DISTANCE_AT_REDUCED,
        None => catalogue::DISTANCE,
    };
    // The chart against voltage is of the full current up to 600 V, and of its energy above.
    let by_voltage = |low| {
        (step.current() == Some(Current::Full) && is_low_voltage(inputs.bus_kv()) == low).then_some(catalogue::VOLTAGE)
    };
    match step.topic {
        Topic::ArcingCurrent => by_voltage(true).into_iter().chain([AGAINST_BOLTED]).collect(),
        Topic::Circuit | Topic::Iteration => vec![AGAINST_BOLTED],
        Topic::Variation | Topic::ReducedCurrent | Topic::Tolerance => vec![EACH_CURRENT, AGAINST_BOLTED],
        Topic::Duration => vec![catalogue::TIME_CURRENT, catalogue::DURATION],
        Topic::AnchorEnergies => by_voltage(false).into_iter().chain([catalogue::DURATION]).collect(),
        Topic::NormalizedEnergy | Topic::ArcEnergy => vec![catalogue::DURATION],
        Topic::Energy | Topic::AnchorBoundaries | Topic::Multiplier | Topic::Distances | Topic::Annex => vec![distance],
        Topic::Stage => vec![catalogue::STAGES],
        Topic::Supply => vec![catalogue::WORST_CASE],
        _ => Vec::new(),
    }
}

fn configuration(own: Electrodes) -> Markup {
    html! { .large-drawing { (electrodes::drawing(own)) p { (own.label()) ". " (text(own.found_in())) } } }
}

/// The box from the front, over the model's own cube.
fn enclosure(inputs: &Inputs, display: Display) -> Option<Markup> {
    let sides = inputs.equipment.enclosure.filter(|_| inputs.uses(Input::Enclosure))?;
    let (width, height) = (sides.width_mm?, sides.height_mm?);
    let scale = 170.0 / width.max(height).max(CUBE_MM);
    let outline = |class: &str, [across, up]: [f64; 2]| {
        html! { rect class=(class) x=(150.0 - across * scale / 2.0) y=(180.0 - up * scale) width=(across * scale) height=(up * scale) {} }
    };
    let size = format!("{} wide and {} high", display.working_distance(width), display.working_distance(height));
    Some(html! {
        svg.front-view viewBox="0 0 300 186" aria-hidden="true" { (outline("own", [width, height])) (outline("cube", [CUBE_MM; 2])) }
        p { "This box is " (text(&size)) ". The dashed square is the model’s 20 in cube." }
    })
}

/// The worker and the arc, or for a line the arc alone.
fn scene(inputs: &Inputs, boundary_mm: Option<f64>, display: Display, width: f64) -> Markup {
    side_view(inputs, boundary_mm, display, width).unwrap_or_else(
        || html! { .large-drawing { (electrodes::drawing(Electrodes::Voa)) p { "An arc in open air." } } },
    )
}

/// It has no boundary, since that is part of the answer.
pub fn problem_drawing(now: &Calculation, display: Display, width: f64) -> Markup {
    scene(&now.inputs, None, display, width)
}

pub fn picture(now: &Calculation, step: &Step, display: Display, width: f64) -> Markup {
    let Some((inputs, outcome)) = now.answered() else { return Markup::default() };
    let build =
        |entry: Entry| (entry.applies)(&inputs, outcome).then(|| (entry.build)(&inputs, outcome, display)).flatten();
    let chart =
        charts_for(step, &inputs).into_iter().find_map(build).map(|chart| html! { .chart { (chart.markup(width)) } });
    let drawing = || match step.topic {
        Topic::AnchorCurrents => inputs.equipment.electrodes.map(configuration),
        Topic::Enclosure => enclosure(&inputs, display),
        Topic::LookUp => Some(wear(&Band::of(outcome.energy_j_cm2).garments())),
        _ => None,
    };
    let boundary_mm = hazard(outcome, step.current()).1.filter(|_| step.topic == Topic::Boundary);
    chart.or_else(drawing).unwrap_or_else(|| scene(&inputs, boundary_mm, display, width))
}

//! The charts of one calculation.

use super::{Axis, Bar, Chart, Series, TimeCurrent, Tone, round_end};
use crate::calc::case::{Choice, Input, Inputs};
use crate::calc::curves::{self, THRESHOLD_J_CM2};
use crate::calc::display::Display;
use crate::calc::methods::ieee1584_2018::voltage_curve;
use crate::calc::protection::{Current, Duration};
use crate::calc::target::CUSTOMARY_TARGETS_CAL_CM2;
use crate::calc::units::Unit;
use crate::markup::details::current_name;
use arcstep_calc::{Figures, Outcome};

#[derive(Clone, Copy)]
pub struct Entry {
    pub applies: fn(&Inputs, &Outcome) -> bool,
    pub build: fn(&Inputs, &Outcome, Display) -> Option<Chart>,
}

const fn estimate(_: &Inputs, outcome: &Outcome) -> bool {
    !outcome.upper_bound
}

fn single_arc(inputs: &Inputs, outcome: &Outcome) -> bool {
    estimate(inputs, outcome) && outcome.extras().stages.is_none()
}

pub const WORST_CASE: Entry = Entry {
    applies: |_, outcome| outcome.extras().search.as_ref().is_some_and(|worst| worst.least_ka < worst.greatest_ka),
    build: worst_case,
};
pub const TIME_CURRENT: Entry =
    Entry { applies: |inputs, _| inputs.duration.as_ref().is_some_and(Duration::follows_current), build: time_current };
pub const STAGES: Entry = Entry { applies: |_, outcome| outcome.extras().stages.is_some(), build: stages };
pub const DISTANCE: Entry =
    Entry { applies: estimate, build: |at, outcome, display| distance(at, outcome, None, display) };
pub const DISTANCE_AT_FULL: Entry =
    Entry { applies: estimate, build: |at, outcome, display| distance(at, outcome, Some(Current::Full), display) };
pub const DISTANCE_AT_REDUCED: Entry =
    Entry { applies: estimate, build: |at, outcome, display| distance(at, outcome, Some(Current::Reduced), display) };
pub const DURATION: Entry = Entry { applies: single_arc, build: duration };
pub const VOLTAGE: Entry =
    Entry { applies: |inputs, outcome| inputs.uses(Input::Electrodes) && single_arc(inputs, outcome), build: voltage };
pub const CONFIGURATIONS: Entry = Entry { applies: |inputs, _| inputs.uses(Input::Electrodes), build: configurations };
pub const ALL: [Entry; 7] = [WORST_CASE, TIME_CURRENT, STAGES, DISTANCE, DURATION, VOLTAGE, CONFIGURATIONS];

/// One of a result's arcing currents, as the charts draw it.
struct Plotted<'a> {
    current: Current,
    name: &'static str,
    tone: Tone,
    figures: &'a Figures,
}

fn currents(outcome: &Outcome) -> impl Iterator<Item = Plotted<'_>> {
    [(Current::Full, "Full current", Tone::Series(0)), (Current::Reduced, "Reduced current", Tone::Series(1))]
        .into_iter()
        .filter_map(|(current, name, tone)| Some(Plotted { current, name, tone, figures: outcome.at(current)? }))
}

fn distance(inputs: &Inputs, outcome: &Outcome, current: Option<Current>, display: Display) -> Option<Chart> {
    let title = match current.filter(|_| outcome.reduced.is_some()) {
        Some(Current::Full) => "Energy against distance, full current",
        Some(Current::Reduced) => "Energy against distance, reduced current",
        None => "Energy against distance",
    };
    let mut chart = Chart::new(title, Axis::new("Distance", Unit::MM, display), Axis::energy(display));
    let (points, (energy, boundary)) =
        (curves::by_distance(inputs, outcome, current), curves::hazard(outcome, current));
    let is_own = current.is_some() || outcome.governing().boundary_mm == boundary;
    let (working, boundary, farthest) = (inputs.equipment.working_distance_mm?, boundary?, points.last()?.0);
    let name = if is_own { "Boundary" } else { "Greatest boundary" };
    chart.line("Energy", Tone::Series(0), points);
    chart.line("Burn threshold, 1.2 cal/cm²", Tone::Guide, vec![(0.0, THRESHOLD_J_CM2), (farthest, THRESHOLD_J_CM2)]);
    chart.mark(&format!("Worker, {}", display.with_unit(working, Unit::MM)), Tone::Series(0), (working, energy));
    chart.mark(
        &format!("{name}, {}", display.with_unit(boundary, Unit::MM)),
        Tone::Hazard,
        (boundary, THRESHOLD_J_CM2),
    );
    Some(chart)
}

fn duration(inputs: &Inputs, outcome: &Outcome, display: Display) -> Option<Chart> {
    let mut chart =
        Chart::new("Energy against duration", Axis::new("Duration", Unit::MS, display), Axis::energy(display));
    for Plotted { current, name, tone, figures } in currents(outcome) {
        chart.line(name, tone, curves::by_duration(inputs, outcome, current));
        chart.mark(
            &display.with_unit(figures.duration_ms, Unit::MS),
            tone,
            (figures.duration_ms, figures.energy_j_cm2),
        );
    }
    Some(chart)
}

fn voltage(inputs: &Inputs, outcome: &Outcome, display: Display) -> Option<Chart> {
    let model = voltage_curve(&inputs.equipment, inputs.bolted_current_ka, outcome.extras().steps.as_ref()?)?;
    let (title, name, own) = match model.unit {
        Unit::KA => ("Down from the 600 V anchor, the only one used", "Arcing current", outcome.full.arcing_current_ka),
        _ => ("Between the three anchor voltages", "Energy", outcome.full.energy_j_cm2),
    };
    let mut chart = Chart::new(title, Axis::new("Voltage", Unit::KV, display), Axis::new(name, model.unit, display));
    chart.line(&format!("{name}, full current"), Tone::Series(0), model.curve);
    model
        .anchors
        .into_iter()
        .for_each(|anchor| chart.mark(&format!("{:.0} V", anchor.0 * 1000.0), Tone::Guide, anchor));
    chart.mark("This case", Tone::Hazard, (inputs.equipment.voltage_kv?, own));
    Some(chart)
}

fn configurations(inputs: &Inputs, outcome: &Outcome, display: Display) -> Option<Chart> {
    let (title, own) = match outcome.extras().search {
        Some(_) => (format!(", all at {}", display.with_unit(inputs.bolted_current_ka?, Unit::KA)), " (worst case)"),
        None => (String::new(), " (this case)"),
    };
    let bars = curves::by_configuration(inputs).into_iter().map(|(electrodes, value)| {
        let emphasised = Some(electrodes) == inputs.equipment.electrodes;
        Bar { label: format!("{}{}", electrodes.key(), if emphasised { own } else { "" }), value, emphasised }
    });
    Some(Chart::of_bars(&format!("The five configurations{title}"), Axis::energy(display), bars.collect()))
}

fn time_current(inputs: &Inputs, outcome: &Outcome, display: Display) -> Option<Chart> {
    let arcing = outcome.full.arcing_current_ka;
    let span_ka = [round_end(arcing / 30.0, false), round_end(arcing * 3.5, true)];
    let (quickest, slowest) = currents(outcome).fold((10.0, 1e5), |(least, most): (f64, f64), one| {
        (least.min(one.figures.duration_ms), most.max(one.figures.duration_ms))
    });
    let span_ms = [round_end(quickest * 0.8, false), round_end(slowest * 1.5, true)];
    let mut plot = TimeCurrent::new("Time-current curves", "Arcing current", [span_ka, span_ms], display);
    plot.equal_energies(CUSTOMARY_TARGETS_CAL_CM2.map(|cal| (cal, curves::equal_energy(inputs, cal, span_ka))).into());
    for ((device, share), index) in inputs.duration.as_ref()?.devices().into_iter().zip(0u8..) {
        let characteristic =
            device.characteristic(inputs.equipment.voltage_kv?, span_ka[0] * share, span_ka[1] * share);
        let points = characteristic.into_iter().map(|(ka, ms)| (ka / share, ms)).collect();
        plot.device(&device.name, Tone::Series(2 + index % 5), points);
    }
    let mut chart = plot.chart;
    for Plotted { name, tone, figures, .. } in currents(outcome) {
        let at = (figures.arcing_current_ka, figures.duration_ms);
        chart.line(name, tone, vec![(at.0, span_ms[0]), at]);
        chart.mark(&display.with_unit(at.1, Unit::MS), tone, at);
    }
    Some(chart)
}

fn worst_case(_: &Inputs, outcome: &Outcome, display: Display) -> Option<Chart> {
    let worst = outcome.extras().search.as_ref()?;
    let x = Axis::new("Bolted current", Unit::KA, display).spanning([worst.least_ka, worst.greatest_ka]);
    let mut chart = Chart::new("Energy against bolted current", x, Axis::energy(display));
    for (curve, index) in worst.curves.iter().zip(0..) {
        let points = curve.trials.iter().map(|trial| (trial.bolted_current_ka, trial.energy_j_cm2)).collect();
        chart.line(&curve.name(), Tone::Series(index), points);
    }
    for (label, tone, trial) in
        [("Worst case", Tone::Hazard, worst.energy_at), ("As entered", Tone::Series(0), worst.entered)]
    {
        chart.mark(label, tone, (trial.bolted_current_ka, trial.energy_j_cm2));
    }
    Some(chart)
}

fn stages(_: &Inputs, outcome: &Outcome, display: Display) -> Option<Chart> {
    let stages = outcome.extras().stages.as_ref()?.at(outcome.governing_current());
    let title = format!("Current and energy over time, {} current", current_name(outcome.governing_current()));
    let mut chart =
        Chart::new(&title, Axis::new("Time", Unit::MS, display), Axis::new("Arcing current", Unit::KA, display));
    let steps = stages.iter().flat_map(|stage| [stage.from_ms, stage.to_ms].map(|ms| (ms, stage.arcing_current_ka)));
    chart.line("Arcing current", Tone::Series(0), steps.chain([(stages.last()?.to_ms, 0.0)]).collect());
    let points =
        std::iter::once((0.0, 0.0)).chain(stages.iter().map(|stage| (stage.to_ms, stage.accumulated_j_cm2))).collect();
    chart.series.push(Series {
        name: "Energy so far".into(),
        tone: Tone::Hazard,
        points,
        secondary: true,
        is_scattered: false,
    });
    chart.right = Some(Axis::energy(display));
    Some(chart)
}

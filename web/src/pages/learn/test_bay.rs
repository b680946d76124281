//! From a test to the model: a recording and seven calorimeters, set against IEEE 1584-2018.

use std::sync::Arc;

use leptos::prelude::*;
use maud::{Markup, html};

use super::recording::RecordingChoice;
use crate::calc::calculate::evaluate;
use crate::calc::case::{Input, Inputs, draft};
use crate::calc::display::Display;
use crate::calc::learn::purpose;
use crate::calc::learn::test_bay::{self, Measured, PLACES, Point};
use crate::calc::trace::{DataTable, Topic};
use crate::calc::units::Unit;
use crate::charts::{Axis, Chart, Figure, Tone};
use crate::components::{Card, Fixed, Group, Part, Patched, TextBox, When};
use crate::editor::Editor;
use crate::form::{ElectrodePicker, EnclosureFields, NumberField};
use crate::markup::{Severity, notice, steps, table, text};
use crate::preferences;

/// The hottest is that of Table G.15's first test. The others are made up.
const RISES_C: [&str; 7] = ["4.1", "4.4", "5", "4.6", "4.2", "4.8", "4.3"];
/// More points than this add nothing to a chart.
const POINTS_DRAWN: usize = 1500;
const CHART_PX: f64 = 420.0;

type Test = Memo<Result<Arc<Measured>, String>>;

fn waveform(measured: &Measured, display: Display) -> Chart {
    let (raw, rms) = (&measured.filtered.raw, &measured.filtered.rms);
    let thinned =
        |points: &[(f64, f64)]| points.iter().copied().step_by(points.len().div_ceil(POINTS_DRAWN).max(1)).collect();
    let reach = raw.iter().fold(0.0, |reach: f64, (_, ka)| reach.max(ka.abs())) * 1.1;
    let current = Axis::new("Current", Unit::KA, display).spanning([-reach, reach]);
    let mut chart = Chart::new("The first phase, and its filtered rms", Axis::new("Time", Unit::MS, display), current);
    chart.line("As recorded", Tone::Series(0), thinned(raw));
    chart.line("Filtered, rms", Tone::Hazard, thinned(rms));
    chart
}

fn against_the_model(measured: &Measured, case: &serde_json::Value, display: Display) -> Markup {
    let (mut case, ms) = (case.clone(), measured.filtered.duration_ms);
    [Input::FullDuration, Input::ReducedDuration].iter().for_each(|input| input.set(&mut case, draft::number(ms)));
    let model = match evaluate(&Inputs::read(&case)) {
        Ok(outcome) => outcome.full,
        Err(refusal) => return notice(Severity::Error, &format!("The model has no result for this set-up. {refusal}")),
    };
    let row = |name: &str, measured: f64, modelled: f64, unit| {
        vec![
            name.into(),
            display.with_unit(measured, unit),
            display.with_unit(modelled, unit),
            format!("{:.2}", measured / modelled),
        ]
    };
    let rows = vec![
        row("Arcing current", measured.filtered.arcing_ka, model.arcing_current_ka, Unit::KA),
        row("Incident energy", measured.energy_j_cm2, model.energy_j_cm2, Unit::J_CM2),
    ];
    html! {
        (table(&DataTable::new(&["For this test", "Measured", "Model", "Ratio"], rows)))
        p.quiet { (text(&format!("The model is at its full arcing current, for the {} that the recorded arc lasts.", display.with_unit(ms, Unit::MS)))) }
        @if measured.energy_j_cm2 > model.energy_j_cm2 { (notice(Severity::Caution, "This test gave more energy than the model does.")) }
    }
}

fn printed(title: &str, points: &[Point], unit: Unit, display: Display) -> Markup {
    let ratio = |point: &Point| point.measured / point.modelled;
    let mut chart = Chart::new(
        title,
        Axis::new("Model", unit, display).logarithmic(),
        Axis::new("Measured over model", Unit::NONE, display).spanning([0.6, 1.8]),
    );
    let dots = |is_above| {
        points
            .iter()
            .filter(|own| (ratio(own) > 1.0) == is_above)
            .map(|own| (own.modelled, ratio(own)))
            .collect::<Vec<_>>()
    };
    let ends = [f64::min, f64::max].map(|end| points.iter().map(|own| own.modelled).reduce(end).unwrap_or(1.0));
    chart.line("Equal", Tone::Guide, vec![(ends[0] / 1.3, 1.0), (ends[1] * 1.3, 1.0)]);
    chart.dots(&format!("Above the model: {}", dots(true).len()), Tone::Hazard, dots(true));
    chart.dots(&format!("Below the model: {}", dots(false).len()), Tone::Series(0), dots(false));
    let row = |own: &Point| {
        vec![
            own.test.clone(),
            display.with_unit(own.measured, unit),
            display.with_unit(own.modelled, unit),
            format!("{:.2}", ratio(own)),
        ]
    };
    html! {
        .chart {
            (chart.markup(CHART_PX))
            details { summary { "Each test" } (table(&DataTable::new(&["Test", "Measured", "Model", "Ratio"], points.iter().map(row).collect()))) }
        }
    }
}

fn what_annex_g_prints(display: Display) -> Markup {
    html! {
        (notice(Severity::Caution, "The model is no upper bound. It is a fit through scattered tests, and measurements lie on both sides of it. A real arc can give more energy than its result."))
        .pair {
            (printed("Incident energy", &test_bay::energies(), Unit::J_CM2, display))
            (printed("Arcing current", &test_bay::currents(), Unit::KA, display))
        }
        p.quiet { "These are the few rows that Tables G.2, G.10 and G.15 print. They are too few to show the whole scatter. The final coefficients were adjusted by hand, and cannot be fitted again from the standard." }
    }
}

#[component]
pub fn TestBay() -> impl IntoView {
    let (editor, display) = (Editor::new(test_bay::first_test()), preferences::display());
    let (recording, rises) = (RwSignal::new(Err(String::new())), RISES_C.map(|rise| RwSignal::new(rise.to_owned())));
    let measure = move |_: Option<&_>| {
        let rises = test_bay::read_rises(&rises.map(|rise| rise.get()))?;
        test_bay::measure(recording.read().as_ref().map_err(String::clone)?, rises).map(Arc::new)
    };
    let test: Test = Memo::new_with_compare(measure, |_, _| true);
    let rise = |(place, text): (&str, RwSignal<String>)| view! { <TextBox label=format!("{place} (°C)") text on_input=text /> };
    let is_boxed = editor.flag(|now| now.inputs.uses(Input::Enclosure));
    view! {
        <h1>"From a test to the model"</h1>
        <p>
            "The 2018 model was fitted to arcs in a test bay (Annexes F and G). Each gave a recording of its current, and "
            "the rises of seven copper calorimeters. This page opens on the set-up of one real test, with a made-up "
            "recording; of the rises, only the highest is that test’s."
        </p>
        <Group class="workbench results-first">
            <Group class="inputs">
                <Part title="The recording"><RecordingChoice recording /></Part>
                <Part title="The calorimeters’ rises"><Group class="wide"><Group class="fields rises">
                    {PLACES.into_iter().zip(rises).map(rise).collect_view()}
                </Group></Group></Part>
                <Part title="The set-up">
                    <NumberField at=Input::Voltage />
                    <NumberField at=Input::BoltedCurrent />
                    <ElectrodePicker />
                    <NumberField at=Input::Gap />
                    <NumberField at=Input::WorkingDistance />
                    <When holds=is_boxed><EnclosureFields /></When>
                </Part>
            </Group>
            <Group class="outputs">
                <Results test />
                <Card title="The measurements that Annex G prints"><Patched markup=move || what_annex_g_prints(display.get()) /></Card>
            </Group>
        </Group>
    }
}

#[component]
fn Results(test: Test) -> impl IntoView {
    let (editor, display) = (Editor::here(), preferences::display());
    let verdict = move || match test.get() {
        Ok(measured) => editor.draft.with(|case| against_the_model(&measured, case, display.get())),
        Err(cause) => html! { div role="alert" { (notice(Severity::Error, &cause)) } },
    };
    let steps =
        move || test.get().map(|measured| steps::all_steps(&measured.working, &steps::PLAIN)).unwrap_or_default();
    view! {
        <Card title="The test against the model">
            <Patched markup=verdict />
            <When holds=move || test.read().is_ok()>
                <Figure chart=move || test.get().ok().map(|measured| waveform(&measured, display.get())) />
            </When>
        </Card>
        <When holds=move || test.read().is_ok()>
            <Card title="Steps">
                <Fixed tag="p" markup=html! { (purpose(Topic::Filter)) " " (purpose(Topic::Calorimeter)) } />
                <Patched markup=steps />
            </Card>
        </When>
    }
}

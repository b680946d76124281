//! What a lesson can show of its plant.

use leptos::prelude::*;
use maud::{Markup, html};
use serde_json::Value;

use crate::calc::digits::{quantity, round_significant};
use crate::calc::display::Display;
use crate::calc::learn::plant::{Challenge, Knob, MCC, SWITCHBOARD, TARGET_CAL_CM2, lesson_plant};
use crate::calc::units::Unit;
use crate::charts::{Axis, Bar, Chart, Figure};
use crate::components::{Patched, Range, Reader};
use crate::markup::{Severity, notice, text};
use crate::pages::one_line::exhibit::{Drawing, Replayed, curves};
use crate::pages::study::Calculated;
use crate::preferences;

#[derive(Clone, Copy)]
pub enum PlantExhibit {
    Diagram,
    Currents,
    Replay,
    Sides,
    Marks,
    Curves,
}

#[derive(Clone, Copy)]
pub struct PlantLab {
    pub plant: RwSignal<Value>,
    pub calculated: Memo<Calculated>,
}

impl PlantLab {
    pub fn new() -> Self {
        let plant = RwSignal::new(lesson_plant());
        Self { plant, calculated: Memo::new_with_compare(move |_| Calculated::for_a_lesson(plant.get()), |_, _| true) }
    }

    pub fn slider(self, knob: Knob) -> impl IntoView {
        let (display, value) = (preferences::display(), move || knob.of(&self.plant.read()));
        let shown = move || {
            quantity(round_significant(display.get().convert(value(), knob.unit), 4), display.get().unit(knob.unit))
        };
        view! { <Range label=knob.label range=knob.range value shown on_input=move |own: f64| knob.set(&mut self.plant.write(), own) /> }
    }
}

fn currents(Calculated { read, results }: &Calculated, display: Display) -> Chart {
    let bar = |bus: usize| Bar {
        label: read.model.buses[bus].name.clone(),
        value: results.buses[bus].bolted_ka[0],
        emphasised: true,
    };
    Chart::of_bars("Bolted fault current", Axis::new("Current", Unit::KA, display), [SWITCHBOARD, MCC].map(bar).into())
}

fn sides(Calculated { results, .. }: &Calculated, display: Display) -> Chart {
    let bar = |(label, line): (&str, bool)| Bar {
        label: label.into(),
        value: results.buses[SWITCHBOARD].overall(|arc| arc.side.is_line() == line).map(|(arc, _)| arc.energy_j_cm2),
        emphasised: line,
    };
    Chart::of_bars(
        "The switchboard’s two sides",
        Axis::energy(display),
        [("Line side", true), ("Load side", false)].map(bar).into(),
    )
}

fn marks(Calculated { read, results }: &Calculated, display: Display) -> Markup {
    let marked = Challenge::mark(&read.model, results);
    html! {
        ul.goals {
            @for (name, j_cm2, is_under) in &marked.buses {
                li.met[*is_under] { (text(&format!(
                    "{name}: {}, {} {TARGET_CAL_CM2} cal/cm²", display.with_unit(*j_cm2, Unit::J_CM2), if *is_under { "under" } else { "not under" }
                ))) }
            }
            @if marked.clashes.is_empty() { li.met { "No device beats the one below it" } }
            @for words in &marked.clashes { li { (text(words)) } }
        }
        @if marked.is_met() { (notice(Severity::Note, "Challenge met. A real plant needs a margin between the devices too.")) }
    }
}

#[component]
pub fn PlantShown(lab: PlantLab, exhibit: PlantExhibit) -> impl IntoView {
    let (plant, display) = (lab.calculated, preferences::display());
    let chart = match exhibit {
        PlantExhibit::Diagram => return view! { <Drawing plant /> }.into_any(),
        PlantExhibit::Replay => return view! { <Replayed plant bus=MCC /> }.into_any(),
        PlantExhibit::Marks => {
            return view! { <div role="status"><Patched markup=move || marks(&plant.read(), display.get()) /></div> }
                .into_any();
        }
        PlantExhibit::Currents => Reader::new(move || Some(currents(&plant.read(), display.get()))),
        PlantExhibit::Sides => Reader::new(move || Some(sides(&plant.read(), display.get()))),
        PlantExhibit::Curves => Reader::new(move || curves(&plant.read(), MCC, display.get())),
    };
    view! { <Figure chart /> }.into_any()
}

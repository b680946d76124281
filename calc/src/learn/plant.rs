//! The small plant that the lessons experiment on, and the marking of its challenge.

use serde_json::Value;

use crate::input::draft;
use crate::plant::review::Review;
use crate::plant::{Model, Part, Results};
use crate::quantity::units::{J_PER_CAL, Unit};

pub const SWITCHBOARD: usize = 1;
pub const MCC: usize = 2;
pub const TARGET_CAL_CM2: f64 = 8.0;

pub fn lesson_plant() -> Value {
    draft::constant(include_str!("../../data/lesson-plant.json"))
}

/// One number of the plant that a student may change.
#[derive(Clone, Copy)]
pub struct Knob {
    pub label: &'static str,
    pub unit: Unit,
    /// The least, the greatest and the step.
    pub range: [f64; 3],
    part: Part,
    key: &'static str,
}

const fn knob(label: &'static str, unit: Unit, range: [f64; 3], part: Part, key: &'static str) -> Knob {
    Knob { label, unit, range, part, key }
}

pub const TRANSFORMER_KVA: Knob =
    knob("Transformer rating", Unit::KVA, [500.0, 2500.0, 250.0], Part::Element(1), "kva");
pub const IMPEDANCE: Knob =
    knob("Transformer impedance", Unit::PERCENT, [4.0, 8.0, 0.25], Part::Element(1), "impedance_percent");
pub const CABLE_LENGTH: Knob = knob("Cable length", Unit::M, [10.0, 200.0, 10.0], Part::Element(2), "length_m");
pub const RELAY_DELAY: Knob =
    knob("Relay’s delay", Unit::MS, [0.0, 800.0, 50.0], Part::Device(0), "settings.short_time.delay_ms");
pub const MAIN_DELAY: Knob =
    knob("Main’s short-time delay", Unit::MS, [50.0, 500.0, 50.0], Part::Device(1), "settings.short_time.delay_ms");
pub const FEEDER_PICKUP: Knob = knob(
    "Feeder’s instantaneous pickup",
    Unit::A,
    [2000.0, 8000.0, 250.0],
    Part::Device(2),
    "settings.instantaneous.pickup_a",
);

impl Knob {
    pub fn of(&self, plant: &Value) -> f64 {
        draft::get(plant, &self.part.path(self.key)).as_f64().unwrap_or(f64::NAN)
    }

    pub fn set(&self, plant: &mut Value, value: f64) {
        draft::set(plant, &self.part.path(self.key), draft::number(value));
    }
}

pub struct Challenge {
    /// Each bus's name and energy, and whether that is under the target.
    pub buses: Vec<(String, f64, bool)>,
    /// Each loss of selectivity.
    pub clashes: Vec<String>,
}

impl Challenge {
    pub fn mark(model: &Model, results: &Results) -> Self {
        let bus = |bus: usize| {
            let energy = results.buses[bus].overall(|_| true).map_or(f64::INFINITY, |(arc, _)| arc.energy_j_cm2);
            (model.buses[bus].name.clone(), energy, energy < TARGET_CAL_CM2 * J_PER_CAL)
        };
        let clashes = Review::of(model, results).not_selective.into_iter().map(|own| own.message).collect();
        Self { buses: [SWITCHBOARD, MCC].map(bus).into(), clashes }
    }

    pub fn is_met(&self) -> bool {
        self.clashes.is_empty() && self.buses.iter().all(|own| own.2)
    }
}

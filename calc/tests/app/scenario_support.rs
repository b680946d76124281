//! What the tests of a plant's scenarios share.

use arcstep_calc::internals::label::Job;
use arcstep_calc::internals::plant::doubts::Doubt;
use arcstep_calc::internals::plant::scenarios::Usual;
use arcstep_calc::internals::plant::{Model, Results};
use serde_json::{Value, json};

use crate::support::plants::*;
use crate::support::*;

pub fn with_scenario(mut plant: Value, scenario: Value) -> Value {
    plant["scenarios"].as_array_mut().unwrap().push(scenario);
    plant
}

pub fn with_usual(mut plant: Value, usual: Usual) -> Value {
    usual.add_to(&mut plant);
    plant
}

pub fn doubts(plant: &Value) -> Vec<Doubt> {
    let model = Model::read(plant);
    Doubt::all(&model, Some(&Results::of(&model, &|_| ())))
}

/// The warning's words, once it is seen to reach the bus, its card, its QR code's card and the labels' list.
#[track_caller]
pub fn warned(plant: &Value, id: &str, code: &str) -> String {
    let warnings = bus(plant, id).warnings;
    let message = &warnings.iter().find(|own| own.code == code).unwrap_or_else(|| panic!("{warnings:?}")).message;
    let [in_the_study, scanned] = cards(plant, id);
    assert!(in_the_study.warnings.contains(message));
    for card in [in_the_study, scanned] {
        assert!(card.could_be_higher.in_brief().iter().any(|own| own.code == code), "{card:?}");
    }
    let study = study_of(plant.clone());
    assert!(Job::new(&study, None, "2026-12-01", "").unwrap().problems.iter().any(|own| own.contains(message)));
    message.clone()
}

/// J/cm² for an arc that keeps one bolted current, by the independent crate.
pub fn steady(bolted_ka: f64, reduced: bool, ms: f64) -> f64 {
    by_arcflash(0.48, bolted_ka, reduced, ms).1
}

pub fn in_cal(j_cm2: f64) -> String {
    format!("{:.2} cal/cm²", j_cm2 / J_PER_CAL)
}

/// With that switching in both of its scenarios.
pub fn normally_off(plant: Value, off: &[&str]) -> Value {
    with(plant, json!({"scenarios.0.off": off, "scenarios.1.off": off}))
}

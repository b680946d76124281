//! The cases that the lessons' experiments start from.

use serde_json::{Value, json};

use crate::case::examples::{annex_d2, missed_trip};
use crate::input::Input;

fn with<const N: usize>(mut case: Value, changes: [(Input, Value); N]) -> Value {
    changes.into_iter().for_each(|(input, value)| input.set(&mut case, value));
    case
}

/// Annex D.2 with one duration for both currents, and enough for the older methods to answer too.
pub fn equal_times() -> Value {
    let (ms, mm) = (json!(100), json!(610));
    let changes = [
        (Input::FullDuration, ms.clone()),
        (Input::ReducedDuration, ms),
        (Input::WorkingDistance, mm),
        (Input::XOverR, json!(8)),
    ];
    with(annex_d2(), changes)
}

pub fn searched() -> Value {
    with(missed_trip(), [(Input::Search, json!({"least_ka": 20, "greatest_ka": 50}))])
}

pub fn at_40_ka() -> Value {
    with(missed_trip(), [(Input::BoltedCurrent, json!(40))])
}

pub fn fed_by_a_transformer() -> Value {
    let supply = json!({
        "transformer_kva": 2500, "impedance_percent": 5.75, "transformer_x_over_r": 6,
        "utility_greatest_mva": 500, "utility_least_mva": 150,
    });
    let mut devices = Input::Devices.of(&missed_trip()).clone();
    devices.as_array_mut().into_iter().flatten().for_each(|device| device["transformer_side"] = "secondary".into());
    with(missed_trip(), [(Input::Supply, supply), (Input::Devices, devices)])
}

//! An invented plant that shows what a study can hold.

use std::sync::Arc;

use serde_json::json;

use super::{Scenario, Study};
use crate::input::draft;

pub fn sample_plant() -> Study {
    let mut study = Study {
        site: "Sample plant".into(),
        assumptions: "An invented plant. Every device is a generic example, and no manufacturer’s data is used.".into(),
        ..Study::default()
    };
    study.set_plant(Some(Arc::new(draft::constant(include_str!("../../data/sample-plant.json")).into())));
    let battery = json!({"method": "dc-max-power", "voltage_kv": 0.125, "bolted_current_ka": 4.2, "equipment": "open-air",
        "working_distance_mm": 457.2, "duration": {"kind": "fixed", "full_ms": 2000}});
    study.add("Station battery", Scenario::new("Float charge", battery));
    study
}

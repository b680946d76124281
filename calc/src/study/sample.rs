//! An invented plant that shows what a study can hold.

use std::sync::Arc;

use serde_json::{Value, json};

use super::{Location, Scenario, Side, Study};
use crate::case::editing::apply_preset;
use crate::case::presets::{DEEP_PANEL, LOW_VOLTAGE_SWITCHGEAR, MCC_5_KV, Preset, SHALLOW_PANEL, SWITCHGEAR_15_KV};
use crate::input::draft::number;

fn case(preset: &Preset, electrodes: &str, [kv, ka]: [f64; 2], device: &Value) -> Value {
    let mut case = json!({"method": "ieee1584-2018", "voltage_kv": number(kv), "bolted_current_ka": number(ka), "electrodes": electrodes,
        "duration": {"kind": "devices", "cap_ms": 2000, "devices": [device]}});
    apply_preset(&mut case, preset);
    case
}

fn relay(name: &str, pickup_a: u32, dial: f64) -> Value {
    json!({"kind": "relay", "name": name, "curve": "ieee-vi", "pickup_a": pickup_a, "dial": dial, "breaker_ms": 83})
}

fn breaker(name: &str, rating_a: u32, instantaneous_a: u32) -> Value {
    json!({"kind": "breaker", "name": name, "long_time": {"pickup_a": rating_a, "delay_s": 8},
        "short_time": {"pickup_a": 4 * rating_a, "delay_ms": 300}, "instantaneous": {"pickup_a": instantaneous_a, "delay_ms": 50}})
}

fn location(name: &str, scenarios: Vec<Scenario>) -> Arc<Location> {
    Arc::new(Location { name: name.into(), scenarios, ..Location::default() })
}

pub fn sample_plant() -> Study {
    let utility = |preset, electrodes, [kv, greatest, least]: [f64; 3], device: Value| {
        [("Utility maximum", greatest), ("Utility minimum", least)]
            .map(|(name, ka)| Scenario::new(name, case(preset, electrodes, [kv, ka], &device)))
            .to_vec()
    };
    let mut primary = relay("Relay 51-T1", 90, 0.6);
    primary["device_voltage_kv"] = 13.8.into();
    let main = |device: &Value| case(&LOW_VOLTAGE_SWITCHGEAR, "VCB", [0.48, 31.0], device);
    let switchboard = vec![
        Scenario { side: Some(Side::Line), ..Scenario::new("Utility maximum", main(&primary)) },
        Scenario {
            side: Some(Side::Load),
            ..Scenario::new("Utility maximum", main(&breaker("Main CB-1", 2000, 30_000)))
        },
    ];
    let mut motor_centre = utility(&DEEP_PANEL, "VCB", [0.48, 24.0, 17.0], breaker("Feeder CB-3", 800, 14_000));
    motor_centre
        .push(Scenario::new("Generator", case(&DEEP_PANEL, "VCB", [0.48, 7.5], &breaker("Feeder CB-3", 800, 14_000))));
    let switch = json!({"kind": "fixed", "name": "Maintenance switch", "clearing_ms": 50});
    motor_centre.push(Scenario {
        maintenance: true,
        ..Scenario::new("Switch on CB-3 on", case(&DEEP_PANEL, "VCB", [0.48, 24.0], &switch))
    });
    let battery = json!({"method": "dc-max-power", "voltage_kv": 0.125, "bolted_current_ka": 4.2, "equipment": "open-air",
        "working_distance_mm": 457.2, "duration": {"kind": "fixed", "full_ms": 2000}});

    let mut study = Study {
        site: "Sample plant".into(),
        assumptions: "An invented plant. Every device is a generic example, and no manufacturer’s data is used.".into(),
        locations: vec![
            location(
                "Service switchgear",
                utility(&SWITCHGEAR_15_KV, "HCB", [13.8, 12.5, 7.8], relay("Relay 51-U", 600, 0.4)),
            ),
            location("Compressor starter", utility(&MCC_5_KV, "VCB", [4.16, 9.6, 8.1], relay("Relay 51-M1", 300, 0.3))),
            location("Main switchboard", switchboard),
            location("MCC-1, process", motor_centre),
            location(
                "MCC-2, pumps",
                utility(&DEEP_PANEL, "VCBB", [0.48, 19.0, 15.0], breaker("Feeder CB-4", 600, 6000)),
            ),
            location(
                "Panel LP-1, offices",
                utility(&SHALLOW_PANEL, "VCBB", [0.208, 6.2, 5.6], breaker("Breaker CB-21", 150, 1500)),
            ),
            location("Station battery", vec![Scenario::new("Float charge", battery)]),
        ],
        ..Study::default()
    };
    study.number_locations();
    study
}

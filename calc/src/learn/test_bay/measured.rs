//! The few measurements that Annex G prints, beside the model. The full set has no confirmed licence.

use serde_json::{Value, json};

use crate::case::Inputs;
use crate::case::calculate::evaluate;
use crate::methods::Figures;
use crate::quantity::units::J_PER_CAL;

/// Table G.15, all VCB in a 36 in cube: kV, bolted kA, gap, distance, ms, and the measured cal/cm².
const ENERGIES: [[f64; 6]; 6] = [
    [14.32, 10.56, 95.25, 1193.8, 104.11, 0.675],
    [14.32, 10.56, 95.25, 1193.8, 206.14, 1.2555],
    [14.32, 10.56, 95.25, 990.6, 104.03, 0.864],
    [14.07, 0.5, 101.6, 1193.8, 418.42, 0.2835],
    [14.07, 0.5, 101.6, 990.6, 429.73, 0.324],
    [14.07, 0.5, 101.6, 787.4, 414.87, 0.3645],
];

/// The table, the configuration, then kV, bolted kA, gap and the measured arcing kA.
const CURRENTS: [(&str, &str, [f64; 4]); 13] = [
    ("G.2", "VCBB", [0.3, 20.0, 25.4, 13.734]),
    ("G.2", "VCBB", [0.48, 20.0, 25.4, 16.539]),
    ("G.2", "VCBB", [0.3, 20.0, 25.4, 15.736]),
    ("G.2", "VCBB", [0.48, 20.0, 25.4, 16.872]),
    ("G.10", "VCB", [14.32, 10.56, 95.25, 9.96828]),
    ("G.10", "VCB", [14.32, 10.56, 95.25, 9.94576]),
    ("G.10", "VCB", [14.32, 10.56, 95.25, 9.93284]),
    ("G.10", "VCB", [14.16, 2.703, 101.6, 2.64053]),
    ("G.10", "VCB", [14.16, 2.703, 101.6, 2.63228]),
    ("G.10", "VCB", [14.16, 1.136, 101.6, 1.1099]),
    ("G.15", "VCB", [14.07, 0.5, 101.6, 0.497]),
    ("G.15", "VCB", [14.07, 0.5, 101.6, 0.4964]),
    ("G.15", "VCB", [14.07, 0.5, 101.6, 0.49616]),
];

/// One measurement, and the model at its full arcing current. Both are in kA, or both in J/cm².
pub struct Point {
    pub test: String,
    pub measured: f64,
    pub modelled: f64,
}

fn test(electrodes: &str, [kv, bolted_ka, gap_mm, distance_mm, ms]: [f64; 5]) -> Value {
    json!({
        "method": "ieee1584-2018", "voltage_kv": kv, "bolted_current_ka": bolted_ka, "electrodes": electrodes,
        "gap_mm": gap_mm, "working_distance_mm": distance_mm,
        "enclosure": {"height_mm": 914.4, "width_mm": 914.4, "depth_mm": 914.4},
        "duration": {"kind": "fixed", "full_ms": ms, "reduced_ms": ms},
    })
}

fn modelled(case: &Value) -> Option<Figures> {
    evaluate(&Inputs::read(case)).ok().map(|outcome| outcome.full)
}

/// The set-up of Table G.15's first row, as a case.
pub fn first_test() -> Value {
    let [[set_up @ .., _], ..] = ENERGIES;
    test("VCB", set_up)
}

pub fn energies() -> Vec<Point> {
    let point = |[set_up @ .., cal_cm2]: [f64; 6]| {
        let [kv, ka, _, mm, ms] = set_up;
        let modelled = modelled(&test("VCB", set_up))?.energy_j_cm2;
        Some(Point {
            test: format!("Table G.15: {kv} kV, {ka} kA, {mm} mm, {ms} ms"),
            measured: cal_cm2 * J_PER_CAL,
            modelled,
        })
    };
    ENERGIES.into_iter().filter_map(point).collect()
}

pub fn currents() -> Vec<Point> {
    let point = |(table, electrodes, [kv, ka, gap_mm, measured]): (&str, &str, [f64; 4])| {
        // The distance and the time have no bearing on a current.
        let modelled = modelled(&test(electrodes, [kv, ka, gap_mm, 914.4, 100.0]))?.arcing_current_ka;
        Some(Point { test: format!("Table {table}: {electrodes}, {kv} kV, {ka} kA"), measured, modelled })
    };
    CURRENTS.into_iter().filter_map(point).collect()
}

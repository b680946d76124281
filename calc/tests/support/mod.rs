//! Shared by the test programs, each of which uses a part.
#![allow(dead_code)]

use std::collections::HashMap;
use std::path::Path;

use arcstep_calc::internals::case::{draft, presets};
use arcstep_calc::{Case, Outcome, Refusal, calculate, calculate_with_steps};
use serde_json::Value;

pub const J_PER_CAL: f64 = 4.184;

pub fn d1() -> Value {
    draft::constant(presets::ANNEX_D1)
}

pub fn d2() -> Value {
    draft::constant(presets::ANNEX_D2)
}

/// `case` with each dotted path in `changes` set; `null` removes.
pub fn with(mut case: Value, changes: Value) -> Value {
    for (path, value) in changes.as_object().unwrap() {
        draft::set(&mut case, path, value.clone());
    }
    case
}

pub fn attempt(case: &Value) -> Result<Outcome, Refusal> {
    calculate(&Case::from(case.clone()))
}

#[track_caller]
pub fn answer(case: &Value) -> Outcome {
    attempt(case).unwrap_or_else(|refusal| panic!("{case} was refused: {refusal}"))
}

#[track_caller]
pub fn refusal(case: &Value) -> Refusal {
    attempt(case).expect_err("a refusal")
}

#[track_caller]
pub fn refused_fields(case: &Value) -> Vec<String> {
    refusal(case).errors.into_iter().map(|problem| problem.field).collect()
}

pub fn warnings(case: &Value) -> Vec<&'static str> {
    answer(case).warnings.iter().map(|warning| warning.code).collect()
}

/// The last result under `symbol` in the recorded steps.
#[track_caller]
pub fn recorded(case: &Value, symbol: &str) -> f64 {
    *all_recorded(case, symbol).last().unwrap()
}

pub fn all_recorded(case: &Value, symbol: &str) -> Vec<f64> {
    let outcome = calculate_with_steps(&Case::from(case.clone())).unwrap();
    let rows = outcome.extras().steps.as_ref().unwrap().steps.iter().flat_map(|step| step.rows());
    rows.filter(|row| row.symbol == symbol).map(|row| row.value).collect()
}

#[track_caller]
pub fn assert_near(actual: f64, expected: f64, within: f64) {
    assert!((actual - expected).abs() <= within, "{actual} is not within {within} of {expected}");
}

#[track_caller]
pub fn assert_ratio(actual: f64, expected: f64, within: f64) {
    assert_near(actual, expected, within * expected.abs());
}

/// The rows of a reference table in `../shared/data`, or `None` where that folder is not beside the checkout.
pub fn reference_table(name: &str) -> Option<Vec<HashMap<String, String>>> {
    let shared = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../shared");
    if !shared.exists() {
        // Written past the test harness, which hides what a passing test prints.
        std::io::Write::write_all(&mut std::io::stderr(), format!("skipped: no ../shared, so no {name}\n").as_bytes())
            .unwrap();
        return None;
    }
    let text = std::fs::read_to_string(shared.join("data").join(name)).unwrap();
    let cells = |line: &str| line.split(',').map(str::to_owned).collect::<Vec<_>>();
    let headings = cells(text.lines().next().unwrap());
    Some(text.lines().skip(1).map(|line| headings.iter().cloned().zip(cells(line)).collect()).collect())
}

/// A value whose logarithm is uniform between those of the two ends.
pub fn between(random: &mut fastrand::Rng, least: f64, greatest: f64) -> f64 {
    least * (greatest / least).powf(random.f64())
}

/// Any case within the range of IEEE 1584-2018.
pub fn random_case(random: &mut fastrand::Rng) -> Value {
    let low = random.bool();
    let mut pick = |low_range: [f64; 2], high_range: [f64; 2]| {
        let [least, greatest] = if low { low_range } else { high_range };
        between(random, least, greatest)
    };
    let mut case = serde_json::json!({
        "method": "ieee1584-2018", "voltage_kv": pick([0.208, 0.6], [0.601, 15.0]),
        "bolted_current_ka": pick([0.5, 106.0], [0.2, 65.0]), "gap_mm": pick([6.35, 76.2], [19.05, 254.0]),
        "working_distance_mm": pick([305.0, 2000.0], [305.0, 3000.0]),
        "enclosure": {
            "height_mm": pick([200.0, 2000.0], [400.0, 2000.0]), "width_mm": pick([200.0, 2000.0], [400.0, 2000.0]),
            "depth_mm": pick([100.0, 800.0], [300.0, 1000.0]),
        },
        "duration": { "kind": "fixed", "full_ms": pick([10.0, 500.0], [10.0, 500.0]), "reduced_ms": pick([500.0, 1900.0], [500.0, 1900.0]) },
    });
    case["electrodes"] = random.choice(["VCB", "VCBB", "HCB", "VOA", "HOA"]).into();
    case
}

pub fn example_devices() -> Vec<Value> {
    use arcstep_calc::internals::case::{Choice, presets};
    arcstep_calc::internals::protection::DeviceKind::ALL.iter().map(|kind| presets::example_device(kind.0)).collect()
}

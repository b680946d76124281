//! Shared by the test programs, each of which uses a part.
#![allow(dead_code)]

pub mod plants;

use std::collections::HashMap;
use std::path::Path;

use arcstep_calc::internals::case::{draft, examples};
use arcstep_calc::{Case, Outcome, Refusal, calculate, calculate_with_steps};
use serde_json::Value;

pub const J_PER_CAL: f64 = 4.184;

pub fn d1() -> Value {
    examples::annex_d1()
}

pub fn d2() -> Value {
    examples::annex_d2()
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

/// The rows of comma-separated text, each by its headings.
fn rows(text: &str) -> Vec<HashMap<String, String>> {
    let cells = |line: &str| line.split(',').map(str::to_owned).collect::<Vec<_>>();
    let headings = cells(text.lines().next().unwrap());
    text.lines().skip(1).map(|line| headings.iter().cloned().zip(cells(line)).collect()).collect()
}

/// A test's own rows, and then all `count` of a reference table where `../shared/data` is beside the checkout.
pub fn published_rows(own: &str, name: &str, count: usize) -> Vec<HashMap<String, String>> {
    let whole = reference_text(name).map(|text| rows(&text)).inspect(|whole| assert_eq!(whole.len(), count, "{name}"));
    [rows(own), whole.unwrap_or_default()].concat()
}

pub fn reference_text(name: &str) -> Option<String> {
    let shared = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../shared");
    if !shared.exists() {
        // Written past the test harness, which hides what a passing test prints.
        std::io::Write::write_all(
            &mut std::io::stderr(),
            format!("no ../shared: skipped the rest of {name}\n").as_bytes(),
        )
        .unwrap();
        return None;
    }
    Some(std::fs::read_to_string(shared.join("data").join(name)).unwrap())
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
    use arcstep_calc::internals::case::Choice;
    arcstep_calc::internals::protection::DeviceKind::ALL.iter().map(|kind| examples::example_device(*kind)).collect()
}

/// Relays, breakers, curves and fixed times in turn by `kind`, with settings around a current of `scale_a`.
pub fn random_device(random: &mut fastrand::Rng, kind: u32, scale_a: f64) -> Value {
    use serde_json::json;
    let mut draw = |least, greatest| between(random, least, greatest);
    let short_time = json!({"pickup_a": scale_a * draw(0.1, 0.6), "delay_ms": draw(80.0, 500.0), "i2t_until_a": scale_a * draw(0.2, 0.9)});
    let instantaneous = json!({"pickup_a": scale_a * draw(0.3, 1.2), "delay_ms": draw(15.0, 70.0)});
    let (pickup_a, tolerances) = (scale_a * draw(0.003, 0.1), [draw(1.0, 30.0), draw(1.0, 20.0)]);
    let mut device = match kind % 4 {
        0 => json!({"kind": "relay", "pickup_a": pickup_a, "dial": draw(0.05, 3.0), "breaker_ms": draw(35.0, 130.0),
                    "auxiliary_ms": draw(1.0, 20.0), "short_time": short_time, "instantaneous": instantaneous}),
        1 => json!({"kind": "breaker", "long_time": {"pickup_a": pickup_a, "delay_s": draw(0.5, 24.0)},
                    "short_time": short_time, "instantaneous": instantaneous}),
        2 => {
            let step = scale_a * draw(0.35, 0.9);
            json!({"kind": "curve", "points": [[pickup_a, 100], [step, 0.6], [step, 0.1], [step * 2.0, draw(0.002, 0.1)]]})
        }
        _ => json!({"kind": "fixed", "pickup_a": scale_a * draw(0.05, 0.9), "clearing_ms": draw(20.0, 300.0)}),
    };
    device["pickup_tolerance_percent"] = tolerances[1].into();
    if kind % 4 < 3 {
        device["tolerance_percent"] = tolerances[0].into();
    }
    match kind % 4 {
        0 => {
            device["curve"] =
                random.choice(["iec-si", "iec-ei", "iec-lti", "ieee-mi", "ieee-vi", "us-u4", "us-u5"]).into()
        }
        2 => device["basis"] = random.choice(["total-clearing", "average-melting", "minimum-melting"]).into(),
        _ => {}
    }
    for optional in ["short_time.i2t_until_a", "short_time", "instantaneous"] {
        if random.u8(0..3) == 0 {
            draft::set(&mut device, optional, Value::Null);
        }
    }
    device
}

/// The dotted path of each number in `value`.
pub fn number_paths(value: &Value) -> Vec<String> {
    let under = |key: String, inner: &Value| match inner {
        Value::Number(_) => vec![key],
        _ => number_paths(inner).into_iter().map(|path| format!("{key}.{path}")).collect(),
    };
    match value {
        Value::Object(map) => map.iter().flat_map(|(key, inner)| under(key.clone(), inner)).collect(),
        Value::Array(items) => {
            items.iter().enumerate().flat_map(|(index, inner)| under(index.to_string(), inner)).collect()
        }
        _ => Vec::new(),
    }
}

/// The message of the warning with this code.
#[track_caller]
pub fn warning(case: &Value, code: &str) -> String {
    let all = answer(case).warnings;
    all.iter().find(|warning| warning.code == code).unwrap_or_else(|| panic!("no {code} in {all:?}")).message.clone()
}

/// Arcing current in kA and energy in J/cm² for Annex D.2's box, by the independent crate `arcflash`.
pub fn by_arcflash(kv: f64, bolted_ka: f64, reduced: bool, ms: f64) -> (f64, f64) {
    use uom::si::f64::{ElectricCurrent, ElectricPotential, Length, Time};
    use uom::si::{electric_current::kiloampere, electric_potential::kilovolt, length::millimeter, time::millisecond};
    let [gap, distance, side, depth] = [32.0, 609.6, 610.0, 254.0].map(Length::new::<millimeter>);
    let vcb = arcflash::ElectrodeConfiguration::VCB;
    let cubicle =
        arcflash::Cubicle::new(ElectricPotential::new::<kilovolt>(kv), vcb, gap, distance, side, side, depth).unwrap();
    let current = arcflash::i_arc(&cubicle, ElectricCurrent::new::<kiloampere>(bolted_ka), reduced).unwrap();
    let arcing_ka = current.i_arc().get::<kiloampere>();
    (arcing_ka, arcflash::e_afb(&cubicle, current, Time::new::<millisecond>(ms)).e().value / 1e4)
}

/// A version 1 study whose locations have several scenarios, sides and a maintenance mode.
pub fn many_scenarios() -> arcstep_calc::internals::study::Study {
    arcstep_calc::internals::study::Study::from_json(include_str!("../samples/study-v1-scenarios.json")).unwrap()
}

use arcstep_calc::internals::calculate::headline;
use arcstep_calc::internals::case::{Input, Inputs, draft, examples};
use arcstep_calc::internals::methods::METHODS;
use arcstep_calc::{Case, calculate_with_steps};
use serde_json::{Value, json};

use crate::support::*;

#[test]
fn energy_falls_with_distance_and_grows_with_time() {
    let mut random = fastrand::Rng::with_seed(2);
    for _ in 0..2000 {
        let case = random_case(&mut random);
        let scaled =
            |path: &str| answer(&with(case.clone(), json!({path: draft::get(&case, path).as_f64().unwrap() * 1.05})));
        let (base, farther, longer) = (answer(&case), scaled("working_distance_mm"), scaled("duration.full_ms"));
        assert!(farther.energy_j_cm2 < base.energy_j_cm2 && farther.boundary_mm == base.boundary_mm, "{case}");
        assert_ratio(longer.full.energy_j_cm2, base.full.energy_j_cm2 * 1.05, 1e-12);
        assert!(longer.full.boundary_mm > base.full.boundary_mm, "{case}");
    }
}

/// A case that every method can take a part of, with each kind of duration and every optional section.
fn rich_case(random: &mut fastrand::Rng) -> Value {
    let mut case = with(
        random_case(random),
        json!({
            "method": random.choice(METHODS).unwrap().id, "equipment": random.choice(["open-air", "panel", "switchgear", "cable"]),
            "x_over_r": 8, "box_multiplier": 3, "work_method": "live-line-tools", "transformer_mva": 1, "target_j_cm2": 33.0,
            "annex_h": {"fuse": "rk1-100"}, "annex_i": {"breaker": "mccb-400", "rating_a": 200, "interrupting_ka": 65},
        }),
    );
    let devices = example_devices();
    match random.u8(0..4) {
        0 => case["duration"] = json!({"kind": "devices", "cap_ms": 2000, "devices": devices[..random.usize(1..5)]}),
        1 => {
            let ka = case["bolted_current_ka"].as_f64().unwrap();
            case["duration"] = json!({"kind": "sources", "cap_ms": 2000, "sources": [
                {"kind": "generator", "current_ka": 0.8 * ka, "subtransient_ms": 60, "sustained_ka": 0.5 * ka, "devices": devices[..2]},
                {"kind": "motor", "current_ka": 0.2 * ka, "lasts_ms": 50},
            ]});
        }
        _ => {}
    }
    match random.u8(0..12) {
        0 => case["search"] = json!({"least_ka": 2, "greatest_ka": 30, "electrodes": ["HCB"]}),
        1 => {
            case["supply"] = with(
                examples::new_section(Input::Supply, &case),
                json!({"cables": [{"length_m": 20, "size": "500", "metal": "copper", "conduit": "pvc"}]}),
            )
        }
        2 | 3 => case["tolerances"] = json!({}),
        _ => {}
    }
    case
}

fn to_13_digits(value: Value) -> Value {
    match value {
        Value::Number(number) => format!("{:.12e}", number.as_f64().unwrap()).into(),
        Value::Array(items) => items.into_iter().map(to_13_digits).collect(),
        Value::Object(map) => map.into_iter().map(|(key, inner)| (key, to_13_digits(inner))).collect(),
        other => other,
    }
}

#[test]
fn recorded_steps_equal_the_fast_path() {
    let mut random = fastrand::Rng::with_seed(3);
    let mut answered = std::collections::HashSet::new();
    for _ in 0..3000 {
        let mut case = rich_case(&mut random);
        if case["method"] == "ieee1584-2018-to-35kv" {
            case = with(case, json!({"voltage_kv": 27.6, "energy_multiplier": 2}));
        }
        // The compiler may turn a power of a half into a square root, which differs in the last bit.
        let json = |outcome| to_13_digits(with(serde_json::to_value(outcome).unwrap(), json!({"steps": null})));
        match (attempt(&case), calculate_with_steps(&Case::from(case.clone()))) {
            (Ok(fast), Ok(recorded)) => {
                answered.insert(fast.method);
                assert_eq!(json(fast), json(recorded), "{case}");
            }
            (fast, recorded) => assert_eq!(fast.err(), recorded.err(), "{case}"),
        }
    }
    assert_eq!(answered.len(), METHODS.len());
}

#[test]
fn the_headline_is_that_of_the_whole_result() {
    let mut random = fastrand::Rng::with_seed(19);
    let (mut searched, mut refused) = (0, 0);
    for _ in 0..1000 {
        let case = rich_case(&mut random);
        let whole = attempt(&case);
        searched += usize::from(whole.as_ref().is_ok_and(|outcome| outcome.extras().search.is_some()));
        refused += usize::from(whole.is_err());
        match (headline(&Inputs::read(&case)), whole) {
            (Ok(brief), Ok(whole)) => {
                assert_ratio(brief.energy_j_cm2, whole.energy_j_cm2, 1e-7);
                assert_ratio(brief.boundary_mm.unwrap_or(-1.0), whole.boundary_mm.unwrap_or(-1.0), 1e-7);
                assert_eq!(brief.upper_bound, whole.upper_bound, "{case}");
            }
            (brief, whole) => assert_eq!(brief.err(), whole.err(), "{case}"),
        }
    }
    assert!(searched > 10 && refused > 10, "{searched} searched, {refused} refused");
}

#[test]
fn no_number_panics_or_gives_a_senseless_answer() {
    let mut random = fastrand::Rng::with_seed(4);
    let extremes = [0.0, -0.0, -1.0, 5e-324, f64::MIN_POSITIVE, 1e-300, 1e-9, 1e9, 1e300, f64::MAX, f64::MIN];
    for _ in 0..20_000 {
        let mut case = rich_case(&mut random);
        let paths = number_paths(&case);
        for _ in 0..random.u8(1..4) {
            let value = if random.bool() { f64::from_bits(random.u64(..)) } else { random.choice(extremes).unwrap() };
            draft::set(
                &mut case,
                random.choice(&paths).unwrap(),
                if value.is_finite() { value.into() } else { "NaN".into() },
            );
        }
        match calculate_with_steps(&Case::from(case.clone())) {
            Ok(outcome) => {
                assert!(outcome.energy_j_cm2 > 0.0 && outcome.energy_j_cm2.is_finite(), "{case}");
                assert!(outcome.boundary_mm.is_none_or(|mm| mm >= 0.0 && mm.is_finite()), "{case}");
            }
            Err(refusal) => assert!(!refusal.errors.is_empty(), "{case}"),
        }
    }
}

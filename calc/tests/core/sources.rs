use serde_json::{Value, json};

use crate::support::*;

fn fed_by(case: Value, sources: Value) -> Value {
    with(case, json!({"duration": {"kind": "sources", "sources": sources}}))
}

fn opens_at(ka: f64, ms: f64) -> Value {
    json!({"kind": "utility", "current_ka": ka, "devices": [{"kind": "fixed", "clearing_ms": ms}]})
}

fn steady(case: Value, ka: f64, ms: f64) -> arcstep_calc::Figures {
    answer(&with(case, json!({"bolted_current_ka": ka, "duration": {"kind": "fixed", "full_ms": ms}}))).full
}

#[test]
fn two_equal_halves_give_the_unsplit_answer() {
    for case in [d1(), d2()] {
        let relay = |pickup_a| json!([{"kind": "relay", "curve": "iec-vi", "pickup_a": pickup_a, "dial": 0.2, "breaker_ms": 83}]);
        let whole = answer(&with(case.clone(), json!({"duration": {"kind": "devices", "devices": relay(2000)}})));
        let half = json!({"kind": "utility", "current_ka": case["bolted_current_ka"].as_f64().unwrap() / 2.0, "devices": relay(1000)});
        let split = answer(&fed_by(case, json!([half, half])));
        for (split, whole) in [(split.full, whole.full), (split.reduced.unwrap(), whole.reduced.unwrap())] {
            assert_ratio(split.duration_ms, whole.duration_ms, 1e-10);
            assert_ratio(split.energy_j_cm2, whole.energy_j_cm2, 1e-10);
            assert_ratio(split.boundary_mm.unwrap(), whole.boundary_mm.unwrap(), 1e-10);
        }
    }
}

#[test]
fn stages_add_up() {
    let motors = json!({"kind": "motor", "current_ka": 3, "lasts_ms": 50});
    let generator =
        with(opens_at(4.0, 400.0), json!({"kind": "generator", "subtransient_ms": 100, "sustained_ka": 1.5}));
    let outcome = answer(&fed_by(d1(), json!([opens_at(8.0, 200.0), motors, generator])));
    let stages = [(15.0, 50.0), (12.0, 50.0), (9.5, 100.0), (1.5, 200.0)];
    let expected: f64 = stages.iter().map(|&(ka, ms)| steady(d1(), ka, ms).energy_j_cm2).sum();
    assert_ratio(outcome.full.energy_j_cm2, expected, 1e-10);
    assert_eq!((outcome.full.duration_ms, outcome.extras().stages.as_ref().unwrap().full.len()), (400.0, 4));
}

#[test]
fn a_relay_integrates_across_a_change_of_current() {
    let relay = json!({"kind": "relay", "curve": "iec-vi", "pickup_a": 1000, "dial": 0.5, "breaker_ms": 80});
    let outcome =
        answer(&fed_by(d1(), json!([{"kind": "utility", "current_ka": 5, "devices": [relay]}, opens_at(10.0, 300.0)])));
    let trip_ms = |ka: f64| 500.0 * 13.5 / (ka - 1.0);
    let [before, after] =
        [steady(d1(), 15.0, 1.0).arcing_current_ka / 3.0, steady(d1(), 5.0, 1.0).arcing_current_ka].map(trip_ms);
    assert_ratio(outcome.full.duration_ms, 300.0 + (1.0 - 300.0 / before) * after + 80.0, 1e-10);
}

#[test]
fn two_devices_that_open_within_rounding_of_each_other_are_not_refused() {
    // The fuse sees more once the other source has gone, and what is left of its time then rounds to nothing.
    let fuse = json!({"kind": "curve", "points": [[100, 0.6], [6600, 0.6], [6600, 0.02], [9000, 0.02]]});
    let mut other_ms = 600.0_f64;
    for _ in 0..10 {
        other_ms = other_ms.next_down();
        let sources = json!([{"kind": "utility", "current_ka": 10, "devices": [fuse]}, opens_at(35.0, other_ms)]);
        assert_ratio(answer(&fed_by(d2(), sources)).full.duration_ms, 600.0, 1e-12);
    }
}

#[test]
fn a_later_stage_below_the_range_is_calculated_at_its_foot() {
    let case = fed_by(d2(), json!([opens_at(44.8, 61.3), {"kind": "motor", "current_ka": 0.2, "lasts_ms": 100}]));
    assert_ratio(answer(&case).full.energy_j_cm2, 11.585 + by_arcflash(0.48, 0.5, false, 38.7).1, 1e-4);
    assert_eq!(warnings(&case), ["stage-below-range"]);
}

#[test]
fn what_cannot_be_stepped_through_is_refused() {
    let unprotected = fed_by(d1(), json!([opens_at(10.0, 100.0), {"kind": "utility", "name": "Tie", "current_ka": 5}]));
    assert!(refusal(&unprotected).to_string().contains("nothing cuts off Tie"));
    assert_eq!(warnings(&with(unprotected.clone(), json!({"duration.cap_ms": 2000}))), ["duration-capped"; 2]);
    assert_eq!(refused_fields(&fed_by(d1(), json!([opens_at(10.0, 100.0)]))), ["bolted_current_ka"]);

    assert_eq!(refused_fields(&with(unprotected, json!({"method": "ieee1584-2002"}))), ["duration.kind"]);
}

//! Inputs that can be calculated but are likely to be wrong, or to sit on a knife edge, are answered with a warning.

use serde_json::{Value, json};

use crate::protection::{case_at, relay};
use crate::support::*;

fn breaker(instantaneous_a: f64) -> Value {
    json!({"kind": "breaker", "short_time": {"pickup_a": 6000, "delay_ms": 300}, "instantaneous": {"pickup_a": instantaneous_a, "delay_ms": 40}})
}

fn protected_by(device: Value) -> Value {
    with(d2(), json!({"duration": {"kind": "devices", "devices": [device]}}))
}

#[test]
fn a_pickup_that_is_only_just_reached_is_warned_of_with_its_cost() {
    // Annex D.2's reduced current of 25.244 kA gives 53.156 J/cm² in 319 ms, and so 11.95 cal/cm² in 300.
    let case = protected_by(breaker(24_000.0));
    assert_eq!(answer(&case).governing().duration_ms, 40.0);
    assert!(warning(&case, "near-pickup").contains("the energy is 11.95 cal/cm²"));
    let tolerant = with(case, json!({"duration.devices.0.pickup_tolerance_percent": 10}));
    assert_ratio(answer(&tolerant).energy_j_cm2, 53.156 * 300.0 / 319.0, 1e-4);
    assert!(warnings(&protected_by(breaker(22_900.0))).is_empty());

    let step = json!({"kind": "curve", "points": [[6000, 0.3], [24_000, 0.3], [24_000, 0.04], [90_000, 0.04]]});
    assert!(
        warning(&protected_by(step), "near-pickup").contains("step of 24000 A. If that is missed, the energy is 11.95")
    );
    let band =
        json!({"kind": "curve", "points": [[6000, 0.3], [23_000, 0.3], [23_500, 0.2], [24_000, 0.04], [90_000, 0.04]]});
    assert!(warning(&protected_by(band), "near-pickup").contains("the energy is 11.95"));
    let nothing_else = with(breaker(24_000.0), json!({"short_time": null}));
    assert!(warning(&protected_by(nothing_else), "near-pickup").contains("nothing clears"));
}

#[test]
fn so_is_one_at_the_far_end_of_a_range() {
    let case = with(
        protected_by(breaker(24_000.0)),
        json!({"bolted_current_ka": 80, "search": {"least_ka": 45, "greatest_ka": 80}}),
    );
    assert_eq!(answer(&case).governing().duration_ms, 40.0);
    // The worst is where the reduced current is 10% over the pickup.
    let bolted_ka = (45_000..60_000)
        .map(|amperes| f64::from(amperes) / 1000.0)
        .find(|&ka| by_arcflash(0.48, ka, true, 1.0).0 >= 26.4);
    let expected = by_arcflash(0.48, bolted_ka.unwrap(), true, 300.0).1 / J_PER_CAL;
    assert!(warning(&case, "near-pickup").contains(&format!("{expected:.2} cal/cm²")), "{expected}");
}

#[test]
fn times_and_pickups_in_the_wrong_unit_are_named() {
    let sound = relay(json!({"breaker_ms": 50}));
    let fuse = |scale: f64| json!({"kind": "curve", "points": [[2.0 * scale, 100], [30.0 * scale, 0.01]]});
    let long_time = json!({"pickup_a": 800, "delay_s": 8});
    for (device, codes) in [
        (sound.clone(), vec![]),
        (with(sound.clone(), json!({"breaker_ms": 5})), vec!["breaker-time-short"]),
        (with(sound.clone(), json!({"short_time": {"pickup_a": 5000, "delay_ms": 0.4}})), vec!["duration-very-short"]),
        (with(sound, json!({"pickup_a": 4})), vec!["pickup-implausible"]),
        (json!({"kind": "fixed", "clearing_ms": 8.3}), vec![]),
        (json!({"kind": "fixed", "clearing_ms": 6}), vec!["duration-very-short"]),
        (json!({"kind": "breaker", "short_time": {"pickup_a": 5000, "delay_ms": 0.2}}), vec!["duration-very-short"]),
        (
            json!({"kind": "breaker", "long_time": long_time, "instantaneous": {"pickup_a": 12, "delay_ms": 50}}),
            vec!["pickup-implausible"],
        ),
        (json!({"kind": "breaker", "instantaneous": {"pickup_a": 24, "delay_ms": 50}}), vec!["pickup-implausible"]),
        (
            json!({"kind": "breaker", "short_time": {"pickup_a": 5000, "delay_ms": 200, "i2t_until_a": 12}}),
            vec!["pickup-implausible"],
        ),
        (fuse(1000.0), vec![]),
        (fuse(1.0), vec!["beyond-curve"]),
    ] {
        assert_eq!(warnings(&case_at(9000.0, json!([device]))), codes, "{device}");
        let source = json!({"kind": "utility", "current_ka": 15, "devices": [device]});
        let mut stepped = warnings(&with(d1(), json!({"duration": {"kind": "sources", "sources": [source]}})));
        stepped.dedup();
        assert_eq!(stepped, codes, "{device} of a source");
    }
    let capped = with(protected_by(breaker(9000.0)), json!({"duration.cap_ms": 2}));
    assert!(warning(&capped, "duration-very-short").starts_with("The time cap is 2 ms"));
    assert_eq!(warnings(&with(d1(), json!({"duration.full_ms": 6}))), ["duration-very-short"]);
}

#[test]
fn a_search_with_typed_times_says_what_it_cannot_show() {
    let search = json!({"search": {"least_ka": 12, "greatest_ka": 45}});
    assert_eq!(warnings(&with(d2(), search.clone())), ["search-typed-times"]);
    assert!(warnings(&with(protected_by(json!({"kind": "fixed", "clearing_ms": 80})), search)).is_empty());
}

#[test]
fn a_rectifier_is_not_a_transformer() {
    let errors = refusal(&case_at(9000.0, json!([relay(json!({"device_voltage_kv": 0.4}))]))).errors;
    assert_eq!(errors[0].field, "duration.devices.0.device_voltage_kv");
    assert!(errors[0].message.contains("share"));
}

#[test]
fn a_device_below_the_system_s_voltage_is_doubted() {
    let on_primary = with(breaker(9000.0), json!({"transformer_side": "primary", "device_voltage_kv": 0.48}));
    assert_eq!(warnings(&protected_by(on_primary)), ["device-voltage-lower"]);
    assert_eq!(
        warnings(&protected_by(with(breaker(9000.0), json!({"device_voltage_kv": 0.208})))),
        ["device-voltage-lower"]
    );
}

#[test]
fn shock_figures_below_the_default_are_warned_of() {
    for (shock, count) in [
        (json!({"voltage_kv": 0.24}), 1),
        (json!({"limited_mm": 60, "restricted_mm": 26}), 2),
        (json!({"voltage_kv": 34.5, "limited_mm": 72, "restricted_mm": 800}), 1),
        (json!({"voltage_kv": 13.8, "limited_mm": 1524, "restricted_mm": 700}), 0),
    ] {
        assert_eq!(warnings(&with(d1(), json!({"shock": shock}))), vec!["shock-below-default"; count]);
    }
}

#[test]
fn a_small_low_voltage_arc_gets_the_note_of_4_3() {
    let at = |kv, ka| warnings(&with(d2(), json!({"voltage_kv": kv, "bolted_current_ka": ka})));
    assert_eq!([at(0.24, 1.99), at(0.24, 2.0), at(0.25, 1.0)], [vec!["arc-less-likely"], vec![], vec![]]);
}

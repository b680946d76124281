use arcstep_calc::internals::case::examples;
use serde_json::{Value, json};

use crate::support::*;

/// DC maximum power draws exactly half the bolted current, which puts any wanted current through the devices.
pub fn case_at(amperes: f64, devices: Value) -> Value {
    json!({"method": "dc-max-power", "voltage_kv": 0.5, "bolted_current_ka": amperes / 500.0, "equipment": "open-air",
           "working_distance_mm": 457.2, "duration": {"kind": "devices", "devices": devices}})
}

fn clears_ms(amperes: f64, device: &Value) -> f64 {
    answer(&case_at(amperes, json!([device]))).full.duration_ms
}

pub fn relay(changes: Value) -> Value {
    with(json!({"kind": "relay", "curve": "iec-vi", "pickup_a": 1000, "dial": 1, "breaker_ms": 0}), changes)
}

/// From the LS GIPAM manual (IEC) and the GE M60 manual (IEEE), at 2, 5 and 10 times the pickup.
#[test]
fn published_trip_times() {
    for (curve, dial, seconds) in [
        ("iec-si", 1, [10.029, 4.280, 2.971]),
        ("iec-vi", 1, [13.500, 3.375, 1.500]),
        ("iec-ei", 1, [26.667, 3.333, 0.808]),
        ("iec-lti", 1, [120.000, 30.000, 13.333]),
        ("ieee-mi", 1, [3.803, 1.688, 1.207]),
        ("ieee-vi", 1, [7.028, 1.308, 0.689]),
        ("ieee-ei", 4, [38.087, 5.187, 1.626]),
    ] {
        for (amperes, seconds) in [2000.0, 5000.0, 10_000.0].into_iter().zip(seconds) {
            assert_near(clears_ms(amperes, &relay(json!({"curve": curve, "dial": dial}))), seconds * 1000.0, 0.5001);
        }
    }
}

#[test]
fn the_curves_without_published_times_follow_their_constants() {
    for (curve, a, b, p) in [
        ("iec-sti", 0.05, 0.0, 0.04),
        ("us-u1", 0.0104, 0.0226, 0.02),
        ("us-u2", 5.95, 0.180, 2.0),
        ("us-u3", 3.88, 0.0963, 2.0),
        ("us-u4", 5.67, 0.0352, 2.0),
        ("us-u4-sel400", 5.64, 0.02434, 2.0),
        ("us-u5", 0.00342, 0.00262, 0.02),
    ] {
        assert_ratio(
            clears_ms(4000.0, &relay(json!({"curve": curve}))),
            1000.0 * (a / (4f64.powf(p) - 1.0) + b),
            1e-12,
        );
    }
}

#[test]
fn relay_settings() {
    assert_near(clears_ms(40_000.0, &relay(json!({}))), 13_500.0 / 19.0, 1e-9);
    assert_near(clears_ms(40_000.0, &relay(json!({"hold_multiple": 30}))), 13_500.0 / 29.0, 1e-9);
    assert_near(
        clears_ms(10_000.0, &relay(json!({"tolerance_percent": 10, "auxiliary_ms": 16, "breaker_ms": 83}))),
        1749.0,
        1e-9,
    );
    assert_near(
        clears_ms(10_000.0, &relay(json!({"pickup_a": null, "ct_primary_a": 1200, "ct_secondary_a": 5, "tap_a": 5}))),
        13_500.0 / (10.0 / 1.2 - 1.0),
        1e-9,
    );
    assert_near(
        clears_ms(2000.0, &relay(json!({"curve": "definite-time", "delay_ms": 300, "breaker_ms": 50}))),
        350.0,
        1e-9,
    );
    assert_near(clears_ms(20_000.0, &relay(json!({"share_percent": 50}))), 1500.0, 1e-9);
    assert_near(clears_ms(12_000.0, &relay(json!({"pickup_tolerance_percent": 20}))), 1500.0, 1e-9);

    let instant = relay(json!({"breaker_ms": 83, "instantaneous": {"pickup_a": 10_000, "delay_ms": 20}}));
    assert_near(clears_ms(10_000.0, &instant), 103.0, 1e-9);
    assert_near(clears_ms(9999.999, &instant), 1583.0, 0.01);
}

#[test]
fn breaker_settings() {
    let breaker = json!({"kind": "breaker", "long_time": {"pickup_a": 1000, "delay_s": 10},
        "short_time": {"pickup_a": 4000, "delay_ms": 200, "i2t_until_a": 8000}, "instantaneous": {"pickup_a": 12_000, "delay_ms": 40}});
    for (amperes, ms) in [(3000.0, 40_000.0), (4000.0, 800.0), (10_000.0, 200.0), (12_000.0, 40.0)] {
        assert_near(clears_ms(amperes, &breaker), ms, 1e-9);
    }
    assert_near(clears_ms(12_000.0, &with(breaker, json!({"trip_unit_only": true}))), 90.0, 1e-9);
}

#[test]
fn a_long_time_element_ends_at_the_next_one() {
    let alone = json!({"kind": "breaker", "long_time": {"pickup_a": 500, "delay_s": 2}});
    let short_time = with(alone.clone(), json!({"short_time": {"pickup_a": 2500, "delay_ms": 350}}));
    // Unended, I²t would give 2 s × (3000 / 40 000)², which is 11 ms.
    let full = answer(&case_at(40_000.0, json!([short_time]))).full;
    assert_eq!((full.duration_ms, full.cleared_by.as_deref()), (350.0, Some("Device 1 (short-time)")));
    assert_near(clears_ms(40_000.0, &alone), 2000.0 * (6.0f64 / 20.0).powi(2), 1e-9);
    let high_instantaneous = with(alone.clone(), json!({"instantaneous": {"pickup_a": 50_000, "delay_ms": 45}}));
    assert_near(clears_ms(40_000.0, &high_instantaneous), 45.0, 1e-9);
    let sloped = with(alone, json!({"short_time": {"pickup_a": 9000, "delay_ms": 400, "i2t_until_a": 12_000}}));
    assert_near(clears_ms(6000.0, &sloped), 400.0 * 4.0, 1e-9);
}

#[test]
fn curves_by_points() {
    let curve = json!({"kind": "curve", "points": [[1000, 100], [10_000, 1], [10_000, 0.1], [20_000, 0.05]]});
    assert_near(clears_ms(1000.0, &curve), 100_000.0, 1e-6);
    assert_near(clears_ms(5000.0, &curve), 4000.0, 1e-6);
    assert_near(clears_ms(10_000.0, &curve), 1000.0, 1e-6);
    assert_near(clears_ms(10_000.001, &curve), 100.0, 1e-3);
    assert_near(clears_ms(50_000.0, &curve), 50.0, 1e-9);
    assert_near(clears_ms(5000.0, &with(curve.clone(), json!({"basis": "average-melting"}))), 4404.0, 1e-6);
    assert_near(clears_ms(5000.0, &with(curve.clone(), json!({"basis": "minimum-melting"}))), 8000.0, 1e-6);
    assert_near(
        clears_ms(5000.0, &with(curve.clone(), json!({"basis": "minimum-melting", "tolerance_percent": 30}))),
        5200.0,
        1e-6,
    );
    assert_eq!(clears_ms(5000.0, &json!({"kind": "curve", "points": [[10, 1], [100, 0.001]]})), 10.0);
    assert_eq!(refused_fields(&case_at(999.0, json!([curve]))), ["duration.devices"]);
}

#[test]
fn the_fastest_device_wins_and_is_named() {
    let full =
        answer(&case_at(10_000.0, json!([relay(json!({})), {"kind": "fixed", "name": "Optical", "clearing_ms": 60}])))
            .full;
    assert_eq!((full.duration_ms, full.cleared_by.as_deref()), (60.0, Some("Optical (fixed-time)")));
}

#[test]
fn a_cap_is_announced_only_when_it_applies() {
    let capped =
        |amperes| with(case_at(amperes, json!([relay(json!({"breaker_ms": 50}))])), json!({"duration.cap_ms": 2000}));
    for amperes in [500.0, 2000.0] {
        assert_eq!(
            (answer(&capped(amperes)).full.duration_ms, warnings(&capped(amperes))),
            (2000.0, vec!["duration-capped"])
        );
    }
    assert!(warnings(&capped(10_000.0)).is_empty());
    assert_eq!(refused_fields(&case_at(1000.0, json!([relay(json!({}))]))), ["duration.devices"]);
}

#[test]
fn the_reduced_current_that_misses_the_instantaneous_governs() {
    let case = examples::missed_trip();
    let outcome = answer(&case);
    assert_eq!((outcome.full.duration_ms, outcome.governing().duration_ms), (50.0, 400.0));
    assert!(warnings(&case).contains(&"near-pickup"));
}

#[test]
fn bad_devices_are_refused_by_name_and_point() {
    let curve = |points| json!({"kind": "curve", "points": points});
    for (device, field, words) in [
        (curve(json!([[200, 1], [100, 0.5]])), "points", "point 2 is out of order"),
        (curve(json!([[100, 1], [200, 0.5], [300, 0.6]])), "points", "at point 3 the time rises"),
        (curve(json!([[0, 1]])), "points", "point 1"),
        (curve(json!(vec![[1, 1]; 1001])), "points", "1,000 points"),
        (relay(json!({"pickup_a": 0})), "pickup_a", "above 0"),
        (relay(json!({"share_percent": 101})), "share_percent", "100 %"),
        (relay(json!({"breaker_ms": null})), "breaker_ms", "enter a number"),
        (relay(json!({"curve": "iec-xx"})), "curve", "not known"),
        (json!({"kind": "magic", "pickup_a": 5}), "kind", "not known"),
    ] {
        let errors = refusal(&case_at(5000.0, json!([relay(json!({})), with(device, json!({"name": "Main"}))]))).errors;
        assert_eq!((errors.len(), &errors[0].field), (1, &format!("duration.devices.1.{field}")));
        assert!(
            errors[0].message.starts_with("Device 2 (Main).") && errors[0].message.contains(words),
            "{}",
            errors[0].message
        );
    }
}

/// From GE's 745 and D30 manuals.
#[test]
fn published_ge_trip_times() {
    let own = "curve,dial,multiple,published_s\nge-iac-ei,1,2,1.498\nge-iac-vi,10,2,13.121\nge-iac-i,0.5,10,0.148\n\
               ge-ansi-ei,10,10,0.982\nge-ansi-vi,1,2,1.325\nge-ansi-ni,10,10,2.260\nge-ansi-mi,6,2,4.544";
    for row in published_rows(own, "ge-relay-times.csv", 130) {
        let [dial, multiple, seconds] = ["dial", "multiple", "published_s"].map(|key| row[key].parse::<f64>().unwrap());
        assert_near(
            clears_ms(1000.0 * multiple, &relay(json!({"curve": row["curve"], "dial": dial}))),
            seconds * 1000.0,
            0.5001,
        );
    }
}

#[test]
fn the_basler_and_abb_curves_follow_their_equations() {
    let basler = |a: f64, b: f64, n: f64, m: f64| 1000.0 * (2.0 * (a / (m.powf(n) - 1.0) + b) + 0.028);
    for (curve, a, b, n) in [
        ("s1", 0.2663, 0.03393, 1.2969),
        ("l1", 5.6143, 2.18592, 1.0),
        ("d", 0.4797, 0.21359, 1.5625),
        ("m", 0.3022, 0.12840, 0.5),
        ("i1", 8.9341, 0.17966, 2.0938),
        ("v1", 5.4678, 0.10814, 2.0469),
        ("e1", 7.7624, 0.02758, 2.0938),
    ] {
        let device = relay(json!({"curve": format!("basler-{curve}"), "dial": 2}));
        for (multiple, held) in [(3.0, 3.0), (30.0, 30.0), (60.0, 40.0)] {
            assert_ratio(clears_ms(1000.0 * multiple, &device), basler(a, b, n, held), 1e-12);
        }
    }
    assert_ratio(clears_ms(4000.0, &relay(json!({"curve": "abb-ri", "dial": 0.7}))), 700.0 / (0.339 - 0.059), 1e-12);
    let ge = relay(json!({"curve": "ge-iac-si"}));
    assert_ratio(
        clears_ms(50_000.0, &ge),
        42.8 + 60.9 / 19.38 - 1.0 / 19.38f64.powi(2) + 22.1 / 19.38f64.powi(3),
        1e-12,
    );
}

#[test]
fn no_relay_curve_is_slower_at_a_higher_current() {
    use arcstep_calc::internals::case::Choice;
    use arcstep_calc::internals::protection::{Device, RelayCurve};

    for curve in RelayCurve::ALL.iter().filter(|&&curve| curve != RelayCurve::DefiniteTime) {
        let device = Device::from_settings(&relay(json!({"curve": curve.key()}))).unwrap();
        let times: Vec<f64> = (1..500).map(|step| device.clears_in_ms(1000.0 * 1.008f64.powi(step))).collect();
        assert!(times.windows(2).all(|pair| pair[0] >= pair[1] && pair[1] > 0.0), "{}", curve.key());
    }
}

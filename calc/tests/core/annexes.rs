use arcstep_calc::internals::annex::Verdict;
use serde_json::{Value, json};

use crate::support::*;

/// Energy and boundary, or the reason why the annex does not apply.
fn beside(case: &Value, changes: Value) -> Result<[f64; 2], String> {
    match answer(&with(case.clone(), changes)).extras().annexes[0].verdict.clone() {
        Verdict::Applies { energy_j_cm2, boundary_mm, .. } => Ok([energy_j_cm2, boundary_mm]),
        Verdict::Outside { reason } => Err(reason),
    }
}

#[test]
fn annex_h_reproduces_its_test_data_inside_its_range_only() {
    let case = with(d2(), json!({"voltage_kv": 0.6, "working_distance_mm": 457.2, "annex_h": {"fuse": "l-2000"}}));
    // The "default for model" column of Tables H.1 to H.8.
    for (fuse, ka, joules) in [
        ("l-2000", 22.6, 123.0),
        ("l-1600", 31.8, 92.0),
        ("l-1200", 15.7, 47.0),
        ("l-800", 15.7, 8.2),
        ("rk1-600", 8.5, 73.0),
        ("rk1-400", 3.16, 153.0),
        ("rk1-200", 1.16, 63.0),
        ("rk1-100", 0.65, 26.0),
    ] {
        let [energy, boundary] = beside(&case, json!({"annex_h.fuse": fuse, "bolted_current_ka": ka})).unwrap();
        assert_ratio(energy, joules, 0.015);
        assert_ratio(boundary, 457.2 * (energy / 5.0208).powf(1.0 / 1.473), 1e-12);
    }
    for changes in [
        json!({"bolted_current_ka": 22.5}),
        json!({"voltage_kv": 0.48}),
        json!({"electrodes": "HCB"}),
        json!({"working_distance_mm": 610}),
    ] {
        assert!(beside(&case, changes).unwrap_err().contains("only"));
    }
    assert_eq!(answer(&case).energy_j_cm2, answer(&with(case, json!({"annex_h": null}))).energy_j_cm2);
}

#[test]
fn annex_i_applies_between_i1_and_the_interrupting_rating() {
    let case = with(
        d2(),
        json!({"working_distance_mm": 460, "annex_i": {"breaker": "mccb-400", "rating_a": 400, "interrupting_ka": 65}}),
    );
    assert_eq!(beside(&case, json!({})), Ok([0.189 * 45.0 + 0.548, 9.16 * 45.0 + 194.0]));
    assert_eq!(beside(&case, json!({"voltage_kv": 0.6})), Ok([0.271 * 45.0 + 0.180, 11.8 * 45.0 + 196.0]));
    let i1 = |trip_ka: f64| 10f64.powf(0.0407 + 1.17 * (1.3 * trip_ka).log10());
    assert_ratio(recorded(&case, "I_1"), i1(4.0), 1e-12);
    assert_ratio(recorded(&with(case.clone(), json!({"annex_i.rating_a": 100})), "I_1"), i1(1.3), 1e-12);
    for changes in [
        json!({"bolted_current_ka": i1(4.0) - 0.01}),
        json!({"bolted_current_ka": 65}),
        json!({"voltage_kv": 0.52}),
        json!({"annex_i.rating_a": 500}),
    ] {
        assert!(beside(&case, changes).is_err());
    }
}

#[test]
fn an_annex_gives_the_worst_over_a_range_or_nothing() {
    let case = with(
        d2(),
        json!({"voltage_kv": 0.6, "working_distance_mm": 457.2, "search": {"least_ka": 20, "greatest_ka": 45}}),
    );
    let fuse = with(case.clone(), json!({"annex_h": {"fuse": "l-1600"}}));
    assert_ratio(beside(&fuse, json!({})).unwrap()[0], (27.926 - 0.1863 * 20.0) * J_PER_CAL, 1e-12);
    assert!(beside(&fuse, json!({"search.least_ka": 15})).is_err());
    assert!(beside(&fuse, json!({"electrodes": "VOA", "search.electrodes": ["VCB"]})).is_err());

    let breaker = with(case, json!({"annex_i": {"breaker": "mccb-400", "rating_a": 250, "interrupting_ka": 65}}));
    assert_eq!(beside(&breaker, json!({"search.greatest_ka": 60})).unwrap()[0], 0.271 * 60.0 + 0.180);
    assert!(beside(&breaker, json!({"search.least_ka": 3})).is_err());
}

#[test]
fn annex_i_gives_nothing_where_the_arc_is_below_the_trip_setting() {
    // The annex's own least current for this setting is 5.4 kA.
    let case = with(
        d2(),
        json!({"bolted_current_ka": 6, "working_distance_mm": 460,
        "annex_i": {"breaker": "mccb-400", "rating_a": 300, "interrupting_ka": 65}}),
    );
    assert!(beside(&case, json!({})).is_ok());
    let on_primary =
        json!({"kind": "breaker", "device_voltage_kv": 0.69, "long_time": {"pickup_a": 300, "delay_s": 8}});
    assert!(beside(&case, json!({"duration": {"kind": "devices", "devices": [on_primary]}})).is_err());
    assert!(beside(&case, json!({"voltage_kv": 0.208})).unwrap_err().contains("6.9.3"));
}

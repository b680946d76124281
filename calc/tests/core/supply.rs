//! Point-to-point examples: Eaton Bussmann's "Selecting Protective Devices" (A, B) and two plan-review sheets (C, D).

use serde_json::{Value, json};

use crate::support::*;

fn supplied(kv: f64, kva: f64, percent: f64, cables: &[Value]) -> Value {
    with(
        d2(),
        json!({"voltage_kv": kv, "bolted_current_ka": null,
        "supply": {"transformer_kva": kva, "impedance_percent": percent, "transformer_x_over_r": 5, "cables": cables}}),
    )
}

fn greatest_a(case: &Value) -> f64 {
    answer(case).extras().supply.unwrap().greatest_ka * 1000.0
}

fn run(feet: f64, per_phase: u8, size: &str, conduit: &str) -> Value {
    json!({"length_m": feet * 0.3048, "per_phase": per_phase, "size": size, "metal": "copper", "conduit": conduit})
}

#[test]
fn currents_at_the_terminals() {
    assert_ratio(greatest_a(&supplied(0.48, 1500.0, 3.5, &[])), 57_279.0, 1e-3);
    assert_ratio(greatest_a(&supplied(0.48, 1000.0, 3.5, &[])), 38_184.0, 1e-3);
    assert_ratio(greatest_a(&supplied(0.208, 300.0, 2.0, &[])), 46_273.0, 1e-3);
    assert_ratio(greatest_a(&with(supplied(0.24, 300.0, 3.0, &[]), json!({"single_phase": true}))), 46_296.0, 1e-3);
}

/// R + jX by hand, for runs of `ohms` in all, with the resistance of copper moved from 75 to 25 °C.
fn ohmic_a(volts: f64, kva: f64, percent: f64, [resistance, reactance]: [f64; 2]) -> f64 {
    let transformer = 0.9 * percent / 100.0 * volts * volts / (kva * 1000.0) / 26f64.sqrt();
    volts / 3f64.sqrt() / (transformer + resistance * 259.5 / 309.5).hypot(5.0 * transformer + reactance)
}

/// The point-to-point method adds impedances as if their angles were equal, so the two agree only roughly.
#[test]
fn currents_after_the_cable_runs() {
    let a = [run(25.0, 6, "500", "steel"), run(50.0, 1, "500", "steel")];
    let b = [run(30.0, 4, "500", "pvc"), run(20.0, 2, "2/0", "pvc")];
    for (case, published) in [
        (supplied(0.48, 1500.0, 3.5, &a[..1]), 55_137.0),
        (supplied(0.48, 1500.0, 3.5, &a), 38_067.0),
        (supplied(0.48, 1000.0, 3.5, &b[..1]), 36_761.0),
        (supplied(0.48, 1000.0, 3.5, &b), 32_937.0),
        (supplied(0.208, 300.0, 2.0, &[run(20.0, 2, "500", "steel")]), 39_425.0),
    ] {
        assert_ratio(greatest_a(&case), published, 0.06);
    }
    let ohms = [0.029, 0.048].map(|per_1000_ft| per_1000_ft * (0.025 / 6.0 + 0.05));
    assert_ratio(greatest_a(&supplied(0.48, 1500.0, 3.5, &a)), ohmic_a(480.0, 1500.0, 3.5, ohms), 1e-12);
}

#[test]
fn a_cable_is_cold_for_the_greatest_current_and_hot_for_the_least() {
    let case = supplied(0.48, 1000.0, 5.0, &[with(run(300.0, 1, "4", "pvc"), json!({"metal": "aluminium"}))]);
    let transformer = |tolerance: f64| tolerance * 0.05 * 0.2304 / 26f64.sqrt();
    let totals = all_recorded(&case, "R");
    assert_ratio(totals[0], transformer(0.9) + 0.3 * 0.51 * 253.0 / 303.0, 1e-12);
    assert_ratio(totals[1], transformer(1.1) + 0.3 * 0.51, 1e-12);
    assert!(!warnings(&case).contains(&"table-9-voltage"));
    assert!(warnings(&with(case, json!({"voltage_kv": 2.4}))).contains(&"table-9-voltage"));
}

fn behind(case: Value, changes: Value) -> Value {
    let breaker = json!({"kind": "breaker", "transformer_side": "secondary",
        "short_time": {"pickup_a": 500, "delay_ms": 500}, "instantaneous": {"pickup_a": 3500, "delay_ms": 30}});
    with(case, json!({"duration": {"kind": "devices", "devices": [with(breaker, changes)]}}))
}

#[test]
fn a_single_phase_system_may_have_a_three_phase_transformer() {
    let three_phase = with(
        supplied(0.208, 112.5, 4.0, &[]),
        json!({"supply.utility_greatest_mva": 25, "supply.utility_least_mva": 25}),
    );
    let unknown = behind(with(three_phase.clone(), json!({"single_phase": true})), json!({}));
    let [one, three] = [1, 3].map(|phases| with(unknown.clone(), json!({"supply.transformer_phases": phases})));
    assert_ratio(greatest_a(&three), greatest_a(&three_phase) * 0.75f64.sqrt(), 1e-12);
    assert_ratio(greatest_a(&one), 1000.0 / 0.208 / (0.036 / 0.1125 + 2.0 / 25.0), 1e-12);
    assert_eq!([&one, &three].map(|case| answer(case).governing().duration_ms), [30.0, 500.0]);
    assert_eq!(answer(&unknown).energy_j_cm2, answer(&three).energy_j_cm2);
    assert!(
        warnings(&unknown).contains(&"transformer-phases-unknown")
            && warnings(&three) == ["one-utility-figure", "single-phase"]
    );
    assert!(warnings(&with(three, json!({"voltage_kv": 0.23}))).contains(&"helper-line-to-line"));
    assert_eq!(refused_fields(&with(one, json!({"single_phase": null}))), ["supply.transformer_phases"]);
}

#[test]
fn a_device_does_not_see_the_motors_current() {
    let plain = with(
        supplied(0.48, 1000.0, 5.0, &[]),
        json!({"supply.utility_greatest_mva": 200, "supply.utility_least_mva": 50}),
    );
    let least_ka = answer(&plain).extras().supply.unwrap().least_ka;
    // The supply alone just reaches this pickup. With the motors the arc's voltage rises, and the supply's part falls.
    let pickup_a = by_arcflash(0.48, least_ka, true, 1.0).0 * 999.0;
    let case = behind(plain, json!({"instantaneous.pickup_a": pickup_a}));
    assert_eq!(answer(&case).governing().duration_ms, 30.0);
    let with_motors = answer(&with(case, json!({"supply.motor_full_load_a": 1200})));
    assert!(with_motors.energy_j_cm2 >= by_arcflash(0.48, least_ka + 4.8, true, 500.0).1);
}

#[test]
fn a_device_s_side_of_the_transformer_is_asked_for() {
    let fed = with(supplied(0.208, 300.0, 5.0, &[]), json!({"supply.utility_least_mva": 100}));
    assert_eq!(warnings(&behind(fed.clone(), json!({"transformer_side": null}))), ["device-side-unknown"]);
    assert!(warnings(&behind(fed.clone(), json!({}))).is_empty());
    let primary = answer(&behind(fed.clone(), json!({"transformer_side": "primary", "device_voltage_kv": 0.6})));
    let greatest_ka = 300.0 / 0.045 / (3f64.sqrt() * 208.0);
    assert_ratio(primary.energy_j_cm2, by_arcflash(0.208, greatest_ka, false, 500.0).1, 1e-5);
    for changes in [json!({"transformer_side": "primary"}), json!({"device_voltage_kv": 0.6})] {
        assert_eq!(refused_fields(&behind(fed.clone(), changes)), ["duration.devices.0.device_voltage_kv"]);
    }
}

#[test]
fn the_two_ends_of_the_range_go_to_the_search() {
    let case = with(
        supplied(0.48, 1000.0, 5.0, &[]),
        json!({"supply.utility_greatest_mva": 200, "supply.utility_least_mva": 50, "supply.motor_full_load_a": 1000}),
    );
    // By the MVA method, which is exact where all X/R ratios are equal.
    let ka = |utility: f64, percent: f64| 1.0 / (1.0 / utility + percent / 100.0) / (3f64.sqrt() * 0.48);
    let outcome = answer(&case);
    let worst = outcome.extras().search.as_ref().unwrap();
    assert_ratio(worst.greatest_ka, ka(200.0, 4.5) + 4.0, 1e-12);
    assert_ratio(worst.least_ka, ka(50.0, 5.5), 1e-12);
    assert_eq!(warnings(&case), ["search-typed-times"]);
    assert_eq!(warnings(&supplied(0.48, 1000.0, 5.0, &[])), ["least-current-unknown", "search-typed-times"]);
    assert_eq!(refused_fields(&supplied(0.208, 5000.0, 2.0, &[])), ["supply"]);
}

/// NEC Chapter 9, Table 9 (NFPA), at second hand: as transcribed in JNEdfritzsche/JNECalculations.
const TABLE_9: &str = "\
size,x_pvc_or_aluminium_conduit_ohm_per_kft,x_steel_conduit_ohm_per_kft,\
r_copper_pvc_conduit_ohm_per_kft,r_copper_aluminium_conduit_ohm_per_kft,r_copper_steel_conduit_ohm_per_kft,\
r_aluminium_pvc_conduit_ohm_per_kft,r_aluminium_aluminium_conduit_ohm_per_kft,r_aluminium_steel_conduit_ohm_per_kft
14,0.058,0.073,3.1,3.1,3.1,,,
2,0.045,0.057,0.19,0.20,0.20,0.32,0.32,0.32
4/0,0.041,0.051,0.062,0.067,0.063,0.10,0.11,0.10
500,0.039,0.048,0.027,0.032,0.029,0.043,0.048,0.045
1000,0.037,0.046,0.015,0.019,0.018,0.023,0.027,0.025";

#[test]
fn table_9_matches_the_published_one() {
    for row in published_rows(TABLE_9, "nec-table-9.csv", 21) {
        for (metal, conduit) in ["copper", "aluminium"]
            .into_iter()
            .flat_map(|metal| ["pvc", "aluminium", "steel"].map(|conduit| (metal, conduit)))
        {
            let case =
                supplied(0.48, 1000.0, 5.0, &[with(run(10.0, 1, &row["size"], conduit), json!({"metal": metal}))]);
            let reactance = if conduit == "steel" {
                "x_steel_conduit_ohm_per_kft"
            } else {
                "x_pvc_or_aluminium_conduit_ohm_per_kft"
            };
            match row[&format!("r_{metal}_{conduit}_conduit_ohm_per_kft")].parse::<f64>() {
                Ok(resistance) => {
                    assert_ratio(recorded(&case, "R_C") * 100.0, resistance, 1e-12);
                    assert_ratio(recorded(&case, "X_C") * 100.0, row[reactance].parse().unwrap(), 1e-12);
                }
                Err(_) => assert_eq!(refused_fields(&case), ["supply.cables.0.size"]),
            }
        }
    }
}

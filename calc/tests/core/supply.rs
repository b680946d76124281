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

/// The point-to-point method adds impedances as if their angles were equal; R + jX gives up to 6% less.
#[test]
fn currents_after_the_cable_runs() {
    let a = [run(25.0, 6, "500", "steel"), run(50.0, 1, "500", "steel")];
    assert_ratio(greatest_a(&supplied(0.48, 1500.0, 3.5, &a[..1])), 54_781.0, 1e-3);
    assert_ratio(greatest_a(&supplied(0.48, 1500.0, 3.5, &a)), 35_691.0, 1e-3);
    let b = [run(30.0, 4, "500", "pvc"), run(20.0, 2, "2/0", "pvc")];
    assert_ratio(greatest_a(&supplied(0.48, 1000.0, 3.5, &b[..1])), 36_761.0, 0.01);
    assert_ratio(greatest_a(&supplied(0.48, 1000.0, 3.5, &b)), 32_937.0, 0.065);
    assert_ratio(greatest_a(&supplied(0.208, 300.0, 2.0, &[run(20.0, 2, "500", "steel")])), 39_425.0, 0.065);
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
    assert!(outcome.warnings.is_empty());
    assert_eq!(warnings(&supplied(0.48, 1000.0, 5.0, &[])), ["least-current-unknown"]);
    assert_eq!(refused_fields(&supplied(0.208, 5000.0, 2.0, &[])), ["supply"]);
}

#[test]
fn table_9_matches_the_reference_copy() {
    let Some(rows) = reference_table("nec-table-9.csv") else { return };
    for row in rows {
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

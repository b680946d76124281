use arcstep_calc::internals::case::draft;
use arcstep_calc::internals::methods::Tolerances;
use serde_json::{Value, json};

use crate::support::*;

fn case(method: &str, [kv, ka, gap, distance, ms]: [f64; 5], equipment: &str) -> Value {
    json!({"method": method, "voltage_kv": kv, "bolted_current_ka": ka, "gap_mm": gap, "working_distance_mm": distance,
           "equipment": equipment, "x_over_r": 8, "duration": {"kind": "fixed", "full_ms": ms}})
}

fn calories(case: &Value) -> f64 {
    answer(case).energy_j_cm2 / J_PER_CAL
}

fn arcing_ka(case: &Value) -> f64 {
    answer(case).full.arcing_current_ka
}

#[test]
fn ieee1584_2002() {
    let low = case("ieee1584-2002", [0.46, 34.73, 25.0, 455.0, 100.0], "panel");
    let outcome = answer(&low);
    // The worked example at filipinoengineer.com, at second hand.
    assert_near(outcome.full.arcing_current_ka, 18.17498605, 5e-9);
    assert_ratio(outcome.reduced.unwrap().arcing_current_ka, 0.85 * 18.175, 1e-4);
    let expected =
        1.5 * 10f64.powf(-0.555 + 1.081 * 18.175f64.log10() + 0.0011 * 25.0) * 0.5 * (610.0f64 / 455.0).powf(1.641);
    assert_ratio(calories(&low), expected, 1e-4);
    assert_ratio(outcome.boundary_mm.unwrap(), 455.0 * (expected * J_PER_CAL / 5.0).powf(1.0 / 1.641), 1e-4);
    assert_ratio(calories(&with(low, json!({"grounded": true}))), expected * 10f64.powf(-0.113), 1e-4);

    // At exactly 1 kV: the high-voltage current, no 85% case, and still the factor 1.5.
    let [at, above] = [1.0, 1.001].map(|kv| case("ieee1584-2002", [kv, 20.0, 32.0, 610.0, 200.0], "switchgear"));
    assert_ratio(arcing_ka(&at), 10f64.powf(0.00402 + 0.983 * 20f64.log10()), 1e-12);
    assert!(answer(&at).reduced.is_none());
    assert_ratio(calories(&at), 1.5 * calories(&above), 1e-12);
    assert_eq!(refused_fields(&with(above, json!({"equipment": "panel"}))), ["equipment"]);
}

#[test]
fn the_tolerance_analysis_widens_the_2002_answer() {
    let plain = case("ieee1584-2002", [4.16, 50.0, 104.0, 910.0, 100.0], "switchgear");
    let outcome = answer(&with(plain.clone(), json!({"tolerances": {}})));
    let Tolerances { lowest, calculated, highest } = *outcome.extras().tolerances.clone().unwrap();
    assert_ratio(lowest.arcing_current_ka, arcing_ka(&plain) * 0.792, 1e-12);
    assert_ratio(calculated.energy_j_cm2, answer(&plain).energy_j_cm2 * 1.52, 1e-12);
    assert_eq!((highest.arcing_current_ka, highest.energy_j_cm2), (50.0, outcome.energy_j_cm2));
}

#[test]
fn wilkins_anomalies_are_in_the_2002_model_and_not_in_his() {
    let current = |method, kv, ka, gap| arcing_ka(&case(method, [kv, ka, gap, 610.0, 100.0], "switchgear"));
    assert!(current("ieee1584-2002", 0.9, 50.0, 13.0) > 50.0 && current("wilkins", 0.9, 50.0, 13.0) < 50.0);
    assert!(current("ieee1584-2002", 0.48, 0.8, 50.0) > current("ieee1584-2002", 0.48, 0.8, 13.0));
    assert!(current("wilkins", 0.48, 0.8, 50.0) < current("wilkins", 0.48, 0.8, 13.0));
    assert!(
        warnings(&case("ieee1584-2002", [0.9, 50.0, 13.0, 610.0, 100.0], "panel")).contains(&"arcing-above-bolted")
    );
}

#[test]
fn wilkins() {
    let boxed = case("wilkins", [0.6, 36.0, 32.0, 610.0, 100.0], "switchgear");
    assert_near(arcing_ka(&boxed), 25.63, 0.005);
    assert_near(calories(&boxed), 7.05, 0.005);
    for equipment in ["switchgear", "panel", "open-air"] {
        let case = with(boxed.clone(), json!({"equipment": equipment}));
        assert_ratio(
            calories(&with(case.clone(), json!({"working_distance_mm": answer(&case).boundary_mm}))),
            1.2,
            1e-9,
        );
    }
    assert_eq!(answer(&with(boxed.clone(), json!({"duration.full_ms": 4}))).boundary_mm, Some(0.0));
    assert!(warnings(&with(boxed.clone(), json!({"working_distance_mm": 200}))).contains(&"box-below-open-air"));
    assert_eq!(warnings(&boxed), ["superseded"]);
    assert!(refusal(&with(boxed, json!({"gap_mm": 1e300}))).to_string().contains("does not converge"));
}

#[test]
fn the_closed_form_methods() {
    let lee = case("lee", [0.48, 22.6, 0.0, 457.2, 100.0], "open-air");
    // Bussmann's worked example, at second hand.
    assert_near(calories(&lee), 2.66, 0.005);
    assert_ratio(answer(&lee).boundary_mm.unwrap(), (2.142e6 * 0.48 * 22.6 * 0.1 / 5.0f64).sqrt(), 1e-12);
    let distances = all_recorded(&with(lee, json!({"transformer_mva": 0.5})), "D_c");
    assert_ratio(distances[0], (2.65 * 1.732 * 0.48 * 22.6 * 0.1f64).sqrt(), 1e-4);
    assert_ratio(distances[1], (53.0 * 0.625 * 0.1f64).sqrt(), 1e-12);

    let doughty = |equipment| calories(&case("doughty-neal", [0.48, 20.0, 0.0, 609.6, 100.0], equipment));
    assert_ratio(doughty("open-air"), 527.1 * 24f64.powf(-1.9593) * 1.3818, 1e-9);
    assert_ratio(doughty("panel"), 103.87 * 24f64.powf(-1.4738) * 2.7815, 1e-9);

    for (kv, per_ka) in [(0.48, 1.5 * 0.258), (0.6, 1.5 * 0.344), (2.4, 0.57)] {
        assert_ratio(
            calories(&case("ieee1584-simplified", [kv, 20.0, 0.0, 610.0, 200.0], "switchgear")),
            per_ka * 20.0,
            1e-12,
        );
    }
}

#[test]
fn the_2003_proposal() {
    let at = |kv, ms| case("nfpa70e-2003-rop", [kv, 20.0, 0.0, 457.2, ms], "switchgear");
    assert_ratio(calories(&at(0.48, 1000.0)), 416.0 * 15.4 * 18f64.powf(-1.6), 1e-12);
    assert_ratio(calories(&at(5.0, 1000.0)), 21.8 * 18.56 * 18f64.powf(-0.77), 1e-12);
    assert_ratio(calories(&at(13.8, 1000.0)), 16.5 * 20.0 * 18f64.powf(-0.77), 1e-12);
    // The course's example: 25 cal/cm² at 18 in has its boundary at 120 in.
    assert_near(answer(&at(0.48, 25_000.0 / calories(&at(0.48, 1000.0)))).boundary_mm.unwrap() / 25.4, 120.0, 0.5);
}

/// David Rosewater's battery hazard calculator (DavidRosewater/battery_arc_flash, MIT licence, © 2024 National
/// Technology & Engineering Solutions of Sandia, LLC), to seven digits.
const ROSEWATER: &str = "\
method,equipment,voltage_v,bolted_current_a,gap_mm,working_distance_cm,duration_s,\
arcing_current_a,energy_cal_cm2,boundary_cm
dc-max-power,open-air,258,18700,,45.72,2,,23.08069,200.5118
dc-max-power,open-air,504,2400,,45.72,2,,5.786678,100.3992
dc-arc-resistance,open-air,258,18700,80,45.72,2,5831.664,18.8408,181.1612
dc-arc-resistance,open-air,500,10000,20,45.72,2,8190.808,13.48301,153.253";

#[test]
fn direct_current() {
    let arc = case("dc-arc-resistance", [0.25, 10.0, 25.0, 455.0, 2000.0], "open-air");
    assert_near(arcing_ka(&arc), 6.1963, 0.00005);
    assert_near(calories(&arc), 10.826, 0.0005);
    assert_near(answer(&arc).boundary_mm.unwrap(), 1366.7, 0.05);
    let focus = 0.127 * 4.0 * std::f64::consts::PI * 455f64.powi(2) / (100f64.powi(2) + 455f64.powi(2));
    assert_ratio(calories(&with(arc.clone(), json!({"equipment": "panel"}))), calories(&arc) * focus, 1e-12);
    assert_eq!(
        warnings(&with(arc.clone(), json!({"voltage_kv": 0.024}))),
        ["arc-may-not-sustain", "below-transition-current"]
    );

    let open = with(arc, json!({"method": "dc-max-power"}));
    assert_eq!(refused_fields(&with(open.clone(), json!({"equipment": "panel"}))), ["box_multiplier"]);
    assert_ratio(
        calories(&with(open.clone(), json!({"equipment": "panel", "box_multiplier": 3}))),
        3.0 * calories(&open),
        1e-12,
    );

    for row in published_rows(ROSEWATER, "dc-cases.csv", 6) {
        let number = |name: &str| row[name].parse::<f64>().ok();
        let values = [
            ("voltage_v", 1e-3),
            ("bolted_current_a", 1e-3),
            ("gap_mm", 1.0),
            ("working_distance_cm", 10.0),
            ("duration_s", 1e3),
        ];
        let outcome = answer(&case(
            &row["method"],
            values.map(|(name, scale)| number(name).unwrap_or(0.0) * scale),
            &row["equipment"],
        ));
        let computed = [
            outcome.full.arcing_current_ka * 1e3,
            outcome.energy_j_cm2 / J_PER_CAL,
            outcome.boundary_mm.unwrap() / 10.0,
        ];
        for (name, computed) in ["arcing_current_a", "energy_cal_cm2", "boundary_cm"].into_iter().zip(computed) {
            number(name).inspect(|&expected| assert_ratio(computed, expected, 1e-4));
        }
    }
}

/// OSHA, 29 CFR 1910.269, Appendix E, Tables 6 and 7, read from a mirror of the eCFR (AlextheYounga/ecfr).
const APPENDIX_E: &str = "\
table,kv_phase_to_phase_min,kv_phase_to_phase_max,fault_ka,\
max_cycles_4_cal_cm2,max_cycles_5_cal_cm2,max_cycles_8_cal_cm2,max_cycles_12_cal_cm2
6,4.0,15.0,5,46,58,92,138
6,15.1,25.0,10,11,14,23,34
6,25.1,36.0,20,4,4,7,11
6,36.1,46.0,20,3,4,6,9
7,4.0,15.0,5,197,246,394,591
7,25.1,36.0,15,30,37,59,89
7,46.1,72.5,40,6,8,13,19
7,242.1,362.0,20,25,32,51,76
7,550.1,800.0,50,8,10,16,24";

#[test]
fn overhead_lines_match_the_tables() {
    let line = |kv, ka, cycles: f64, work: &str| {
        with(case("osha-1910-269", [kv, ka, 0.0, 0.0, cycles / 0.06], "open-air"), json!({"work_method": work}))
    };
    let example = answer(&line(12.47, 8.0, 10.0, "rubber-gloves"));
    assert_eq!((example.energy_j_cm2, example.boundary_mm, example.upper_bound), (4.0 * J_PER_CAL, None, true));
    // 320 ms is 19.2 cycles of 60 Hz, past that row's 18, though only 16 of 50 Hz.
    let at_50_hz = with(line(12.47, 8.0, 19.2, "rubber-gloves"), json!({"frequency_hz": 50}));
    assert_eq!(answer(&at_50_hz).energy_j_cm2, 5.0 * J_PER_CAL);
    assert_eq!(refused_fields(&line(69.0, 8.0, 10.0, "rubber-gloves")), ["voltage_kv"]);
    assert_eq!(refused_fields(&line(12.47, 21.0, 1.0, "rubber-gloves")), ["bolted_current_ka"]);

    for row in published_rows(APPENDIX_E, "osha-1910-269-appendix-e.csv", 68) {
        let number = |name: &str| row[name].parse::<f64>().unwrap();
        let work = if row["table"] == "6" { "rubber-gloves" } else { "live-line-tools" };
        let columns = [4.0, 5.0, 8.0, 12.0].map(|energy| (energy, number(&format!("max_cycles_{energy}_cal_cm2"))));
        for kv in [number("kv_phase_to_phase_min"), number("kv_phase_to_phase_max")] {
            for cycles in columns.iter().flat_map(|column| [column.1, column.1 + 0.01]) {
                let expected = columns.iter().find(|column| cycles <= column.1).map(|column| column.0 * J_PER_CAL);
                assert_eq!(
                    attempt(&line(kv, number("fault_ka"), cycles, work)).ok().map(|outcome| outcome.energy_j_cm2),
                    expected
                );
            }
        }
    }
}

#[test]
fn a_refusal_names_the_method_and_the_limit() {
    for (method, changes, words) in [
        ("ieee1584-2002", json!({"bolted_current_ka": 0.69}), "IEEE 1584-2002: 0.7 to 106 kA"),
        ("ieee1584-simplified", json!({"voltage_kv": 0.69}), "Simplified IEEE 1584 has no equation"),
        ("ieee1584-simplified", json!({"equipment": "open-air"}), "in a box only"),
        ("doughty-neal", json!({"bolted_current_ka": 51}), "Doughty–Neal: 16 to 50 kA"),
        ("doughty-neal", json!({"working_distance_mm": 450}), "18 in or more"),
        ("nfpa70e-2003-rop", json!({"bolted_current_ka": 0.5}), "proposal: 0.6 to 106 kA"),
        ("wilkins", json!({"voltage_kv": 14}), "Wilkins: 0.208 to 13.8 kV"),
        ("dc-max-power", json!({"voltage_kv": 1.1}), "up to 1 kV"),
        (
            "lee",
            json!({"duration": {"kind": "devices", "devices": [{"kind": "fixed", "clearing_ms": 50}]}}),
            "Lee has no arcing current",
        ),
    ] {
        let message = refusal(&with(case(method, [0.48, 20.0, 32.0, 610.0, 100.0], "switchgear"), changes)).to_string();
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn fallbacks_cover_the_case_and_do_not_understate() {
    let offered = |case: Value, changes| {
        refusal(&with(case, changes)).alternatives.into_iter().map(|fix| fix.label).collect::<Vec<_>>()
    };
    assert_eq!(offered(d1(), json!({"voltage_kv": 38})), ["Lee"]);
    assert_eq!(
        offered(d1(), json!({"voltage_kv": 34.5, "electrodes": "VOA", "single_phase": true})),
        ["Lee", "Overhead lines (OSHA)"]
    );
    // Annex D.2's reduced current lasts five times as long, which a method with one current would pass over.
    assert_eq!(offered(d2(), json!({"gap_mm": 100})), [""; 0]);
    assert_eq!(offered(d2(), json!({"gap_mm": 5, "electrodes": "HCB"})), [""; 0]);
    assert_eq!(offered(d2(), json!({"bolted_current_ka": 150})), [""; 0]);
    assert_eq!(
        offered(d2(), json!({"bolted_current_ka": 150, "electrodes": "VOA", "duration.reduced_ms": 61.3})),
        ["Lee"]
    );

    let mut case = with(d2(), json!({"gap_mm": 5, "equipment": null, "duration.reduced_ms": 61.3}));
    let fix = refusal(&case).alternatives.remove(0);
    draft::apply(&mut case, &fix);
    assert_eq!(answer(&case).method, "ieee1584-simplified");
}

#[test]
fn lee_s_warning_is_true() {
    let near_1_kv = with(d1(), json!({"method": "lee", "voltage_kv": 1.2, "electrodes": "HCB", "gap_mm": 12}));
    let tested = answer(&with(near_1_kv.clone(), json!({"method": "ieee1584-2018", "gap_mm": 19.05}))).energy_j_cm2;
    assert!(answer(&near_1_kv).energy_j_cm2 < tested);
    assert_eq!(warnings(&near_1_kv), ["superseded", "lee-understates"]);
    assert!(warning(&near_1_kv, "lee-understates").contains(&format!("{tested:.1} J/cm²")));
    assert!(refusal(&with(near_1_kv.clone(), json!({"method": "ieee1584-2018"}))).alternatives.is_empty());
    assert_eq!(warnings(&with(near_1_kv, json!({"voltage_kv": 34.5}))), ["superseded", "lee-overstates"]);
}

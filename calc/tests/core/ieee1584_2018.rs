use arcstep_calc::internals::case::editing;
use arcstep_calc::internals::case::presets::PRESETS;
use arcstep_calc::internals::published::run_examples;
use arcstep_calc::{Case, calculate_with_steps};
use serde_json::{Value, json};

use crate::support::*;

#[test]
fn every_published_figure_is_reproduced_to_its_digits() {
    let examples = run_examples();
    assert_eq!(
        examples.iter().map(|example| example.checks.len()).collect::<Vec<_>>(),
        [50, 19, 1, 1, 1, 2, 2, 1, 1, 1, 1, 1, 6, 4, 16]
    );
    for example in examples {
        for check in example.checks {
            assert!(
                check.agrees(),
                "{}, step {}: {} is {:?}, not {}",
                example.name,
                check.step,
                check.symbol,
                check.computed,
                check.expected
            );
        }
    }
}

#[test]
fn steps_are_numbered_as_in_annex_d() {
    let count = |case| calculate_with_steps(&Case::from(case)).unwrap().extras().steps.as_ref().unwrap().steps.len();
    assert_eq!([count(d1()), count(d2())], [14, 13]);
    assert_eq!([0.6, 0.6001].map(|kv| count(with(d2(), json!({"voltage_kv": kv})))), [13, 14]);
    assert_eq!(count(with(d1(), json!({"electrodes": "HOA"}))), 14);
    assert!(warnings(&d1()).is_empty() && warnings(&d2()).is_empty());
}

/// The IEEE workbook 2.6.6, as corrected and run by Li-aung Yip (LiaungYip/arcflash, MIT licence, © 2022), to seven
/// digits. In kV, kA, mm, ms and J/cm²; `max` is the full current and `min` the reduced.
const WORKBOOK: &str = "\
EC,V_oc,I_bf,G,D,T,width,height,depth,I_arc_max,E_joules_max,AFB_max,I_arc_min,E_joules_min,AFB_min
VCB,0.208,0.5,6.35,305,1000,200,200,100,0.2288424,1.262477,128.562,0.1971581,1.094674,117.5851
VCB,1,0.2,152,609.6,1000,1500,600,100,0.1408257,1.334976,261.136,0.1270022,1.029457,220.7204
VCB,15,65,152,457.2,100,1000,1500,100,59.48792,78.75438,2646.045,58.84267,80.06329,2674.137
VCBB,0.6,106,25,914.4,1000,1000,1500,500,57.57295,193.8526,6890.487,51.32897,169.0998,6389.305
VCBB,10,20,104,914.4,10,1000,200,500,18.63029,1.494221,447.6043,18.26103,1.504875,449.5027
HCB,0.4,0.5,25,305,1000,200,200,500,0.3224093,12.72391,482.2136,0.2761983,10.83965,445.6062
HCB,1,65,152,305,10,1500,1000,500,39.1169,33.47856,831.762,34.92047,31.40738,804.1363
HCB,10,65,152,305,10,1000,600,500,52.56668,44.5349,1120.112,51.81051,43.72164,1107.771
VOA,0.4,106,25,457.2,100,1500,200,500,32.63885,19.64411,1073.635,28.49572,17.1575,986.4485
VOA,0.601,20,104,305,10,1500,1500,500,11.65839,2.177338,180.8116,10.37713,1.641628,151.5095
VOA,15,20,152,609.6,1000,1500,200,500,16.85465,145.3656,5468.364,16.54113,147.7617,5525.971
HOA,0.4,20,76.2,914.4,100,1000,1500,500,7.315351,4.255613,841.4928,6.263504,3.621159,775.92
HOA,10,65,104,609.6,100,1500,1500,100,50.7162,100.573,3804.446,49.05677,93.89182,3652.549";

#[test]
fn the_ieee_workbook_agrees() {
    for row in published_rows(WORKBOOK, "ieee1584-2018-workbook.csv", 160) {
        let number = |name: &str| row[name].parse::<f64>().unwrap();
        let outcome = answer(&json!({
            "method": "ieee1584-2018", "electrodes": row["EC"], "voltage_kv": number("V_oc"),
            "bolted_current_ka": number("I_bf"), "gap_mm": number("G"), "working_distance_mm": number("D"),
            "enclosure": {"height_mm": number("height"), "width_mm": number("width"), "depth_mm": number("depth")},
            "duration": {"kind": "fixed", "full_ms": number("T"), "reduced_ms": number("T")},
        }));
        for (figures, end) in [(outcome.full, "max"), (outcome.reduced.unwrap(), "min")] {
            assert_ratio(figures.arcing_current_ka, number(&format!("I_arc_{end}")), 1e-5);
            assert_ratio(figures.energy_j_cm2, number(&format!("E_joules_{end}")), 1e-5);
            assert_ratio(figures.boundary_mm.unwrap(), number(&format!("AFB_{end}")), 1e-5);
        }
    }
}

#[test]
fn the_reduced_current_can_govern_at_equal_durations() {
    let outcome = answer(&with(d1(), json!({"electrodes": "VCBB", "duration.reduced_ms": 197})));
    assert_near(outcome.full.energy_j_cm2, 17.832, 0.0005);
    assert_near(outcome.energy_j_cm2, 18.009, 0.0005);
    assert_eq!(Some(outcome.governing()), outcome.reduced.as_ref());
}

#[test]
fn each_limit_holds_from_both_sides() {
    let limits: [(Value, &str, f64, f64); 11] = [
        (d2(), "voltage_kv", 0.208, -1.0),
        (d1(), "voltage_kv", 15.0, 1.0),
        (d2(), "bolted_current_ka", 0.5, -1.0),
        (d2(), "bolted_current_ka", 106.0, 1.0),
        (d1(), "bolted_current_ka", 0.2, -1.0),
        (d1(), "bolted_current_ka", 65.0, 1.0),
        (d2(), "gap_mm", 0.25 * 25.4, -1.0),
        (d2(), "gap_mm", 3.0 * 25.4, 1.0),
        (d1(), "gap_mm", 0.75 * 25.4, -1.0),
        (d1(), "gap_mm", 10.0 * 25.4, 1.0),
        (d1(), "working_distance_mm", 12.0 * 25.4, -1.0),
    ];
    for (case, field, limit, outwards) in limits {
        answer(&with(case.clone(), json!({field: limit})));
        let errors = refusal(&with(case, json!({field: limit * (1.0 + outwards * 1e-9)}))).errors;
        assert_eq!((errors.len(), errors[0].field.as_str()), (1, field));
        assert!(errors[0].message.contains("(4.2)"), "{}", errors[0].message);
    }
}

#[test]
fn table_6_branches_from_both_sides() {
    let side = |electrodes: &str, path: &str, mm: f64, symbol| {
        recorded(&with(d1(), json!({"electrodes": electrodes, path: mm})), symbol)
    };
    let width = |mm| side("VCB", "enclosure.width_mm", mm, "Width_1");
    let scaled = |mm: f64, a: f64, b: f64| (660.4 + (mm - 660.4) * (4.16 + a) / b) / 25.4;
    assert_eq!(width(507.9), 20.0);
    assert_near(width(508.0), 0.03937 * 508.0, 1e-12);
    assert_near(width(26.0 * 25.4), 0.03937 * 660.4, 1e-12);
    assert_near(width(660.5), scaled(660.5, 4.0, 20.0), 1e-12);
    assert_near(width(2000.0), scaled(1244.6, 4.0, 20.0), 1e-12);

    let height = |electrodes, mm| side(electrodes, "enclosure.height_mm", mm, "Height_1");
    assert_near(height("VCB", 1244.6), 0.03937 * 1244.6, 1e-12);
    assert_eq!(height("VCB", 1244.7), 49.0);
    assert_near(height("VCBB", 2000.0), scaled(1244.6, 10.0, 24.0), 1e-12);
    assert_near(height("HCB", 2000.0), scaled(1244.6, 10.0, 22.0), 1e-12);
}

fn shallow() -> Value {
    with(d2(), json!({"enclosure": {"height_mm": 355.6, "width_mm": 304.8, "depth_mm": 8.0 * 25.4}}))
}

#[test]
fn a_box_is_shallow_only_if_all_conditions_hold() {
    let is_shallow = |changes| recorded(&with(shallow(), changes), "EES") < 19.0 && recorded(&shallow(), "CF") > 1.5;
    assert!(
        is_shallow(json!({}))
            && is_shallow(json!({"voltage_kv": 0.599}))
            && is_shallow(json!({"enclosure.height_mm": 507.9}))
    );
    for changes in [
        json!({"enclosure.depth_mm": 203.3}),
        json!({"voltage_kv": 0.6}),
        json!({"enclosure.height_mm": 508}),
        json!({"enclosure.width_mm": 508}),
    ] {
        assert!(!is_shallow(changes));
    }
    assert_eq!(refused_fields(&with(shallow(), json!({"enclosure.depth_mm": null}))), ["enclosure.depth_mm"]);
}

#[test]
fn the_interpolation_changes_term_at_2700_volts() {
    for (kv, term) in [(2.7, "E_3"), (2.69, "E_3"), (2.71, "E_2")] {
        let case = with(d1(), json!({"voltage_kv": kv}));
        assert_eq!(recorded(&case, "E"), recorded(&case, term));
    }
}

#[test]
fn doubtful_cases_are_answered_with_a_warning() {
    let tiny = |mm: f64| with(shallow(), json!({"gap_mm": 10, "enclosure.height_mm": mm, "enclosure.width_mm": mm}));
    for (case, codes) in [
        (with(d1(), json!({"enclosure.width_mm": 416})), vec![]),
        (with(d1(), json!({"enclosure.width_mm": 415})), vec!["narrow-enclosure"]),
        (with(d1(), json!({"enclosure.height_mm": 1244.6})), vec![]),
        (with(d1(), json!({"enclosure.height_mm": 1245})), vec!["large-enclosure"]),
        (tiny(178.0), vec![]),
        (tiny(177.0), vec!["tiny-shallow-enclosure"]),
        (with(d1(), json!({"duration.reduced_ms": 2000})), vec![]),
        (with(d1(), json!({"duration.reduced_ms": 2001})), vec!["duration-over-2s"]),
        (with(d1(), json!({"duration.reduced_ms": null})), vec!["reduced-duration-assumed"]),
        (with(d1(), json!({"duration.reduced_ms": 100})), vec!["reduced-duration-shorter"]),
        (with(d1(), json!({"duration.full_ms": 0.197})), vec!["duration-very-short"]),
        (with(d2(), json!({"single_phase": true})), vec!["single-phase"]),
    ] {
        assert_eq!(warnings(&case), codes, "{case}");
    }
    assert_eq!(refused_fields(&with(tiny(50.0), json!({"electrodes": "VCBB"}))), ["enclosure"]);
}

#[test]
fn every_preset_is_in_range_at_its_voltage() {
    for preset in &PRESETS {
        let mut case = with(d1(), json!({"voltage_kv": preset.class_kv * 0.8}));
        editing::apply_preset(&mut case, preset);
        assert_eq!(warnings(&case), [""; 0], "{}", preset.name);
    }
}

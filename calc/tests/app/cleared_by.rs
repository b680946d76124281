//! "Cleared by" names the device that cut off the supply, or says that none did.

use arcstep_calc::internals::label::Clearing;
use arcstep_calc::internals::study::Study;
use serde_json::{Value, json};

use crate::support::plants::*;
use crate::support::*;

fn clearing(by: &str, after_ms: Option<f64>, arc_ms: Option<f64>) -> Clearing {
    Clearing { by: Some(by.into()), after_ms, arc_ms }
}

#[track_caller]
fn assert_cleared(plant: &Value, expected: Clearing) {
    for card in cards(plant, "MCC") {
        assert_eq!(card.clearing, expected);
    }
}

fn fed_through(device: Vec<Value>, sources: Vec<Value>) -> Value {
    site(
        &["Main", "MCC"],
        [vec![transformer("T1", "Main", 1000.0), cable("F1", "Main", "MCC")], sources].concat(),
        device,
    )
}

#[test]
fn motors_that_outlast_the_supply_are_not_named() {
    let lasting = |id, ms: f64| with(motor(id, "MCC", 400.0), json!({"lasts_ms": ms}));
    let breaker = || vec![breaker("Fuse after T1", "F1", "Main", 5000.0)];
    for (motors, arc_ms) in [
        (vec![lasting("Pumps and fans", 100.0)], 100.0),
        (vec![lasting("M1", 70.0), lasting("M2", 130.0)], 130.0),
        (vec![lasting("M1", 9000.0)], 2000.0),
    ] {
        assert_cleared(&fed_through(breaker(), motors), clearing("Fuse after T1", Some(40.0), Some(arc_ms)));
    }
    let together = fed_through(breaker(), vec![lasting("Pumps and fans", 40.0)]);
    assert_cleared(&together, clearing("Fuse after T1 (instantaneous)", Some(40.0), None));

    let footer = labels(&study_of(fed_through(breaker(), vec![lasting("M1", 100.0)])))[1].footer.replace('\u{a0}', " ");
    assert!(footer.starts_with("Cleared by: Fuse after T1, 40 ms · Arc duration: 100 ms"), "{footer}");
}

#[test]
fn a_typed_time_with_no_device_is_an_arc_duration() {
    let locations = json!([{"id": 1, "name": "Main", "scenarios": [{"case": d2()}]}]);
    let study = json!({"format": "arcstep-study", "version": 1, "locations": locations});
    let footer = labels(&Study::from_json(&study.to_string()).unwrap())[0].footer.replace('\u{a0}', " ");
    assert!(footer.starts_with("Arc duration: 319 ms"), "{footer}");
}

#[test]
fn a_device_that_cuts_off_only_a_motor_is_not_named() {
    let on_the_motor = json!({"id": "Starter", "element": "M1", "bus": "MCC", "isolated": true,
        "settings": {"kind": "fixed", "pickup_a": 100, "clearing_ms": 80}});
    let plant = fed_through(vec![breaker("CB-1", "F1", "Main", 5000.0), on_the_motor], vec![motor("M1", "MCC", 400.0)]);
    let study = assessed(&plant, "MCC");
    let load_side = study.assessment.outcome(0).unwrap();
    assert_eq!((load_side.full.duration_ms, load_side.full.cleared_by.as_deref()), (80.0, Some("CB-1")));
}

#[test]
fn a_source_that_falls_at_the_cap_has_cleared_nothing() {
    let solar = with(generator("Solar", "MCC", 200.0), json!({"subtransient_ms": 2000, "sustained_multiple": 1.2}));
    assert_cleared(&fed_through(vec![], vec![solar]), clearing("no device (time cap)", None, Some(2000.0)));
}

#[test]
fn the_stages_of_earlier_links_name_no_motor_or_generator() {
    for (last, by) in [
        ("M1 dying away after CB-3", "CB-3"),
        ("G1 falling to 3 times rated", "no device"),
        ("CB-1 (short-time) and Motors dying away", "CB-1 (short-time)"),
        ("time cap of 2 s", "no device (time cap of 2 s)"),
        ("Main (old) after T1 (curve)", "Main (old) after T1 (curve)"),
    ] {
        let stages = json!([[45, 50], [5, 50, last]]);
        let case = with(d2(), json!({"duration": {"kind": "stages", "full": stages, "reduced": stages}}));
        assert_eq!(answer(&case).full.cleared_by.as_deref(), Some(by));
    }
}

#[test]
fn several_sources_name_the_last_device_on_a_supply() {
    let trips = |name: &str, ms: f64| json!([{"kind": "fixed", "name": name, "clearing_ms": ms}]);
    let by = |utility: Value, generator: Value| {
        let sources = json!([
            {"kind": "utility", "current_ka": 30, "devices": utility},
            {"kind": "generator", "current_ka": 10, "subtransient_ms": 90, "sustained_ka": 3, "devices": generator},
            {"kind": "motor", "current_ka": 5, "lasts_ms": 400, "devices": trips("Starter", 300.0)},
        ]);
        answer(&with(d2(), json!({"duration": {"kind": "sources", "cap_ms": 2000, "sources": sources}})))
            .full
            .cleared_by
    };
    assert_eq!(by(trips("Main", 50.0), trips("52-G", 200.0)).unwrap(), "52-G (fixed-time)");
    assert_eq!(by(trips("Main", 50.0), json!([])).unwrap(), "no device (time cap of 2 s)");
}

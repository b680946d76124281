use arcstep_calc::internals::study::{Assessment, Location, Scenario, Study};
use serde_json::{Value, json};

use crate::support::*;

fn location(cases: &[(Value, bool)]) -> Location {
    let scenario =
        |(case, maintenance): &(Value, bool)| Scenario { maintenance: *maintenance, ..Scenario::new("", case.clone()) };
    Location { scenarios: cases.iter().map(scenario).collect(), ..Location::default() }
}

#[test]
fn energy_and_boundary_may_come_from_different_scenarios() {
    let close = with(d1(), json!({"working_distance_mm": 305}));
    let worst = Assessment::of(&location(&[(d2(), false), (close.clone(), false)])).worst.unwrap();
    assert_eq!((worst.energy_scenario, worst.energy_j_cm2), (1, answer(&close).energy_j_cm2));
    assert_eq!((worst.boundary_scenario, worst.boundary_mm.map(f64::round)), (0, Some(2669.0)));
}

#[test]
fn one_failed_scenario_fails_the_location() {
    let assessment = Assessment::of(&location(&[(d1(), false), (with(d1(), json!({"gap_mm": 1})), true)]));
    assert_eq!((assessment.worst, assessment.maintenance, assessment.errors.len()), (None, None, 1));
}

#[test]
fn a_maintenance_mode_is_reported_apart() {
    let assessment = Assessment::of(&location(&[(d1(), true), (d2(), false)]));
    assert_near(assessment.worst.unwrap().energy_j_cm2, 53.156, 0.0005);
    assert_near(assessment.maintenance.unwrap().energy_j_cm2, 13.343, 0.0005);
    assert!(Assessment::of(&location(&[(d1(), true)])).worst.is_none());
}

#[test]
fn a_maintenance_mode_that_is_worse_sets_the_result() {
    let assessment = Assessment::of(&location(&[(d2(), true), (d1(), false)]));
    assert_near(assessment.worst.unwrap().energy_j_cm2, 53.156, 0.0005);
    assert_eq!(assessment.warnings[0].code, "maintenance-higher");
}

#[test]
fn a_farther_scenario_that_would_govern_at_the_quoted_distance_is_named() {
    let warnings = |near: Value| {
        let far = with(d2(), json!({"working_distance_mm": 3000}));
        Assessment::of(&location(&[(near, false), (far, false)])).warnings
    };
    // At D.2's own distance, the far scenario is D.2 again: 53.156 J/cm², or 12.705 cal/cm².
    let quick = with(d2(), json!({"duration.reduced_ms": 100}));
    assert!(warnings(quick)[0].message.ends_with("12.8 cal/cm²."));
    assert_eq!(warnings(d2()), []);
}

const VERSION_1: &str = include_str!("../samples/study-v1.json");

#[test]
fn a_version_1_study_opens_whole() {
    let study = Study::from_json(VERSION_1).unwrap();
    assert_eq!(
        serde_json::from_str::<Value>(&study.to_json()).unwrap(),
        serde_json::from_str::<Value>(VERSION_1).unwrap()
    );
    assert_near(Assessment::of(&study.locations[0]).worst.unwrap().energy_j_cm2, 53.156, 0.0005);
}

#[test]
fn what_cannot_be_read_whole_is_not_read() {
    assert!(
        Study::from_json(&VERSION_1.replace("\"version\": 1", "\"version\": 3, \"new\": 1"))
            .unwrap_err()
            .contains("newer")
    );
    for text in [&VERSION_1[..200], &VERSION_1.replace("\"maintenance\"", "\"maintenace\""), "{}", "[]"] {
        assert!(Study::from_json(text).is_err());
    }
}

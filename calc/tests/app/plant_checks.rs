//! No false all-clear: inrush, motor starting, instantaneous elements in series, and what is always open.

use arcstep_calc::internals::plant::remedies::{Remedy, find};
use arcstep_calc::internals::plant::review::{Finding, Review};
use arcstep_calc::internals::plant::{Model, Part, Results, editing, names};
use serde_json::{Value, json};

use crate::support::plants::*;
use crate::support::*;

fn review(plant: &Value) -> Review {
    let model = Model::read(plant);
    assert_eq!(model.problems().count(), 0);
    Review::of(&model, &Results::of(&model, &|_| ()))
}

fn words(found: &[Finding]) -> String {
    found.iter().map(|finding| finding.message.as_str()).collect()
}

fn remedies(plant: &Value, bus: usize, cal_cm2: f64) -> Vec<Remedy> {
    let model = Model::read(plant);
    let found = find(plant, &model, &Results::of(&model, &|_| ()), cal_cm2 * J_PER_CAL, &|_| ());
    found.into_iter().find(|own| own.bus == bus).unwrap().remedies
}

fn magnetic(id: &str, element: &str, bus: &str, pickup_a: f64) -> Value {
    json!({"id": id, "element": element, "bus": bus, "settings": {"kind": "breaker",
        "long_time": {"pickup_a": 400, "delay_s": 20}, "instantaneous": {"pickup_a": pickup_a, "delay_ms": 30}}})
}

/// Transformers of 300 kVA to 208 V, behind a breaker on the feeder to their riser. Each is rated 360.8 A.
fn dry_types(count: usize, pickup_a: f64) -> Value {
    let mut elements = vec![transformer("T1", "Main", 2000.0), cable("F1", "Main", "Riser")];
    let panels = &["LP-1", "LP-2"][..count];
    let to_208 = json!({"from": "Riser", "primary_kv": 0.48, "secondary_kv": 0.208});
    elements.extend(panels.iter().map(|panel| with(transformer(&format!("TX {panel}"), panel, 300.0), to_208.clone())));
    let mut plant =
        site(&[&["Main", "Riser"], panels].concat(), elements, vec![magnetic("CB-1", "F1", "Main", pickup_a)]);
    (0..count).for_each(|panel| plant["buses"][3 + panel]["voltage_kv"] = 0.208.into());
    plant
}

#[test]
fn a_setting_below_a_transformers_inrush_is_objected_to() {
    assert!(
        words(&review(&dry_types(1, 4300.0)).trips_on_starting)
            .contains("CB-1 may trip on the inrush of TX LP-1: 4330 A")
    );
    // The fast edge of the band is at 0.8 times the pickup.
    assert!(words(&review(&dry_types(1, 5400.0)).trips_on_starting).ends_with("within the tolerance of its settings."));
    assert!(review(&dry_types(1, 5500.0)).trips_on_starting.is_empty());
    let delayed = |ms: f64| {
        let short_time = json!({"devices.0.settings.short_time": {"pickup_a": 3000, "delay_ms": ms}});
        review(&with(dry_types(1, 9000.0), short_time)).trips_on_starting.len()
    };
    assert_eq!([delayed(140.0), delayed(200.0)], [1, 0]);
    assert!(words(&review(&dry_types(2, 5700.0)).trips_on_starting).contains("its transformers together: 5774 A"));
    assert!(review(&dry_types(2, 7300.0)).trips_on_starting.is_empty());
}

#[test]
fn a_remedy_below_the_inrush_is_flagged_and_ranked_last() {
    let found = remedies(&dry_types(1, 9000.0), 3, 4.0);
    let last = found.last().unwrap();
    assert!(found.len() > 1 && last.trips_on[0].contains("inrush of TX LP-1: 4330 A"), "{found:?}");
    assert!(format!("{:?}", last.changes).contains("instantaneous.pickup_a"));
}

#[test]
fn a_setting_or_a_remedy_below_a_motors_start_is_objected_to() {
    // 300 kVA at 6 times: 2,165 A, and 3,464 A in the first cycle.
    let plant = |transformer_kva, device: Value| {
        let elements = vec![
            transformer("T1", "Main", transformer_kva),
            cable("F1", "Main", "MCC"),
            motor("Chiller", "MCC", 300.0),
        ];
        site(&["Main", "MCC"], elements, vec![device])
    };
    let objections = |device| words(&review(&plant(1000.0, device)).trips_on_starting);
    assert!(
        objections(breaker("CB-1", "F1", "Main", 10_000.0)).contains("start of Chiller: 2165 A with the rotor locked")
    );
    assert!(objections(magnetic("CB-1", "F1", "Main", 3400.0)).contains("3464 A in the first cycle"));
    assert!(objections(magnetic("MCP", "Chiller", "MCC", 3400.0)).contains("MCP may trip"));
    assert_eq!(objections(magnetic("CB-1", "F1", "Main", 4400.0)), "");
    let found = remedies(&plant(200.0, magnetic("CB-1", "F1", "Main", 9000.0)), 2, 4.0);
    assert!(found.last().unwrap().trips_on[0].contains("start of Chiller"), "{found:?}");
}

fn in_series(upper: Value) -> Value {
    let elements = vec![transformer("T1", "Main", 1500.0), cable("F1", "Main", "MCC"), cable("F2", "MCC", "Panel")];
    let lower = with(magnetic("Lower", "F2", "MCC", 2000.0), json!({"settings.long_time.pickup_a": 150}));
    site(&["Main", "MCC", "Panel"], elements, vec![upper, lower])
}

#[test]
fn two_instantaneous_elements_are_not_selective_whatever_their_times() {
    let upper =
        |pickup_a| with(breaker("Upper", "F1", "Main", pickup_a), json!({"settings.short_time.pickup_a": 5000}));
    let fault_a = 1000.0 * currents(&in_series(upper(1.0)), "MCC")[0].unwrap();
    assert!(review(&in_series(upper(1.01 * fault_a))).not_selective.is_empty());
    let mut plant = in_series(upper(12_000.0));
    assert!(words(&review(&plant).not_selective).starts_with("Upper and Lower are not selective above 12 kA"));

    plant["devices"][0]["tested_with"] = json!(["Lower"]);
    names::rename(&mut plant, Part::Device(1), "CB-9");
    assert!(review(&plant).not_selective.is_empty());
    editing::forget_tested_pairs(&mut plant, Part::Device(1));
    assert_eq!(review(&plant).not_selective.len(), 1);

    let delayed = in_series(with(upper(1.0), json!({"settings.instantaneous": null})));
    let instantaneous = |own: &&Remedy| format!("{:?}", own.changes).contains("instantaneous");
    let found = remedies(&delayed, 2, 8.0);
    assert!(found.iter().find(instantaneous).unwrap().loses[0].contains("both trip instantaneously"));
}

#[test]
fn motors_upstream_count_toward_an_instantaneous_element() {
    let upper =
        |pickup_a| with(magnetic("Upper", "F1", "Main", pickup_a), json!({"settings.long_time.pickup_a": 2000}));
    let mut plant = in_series(upper(1050.0 * currents(&in_series(upper(1.0)), "MCC")[0].unwrap()));
    assert!(review(&plant).not_selective.is_empty());
    plant["elements"].as_array_mut().unwrap().push(motor("M1", "Main", 900.0));
    assert!(words(&review(&plant).not_selective).contains("both trip instantaneously"));
}

#[test]
fn a_tie_that_is_always_open_is_checked_or_said_not_to_be() {
    let elements = vec![transformer("T1", "A", 2500.0), transformer("T2", "B", 2500.0), tie("Tie", "A", "B")];
    let large = json!({"settings.rating_a": 3000, "interrupting_ka": 22});
    let devices = vec![with(breaker("Tie CB", "Tie", "A", 15_000.0), large), breaker("Main A", "T1", "A", 20_000.0)];
    let found = review(&with(
        site(&["A", "B"], elements, devices),
        json!({"scenarios.0.off": ["Tie"], "scenarios.1.off": ["Tie"]}),
    ));
    assert!(words(&found.arc_reduction.unwrap()).contains("Tie CB is rated 3000 A. It is open in every scenario"));
    assert!(words(&found.over_duty).contains("Tie CB is rated to interrupt 22 kA"));
    assert!(words(&found.not_selective).contains("Tie CB"));
    assert_eq!(found.never_closed, [0]);
}

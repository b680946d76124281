//! The scenarios that a plant leaves out, and those that a new one starts with.

use arcstep_calc::internals::plant::editing;
use arcstep_calc::internals::plant::scenarios::Usual;
use serde_json::{Value, json};

use crate::scenario_support::*;
use crate::support::plants::*;
use crate::support::*;

/// The breaker's instantaneous trip needs both transformers.
fn double_ended(more: Vec<Value>, instantaneous_a: f64) -> Value {
    let elements =
        [transformer("T1", "A", 750.0), transformer("T2", "B", 750.0), tie("Tie", "A", "B"), cable("F1", "A", "MCC")];
    site(&["A", "B", "MCC"], [elements.to_vec(), more].concat(), vec![breaker("CB-1", "F1", "A", instantaneous_a)])
}

#[test]
fn a_missing_outage_is_named_with_its_energy_until_it_is_added() {
    let mut plant = double_ended(vec![], 14_000.0);
    let outage = with_scenario(plant.clone(), json!({"name": "T2 out", "utility": "greatest", "off": ["T2"]}));
    let right = steady(currents(&outage, "MCC")[2].unwrap(), false, 400.0);
    let words = warned(&plant, "MCC", "scenario-missing");
    assert!(words.contains("“T2 out”") && words.contains(&in_cal(right)), "{words}");
    doubts(&plant)[0].mending.apply(&mut plant);
    assert_ratio(energy(&plant, "MCC"), right, 1e-4);
    assert!(doubts(&plant).is_empty());
    // An outage that gives less is no gap.
    assert!(!codes(&double_ended(vec![], 5000.0), "MCC").contains(&"scenario-missing"));
}

#[test]
fn the_motors_have_to_be_off_in_each_layout() {
    let plant = double_ended(vec![motor("M1", "A", 700.0)], 12_000.0);
    let plant = with_scenario(plant, json!({"name": "Split", "utility": "between", "off": ["Tie"]}));
    let stopped = with_scenario(
        plant.clone(),
        json!({"name": "Stopped", "utility": "greatest", "off": ["Tie"], "motors": false}),
    );
    let right = steady(currents(&stopped, "MCC")[3].unwrap(), false, 400.0);
    assert!(right > 2.0 * energy(&plant, "MCC"));
    let words = warned(&plant, "MCC", "scenario-missing");
    assert!(words.contains("“Tie open, motors off”") && words.contains(&in_cal(right)), "{words}");
}

#[test]
fn an_open_tie_is_tried_closed_unless_it_is_interlocked() {
    let plant = with(double_ended(vec![], 5000.0), json!({"scenarios.0.off": ["Tie"], "scenarios.1.off": ["Tie"]}));
    assert!(warned(&plant, "MCC", "scenario-missing").contains("“Tie closed”"));
    // That it closes after a loss does not show that it closes at no other time.
    let mut plant = with_scenario(plant, json!({"name": "T1 out", "utility": "between", "off": ["T1"]}));
    assert!(warned(&plant, "MCC", "scenario-missing").contains("“Tie closed”"));
    doubts(&plant)[0].rebuttal.as_ref().unwrap().apply(&mut plant);
    assert_eq!(plant["elements"][3]["interlocked"], true);
    assert!(!codes(&plant, "MCC").contains(&"scenario-missing"));

    // An interlock lets it close after a loss, which is still tried.
    let weaker = vec![transformer("T2", "B", 750.0), with(tie("Tie", "A", "B"), json!({"interlocked": true}))];
    assert_finds(&normally_off(with_a_weaker_supply(&["B"], weaker), &["Tie"]), "MCC", &["T1"]);
}

/// Without a scenario that has just these off, the bus reads under half as much, and is warned with the right figure.
#[track_caller]
fn assert_finds(plant: &Value, id: &str, off: &[&str]) {
    let whole = with_scenario(plant.clone(), json!({"name": "Left out", "utility": "between", "off": off}));
    assert!(energy(&whole, id) > 2.0 * energy(plant, id), "{} against {}", energy(&whole, id), energy(plant, id));
    let words = warned(plant, id, "scenario-missing");
    assert!(words.contains(&in_cal(energy(&whole, id))), "{words}");
}

/// The breaker's instantaneous trip needs T1.
fn with_a_weaker_supply(buses: &[&str], more: Vec<Value>) -> Value {
    let elements = [vec![transformer("T1", "A", 1500.0), cable("F1", "A", "MCC")], more].concat();
    site(&[&["A", "MCC"], buses].concat(), elements, vec![breaker("CB-1", "F1", "A", 14_000.0)])
}

#[test]
fn a_second_supply_is_found_behind_any_chain_of_open_points() {
    // A bus that is always dead is an error of its own, so these are read as a study.
    let two_ties = vec![transformer("T2", "B", 750.0), tie("Tie A", "A", "Bay"), tie("Tie B", "Bay", "B")];
    let spare = vec![transformer("T2", "B", 750.0), tie("Main 2", "B", "A")];
    for (buses, more, off) in [(&["B", "Bay"][..], two_ties, ["Tie A", "Tie B"]), (&["B"], spare, ["T2", "Main 2"])] {
        let plant = with_a_weaker_supply(buses, more);
        let on_t2 = with_scenario(plant.clone(), json!({"name": "On T2", "utility": "between", "off": ["T1"]}));
        let [card, _] = cards(&normally_off(plant, &off), "MCC");
        assert!(card.warnings.concat().contains(&in_cal(energy(&on_t2, "MCC"))), "{card:?}");
    }
    let alternate =
        json!({"id": "U2", "kind": "utility", "bus": "Service", "maximum_ka": 0.9, "minimum_ka": 0.7, "x_over_r": 5});
    assert_finds(&normally_off(with_a_weaker_supply(&[], vec![alternate]), &["U2"]), "MCC", &["U"]);
}

#[test]
fn a_scenario_that_closes_a_tie_hides_no_outage() {
    let plant = double_ended(vec![transformer("T3", "C", 750.0), tie("Spare tie", "A", "C")], 14_000.0);
    let plant = with(plant, json!({"buses.4": {"id": "C", "voltage_kv": 0.48}}));
    let plant = with_scenario(normally_off(plant, &["Spare tie"]), json!({"name": "Closed", "utility": "between"}));
    assert_finds(&plant, "MCC", &["Spare tie", "T2"]);
}

#[test]
fn a_pickup_between_the_utilitys_maximum_and_minimum_is_found() {
    let plant = with(with_a_weaker_supply(&[], vec![]), json!({"elements.0.minimum_ka": 0.3}));
    assert_finds(&plant, "MCC", &[]);
}

#[test]
fn one_of_three_generators_is_tried_alone() {
    let generators = ["G1", "G2", "G3"];
    let plant = with_a_weaker_supply(&[], generators.map(|id| generator(id, "A", 400.0)).into());
    let plant =
        with(plant, json!({"devices.0.settings.instantaneous.pickup_a": 3800, "devices.0.settings.short_time": null}));
    assert_finds(&with_usual(normally_off(plant, &generators), Usual::Standby), "MCC", &["U", "T1", "G2", "G3"]);
}

#[test]
fn a_generator_is_tried_across_a_tie() {
    let more =
        vec![transformer("T2", "B", 1500.0), tie("Tie", "A", "B"), generator("G1", "B", 500.0), motor("M1", "B", 5.0)];
    let plant = with_usual(normally_off(with_a_weaker_supply(&["B"], more), &["Tie", "G1"]), Usual::Standby);
    assert_finds(&plant, "MCC", &["U", "T1", "T2"]);
}

#[test]
fn a_motor_that_never_runs_is_tried_running() {
    let plant = normally_off(with_a_weaker_supply(&[], vec![motor("M1", "MCC", 900.0)]), &["M1"]);
    assert!(warned(&plant, "MCC", "scenario-missing").contains("“M1 running”"));
}

#[test]
fn no_tie_is_closed_to_feed_a_transformer_backward() {
    let primary = json!({"id": "Primary", "voltage_kv": 12.47, "location": location(12.47)});
    let plant = double_ended(vec![cable("FP", "Service", "Primary")], 5000.0);
    let fuse = json!({"id": "Fuse", "element": "FP", "bus": "Service", "settings": {"kind": "fixed", "clearing_ms": 20, "pickup_a": 1000}});
    let plant = with(
        plant,
        json!({"buses.4": primary, "elements.1.from": "Primary", "elements.3.interlocked": true, "devices.1": fuse}),
    );
    let plant =
        with_scenario(normally_off(plant, &["Tie"]), json!({"name": "T1 out", "utility": "between", "off": ["T1"]}));
    assert!(!codes(&plant, "Primary").contains(&"scenario-missing"));
}

#[test]
fn no_single_outage_gives_more_energy_without_a_warning() {
    let (mut random, mut higher) = (fastrand::Rng::with_seed(26), 0);
    for _ in 0..25 {
        let mut plant = random_plant(&mut random, 7);
        plant["elements"].as_array_mut().unwrap().retain(|element| element["kind"] != "generator");
        let twin = with(plant["elements"][1].clone(), json!({"id": "Twin"}));
        plant["elements"].as_array_mut().unwrap().extend((twin["kind"] != "tie").then_some(twin));
        plant["scenarios"] =
            json!([{"name": "Most", "utility": "greatest"}, {"name": "Least", "utility": "least", "motors": false}]);
        let written = arcs(&plant).buses;
        for branch in plant["elements"].as_array().unwrap().iter().filter(|element| element["to"].is_string()) {
            let outage = json!({"name": "Outage", "utility": "least", "motors": false, "off": [branch["id"]]});
            for (before, after) in written.iter().zip(arcs(&with_scenario(plant.clone(), outage)).buses) {
                if before.hazard.zip(after.hazard).is_some_and(|(a, b)| b.energy_j_cm2 > 1.02 * a.energy_j_cm2) {
                    assert!(
                        before.warnings.iter().any(|own| own.code == "scenario-missing"),
                        "{} in {plant}",
                        before.id
                    );
                    higher += 1;
                }
            }
        }
    }
    assert!(higher >= 10, "{higher}");
}

#[test]
fn a_plant_too_large_to_try_its_gaps_names_them() {
    let names: Vec<String> = (0..210).map(|number| format!("P{number}")).collect();
    let mut elements = vec![transformer("T1", "P0", 750.0), transformer("T2", "P0", 750.0)];
    elements.extend(names[1..].iter().map(|name| cable(&format!("To {name}"), "P0", name)));
    let plant = site(&names.iter().map(String::as_str).collect::<Vec<_>>(), elements, vec![]);
    let warnings = bus(&plant, "P9").warnings;
    assert!(warnings[0].message.contains("“T1 out”, “T2 out”. If the plant can"), "{warnings:?}");
}

#[test]
fn one_figure_for_both_ends_of_the_utility_is_warned_of() {
    let plant = site(&["Main"], vec![transformer("T1", "Main", 750.0)], vec![]);
    assert!(!codes(&plant, "Main").contains(&"one-utility-figure"));
    let words = warned(&with(plant, json!({"elements.0.minimum_ka": 9})), "Main", "one-utility-figure");
    assert!(words.contains("minimum fault current equals its maximum"));
}

#[test]
fn a_new_plant_searches_the_utilitys_whole_range_with_the_motors_and_without() {
    let plant = editing::new_plant();
    let levels: Vec<_> =
        plant["scenarios"].as_array().unwrap().iter().map(|own| json!([own["utility"], own["motors"]])).collect();
    assert_eq!(levels, [json!(["between", true]), json!(["between", false])]);
}

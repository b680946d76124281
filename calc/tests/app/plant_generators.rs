//! Generators in a plant's scenarios: standby, back-feed, one that never runs, and an unknown decay.

use arcstep_calc::internals::plant::doubts::Mending;
use arcstep_calc::internals::plant::scenarios::Usual;
use serde_json::{Value, json};

use crate::scenario_support::*;
use crate::support::plants::*;
use crate::support::*;

/// Two transfer switches, each with its own generator. `outward` draws a generator's feeder as the page does.
fn two_generators(outward: bool) -> Value {
    let feeder =
        |id, terminals, switch| if outward { cable(id, switch, terminals) } else { cable(id, terminals, switch) };
    let elements = vec![
        transformer("T1", "Main", 2000.0),
        cable("N1", "Main", "ATS-1"),
        cable("N2", "Main", "ATS-2"),
        feeder("E1", "Gen 1", "ATS-1"),
        feeder("E2", "Gen 2", "ATS-2"),
        cable("F1", "ATS-1", "Life safety"),
        cable("F2", "ATS-2", "Chillers"),
        generator("G1", "Gen 1", 250.0),
        generator("G2", "Gen 2", 1250.0),
    ];
    let mut panel = breaker("CB-1", "F1", "ATS-1", 2600.0);
    panel["settings"]["short_time"] = Value::Null;
    let plant = site(&["Main", "ATS-1", "ATS-2", "Gen 1", "Gen 2", "Life safety", "Chillers"], elements, vec![panel]);
    with(plant, json!({"scenarios.0.off": ["G1", "G2"], "scenarios.1.off": ["G1", "G2"]}))
}

#[test]
fn standby_opens_the_normal_feed_of_each_transfer_switch() {
    for outward in [false, true] {
        let plant = with_usual(two_generators(outward), Usual::Standby);
        assert_eq!(plant["scenarios"][2]["off"], json!(["U", "N1", "N2"]));
        // G1 alone never reaches the breaker's pickup, so the arc lasts until the cap.
        let alone_ka = currents(&plant, "Life safety")[2].unwrap();
        assert_ratio(energy(&plant, "Life safety"), steady(alone_ka, false, 2000.0), 1e-4);
        assert!(doubts(&plant).is_empty(), "{:?}", doubts(&plant));
    }
}

#[test]
fn standby_finds_the_switches_that_share_a_generator_bus() {
    let elements = vec![
        transformer("T1", "Main", 2000.0),
        tie("N1", "Main", "ATS-1"),
        tie("N2", "Main", "ATS-2"),
        cable("E1", "Gens", "ATS-1"),
        cable("E2", "Gens", "ATS-2"),
        generator("G1", "Gens", 500.0),
    ];
    let plant = site(&["Main", "ATS-1", "ATS-2", "Gens"], elements, vec![]);
    let plant = with(plant, json!({"scenarios.0.off": ["G1", "E1", "E2"], "scenarios.1.off": ["G1", "E1", "E2"]}));
    assert_eq!(with_usual(plant, Usual::Standby)["scenarios"][2]["off"], json!(["U", "N1", "N2"]));
}

#[test]
fn a_generator_that_feeds_back_through_a_transformer_is_warned_of_and_mended() {
    let mut plant =
        with_scenario(two_generators(false), json!({"name": "Blackout", "utility": "greatest", "off": ["U"]}));
    assert!(warned(&plant, "Life safety", "back-feeds").starts_with("In “Blackout” a generator feeds back through T1"));
    let too_low = energy(&plant, "Life safety");
    doubts(&plant)[0].mending.apply(&mut plant);
    assert_eq!(plant["scenarios"][2]["off"], json!(["U", "N1", "N2"]));
    assert!(!codes(&plant, "Life safety").contains(&"back-feeds") && energy(&plant, "Life safety") > 2.0 * too_low);

    // With the transformer out as well nothing is fed back, and the generators are still in parallel.
    let parallel =
        with_scenario(two_generators(false), json!({"name": "Blackout", "utility": "greatest", "off": ["U", "T1"]}));
    assert!(warned(&parallel, "Life safety", "scenario-missing").contains(&in_cal(energy(&plant, "Life safety"))));
}

#[test]
fn a_generators_own_step_up_transformer_is_no_back_feed() {
    let step_up = json!({"from": "Gen", "to": "Service", "primary_kv": 0.48, "secondary_kv": 12.47});
    let elements = vec![
        transformer("T1", "Main", 1500.0),
        with(transformer("GSU", "Gen", 1500.0), step_up),
        generator("G1", "Gen", 1250.0),
    ];
    let plant = with_usual(site(&["Main", "Gen"], elements, vec![]), Usual::Standby);
    assert_eq!(plant["scenarios"][2]["off"], json!(["U"]));
    assert!(!codes(&plant, "Main").contains(&"back-feeds"));
}

#[test]
fn a_generator_that_never_runs_is_warned_of_wherever_it_could_feed() {
    let plant = two_generators(false);
    warned(&plant, "Life safety", "never-on-generators");
    assert!(!codes(&plant, "Main").contains(&"never-on-generators"));
    assert_eq!(doubts(&plant)[0].mending, Mending::AddUsual(Usual::Standby));

    let spare = with(with_usual(plant, Usual::Standby), json!({"elements.10": generator("Spare", "Gen 2", 150.0)}));
    let idle = json!({"scenarios.0.off.2": "Spare", "scenarios.1.off.2": "Spare", "scenarios.2.off.3": "Spare"});
    assert!(warned(&with(spare, idle), "Chillers", "never-on-generators").starts_with("Spare could feed this bus"));
}

#[test]
fn a_load_on_a_generators_board_does_not_make_it_a_transfer_switch() {
    let auxiliaries = json!({"buses.8": {"id": "Aux", "voltage_kv": 0.48}, "elements.10": cable("FA", "Gen 1", "Aux")});
    let plant = with(two_generators(false), auxiliaries);
    warned(&plant, "Life safety", "never-on-generators");
    assert_eq!(with_usual(plant, Usual::Standby)["scenarios"][2]["off"], json!(["U", "N1", "N2"]));
}

#[test]
fn a_generator_that_runs_only_behind_an_open_feeder_is_warned_of() {
    let site_set = json!({"name": "Site set", "utility": "between", "off": ["U", "T1", "E1", "N2"]});
    let plant = with(two_generators(false), json!({"elements.10": generator("G3", "Main", 2000.0)}));
    let plant = with_scenario(normally_off(plant, &["G1", "G2", "G3"]), site_set);
    assert!(warned(&plant, "Life safety", "never-on-generators").starts_with("G1 could feed this bus"));
}

/// An emergency panel with the generator on it, and a load beyond.
fn clinic(devices: Vec<Value>) -> Value {
    let elements = vec![
        transformer("T1", "Main", 1000.0),
        cable("F1", "Main", "MCC"),
        cable("F2", "Main", "EDP"),
        generator("G1", "EDP", 500.0),
    ];
    site(&["Main", "MCC", "EDP"], elements, devices)
}

#[test]
fn standby_opens_the_feeder_of_a_panel_that_has_its_own_generator() {
    let plant = with_usual(clinic(vec![breaker("CB-2", "F2", "Main", 5000.0)]), Usual::Standby);
    assert_eq!(plant["scenarios"][2]["off"], json!(["U", "F2"]));
    assert!(doubts(&plant).is_empty(), "{:?}", doubts(&plant));
}

#[test]
fn a_standby_scenario_of_the_users_own_says_how_far_a_generator_reaches() {
    for off in [["U", "F2", "T1"], ["U", "F1", "T1"]] {
        let plant = with_scenario(
            normally_off(clinic(vec![]), &["G1"]),
            json!({"name": "Outage", "utility": "greatest", "off": off}),
        );
        assert!(doubts(&plant).is_empty(), "{:?}", doubts(&plant));
    }
}

#[test]
fn an_unknown_decay_may_let_a_short_time_element_drop_out() {
    let device = json!({"id": "GCB", "element": "F1", "bus": "Gen",
        "settings": {"kind": "breaker", "short_time": {"pickup_a": 3200, "delay_ms": 120}}});
    let elements = vec![transformer("T1", "Gen", 750.0), cable("F1", "Gen", "Board"), generator("G1", "Gen", 750.0)];
    let plant = with(
        site(&["Gen", "Board"], elements, vec![device]),
        json!({"scenarios": [{"name": "Standby", "utility": "greatest", "off": ["T1"]}], "elements.0.bus": "Service"}),
    );
    let plant = with_scenario(plant, json!({"name": "Utility", "utility": "between", "off": ["G1"]}));
    // By hand: 0.48² / 0.75 MVA is 0.3072 Ω; 14% of it as reactance, and then a third of it in all; and the cable.
    let bolted_ka =
        |resistance: f64, reactance: f64| 0.48 / 3f64.sqrt() / (resistance + 0.0006).hypot(reactance + 0.00072);
    let sustained = 0.3072 / 3.0 / 65f64.sqrt();
    let stages = [(bolted_ka(0.043_008 / 8.0, 0.043_008), 60.0), (bolted_ka(sustained, 8.0 * sustained), 1940.0)];
    assert_ratio(energy(&plant, "Board"), stages.iter().map(|&(ka, ms)| steady(ka, false, ms)).sum(), 1e-4);
}

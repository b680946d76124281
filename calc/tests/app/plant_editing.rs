//! The one-line's edits.

use arcstep_calc::internals::case::{draft, unconfirmed};
use arcstep_calc::internals::plant::confirming::confirm_together;
use arcstep_calc::internals::plant::scenarios::Usual;
use arcstep_calc::internals::plant::{ElementKind, Model, Part, editing, names, typical};
use arcstep_calc::internals::typed::Mark;
use serde_json::{Value, json};

use crate::support::plants::*;
use crate::support::*;

fn ids(plant: &Value, list: &str) -> Vec<String> {
    draft::items(&plant[list]).iter().map(|item| item["id"].as_str().unwrap().to_owned()).collect()
}

#[test]
fn a_new_plant_guesses_nothing_that_has_no_typical_value() {
    let model = Model::read(&editing::new_plant());
    let fields: Vec<&str> = model.problems().map(|(_, problem)| problem.field.as_str()).collect();
    assert_eq!(fields, ["buses.0.voltage_kv", "elements.0.greatest_mva", "elements.0.least_mva"]);
    assert_eq!(model.assumed, [(Part::Element(0), "elements.0.x_over_r".to_owned())]);
}

#[test]
fn a_proposal_follows_its_rating_until_it_is_confirmed() {
    let mut plant = small_works();
    editing::add_branch(&mut plant, 1, ElementKind::Transformer, None);
    let enter = |plant: &mut Value, key: &str, value: f64| {
        draft::enter(plant, &format!("elements.8.{key}"), value.into());
        typical::propose(plant, Part::Element(8), key);
        plant["elements"][8]["x_over_r"].as_f64()
    };
    assert_eq!([enter(&mut plant, "kva", 75.0), enter(&mut plant, "kva", 750.0)], [Some(3.2), Some(6.0)]);
    assert!(
        unconfirmed::is_marked(&plant, "elements.8.x_over_r")
            && unconfirmed::is_marked(&plant, "elements.8.primary_kv")
    );
    let in_sight = proposed(&plant);
    confirm_together(&mut plant, &in_sight);
    assert_eq!((enter(&mut plant, "kva", 1500.0), Model::read(&plant).assumed), (Some(6.0), vec![]));
}

#[test]
fn voltages_are_read_as_nameplates_give_them() {
    for (text, kv) in [
        ("208Y/120", 0.208),
        ("120/208 V", 0.208),
        ("480Y/277", 0.48),
        ("400/230", 0.4),
        ("12.47Y/7.2 kV", 12.47),
        ("4160Y/2400", 4.16),
        ("480 V", 0.48),
        ("13.8", 13.8),
    ] {
        assert_eq!(typical::voltage_from_typed(text, Mark::Point), json!(kv), "{text}");
    }
    for text in ["120/240", "13.8/0.48", "13,800"] {
        assert_eq!(typical::voltage_from_typed(text, Mark::Point), json!(text));
    }
}

#[test]
fn a_rename_takes_every_reference_and_never_a_name_that_is_taken() {
    let mut plant = with(small_works(), json!({"devices.0.zone": ["Switchgear", "LP-1"]}));
    let before = energy(&plant, "MCC-1");
    names::rename(&mut plant, Part::Bus(1), " Main board ");
    names::rename(&mut plant, Part::Element(2), "Diesel");
    assert_eq!((energy(&plant, "MCC-1"), &plant["devices"][0]["zone"][0]), (before, &json!("Main board")));
    let unchanged = plant.clone();
    ["DP-1", " "].iter().for_each(|name| names::rename(&mut plant, Part::Bus(3), name));
    assert_eq!(plant, unchanged);
}

#[test]
fn a_copy_of_a_branch_is_switched_as_its_original_is() {
    let mut plant = small_works();
    assert_eq!(editing::duplicate(&mut plant, Part::Bus(2)), Some(Part::Bus(6)));
    assert_eq!(currents(&plant, "Switchgear")[0], currents(&small_works(), "Switchgear")[0]);
    assert!(currents(&plant, "Switchgear")[2] > Some(11.0));
    editing::duplicate(&mut plant, Part::Bus(4));
    assert_ratio(energy(&plant, "DP-1 (2)"), energy(&plant, "DP-1"), 1e-12);
}

#[test]
fn a_deleted_bus_takes_what_only_it_feeds_and_leaves_no_loose_end() {
    let mut plant = with(small_works(), json!({"devices.0.zone": ["Generator terminals"]}));
    editing::remove(&mut plant, Part::Bus(2));
    assert_eq!(ids(&plant, "elements"), ["Utility", "T1", "F1", "F2", "Motors", "T2"]);
    assert_eq!(ids(&plant, "devices"), ["Main", "Main, maintenance switch", "CB-1", "CB-2", "CB-3"]);
    assert!(Model::read(&plant).flaws.is_empty());
    editing::remove(&mut plant, Part::Bus(1));
    assert_eq!((ids(&plant, "buses"), ids(&plant, "elements")), (vec!["Service".into()], vec!["Utility".into()]));
}

#[test]
fn a_moved_feeder_takes_its_device() {
    let mut plant = small_works();
    editing::move_end(&mut plant, 5, "from", 3);
    assert_eq!(plant["devices"][5]["bus"], "MCC-1");
    assert!(currents(&plant, "DP-1")[0] < currents(&plant, "MCC-1")[0]);
}

#[test]
fn standby_generation_is_one_step() {
    let mut plant = with(
        small_works(),
        json!({"scenarios": [{"name": "Most", "utility": "greatest"}, {"name": "Least", "utility": "least", "motors": false}]}),
    );
    let unswitched =
        |plant: &Value| Model::read(plant).unswitched().into_iter().map(|(part, _)| part).collect::<Vec<_>>();
    assert_eq!(unswitched(&plant), [Part::Element(2), Part::Element(3)]);
    Usual::Standby.add_to(&mut plant);
    assert_eq!(unswitched(&plant), [Part::Element(3)]);
    ["Switchgear", "MCC-1", "DP-1", "LP-1"]
        .iter()
        .for_each(|id| assert_ratio(energy(&plant, id), energy(&small_works(), id), 1e-9));
}

#[test]
fn standby_generation_closes_a_transfer_switch_and_leaves_an_earlier_standby_alone() {
    let mut plant = with(small_works(), json!({"scenarios.0.off": ["Transfer"], "scenarios.1.off": ["Transfer"]}));
    Usual::Standby.add_to(&mut plant);
    bus(&plant, "MCC-1").scenarios[2..]
        .iter()
        .for_each(|own| assert_ratio(own.hazard.unwrap().energy_j_cm2, 29.6532889, 1e-7));
}

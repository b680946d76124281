//! An example never passes as the user's data, and the presets follow Annex C.

use arcstep_calc::internals::case::gear::{GEAR, Gear};
use arcstep_calc::internals::case::{Input, Inputs, draft, editing, examples, unconfirmed};
use serde_json::{Value, json};

use crate::support::*;

fn gear(name: &str) -> &'static Gear {
    GEAR.iter().find(|gear| gear.name == name).unwrap()
}

fn left(case: &Value) -> Vec<String> {
    let mut paths = Inputs::read(case).unconfirmed.to_vec();
    paths.sort();
    paths
}

#[test]
fn a_value_stays_marked_until_it_is_entered_or_confirmed() {
    let mut case = d1();
    unconfirmed::mark_all(&mut case);
    draft::enter(&mut case, "voltage_kv", json!(0.48));
    gear("Deep low-voltage MCC").apply(&mut case);
    assert_eq!(left(&case), ["bolted_current_ka", "duration.full_ms", "duration.reduced_ms"]);
    assert!(
        warning(&case, "example-values").ends_with("bolted fault current, arc duration, reduced-current duration.")
    );
    draft::enter(&mut case, "bolted_current_ka", json!(15));
    assert_eq!(left(&case).len(), 2);
    editing::confirm(&mut case);
    assert!(warnings(&case).is_empty() && !case.to_string().contains("unconfirmed"));
}

#[test]
fn a_value_that_the_form_hid_is_not_confirmed_unseen() {
    let mut case = with(d1(), json!({"method": "lee"}));
    unconfirmed::mark_all(&mut case);
    editing::confirm(&mut case);
    assert!(left(&case).is_empty());
    editing::choose(&mut case, Input::Method, "ieee1584-2002");
    assert_eq!(left(&case), ["equipment", "gap_mm"]);
    assert_eq!(refused_fields(&with(d1(), json!({"unconfirmed": "gap_mm"}))), ["unconfirmed"]);
}

#[test]
fn what_the_form_proposes_is_marked() {
    let case = with(d2(), json!({"supply": examples::new_section(Input::Supply, &d2())}));
    assert_eq!(left(&case), ["supply.impedance_percent", "supply.transformer_kva", "supply.transformer_x_over_r"]);
}

#[test]
fn a_made_up_device_is_warned_of_until_its_figures_change() {
    let missed_trip = examples::missed_trip()["duration"]["devices"][0].clone();
    for device in example_devices().into_iter().chain([missed_trip]) {
        let is_warned_of = |device: Value| {
            let mut case = with(d1(), json!({"duration": {"kind": "devices", "devices": [device]}}));
            editing::confirm(&mut case);
            warnings(&case).contains(&"example-device")
        };
        assert!(is_warned_of(with(device.clone(), json!({"name": "Feeder 3"}))));
        let figure = number_paths(&device).into_iter().find(|path| !path.contains("tolerance")).unwrap();
        let raised = draft::get(&device, &figure).as_f64().unwrap() + 1.0;
        assert!(!is_warned_of(with(device, json!({figure: raised}))));
    }
}

/// The configurations and distances are those of IEEE 1584-2018, C.1 to C.4 and Table 10.
#[test]
fn equipment_and_task_set_the_electrodes_and_the_distance() {
    for (name, task, electrodes, inches) in [
        ("Deep low-voltage panelboard or switch", None, "VCBB", 18.0),
        ("Shallow low-voltage panelboard or switch", None, "VCBB", 18.0),
        ("Deep low-voltage MCC", None, "VCB", 18.0),
        ("Low-voltage switchgear", None, "HCB", 24.0),
        ("Low-voltage switchgear", Some("Racking the breaker"), "VCB", 12.0 + 18.0),
        ("Low-voltage switchgear", Some("Breaker out, stabs exposed"), "HCB", 24.0),
        ("Low-voltage switchgear", Some("Operating the breaker"), "VCB", 4.0 + 12.0),
    ] {
        let (mut case, gear) = (with(d2(), json!({"electrodes": "HCB"})), gear(name));
        gear.apply(&mut case);
        task.inspect(|&task| gear.apply_task(gear.tasks.iter().find(|one| one.name == task).unwrap(), &mut case));
        assert_eq!((&case["electrodes"], Gear::matching(&case)), (&json!(electrodes), Some(gear)));
        assert_near(case["working_distance_mm"].as_f64().unwrap(), inches * 25.4, 1e-9);
    }
}

#[test]
fn a_junction_box_is_never_open_air() {
    let mut case = with(d2(), json!({"electrodes": "VOA", "x_over_r": 8, "box_multiplier": 3}));
    gear("Deep cable junction box").apply(&mut case);
    assert_eq!(case["electrodes"], "VCB");
    for method in ["dc-max-power", "dc-arc-resistance", "doughty-neal", "wilkins"] {
        editing::choose(&mut case, Input::Method, method);
        assert_eq!(case["equipment"], "panel");
        let stored = with(case.clone(), json!({"equipment": "cable"}));
        assert_eq!(answer(&stored).energy_j_cm2, answer(&case).energy_j_cm2);
        assert!(warning(&stored, "cable-class").contains("describes a box"));
        let bare = with(stored, json!({"enclosure": null, "box_multiplier": null}));
        assert!(warning(&bare, "cable-class").contains("taken as open air"));
    }
    editing::choose(&mut case, Input::Method, "ieee1584-2002");
    assert_eq!(case["equipment"], "cable");
}

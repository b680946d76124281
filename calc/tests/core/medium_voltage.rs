//! EPRI's additions to the 2018 model, and a case's further distances.

use arcstep_calc::internals::case::draft;
use arcstep_calc::internals::case::gear::{GEAR, Gear};
use serde_json::{Value, json};

use crate::support::plants::*;
use crate::support::*;

fn at_34_5_kv() -> Value {
    with(d1(), json!({"method": "ieee1584-2018-to-35kv", "voltage_kv": 34.5}))
}

#[test]
fn gear_above_15_kv_is_the_model_at_14_4_kv() {
    let (carried, plain) = (answer(&at_34_5_kv()), answer(&with(d1(), json!({"voltage_kv": 14.4}))));
    assert_eq!((carried.energy_j_cm2, carried.boundary_mm), (plain.energy_j_cm2, plain.boundary_mm));
    assert!(warning(&at_34_5_kv(), "beyond-15-kv").contains("outside the standard"));
    for kv in [15.0, 35.1] {
        assert_eq!(refused_fields(&with(at_34_5_kv(), json!({"voltage_kv": kv}))), ["voltage_kv"]);
    }
}

#[test]
fn a_device_across_a_transformer_sees_the_ratio_of_the_real_voltages() {
    let relay = json!({"kind": "relay", "curve": "iec-vi", "pickup_a": 500, "dial": 0.3, "breaker_ms": 50, "device_voltage_kv": 69});
    let source = json!({"kind": "utility", "current_ka": 15, "devices": [relay]});
    for duration in [json!({"kind": "devices", "devices": [relay]}), json!({"kind": "sources", "sources": [source]})] {
        let full = answer(&with(at_34_5_kv(), json!({"duration": duration}))).full;
        let multiple = full.arcing_current_ka * 1000.0 * 34.5 / 69.0 / 500.0;
        assert_ratio(full.duration_ms, 300.0 * 13.5 / (multiple - 1.0) + 50.0, 1e-9);
    }
}

#[test]
fn it_is_offered_ahead_of_lee_for_enclosed_gear_only() {
    let offered =
        |changes| refusal(&with(d1(), changes)).alternatives.into_iter().map(|fix| fix.label).collect::<Vec<_>>();
    assert_eq!(offered(json!({"voltage_kv": 34.5})), ["IEEE 1584-2018 carried to 35 kV", "Lee"]);
    assert_eq!(offered(json!({"voltage_kv": 34.5, "electrodes": "VOA"})), ["Lee"]);
    assert_eq!(offered(json!({"voltage_kv": 38})), ["Lee"]);
}

#[test]
fn a_multiplier_raises_the_energy_and_the_boundary_as_a_longer_arc_would() {
    for case in [d1(), d2(), at_34_5_kv(), with(d1(), json!({"electrodes": "HOA"}))] {
        let times = ["full_ms", "reduced_ms"].map(|key| case["duration"][key].as_f64().unwrap() * 3.0);
        let longer =
            answer(&with(case.clone(), json!({"duration.full_ms": times[0], "duration.reduced_ms": times[1]})));
        let raised = answer(&with(case, json!({"energy_multiplier": 3})));
        assert_ratio(raised.energy_j_cm2, longer.energy_j_cm2, 1e-12);
        assert_ratio(raised.boundary_mm.unwrap(), longer.boundary_mm.unwrap(), 1e-12);
    }
    assert_eq!(refused_fields(&with(d1(), json!({"energy_multiplier": 0.99}))), ["energy_multiplier"]);
    assert!(warnings(&with(d1(), json!({"method": "lee", "energy_multiplier": 2}))).contains(&"multiplier-not-used"));
}

#[test]
fn epris_presets_bring_their_multipliers_and_take_them_away() {
    let gear = |name: &str| GEAR.iter().find(|gear| gear.name.starts_with(name)).unwrap();
    for (name, electrodes, multiplier) in [
        ("Rack-in", "HCB", 3),
        ("Rack-up", "VCB", 1),
        ("Live-front pad-mounted switch", "HCB", 2),
        ("Live-front pad-mounted transformer", "HCB", 1),
    ] {
        let mut case = d1();
        gear(name).apply(&mut case);
        assert_eq!((&case["electrodes"], &case["energy_multiplier"]), (&json!(electrodes), &json!(multiplier)));
        assert_eq!(Gear::matching(&case), Some(gear(name)));
        assert!(warnings(&case).contains(&"example-values"), "the sizes are not EPRI's");
        gear("5 kV MCC").apply(&mut case);
        assert!(case["energy_multiplier"].is_null());
    }
    let mut typed = with(d1(), json!({"energy_multiplier": 1.5}));
    gear("5 kV MCC").apply(&mut typed);
    gear("Rack-up").apply(&mut typed);
    assert_eq!(typed["energy_multiplier"], 1.5);
}

#[test]
fn a_plants_bus_above_15_kv() {
    let mut location =
        with(d1(), json!({"voltage_kv": null, "bolted_current_ka": null, "duration": null, "energy_multiplier": 2}));
    let plant = |location: &Value| {
        json!({"standard": "ansi", "cap_ms": 200, "buses": [{"id": "Intake", "voltage_kv": 34.5, "location": location}],
               "elements": [{"id": "Grid", "kind": "utility", "bus": "Intake", "maximum_ka": 15, "minimum_ka": 15, "x_over_r": 10}],
               "devices": [], "scenarios": [{"name": "Normal", "utility": "greatest"}]})
    };
    let (mut document, refused) = (plant(&location), arcs(&plant(&location)).buses.remove(0));
    draft::apply(&mut document, &refused.errors[0].fixes[0]);
    location["method"] = "ieee1584-2018-to-35kv".into();
    assert_eq!(document, plant(&location));
    let bus = arcs(&document).buses.remove(0);
    let alone = answer(&with(d1(), json!({"voltage_kv": 14.4, "duration.full_ms": 400, "duration.reduced_ms": 400})));
    assert_ratio(bus.hazard.unwrap().energy_j_cm2, alone.energy_j_cm2, 1e-9);
    assert!(bus.warnings.iter().any(|warning| warning.code == "beyond-15-kv"));

    location["shock"] = json!({"restricted_mm": 31});
    assert!(arcs(&plant(&location)).buses[0].warnings.iter().any(|warning| warning.code == "shock-below-default"));
}

#[test]
fn an_annex_does_not_answer_for_gear_with_a_multiplier() {
    let changes = json!({"voltage_kv": 0.6, "working_distance_mm": 457.2, "annex_h": {"fuse": "l-2000"}});
    let energy =
        |case: &Value| serde_json::to_value(&answer(case).extras().annexes[0]).unwrap()["energy_j_cm2"].as_f64();
    let case = with(d2(), changes);
    assert!(energy(&case).is_some() && energy(&with(case, json!({"energy_multiplier": 3}))).is_none());
}

#[test]
fn the_pad_mounted_switch() {
    let switch = |ka: f64, ms: f64| {
        json!({"method": "epri-padmount-switch", "voltage_kv": 21, "bolted_current_ka": ka, "working_distance_mm": 1219.2,
               "duration": {"kind": "fixed", "full_ms": ms}})
    };
    for ka in [4.3, 6.7] {
        let case = switch(ka, 4070.0 / f64::powf(ka, 1.11));
        assert_ratio(answer(&case).energy_j_cm2, 8.0 * 4.184, 0.005);
        assert_eq!(warnings(&case), ["one-switch-tested"]);
    }
    assert_ratio(answer(&switch(5.0, 682.0)).boundary_mm.unwrap(), 1219.2 * f64::powf(8.0 / 1.2, 1.0 / 2.1), 0.002);
    assert!(warning(&switch(10.0, 500.0), "beyond-tests").contains("4.3 to 6.7"));
}

#[test]
fn further_distances_and_a_second_boundary() {
    let further =
        json!({"distances": [{"working_distance_mm": 457.2}, {"working_distance_mm": 2669}], "boundary_j_cm2": 33.472});
    let outcome = answer(&with(d2(), further));
    // Table 3 gives VCB a distance exponent of 1.598.
    let extras = outcome.extras();
    assert_ratio(extras.distances[0].energy_j_cm2, 53.156 * f64::powf(609.6 / 457.2, 1.598), 1e-4);
    assert_ratio(extras.distances[1].energy_j_cm2, 5.0208, 1e-3);
    assert_ratio(
        extras.second_boundary.unwrap().boundary_mm.unwrap(),
        609.6 * f64::powf(53.156 / 33.472, 1.0 / 1.598),
        1e-4,
    );
    assert_near(outcome.boundary_mm.unwrap(), 2669.0, 0.5);

    assert!(answer(&with(d1(), json!({"boundary_j_cm2": 500}))).extras().second_boundary.unwrap().at_most);
    let too_near = with(d1(), json!({"distances": [{"working_distance_mm": 300}, {}]}));
    assert_eq!(refused_fields(&too_near), ["distances.1.working_distance_mm", "distances.0.working_distance_mm"]);

    let fit = with(d1(), json!({"method": "duke-fit", "boundary_j_cm2": 5.0208, "duration.full_ms": 2000}));
    let second = answer(&fit).extras().second_boundary.unwrap();
    assert_ratio(second.boundary_mm.unwrap(), answer(&fit).boundary_mm.unwrap(), 1e-6);
    assert!(second.extrapolated);
}

#[test]
fn a_further_distance_covers_the_search() {
    let searched = with(
        arcstep_calc::internals::case::examples::missed_trip(),
        json!({"search": {"least_ka": 10, "greatest_ka": 50, "electrodes": ["HCB"]}}),
    );
    let beside = answer(&with(searched.clone(), json!({"distances": [{"working_distance_mm": 2000}]})));
    assert_eq!(
        beside.extras().distances[0].energy_j_cm2,
        answer(&with(searched, json!({"working_distance_mm": 2000}))).energy_j_cm2
    );
}

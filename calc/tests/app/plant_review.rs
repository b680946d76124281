//! The checks across a plant, and a bus's coordination chart.

use std::sync::Arc;

use arcstep_calc::internals::devices::library;
use arcstep_calc::internals::label::labels_of;
use arcstep_calc::internals::plant::coordination::Coordination;
use arcstep_calc::internals::plant::review::{Finding, Review};
use arcstep_calc::internals::plant::{Model, Results};
use arcstep_calc::internals::study::Study;
use serde_json::{Value, json};

use crate::support::plants::*;
use crate::support::*;

fn review(changes: Value) -> Review {
    let model = Model::read(&with(small_works(), changes));
    assert_eq!(model.problems().count(), 0);
    Review::of(&model, &Results::of(&model, &|_| ()))
}

fn says(found: &[Finding], words: &str) -> bool {
    found.iter().any(|finding| finding.message.contains(words))
}

#[test]
fn a_device_over_its_rating_flags_its_bus_those_that_it_clears_and_their_labels() {
    assert!(review(json!({"devices.5.interrupting_ka": 32})).over_duty.is_empty());
    for rating in [31, 31_000] {
        let found = review(json!({"devices.5.interrupting_ka": rating})).over_duty;
        assert!(says(&found, "CB-2 is rated to interrupt 31 kA, and Switchgear has 31.75 kA"), "{found:?}");
    }
    let (plant, mut study) = (with(small_works(), json!({"devices.5.interrupting_ka": 22})), Study::default());
    let flagged = ["Switchgear", "MCC-1", "DP-1", "LP-1"].map(|id| codes(&plant, id).contains(&"over-duty"));
    assert_eq!(flagged, [true, false, true, false]);
    study.set_plant(Some(Arc::new(plant.into())));
    let labels =
        study.assessed().flat_map(|one| labels_of(&one.location, &one.assessment, &study.labels, "2026-01-01"));
    let flagged = labels.filter(|label| label.exceptions.concat().contains("rated below the fault current"));
    assert_eq!(
        flagged.map(|label| label.key).collect::<Vec<_>>(),
        ["bus:Switchgear", "bus:Switchgear/maintenance", "bus:DP-1"]
    );
}

#[test]
fn an_upstream_device_that_beats_a_downstream_one() {
    assert!(!says(&review(json!({})).not_selective, "Main beats"));
    let quick_main = review(json!({"devices.1.settings.instantaneous": {"pickup_a": 30_000, "delay_ms": 20}}));
    // MCC-1 has only 17 kA, but a fault at the feeder's terminals draws all of the switchgear's.
    assert!(says(&quick_main.not_selective, "Main beats CB-1: at 30 kA through CB-1"), "{quick_main:?}");
    let out_of_reach = review(json!({"devices.1.settings.instantaneous": {"pickup_a": 32_000, "delay_ms": 20}}));
    assert!(!says(&out_of_reach.not_selective, "Main beats"));
    // 400 A at 13.8 kV is 11.5 kA at 480 V.
    let across = review(
        json!({"devices.0.settings.instantaneous": {"pickup_a": 400, "delay_ms": 0}, "devices.5.settings.instantaneous.delay_ms": 90}),
    );
    assert!(
        says(&across.not_selective, "Relay 51 beats CB-2: at 11.5 kA")
            && says(&across.not_selective, "Relay 51 beats Main")
    );
}

#[test]
fn a_motors_own_breaker_is_compared_too() {
    let settings = json!({"kind": "breaker", "short_time": {"pickup_a": 6000, "delay_ms": 300}});
    let found =
        review(json!({"devices.7": {"id": "Starter", "element": "Motors", "bus": "MCC-1", "settings": settings}}));
    assert!(says(&found.not_selective, "CB-1 beats Starter"), "{found:?}");
}

#[test]
fn a_means_of_reducing_arc_energy_has_to_work() {
    let relay = json!({"kind": "relay", "curve": "iec-vi", "pickup_a": 3000, "dial": 0.2, "breaker_ms": 50});
    let zone = |element| json!({"id": "87", "element": element, "bus": "Switchgear", "zone": ["Switchgear"], "settings": {"kind": "fixed", "clearing_ms": 60}});
    for (changes, is_found) in [
        (json!({"devices.2": null, "devices.1.settings": relay}), true),
        (json!({"devices.2.settings.clearing_ms": 500}), true),
        (json!({"devices.2": zone("F1")}), true),
        (json!({"devices.2": zone("T1")}), false),
        (json!({"devices.2": null, "devices.1.settings.instantaneous": {"pickup_a": 9000, "delay_ms": 300}}), true),
        (json!({"devices.2": null, "devices.1.settings.long_time.pickup_a": 1100}), true),
    ] {
        assert_eq!(says(&review(changes.clone()).arc_reduction.unwrap(), "240.87: Main"), is_found, "{changes}");
    }
}

#[test]
fn margins_between_relays_and_between_gg_fuses() {
    let relay =
        |ms| json!({"kind": "relay", "curve": "definite-time", "pickup_a": 3000, "delay_ms": ms, "breaker_ms": 50});
    let relays = |ms| review(json!({"devices.1.settings": relay(ms), "devices.4.settings": relay(100)})).not_selective;
    assert!(says(&relays(250), "Main is only 150 ms behind CB-1") && !says(&relays(300), "behind CB-1"));
    let fuse = |id: &str| library().into_iter().find(|entry| entry.id == id).unwrap().device;
    let fuses =
        |id| review(json!({"devices.1.settings": fuse(id), "devices.4.settings": fuse("gg-630")})).not_selective;
    assert!(
        says(&fuses("gg-800"), "Main (800 A) is under 1.6 times CB-1 (630 A)")
            && !says(&fuses("gg-1000"), "times CB-1")
    );
}

#[test]
fn nec_240_87_and_240_67() {
    let on_main = |found: &Finding| found.device == 1;
    let nec = |changes| review(changes).arc_reduction.unwrap().into_iter().filter(on_main).collect::<Vec<_>>();
    assert!(nec(json!({})).is_empty(), "the maintenance switch is a means");
    assert!(says(&nec(json!({"devices.2.settings.pickup_a": 20_000})), "NEC 240.87: Main"));
    let instantaneous = |pickup_a| json!({"devices.2": null, "devices.1.settings.instantaneous": {"pickup_a": pickup_a, "delay_ms": 50}});
    // The least reduced arcing current through the main is about 16.1 kA.
    assert!(nec(instantaneous(15_000)).is_empty() && says(&nec(instantaneous(17_000)), "16.1 kA"));
    assert!(nec(json!({"devices.2": null, "devices.1.settings.rating_a": 1000})).is_empty());
    let fuse = |seconds| json!({"devices.2": null, "devices.1.settings": {"kind": "curve", "rating_a": 1200, "points": [[4000, 100], [15_000, seconds]]}});
    assert!(nec(fuse(0.07)).is_empty() && says(&nec(fuse(0.08)), "NEC 240.67"));
}

#[test]
fn a_chart_has_every_device_back_to_the_source_on_one_base() {
    let plant = with(
        small_works(),
        json!({"elements.4.size": "4/0", "elements.4.metal": "copper", "elements.4.conduit": "steel"}),
    );
    let model = Model::read(&plant);
    let chart = |scenario| Coordination::of(&plant, &model, 3, scenario).unwrap();
    let names = |scenario| chart(scenario).devices.into_iter().map(|curve| curve.name).collect::<Vec<_>>();
    assert_eq!(names(0), ["CB-1", "Main", "Main, maintenance switch (maintenance only)", "Relay 51"]);
    assert_eq!(names(2), ["CB-1", "Generator breaker"]);
    let own = chart(0);
    let &(ka, ms) = own.devices[3].points.last().unwrap();
    assert_ratio(ms, 300.0 * 13.5 / (ka * 1000.0 * 0.48 / 13.8 / 120.0 - 1.0) + 83.0, 1e-9);
    let rated_ka = 1500.0 / (3f64.sqrt() * 480.0);
    assert_ratio(own.inrush[0].1.0, 12.0 * rated_ka, 1e-9);
    assert_eq!(
        own.damage.iter().map(|(name, _)| name.as_str()).collect::<Vec<_>>(),
        ["F1 damage, if PVC", "T1 damage"]
    );
    assert_ratio(own.damage[1].1[5].0, 25.0 * rated_ka, 1e-9);
    // 4/0 is 107.2 mm².
    assert_ratio(own.damage[0].1[1].0, 115.0 * 107.2 / 0.1 / 1000.0, 1e-3);
    assert_eq!(own.equal_energy.len(), 4);
    let [full_ka, reduced_ka] = Coordination::of(&plant, &model, 1, 1).unwrap().arcing_ka.unwrap();
    let steady =
        json!({"voltage_kv": 0.48, "bolted_current_ka": 25.126_717_6, "duration": {"kind": "fixed", "full_ms": 100}});
    let alone = answer(&with(plant["buses"][1]["location"].clone(), steady));
    assert_ratio(full_ka, alone.full.arcing_current_ka, 1e-7);
    assert_ratio(reduced_ka, alone.reduced.unwrap().arcing_current_ka, 1e-7);
}

#[test]
fn a_bus_that_waits_has_no_chart() {
    let plant = with(small_works(), json!({"elements.1.kva": null}));
    assert!(Coordination::of(&plant, &Model::read(&plant), 3, 0).is_err_and(|reason| reason.contains("T1. Rating")));
}

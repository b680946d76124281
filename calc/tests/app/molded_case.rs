//! The library's molded-case breaker against real ones, and the lower pickups that stored cases hold.

use arcstep_calc::internals::devices::library;
use arcstep_calc::internals::protection::molded_case::{FROM_DATA_SHEET, Outdated};
use serde_json::{Value, json};

use crate::support::plants::*;
use crate::support::*;

/// Square D's Digest 177: for each rating, the highest magnetic trip of any frame. Of an adjustable one, the setting.
const HIGHEST: &str = "frame,rating_a,trip_a,adjustable_high_a
ED,15,875,
ED,30,875,
ED,35,1800,
Q,70,1800,
ED,80,2300,
Q,100,2400,
Q,110,2400,
Q,125,2400,
Q,150,2400,
Q,175,2400,
Q,200,2400,
J,250,,2500
LA,400,,4000
M,800,,8000";

fn entry(rating_a: f64) -> Value {
    library().into_iter().find(|entry| entry.id == format!("mccb-{rating_a}")).unwrap().device
}

fn behind(case: &Value, device: Value) -> Value {
    with(case.clone(), json!({"duration": {"kind": "devices", "cap_ms": 2000, "devices": [device]}}))
}

#[test]
fn the_library_never_reads_below_a_real_breaker() {
    let (mut random, mut missed) = (fastrand::Rng::with_seed(177), 0);
    for row in published_rows(HIGHEST, "mccb-magnetic-trip.csv", 92) {
        let figure = |key: &str| row[key].parse::<f64>().ok();
        let trip_a = figure("trip_a").or(figure("adjustable_high_a").map(|setting| 1.3 * setting)).unwrap();
        let real = json!({"kind": "breaker", "instantaneous": {"pickup_a": trip_a, "delay_ms": 25}});
        let device = entry(figure("rating_a").unwrap());
        assert_eq!(device["instantaneous"]["unconfirmed"], json!(["pickup_a", "delay_ms"]));
        for _ in 0..20 {
            let bolted_ka = between(&mut random, 1.0, 3.0) * (trip_a / 1000.0).max(0.6);
            let case =
                with(d2(), json!({"voltage_kv": random.choice([0.208, 0.48, 0.6]), "bolted_current_ka": bolted_ka}));
            let [ours, theirs] = [&device, &real].map(|own| answer(&behind(&case, own.clone())));
            assert!(ours.energy_j_cm2 >= theirs.energy_j_cm2, "{row:?} at {bolted_ka} kA");
            missed += usize::from(theirs.governing().duration_ms == 2000.0);
        }
    }
    assert!(missed > 50, "{missed}");
}

fn as_stored(rating_a: f64, pickup_a: f64) -> Value {
    json!({"kind": "breaker", "name": format!("Moulded-case breaker, {rating_a} A"), "rating_a": rating_a,
        "instantaneous": {"pickup_a": pickup_a, "delay_ms": 25}})
}

#[test]
fn a_stored_entry_keeps_its_figure_says_so_and_is_offered_the_new_one() {
    let panel = with(d2(), json!({"voltage_kv": 0.208, "bolted_current_ka": 4.5}));
    // The library's, and the last the nameplate estimate's.
    for (rating_a, old_a, new_a) in
        [(40.0, 1690.0, 1800.0), (100.0, 1690.0, 2400.0), (175.0, 2275.0, 2400.0), (125.0, 1690.0, 2400.0)]
    {
        let mut device = with(as_stored(rating_a, old_a), json!({"share_percent": 100}));
        assert!(warning(&behind(&panel, device.clone()), "breaker-pickup-outdated").contains(&format!("{new_a} A")));
        Outdated::of(&device).unwrap().update(&mut device);
        assert_eq!(
            (&device["name"], &device["instantaneous"]["pickup_a"]),
            (&entry(rating_a)["name"], &json!(new_a as u32))
        );
        assert_eq!(warnings(&behind(&panel, device))[0], "example-values");
    }
    let old = as_stored(110.0, 1430.0);
    assert_ratio(answer(&behind(&panel, old.clone())).energy_j_cm2, by_arcflash(0.208, 4.5, false, 25.0).1, 1e-4);
    assert_ratio(answer(&behind(&panel, entry(110.0))).energy_j_cm2, by_arcflash(0.208, 4.5, false, 2000.0).1, 1e-4);
    assert!(Outdated::of(&with(old.clone(), json!({"name": "CB-7"}))).is_some());
    for sound in [
        as_stored(30.0, 1690.0),
        as_stored(225.0, 2925.0),
        as_stored(110.0, 1700.0),
        with(old.clone(), json!({FROM_DATA_SHEET: true})),
    ] {
        assert_eq!(Outdated::of(&sound), None);
    }

    let device = json!({"id": "CB-7", "element": "F1", "bus": "Main", "settings": old});
    let plant =
        site(&["Main", "Panel"], vec![transformer("T1", "Main", 300.0), cable("F1", "Main", "Panel")], vec![device]);
    assert!(
        codes(&plant, "Panel").contains(&"breaker-pickup-outdated")
            && !codes(&plant, "Main").contains(&"breaker-pickup-outdated")
    );
}

//! Devices by rating and by their dials, and the user's own library. The figures are the standards' and the manuals', at second hand.

use arcstep_calc::internals::devices::{Dial, Dials, OwnDevice, OwnLibrary, TRIP_UNITS, in_place_of, library};
use arcstep_calc::internals::protection::Device;
use arcstep_calc::internals::typed::Mark;
use serde_json::{Value, json};

use crate::support::*;

const LIBRARY_V1: &str = include_str!("../samples/devices-v1.json");

fn entry(id: &str) -> Value {
    library().into_iter().find(|entry| entry.id == id).expect(id).device
}

fn assert_times(device: &Value, times: &[(f64, f64)]) {
    let read = Device::from_settings(device).unwrap();
    for &(amperes, ms) in times {
        let found = read.clears_in_ms(amperes);
        assert!(found == ms || (found / ms - 1.0).abs() < 2e-3, "{} at {amperes} A: {found}, not {ms}", device["name"]);
    }
}

fn timed_by(device: Value) -> Value {
    with(d2(), json!({"duration": {"kind": "devices", "cap_ms": 2000, "devices": [device]}}))
}

#[test]
fn every_entry_is_a_device_that_raises_no_false_alarm() {
    for entry in library() {
        let codes = warnings(&timed_by(entry.device));
        assert!(
            !codes.iter().any(|code| ["beyond-curve", "pickup-implausible"].contains(code)),
            "{}: {codes:?}",
            entry.id
        );
        assert_eq!(codes.contains(&"example-values"), entry.id.starts_with("mccb"), "{}", entry.id);
    }
}

#[test]
fn a_gg_fuse_is_its_gates_with_the_margin_and_the_arcing() {
    let never = f64::INFINITY;
    assert_times(
        &entry("gg-400"),
        &[(3407.0, never), (3408.0, 5010.0), (9672.0, 110.0), (18_000.0, 20.0), (90_000.0, 20.0)],
    );
    assert_times(&entry("gg-16"), &[(78.0, 5010.0), (180.0, 110.0), (379.5, 20.0)]);
    assert_times(&entry("gg-1250"), &[(15_600.0, 5010.0), (42_000.0, 110.0), (82_268.0, 20.0)]);
}

#[test]
fn miniature_and_molded_case_breakers_are_steps() {
    let never = f64::INFINITY;
    assert_times(&entry("mcb-c-32"), &[(81.0, never), (81.6, 60_000.0), (319.0, 60_000.0), (321.0, 100.0)]);
    assert_times(&entry("mcb-b-40"), &[(102.0, 120_000.0), (199.0, 120_000.0), (201.0, 100.0)]);
    assert_times(&entry("mcb-d-6"), &[(119.0, 60_000.0), (121.0, 100.0)]);
    assert_times(&entry("mccb-400"), &[(5199.0, never), (5200.0, 25.0)]);
    assert_times(&entry("mccb-100"), &[(2399.0, never), (2400.0, 25.0)]);
    assert_times(&entry("mccb-70"), &[(1799.0, never), (1800.0, 25.0)]);
    assert_times(&entry("mccb-30"), &[(1689.0, never), (1690.0, 25.0)]);
}

/// The settings are in the order of [`Dial`].
fn dialled(name: &str, settings: &[&str], i2t_in: bool) -> Result<Value, Vec<(Dial, String)>> {
    let (unit, mut dials) = (TRIP_UNITS.iter().find(|unit| unit.name.contains(name)).unwrap(), Dials::default());
    unit.dials().iter().zip(settings).for_each(|(&dial, text)| dials.set(dial, text));
    dials.i2t_in = i2t_in;
    unit.device(&dials, Mark::Point)
}

#[test]
fn a_micrologic_gives_its_break_times() {
    let unit = |settings: &[&str], i2t| dialled("Micrologic", settings, i2t).unwrap();
    let long_only = |delay| unit(&["2000", "0.5", delay, "off", "", "off"], false);
    assert_times(&long_only("4"), &[(1200.0, f64::INFINITY), (1500.0, 100_000.0), (6000.0, 4000.0)]);
    assert_times(&long_only("0.5"), &[(1500.0, 12_500.0), (6000.0, 700.0), (19_000.0, 700.0)]);
    for (dial, ms) in [("0", 80.0), ("0.1", 140.0), ("0.2", 200.0), ("0.3", 320.0), ("0.4", 500.0)] {
        assert_times(
            &unit(&["2000", "0.5", "24", "4", dial, "10"], false),
            &[(4400.0, ms), (21_999.0, ms), (22_000.0, 50.0)],
        );
    }
    let sloped = unit(&["2000", "0.5", "24", "4", "0.2", "off"], true);
    assert_times(&sloped, &[(5500.0, 800.0), (11_000.0, 200.0), (40_000.0, 200.0)]);
    assert!(Device::from_settings(&sloped).unwrap().clears_in_ms(4399.0) > 40_000.0);
    assert!(recorded(&timed_by(with(long_only("4"), json!({"long_time.pickup_a": 9000}))), "t_op") > 4000.0);
}

#[test]
fn an_ekip_is_timed_at_three_times_and_gets_its_breaker() {
    let unit = dialled("Ekip", &["1000", "0.8", "12", "5", "0.2", "10"], false).unwrap();
    assert_times(&unit, &[(959.0, f64::INFINITY), (2400.0, 14_450.0), (5500.0, 270.0), (11_000.0, 80.0)]);
    assert_times(&dialled("Ekip", &["1000", "0.4", "3", "off", "", "off"], false).unwrap(), &[(7000.0, 1250.0)]);
    assert_times(&dialled("Ekip", &["1000", "0.8", "144", "2", "0.1", "off"], true).unwrap(), &[(5500.0, 490.0)]);
}

#[test]
fn a_unit_whose_tolerances_are_not_known_says_what_it_assumes() {
    for (name, short_a) in [("Digitrip", 3520.0), ("PXR", 3520.0), ("ETU", 4400.0)] {
        let assumed = dialled(name, &["1000", "0.8", "10", "4", "0.3", "10"], false).unwrap();
        assert_times(&assumed, &[(2400.0, 44_050.0), (short_a, 380.0), (11_000.0, 50.0)]);
        assert!(Device::from_settings(&assumed).unwrap().clears_in_ms(short_a - 1.0) > 10_000.0);
        assert!(warnings(&timed_by(assumed)).contains(&"example-values"));
        let given = dialled(name, &["1000", "0.8", "10", "4", "0.3", "10", "20", "70"], false).unwrap();
        assert_times(&given, &[(11_999.0, 430.0), (12_000.0, 70.0)]);
        let long_only = dialled(name, &["2000", "0.4", "2", "off", "", "off", "10", "80"], false).unwrap();
        assert_times(&long_only, &[(12_000.0, 2200.0 * 0.16 + 80.0)]);
        assert!(!warnings(&timed_by(given)).contains(&"example-values"));
    }
    assert_times(
        &dialled("PXR", &["1000", "1", "24", "2", "0.1", "off"], true).unwrap(),
        &[(4400.0, 490.0), (8800.0, 160.0)],
    );
}

#[test]
fn a_dial_outside_its_range_is_named() {
    let faults = dialled("Micrologic", &["2000", "1.1", "x", "", "0.25", "16"], false).unwrap_err();
    let dials: Vec<Dial> = faults.iter().map(|(dial, _)| *dial).collect();
    assert_eq!(dials, [Dial::LongPickup, Dial::LongDelay, Dial::ShortPickup, Dial::ShortDelay, Dial::Instantaneous]);
    assert!(faults[0].1.contains("1.1 is not a setting of this unit, which takes 0.4 to 1"), "{faults:?}");
    assert!(dialled("ETU", &["1000", "0.8", "10", "4", "0.3", "10"], true).unwrap_err()[0].1.contains("I²t"));
}

#[test]
fn a_new_device_stays_where_the_old_one_was() {
    let old = json!({"kind": "fixed", "clearing_ms": 50, "device_voltage_kv": 13.8, "share_percent": 50});
    let new = in_place_of(&old, entry("gg-400"));
    assert_eq!(
        [&new["device_voltage_kv"], &new["share_percent"], &new["clearing_ms"]],
        [&json!(13.8), &json!(50), &Value::Null]
    );
}

#[test]
fn a_version_1_library_opens_whole() {
    let library = OwnLibrary::from_json(LIBRARY_V1).unwrap();
    assert_eq!(
        serde_json::from_str::<Value>(&library.to_json()).unwrap(),
        serde_json::from_str::<Value>(LIBRARY_V1).unwrap()
    );
    assert_times(&library.devices()[0].device, &[(2200.0, 1000.0)]);
    assert_times(&library.devices()[1].device, &[(2400.0, 100_000.0), (7040.0, 200.0)]);
}

#[test]
fn a_library_replaces_nothing_and_takes_nothing_faulty() {
    let mut library = OwnLibrary::from_json(LIBRARY_V1).unwrap();
    assert_eq!(library.merge(library.clone()), Ok(0));
    let other = OwnDevice { name: "Main breaker".into(), source: String::new(), device: entry("gg-100") };
    assert_eq!(library.add(other).unwrap(), "Main breaker (2)");
    for (from, to, words) in [
        ("\"version\":1", "\"version\":2", "newer ArcStep"),
        ("arcstep-devices", "arcstep-study", "not an ArcStep device library"),
        ("[2000,1]", "[2000,200]", "Works fuse, 200 A. Curve points: at point 2 the time rises"),
        ("\"thermal\"", "\"termal\"", "“termal” is not a field"),
        ("\"source\"", "\"sauce\"", "damaged"),
    ] {
        let reason = OwnLibrary::from_json(&LIBRARY_V1.replace(from, to)).unwrap_err();
        assert!(reason.contains(words), "{reason}");
    }
}

//! A scenario's protective device, which older files hold in the location's notes.

use arcstep_calc::internals::label::labels_of;
use arcstep_calc::internals::sheet::{Answers, export_csv, export_xlsx, import};
use arcstep_calc::internals::study::{Assessment, Study};
use serde_json::{Value, json};

use crate::support::*;

const SAMPLE: &str = include_str!("../samples/study-v1-device.json");

/// The stored notes and the number of scenarios; then the notes and the first scenario's device once opened.
const OLD_NOTES: [(&str, usize, &str, &str); 6] = [
    ("Protective device: Q1", 1, "", "Q1"),
    ("Room 2\nProtective device: Q1, 400 A\n\nKey at the gate", 1, "Room 2\n\nKey at the gate", "Q1, 400 A"),
    ("Protective device: Q1\nProtective device: Q2", 1, "Protective device: Q2", "Q1"),
    ("See Protective device: Q1", 1, "See Protective device: Q1", ""),
    ("Room 2\nProtective device: Q1", 2, "Room 2\nProtective device: Q1", ""),
    ("Room 2", 1, "Room 2", ""),
];

fn opened(notes: &str, scenarios: Vec<Value>) -> Study {
    let location = json!({"id": 1, "name": "Bus", "notes": notes, "scenarios": scenarios});
    Study::from_json(&json!({"format": "arcstep-study", "version": 1, "locations": [location]}).to_string()).unwrap()
}

fn imported(bytes: &[u8]) -> Study {
    let imported = import(bytes, "", &Answers::default(), &|_| ());
    assert!(imported.ok && imported.problems.is_empty(), "{:?}", imported.problems);
    imported.study.unwrap()
}

fn devices(study: &Study) -> Vec<&str> {
    study.locations[0].scenarios.iter().map(|scenario| scenario.device.as_str()).collect()
}

fn footer(study: &Study) -> String {
    let location = &study.locations[0];
    labels_of(location, &Assessment::of(location), &study.labels, "2026-12-01")[0].footer.replace('\u{a0}', " ")
}

/// The study is Annex D.2 in each scenario, and is the same when saved and opened again.
#[track_caller]
fn assert_whole(study: &Study, scenarios: usize, notes: &str, device: &str) {
    assert_eq!((study.locations[0].notes.as_str(), devices(study)), (notes, [device, ""][..scenarios].to_vec()));
    assert_near(Assessment::of(&study.locations[0]).worst.unwrap().energy_j_cm2, 53.156, 0.0005);
    assert!(footer(study).contains(&format!("{device}{} 319 ms", if device.is_empty() { ":" } else { "," })));
    assert_eq!(&Study::from_json(&study.to_json()).unwrap(), study);
}

#[test]
fn an_old_study_opens_whole() {
    for (stored, scenarios, notes, device) in OLD_NOTES {
        assert_whole(&opened(stored, vec![json!({"case": d2()}); scenarios]), scenarios, notes, device);
    }
}

#[test]
fn an_old_export_opens_whole() {
    let headings = "Name,Voltage (kV),Bolted fault current (kA),Electrodes,Gap (mm),Working distance (mm),Height \
                    (mm),Width (mm),Depth (mm),Arc duration (ms),Reduced arc duration (ms),Scenario,Equipment \
                    class,Method,Side,Maintenance mode,Notes,Assumed values,Location number,Other inputs\r\n";
    for (stored, scenarios, notes, device) in OLD_NOTES {
        let row =
            format!("Bus,0.48,45,VCB,32,609.6,610,610,254,61.3,319,,switchgear,ieee1584-2018,,,\"{stored}\",,1,\r\n");
        assert_whole(&imported(format!("{headings}{}", row.repeat(scenarios)).as_bytes()), scenarios, notes, device);
    }
}

#[test]
fn a_note_never_replaces_a_device() {
    let study = opened("Protective device: Q2", vec![json!({"device": "Q1", "case": d2()})]);
    assert_whole(&study, 1, "Protective device: Q2", "Q1");
}

#[test]
fn each_scenario_keeps_its_device_in_every_format() {
    let study = Study::from_json(SAMPLE).unwrap();
    assert_eq!(devices(&study), ["Main breaker Q1", "=G1, \"standby\""]);
    assert!(footer(&study).contains("Main breaker Q1, 319 ms"));
    let locations = |text: &str| serde_json::from_str::<Value>(text).unwrap()["locations"].take();
    assert_eq!(locations(&study.to_json()), locations(SAMPLE));
    for bytes in [export_csv(&study), export_xlsx(&study)] {
        assert_eq!(imported(&bytes.unwrap()).locations, study.locations);
    }
}

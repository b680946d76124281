//! A setting that was only tried never reaches a label, and no flag is lost on the way through an export.

use arcstep_calc::internals::label::withheld;
use arcstep_calc::internals::outcome::CouldBeHigher;
use arcstep_calc::internals::plant::confirming::confirm_together;
use arcstep_calc::internals::plant::remedies::{Change, apply, find};
use arcstep_calc::internals::plant::{Model, Part, Results, typical};
use arcstep_calc::internals::sheet::{export_csv, export_xlsx};
use arcstep_calc::internals::study::{Assessed, Scenario, Study, case_with_warnings};
use serde_json::{Value, json};

use crate::support::plants::*;
use crate::support::*;
use crate::tables::read;

/// For each location: whether its label is withheld, and what flags it.
fn standing(study: &Study) -> Vec<(String, bool, CouldBeHigher)> {
    let of = |Assessed { location, assessment }| {
        (location.name.clone(), withheld(&assessment).is_some(), CouldBeHigher::of(&assessment.warnings))
    };
    study.assessed().map(of).collect()
}

fn through(export: fn(&Study) -> Result<Vec<u8>, String>, study: &Study) -> Study {
    read(export(study).unwrap()).study.unwrap()
}

fn confirm_in_bulk(plant: &mut Value) {
    let all = proposed(plant);
    confirm_together(plant, &all);
}

#[test]
fn no_bulk_confirmation_and_no_export_releases_a_label_on_a_tried_setting() {
    let (mut random, mut tried, mut flagged) = (fastrand::Rng::with_seed(4), 0, 0);
    for _ in 0..30 {
        let mut plant = random_plant(&mut random, 6);
        plant["devices"][0]["interrupting_ka"] = random.choice([1, 200]).into();
        plant["elements"][0]["x_over_r"] = Value::Null;
        typical::propose(&mut plant, Part::Element(0), "");
        let model = Model::read(&plant);
        let found = find(&plant, &model, &Results::of(&model, &|_| ()), 8.0 * J_PER_CAL, &|_| ());
        for (name, remedy) in
            found.iter().filter_map(|own| Some((format!("B{}", own.bus), random.choice(&own.remedies)?)))
        {
            let mut changed = plant.clone();
            apply(&mut changed, &remedy.changes);
            confirm_in_bulk(&mut changed);
            assert!(proposed(&changed).iter().all(|own| matches!(own.part, Part::Device(_))));

            let study = study_of(changed.clone());
            let before = standing(&study);
            assert!(before.iter().any(|(own, is_withheld, _)| *own == name && *is_withheld), "{name} in {changed}");
            let (table, workbook) = (through(export_csv, &study), through(export_xlsx, &study));
            let saved = Study::from_json(&table.to_json()).unwrap();
            for after in [through(export_xlsx, &table), through(export_csv, &table), saved, table, workbook] {
                assert_eq!(standing(&after), before);
            }

            proposed(&changed).iter().for_each(|setting| setting.confirm(&mut changed));
            assert_eq!(withheld(&assessed(&changed, &name).assessment), None);
            tried += 1;
            flagged +=
                before.iter().filter(|(.., flags)| flags.in_brief().iter().any(|own| own.code == "over-duty")).count();
        }
    }
    assert!(tried >= 10 && flagged >= 5, "{tried}, {flagged}");
}

fn with_a_tried_pickup() -> Value {
    let elements = vec![transformer("T1", "Main", 1000.0), cable("F1", "Main", "MCC")];
    let mut plant = site(&["Main", "MCC"], elements, vec![breaker("CB-1", "F1", "Main", 30_000.0)]);
    plant["devices"][0]["interrupting_ka"] = 10.into();
    apply(&mut plant, &[Change::Set { device: 0, path: "instantaneous.pickup_a".into(), to: 6000.0 }]);
    plant
}

#[test]
fn an_arc_that_is_opened_in_the_calculator_gets_no_label_there() {
    let plant = with_a_tried_pickup();
    let result = &Results::of(&Model::read(&plant), &|_| ()).buses[2];
    let mut study = Study::default();
    study.add("MCC", Scenario::new("", case_with_warnings(&plant, 2, result, &result.arcs[0])));
    assert_eq!(standing(&study), standing(&study_of(plant))[1..]);
    assert!(labels(&study).is_empty());
}

#[test]
fn an_export_of_version_0_1_0_keeps_what_its_last_column_says() {
    let row = |warnings: &str| {
        let stages = r#""{""duration"":{""kind"":""stages"",""full"":[[45,60]],""reduced"":[[45,60]]}}""#;
        let headings = "Name,Voltage (kV),Bolted fault current (kA),Electrodes,Gap (mm),Working distance (mm),Height (mm),\
                        Width (mm),Depth (mm),Location number,Other inputs,Result: warnings and errors";
        let study =
            read(format!("{headings}\nMCC,0.48,45,VCB,32,609.6,610,610,254,plant,{stages},\"{warnings}\"\n")).study;
        let (_, is_withheld, flags) = standing(&study.unwrap()).remove(0);
        (is_withheld, flags.in_brief().iter().map(|own| own.code).collect::<Vec<_>>())
    };
    assert_eq!(row(""), (false, vec![]));
    assert_eq!(row("These values are proposed, and not yet confirmed: short-time delay of CB-1."), (true, vec![]));
    assert_eq!(
        row("CB-1 is rated to interrupt 10 kA, and Main has 20 kA (Most). It may fail."),
        (false, vec!["over-duty"])
    );
}

#[test]
fn the_librarys_own_assumptions_are_confirmed_together_until_a_remedy_changes_one() {
    let entry = arcstep_calc::internals::devices::library().into_iter().find(|own| own.id == "mccb-400").unwrap();
    let picked = with(with_a_tried_pickup(), json!({"devices.0.settings": entry.device}));
    let left_after_bulk = |mut plant: Value| {
        confirm_in_bulk(&mut plant);
        proposed(&plant).len()
    };
    assert_eq!((proposed(&picked).len(), left_after_bulk(picked.clone())), (2, 0));
    let mut lowered = picked;
    apply(&mut lowered, &[Change::Set { device: 0, path: "instantaneous.pickup_a".into(), to: 3000.0 }]);
    assert_eq!(left_after_bulk(lowered), 2);
}

#[test]
fn a_switch_on_a_main_that_is_only_proposed_as_isolated_is_so_too() {
    let mut plant = with_a_tried_pickup();
    apply(
        &mut plant,
        &[Change::Isolate { device: 0 }, Change::Switch { device: 0, pickup_a: 2000.0, clearing_ms: 50.0 }],
    );
    assert!(proposed(&plant).iter().any(|own| own.path == "devices.1.isolated" && own.is_a_setting));
}

//! A plant in a spreadsheet.

use std::sync::Arc;

use arcstep_calc::internals::plant::Model;
use arcstep_calc::internals::sheet::{Answers, Import, export_csv, export_schedule, export_xlsx, import};
use arcstep_calc::internals::study::Study;
use arcstep_calc::internals::study::sample::sample_plant;
use serde_json::{Value, json};

use crate::support::plants::*;
use crate::support::*;

fn read(bytes: impl AsRef<[u8]>) -> Import {
    import(bytes.as_ref(), "Works.csv", &Answers::default(), &|_| ())
}

fn plant_in(import: Import) -> Value {
    import.study.unwrap().plant().unwrap().document().clone()
}

/// Each name with its energy, its boundary and its energy in maintenance mode.
fn figures(study: &Study) -> Vec<(String, String)> {
    let digits = |figure: Option<f64>| figure.map(|figure| format!("{figure:.6}"));
    let of = |one: arcstep_calc::internals::study::Assessed| {
        let (worst, mode) = (one.assessment.worst, one.assessment.maintenance);
        let all = [
            worst.map(|own| own.energy_j_cm2),
            worst.and_then(|own| own.boundary_mm),
            mode.map(|own| own.energy_j_cm2),
        ];
        (one.location.name.clone(), format!("{:?}", all.map(digits)))
    };
    study.assessed().map(of).collect()
}

#[test]
fn every_export_reads_back_to_the_same_results() {
    let mut random = fastrand::Rng::with_seed(8);
    let mut studies = vec![sample_plant(), Study::from_json(STUDY_V2).unwrap()];
    let half_entered = with(
        small_works(),
        json!({"elements.5.length_m": "30 or so", "devices.6.settings.short_time": {}, "buses.3.id": "=MCC", "elements.4.to": "=MCC", "elements.6.bus": "=MCC"}),
    );
    for plant in (0..6).map(|_| random_plant(&mut random, 15)).chain([half_entered]) {
        studies.push(Study::default());
        studies.last_mut().unwrap().set_plant(Some(Arc::new(plant.into())));
    }
    for study in studies {
        let (workbook, table) =
            (read(export_xlsx(&study).unwrap()).study.unwrap(), read(export_csv(&study).unwrap()).study.unwrap());
        assert!(workbook.plant().is_some() && workbook.locations == study.locations);
        assert_eq!(figures(&workbook), figures(&study));
        assert_eq!(figures(&table), figures(&study));
        let alone = read(export_schedule(&study).unwrap()).study.unwrap();
        assert!(alone.plant() == workbook.plant() && alone.locations.is_empty());
    }
}

#[test]
fn a_sound_plant_comes_back_with_nothing_to_correct_or_confirm() {
    let import = read(export_schedule(&sample_plant()).unwrap());
    assert!(import.ok && import.problems.is_empty(), "{:?}", import.problems);
    assert_eq!(Model::read(&plant_in(import)).assumed, []);
}

const SCHEDULE: &str = include_str!("../samples/schedule-v1.csv");

#[test]
fn a_schedule_by_hand() {
    let import = read(SCHEDULE);
    assert!(
        import.ok && import.problems.iter().all(|problem| problem.message.starts_with("There is no sheet")),
        "{:?}",
        import.problems
    );
    let plant = plant_in(import);
    assert!(plant["scenarios"].as_array().unwrap().iter().all(|scenario| scenario["utility"] == "between"));
    let at_minimum = with(plant.clone(), json!({"scenarios.1.utility": "least"}));
    assert_ratio(currents(&at_minimum, "Switchgear")[1].unwrap(), 25.1267176, 1e-8);
    let feeder = &plant["elements"][2];
    assert_eq!(
        [&feeder["length_m"], &feeder["size"], &plant["buses"][2]["voltage_kv"]],
        [&json!(45.72), &json!("4/0"), &json!(0.48)]
    );
    assert_eq!(plant["devices"][1]["bus"], "Switchgear");
    assert!(codes(&plant, "MCC-1").contains(&"example-values"));
    let assumed: Vec<String> = Model::read(&plant).assumed.into_iter().map(|(_, path)| path).collect();
    ["devices.1.bus", "elements.2.conduit", "buses.3.location.gap_mm"]
        .iter()
        .for_each(|path| assert!(assumed.contains(&path.to_string()), "{path}"));
}

#[test]
fn nothing_in_a_schedule_is_passed_over() {
    for (from, to, words) in [
        ("Per phase", "Runs in parallel", "no such column"),
        ("Rating (kVA)", "Rating (MVA)", "no such column"),
        ("Per phase", "Length (m)", "holds the same thing"),
    ] {
        let import = read(SCHEDULE.replace(from, to));
        assert!(
            !import.ok && import.study.is_none() && import.problems[0].message.contains(words),
            "{:?}",
            import.problems
        );
    }
    let unsure = read(
        SCHEDULE
            .replace(",1500,", ",\"1,500\",")
            .replace("5.75", "6")
            .replace("7.5", "7")
            .replace("13.8 kV", "13800 V")
            .replace("0.3", "1"),
    );
    assert!(!unsure.ok && unsure.preview.unwrap().needs_mark);
    for (from, to, row) in [
        (",150,4/0", ",about 150,4/0", 4),
        ("MCC-1,,Switchgear", "MCC-1,,Switchboard", 4),
        ("Length (ft)", "Length", 4),
        ("Panelboard", "Widget", 5),
        (",7.5,", ",0.075,", 3),
        (",4/0,", ",6,", 4),
        (",4/0,", ",3-50,", 4),
        (",4/0,", ",1-#4,", 4),
    ] {
        assert!(read(SCHEDULE.replace(from, to)).problems.iter().any(|problem| problem.row == Some(row)), "{to}");
    }
}

#[test]
fn a_table_of_locations_may_still_say_where_each_is_fed_from() {
    let table = "Name,Fed from,Length (m),Voltage (kV),Bolted fault current (kA)\nMCC,Main,30,0.48,20\n";
    let imported = crate::tables::answered(table, json!({"columns": {"C": {"role": "ignored"}}}));
    assert!(imported.study.is_some_and(|study| study.plant().is_none() && study.locations.len() == 1));
}

const TO_A_BOARD: &str = "Name,Voltage,Fed from,Equipment class,Electrodes,Utility maximum (kA),Utility minimum (kA),\
    Rating (kVA),Impedance (%),Length (m),Size,Phases\nIntake,480 V,,Junction only,,30,20,,,,,\n";

fn with_a_board(row: &str) -> (Vec<String>, Value) {
    let import = read(format!("{TO_A_BOARD}Board,{row}\n"));
    let of_rows = import.problems.iter().filter(|problem| problem.row.is_some());
    (of_rows.map(|problem| problem.message.clone()).collect(), plant_in(import))
}

#[test]
fn a_bare_size_that_could_be_either_unit_is_asked_about() {
    let board = |size: &str| with_a_board(&format!(",Intake,Low-voltage switchgear,VCB,,,,,45,{size},"));
    for size in ["4", "6", "10", "300", "400", "500", "1000"] {
        let (problems, _) = board(size);
        assert!(matches!(&problems[..], [only] if only.contains(&format!(" or {size} mm²?"))), "{problems:?}");
    }
    for (size, key) in [("750", "750"), ("1000 kcmil", "1000"), ("1000 mm2", "1000 mm²"), ("800 mm²", "800 mm²")] {
        let (problems, plant) = board(size);
        assert_eq!((problems, &plant["elements"][1]["size"]), (vec![], &json!(key)));
    }
}

#[test]
fn a_240_v_bus_asks_for_its_phases_and_a_single_phase_one_is_refused_with_directions() {
    let board = |voltage: &str, phases: &str| {
        with_a_board(&format!("{voltage},Intake,Panelboard or enclosed switch,VCBB,,,50,3,,,{phases}"))
    };
    for (voltage, phases, words) in [
        ("240 V", "", "say whether it has 1 or 3"),
        ("230 V", "", "say whether it has 1 or 3"),
        ("240 V", "1PH", "check “Single-phase system”"),
        ("480 V", "single", "check “Single-phase system”"),
        ("120/240", "", "check “Single-phase system”"),
        ("240/120 V", "", "check “Single-phase system”"),
    ] {
        let (problems, plant) = board(voltage, phases);
        assert!(problems.iter().any(|problem| problem.contains(words)), "{voltage}: {problems:?}");
        assert!(study_of(plant).assessed().all(|one| one.assessment.worst.is_none()));
    }
    for (voltage, phases) in [("240 V", "3"), ("240 V", "3.0"), ("208Y/120", "")] {
        let (problems, plant) = board(voltage, phases);
        assert!(problems.is_empty() && !codes(&plant, "Board").contains(&"phases-unknown"), "{problems:?}");
    }
    // One that was stored before it could be asked keeps its figure, and says so.
    let (_, answered) = board("240 V", "3");
    let stored = with(answered.clone(), json!({"buses.1.phases": null}));
    assert!(
        energy(&stored, "Board") == energy(&answered, "Board") && codes(&stored, "Board").contains(&"phases-unknown")
    );
}

//! Another program's figures, beside ours or in place of them.

use arcstep_calc::internals::label::{Job, labels_of};
use arcstep_calc::internals::sheet::{export_csv, export_xlsx, results_csv};
use arcstep_calc::internals::study::sample::sample_plant;
use arcstep_calc::internals::study::{Assessed, Study};
use serde_json::json;

use crate::support::*;
use crate::tables::*;

const THEIRS: &str = "Incident Energy (cal/cm2),Arc Flash Boundary (mm)";
const FINISHED: &str = "Bus,Volts,Incident energy (cal/cm²),Working distance (in),AFB (ft-in)\nIntake,480,12.7,24,8'9''\nLights,208,< 1.2,18,\nCells,250 VDC,4,18,3 ft\n";

fn beside(row: &str, theirs: &str) -> Assessed {
    let imported = read(format!("{HEADINGS},{THEIRS}\nA,{row},{theirs}\n"));
    assert!(imported.ok && imported.problems.is_empty(), "{:?}", imported.problems);
    imported.study.unwrap().assessed().next().unwrap()
}

fn codes(assessed: &Assessed) -> Vec<&'static str> {
    assessed.assessment.warnings.iter().map(|warning| warning.code).collect()
}

#[test]
fn a_difference_is_flagged_above_two_percent_and_warned_of_where_ours_is_lower() {
    // Annex D.2 gives 12.705 cal/cm² and 2669 mm.
    for (theirs, differs, is_warned) in [
        ("12.7,2669", false, false),
        ("12.95,2720", false, false),
        ("12.98,", true, true),
        ("12.7,2730", true, true),
        ("12.4,", true, false),
        ("< 20,", false, false),
        ("< 1.2,", true, false),
        ("> 8,", false, false),
        ("> 40,", true, true),
        ("35.2 (*N3),", true, true),
    ] {
        let assessed = beside(D2, theirs);
        let found = (assessed.opinion(0).unwrap().differs(), codes(&assessed) == ["differs-from-import"]);
        assert_eq!(found, (differs, is_warned), "{theirs}");
    }
    assert!(beside(D2, "n/a,").opinion(0).is_none());
}

#[test]
fn the_cause_is_named_where_one_reproduces_their_figure() {
    let cal = |j_cm2: f64| format!("{:.2},", j_cm2 / 4.184);
    // IEEE 1584-2002 worked by hand for D.1, ungrounded: Equations (2), (4) and (6).
    let arcing_ka = 10f64.powf(0.00402 + 0.983 * 15f64.log10());
    let normalized = 10f64.powf(-0.555 + 1.081 * arcing_ka.log10() + 0.0011 * 104.0);
    let by_2002 = 4.184 * normalized * (0.197 / 0.2) * (610.0f64 / 914.4).powf(0.973);
    for (row, theirs, words) in [
        // Annex D.2 at the full current alone.
        (D2.to_owned(), "2.77,1029".to_owned(), "reduced arcing current left out"),
        (D2.replace("VCB", "HCB"), "12.7,2669".into(), "configuration VCB"),
        (D1.replace("1143,762,762", "508,508,508"), "3.19,1704".into(), "box of 1143 × 762 × 762 mm"),
        (D2.replace("609.6", "914.4"), "12.7,2669".into(), "working distance of 610 mm (24 in)"),
        (D1.to_owned(), cal(by_2002), "2002 model"),
        (D2.replace("319", "9000"), cal(53.156 * 2000.0 / 319.0), "time cap of 2 s"),
        (D2.to_owned(), "53.2,".into(), "J/cm²"),
        (D2.to_owned(), "300,".into(), "No single change"),
    ] {
        let explanation = beside(&row, &theirs).opinion(0).unwrap().explanation();
        assert!(explanation.contains(words), "{words}: {explanation}");
    }
}

#[test]
fn a_current_at_the_clearing_time_is_taken_as_decayed() {
    let headings = HEADINGS.replace("Bolted fault current", "Total Ibf at FCT");
    let assessed = |arcing_ka: f64| {
        let text = format!("{headings},Total Ia'' (kA),Total Energy (cal/cm²)\nA,{D2},{arcing_ka},15\n");
        read(text).study.unwrap().assessed().next().unwrap()
    };
    assert_eq!(codes(&assessed(40.0)), ["differs-from-import", "decayed-current"]);
    assert!(assessed(40.0).assessment.warnings[0].message.contains("decayed"));
    // Annex D.2's own arcing current shows that nothing has decayed.
    assert_eq!(codes(&assessed(28.8)), ["differs-from-import"]);
}

#[test]
fn the_warning_reaches_the_labels_list() {
    let study = read(format!("{HEADINGS},{THEIRS}\nIntake,{D2},20,\n")).study.unwrap();
    let job = Job::new(&study, None, "2026-01-01", "").unwrap();
    assert!(job.problems[0].contains("36% below the imported 20 cal/cm²"), "{:?}", job.problems);
}

#[test]
fn finished_results_make_labels_that_say_so() {
    let imported = read(FINISHED);
    assert_results(&imported, &[("Intake", 53.137), ("Lights", 5.021), ("Cells", 16.736)]);
    let study = imported.study.unwrap();
    let labels: Vec<_> = study
        .assessed()
        .flat_map(|own| labels_of(&own.location, &own.assessment, &study.labels, "2026-01-01"))
        .collect();
    let said: Vec<_> = labels
        .iter()
        .map(|own| {
            [&own.energy.value, &own.boundary.value, &own.facts[2].value].map(|text| text.replace('\u{a0}', " "))
        })
        .collect();
    assert_eq!(said[0], ["12.7 cal/cm²", "2667 mm (105 in)", "480 V AC"]);
    assert_eq!(said[1], ["1.2 cal/cm²", "Not determined", "208 V AC"]);
    assert_eq!(said[2][2], "250 V DC");
    assert!(labels[1].energy.caption.contains("at most"));
    assert!(labels.iter().all(|own| own.footer.contains("not calculated by ArcStep") && !own.footer.contains("ms")));
}

#[test]
fn a_finished_result_that_cannot_be_right_has_no_label() {
    for (cells, column) in [
        ("12.7,24,8 in", "AFB"),
        ("0.4,24,8 ft", "AFB"),
        ("0,24,8 ft", "energy"),
        ("> 40,24,8 ft", "energy"),
        ("12.7,,8 ft", "distance"),
    ] {
        let imported = read(FINISHED.replace("12.7,24,8'9''", cells));
        assert!(imported.problems[0].column.as_ref().unwrap().contains(column), "{cells}: {:?}", imported.problems);
        assert_eq!(energies(&imported.study.unwrap())[0], None);
    }
}

#[test]
fn a_second_energy_is_never_passed_over() {
    for headings in
        ["Incident energy (cal/cm2),\n,,,Full,Reduced", "IE (cal/cm2),Incident energy at reduced current (cal/cm2)"]
    {
        let text = format!("Name,kV,WD (mm),{headings}\nMain,0.48,455,4,12\n");
        assert_asked(&read(&text), "an energy");
        let both = answered(&text, json!({"columns": {"E": {"role": "their-energy", "unit": "cal/cm²"}}}));
        assert_results(&both, &[("Main", 50.208)]);
    }
}

#[test]
fn a_table_with_some_inputs_is_asked_whether_its_results_stand() {
    let text = "Bus,kV,Ibf (kA),IE (cal/cm2),WD (in),AFB (in)\nIntake,0.48,45,12.7,24,105\n";
    assert_asked(&read(text), "as they stand");
    assert_results(&answered(text, json!({"finished": true})), &[("Intake", 53.137)]);
    assert!(answered(text, json!({"finished": false})).problems.iter().any(|own| own.message.contains("Arc duration")));
}

#[test]
fn every_kind_of_study_survives_export_and_import() {
    let compared = HEADINGS.replace("Bolted fault current", "Total Ibf at FCT");
    let tables = [
        FINISHED.to_owned(),
        format!("{compared},Ia (kA),{THEIRS}\nA,{D2},40,7.39,1500\nA,{D1},,< 1.2,\nB,{D1},,,\n"),
        format!(
            "{HEADINGS},AC/DC,Phases\n#N/A,{D2},AC,1\nCells,{D2},DC,\n\"\"\"\",{},AC,3\n",
            D2.replace("VCB", "XYZ")
        ),
    ];
    let mut mixed = many_scenarios();
    mixed.locations.extend(tables.iter().flat_map(|text| read(text).study.unwrap().locations));
    mixed.number_locations();
    let mut with_plant = sample_plant();
    with_plant.locations.clone_from(&mixed.locations);
    let results =
        |study: &Study| String::from_utf8(results_csv(&study.assessed().collect::<Vec<_>>()).unwrap()).unwrap();
    for (study, bytes) in
        [(&mixed, export_csv(&mixed)), (&mixed, export_xlsx(&mixed)), (&with_plant, export_xlsx(&with_plant))]
    {
        let imported = read(bytes.unwrap());
        assert!(imported.ok, "{:?}", imported.problems);
        assert_eq!(imported.study.as_ref().unwrap().locations, study.locations);
        assert_eq!(results(&imported.study.unwrap()), results(study));
    }
    let saved = mixed.to_json();
    assert!(saved.contains("\"version\":2") && Study::from_json(&saved).unwrap().locations == mixed.locations);
}

#[test]
fn two_locations_of_one_name_are_remarked_on() {
    let mut study = read(format!("{HEADINGS}\nIntake,{D2}\n")).study.unwrap();
    study.add("intake", arcstep_calc::internals::study::Scenario::new("", d1()));
    assert!(Job::new(&study, None, "2026-01-01", "").unwrap().problems[0].contains("has this name too"));
}

//! What a table is asked, and that it is asked once.

use arcstep_calc::internals::study::Assessment;
use serde_json::json;

use crate::support::*;
use crate::tables::*;

/// The DC case of `methods.md`'s check, 10.826 cal/cm², less its voltage.
const DC_HEADINGS: &str = "Bolted fault (kA),Gap (mm),Working distance (mm),Arc time (s),Type";
const DC_ROW: &str = "10,25,455,2,Open air";

#[test]
fn an_unused_column_that_could_matter_is_a_question() {
    for (heading, cell, words) in [
        ("Backup delay", "400", "a time"),
        ("Column 12", "0.4 s", "a time"),
        ("Ik max", "52", "a current"),
        ("Motor part [kA]", "4", "a current"),
        ("Cubicle H", "24", "a size"),
        ("Line volts", "600", "a voltage"),
        ("Supply", "1 ph", "phases"),
        ("Fed by", "DC", "AC from DC"),
        ("Racked out", "HCB", "electrode"),
        ("ClearTime2", "400", "a time"),
        ("Result time at low arc (ms)", "400", "a time"),
        ("System", "120/240V 1PH 3W", "phases"),
        ("", "400", "no heading"),
    ] {
        let text = format!("{HEADINGS},{heading},Room\nIntake,{D2},{cell},2A\n");
        assert_asked(&read(&text), words);
        assert!(read(&text).study.is_none());
        let dismissed = answered(&text, json!({"columns": {"L": {"role": "ignored", "unit": null}}}));
        assert_results(&dismissed, &[("Intake", 53.156)]);
        assert_noticed(&dismissed, "M (Room)");
    }
    assert_results(
        &read(format!(",{HEADINGS},Spare time\n0,Intake,{D2},\n1,Ring,{D1},\n")),
        &[("Intake", 53.156), ("Ring", 13.343)],
    );
}

#[test]
fn a_heading_that_something_qualifies_is_not_taken_at_its_word() {
    for (heading, qualified) in [
        ("Voltage (kV)", "Voltage kV (L-N)"),
        ("Bolted fault current (kA)", "Fault current (kA) (arcing)"),
        ("Reduced arc duration (ms)", "Xq7"),
    ] {
        let imported = read(format!("{}\nIntake,{D2}\n", HEADINGS.replace(heading, qualified)));
        assert!(imported.study.is_none() && imported.problems[0].column.as_deref() == Some(qualified), "{qualified}");
    }
    let (start, row) = (&HEADINGS[..HEADINGS.find(",Arc").unwrap()], "Intake,0.48,45,VCB,32,609.6,610,610,254,Q1,20");
    for headings in [
        format!("{start},Upstream relay,\n,,,,,,,,,Model,Time (ms)"),
        format!(",,,,,,,,,Trip unit,\n{start},Model,Time (ms)"),
    ] {
        assert_asked(&read(format!("{headings}\n{row}\n")), "a time");
    }
}

#[test]
fn more_of_the_trades_headings() {
    let text = "Buses,Base kV,SC Sym kA (ANSI),Electrodes,Gap (mm),WD (in),Encl. H (mm),Enclosure W (mm),Box D (in.),CLRT \
                (s),CLRT85% (s),Location Name\nRing,4.16,15,VCB,104,36,1143,762,30,0.197,0.223,Hall\n";
    assert_results(
        &read(format!("{text}Intake,0.48,45,VCB,32,24,610,610,10,0.0613,0.319,Hall\n")),
        &[("Ring", 13.343), ("Intake", 53.156)],
    );
}

#[test]
fn a_reduced_trip_time_gets_the_opening_time_too() {
    let start = &HEADINGS[..HEADINGS.find(",Arc").unwrap()];
    let text = format!(
        "{start},Trip time (ms),Reduced trip time (ms),Opening time (ms)\nIntake,0.48,45,VCB,32,609.6,610,610,254,11.3,269,50\n"
    );
    assert_results(&read(&text), &[("Intake", 53.156)]);
    assert_asked(&read(format!("{HEADINGS},Opening time (ms)\nIntake,{D2},50\n")), "no trip time");
}

#[test]
fn class_words_match_whole_words() {
    let class_of = |words: &str| {
        let imported =
            read(format!("Bus,kV,Ibf (kA),Time (s),Ground,Type,Gap (mm),WD (in)\nA,13.8,20,0.3,Yes,{words},152,36\n"));
        imported.study.filter(|_| imported.ok).map(|study| study.locations[0].scenarios[0].case["equipment"].clone())
    };
    for (words, class) in
        [("Air-insulated switchgear", "switchgear"), ("Repair shop SWGR2", "switchgear"), ("Open air bus", "open-air")]
    {
        assert_eq!(class_of(words), Some(json!(class)), "{words}");
    }
    for words in ["Air handler", "Stairwell", "Applicable", "Open-air switchgear", "Cable panel"] {
        assert_eq!(class_of(words), None, "{words}");
    }
}

#[test]
fn dc_is_never_calculated_as_ac() {
    for text in [
        format!("Name,kV,AC/DC,{DC_HEADINGS}\nCells,0.25,dc,{DC_ROW}\n"),
        format!("Name,Voltage,{DC_HEADINGS}\nCells,250 VDC,{DC_ROW}\n"),
        format!("Name,Voltage (VDC),{DC_HEADINGS}\nCells,250,{DC_ROW}\n"),
        format!("Name,kV,AC/DC,{DC_HEADINGS}\nCells,0.25,DC,1,25,455,2,Open air\nCells,0.25,,{DC_ROW}\n"),
    ] {
        let asked = read(&text);
        assert_asked(&asked, "DC method");
        assert!(
            asked.study.unwrap().locations[0]
                .scenarios
                .iter()
                .all(|own| refused_fields(&own.case).contains(&"voltage_kv".to_owned()))
        );
        let study = answered(&text, json!({"words": {"method": {"DC": "dc-arc-resistance"}}})).study.unwrap();
        assert_ratio(energies(&study)[0].unwrap(), 10.826 * 4.184, 1e-4);
    }
    for text in [
        format!("{HEADINGS}\n125 VDC panel,{D2}\n"),
        format!("{HEADINGS}\nD.C. boards\nCell room\nIntake,{D2}\n"),
        format!("{HEADINGS},Notes\nIntake,{D2},540 VDC string\n"),
        format!("Name,DC system,,,,,,,,,\n{}\nIntake,{D2}\n", &HEADINGS[4..]),
    ] {
        let asked = read(&text);
        assert_asked(&asked, "AC or DC?");
        assert_eq!(energies(&asked.study.unwrap()), [None]);
    }
    assert_results(
        &answered(format!("{HEADINGS}\nDC-1,{D2}\n"), json!({"words": {"system": {"DC-1": "AC"}}})),
        &[("DC-1", 53.156)],
    );
}

#[test]
fn an_ac_voltage_in_a_dc_row_is_not_calculated() {
    for (heading, cell) in [("Method", "dc-arc-resistance"), ("AC/DC", "DC")] {
        let text = format!("Name,Voltage,{heading},{DC_HEADINGS}\nCells,250 VAC,{cell},{DC_ROW}\n");
        let imported = answered(&text, json!({"words": {"method": {"DC": "dc-arc-resistance"}}}));
        assert!(imported.problems[0].message.contains("(Voltage): it says AC"));
        assert_eq!(energies(&imported.study.unwrap()), [None]);
    }
}

#[test]
fn a_dc_voltage_in_the_form_asks_for_a_dc_method() {
    let typed = arcstep_calc::internals::case::draft::from_typed(
        "voltage_kv",
        "250 VDC",
        arcstep_calc::internals::units::Unit::KV,
        Default::default(),
    );
    let mut case =
        with(d2(), json!({"voltage_kv": typed, "bolted_current_ka": 10, "gap_mm": 25, "working_distance_mm": 455}));
    case = with(case, json!({"electrodes": "VOA", "duration": {"kind": "fixed", "full_ms": 2000}}));
    let refused = refusal(&case);
    assert!(refused.errors[0].message.contains("DC method"));
    arcstep_calc::internals::case::draft::apply(&mut case, &refused.alternatives[1]);
    assert_ratio(answer(&case).energy_j_cm2, 10.826 * 4.184, 1e-4);
}

#[test]
fn a_single_phase_row_has_its_warning() {
    let study = read(format!("{HEADINGS},No of Phases\nA,{D2},1\nB,{D2},3\n")).study.unwrap();
    let codes =
        |index: usize| Assessment::of(&study.locations[index]).warnings.iter().map(|own| own.code).collect::<Vec<_>>();
    assert_eq!((codes(0), codes(1)), (vec!["single-phase"], vec![]));
    assert_asked(&read(format!("{HEADINGS},Phases\nA,{D2},2\n")), "“2” is not known");
}

#[test]
fn a_missing_column_is_one_question_and_its_answer_is_marked() {
    let rows = |row: &str| (0..138).map(|index| format!("B{index},{row}\n")).collect::<String>();
    for (heading, cell, role, answer, path) in [
        ("Electrodes,", "VCB,", "electrodes", json!("VCB"), "electrodes"),
        ("Working distance (mm),", "609.6,", "distance", json!("24 in"), "working_distance_mm"),
        ("Bolted fault current (kA),", "45,", "bolted", json!(45), "bolted_current_ka"),
    ] {
        let absent = format!("{}\n{}", HEADINGS.replace(heading, ""), rows(&D2.replace(cell, "")));
        let empty = format!("{HEADINGS}\n{}", rows(&D2.replace(cell, ",")));
        for text in [absent, empty] {
            assert_asked(&read(&text), "one value for all");
            let imported = answered(&text, json!({"values": {role: answer}}));
            assert!(imported.ok && imported.problems.is_empty(), "{:?}", imported.problems);
            let study = imported.study.unwrap();
            assert_eq!(energies(&study), [Some(53.156); 138]);
            assert_eq!(study.locations[137].scenarios[0].assumed, [path]);
            let left = answered(&text, json!({"values": {role: "[leave]"}}));
            assert!(left.ok && energies(&left.study.unwrap()) == [None; 138]);
        }
    }
    let no_distance = format!("{}\nA,{}\n", HEADINGS.replace("Working distance (mm),", ""), D2.replace("609.6,", ""));
    assert_asked(&answered(no_distance, json!({"values": {"distance": "24"}})), "has no unit");
}

#[test]
fn an_unknown_word_is_one_question() {
    let rows: String =
        (0..40).map(|index| format!("B{index},4.16,15,VCB,{},197,223\n", ["Ring unit", "Kiosk"][index % 2])).collect();
    let text = format!("Bus,kV,Ibf (kA),Electrodes,Type,Time (ms),Reduced time (ms)\n{rows}");
    assert_eq!(read(&text).problems.len(), 2);
    let words = json!({"class": {"Ring unit": "5 kV switchgear, 45 × 30 in", "Kiosk": "[leave]"}});
    let imported = answered(&text, json!({"words": words}));
    assert!(imported.ok && imported.problems.is_empty());
    assert_eq!(energies(&imported.study.unwrap())[..2], [Some(13.343), None]);
    // With every size given, the class bears on nothing.
    assert_results(&read(format!("{HEADINGS},Type\nIntake,{D2},Kiosk\n")), &[("Intake", 53.156)]);
}

#[test]
fn missing_sizes_are_one_question_for_a_class() {
    let text = "Bus,kV,Ibf (kA),Electrodes,Time (ms),Reduced time (ms)\nRing,4.16,15,VCB,197,223\n";
    assert_asked(&read(text), "A class for all");
    assert_results(&answered(text, json!({"values": {"class": "5 kV switchgear, 45 × 30 in"}})), &[("Ring", 13.343)]);
    assert_eq!(answered(text, json!({"values": {"class": "[sizes]"}})).problems.len(), 5);
}

#[test]
fn cycles_are_of_50_or_of_60_hz() {
    let text = format!(
        "{}\nIntake,0.48,45,VCB,32,609.6,610,610,254,61.3,15.95 cycles\n",
        HEADINGS.replace("Reduced arc duration (ms)", "Reduced FCT (cycles)")
    );
    assert_asked(&read(&text), "50 or of 60 Hz");
    let at = |unit: &str| answered(&text, json!({"columns": {"K": {"role": "reduced-duration", "unit": unit}}}));
    assert_results(&at("cycles at 50 Hz"), &[("Intake", 53.156)]);
    assert_ratio(energies(&at("cycles at 60 Hz").study.unwrap())[0].unwrap(), 53.156 * 50.0 / 60.0, 1e-4);
    assert_results(&read(text.replace("(cycles)", "(cycles @ 50Hz)")), &[("Intake", 53.156)]);
}

#[test]
fn an_ac_voltage_in_the_form_is_refused_by_a_dc_method() {
    use arcstep_calc::internals::{case::draft, typed::Mark, units::Unit};
    for text in ["480 VAC", "480 V a.c.", "0.48 kV AC rms"] {
        let case = with(d2(), json!({"voltage_kv": draft::from_typed("voltage_kv", text, Unit::KV, Mark::Point)}));
        assert_near(answer(&case).energy_j_cm2, 53.156, 0.001);
        let as_dc = refusal(&with(case, json!({"method": "dc-arc-resistance"})));
        assert!(as_dc.errors[0].message.starts_with("System voltage: it says AC"), "{as_dc}");
    }
}

#[test]
fn no_part_of_a_cell_is_a_formula_where_semicolons_part_the_cells() {
    let names = ["Di;=1+1;", "a; @b", "x;\"+1\"", "it;'=quoted", "O'Neil; plain"];
    let mut study = arcstep_calc::internals::study::Study::default();
    names.iter().for_each(|name| study.add(name, arcstep_calc::internals::study::Scenario::new("", d2())));
    let bytes = arcstep_calc::internals::sheet::export_csv(&study).unwrap();
    let text = String::from_utf8_lossy(&bytes);
    assert!(
        !text.split([';', '\n']).any(|cell| cell.trim_start_matches([' ', '"']).starts_with(['=', '+', '-', '@'])),
        "{text}"
    );
    assert_results(&read(&bytes), &names.map(|name| (name, 53.156)));
}

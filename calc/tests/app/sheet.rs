use std::io::{Cursor, Write};
use std::sync::Arc;

use arcstep_calc::internals::sheet::{Import, export_csv, export_xlsx, template};
use arcstep_calc::internals::study::Scenario;
use serde_json::json;

use crate::support::*;
use crate::tables::{HEADINGS, answered, energies, read};

const ROWS: &str = "Bâtiment,4.16,15,VCB,104,914.4,1143,762,762,197,223\nB,0.48,45,VCB,32,609.6,610,610,254,61.3,319\n";

#[track_caller]
fn assert_annex_d(imported: Import) {
    assert!(imported.ok && imported.problems.is_empty(), "{:?}", imported.problems);
    assert_eq!(energies(&imported.study.unwrap()), [Some(13.343), Some(53.156)]);
}

#[test]
fn files_as_people_save_them() {
    let clean = format!("{HEADINGS}\n{ROWS}");
    let utf16 = |order: fn(u16) -> [u8; 2], text: &str| text.encode_utf16().flat_map(order).collect::<Vec<u8>>();
    let reversed: Vec<String> = clean.lines().map(|line| line.rsplit(',').collect::<Vec<_>>().join(",")).collect();
    for bytes in [
        format!("\u{feff}{clean}").into_bytes(),
        utf16(u16::to_le_bytes, &format!("\u{feff}{}", clean.replace(',', "\t"))),
        utf16(u16::to_be_bytes, &clean),
        clean.chars().map(|c| c as u8).collect(),
        clean.replace(',', ";").replace('.', ",").replace('\n', "\r\n").into_bytes(),
        format!("Plant study, rev. 2\n\n,,\n{}", clean.replace("\nB,", "\n\n,,,\nB,")).into_bytes(),
        clean.replace("Voltage (kV)", "\"VOLTAGE\n(KV)\"").replace("VCB", "vcb").into_bytes(),
        reversed.join("\n").into_bytes(),
    ] {
        let imported = read(bytes);
        assert_eq!(imported.study.as_ref().unwrap().locations[0].name, "Bâtiment");
        assert_annex_d(imported);
    }
    assert_annex_d(read(template()));
}

#[test]
fn everyday_headings_and_any_unit() {
    assert_annex_d(read(
        "Bus,Volts,Ibf [A],Electrode Config,gap_mm,Working distance,Box Height (m),Width in cm,Depth (in),Clearing \
         time (s),Reduced time\nA,4160,15000,VCB,104,3 ft,1.143,76.2,30,0.197,223 ms\nB,480,45 kA,VCB,32,24 \
         in,0.61,61,10,0.0613,0.319 s\n",
    ));
}

#[test]
fn a_workbook_with_the_table_on_a_later_sheet() {
    let mut book = rust_xlsxwriter::Workbook::new();
    book.add_worksheet().write_string(0, 0, "Name").unwrap().write_string(1_000_000, 200, "far away").unwrap();
    let sheet = book.add_worksheet();
    for (row, line) in (3..).zip(format!("{HEADINGS}\n{ROWS}").lines()) {
        for (column, text) in (2..).zip(line.split(',')) {
            match text.parse::<f64>().ok().filter(|_| row == 4) {
                Some(number) => sheet.write_number(row, column, number).unwrap(),
                None => sheet.write_string(row, column, text).unwrap(),
            };
        }
    }
    let bytes = book.save_to_buffer().unwrap();
    assert!(read(&bytes[..bytes.len() / 2]).problems[0].message.contains("cut off"));
    assert_annex_d(read(bytes));
}

#[test]
fn other_programs_tables() {
    let case_of = |text: &str| {
        let imported = read(text);
        assert!(imported.ok && imported.problems.is_empty(), "{:?}", imported.problems);
        imported.study.unwrap().locations[0].scenarios[0].clone()
    };
    let easypower = case_of(
        "Arc Fault Bus Name,Worst Case,Scenario,Arc Fault Bus kV,Equip Type,Electrode Configuration,Electrode Gap \
         (mm),Bus Bolted Fault (kA),Bus Arc Fault (kA),Trip Time (sec),Opening Time (sec),Arc Time (sec),Working \
         Distance (inches)\nSWG-1,X,Tie,0.48,Switchgear,HCB,32,45,30,0.1,0.05,0.15,24\n",
    );
    let skm = case_of(
        "Bus Name,Bus kV,Prot. Dev. Bolted Fault (kA),Bus Bolted Fault (kA),Trip/Delay Time (sec.),Breaker Opening \
         Time/Tol. (sec.),Equip Type,Electrode Config,Box Width (in),Box Height (in),Box Depth (in),Gap (mm),Working \
         Distance (in),Incident Energy (cal/cm2)\nSWG-1,0.480,40,45,0.1,0.05,SWG,HCB,20,20,20,32,24,< 1.2\n",
    );
    let etap = case_of(
        "ID,kV,Type,Configuration,Electrode Configuration,Working Distance LL (in),AFB (ft-in),Final FCT (sec),Total \
         Ia'' (kA),Total Ibf at FCT (kA),Source PD Ibf at FCT \
         (kA)\nSWG-1,0.48,Switchgear,Tie,HCB,24,5'2'',0.15,30,45,40\n",
    );
    let expected = with(
        d2(),
        json!({"electrodes": "HCB", "enclosure": {"height_mm": 508, "width_mm": 508, "depth_mm": 508}, "duration": {"kind": "fixed", "full_ms": 150}}),
    );
    assert_eq!([&easypower.case, &skm.case, &etap.case], [&expected; 3]);
    assert_eq!([easypower.assumed.len(), skm.assumed.len(), etap.assumed.len()], [3, 0, 4]);
    assert_eq!([easypower.name, etap.name], ["Tie"; 2]);
    let old = case_of(
        "Bus Name,Bus kV,Bus Bolted Fault (kA),Arc Time (s),Ground,Equip Type,Gap (mm),Working Distance \
         (in)\nP,0.48,20,0.1,Yes,PNL,25,18\n",
    );
    assert_eq!((&old.case["method"], &old.case["grounded"]), (&json!("ieee1584-2002"), &json!(true)));
}

#[test]
fn what_is_ambiguous_is_asked() {
    let no_unit = format!("{}\n{ROWS}", HEADINGS.replace("Voltage (kV)", "Voltage"));
    let asked = read(&no_unit);
    assert_eq!((asked.ok, asked.study, asked.problems[0].column.as_deref()), (false, None, Some("Voltage")));
    assert_annex_d(answered(&no_unit, json!({"columns": {"B": {"role": "voltage", "unit": "kV"}}})));

    let no_clue = "Name;Volts;Ibf (kA);Electrodes;Gap (mm);Distance (mm);Time (ms)\nA;13,800;15;VOA;104;914;200\n";
    let asked = read(no_clue);
    assert_eq!((asked.ok, energies(&asked.study.unwrap()), asked.problems[0].row), (false, vec![None], Some(2)));
    let voltage = |imported: Import| imported.study.unwrap().locations[0].scenarios[0].case["voltage_kv"].clone();
    assert_eq!(voltage(answered(no_clue, json!({"decimal_mark": "point"}))), 13.8);
    assert_eq!(voltage(read(no_clue.replace("914", "914.4"))), 13.8);
}

#[test]
fn a_trip_time_is_never_taken_for_the_whole_duration() {
    let table = format!("{}\n{ROWS}", HEADINGS.replace("Arc duration (ms)", "Trip time (ms)"));
    let alone = read(&table);
    assert_eq!((alone.ok, alone.study, alone.problems[0].column.as_deref()), (false, None, Some("Trip time (ms)")));

    let with_opening = table.replacen('\n', ",Opening time (ms)\n", 1).replace("197,223", "147,223,50");
    let one_blank = read(with_opening);
    assert_eq!(energies(&one_blank.study.unwrap()), [Some(13.343), None]);
    assert_eq!((one_blank.problems.len(), one_blank.problems[0].column.as_deref()), (1, Some("Opening time (ms)")));
}

#[test]
fn the_reduced_duration_in_any_wording() {
    for heading in ["Clearing time at reduced current (ms)", "Duration @ Iarc_min [ms]", "Arc time 85% ms"] {
        assert_annex_d(read(format!("{}\n{ROWS}", HEADINGS.replace("Reduced arc duration (ms)", heading))));
    }
}

#[test]
fn a_bad_cell_is_named_and_its_row_kept() {
    let imported = read(format!(
        "Title\n\n{HEADINGS}\n\n{}C,4,16,15,VCB,104,914,1143,762,762,197,223\n",
        ROWS.replace("319", "tbd")
    ));
    let places: Vec<_> =
        imported.problems.iter().map(|problem| (problem.row.unwrap(), problem.column.as_deref())).collect();
    assert_eq!(places[0], (6, Some("Reduced arc duration (ms)")));
    assert!(places.contains(&(7, None)), "the row with a cell too many");
    let study = imported.study.unwrap();
    assert_eq!(energies(&study), [Some(13.343), None, None]);
    assert_eq!(study.locations[1].scenarios[0].case["duration"]["reduced_ms"], "tbd");
}

#[test]
fn files_that_are_refused() {
    let mut bomb = zip::ZipWriter::new(Cursor::new(Vec::new()));
    bomb.start_file("xl/workbook.xml", zip::write::SimpleFileOptions::default()).unwrap();
    bomb.write_all(b"x").unwrap();
    let mut bomb = bomb.finish().unwrap().into_inner();
    let directory = bomb.windows(4).position(|mark| mark == b"PK\x01\x02").unwrap();
    bomb[directory + 24..directory + 28].copy_from_slice(&250_000_001u32.to_le_bytes());
    for (bytes, words) in [
        (Vec::new(), "empty"),
        (b"\x89PNG\r\n\x1a\n".to_vec(), "picture"),
        (format!("{HEADINGS}\n{}", &ROWS[..70]).into_bytes(), "cut off"),
        (format!("{HEADINGS}\n\"open,1\n").into_bytes(), "cut off"),
        (format!("{HEADINGS}\n{}", "a,1\n".repeat(50_001)).into_bytes(), "50,000 rows"),
        (vec![b' '; 25_000_001], "25 MB"),
        (bomb, "250 MB"),
    ] {
        let imported = read(bytes);
        assert!(
            !imported.ok && imported.study.is_none() && imported.problems[0].message.contains(words),
            "{:?}",
            imported.problems
        );
    }
}

#[test]
fn an_export_reads_back_to_the_same_study() {
    let mut study = many_scenarios();
    for name in ["=HYPERLINK(\"x\")", "'+1", "Twin", "Twin"] {
        study.add(name, Scenario::new("@risk", d1()));
    }
    study.add("Broken", Scenario::new("", with(d1(), json!({"voltage_kv": "13,800", "gap_mm": null}))));
    Arc::make_mut(&mut study.locations[0]).notes = "Two\nlines, \"quoted\"".into();
    let csv = export_csv(&study).unwrap();
    assert!(String::from_utf8_lossy(&csv).contains("\"'=HYPERLINK"));
    for bytes in [csv, export_xlsx(&study).unwrap()] {
        assert_eq!(read(bytes).study.unwrap().locations, study.locations);
    }
}

//! Tables as the trade keeps them.

use std::io::{Cursor, Write};

use rust_xlsxwriter::{ExcelDateTime, Format, Formula, Worksheet};
use serde_json::json;

use crate::tables::*;

fn merge(sheet: &mut Worksheet, [top, left, bottom, right]: [u16; 4], text: &str) {
    sheet.merge_range(top.into(), left, bottom.into(), right, text, &Format::new()).unwrap();
}

#[test]
fn a_row_with_no_name_belongs_to_the_one_above() {
    let imported = read(format!("{HEADINGS}\nIntake,{MILD}\n,{D2}\nRing,{D1}\n"));
    assert_results(&imported, &[("Intake", 53.156), ("Ring", 13.343)]);
    assert_noticed(&imported, "Row 3: no name");

    let bare = read(format!("{HEADINGS}\nIntake,{MILD}\n,,45,,,,,,,61.3,319\n"));
    assert_results(&bare, &[("Intake", 53.156)]);
    assert!(bare.study.unwrap().locations[0].scenarios[1].assumed.contains(&"gap_mm".to_owned()));

    let grouped = read(format!("{HEADINGS}\nRing,{D1}\nIntake,,,\n,{MILD}\n,{D2}\n"));
    assert_results(&grouped, &[("Ring", 13.343), ("Intake", 53.156)]);
}

#[test]
fn a_nameless_row_takes_no_current_or_time_and_no_other_voltage() {
    for row in [",,,,,,,,,61.3,319", ",,45,,,,,,,,319", &format!(",{D1}")] {
        let imported = read(format!("{HEADINGS}\nIntake,{MILD}\n{row}\n"));
        assert_eq!((imported.problems[0].row, energies(&imported.study.unwrap())), (Some(3), vec![None]), "{row}");
    }
}

#[test]
fn a_merged_cell_stands_in_each_row_that_it_covers() {
    let text = format!("{HEADINGS}\n,0.48,20,VCB,32,609.6,610,610,254,10\n,0.48,45,VCB,32,609.6,610,610,254,61.3");
    let imported = read(workbook(&[("Boards", &text)], |sheet| {
        merge(sheet, [1, 0, 2, 0], "Intake");
        merge(sheet, [1, 10, 2, 10], "319");
    }));
    assert_results(&imported, &[("Intake", 53.156)]);
}

#[test]
fn headings_on_several_rows() {
    let names = "Name,Voltage,Bolted fault current,Electrodes,Gap,Working distance";
    let start = &HEADINGS[..HEADINGS.find(",Height").unwrap()];
    for headings in [
        format!("{names},Height,Width,Depth,Arc duration,Reduced arc duration\n,kV,kA,,mm,mm,mm,mm,mm,ms,ms"),
        format!("{start},Enclosure (mm),,,Arc duration (ms),\n,,,,,,H,W,D,Full,Reduced"),
        format!(
            ",,,,,,Box,,,Full current,Reduced current\n{start},Height (mm),Width (mm),Depth (mm),Time (ms),Time (ms)"
        ),
        format!(
            "{names},Enclosure,,,Clearing time,\n,,,,,,Height,Width,Depth,100%,85%\n,(kV),(kA),,[mm],mm,mm,mm,mm,ms,ms"
        ),
    ] {
        let text = format!("Site survey\n{headings}\nIntake,{D2}\n{headings}\nRing,{D1}\n");
        for imported in [read(&text), read(workbook(&[("Boards", &text)], |_| ()))] {
            assert!(imported.problems.is_empty(), "{headings}: {:?}", imported.problems);
            assert_results(&imported, &[("Intake", 53.156), ("Ring", 13.343)]);
        }
    }
    let text = format!("{start},Height (mm),Width (mm),Depth (mm)\n,,,,,,,,,Full,Reduced\nIntake,{D2}");
    let merged = workbook(&[("Boards", &text)], |sheet| {
        merge(sheet, [0, 0, 1, 0], "Name");
        merge(sheet, [0, 9, 0, 10], "Arc duration (ms)");
    });
    assert_results(&read(merged), &[("Intake", 53.156)]);
}

#[test]
fn totals_titles_and_footnotes_are_no_locations() {
    let imported = read(format!(
        "{HEADINGS}\nNorth hall\nTotal Foods main,{D2}\nSubtotal,,45\nRing,{D1}\nGrand total,4.64,60,,136\n* Measured\n"
    ));
    assert_results(&imported, &[("Total Foods main", 53.156), ("Ring", 13.343)]);
    assert_noticed(&imported, "Rows 4 and 6: taken for a total");
    assert_noticed(&imported, "Rows 2 and 7: words alone");
    for scenario in ["Maximum utility", "Total generation"] {
        assert_results(
            &read(format!("Scenario,{HEADINGS}\nLeast,Intake,{MILD}\n{scenario},,,45,,,,,,,61.3,319\n")),
            &[("Intake", 53.156)],
        );
    }
}

#[test]
fn a_second_table_on_the_sheet_is_not_read_in_the_units_of_the_first() {
    let second = HEADINGS.replace("(ms)", "(s)");
    let imported =
        read(format!("{HEADINGS}\nRing,{D1}\n\n{second}\nIntake,0.48,45,VCB,32,609.6,610,610,254,0.0613,0.319\n"));
    assert_asked(&imported, "Row 4 has other headings or units");
    assert_eq!(read(format!("Intake,{D2}\n{HEADINGS}\nIntake,{MILD}\n")).problems[0].row, Some(1));
}

#[test]
fn a_hidden_sheet_is_passed_over_and_a_hidden_row_is_not() {
    let (mild, severe) = (format!("{HEADINGS}\nIntake,{MILD}"), format!("{HEADINGS}\nIntake,{MILD}\nIntake,{D2}"));
    let hidden =
        workbook(&[("Now", &format!("{HEADINGS}\nRing,{D1}")), ("Was", &severe)], |sheet| _ = sheet.set_hidden(true));
    assert_results(&read(&hidden), &[("Ring", 13.343)]);
    assert_noticed(&read(&hidden), "“Was” (hidden)");
    assert_results(&answered(&hidden, json!({"sheet": "Was"})), &[("Intake", 53.156)]);
    assert_asked(
        &read(workbook(&[("Cover", "Site survey"), ("Was", &mild)], |sheet| _ = sheet.set_hidden(true))),
        "Which",
    );

    let filtered =
        read(workbook(&[("Now", &severe)], |sheet| _ = sheet.set_row_hidden(2).unwrap().set_column_hidden(10)));
    assert_results(&filtered, &[("Intake", 53.156)]);
    assert_noticed(&filtered, "Row 3: hidden");
    assert_noticed(&filtered, "hidden in the sheet, and used: K");
}

#[test]
fn a_second_sheet_is_a_question() {
    let (mild, severe) = (format!("{HEADINGS}\nIntake,{MILD}\nRing,{D1}"), format!("{HEADINGS}\nIntake,{D2}"));
    let book = workbook(&[("Grid", &mild), ("Standby", &severe)], |_| ());
    assert_asked(&read(&book), "“Grid”, “Standby”");
    assert!(read(&book).study.is_none());
    assert_noticed(&answered(&book, json!({"sheet": "Grid"})), "not read: “Standby”");
    assert_results(&answered(&book, json!({"sheet": "[scenarios]"})), &[("Intake", 53.156), ("Ring", 13.343)]);
    let parts = answered(&book, json!({"sheet": "[parts]"})).study.unwrap();
    assert_eq!((parts.locations[2].name.as_str(), energies(&parts)[2]), ("Standby: Intake", Some(53.156)));
    assert_asked(&answered(&book, json!({"sheet": "Gone"})), "Which");
}

#[test]
fn a_formula_with_no_stored_value_is_a_problem_at_its_cell() {
    let text = format!("{HEADINGS}\nIntake,{D2}");
    for column in [0, 3, 10] {
        let imported = read(workbook(&[("Boards", &text)], |sheet| _ = sheet.write_formula(1, column, "=Z9")));
        let heading = HEADINGS.split(',').nth(column.into());
        assert_eq!((imported.problems[0].row, imported.problems[0].column.as_deref()), (Some(2), heading));
        assert!(imported.problems[0].message.contains("no stored value"));
        assert_eq!(energies(&imported.study.unwrap()), [None]);
    }
    let stored = workbook(&[("Boards", &text)], |sheet| {
        _ = sheet.write_formula(1, 10, Formula::new("=300+19").set_result("319"))
    });
    assert_results(&read(stored), &[("Intake", 53.156)]);
}

#[test]
fn a_stray_quotation_mark_swallows_no_row() {
    let expected = [("A", 13.343), ("B", 53.156), ("C", 13.343), ("D", 53.156)];
    for notes in [["x", "\"", "\"", "y"], ["x", "y", "\"", "z"], ["\"old", "y", "12\"", "z"]] {
        let rows: String = (expected.iter().zip([D1, D2, D1, D2]).zip(notes))
            .map(|(((name, _), row), note)| format!("{name},{row},{note}\n"))
            .collect();
        for delimiter in [",", "\t"] {
            assert_results(&read(format!("{HEADINGS},Notes\n{rows}").replace(',', delimiter)), &expected);
        }
    }
    let dittos = read(format!("{HEADINGS}\nIntake,{MILD}\n\",\",\",VCB,\",609.6,610,610,254,61.3,319\n"));
    assert_results(&dittos, &[("Intake", 53.156)]);
    let quoted = read(format!("{HEADINGS},Notes\n\"Intake, east\",{D2},\"Two\nlines, 1, 2\"\n"));
    assert_results(&quoted, &[("Intake, east", 53.156)]);
}

#[test]
fn names_are_as_the_sheet_shows_them() {
    let text = format!("{HEADINGS}\n,{D1}\n,{D2}\n,{D1}\n,{D2}");
    let imported = read(workbook(&[("Boards", &text)], |sheet| {
        let (dashed, padded) = (Format::new().set_num_format("m-d"), Format::new().set_num_format("\"P\"000"));
        for (row, day) in [(1, 7), (2, 8)] {
            sheet.write_with_format(row, 0, ExcelDateTime::from_ymd(2026, 3, day).unwrap(), &dashed).unwrap();
            sheet.write_with_format(row + 2, 0, day, &padded).unwrap();
        }
    }));
    assert_results(&imported, &[("3-7", 13.343), ("3-8", 53.156), ("P007", 13.343), ("P008", 53.156)]);
}

#[test]
fn names_that_only_look_different_are_one_and_errors_are_none() {
    for twin in ["CAFÉ BAR", "Cafe\u{301} bar", "Café\u{a0} bar"] {
        assert_results(&read(format!("{HEADINGS}\nCafé bar,{MILD}\n{twin},{D2}\n")), &[("Café bar", 53.156)]);
    }
    let broken = read(format!("{HEADINGS}\n#REF!,{D1}\n#REF!,{D2}\n"));
    assert_eq!((broken.problems.len(), energies(&broken.study.unwrap())), (2, vec![None, None]));
}

#[test]
fn a_number_keeps_the_unit_that_its_cell_shows_and_a_date_is_no_number() {
    let text = format!("{HEADINGS}\nIntake,{D2}");
    let formatted = |value: f64, code: &str| {
        read(workbook(&[("Boards", &text)], |sheet| {
            _ = sheet.write_with_format(1, 10, value, &Format::new().set_num_format(code))
        }))
    };
    for code in ["0.0\" s\"", "[Blue]0.000\" s\"_)", "General\\ \\s"] {
        assert_results(&formatted(0.319, code), &[("Intake", 53.156)]);
    }
    assert_eq!(energies(&formatted(19.0, "0\" cyc\"").study.unwrap()), [None]);
    assert!(formatted(46054.0, "d.m").problems[0].message.contains("is a date"));
}

/// The same made-up workbook, as LibreOffice saves it, and as SheetJS does for XLSB.
#[test]
fn every_format_of_workbook() {
    let file =
        |ending| std::fs::read(format!("{}/tests/workbooks/works.{ending}", env!("CARGO_MANIFEST_DIR"))).unwrap();
    for ending in ["xlsx", "ods", "xls", "xlsb"] {
        let imported = read(file(ending));
        assert_results(&imported, &[("Intake", 53.156), ("0042", 13.343), ("3-4", 13.343)]);
        assert_noticed(&imported, "“Old” (hidden)");
        assert_noticed(&imported, "Row 6: hidden");
        assert!(read(&file(ending)[..3000]).study.is_none());
    }
}

#[test]
fn a_sound_file_is_refused_for_its_true_cause() {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    archive.start_file("word/document.xml", zip::write::SimpleFileOptions::default()).unwrap();
    archive.write_all(b"<document/>").unwrap();
    let locked: Vec<u8> = "EncryptedPackage".encode_utf16().flat_map(u16::to_le_bytes).collect();
    for (bytes, words) in [
        (b"<!DOCTYPE html>\n<table><tr><td>Name</td></tr></table>".to_vec(), "web page"),
        (b"<?xml version=\"1.0\"?><Workbook/>".to_vec(), "XML document"),
        (archive.finish().unwrap().into_inner(), "not a workbook"),
        ([b"\xD0\xCF\x11\xE0".as_slice(), &locked].concat(), "password"),
    ] {
        let imported = read(bytes);
        assert_asked(&imported, words);
        assert!(!imported.problems[0].message.contains("damaged"));
    }
}

#[test]
fn the_code_page_can_be_chosen() {
    let bytes = [format!("{HEADINGS}\n").as_bytes(), b"\xD9\xE8\xF2", format!(",{D2}\n").as_bytes()].concat();
    assert_noticed(&read(&bytes), "not Unicode");
    assert_results(&answered(&bytes, json!({"code_page": "windows-1251"})), &[("Щит", 53.156)]);
    assert_asked(&answered(&bytes, json!({"code_page": "ebcdic"})), "Code page");
}

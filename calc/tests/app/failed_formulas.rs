//! Formulas that failed, or were never calculated, in ODS and XLS. The files are built here, as a library writes them.

use std::io::{Cursor, Write};

use crate::tables::*;

/// Annex D.2 under its headings, without its last cell: the reduced arc duration.
fn rows() -> [Vec<&'static str>; 2] {
    [HEADINGS.split(',').collect(), ["Main"].into_iter().chain(D2.split(',').take(9)).collect()]
}

fn ods(last_cell: &str) -> Vec<u8> {
    let cells = |row: Vec<&str>| -> String {
        row.iter()
            .map(|text| {
                format!("<table:table-cell office:value-type='string'><text:p>{text}</text:p></table:table-cell>")
            })
            .collect()
    };
    let [headings, row] = rows().map(cells);
    let content = format!(
        "<office:document-content><office:body><office:spreadsheet><table:table table:name='S'>\
         <table:table-row>{headings}</table:table-row><table:table-row>{row}{last_cell}</table:table-row>\
         </table:table></office:spreadsheet></office:body></office:document-content>"
    );
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let stored = zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    let mime = "application/vnd.oasis.opendocument.spreadsheet";
    for (name, text) in [("mimetype", mime), ("META-INF/manifest.xml", "<manifest/>"), ("content.xml", &content)] {
        archive.start_file(name, stored).unwrap();
        archive.write_all(text.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

#[test]
fn an_ods_number_that_shows_as_an_error_is_one_in_any_language() {
    let formula = |value: u32, shown: &str| {
        let paragraph = if shown.is_empty() { String::new() } else { format!("<text:p>{shown}</text:p>") };
        read(ods(&format!(
            "<table:table-cell table:formula='of:=A1' office:value-type='float' office:value='{value}'>{paragraph}</table:table-cell>"
        )))
    };
    for shown in
        ["#N/A", "#NV", "#BEZUG!", "#¡VALOR!", "#ДЕЛ/0!", "#Nome?", "Err:502", "Fehler:504", "Erreur :522", "错误:502"]
    {
        let problems = formula(0, shown).problems;
        assert!(problems[0].message.contains(&format!("“{shown}” is not a number")), "{problems:?}");
        assert_eq!(problems[0].row, Some(2));
    }
    assert!(formula(0, "").problems[0].message.contains("no stored value"));
    for shown in ["319", "319.0 ms", "###", "#319"] {
        assert_results(&formula(319, shown), &[("Main", 53.156)]);
    }
}

/// `result` is the eight bytes that the last cell's formula stores ([MS-XLS] 2.4.127).
fn xls(result: [u8; 8], is_calculated: bool) -> Vec<u8> {
    let record = |kind: u16, parts: &[&[u8]]| {
        let body = parts.concat();
        [&kind.to_le_bytes(), &(body.len() as u16).to_le_bytes(), &body[..]].concat()
    };
    let (begin, end) = (|kind: u8| record(0x0809, &[&[0, 6, kind, 0], &[0; 12]]), record(0x000A, &[]));
    let engine = if is_calculated { record(0x01C1, &[&[0xC1, 1, 0, 0, 0x54, 0x8D, 1, 0]]) } else { Vec::new() };
    let globals = |at: u32| {
        [begin(0x05), record(0x0085, &[&at.to_le_bytes(), &[0, 0, 1, 0], b"S"]), engine.clone(), end.clone()].concat()
    };
    let mut stream = [globals(globals(0).len() as u32), begin(0x10)].concat();
    for (row, cells) in (0..).zip(rows()) {
        for (column, text) in (0..).zip(cells) {
            stream.extend(record(0x0204, &[&[row, 0, column, 0, 0, 0, text.len() as u8, 0, 0], text.as_bytes()]));
        }
    }
    stream.extend(record(0x0006, &[&[1, 0, 10, 0, 0, 0], &result, &[0; 6], &[3, 0, 0x1E, 0x3F, 1]]));
    stream.extend(end);
    let mut file = cfb::CompoundFile::create_with_version(cfb::Version::V3, Cursor::new(Vec::new())).unwrap();
    file.create_stream("Workbook").unwrap().write_all(&stream).unwrap();
    file.flush().unwrap();
    file.into_inner().into_inner()
}

#[test]
fn an_xls_formula_with_no_value_is_a_problem_at_its_cell() {
    const EMPTY_TEXT: [u8; 8] = [3, 0, 0, 0, 0, 0, 0xFF, 0xFF];
    for result in [EMPTY_TEXT, [0; 8]] {
        let imported = read(xls(result, false));
        assert!(
            imported.problems[0]
                .message
                .contains("column K (Reduced arc duration (ms)): its formula has no stored value")
        );
        assert_eq!(energies(&imported.study.unwrap()), [None]);
    }
    assert_results(&read(xls(319f64.to_le_bytes(), false)), &[("Main", 53.156)]);
    // A spreadsheet has calculated this one, and it gives empty text.
    assert!(read(xls(EMPTY_TEXT, true)).problems.is_empty());
}

//! What the tests of tables share. The rows are Annex D's, whose results are 13.343 and 53.156 J/cm².

use arcstep_calc::internals::sheet::{Import, import};
use arcstep_calc::internals::study::{Assessment, Study};
use rust_xlsxwriter::{Workbook, Worksheet};
use serde_json::{Value, json};

pub const HEADINGS: &str = "Name,Voltage (kV),Bolted fault current (kA),Electrodes,Gap (mm),Working distance (mm),Height \
                            (mm),Width (mm),Depth (mm),Arc duration (ms),Reduced arc duration (ms)";
pub const D1: &str = "4.16,15,VCB,104,914.4,1143,762,762,197,223";
pub const D2: &str = "0.48,45,VCB,32,609.6,610,610,254,61.3,319";
/// D.2's equipment, cleared so fast that it never governs.
pub const MILD: &str = "0.48,45,VCB,32,609.6,610,610,254,10,10";

pub fn answered(bytes: impl AsRef<[u8]>, answers: Value) -> Import {
    import(bytes.as_ref(), "plant.csv", &serde_json::from_value(answers).unwrap(), &|_| ())
}

pub fn read(bytes: impl AsRef<[u8]>) -> Import {
    answered(bytes, json!({}))
}

pub fn energies(study: &Study) -> Vec<Option<f64>> {
    let energy = |location| Assessment::of(location).worst.map(|worst| (worst.energy_j_cm2 * 1000.0).round() / 1000.0);
    study.locations.iter().map(|location| energy(location)).collect()
}

#[track_caller]
pub fn assert_results(imported: &Import, expected: &[(&str, f64)]) {
    assert!(imported.ok && imported.problems.is_empty(), "{:?}", imported.problems);
    let study = imported.study.as_ref().unwrap();
    let found: Vec<_> = study.locations.iter().map(|own| own.name.as_str()).zip(energies(study)).collect();
    assert_eq!(found, expected.iter().map(|&(name, energy)| (name, Some(energy))).collect::<Vec<_>>());
}

#[track_caller]
pub fn assert_noticed(imported: &Import, words: &str) {
    assert!(imported.notices.iter().any(|notice| notice.message.contains(words)), "{:?}", imported.notices);
}

/// That there is one problem, which has these words, and that the file waits for it.
#[track_caller]
pub fn assert_asked(imported: &Import, words: &str) {
    assert!(!imported.ok && imported.problems.len() == 1, "{:?}", imported.problems);
    assert!(imported.problems[0].message.contains(words), "{:?}", imported.problems);
}

/// A workbook of one sheet for each name and CSV text. `finish` gets the last sheet.
pub fn workbook(sheets: &[(&str, &str)], finish: impl FnOnce(&mut Worksheet)) -> Vec<u8> {
    let mut book = Workbook::new();
    for (name, text) in sheets {
        let sheet = book.add_worksheet().set_name(*name).unwrap();
        for (row, line) in (0..).zip(text.lines()) {
            for (column, cell) in (0..).zip(line.split(',')).filter(|(_, cell)| !cell.is_empty()) {
                match cell.parse::<f64>() {
                    Ok(number) => sheet.write_number(row, column, number).unwrap(),
                    Err(_) => sheet.write_string(row, column, cell).unwrap(),
                };
            }
        }
    }
    finish(book.worksheet_from_index(sheets.len() - 1).unwrap());
    book.save_to_buffer().unwrap()
}

//! From bytes to sheets of cells. The kind of file is judged by its content.

mod cell;
mod layout;
mod text;
mod workbook;

pub(super) use cell::Cell;
pub use text::CODE_PAGES;

use super::headings::recognise;
use crate::study::{MOST_ROWS, check_size};

/// How far down the headings may be.
pub(super) const HEADING_ROWS: usize = 100;
const ROWS_READ: usize = MOST_ROWS + HEADING_ROWS + 1;
const MOST_COLUMNS: usize = 256;
const FORMATS: &str = "Use CSV, TSV, XLSX, XLS, XLSB or ODS.";

#[derive(Clone)]
pub(super) struct Row {
    /// As a spreadsheet numbers it.
    pub number: usize,
    /// Each cell that is not empty, with its column, from the left.
    pub cells: Vec<(usize, Cell)>,
    /// In a text file, the number of fields, empty ones included.
    pub fields: usize,
}

/// The columns in which any of the rows has a cell, from the left.
pub(super) fn used_columns<'a>(rows: impl Iterator<Item = &'a Row>) -> Vec<usize> {
    let mut used: Vec<usize> = rows.flat_map(|row| &row.cells).map(|(column, _)| *column).collect();
    used.sort_unstable();
    used.dedup();
    used
}

impl Row {
    pub fn cell(&self, column: usize) -> Option<&Cell> {
        self.cells.iter().find(|cell| cell.0 == column).map(|cell| &cell.1)
    }

    pub fn set(&mut self, column: usize, cell: Cell) {
        match self.cells.binary_search_by_key(&column, |own| own.0) {
            Ok(place) => self.cells[place].1 = cell,
            Err(place) => self.cells.insert(place, (column, cell)),
        }
    }

    /// How many different things its cells would head.
    pub fn heading_score(&self) -> usize {
        let texts = self.cells.iter().filter_map(|(_, cell)| cell.as_text());
        let mut roles: Vec<_> = texts.filter_map(|text| Some(recognise(text)?.role as usize)).collect();
        roles.sort_unstable();
        roles.dedup();
        roles.len()
    }

    pub fn figures(&self) -> usize {
        self.cells.iter().filter(|(_, cell)| cell.is_figure()).count()
    }
}

#[derive(Clone, Default)]
pub(super) struct Sheet {
    pub name: String,
    /// Reading stops soon after the limit on rows. A merged cell stands in each place that it covers.
    pub rows: Vec<Row>,
    pub is_hidden: bool,
    /// By their numbers, in order. They are among the rows.
    pub hidden_rows: Vec<usize>,
    pub hidden_columns: Vec<usize>,
    /// Whether it has cells beyond the columns that are read.
    pub is_too_wide: bool,
    /// For a text file.
    pub delimiter: Option<u8>,
    pub ends_mid_line: bool,
    /// For text that is not Unicode.
    pub code_page: Option<&'static str>,
}

impl Sheet {
    /// `rows` are those under `header`.
    pub fn require_whole(&self, header: &Row, rows: &[Row]) -> Result<(), String> {
        let (last, others) = rows.split_last().ok_or("The table has headings but no rows.")?;
        if self.ends_mid_line && last.fields < header.fields && others.iter().all(|row| row.fields >= header.fields) {
            return Err(format!("This file looks cut off: it ends in the middle of row {}.", last.number));
        }
        Ok(())
    }
}

/// `code_page` serves for text that is not Unicode.
pub(super) fn read(bytes: &[u8], code_page: Option<&str>) -> Result<Vec<Sheet>, String> {
    read_with(bytes, code_page, text::delimiter_by_headings)
}

/// For a table that may have no headings to tell its delimiter by.
pub(super) fn read_numbers(bytes: &[u8]) -> Result<Vec<Sheet>, String> {
    // A comma comes late, since it may be the decimal mark.
    read_with(bytes, None, |text| {
        let has_numbers = |line: &&str| {
            line.trim_start_matches([' ', '\t', ';', ',', '"', '.']).starts_with(|c: char| c.is_ascii_digit())
        };
        let last = text.lines().rfind(has_numbers).unwrap_or_default();
        b"\t;,".iter().copied().find(|own| last.as_bytes().contains(own)).unwrap_or(b' ')
    })
}

fn read_with(bytes: &[u8], code_page: Option<&str>, delimiter_of: fn(&str) -> u8) -> Result<Vec<Sheet>, String> {
    check_size(bytes.len() as f64)?;
    match bytes {
        [b'P', b'K', 3..=7, ..] => workbook::zipped(bytes),
        [0xD0, 0xCF, 0x11, 0xE0, ..] => workbook::compound(bytes),
        [0x09, 0 | 2 | 4, 4 | 6, 0, ..] => {
            Err(format!("This is a sheet of Excel 4 or older, which is not read. {FORMATS}"))
        }
        [0x89, b'P', b'N', b'G', ..]
        | [0xFF, 0xD8, 0xFF, ..]
        | [b'G', b'I', b'F', b'8', ..]
        | [b'%', b'P', b'D', b'F', ..] => Err(format!("This is a picture or a PDF, not a table. {FORMATS}")),
        _ => Ok(vec![text::delimited(bytes, code_page, delimiter_of)?]),
    }
}

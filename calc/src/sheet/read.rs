//! From bytes to sheets of cells. The kind of file is judged by its content.

use std::io::{Cursor, Read};

use calamine::{DataRef, Reader, Xlsx};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::headings::recognise;
use crate::study::{MOST_ROWS, check_size};

const LARGEST_UNPACKED_BYTES: u64 = 250_000_000;
/// How far down the headings may be.
pub(super) const HEADING_ROWS: usize = 100;
const MOST_COLUMNS: usize = 256;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Cell {
    Number(f64),
    Text(String),
}

impl Cell {
    pub fn text(&self) -> String {
        match self {
            Self::Number(number) => crate::quantity::digits::plain(*number),
            Self::Text(text) => text.clone(),
        }
    }
}

#[derive(Clone)]
pub(super) struct Row {
    /// As a spreadsheet numbers it.
    pub number: usize,
    /// Each cell that is not empty, with its column.
    pub cells: Vec<(usize, Cell)>,
    /// In a text file, the number of fields, empty ones included.
    pub fields: usize,
}

impl Row {
    pub fn cell(&self, column: usize) -> Option<&Cell> {
        self.cells.iter().find(|cell| cell.0 == column).map(|cell| &cell.1)
    }

    /// How many of its cells are headings that we know.
    pub fn heading_score(&self) -> usize {
        self.cells.iter().filter(|(_, cell)| matches!(cell, Cell::Text(text) if recognise(text).is_some())).count()
    }
}

#[derive(Clone)]
pub(super) struct Sheet {
    pub name: String,
    /// Reading stops soon after the limit on rows.
    pub rows: Vec<Row>,
    /// For a text file.
    pub delimiter: Option<u8>,
    pub ends_mid_line: bool,
    /// Whether the text was not Unicode, so that its code page had to be assumed.
    pub assumed_1252: bool,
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

pub(super) fn read(bytes: &[u8]) -> Result<Vec<Sheet>, String> {
    read_with(bytes, delimiter_by_headings)
}

/// For a table that may have no headings to tell its delimiter by.
pub(super) fn read_numbers(bytes: &[u8]) -> Result<Vec<Sheet>, String> {
    // A comma comes late, since it may be the decimal mark.
    read_with(bytes, |text| {
        let last = text.trim_end().lines().last().unwrap_or_default();
        b"\t;,".iter().copied().find(|own| last.as_bytes().contains(own)).unwrap_or(b' ')
    })
}

fn delimiter_by_headings(text: &str) -> u8 {
    let score = |delimiter: &u8| {
        records(text, *delimiter, HEADING_ROWS).0.iter().map(|row| (row.heading_score(), row.fields)).max()
    };
    [b'|', b'\t', b';', b','].into_iter().max_by_key(score).unwrap_or(b',')
}

fn read_with(bytes: &[u8], delimiter_of: fn(&str) -> u8) -> Result<Vec<Sheet>, String> {
    check_size(bytes.len() as f64)?;
    match bytes {
        [b'P', b'K', 3..=7, ..] => workbook(bytes),
        [0xD0, 0xCF, 0x11, 0xE0, ..] => {
            Err("This is an old .xls workbook, or one with a password. Save it as XLSX or CSV without one.".into())
        }
        [0x89, b'P', b'N', b'G', ..]
        | [0xFF, 0xD8, 0xFF, ..]
        | [b'G', b'I', b'F', b'8', ..]
        | [b'%', b'P', b'D', b'F', ..] => Err("This is a picture or a PDF, not a table. Use CSV, TSV or XLSX.".into()),
        _ => Ok(vec![delimited(bytes, delimiter_of)?]),
    }
}

fn decode(bytes: &[u8]) -> Result<(String, &'static Encoding), String> {
    let zeros = |offset| {
        bytes.iter().take(400).skip(offset).step_by(2).filter(|&&byte| byte == 0).count() * 4 > bytes.len().min(400)
    };
    let encoding = match Encoding::for_bom(bytes) {
        Some((encoding, _)) => encoding,
        None if zeros(1) => UTF_16LE,
        None if zeros(0) => UTF_16BE,
        None if std::str::from_utf8(bytes).is_ok() => UTF_8,
        None => WINDOWS_1252,
    };
    let (text, _, malformed) = encoding.decode(bytes);
    let text = text.trim_end_matches(['\u{1a}', '\0']);
    if malformed || text.chars().any(|c| c < ' ' && !matches!(c, '\t'..='\r')) {
        return Err("This file is damaged, or is not a table. Use CSV, TSV or XLSX.".into());
    }
    if text.trim().is_empty() {
        return Err("This file is empty.".into());
    }
    Ok((text.replace("\r\n", "\n").replace('\r', "\n"), encoding))
}

fn text_cell(text: &str) -> Option<Cell> {
    let text = text.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}'));
    (!text.is_empty()).then(|| Cell::Text(text.to_owned()))
}

/// Undoes the apostrophe with which a CSV export keeps text from being taken for a formula.
fn unguard(text: &str) -> &str {
    text.strip_prefix('\'').filter(|rest| super::export::needs_guard(rest)).unwrap_or(text)
}

/// The rows, and whether the last one leaves a quotation open.
fn records(text: &str, delimiter: u8, most: usize) -> (Vec<Row>, bool) {
    // An open quotation swallows the line break and the mark that are added here, and so gives itself away.
    let source = text.as_bytes().chain(&b"\n\0"[..]);
    let mut reader =
        csv::ReaderBuilder::new().has_headers(false).flexible(true).delimiter(delimiter).from_reader(source);
    let (mut rows, mut number, mut record) = (Vec::new(), 0, csv::StringRecord::new());
    while rows.len() < most && reader.read_record(&mut record).unwrap_or(false) {
        if record.as_slice().ends_with('\0') {
            return (rows, record.as_slice() != "\0");
        }
        // The reader passes over empty lines, which a spreadsheet counts.
        let start = record.position().map_or(0, |position| position.byte() as usize);
        number += 1 + text.bytes().skip(start).take_while(|&byte| byte == b'\n').count();
        let cells: Vec<_> = record
            .iter()
            .take(MOST_COLUMNS)
            .enumerate()
            .filter_map(|(column, text)| Some((column, text_cell(unguard(text))?)))
            .collect();
        rows.extend((!cells.is_empty()).then_some(Row { number, cells, fields: record.len() }));
    }
    (rows, false)
}

fn delimited(bytes: &[u8], delimiter_of: fn(&str) -> u8) -> Result<Sheet, String> {
    let (text, encoding) = &decode(bytes)?;
    let delimiter = delimiter_of(text);
    let (rows, open_quotation) = records(text, delimiter, MOST_ROWS + HEADING_ROWS + 1);
    if open_quotation {
        let row = rows.last().map_or(0, |row| row.number) + 1;
        return Err(format!("This file is cut off or damaged: a quotation that opens in row {row} never closes."));
    }
    Ok(Sheet {
        name: String::new(),
        rows,
        delimiter: Some(delimiter),
        ends_mid_line: !text.ends_with('\n'),
        assumed_1252: *encoding == WINDOWS_1252,
    })
}

fn damaged(_: impl std::fmt::Debug) -> String {
    "This workbook is cut off or damaged, or is not XLSX.".into()
}

fn too_large_unpacked() -> String {
    "This workbook unpacks to more than 250 MB, which is the limit.".into()
}

/// The sizes that an archive declares are checked first, and then held against what really comes out.
fn check_archive(bytes: &[u8]) -> Result<(), String> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let declared = (0..archive.len())
        .filter_map(|index| Some(archive.by_index_raw(index).ok()?.size()))
        .fold(0, u64::saturating_add);
    if declared > LARGEST_UNPACKED_BYTES {
        return Err(too_large_unpacked());
    }
    for index in 0..archive.len() {
        let entry = archive.by_index(index).map_err(damaged)?;
        let size = entry.size();
        if std::io::copy(&mut entry.take(size + 1), &mut std::io::sink()).map_err(damaged)? != size {
            return Err(damaged(()));
        }
    }
    Ok(())
}

fn workbook(bytes: &[u8]) -> Result<Vec<Sheet>, String> {
    check_archive(bytes)?;
    let mut book = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let (mut sheets, mut held_bytes) = (Vec::new(), 0);
    let worksheets = book.sheets_metadata().iter().filter(|sheet| sheet.typ == calamine::SheetType::WorkSheet);
    for name in worksheets.map(|sheet| sheet.name.clone()).collect::<Vec<_>>() {
        // Cell by cell: as a range, one far-away cell would make the sheet huge.
        let (mut cells, mut rows) = (book.worksheet_cells_reader(&name).map_err(damaged)?, Vec::<Row>::new());
        while let Some(found) = cells.next_cell().map_err(damaged)?.filter(|_| rows.len() <= MOST_ROWS + HEADING_ROWS) {
            let (number, column) =
                ((found.get_position().0 as usize).saturating_add(1), found.get_position().1 as usize);
            let cell = match found.get_value() {
                DataRef::Empty => None,
                DataRef::Int(number) => Some(Cell::Number(*number as f64)),
                DataRef::Float(number) => Some(Cell::Number(*number)),
                DataRef::String(text) => text_cell(text),
                DataRef::SharedString(text) => text_cell(text),
                DataRef::Bool(yes) => text_cell(if *yes { "yes" } else { "no" }),
                DataRef::Error(error) => text_cell(&error.to_string()),
                _ => text_cell("a date or a time of day"),
            };
            let Some(cell) = cell.filter(|_| column < MOST_COLUMNS) else { continue };
            // One shared string can stand in any number of cells.
            held_bytes += 32 + if let Cell::Text(text) = &cell { text.len() as u64 } else { 0 };
            if held_bytes > LARGEST_UNPACKED_BYTES {
                return Err(too_large_unpacked());
            }
            match rows.last_mut().filter(|row| row.number == number) {
                Some(row) => row.cells.push((column, cell)),
                None => rows.push(Row { number, cells: vec![(column, cell)], fields: 0 }),
            }
        }
        sheets.push(Sheet { name, rows, delimiter: None, ends_mid_line: false, assumed_1252: false });
    }
    Ok(sheets)
}

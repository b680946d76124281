//! CSV and its kin: the encoding, the delimiter and the records.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::{Cell, FORMATS, HEADING_ROWS, MOST_COLUMNS, ROWS_READ, Row, Sheet};
use crate::input::Choice;
use crate::sheet::guard::unguarded;
use crate::sheet::headings::Role;

/// For text that is not Unicode: each one's name on the web, and its name for people. The first is assumed.
pub const CODE_PAGES: [(&str, &str); 14] = [
    ("windows-1252", "Western European"),
    ("windows-1250", "Central European"),
    ("windows-1251", "Cyrillic"),
    ("windows-1253", "Greek"),
    ("windows-1254", "Turkish"),
    ("windows-1255", "Hebrew"),
    ("windows-1256", "Arabic"),
    ("windows-1257", "Baltic"),
    ("windows-874", "Thai"),
    ("macintosh", "Western European (Mac)"),
    ("shift_jis", "Japanese"),
    ("gbk", "Chinese, simplified"),
    ("big5", "Chinese, traditional"),
    ("euc-kr", "Korean"),
];

/// The text, and its code page if it is not Unicode.
fn decode(bytes: &[u8], code_page: Option<&str>) -> Result<(String, Option<&'static str>), String> {
    let zeros = |offset| {
        bytes.iter().take(400).skip(offset).step_by(2).filter(|&&byte| byte == 0).count() * 4 > bytes.len().min(400)
    };
    let unicode = match Encoding::for_bom(bytes) {
        Some((encoding, _)) => Some(encoding),
        None if zeros(1) => Some(UTF_16LE),
        None if zeros(0) => Some(UTF_16BE),
        None => std::str::from_utf8(bytes).is_ok().then_some(UTF_8),
    };
    let mut names = CODE_PAGES.iter().map(|&(name, _)| name);
    let name = names
        .find(|name| code_page.is_none_or(|wanted| wanted.eq_ignore_ascii_case(name)))
        .ok_or_else(|| format!("Code page: choose one of {}.", CODE_PAGES.map(|(name, _)| name).join(", ")))?;
    let (text, _, malformed) = unicode.or(Encoding::for_label(name.as_bytes())).unwrap_or(UTF_8).decode(bytes);
    let text = text.trim_end_matches(['\u{1a}', '\0']);
    // A wrong code page only garbles names, and the preview has to open for another to be chosen.
    if (malformed && unicode.is_some()) || text.chars().any(|c| c < ' ' && !matches!(c, '\t'..='\r')) {
        return Err(format!("This file is not a table of text, or part of it is not text. {FORMATS}"));
    }
    if text.trim().is_empty() {
        return Err("This file is empty.".into());
    }
    Ok((text.replace("\r\n", "\n").replace('\r', "\n"), unicode.is_none().then_some(name)))
}

/// Programs save such files under a spreadsheet's name, and a spreadsheet opens them.
fn refuse_markup(text: &str) -> Result<(), String> {
    let start = text.trim_start().chars().take(2000).collect::<String>().to_lowercase();
    let has = |words: &[&str]| words.iter().any(|word| start.contains(word));
    let kind = match () {
        () if start.starts_with("{\\rtf") => "a text document (RTF)",
        () if start.starts_with("mime-version") => "a web page (HTML)",
        () if !start.starts_with('<') => return Ok(()),
        () if has(&["<html", "<table", "<!doctype html", "<meta", "<head", "<body"]) => "a web page (HTML)",
        () if has(&["<?xml"]) => "an XML document",
        () => return Ok(()),
    };
    Err(format!("This file is {kind}, whatever its name says. Open it in a spreadsheet, and save it as XLSX or CSV."))
}

/// Reads rows one at a time, and takes a quotation mark that quotes nothing as the character that it is.
struct Records<'a> {
    rest: &'a str,
    delimiter: u8,
    reader: csv_core::Reader,
    /// The most fields that a row has had so far.
    widest: usize,
    /// An export's notes may hold anything, even rows, and are quoted as they should be.
    is_an_export: bool,
    /// That of the row read last.
    number: usize,
}

impl<'a> Records<'a> {
    fn new(text: &'a str, delimiter: u8) -> Self {
        let reader = csv_core::ReaderBuilder::new().delimiter(delimiter).build();
        let is_an_export = text.lines().next().is_some_and(|line| line.contains(Role::Other.label()));
        Self { rest: text, delimiter, reader, widest: 0, is_an_export, number: 0 }
    }

    /// The next row's fields with quotation honoured, the bytes that it takes, and whether a quotation is left open.
    fn quoted(&mut self) -> (Vec<String>, usize, bool) {
        let (mut fields, mut field, mut taken, mut buffer) = (Vec::new(), Vec::new(), 0, [0; 1024]);
        self.reader.reset();
        while taken < self.rest.len() {
            let (result, read, written) = self.reader.read_field(&self.rest.as_bytes()[taken..], &mut buffer);
            taken += read;
            field.extend_from_slice(&buffer[..written]);
            if let csv_core::ReadFieldResult::Field { record_end } = result {
                fields.push(String::from_utf8_lossy(&std::mem::take(&mut field)).into_owned());
                if record_end {
                    return (fields, taken, false);
                }
            }
        }
        (fields, taken, true)
    }

    /// Whether a field holds what is plainly a row of its own.
    fn swallows_a_row(&self, field: &str) -> bool {
        let pieces = || field.split([char::from(self.delimiter), '\n']);
        let is_figure = |piece: &&str| Cell::of_text(piece).is_some_and(|cell| cell.is_figure());
        !self.is_an_export
            && field.contains('\n')
            && pieces().count() >= self.widest
            && pieces().filter(is_figure).count() >= 3
    }

    fn next_fields(&mut self) -> Result<Option<Vec<String>>, String> {
        self.number += 1;
        let Some((line, after)) = self.rest.split_once('\n') else { return Ok(None) };
        let plain: Vec<String> = line.split(char::from(self.delimiter)).map(str::to_owned).collect();
        let (fields, rest) = if line.contains('"') {
            let (fields, taken, is_open) = self.quoted();
            let swallows = fields.iter().any(|field| self.swallows_a_row(field));
            let loses_cells = fields.len() < self.widest && plain.iter().any(|field| field.trim() == "\"");
            match () {
                () if plain.len() == self.widest && (is_open || swallows || loses_cells) => (plain, after),
                () if is_open => {
                    return Err(format!("This file may be cut off: a quotation in row {} never closes.", self.number));
                }
                () if swallows => {
                    let row = self.number;
                    return Err(format!("A stray quotation mark in row {row} takes in the rows after it. Remove it."));
                }
                () => (fields, self.rest.get(taken..).unwrap_or_default()),
            }
        } else {
            (plain, after)
        };
        (self.rest, self.widest) = (rest, self.widest.max(fields.len()));
        Ok(Some(fields))
    }
}

/// `text` ends with a line break.
fn rows(text: &str, delimiter: u8, most: usize, sheet: &mut Sheet) -> Result<(), String> {
    let mut records = Records::new(text, delimiter);
    while sheet.rows.len() < most {
        let Some(fields) = records.next_fields()? else { break };
        let filled =
            fields.iter().enumerate().filter_map(|(column, text)| Some((column, Cell::of_text(&unguarded(text))?)));
        let (cells, beyond): (Vec<_>, Vec<_>) = filled.partition(|(column, _)| *column < MOST_COLUMNS);
        sheet.is_too_wide |= !beyond.is_empty();
        sheet.rows.extend((!cells.is_empty()).then_some(Row { number: records.number, cells, fields: fields.len() }));
    }
    Ok(())
}

pub(super) fn delimiter_by_headings(text: &str) -> u8 {
    let score = |delimiter: &u8| {
        let mut sheet = Sheet::default();
        // The rows before a fault are enough to judge by.
        _ = rows(text, *delimiter, HEADING_ROWS, &mut sheet);
        sheet.rows.iter().map(|row| (row.heading_score(), row.fields)).max()
    };
    [b'|', b'\t', b';', b','].into_iter().max_by_key(score).unwrap_or(b',')
}

pub(super) fn delimited(bytes: &[u8], code_page: Option<&str>, delimiter_of: fn(&str) -> u8) -> Result<Sheet, String> {
    let (mut text, code_page) = decode(bytes, code_page)?;
    refuse_markup(&text)?;
    let ends_mid_line = !text.ends_with('\n');
    text.extend(ends_mid_line.then_some('\n'));
    let delimiter = delimiter_of(&text);
    let mut sheet = Sheet { delimiter: Some(delimiter), ends_mid_line, code_page, ..Sheet::default() };
    rows(&text, delimiter, ROWS_READ, &mut sheet)?;
    Ok(sheet)
}

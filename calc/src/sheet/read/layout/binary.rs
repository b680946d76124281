//! The layout of XLS and XLSB sheets, from their records ([MS-XLS] 2.4 and [MS-XLSB] 2.4).

use std::collections::HashMap;
use std::io::{Cursor, Read};

use super::xml::parts_by_id;
use super::{Archive, Layout, Look, MOST_LOOKS, Position, part_named};

/// A record of XLS.
const FORMULA: u32 = 0x0006;

/// The little-endian number in `size` bytes from `at`.
fn number(record: &[u8], at: usize, size: usize) -> Option<u32> {
    Some(record.get(at..at.checked_add(size)?)?.iter().rev().fold(0, |value, &byte| value << 8 | u32::from(byte)))
}

fn wide_text(bytes: &[u8]) -> String {
    String::from_utf16_lossy(
        &bytes.chunks_exact(2).map(|pair| u16::from_le_bytes([pair[0], pair[1]])).collect::<Vec<_>>(),
    )
}

/// A workbook's number formats, and the one that each of its cell styles has.
#[derive(Default)]
struct Styles {
    codes: HashMap<u32, Option<Look>>,
    formats: Vec<u32>,
}

impl Styles {
    fn note(&mut self, layout: &mut Layout, at: Position, style: u32) {
        let Some(&id) = self.formats.get(style as usize).filter(|_| layout.looks.len() < MOST_LOOKS) else { return };
        let look = self.codes.entry(id).or_insert_with(|| ssfmt::format_code_from_id(id).and_then(Look::of_format));
        layout.looks.extend(look.clone().map(|look| (at, look)));
    }
}

/// Each record's kind and content.
fn xls_records(mut stream: &[u8]) -> impl Iterator<Item = (u32, &[u8])> {
    std::iter::from_fn(move || {
        let (kind, (record, rest)) =
            (number(stream, 0, 2)?, stream.get(4..)?.split_at_checked(number(stream, 2, 2)? as usize)?);
        stream = rest;
        Some((kind, record))
    })
}

/// In the order of the workbook's sheets. `None` for one from before Excel 97, whose records differ.
pub fn of_xls(bytes: &[u8]) -> Option<Vec<Layout>> {
    const END: u32 = 0x000A;
    const SHEET: u32 = 0x0085;
    const FORMAT: u32 = 0x041E;
    const STYLE: u32 = 0x00E0;
    /// Excel and LibreOffice name the engine that calculated the workbook. A library that cannot calculate has none.
    const ENGINE: u32 = 0x01C1;
    let mut stream = Vec::new();
    cfb::CompoundFile::open(Cursor::new(bytes))
        .ok()?
        .open_stream("Workbook")
        .ok()?
        .take(bytes.len() as u64)
        .read_to_end(&mut stream)
        .ok()?;
    let (mut styles, mut starts) = (Styles::default(), Vec::new());
    let mut is_calculated = false;
    for (kind, record) in xls_records(&stream).take_while(|(kind, _)| *kind != END) {
        match kind {
            SHEET => starts.push(number(record, 0, 4)? as usize),
            ENGINE => is_calculated = number(record, 4, 4)? != 0,
            STYLE => styles.formats.push(number(record, 2, 2)?),
            FORMAT => {
                let (letters, is_wide) = (record.get(5..)?, number(record, 4, 1)? & 1 == 1);
                let code =
                    if is_wide { wide_text(letters) } else { letters.iter().map(|&byte| char::from(byte)).collect() };
                styles.codes.insert(number(record, 0, 2)?, Look::of_format(&code));
            }
            _ => {}
        }
    }
    let sheet = |start: usize| {
        let mut layout = Layout::default();
        let records = xls_records(stream.get(start..).unwrap_or_default()).take_while(|(kind, _)| *kind != END);
        for (kind, record) in records {
            read_xls_record(kind, record, &mut styles, &mut layout);
            if kind == FORMULA && !is_calculated {
                layout.uncalculated.extend(without_value(record));
            }
        }
        layout
    };
    Some(starts.into_iter().take(1000).map(sheet).collect())
}

/// The place of a formula whose result is stored as 0 or as empty text, as a library leaves one.
fn without_value(formula: &[u8]) -> Option<Position> {
    let is_blank = matches!(formula.get(6..14)?, [0, 0, 0, 0, 0, 0, 0, 0] | [3, .., 0xFF, 0xFF]);
    is_blank.then_some((number(formula, 0, 2)?, number(formula, 2, 2)?))
}

fn read_xls_record(kind: u32, record: &[u8], styles: &mut Styles, layout: &mut Layout) -> Option<()> {
    const ROW: u32 = 0x0208;
    const COLUMNS: u32 = 0x007D;
    const SEVERAL_NUMBERS: u32 = 0x00BD;
    /// A number, a short one, and a formula.
    const NUMBERS: [u32; 3] = [0x0203, 0x027E, FORMULA];
    let short = |at| number(record, at, 2);
    match kind {
        ROW if short(12)? & 0x20 != 0 => layout.hidden_rows.push(short(0)?),
        COLUMNS if short(8)? & 1 != 0 => layout.hide_columns(short(0)?, short(2)?),
        SEVERAL_NUMBERS => {
            for (column, cell) in (short(2)?..).zip(record[4..].chunks_exact(6)) {
                styles.note(layout, (short(0)?, column), number(cell, 0, 2)?);
            }
        }
        _ if NUMBERS.contains(&kind) => styles.note(layout, (short(0)?, short(2)?), short(4)?),
        _ => {}
    }
    Some(())
}

/// Each record's kind and content. Its kind and its length come seven bits to a byte.
fn xlsb_records(mut stream: &[u8]) -> impl Iterator<Item = (u32, &[u8])> {
    fn packed(stream: &[u8]) -> Option<(u32, &[u8])> {
        let (bytes, rest) = stream.split_at(stream.iter().take(4).position(|byte| byte & 0x80 == 0)? + 1);
        Some((bytes.iter().rev().fold(0, |value, &byte| value << 7 | u32::from(byte & 0x7F)), rest))
    }
    std::iter::from_fn(move || {
        let (kind, rest) = packed(stream)?;
        let (length, rest) = packed(rest)?;
        let (record, rest) = rest.split_at_checked(length as usize)?;
        stream = rest;
        Some((kind, record))
    })
}

/// Text with its length before it, and what follows.
fn counted_text(bytes: &[u8]) -> Option<(String, &[u8])> {
    let (letters, rest) = bytes.get(4..)?.split_at_checked((number(bytes, 0, 4)? as usize).checked_mul(2)?)?;
    Some((wide_text(letters), rest))
}

fn part(archive: &mut Archive, name: &str) -> Option<Vec<u8>> {
    let (name, mut bytes) = (part_named(archive, name)?, Vec::new());
    archive.by_name(&name).ok()?.read_to_end(&mut bytes).ok().map(|_| bytes)
}

fn xlsb_styles(stream: &[u8]) -> Option<Styles> {
    const FORMAT: u32 = 0x002C;
    const STYLE: u32 = 0x002F;
    const CELL_STYLES_BEGIN: u32 = 0x0269;
    let mut styles = Styles::default();
    for (kind, record) in xlsb_records(stream) {
        match kind {
            FORMAT => {
                _ = styles.codes.insert(number(record, 0, 2)?, Look::of_format(&counted_text(record.get(2..)?)?.0))
            }
            // Those before are the named styles.
            CELL_STYLES_BEGIN => styles.formats.clear(),
            STYLE => styles.formats.push(number(record, 2, 2)?),
            _ => {}
        }
    }
    Some(styles)
}

fn xlsb_sheet(stream: &[u8], styles: &mut Styles) -> Option<Layout> {
    const ROW: u32 = 0x0000;
    const COLUMNS: u32 = 0x003C;
    let (mut layout, mut row, mut next) = (Layout::default(), 0, 0u32);
    for (kind, record) in xlsb_records(stream) {
        match kind {
            ROW => {
                (row, next) = (number(record, 0, 4)?, 0);
                layout.hidden_rows.extend((number(record, 11, 1)? & 0x10 != 0).then_some(row));
            }
            COLUMNS if number(record, 16, 2)? & 1 != 0 => {
                layout.hide_columns(number(record, 0, 4)?, number(record, 4, 4)?)
            }
            // A cell; and a short one, which has no column because it follows the last.
            0x01..=0x12 => {
                let (column, style) = if kind <= 0x0B {
                    (number(record, 0, 4)?, number(record, 4, 3)?)
                } else {
                    (next, number(record, 0, 3)?)
                };
                styles.note(&mut layout, (row, column), style);
                next = column.saturating_add(1);
            }
            _ => {}
        }
    }
    Some(layout)
}

/// Each sheet's, by its name.
pub fn of_xlsb(archive: &mut Archive, workbook_part: &str) -> Option<HashMap<String, Layout>> {
    const SHEET: u32 = 0x009C;
    let (parts, workbook) = (parts_by_id(archive, workbook_part)?, part(archive, workbook_part)?);
    let styles = parts.values().find(|name| name.ends_with("styles.bin")).and_then(|name| part(archive, name));
    let mut styles = styles.and_then(|stream| xlsb_styles(&stream)).unwrap_or_default();
    let layout = |(_, record): (u32, &[u8])| {
        let (id, rest) = counted_text(record.get(8..)?)?;
        Some((counted_text(rest)?.0, xlsb_sheet(&part(archive, parts.get(&id)?)?, &mut styles)?))
    };
    Some(xlsb_records(&workbook).filter(|(kind, _)| *kind == SHEET).take(1000).filter_map(layout).collect())
}

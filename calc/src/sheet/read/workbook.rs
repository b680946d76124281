//! XLSX, XLSB, XLS and ODS, through calamine.

use std::collections::{BTreeMap, HashMap};
use std::io::{Cursor, Read};

use calamine::{Data, Ods, OdsError, Range, Reader, SheetType, SheetVisible, Xls, XlsError, Xlsb, Xlsx};

use super::cell::Look;
use super::layout::{self, Archive, Layout, Position};
use super::{Cell, FORMATS, MOST_COLUMNS, ROWS_READ, Row, Sheet};

const LARGEST_UNPACKED_BYTES: u64 = 250_000_000;
/// A cell takes more room in memory than in a file. This much fits in 1 GiB, with the study made from it.
const LARGEST_HELD_BYTES: u64 = 400_000_000;
const PASSWORD: &str = "This workbook has a password. Save a copy without one.";
/// From the 1900 calendar to that of 1904.
const DAYS_TO_1904: f64 = 1462.0;

/// Only a file's own framing shows that it is damaged. This is for a file that a library could not make out.
fn unreadable(cause: impl std::fmt::Display) -> String {
    let cause: String = cause.to_string().chars().take(120).collect();
    format!("This workbook could not be read ({cause}). If it opens in a spreadsheet, save it again as XLSX or CSV.")
}

fn damaged() -> String {
    "This workbook is cut off or damaged.".into()
}

fn too_large_unpacked() -> String {
    "This workbook unpacks to more than 250 MB, which is the limit.".into()
}

/// The sizes that an archive declares are checked first, and then held against what really comes out.
fn open_archive(bytes: &[u8]) -> Result<Archive<'_>, String> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(|_| damaged())?;
    let declared = (0..archive.len())
        .filter_map(|index| Some(archive.by_index_raw(index).ok()?.size()))
        .fold(0, u64::saturating_add);
    if declared > LARGEST_UNPACKED_BYTES {
        return Err(too_large_unpacked());
    }
    for index in 0..archive.len() {
        let entry = archive.by_index(index).map_err(unreadable)?;
        let size = entry.size();
        if std::io::copy(&mut entry.take(size + 1), &mut std::io::sink()).ok() != Some(size) {
            return Err(damaged());
        }
    }
    Ok(archive)
}

/// Gathers a workbook's cells, within the limit on what they may take up.
#[derive(Default)]
struct Book {
    sheets: Vec<Sheet>,
    held_bytes: u64,
    /// The rows of the sheet that is being read, which a file may hold in any order.
    rows: BTreeMap<u32, Row>,
    is_too_wide: bool,
    is_1904: bool,
}

impl Book {
    fn cell(&self, data: &Data, look: Option<Look>) -> Option<Cell> {
        let number = |number| Some(Cell::of_number(number, look.clone()));
        match data {
            Data::Int(whole) => number(*whole as f64),
            Data::Float(value) => number(*value),
            Data::String(text) => Cell::of_text(text),
            Data::Bool(yes) => Cell::of_text(if *yes { "yes" } else { "no" }),
            Data::Error(error) => Cell::of_text(&error.to_string()),
            Data::DateTime(date) => {
                let days = date.as_f64() + if self.is_1904 { DAYS_TO_1904 } else { 0.0 };
                let plain = if days.fract() == 0.0 { "yyyy-mm-dd" } else { "yyyy-mm-dd hh:mm:ss" };
                Some(Cell::Date(days, look.unwrap_or_else(|| Look::Format(plain.into()))))
            }
            Data::DateTimeIso(text) | Data::DurationIso(text) => Some(Cell::Date(
                0.0,
                look.filter(|look| matches!(look, Look::Text(_))).unwrap_or(Look::Text(text.clone())),
            )),
            _ => None,
        }
    }

    /// Whether there is room for more rows.
    fn put(&mut self, (row, column): Position, cell: Option<Cell>) -> Result<bool, String> {
        let Some(cell) = cell else { return Ok(true) };
        // One shared string can stand in any number of cells.
        self.held_bytes += 48 + cell.as_text().map_or(0, str::len) as u64;
        if self.held_bytes > LARGEST_HELD_BYTES {
            return Err(too_large_unpacked());
        }
        if column as usize >= MOST_COLUMNS {
            self.is_too_wide = true;
        } else {
            let empty = || Row { number: (row as usize).saturating_add(1), cells: Vec::new(), fields: 0 };
            self.rows.entry(row).or_insert_with(empty).set(column as usize, cell);
        }
        Ok(self.rows.len() <= ROWS_READ)
    }

    fn put_range(&mut self, range: &Range<Data>, layout: &mut Layout) -> Result<(), String> {
        let (top, left) = range.start().unwrap_or_default();
        for (row, column, data) in range.used_cells() {
            let at = (top + row as u32, left + column as u32);
            if !self.put(at, self.cell(data, layout.looks.remove(&at)))? {
                break;
            }
        }
        Ok(())
    }

    fn finish_sheet(&mut self, sheet: &calamine::Sheet, layout: Layout) -> Result<(), String> {
        for at in layout.uncalculated.into_iter().take(ROWS_READ * MOST_COLUMNS) {
            self.put(at, Some(Cell::Uncalculated))?;
        }
        for area in layout.merged.iter().filter(|area| area.start.0 <= area.end.0) {
            let Some(cell) = self.rows.get(&area.start.0).and_then(|row| row.cell(area.start.1 as usize)).cloned()
            else {
                continue;
            };
            // A row that holds nothing of its own only makes the one above look taller.
            for row in self.rows.range(area.start.0..=area.end.0).map(|(row, _)| *row).collect::<Vec<_>>() {
                for column in area.start.1..=area.end.1.clamp(area.start.1, MOST_COLUMNS as u32 - 1) {
                    self.put((row, column), Some(cell.clone()))?;
                }
            }
        }
        let rows = std::mem::take(&mut self.rows);
        let mut hidden_rows: Vec<usize> =
            layout.hidden_rows.iter().filter_map(|row| Some(rows.get(row)?.number)).collect();
        hidden_rows.sort_unstable();
        self.sheets.push(Sheet {
            name: sheet.name.clone(),
            rows: rows.into_values().collect(),
            is_hidden: sheet.visible != SheetVisible::Visible,
            hidden_rows,
            hidden_columns: layout.hidden_columns.into_iter().map(|column| column as usize).collect(),
            is_too_wide: std::mem::take(&mut self.is_too_wide),
            ..Sheet::default()
        });
        Ok(())
    }
}

fn worksheets<'a>(file: &impl Reader<Cursor<&'a [u8]>>) -> Vec<calamine::Sheet> {
    file.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet).cloned().collect()
}

pub(super) fn zipped(bytes: &[u8]) -> Result<Vec<Sheet>, String> {
    let mut archive = open_archive(bytes)?;
    let part = |ending: &str| {
        let mut names = archive.file_names().flatten().map(|name| name.replace('\\', "/"));
        names.find(|name| name.to_lowercase().ends_with(ending))
    };
    match (part("workbook.xml"), part("workbook.bin"), part("content.xml")) {
        (Some(workbook), ..) => xlsx(bytes, &mut archive, &workbook),
        (_, Some(workbook), _) => xlsb(bytes, &mut archive, &workbook),
        (.., Some(_)) => ods(bytes, &mut archive),
        _ => Err(format!("This is an archive or another kind of document, not a workbook. {FORMATS}")),
    }
}

fn xlsx(bytes: &[u8], archive: &mut Archive, workbook_part: &str) -> Result<Vec<Sheet>, String> {
    let mut file = Xlsx::new(Cursor::new(bytes)).map_err(unreadable)?;
    let mut book = Book { is_1904: file.has_1904_epoch(), ..Book::default() };
    let mut layouts = layout::of_xlsx(archive, workbook_part).unwrap_or_default();
    for sheet in worksheets(&file) {
        // Cell by cell: as a range, one far-away cell would make the sheet huge.
        let mut cells = file.worksheet_cells_reader(&sheet.name).map_err(unreadable)?;
        let look = |style: &calamine::Style| Look::of_format(&style.number_format.as_ref()?.format_code);
        let looks: Vec<Option<Look>> = cells.styles().iter().map(look).collect();
        while let Some((found, style)) = cells.next_cell_with_style_id().map_err(unreadable)? {
            let cell = book.cell(&found.get_value().clone().into(), looks.get(style).cloned().flatten());
            if !book.put(found.get_position(), cell)? {
                break;
            }
        }
        let layout = layouts.remove(&sheet.name).ok_or_else(|| unreadable("its merged cells are not clear"))?;
        book.finish_sheet(&sheet, layout)?;
    }
    Ok(book.sheets)
}

fn xlsb(bytes: &[u8], archive: &mut Archive, workbook_part: &str) -> Result<Vec<Sheet>, String> {
    let mut layouts = layout::of_xlsb(archive, workbook_part).unwrap_or_default();
    let mut file = Xlsb::new(Cursor::new(bytes)).map_err(unreadable)?;
    let mut book = Book { is_1904: file.has_1904_epoch(), ..Book::default() };
    for sheet in worksheets(&file) {
        let merged = file.merge_cells_by_sheet_name(&sheet.name).map_err(unreadable)?;
        let mut layout = Layout { merged, ..layouts.remove(&sheet.name).unwrap_or_default() };
        let mut cells = file.worksheet_cells_reader(&sheet.name).map_err(unreadable)?;
        while let Some(found) = cells.next_cell().map_err(unreadable)? {
            let at = found.get_position();
            if !book.put(at, book.cell(&found.get_value().clone().into(), layout.looks.remove(&at)))? {
                break;
            }
        }
        book.finish_sheet(&sheet, layout)?;
    }
    Ok(book.sheets)
}

fn ods(bytes: &[u8], archive: &mut Archive) -> Result<Vec<Sheet>, String> {
    let mut file = Ods::new(Cursor::new(bytes)).map_err(|error| match error {
        OdsError::Password => PASSWORD.into(),
        OdsError::InvalidMime(_) => format!("This is another kind of document, not a workbook. {FORMATS}"),
        other => unreadable(other),
    })?;
    let (mut book, mut layouts) = (Book::default(), layout::of_ods(archive).unwrap_or_default());
    for sheet in worksheets(&file) {
        let mut layout = layouts.remove(&sheet.name).ok_or_else(|| unreadable("its merged cells are not clear"))?;
        book.put_range(&file.worksheet_range(&sheet.name).map_err(unreadable)?, &mut layout)?;
        book.finish_sheet(&sheet, layout)?;
    }
    Ok(book.sheets)
}

/// XLS, or whatever else is kept in Microsoft's older container.
pub(super) fn compound(bytes: &[u8]) -> Result<Vec<Sheet>, String> {
    let has_stream = |name: &str| {
        let name: Vec<u8> = name.encode_utf16().flat_map(u16::to_le_bytes).collect();
        bytes.windows(name.len()).any(|window| window == name)
    };
    let mut file = Xls::new(Cursor::new(bytes)).map_err(|error| match error {
        XlsError::Password => PASSWORD.into(),
        _ if has_stream("EncryptedPackage") => PASSWORD.into(),
        _ if has_stream("WordDocument") => format!("This is a text document, not a workbook. {FORMATS}"),
        other => unreadable(other),
    })?;
    let mut book = Book { is_1904: file.has_1904_epoch(), ..Book::default() };
    let mut layouts: HashMap<_, _> =
        file.sheet_names().into_iter().zip(layout::of_xls(bytes).unwrap_or_default()).collect();
    for sheet in worksheets(&file) {
        let merged = file.merge_cells_by_sheet_name(&sheet.name).map_err(unreadable)?;
        let mut layout = Layout { merged, ..layouts.remove(&sheet.name).unwrap_or_default() };
        book.put_range(&file.worksheet_range(&sheet.name).map_err(unreadable)?, &mut layout)?;
        book.finish_sheet(&sheet, layout)?;
    }
    Ok(book.sheets)
}

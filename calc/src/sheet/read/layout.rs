//! What calamine does not tell of a sheet in XLSX or ODS: hidden rows, merged cells, formulas with no value.

use std::collections::HashMap;
use std::io::{BufReader, Cursor};

use calamine::Dimensions;
use quick_xml::events::{BytesStart, Event};

use super::{MOST_COLUMNS, ROWS_READ};

pub(super) type Archive<'a> = zip::ZipArchive<Cursor<&'a [u8]>>;
/// A row and a column, from 0.
pub(super) type Position = (u32, u32);

#[derive(Default)]
pub(super) struct Layout {
    pub merged: Vec<Dimensions>,
    pub hidden_rows: Vec<u32>,
    pub hidden_columns: Vec<u32>,
    pub uncalculated: Vec<Position>,
    /// The text of each number that is not shown as it is stored.
    pub shown: HashMap<Position, String>,
}

/// One step through a part of the archive. An empty element opens and closes like any other.
enum Step<'a> {
    Opens(&'a BytesStart<'a>),
    Text(&'a str),
    Closes(&'a str),
}

fn walk(archive: &mut Archive, part: &str, visit: &mut dyn FnMut(Step)) -> Option<()> {
    let name =
        archive.file_names().flatten().find(|name| name.replace('\\', "/").eq_ignore_ascii_case(part))?.to_string();
    let mut reader = quick_xml::Reader::from_reader(BufReader::new(archive.by_name(&name).ok()?));
    reader.config_mut().expand_empty_elements = true;
    reader.config_mut().check_end_names = false;
    let mut buffer = Vec::new();
    loop {
        buffer.clear();
        match reader.read_event_into(&mut buffer).ok()? {
            Event::Start(element) => visit(Step::Opens(&element)),
            Event::Text(text) => visit(Step::Text(&text)),
            Event::End(element) => visit(Step::Closes(element.local_name().as_ref())),
            Event::Eof => return Some(()),
            _ => {}
        }
    }
}

/// By its name without a prefix.
fn attribute(element: &BytesStart, name: &str) -> Option<String> {
    let mut all = element.attributes();
    let found = all.with_checks(false).flatten().find(|own| own.key.local_name().as_ref() == name)?;
    quick_xml::escape::unescape(&found.value).ok().map(String::from)
}

fn count(element: &BytesStart, name: &str) -> Option<u32> {
    attribute(element, name)?.parse().ok()
}

fn is_set(element: &BytesStart, name: &str) -> bool {
    attribute(element, name).is_some_and(|value| value == "1" || value == "true")
}

/// Of a reference such as "K2".
fn position(reference: &str) -> Option<Position> {
    let (letters, digits) = reference.split_at(reference.find(|c: char| !c.is_ascii_uppercase())?);
    let column = letters.bytes().take(4).fold(0, |column, letter| column * 26 + u32::from(letter - b'A') + 1);
    Some((digits.parse::<u32>().ok()?.checked_sub(1)?, column.checked_sub(1)?))
}

/// Each sheet's, by its name.
pub(super) fn of_xlsx(archive: &mut Archive, workbook_part: &str) -> Option<HashMap<String, Layout>> {
    let (folder, file) = workbook_part.split_at(workbook_part.rfind('/').map_or(0, |slash| slash + 1));
    let (mut targets, mut sheets, mut zero_is_no_value) = (HashMap::new(), Vec::new(), false);
    walk(archive, &format!("{folder}_rels/{file}.rels"), &mut |step| {
        if let Step::Opens(element) = step {
            targets.extend(attribute(element, "Id").zip(attribute(element, "Target")));
        }
    })?;
    walk(archive, workbook_part, &mut |step| match step {
        Step::Opens(element) if element.local_name().as_ref() == "sheet" => {
            sheets.extend(attribute(element, "name").zip(attribute(element, "id")));
        }
        // A library that cannot calculate stores 0 for each formula, and asks the spreadsheet to put it right.
        Step::Opens(element) => zero_is_no_value |= is_set(element, "fullCalcOnLoad"),
        _ => {}
    })?;
    let layout = |(name, id): (String, String)| {
        let target = targets.get(&id)?;
        let part = target.strip_prefix('/').map_or_else(|| format!("{folder}{target}"), str::to_owned);
        Some((name, of_worksheet(archive, &part, zero_is_no_value)?))
    };
    Some(sheets.into_iter().filter_map(layout).collect())
}

fn of_worksheet(archive: &mut Archive, part: &str, zero_is_no_value: bool) -> Option<Layout> {
    let (mut layout, mut next, mut at) = (Layout::default(), (0u32, 0u32), (0, 0));
    let (mut is_text, mut has_formula, mut in_value, mut has_value) = (false, false, false, false);
    walk(archive, part, &mut |step| match step {
        Step::Opens(element) => match element.local_name().as_ref() {
            "c" => {
                at = attribute(element, "r").and_then(|own| position(&own)).unwrap_or(next);
                next = (at.0, at.1.saturating_add(1));
                is_text = attribute(element, "t").is_some_and(|kind| kind == "str" || kind == "inlineStr");
                (has_formula, has_value) = (false, false);
            }
            "f" => has_formula = true,
            // A formula may rightly give empty text.
            "v" | "is" => (in_value, has_value) = (true, is_text),
            "row" => {
                next = (count(element, "r").map_or(next.0, |number| number.saturating_sub(1)), 0);
                layout.hidden_rows.extend(is_set(element, "hidden").then_some(next.0));
            }
            "col" if is_set(element, "hidden") => {
                let [first, last] = ["min", "max"].map(|end| count(element, end).unwrap_or(0).min(MOST_COLUMNS as u32));
                layout.hidden_columns.extend(first.saturating_sub(1)..last);
                layout.hidden_columns.truncate(MOST_COLUMNS);
            }
            "mergeCell" => layout.merged.extend(attribute(element, "ref").and_then(|area| {
                let (start, end) = area.split_once(':')?;
                Some(Dimensions { start: position(start)?, end: position(end)? })
            })),
            _ => {}
        },
        Step::Text(text) if in_value => has_value |= !(zero_is_no_value && text.trim() == "0"),
        Step::Closes("v" | "is") => in_value = false,
        Step::Closes("c") => layout.uncalculated.extend((has_formula && !has_value).then_some(at)),
        Step::Closes("row") => next.0 = next.0.saturating_add(1),
        _ => {}
    })?;
    Some(layout)
}

/// A cell of an ODS sheet, while it is being read.
struct OpenCell {
    at: Position,
    repeats: u32,
    /// As it is stored, for a number or a date.
    value: Option<String>,
    shown: String,
}

pub(super) fn of_ods(archive: &mut Archive) -> Option<HashMap<String, Layout>> {
    let (mut layouts, mut name, mut layout) = (HashMap::new(), String::new(), Layout::default());
    let (mut next, mut row_repeats, mut cell, mut in_comment) = ((0u32, 0u32), 1, None::<OpenCell>, false);
    let is_hidden = |element: &BytesStart| attribute(element, "visibility").is_some_and(|own| own != "visible");
    walk(archive, "content.xml", &mut |step| match step {
        Step::Opens(element) => {
            let repeats = count(element, "number-columns-repeated").unwrap_or(1);
            match element.local_name().as_ref() {
                "table" => (name, next) = (attribute(element, "name").unwrap_or_default(), (0, 0)),
                "table-column" => {
                    let columns = next.1..next.1.saturating_add(repeats).min(MOST_COLUMNS as u32);
                    next.1 = columns.end;
                    layout.hidden_columns.extend(columns.filter(|_| is_hidden(element)));
                }
                "table-row" => {
                    (row_repeats, next.1) = (count(element, "number-rows-repeated").unwrap_or(1), 0);
                    let room = if is_hidden(element) { ROWS_READ.saturating_sub(layout.hidden_rows.len()) } else { 0 };
                    layout.hidden_rows.extend((next.0..next.0.saturating_add(row_repeats)).take(room));
                }
                "table-cell" | "covered-table-cell" => {
                    let [down, across] = ["number-rows-spanned", "number-columns-spanned"]
                        .map(|span| count(element, span).unwrap_or(1).saturating_sub(1));
                    let end = (next.0.saturating_add(down), next.1.saturating_add(across));
                    layout.merged.extend((end != next).then_some(Dimensions { start: next, end }));
                    let has_no_value = attribute(element, "value-type").is_none();
                    let value = ["value", "date-value", "time-value"].iter().find_map(|own| attribute(element, own));
                    layout.uncalculated.extend(attribute(element, "formula").filter(|_| has_no_value).map(|_| next));
                    cell = Some(OpenCell { at: next, repeats, value, shown: String::new() });
                    next.1 = next.1.saturating_add(repeats);
                }
                "annotation" => in_comment = true,
                // A formula that gives empty text has a paragraph, and no value either.
                "p" if !in_comment => _ = layout.uncalculated.pop_if(|at| Some(*at) == cell.as_ref().map(|own| own.at)),
                _ => {}
            }
        }
        Step::Text(text) if !in_comment => cell.iter_mut().for_each(|cell| cell.shown += text),
        Step::Closes("annotation") => in_comment = false,
        Step::Closes("table-cell" | "covered-table-cell") => {
            let differs = |own: &OpenCell| own.value.as_ref().is_some_and(|value| value != own.shown.trim());
            if let Some(OpenCell { at: (row, column), repeats, shown, .. }) = cell.take().filter(differs) {
                let rows = (row..row.saturating_add(row_repeats)).take(ROWS_READ);
                let columns = column..column.saturating_add(repeats).min(MOST_COLUMNS as u32);
                let places = rows.flat_map(|row| columns.clone().map(move |column| (row, column)));
                let (room, shown) = ((ROWS_READ * 20).saturating_sub(layout.shown.len()), shown.trim());
                layout.shown.extend(places.take(room).map(|at| (at, shown.chars().take(60).collect())));
            }
        }
        Step::Closes("table-row") => next.0 = next.0.saturating_add(row_repeats),
        Step::Closes("table") => _ = layouts.insert(std::mem::take(&mut name), std::mem::take(&mut layout)),
        _ => {}
    })?;
    Some(layouts)
}

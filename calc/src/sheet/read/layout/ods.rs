//! The layout of ODS sheets.

use std::collections::HashMap;

use calamine::Dimensions;
use quick_xml::events::BytesStart;

use super::xml::{Step, attribute, count, walk};
use super::{Archive, Layout, Look, MOST_COLUMNS, MOST_LOOKS, Position, ROWS_READ};

/// A cell of an ODS sheet, while it is being read.
struct OpenCell {
    at: Position,
    repeats: u32,
    /// As it is stored, for a number or a date.
    value: Option<String>,
    shown: String,
}

pub fn of_ods(archive: &mut Archive) -> Option<HashMap<String, Layout>> {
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
                    let value = ["value", "date-value", "time-value"].iter().find_map(|own| attribute(element, own));
                    // A library that cannot calculate stores no value, or a 0 with nothing to show for it.
                    let has_no_value = attribute(element, "value-type").is_none()
                        || value.as_ref().is_some_and(|own| own.parse() == Ok(0.0));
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
                let (room, shown) = (MOST_LOOKS.saturating_sub(layout.looks.len()), shown.trim());
                layout.looks.extend(places.take(room).map(|at| (at, Look::Text(shown.chars().take(60).collect()))));
            }
        }
        Step::Closes("table-row") => next.0 = next.0.saturating_add(row_repeats),
        Step::Closes("table") => _ = layouts.insert(std::mem::take(&mut name), std::mem::take(&mut layout)),
        _ => {}
    })?;
    Some(layouts)
}

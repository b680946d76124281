//! The layout of XLSX sheets.

use std::collections::HashMap;

use calamine::Dimensions;

use super::xml::{Step, attribute, count, is_set, parts_by_id, walk};
use super::{Archive, Layout, Position};

/// Of a reference such as "K2".
fn position(reference: &str) -> Option<Position> {
    let (letters, digits) = reference.split_at(reference.find(|c: char| !c.is_ascii_uppercase())?);
    let column = letters.bytes().take(4).fold(0, |column, letter| column * 26 + u32::from(letter - b'A') + 1);
    Some((digits.parse::<u32>().ok()?.checked_sub(1)?, column.checked_sub(1)?))
}

/// Each sheet's, by its name.
pub fn of_xlsx(archive: &mut Archive, workbook_part: &str) -> Option<HashMap<String, Layout>> {
    let (parts, mut sheets, mut zero_is_no_value) = (parts_by_id(archive, workbook_part)?, Vec::new(), false);
    walk(archive, workbook_part, &mut |step| match step {
        Step::Opens(element) if element.local_name().as_ref() == "sheet" => {
            sheets.extend(attribute(element, "name").zip(attribute(element, "id")));
        }
        // A library that cannot calculate stores 0 for each formula, and asks the spreadsheet to put it right.
        Step::Opens(element) => zero_is_no_value |= is_set(element, "fullCalcOnLoad"),
        _ => {}
    })?;
    let layout = |(name, id): (String, String)| Some((name, of_worksheet(archive, parts.get(&id)?, zero_is_no_value)?));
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
                let [first, last] = ["min", "max"].map(|end| count(element, end).unwrap_or(1).saturating_sub(1));
                layout.hide_columns(first, last);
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

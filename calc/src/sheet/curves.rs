//! Time-current curves in a table: two columns, a pair of columns for each rating, or one column for each beside a shared one.

use serde::{Deserialize, Serialize};

use super::read::{Cell, Row, Sheet, read_numbers};
use crate::devices::{Point, Scale};
use crate::quantity::typed::{self, Mark, mark_proved_by, unit_named};
use crate::quantity::units::{Dimension, Unit};

const MOST_HEADING_ROWS: usize = 12;

/// A curve as its file has it. The user says what its numbers are in, helped by what the headings say.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct FoundCurve {
    pub name: String,
    /// The headings of its two columns; empty if there are none.
    pub headings: [String; 2],
    pub time_first: Option<bool>,
    pub pairs: Vec<[f64; 2]>,
}

/// For the current and for the time: the words for a unit, with its amperes or seconds. The first that is found counts.
const UNITS: [&[(&[&str], f64)]; 2] = [
    &[(&["ka"], 1000.0), (&["amperes", "amps"], 1.0)],
    &[(&["ms", "milliseconds"], 0.001), (&["s", "sec", "seconds"], 1.0), (&["minutes"], 60.0), (&["cycles"], f64::NAN)],
];

impl FoundCurve {
    /// Its points in amperes and seconds, unless a heading names another unit than the scale has.
    pub fn scaled(&self, scale: Scale) -> Result<Vec<Point>, String> {
        for (role, factor) in [scale.amperes, scale.seconds].into_iter().enumerate() {
            let heading = &self.headings[role ^ usize::from(scale.time_first)];
            // Outside brackets, "min" is as likely to be a minimum, and "A" a rating.
            let lower = heading.to_lowercase().replace("(min)", " minutes ").replace("(a)", " amperes ");
            let is_named = |names: &[&str]| lower.split(|c: char| !c.is_alphabetic()).any(|word| names.contains(&word));
            if UNITS[role].iter().find(|(names, _)| is_named(names)).is_some_and(|&(_, own)| own != factor) {
                return Err(format!(
                    "The heading “{heading}” names another unit than is chosen for the {}.",
                    ["currents", "times"][role]
                ));
            }
        }
        Ok(scale.apply(&self.pairs))
    }
}

struct Column {
    index: usize,
    /// The cells above its numbers.
    heading: String,
    /// For each row under the headings.
    numbers: Vec<Option<f64>>,
}

impl Column {
    fn says_time(&self) -> Option<bool> {
        let lower = self.heading.to_lowercase();
        let words = || lower.split(|c: char| !c.is_alphabetic());
        let has = |dimension, names: &[&str]| {
            words()
                .any(|word| names.contains(&word) || unit_named(word).is_some_and(|unit| unit.dimension == dimension))
        };
        // A time column is often headed by a rating in amperes, so that unit proves nothing.
        let says_current =
            words().any(|word| ["current", "amperes", "amps", "multiple", "multiples", "i"].contains(&word));
        Some(has(Dimension::Time, &["time", "t", "seconds"])).filter(|&says_time| says_time != says_current)
    }

    fn pairs(&self, other: &Self) -> Vec<[f64; 2]> {
        self.numbers.iter().zip(&other.numbers).filter_map(|(&own, &other)| Some([own?, other?])).collect()
    }

    /// The first row within their curve where only the other has a number. A corner that is lost there would be cut.
    fn gap_beside(&self, other: &Self) -> Option<usize> {
        let is_whole = |&row: &usize| self.numbers[row].and(other.numbers[row]).is_some();
        let mut rows = 0..self.numbers.len();
        let mut within = rows.find(is_whole)?..rows.rfind(is_whole)?;
        within.find(|&row| self.numbers[row].is_none() && other.numbers[row].is_some())
    }

    /// Whether the other falls as this one rises, as a time does with its current.
    fn opposes(&self, other: &Self) -> bool {
        let pairs = self.pairs(other);
        let by_first = |a: &&[f64; 2], b: &&[f64; 2]| a[0].total_cmp(&b[0]);
        pairs.iter().min_by(by_first).zip(pairs.iter().max_by(by_first)).is_some_and(|(low, high)| high[1] < low[1])
    }
}

fn number(cell: &Cell, mark: Option<Mark>) -> Result<f64, String> {
    match cell {
        Cell::Text(text) => typed::read(text, Some(Unit::NONE), Unit::NONE, mark),
        other => other.number(Some(Unit::NONE), Unit::NONE, mark),
    }
    .map_err(|why| cell.explain(&why))
}

fn has_words(row: &Row) -> bool {
    let is_word = |text: &str| text.chars().any(|c| c.is_alphabetic() && !"eE".contains(c));
    row.cells.iter().any(|(_, cell)| matches!(cell, Cell::Text(text) if is_word(text)))
}

fn columns(sheet: &Sheet) -> Result<Vec<Column>, String> {
    // A row of bare ratings may stand over a row of headings. It has fewer cells than that.
    let is_heading = |(index, row): &(usize, &Row)| {
        let over_words =
            sheet.rows.get(index + 1).is_some_and(|next| has_words(next) && next.cells.len() > row.cells.len());
        // Under the headings, words beside a number are a faulty point, and no further heading.
        let is_under_headings = sheet.rows[..*index].iter().any(|above| above.cells.len() > 1 && has_words(above));
        let is_a_point = is_under_headings && row.cells.iter().any(|(_, cell)| number(cell, Some(Mark::Point)).is_ok());
        (has_words(row) || over_words) && !is_a_point
    };
    let (headings, rows) =
        sheet.rows.split_at(sheet.rows.iter().enumerate().take(MOST_HEADING_ROWS).take_while(is_heading).count());
    let mark = rows.iter().flat_map(|row| &row.cells).find_map(|(_, cell)| mark_proved_by(cell.as_text()?));
    let mut used: Vec<usize> = rows.iter().flat_map(|row| &row.cells).map(|(column, _)| *column).collect();
    used.sort_unstable();
    used.dedup();
    let column = |index: usize| {
        let read = |row: &Row| {
            let value = row.cell(index).map(|cell| number(cell, mark)).transpose();
            value.map_err(|cause| format!("Row {}, column {}: {cause}", row.number, index + 1))
        };
        let words: Vec<String> = headings.iter().filter_map(|row| row.cell(index)).map(Cell::text).collect();
        Ok(Column { index, heading: words.join(" "), numbers: rows.iter().map(read).collect::<Result<_, String>>()? })
    };
    used.into_iter().map(column).collect()
}

fn in_sheet(sheet: &Sheet) -> Result<Vec<FoundCurve>, String> {
    let columns = columns(sheet)?;
    let in_pairs = columns.len() % 2 == 0 && columns.chunks(2).all(|pair| pair[0].opposes(&pair[1]));
    let chosen: Vec<[&Column; 2]> = match columns.split_first() {
        _ if in_pairs => columns.chunks(2).map(|pair| [&pair[0], &pair[1]]).collect(),
        Some((shared, others)) => others.iter().map(|other| [shared, other]).collect(),
        None => Vec::new(),
    };
    if chosen.is_empty() {
        return Err("It has no curve: that needs a column of currents and a column of times.".into());
    }
    let curve = |([first, second], number): (&[&Column; 2], usize)| {
        // Taken for a time, another rating's current would give a curve that looks sound and is wrong.
        if !first.opposes(second) {
            return Err(format!(
                "Curve {number}: its time does not fall as its current rises. Check that each column is whole."
            ));
        }
        // Beside a shared column, each curve may have its own few of the rows.
        for (own, other) in [(first, second), (second, first)].into_iter().take(if in_pairs { 2 } else { 1 }) {
            if let Some(gap) = own.gap_beside(other) {
                let row = &sheet.rows[sheet.rows.len() - own.numbers.len() + gap];
                return Err(format!(
                    "Row {}, column {}: it is empty, and its point needs both numbers.",
                    row.number,
                    own.index + 1
                ));
            }
        }
        let own = [&first.heading, &second.heading]
            .into_iter()
            .skip(usize::from(!in_pairs))
            .filter(|words| !words.is_empty());
        let words = own.map(String::as_str).collect::<Vec<_>>().join(", ");
        Ok(FoundCurve {
            name: format!("{} {}", sheet.name, if words.is_empty() { format!("Curve {number}") } else { words })
                .trim()
                .into(),
            headings: [first.heading.clone(), second.heading.clone()],
            time_first: first.says_time().or(second.says_time().map(|is_time| !is_time)),
            pairs: first.pairs(second),
        })
    };
    chosen.iter().zip(1..).map(curve).collect()
}

#[derive(Debug, Default, Serialize, Deserialize)]
pub struct Curves {
    pub found: Vec<FoundCurve>,
    /// Why a sheet gave none. It may hold the clearing curve, where only the melting curve was found.
    pub unread: Vec<String>,
}

/// Every curve in a table or a workbook.
pub fn curves_in(bytes: &[u8]) -> Result<Curves, String> {
    let mut curves = Curves::default();
    for sheet in read_numbers(bytes)?.iter().filter(|sheet| !sheet.rows.is_empty()) {
        match in_sheet(sheet) {
            Ok(found) => curves.found.extend(found),
            Err(fault) if sheet.name.is_empty() => curves.unread.push(fault),
            Err(fault) => curves.unread.push(format!("The sheet “{}” was not read. {fault}", sheet.name)),
        }
    }
    match (&curves.found[..], &curves.unread[..]) {
        ([], []) => Err("This file is empty.".into()),
        ([], faults) => Err(faults.join(" ")),
        _ => Ok(curves),
    }
}

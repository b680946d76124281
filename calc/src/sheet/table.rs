//! Finds the table on a sheet: its headings, on one row or several, and the rows under them.

use super::headings::{Role, heading_unit, recognise, squash};
use super::read::{HEADING_ROWS, Row, Sheet};

/// Under a heading such as "Arc duration", these mark the ordinary one of its columns.
const ORDINARY: [&str; 8] = ["full", "normal", "100", "fullcurrent", "atfullcurrent", "iarc", "atiarc", "value"];

pub(super) struct Table<'a> {
    pub sheet: &'a Sheet,
    /// Each column's heading, made of all its rows.
    pub headings: Vec<(usize, String)>,
    /// Titles, usually.
    pub above: &'a [Row],
    /// One to three rows.
    pub header: &'a [Row],
    pub rows: &'a [Row],
}

fn is_a_unit(text: &str) -> bool {
    let bare = text.trim_matches(['(', ')', '[', ']', ' ']);
    heading_unit(bare).is_some() || squash(bare).starts_with("cyc")
}

/// Whether the row gives the units of the columns, and no figure.
pub(super) fn gives_units(row: &Row) -> bool {
    let units = row.cells.iter().filter(|(_, cell)| cell.as_text().is_some_and(|text| text != "\"" && is_a_unit(text)));
    row.figures() == 0 && units.count() >= row.cells.len().min(2)
}

/// One heading of a column's parts, from the top down.
fn joined(parts: &[String]) -> String {
    let [upper @ .., last] = parts else { return String::new() };
    if upper.is_empty() {
        return last.clone();
    }
    // A unit goes to the end, from a part of its own or from the brackets of another.
    let (mut names, mut units) = (Vec::new(), Vec::new());
    for (position, part) in parts.iter().enumerate() {
        let (name, unit) = match part.rsplit_once(['(', '[']).filter(|(_, rest)| is_a_unit(rest)) {
            Some((name, rest)) => (name.trim(), Some(rest)),
            None if position > 0 && is_a_unit(part) => ("", Some(part.as_str())),
            None => (part.as_str(), None),
        };
        names.extend((!name.is_empty() && !ORDINARY.contains(&squash(name).as_str())).then_some(name));
        units.extend(unit.map(|unit| unit.trim_matches(['(', ')', '[', ']', ' '])));
    }
    // Two units that differ settle nothing.
    let unit = units.last().filter(|last| units.iter().all(|other| heading_unit(other) == heading_unit(last)));
    let with_unit = |name: &str| unit.map_or_else(|| name.to_owned(), |unit| format!("{name} ({unit})"));
    let whole = with_unit(&names.join(" "));
    // "Electrical data" over "Voltage" only groups its columns.
    let lowest = names.last().map(|name| with_unit(name)).filter(|_| recognise(&whole).is_none());
    lowest.filter(|lowest| recognise(lowest).is_some()).unwrap_or(whole)
}

fn headings(header: &[Row]) -> Vec<(usize, String)> {
    let mut columns: Vec<usize> = header.iter().flat_map(|row| &row.cells).map(|(column, _)| *column).collect();
    columns.sort_unstable();
    columns.dedup();
    let text = |row: &Row, column| Some(row.cell(column)?.shown().split_whitespace().collect::<Vec<_>>().join(" "));
    let heading = |column: usize| {
        let mut parts: Vec<String> = header.iter().filter_map(|row| text(row, column)).collect();
        parts.dedup();
        let own = joined(&parts);
        // A CSV has a merged heading over the first of its columns only.
        let group = (0..column).rev().find_map(|left| text(&header[0], left).map(|group| (left, group)));
        let group = group.filter(|(left, _)| {
            header[0].cell(column).is_none()
                && header.get(1).is_some_and(|row| (*left..=column).all(|at| row.cell(at).is_some()))
        });
        let grouped = group.map(|(_, group)| joined(&[vec![group], parts].concat()));
        let known = |heading: &str| recognise(heading).map(|found| found.unit.is_some());
        let is_other =
            |grouped: &str| recognise(grouped).map(|found| found.role) != recognise(&own).map(|found| found.role);
        (
            column,
            grouped
                .filter(|grouped| known(grouped) > known(&own) || (known(grouped).is_some() && is_other(grouped)))
                .unwrap_or(own),
        )
    };
    columns.into_iter().map(heading).collect()
}

/// How much the headings tell: the things that they name, and then how many of those have a unit.
fn worth(headings: &[(usize, String)]) -> (usize, usize) {
    let found: Vec<_> = headings.iter().filter_map(|(_, heading)| recognise(heading)).collect();
    let mut roles: Vec<Role> = found.iter().map(|own| own.role).collect();
    roles.sort_unstable();
    roles.dedup();
    (roles.len(), found.iter().filter(|own| own.unit.is_some()).count())
}

impl<'a> Table<'a> {
    /// `None` for a sheet with nothing on it.
    pub fn of(sheet: &'a Sheet) -> Option<Self> {
        let rows = &sheet.rows;
        let scores = rows.iter().take(HEADING_ROWS).map(Row::heading_score).enumerate();
        let (best, _) = scores.reduce(|best, next| if next.1 > best.1 { next } else { best })?;
        // "100%" and "85%" head columns.
        let may_head = |position: usize| {
            let is_a_figure = |(_, cell): &(usize, super::read::Cell)| cell.is_figure() && !cell.shown().ends_with('%');
            rows.get(position).is_some_and(|row| !row.cells.iter().any(is_a_figure))
        };
        let (mut start, mut end) = (best, best + 1);
        let worth_of = |start: usize, end: usize| worth(&headings(&rows[start..end]));
        while end - start < 3 && may_head(end) {
            let repeats = rows[end].cells.iter().any(|cell| rows[end - 1].cells.contains(cell));
            if !(gives_units(&rows[end]) || repeats || worth_of(start, end + 1) > worth_of(start, end)) {
                break;
            }
            end += 1;
        }
        if start > 0 && may_head(start - 1) && worth_of(start - 1, end) > worth_of(start, end) {
            start -= 1;
        }
        let (above, header) = rows[..end].split_at(start);
        Some(Self { sheet, headings: headings(header), above, header, rows: &rows[end..] })
    }

    /// How many different things its headings name.
    pub fn score(&self) -> usize {
        worth(&self.headings).0
    }

    /// Whether it has rows, under headings that a table of locations would have.
    pub fn holds_locations(&self) -> bool {
        let has_figures =
            self.headings.iter().filter_map(|(_, heading)| recognise(heading)).any(|own| own.role.unit().is_some());
        self.score() >= 2 && has_figures && !self.rows.is_empty()
    }

    /// The number of the row that a question about a heading points to.
    pub fn heading_row(&self) -> usize {
        self.header[0].number
    }

    /// The same for two tables whose headings are the same, in the same columns.
    pub fn signature(&self) -> String {
        let each: Vec<_> =
            self.headings.iter().map(|(column, heading)| format!("{column}:{}", heading.to_lowercase())).collect();
        crate::case::link::checksum(&each.join("\n"))
    }
}

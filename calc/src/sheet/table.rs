//! Finds the table on a sheet: its headings, on one row or several, and the rows under them.

use super::headings::{Role, heading_unit, recognise, squash, units_in, words_of};
use super::read::{HEADING_ROWS, Row, Sheet};

/// Under a heading such as "Arc duration", these mark the ordinary one of its columns.
const ORDINARY: [&str; 8] = ["full", "normal", "100", "fullcurrent", "atfullcurrent", "iarc", "atiarc", "value"];

/// A heading of these words over several columns only groups them.
#[rustfmt::skip]
const GROUPING: [&str; 25] = [
    "electrical", "data", "system", "bus", "equipment", "input", "inputs", "result", "results", "enclosure", "box",
    "fault", "arc", "flash", "hazard", "dimensions", "parameters", "general", "short", "circuit", "geometry",
    "information", "details", "and", "dc",
];
/// A heading with one of these makes the figures under it something other than the bus's own.
#[rustfmt::skip]
const QUALIFYING: [&str; 20] = [
    "relay", "trip", "delay", "device", "dev", "pd", "breaker", "ground", "earth", "neutral", "arcing", "upstream",
    "primary", "branch", "contribution", "motor", "maintenance", "minimum", "reduced", "single",
];

fn qualifies(text: &str) -> bool {
    let words = words_of(text);
    words.len() <= 4 && words.iter().any(|word| QUALIFYING.contains(&word.as_str()))
}

/// How many of the row's cells would head a column of figures.
pub(super) fn heads_figures(row: &Row) -> usize {
    row.cells.iter().filter_map(|(_, cell)| recognise(cell.as_text()?)).filter(|own| own.role.unit().is_some()).count()
}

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
    let Some((lowest, above)) = names.split_last().filter(|_| recognise(&whole).is_none()) else { return whole };
    let only_groups = above.iter().flat_map(|name| words_of(name)).all(|word| GROUPING.contains(&word.as_str()));
    let lowest = with_unit(lowest);
    if recognise(&lowest).is_some_and(|own| only_groups || own.role.unit().is_none()) { lowest } else { whole }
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
        let Some((_, group)) = group else { return (column, own) };
        let (is_qualified, has_unit) = (qualifies(&group), !units_in(&group).is_empty());
        let grouped = joined(&[vec![group], parts].concat());
        let [as_grouped, alone] =
            [&grouped, &own].map(|heading| recognise(heading).map(|own| (own.role, own.unit.is_some())));
        let wants_unit = has_unit && alone.is_none_or(|(role, has_own)| role.unit().is_some() && !has_own);
        (
            column,
            if is_qualified || wants_unit || (as_grouped.is_some() && as_grouped != alone) { grouped } else { own },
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
        let (start, mut end) = (best, best + 1);
        let worth_of = |start: usize, end: usize| worth(&headings(&rows[start..end]));
        while end - start < 3 && may_head(end) {
            let repeats = rows[end].cells.iter().any(|cell| rows[end - 1].cells.contains(cell));
            let has_headings = heads_figures(&rows[end]) > 0 && rows[end].cells.len() > 1;
            if !(gives_units(&rows[end]) || repeats || has_headings || worth_of(start, end + 1) > worth_of(start, end))
            {
                break;
            }
            end += 1;
        }
        // A title starts at the left edge, and a group's heading over its own columns.
        let groups = |row: &Row| {
            let mut inner = row.cells.iter().filter(|(_, cell)| Some(cell) != row.cell(rows[start].cells[0].0));
            row.number + 1 == rows[start].number && inner.any(|(_, cell)| qualifies(&cell.text()))
        };
        let goes_up = start > 0
            && may_head(start - 1)
            && (groups(&rows[start - 1]) || worth_of(start - 1, end) > worth_of(start, end));
        let (above, header) = rows[..end].split_at(start - usize::from(goes_up));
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

    /// In a text file, the number of columns that its headings have.
    pub fn fields(&self) -> usize {
        self.header.iter().map(|row| row.fields).max().unwrap_or(0)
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

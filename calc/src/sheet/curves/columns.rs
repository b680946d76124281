//! A sheet of curves as columns of numbers, each under its heading.

use super::rows::{close_up, count_headings, count_trailer, joined};
use crate::quantity::digits::plain;
use crate::quantity::typed::{Mark, Unreadable, mark_shared_by};
use crate::quantity::units::Unit;
use crate::sheet::read::{Cell, Row, Sheet, used_columns};

/// Two blocks that share less than this ratio of their range are parts of one line.
const OVERLAP: f64 = 1.1;

pub(super) struct Column {
    /// From 1.
    pub number: usize,
    /// The cells above its numbers, a line each, without the titles.
    pub heading: String,
    /// For each row of points.
    values: Vec<Option<f64>>,
    /// What is wrong with the first of its cells that no curve could have. It costs only the curves of this column.
    pub fault: Option<String>,
    /// The first of its cells that would be a thousand times greater with the other decimal mark.
    pub doubt: Option<String>,
}

pub(super) struct Columns {
    pub title: String,
    /// Those that have numbers.
    pub all: Vec<Column>,
    /// The rows above and below the points.
    pub passed_over: Vec<String>,
    /// The numbers of the columns that have words beside the points.
    pub of_words: Vec<usize>,
    /// The number of each row of points.
    pub rows: Vec<usize>,
}

fn number(cell: &Cell, mark: Option<Mark>) -> Result<f64, String> {
    cell.number(Some(Unit::NONE), Unit::NONE, mark).map_err(|why| match why {
        Unreadable::Ambiguous(_) => {
            cell.explain(&why) + " Write the numbers without separators for thousands, or one with a fourth decimal."
        }
        _ => cell.explain(&why),
    })
}

impl Column {
    fn read(index: usize, heading: String, rows: &[Row], mark: Option<Mark>, has_commas: bool) -> Self {
        let mut column = Self { number: index + 1, heading, values: Vec::new(), fault: None, doubt: None };
        for row in rows {
            let place = || format!("Row {}, column {}", row.number, index + 1);
            let read = row.cell(index).map(|cell| (cell, number(cell, mark)));
            let fault = match &read {
                Some((_, Err(cause))) => Some(format!("{}: {cause}", place())),
                Some((_, Ok(value))) if *value <= 0.0 => Some(not_above_zero(row, &place(), mark)),
                _ => None,
            };
            column.fault = column.fault.or(fault);
            if let Some((cell, Ok(value))) = read.as_ref().filter(|_| !has_commas)
                && let Err(Unreadable::Ambiguous([grouped, _])) = cell.number(Some(Unit::NONE), Unit::NONE, None)
                && *value != grouped
            {
                let (text, value, grouped) = (cell.text(), plain(*value), plain(grouped));
                column
                    .doubt
                    .get_or_insert_with(|| format!("{}: “{text}” is read as {value}, and not as {grouped}.", place()));
            }
            column.values.push(read.and_then(|(_, value)| value.ok()).filter(|&value| value > 0.0));
        }
        column
    }

    pub fn pairs(&self, other: &Self) -> Vec<[f64; 2]> {
        self.values.iter().zip(&other.values).filter_map(|(&own, &other)| Some([own?, other?])).collect()
    }

    /// Whether the other falls as this one rises, as a time does with its current.
    pub fn opposes(&self, other: &Self) -> bool {
        let pairs = self.pairs(other);
        let by_first = |a: &&[f64; 2], b: &&[f64; 2]| a[0].total_cmp(&b[0]);
        pairs.iter().min_by(by_first).zip(pairs.iter().max_by(by_first)).is_some_and(|(low, high)| high[1] < low[1])
    }
}

fn not_above_zero(row: &Row, place: &str, mark: Option<Mark>) -> String {
    match row.cells.iter().all(|(_, cell)| number(cell, mark) == Ok(0.0)) {
        true => format!("Row {} is a row of zeros, which is no point of a curve. Remove it.", row.number),
        false => format!(
            "{place}: a current or a time has to be above 0. If there is no point here, leave both cells empty."
        ),
    }
}

/// Where commas part the cells, "1,000" falls into two, and every column after it is wrong.
fn require_whole_numbers(rows: &[Row]) -> Result<(), String> {
    let is_a_group =
        |text: &str| text.len() == 3 && text.starts_with('0') && text.bytes().all(|own| own.is_ascii_digit());
    let is_split = |row: &&Row| row.cells.iter().skip(1).any(|(_, cell)| cell.as_text().is_some_and(is_a_group));
    match rows.iter().find(is_split) {
        Some(row) => Err(format!(
            "Row {} seems to have a comma for thousands, which parts its number in two. Remove those commas.",
            row.number
        )),
        None => Ok(()),
    }
}

fn quoted(row: &Row, taken_for: &str) -> String {
    let words: String = joined(row.cells.iter().map(|(_, cell)| cell), ", ").chars().take(60).collect();
    format!("Row {} ({taken_for}): {words}", row.number)
}

impl Columns {
    pub fn of(mut sheet: Sheet) -> Result<Self, String> {
        let count = count_headings(&sheet.rows);
        let trailer = sheet.rows.split_off(sheet.rows.len() - count_trailer(&sheet.rows[count..]));
        if sheet.delimiter == Some(b' ') {
            close_up(&mut sheet.rows, count)?;
        }
        let (above, rows) = sheet.rows.split_at(count);
        let texts = rows.iter().flat_map(|row| &row.cells).filter_map(|(_, cell)| cell.as_text());
        let has_commas = sheet.delimiter == Some(b',');
        if has_commas {
            require_whole_numbers(rows)?;
        }
        let mark = mark_shared_by(texts, has_commas);
        let is_of_numbers = |&index: &usize| {
            let cells = || rows.iter().filter_map(|row| row.cell(index));
            // A lone "100 A" is a label. A column of such figures has numbers, with a fault.
            cells().any(|cell| number(cell, Some(Mark::Point)).is_ok() || number(cell, Some(Mark::Comma)).is_ok())
                || cells().filter(|cell| cell.is_figure() || cell.is_broken()).count() > 1
        };
        let (used, of_words): (Vec<usize>, Vec<usize>) = used_columns(rows.iter()).into_iter().partition(is_of_numbers);
        let is_title = |row: &&Row| matches!(row.cells[..], [(column, _)] if used.first() >= Some(&column));
        let (titles, headings): (Vec<&Row>, Vec<&Row>) = above.iter().partition(is_title);
        let heading = |index: usize| joined(headings.iter().filter_map(|row| row.cell(index)), "\n");

        let mut passed_over: Vec<String> = above.iter().map(|row| quoted(row, "heading")).collect();
        passed_over.extend(trailer.iter().map(|row| quoted(row, "after the last point")));
        Ok(Self {
            title: joined(titles.iter().flat_map(|row| &row.cells).map(|(_, cell)| cell), " "),
            all: used.iter().map(|&index| Column::read(index, heading(index), rows, mark, has_commas)).collect(),
            passed_over,
            of_words: of_words.iter().map(|index| index + 1).collect(),
            rows: rows.iter().map(|row| row.number).collect(),
        })
    }

    /// The numbers of the rows in which `own` has no number and `other` has one.
    fn gaps(&self, own: &Column, other: &Column) -> Vec<usize> {
        self.rows_where(|at| own.values[at].is_none() && other.values[at].is_some())
    }

    /// The numbers of the rows in which both have one.
    pub fn rows_of(&self, first: &Column, second: &Column) -> Vec<usize> {
        self.rows_where(|at| first.values[at].is_some() && second.values[at].is_some())
    }

    fn rows_where(&self, holds: impl Fn(usize) -> bool) -> Vec<usize> {
        (0..self.rows.len()).filter(|&at| holds(at)).map(|at| self.rows[at]).collect()
    }

    pub fn require_beside(&self, own: &Column, other: &Column) -> Result<(), String> {
        match self.gaps(own, other).first() {
            Some(row) => Err(format!(
                "Row {row}, column {}: it is empty, and a point needs both numbers. Fill it in, or remove the point.",
                own.number
            )),
            None => Ok(()),
        }
    }

    /// Refuses a second curve under the first, after an empty row. As one line, the two would end on the faster.
    pub fn require_one_block(&self, column: &Column) -> Result<(), String> {
        let spacing = self.rows.windows(2).map(|pair| pair[1] - pair[0]).min();
        let (mut start, mut so_far) = (0, None::<[f64; 2]>);
        for block in self.rows.chunk_by(|above, below| Some(below - above) == spacing) {
            let values = column.values[start..start + block.len()].iter().flatten().map(|&value| [value; 2]);
            let widen = |a: [f64; 2], b: [f64; 2]| [a[0].min(b[0]), a[1].max(b[1])];
            let own = values.reduce(widen);
            if own.zip(so_far).is_some_and(|(a, b)| a[0].max(b[0]) * OVERLAP < a[1].min(b[1])) {
                return Err(format!(
                    "Row {} seems to begin another curve. Give it its own columns or, if the two are one outline, \
                     remove the empty row.",
                    block[0]
                ));
            }
            (start, so_far) = (start + block.len(), own.into_iter().chain(so_far).reduce(widen));
        }
        Ok(())
    }
}

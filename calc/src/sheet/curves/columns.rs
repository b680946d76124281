//! A sheet of curves as columns of numbers, each under its heading.

use crate::quantity::typed::{Mark, Unreadable, mark_shared_by};
use crate::quantity::units::Unit;
use crate::sheet::read::{Cell, Row, Sheet, used_columns};

const MOST_HEADING_ROWS: usize = 12;
/// Two blocks that share less than this ratio of their range are parts of one line.
const OVERLAP: f64 = 1.1;

pub(super) struct Column {
    /// From 1.
    pub number: usize,
    /// The cells above its numbers, a line each, without the titles.
    pub heading: String,
    /// For each row under the headings.
    values: Vec<Option<f64>>,
}

pub(super) struct Columns {
    pub title: String,
    pub all: Vec<Column>,
    /// The number of each row under the headings.
    rows: Vec<usize>,
}

impl Column {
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

fn number(cell: &Cell, mark: Option<Mark>) -> Result<f64, String> {
    cell.number(Some(Unit::NONE), Unit::NONE, mark).map_err(|why| match why {
        Unreadable::Ambiguous(_) => {
            cell.explain(&why) + " Write the numbers without separators for thousands, or one with a fourth decimal."
        }
        _ => cell.explain(&why),
    })
}

fn is_in(unit: Unit, cell: &Cell) -> bool {
    cell.number(Some(Unit::NONE), unit, Some(Mark::Point)).is_ok()
}

fn has_words(row: &Row) -> bool {
    let is_word = |text: &str| text.chars().any(|c| c.is_alphabetic() && !"eE".contains(c));
    row.cells.iter().any(|(_, cell)| matches!(cell, Cell::Text(text) if is_word(text)))
}

/// A point with a unit or a remark is a fault, and must not pass for a heading: its corner would be cut.
fn count_headings(rows: &[Row]) -> usize {
    let has = |unit, row: &Row| row.cells.iter().any(|(_, cell)| is_in(unit, cell));
    let is_heading = |&(index, row): &(usize, &Row)| {
        let starts_with = |unit| row.cells.first().is_some_and(|(_, cell)| is_in(unit, cell));
        let is_under_headings = rows[..index].iter().any(|above| above.cells.len() > 1 && has_words(above));
        // A row of bare ratings may stand over a row of headings. It has fewer cells than that.
        let is_over_headings = (rows.get(index + 1))
            .is_some_and(|next| has_words(next) && !has(Unit::NONE, next) && next.cells.len() > row.cells.len());
        let is_a_point = (is_under_headings && has(Unit::NONE, row))
            || (starts_with(Unit::NONE) && !is_over_headings)
            || (starts_with(Unit::A) && has(Unit::S, row))
            || (starts_with(Unit::S) && has(Unit::A, row));
        (has_words(row) || is_over_headings) && !is_a_point
    };
    rows.iter().enumerate().take(MOST_HEADING_ROWS).take_while(is_heading).count()
}

/// Where spaces part the cells, a cell's place in its row says nothing of its column. So no row may lack one.
fn close_up(rows: &mut [Row], headings: usize) -> Result<(), String> {
    let width = rows.get(headings).map_or(0, |row| row.cells.len());
    for (index, row) in rows.iter_mut().enumerate() {
        if row.cells.len() == width {
            row.cells.iter_mut().enumerate().for_each(|(place, (column, _))| *column = place);
        } else if index < headings {
            row.cells = vec![(0, Cell::Text(joined(row.cells.iter().map(|(_, cell)| cell), " ")))];
        } else {
            return Err(format!(
                "Row {} has another count of numbers than the first. Part them with commas or tabs.",
                row.number
            ));
        }
    }
    Ok(())
}

fn joined<'a>(cells: impl Iterator<Item = &'a Cell>, between: &str) -> String {
    cells.map(Cell::text).collect::<Vec<_>>().join(between)
}

impl Columns {
    pub fn of(mut sheet: Sheet) -> Result<Self, String> {
        let count = count_headings(&sheet.rows);
        if sheet.delimiter == Some(b' ') {
            close_up(&mut sheet.rows, count)?;
        }
        let (above, rows) = sheet.rows.split_at(count);
        let texts = rows.iter().flat_map(|row| &row.cells).filter_map(|(_, cell)| cell.as_text());
        let mark = mark_shared_by(texts, sheet.delimiter == Some(b','));
        let used = used_columns(rows.iter());
        let is_title = |row: &&Row| matches!(row.cells[..], [(column, _)] if used.first() >= Some(&column));
        let (titles, headings): (Vec<&Row>, Vec<&Row>) = above.iter().partition(is_title);
        let column = |&index: &usize| {
            let read = |row: &Row| {
                let value = row.cell(index).map(|cell| number(cell, mark)).transpose();
                value.map_err(|cause| format!("Row {}, column {}: {cause}", row.number, index + 1))
            };
            let heading = joined(headings.iter().filter_map(|row| row.cell(index)), "\n");
            Ok(Column { number: index + 1, heading, values: rows.iter().map(read).collect::<Result<_, String>>()? })
        };
        Ok(Self {
            title: joined(titles.iter().flat_map(|row| &row.cells).map(|(_, cell)| cell), " "),
            all: used.iter().map(column).collect::<Result<_, String>>()?,
            rows: rows.iter().map(|row| row.number).collect(),
        })
    }

    /// Refuses a row where `other` has a number and `own` has none.
    pub fn require_beside(&self, own: &Column, other: &Column) -> Result<(), String> {
        match own.values.iter().zip(&other.values).position(|(own, other)| own.is_none() && other.is_some()) {
            Some(gap) => Err(format!(
                "Row {}, column {}: it is empty, and a point needs both numbers. Fill it in, or remove the point.",
                self.rows[gap], own.number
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

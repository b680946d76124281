//! Which rows of a sheet of curves are points, and which are headings above them or a trailer below.

use crate::quantity::typed::Mark;
use crate::quantity::units::Unit;
use crate::sheet::read::{Cell, Row, used_columns};

const MOST_HEADING_ROWS: usize = 12;

fn is_in(unit: Unit, cell: &Cell) -> bool {
    cell.number(Some(Unit::NONE), unit, Some(Mark::Point)).is_ok()
}

fn has(unit: Unit, row: &Row) -> bool {
    row.cells.iter().any(|(_, cell)| is_in(unit, cell))
}

fn has_words(row: &Row) -> bool {
    let is_word = |text: &str| text.chars().any(|c| c.is_alphabetic() && !"eE".contains(c));
    row.cells.iter().any(|(_, cell)| matches!(cell, Cell::Text(text) if is_word(text)))
}

pub(super) fn joined<'a>(cells: impl Iterator<Item = &'a Cell>, between: &str) -> String {
    cells.map(Cell::text).collect::<Vec<_>>().join(between)
}

/// Whether a row's words stand in columns of their own, and it has only numbers over the numbers below it.
fn is_a_labeled_point(row: &Row, below: &[Row]) -> bool {
    let points: Vec<&Row> = below.iter().filter(|own| own.figures() >= 2).collect();
    let has_numbers =
        |&column: &usize| points.iter().any(|own| own.cell(column).is_some_and(|cell| is_in(Unit::NONE, cell)));
    let over_numbers: Vec<Option<&Cell>> =
        used_columns(points.iter().copied()).into_iter().filter(has_numbers).map(|column| row.cell(column)).collect();
    let is_over_headings = below.first().is_some_and(|next| has_words(next) && !has(Unit::NONE, next));
    over_numbers.len() >= 2
        && over_numbers.iter().all(|cell| cell.is_some_and(|own| is_in(Unit::NONE, own)))
        && !is_over_headings
}

/// A point with a unit or a remark must not pass for a heading: its corner would be cut.
pub(super) fn count_headings(rows: &[Row]) -> usize {
    let is_heading = |&(index, row): &(usize, &Row)| {
        let starts_with = |unit| row.cells.first().is_some_and(|(_, cell)| is_in(unit, cell));
        let is_under_headings = rows[..index].iter().any(|above| above.cells.len() > 1 && has_words(above));
        // A row of bare ratings may stand over a row of headings. It has fewer cells than that.
        let is_over_headings = (rows.get(index + 1))
            .is_some_and(|next| has_words(next) && !has(Unit::NONE, next) && next.cells.len() > row.cells.len());
        let is_a_point = (is_under_headings && has(Unit::NONE, row))
            || (starts_with(Unit::NONE) && !is_over_headings)
            || (starts_with(Unit::A) && has(Unit::S, row))
            || (starts_with(Unit::S) && has(Unit::A, row))
            || is_a_labeled_point(row, &rows[index + 1..]);
        (has_words(row) || is_over_headings) && !is_a_point
    };
    rows.iter().enumerate().take(MOST_HEADING_ROWS).take_while(is_heading).count()
}

/// The rows of words under the last point, such as "END". One that could be a point with a fault is not among them.
pub(super) fn count_trailer(rows: &[Row]) -> usize {
    let is_words = |row: &&Row| {
        let starts_with_a_figure = row.cells.first().is_some_and(|(_, cell)| cell.is_figure());
        has_words(row)
            && !starts_with_a_figure
            && row.figures() < 2
            && !row.cells.iter().any(|(_, cell)| cell.is_broken())
    };
    rows.iter().rev().take_while(is_words).count()
}

/// Where spaces part the cells, a cell's place in its row says nothing of its column. So no row may lack one.
pub(super) fn close_up(rows: &mut [Row], headings: usize) -> Result<(), String> {
    let width = rows.get(headings).map_or(0, |row| row.cells.len());
    for (index, row) in rows.iter_mut().enumerate() {
        let is_quoted = index < headings && row.cells.first().is_some_and(|(_, cell)| cell.text().starts_with('\''));
        if row.cells.len() == width && !is_quoted {
            row.cells.iter_mut().enumerate().for_each(|(place, (column, _))| *column = place);
        } else if index < headings {
            row.cells = vec![(0, Cell::Text(joined(row.cells.iter().map(|(_, cell)| cell), " ")))];
        } else {
            return Err(format!(
                "Row {} has {} where the first point has {width}. Fill it in, or separate the columns with commas or tabs.",
                row.number,
                if row.cells.len() == 1 { "one entry".into() } else { format!("{} entries", row.cells.len()) },
            ));
        }
    }
    Ok(())
}

//! A table that holds numbers only, under a row of headings or none.

use serde::{Deserialize, Serialize};

use super::headings::units_in;
use super::read::{Cell, Row, read_numbers, used_columns};
use crate::quantity::typed::mark_shared_by;
use crate::quantity::units::{Dimension, Unit};
use crate::study::MOST_ROWS;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Numbers {
    pub columns: Vec<Vec<f64>>,
    /// The number of each row in the file.
    pub rows: Vec<usize>,
    /// All that stands over each column.
    headings: Vec<String>,
}

impl Numbers {
    /// The unit of this kind that a column's heading names.
    pub fn unit(&self, column: usize, dimension: Dimension) -> Option<Unit> {
        units_in(self.headings.get(column)?).into_iter().find(|unit| unit.dimension == dimension)
    }
}

/// From the first sheet that has anything on it.
///
/// # Errors
/// Names the first cell that is empty or is not a number.
pub fn numbers_in(bytes: &[u8]) -> Result<Numbers, String> {
    let sheets = read_numbers(bytes)?;
    let sheet = sheets.iter().find(|sheet| !sheet.rows.is_empty() && !sheet.is_hidden).ok_or("This file is empty.")?;
    let start = sheet.rows.iter().position(|row| row.figures() == row.cells.len() && row.figures() > 1);
    let (above, rows) = sheet
        .rows
        .split_at(start.ok_or("This file is not numbers: it needs a column of times, and then the currents.")?);
    if rows.len() > MOST_ROWS {
        return Err(
            "This has more than 50,000 rows, which is the limit. Keep the arc alone, or fewer samples of it.".into()
        );
    }
    // A row with a figure is a sample, so one that comes before the first whole row is faulty.
    let faulty = above.iter().filter(|row| row.cells.len() == rows[0].cells.len() && row.cells[0].1.is_figure());
    let rows: Vec<&Row> = faulty.chain(rows).collect();
    let texts = rows.iter().flat_map(|row| &row.cells).filter_map(|(_, cell)| cell.as_text());
    let mark = mark_shared_by(texts, sheet.delimiter == Some(b','));
    let used = used_columns(rows.iter().copied());
    let number = |row: &Row, column: usize| {
        let read = |cell: &Cell| cell.number(Some(Unit::NONE), Unit::NONE, mark).map_err(|why| cell.explain(&why));
        let value = row.cell(column).map_or(Err("it is empty.".into()), read);
        value.map_err(|cause| format!("Row {}, column {}: {cause}", row.number, column + 1))
    };
    let heading = |&column: &usize| {
        let parts = above.iter().filter_map(|row| row.cell(column)).map(Cell::text);
        parts
            .map(|part| if part.contains(['(', '[']) { part } else { format!("({part})") })
            .collect::<Vec<_>>()
            .join(" ")
    };
    Ok(Numbers {
        columns: used
            .iter()
            .map(|&column| rows.iter().map(|row| number(row, column)).collect())
            .collect::<Result<_, _>>()?,
        rows: rows.iter().map(|row| row.number).collect(),
        headings: used.iter().map(heading).collect(),
    })
}

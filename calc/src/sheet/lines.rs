//! What each row under the headings is: a scenario, a title, a total, or the headings again.

use super::headings::{Role, recognise, words_of};
use super::read::{Cell, Row};
use super::table::{Table, gives_units};

const SUMS: [&str; 10] = ["total", "totals", "subtotal", "sum", "grand", "average", "max", "maximum", "min", "minimum"];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Line {
    Scenario,
    /// Words alone, in one cell: a section's title, a footnote, or a name over the rows that belong to it.
    Title,
    Total,
    /// As at the top of each page of a printed report.
    HeadingsAgain,
}

impl Table<'_> {
    /// Each row with its kind.
    ///
    /// # Errors
    /// If another table starts among them, since its columns or units would be taken for this one's.
    pub fn lines(&self) -> Result<Vec<(Line, &Row)>, String> {
        let of_role = |wanted: &[Role]| -> Vec<usize> {
            let is_wanted = |heading: &str| recognise(heading).is_some_and(|own| wanted.contains(&own.role));
            self.headings.iter().filter(|(_, heading)| is_wanted(heading)).map(|(column, _)| *column).collect()
        };
        let (describing, voltage) =
            (of_role(&[Role::Electrodes, Role::Class, Role::Number]), of_role(&[Role::Voltage]));
        let is_total = |row: &Row| {
            let has_any = |columns: &[usize]| columns.iter().any(|&column| row.cell(column).is_some());
            let words = row.cells.iter().find_map(|(_, cell)| cell.as_text()).filter(|_| !has_any(&describing));
            let words = words.map(words_of).unwrap_or_default();
            let is_a_sum = |word: &String| SUMS.contains(&word.as_str());
            // "Total Foods, main" may be a board, and "Maximum" a scenario. Neither goes without a voltage.
            let is_plain = words.iter().all(is_a_sum) && words.iter().any(|word| word.contains("total"));
            is_plain
                || (words.first().is_some_and(is_a_sum)
                    && !has_any(&voltage)
                    && row.cells[0].1.as_text().is_some()
                    && row.cells[0].0 == self.headings[0].0)
        };
        let kind = |row: &Row| {
            let (first, has_figures) = (&row.cells[0].1, row.cells.iter().any(|(_, cell)| cell.is_figure()));
            Ok(match () {
                () if is_total(row) => Line::Total,
                () if has_figures => Line::Scenario,
                () if self.header.iter().any(|own| own.cells == row.cells) => Line::HeadingsAgain,
                () if *first != Cell::Uncalculated && row.cells.iter().all(|(_, cell)| cell == first) => Line::Title,
                () if self.heads_columns(row) || gives_units(row) => {
                    let row = row.number;
                    return Err(format!(
                        "Row {row} has other headings or units, so a second table starts there. Move it to a sheet or \
                         a file of its own."
                    ));
                }
                () => Line::Scenario,
            })
        };
        self.rows.iter().map(|row| Ok((kind(row)?, row))).collect()
    }

    fn heads_columns(&self, row: &Row) -> bool {
        let found = row.cells.iter().filter_map(|(_, cell)| recognise(cell.as_text()?));
        found.filter(|own| own.role.unit().is_some()).count() >= 2
    }
}

/// Whether the cell stands for the one above it.
pub(super) fn is_ditto(cell: &Cell) -> bool {
    let marks = ["\"", "''", "”", "“", "″", "〃", ",,", "-\"-", "ditto", "do.", "as above", "same as above"];
    cell.as_text().is_some_and(|text| marks.iter().any(|mark| mark.eq_ignore_ascii_case(text)))
}

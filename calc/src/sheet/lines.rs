//! What each row under the headings is: a scenario, a title, a total, or the headings again.

use super::headings::{Role, recognise, words_of};
use super::read::{Cell, Row};
use super::table::{Table, gives_units, heads_figures};

const SUMS: [&str; 6] = ["total", "totals", "subtotal", "sum", "grand", "average"];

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
        let describing = of_role(&[Role::Electrodes, Role::Class, Role::Number]);
        let [voltage, scenario] = [Role::Voltage, Role::Scenario].map(|role| of_role(&[role]));
        let is_total = |row: &Row| {
            let has_any = |columns: &[usize]| columns.iter().any(|&column| row.cell(column).is_some());
            let Some((column, words)) = row.cells.iter().find_map(|(column, cell)| Some((column, cell.as_text()?)))
            else {
                return false;
            };
            if has_any(&describing) {
                return false;
            }
            let (words, is_a_sum) = (words_of(words), |word: &String| SUMS.contains(&word.as_str()));
            // "Total Foods, main" may be a board, which has a voltage, and "Total generation" a scenario.
            let could_be_a_name = has_any(&voltage) || scenario.contains(column);
            words.first().is_some_and(is_a_sum) && (words.iter().all(is_a_sum) || !could_be_a_name)
        };
        let kind = |row: &Row| {
            let (first, has_figures) = (&row.cells[0].1, row.cells.iter().any(|(_, cell)| cell.is_figure()));
            Ok(match () {
                () if is_total(row) => Line::Total,
                () if has_figures => Line::Scenario,
                () if self.header.iter().any(|own| own.cells == row.cells) => Line::HeadingsAgain,
                () if *first != Cell::Uncalculated && row.cells.iter().all(|(_, cell)| cell == first) => Line::Title,
                () if heads_figures(row) >= 2 || gives_units(row) => {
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
}

/// Whether the cell stands for the one above it.
pub(super) fn is_ditto(cell: &Cell) -> bool {
    let marks = ["\"", "''", "”", "“", "″", "〃", ",,", "-\"-", "ditto", "do.", "as above", "same as above"];
    cell.as_text().is_some_and(|text| marks.iter().any(|mark| mark.eq_ignore_ascii_case(text)))
}

//! Makes a study of a table of locations, or of several with the same headings.

use super::answers::{Answers, Question, Topic};
use super::columns::{self, Column, of_role, read_columns, settle_mark};
use super::gather::{Gatherer, Sheets};
use super::headings::Role;
use super::import::{Import, Preview};
use super::lines::Line;
use super::read::Row;
use super::remarks::{CellProblem, Place};
use super::row::Reading;
use super::suspects::{self, Suspect};
use super::table::Table;
use crate::study::{MOST_ROWS, Study, too_many_rows};

const ROWS_TO_A_REPORT: usize = 2000;

/// Whether to take the table's own energies as they stand. It is asked only of a table that has some.
fn finished_question(columns: &[Column], rows: &[&Row], answers: &Answers) -> Option<Question> {
    let has = |role| of_role(columns, role).is_some();
    let may_have = |kind| columns.iter().any(|column| column.suspect(rows) == Some(kind));
    let (has_current, has_time) = (has(Role::Bolted), has(Role::Duration) || has(Role::TripTime));
    let (evident, message) = match () {
        () if !has(Role::TheirEnergy) || has(Role::Other) => return None,
        () if has_current && has_time => {
            (Some("no"), "The table has another program’s results, and the inputs to check them.")
        }
        () if has_current || has_time || may_have(Suspect::Current) => (
            None,
            "The table has energies, but not both a fault current and a time that ArcStep knows. Are its results to be \
             taken as they stand?",
        ),
        () => (Some("yes"), "The table has finished results, and nothing to calculate them from. Labels will say so."),
    };
    let options =
        [("no", "Calculate, and show theirs beside ours"), ("yes", "Take them as they stand, with no calculation")];
    let answer = answers.to(&Topic::Finished).or(evident.map(str::to_owned));
    Some(Question {
        topic: Topic::Finished,
        label: "The table’s own results".into(),
        message: message.into(),
        options: options.map(|(key, label)| (key.into(), label.into())).into(),
        is_open: answer.is_none(),
        answer,
    })
}

/// What is to be said of the columns, though nothing is asked.
fn notices(table: &Table, columns: &[Column], is_an_export: bool) -> Vec<CellProblem> {
    let listed = |wanted: &dyn Fn(&Column) -> bool, words: &str| {
        let name = |column: &Column| {
            format!("{} ({})", column.letter, if column.heading.is_empty() { "no heading" } else { &column.heading })
        };
        let names: Vec<String> =
            columns.iter().filter(|column| wanted(column) && !column.sample.is_empty()).map(name).collect();
        (!names.is_empty()).then(|| format!("{words}: {}.", names.join(", ")))
    };
    let is_our_result = |column: &Column| is_an_export && suspects::is_our_result(&column.heading);
    let is_hidden = |column: &Column| table.sheet.hidden_columns.contains(&column.index);
    let all = [
        listed(
            &|own| own.role == Role::Ignored && own.question.is_none() && !is_our_result(own),
            "Columns that are not used",
        ),
        listed(&|own| own.role != Role::Ignored && is_hidden(own), "Columns that are hidden in the sheet, and used"),
        of_role(columns, Role::Name)
            .is_none()
            .then(|| "No column was recognised as “Name”, so locations are named by their rows.".into()),
    ];
    all.into_iter().flatten().map(CellProblem::of_file).collect()
}

/// `tables` are at least one, and all have the same headings.
pub(super) fn read(
    tables: &[&Table],
    sheets: Sheets,
    answers: &Answers,
    progress: &dyn Fn(f64),
) -> Result<Import, String> {
    let first = tables[0];
    if tables.iter().map(|table| table.rows.len()).sum::<usize>() > MOST_ROWS {
        return Err(too_many_rows());
    }
    if first.score() < 2 && first.headings.len() < 3 {
        return Err("No table was found. It needs a row of headings, such as Name, Voltage (kV) and Bolted fault \
                    current (kA)."
            .into());
    }
    if tables.iter().any(|table| table.sheet.is_too_wide) {
        return Err("This table has cells beyond its 256th column, which is the limit.".into());
    }
    first.sheet.require_whole(&first.header[0], first.rows)?;
    let lines = tables.iter().map(|table| table.lines()).collect::<Result<Vec<_>, _>>()?;
    let rows: Vec<&Row> =
        lines.iter().flatten().filter(|(line, _)| *line == Line::Scenario).map(|(_, row)| *row).collect();
    if rows.is_empty() {
        return Err("The table has headings, but no row with figures.".into());
    }

    let mut columns = read_columns(first, &rows, answers);
    let mut questions = Vec::from_iter(finished_question(&columns, &rows, answers));
    let finished = questions.iter().any(|question| question.answer.as_deref() == Some("yes"));
    columns::ask(&mut columns, &rows, answers, finished);
    let mark = answers.decimal_mark.or_else(|| settle_mark(first.sheet.delimiter, &rows, &columns));
    let is_an_export = [Role::Number, Role::Other].iter().all(|&role| of_role(&columns, role).is_some());
    let mut notices = notices(first, &columns, is_an_export);

    let at_headings = Place { sheet: None, row: first.heading_row() };
    let mut problems: Vec<CellProblem> = (questions.iter().filter(|question| question.is_open))
        .map(|question| CellProblem::of_file(question.message.clone()))
        .chain(
            columns
                .iter()
                .filter_map(|column| Some(CellProblem::at(at_headings, Some(column), column.question.as_ref()?))),
        )
        .collect();
    // While a column is in doubt there is no study, because its numbers might be the wrong ones.
    let (mut study, mut needs_mark) = (None, false);
    if problems.is_empty() {
        let reading = Reading { columns: &columns, answers, mark, finished, is_an_export };
        let (mut gatherer, mut done) = (Gatherer::new(&reading, sheets), 0);
        for (table, lines) in tables.iter().zip(&lines) {
            gatherer.add_table(table, lines, &mut || {
                if done % ROWS_TO_A_REPORT == 0 {
                    progress(done as f64 / rows.len().max(done) as f64);
                }
                done += 1;
            });
        }
        let study = study.insert(Study::default());
        study.locations = gatherer.take_locations();
        study.number_locations();
        questions.append(&mut gatherer.remarks.questions(&columns, answers));
        notices.splice(0..0, gatherer.remarks.notices());
        (problems, needs_mark) = (gatherer.remarks.problems, gatherer.needs_mark);
    }
    let ok = study.is_some() && !needs_mark && questions.iter().all(|question| !question.is_open);
    let (sheet, signature) = (first.sheet.name.clone(), first.signature());
    let preview =
        Preview { sheet, columns, decimal_mark: mark, needs_mark, questions, signature, ..Preview::default() };
    Ok(Import { ok, study, problems, notices, preview: Some(preview) })
}

//! Finds the table in a file, and makes a study of the rows.

use std::collections::HashMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::columns::{Answers, Column, read_columns, settle_mark};
use super::headings::{Role, recognise};
use super::read::{Cell, HEADING_ROWS, Row, Sheet, read};
use super::row::RowReader;
use super::{export::OF_THE_PLANT, schedule};
use crate::case::Inputs;
use crate::case::calculate::evaluate;
use crate::input::{Choice, Input};
use crate::quantity::typed::Mark;
use crate::study::{Location, MOST_ROWS, Scenario, Study, too_many_rows};

#[derive(Debug, Serialize, Deserialize)]
pub struct Import {
    /// False if the file was refused, or a question about it is still open.
    pub ok: bool,
    pub study: Option<Study>,
    pub problems: Vec<CellProblem>,
    pub preview: Option<Preview>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct CellProblem {
    pub row: Option<usize>,
    /// The column's heading.
    pub column: Option<String>,
    pub message: String,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Preview {
    pub sheets: Vec<String>,
    pub sheet: String,
    pub columns: Vec<Column>,
    pub decimal_mark: Option<Mark>,
    pub needs_mark: bool,
    pub assumed_1252: bool,
}

impl CellProblem {
    fn at(row: usize, column: Option<&Column>, cause: &str) -> Self {
        let place = column.map(|column| format!(", column {} ({})", column.letter, column.heading)).unwrap_or_default();
        Self {
            row: Some(row),
            column: column.map(|column| column.heading.clone()),
            message: format!("Row {row}{place}: {cause}"),
        }
    }
}

/// `progress` gets the fraction done.
pub fn import(bytes: &[u8], file_name: &str, answers: &Answers, progress: &dyn Fn(f64)) -> Import {
    read(bytes).and_then(|sheets| from_file(sheets, file_name, answers, progress)).unwrap_or_else(|message| Import {
        ok: false,
        study: None,
        problems: vec![CellProblem { row: None, column: None, message }],
        preview: None,
    })
}

/// A feeder schedule gives a plant. Any table beside it gives locations, less the rows that an export made from the plant.
fn from_file(sheets: Vec<Sheet>, file_name: &str, answers: &Answers, progress: &dyn Fn(f64)) -> Result<Import, String> {
    let Some((plant, mut others)) = schedule::read(&sheets, answers.decimal_mark).transpose()?.map(|plant| {
        let others: Vec<Sheet> = sheets.iter().filter(|sheet| !plant.sheets.contains(&sheet.name)).cloned().collect();
        (plant, others)
    }) else {
        return from_sheets(&sheets, file_name, answers, progress);
    };
    for sheet in &mut others {
        let is_number = |cell: &Cell| recognise(&cell.text()).is_some_and(|(role, ..)| role == Role::Number);
        let column = sheet
            .rows
            .get(headings(sheet).1)
            .and_then(|row| row.cells.iter().find(|(_, cell)| is_number(cell)))
            .map(|cell| cell.0);
        sheet
            .rows
            .retain(|row| column.and_then(|column| row.cell(column)).is_none_or(|cell| cell.text() != OF_THE_PLANT));
    }
    let mut unread: Vec<CellProblem> = Vec::new();
    others.retain(|sheet| {
        let (score, position) = headings(sheet);
        if score < 2 && !sheet.rows.is_empty() {
            let message = format!(
                "The sheet “{}” is neither a part of the schedule nor a table of locations, and was not read.",
                sheet.name
            );
            unread.push(CellProblem { row: None, column: None, message });
        }
        score >= 2 && sheet.rows.len() > position + 1
    });
    let mut import = match others.is_empty() {
        false => from_sheets(&others, file_name, answers, progress)?,
        true => Import {
            ok: true,
            study: Some(named_after(file_name)),
            problems: Vec::new(),
            preview: Some(Preview::default()),
        },
    };
    import.ok &= plant.is_settled;
    import.problems.splice(0..0, plant.problems.into_iter().chain(unread));
    if let Some(preview) = &mut import.preview {
        preview.needs_mark |= plant.needs_mark;
        preview.decimal_mark = preview.decimal_mark.or(plant.mark);
        preview.assumed_1252 |= sheets.iter().any(|sheet| sheet.assumed_1252);
    }
    import.study.take_if(|_| !plant.is_settled && !plant.needs_mark);
    import.study.iter_mut().for_each(|study| study.set_plant(Some(Arc::new(plant.document.clone().into()))));
    Ok(import)
}

fn named_after(file_name: &str) -> Study {
    let mut study = Study::default();
    study.site = file_name.rsplit_once('.').map_or(file_name, |(stem, _)| stem).to_owned();
    study
}

/// The best row of headings: its score, and its position among the rows.
fn headings(sheet: &Sheet) -> (usize, usize) {
    let scores = sheet.rows.iter().take(HEADING_ROWS).map(Row::heading_score).enumerate();
    scores.fold((0, 0), |best, (position, score)| if score > best.0 { (score, position) } else { best })
}

fn from_sheets(sheets: &[Sheet], file_name: &str, answers: &Answers, progress: &dyn Fn(f64)) -> Result<Import, String> {
    let asked_for = sheets.iter().find(|sheet| Some(&sheet.name) == answers.sheet.as_ref());
    let sheet = asked_for
        .or(sheets.iter().rev().max_by_key(|sheet| (sheet.rows.len() > 1, headings(sheet).0)))
        .ok_or("This workbook has no sheets.")?;
    let (score, position) = headings(sheet);
    let (header, rows) = sheet.rows[position..].split_first().ok_or("This file has no table: it is empty.")?;
    if rows.len() > MOST_ROWS {
        return Err(too_many_rows());
    }
    if score < 2 && header.cells.len() < 3 {
        return Err("No table was found. It needs a row of headings, such as Name, Voltage (kV) and Bolted fault \
                    current (kA)."
            .into());
    }
    sheet.require_whole(header, rows)?;

    let columns = read_columns(header, rows, answers);
    let mark = answers.decimal_mark.or_else(|| settle_mark(sheet, rows, &columns));
    let mut problems: Vec<CellProblem> = columns
        .iter()
        .filter_map(|column| Some(CellProblem::at(header.number, Some(column), column.question.as_ref()?)))
        .collect();
    let has = |role| columns.iter().any(|column| column.role == role);
    for role in [Role::Voltage, Role::Bolted].into_iter().filter(|&role| !has(role)) {
        problems.push(CellProblem::at(
            header.number,
            None,
            &format!("no column was recognised as “{}”. Which one is it?", role.label()),
        ));
    }
    let settled = problems.is_empty();

    let mut builder = Builder::default();
    for (done, row) in rows.iter().enumerate().filter(|(_, row)| row.cells != header.cells) {
        if done % 2000 == 0 {
            progress(done as f64 / rows.len() as f64);
        }
        let mut reader = RowReader { row, columns: &columns, mark, faults: Vec::new(), needs_mark: false };
        let mut scenario = reader.scenario();
        if sheet.delimiter.is_some() && row.cells.iter().any(|cell| cell.0 >= header.fields) {
            reader.unread(
                Role::Ignored,
                "there are more cells than headings, so some may be in the wrong column.".into(),
                &mut scenario.case,
            );
        }
        problems.extend(row_problems(&reader, &scenario));
        builder.add(&reader, scenario);
    }
    let mut study = named_after(file_name);
    // An older export has the device among the notes.
    builder.locations.iter_mut().for_each(Location::take_device_from_notes);
    study.locations = builder.locations.into_iter().map(Arc::new).collect();
    study.number_locations();
    let (names, needs_mark) = (sheets.iter().map(|sheet| sheet.name.clone()).collect(), builder.needs_mark);
    let preview = Preview {
        sheets: names,
        sheet: sheet.name.clone(),
        columns,
        decimal_mark: mark,
        needs_mark,
        assumed_1252: sheet.assumed_1252,
    };
    // While a column is in doubt there is no study, because its numbers might be the wrong ones.
    Ok(Import { ok: settled && !needs_mark, study: settled.then_some(study), problems, preview: Some(preview) })
}

/// What is wrong with the cells, and then what the method refuses in the others.
fn row_problems(reader: &RowReader, scenario: &Scenario) -> Vec<CellProblem> {
    let column_of = |role| reader.columns.iter().find(|column| column.role == role && role != Role::Ignored);
    let faults =
        reader.faults.iter().filter(|(role, _)| column_of(*role).is_none_or(|column| column.question.is_none()));
    let mut problems: Vec<_> =
        faults.map(|(role, cause)| CellProblem::at(reader.row.number, column_of(*role), cause)).collect();
    for error in evaluate(&Inputs::read(&scenario.case)).err().into_iter().flat_map(|refusal| refusal.errors) {
        let holds_field = |role: Role| match (role, Input::at(&error.field)) {
            (Role::Electrodes, Some(Input::Electrodes))
            | (Role::Method, Some(Input::Method))
            | (Role::Class, Some(Input::Class))
            | (Role::Height, Some(Input::Enclosure)) => true,
            (_, input) => input.is_some() && role.number_input() == input,
        };
        if error.field != super::row::UNREAD && !reader.faults.iter().any(|fault| holds_field(fault.0)) {
            problems.push(CellProblem::at(
                reader.row.number,
                reader.columns.iter().find(|column| holds_field(column.role)),
                &error.message,
            ));
        }
    }
    problems
}

/// Gathers rows of the same name into one location.
#[derive(Default)]
struct Builder {
    locations: Vec<Location>,
    by_name: HashMap<(String, Option<String>), usize>,
    last: Option<usize>,
    needs_mark: bool,
}

impl Builder {
    fn add(&mut self, reader: &RowReader, mut scenario: Scenario) {
        self.needs_mark |= reader.needs_mark;
        let row_name = || format!("Row {}", reader.row.number);
        let (name, number) = (reader.text(Role::Name), reader.text(Role::Number));
        // A scenario with no name beside it is under a merged cell.
        let continued = self.last.filter(|_| name.is_none() && number.is_none() && !scenario.name.is_empty());
        let index = continued.unwrap_or_else(|| {
            let name = name.unwrap_or_else(row_name);
            *self.by_name.entry((name.clone(), number)).or_insert_with(|| {
                self.locations.push(Location { name, ..Location::default() });
                self.locations.len() - 1
            })
        });
        self.last = Some(index);
        let location = &mut self.locations[index];
        if scenario.name.is_empty() && !location.scenarios.is_empty() {
            scenario.name = row_name();
        }
        location.scenarios.push(scenario);
        // A limit, because each row's notes are compared with those before.
        if let Some(note) =
            reader.text(Role::Notes).filter(|note| location.notes.len() < 100_000 && !location.notes.contains(note))
        {
            location.notes.extend([if location.notes.is_empty() { "" } else { "\n" }, &note]);
        }
    }
}

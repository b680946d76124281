//! A file as a study: which of its sheets are read, and as what.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::answers::{ALL_AS_PARTS, ALL_AS_SCENARIOS, Answers, Question, Topic};
use super::columns::Column;
use super::export::OF_THE_PLANT;
use super::gather::Sheets;
use super::headings::{Role, recognise};
use super::read::{CODE_PAGES, Sheet, read};
use super::remarks::CellProblem;
use super::table::Table;
use super::{locations, schedule};
use crate::quantity::typed::Mark;
use crate::study::Study;

#[derive(Debug, Default, Serialize, Deserialize)]
pub struct Import {
    /// False if the file was refused, or a question about it is still open.
    pub ok: bool,
    pub study: Option<Study>,
    /// The open questions, and then what is wrong with rows.
    pub problems: Vec<CellProblem>,
    /// What was passed over, or read in a way that the user should know of.
    pub notices: Vec<CellProblem>,
    pub preview: Option<Preview>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Preview {
    pub sheets: Vec<String>,
    pub sheet: String,
    pub columns: Vec<Column>,
    /// Those that are not about one column.
    pub questions: Vec<Question>,
    pub decimal_mark: Option<Mark>,
    pub needs_mark: bool,
    /// For text that is not Unicode.
    pub code_page: Option<String>,
    pub assumed_1252: bool,
    /// The same for every file with these headings.
    pub signature: String,
}

/// `progress` gets the fraction done.
pub fn import(bytes: &[u8], file_name: &str, answers: &Answers, progress: &dyn Fn(f64)) -> Import {
    let whole = |sheets: Vec<Sheet>| {
        let code_page = sheets.iter().find_map(|sheet| sheet.code_page);
        let names: Vec<String> = sheets.iter().map(|sheet| sheet.name.clone()).collect();
        let mut import = from_file(sheets, answers, progress)?;
        if let Some(study) = &mut import.study {
            study.site = file_name.rsplit_once('.').map_or(file_name, |(stem, _)| stem).to_owned();
            study.settle_version();
        }
        let preview = import.preview.get_or_insert_default();
        preview.assumed_1252 = code_page.is_some() && answers.code_page.is_none();
        (preview.sheets, preview.code_page) = (names, code_page.map(str::to_owned));
        import.notices.extend(preview.assumed_1252.then(|| {
            let assumed = CODE_PAGES[0].1;
            CellProblem::of_file(format!(
                "The text is not Unicode, so it was read as {assumed}. If names look wrong, choose its code page."
            ))
        }));
        Ok(import)
    };
    let refused = |message| Import { problems: vec![CellProblem::of_file(message)], ..Import::default() };
    read(bytes, answers.code_page.as_deref()).and_then(whole).unwrap_or_else(refused)
}

/// Takes out the rows that an export made from the plant.
fn drop_buses(sheet: &mut Sheet) {
    let is_number = |(_, heading): &&(usize, String)| recognise(heading).is_some_and(|own| own.role == Role::Number);
    if let Some(column) = Table::of(sheet).and_then(|table| Some(table.headings.iter().find(is_number)?.0)) {
        sheet.rows.retain(|row| row.cell(column).is_none_or(|cell| cell.text() != OF_THE_PLANT));
    }
}

/// A feeder schedule gives a plant. Any table beside it gives locations.
fn from_file(mut sheets: Vec<Sheet>, answers: &Answers, progress: &dyn Fn(f64)) -> Result<Import, String> {
    let Some(plant) = schedule::read(&sheets, answers.decimal_mark).transpose()? else {
        return from_tables(&sheets.iter().filter_map(Table::of).collect::<Vec<_>>(), answers, progress);
    };
    sheets.retain(|sheet| !plant.sheets.contains(&sheet.name));
    sheets.iter_mut().for_each(drop_buses);
    let mut tables: Vec<Table> = sheets.iter().filter_map(Table::of).collect();
    tables.retain(|table| !table.rows.is_empty() || table.score() < 2);
    let mut import = if tables.iter().any(|table| table.holds_locations() && !table.sheet.is_hidden) {
        from_tables(&tables, answers, progress)?
    } else {
        let notices = Vec::from_iter(passed_over(tables.iter()));
        Import { ok: true, study: Some(Study::default()), notices, ..Import::default() }
    };
    import.ok &= plant.is_settled;
    // Beside a schedule, a sheet that is not read may be a part of it under the wrong headings.
    let unread = tables.iter().filter(|table| !table.holds_locations() && !table.sheet.is_hidden).map(|table| {
        let name = &table.sheet.name;
        CellProblem::of_file(format!(
            "The sheet “{name}” is neither a part of the schedule nor a table of locations, and was not read."
        ))
    });
    import.problems.splice(0..0, plant.problems.into_iter().chain(unread));
    let preview = import.preview.get_or_insert_default();
    preview.needs_mark |= plant.needs_mark;
    preview.decimal_mark = preview.decimal_mark.or(plant.mark);
    import.study.take_if(|_| !plant.is_settled && !plant.needs_mark);
    import.study.iter_mut().for_each(|study| study.set_plant(Some(Arc::new(plant.document.clone().into()))));
    Ok(import)
}

fn named(table: &Table) -> String {
    format!("“{}”{}", table.sheet.name, if table.sheet.is_hidden { " (hidden)" } else { "" })
}

fn passed_over<'a>(tables: impl Iterator<Item = &'a Table<'a>>) -> Option<CellProblem> {
    let names: Vec<String> = tables.map(named).collect();
    (!names.is_empty()).then(|| CellProblem::of_file(format!("Sheets that are not read: {}.", names.join(", "))))
}

/// `likely` are the sheets in view that hold locations.
fn sheet_question(tables: &[Table], likely: &[&Table], answer: Option<String>) -> Question {
    let mut options: Vec<(String, String)> =
        tables.iter().map(|table| (table.sheet.name.clone(), named(table))).collect();
    let message = if likely.len() > 1 {
        if likely.iter().all(|table| table.signature() == likely[0].signature()) {
            options.push((ALL_AS_PARTS.into(), "All, each as another part of the site".into()));
            options.push((ALL_AS_SCENARIOS.into(), "All, each as a scenario of the same locations".into()));
        }
        let names: Vec<String> = likely.iter().map(|table| named(table)).collect();
        format!("Several sheets hold a table of locations: {}. Which is to be read?", names.join(", "))
    } else {
        "The workbook has several sheets. Which is to be read?".into()
    };
    let answer = answer.filter(|answer| options.iter().any(|(key, _)| key == answer));
    Question { topic: Topic::Sheet, label: "Sheet".into(), message, options, is_open: answer.is_none(), answer }
}

fn from_tables(tables: &[Table], answers: &Answers, progress: &dyn Fn(f64)) -> Result<Import, String> {
    let rank =
        |table: &&Table| (!table.sheet.is_hidden, table.holds_locations(), !table.rows.is_empty(), table.score());
    let best = tables.iter().rev().max_by_key(rank).ok_or("This file has no table: it is empty.")?;
    let likely: Vec<&Table> = tables.iter().filter(|table| table.holds_locations() && !table.sheet.is_hidden).collect();
    let is_in_doubt = likely.len() > 1 || (likely.is_empty() && tables.iter().any(Table::holds_locations));
    let evident = (!is_in_doubt).then(|| best.sheet.name.clone());
    let question = sheet_question(tables, &likely, answers.sheet.clone().or(evident));

    let (chosen, sheets) = match question.answer.as_deref() {
        Some(ALL_AS_PARTS) => (likely, Sheets::Parts),
        Some(ALL_AS_SCENARIOS) => (likely, Sheets::Scenarios),
        answer => {
            (tables.iter().filter(|table| Some(table.sheet.name.as_str()) == answer).take(1).collect(), Sheets::One)
        }
    };
    let mut import = match chosen.as_slice() {
        [] => Import { problems: vec![CellProblem::of_file(question.message.clone())], ..Import::default() },
        _ => match locations::read(&chosen, sheets, answers, progress) {
            // Another sheet can still be chosen.
            Err(cause) if answers.sheet.is_some() && tables.len() > 1 => {
                Import { problems: vec![CellProblem::of_file(cause)], ..Import::default() }
            }
            read => read?,
        },
    };
    let others =
        tables.iter().filter(|table| !question.is_open && chosen.iter().all(|own| !std::ptr::eq(*own, *table)));
    import.notices.splice(0..0, passed_over(others));
    import
        .preview
        .get_or_insert_default()
        .questions
        .splice(0..0, (tables.len() > 1 || question.is_open).then_some(question));
    Ok(import)
}

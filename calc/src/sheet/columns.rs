//! Settles what each column of a table holds: from its heading, its cells and the user's answers.

use std::collections::BTreeMap;

use serde::{Deserialize, Deserializer, Serialize};

use super::headings::{Role, recognise, squash, unit_choices};
use super::read::{Cell, Row, Sheet};
use crate::input::Choice;
use crate::quantity::typed::{self, Mark};
use crate::quantity::units::Unit;

/// What the user has said about the file, in the preview.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Answers {
    pub sheet: Option<String>,
    pub decimal_mark: Option<Mark>,
    /// By column letter.
    pub columns: BTreeMap<String, Answer>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Answer {
    pub role: Role,
    pub unit: Option<String>,
}

impl<'de> Deserialize<'de> for Role {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::from_key(&String::deserialize(deserializer)?).ok_or_else(|| serde::de::Error::custom(Self::one_of()))
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Column {
    #[serde(skip)]
    pub(super) index: usize,
    pub letter: String,
    pub heading: String,
    pub sample: String,
    pub role: Role,
    pub unit: Option<String>,
    /// What has to be answered about the column before it can be read.
    pub question: Option<String>,
}

impl Column {
    pub(super) fn unit(&self) -> Option<Unit> {
        self.role
            .unit()
            .filter(|kept| *kept == Unit::NONE)
            .or_else(|| unit_choices(self.role).into_iter().find(|unit| Some(unit.symbol) == self.unit.as_deref()))
    }
}

fn letter(index: usize) -> String {
    let last = char::from(b'A' + (index % 26) as u8);
    if index < 26 { last.to_string() } else { format!("{}{last}", letter(index / 26 - 1)) }
}

pub(super) fn read_columns(header: &Row, rows: &[Row], answers: &Answers) -> Vec<Column> {
    let recognised: Vec<_> = header.cells.iter().map(|(_, cell)| recognise(&cell.text())).collect();
    let mut columns = Vec::new();
    for (position, (index, cell)) in header.cells.iter().enumerate() {
        let heading = cell.text().split_whitespace().collect::<Vec<_>>().join(" ");
        let (mut role, rank, unit) = recognised[position].unwrap_or((Role::Ignored, 0, None));
        let outranked = recognised
            .iter()
            .enumerate()
            .any(|(other, found)| found.is_some_and(|found| found.0 == role && (found.1, other) < (rank, position)));
        // Of two columns of words the better heading wins. Between two of numbers, only the user can choose.
        if outranked && role.unit().is_none() {
            let names_scenario = squash(&heading) == "configuration"
                && recognised.iter().flatten().all(|found| found.0 != Role::Scenario);
            role = if names_scenario { Role::Scenario } else { Role::Ignored };
        }
        let answer = answers
            .columns
            .get(&letter(*index))
            .cloned()
            .unwrap_or(Answer { role, unit: unit.map(|unit| unit.symbol.to_owned()) });
        let sample = rows
            .iter()
            .find_map(|row| row.cell(*index))
            .map(|cell| cell.text().chars().take(40).collect())
            .unwrap_or_default();
        columns.push(Column {
            index: *index,
            letter: letter(*index),
            heading,
            sample,
            role: answer.role,
            unit: answer.unit,
            question: None,
        });
    }
    for position in 0..columns.len() {
        columns[position].question = question(&columns, position, rows);
    }
    columns
}

fn question(columns: &[Column], position: usize, rows: &[Row]) -> Option<String> {
    let column = &columns[position];
    let has = |role| columns.iter().any(|other| other.role == role);
    let lacks_unit = |wanted| {
        let mut cells = rows.iter().filter_map(|row| row.cell(column.index));
        column.unit().is_none()
            && cells.any(|cell| typed::read(&cell.text(), None, wanted, None) == Err(typed::Unreadable::NoUnit))
    };
    let twin = columns[..position].iter().find(|earlier| earlier.role == column.role && column.role != Role::Ignored);
    if let Some(twin) = twin {
        Some(format!("this and column {} both look like “{}”. Which one is it?", twin.letter, column.role.label()))
    } else if column.role == Role::TripTime && !has(Role::OpeningTime) && !has(Role::Duration) {
        Some(
            "a trip time leaves out the breaker’s opening time, and no column gives that. If this is the whole time, \
             choose “Arc duration”."
                .into(),
        )
    } else {
        column.role.unit().is_some_and(lacks_unit).then(|| "no unit is given. Which unit is it in?".into())
    }
}

/// The decimal mark, if the file's unambiguous cells all agree on one.
pub(super) fn settle_mark(sheet: &Sheet, rows: &[Row], columns: &[Column]) -> Option<Mark> {
    let numeric: Vec<usize> =
        columns.iter().filter(|column| column.role.unit().is_some()).map(|column| column.index).collect();
    let texts = || {
        rows.iter().flat_map(|row| &row.cells).filter_map(|(index, cell)| {
            if let Cell::Text(text) = cell { numeric.contains(index).then_some(text) } else { None }
        })
    };
    let proves = |mark| texts().any(|text| typed::mark_proved_by(text) == Some(mark));
    match (proves(Mark::Point), proves(Mark::Comma)) {
        (true, false) => Some(Mark::Point),
        (false, true) => Some(Mark::Comma),
        // Commas between the fields, and none within a number, are a clue too.
        (false, false) if sheet.delimiter == Some(b',') && !texts().any(|text| text.contains(',')) => Some(Mark::Point),
        _ => None,
    }
}

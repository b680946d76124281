//! Settles what each column of a table holds: from its heading, its cells and the user's answers.

use serde::{Deserialize, Serialize};

use super::answers::{Answer, Answers};
use super::headings::{Role, recognise, squash, unit_choices};
use super::read::{Cell, Row};
use super::suspects::{Suspect, is_harmless};
use super::table::Table;
use crate::input::Choice;
use crate::quantity::typed::{self, Mark, Unreadable};
use crate::quantity::units::Unit;

/// All that a finished result is read from.
const OF_A_FINISHED_RESULT: [Role; 4] = [Role::Voltage, Role::Distance, Role::TheirEnergy, Role::TheirBoundary];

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
        let chosen = || unit_choices(self.role).find(|unit| Some(unit.symbol) == self.unit.as_deref());
        self.role.unit().filter(|kept| *kept == Unit::NONE).or_else(chosen)
    }

    fn cells<'a>(&self, rows: &'a [&Row]) -> impl Iterator<Item = &'a Cell> + Clone + use<'a> {
        let index = self.index;
        rows.iter().filter_map(move |row| row.cell(index))
    }

    /// What it may hold, though it is not used.
    pub(super) fn suspect(&self, rows: &[&Row]) -> Option<Suspect> {
        (self.role == Role::Ignored).then(|| Suspect::of(&self.heading, self.cells(rows))).flatten()
    }
}

pub(super) fn of_role(columns: &[Column], role: Role) -> Option<&Column> {
    columns.iter().find(|column| column.role == role)
}

fn letter(index: usize) -> String {
    let last = char::from(b'A' + (index % 26) as u8);
    if index < 26 { last.to_string() } else { format!("{}{last}", letter(index / 26 - 1)) }
}

/// Those with a heading, and those with cells under none. `rows` are the ones that hold a scenario.
pub(super) fn read_columns(table: &Table, rows: &[&Row], answers: &Answers) -> Vec<Column> {
    let mut headings = table.headings.clone();
    // In a text file, a cell beyond the headings is a fault of its row.
    let last = table.sheet.delimiter.map_or(usize::MAX, |_| table.fields());
    for (index, _) in rows.iter().flat_map(|row| &row.cells).filter(|(index, _)| *index < last) {
        if let Err(place) = headings.binary_search_by_key(index, |(own, _)| *own) {
            headings.insert(place, (*index, String::new()));
        }
    }
    let recognised: Vec<_> = headings.iter().map(|(_, heading)| recognise(heading)).collect();
    let column = |(position, (index, heading)): (usize, (usize, String))| {
        let (mut role, rank, unit) =
            recognised[position].map_or((Role::Ignored, 0, None), |own| (own.role, own.rank, own.unit));
        let outranked = (recognised.iter().enumerate()).any(|(other, found)| {
            found.is_some_and(|found| found.role == role && (found.rank, other) < (rank, position))
        });
        // Of two columns of words the better heading wins. Between two of numbers, only the user can choose.
        if outranked && (role.unit().is_none() || role == Role::TheirArcing) {
            let names_scenario = squash(&heading) == "configuration"
                && recognised.iter().flatten().all(|found| found.role != Role::Scenario);
            role = if names_scenario { Role::Scenario } else { Role::Ignored };
        }
        let found = Answer { role, unit: unit.map(|unit| unit.symbol.to_owned()) };
        let Answer { role, unit } = answers.columns.get(&letter(index)).cloned().unwrap_or(found);
        let sample = rows.iter().find_map(|row| row.cell(index)).map(|cell| cell.shown().chars().take(40).collect());
        Column { index, letter: letter(index), heading, sample: sample.unwrap_or_default(), role, unit, question: None }
    };
    headings.into_iter().enumerate().map(column).collect()
}

/// Gives each column the question that it raises, if any.
pub(super) fn ask(columns: &mut [Column], rows: &[&Row], answers: &Answers, finished: bool) {
    for position in 0..columns.len() {
        let column = &columns[position];
        let is_answered = answers.columns.contains_key(&column.letter);
        // Whatever its heading, a figure beside the only time may be the one for the reduced current.
        let is_beside_the_time = position > 0
            && columns[position - 1].role == Role::Duration
            && of_role(columns, Role::ReducedDuration).is_none()
            && column.cells(rows).any(Cell::is_figure)
            && !is_harmless(&column.heading);
        columns[position].question = match column.role {
            Role::Ignored if is_answered => None,
            Role::Ignored => column
                .suspect(rows)
                .or(is_beside_the_time.then_some(Suspect::Time))
                .filter(|own| !finished || own.bears_on_a_finished_result())
                .map(|own| {
                    format!("{}, and is not used. Say what it holds, or that it does not matter.", own.in_words())
                }),
            role if finished && column.unit().is_some() && !OF_A_FINISHED_RESULT.contains(&role) => None,
            _ => about_use(columns, position, rows, answers),
        };
    }
}

fn about_use(columns: &[Column], position: usize, rows: &[&Row], answers: &Answers) -> Option<String> {
    let column = &columns[position];
    let has = |role| of_role(columns, role).is_some();
    let is_confirmed = || answers.columns.contains_key(&column.letter);
    let in_cycles = |text: &str| text.to_lowercase().contains("cyc");
    let lacks_unit = |wanted| {
        let has_none =
            |cell: &Cell| cell.number(None, wanted, None) == Err(Unreadable::NoUnit) || in_cycles(&cell.text());
        column.unit().is_none() && column.cells(rows).any(has_none)
    };
    let is_theirs = matches!(column.role, Role::TheirEnergy | Role::TheirBoundary);
    if let Some(twin) = of_role(&columns[..position], column.role).filter(|_| !is_theirs) {
        return Some(format!(
            "this and column {} both look like “{}”. Which one is it?",
            twin.letter,
            twin.role.label()
        ));
    }
    let cause = match column.role {
        Role::TripTime if !has(Role::OpeningTime) && !has(Role::Duration) => {
            "a trip time leaves out the breaker’s opening time, and no column gives that. If this is the whole time, \
             choose “Arc duration”."
        }
        Role::ReducedTripTime if !has(Role::OpeningTime) && !has(Role::ReducedDuration) => {
            "a trip time leaves out the breaker’s opening time, and no column gives that. If this is the whole time, \
             choose “Reduced arc duration”."
        }
        Role::OpeningTime if !has(Role::TripTime) && !has(Role::ReducedTripTime) && !is_confirmed() => {
            "there is no trip time to add this to. If another column is that, choose “Trip time” for it. If the arc \
             duration includes this already, choose “Not used” here."
        }
        role if !role.unit().is_some_and(lacks_unit) => return None,
        _ if in_cycles(&column.heading) || in_cycles(&column.sample) => "are these cycles of 50 or of 60 Hz?",
        _ => "no unit is given. Which unit is it in?",
    };
    Some(cause.into())
}

/// The decimal mark, if the file's unambiguous cells all agree on one.
pub(super) fn settle_mark(delimiter: Option<u8>, rows: &[&Row], columns: &[Column]) -> Option<Mark> {
    let numeric = columns.iter().filter(|column| column.role.unit().is_some());
    let texts = numeric.flat_map(|column| column.cells(rows)).filter_map(Cell::as_text);
    typed::mark_shared_by(texts, delimiter == Some(b','))
}

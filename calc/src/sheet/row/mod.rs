//! One row of a table as a scenario. A cell that cannot be read stays in the case as text, for repair.

mod inputs;
mod refusal;
mod theirs;

use serde_json::Value;

use super::answers::{Answers, LEAVE, Topic};
use super::columns::{Column, of_role};
use super::export::WARNINGS_HEADING;
use super::headings::{Role, speaks_of_dc};
use super::read::{Cell, Row};
use super::remarks::{CellProblem, Place, Remarks};
use super::words;
use crate::input::{Choice, Input, UNREAD, Warning, doubts, draft, unconfirmed};
use crate::protection::GivenStages;
use crate::quantity::typed::{Mark, Unreadable, without_dc};
use crate::quantity::units::{Dimension, Unit};
use crate::study::{Opinion, Scenario, Theirs};

/// Under "Other inputs", an export keeps here what it knows of another program's figures.
pub(super) const THEIRS: &str = "theirs";
const SIZES: [Role; 5] = [Role::Gap, Role::Distance, Role::Height, Role::Width, Role::Depth];

/// What holds for every row of a table.
pub(super) struct Reading<'a> {
    pub columns: &'a [Column],
    pub answers: &'a Answers,
    pub mark: Option<Mark>,
    pub finished: bool,
    /// Nothing is asked of an export: a row that had an error comes back with it.
    pub is_an_export: bool,
}

pub(super) struct RowReader<'a, 'b> {
    reading: &'b Reading<'b>,
    row: &'b Row,
    place: Place<'a>,
    remarks: &'b mut Remarks<'a>,
    scenario: Scenario,
    /// The roles whose faults are told already, so that the method's refusal of them is not.
    told: Vec<Role>,
    /// Whether a cell waits for the decimal mark to be settled.
    pub needs_mark: bool,
    /// Whether cells may be in the wrong columns, so that their words are not worth a question.
    pub is_shifted: bool,
    says_dc: bool,
}

/// The text of a cell that could not be read, made so that nothing can take it for a number.
pub(super) fn as_unread(text: String, unit: Option<Unit>, why: &Unreadable) -> String {
    match why {
        Unreadable::NotANumber | Unreadable::Dc => text,
        _ => format!("{text} {} ?", unit.map_or("", |unit| unit.symbol)).replace("  ", " "),
    }
}

impl<'a, 'b> RowReader<'a, 'b> {
    pub fn new(reading: &'b Reading, row: &'b Row, place: Place<'a>, remarks: &'b mut Remarks<'a>) -> Self {
        let scenario = Scenario::new("", Value::Object(serde_json::Map::new()));
        Self {
            reading,
            row,
            place,
            remarks,
            scenario,
            told: Vec::new(),
            needs_mark: false,
            is_shifted: false,
            says_dc: false,
        }
    }

    fn column(&self, role: Role) -> Option<&'b Column> {
        of_role(self.reading.columns, role)
    }

    fn cell(&self, role: Role) -> Option<&'b Cell> {
        self.row.cell(self.column(role)?.index)
    }

    fn tell(&mut self, role: Role, cause: &str) {
        let column = self.column(role).filter(|_| role != Role::Ignored);
        self.remarks.problems.push(CellProblem::at(self.place, column, cause));
        self.told.push(role);
    }

    /// A fault that no field of the case would show.
    pub fn unread(&mut self, role: Role, cause: &str) {
        draft::set(&mut self.scenario.case, UNREAD, cause.into());
        self.tell(role, cause);
    }

    pub fn assume(&mut self, role: Role) {
        let path = role.input().map(Input::path).filter(|path| !self.scenario.assumed.iter().any(|own| own == path));
        self.scenario.assumed.extend(path.map(str::to_owned));
    }

    /// The value that the user gave for every row which has none.
    fn given(&mut self, role: Role) -> Option<Cell> {
        let is_absent = role.input().is_some_and(|input| input.of(&self.scenario.case).is_null());
        let cell = self.reading.answers.value(role).filter(|_| is_absent)?;
        self.remarks.ask(self.place, Topic::Value { role });
        self.assume(role);
        Some(cell)
    }

    fn read_number(&mut self, cell: &Cell, unit: Option<Unit>, wanted: Unit) -> Result<f64, Unreadable> {
        let read = cell.number(unit, wanted, self.reading.mark);
        let is_in_cycles = unit.is_some_and(|unit| [Unit::CYCLES_AT_50_HZ, Unit::CYCLES_AT_60_HZ].contains(&unit));
        let text = if read.is_err() { cell.text() } else { return read };
        let bare = match (&read, without_dc(&text), text.to_lowercase().split_once("cyc")) {
            (Err(Unreadable::Dc), Some(bare), _) => {
                self.says_dc = true;
                bare.to_owned()
            }
            (_, _, Some((count, "" | "." | "le" | "les"))) if is_in_cycles => count.trim().to_owned(),
            _ => return read,
        };
        let mark = if cell.as_text().is_some() { self.reading.mark } else { Some(Mark::Point) };
        Cell::Text(bare).number(unit, wanted, mark)
    }

    /// A number in the case's unit; or the text, made so that the case cannot take it for one.
    fn number(&mut self, role: Role) -> Option<Result<f64, String>> {
        let (column, wanted, cell) = (self.column(role)?, role.unit()?, self.cell(role)?);
        self.says_dc |=
            matches!(wanted.dimension, Dimension::Voltage | Dimension::Current) && speaks_of_dc(&column.heading);
        Some(self.read_number(cell, column.unit(), wanted).map_err(|why| {
            self.needs_mark |= matches!(why, Unreadable::Ambiguous(_));
            self.tell(role, &cell.explain(&why));
            as_unread(cell.text(), column.unit(), &why)
        }))
    }

    fn store(&mut self, role: Role, number: Option<Result<f64, String>>) {
        if let Some((input, number)) = role.input().zip(number) {
            input.set(&mut self.scenario.case, number.map_or_else(Value::from, draft::number));
        }
    }

    fn store_own(&mut self, role: Role) {
        let number = self.number(role);
        self.store(role, number);
    }

    fn store_given(&mut self, role: Role) {
        let Some((wanted, cell)) = role.unit().and_then(|wanted| Some((wanted, self.given(role)?))) else { return };
        let unit = Some(wanted).filter(|&unit| unit == Unit::NONE || cell.as_text().is_none());
        let number = cell.number(unit, wanted, None).map_err(|why| {
            self.remarks.reject_answer(Topic::Value { role }, cell.explain(&why));
            self.told.push(role);
            as_unread(cell.text(), None, &why)
        });
        self.store(role, Some(number));
    }

    /// What `word` stands for, by the user's answer. `None` while there is none, which is then asked for.
    fn answer_to<T>(&mut self, role: Role, word: &str, understand: impl Fn(&str) -> Option<T>) -> Option<T> {
        let topic = Topic::Word { role, word: word.chars().take(80).collect() };
        let answer = self.reading.answers.to(&topic).filter(|answer| answer != LEAVE);
        if self.reading.is_an_export || self.is_shifted || !self.remarks.ask(self.place, topic.clone()) {
            self.tell(role, &format!("“{word}” is not known here."));
        }
        let understood = answer.as_deref().and_then(understand);
        match (&understood, answer) {
            (Some(_), _) => self.assume(role),
            (None, Some(answer)) => self.remarks.reject_answer(topic, format!("“{answer}” is not one of the choices.")),
            (None, None) => {}
        }
        self.told.extend(understood.is_none().then_some(role));
        understood
    }

    /// The row's word, understood; or its text if it is not.
    fn word<T>(&mut self, role: Role, understand: impl Fn(&str) -> Option<T>) -> Option<Result<T, String>> {
        let Some(cell) = self.cell(role) else {
            let text = self.given(role)?.text();
            return Some(understand(&text).ok_or_else(|| {
                self.remarks.reject_answer(Topic::Value { role }, format!("“{text}” is not one of the choices."));
                self.told.push(role);
                text
            }));
        };
        let text = cell.text();
        if *cell == Cell::Uncalculated {
            self.tell(role, &cell.explain(&Unreadable::NotANumber));
            return Some(Err(text));
        }
        Some(understand(&text).or_else(|| self.answer_to(role, &text, understand)).ok_or(text))
    }

    /// As [`Self::word`], for one that no field of the case would keep as text.
    fn settled<T>(&mut self, role: Role, understand: impl Fn(&str) -> Option<T>) -> Option<T> {
        let keep = |text| format!("{}: “{text}” is not known.", role.label());
        self.word(role, understand)?.map_err(|text| draft::set(&mut self.scenario.case, UNREAD, keep(text).into())).ok()
    }

    /// What an export has no column for.
    fn read_other_inputs(&mut self) -> Theirs {
        self.scenario.assumed.extend(
            self.cell(Role::Assumed)
                .iter()
                .flat_map(|cell| cell.text().split_whitespace().map(str::to_owned).collect::<Vec<_>>()),
        );
        let read = |cell: &Cell| {
            let mut other: serde_json::Map<String, Value> = serde_json::from_str(&cell.text()).ok()?;
            let theirs = other.remove(THEIRS).map_or(Ok(Theirs::default()), serde_json::from_value).ok()?;
            Some((Value::Object(other), theirs))
        };
        match self.cell(Role::Other).map(read) {
            Some(Some((case, theirs))) => {
                self.scenario.case = case;
                return theirs;
            }
            Some(None) => self.unread(Role::Other, "this is not the JSON that ArcStep exported."),
            None => {}
        }
        Theirs::default()
    }

    /// An export of version 0.1.0 has a bus's warnings only as the text of its last column.
    fn read_older_warnings(&mut self) {
        let column = self.reading.columns.iter().find(|column| column.heading == WARNINGS_HEADING);
        let Some(text) = column.and_then(|column| self.row.cell(column.index)?.as_text()) else { return };
        let known_by = [
            (unconfirmed::WARNING, "These values are proposed, and not yet confirmed"),
            (doubts::OVER_DUTY, "is rated to interrupt"),
            (doubts::NEVER_ON_GENERATORS, "from generators alone"),
            (doubts::NEVER_WITHOUT_GENERATORS, "from the utility alone"),
            (doubts::NEVER_WITHOUT_MOTORS, "Every scenario has the motors running"),
            (doubts::NO_LEAST_SCENARIO, "at the utility’s minimum"),
            (doubts::NO_GREATEST_SCENARIO, "at the utility’s maximum"),
        ];
        let sentence = |(code, words): (&'static str, &str)| {
            let message = text.split_inclusive(". ").find(|sentence| sentence.contains(words))?.trim().to_owned();
            Some(Warning { code, message })
        };
        let warnings: Vec<Warning> = known_by.into_iter().filter_map(sentence).collect();
        if !warnings.is_empty() {
            GivenStages::carry(&mut self.scenario.case, &warnings);
        }
    }

    pub fn read(&mut self, nearby: &[&str]) {
        let mut theirs = self.read_other_inputs();
        if self.scenario.is_of_a_plant() {
            self.read_older_warnings();
        }
        theirs.finished |= self.reading.finished;
        if theirs.finished {
            self.read_finished(nearby)
        } else {
            self.read_inputs(nearby)
        }
        self.read_theirs(theirs);
        self.scenario.side = self.settled(Role::Side, words::side).flatten();
        self.scenario.maintenance = self.settled(Role::Maintenance, words::yes_or_no) == Some(true);
        [self.scenario.name, self.scenario.device] =
            [Role::Scenario, Role::Device].map(|role| self.cell(role).map(Cell::shown).unwrap_or_default());
    }

    pub fn finish(mut self) -> Scenario {
        match self.scenario.result() {
            Err(refusal) => self.tell_refusal(refusal.errors),
            Ok(outcome) => match Opinion::of(&self.scenario, &outcome).filter(Opinion::differs) {
                Some(own) if own.ours_is_lower() => {
                    self.remarks.notice(self.place, "our result is more than 2% below theirs.")
                }
                Some(_) => self.remarks.notice(self.place, "our result is more than 2% above theirs."),
                None => {}
            },
        }
        self.scenario
    }
}

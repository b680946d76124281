//! What reading the rows turns up: problems, questions and notices. What holds for many rows is said once.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::answers::{Answers, EACH_SIZE, LEAVE, Question, Topic};
use super::columns::{Column, of_role};
use super::headings::Role;
use super::words;
use crate::input::Choice;

/// Up to this many rows with an empty cell are each a problem of their own.
const FEW_ROWS: usize = 3;
/// A column with more unknown words than this is not what its heading was taken for.
const MOST_QUESTIONS: usize = 60;
const ROWS_NAMED: usize = 8;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct CellProblem {
    pub row: Option<usize>,
    /// The column's heading.
    pub column: Option<String>,
    pub message: String,
}

/// A row. Its sheet is named only where several are read.
#[derive(Clone, Copy)]
pub(super) struct Place<'a> {
    pub sheet: Option<&'a str>,
    pub row: usize,
}

impl CellProblem {
    pub(super) fn of_file(message: String) -> Self {
        Self { row: None, column: None, message }
    }

    pub(super) fn at(place: Place, column: Option<&Column>, cause: &str) -> Self {
        let within = column.map(|column| match column.heading.as_str() {
            "" => format!(", column {}", column.letter),
            heading => format!(", column {} ({heading})", column.letter),
        });
        Self {
            row: Some(place.row),
            column: column.map(|column| column.heading.clone()),
            message: format!("{}{}: {cause}", rows_in_words(&[place]), within.unwrap_or_default()),
        }
    }
}

/// "Row 3", or "Rows 3, 4, 9 and 12 more".
fn rows_in_words(places: &[Place]) -> String {
    let one = |place: &Place| place.sheet.map_or(place.row.to_string(), |sheet| format!("{} of “{sheet}”", place.row));
    let mut named: Vec<String> = places.iter().take(ROWS_NAMED).map(one).collect();
    named.extend((places.len() > ROWS_NAMED).then(|| format!("{} more", places.len() - ROWS_NAMED)));
    match named.split_last() {
        Some((last, others @ [_, ..])) => format!("Rows {} and {last}", others.join(", ")),
        _ => format!("Row {}", named.concat()),
    }
}

/// The rows that a question is about.
#[derive(Default)]
struct Asked<'a> {
    places: Vec<Place<'a>>,
    /// What each row would be told by itself, for the first few that go without.
    lacking: Vec<CellProblem>,
    /// Why the answer that was given will not do.
    fault: Option<String>,
}

#[derive(Default)]
pub(super) struct Remarks<'a> {
    pub problems: Vec<CellProblem>,
    asked: BTreeMap<Topic, Asked<'a>>,
    noticed: Vec<(&'static str, Vec<Place<'a>>)>,
}

impl<'a> Remarks<'a> {
    /// `words` follow the numbers of all the rows that they are said of.
    pub fn notice(&mut self, place: Place<'a>, words: &'static str) {
        match self.noticed.iter_mut().find(|(own, _)| *own == words) {
            Some((_, places))
                if places.last().is_some_and(|last| (last.sheet, last.row) == (place.sheet, place.row)) => {}
            Some((_, places)) => places.push(place),
            None => self.noticed.push((words, vec![place])),
        }
    }

    /// Notes that the row hangs on an answer, given or not. False if there are too many questions to add one.
    pub fn ask(&mut self, place: Place<'a>, topic: Topic) -> bool {
        let has_room = self.asked.len() < MOST_QUESTIONS
            || matches!(topic, Topic::Value { .. })
            || self.asked.contains_key(&topic);
        if has_room {
            self.asked.entry(topic).or_default().places.push(place);
        }
        has_room
    }

    pub fn reject_answer(&mut self, topic: Topic, cause: String) {
        self.asked.entry(topic).or_default().fault = Some(cause);
    }

    /// The row needs a value that it does not have.
    pub fn lacks(&mut self, place: Place<'a>, role: Role, alone: Vec<CellProblem>) {
        let asked = self.asked.entry(Topic::Value { role }).or_default();
        asked.places.push(place);
        if asked.places.len() <= FEW_ROWS {
            asked.lacking.extend(alone);
        }
    }

    pub fn notices(&self) -> impl Iterator<Item = CellProblem> {
        self.noticed.iter().map(|(words, places)| CellProblem {
            row: places.first().map(|place| place.row),
            column: None,
            message: format!("{}: {words}", rows_in_words(places)),
        })
    }

    /// Each that is open joins the problems, ahead of the rows' own.
    pub fn questions(&mut self, columns: &[Column], answers: &Answers) -> Vec<Question> {
        let (mut questions, mut open) = (Vec::new(), Vec::new());
        for (topic, asked) in std::mem::take(&mut self.asked) {
            let (Topic::Word { role, .. } | Topic::Value { role }) = topic else { continue };
            let (column, answer) = (of_role(columns, role), answers.to(&topic));
            if matches!(topic, Topic::Value { .. })
                && answer.is_none()
                && column.is_some()
                && asked.places.len() <= FEW_ROWS
            {
                self.problems.extend(asked.lacking);
                continue;
            }
            let question = question(topic, role, column.is_some(), &asked, answer);
            open.extend(question.is_open.then(|| CellProblem {
                row: asked.places.first().map(|place| place.row),
                column: column.map(|column| column.heading.clone()),
                message: question.message.clone(),
            }));
            questions.push(question);
        }
        self.problems.sort_by_key(|problem| problem.row);
        self.problems.splice(0..0, open);
        questions
    }
}

fn question(topic: Topic, role: Role, has_column: bool, asked: &Asked, answer: Option<String>) -> Question {
    let (rows, name) = (rows_in_words(&asked.places), role.label());
    let word = if let Topic::Word { word, .. } = &topic { Some(word.as_str()) } else { None };
    let (label, message) = match (role, word) {
        (Role::Method, Some(words::DC)) => {
            ("Method for DC".into(), format!("{rows}: DC is never calculated as AC. Which DC method is to be used?"))
        }
        (Role::Method, Some(words::ABOVE_15_KV)) => (
            "Method above 15 kV".into(),
            format!("{rows}: IEEE 1584-2018 ends at 15 kV. Which method is to be used above that?"),
        ),
        (Role::System, Some(word)) => (format!("“{word}” is"), format!("{rows}: is “{word}” AC or DC?")),
        (_, Some(word)) => (
            format!("“{word}” stands for"),
            format!("{rows}: “{word}” is not known under “{name}”. What does it stand for?"),
        ),
        (Role::Class, None) => (
            name.into(),
            format!(
                "{rows}: sizes or a class are missing. A class for all of them gives its usual sizes, marked as assumed."
            ),
        ),
        _ if has_column => {
            (name.into(), format!("{rows}: “{name}” is empty. Give one value for all of them, marked as assumed."))
        }
        _ => (
            name.into(),
            format!(
                "No column was recognised as “{name}”. Say which one it is, or give one value for all rows, marked as assumed."
            ),
        ),
    };
    let mut options = words::options(role, word);
    options
        .extend((role == Role::Class && word.is_none()).then(|| (EACH_SIZE.into(), "Give each size instead".into())));
    options.extend((!options.is_empty()).then(|| (LEAVE.into(), "Leave these rows with no result".into())));
    Question {
        topic,
        label,
        message: asked
            .fault
            .as_ref()
            .map_or(message.clone(), |cause| format!("{message} The answer will not do: {cause}")),
        options,
        is_open: answer.is_none() || asked.fault.is_some(),
        answer,
    }
}

//! What an instructor sets. A link carries all of it.

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::drills::Kind;
use super::practice::{problem, questions};
use super::quiz::Quiz;
use crate::case::calculate::explain;
use crate::case::{Inputs, link};
use crate::input::Choice;

const VERSION: u64 = 1;
pub const MOST_TASKS: usize = 40;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Task {
    /// By its key.
    Lesson(String),
    /// By its seed.
    Problem(u32),
    /// By its kind's key, and its seed.
    Drill(String, u32),
    Case(Value),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Stored {
    version: u64,
    title: String,
    tasks: Vec<Task>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Assignment {
    pub title: String,
    /// Each with its questions, in a few words.
    pub tasks: Vec<(Task, Vec<String>)>,
    /// As the parameter of a link.
    pub link: String,
}

impl Task {
    /// # Errors
    /// If it cannot be set.
    pub fn questions(&self) -> Result<Vec<String>, String> {
        let steps = |case: &Value| {
            let outcome =
                explain(&Inputs::read(case)).map_err(|refusal| format!("The case has no result. {refusal}"))?;
            Ok(outcome
                .extras()
                .steps
                .iter()
                .flat_map(|working| questions(&outcome).into_iter().map(|own| own.title(working)))
                .collect())
        };
        let unknown = || "This assignment has a task from a newer ArcStep. Update to open it.".to_owned();
        match self {
            Self::Lesson(key) => Quiz::of(key).map(Quiz::questions).ok_or_else(unknown),
            Self::Drill(kind, _) => Kind::from_key(kind).map(|kind| vec![kind.label().into()]).ok_or_else(unknown),
            Self::Problem(seed) => steps(&problem(*seed).1),
            Self::Case(case) => steps(case),
        }
    }
}

impl Assignment {
    /// # Errors
    /// Names what is missing, or the task that cannot be set.
    pub fn new(title: &str, tasks: Vec<Task>) -> Result<Self, String> {
        if title.trim().is_empty() {
            return Err("Title: give one, so that the class knows what this is.".into());
        }
        Self::read(&link::encode(&serde_json::json!(Stored { version: VERSION, title: title.trim().into(), tasks }))?)
    }

    /// # Errors
    /// If the link is damaged, or from a newer version.
    pub fn read(text: &str) -> Result<Self, String> {
        let document = link::decode(text)?;
        if document["version"].as_u64().is_some_and(|version| version > VERSION) {
            return Err("This assignment was made by a newer ArcStep. Update to open it.".into());
        }
        let Stored { title, tasks, .. } =
            serde_json::from_value(document).map_err(|_| "This link is not an assignment.")?;
        if !(1..=MOST_TASKS).contains(&tasks.len()) {
            return Err(format!("An assignment takes from 1 to {MOST_TASKS} tasks, and this has {}.", tasks.len()));
        }
        let tasks = tasks.into_iter().map(|task| task.questions().map(|own| (task, own))).collect::<Result<_, _>>()?;
        Ok(Self { title, tasks, link: text.to_owned() })
    }

    /// What ties a hand-in to it.
    pub fn id(&self) -> String {
        link::checksum(&self.link)
    }

    pub fn question_count(&self) -> usize {
        self.tasks.iter().map(|(_, questions)| questions.len()).sum()
    }
}

//! What a file leaves open, and what the user has said to it.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::headings::Role;
use super::read::Cell;
use crate::quantity::typed::Mark;

/// As the answer for the sheet: all of them. No sheet can have a bracket in its name.
pub(super) const ALL_AS_PARTS: &str = "[parts]";
pub(super) const ALL_AS_SCENARIOS: &str = "[scenarios]";
/// As the answer for a value or a word: the rows keep their errors.
pub(super) const LEAVE: &str = "[leave]";
/// As the answer for the class: each size is asked for instead.
pub(super) const EACH_SIZE: &str = "[sizes]";

/// What the user has said about the file, in the preview.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Answers {
    pub sheet: Option<String>,
    pub code_page: Option<String>,
    pub decimal_mark: Option<Mark>,
    /// By column letter.
    pub columns: BTreeMap<String, Answer>,
    /// For every row that needs one and has none. A number is in the unit that a case keeps; text gives its own.
    pub values: BTreeMap<Role, Value>,
    /// What each unknown word stands for.
    pub words: BTreeMap<Role, BTreeMap<String, String>>,
    /// Whether the table's own energies are taken as they stand.
    pub finished: Option<bool>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Answer {
    pub role: Role,
    pub unit: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(tag = "about", rename_all = "lowercase")]
pub enum Topic {
    Sheet,
    Finished,
    Word { role: Role, word: String },
    Value { role: Role },
}

/// It stays in the preview once it is answered, so that the answer can be seen and changed.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Question {
    #[serde(flatten)]
    pub topic: Topic,
    /// In a few words, for its control.
    pub label: String,
    pub message: String,
    /// Each answer, with its words. With none, the answer is a number and its unit.
    pub options: Vec<(String, String)>,
    pub answer: Option<String>,
    pub is_open: bool,
}

impl Question {
    /// The answer that leaves the rows as they are.
    pub const LEAVE: &str = LEAVE;
}

impl Answers {
    pub fn give(&mut self, topic: &Topic, answer: String) {
        match topic {
            // Another sheet has other columns.
            Topic::Sheet => *self = Self { sheet: Some(answer), ..Self::default() },
            Topic::Finished => self.finished = Some(answer == "yes"),
            Topic::Word { role, word } => _ = self.words.entry(*role).or_default().insert(word.clone(), answer),
            Topic::Value { role } => _ = self.values.insert(*role, answer.into()),
        }
    }

    pub(super) fn to(&self, topic: &Topic) -> Option<String> {
        match topic {
            Topic::Sheet => self.sheet.clone(),
            Topic::Finished => self.finished.map(|yes| if yes { "yes" } else { "no" }.into()),
            Topic::Word { role, word } => self.words.get(role)?.get(word).cloned(),
            Topic::Value { role } => {
                self.values.get(role).map(|own| own.as_str().map_or(own.to_string(), str::to_owned))
            }
        }
    }

    /// The value for all rows, as if it stood in a cell.
    pub(super) fn value(&self, role: Role) -> Option<Cell> {
        let value = self.values.get(&role).filter(|value| **value != LEAVE && **value != EACH_SIZE)?;
        value.as_f64().map(Cell::Number).or_else(|| Cell::of_text(value.as_str()?))
    }
}

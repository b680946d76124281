//! A case: the JSON document that describes one location, and the typed inputs read from it.

mod choice;
pub mod draft;
pub mod equipment;
mod field;
mod inputs;
pub mod link;
pub mod presets;
mod reader;
pub mod unconfirmed;

use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::Value;

pub(crate) use choice::choices;
pub use choice::{Choice, Electrodes, Equipment, WorkMethod};
pub use field::Field;
pub use inputs::{Enclosure, Inputs};
pub(crate) use reader::Reader;

use crate::outcome::Refusal;

/// One location, in the JSON shape of the ArcStep API.
///
/// Any document makes a `Case`. Whatever is wrong with it is reported, field by field, when it is calculated.
#[derive(Clone, Debug)]
pub struct Case {
    document: Value,
    pub(crate) inputs: Inputs,
}

impl Case {
    /// Reads a case from JSON text.
    ///
    /// # Errors
    /// If the text is not JSON.
    pub fn from_json(text: &str) -> Result<Self, Refusal> {
        let document: Value =
            serde_json::from_str(text).map_err(|error| Refusal::of("", format!("The case is not JSON: {error}.")))?;
        Ok(document.into())
    }
}

impl From<Value> for Case {
    fn from(document: Value) -> Self {
        Self { inputs: Inputs::read(&document), document }
    }
}

impl Serialize for Case {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.document.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Case {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Value::deserialize(deserializer).map(Self::from)
    }
}

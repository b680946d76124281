//! One case whole: reading it, the search, targets, fallbacks, Compare, links, and its outcome.

mod advice;
pub mod calculate;
#[cfg(feature = "internals")]
pub mod compare;
#[cfg(feature = "internals")]
pub mod curves;
pub mod distances;
pub mod editing;
pub mod examples;
mod fallback;
pub mod gear;
mod inputs;
pub mod link;
#[cfg(feature = "internals")]
mod listing;
pub(crate) mod missed_pickup;
pub mod outcome;
pub mod presets;
#[cfg(feature = "internals")]
pub mod published;
mod range;
pub mod search;
pub mod target;

use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::Value;

pub use inputs::Inputs;
use outcome::Refusal;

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

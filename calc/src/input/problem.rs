//! What is said back about a case: its faults, their corrections, and cautions.

use serde::Serialize;

/// A caution that comes with an answer.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Warning {
    /// A stable name, such as `duration-capped`.
    pub code: &'static str,
    /// The caution in plain words.
    pub message: String,
}

/// One fault in a case.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Problem {
    /// The field's path, with dots: `enclosure.width_mm`, `duration.devices.0.dial`.
    pub field: String,
    /// The field in the trade's words, and the cause.
    pub message: String,
    #[doc(hidden)]
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub fixes: Vec<Fix>,
}

impl Problem {
    pub(crate) fn new(field: &str, message: String) -> Self {
        Self { field: field.to_owned(), message, fixes: Vec::new() }
    }
}

/// A change to a case that the page can offer in one tap.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Fix {
    pub label: String,
    /// Each field's path, and its new value.
    pub set: Vec<(String, serde_json::Value)>,
}

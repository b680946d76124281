//! A plant: its one-line as a document, the bolted current at every bus, and the arc there.

mod arc;
mod assess;
mod cautions;
mod checks;
#[cfg(feature = "internals")]
pub mod confirming;
#[cfg(feature = "internals")]
pub mod coordination;
mod coverage;
pub mod currents;
#[cfg(feature = "internals")]
pub mod doubts;
mod duty;
#[cfg(feature = "internals")]
pub mod editing;
#[cfg(feature = "internals")]
pub mod explain;
mod gaps;
mod model;
#[cfg(feature = "internals")]
pub mod names;
pub mod outcome;
mod paths;
pub mod phases;
mod race;
mod reach;
mod read;
#[cfg(feature = "internals")]
pub mod remedies;
mod results;
#[cfg(feature = "internals")]
pub mod review;
#[cfg(feature = "internals")]
mod route;
#[cfg(feature = "internals")]
pub mod scenarios;
#[cfg(feature = "internals")]
mod selectivity;
mod sensing;
mod sides;
mod standby;
#[cfg(feature = "internals")]
mod starting;
#[cfg(feature = "internals")]
pub mod survey;
mod tree;
#[cfg(feature = "internals")]
pub mod typical;

use std::sync::OnceLock;

use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::Value;

use crate::case::outcome::Refusal;
pub use crate::network::{Decay, ElementKind, Standard};
pub use model::{Bus, Element, Flaw, Model, Part, PlacedDevice, Scenario, UtilityLevel};
pub(crate) use results::SAME;
pub use results::{Arc, BusResult, Caution, MissingScenario, Results, Side};
pub use tree::Tree;

/// A one-line with its nameplates, devices and scenarios, in the JSON shape of the ArcStep API.
///
/// Any document makes a `Plant`. Whatever is wrong with it is reported, field by field, when it is calculated.
///
/// ```
/// use arcstep_calc::{Plant, fault_currents};
///
/// let plant = Plant::from_json(
///     r#"{ "standard": "ansi", "buses": [{ "id": "Service", "voltage_kv": 13.8 }],
///          "elements": [{ "id": "Utility", "kind": "utility", "bus": "Service",
///                         "greatest_mva": 250, "least_mva": 150, "x_over_r": 10 }],
///          "scenarios": [{ "name": "Maximum", "utility": "greatest" }] }"#,
/// )?;
/// let currents = fault_currents(&plant, None)?;
/// // 250 MVA / (√3 × 13.8 kV)
/// assert_eq!(currents.buses[0].scenarios[0].bolted_current_ka.map(|ka| format!("{ka:.3}")), Some("10.459".into()));
/// # Ok::<(), arcstep_calc::Refusal>(())
/// ```
#[derive(Debug)]
pub struct Plant {
    document: Value,
    results: OnceLock<Results>,
}

impl Plant {
    /// Reads a plant from JSON text.
    ///
    /// # Errors
    /// If the text is not JSON.
    pub fn from_json(text: &str) -> Result<Self, Refusal> {
        serde_json::from_str(text).map_err(|error| Refusal::of("", format!("The plant is not JSON: {error}.")))
    }
}

#[cfg(feature = "internals")]
#[doc(hidden)]
impl Plant {
    pub fn document(&self) -> &Value {
        &self.document
    }

    pub fn document_mut(&mut self) -> &mut Value {
        self.results.take();
        &mut self.document
    }

    /// Calculated on first use. `progress` gets the fraction done.
    pub fn results(&self, progress: &dyn Fn(f64)) -> &Results {
        self.results.get_or_init(|| Results::of(&Model::read(&self.document), progress))
    }
}

impl From<Value> for Plant {
    fn from(document: Value) -> Self {
        Self { document, results: OnceLock::new() }
    }
}

impl Clone for Plant {
    fn clone(&self) -> Self {
        self.document.clone().into()
    }
}

impl PartialEq for Plant {
    fn eq(&self, other: &Self) -> bool {
        self.document == other.document
    }
}

impl Serialize for Plant {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.document.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Plant {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Value::deserialize(deserializer).map(Self::from)
    }
}

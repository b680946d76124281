//! Arc-flash incident energy and boundary by IEEE 1584-2018 and the methods before it, with every step recorded.
//!
//! This is the worked example of the standard's Annex D.1:
//!
//! ```
//! use arcstep_calc::{Case, calculate};
//!
//! let case = Case::from_json(
//!     r#"{ "method": "ieee1584-2018", "voltage_kv": 4.16, "bolted_current_ka": 15, "electrodes": "VCB",
//!          "gap_mm": 104, "working_distance_mm": 914.4,
//!          "enclosure": { "height_mm": 1143, "width_mm": 762, "depth_mm": 762 },
//!          "duration": { "kind": "fixed", "full_ms": 197, "reduced_ms": 223 } }"#,
//! )?;
//! let outcome = calculate(&case)?;
//! assert_eq!(format!("{:.3} J/cm²", outcome.energy_j_cm2), "13.343 J/cm²");
//! assert_eq!(outcome.boundary_mm.map(f64::round), Some(1704.0));
//! # Ok::<(), arcstep_calc::Refusal>(())
//! ```
//!
//! For a whole one-line, see [`Plant`].
//!
//! A [`Case`], an [`Outcome`] and a [`Refusal`] pass through serde in the same shapes as the page's JavaScript
//! API. The crate touches no clock, file or network, and no input makes it panic.
//!
//! The items documented here are the stable interface. The cargo features serve the ArcStep page, and what they
//! expose may change in any release.
//!
//! The results support a qualified person's study and do not replace it.

// Without `internals`, the parts of the core that only the page calls are out of reach.
#![cfg_attr(not(feature = "internals"), allow(dead_code, unused_imports))]

// The floors, from the top. Each uses only those on lower floors, and `tests/core/floors.rs` holds it to that.
#[cfg(feature = "internals")]
mod label;
#[cfg(feature = "internals")]
mod learn;
#[cfg(feature = "sheet")]
mod sheet;

#[cfg(feature = "internals")]
mod study;

mod plant;

mod case;

#[cfg(feature = "internals")]
mod devices;
mod methods;
mod ppe;

mod network;
mod protection;

mod input;

mod trace;

mod quantity;
mod solve;

#[cfg(feature = "internals")]
#[doc(hidden)]
pub mod internals;

pub use case::Case;
pub use case::calculate::{calculate, calculate_with_steps};
pub use case::outcome::{Outcome, Refusal};
pub use input::{Problem, Warning};
pub use methods::Figures;
pub use plant::Plant;
pub use plant::currents::{BusCurrents, FaultCurrents, Flow, ScenarioCurrent, fault_currents};
pub use plant::outcome::{BusOutcome, Hazard, MaintenanceHazard, PlantOutcome, ScenarioOutcome, calculate_plant};

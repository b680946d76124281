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
//! A [`Case`], an [`Outcome`] and a [`Refusal`] pass through serde in the same shapes as the page's JavaScript
//! API. The crate touches no clock, file or network, and no input makes it panic.
//!
//! The items documented here are the stable interface. The cargo features serve the ArcStep page, and what they
//! expose may change in any release.
//!
//! The results support a qualified person's study and do not replace it.

// Without `internals`, the parts of the core that only the page calls are out of reach.
#![cfg_attr(not(feature = "internals"), allow(dead_code, unused_imports))]

mod annex;
mod calculate;
mod case;
mod digits;
mod fallback;
mod findings;
mod methods;
mod missed_pickup;
mod outcome;
mod ppe;
mod protection;
mod search;
mod solve;
mod supply;
mod target;
mod trace;
mod typed;
mod units;

#[cfg(feature = "internals")]
#[doc(hidden)]
pub mod internals;

pub use calculate::{calculate, calculate_with_steps};
pub use case::Case;
pub use outcome::{Figures, Outcome, Problem, Refusal, Warning};

//! Impedances, and the bolted currents that follow from them.

mod apparatus;
mod cable;
mod circuit;
mod factors;
mod iec_60228;
mod impedance;
mod island;
mod nameplate;
mod rules;
mod slips;
mod solver;
mod supply;
mod table_9;
#[cfg(feature = "internals")]
mod withstand;

use serde::Serialize;

pub use cable::{Conduit, Metal, is_metric, sizes};
pub(crate) use circuit::{Circuit, Flows, Joined};
pub use circuit::{Condition, Decay};
pub(crate) use island::Island;
pub use nameplate::ElementKind;
pub(crate) use nameplate::{Nameplate, Site};
pub use rules::Standard;
pub(crate) use rules::{Extreme, Rules};
pub(crate) use solver::{Solver, TooMeshed};
pub use supply::Supply;
#[cfg(feature = "internals")]
pub(crate) use withstand::{INRUSH, Starting};

use crate::input::Limit;
use crate::trace::Cite;

/// No transformer's nameplate is outside this.
const IMPEDANCE_PERCENT: Limit = Limit::new(0.5, 30.0, "");

const OHMIC: Cite = Cite::new("Ohmic method", "", "");

/// A range of bolted current.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Span {
    pub least_ka: f64,
    pub greatest_ka: f64,
    /// The part of each of its currents that comes from motors, and so passes no device.
    pub motors_ka: f64,
    /// Tells it from the case's other spans, after a comma; or empty.
    pub reading: &'static str,
}

/// The least and the greatest bolted current at the fault.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct FaultLevels {
    pub greatest_ka: f64,
    pub least_ka: f64,
}

impl FaultLevels {
    pub(crate) fn over(spans: &[Span]) -> Self {
        Self {
            greatest_ka: spans.iter().fold(0.0, |greatest, span| span.greatest_ka.max(greatest)),
            least_ka: spans.iter().fold(f64::INFINITY, |least, span| span.least_ka.min(least)),
        }
    }
}

//! Arithmetic that can record itself.
//!
//! An equation is written once, generic over a [`Trace`]. Under [`Fast`] its numbers are plain `f64` and
//! every note compiles away. Under a [`Recorder`] the same code leaves a [`Working`]: the expression behind
//! each result, from which the step tables are typeset. What is shown is therefore what was computed.

mod mathml;
mod record;
mod working;

use std::ops::{Add, Div, Mul, Neg, Sub};

use crate::quantity::units::Unit;
pub use mathml::{MathMl, symbol_mathml};
pub(crate) use record::Recorder;
pub(crate) use working::{Binary, Node, Unary};
pub use working::{Coefficients, DataTable, Item, Row, Step, Working};

/// Where an equation or a table is printed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
pub struct Cite {
    pub source: &'static str,
    /// A clause or section; may be empty.
    pub clause: &'static str,
    /// "Eq. (1)" or "Table 6"; may be empty.
    pub item: &'static str,
}

impl Cite {
    /// For arithmetic that follows from definitions.
    pub(crate) const DERIVED: Self = Self::new("Derived", "", "");

    pub(crate) const fn new(source: &'static str, clause: &'static str, item: &'static str) -> Self {
        Self { source, clause, item }
    }
}

/// A published table of coefficients.
#[derive(Debug, PartialEq)]
pub struct Table {
    pub cite: Cite,
    pub columns: &'static [&'static str],
    pub rows: &'static [(&'static str, &'static [f64])],
}

/// The operations that the equations use.
pub(crate) trait Number:
    Copy
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Neg<Output = Self>
    + Add<f64, Output = Self>
    + Sub<f64, Output = Self>
    + Mul<f64, Output = Self>
    + Div<f64, Output = Self>
{
    fn value(self) -> f64;
    /// The common logarithm.
    fn lg(self) -> Self;
    /// Ten to this power.
    fn antilg(self) -> Self;
    fn ln(self) -> Self;
    fn exp(self) -> Self;
    /// In radians.
    fn atan(self) -> Self;
    fn sqrt(self) -> Self;
    fn powi(self, exponent: i32) -> Self;
    fn powf(self, exponent: f64) -> Self;
    fn pow(self, exponent: Self) -> Self;
    /// The same number, typeset on a line of its own under `name`, so that a long equation fits the page.
    fn part(self, name: &'static str) -> Self;
}

impl Number for f64 {
    fn value(self) -> f64 {
        self
    }

    // `log2` and `exp2` take about a third of the time of `log10` and `powf`, and agree with them to 1e-14.
    fn lg(self) -> f64 {
        self.log2() * std::f64::consts::LOG10_2
    }

    fn antilg(self) -> f64 {
        // In WebAssembly, `exp2` would add a 4 kB table to the first load.
        if cfg!(target_family = "wasm") {
            (self * std::f64::consts::LN_10).exp()
        } else {
            (self * std::f64::consts::LOG2_10).exp2()
        }
    }

    fn ln(self) -> f64 {
        self.log2() * std::f64::consts::LN_2
    }

    fn exp(self) -> f64 {
        f64::exp(self)
    }

    fn atan(self) -> f64 {
        f64::atan(self)
    }

    fn sqrt(self) -> f64 {
        f64::sqrt(self)
    }

    fn powi(self, exponent: i32) -> f64 {
        f64::powi(self, exponent)
    }

    fn powf(self, exponent: f64) -> f64 {
        f64::powf(self, exponent)
    }

    fn pow(self, exponent: f64) -> f64 {
        f64::powf(self, exponent)
    }

    fn part(self, _: &'static str) -> f64 {
        self
    }
}

/// Where an equation gets its numbers, and where it reports its results.
///
/// In a symbol, whatever follows the first underscore is the subscript: `I_arc_600`.
pub(crate) trait Trace: Copy {
    type N: Number;
    const RECORDS: bool;

    /// A literal of the equation.
    fn n(self, value: f64) -> Self::N;
    /// An input, or a constant that has a symbol.
    fn given(self, symbol: &'static str, unit: Unit, value: f64) -> Self::N;
    /// One row of a table, which the current step then shows.
    fn coefficients<const K: usize>(self, table: &'static Table, row: usize) -> [Self::N; K];
    /// Reports a result, and hands it back under its symbol for the equations that follow.
    fn row(self, cite: Cite, symbol: &'static str, unit: Unit, value: Self::N) -> Self::N;
    /// Opens the next step. `topic` names its explanation in the walk-through.
    fn step(self, topic: Topic, title: &str);
    /// Says that the open step, and those that follow, are at this arcing current.
    fn turn_to(self, current: Current);
    /// Gives the reason for a branch.
    fn note(self, text: impl FnOnce() -> String);
    fn table(self, table: impl FnOnce() -> DataTable);
}

/// One of a method's two arcing currents.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Current {
    #[default]
    Full,
    Reduced,
}

impl Current {
    pub fn name(self) -> &'static str {
        if self == Self::Full { "arcing current" } else { "reduced arcing current" }
    }
}

/// What a step is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Topic {
    AnchorCurrents,
    ArcingCurrent,
    Duration,
    Enclosure,
    AnchorEnergies,
    Energy,
    AnchorBoundaries,
    Boundary,
    Variation,
    ReducedCurrent,
    NormalizedEnergy,
    Circuit,
    Iteration,
    ArcEnergy,
    Tolerance,
    Stage,
    LookUp,
    Annex,
    Supply,
    ArcPower,
    Multiplier,
    Distances,
    Filter,
    Calorimeter,
}

/// The trace that records nothing.
#[derive(Clone, Copy)]
pub(crate) struct Fast;

impl Trace for Fast {
    type N = f64;
    const RECORDS: bool = false;

    fn n(self, value: f64) -> f64 {
        value
    }

    fn given(self, _: &'static str, _: Unit, value: f64) -> f64 {
        value
    }

    fn coefficients<const K: usize>(self, table: &'static Table, row: usize) -> [f64; K] {
        let values = &table.rows[row].1[..K];
        std::array::from_fn(|column| values[column])
    }

    fn row(self, _: Cite, _: &'static str, _: Unit, value: f64) -> f64 {
        value
    }

    fn step(self, _: Topic, _: &str) {}

    fn turn_to(self, _: Current) {}

    fn note(self, _: impl FnOnce() -> String) {}

    fn table(self, _: impl FnOnce() -> DataTable) {}
}

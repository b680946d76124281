//! Results in the reader's units.

use crate::digits::{decimals, quantity, result};
use crate::outcome::Outcome;
use crate::ppe::Approach;
use crate::units::Unit;

/// The units that the reader has chosen.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Display {
    pub us: bool,
    pub joules: bool,
}

impl Display {
    /// The unit in which to show a value that is kept in `kept`.
    pub fn unit(self, kept: Unit) -> Unit {
        match kept {
            Unit::MM if self.us => Unit::IN,
            Unit::M if self.us => Unit::FT,
            Unit::J_CM2 if !self.joules => Unit::CAL_CM2,
            other => other,
        }
    }

    pub fn convert(self, value: f64, kept: Unit) -> f64 {
        kept.convert(value, self.unit(kept))
    }

    /// A result without its unit.
    pub fn figure(self, value: f64, kept: Unit) -> String {
        match self.unit(kept) {
            Unit::CAL_CM2 => decimals(self.convert(value, kept), 2),
            shown => result(self.convert(value, kept), shown),
        }
    }

    pub fn with_unit(self, value: f64, kept: Unit) -> String {
        format!("{}\u{a0}{}", self.figure(value, kept), self.unit(kept).symbol)
    }

    pub fn energy(self, outcome: &Outcome) -> String {
        format!(
            "{}{}",
            if outcome.upper_bound { "at most " } else { "" },
            self.with_unit(outcome.energy_j_cm2, Unit::J_CM2)
        )
    }

    pub fn boundary(self, boundary_mm: Option<f64>) -> String {
        boundary_mm.map_or_else(|| "not given".into(), |mm| self.with_unit(mm, Unit::MM))
    }

    pub fn approach(self, approach: Approach) -> String {
        match approach {
            // A boundary is never shown nearer than it is.
            Approach::Millimetres(mm) => {
                quantity(crate::digits::round_up(self.convert(mm, Unit::MM), 1.0), self.unit(Unit::MM))
            }
            Approach::AvoidContact => "Avoid contact".into(),
            Approach::Unknown => "Not entered".into(),
        }
    }
}

//! Results in the reader's units.

use super::digits::{decimals, plain, result, round_up};
use super::units::Unit;

/// The units that the reader has chosen.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Display {
    pub us: bool,
    pub joules: bool,
}

impl Display {
    /// The units of IEEE 1584.
    pub const STANDARD: Self = Self { us: false, joules: true };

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

    /// A distance to keep, rounded up: "8 ft 10 in" or "2.67 m".
    pub fn reach(self, mm: f64) -> String {
        let inches = round_up(Unit::MM.convert(mm, Unit::IN), 1.0);
        match (self.us, (inches / 12.0).floor(), inches % 12.0) {
            (false, ..) => format!("{:.2}\u{a0}m", round_up(mm / 1000.0, 100.0)),
            (true, 0.0, inches) => format!("{inches}\u{a0}in"),
            (true, feet, 0.0) => format!("{feet}\u{a0}ft"),
            (true, feet, inches) => format!("{feet}\u{a0}ft\u{a0}{inches}\u{a0}in"),
        }
    }

    /// A working distance, rounded up to a tenth: "18 in" or "457.2 mm".
    pub fn working_distance(self, mm: f64) -> String {
        self.length_up(mm, 10.0)
    }

    /// In mm or inches. `per_unit` is 1 for whole units, and 10 for tenths.
    pub(crate) fn length_up(self, mm: f64, per_unit: f64) -> String {
        format!("{}\u{a0}{}", plain(round_up(self.convert(mm, Unit::MM), per_unit)), self.unit(Unit::MM).symbol)
    }

    /// An energy as a label or a card gives it, rounded up to a tenth.
    pub fn rounded_up(self, j_cm2: f64) -> String {
        format!("{:.1}\u{a0}{}", round_up(self.convert(j_cm2, Unit::J_CM2), 10.0), self.unit(Unit::J_CM2).symbol)
    }

    pub fn boundary(self, boundary_mm: Option<f64>) -> String {
        boundary_mm.map_or_else(|| "not given".into(), |mm| self.with_unit(mm, Unit::MM))
    }
}

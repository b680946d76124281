//! The range that a field may take, and what to say of a value outside it.

use super::{Field, Fix, Problem};
use crate::quantity::digits::{quantity, significant};
use crate::quantity::units::{Unit, at_least, at_most};

/// The values that a field may take. One constant feeds the check, its message and the form's hint.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Limit {
    pub least: f64,
    pub greatest: f64,
    /// Whose range this is; empty for a limit of plain sense.
    pub source: &'static str,
}

impl Limit {
    pub const ABOVE_ZERO: Self = Self::new(f64::MIN_POSITIVE, f64::MAX, "");
    pub(crate) const ZERO_OR_MORE: Self = Self::new(0.0, f64::MAX, "");

    pub(crate) const fn new(least: f64, greatest: f64, source: &'static str) -> Self {
        Self { least, greatest, source }
    }

    pub(crate) const fn up_to(greatest: f64, source: &'static str) -> Self {
        Self::new(f64::MIN_POSITIVE, greatest, source)
    }

    pub(crate) const fn from(least: f64, source: &'static str) -> Self {
        Self::new(least, f64::MAX, source)
    }

    pub fn contains(&self, value: f64) -> bool {
        value.is_finite() && at_least(value, self.least) && at_most(value, self.greatest)
    }

    /// The range in words, for a field kept in `kept` and shown in `shown`.
    pub fn describe(&self, kept: Unit, shown: Unit) -> String {
        let [least, greatest] = [self.least, self.greatest].map(|value| kept.convert(value, shown));
        match (self.least == f64::MIN_POSITIVE, self.greatest == f64::MAX) {
            (true, true) => "above 0".to_owned(),
            (true, false) => format!("above 0, up to {}", quantity(greatest, shown)),
            (false, true) => format!("{} or more", quantity(least, shown)),
            (false, false) => format!("{} to {}", significant(least, 6), quantity(greatest, shown)),
        }
    }

    /// Why `value` cannot stand in the field at `path`. `owner` names the device or run that the field is part of.
    #[cold]
    pub(crate) fn refuse(&self, owner: &str, path: &str, value: Option<f64>) -> Problem {
        let Field { label, unit, .. } = *Field::at(path);
        let mut range = self.describe(unit, unit);
        if unit == Unit::MM && self.least > f64::MIN_POSITIVE {
            range = format!("{range} ({})", self.describe(unit, Unit::IN));
        }
        let cause = match value.filter(|value| value.is_finite()) {
            None => format!("enter a number, {range}."),
            Some(value) if self.source.is_empty() => format!("must be {range}, not {}.", quantity(value, unit)),
            Some(value) => format!("{} is outside the range of {}: {range}.", quantity(value, unit), self.source),
        };
        let mut problem = Problem::new(path, format!("{owner}{label}: {cause}"));
        if let Some((typed, name, meant)) = value.and_then(|value| self.likely_slip(value, unit)) {
            let meant_text = quantity(meant, unit);
            problem.message += &format!(" If {} is in {name}, that is {meant_text}.", significant(typed, 6));
            problem.fixes.push(Fix { label: format!("Use {meant_text}"), set: vec![(path.to_owned(), meant.into())] });
        }
        problem
    }

    /// A unit in which `value` would be in range, where that is the evident mistake.
    fn likely_slip(&self, value: f64, unit: Unit) -> Option<(f64, &'static str, f64)> {
        let others: &[(Unit, &str)] = match unit {
            Unit::KV if value >= 100.0 => &[(Unit::V, "volts")],
            Unit::KA if value >= 500.0 => &[(Unit::A, "amperes")],
            Unit::MM if value < self.least => &[(Unit::IN, "inches"), (Unit::M, "metres")],
            _ => &[],
        };
        let mut readings = others.iter().map(|&(other, name)| (value, name, other.convert_typed(value, unit)));
        readings.find(|&(_, _, meant)| self.contains(meant))
    }
}

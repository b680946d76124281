//! Range checks, and the errors and warnings that gather while a case is calculated.

use crate::case::Field;
use crate::digits::{quantity, significant};
use crate::outcome::{Fix, Problem, Warning};
use crate::units::{Unit, at_least, at_most};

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

    #[inline]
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

#[derive(Debug, Default)]
pub(crate) struct Findings {
    pub errors: Vec<Problem>,
    pub warnings: Vec<Warning>,
    /// These become one warning, once it is known what missing them would cost.
    pub near_pickups: Vec<crate::protection::NearPickup>,
    /// Set for the many trial calculations of a search or a chart, whose wording nobody reads.
    pub quiet: bool,
}

impl Findings {
    pub fn quiet() -> Self {
        Self { quiet: true, ..Self::default() }
    }

    /// The value of a required field. If it is missing or out of range, that is recorded and NaN comes back.
    #[inline]
    pub fn require(&mut self, path: &str, value: Option<f64>, limit: Limit) -> f64 {
        match value {
            Some(value) if limit.contains(value) => value,
            _ => {
                self.errors.push(limit.refuse("", path, value));
                f64::NAN
            }
        }
    }

    /// A required choice; its absence is recorded.
    #[inline]
    pub fn require_choice<C: crate::case::Choice>(&mut self, path: &str, value: Option<C>) -> Option<C> {
        if value.is_none() {
            self.refuse(path, &C::one_of());
        }
        value
    }

    /// Records an error; `cause` completes a sentence that starts with the field's label.
    #[cold]
    pub fn refuse(&mut self, path: &str, cause: &str) {
        self.errors.push(Problem::new(path, format!("{}: {cause}", Field::at(path).label)));
    }

    /// Adds a one-tap correction to the error recorded last.
    pub fn offer(&mut self, label: String, value: serde_json::Value) {
        if let Some(problem) = self.errors.last_mut() {
            problem.fixes.push(Fix { label, set: vec![(problem.field.clone(), value)] });
        }
    }

    #[inline]
    pub fn warn(&mut self, code: &'static str, message: impl FnOnce() -> String) {
        if !self.quiet {
            self.add_warning(Warning { code, message: message() });
        }
    }

    fn add_warning(&mut self, warning: Warning) {
        if !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
    }

    /// `None` once anything has been refused, so that `?` ends the calculation after every field is checked.
    #[inline]
    pub fn sound(&self) -> Option<()> {
        self.errors.is_empty().then_some(())
    }
}

//! The errors and warnings that gather while a case is calculated.

use super::{Choice, Field, Fix, Input, Limit, Problem, Warning};

#[derive(Debug, Default)]
pub(crate) struct Findings {
    pub errors: Vec<Problem>,
    pub warnings: Vec<Warning>,
    pub near_pickups: Vec<NearPickup>,
    /// Set for the many trial calculations of a search or a chart, whose wording nobody reads.
    pub quiet: bool,
}

impl Findings {
    pub fn quiet() -> Self {
        Self { quiet: true, ..Self::default() }
    }

    /// The value of a required field. If it is missing or out of range, that is recorded and NaN comes back.
    pub fn require(&mut self, input: Input, value: Option<f64>, limit: Limit) -> f64 {
        match value {
            Some(value) if limit.contains(value) => value,
            _ => {
                self.errors.push(limit.refuse("", input.path(), value));
                f64::NAN
            }
        }
    }

    /// A required choice; its absence is recorded.
    pub fn require_choice<C: Choice>(&mut self, input: Input, value: Option<C>) -> Option<C> {
        if value.is_none() {
            self.refuse(input, &C::one_of());
        }
        value
    }

    /// Records an error; `cause` completes a sentence that starts with the field's label.
    pub fn refuse(&mut self, input: Input, cause: &str) {
        self.refuse_at(input.path(), cause);
    }

    /// As [`Self::refuse`], for a field of an item in a list.
    #[cold]
    pub fn refuse_at(&mut self, path: &str, cause: &str) {
        self.errors.push(Problem::new(path, format!("{}: {cause}", Field::at(path).label)));
    }

    /// Adds a one-tap correction to the error recorded last.
    pub fn offer(&mut self, label: String, value: serde_json::Value) {
        if let Some(problem) = self.errors.last_mut() {
            problem.fixes.push(Fix { label, set: vec![(problem.field.clone(), value)] });
        }
    }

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
    pub fn sound(&self) -> Option<()> {
        self.errors.is_empty().then_some(())
    }
}

/// A current that is close to a pickup. It waits here until it is known what missing the pickup would cost.
#[derive(Clone, Debug)]
pub(crate) struct NearPickup {
    /// The device and its setting, in words.
    pub which: String,
    pub sentence: String,
    /// Whether the current is above the pickup, so that the result counts on it.
    pub reached: bool,
}

//! The figures that a table brought from another program, and those that stand as a scenario's result.

use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::case::Inputs;
use crate::case::outcome::{NOT_CALCULATED, Outcome, Refusal};
use crate::input::{Findings, Input, Limit, Problem, Warning};
use crate::quantity::units::BOUNDARY_J_CM2;

/// The field that a refusal names for a finished result's energy, and for its boundary.
pub(crate) const THEIR_ENERGY: &str = "theirs.energy_j_cm2";
pub(crate) const THEIR_BOUNDARY: &str = "theirs.boundary_mm";
/// Tables print an energy to a tenth and a boundary to an inch, so the two agree only this well.
const SLACK: f64 = 1.1;
/// No published model has the energy fall faster than the distance to this power.
const STEEPEST_FALL: f64 = 2.6;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Theirs {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub energy_j_cm2: Option<f64>,
    /// Whether the energy was given as "< 1.2".
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub at_most: bool,
    /// Whether it was given as "> 40".
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub at_least: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub boundary_mm: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub arcing_ka: Option<f64>,
    /// The bolted current as the table gave it, where that is the one left at the end of the arc.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub decayed_ka: Option<f64>,
    /// Whether these figures are the result, and nothing is calculated.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub finished: bool,
}

impl Theirs {
    /// What stands before the energy.
    pub fn sign(&self) -> &'static str {
        match (self.at_most, self.at_least) {
            (true, _) => "< ",
            (_, true) => "> ",
            _ => "",
        }
    }
    /// The figures as the result of `case`, which gives their voltage and working distance.
    pub(super) fn as_result(&self, case: &Value) -> Result<Outcome, Refusal> {
        let (inputs, mut findings) = (Inputs::read(case), Findings::default());
        let is_unread = |path: &str| inputs.problems.iter().any(|problem| problem.field == path);
        findings.require(Input::Voltage, inputs.equipment.voltage_kv, Limit::ABOVE_ZERO);
        let distance_mm =
            findings.require(Input::WorkingDistance, inputs.equipment.working_distance_mm, Limit::ABOVE_ZERO);
        let mut errors = findings.errors;
        errors.retain(|problem| !is_unread(&problem.field));
        errors.extend(inputs.problems.iter().filter(|problem| problem.field != Input::Method.path()).cloned());

        let energy_j_cm2 = self.energy_j_cm2.filter(|&energy| energy > 0.0 && !self.at_least).unwrap_or_else(|| {
            errors.push(Problem::new(THEIR_ENERGY, "Incident energy: a finished result needs one above 0.".into()));
            f64::NAN
        });
        let burns = energy_j_cm2 / BOUNDARY_J_CM2;
        let reach = self.boundary_mm.map(|mm| mm / distance_mm).filter(|_| !self.at_most);
        let contradiction = match reach {
            Some(reach) if reach < 0.0 => Some("it is below 0"),
            Some(reach) if burns > SLACK && reach * SLACK < 1.0 => {
                Some("it is inside the working distance, where the energy is above 1.2 cal/cm²")
            }
            Some(reach) if burns * SLACK < 1.0 && reach > SLACK => {
                Some("it is beyond the working distance, where the energy is already below 1.2 cal/cm²")
            }
            _ => None,
        };
        errors.extend(contradiction.map(|cause| {
            Problem::new(THEIR_BOUNDARY, format!("Arc-flash boundary: {cause}. Check the units of the three."))
        }));
        if !errors.is_empty() {
            return Err(Refusal::new(errors));
        }
        let mut outcome = Outcome::not_calculated(energy_j_cm2, self.boundary_mm, self.at_most);
        let message = "ArcStep did not calculate this. The energy and the boundary are the imported table’s.";
        outcome.warnings.push(Warning { code: NOT_CALCULATED, message: message.into() });
        if reach.is_some_and(|reach| burns > SLACK && (reach * SLACK).powf(STEEPEST_FALL) < burns) {
            let message = "The boundary is nearer than any method gives for this energy and distance. Its unit may be \
                           wrong, or it may not be for 1.2 cal/cm².";
            outcome.warnings.push(Warning { code: "boundary-very-near", message: message.into() });
        }
        Ok(outcome)
    }
}

//! The energy at further working distances (IEEE 1584-2018, 6.1), and the boundary at an energy of the user's choice.

use serde::Serialize;

use super::Inputs;
use super::outcome::Outcome;
use super::search::Coverage;
use super::target::least_distance_mm;
use crate::input::{Findings, Input};
use crate::quantity::digits::{quantity, result};
use crate::quantity::units::Unit;
use crate::trace::{DataTable, Topic, Trace};

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct AtDistance {
    pub working_distance_mm: f64,
    pub energy_j_cm2: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct SecondBoundary {
    pub energy_j_cm2: f64,
    /// Absent if the energy is not reached within a kilometre.
    pub boundary_mm: Option<f64>,
    /// Whether the energy is lower even as near as the method reaches, which is then the figure.
    pub at_most: bool,
    /// Whether it lies beyond the distances that a fit was made to.
    pub extrapolated: bool,
}

/// Each further distance has to be within the method's range.
pub(super) fn check(inputs: &Inputs, findings: &mut Findings) {
    for (index, &mm) in inputs.other_distances_mm.iter().enumerate() {
        let limit = inputs.limit(Input::WorkingDistance);
        if !mm.is_nan() && !limit.contains(mm) {
            let path = format!("{}.{index}.{}", Input::Distances.path(), Input::WorkingDistance.path());
            findings.errors.push(limit.refuse(&format!("Distance {}. ", index + 1), &path, Some(mm)));
        }
    }
}

/// Each is the worst over the case's own search, which is made again at that distance.
#[cold]
pub(super) fn add(t: impl Trace, inputs: &Inputs, outcome: &mut Outcome) {
    let coverage = Coverage::of(inputs);
    let at = |&mm: &f64| {
        let there = coverage.with(|case| case.equipment.working_distance_mm = Some(mm)).worst()?;
        Some(AtDistance { working_distance_mm: mm, energy_j_cm2: there.energy_at.energy_j_cm2 })
    };
    let distances: Vec<AtDistance> = inputs.other_distances_mm.iter().filter_map(at).collect();
    let boundary = inputs.boundary_j_cm2.map(|energy_j_cm2| {
        let (anywhere, range) =
            (coverage.with(|case| case.equipment.at_any_distance = true), inputs.limit(Input::WorkingDistance));
        let mm = anywhere.worst().and_then(|worst| least_distance_mm(&anywhere, &worst, energy_j_cm2));
        let (at_most, extrapolated) =
            (mm.is_some_and(|mm| mm <= range.least.max(1.0)), mm.is_some_and(|mm| !range.contains(mm)));
        SecondBoundary { energy_j_cm2, boundary_mm: mm, at_most, extrapolated }
    });

    t.step(Topic::Distances, "At other distances");
    t.note(|| "The steps above are repeated with another distance in them, and the greatest energy is taken.".into());
    t.table(|| {
        let pairs = distances.iter().map(|own| (own.working_distance_mm, own.energy_j_cm2));
        let found = boundary.filter(|own| !own.at_most).and_then(|own| Some((own.boundary_mm?, own.energy_j_cm2)));
        let row = |(mm, j_cm2)| vec![quantity(f64::round(mm), Unit::MM), result(j_cm2, Unit::J_CM2)];
        DataTable::new(&["Distance", "Energy (J/cm²)"], pairs.chain(found).map(row).collect())
    });
    let extras = outcome.extras_mut();
    (extras.distances, extras.second_boundary) = (distances, boundary);
}

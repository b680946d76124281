//! The data behind the charts: one input varied, everything else held. Values are in the case's own units.

use crate::calculate::trial;
use crate::case::{Choice, Electrodes, Inputs};
use crate::outcome::Outcome;
use crate::protection::{Current, Duration};
use crate::solve::geometric;
use crate::target::duration_for;
use crate::units::{BOUNDARY_J_CM2, J_PER_CAL};

pub type Points = Vec<(f64, f64)>;
pub type ByConfiguration = Vec<(Electrodes, Option<f64>)>;
/// The burn threshold that charts mark, in J/cm².
pub const THRESHOLD_J_CM2: f64 = BOUNDARY_J_CM2;

/// Sets one of the top-level numbers that a chart can vary.
pub(crate) fn varied(inputs: &Inputs, key: &str, value: f64) -> Inputs {
    let mut inputs = inputs.clone();
    *match key {
        "voltage_kv" => &mut inputs.voltage_kv,
        "bolted_current_ka" => &mut inputs.bolted_current_ka,
        "gap_mm" => &mut inputs.gap_mm,
        _ => &mut inputs.working_distance_mm,
    } = Some(value);
    inputs
}

/// The outcome at each value of `key` that the method accepts.
pub fn sweep(inputs: &Inputs, key: &str, values: impl Iterator<Item = f64>) -> Vec<(f64, Outcome)> {
    values.filter_map(|value| Some((value, trial(&varied(inputs, key, value))?))).collect()
}

/// The energy and the boundary at one arcing current, or with `None` the greatest of each.
pub fn hazard(outcome: &Outcome, current: Option<Current>) -> (f64, Option<f64>) {
    let figures = current.and_then(|current| outcome.at(current));
    figures.map_or((outcome.energy_j_cm2, outcome.boundary_mm), |own| (own.energy_j_cm2, own.boundary_mm))
}

/// From as near as the method allows to beyond both the worker and the boundary.
pub fn by_distance(inputs: &Inputs, outcome: &Outcome, current: Option<Current>) -> Points {
    let (working, boundary) = (inputs.working_distance_mm.unwrap_or(f64::NAN), outcome.boundary_mm.unwrap_or(0.0));
    let nearest = inputs.limit("working_distance_mm").least.max(working / 2.0);
    let distances = geometric(nearest, 1.25 * working.max(boundary), 40);
    let outcomes = sweep(inputs, "working_distance_mm", distances);
    outcomes.into_iter().map(|(mm, outcome)| (mm, hazard(&outcome, current).0)).collect()
}

/// At the full current, and at the reduced one if there is one.
pub fn by_duration(inputs: &Inputs, outcome: &Outcome) -> [Points; 2] {
    let longest = 1.5 * outcome.currents().fold(0.0, |longest: f64, figures| longest.max(figures.duration_ms));
    let mut curves = [vec![(0.0, 0.0)], outcome.reduced.iter().map(|_| (0.0, 0.0)).collect()];
    for ms in (1..=12).map(|step| longest * f64::from(step) / 12.0) {
        let Some(at) = trial(&Inputs { duration: Some(Duration::of(ms)), ..inputs.clone() }) else { continue };
        curves[0].push((ms, at.full.energy_j_cm2));
        curves[1].extend(at.reduced.map(|reduced| (ms, reduced.energy_j_cm2)));
    }
    curves
}

/// The energy in each configuration; `None` where the case lacks what that one needs.
pub fn by_configuration(inputs: &Inputs) -> ByConfiguration {
    let energy = |electrodes| {
        trial(&Inputs { electrodes: Some(electrodes), ..inputs.clone() }).map(|outcome| outcome.energy_j_cm2)
    };
    Electrodes::ALL.iter().map(|entry| (entry.0, energy(entry.0))).collect()
}

/// For a time-current chart: the arcing currents in kA and durations in ms that give `cal_cm2`.
pub fn equal_energy(inputs: &Inputs, cal_cm2: f64, [least_ka, greatest_ka]: [f64; 2]) -> Points {
    let steady = Inputs { duration: Some(Duration::of(100.0)), ..inputs.clone() };
    let limit = inputs.limit("bolted_current_ka");
    let bolted = geometric(least_ka.max(limit.least), (2.0 * greatest_ka).min(limit.greatest), 10);
    let point = |(ka, outcome): (f64, Outcome)| {
        let ms = duration_for(&varied(&steady, "bolted_current_ka", ka), cal_cm2 * J_PER_CAL, |outcome| {
            outcome.full.energy_j_cm2
        })?;
        Some((outcome.full.arcing_current_ka, ms))
    };
    sweep(&steady, "bolted_current_ka", bolted).into_iter().filter_map(point).collect()
}

//! The data behind the charts: one input varied, everything else held. Values are in the case's own units.

use super::Inputs;
use super::outcome::Outcome;
use super::target::duration_for;
use crate::input::{Choice, Input};
use crate::methods::{Electrodes, Estimate};
use crate::protection::Current;
use crate::quantity::units::{BOUNDARY_J_CM2, J_PER_CAL};
use crate::solve::geometric;

pub type Points = Vec<(f64, f64)>;
pub type ByConfiguration = Vec<(Electrodes, Option<f64>)>;
/// The burn threshold that charts mark, in J/cm².
pub const THRESHOLD_J_CM2: f64 = BOUNDARY_J_CM2;

/// The numbers that a chart can vary.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Varied {
    Current,
    Distance,
    Voltage,
    Gap,
}

impl Varied {
    pub fn input(self) -> Input {
        match self {
            Self::Current => Input::BoltedCurrent,
            Self::Distance => Input::WorkingDistance,
            Self::Voltage => Input::Voltage,
            Self::Gap => Input::Gap,
        }
    }

    pub(super) fn at(self, inputs: &Inputs, value: f64) -> Inputs {
        inputs.with(|case| {
            *match self {
                Self::Current => &mut case.bolted_current_ka,
                Self::Distance => &mut case.equipment.working_distance_mm,
                Self::Voltage => &mut case.equipment.voltage_kv,
                Self::Gap => &mut case.equipment.gap_mm,
            } = Some(value)
        })
    }
}

/// The estimate at each of the values that the method accepts.
pub fn sweep(inputs: &Inputs, varied: Varied, values: impl Iterator<Item = f64>) -> Vec<(f64, Estimate)> {
    values.filter_map(|value| Some((value, varied.at(inputs, value).trial()?))).collect()
}

/// The energy and the boundary at one arcing current, or with `None` the greatest of each.
pub fn hazard(outcome: &Outcome, current: Option<Current>) -> (f64, Option<f64>) {
    let figures = current.and_then(|current| outcome.at(current));
    figures.map_or((outcome.energy_j_cm2, outcome.boundary_mm), |own| (own.energy_j_cm2, own.boundary_mm))
}

/// From as near as the method allows to beyond both the worker and the boundary.
pub fn by_distance(inputs: &Inputs, outcome: &Outcome, current: Option<Current>) -> Points {
    let (working, boundary) =
        (inputs.equipment.working_distance_mm.unwrap_or(f64::NAN), outcome.boundary_mm.unwrap_or(0.0));
    let nearest = inputs.limit(Input::WorkingDistance).least.max(working / 2.0);
    let estimates = sweep(inputs, Varied::Distance, geometric(nearest, 1.25 * working.max(boundary), 40));
    estimates.iter().map(|(mm, estimate)| (*mm, estimate.energy_at(current))).collect()
}

pub fn by_duration(inputs: &Inputs, outcome: &Outcome, current: Current) -> Points {
    let longest = 1.5 * outcome.currents().fold(0.0, |longest: f64, figures| longest.max(figures.duration_ms));
    let point = |step: u8| {
        let ms = longest * f64::from(step) / 12.0;
        Some((ms, inputs.lasting(ms).trial()?.energy_at(Some(current))))
    };
    std::iter::once((0.0, 0.0)).chain((1..=12).filter_map(point)).collect()
}

/// The energy in each configuration; `None` where the case lacks what that one needs.
pub fn by_configuration(inputs: &Inputs) -> ByConfiguration {
    let energy =
        |electrodes| Some(inputs.with(|case| case.equipment.electrodes = Some(electrodes)).trial()?.energy_j_cm2());
    Electrodes::ALL.iter().map(|&electrodes| (electrodes, energy(electrodes))).collect()
}

/// For a time-current chart: the arcing currents in kA and durations in ms that give `cal_cm2`.
pub fn equal_energy(inputs: &Inputs, cal_cm2: f64, [least_ka, greatest_ka]: [f64; 2]) -> Points {
    let (steady, limit) = (inputs.lasting(100.0), inputs.limit(Input::BoltedCurrent));
    let bolted = geometric(least_ka.max(limit.least), (2.0 * greatest_ka).min(limit.greatest), 10);
    let point = |(ka, estimate): (f64, Estimate)| {
        let ms = duration_for(&Varied::Current.at(&steady, ka), cal_cm2 * J_PER_CAL, |at| at.full.energy_j_cm2)?;
        Some((estimate.full.arcing_current_ka, ms))
    };
    sweep(&steady, Varied::Current, bolted).into_iter().filter_map(point).collect()
}

//! "What would it take": the changes that would each, alone, bring a case down to a target energy.

use serde::Serialize;

use crate::calculate::trial;
use crate::case::Inputs;
use crate::outcome::Outcome;
use crate::protection::{Duration, NEAR_PICKUP};
use crate::search::{self, greatest};
use crate::solve::least_where;

/// The arc ratings that clothing is commonly sold in, and the burn threshold, in cal/cm².
pub const CUSTOMARY_TARGETS_CAL_CM2: [f64; 4] = [1.2, 8.0, 25.0, 40.0];
/// No working distance beyond 1 km is reported.
const FARTHEST_MM: f64 = 1e6;

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Remedies {
    pub energy_j_cm2: f64,
    /// For an arc that keeps its first current throughout.
    pub longest_duration_ms: Option<f64>,
    /// Never below the least distance that the method covers.
    pub least_working_distance_mm: Option<f64>,
    pub instantaneous: Vec<Setting>,
}

/// The highest instantaneous pickup that the lowest arcing current still reaches.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Setting {
    /// Absent for a device that would see the whole current.
    pub device: Option<String>,
    pub highest_a: f64,
    /// The same, kept 10% clear of the current.
    pub with_margin_a: f64,
}

/// The duration in ms at which the energy reaches `energy_j_cm2`, for the arcing current that `pick` takes.
/// In every method the energy is a power of the duration, so two trials settle it.
pub(crate) fn duration_for(inputs: &Inputs, energy_j_cm2: f64, pick: fn(&Outcome) -> f64) -> Option<f64> {
    let energy_at =
        |ms| trial(&Inputs { duration: Some(Duration::of(ms)), ..inputs.clone() }).map(|outcome| pick(&outcome));
    let (short, long) = (energy_at(100.0)?, energy_at(1000.0)?);
    Some(100.0 * (energy_j_cm2 / short).powf(1.0 / (long / short).log10())).filter(|ms| ms.is_finite())
}

fn distance_for(inputs: &Inputs, energy_j_cm2: f64) -> Option<f64> {
    let meets = |mm| {
        trial(&Inputs { working_distance_mm: Some(mm), ..inputs.clone() })
            .is_some_and(|o| o.energy_j_cm2 <= energy_j_cm2)
    };
    let nearest = inputs.limit("working_distance_mm").least.max(1.0);
    if meets(nearest) { Some(nearest) } else { meets(FARTHEST_MM).then(|| least_where(nearest, FARTHEST_MM, &meets)) }
}

/// With a search, each figure holds over its whole range.
pub(crate) fn remedies(inputs: &Inputs, outcome: &Outcome, energy_j_cm2: f64) -> Remedies {
    let mut least_arcing_ka =
        outcome.currents().fold(f64::INFINITY, |least, figures| least.min(figures.arcing_current_ka));
    let (mut for_duration, mut for_distance) = (Some(inputs.clone()), vec![inputs.clone()]);
    if let Some(worst) = &outcome.extras().search {
        least_arcing_ka =
            worst.curves.iter().flatten().fold(least_arcing_ka, |least, trial| least.min(trial.least_arcing_ka));
        // At one duration for all currents, the worst point is not where it is with the devices.
        let equal_times = Inputs { duration: Some(Duration::of(100.0)), ..inputs.clone() };
        let again = search::search(
            &equal_times,
            Some([worst.least_ka, worst.greatest_ka]),
            &mut crate::findings::Findings::quiet(),
        );
        for_duration = again.map(|again| again.energy_at.place(inputs));
        // Energy falls with distance at a different rate in each configuration, so each one's worst is tried.
        let worst_of =
            |curve| [greatest(curve, |trial| trial.energy_j_cm2), greatest(curve, |trial| trial.boundary_mm)];
        for_distance.extend(worst.curves.iter().flat_map(worst_of).flatten().map(|trial| trial.place(inputs)));
    }

    let setting = |device, amperes_per_ka: f64| {
        let highest_a = least_arcing_ka * amperes_per_ka;
        Setting { device, highest_a, with_margin_a: highest_a / (1.0 + NEAR_PICKUP) }
    };
    let devices = inputs.duration.as_ref().map(Duration::devices).unwrap_or_default();
    let mut instantaneous: Vec<Setting> = devices
        .iter()
        .filter(|(device, _)| device.senses_overcurrent())
        .map(|(device, share)| {
            setting(Some(device.name.clone()), share * device.amperes_per_ka(inputs.voltage_kv.unwrap_or(f64::NAN)))
        })
        .collect();
    if instantaneous.is_empty() && inputs.method.is_some_and(|method| method.has_arcing_current) {
        instantaneous.push(setting(None, 1000.0));
    }
    Remedies {
        energy_j_cm2,
        longest_duration_ms: for_duration
            .and_then(|inputs| duration_for(&inputs, energy_j_cm2, |outcome| outcome.energy_j_cm2)),
        least_working_distance_mm: for_distance
            .iter()
            .try_fold(0.0, |far: f64, at| Some(far.max(distance_for(at, energy_j_cm2)?))),
        instantaneous,
    }
}

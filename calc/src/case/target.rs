//! "What would it take": the changes that would each, alone, bring a case down to a target energy.

use serde::Serialize;

use super::Inputs;
use super::search::{Coverage, WorstCase};
use crate::input::Input;
use crate::methods::Estimate;
use crate::protection::{Duration, NEAR_PICKUP};
use crate::solve::least_where;

/// The arc ratings that clothing is commonly sold in, and the burn threshold, in cal/cm².
pub const CUSTOMARY_TARGETS_CAL_CM2: [f64; 4] = [1.2, 8.0, 25.0, 40.0];
/// No working distance beyond 1 km is reported.
const FARTHEST_MM: f64 = 1e6;
/// An answer is kept this far on its safe side, so that no rounding can undo it.
const SPARE: f64 = 1e-9;
/// The worst point of a search seldom moves more than once as the worker steps back.
const MOST_ROUNDS: usize = 12;

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Remedies {
    pub energy_j_cm2: f64,
    /// For an arc that keeps its first current throughout.
    pub longest_duration_ms: Option<f64>,
    /// Never below the least distance that the method covers.
    pub least_working_distance_mm: Option<f64>,
    /// Only the settings that meet the target.
    pub instantaneous: Vec<Setting>,
    /// The devices on which no instantaneous pickup would, alone, meet it.
    pub too_slow: Vec<String>,
}

/// The highest instantaneous pickup that the lowest arcing current still reaches.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Setting {
    /// Absent for a device that would see the whole current.
    pub device: Option<String>,
    pub highest_a: f64,
    /// The same, kept 10% clear of the current.
    pub with_margin_a: f64,
    /// For an element that is yet to be added, the longest time that it may take.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub longest_delay_ms: Option<f64>,
}

/// The duration in ms at which the energy reaches `energy_j_cm2`, for the arcing current that `pick` takes.
/// In every method the energy is a power of the duration, so two trials settle it.
pub(crate) fn duration_for(inputs: &Inputs, energy_j_cm2: f64, pick: fn(&Estimate) -> f64) -> Option<f64> {
    let energy_at = |ms| inputs.lasting(ms).trial().map(|estimate| pick(&estimate));
    let (short, long) = (energy_at(100.0)?, energy_at(1000.0)?);
    Some(100.0 * (energy_j_cm2 / short).powf(1.0 / (long / short).log10())).filter(|ms| ms.is_finite())
}

fn distance_for(inputs: &Inputs, energy_j_cm2: f64) -> Option<f64> {
    let meets = |mm| {
        let there = inputs.with(|case| case.equipment.working_distance_mm = Some(mm));
        there.trial().is_some_and(|estimate| estimate.energy_j_cm2() <= energy_j_cm2)
    };
    let range = inputs.limit(Input::WorkingDistance);
    let (nearest, farthest) =
        (range.least.max(1.0), if meets(FARTHEST_MM) { FARTHEST_MM } else { range.greatest.min(FARTHEST_MM) });
    if meets(nearest) { Some(nearest) } else { meets(farthest).then(|| least_where(nearest, farthest, &meets)) }
}

/// Energy falls with distance at a rate that differs across a search, so it is repeated at each distance found.
pub(super) fn least_distance_mm(coverage: &Coverage, worst: &WorstCase, energy_j_cm2: f64) -> Option<f64> {
    let mut governing = worst.energy_at;
    for _ in 0..MOST_ROUNDS {
        let mm = distance_for(&governing.place(&coverage.entered), energy_j_cm2 * (1.0 - SPARE))?;
        governing = coverage.with(|case| case.equipment.working_distance_mm = Some(mm)).worst()?.energy_at;
        if governing.energy_j_cm2 <= energy_j_cm2 {
            return Some(mm);
        }
    }
    None
}

fn longest_duration_ms(coverage: &Coverage, energy_j_cm2: f64) -> Option<f64> {
    // At one duration for all currents, the worst point is not where it is with the devices.
    let equal_times = coverage.with(|case| case.duration = Some(Duration::of(100.0)));
    let worst = equal_times.worst()?.energy_at.place(&equal_times.entered);
    duration_for(&worst, energy_j_cm2 * (1.0 - SPARE), Estimate::energy_j_cm2)
}

impl Setting {
    fn new(device: Option<String>, seen_a: f64, longest_delay_ms: Option<f64>) -> Self {
        let highest_a = seen_a * (1.0 - SPARE);
        Self { device, highest_a, with_margin_a: highest_a / (1.0 + NEAR_PICKUP), longest_delay_ms }
    }
}

/// Each figure holds over the whole coverage, and a setting is tried before it is offered.
pub(crate) fn remedies(coverage: &Coverage, worst: &WorstCase, energy_j_cm2: f64) -> Remedies {
    let (inputs, longest_ms) = (&coverage.entered, longest_duration_ms(coverage, energy_j_cm2));
    let (mut instantaneous, mut too_slow) = (Vec::new(), Vec::new());
    let duration = inputs.duration.clone().unwrap_or(Duration::of(100.0));
    for (position, (device, share)) in duration.devices().into_iter().enumerate() {
        if !device.senses_overcurrent() {
            continue;
        }
        // The search has taken the motors' part off already.
        let share = if matches!(duration, Duration::Sources { .. }) { share } else { 1.0 };
        let seen_a = worst.least_arcing_ka() * share * device.amperes_per_ka(inputs.bus_kv());
        let allowed_ms = longest_ms.map(|ms| device.longest_delay_ms(ms)).filter(|&ms| ms > 0.0);
        let own_ms = device.instantaneous_ms();
        let setting = Setting::new(Some(device.name.clone()), seen_a, allowed_ms.filter(|_| own_ms.is_none()));
        let meets_target = |delay_ms| {
            let changed = duration.with_devices_changed(&|at, device| {
                if at == position {
                    device.set_instantaneous(setting.highest_a, delay_ms);
                }
            });
            let tried = coverage.with(|case| case.duration = Some(changed)).worst();
            tried.is_some_and(|tried| tried.energy_at.energy_j_cm2 <= energy_j_cm2)
        };
        if own_ms.or(allowed_ms).is_some_and(meets_target) {
            instantaneous.push(setting);
        } else {
            too_slow.push(device.name.clone());
        }
    }
    let has_one_source = !duration.has_several_sources();
    let has_arcing_current = inputs.method.is_some_and(|method| method.has_arcing_current);
    if instantaneous.is_empty() && too_slow.is_empty() && has_one_source && has_arcing_current {
        instantaneous.extend(longest_ms.map(|ms| Setting::new(None, worst.least_arcing_ka() * 1000.0, Some(ms))));
    }
    Remedies {
        energy_j_cm2,
        longest_duration_ms: longest_ms,
        least_working_distance_mm: least_distance_mm(coverage, worst, energy_j_cm2),
        instantaneous,
        too_slow,
    }
}

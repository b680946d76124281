//! What it would cost if a pickup were missed that the arcing current only just reaches.

use super::outcome::Outcome;
use super::search::Coverage;
use crate::input::{Findings, NearPickup};
use crate::protection::NEVER_MS;
use crate::quantity::digits::both_energy_units;
use crate::trace::Fast;

/// A smaller rise in energy is only the search's own scatter.
pub(crate) const RISE: f64 = 1.001;

/// Turns the near pickups among the findings, and any elsewhere in the coverage, into one warning.
pub(crate) fn warn(coverage: &Coverage, outcome: &Outcome, findings: &mut Findings) {
    let mut near = std::mem::take(&mut findings.near_pickups);
    if near.is_empty() && outcome.extras().search.is_none() {
        return;
    }
    let missing =
        coverage.with(|case| case.duration = case.duration.as_ref().map(|own| own.with_near_pickups_missed()));
    let consequence = match missing.worst_above(outcome.energy_j_cm2) {
        Some(missed) if missed.energy_j_cm2 > outcome.energy_j_cm2 * RISE => {
            let mut there = Findings::default();
            missed.place(&coverage.entered).estimate(Fast, &mut there);
            there.near_pickups.retain(|pickup| pickup.reached);
            if !there.near_pickups.is_empty() {
                near = there.near_pickups;
            }
            consequence((!missed.lasts_at_least(NEVER_MS)).then_some(missed.energy_j_cm2))
        }
        Some(_) if near.iter().any(|pickup| pickup.reached) => "Missing it would not raise the energy.".to_owned(),
        Some(_) => "The result takes it as missed.".to_owned(),
        None => "A small change could alter the duration greatly.".to_owned(),
    };
    if !near.is_empty() {
        findings.warn("near-pickup", || format!("{} {consequence}", sentences(&near)));
    }
}

/// From the energy with the pickup missed, if anything then clears the fault.
pub(crate) fn consequence(energy_j_cm2: Option<f64>) -> String {
    match energy_j_cm2 {
        Some(energy) => format!("If that is missed, the energy is {}.", both_energy_units(energy)),
        None => "If that is missed, nothing clears the fault.".to_owned(),
    }
}

/// Each pickup once, at the last current that came near it: the reduced one, if both did.
pub(crate) fn sentences(near: &[NearPickup]) -> String {
    let is_last = |&(index, one): &(usize, &NearPickup)| near[index + 1..].iter().all(|later| later.which != one.which);
    near.iter().enumerate().filter(is_last).map(|(_, one)| one.sentence.as_str()).collect::<Vec<_>>().join(" ")
}

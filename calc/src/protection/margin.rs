//! Arcing currents so close to a pickup that they could fall on either side of it.

use super::{Current, Device, Duration};
use crate::input::{Findings, NearPickup};
use crate::quantity::digits::{quantity, round_significant};
use crate::quantity::units::{Unit, at_most};

/// An arcing current within this fraction of a pickup could fall on either side of it.
pub const NEAR_PICKUP: f64 = 0.1;
/// Stands for "never" where a missed pickup leaves nothing to clear the fault.
pub(crate) const NEVER_MS: f64 = 1e9;

impl Device {
    /// The same device, missing any pickup that the current clears by less than [`NEAR_PICKUP`].
    pub(crate) fn miss_near_pickups(&mut self) {
        self.raise_thresholds(1.0 + NEAR_PICKUP);
    }

    pub(crate) fn note_near_pickups(&self, seen_a: f64, current: Current, findings: &mut Findings) {
        if findings.quiet {
            return;
        }
        for element in &self.elements {
            let is_near = |&(_, amperes): &(&str, f64)| at_most((seen_a / amperes - 1.0).abs(), NEAR_PICKUP + 1e-9);
            for (threshold, amperes) in element.thresholds(seen_a).filter(is_near) {
                let setting =
                    format!("{} {threshold} of {}", element.name, quantity(round_significant(amperes, 5), Unit::A));
                let allowed =
                    if self.pickup_tolerance_percent > 0.0 { " once its tolerance is allowed for" } else { "" };
                findings.near_pickups.push(NearPickup {
                    which: format!("{}, {setting}", self.name),
                    sentence: format!(
                        "{} sees {} A of the {}{allowed}, within 10% of its {setting}.",
                        self.name,
                        seen_a.round(),
                        current.name()
                    ),
                    reached: seen_a >= amperes,
                });
            }
        }
    }
}

impl Duration {
    /// See [`Device::miss_near_pickups`].
    pub(crate) fn with_near_pickups_missed(&self) -> Self {
        let mut missed = self.with_devices_changed(&|_, device| device.miss_near_pickups());
        if let Self::Devices { cap_ms, .. } | Self::Sources { cap_ms, .. } = &mut missed {
            cap_ms.get_or_insert(NEVER_MS);
        }
        missed
    }
}

//! A device on its way to tripping, under a current that changes in steps.

use super::{Device, Regime};
use crate::input::Findings;
use crate::trace::Fast;

/// When the current stops, by which of the device's elements, and the amperes that it saw.
#[derive(Clone, Copy)]
pub(crate) struct Opening {
    pub at_ms: f64,
    /// When the order to trip is given.
    pub ordered_ms: f64,
    element: usize,
    seen_a: f64,
}

/// Each element integrates dt / t(I) up to 1, and starts again if it drops out.
pub(crate) struct Tripping<'a> {
    pub device: &'a Device,
    progress: Vec<f64>,
    /// Set once the order to trip is given. Nothing takes it back.
    ordered: Option<Opening>,
    /// The pieces of its curves that the device has been on.
    pub regime: Regime,
}

impl<'a> Tripping<'a> {
    pub fn new(device: &'a Device) -> Self {
        Self { device, progress: vec![0.0; device.elements.len()], ordered: None, regime: Regime::default() }
    }

    fn sensing_ms(&self, element: usize, seen_a: f64) -> Option<f64> {
        let element = &self.device.elements[element];
        element.picks_up(seen_a).then(|| self.device.sensing_ms(Fast, element, seen_a))
    }

    /// The opening that is ordered by `until_ms`, if the device sees `seen_a` from `now_ms` on.
    pub fn opening(&self, now_ms: f64, until_ms: f64, seen_a: f64) -> Option<Opening> {
        let mut first = self.ordered;
        for (element, progress) in self.progress.iter().enumerate() {
            let Some(sensing_ms) = self.sensing_ms(element, seen_a) else { continue };
            // However little of a delay is left, rounding must not make it look like an element that has none.
            let soonest_ms = if sensing_ms > 0.0 { now_ms.next_up() } else { now_ms };
            let trips_ms = (now_ms + (1.0 - progress) * sensing_ms).max(soonest_ms);
            let at_ms = self.device.clearing_ms(Fast, trips_ms);
            if trips_ms <= until_ms && at_ms.is_finite() && first.is_none_or(|earliest| at_ms < earliest.at_ms) {
                first = Some(Opening { at_ms, ordered_ms: trips_ms, element, seen_a });
            }
        }
        first
    }

    pub fn advance(&mut self, now_ms: f64, until_ms: f64, seen_a: f64) {
        self.ordered = self.opening(now_ms, until_ms, seen_a);
        for element in 0..self.progress.len() {
            let sensing_ms = self.sensing_ms(element, seen_a);
            self.progress[element] = sensing_ms.map_or(0.0, |ms| self.progress[element] + (until_ms - now_ms) / ms);
            self.regime = self.regime.then(sensing_ms.map_or(0, |_| self.device.elements[element].piece(seen_a) + 1));
        }
    }
}

impl Opening {
    pub fn regime(&self) -> Regime {
        Regime::default().then(self.element)
    }

    /// The device with the element that trips it.
    pub fn cause(&self, device: &Device) -> String {
        format!("{} ({})", device.name, device.elements[self.element].name)
    }

    /// Warns of the settings that look like slips.
    pub fn check(&self, device: &Device, findings: &mut Findings) {
        device.check_clearing(&device.elements[self.element], self.seen_a, self.at_ms, findings);
    }
}

//! A device on its way to tripping, under a current that changes in steps.

use super::{Current, Device, Regime};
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

/// An element integrates dt / t(I) up to 1, and starts again if it drops out.
#[derive(Clone, Copy, Default)]
struct Timer {
    progress: f64,
    /// t(I), if the element picks up.
    sensing_ms: Option<f64>,
}

pub(crate) struct Tripping<'a> {
    pub device: &'a Device,
    seen_a: f64,
    /// One for each of the device's elements.
    timers: Vec<Timer>,
    /// Set once the order to trip is given. Nothing takes it back.
    ordered: Option<Opening>,
    /// The pieces of its curves that the device has been on.
    pub regime: Regime,
}

impl<'a> Tripping<'a> {
    pub fn new(device: &'a Device) -> Self {
        let timers = vec![Timer::default(); device.elements.len()];
        Self { device, seen_a: 0.0, timers, ordered: None, regime: Regime::default() }
    }

    /// Sets the current, for each stage in turn.
    pub fn see(&mut self, seen_a: f64) {
        self.seen_a = seen_a;
        for (timer, element) in self.timers.iter_mut().zip(&self.device.elements) {
            timer.sensing_ms = element.picks_up(seen_a).then(|| self.device.sensing_ms(Fast, element, seen_a));
        }
    }

    pub fn note_near_pickups(&self, current: Current, findings: &mut Findings) {
        self.device.note_near_pickups(self.seen_a, current, findings);
    }

    /// The opening that is ordered by `until_ms`, if the current holds from `now_ms` on.
    pub fn opening(&self, now_ms: f64, until_ms: f64) -> Option<Opening> {
        let (mut first, seen_a) = (self.ordered, self.seen_a);
        for (element, &Timer { progress, sensing_ms }) in self.timers.iter().enumerate() {
            let Some(sensing_ms) = sensing_ms else { continue };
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

    pub fn advance(&mut self, now_ms: f64, until_ms: f64) {
        self.ordered = self.opening(now_ms, until_ms);
        for (timer, element) in self.timers.iter_mut().zip(&self.device.elements) {
            timer.progress = timer.sensing_ms.map_or(0.0, |ms| timer.progress + (until_ms - now_ms) / ms);
            self.regime = self.regime.then(timer.sensing_ms.map_or(0, |_| element.piece(self.seen_a) + 1));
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

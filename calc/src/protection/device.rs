//! A protective device: the current that it sees, its elements, and the time to open after one operates.

use super::element::{BREAKER_CLAUSE, Element, INSTANTANEOUS, Shape};
use super::points::with_tolerance;
use crate::input::{Findings, choices};
use crate::quantity::units::Unit;
use crate::trace::{Cite, Fast, Trace};

pub(super) const BRANCH_CLAUSE: Cite = Cite::new("IEEE 1584-2018", "6.8", "");
const RELAY_CLAUSE: Cite = Cite::new("IEEE 1584-2018", "6.9.4", "");

/// IEC 60898 allows a magnetic trip this long.
const NO_INTENDED_DELAY_MS: f64 = 100.0;

choices! {
    DeviceKind {
        Relay = "relay", "Relay";
        Breaker = "breaker", "Low-voltage breaker";
        Curve = "curve", "Fuse or curve";
        Fixed = "fixed", "Fixed time";
    }
}

choices! {
    /// Where a device is, seen from the transformer that feeds the fault.
    TransformerSide {
        Primary = "primary", "Primary";
        Secondary = "secondary", "Secondary";
    }
}

#[derive(Clone, Debug)]
pub struct Device {
    pub name: String,
    pub(crate) kind: DeviceKind,
    /// It has no bearing on a time.
    pub(crate) rating_a: Option<f64>,
    pub(super) is_pickup_from_data_sheet: bool,
    pub(super) share_percent: Option<f64>,
    /// Given for a device on the other side of a transformer.
    pub(super) voltage_kv: Option<f64>,
    pub(super) side: Option<TransformerSide>,
    pub(super) elements: Vec<Element>,
    pub(super) pickup_tolerance_percent: f64,
    pub(super) tolerance_percent: f64,
    pub(super) auxiliary_ms: f64,
    pub(super) breaker_ms: f64,
}

impl Device {
    /// The settings that say where a device is, and not what it is.
    pub(crate) const PLACE: [&str; 3] = ["share_percent", "device_voltage_kv", "transformer_side"];

    /// Warns of settings that came from ArcStep, and are not to be trusted.
    pub(crate) fn check_origin(&self, findings: &mut Findings) {
        self.warn_if_made_up(findings);
        self.warn_if_outdated(findings);
    }

    /// The amperes that the device's settings are held against, when the arc or its source carries `current` kA.
    pub(super) fn seen<T: Trace>(&self, t: T, current: T::N, bus_kv: f64) -> T::N {
        let mut seen = current * 1000.0;
        if let Some(share) = self.share_percent {
            seen = seen * (t.given("share", Unit::PERCENT, share) / 100.0);
        }
        if let Some(device_kv) = self.voltage_kv {
            seen = seen * (t.given("V_bus", Unit::KV, bus_kv) / t.given("V_device", Unit::KV, device_kv));
        }
        let seen = t.row(BRANCH_CLAUSE, "I_device", Unit::A, seen);
        if self.pickup_tolerance_percent == 0.0 {
            return seen;
        }
        t.note(|| "At the top of its pickup tolerance, the device acts as if the current were lower.".into());
        let tolerance = t.given("tol_pickup", Unit::PERCENT, self.pickup_tolerance_percent);
        t.row(Cite::DERIVED, "I_sensed", Unit::A, seen / (t.n(1.0) + tolerance / 100.0))
    }

    /// The amperes that the device senses for each kA in the arc.
    pub fn amperes_per_ka(&self, bus_kv: f64) -> f64 {
        self.seen(Fast, 1.0, bus_kv)
    }

    /// The least current that it senses at all. It is zero for a device that needs no overcurrent.
    pub fn least_pickup_a(&self) -> f64 {
        self.elements.iter().fold(f64::INFINITY, |least, element| least.min(element.pickup_a))
    }

    /// The time until the element gives the order to trip, tolerance included.
    pub(super) fn sensing_ms<T: Trace>(&self, t: T, element: &Element, seen: T::N) -> T::N {
        with_tolerance(t, element.operating_ms(t, seen), self.tolerance_percent)
    }

    /// The time until the current stops, given the time until the order to trip.
    pub(super) fn clearing_ms<T: Trace>(&self, t: T, sensing: T::N) -> T::N {
        let mut total = sensing;
        for (symbol, delay_ms) in [("t_aux", self.auxiliary_ms), ("t_breaker", self.breaker_ms)] {
            if delay_ms > 0.0 {
                total = total + t.given(symbol, Unit::MS, delay_ms);
            }
        }
        t.row(if self.kind == DeviceKind::Relay { RELAY_CLAUSE } else { BREAKER_CLAUSE }, "t_clear", Unit::MS, total)
    }

    /// The element that operates first at a steady current, and the device's clearing time in ms.
    pub(super) fn fastest(&self, seen_a: f64) -> Option<(usize, f64)> {
        let picked_up = self.elements.iter().enumerate().filter(|(_, element)| element.picks_up(seen_a));
        let times =
            picked_up.map(|(index, element)| (index, self.clearing_ms(Fast, self.sensing_ms(Fast, element, seen_a))));
        times.filter(|(_, time)| time.is_finite()).min_by(|a, b| a.1.total_cmp(&b.1))
    }

    /// The currents in the arc at which an element picks up, or its curve bends.
    pub(crate) fn corners_ka(&self, bus_kv: f64) -> impl Iterator<Item = f64> {
        let per_ka = self.amperes_per_ka(bus_kv);
        let corners_a = |element: &Element| match &element.shape {
            Shape::Points(curve) => curve.points.iter().map(|point| point.amperes).collect(),
            Shape::Sloped { reference_a, .. } => vec![element.pickup_a, *reference_a],
            _ => vec![element.pickup_a],
        };
        self.elements.iter().flat_map(corners_a).map(move |amperes| amperes / per_ka)
    }

    /// The clearing time in ms against the current in the arc in kA, from `least_ka` to `greatest_ka`.
    pub fn characteristic(&self, bus_kv: f64, least_ka: f64, greatest_ka: f64) -> Vec<(f64, f64)> {
        let per_ka = self.amperes_per_ka(bus_kv);
        let mut currents: Vec<f64> = crate::solve::geometric(least_ka, greatest_ka, 60).collect();
        self.corners_ka(bus_kv).for_each(|ka| currents.extend([ka * (1.0 - 1e-9), ka * (1.0 + 1e-9)]));
        // An inverse curve falls steeply just above its pickup.
        for element in self.elements.iter().filter(|element| matches!(element.shape, Shape::Inverse { .. })) {
            currents.extend([1.003, 1.01, 1.03, 1.06].map(|multiple| multiple * element.pickup_a / per_ka));
        }
        currents.retain(|current| (least_ka..=greatest_ka).contains(current));
        crate::solve::sort(&mut currents);
        currents.into_iter().filter_map(|ka| Some((ka, self.fastest(ka * per_ka)?.1))).collect()
    }

    /// The clearing time in ms at a steady current through it. It is infinite if the device does not trip.
    pub fn clears_in_ms(&self, amperes: f64) -> f64 {
        self.fastest(amperes / 1000.0 * self.amperes_per_ka(f64::NAN)).map_or(f64::INFINITY, |(_, ms)| ms)
    }

    /// The time that it takes to open once the order is given.
    pub(crate) fn opening_ms(&self) -> f64 {
        self.clearing_ms(Fast, 0.0)
    }

    /// The current through it that reaches a pickup of `setting_a`, at the top of its tolerance.
    pub(crate) fn reaching_a(&self, setting_a: f64) -> f64 {
        setting_a * 1000.0 / self.amperes_per_ka(f64::NAN)
    }

    /// The current through it from which it trips with no intended delay.
    pub(crate) fn instantaneous_from_a(&self) -> Option<f64> {
        Some(self.reaching_a(self.instantaneous_setting_a()?))
    }

    pub(super) fn instantaneous_setting_a(&self) -> Option<f64> {
        Some(self.elements.iter().find(|element| element.name == INSTANTANEOUS)?.pickup_a)
    }

    /// The setting from which it trips with no intended delay: that of an instantaneous element or a maintenance switch,
    /// or the magnetic step in a curve.
    pub(crate) fn magnetic_pickup_a(&self) -> Option<f64> {
        let pickup_a = |element: &Element| match &element.shape {
            Shape::Points(points) => points.magnetic_step_a(NO_INTENDED_DELAY_MS),
            Shape::Definite { delay_ms } if self.kind == DeviceKind::Fixed => {
                (*delay_ms <= NO_INTENDED_DELAY_MS).then_some(element.pickup_a)
            }
            Shape::Definite { delay_ms } => {
                (element.name == INSTANTANEOUS || *delay_ms == 0.0).then_some(element.pickup_a)
            }
            Shape::Inverse { .. } | Shape::Sloped { .. } | Shape::LongTime { .. } => None,
        };
        self.elements.iter().filter_map(pickup_a).reduce(f64::min)
    }

    /// Whether, as it is set, it gives the order to trip on a current that lasts so long.
    pub(crate) fn trips_on(&self, amperes: f64, for_ms: f64) -> bool {
        self.elements.iter().any(|element| element.picks_up(amperes) && element.operating_ms(Fast, amperes) <= for_ms)
    }

    pub(crate) fn senses_overcurrent(&self) -> bool {
        matches!(self.kind, DeviceKind::Relay | DeviceKind::Breaker)
    }

    pub(crate) fn instantaneous_ms(&self) -> Option<f64> {
        self.elements.iter().find(|element| element.name == INSTANTANEOUS)?.delay_ms()
    }

    /// The longest delay that an element may have, for the device to clear within `clearing_ms`.
    pub(crate) fn longest_delay_ms(&self, clearing_ms: f64) -> f64 {
        (clearing_ms - self.opening_ms()) / with_tolerance(Fast, 1.0, self.tolerance_percent)
    }

    /// Gives the device this instantaneous element, in place of any that it has.
    pub(crate) fn set_instantaneous(&mut self, pickup_a: f64, delay_ms: f64) {
        self.elements.retain(|element| element.name != INSTANTANEOUS);
        self.elements.push(Element { name: INSTANTANEOUS, pickup_a, shape: Shape::Definite { delay_ms } });
        self.end_long_time();
    }

    /// Ends a long-time element at the next one: short-time, or else instantaneous.
    pub(super) fn end_long_time(&mut self) {
        let following = self.elements.iter().find(|element| element.delay_ms().is_some()).cloned();
        for element in &mut self.elements {
            if let (Shape::LongTime { held_a, next, .. }, Some(following)) = (&mut element.shape, &following) {
                (*held_a, *next) = (following.pickup_a, Some(Box::new(following.clone())));
            }
        }
    }

    /// Moves every pickup, and every step of a curve, up by `factor`.
    pub(super) fn raise_thresholds(&mut self, factor: f64) {
        self.elements.iter_mut().for_each(|element| element.raise_thresholds(factor));
        self.end_long_time();
    }
}

//! A protective device: the current that it sees, its elements, and the time to open after one operates.

use super::element::{BREAKER_CLAUSE, Element, RelayCurve, Shape};
use super::points::{Points, with_tolerance};
use crate::case::{Reader, choices};
use crate::findings::Limit;
use crate::trace::{Cite, Fast, Trace};
use crate::units::Unit;

/// Flattening a relay curve here is the slower of the choices that relays make.
const HOLD_MULTIPLE: f64 = 20.0;
/// Long-time delays are customarily stated at six times the pickup.
const LONG_TIME_MULTIPLE: f64 = 6.0;
/// The breaker time to add to a trip unit's own curve (IEEE 1584-2018, 6.9.3).
const BREAKER_OPENING_MS: f64 = 50.0;
const BRANCH_CLAUSE: Cite = Cite::new("IEEE 1584-2018", "6.8", "");
const RELAY_CLAUSE: Cite = Cite::new("IEEE 1584-2018", "6.9.4", "");

choices! {
    DeviceKind {
        Relay = "relay", "Relay";
        Breaker = "breaker", "Low-voltage breaker";
        Curve = "curve", "Fuse or curve";
        Fixed = "fixed", "Fixed time";
    }
}

#[derive(Clone, Debug)]
pub struct Device {
    pub name: String,
    kind: DeviceKind,
    share_percent: Option<f64>,
    /// Given for a device on the other side of a transformer.
    voltage_kv: Option<f64>,
    pub(super) elements: Vec<Element>,
    tolerance_percent: f64,
    auxiliary_ms: f64,
    breaker_ms: f64,
}

impl Device {
    pub(super) fn read(reader: &mut Reader, name: String) -> Option<Self> {
        let kind = reader.kind()?;
        let mut device = Self {
            name,
            kind,
            share_percent: reader.optional("share_percent", Limit::up_to(100.0, "")),
            voltage_kv: reader.optional("device_voltage_kv", Limit::ABOVE_ZERO),
            elements: Vec::new(),
            tolerance_percent: 0.0,
            auxiliary_ms: 0.0,
            breaker_ms: 0.0,
        };
        match kind {
            DeviceKind::Relay => {
                device.elements.extend(read_relay_element(reader));
                device.auxiliary_ms = reader.optional("auxiliary_ms", Limit::ZERO_OR_MORE).unwrap_or(0.0);
                device.breaker_ms = reader.required("breaker_ms", Limit::ZERO_OR_MORE);
            }
            DeviceKind::Breaker => device.elements.extend(reader.object("long_time", read_long_time)),
            DeviceKind::Curve => device.elements.extend(Points::read(reader).map(|points| Element {
                name: "curve",
                pickup_a: points.points[0][0],
                shape: Shape::Points(points),
            })),
            DeviceKind::Fixed => {
                let shape = Shape::Definite { delay_ms: reader.positive("clearing_ms") };
                let pickup_a = reader.optional("pickup_a", Limit::ABOVE_ZERO).unwrap_or(0.0);
                device.elements.push(Element { name: "fixed-time", pickup_a, shape });
            }
        }
        if matches!(kind, DeviceKind::Relay | DeviceKind::Breaker) {
            device.elements.extend(reader.object("short_time", read_short_time));
            device.elements.extend(reader.object("instantaneous", |reader| read_definite(reader, "instantaneous")));
            device.tolerance_percent = reader.optional("tolerance_percent", Limit::ZERO_OR_MORE).unwrap_or(0.0);
        }
        if matches!(kind, DeviceKind::Breaker | DeviceKind::Curve) && reader.flag("trip_unit_only") {
            device.breaker_ms = BREAKER_OPENING_MS;
        }
        if kind == DeviceKind::Breaker && device.elements.is_empty() {
            reader.refuse("kind", "a breaker needs a long-time, short-time or instantaneous element.");
        }
        Some(device)
    }

    /// The amperes through the device when the arc, or the device's source, carries `current` kA.
    pub(super) fn seen<T: Trace>(&self, t: T, current: T::N, bus_kv: f64) -> T::N {
        let mut seen = current * 1000.0;
        if let Some(share) = self.share_percent {
            seen = seen * (t.given("share", Unit::PERCENT, share) / 100.0);
        }
        if let Some(device_kv) = self.voltage_kv {
            seen = seen * (t.given("V_bus", Unit::KV, bus_kv) / t.given("V_device", Unit::KV, device_kv));
        }
        t.row(BRANCH_CLAUSE, "I_device", Unit::A, seen)
    }

    /// The amperes through the device for each kA in the arc.
    pub fn amperes_per_ka(&self, bus_kv: f64) -> f64 {
        self.seen(Fast, 1.0, bus_kv)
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

    /// The clearing time in ms against the current in the arc in kA, from `least_ka` to `greatest_ka`.
    pub fn characteristic(&self, bus_kv: f64, least_ka: f64, greatest_ka: f64) -> Vec<(f64, f64)> {
        let per_ka = self.amperes_per_ka(bus_kv);
        let mut currents: Vec<f64> = crate::solve::geometric(least_ka, greatest_ka, 60).collect();
        for element in &self.elements {
            let corners = match &element.shape {
                Shape::Points(curve) => curve.points.iter().map(|point| point[0]).collect(),
                Shape::Inverse { .. } => [1.0, 1.003, 1.01, 1.03, 1.06].map(|m| m * element.pickup_a).into(),
                _ => vec![element.pickup_a],
            };
            currents.extend(
                corners.iter().flat_map(|amperes| [1.0 - 1e-9, 1.0 + 1e-9].map(|side| side * amperes / per_ka)),
            );
        }
        currents.retain(|current| (least_ka..=greatest_ka).contains(current));
        crate::solve::sort(&mut currents);
        currents.into_iter().filter_map(|ka| Some((ka, self.fastest(ka * per_ka)?.1))).collect()
    }

    pub(crate) fn senses_overcurrent(&self) -> bool {
        matches!(self.kind, DeviceKind::Relay | DeviceKind::Breaker)
    }
}

fn read_relay_element(reader: &mut Reader) -> Option<Element> {
    let by_tap = ["tap_a", "ct_primary_a", "ct_secondary_a"].map(|key| reader.has(key)).contains(&true);
    let pickup_a = if by_tap {
        if reader.has("pickup_a") {
            reader.refuse("pickup_a", "give primary amperes, or a CT ratio and tap, but not both.");
        }
        reader.positive("tap_a") * reader.positive("ct_primary_a") / reader.positive("ct_secondary_a")
    } else {
        reader.positive("pickup_a")
    };
    let curve = reader.required_choice("curve");
    // Both sets of settings are known fields, so that changing the curve loses nothing.
    let _ = ["dial", "hold_multiple", "delay_ms"].map(|key| reader.has(key));
    Some(match curve? {
        RelayCurve::DefiniteTime => {
            let delay_ms = reader.required("delay_ms", Limit::ZERO_OR_MORE);
            Element { name: "definite-time", pickup_a, shape: Shape::Definite { delay_ms } }
        }
        curve => {
            if reader.has("delay_ms") {
                reader.refuse(
                    "delay_ms",
                    "an inverse curve takes a time dial. Give a fixed extra delay as the auxiliary delay.",
                );
            }
            let hold = reader.optional("hold_multiple", Limit::from(2.0, "")).unwrap_or(HOLD_MULTIPLE);
            Element {
                name: "time-overcurrent",
                pickup_a,
                shape: Shape::Inverse { curve, dial: reader.positive("dial"), hold },
            }
        }
    })
}

fn read_long_time(reader: &mut Reader) -> Element {
    let pickup_a = reader.positive("pickup_a");
    let delay_ms = Unit::S.convert(reader.positive("delay_s"), Unit::MS);
    let reference_a = pickup_a * reader.optional("at_multiple", Limit::from(1.0, "")).unwrap_or(LONG_TIME_MULTIPLE);
    Element { name: "long-time", pickup_a, shape: Shape::Squared { delay_ms, reference_a, levels_off: false } }
}

fn read_short_time(reader: &mut Reader) -> Element {
    let mut element = read_definite(reader, "short-time");
    if let (Shape::Definite { delay_ms }, Some(reference_a)) =
        (&element.shape, reader.optional("i2t_until_a", Limit::ABOVE_ZERO))
    {
        element.shape = Shape::Squared { delay_ms: *delay_ms, reference_a, levels_off: true };
    }
    element
}

fn read_definite(reader: &mut Reader, name: &'static str) -> Element {
    let pickup_a = reader.positive("pickup_a");
    Element { name, pickup_a, shape: Shape::Definite { delay_ms: reader.required("delay_ms", Limit::ZERO_OR_MORE) } }
}

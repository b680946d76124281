//! Reads a device's settings.

use super::device::TransformerSide;
use super::element::{Element, INSTANTANEOUS, LongTime, Shape};
use super::molded_case::FROM_DATA_SHEET;
use super::points::Points;
use super::relay_curves::{HOLD_MULTIPLE, RelayCurve};
use super::{Device, DeviceKind};
use crate::input::{Faults, Limit, Reader};
use crate::quantity::units::Unit;

/// Long-time delays are customarily stated at six times the pickup.
const LONG_TIME_MULTIPLE: f64 = 6.0;
/// The breaker time to add to a trip unit's own curve (IEEE 1584-2018, 6.9.3).
const BREAKER_OPENING_MS: f64 = 50.0;

impl Device {
    /// Reads a device whose place in a network settles the current that it sees.
    pub(crate) fn read_placed(reader: &mut Reader, name: String) -> Option<Self> {
        reader.text("name");
        for key in Self::PLACE {
            if reader.has(key) {
                reader.refuse(key, "in a plant this follows from where the device sits. Leave it out.");
            }
        }
        Self::read(reader, name)
    }
    /// Reads a device that stands alone, under its own name. It gives the first fault, if there is any.
    pub fn from_settings(settings: &serde_json::Value) -> Result<Self, String> {
        let (map, mut faults) = (settings.as_object().ok_or("It is not a device.")?, Faults::default());
        let mut reader = Reader::new(map, &mut faults);
        let name = settings["name"].as_str().unwrap_or_default().to_owned();
        let device = Self::read_placed(&mut reader, name);
        reader.finish();
        match faults.values.into_iter().chain(faults.unknown).next() {
            Some(problem) => Err(problem.message),
            None => device.ok_or_else(|| "It is not a device.".into()),
        }
    }

    pub(super) fn read(reader: &mut Reader, name: String) -> Option<Self> {
        let kind = reader.kind()?;
        let mut device = Self {
            name,
            kind,
            share_percent: reader.optional("share_percent", Limit::up_to(100.0, "")),
            voltage_kv: reader.optional("device_voltage_kv", Limit::ABOVE_ZERO),
            side: reader.choice("transformer_side"),
            rating_a: reader.optional("rating_a", Limit::ABOVE_ZERO),
            is_pickup_from_data_sheet: reader.flag(FROM_DATA_SHEET),
            elements: Vec::new(),
            pickup_tolerance_percent: reader.optional("pickup_tolerance_percent", Limit::ZERO_OR_MORE).unwrap_or(0.0),
            tolerance_percent: 0.0,
            auxiliary_ms: 0.0,
            breaker_ms: 0.0,
        };
        if device.side == Some(TransformerSide::Primary) && device.voltage_kv.is_none() {
            reader.refuse("device_voltage_kv", "a device on the primary side needs the primary voltage.");
        }
        let mut long_time = None;
        match kind {
            DeviceKind::Relay => {
                device.elements.extend(read_relay_element(reader));
                device.auxiliary_ms = reader.optional("auxiliary_ms", Limit::ZERO_OR_MORE).unwrap_or(0.0);
                device.breaker_ms = reader.required("breaker_ms", Limit::ZERO_OR_MORE);
            }
            DeviceKind::Breaker => {
                long_time = reader.object("long_time", read_long_time);
                device.breaker_ms = reader.optional("breaker_ms", Limit::ZERO_OR_MORE).unwrap_or(0.0);
            }
            DeviceKind::Curve => device.elements.extend(Points::read(reader).map(|points| Element {
                name: "curve",
                pickup_a: points.first_a(),
                shape: Shape::Points(points),
            })),
            DeviceKind::Fixed => {
                let shape = Shape::Definite { delay_ms: reader.positive("clearing_ms") };
                let pickup_a = reader.optional("pickup_a", Limit::ABOVE_ZERO).unwrap_or(0.0);
                device.elements.push(Element { name: "fixed-time", pickup_a, shape });
            }
        }
        if device.senses_overcurrent() {
            device.elements.extend(reader.object("short_time", read_short_time));
            device.elements.extend(reader.object("instantaneous", |reader| read_definite(reader, INSTANTANEOUS)));
            device.tolerance_percent = reader.optional("tolerance_percent", Limit::ZERO_OR_MORE).unwrap_or(0.0);
        }
        // It comes last, so that where it only equals the next element, that one is named.
        device.elements.extend(long_time);
        device.end_long_time();
        if matches!(kind, DeviceKind::Breaker | DeviceKind::Curve) && reader.flag("trip_unit_only") {
            device.breaker_ms = device.breaker_ms.max(BREAKER_OPENING_MS);
        }
        if kind == DeviceKind::Breaker && device.elements.is_empty() {
            reader.refuse("kind", "a breaker needs a long-time, short-time or instantaneous element.");
        }
        Some(device)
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
            let hold = reader.optional("hold_multiple", Limit::from(2.0, "")).unwrap_or(curve.usual_hold());
            let shape = Shape::Inverse { curve, setting_a: pickup_a, dial: reader.positive("dial"), hold };
            Element { name: "time-overcurrent", pickup_a, shape }
        }
    })
}

fn read_long_time(reader: &mut Reader) -> Element {
    let pickup_a = reader.positive("pickup_a");
    let delay_ms = Unit::S.convert(reader.positive("delay_s"), Unit::MS);
    let reference_a = pickup_a * reader.optional("at_multiple", Limit::from(1.0, "")).unwrap_or(LONG_TIME_MULTIPLE);
    let floor_ms = Unit::S.convert(reader.optional("floor_s", Limit::ZERO_OR_MORE).unwrap_or(0.0), Unit::MS);
    let thermal_a = reader.flag("thermal").then_some(pickup_a);
    if thermal_a == Some(reference_a) {
        reader.refuse("at_multiple", "a thermal curve has no time at its pickup. Give a multiple above 1.");
    }
    let curve = LongTime { delay_ms, reference_a, thermal_a, floor_ms };
    let shape = Shape::LongTime { curve, held_a: HOLD_MULTIPLE * pickup_a, next: None };
    Element { name: "long-time", pickup_a, shape }
}

fn read_short_time(reader: &mut Reader) -> Element {
    let mut element = read_definite(reader, "short-time");
    if let (Some(delay_ms), Some(reference_a)) = (element.delay_ms(), reader.optional("i2t_until_a", Limit::ABOVE_ZERO))
    {
        element.shape = Shape::Sloped { delay_ms, reference_a };
    }
    element
}

fn read_definite(reader: &mut Reader, name: &'static str) -> Element {
    let pickup_a = reader.positive("pickup_a");
    Element { name, pickup_a, shape: Shape::Definite { delay_ms: reader.required("delay_ms", Limit::ZERO_OR_MORE) } }
}

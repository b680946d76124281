//! Typical nameplate data. It is only ever proposed: each value stays marked until the user confirms or changes it.
//!
//! All of it is second-hand; `docs/plant.md` gives the standing of each figure.

use std::collections::HashMap;

use serde_json::Value;

use super::model::list;
use super::names::items_mut;
use super::{ElementKind, Part, Standard};
use crate::input::{Choice, draft, unconfirmed};
use crate::network::is_metric;
use crate::quantity::digits::round_significant;
use crate::quantity::typed::{self, Mark};
use crate::quantity::units::Unit;

/// A transformer's kVA and its X/R.
const TRANSFORMER_X_OVER_R: [(f64, f64); 4] = [(75.0, 3.2), (300.0, 4.5), (750.0, 6.0), (1500.0, 7.5)];
const KW_PER_HP: f64 = 0.746;
/// From here up, a bare number is more likely to be volts than kilovolts.
const LIKELY_VOLTS: f64 = 100.0;

/// What an element's typical values depend on, beyond its own nameplate.
struct Surroundings {
    is_iec: bool,
    voltages: HashMap<String, f64>,
}

impl Surroundings {
    fn of(plant: &Value) -> Self {
        let voltage = |bus: &Value| Some((bus["id"].as_str()?.to_owned(), bus["voltage_kv"].as_f64()?));
        Self {
            is_iec: plant["standard"] == Standard::Iec60909.key(),
            voltages: list(plant, "buses").iter().filter_map(voltage).collect(),
        }
    }

    /// Each field that has a typical value. It is null while what it follows from is missing.
    fn typical(&self, element: &Value) -> Vec<(&'static str, Value)> {
        let kv = |end: &str| element[end].as_str().and_then(|bus| self.voltages.get(bus)).copied();
        let by_voltage = |end, low, high| kv(end).map(|kv| if kv <= 1.0 { low } else { high });
        let mut choices = Vec::new();
        let numbers = match element["kind"].as_str().and_then(ElementKind::from_key) {
            Some(ElementKind::Utility) => vec![("x_over_r", Some(10.0))],
            Some(ElementKind::Transformer) => {
                let tolerance = (!self.is_iec).then_some(("impedance_tolerance_percent", Some(10.0)));
                let ratio = element["kva"].as_f64().filter(|&kva| kva > 0.0).map(transformer_x_over_r);
                [("primary_kv", kv("from")), ("secondary_kv", kv("to")), ("x_over_r", ratio)]
                    .into_iter()
                    .chain(tolerance)
                    .collect()
            }
            Some(ElementKind::Cable) => {
                let metric = element["size"].as_str().map(is_metric);
                choices.extend(metric.map(|_| ("metal", "copper".into())));
                choices.extend((metric == Some(false)).then(|| ("conduit", "steel".into())));
                let reactance = (metric == Some(true)).then(|| ("reactance_ohm_km", by_voltage("from", 0.08, 0.11)));
                reactance.into_iter().chain(self.is_iec.then_some(("end_temperature_c", Some(250.0)))).collect()
            }
            Some(ElementKind::Generator) => vec![
                ("rated_kv", kv("bus")),
                ("subtransient_percent", Some(15.0)),
                ("x_over_r", by_voltage("bus", 6.7, 14.0)),
                ("power_factor", Some(0.8)),
            ],
            Some(ElementKind::Motor) => {
                let hp = element["hp"].as_f64().or(element["kw"].as_f64().map(|kw| kw / KW_PER_HP));
                let by_size = |middling_from, small, middling, large| {
                    hp.map(|hp| {
                        if hp > 1000.0 {
                            large
                        } else if hp >= middling_from {
                            middling
                        } else {
                            small
                        }
                    })
                };
                let multiple = by_size(50.0, 3.6, 5.0, 6.0).or(element["kva"].as_f64().map(|_| 4.0));
                let per_hp = element["hp"].is_number().then(|| ("kva_per_hp", by_size(100.0, 1.0, 0.95, 0.9)));
                let always = [
                    ("rated_kv", kv("bus")),
                    ("locked_rotor_multiple", multiple),
                    ("x_over_r", by_voltage("bus", 2.4, 10.0)),
                ];
                always.into_iter().chain(per_hp).collect()
            }
            Some(ElementKind::Tie) | None => Vec::new(),
        };
        numbers
            .into_iter()
            .map(|(key, number)| (key, number.map_or(Value::Null, draft::number)))
            .chain(choices)
            .collect()
    }
}

fn transformer_x_over_r(kva: f64) -> f64 {
    let above = TRANSFORMER_X_OVER_R.partition_point(|&(own, _)| own < kva).clamp(1, TRANSFORMER_X_OVER_R.len() - 1);
    let ((low_kva, low), (high_kva, high)) = (TRANSFORMER_X_OVER_R[above - 1], TRANSFORMER_X_OVER_R[above]);
    round_significant(low * (high / low).powf((kva / low_kva).ln() / (high_kva / low_kva).ln()), 2)
}

/// Proposes a value for each empty field of the elements that has a typical one, other than the field being typed in.
/// Values that were proposed earlier follow the rating and the voltage that they came from.
pub fn propose(plant: &mut Value, edited: Part, typed_in: &str) {
    let surroundings = Surroundings::of(plant);
    for (index, element) in items_mut(plant, "elements").enumerate() {
        let fills = edited == Part::Element(index) || edited == Part::Plant;
        if !fills && element[unconfirmed::KEY].is_null() {
            continue;
        }
        let typical = surroundings.typical(element);
        let marks = draft::items(&element[unconfirmed::KEY]).iter().filter_map(Value::as_str).map(str::to_owned);
        let outdated: Vec<String> = marks.filter(|key| typical.iter().all(|(own, _)| own != key)).collect();
        // A proposed reactance must not pass for the cable's own once its size is gone.
        outdated
            .iter()
            .filter(|key| ["reactance_ohm_km", "kva_per_hp"].contains(&key.as_str()))
            .for_each(|key| draft::enter(element, key, Value::Null));
        for (key, value) in typical {
            let is_required = key != "impedance_tolerance_percent" || ["", "standard"].contains(&typed_in);
            if unconfirmed::is_marked(element, key)
                || (fills && is_required && key != typed_in && element[key].is_null())
            {
                draft::propose(element, key, value);
            }
        }
    }
}

/// What a bus's voltage field holds after `text` is typed: kV, a figure with its unit, or "208Y/120".
pub fn voltage_from_typed(text: &str, usual: Mark) -> Value {
    let read = |text: &str, unit| typed::read(text, Some(unit), Unit::KV, None).ok();
    let without_wye = text.replace(['Y', 'y'], "");
    let of_pair = || {
        let (first, second) = without_wye.split_once('/')?;
        let in_volts = [first, second].iter().any(|one| read(one, Unit::KV).is_some_and(|kv| kv >= LIKELY_VOLTS));
        let unit = if in_volts || second.to_ascii_lowercase().trim_end().ends_with("0v") { Unit::V } else { Unit::KV };
        let (first, second) = (read(first, unit)?, read(second, unit)?);
        // Only a wye system's pair: 120/240 is single-phase or a high-leg delta, and 13.8/0.48 a transformer.
        ((first.max(second) / first.min(second) / 3f64.sqrt() - 1.0).abs() < 0.03).then_some(first.max(second))
    };
    of_pair().map_or_else(|| draft::number_or_text(text, Unit::KV, Unit::KV, usual), draft::number)
}

/// The kV that a bus's voltage would be if it was meant in volts, where that is likely.
pub fn if_meant_in_volts(voltage_kv: f64) -> Option<f64> {
    const TRANSMISSION_KV: [f64; 9] = [110.0, 115.0, 132.0, 138.0, 161.0, 275.0, 345.0, 500.0, 765.0];
    (voltage_kv >= LIKELY_VOLTS && !TRANSMISSION_KV.contains(&voltage_kv))
        .then(|| Unit::V.convert_typed(voltage_kv, Unit::KV))
}

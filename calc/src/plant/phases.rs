//! A plant's buses are three-phase. A single-phase one would read far too low, so one that may be has to say.

use serde_json::Value;

use super::Caution;
use crate::input::Reader;
use crate::input::doubts::PHASES_UNKNOWN;
#[cfg(feature = "internals")]
use crate::input::draft;

pub const KEY: &str = "phases";
/// In place of the number, until the user has answered.
#[cfg(feature = "internals")]
const QUESTION: &str = "1 or 3?";
/// From 220 V to 277 V.
const OFTEN_SINGLE_KV: std::ops::RangeInclusive<f64> = 0.215..=0.28;
const DIRECTIONS: &str = "The one-line calculates three-phase buses only, and would read far too low for this one. Delete \
    it here. In the calculator, check “Single-phase system” and “Fault-current helper”, enter its transformer, and add \
    the case to this study.";

pub fn is_often_single(voltage_kv: f64) -> bool {
    OFTEN_SINGLE_KV.contains(&voltage_kv)
}

/// Whether a voltage is written as a center-tapped pair, such as "120/240 V".
fn is_split_phase(voltage: &str) -> bool {
    let figure = |half: &str| half.trim_start().split(|c: char| !c.is_ascii_digit() && c != '.').next()?.parse().ok();
    let pair: Option<(f64, f64)> = voltage.split_once('/').and_then(|(a, b)| figure(a).zip(figure(b)));
    pair.is_some_and(|(a, b)| a > 0.0 && a.max(b) == 2.0 * a.min(b))
}

/// A bus that is entered at such a voltage has no result until its phases are given.
#[cfg(feature = "internals")]
pub(crate) fn ask_if_in_doubt(bus: &mut Value) {
    let is_in_doubt = bus["voltage_kv"].as_f64().is_some_and(is_often_single);
    if bus[KEY].is_null() || bus[KEY] == QUESTION {
        draft::set(bus, KEY, is_in_doubt.then_some(QUESTION).into());
    }
}

/// Refuses a voltage that is written as a single-phase one, and says whether it did.
pub(super) fn refuse_split_phase(reader: &mut Reader) -> bool {
    let Some(text) = reader.value("voltage_kv").and_then(Value::as_str).filter(|text| is_split_phase(text)) else {
        return false;
    };
    let cause = format!(
        "“{}” is single-phase. {DIRECTIONS} For a high-leg delta, enter the higher voltage alone.",
        text.trim()
    );
    reader.refuse("voltage_kv", &cause);
    true
}

/// Whether the bus gives its phases. Any answer but 3 is refused.
pub(super) fn read(reader: &mut Reader) -> bool {
    let Some(phases) = reader.value(KEY) else { return false };
    let cause = match phases.as_f64() {
        Some(3.0) => return true,
        Some(1.0) => format!("it is single-phase. {DIRECTIONS}"),
        _ => {
            "say whether it has 1 or 3. At this voltage it may be single-phase, and would then read far too low.".into()
        }
    };
    reader.refuse(KEY, &cause);
    true
}

/// For a bus that was stored before it could be asked.
pub(super) fn caution() -> Caution {
    let message = "This bus is calculated as three-phase, and at its voltage it may be single-phase. The energy could then \
                   be nearly twice as high. Give its phases on the one-line.";
    Caution::new(PHASES_UNKNOWN, message.into())
}

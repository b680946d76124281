//! Edits a case document by dotted path.
//!
//! The form and the study grid keep a case as JSON, where a field that is not yet a number holds the text
//! as typed. So a link or a saved study keeps even what is wrong, and the error is shown again at its field.

use serde_json::Value;

use super::{Field, Fix, Input, unconfirmed};
use crate::quantity::digits::plain;
use crate::quantity::typed::{self, Mark};
use crate::quantity::units::Unit;

const KV_AC: &str = " kV AC";

pub fn get<'a>(draft: &'a Value, path: &str) -> &'a Value {
    path.split('.').fold(draft, |value, key| match key.parse::<usize>() {
        Ok(index) if value.is_array() => &value[index],
        _ => &value[key],
    })
}

/// The items of a list; none if it is not one.
pub fn items(list: &Value) -> &[Value] {
    list.as_array().map_or(&[], Vec::as_slice)
}

/// Sets a field, making the objects on the way. `null` removes it; the index after a list's last appends.
pub fn set(draft: &mut Value, path: &str, value: Value) {
    let (key, rest) = path.split_once('.').map_or((path, None), |(key, rest)| (key, Some(rest)));
    if let (Value::Array(items), Ok(index)) = (&mut *draft, key.parse::<usize>()) {
        match (items.get_mut(index), rest) {
            (Some(item), Some(rest)) => set(item, rest, value),
            (Some(_), None) if value.is_null() => _ = items.remove(index),
            (Some(item), None) => *item = value,
            (None, None) if !value.is_null() => items.push(value),
            (None, _) => {}
        }
        return;
    }
    if value.is_null() && draft.get(key).is_none() {
        return;
    }
    if !draft.is_object() {
        *draft = Value::Object(serde_json::Map::new());
    }
    let Value::Object(map) = draft else { return };
    match rest {
        Some(rest) => set(map.entry(key).or_insert(Value::Null), rest, value),
        None if value.is_null() => _ = map.remove(key),
        None => _ = map.insert(key.to_owned(), value),
    }
}

/// As [`set`], for a value that the user gives: it is then no longer an example's.
pub fn enter(draft: &mut Value, path: &str, value: Value) {
    set(draft, path, value);
    unconfirmed::set_mark(draft, path, false);
}

/// As [`set`], for a value that the user has yet to confirm.
pub fn propose(draft: &mut Value, path: &str, value: Value) {
    set(draft, path, value);
    unconfirmed::set_mark(draft, path, true);
}

/// A number as JSON, with no ".0" on a whole one.
pub fn number(value: f64) -> Value {
    if value.fract() == 0.0 && value.abs() < 1e15 { (value as i64).into() } else { value.into() }
}

/// What the field at `path` holds after `text` is typed into it in the unit `shown`.
///
/// A system voltage that says that it is AC is kept as text, so that no DC method takes it.
pub fn from_typed(path: &str, text: &str, shown: Unit, usual: Mark) -> Value {
    let value = number_or_text(text, shown, Field::at(path).unit, usual);
    match value.as_f64().filter(|_| Input::at(path) == Some(Input::Voltage) && typed::says_ac(text)) {
        Some(kv) => format!("{}{KV_AC}", plain(kv)).into(),
        None => value,
    }
}

/// The kV of a voltage that [`from_typed`] has kept as AC.
pub(crate) fn ac_voltage_kv(value: &Value) -> Option<f64> {
    typed::read(value.as_str()?.strip_suffix(KV_AC)?, Some(Unit::KV), Unit::KV, None).ok()
}

/// The number in the unit `kept`; or the text, if it cannot be read.
pub(crate) fn number_or_text(text: &str, shown: Unit, kept: Unit, usual: Mark) -> Value {
    if text.trim().is_empty() {
        return Value::Null;
    }
    typed::read_keyed(text, shown, kept, usual).map_or_else(|_| text.into(), number)
}

/// The text that shows `value`, from the field at `path`, in the unit `shown`.
pub fn to_typed(path: &str, value: &Value, shown: Unit) -> String {
    let kept = Field::at(path).unit;
    match value {
        Value::Null => String::new(),
        Value::String(text) => text.clone(),
        Value::Number(number) => {
            let value = kept.convert(number.as_f64().unwrap_or(f64::NAN), shown);
            // A converted figure is shown to a hundredth, as a tape or a drawing would give it.
            let digits = if kept == shown { 10.0 } else { (value.abs().log10().floor() + 3.0).clamp(2.0, 10.0) };
            crate::quantity::digits::significant(value, digits as usize)
        }
        other => other.to_string(),
    }
}

pub fn apply(draft: &mut Value, fix: &Fix) {
    for (path, value) in &fix.set {
        enter(draft, path, value.clone());
    }
}

/// Parses JSON that is a constant of this program; the tests calculate each one.
pub fn constant(json: &str) -> Value {
    serde_json::from_str(json).unwrap_or_default()
}

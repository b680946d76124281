//! Marks on the values that an example left in a case, or that the form proposed, until the user has looked at them.
//!
//! Each object lists its own such fields under [`KEY`], so a mark goes wherever its value does: into a link, into a
//! part that is switched off, or up a list when an item above it is removed.

use serde_json::Value;

use super::{Field, draft};

pub const KEY: &str = "unconfirmed";
/// The code of the warning that some of a case's values are not the user's own.
pub const WARNING: &str = "example-values";
/// These say nothing about the equipment, or are announced wherever they bear on a result.
const NEVER_MARKED: [&str; 7] =
    [KEY, "method", "kind", "name", "cap_ms", "pickup_tolerance_percent", "transformer_side"];

/// The path of the list that would mark `path`, and the field's own name.
fn list_for(path: &str) -> (String, &str) {
    path.rsplit_once('.').map_or((KEY.to_owned(), path), |(parent, key)| (format!("{parent}.{KEY}"), key))
}

pub fn is_marked(case: &Value, path: &str) -> bool {
    let (list, key) = list_for(path);
    draft::items(draft::get(case, &list)).iter().any(|marked| marked == key)
}

pub(crate) fn set_mark(case: &mut Value, path: &str, marked: bool) {
    if is_marked(case, path) != marked {
        let (list, key) = list_for(path);
        let mut keys = draft::items(draft::get(case, &list)).to_vec();
        keys.retain(|other| other != key);
        keys.extend(marked.then(|| key.into()));
        draft::set(case, &list, if keys.is_empty() { Value::Null } else { keys.into() });
    }
}

/// Marks every value in a case, or in a part of one.
pub fn mark_all(part: &mut Value) {
    let Some(map) = part.as_object_mut() else { return };
    let mut keys = Vec::new();
    for (key, value) in map.iter_mut().filter(|(key, _)| !NEVER_MARKED.contains(&key.as_str())) {
        match value {
            Value::Object(_) => mark_all(value),
            Value::Array(items) if items.iter().all(Value::is_object) => items.iter_mut().for_each(mark_all),
            _ => keys.push(Value::from(key.as_str())),
        }
    }
    if !keys.is_empty() {
        map.insert(KEY.to_owned(), keys.into());
    }
}

/// The part with every value marked.
pub fn marked(mut part: Value) -> Value {
    mark_all(&mut part);
    part
}

/// Names the fields at `paths`, each once and in the order of the form.
pub fn notice(paths: &[String]) -> String {
    let mut labels: Vec<&'static Field> = Vec::new();
    for field in paths.iter().map(|path| Field::at(path)) {
        let place = labels.partition_point(|&earlier| std::ptr::from_ref(earlier) < std::ptr::from_ref(field));
        if !labels.contains(&field) {
            labels.insert(place, field);
        }
    }
    let labels: Vec<String> = labels.iter().map(|field| field.in_sentence()).collect();
    format!("These are still an example’s values, or assumed, and not confirmed: {}.", labels.join(", "))
}

//! The names by which the parts of a plant refer to one another.

use std::collections::HashSet;

use serde_json::Value;

use super::Part;
use super::model::list;

/// The key of a part's name.
pub fn key(part: Part) -> &'static str {
    if matches!(part, Part::Scenario(_)) { "name" } else { "id" }
}

pub(super) fn of(plant: &Value, part: Part) -> &Value {
    &part.of(plant)[key(part)]
}

/// Those of the parts in the same list as `part`, less its own.
fn others(plant: &Value, part: Part) -> impl Iterator<Item = &str> {
    let (own_list, own) = part.place().unwrap_or_default();
    let others = list(plant, own_list).iter().enumerate().filter(move |&(index, _)| index != own);
    others.filter_map(move |(_, item)| item[key(part)].as_str())
}

/// `stem` with the lowest number that leaves it free for `part`.
pub(super) fn numbered(plant: &Value, part: Part, stem: &str) -> String {
    let taken: HashSet<&str> = others(plant, part).collect();
    (1..).map(|number| format!("{stem}{number}")).find(|name| !taken.contains(name.as_str())).unwrap_or_default()
}

/// `wanted`, with a number after it if that is taken.
pub(super) fn free(plant: &Value, part: Part, wanted: &str) -> String {
    let taken: HashSet<&str> = others(plant, part).collect();
    let variants = std::iter::once(wanted.to_owned()).chain((2..).map(|number| format!("{wanted} ({number})")));
    variants.into_iter().find(|name| !taken.contains(name.as_str())).unwrap_or_default()
}

/// The fields that may name a part like this one, each after its list.
pub(super) fn references(part: Part) -> &'static [(&'static str, &'static str)] {
    match part {
        Part::Bus(_) => {
            &[("elements", "bus"), ("elements", "from"), ("elements", "to"), ("devices", "bus"), ("devices", "zone")]
        }
        Part::Element(_) => &[("devices", "element"), ("scenarios", "off")],
        Part::Device(_) => &[("devices", "tested_with")],
        Part::Plant | Part::Scenario(_) => &[],
    }
}

pub(super) fn items_mut<'a>(plant: &'a mut Value, list: &str) -> impl Iterator<Item = &'a mut Value> + use<'a> {
    plant.get_mut(list).and_then(Value::as_array_mut).into_iter().flatten()
}

/// Why a part cannot take a name, if it cannot.
pub fn objection(plant: &Value, part: Part, name: &str) -> Option<String> {
    match name.trim() {
        "" => Some("Name: enter one.".into()),
        name => others(plant, part).any(|other| other == name).then(|| format!("Name: “{name}” is taken already.")),
    }
}

/// Every reference follows, unless another part has the old name too. A name with an [`objection`] changes nothing.
pub fn rename(plant: &mut Value, part: Part, name: &str) {
    if objection(plant, part, name).is_some() {
        return;
    }
    let (old, new) = (of(plant, part).clone(), Value::from(name.trim()));
    let was_its_own = old.is_string() && others(plant, part).all(|other| old != other);
    for &(list, field) in references(part).iter().filter(|_| was_its_own) {
        for value in items_mut(plant, list).filter_map(|item| item.get_mut(field)) {
            let names = if let Value::Array(names) = value { names } else { std::slice::from_mut(value) };
            names.iter_mut().filter(|name| **name == old).for_each(|name| *name = new.clone());
        }
    }
    crate::input::draft::set(plant, &part.path(key(part)), new);
}

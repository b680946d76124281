//! What a survey has to find out, and what it has found, in words.

use serde_json::Value;

use super::{Part, Standard};
use crate::input::{Choice, Field};
use crate::quantity::display::Display;

/// A table of a blank data sheet.
pub struct Form {
    pub title: &'static str,
    pub columns: &'static [&'static str],
    pub rows: usize,
}

const fn form(title: &'static str, rows: usize, columns: &'static [&'static str]) -> Form {
    Form { title, columns, rows }
}

/// After IEEE 1584-2018, 6.2.
pub static FORMS: [Form; 8] = [
    form("Utility", 2, &["At bus", "Voltage", "Maximum (kA or MVA)", "Minimum (kA or MVA)", "X/R", "Source and date"]),
    form(
        "Buses",
        10,
        &["Name", "Voltage", "Equipment", "Electrodes", "Gap", "Height, width, depth", "Working distance"],
    ),
    form("Transformers", 4, &["Name", "From bus", "To bus", "kVA", "Primary and tap", "Secondary", "%Z", "X/R"]),
    form("Cables and busway", 10, &["Name", "From bus", "To bus", "Length", "Size", "Per phase", "Metal", "Conduit"]),
    form(
        "Ties and transfer switches",
        3,
        &["Name", "From bus", "To bus", "Normally open or closed", "Ever in parallel?"],
    ),
    form(
        "Generators",
        2,
        &["Name", "At bus", "kVA or kW", "Voltage", "x″ (%)", "X/R", "Power factor", "Sustained current"],
    ),
    form("Motors", 5, &["Name", "At bus", "hp, kW or kVA", "Voltage", "Locked-rotor multiple", "On a drive?"]),
    form(
        "Protective devices",
        12,
        &["Name", "On element", "At bus", "Make and type", "Long time", "Short time", "Instantaneous", "Isolated?"],
    ),
];

/// The fields that say where a part is, and so are plain from the one-line.
const PLACE: [&str; 12] =
    ["id", "name", "kind", "bus", "from", "to", "element", "location", "buses", "elements", "devices", "scenarios"];

impl Display {
    /// A part's nameplate or settings in a line.
    pub fn nameplate(self, plant: &Value, part: Part) -> String {
        let Some(fields) = part.of(plant).as_object() else { return String::new() };
        let given = Field::in_order("", fields).into_iter();
        let given = given.filter(|(key, value)| {
            !PLACE.contains(&key.as_str()) && !matches!(value, Value::Null | Value::Bool(false))
        });
        let words = |(key, value): (String, &Value)| {
            let mark = if crate::input::unconfirmed::is_marked(part.of(plant), &key) { " (assumed)" } else { "" };
            match value {
                Value::Object(_) => self.text(&key, value),
                _ if key == "standard" => format!(
                    "{}: {}",
                    Field::at(&key).label,
                    value.as_str().and_then(Standard::from_key).map_or("?", Choice::label)
                ),
                Value::Bool(_) => Field::at(&key).label.to_owned(),
                _ => format!("{}: {}{mark}", Field::at(&key).label, self.text(&key, value)),
            }
        };
        given.map(words).collect::<Vec<_>>().join("; ")
    }
}

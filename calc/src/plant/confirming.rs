//! Confirming the values that were proposed. A setting may be only a remedy that was tried, so each is confirmed by itself.

use serde_json::Value;

use super::{Model, Part};
use crate::devices::is_as_picked;
use crate::input::{Field, draft, unconfirmed};
use crate::quantity::display::Display;

/// A value that is proposed, and not yet confirmed.
#[derive(Clone, Debug, PartialEq)]
pub struct Proposed {
    pub part: Part,
    pub path: String,
    /// The field and its value.
    pub words: String,
    /// Whether it is a device's setting that the equipment may not have. No confirmation of several values covers it.
    pub is_a_setting: bool,
}

/// Stored plants do not say which marks are a remedy's. So all of a device's are taken to be, but for the end at which
/// it sits and the library's own assumptions.
fn is_a_setting(plant: &Value, part: Part, path: &str) -> bool {
    let is_the_librarys = path.starts_with(&part.path("settings.")) && is_as_picked(&part.of(plant)["settings"]);
    matches!(part, Part::Device(_)) && path != part.path("bus") && !is_the_librarys
}

impl Proposed {
    /// Those of the `wanted` parts. `model` is the plant's.
    pub fn of(plant: &Value, model: &Model, display: Display, wanted: impl Fn(Part) -> bool) -> Vec<Self> {
        let one = |(part, path): &(Part, String)| {
            let label = if path.ends_with(".bus") { "It sits at" } else { Field::at(path).label };
            Self {
                part: *part,
                path: path.clone(),
                words: format!("{label}: {}", display.text(path, draft::get(plant, path))),
                is_a_setting: is_a_setting(plant, *part, path),
            }
        };
        model.assumed.iter().filter(|(part, _)| wanted(*part)).map(one).collect()
    }

    pub fn confirm(&self, plant: &mut Value) {
        unconfirmed::set_mark(plant, &self.path, false);
    }
}

/// Confirms the values that the user has in sight, but for any setting among them.
pub fn confirm_together(plant: &mut Value, in_sight: &[Proposed]) {
    in_sight.iter().filter(|own| !own.is_a_setting).for_each(|own| own.confirm(plant));
}

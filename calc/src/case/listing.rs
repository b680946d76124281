//! A case's inputs and its energy in words, for the steps and the report.

use serde_json::Value;

use super::Inputs;
use super::outcome::Outcome;
use crate::input::{Choice, Field, Input, draft};
use crate::methods::annex::{BreakerType, FuseClass};
use crate::methods::{EquipmentClass, Method, WorkMethod};
use crate::protection::{Basis, CARRIED_WARNINGS, RelayCurve, TransformerSide};
use crate::quantity::digits::significant;
use crate::quantity::display::Display;
use crate::quantity::units::Unit;

impl Display {
    pub fn energy(self, outcome: &Outcome) -> String {
        format!(
            "{}{}",
            if outcome.upper_bound { "at most " } else { "" },
            self.with_unit(outcome.energy_j_cm2, Unit::J_CM2)
        )
    }
    /// Every input that bears on the case, as a label and a value. A device or a section is one entry.
    pub fn inputs(self, case: &Value) -> Vec<(String, String)> {
        self.inputs_of(case, |_| true)
    }

    /// Those of the `wanted` sections.
    pub fn inputs_of(self, case: &Value, wanted: fn(Option<Input>) -> bool) -> Vec<(String, String)> {
        let (inputs, mut entries) = (Inputs::read(case), Vec::new());
        let fields = case.as_object().map(|case| Field::in_order("", case)).unwrap_or_default();
        for (key, value) in fields
            .into_iter()
            .filter(|(key, value)| !value.is_null() && inputs.uses_section_of(key) && wanted(Input::at(key)))
        {
            match (Input::at(&key), value) {
                (Some(Input::Enclosure | Input::Duration | Input::Supply | Input::Search), Value::Object(map)) => {
                    for (path, inner) in Field::in_order(&format!("{key}."), map) {
                        if inputs.uses_path(&path) && path != CARRIED_WARNINGS {
                            self.describe(&path, inner, &mut entries);
                        }
                    }
                }
                _ => self.describe(&key, value, &mut entries),
            }
        }
        entries
    }

    /// The inputs at `paths`, likewise.
    pub fn values(self, case: &Value, paths: &[String]) -> Vec<(String, String)> {
        let mut entries = Vec::new();
        for path in paths {
            let owner = path.rmatch_indices('.').find_map(|(end, _)| draft::get(case, &path[..end])["name"].as_str());
            let label = [Field::at(path).label].into_iter().chain(owner).collect::<Vec<_>>().join(", ");
            entries.push((
                owner.is_some(),
                std::ptr::from_ref(Field::at(path)),
                label,
                self.text(path, draft::get(case, path)),
            ));
        }
        entries.sort();
        entries.into_iter().map(|(.., label, value)| (label, value)).collect()
    }

    fn describe(self, path: &str, value: &Value, entries: &mut Vec<(String, String)>) {
        // The fields that follow make the kind plain.
        if path == Input::DurationKind.path() {
            return;
        }
        let label = Field::at(path).label;
        match draft::items(value) {
            items @ [Value::Object(_), ..] => {
                entries.extend(
                    items.iter().zip(1..).map(|(item, number)| (format!("{label}, {number}"), self.text(path, item))),
                );
            }
            _ => entries.push((label.to_owned(), self.text(path, value))),
        }
    }

    pub(crate) fn text(self, path: &str, value: &Value) -> String {
        let kept = Field::at(path).unit;
        match value {
            Value::Number(_) => format!("{} {}", draft::to_typed(path, value, self.unit(kept)), self.unit(kept).symbol)
                .trim_end()
                .into(),
            Value::Bool(yes) => if *yes { "Yes" } else { "No" }.into(),
            Value::String(key) if !path.ends_with("name") => choice_label(key).unwrap_or(key).into(),
            Value::Array(items) if matches!(Input::at(path), Some(Input::FullStages | Input::ReducedStages)) => {
                let number = |value: &Value| value.as_f64().map(|value| significant(value, 5)).unwrap_or_default();
                let stage = |stage: &Value| format!("{} kA for {} ms", number(&stage[0]), number(&stage[1]));
                items.iter().map(stage).collect::<Vec<_>>().join("; ")
            }
            Value::Array(items) if path.ends_with("points") => {
                items.iter().map(|point| format!("{} A, {} s", point[0], point[1])).collect::<Vec<_>>().join("; ")
            }
            Value::Array(items) => items.iter().map(|item| self.text(path, item)).collect::<Vec<_>>().join(", "),
            Value::Object(map) if map.is_empty() => "Yes".into(),
            Value::Object(map) => {
                let part = |(path, inner): (String, &Value)| match inner {
                    Value::Object(_) => self.text(&path, inner),
                    _ => format!("{}: {}", Field::at(&path).label, self.text(&path, inner)),
                };
                Field::in_order(&format!("{path}."), map).into_iter().map(part).collect::<Vec<_>>().join("; ")
            }
            other => draft::to_typed(path, other, kept),
        }
    }
}

fn choice_label(key: &str) -> Option<&'static str> {
    let lists = [
        EquipmentClass::options(),
        WorkMethod::options(),
        RelayCurve::options(),
        Basis::options(),
        TransformerSide::options(),
        FuseClass::options(),
        BreakerType::options(),
    ];
    Method::named(key)
        .map(|method| method.name)
        .or(lists.concat().into_iter().find_map(|(own, label)| (own == key).then_some(label)))
}

//! Binds the form's controls to one part of the plant.

use std::sync::Arc;

use arcstep_calc::Problem;
use leptos::context::Provider;
use leptos::prelude::*;
use serde_json::Value;

use super::state::Desk;
use crate::calc::case::draft;
use crate::calc::plant::{Part, editing};
use crate::editor::{Backing, Draft};

const VOLTAGE: &str = "voltage_kv";

struct PartBacking {
    desk: Desk,
    part: Part,
    /// The key of an object within the part, if the controls are for that.
    within: Option<&'static str>,
}

impl Backing for PartBacking {
    fn read(&self, read: &mut dyn FnMut(&Value)) {
        let Some(plant) = self.desk.read() else { return };
        let part = self.part.of(plant.document());
        read(self.within.map_or(part, |key| &part[key]));
    }

    fn edit(&self, path: &str, change: &dyn Fn(&mut Value)) {
        self.desk.type_in(self.part, path, &|plant| {
            let Some(part) = self.part.of_mut(plant) else { return };
            let before = part[VOLTAGE].clone();
            match self.within {
                Some(key) => part.get_mut(key).into_iter().for_each(change),
                None => change(part),
            }
            let after = part[VOLTAGE].clone();
            if let (Part::Bus(bus), true) = (self.part, after != before) {
                draft::set(part, VOLTAGE, before);
                editing::set_voltage(plant, bus, &after);
            }
        });
    }

    fn problems(&self, path: &str) -> Vec<Problem> {
        let prefix = self.part.path(&self.within.map(|key| format!("{key}.")).unwrap_or_default());
        let (Some(plant), wanted) = (self.desk.read(), format!("{prefix}{path}")) else { return Vec::new() };
        let opening = format!("{}. ", plant.model.name(self.part));
        let localised = |problem: &Problem| {
            let mut own = problem.clone();
            own.message = problem.message.strip_prefix(&opening).unwrap_or(&problem.message).to_owned();
            own.fixes
                .iter_mut()
                .flat_map(|fix| &mut fix.set)
                .for_each(|(field, _)| *field = field.replacen(&prefix, "", 1));
            own
        };
        let own = plant
            .model
            .problems()
            .filter(|(part, problem)| *part == self.part && problem.field == wanted.trim_end_matches('.'));
        own.map(|(_, problem)| localised(problem)).collect()
    }

    fn mark(&self) -> &'static str {
        "Assumed"
    }
}

/// The controls among its children are for `part`.
#[component]
pub fn Bound(
    desk: Desk,
    part: Part,
    #[prop(optional)] within: Option<&'static str>,
    children: Children,
) -> impl IntoView {
    view! { <Provider value=Draft::new(Arc::new(PartBacking { desk, part, within }))>{children()}</Provider> }
}

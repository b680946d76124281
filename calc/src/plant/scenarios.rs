//! The usual modes of operation (IEEE 1584-2018, 6.3), and what a plant's scenarios leave out.

use serde_json::{Value, json};

use super::editing::append;
use super::names::{self, items_mut};
use super::{Element, ElementKind, Model, Part, Scenario, UtilityLevel};
use crate::input::{Choice, choices, draft};

choices! {
    Usual {
        Maximum = "maximum", "Utility maximum";
        Minimum = "minimum", "Utility minimum";
        Between = "between", "Every utility level";
        NoMotors = "no-motors", "Every level, no motors";
        Standby = "standby", "Standby generation";
        StandbyNoMotors = "standby-no-motors", "Standby, no motors";
        Parallel = "parallel", "Generation in parallel";
        TiesOpen = "ties-open", "Ties open";
        TiesClosed = "ties-closed", "Ties closed";
    }
}

impl Usual {
    /// Whether the plant has what the scenario switches.
    pub fn suits(self, model: &Model) -> bool {
        let needed = match self {
            Self::Maximum | Self::Minimum | Self::Between => &[][..],
            Self::NoMotors => &[ElementKind::Motor],
            Self::Standby | Self::Parallel => &[ElementKind::Generator],
            Self::StandbyNoMotors => &[ElementKind::Generator, ElementKind::Motor],
            Self::TiesOpen | Self::TiesClosed => &[ElementKind::Tie],
        };
        needed.iter().all(|&kind| model.elements.iter().any(|element| element.is(kind)))
            && model.scenarios.iter().all(|scenario| scenario.name != self.label())
    }

    /// It starts from the first scenario's switching.
    ///
    /// Standby closes the ties that keep a generator from the plant. A generator that runs in every scenario, as a new
    /// one does, is also stopped wherever it would be in parallel with a utility.
    pub fn add_to(self, plant: &mut Value) {
        let model = Model::read_network(plant);
        let (is_standby, first) = (matches!(self, Self::Standby | Self::StandbyNoMotors), model.scenarios.first());
        let runs_generators = is_standby || self == Self::Parallel;
        let (by_utility, mut is_off) = (fed_by(&model, first, ElementKind::Utility), vec![false; model.elements.len()]);
        let all_running = first.map(|own| Scenario {
            off: own.off.iter().copied().filter(|&one| !model.elements[one].supplies()).collect(),
            ..own.clone()
        });
        let by_generator = fed_by(&model, all_running.as_ref(), ElementKind::Generator);
        let is_transfer = |element: &Element| {
            element.ends().is_some_and(|(a, b)| [a, b].iter().any(|&end| by_generator[end] && !by_utility[end]))
        };
        for (index, element) in model.elements.iter().enumerate() {
            is_off[index] = match (self, element.kind) {
                (_, Some(ElementKind::Utility)) if is_standby => true,
                (_, Some(ElementKind::Generator)) if runs_generators => false,
                (_, Some(ElementKind::Tie | ElementKind::Cable)) if runs_generators && is_transfer(element) => false,
                (Self::TiesOpen | Self::TiesClosed, Some(ElementKind::Tie)) => self == Self::TiesOpen,
                _ => first.is_some_and(|first| first.is_off(index)),
            };
        }
        let off: Vec<&str> =
            model.elements.iter().zip(is_off).filter(|(_, is_off)| *is_off).map(|(one, _)| one.name.as_str()).collect();
        let always_runs = |&(index, one): &(usize, &Element)| {
            one.is(ElementKind::Generator) && model.scenarios.iter().all(|own| !own.is_off(index))
        };
        for (scenario, own) in items_mut(plant, "scenarios")
            .zip(&model.scenarios)
            .filter(|(_, own)| is_standby && own.name != Self::Parallel.label())
        {
            let by_utility = fed_by(&model, Some(own), ElementKind::Utility);
            let in_parallel = model
                .elements
                .iter()
                .enumerate()
                .filter(always_runs)
                .filter(|(_, one)| one.bus.is_some_and(|bus| by_utility[bus]));
            in_parallel.for_each(|(_, generator)| switch(scenario, &generator.name, false));
        }
        let utility = match self {
            Self::Maximum | Self::Standby => UtilityLevel::Greatest,
            Self::Minimum | Self::StandbyNoMotors => UtilityLevel::Least,
            _ => UtilityLevel::Between,
        };
        let motors = !matches!(self, Self::Minimum | Self::NoMotors | Self::StandbyNoMotors);
        let scenario = json!({"utility": utility.key(), "off": off, "motors": motors});
        append(plant, Part::Scenario, scenario, |plant, part| names::free(plant, part, self.label()));
    }
}

fn fed_by(model: &Model, scenario: Option<&Scenario>, kind: ElementKind) -> Vec<bool> {
    scenario.map_or_else(|| vec![false; model.buses.len()], |own| model.connected(own, |element| element.is(kind)))
}

/// Puts an element into service in a scenario, or takes it out.
pub fn switch(scenario: &mut Value, element: &str, in_service: bool) {
    let others = draft::items(&scenario["off"]).iter().filter(|name| *name != element).cloned();
    let off = others.chain((!in_service).then(|| element.into())).collect();
    draft::set(scenario, "off", off);
}

impl Model {
    /// Each generator, tie and motor that no scenario switches, and each scenario that feeds nothing, with what to say.
    pub fn unswitched(&self) -> Vec<(Part, String)> {
        let remark = |(index, element): (usize, &Element)| {
            let is_motor = element.is(ElementKind::Motor);
            let is_on = |scenario: &Scenario| !scenario.is_off(index) && (!is_motor || self.motors_run(scenario));
            let [on, off] = match element.kind? {
                ElementKind::Generator | ElementKind::Motor => ["runs in every scenario", "runs in no scenario"],
                ElementKind::Tie => ["is closed in every scenario", "is open in every scenario"],
                _ => return None,
            };
            let state = match self.scenarios.iter().filter(|scenario| is_on(scenario)).count() {
                0 => off,
                count if count == self.scenarios.len() => on,
                _ => return None,
            };
            Some((
                Part::Element(index),
                format!("{} {state}. If it is ever otherwise, add a scenario for that.", element.name),
            ))
        };
        let feeds_nothing = |(index, scenario): (usize, &Scenario)| {
            let live = self.connected(scenario, Element::supplies);
            let mut worked_at = self.buses.iter().zip(live).filter(|(bus, _)| bus.has_equipment()).peekable();
            (worked_at.peek().is_some() && worked_at.all(|(_, is_live)| !is_live)).then(|| {
                (
                    Part::Scenario(index),
                    format!("In “{}” all the equipment is dead. Check what it switches off.", scenario.name),
                )
            })
        };
        self.elements
            .iter()
            .enumerate()
            .filter_map(remark)
            .chain(self.scenarios.iter().enumerate().filter_map(feeds_nothing))
            .collect()
    }
}

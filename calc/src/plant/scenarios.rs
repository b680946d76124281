//! The usual modes of operation (IEEE 1584-2018, 6.3), and what a plant's scenarios leave out.

use serde_json::{Value, json};

use super::editing::append;
use super::names::{self, items_mut};
use super::standby::Standby;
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

    /// What a plant starts with: the utility's whole range, with the motors and without.
    pub(crate) const OF_A_NEW_PLANT: [Self; 2] = [Self::Between, Self::NoMotors];

    /// It starts from the first scenario's switching. Standby also moves each transfer switch to its generator.
    pub fn add_to(self, plant: &mut Value) {
        let model = Model::read(plant);
        let is_standby = matches!(self, Self::Standby | Self::StandbyNoMotors);
        if is_standby {
            stop_parallel_generators(plant, &model);
        }
        let standby = Standby::of(&model);
        let is_off = |&index: &usize| match (self, model.elements[index].kind) {
            (Self::Parallel, Some(ElementKind::Generator)) => false,
            (Self::Parallel, _) if standby.generator_feeders.contains(&index) => false,
            (Self::TiesOpen | Self::TiesClosed, Some(ElementKind::Tie)) => self == Self::TiesOpen,
            _ => model.scenarios.first().is_some_and(|first| first.is_off(index)),
        };
        let off = if is_standby { standby.scenario().off } else { (0..model.elements.len()).filter(is_off).collect() };
        let utility = match self {
            Self::Maximum | Self::Standby => UtilityLevel::Greatest,
            Self::Minimum | Self::StandbyNoMotors => UtilityLevel::Least,
            _ => UtilityLevel::Between,
        };
        let motors = !matches!(self, Self::Minimum | Self::NoMotors | Self::StandbyNoMotors);
        add(plant, &model, &Scenario { name: self.label().into(), utility, off, motors });
    }
}

/// The buses that a scenario leaves on generators alone.
pub fn on_generators(model: &Model, scenario: &Scenario) -> Vec<usize> {
    model.on_generators(scenario).collect()
}

/// A generator that runs in every scenario, as a new one does, stops wherever it would be in parallel with a utility.
fn stop_parallel_generators(plant: &mut Value, model: &Model) {
    let always_runs = |&(index, one): &(usize, &Element)| {
        one.is(ElementKind::Generator) && model.scenarios.iter().all(|own| !own.is_off(index))
    };
    for (scenario, own) in items_mut(plant, "scenarios").zip(&model.scenarios) {
        let by_utility = model.connected(own, |element| element.is(ElementKind::Utility));
        for (_, generator) in model.elements.iter().enumerate().filter(always_runs) {
            if own.name != Usual::Parallel.label() && generator.bus.is_some_and(|bus| by_utility[bus]) {
                switch(scenario, &generator.name, false);
            }
        }
    }
}

fn names_off(model: &Model, scenario: &Scenario) -> Value {
    scenario.off.iter().map(|&element| model.elements[element].name.as_str()).collect()
}

/// `model` is the plant's.
pub(super) fn add(plant: &mut Value, model: &Model, scenario: &Scenario) {
    let new = json!({"utility": scenario.utility.key(), "off": names_off(model, scenario), "motors": scenario.motors});
    append(plant, Part::Scenario, new, |plant, part| names::free(plant, part, &scenario.name));
}

/// Opens the feeds by which a scenario's generators reach back toward the utility.
pub(super) fn open_normal_feeds(plant: &mut Value, scenario: usize) {
    let model = Model::read(plant);
    let Some(own) = model.scenarios.get(scenario) else { return };
    let opened = Standby::of(&model).with_feeds_open(own);
    draft::set(plant, &Part::Scenario(scenario).path("off"), names_off(&model, &opened));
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

//! The modes of operation that a bus's scenarios leave out (IEEE 1584-2018, 6.3). Any of them could be its worst.

use std::rc::Rc;

use super::standby::Standby;
use super::{Caution, Element, ElementKind, Model, Scenario, UtilityLevel};
use crate::input::doubts;

const ON_GENERATORS: &str =
    "If that can happen, add a standby scenario: a generator’s low current often clears far later.";

/// What feeds a bus, in at least one scenario.
#[derive(Clone, Copy, Default)]
pub(super) struct Coverage {
    utility: bool,
    utility_at_greatest: bool,
    utility_at_least: bool,
    utility_without_motors: bool,
    utility_alone: bool,
    generator: bool,
    generator_alone: bool,
    generator_could_be_alone: bool,
    /// One that could feed it on standby, and that does so in no scenario.
    idle_generator: Option<usize>,
}

/// For each bus, the generators that feed it where no utility does.
fn islanded_generators(model: &Model, scenario: &Scenario) -> Vec<Rc<[usize]>> {
    let mut of_each_bus = vec![Rc::default(); model.buses.len()];
    for island in model.generator_islands(scenario) {
        let generators: Rc<[usize]> = island.generators.into();
        island.buses.into_iter().for_each(|bus| of_each_bus[bus] = generators.clone());
    }
    of_each_bus
}

impl Coverage {
    pub fn of_each_bus(model: &Model, standby: &Standby) -> Vec<Self> {
        let mut buses = vec![Self::default(); model.buses.len()];
        for scenario in &model.scenarios {
            let [utility, generator, motors] = [ElementKind::Utility, ElementKind::Generator, ElementKind::Motor]
                .map(|kind| model.connected(scenario, |element: &Element| element.is(kind)));
            let has_least = scenario.utility != UtilityLevel::Greatest;
            let motors_run = if has_least { model.least_condition(scenario).motors } else { scenario.motors };
            for (bus, own) in buses.iter_mut().enumerate() {
                own.utility |= utility[bus];
                own.utility_at_greatest |= utility[bus] && scenario.utility != UtilityLevel::Least;
                own.utility_at_least |= utility[bus] && has_least;
                own.utility_without_motors |= utility[bus] && !(motors_run && motors[bus]);
                own.utility_alone |= utility[bus] && !generator[bus];
                own.generator |= generator[bus];
                own.generator_alone |= generator[bus] && !utility[bus];
            }
        }
        let on_standby = islanded_generators(model, &standby.scenario().with_off(standby.shed()));
        let written: Vec<_> = model.scenarios.iter().map(|own| islanded_generators(model, own)).collect();
        let has_standby = buses.iter().any(|own| own.generator_alone);
        for (bus, own) in buses.iter_mut().enumerate() {
            let is_idle =
                |generator: &usize| written.iter().all(|feeding| feeding[bus].binary_search(generator).is_err());
            // Once a scenario shows how far the generators reach alone, running in parallel says nothing of that.
            own.generator_could_be_alone = !on_standby[bus].is_empty() || (own.generator && !has_standby);
            own.idle_generator = on_standby[bus].iter().copied().find(is_idle);
        }
        buses
    }

    /// Whether some scenario has the utility's maximum, some its minimum, and some no motors.
    pub fn has_both_extremes(self) -> bool {
        !self.utility || (self.utility_at_greatest && self.utility_at_least && self.utility_without_motors)
    }

    pub fn cautions(self, model: &Model) -> impl Iterator<Item = Caution> {
        let has_generator_gap = self.utility && self.generator_could_be_alone && !self.generator_alone;
        let finding = match self.idle_generator.map(|generator| &model.elements[generator].name) {
            _ if has_generator_gap => Some("No scenario feeds this bus from generators alone.".to_owned()),
            Some(name) => Some(format!("{name} could feed this bus without the utility, and does so in no scenario.")),
            None => None,
        };
        let on_generators =
            finding.map(|own| Caution::new(doubts::NEVER_ON_GENERATORS, format!("{own} {ON_GENERATORS}")));
        let gaps = [
            (
                self.utility_at_least,
                doubts::NO_LEAST_SCENARIO,
                "No scenario feeds this bus at the utility’s minimum. A lower current may clear later, and give more energy.",
            ),
            (
                self.utility_at_greatest,
                doubts::NO_GREATEST_SCENARIO,
                "No scenario feeds this bus at the utility’s maximum, which may give more energy.",
            ),
            (
                self.utility_without_motors,
                doubts::NEVER_WITHOUT_MOTORS,
                "Every scenario has the motors running. Without them a device may see less current, and clear later.",
            ),
            (
                self.utility_alone,
                doubts::NEVER_WITHOUT_GENERATORS,
                "No scenario feeds this bus from the utility alone. One is needed if the generators can stop.",
            ),
        ];
        gaps.into_iter()
            .filter(move |&(covered, ..)| self.utility && !covered)
            .map(|(_, code, words)| Caution::new(code, words.into()))
            .chain(on_generators)
    }
}

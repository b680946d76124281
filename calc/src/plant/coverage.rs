//! The modes of operation that a bus's scenarios leave out (IEEE 1584-2018, 6.3). Any of them could be its worst.

use super::{Caution, Element, ElementKind, Model, UtilityLevel};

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
}

impl Coverage {
    pub fn of_each_bus(model: &Model) -> Vec<Self> {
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
        buses
    }

    pub fn cautions(self) -> impl Iterator<Item = Caution> {
        let gaps = [
            (
                self.utility_at_least,
                "no-least-scenario",
                "No scenario feeds this bus at the utility’s minimum. A lower current may clear later, and give more energy.",
            ),
            (
                self.utility_at_greatest,
                "no-greatest-scenario",
                "No scenario feeds this bus at the utility’s maximum, which may give more energy.",
            ),
            (
                self.utility_without_motors,
                "never-without-motors",
                "Every scenario has the motors running. Without them a device may see less current, and clear later.",
            ),
            (
                self.utility_alone,
                "never-without-generators",
                "No scenario feeds this bus from the utility alone. One is needed if the generators can stop.",
            ),
            (
                self.generator_alone || !self.generator,
                "never-on-generators",
                "No scenario feeds this bus from generators alone. One is needed if they can: their low current often clears far later.",
            ),
        ];
        gaps.into_iter()
            .filter(move |&(covered, ..)| self.utility && !covered)
            .map(|(_, code, words)| Caution::new(code, words.into()))
    }
}

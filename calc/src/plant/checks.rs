//! What can be wrong with the way that sound parts are joined.

use super::model::{Bearing, Element, Model, Part, Scenario};
use crate::network::ElementKind;

/// Which buses have been joined so far.
pub(super) struct Groups(Vec<usize>);

impl Groups {
    pub fn new(buses: usize) -> Self {
        Self((0..buses).collect())
    }

    /// The bus that stands for the group.
    pub fn of(&mut self, mut bus: usize) -> usize {
        while self.0[bus] != bus {
            self.0[bus] = self.0[self.0[bus]];
            bus = self.0[bus];
        }
        bus
    }

    /// False if they were joined already.
    pub fn join(&mut self, a: usize, b: usize) -> bool {
        let (a, b) = (self.of(a), self.of(b));
        self.0[b] = a;
        a != b
    }
}

/// What generators feed apart from any utility.
#[derive(Default)]
pub(super) struct GeneratorIsland {
    /// In their order.
    pub generators: Vec<usize>,
    pub buses: Vec<usize>,
}

impl Model {
    pub(super) fn generator_islands(&self, scenario: &Scenario) -> Vec<GeneratorIsland> {
        let mut islands = self.islands(scenario);
        let by_utility = self.connected(scenario, |element| element.is(ElementKind::Utility));
        let mut found = std::collections::BTreeMap::<usize, GeneratorIsland>::new();
        for (index, element) in self.elements.iter().enumerate() {
            let runs = element.is(ElementKind::Generator) && !scenario.is_off(index);
            if let Some(bus) = element.bus.filter(|&bus| runs && !by_utility[bus]) {
                found.entry(islands.of(bus)).or_default().generators.push(index);
            }
        }
        for bus in 0..self.buses.len() {
            found.entry(islands.of(bus)).and_modify(|island| island.buses.push(bus));
        }
        found.into_values().collect()
    }

    /// The buses that a scenario leaves on generators alone.
    pub(super) fn on_generators(&self, scenario: &Scenario) -> impl Iterator<Item = usize> {
        self.generator_islands(scenario).into_iter().flat_map(|island| island.buses)
    }

    /// The buses that a scenario joins. Faulty elements count.
    pub(super) fn islands(&self, scenario: &Scenario) -> Groups {
        let mut islands = Groups::new(self.buses.len());
        self.branches().filter(|&(index, _)| !scenario.is_off(index)).for_each(|(_, (a, b))| _ = islands.join(a, b));
        islands
    }

    /// For each bus, whether the scenario connects it to an element that `is_wanted`.
    pub fn connected(&self, scenario: &Scenario, is_wanted: impl Fn(&Element) -> bool) -> Vec<bool> {
        let wanted = (0..self.elements.len()).filter(|&index| is_wanted(&self.elements[index]));
        self.connected_to(scenario, wanted)
    }

    pub(super) fn connected_to(&self, scenario: &Scenario, elements: impl IntoIterator<Item = usize>) -> Vec<bool> {
        let mut islands = self.islands(scenario);
        let mut has_one = vec![false; self.buses.len()];
        let in_service = elements.into_iter().filter(|&index| !scenario.is_off(index));
        in_service.filter_map(|index| self.elements[index].bus).for_each(|bus| has_one[islands.of(bus)] = true);
        (0..self.buses.len()).map(|bus| has_one[islands.of(bus)]).collect()
    }

    /// The ties that close a loop made only of ties.
    pub(super) fn tie_loops(&self, scenario: &Scenario) -> Vec<usize> {
        let mut groups = Groups::new(self.buses.len());
        let closed =
            self.branches().filter(|&(index, _)| self.elements[index].is(ElementKind::Tie) && !scenario.is_off(index));
        closed.filter(|&(_, (a, b))| !groups.join(a, b)).map(|(index, _)| index).collect()
    }

    pub(super) fn check_connections(&mut self) {
        let mut ever_live = vec![self.scenarios.is_empty(); self.buses.len()];
        let mut loops = Vec::new();
        for scenario in &self.scenarios {
            ever_live.iter_mut().zip(self.connected(scenario, Element::supplies)).for_each(|(ever, now)| *ever |= now);
            loops.extend(self.tie_loops(scenario).into_iter().map(|tie| (tie, scenario.name.clone())));
        }
        for (index, scenario) in loops {
            if self.elements[index].nameplate.take().is_some() {
                let message = format!(
                    "{}. In “{scenario}” it closes a loop made only of ties, so nothing says how the current divides. \
                     Switch one off, or enter one as a cable.",
                    self.elements[index].name
                );
                self.flaw(Part::Element(index), "", Bearing::Network, message);
            }
        }
        for bus in (0..self.buses.len()).filter(|&bus| !ever_live[bus]) {
            let message = format!("{}. No utility or generator feeds it in any scenario.", self.buses[bus].name);
            self.flaw(Part::Bus(bus), "", Bearing::Own, message);
        }
    }
}

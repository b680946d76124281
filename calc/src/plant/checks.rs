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

impl Model {
    /// For each bus, whether the scenario connects it to an element that `is_wanted`. Faulty elements count.
    pub fn connected(&self, scenario: &Scenario, is_wanted: impl Fn(&Element) -> bool) -> Vec<bool> {
        let in_service =
            || self.elements.iter().enumerate().filter(|(index, _)| !scenario.is_off(*index)).map(|(_, one)| one);
        let (mut groups, mut has_one) = (Groups::new(self.buses.len()), vec![false; self.buses.len()]);
        in_service().filter_map(Element::ends).for_each(|(a, b)| _ = groups.join(a, b));
        in_service()
            .filter(|one| is_wanted(one))
            .filter_map(|one| one.bus)
            .for_each(|bus| has_one[groups.of(bus)] = true);
        (0..self.buses.len()).map(|bus| has_one[groups.of(bus)]).collect()
    }

    pub(super) fn check_connections(&mut self) {
        let mut ever_live = vec![self.scenarios.is_empty(); self.buses.len()];
        let mut loops = Vec::new();
        for scenario in &self.scenarios {
            ever_live.iter_mut().zip(self.connected(scenario, Element::supplies)).for_each(|(ever, now)| *ever |= now);
            let mut groups = Groups::new(self.buses.len());
            for (index, tie) in self.elements.iter().enumerate().filter(|(_, one)| one.is(ElementKind::Tie)) {
                if !scenario.is_off(index) && tie.ends().is_some_and(|(a, b)| !groups.join(a, b)) {
                    loops.push((index, scenario.name.clone()));
                }
            }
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

//! The way by which the supply reaches a fault, and the devices along it.

use std::collections::VecDeque;
use std::rc::Rc;

use super::reach::Reach;
use super::sides::Position;
use super::{Model, Scenario, Side, UtilityLevel};
use crate::input::Findings;
use crate::methods::ieee1584_2018::ArcingCurrents;
use crate::network::{Circuit, Condition, Flows, Island, Solver};
use crate::protection::{Current, Device};

/// A fault at one bus as it begins.
pub(super) struct Route<'a> {
    model: &'a Model,
    circuit: &'a Circuit<'a>,
    pub bus: usize,
    pub island: Rc<Island>,
    pub condition: Condition,
    /// Without the motors, whose current comes backwards through other feeders.
    pub supply: Flows,
    pub whole: Flows,
}

impl<'a> Route<'a> {
    /// `None` if no utility or generator feeds the bus.
    pub fn find(model: &'a Model, solver: &mut Solver<'a>, bus: usize, condition: Condition) -> Option<Self> {
        let island = solver.island(bus, &[]).ok()?;
        let supply = solver.flows(&island, bus, Condition { motors: false, ..condition }, 0.0)?;
        let whole = solver.flows(&island, bus, condition, 0.0)?;
        Some(Self { model, circuit: solver.circuit, bus, island, condition, supply, whole })
    }

    /// The elements that carry the supply, from the fault outwards, each with its end nearer to the fault.
    pub fn elements(&self) -> Vec<(usize, usize)> {
        let (mut found, mut next) = (Vec::<(usize, usize)>::new(), VecDeque::from([self.bus]));
        let mut is_found = vec![false; self.model.elements.len()];
        while let Some(bus) = next.pop_front() {
            for &element in self.circuit.attached[bus].iter().filter(|&&own| self.supply.carries(own)) {
                if !std::mem::replace(&mut is_found[element], true) {
                    found.push((element, bus));
                    next.extend(self.circuit.joined(element).map(|joined| joined.beyond(bus)));
                }
            }
        }
        found
    }

    /// The devices on those, from the fault outwards.
    pub fn devices(&self) -> Vec<usize> {
        let on = |(element, near): (usize, usize)| {
            let mut devices = self.model.elements[element].devices.clone();
            devices.sort_by_key(|&device| self.model.devices[device].bus != Some(near));
            devices
        };
        self.elements().into_iter().flat_map(on).collect()
    }

    pub fn counts(&self, device: usize, side: Side) -> bool {
        Position { bus: self.bus, island: &self.island, side, maintenance: false }.counts(&self.model.devices[device])
    }

    /// The bolted kA in an element at one end.
    pub fn ka_in(&self, flows: &Flows, element: usize, end: usize) -> f64 {
        self.circuit.phasor_ka(flows, element, end, self.bus).norm()
    }

    pub fn ka_through(&self, flows: &Flows, device: usize) -> f64 {
        let own = &self.model.devices[device];
        own.element.zip(own.bus).map_or(0.0, |(element, end)| self.ka_in(flows, element, end))
    }

    /// The arcing current over the bolted one. `None` for a junction, or outside the model's range.
    pub fn arcing_ratio(&self, flows: &Flows, current: Current) -> Option<f64> {
        let (equipment, findings) = (self.model.buses[self.bus].equipment.as_ref()?, &mut Findings::quiet());
        let at =
            ArcingCurrents::new(equipment, Some(flows.bolted_ka), findings)?.at(current, flows.bolted_ka, findings);
        Some(at.arcing_ka / at.bolted_ka)
    }

    /// The amperes of the reduced arcing current through a device: the lesser, with the motors and without.
    pub fn least_arcing_a(&self, device: usize) -> Option<f64> {
        let amperes =
            |flows| Some(self.ka_through(flows, device) * 1000.0 * self.arcing_ratio(flows, Current::Reduced)?);
        [&self.supply, &self.whole].into_iter().filter_map(amperes).reduce(f64::min)
    }
}

impl Model {
    /// A scenario's strongest condition, and its weakest if that is another.
    pub(super) fn extremes(&self, scenario: &Scenario) -> Vec<Condition> {
        let weakest = (scenario.utility == UtilityLevel::Between).then(|| self.least_condition(scenario));
        std::iter::once(self.condition(scenario)).chain(weakest).collect()
    }

    pub(super) fn settings(&self, device: usize) -> Option<&Device> {
        self.devices[device].settings.as_ref()
    }

    /// The first flaw that a bus's figures could depend on.
    pub fn waits_for(&self, bus: usize) -> Option<String> {
        Reach::of(self).flaws(self).bearing_on(bus).next().map(|&message| message.clone())
    }
}

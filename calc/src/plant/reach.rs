//! Which buses' results could depend on a part, in any scenario.
//!
//! A limb with no source in it carries no current to a fault elsewhere, so its parts bear only on the buses beyond them.
//! Any other part bears on all that it is connected to.

use super::checks::Groups;
use super::model::{Bearing, Element, Model, Part};
use crate::network::ElementKind;

pub(super) struct Reach {
    /// The same number for buses that are connected.
    groups: Vec<usize>,
    /// For a bus in a limb, the next one towards the sources.
    inward: Vec<Option<usize>>,
}

/// Remarks on parts, filed so that those which bear on a bus are quickly found.
pub(super) struct Filed<'a, T> {
    model: &'a Model,
    reach: &'a Reach,
    everywhere: Vec<T>,
    by_group: Vec<Vec<T>>,
    /// For a bus of a limb, and those beyond it.
    from_bus: Vec<Vec<T>>,
    at_bus: Vec<Vec<T>>,
}

impl Reach {
    pub fn of(model: &Model) -> Self {
        let count = model.buses.len();
        let (mut groups, mut neighbours, mut has_source) =
            (Groups::new(count), vec![Vec::new(); count], vec![false; count]);
        for element in &model.elements {
            match (element.bus, element.to) {
                (Some(a), Some(b)) => {
                    groups.join(a, b);
                    neighbours[a].push(b);
                    neighbours[b].push(a);
                }
                (Some(bus), None) => has_source[bus] = true,
                _ => {}
            }
        }
        let (mut inward, mut left) = (vec![None; count], neighbours.iter().map(Vec::len).collect::<Vec<_>>());
        let mut leaves: Vec<usize> = (0..count).collect();
        while let Some(bus) = leaves.pop() {
            if left[bus] == 1 && !has_source[bus] {
                inward[bus] = neighbours[bus].iter().copied().find(|&other| left[other] > 0);
                left[bus] = 0;
                inward[bus].inspect(|&next| left[next] -= 1);
                leaves.extend(inward[bus]);
            }
        }
        Self { groups: (0..count).map(|bus| groups.of(bus)).collect(), inward }
    }

    pub fn flaws<'a>(&'a self, model: &'a Model) -> Filed<'a, &'a String> {
        let mut flaws = self.file(model);
        model.flaws.iter().for_each(|flaw| flaws.add(flaw.part, flaw.bearing, &flaw.problem.message));
        flaws
    }

    pub fn file<'a, T>(&'a self, model: &'a Model) -> Filed<'a, T> {
        let for_each_bus = || model.buses.iter().map(|_| Vec::new()).collect();
        Filed {
            model,
            reach: self,
            everywhere: Vec::new(),
            by_group: for_each_bus(),
            from_bus: for_each_bus(),
            at_bus: for_each_bus(),
        }
    }

    /// The bus that an element is filed under. `None` if it could be connected to anything.
    fn bus_of(&self, element: &Element) -> Option<usize> {
        if !element.kind.map(ElementKind::is_branch)? {
            return element.bus;
        }
        element.ends().map(|(a, b)| if self.inward[b] == Some(a) || self.inward[a] != Some(b) { b } else { a })
    }
}

impl<T> Filed<'_, T> {
    pub fn add(&mut self, part: Part, bearing: Bearing, remark: T) {
        let of_element = |element: usize| self.reach.bus_of(&self.model.elements[element]);
        let bus = match part {
            Part::Bus(bus) => Some(bus),
            Part::Element(element) => of_element(element),
            Part::Device(device) => {
                self.model.devices[device].bus.and(self.model.devices[device].element).and_then(of_element)
            }
            Part::Plant | Part::Scenario(_) => None,
        };
        match (bearing, bus) {
            (Bearing::Everything, _) | (_, None) => self.everywhere.push(remark),
            (Bearing::Own, Some(bus)) => self.at_bus[bus].push(remark),
            (_, Some(bus)) if self.reach.inward[bus].is_some() => self.from_bus[bus].push(remark),
            (_, Some(bus)) => self.by_group[self.reach.groups[bus]].push(remark),
        }
    }

    /// The nearest first.
    pub fn bearing_on(&self, bus: usize) -> impl Iterator<Item = &T> {
        let limb = std::iter::successors(Some(bus), |&bus| self.reach.inward[bus]).flat_map(|bus| &self.from_bus[bus]);
        self.at_bus[bus].iter().chain(limb).chain(&self.by_group[self.reach.groups[bus]]).chain(&self.everywhere)
    }
}

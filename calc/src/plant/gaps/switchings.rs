//! The other ways in which a scenario could be switched: an open point that closes, and generators that stop.

use std::collections::BTreeMap;

use crate::network::Nameplate;
use crate::plant::paths::Paths;
use crate::plant::standby::Standby;
use crate::plant::{Element, ElementKind, Model, Scenario, UtilityLevel};

/// A scenario's switching, as each bus sees it.
pub(super) struct Switching {
    pub scenario: Scenario,
    pub paths: Paths,
    pub by_utility: Vec<bool>,
    pub with_motors: Vec<bool>,
}

/// What a layout has to be tried at.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Trial {
    /// The most current that it can give, with the motors running.
    Strongest,
    /// The least, without them.
    Weakest,
    /// The utility's levels in between, where a pickup may lie.
    Range,
}

impl Trial {
    pub const ALL: [Self; 3] = [Self::Strongest, Self::Weakest, Self::Range];
}

/// Buses that are dead and have no generator, such as those between two open ties.
#[derive(Default)]
struct DeadPart {
    /// The open elements by which a utility could reach it.
    entries: Vec<usize>,
    open_within: Vec<usize>,
    has_generator: bool,
}

impl Switching {
    pub fn of(model: &Model, scenario: Scenario) -> Self {
        Self {
            paths: Paths::of(model, &scenario),
            by_utility: model.connected(&scenario, |element| element.is(ElementKind::Utility)),
            with_motors: model.connected(&scenario, |element| element.is(ElementKind::Motor)),
            scenario,
        }
    }

    pub fn covers(&self, model: &Model, bus: usize, trial: Trial) -> bool {
        let (scenario, has_motors) = (&self.scenario, self.with_motors[bus]);
        let has_level = |lacking: UtilityLevel| scenario.utility != lacking || !self.by_utility[bus];
        match trial {
            Trial::Strongest => scenario.utility != UtilityLevel::Least && (scenario.motors || !has_motors),
            Trial::Weakest => {
                scenario.utility != UtilityLevel::Greatest && !(has_motors && model.least_condition(scenario).motors)
            }
            Trial::Range => has_level(UtilityLevel::Greatest) && has_level(UtilityLevel::Least),
        }
    }

    /// Each set of open elements that, once closed, gives buses on the utility a second supply. It is one element, or a
    /// chain of them with only dead buses between.
    pub fn open_points(&self, model: &Model) -> impl Iterator<Item = Vec<usize>> {
        let is_live = |bus: usize| self.by_utility[bus];
        let touches_live = model.branches().filter(|&(_, (a, b))| is_live(a) || is_live(b)).map(|(element, _)| element);
        let mut dead_parts = model.islands(&Scenario { off: touches_live.collect(), ..self.scenario.clone() });
        let (mut alone, mut parts) = (Vec::new(), BTreeMap::<usize, DeadPart>::new());
        for (index, element) in model.elements.iter().enumerate() {
            let ends: Vec<usize> = element.bus.into_iter().chain(element.to).collect();
            let is_open = self.scenario.is_off(index) && (ends.len() == 2 || element.is(ElementKind::Utility));
            let Some(&dead) = ends.iter().find(|&&bus| !is_live(bus)) else {
                alone.extend(is_open.then(|| vec![index]));
                continue;
            };
            let part = parts.entry(dead_parts.of(dead)).or_default();
            let is_entry = ends.len() == 1 || ends.iter().any(|&bus| is_live(bus));
            part.has_generator |= element.is(ElementKind::Generator);
            if is_entry { &mut part.entries } else { &mut part.open_within }.extend(is_open.then_some(index));
        }
        let chains = parts.into_values().filter(|part| !part.has_generator).flat_map(|part| {
            let count = part.entries.len();
            let pairs = (0..count).flat_map(move |a| (a + 1..count).map(move |b| (a, b)));
            pairs.map(move |(a, b)| [&[part.entries[a], part.entries[b]], &part.open_within[..]].concat())
        });
        alone.into_iter().chain(chains)
    }

    /// With each normally open point closed by which its generators would reach a dead bus.
    pub fn widened(&self, model: &Model, standby: &Standby) -> impl Iterator<Item = Scenario> {
        let is_live = |bus: usize| self.paths.layouts[bus].is_some();
        let reaches = move |from: usize, to: usize| is_live(from) && !self.by_utility[from] && !is_live(to);
        let is_open_point = move |&(element, (a, b)): &(usize, (usize, usize))| {
            self.scenario.is_off(element) && model.scenarios[0].is_off(element) && (reaches(a, b) || reaches(b, a))
        };
        model.branches().filter(is_open_point).map(|(element, _)| {
            let closed = self.scenario.with_on(&[element]);
            closed.with_off(standby.back_fed(&closed))
        })
    }

    /// Where three generators or more share an island: those that stop to leave each alone, and to leave each number of
    /// the smallest and of the largest.
    pub fn stopped_generators(&self, model: &Model) -> impl Iterator<Item = Vec<usize>> {
        let islands = model.generator_islands(&self.scenario).into_iter().filter(|own| own.generators.len() > 2);
        islands.flat_map(|island| {
            let mut by_size = island.generators;
            by_size.sort_by(|&a, &b| rated_kva(&model.elements[a]).total_cmp(&rated_kva(&model.elements[b])));
            let count = by_size.len();
            let running = (0..count).map(|one| one..one + 1);
            let running = running.chain((2..count - 1).flat_map(move |number| [0..number, count - number..count]));
            running.map(move |running| [&by_size[..running.start], &by_size[running.end..]].concat())
        })
    }

    /// Whether it closes an interlocked open point between two live sides. A second utility cannot be marked so, and is
    /// taken to be once some scenario has it in service.
    pub fn defeats_an_interlock(&self, model: &Model) -> bool {
        self.paths.paralleling(model).any(|index| {
            let element = &model.elements[index];
            element.is_interlocked || (element.is(ElementKind::Utility) && !model.is_always_off(index))
        })
    }

    /// Whether it is another scenario with a branch lost that is normally closed. One loss at a time is enough.
    pub fn is_an_outage(&self, model: &Model) -> bool {
        let is_normally_closed = |&element: &usize| {
            model.elements[element].kind.is_some_and(ElementKind::is_branch) && !model.scenarios[0].is_off(element)
        };
        model.scenarios.iter().any(|other| {
            let lost: Vec<usize> = self.scenario.off.iter().copied().filter(|&own| !other.is_off(own)).collect();
            other.off.iter().all(|&element| self.scenario.is_off(element))
                && !lost.is_empty()
                && lost.iter().all(is_normally_closed)
                && self.by_utility == model.connected(other, |one| one.is(ElementKind::Utility))
        })
    }
}

fn rated_kva(element: &Element) -> f64 {
    match &element.nameplate {
        Some(Nameplate::Generator(generator)) => generator.rated_kva(),
        _ => 0.0,
    }
}

//! How a plant's generators would feed it with the utility gone, as far as its one-line shows.
//!
//! A plant does not say where its transfer switches are. Each is taken to be where a generator's own feeder first meets
//! a load. In doubt the generator is taken to reach further, so that no bus which it may feed is left out.

use super::tree::Rank;
use super::{Element, ElementKind, Model, Scenario, Tree, UtilityLevel};

pub(super) struct Standby<'a> {
    model: &'a Model,
    /// The elements that lead from the generators to their transfer switches.
    pub generator_feeders: Vec<usize>,
    /// The elements by which the utility feeds those switches.
    pub normal_feeds: Vec<usize>,
    /// For each bus, the number of transformers between it and the utility.
    depths: Vec<usize>,
}

/// The plant as the utility feeds it in its first scenario.
struct Normal<'a> {
    model: &'a Model,
    tree: Tree,
    /// For each bus, whether it and all beyond it lead to generators and to nothing else.
    serves_generators: Vec<bool>,
    has_equipment_beyond: Vec<bool>,
}

/// Whether an element is open in the first scenario, or is drawn toward `bus`.
fn is_against(model: &Model, element: usize, bus: usize) -> bool {
    model.elements[element].bus != Some(bus) || model.scenarios.first().is_some_and(|first| first.is_off(element))
}

impl<'a> Normal<'a> {
    fn of(model: &'a Model) -> Self {
        let tree = Tree::by_rank(model, |element, bus| match is_against(model, element, bus) {
            true => Rank::LastResort,
            false => Rank::by_kind(&model.elements[element]),
        });
        let (has_generator, has_motor) =
            (model.buses_with(ElementKind::Generator), model.buses_with(ElementKind::Motor));
        let mut serves_generators = vec![false; model.buses.len()];
        let mut has_equipment_beyond = vec![false; model.buses.len()];
        for bus in tree.downward(&tree.roots).into_iter().rev() {
            let children = &tree.children[bus];
            serves_generators[bus] = !has_motor[bus]
                && (has_generator[bus] || !children.is_empty())
                && children.iter().all(|&child| serves_generators[child]);
            has_equipment_beyond[bus] =
                model.buses[bus].has_equipment() || children.iter().any(|&child| has_equipment_beyond[child]);
        }
        Self { model, tree, serves_generators, has_equipment_beyond }
    }

    /// The buses from a generator's to its transfer switch, which is the last.
    fn way_to_transfer(&self, generator_bus: usize) -> Vec<usize> {
        let mut way = vec![generator_bus];
        let mut came_by_own_feeder = false;
        while let Some(&bus) = way.last()
            && let Some((feed, parent)) = self.tree.feeds[bus]
        {
            let is_own_feeder = is_against(self.model, feed, parent);
            let is_service = self.model.elements[feed].is(ElementKind::Transformer) && self.has_equipment_beyond[bus];
            let joins_two_feeds = came_by_own_feeder && self.model.buses[bus].has_equipment();
            // A generator's own board may have loads too.
            let is_own_board = is_own_feeder && bus == generator_bus;
            let has_loads = !self.serves_generators[bus] && !is_own_board;
            let is_normal_feed = || self.is_a_load_feeder(feed, bus) || self.opens_for_a_generator(feed, bus);
            if has_loads || (!is_own_feeder && (is_service || joins_two_feeds || is_normal_feed())) {
                break;
            }
            came_by_own_feeder = is_own_feeder;
            way.push(parent);
        }
        way
    }

    /// A feeder to a load has its device at its start. A generator's own has one at the generator.
    fn is_a_load_feeder(&self, feed: usize, bus: usize) -> bool {
        let (element, devices) = (&self.model.elements[feed], &self.model.devices);
        let is_protected_ahead =
            !element.devices.is_empty() && element.devices.iter().all(|&own| devices[own].bus != Some(bus));
        element.is(ElementKind::Cable) && self.model.buses[bus].has_equipment() && is_protected_ahead
    }

    /// Whether some scenario opens the feed of a bus with equipment, and leaves that on a generator.
    fn opens_for_a_generator(&self, feed: usize, bus: usize) -> bool {
        let is_on_a_generator = |scenario: &Scenario| self.model.on_generators(scenario).any(|own| own == bus);
        self.model.buses[bus].has_equipment()
            && self.model.scenarios.iter().any(|scenario| scenario.is_off(feed) && is_on_a_generator(scenario))
    }

    fn depths(&self) -> Vec<usize> {
        let mut depths = vec![0; self.model.buses.len()];
        for bus in self.tree.downward(&self.tree.roots) {
            if let Some((feed, parent)) = self.tree.feeds[bus] {
                depths[bus] = depths[parent] + usize::from(self.model.elements[feed].is(ElementKind::Transformer));
            }
        }
        depths
    }
}

impl<'a> Standby<'a> {
    pub fn of(model: &'a Model) -> Self {
        let normal = Normal::of(model);
        let mut is_generator_side = vec![false; model.buses.len()];
        let mut is_transfer = vec![false; model.buses.len()];
        for bus in model.elements.iter().filter(|one| one.is(ElementKind::Generator)).filter_map(|one| one.bus) {
            if let Some((&transfer, before)) = normal.way_to_transfer(bus).split_last() {
                is_transfer[transfer] = true;
                before.iter().for_each(|&bus| is_generator_side[bus] = true);
            }
        }
        // Generators may share a bus of their own, from which each further feeder leads to a transfer switch.
        let mut generator_feeders = Vec::new();
        for (element, (a, b)) in model.branches().filter(|&(_, (a, b))| is_generator_side[a] || is_generator_side[b]) {
            generator_feeders.push(element);
            [a, b].into_iter().filter(|&end| !is_generator_side[end]).for_each(|end| is_transfer[end] = true);
        }
        let feeds = |from: usize, to: usize| {
            is_transfer[to] && !is_generator_side[to] && normal.tree.feeds[to].is_some_and(|(_, own)| own == from)
        };
        let is_normal_feed = |&(element, (a, b)): &(usize, (usize, usize))| {
            (feeds(a, b) || feeds(b, a)) && generator_feeders.binary_search(&element).is_err()
        };
        let normal_feeds = model.branches().filter(is_normal_feed).map(|(element, _)| element).collect();
        Self { model, generator_feeders, normal_feeds, depths: normal.depths() }
    }

    /// The first scenario, with every utility gone and every generator on its transfer switches.
    pub fn scenario(&self) -> Scenario {
        let is_off = |&index: &usize| match self.model.elements[index].kind {
            Some(ElementKind::Utility) => true,
            Some(ElementKind::Generator) => false,
            _ if self.generator_feeders.binary_search(&index).is_ok() => false,
            _ => self.model.scenarios.first().is_some_and(|first| first.is_off(index)),
        };
        let off = (0..self.model.elements.len()).filter(is_off).collect();
        self.with_feeds_open(&Scenario { name: String::new(), utility: UtilityLevel::Greatest, off, motors: true })
    }

    /// The feeders that the scenarios open, and never close, beside buses on a generator: the loads that are shed.
    pub fn shed(&self) -> Vec<usize> {
        let model = self.model;
        let mut is_shed = vec![None; model.elements.len()];
        for scenario in &model.scenarios {
            let mut on_generators = vec![false; model.buses.len()];
            model.on_generators(scenario).for_each(|bus| on_generators[bus] = true);
            for (element, _) in model.branches().filter(|&(_, (a, b))| on_generators[a] || on_generators[b]) {
                *is_shed[element].get_or_insert(true) &= scenario.is_off(element);
            }
        }
        let is_a_loads = |element: &usize| self.generator_feeders.binary_search(element).is_err();
        (0..is_shed.len()).filter(|&element| is_shed[element] == Some(true)).filter(is_a_loads).collect()
    }

    /// With the normal feeds open, and any transformer that would still be fed backward.
    pub fn with_feeds_open(&self, scenario: &Scenario) -> Scenario {
        let transferred = scenario.with_off(self.normal_feeds.iter().copied());
        transferred.with_off(self.back_fed(&transferred))
    }

    /// The transformers whose utility side is energized from the other, by generators alone.
    pub fn back_fed(&self, scenario: &Scenario) -> Vec<usize> {
        let mut energized = self.model.connected(scenario, |element| element.is(ElementKind::Utility));
        let backward = self.energize_forward(scenario, &mut energized);
        let mut back_fed: Vec<usize> =
            backward.into_iter().filter(|&(_, far)| !energized[far]).map(|one| one.0).collect();
        back_fed.sort_unstable();
        back_fed
    }

    /// For each bus, whether a supply reaches it without going backward through a transformer.
    pub fn fed_forward(&self, scenario: &Scenario) -> Vec<bool> {
        let mut energized = vec![false; self.model.buses.len()];
        self.energize_forward(scenario, &mut energized);
        energized
    }

    /// Spreads from each supply whose bus is not yet energized. Gives the transformers at which it stops, each with its
    /// far bus. A generator's own step-up transformer does not stop it.
    fn energize_forward(&self, scenario: &Scenario, energized: &mut [bool]) -> Vec<(usize, usize)> {
        let model = self.model;
        let mut attached = vec![Vec::new(); model.buses.len()];
        for (element, (a, b)) in model.branches().filter(|&(element, _)| !scenario.is_off(element)) {
            attached[a].push((element, b));
            attached[b].push((element, a));
        }
        let runs = |(index, one): &(usize, &Element)| one.supplies() && !scenario.is_off(*index);
        let mut waiting: Vec<usize> =
            model.elements.iter().enumerate().filter(runs).filter_map(|one| one.1.bus).collect();
        let mut backward = Vec::new();
        while let Some(bus) = waiting.pop() {
            if std::mem::replace(&mut energized[bus], true) {
                continue;
            }
            for &(element, beyond) in &attached[bus] {
                let is_backward = model.elements[element].is(ElementKind::Transformer)
                    && self.depths[beyond] < self.depths[bus]
                    && self.generator_feeders.binary_search(&element).is_err();
                if is_backward { backward.push((element, beyond)) } else { waiting.push(beyond) }
            }
        }
        backward
    }
}

/// A scenario in which a generator energizes a transformer from its load side.
pub(super) struct BackFeed {
    pub scenario: usize,
    pub transformer: usize,
    pub message: String,
}

impl Standby<'_> {
    /// The first in each scenario and each island.
    pub fn back_feeds(&self) -> Vec<BackFeed> {
        let mut found = Vec::new();
        for (index, scenario) in self.model.scenarios.iter().enumerate() {
            let mut islands = self.model.islands(scenario);
            let mut named = Vec::new();
            for transformer in self.back_fed(scenario) {
                let island = self.model.elements[transformer].bus.map(|bus| islands.of(bus));
                if !named.contains(&island) {
                    named.push(island);
                    let message = format!(
                        "In “{}” a generator feeds back through {} to its utility side, which a transfer switch would \
                         prevent. A bus may then get more current than it really would, trip sooner, and read far too \
                         low. Open the normal feeds in that scenario.",
                        scenario.name, self.model.elements[transformer].name
                    );
                    found.push(BackFeed { scenario: index, transformer, message });
                }
            }
        }
        found
    }
}

impl Model {
    fn buses_with(&self, kind: ElementKind) -> Vec<bool> {
        let mut has_one = vec![false; self.buses.len()];
        self.elements.iter().filter(|one| one.is(kind)).filter_map(|one| one.bus).for_each(|bus| has_one[bus] = true);
        has_one
    }
}

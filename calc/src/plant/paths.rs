//! The elements by which a scenario's utilities and generators can reach each bus.
//!
//! With every supply joined to one common point, those are the elements on some path from that point to the bus. They
//! come in blocks, each a single element or a mesh that stays whole when any one is lost (Hopcroft and Tarjan, 1973).

use std::hash::{DefaultHasher, Hash, Hasher};

use super::{Model, Scenario};

/// Stands for a set of elements. Two scenarios that give a bus the same one supply it in the same way.
pub(super) type Layout = u64;

pub(super) struct Paths {
    /// For each bus; `None` where it is dead.
    pub layouts: Vec<Option<Layout>>,
    /// For each bus, whether it could lose one of its elements and stay live.
    pub has_several: Vec<bool>,
    /// The elements that have another path beside them.
    pub redundant: Vec<usize>,
}

/// A depth-first walk from the common point, which is the node after the last bus.
struct Walk {
    /// The nodes as they were reached, each with the one that it was reached from.
    order: Vec<(usize, usize)>,
    /// Each node's position in that order.
    reached: Vec<Option<usize>>,
    /// The earliest position that the node, or any reached through it, has a further element to.
    earliest: Vec<usize>,
}

impl Walk {
    fn over(ends: &[(usize, [usize; 2])], common: usize) -> Self {
        let mut attached = vec![Vec::new(); common + 1];
        for &(element, [a, b]) in ends {
            attached[a].push((element, b));
            attached[b].push((element, a));
        }
        let mut walk =
            Self { order: vec![(common, common)], reached: vec![None; common + 1], earliest: vec![0; common + 1] };
        walk.reached[common] = Some(0);
        let mut trail = vec![(common, None)];
        while let Some(&(node, came_by)) = trail.last() {
            match attached[node].pop() {
                Some((element, _)) if Some(element) == came_by => {}
                Some((element, next)) => match walk.reached[next] {
                    Some(position) => walk.earliest[node] = walk.earliest[node].min(position),
                    None => {
                        walk.reached[next] = Some(walk.order.len());
                        walk.earliest[next] = walk.order.len();
                        walk.order.push((next, node));
                        trail.push((next, Some(element)));
                    }
                },
                None => {
                    trail.pop();
                    if let Some(&(before, _)) = trail.last() {
                        walk.earliest[before] = walk.earliest[before].min(walk.earliest[node]);
                    }
                }
            }
        }
        walk
    }
}

struct Block {
    /// The node by which the supply enters it.
    entry: usize,
    elements: Vec<usize>,
}

impl Paths {
    /// The elements that are open in the first scenario, and here put two paths in parallel.
    pub fn paralleling(&self, model: &Model) -> impl Iterator<Item = usize> {
        self.redundant.iter().copied().filter(|&element| model.scenarios[0].is_off(element))
    }

    pub fn of(model: &Model, scenario: &Scenario) -> Self {
        let common = model.buses.len();
        let in_service = model.elements.iter().enumerate().filter(|&(index, _)| !scenario.is_off(index));
        let ends: Vec<(usize, [usize; 2])> = in_service
            .filter_map(|(index, one)| Some((index, [one.bus?, if one.supplies() { common } else { one.to? }])))
            .collect();
        let walk = Walk::over(&ends, common);

        let (mut blocks, mut block_of) = (Vec::new(), vec![0; common + 1]);
        for &(node, from) in &walk.order[1..] {
            if Some(walk.earliest[node]) >= walk.reached[from] {
                block_of[node] = blocks.len();
                blocks.push(Block { entry: from, elements: Vec::new() });
            } else {
                block_of[node] = block_of[from];
            }
        }
        for &(element, [a, b]) in ends.iter().filter(|(_, [a, _])| walk.reached[*a].is_some()) {
            let later = if walk.reached[a] > walk.reached[b] { a } else { b };
            blocks[block_of[later]].elements.push(element);
        }

        // A block comes after the one that holds its entry.
        let mut of_blocks: Vec<(Layout, bool)> = Vec::new();
        for Block { entry, elements } in &blocks {
            let (before, has_several) = if *entry == common { (0, false) } else { of_blocks[block_of[*entry]] };
            let mut hasher = DefaultHasher::new();
            (before, elements).hash(&mut hasher);
            of_blocks.push((hasher.finish(), has_several || elements.len() > 1));
        }
        let of_bus = |bus: usize| walk.reached[bus].map(|_| of_blocks[block_of[bus]]);
        Self {
            layouts: (0..common).map(|bus| of_bus(bus).map(|(layout, _)| layout)).collect(),
            has_several: (0..common).map(|bus| of_bus(bus).is_some_and(|(_, has_several)| has_several)).collect(),
            redundant: blocks.into_iter().filter(|own| own.elements.len() > 1).flat_map(|own| own.elements).collect(),
        }
    }
}

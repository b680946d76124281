//! Which bus feeds which: the reading of a plant that a one-line and a feeder schedule share.

use std::collections::VecDeque;

use super::{Element, Model};
use crate::network::ElementKind;

/// An element feeds a bus only if none of an earlier rank does.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Rank {
    Feeder,
    Tie,
    LastResort,
}

impl Rank {
    pub fn by_kind(element: &Element) -> Self {
        if element.is(ElementKind::Tie) { Self::Tie } else { Self::Feeder }
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Tree {
    /// The buses that no other feeds: the utilities' first.
    pub roots: Vec<usize>,
    /// For each other bus, the element that feeds it, and the bus at its far end.
    pub feeds: Vec<Option<(usize, usize)>>,
    /// The buses that each feeds, in the order of their elements.
    pub children: Vec<Vec<usize>>,
}

impl Tree {
    pub fn of(model: &Model) -> Self {
        Self::by_rank(model, |element, _| Rank::by_kind(&model.elements[element]))
    }

    /// `rank` is that of an element as a feed from a bus.
    pub(super) fn by_rank(model: &Model, rank: impl Fn(usize, usize) -> Rank) -> Self {
        let count = model.buses.len();
        let mut branches = vec![Vec::new(); count];
        for (index, (a, b)) in model.branches() {
            branches[a].push((index, b));
            branches[b].push((index, a));
        }
        let buses_of = |kind| model.elements.iter().filter(move |one| one.is(kind)).filter_map(|one| one.bus);
        let later_roots = buses_of(ElementKind::Generator).chain(0..count).map(|bus| vec![bus]);
        let mut tree = Self { roots: Vec::new(), feeds: vec![None; count], children: vec![Vec::new(); count] };
        let mut placed = vec![false; count];
        for roots in std::iter::once(buses_of(ElementKind::Utility).collect()).chain(later_roots) {
            let mut waiting: [VecDeque<_>; 3] = Default::default();
            waiting[Rank::Feeder as usize].extend(roots.into_iter().map(|bus| (bus, None)));
            while let Some((bus, feed)) = waiting.iter_mut().find_map(VecDeque::pop_front) {
                if std::mem::replace(&mut placed[bus], true) {
                    continue;
                }
                tree.feeds[bus] = feed;
                feed.map_or(&mut tree.roots, |(_, parent)| &mut tree.children[parent]).push(bus);
                for &(element, beyond) in branches[bus].iter().filter(|(_, beyond)| !placed[*beyond]) {
                    waiting[rank(element, bus) as usize].push_back((beyond, Some((element, bus))));
                }
            }
        }
        tree.children.iter_mut().for_each(|children| children.sort_by_key(|&child| tree.feeds[child]));
        tree
    }

    /// The buses `from`, each followed by all that it feeds.
    pub fn downward(&self, from: &[usize]) -> Vec<usize> {
        let (mut order, mut waiting) = (Vec::new(), from.iter().rev().copied().collect::<Vec<_>>());
        while let Some(bus) = waiting.pop() {
            order.push(bus);
            waiting.extend(self.children[bus].iter().rev());
        }
        order
    }
}

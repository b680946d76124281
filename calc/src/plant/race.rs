//! The devices that are on their way to opening as another one opens.

use crate::protection::Opening;
use crate::quantity::units::{at_least, at_most};

/// One of them. It matters both whether it opens first, and whether it has been told to trip by then.
#[derive(Clone, Copy)]
struct Rival {
    /// The position of the opening that it races against, and its own among the plant's devices.
    key: (usize, usize),
    ordered_ms: f64,
    opens_ms: f64,
}

/// Those of one arcing current, from start to end.
#[derive(Default)]
pub(super) struct Races {
    openings_ms: Vec<f64>,
    rivals: Vec<Rival>,
}

impl Races {
    /// `others` are in the order of the devices, each as it would open if nothing changed.
    pub fn add<'a>(&mut self, at_ms: f64, others: impl Iterator<Item = &'a (usize, Opening)>) {
        let opening = self.openings_ms.len();
        self.rivals.extend(others.map(|(device, own)| Rival {
            key: (opening, *device),
            ordered_ms: own.ordered_ms,
            opens_ms: own.at_ms,
        }));
        self.openings_ms.push(at_ms);
    }

    /// Where an opening ends the arc, it is all one who else has been told to trip.
    pub fn end(&mut self, at_ms: f64) {
        let is_last = |rival: &&mut Rival| self.openings_ms[rival.key.0] == at_ms;
        self.rivals.iter_mut().filter(is_last).for_each(|rival| rival.ordered_ms = rival.opens_ms);
    }

    /// Whether a race could go another way at a utility level between two at which the same devices open.
    pub fn could_turn(&self, other: &Self) -> bool {
        self.has_a_close_one(other) || other.has_a_close_one(self)
    }

    /// Every time grows as the current falls. So two can cross only if the spans that they move through overlap.
    fn has_a_close_one(&self, other: &Self) -> bool {
        self.rivals.iter().any(|rival| {
            let (opening, found) = (rival.key.0, other.rivals.binary_search_by_key(&rival.key, |own| own.key));
            let Some(&there) = other.openings_ms.get(opening) else { return false };
            let (here, same) = (self.openings_ms[opening], found.ok().map(|at| other.rivals[at]));
            let overlaps = |time: fn(Rival) -> f64| {
                let (a, b) = (time(*rival), same.map_or(f64::INFINITY, time));
                !(at_least(a.min(b), here.max(there)) || at_most(a.max(b), here.min(there)))
            };
            overlaps(|own| own.ordered_ms) || overlaps(|own| own.opens_ms)
        })
    }
}

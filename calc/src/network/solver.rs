//! Bolted faults in one scenario. Faults share their islands and their factors until a device opens.

use std::collections::VecDeque;
use std::rc::Rc;

use num_complex::Complex64;

use super::island::Solved;
use super::{Circuit, Condition, Flows, Island};
use crate::trace::Fast;

/// The last few are kept, so that memory stays in proportion to the plant.
const KEPT_ISLANDS: usize = 24;
const KEPT_SOLUTIONS: usize = 160;
/// The most admittances that the kept solutions may hold together.
const KEPT_SIZE: usize = 4_000_000;

/// The network would take too long to solve.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TooMeshed;

struct Solution {
    island: Rc<Island>,
    condition: Condition,
    since_ms: f64,
    solved: Option<Rc<Solved>>,
}

pub(crate) struct Solver<'a> {
    pub circuit: &'a Circuit<'a>,
    off: Vec<bool>,
    /// Each with the elements that were opened to make it. The last used come first.
    islands: VecDeque<(Vec<usize>, Rc<Island>)>,
    solutions: VecDeque<Solution>,
    too_meshed: bool,
    /// One for each bus, to work an impedance in.
    zeros: Vec<Complex64>,
}

/// Moves the first entry that fits to the front, and says whether there was one.
fn bring_forward<T>(kept: &mut VecDeque<T>, fits: impl Fn(&T) -> bool) -> bool {
    let found = kept.iter().position(fits).and_then(|position| kept.remove(position));
    found.map(|entry| kept.push_front(entry)).is_some()
}

impl<'a> Solver<'a> {
    pub fn new(circuit: &'a Circuit<'a>, off: &[usize]) -> Self {
        let mut marks = vec![false; circuit.components.len()];
        off.iter().for_each(|&element| marks[element] = true);
        let zeros = vec![Complex64::default(); circuit.bus_kv.len()];
        Self { circuit, off: marks, islands: VecDeque::new(), solutions: VecDeque::new(), too_meshed: false, zeros }
    }

    /// Whether an island has been given up. To try it again for each of its buses would take hours.
    pub fn is_too_meshed(&self) -> bool {
        self.too_meshed
    }

    /// What is connected to `bus` once the elements in the sorted list `opened` are out.
    pub fn island(&mut self, bus: usize, opened: &[usize]) -> Result<Rc<Island>, TooMeshed> {
        if !bring_forward(&mut self.islands, |(own, island)| own == opened && island.holds(bus)) {
            let in_service = |element: usize| !self.off[element] && opened.binary_search(&element).is_err();
            let island = Island::around(self.circuit, bus, &in_service);
            self.too_meshed |= island.is_none();
            let island = island.ok_or(TooMeshed)?;
            self.islands.truncate(KEPT_ISLANDS - 1);
            self.islands.push_front((opened.to_vec(), island.into()));
        }
        Ok(self.islands[0].1.clone())
    }

    /// When the island's sources last changed by `now_ms`, and when they next do.
    pub fn steady(&self, island: &Island, condition: Condition, now_ms: f64) -> (f64, f64) {
        let changes =
            island.sources.iter().filter_map(|&one| self.circuit.components[one].as_ref()?.changes_ms(condition));
        changes.fold(
            (0.0, f64::INFINITY),
            |(since, until), ms| {
                if ms <= now_ms { (ms.max(since), until) } else { (since, ms.min(until)) }
            },
        )
    }

    fn solved(&mut self, island: &Rc<Island>, condition: Condition, since_ms: f64) -> Option<Rc<Solved>> {
        let fits =
            |one: &Solution| Rc::ptr_eq(&one.island, island) && one.condition == condition && one.since_ms == since_ms;
        if !bring_forward(&mut self.solutions, fits) {
            let solved = island.solve(self.circuit, condition, since_ms).map(Rc::new);
            self.solutions.truncate(KEPT_SOLUTIONS.min(KEPT_SIZE / island.size()));
            self.solutions.push_front(Solution { island: island.clone(), condition, since_ms, solved });
        }
        self.solutions[0].solved.clone()
    }

    /// The Thevenin impedance in ohms as the fault begins; `None` if nothing feeds it.
    pub fn ohms(&mut self, island: &Rc<Island>, bus: usize, condition: Condition) -> Option<Complex64> {
        let solved = self.solved(island, condition, 0.0)?;
        Some(island.impedance(&solved, bus, &mut self.zeros) * self.circuit.bus_kv[bus].powi(2))
    }

    /// `since_ms` is the first of what [`Self::steady`] gives. `None` if nothing feeds the fault.
    pub fn flows(&mut self, island: &Rc<Island>, bus: usize, condition: Condition, since_ms: f64) -> Option<Flows> {
        let solved = self.solved(island, condition, since_ms)?;
        let (impedance, currents) = island.currents(self.circuit, &solved, bus);
        let ohms = impedance * self.circuit.bus_kv[bus].powi(2);
        Some(Flows { bolted_ka: self.circuit.bolted_ka(Fast, bus, condition.level, ohms), currents })
    }
}

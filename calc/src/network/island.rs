//! The part of a plant that is connected to a fault, with tied buses merged into one node.

use num_complex::Complex64;

use super::circuit::EndCurrents;
use super::factors::{Factors, Pattern, ZERO};
use super::{Circuit, Condition, Joined, Nameplate};

const OUTSIDE: usize = usize::MAX;

/// An element other than a tie, between its nodes.
struct Stamp {
    element: usize,
    node: usize,
    /// Absent for a source.
    to: Option<usize>,
    /// Where its branch is kept, if it joins two nodes.
    branch: Option<usize>,
}

/// A tie, and the bus by which it leads away from the first bus of its node.
struct Tie {
    element: usize,
    beyond: usize,
}

pub(crate) struct Island {
    /// For each of the plant's buses.
    nodes: Vec<usize>,
    pattern: Pattern,
    stamps: Vec<Stamp>,
    /// Each comes after the tie that leads to it.
    ties: Vec<Tie>,
    /// In the plant's order.
    pub elements: Vec<usize>,
    pub sources: Vec<usize>,
}

/// An island in one condition, ready for a fault at any of its buses.
pub(super) struct Solved {
    factors: Factors,
    /// For each stamp.
    admittances: Vec<Complex64>,
}

impl Joined<'_> {
    pub fn beyond(&self, bus: usize) -> usize {
        if bus == self.bus { self.to } else { self.bus }
    }
}

impl Island {
    /// `None` if it is too closely meshed to solve. Its closed ties must form no loop.
    pub(super) fn around(circuit: &Circuit, bus: usize, in_service: &dyn Fn(usize) -> bool) -> Option<Self> {
        let (mut nodes, mut count) = (vec![OUTSIDE; circuit.bus_kv.len()], 0);
        let (mut elements, mut ties, mut reached) = (Vec::new(), Vec::new(), vec![bus]);
        while let Some(first) = reached.pop() {
            if nodes[first] != OUTSIDE {
                continue;
            }
            nodes[first] = count;
            let mut tied = vec![first];
            while let Some(bus) = tied.pop() {
                for &element in circuit.attached[bus].iter().filter(|&&element| in_service(element)) {
                    let joined = circuit.joined(element)?;
                    elements.extend((joined.bus == bus).then_some(element));
                    match (joined.nameplate, joined.beyond(bus)) {
                        (_, beyond) if nodes[beyond] != OUTSIDE => {}
                        (Nameplate::Tie, beyond) => {
                            nodes[beyond] = count;
                            ties.push(Tie { element, beyond });
                            tied.push(beyond);
                        }
                        (_, beyond) => reached.push(beyond),
                    }
                }
            }
            count += 1;
        }
        elements.sort_unstable();
        let all = || elements.iter().filter_map(|&element| Some((element, circuit.joined(element)?)));
        let (pattern, numbers) = Pattern::new(count, all().map(|(_, one)| (nodes[one.bus], nodes[one.to])))?;
        nodes.iter_mut().filter(|node| **node != OUTSIDE).for_each(|node| *node = numbers[*node]);
        let stamp = |(element, one): (usize, Joined)| {
            let (node, to) = (nodes[one.bus], (one.to != one.bus).then(|| nodes[one.to]));
            Stamp { element, node, to, branch: to.filter(|&to| to != node).map(|to| pattern.branch(node, to)) }
        };
        let stamps = all().filter(|(_, one)| !matches!(one.nameplate, Nameplate::Tie)).map(stamp).collect();
        let sources = all().filter(|(_, one)| one.bus == one.to).map(|(element, _)| element).collect();
        Some(Self { nodes, pattern, stamps, ties, elements, sources })
    }

    pub fn holds(&self, bus: usize) -> bool {
        self.nodes[bus] != OUTSIDE
    }

    /// Whether closed ties alone join two buses.
    pub fn are_tied(&self, a: usize, b: usize) -> bool {
        self.nodes[a] == self.nodes[b]
    }

    pub(super) fn size(&self) -> usize {
        self.pattern.nodes() + self.pattern.branches() + self.stamps.len()
    }

    /// `None` if no source is left.
    pub(super) fn solve(&self, circuit: &Circuit, condition: Condition, now_ms: f64) -> Option<Solved> {
        let (mut shunts, mut branches) = (vec![ZERO; self.pattern.nodes()], vec![ZERO; self.pattern.branches()]);
        let (mut admittances, mut is_fed) = (Vec::with_capacity(self.stamps.len()), false);
        for stamp in &self.stamps {
            let component = circuit.components[stamp.element].as_ref()?;
            let admittance = component.impedance(condition, now_ms).map(|impedance| impedance.inv());
            is_fed |= stamp.to.is_none() && admittance.is_some();
            let (admittance, ratio) = (admittance.unwrap_or(ZERO), component.ratio);
            admittances.push(admittance);
            match stamp.to {
                None => shunts[stamp.node] += admittance,
                // An ideal ratio and an impedance, as a pi of three admittances.
                Some(to) if ratio != 1.0 => {
                    shunts[stamp.node] += admittance * (ratio * (ratio - 1.0));
                    shunts[to] += admittance * (1.0 - ratio);
                }
                Some(_) => {}
            }
            if let Some(branch) = stamp.branch {
                branches[branch] += admittance * ratio;
            }
        }
        is_fed.then(|| Solved { factors: Factors::new(&self.pattern, shunts, branches), admittances })
    }

    /// In per unit.
    pub(super) fn impedance(&self, solved: &Solved, bus: usize, zeros: &mut [Complex64]) -> Complex64 {
        solved.factors.impedance(&self.pattern, self.nodes[bus], zeros)
    }

    /// The Thevenin impedance, and the current in each of the plant's elements for a unit current into `bus`.
    pub(super) fn currents(&self, circuit: &Circuit, solved: &Solved, bus: usize) -> (Complex64, Vec<EndCurrents>) {
        let voltages = solved.factors.voltages(&self.pattern, self.nodes[bus]);
        let mut currents = vec![EndCurrents::default(); circuit.components.len()];
        for (stamp, admittance) in self.stamps.iter().zip(&solved.admittances) {
            let ratio = circuit.components[stamp.element].as_ref().map_or(1.0, |component| component.ratio);
            let through = admittance * (voltages[stamp.node] * ratio - stamp.to.map_or(ZERO, |to| voltages[to]));
            currents[stamp.element] = EndCurrents { at_bus: through * ratio, at_to: -through };
        }
        // Kirchhoff's law at its far bus gives a tie's current, once those of the ties beyond it are known.
        for &Tie { element, beyond } in self.ties.iter().rev() {
            let into = |other: usize| match circuit.joined(other) {
                Some(joined) if joined.bus == beyond => currents[other].at_bus,
                _ => currents[other].at_to,
            };
            let injected = Complex64::new(f64::from(beyond == bus), 0.0);
            let own = circuit.attached[beyond].iter().fold(injected, |left, &other| left - into(other));
            let starts_beyond = circuit.joined(element).is_some_and(|joined| joined.bus == beyond);
            let at_bus = if starts_beyond { own } else { -own };
            currents[element] = EndCurrents { at_bus, at_to: -at_bus };
        }
        (voltages[self.nodes[bus]], currents)
    }
}

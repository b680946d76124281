//! Solves a network of admittances by eliminating one node after another: the star-mesh transformation, which is LDLᵀ.
//!
//! A plant is nearly a tree, so taking the node of least degree first adds almost no branches. Each node's admittance
//! to neutral is kept apart from its branches, so a pivot is a sum and a very short cable cancels no digits.

use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap};

use num_complex::Complex64;

/// Bounds the work on a network that is meshed like no plant.
const MOST_UPDATES: usize = 5_000_000;
pub(super) const ZERO: Complex64 = Complex64::new(0.0, 0.0);

/// The order in which the nodes go, and the branches that each has by then. Nodes are numbered in that order.
pub(super) struct Pattern {
    /// The branches of node `n` are `starts[n]..starts[n + 1]`.
    starts: Vec<usize>,
    /// The node at the far end of each branch; ascending within a node's.
    far: Vec<usize>,
}

impl Pattern {
    /// Also gives each node's new number. `None` if the network is too closely meshed.
    pub fn new(count: usize, branches: impl Iterator<Item = (usize, usize)>) -> Option<(Self, Vec<usize>)> {
        let mut neighbours = vec![BTreeSet::new(); count];
        for (a, b) in branches.filter(|(a, b)| a != b) {
            neighbours[a].insert(b);
            neighbours[b].insert(a);
        }
        let mut queue: BinaryHeap<_> = (0..count).map(|node| Reverse((neighbours[node].len(), node))).collect();
        let (mut numbers, mut starts, mut far, mut updates) = (vec![usize::MAX; count], vec![0], Vec::new(), 0);
        while let Some(Reverse((degree, node))) = queue.pop() {
            if numbers[node] != usize::MAX || degree != neighbours[node].len() {
                continue;
            }
            updates += degree * degree;
            if updates > MOST_UPDATES {
                return None;
            }
            numbers[node] = starts.len() - 1;
            let star = std::mem::take(&mut neighbours[node]);
            for &other in &star {
                neighbours[other].remove(&node);
                neighbours[other].extend(star.iter().filter(|&&third| third != other));
                queue.push(Reverse((neighbours[other].len(), other)));
            }
            far.extend(star);
            starts.push(far.len());
        }
        far.iter_mut().for_each(|node| *node = numbers[*node]);
        starts.windows(2).for_each(|range| far[range[0]..range[1]].sort_unstable());
        Some((Self { starts, far }, numbers))
    }

    pub fn nodes(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn branches(&self) -> usize {
        self.far.len()
    }

    /// A node, and all the later ones that a current into it is handed on to.
    fn path_from(&self, node: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(node), |&node| self.far[self.starts[node]..self.starts[node + 1]].first().copied())
    }

    /// Where the branch between two different nodes is kept.
    pub fn branch(&self, a: usize, b: usize) -> usize {
        let (start, end) = (self.starts[a.min(b)], self.starts[a.min(b) + 1]);
        start + self.far[start..end].partition_point(|&far| far < a.max(b))
    }
}

pub(super) struct Factors {
    /// One over the sum of each node's admittances, as it goes.
    inverse_pivots: Vec<Complex64>,
    /// Each branch's share of that sum.
    shares: Vec<Complex64>,
}

impl Factors {
    /// From each node's admittance to neutral, and each branch's.
    pub fn new(pattern: &Pattern, mut shunts: Vec<Complex64>, mut branches: Vec<Complex64>) -> Self {
        for node in 0..pattern.nodes() {
            let (start, end, shunt) = (pattern.starts[node], pattern.starts[node + 1], shunts[node]);
            let inverse = branches[start..end].iter().fold(shunt, |sum, branch| sum + branch).inv();
            for own in start..end {
                let share = branches[own] * inverse;
                shunts[pattern.far[own]] += share * shunt;
                for later in own + 1..end {
                    let through_the_star = share * branches[later];
                    branches[pattern.branch(pattern.far[own], pattern.far[later])] += through_the_star;
                }
                branches[own] = share;
            }
            shunts[node] = inverse;
        }
        Self { inverse_pivots: shunts, shares: branches }
    }

    /// Hands a unit current at `node` on to the later nodes, and gives the impedance that it meets. `values` start at zero.
    fn hand_on(&self, pattern: &Pattern, node: usize, values: &mut [Complex64]) -> Complex64 {
        let mut impedance = ZERO;
        values[node] = Complex64::new(1.0, 0.0);
        for node in pattern.path_from(node) {
            let (own, current) = (pattern.starts[node]..pattern.starts[node + 1], values[node]);
            own.for_each(|branch| values[pattern.far[branch]] += self.shares[branch] * current);
            values[node] = current * self.inverse_pivots[node];
            impedance += current * values[node];
        }
        impedance
    }

    /// The Thevenin impedance at a node. `zeros` are lent and left as they were: new ones would cost more than the sum.
    pub fn impedance(&self, pattern: &Pattern, node: usize, zeros: &mut [Complex64]) -> Complex64 {
        let impedance = self.hand_on(pattern, node, zeros);
        pattern.path_from(node).for_each(|node| zeros[node] = ZERO);
        impedance
    }

    /// The voltage at each node for a unit current into `node`.
    pub fn voltages(&self, pattern: &Pattern, node: usize) -> Vec<Complex64> {
        let mut values = vec![ZERO; pattern.nodes()];
        self.hand_on(pattern, node, &mut values);
        for node in (0..pattern.nodes()).rev() {
            for branch in pattern.starts[node]..pattern.starts[node + 1] {
                let from_later = self.shares[branch] * values[pattern.far[branch]];
                values[node] += from_later;
            }
        }
        values
    }
}

//! Where each part of a plant is drawn. A bus hangs under the one that feeds it, in columns of its own.

use std::collections::HashSet;

use crate::calc::plant::{Element, ElementKind, Model, Part, Tree};

pub const COLUMN: f64 = 200.0;
/// From a column's left edge to its line.
pub const LINE: f64 = 30.0;
/// The height that each symbol has to itself, which is also its touch target.
pub const SYMBOL: f64 = 46.0;
pub const CARD_HEIGHT: f64 = 112.0;
pub const CARD_GAP: f64 = 12.0;
const MARGIN: f64 = 16.0;

pub struct Bar {
    pub bus: usize,
    pub left: f64,
    pub right: f64,
    pub y: f64,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Symbol {
    Element,
    Device(usize),
    /// The line goes on at another bus, if that is known.
    Continues(Option<usize>),
}

/// An element, or one end of it, as a vertical line with its symbols from the top down.
pub struct Run {
    pub element: usize,
    pub x: f64,
    pub top: f64,
    pub bottom: f64,
    pub symbols: Vec<(f64, Symbol)>,
    /// Where a line along its foot goes to, for a tie between neighbours.
    pub across_to: Option<f64>,
}

/// Stands for all that a bus feeds.
pub struct Fold {
    pub bus: usize,
    pub x: f64,
    pub y: f64,
}

#[derive(Default)]
pub struct Layout {
    pub width: f64,
    pub height: f64,
    pub bars: Vec<Bar>,
    pub runs: Vec<Run>,
    pub folds: Vec<Fold>,
}

/// How a run at a bus ends.
#[derive(Clone, Copy, PartialEq)]
enum Reach {
    Free,
    /// It comes down from the bus that feeds this one.
    Parent,
    /// It joins the same element's run at the next bus to the right.
    Rightward,
    Leftward,
}

#[derive(Clone)]
struct Planned {
    element: usize,
    symbols: Vec<Symbol>,
    reach: Reach,
}

/// What a bus has above its bar and below it.
#[derive(Clone, Default)]
struct Node {
    level: Option<usize>,
    above: Vec<Planned>,
    below: Vec<Planned>,
    children: Vec<usize>,
    is_folded: bool,
    columns: usize,
    first_column: usize,
}

fn height(runs: &[Planned]) -> f64 {
    runs.iter().map(|run| run.symbols.len()).max().map_or(0.0, |most| most as f64 * SYMBOL + CARD_GAP)
}

/// The element's devices at one end, from that bus outward. One whose end is not known goes with `bus`.
fn devices_at(model: &Model, element: &Element, end: usize) -> Vec<Symbol> {
    let is_there = |&&device: &&usize| model.devices[device].bus.or(element.bus).or(element.to) == Some(end);
    element.devices.iter().filter(is_there).map(|&device| Symbol::Device(device)).collect()
}

fn plan_runs(model: &Model, tree: &Tree, nodes: &mut [Node], order: &[usize]) {
    let mut last_at_level: Vec<Option<usize>> = vec![None; order.len()];
    let mut neighbours: HashSet<(usize, usize)> = HashSet::new();
    for &bus in order {
        neighbours.extend(last_at_level[nodes[bus].level.unwrap_or(0)].replace(bus).map(|left| (left, bus)));
    }
    for (index, element) in model.elements.iter().enumerate() {
        let is_shown = |bus: &usize| nodes[*bus].level.is_some();
        let from_bus = |end: usize, then: &[Symbol], reach| Planned {
            element: index,
            symbols: [&devices_at(model, element, end), then].concat(),
            reach,
        };
        let onto_bus = |end: usize, before: Vec<Symbol>, reach| Planned {
            element: index,
            symbols: before.into_iter().chain(devices_at(model, element, end).into_iter().rev()).collect(),
            reach,
        };
        let feeds = |parent: usize, child: usize| tree.feeds[child].is_some_and(|(_, own)| own == parent);
        match (element.bus.filter(is_shown), element.to.filter(is_shown)) {
            (Some(a), Some(b)) if feeds(a, b) || feeds(b, a) => {
                let (parent, child) = if feeds(a, b) { (a, b) } else { (b, a) };
                let run = onto_bus(child, from_bus(parent, &[Symbol::Element], Reach::Free).symbols, Reach::Parent);
                let place = nodes[child].above.partition_point(|other| other.reach == Reach::Parent);
                nodes[child].above.insert(place, run);
            }
            (Some(a), Some(b)) if neighbours.contains(&(a, b)) || neighbours.contains(&(b, a)) => {
                let (left, right) = if neighbours.remove(&(a, b)) { (a, b) } else { (b, a) };
                neighbours.remove(&(left, right));
                nodes[left].below.push(from_bus(left, &[Symbol::Element], Reach::Rightward));
                nodes[right].below.insert(0, from_bus(right, &[], Reach::Leftward));
            }
            (Some(a), Some(b)) => {
                nodes[a].below.push(from_bus(a, &[Symbol::Element, Symbol::Continues(Some(b))], Reach::Free));
                nodes[b].above.push(onto_bus(b, vec![Symbol::Continues(Some(a))], Reach::Free));
            }
            (Some(bus), None) if element.supplies() => {
                nodes[bus].above.push(onto_bus(bus, vec![Symbol::Element], Reach::Free))
            }
            (Some(bus), None) if element.is(ElementKind::Motor) => {
                nodes[bus].below.push(from_bus(bus, &[Symbol::Element], Reach::Free))
            }
            (Some(bus), None) | (None, Some(bus)) => {
                let other = if element.bus == Some(bus) { element.to } else { element.bus };
                if !other.is_some_and(|other| feeds(bus, other)) {
                    nodes[bus].below.push(from_bus(bus, &[Symbol::Element, Symbol::Continues(other)], Reach::Free));
                }
            }
            (None, None) => {}
        }
    }
}

impl Layout {
    pub fn of(model: &Model, tree: &Tree, is_folded: &dyn Fn(usize) -> bool) -> Self {
        let mut nodes = vec![Node::default(); model.buses.len()];
        let mut order = tree.downward(&tree.roots);
        order.retain(|&bus| {
            let level = tree.feeds[bus].map_or(Some(0), |(_, parent)| {
                nodes[parent].level.filter(|_| !nodes[parent].is_folded).map(|own| own + 1)
            });
            let is_folded = is_folded(bus) && !tree.children[bus].is_empty();
            nodes[bus] = Node {
                level,
                is_folded,
                children: if is_folded { Vec::new() } else { tree.children[bus].clone() },
                ..Node::default()
            };
            level.is_some()
        });
        plan_runs(model, tree, &mut nodes, &order);
        for &bus in order.iter().rev() {
            let (node, fed) =
                (&nodes[bus], nodes[bus].children.iter().map(|&child| nodes[child].columns).sum::<usize>());
            nodes[bus].columns = node.above.len().max(1 + node.below.len() + usize::from(node.is_folded) + fed);
        }
        let mut layout = Self::default();
        let levels = Level::all(&nodes);
        let mut next_root = 0;
        for &bus in &order {
            if tree.feeds[bus].is_none() {
                nodes[bus].first_column = next_root;
                next_root += nodes[bus].columns;
            }
            layout.place(bus, &mut nodes, &levels);
        }
        layout.join_neighbours();
        layout.width = next_root.max(1) as f64 * COLUMN + MARGIN;
        layout.height = levels.last().map_or(SYMBOL, |last| last.y + last.below) + MARGIN;
        layout
    }

    fn place(&mut self, bus: usize, nodes: &mut [Node], levels: &[Level]) {
        let node = nodes[bus].clone();
        let (level, x) = (node.level.unwrap_or(0), |column: usize| column as f64 * COLUMN + LINE);
        let (y, mut right) = (levels[level].y, x(node.first_column) + COLUMN - LINE - 14.0);
        let mut add = |run: &Planned, column: usize, top: f64, bottom: f64, from: f64, to: f64| {
            let step = (to - from) / run.symbols.len().max(1) as f64;
            let symbols = run
                .symbols
                .iter()
                .enumerate()
                .map(|(index, &symbol)| (from + step * (index as f64 + 0.5), symbol))
                .collect();
            let across_to = (run.reach == Reach::Rightward).then_some(x(column));
            self.runs.push(Run { element: run.element, x: x(column), top, bottom, symbols, across_to });
            right = right.max(x(column) + 22.0);
        };
        for (run, column) in node.above.iter().zip(node.first_column..) {
            match run.reach {
                Reach::Parent => add(run, column, levels[level - 1].y, y, levels[level - 1].y + 6.0, y - 6.0),
                _ => {
                    let from = y - 6.0 - run.symbols.len() as f64 * SYMBOL;
                    add(run, column, from + SYMBOL / 2.0, y, from, y - 6.0);
                }
            }
        }
        let mut column = node.first_column + 1;
        let mut hang = |run: &Planned, column: &mut usize| {
            let to = y + 6.0 + run.symbols.len() as f64 * SYMBOL;
            add(
                run,
                *column,
                y,
                if run.reach == Reach::Free { to - SYMBOL / 2.0 } else { y + levels[level].below },
                y + 6.0,
                to,
            );
            *column += 1;
        };
        node.below.iter().filter(|run| run.reach != Reach::Rightward).for_each(|run| hang(run, &mut column));
        let mut last_tap = 0;
        for &child in &node.children {
            nodes[child].first_column = column;
            last_tap = column + nodes[child].above.iter().filter(|run| run.reach == Reach::Parent).count().max(1) - 1;
            column += nodes[child].columns;
        }
        if node.is_folded {
            self.folds.push(Fold { bus, x: x(column), y });
            (last_tap, column) = (column, column + 1);
        }
        node.below.iter().filter(|run| run.reach == Reach::Rightward).for_each(|run| hang(run, &mut column));
        self.bars.push(Bar { bus, left: x(node.first_column) - 20.0, right: right.max(x(last_tap) + 22.0), y });
    }

    /// The left one of a pair of runs has so far only been marked.
    fn join_neighbours(&mut self) {
        for index in 0..self.runs.len() {
            let Run { element, x, across_to: Some(_), .. } = self.runs[index] else { continue };
            self.runs[index].across_to =
                self.runs.iter().find(|other| other.element == element && other.x > x).map(|other| other.x);
        }
    }

    /// The top left corner of what stands for a part, and its height.
    pub fn find(&self, part: Part) -> Option<(f64, f64, f64)> {
        if let Part::Bus(bus) = part {
            return self
                .bars
                .iter()
                .find(|bar| bar.bus == bus)
                .map(|bar| (bar.left, bar.y - SYMBOL, SYMBOL + CARD_GAP + CARD_HEIGHT));
        }
        let stands_for = |run: &Run, symbol: Symbol| match symbol {
            Symbol::Element => part == Part::Element(run.element),
            Symbol::Device(device) => part == Part::Device(device),
            Symbol::Continues(_) => false,
        };
        self.runs.iter().find_map(|run| {
            run.symbols
                .iter()
                .find(|(_, one)| stands_for(run, *one))
                .map(|(y, _)| (run.x - LINE, y - SYMBOL / 2.0, SYMBOL))
        })
    }
}

/// The buses at one depth.
struct Level {
    y: f64,
    /// The room that they need under their bars.
    below: f64,
}

impl Level {
    fn all(nodes: &[Node]) -> Vec<Self> {
        let count = nodes.iter().filter_map(|node| node.level).max().map_or(0, |deepest| deepest + 1);
        let (mut above, mut below) = (vec![0.0f64; count], vec![CARD_HEIGHT + 2.0 * CARD_GAP; count]);
        for (node, level) in nodes.iter().filter_map(|node| Some((node, node.level?))) {
            above[level] = above[level].max(height(&node.above));
            below[level] = below[level].max(height(&node.below));
        }
        let mut levels: Vec<Self> = Vec::new();
        for (above, below) in above.into_iter().zip(below) {
            let y = levels.last().map_or(MARGIN + above, |last| last.y + above.max(last.below) + MARGIN);
            levels.push(Self { y, below });
        }
        levels
    }
}

//! The states that a plant's scenarios suggest and leave out: a layout at its other extreme, the loss of one of two
//! paths, and a tie that closes.

use std::collections::HashSet;

use crate::plant::coverage::Coverage;
use crate::plant::paths::{Layout, Paths};
use crate::plant::{ElementKind, Model, Scenario, UtilityLevel};

/// A plant with more ways to be switched than this is not gone through to the end.
const MOST_SWITCHINGS: usize = 100;

/// A scenario that the plant lacks, and the buses for which it is a new state.
pub(super) struct Untried {
    pub scenario: Scenario,
    pub buses: Vec<usize>,
}

#[derive(Default)]
pub(super) struct Survey {
    pub untried: Vec<Untried>,
    /// The buses that have several paths, if the plant has too many switchings to go through.
    pub unsurveyed: Vec<usize>,
}

/// A scenario's switching, as each bus sees it.
struct Switching {
    scenario: Scenario,
    paths: Paths,
    by_utility: Vec<bool>,
    with_motors: Vec<bool>,
}

impl Switching {
    fn of(model: &Model, scenario: Scenario) -> Self {
        Self {
            paths: Paths::of(model, &scenario),
            by_utility: model.connected(&scenario, |element| element.is(ElementKind::Utility)),
            with_motors: model.connected(&scenario, |element| element.is(ElementKind::Motor)),
            scenario,
        }
    }

    fn reaches(&self, model: &Model, bus: usize, extreme: Extreme) -> bool {
        let (scenario, has_motors) = (&self.scenario, self.with_motors[bus]);
        match extreme {
            Extreme::Strongest => scenario.utility != UtilityLevel::Least && (scenario.motors || !has_motors),
            Extreme::Weakest => {
                scenario.utility != UtilityLevel::Greatest && !(has_motors && model.least_condition(scenario).motors)
            }
        }
    }
}

/// The most current that a layout can give, with the motors running; and the least, without them.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Extreme {
    Strongest,
    Weakest,
}

struct Surveyor<'a> {
    model: &'a Model,
    /// What each bus has a scenario for, or has been found to lack.
    known: HashSet<(usize, Layout, Extreme)>,
    untried: Vec<Untried>,
}

impl Surveyor<'_> {
    /// Notes the extremes of a switching that are new to any of the `wanted` buses. `from` is the scenario it came from.
    fn add(&mut self, switching: &Switching, from: &Scenario, wanted: impl Fn(usize) -> bool) {
        let (mut motors_on, mut motors_off) = (Vec::new(), Vec::new());
        for (bus, layout) in switching.paths.layouts.iter().enumerate().filter(|&(bus, _)| wanted(bus)) {
            let Some(layout) = layout.filter(|_| self.model.buses[bus].has_equipment()) else { continue };
            let lacks_strongest = self.known.insert((bus, layout, Extreme::Strongest));
            let lacks_weakest = self.known.insert((bus, layout, Extreme::Weakest));
            if lacks_strongest && switching.with_motors[bus] {
                motors_on.push(bus);
            }
            if lacks_weakest || (lacks_strongest && !switching.with_motors[bus]) {
                motors_off.push(bus);
            }
        }
        for (motors, buses) in [(false, motors_off), (true, motors_on)].into_iter().filter(|own| !own.1.is_empty()) {
            let sources = match buses.iter().any(|&bus| switching.with_motors[bus]) {
                true if motors => Some("motors on"),
                true => Some("motors off"),
                false => (switching.scenario.off == from.off).then_some("maximum to minimum"),
            };
            let name = name_of(self.model, &switching.scenario, from, sources);
            let scenario =
                Scenario { name, utility: UtilityLevel::Between, off: switching.scenario.off.clone(), motors };
            self.untried.push(Untried { scenario, buses });
        }
    }
}

/// How one switching differs from another: "T2 out", "Tie closed".
fn differences(model: &Model, own: &Scenario, other: &Scenario) -> Vec<String> {
    let words = |element: usize, is_off: bool| {
        let state = match (model.elements[element].kind, is_off) {
            (Some(ElementKind::Tie), true) => "open",
            (Some(ElementKind::Generator | ElementKind::Motor), false) => "running",
            (_, true) => "out",
            (_, false) => "closed",
        };
        format!("{} {state}", model.elements[element].name)
    };
    let lost = own.off.iter().filter(|&&element| !other.is_off(element)).map(|&element| words(element, true));
    lost.chain(other.off.iter().filter(|&&element| !own.is_off(element)).map(|&element| words(element, false)))
        .collect()
}

/// By how it differs from the first scenario if that is soon said, and otherwise from the one that it came from.
fn name_of(model: &Model, own: &Scenario, from: &Scenario, sources: Option<&str>) -> String {
    let mut parts = differences(model, own, &model.scenarios[0]);
    if parts.len() > 2 {
        parts = std::iter::once(from.name.clone()).chain(differences(model, own, from)).collect();
    } else if parts.is_empty() {
        parts.push("Normal".into());
    }
    parts.extend(sources.map(str::to_owned));
    parts.join(", ")
}

/// Whether a scenario is another with something more lost, other than a utility. One loss at a time is enough.
fn is_an_outage(model: &Model, own: &Scenario) -> bool {
    model.scenarios.iter().any(|other| {
        let mut lost = own.off.iter().filter(|&&element| !other.is_off(element)).peekable();
        other.off.iter().all(|&element| own.is_off(element))
            && lost.peek().is_some()
            && lost.all(|&element| model.elements[element].kind.is_some_and(ElementKind::is_branch))
            && model.connected(own, |one| one.is(ElementKind::Utility))
                == model.connected(other, |one| one.is(ElementKind::Utility))
    })
}

/// The first scenario with each open point closed that stands between two buses on the utility.
fn closings<'a>(model: &'a Model, first: &'a Switching) -> impl Iterator<Item = (usize, Scenario)> + 'a {
    let is_open_point = |&(element, (a, b)): &(usize, (usize, usize))| {
        first.scenario.is_off(element) && first.by_utility[a] && first.by_utility[b]
    };
    let closed = |(element, _)| (element, first.scenario.with_on(element));
    model.branches().filter(is_open_point).map(closed).filter(|(_, own)| model.tie_loops(own).is_empty())
}

impl Survey {
    pub fn of(model: &Model, coverage: &[Coverage]) -> Self {
        let written: Vec<Switching> = model.scenarios.iter().map(|own| Switching::of(model, own.clone())).collect();
        let Some(first) = written.first() else { return Self::default() };
        let mut surveyor = Surveyor { model, known: HashSet::new(), untried: Vec::new() };
        for switching in &written {
            for (bus, layout) in switching.paths.layouts.iter().enumerate() {
                let reached = [Extreme::Strongest, Extreme::Weakest].into_iter();
                let reached = reached.filter(|&extreme| switching.reaches(model, bus, extreme));
                surveyor.known.extend(reached.filter_map(|extreme| Some((bus, (*layout)?, extreme))));
            }
        }
        for switching in &written {
            // Where every scenario lacks an extreme, a warning of its own says so.
            surveyor.add(switching, &switching.scenario, |bus| coverage[bus].has_both_extremes());
        }

        let closings: Vec<(usize, Scenario)> = closings(model, first).take(MOST_SWITCHINGS + 1).collect();
        let closed: Vec<Switching> = closings.iter().map(|(_, own)| Switching::of(model, own.clone())).collect();
        for ((open_point, _), switching) in closings.iter().zip(&closed) {
            // One that closes only after a loss is taken to be interlocked.
            if model.is_always_off(*open_point) {
                surveyor.add(switching, &first.scenario, |_| true);
            }
        }

        let whole = written.iter().filter(|own| !own.paths.redundant.is_empty() && !is_an_outage(model, &own.scenario));
        let mut whole: Vec<&Switching> = whole.chain(&closed).collect();
        let mut seen = HashSet::new();
        whole.retain(|own| seen.insert(&own.scenario.off));
        let mut losses = whole.iter().flat_map(|own| own.paths.redundant.iter().map(move |&lost| (own, lost)));
        for (before, lost) in losses.by_ref().take(MOST_SWITCHINGS) {
            let after = Switching::of(model, before.scenario.with_off([lost]));
            // Running on generators alone has a warning of its own.
            let is_changed = |bus: usize| {
                after.paths.layouts[bus] != before.paths.layouts[bus] && after.by_utility[bus] == before.by_utility[bus]
            };
            surveyor.add(&after, &before.scenario, is_changed);
        }
        let is_cut_short = losses.next().is_some() || closed.len() > MOST_SWITCHINGS;
        let has_several = |&bus: &usize| is_cut_short && whole.iter().any(|own| own.paths.has_several[bus]);
        Self { untried: surveyor.untried, unsurveyed: (0..model.buses.len()).filter(has_several).collect() }
    }
}

//! The states that a plant's scenarios suggest and leave out: a layout at its other extreme, the loss of one of two
//! paths, a tie that closes, and fewer generators.

use std::collections::HashSet;

use super::switchings::{Switching, Trial};
use crate::plant::coverage::Coverage;
use crate::plant::paths::Layout;
use crate::plant::standby::Standby;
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

struct Surveyor<'a> {
    model: &'a Model,
    /// What each bus has a scenario for, or has been found to lack.
    known: HashSet<(usize, Layout, Trial)>,
    untried: Vec<Untried>,
}

impl<'a> Surveyor<'a> {
    fn knowing(model: &'a Model, written: &[Switching]) -> Self {
        let mut known = HashSet::new();
        for switching in written {
            for (bus, layout) in switching.paths.layouts.iter().enumerate() {
                let covered = Trial::ALL.into_iter().filter(|&trial| switching.covers(model, bus, trial));
                known.extend(covered.filter_map(|trial| Some((bus, (*layout)?, trial))));
            }
        }
        Self { model, known, untried: Vec::new() }
    }

    /// Notes the trials of a switching that are new to any of the `wanted` buses. `from` is the scenario it came from.
    fn add(&mut self, switching: &Switching, from: &Scenario, wanted: impl Fn(usize) -> bool) {
        let (mut motors_on, mut motors_off, mut is_for_the_range) = (Vec::new(), Vec::new(), false);
        for (bus, layout) in switching.paths.layouts.iter().enumerate().filter(|&(bus, _)| wanted(bus)) {
            let Some(layout) = layout.filter(|_| self.model.buses[bus].has_equipment()) else { continue };
            let [lacks_strongest, lacks_weakest, lacks_range] =
                Trial::ALL.map(|trial| self.known.insert((bus, layout, trial)));
            if lacks_strongest && switching.with_motors[bus] {
                motors_on.push(bus);
            }
            if lacks_weakest || lacks_range || (lacks_strongest && !switching.with_motors[bus]) {
                motors_off.push(bus);
            }
            is_for_the_range |= lacks_range && !lacks_weakest;
        }
        for (motors, buses) in [(false, motors_off), (true, motors_on)].into_iter().filter(|own| !own.1.is_empty()) {
            let sources = match buses.iter().any(|&bus| switching.with_motors[bus]) {
                true if motors => Some("motors on"),
                true if is_for_the_range => Some("every utility level, motors off"),
                true => Some("motors off"),
                false => (switching.scenario.off == from.off).then_some("every utility level"),
            };
            self.push(Scenario { motors, ..switching.scenario.clone() }, from, sources, buses);
        }
    }

    fn push(&mut self, scenario: Scenario, from: &Scenario, sources: Option<&str>, buses: Vec<usize>) {
        let name = name_of(self.model, &scenario, from, sources);
        self.untried.push(Untried { scenario: Scenario { name, utility: UtilityLevel::Between, ..scenario }, buses });
    }

    /// The first scenario with the motors running that no scenario runs.
    fn add_idle_motors(&mut self, first: &Scenario) {
        let model = self.model;
        let is_idle = |&own: &usize| model.elements[own].is(ElementKind::Motor) && model.is_always_off(own);
        let idle: Vec<usize> = first.off.iter().copied().filter(is_idle).collect();
        if !idle.is_empty() {
            let running = Scenario { motors: true, ..first.with_on(&idle) };
            let is_joined = model.connected_to(&running, idle);
            self.push(running, first, None, (0..model.buses.len()).filter(|&bus| is_joined[bus]).collect());
        }
    }
}

/// How one switching differs from another: "T2 out", "Tie closed".
fn differences(model: &Model, own: &Scenario, other: &Scenario) -> Vec<String> {
    let words = |element: usize, is_off: bool| {
        let state = match (model.elements[element].kind, is_off) {
            (Some(ElementKind::Tie), true) => "open",
            (Some(ElementKind::Generator | ElementKind::Motor), false) => "running",
            (Some(ElementKind::Utility), false) => "in service",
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

impl Survey {
    pub fn of(model: &Model, standby: &Standby, coverage: &[Coverage]) -> Self {
        let written: Vec<Switching> = model.scenarios.iter().map(|own| Switching::of(model, own.clone())).collect();
        let Some(first) = written.first() else { return Self::default() };
        let mut surveyor = Surveyor::knowing(model, &written);
        for switching in &written {
            // Where every scenario lacks an extreme, a warning of its own says so.
            surveyor.add(switching, &switching.scenario, |bus| coverage[bus].has_both_extremes());
        }
        surveyor.add_idle_motors(&first.scenario);

        let mut closed = Vec::new();
        let mut open_points = first.open_points(model);
        for open_point in open_points.by_ref().take(MOST_SWITCHINGS) {
            let scenario = first.scenario.with_on(&open_point);
            let name = differences(model, &scenario, &first.scenario).join(", ");
            let switching = Switching::of(model, Scenario { name, ..scenario });
            if model.tie_loops(&switching.scenario).is_empty() {
                let is_ruled_out = switching.defeats_an_interlock(model);
                surveyor.add(&switching, &first.scenario, |_| !is_ruled_out);
                closed.push(switching);
            }
        }
        let mut widenings = written.iter().flat_map(|own| own.widened(model, standby).map(move |wider| (own, wider)));
        for (before, wider) in widenings.by_ref().take(MOST_SWITCHINGS) {
            surveyor.add(&Switching::of(model, wider), &before.scenario, |bus| before.paths.layouts[bus].is_none());
        }

        let whole = written.iter().filter(|own| !own.paths.redundant.is_empty() && !own.is_an_outage(model));
        let mut whole: Vec<&Switching> = whole.chain(&closed).collect();
        let mut seen = HashSet::new();
        whole.retain(|own| seen.insert(&own.scenario.off));
        let mut losses = whole.iter().flat_map(|own| {
            let one_path = own.paths.redundant.iter().map(|&lost| vec![lost]);
            one_path.chain(own.stopped_generators(model)).map(move |lost| (own, lost))
        });
        for (before, lost) in losses.by_ref().take(MOST_SWITCHINGS) {
            let after = Switching::of(model, before.scenario.with_off(lost));
            let is_written = written.iter().any(|own| own.scenario.off == before.scenario.off);
            if !is_written && after.defeats_an_interlock(model) {
                continue;
            }
            // Nobody closes a tie to feed a transformer backward.
            let fed_forward = (!is_written).then(|| standby.fed_forward(&after.scenario));
            // Running on generators alone has a warning of its own.
            let is_changed = |bus: usize| {
                after.paths.layouts[bus] != before.paths.layouts[bus]
                    && after.by_utility[bus] == before.by_utility[bus]
                    && fed_forward.as_ref().is_none_or(|own| own[bus])
            };
            surveyor.add(&after, &before.scenario, is_changed);
        }
        let is_cut_short = losses.next().is_some() || open_points.next().is_some() || widenings.next().is_some();
        let has_several = |&bus: &usize| is_cut_short && whole.iter().any(|own| own.paths.has_several[bus]);
        Self { untried: surveyor.untried, unsurveyed: (0..model.buses.len()).filter(has_several).collect() }
    }
}

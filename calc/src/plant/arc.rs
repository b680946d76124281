//! Steps an arc through time, solving the network again at each event.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::Model;
use super::currents::TOO_MESHED;
use super::race::Races;
use super::sensing::Sensing;
use super::sides::Position;
use crate::input::{Findings, Problem};
use crate::methods::ieee1584_2018::{self, ArcingCurrents};
use crate::methods::{Equipment, Estimate};
use crate::network::{Condition, Decay, Island, Solver};
use crate::protection::{Current, Device, Duration, GivenStages, Opening, Regime, Stretch};
use crate::protection::{announce_cap, check_time, cleared_by};
use crate::solve::scan::Profile;
use crate::trace::Fast;

/// Events closer together than this fraction are one.
const SIMULTANEOUS: f64 = 1e-12;
/// No arcing current is twice its bolted one, so a device with less than this share of its pickup senses nothing.
const OUT_OF_REACH: f64 = 0.5;

/// The network as it stands between two events.
struct State {
    bolted_ka: f64,
    /// The bolted kA at each device that could pick up, in the order of the devices.
    devices: Vec<(usize, f64)>,
}

/// The level, the motors, the decay, when the sources last changed, and the elements that have opened.
type StateKey = (u64, bool, Decay, u64, Vec<usize>);

/// One arcing current, from start to end.
#[derive(Default)]
pub(super) struct Course {
    pub stretches: Vec<Stretch>,
    /// Each device that opens, after the time at which it does.
    pub openings: Vec<(f64, usize)>,
    /// The last of them to cut off a utility or a generator.
    last_cut: Option<(f64, usize)>,
    regime: Regime,
    races: Races,
}

/// An arc at both currents.
pub(super) struct Traced {
    pub stages: std::sync::Arc<GivenStages>,
    pub estimate: Estimate,
    pub profile: Profile,
    pub races: [Races; 2],
    /// Each device that opens at either current, after the time at which it does.
    pub openings: [Vec<(f64, usize)>; 2],
}

/// The faults at one bus in one scenario. They share the states that they pass through.
pub(super) struct Fault<'a, 's> {
    model: &'s Model,
    pub solver: &'s mut Solver<'a>,
    bus: usize,
    equipment: &'s Equipment,
    states: BTreeMap<StateKey, Option<Rc<State>>>,
}

/// What an arc is stepped under.
#[derive(Clone, Copy)]
pub(super) struct Trial<'a> {
    pub position: Position<'a>,
    pub condition: Condition,
    /// Settings in place of each device's own.
    pub instead: Option<&'a [Option<Device>]>,
}

fn refuse<T>(findings: &mut Findings, message: String) -> Option<T> {
    findings.errors.push(Problem::new("", message));
    None
}

impl<'a, 's> Fault<'a, 's> {
    pub fn new(model: &'s Model, solver: &'s mut Solver<'a>, bus: usize, equipment: &'s Equipment) -> Self {
        Self { model, solver, bus, equipment, states: BTreeMap::new() }
    }

    /// `None` if nothing feeds the bus.
    fn state(
        &mut self,
        island: &Rc<Island>,
        opened: &[usize],
        condition: Condition,
        since_ms: f64,
    ) -> Option<Rc<State>> {
        let key = (condition.level.to_bits(), condition.motors, condition.decay, since_ms.to_bits(), opened.to_vec());
        let solve = || {
            let flows = self.solver.flows(island, self.bus, condition, since_ms)?;
            let mut devices = Vec::new();
            for &element in &island.elements {
                if !flows.carries(element) && !self.model.elements[element].has_zone {
                    continue;
                }
                for &index in &self.model.elements[element].devices {
                    let device = &self.model.devices[index];
                    let Some((end, settings)) = device.bus.zip(device.settings.as_ref()) else { continue };
                    let ka = self.solver.circuit.phasor_ka(&flows, element, end, self.bus).norm_sqr().sqrt();
                    devices.extend((ka * 1000.0 >= OUT_OF_REACH * settings.least_pickup_a()).then_some((index, ka)));
                }
            }
            devices.sort_unstable_by_key(|&(index, _)| index);
            Some(Rc::new(State { bolted_ka: flows.bolted_ka, devices }))
        };
        self.states.entry(key).or_insert_with(solve).clone()
    }

    /// The maintenance devices that count, and that a state so far has brought near their pickups.
    pub fn switches_reached(&self, position: Position) -> impl Iterator<Item = usize> {
        let devices = self.states.values().flatten().flat_map(|state| &state.devices).map(|&(index, _)| index);
        devices
            .filter(move |&index| self.model.devices[index].maintenance && position.counts(&self.model.devices[index]))
    }

    pub fn trace(&mut self, trial: Trial, findings: &mut Findings) -> Option<Traced> {
        let (full, reduced) =
            (self.course(trial, Current::Full, findings)?, self.course(trial, Current::Reduced, findings)?);
        let opened =
            |course: &Course| course.openings.iter().fold(Regime::default(), |all, &(_, device)| all.then(device));
        let actors = Some(opened(&full).and(opened(&reduced)).key());
        let first_ka = full.stretches.first().map(|first| first.bolted_ka);
        let stages = GivenStages { full: full.stretches, reduced: reduced.stretches, warnings: Vec::new() };
        let stages = std::sync::Arc::new(stages);
        let duration = Duration::Stages(stages.clone());
        let estimate = ieee1584_2018::METHOD.estimate(Fast, self.equipment, first_ka, Some(&duration), findings)?;
        let profile = Profile { regimes: [full.regime.key(), reduced.regime.key()], actors, ..estimate.profile() };
        let races = [full.races, reduced.races];
        Some(Traced { stages, estimate, profile, races, openings: [full.openings, reduced.openings] })
    }

    pub fn course(&mut self, trial: Trial, current: Current, findings: &mut Findings) -> Option<Course> {
        let (model, condition) = (self.model, trial.condition);
        let cap_ms = model.buses[self.bus].cap_ms.or(model.cap_ms);
        let (mut course, mut now_ms, mut opened) = (Course::default(), 0.0, Vec::new());
        let (mut sensing, mut arcing) = (Sensing::default(), None);
        loop {
            let Ok(island) = self.solver.island(self.bus, &opened) else { return refuse(findings, TOO_MESHED.into()) };
            let (since_ms, steady_until_ms) = self.solver.steady(&island, condition, now_ms);
            let Some(state) = self.state(&island, &opened, condition, since_ms) else {
                course.name_the_clearing(model, now_ms);
                course.races.end(now_ms);
                return Some(course);
            };
            if arcing.is_none() {
                arcing = ArcingCurrents::new(self.equipment, Some(state.bolted_ka), findings);
            }
            let currents = arcing.as_ref()?.at(current, state.bolted_ka, findings);
            findings.sound()?;

            for &(index, _) in state.devices.iter().filter(|&&(index, _)| trial.position.counts(&model.devices[index]))
            {
                let settings = trial.instead.map_or(&model.devices[index].settings, |instead| &instead[index]);
                settings.iter().for_each(|settings| sensing.add(index, settings));
            }
            sensing.keep_within(&island, model);
            sensing.see(&state.devices, currents);
            sensing.iter().for_each(|one| one.note_near_pickups(current, findings));
            let mut openings = sensing.openings(now_ms);
            let event_ms = openings.iter().fold(steady_until_ms, |first, (_, opening)| opening.at_ms.min(first));
            course.regime = course.regime.then(usize::from(currents.bolted_ka > state.bolted_ka));

            if let Some(cap_ms) = cap_ms.filter(|&cap_ms| event_ms > cap_ms) {
                announce_cap(cap_ms, None, current, findings);
                course.add(state.bolted_ka, cap_ms - now_ms, String::new());
                if !findings.quiet {
                    let is_supplied = island.sources.iter().any(|&source| model.elements[source].supplies());
                    course.name_the_cap(model, cap_ms, is_supplied);
                }
                return Some(course);
            }
            if !event_ms.is_finite() {
                return refuse(findings, format!("Nothing clears the {}, and there is no time cap.", current.name()));
            }
            let is_now = |(_, opening): &(usize, Opening)| opening.at_ms <= event_ms * (1.0 + SIMULTANEOUS);
            if openings.iter().any(is_now) {
                course.races.add(event_ms, openings.iter().filter(|own| !is_now(own)));
            }
            openings.retain(is_now);
            if let Some(&(index, _)) = openings.first().filter(|_| event_ms <= 0.0) {
                return refuse(findings, format!("{} clears in no time. Give it a delay.", model.devices[index].name));
            }
            sensing.advance(now_ms, event_ms);
            let supply = (!findings.quiet && !openings.is_empty())
                .then(|| self.solver.flows(&island, self.bus, Condition { motors: false, ..condition }, since_ms))
                .flatten();
            let carries_supply = |element| supply.as_ref().is_some_and(|flows| flows.carries(element));
            let (mut causes, mut on_other_feeders) = (Vec::new(), Vec::new());
            for (index, opening) in openings {
                let one = sensing.get(index)?;
                course.regime = course.regime.then(index + 2).and(opening.regime()).and(one.regime);
                course.openings.push((event_ms, index));
                opened.extend(model.devices[index].element);
                opening.check(one.device, findings);
                if model.devices[index].element.is_some_and(carries_supply) {
                    course.last_cut = Some((event_ms, index));
                    causes.push(opening.cause(one.device));
                } else if !findings.quiet {
                    on_other_feeders.push(opening.cause(one.device));
                }
            }
            causes.append(&mut on_other_feeders);
            opened.sort_unstable();
            opened.dedup();
            if steady_until_ms <= event_ms && !findings.quiet {
                causes.extend(self.source_changes(&island, condition, event_ms, findings));
            }
            course.add(state.bolted_ka, event_ms - now_ms, in_brief(causes));
            now_ms = event_ms;
        }
    }

    /// Names the sources that end or fall at a time.
    fn source_changes(
        &self,
        island: &Island,
        condition: Condition,
        at_ms: f64,
        findings: &mut Findings,
    ) -> Vec<String> {
        let (mut motors, mut causes) = (Vec::new(), Vec::new());
        for &source in &island.sources {
            let name = &self.model.elements[source].name;
            let Some((_, multiple)) = self.solver.circuit.change(source, condition).filter(|(ms, _)| *ms == at_ms)
            else {
                continue;
            };
            check_time(at_ms, || format!("The time for which {name} holds its current"), findings);
            match multiple {
                Some(multiple) => causes.push(cleared_by::generator_falls(name, multiple)),
                None => motors.push(name),
            }
        }
        match motors[..] {
            [] => {}
            [name] => causes.push(cleared_by::motors_end(name)),
            _ => causes.push(cleared_by::motors_end("Motors")),
        }
        causes
    }
}

/// A differential relay may open dozens of breakers at once.
fn in_brief(mut causes: Vec<String>) -> String {
    const NAMED: usize = 3;
    if causes.len() > NAMED {
        let others = causes.drain(NAMED - 1..).count();
        causes.push(format!("{others} others"));
    }
    causes.join(" and ")
}

impl Course {
    fn add(&mut self, bolted_ka: f64, duration_ms: f64, ended_by: String) {
        self.stretches.extend((duration_ms > 0.0).then_some(Stretch { bolted_ka, duration_ms, ended_by }));
    }

    /// Where motors outlast the supply, the last stage names the device that cut that off too.
    fn name_the_clearing(&mut self, model: &Model, ended_ms: f64) {
        if let Some((last, (at_ms, device))) = self.stretches.last_mut().zip(self.last_cut)
            && at_ms < ended_ms
        {
            last.ended_by = cleared_by::after_clearing(&last.ended_by, &model.devices[device].name);
        }
    }

    /// It takes the place of any event at the very moment of the cap, which has cleared nothing.
    fn name_the_cap(&mut self, model: &Model, cap_ms: f64, is_supplied: bool) {
        let is_cut_at_the_cap = !is_supplied && self.last_cut.is_some_and(|(at_ms, _)| at_ms == cap_ms);
        if let Some(last) = self.stretches.last_mut().filter(|_| !is_cut_at_the_cap) {
            last.ended_by = cleared_by::time_cap(cap_ms);
        }
        if !is_supplied {
            self.name_the_clearing(model, cap_ms);
        }
    }
}

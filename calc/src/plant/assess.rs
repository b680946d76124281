//! Finds the worst arc at each bus: over its sides, its modes, the generators' decay and the utility's range.

use std::collections::BTreeSet;
use std::rc::Rc;

use super::arc::{Fault, Traced, Trial};
use super::cautions::{MissedPickup, add_cautions};
use super::currents::TOO_MESHED;
use super::race::Races;
use super::reach::Reach;
use super::results::SAME;
use super::sides::Position;
use super::{Arc, BusResult, Caution, Element, Model, Results, UtilityLevel};
use crate::input::Findings;
use crate::network::{Circuit, Condition, Decay, Nameplate, Solver};
use crate::protection::Device;
use crate::solve::scan::{Aim, Known, Profile, Sample, Scan};
use crate::trace::Fast;

const ALONG_THE_UTILITY: Aim = Aim { intervals: 12, exact: 1e-10, peak: 1e-5, above: Some([0.0; 2]) };
/// Bounds the work where many devices each have many steps.
const MOST_TRIALS: usize = 20_000;

/// One utility level. `weakness` runs from 1 to the plant's spread, so that equal ratios of it are about equal
/// ratios of current.
#[derive(Clone)]
struct Level {
    weakness: f64,
    profile: Profile,
    races: Rc<[Races; 2]>,
}

impl Sample for Level {
    fn at(&self) -> f64 {
        self.weakness
    }

    fn profile(&self) -> &Profile {
        &self.profile
    }

    fn may_change_and_return(&self, other: &Self) -> bool {
        self.races.iter().zip(other.races.iter()).any(|(own, other)| own.could_turn(other))
    }
}

/// What is the same for every bus.
pub(super) struct Study<'a> {
    model: &'a Model,
    isolated: Vec<usize>,
    /// The devices, each missing any pickup that it only just reaches. Without them there are no warnings.
    missing: Option<Vec<Option<Device>>>,
    spread: f64,
}

/// What gathers for one bus.
#[derive(Default)]
pub(super) struct Gathered {
    pub result: BusResult,
    /// The warnings so far, without their scenarios.
    said: Vec<String>,
    pub missed: Vec<MissedPickup>,
    /// The devices that open in any of its arcs.
    pub opened: BTreeSet<usize>,
}

impl Results {
    /// `progress` gets the fraction done.
    pub fn of(model: &Model, progress: &dyn Fn(f64)) -> Self {
        let reach = Reach::of(model);
        let flaws = reach.flaws(model);
        let start = |bus| {
            let waits_for = flaws.bearing_on(bus).next().map(|&message| message.clone());
            Gathered { result: BusResult { waits_for, ..BusResult::default() }, ..Gathered::default() }
        };
        let (circuit, mut buses) = (model.circuit(), (0..model.buses.len()).map(start).collect::<Vec<_>>());
        let missing = |device: &super::PlacedDevice| {
            let mut settings = device.settings.clone();
            settings.iter_mut().for_each(Device::miss_near_pickups);
            settings
        };
        let study =
            Study { missing: Some(model.devices.iter().map(missing).collect()), ..Study::quiet(model, &circuit) };
        for (index, scenario) in model.scenarios.iter().enumerate() {
            let (mut solver, live) =
                (Solver::new(&circuit, &scenario.off), model.connected(scenario, Element::supplies));
            for (bus, gathered) in buses.iter_mut().enumerate().filter(|(_, one)| one.result.waits_for.is_none()) {
                if solver.is_too_meshed() {
                    let result = BusResult { waits_for: Some(TOO_MESHED.into()), ..BusResult::default() };
                    return Self { buses: vec![result; model.buses.len()], missing: Vec::new() };
                }
                if bus % 50 == 49 {
                    progress((index as f64 + bus as f64 / model.buses.len() as f64) / model.scenarios.len() as f64);
                }
                match live[bus] {
                    true => study.in_scenario(&mut solver, index, bus, gathered),
                    false => gathered.result.bolted_ka.push(None),
                }
            }
        }
        let missing = add_cautions(model, &circuit, &reach, &mut buses);
        for result in buses.iter_mut().map(|one| &mut one.result) {
            if !result.is_lowered_in_maintenance() && result.raised_in_maintenance().is_none() {
                result.arcs.retain(|arc| !arc.maintenance);
            }
        }
        Self { buses: buses.into_iter().map(|one| one.result).collect(), missing }
    }
}

impl<'a> Study<'a> {
    /// One that gives figures alone.
    pub fn quiet(model: &'a Model, circuit: &Circuit) -> Self {
        let isolated = (0..model.devices.len()).filter(|&device| model.devices[device].isolated).collect();
        Self { model, isolated, missing: None, spread: circuit.spread().max(2.0) }
    }

    /// For a bus that is live in the scenario.
    pub fn in_scenario(&self, solver: &mut Solver, scenario: usize, bus: usize, gathered: &mut Gathered) {
        let (model, result) = (self.model, &mut gathered.result);
        let Ok(island) = solver.island(bus, &[]) else { return result.waits_for = Some(TOO_MESHED.into()) };
        let condition = model.condition(&model.scenarios[scenario]);
        let ohms = solver.ohms(&island, bus, condition);
        result.bolted_ka.push(ohms.map(|ohms| solver.circuit.bolted_ka(Fast, bus, condition.level, ohms)));
        let Some(equipment) = model.buses[bus].equipment.as_ref().filter(|_| ohms.is_some()) else { return };
        if let Some(problem) = model.buses[bus].refused.first() {
            return result.refused.push((scenario, problem.message.clone()));
        }
        let has_no_decay = |&source: &usize| matches!(&model.elements[source].nameplate, Some(Nameplate::Generator(own)) if own.fall.is_none());
        let decays: &[Decay] = if island.sources.iter().any(has_no_decay) { &Decay::TRIALS } else { &[Decay::Holds] };

        let (mut fault, first_arc) = (Fault::new(model, solver, bus, equipment), result.arcs.len());
        let ordinary = Position { bus, island: &island, side: super::Side::Whole, maintenance: false };
        for position in [ordinary, Position { maintenance: true, ..ordinary }] {
            let sides = position.sides(model, &self.isolated);
            if position.maintenance
                && fault.switches_reached(position).next().is_none()
                && sides == ordinary.sides(model, &self.isolated)
            {
                let same = gathered.result.arcs[first_arc..].iter().map(|arc| Arc { maintenance: true, ..arc.clone() });
                return gathered.result.arcs.extend(same.collect::<Vec<_>>());
            }
            for side in sides {
                let position = Position { side, ..position };
                let mut findings = if self.missing.is_some() { Findings::default() } else { Findings::quiet() };
                let found = self.worst(&mut fault, position, scenario, decays, gathered, &mut findings);
                if found.is_none() {
                    let reasons: Vec<&str> = findings.errors.iter().map(|problem| problem.message.as_str()).collect();
                    let place = if side.is_line() { ", line side" } else { "" };
                    let message = format!("{}{place}: {}", model.scenarios[scenario].name, reasons.join(" "));
                    gathered.result.arcs.truncate(first_arc);
                    return gathered.result.refused.push((scenario, message));
                }
                gathered.note(&model.scenarios[scenario].name, position, findings);
            }
            gathered.result.switches.extend(fault.switches_reached(position));
            gathered.result.switches.sort_unstable();
            gathered.result.switches.dedup();
        }
    }

    /// Adds the arc of the greatest energy, and that of the greatest boundary if it is another.
    fn worst(
        &self,
        fault: &mut Fault,
        position: Position,
        scenario: usize,
        decays: &[Decay],
        gathered: &mut Gathered,
        findings: &mut Findings,
    ) -> Option<()> {
        let (own, mut conditions) = (&self.model.scenarios[scenario], Vec::new());
        for &decay in decays {
            let first = Condition { decay, ..self.model.condition(own) };
            match own.utility {
                UtilityLevel::Between => {
                    conditions.extend(self.worst_levels(
                        fault,
                        Trial { position, condition: first, instead: None },
                        findings,
                    )?);
                    conditions.push(Condition { decay, ..self.model.least_condition(own) });
                }
                _ => conditions.push(first),
            }
        }
        conditions.dedup();
        let mut candidates = BusResult::default();
        for condition in conditions {
            let trial = Trial { position, condition, instead: None };
            let Traced { stages, estimate, openings, .. } = fault.trace(trial, findings)?;
            gathered.opened.extend(openings.iter().flatten().map(|&(_, device)| device));
            let near = std::mem::take(&mut findings.near_pickups);
            if near.iter().any(|pickup| pickup.reached) {
                let missed = fault.trace(Trial { instead: self.missing.as_deref(), ..trial }, &mut Findings::quiet());
                let energy_j_cm2 = missed.map_or(f64::INFINITY, |missed| missed.estimate.energy_j_cm2());
                MissedPickup { scenario, side: position.side, maintenance: position.maintenance, near, energy_j_cm2 }
                    .keep_if_worse(gathered);
            }
            candidates.arcs.push(Arc {
                scenario,
                side: position.side,
                maintenance: position.maintenance,
                condition,
                energy_j_cm2: estimate.energy_j_cm2(),
                boundary_mm: estimate.boundary_mm()?,
                stages,
            });
        }
        let (by_energy, by_boundary) = candidates.worst(|_| true)?;
        gathered.result.arcs.push(by_energy.clone());
        gathered
            .result
            .arcs
            .extend((by_boundary.boundary_mm > by_energy.boundary_mm * (1.0 + SAME)).then(|| by_boundary.clone()));
        Some(())
    }

    /// The conditions of the greatest energy and of the greatest boundary, anywhere in the utility's range.
    fn worst_levels(&self, fault: &mut Fault, trial: Trial, findings: &mut Findings) -> Option<[Condition; 2]> {
        let condition = |weakness: f64| Condition { level: (weakness - 1.0) / (self.spread - 1.0), ..trial.condition };
        let mut count = 0;
        let mut take = |weakness| {
            let mut own = Findings::quiet();
            count += 1;
            if count > MOST_TRIALS {
                own.refuse_at("utility", "the devices have too many steps to search. Use the maximum and the minimum.");
                return Err(own.errors);
            }
            let traced = fault.trace(Trial { condition: condition(weakness), ..trial }, &mut own);
            traced
                .map(|traced| Level { weakness, profile: traced.profile, races: traced.races.into() })
                .ok_or(own.errors)
        };
        let mut known = Known::default();
        let scan = Scan::run(ALONG_THE_UTILITY, [1.0, self.spread], &mut known, &mut take)
            .map_err(|errors| findings.errors = errors)
            .ok()?;
        let top = |height: usize| {
            let of = |level: &Level| level.profile.heights[height].max(level.profile.heights[height + 2]);
            scan.samples.iter().max_by(|a, b| of(a).total_cmp(&of(b))).map(|level| condition(level.weakness))
        };
        Some([top(0)?, top(1)?])
    }
}

impl Gathered {
    /// Keeps each warning once, under the first scenario that gives it.
    fn note(&mut self, scenario: &str, position: Position, findings: Findings) {
        let place = if position.side.is_line() { ", line side" } else { "" };
        for warning in findings.warnings {
            if !self.said.contains(&warning.message) {
                self.result
                    .warnings
                    .push(Caution::new(warning.code, format!("{scenario}{place}: {}", warning.message)));
                self.said.push(warning.message);
            }
        }
    }
}

//! What to change to bring a bus under a target. Each remedy is tried on the whole calculation, over every scenario.

mod change;
mod ladders;

use std::collections::{BTreeMap, HashMap};

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::assess::{Gathered, Study};
use super::route::Route;
use super::selectivity::Pairs;
use super::starting::Starts;
use super::{BusResult, Element, Model, Results};
use crate::network::{Circuit, Solver};
use crate::quantity::typed::{self, Mark};
use crate::quantity::units::Unit;
pub use change::{Change, apply};
use ladders::{Candidates, Ladder};

const MOST_OFFERED: usize = 5;
/// A smaller change in another bus's energy is not worth listing.
const NOTICEABLE: f64 = 0.001;
/// A device with less than this share of its pickup at first does not reach it later, when other sources have gone.
const OUT_OF_REACH: f64 = 0.25;

/// The figure by which a remedy is judged. The earlier hold more widely.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Judged {
    Whole,
    LoadSide,
    Maintenance,
}

impl Judged {
    /// The greatest energy over every scenario. In a mode that changes nothing, that is the ordinary one.
    pub fn energy(self, result: &BusResult) -> Option<f64> {
        match self {
            Self::Whole => result.overall(|_| true).map(|(arc, _)| arc.energy_j_cm2),
            _ => self.on_side(result, false),
        }
    }

    /// What it leaves on the line side, where it is not judged on that.
    pub fn line_side(self, result: &BusResult) -> Option<f64> {
        self.on_side(result, true).filter(|_| self != Self::Whole)
    }

    fn on_side(self, result: &BusResult, line: bool) -> Option<f64> {
        let maintenance = self == Self::Maintenance && result.arcs.iter().any(|arc| arc.maintenance);
        result
            .overall(|arc| arc.maintenance == maintenance && arc.side.is_line() == line)
            .map(|(arc, _)| arc.energy_j_cm2)
    }
}

/// Another bus's energy before and after. `None` is no result.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SideEffect {
    pub bus: usize,
    pub before_j_cm2: Option<f64>,
    pub after_j_cm2: Option<f64>,
}

impl SideEffect {
    pub fn is_lower(&self) -> bool {
        self.after_j_cm2.is_some_and(|after| self.before_j_cm2.is_none_or(|before| after < before))
    }
}

/// A target in J/cm², from what is typed in cal/cm².
pub fn read_target(text: &str, usual: Mark) -> Result<f64, String> {
    let cause = match typed::read_keyed(text, Unit::CAL_CM2, Unit::J_CM2, usual) {
        _ if text.trim().is_empty() => "enter one, such as 8.".into(),
        Ok(j_cm2) if j_cm2 > 0.0 => return Ok(j_cm2),
        Ok(_) => "it must be above 0.".into(),
        Err(why) => why.explain(text),
    };
    Err(format!("Target energy: {cause}"))
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Remedy {
    pub changes: Vec<Change>,
    pub judged: Judged,
    pub energy_j_cm2: f64,
    pub line_side_j_cm2: Option<f64>,
    pub others: Vec<SideEffect>,
    /// The selectivity that it loses, in words.
    pub loses: Vec<String>,
    /// The inrush and the motor starts that it may trip on, in words.
    pub trips_on: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct BusRemedies {
    pub bus: usize,
    pub energy_j_cm2: f64,
    pub is_over_duty: bool,
    /// What the maintenance switches that the plant has already bring it to.
    pub in_maintenance_j_cm2: Option<f64>,
    /// The best first.
    pub remedies: Vec<Remedy>,
    /// The least energy that any change gave, on any figure.
    pub nearest_j_cm2: Option<f64>,
}

/// The plant's network, solved once for all the settings that are tried on it.
struct Bench<'a> {
    plant: &'a Value,
    model: &'a Model,
    results: &'a Results,
    circuit: &'a Circuit<'a>,
    /// For each scenario, with the buses that are live in it.
    solvers: Vec<(Solver<'a>, Vec<bool>)>,
    pairs: Pairs,
    starts: Starts,
    /// For each device, the greatest kA that a fault at each bus draws through it.
    drawn: Vec<BTreeMap<usize, f64>>,
    tried: HashMap<(String, usize), BusResult>,
}

/// For each bus over the target, from the worst down. `progress` gets the fraction done.
pub fn find(
    plant: &Value,
    model: &Model,
    results: &Results,
    target_j_cm2: f64,
    progress: &dyn Fn(f64),
) -> Vec<BusRemedies> {
    let energies =
        results.buses.iter().enumerate().filter_map(|(bus, result)| Some((bus, Judged::Whole.energy(result)?)));
    let mut over: Vec<(usize, f64)> = energies.filter(|&(_, energy)| energy > target_j_cm2).collect();
    over.sort_by(|a, b| b.1.total_cmp(&a.1));
    let circuit = model.circuit();
    let mut bench = Bench::new(plant, model, results, &circuit);
    let for_bus = |(done, &(bus, energy_j_cm2)): (usize, &(usize, f64))| {
        progress(done as f64 / over.len() as f64);
        let (mut remedies, mut nearest_j_cm2) = (Vec::<Remedy>::new(), None);
        for ladder in bench.candidates(bus, target_j_cm2).ladders() {
            let is_needless =
                ladder.is_fallback && remedies.iter().any(|own| own.judged <= ladder.judged && own.trips_on.is_empty());
            if !is_needless {
                let found = bench.climb(bus, &ladder, target_j_cm2, &mut nearest_j_cm2);
                remedies.extend(found.filter(|new| remedies.iter().all(|own| own.changes != new.changes)));
            }
        }
        // A switch has its drawbacks only while it is on.
        let always = |own: &Remedy, drawbacks: &[String]| own.judged != Judged::Maintenance && !drawbacks.is_empty();
        let rank = |own: &Remedy| {
            (always(own, &own.trips_on), always(own, &own.loses), own.judged, own.loses.len(), own.changes.len())
        };
        remedies.sort_by(|a, b| rank(a).cmp(&rank(b)).then(a.energy_j_cm2.total_cmp(&b.energy_j_cm2)));
        remedies.truncate(MOST_OFFERED);
        remedies.iter_mut().for_each(|remedy| remedy.others = bench.side_effects(bus, remedy));
        let own = &results.buses[bus];
        let in_maintenance_j_cm2 = Judged::Maintenance.energy(own).filter(|_| own.is_lowered_in_maintenance());
        BusRemedies {
            bus,
            energy_j_cm2,
            is_over_duty: own.is_over_duty(),
            in_maintenance_j_cm2,
            remedies,
            nearest_j_cm2,
        }
    };
    over.iter().enumerate().map(for_bus).collect()
}

impl<'a> Bench<'a> {
    fn new(plant: &'a Value, model: &'a Model, results: &'a Results, circuit: &'a Circuit<'a>) -> Self {
        let (mut pairs, mut drawn) = (Pairs::default(), vec![BTreeMap::new(); model.devices.len()]);
        let mut solvers = Vec::new();
        let mut starts = Starts::new(model);
        for scenario in &model.scenarios {
            starts.begin_scenario();
            let mut solver = Solver::new(circuit, &scenario.off);
            for bus in (0..model.buses.len()).filter(|&bus| results.buses[bus].waits_for.is_none()) {
                let Some(route) = Route::find(model, &mut solver, bus, model.condition(scenario)) else { continue };
                pairs.add(model, &mut solver, &route);
                starts.add(model, circuit, &route);
                let carrying = route.island.elements.iter().filter(|&&element| route.whole.carries(element));
                for &device in carrying.flat_map(|&element| &model.elements[element].devices) {
                    let greatest: &mut f64 = drawn[device].entry(bus).or_default();
                    *greatest = greatest.max(route.ka_through(&route.whole, device));
                }
            }
            solvers.push((solver, model.connected(scenario, Element::supplies)));
        }
        Self { plant, model, results, circuit, solvers, pairs, starts, drawn, tried: HashMap::new() }
    }

    fn calculate(&mut self, model: &Model, bus: usize) -> Gathered {
        let (study, mut gathered) = (Study::quiet(model, self.circuit), Gathered::default());
        for (scenario, (solver, _)) in self.solvers.iter_mut().enumerate().filter(|(_, (_, live))| live[bus]) {
            study.in_scenario(solver, scenario, bus, &mut gathered);
        }
        gathered
    }

    /// The results at some buses with the changes made.
    fn with(&mut self, changes: &[Change], buses: &[usize]) -> Vec<BusResult> {
        let (key, mut changed) = (format!("{changes:?}"), None);
        let at = |&bus: &usize| {
            if !self.tried.contains_key(&(key.clone(), bus)) {
                let model = changed.get_or_insert_with(|| change::made(self.plant, self.model, changes));
                let result = self.calculate(model, bus).result;
                self.tried.insert((key.clone(), bus), result);
            }
            self.tried[&(key.clone(), bus)].clone()
        };
        buses.iter().map(at).collect()
    }

    fn candidates(&mut self, bus: usize, target_j_cm2: f64) -> Candidates<'a> {
        let (model, opened) = (self.model, self.calculate(self.model, bus).opened);
        let mut candidates = Candidates::new(self.plant, model);
        for (index, (solver, _)) in self.solvers.iter_mut().enumerate() {
            let arcs = self.results.buses[bus].arcs.iter();
            let sides: Vec<_> = arcs
                .filter(|arc| arc.scenario == index && arc.energy_j_cm2 > target_j_cm2)
                .map(|arc| arc.side)
                .collect();
            for condition in model.extremes(&model.scenarios[index]).into_iter().filter(|_| !sides.is_empty()) {
                Route::find(model, solver, bus, condition).inspect(|route| candidates.add(route, &sides, &opened));
            }
        }
        candidates
    }

    /// The mildest rung that meets the target, if the boldest does.
    fn climb(&mut self, bus: usize, ladder: &Ladder, target_j_cm2: f64, nearest: &mut Option<f64>) -> Option<Remedy> {
        let Ladder { rungs, judged, .. } = ladder;
        // Where only the line side is over the target, a remedy that leaves it there is none.
        let before = &self.results.buses[bus];
        let needs_line_side = judged.energy(before)? <= target_j_cm2;
        if needs_line_side && judged.line_side(before).is_none_or(|line| line <= target_j_cm2) {
            return None;
        }
        let mut meets = |changes: &Vec<Change>| {
            let result = self.with(changes, &[bus]).pop()?;
            let (energy_j_cm2, line_side) = (judged.energy(&result)?, judged.line_side(&result));
            let figure = line_side.filter(|_| needs_line_side).map_or(energy_j_cm2, |line| line.max(energy_j_cm2));
            *nearest = Some(nearest.unwrap_or(figure).min(figure));
            (figure <= target_j_cm2).then(|| (changes.clone(), energy_j_cm2, line_side))
        };
        let (mut best, mut low, mut high) = (meets(rungs.last()?)?, 0, rungs.len() - 1);
        while low < high {
            let middle = low.midpoint(high);
            match meets(&rungs[middle]) {
                Some(milder) => (best, high) = (milder, middle),
                None => low = middle + 1,
            }
        }
        let (changes, energy_j_cm2, line_side_j_cm2) = best;
        Some(Remedy {
            loses: self.losses(&changes),
            trips_on: self.nuisance_trips(&changes),
            changes,
            judged: *judged,
            energy_j_cm2,
            line_side_j_cm2,
            others: Vec::new(),
        })
    }

    fn losses(&self, changes: &[Change]) -> Vec<String> {
        let mut lost = BTreeMap::new();
        for (device, settings) in change::new_settings(self.plant, changes) {
            for pair in self.pairs.all().filter(|pair| pair.up == device) {
                lost.extend(pair.loss(self.model, &settings).map(|words| ((device, pair.down), words)));
            }
        }
        lost.into_values().collect()
    }

    fn nuisance_trips(&self, changes: &[Change]) -> Vec<String> {
        let changed = change::new_settings(self.plant, changes).into_iter();
        let mut trips: Vec<String> =
            changed.flat_map(|(device, settings)| self.starts.objections(self.model, device, &settings)).collect();
        trips.dedup();
        trips
    }

    fn side_effects(&mut self, own: usize, remedy: &Remedy) -> Vec<SideEffect> {
        let mut buses = Vec::new();
        for change in &remedy.changes {
            let device = change.device();
            let pickup_a =
                change.pickup_a().or(self.model.settings(device).map(|own| own.least_pickup_a())).unwrap_or(0.0);
            let reached = self.drawn[device].iter().filter(|&(_, ka)| ka * 1000.0 >= OUT_OF_REACH * pickup_a);
            buses.extend(
                reached.map(|(&bus, _)| bus).filter(|&bus| bus != own && self.model.buses[bus].has_equipment()),
            );
        }
        buses.sort_unstable();
        buses.dedup();
        let after = self.with(&remedy.changes, &buses);
        let effect = |(bus, after): (usize, BusResult)| {
            let [before_j_cm2, after_j_cm2] =
                [&self.results.buses[bus], &after].map(|result| remedy.judged.energy(result));
            let differs = before_j_cm2
                .zip(after_j_cm2)
                .map_or(before_j_cm2 != after_j_cm2, |(a, b)| (b / a - 1.0).abs() > NOTICEABLE);
            differs.then_some(SideEffect { bus, before_j_cm2, after_j_cm2 })
        };
        buses.into_iter().zip(after).filter_map(effect).collect()
    }
}

//! Warns where a scenario that nobody wrote would give a bus more energy (IEEE 1584-2018, 6.3).

mod switchings;
mod untried;

use super::assess::{Gathered, Study};
use super::coverage::Coverage;
use super::standby::Standby;
use super::{Arc, BusResult, Caution, MissingScenario, Model};
use crate::input::doubts::SCENARIO_MISSING;
use crate::network::{Circuit, Solver};
use crate::quantity::digits::both_energy_units;
use untried::{Survey, Untried};

/// Each is a search over the utility's range at one bus. With more, all are named and none is calculated.
const MOST_TRIALS: usize = 400;
/// A smaller rise is lost in the rounding of a label.
const RISE: f64 = 1.01;
const MOST_NAMED: usize = 3;

/// A figure that a label may quote: its name, and the arcs that it is the worst of.
type Quoted = (&'static str, fn(&Arc) -> bool);

const QUOTED: [Quoted; 3] = [
    ("the energy here", |arc| !arc.maintenance),
    ("the load side’s energy", |arc| !arc.maintenance && !arc.side.is_line()),
    ("the energy in maintenance mode", |arc| arc.maintenance && !arc.side.is_line()),
];

/// What a missing scenario would do to a bus.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Effect {
    /// To the figure that is so many from the end of [`QUOTED`], so that the main one outranks the others.
    Raises { from_the_end: usize, energy_j_cm2: f64 },
    /// It is outside the model's range, or nothing clears it.
    NoResult,
}

impl Effect {
    fn of(tried: &BusResult, own: &BusResult) -> Option<Self> {
        if !tried.refused.is_empty() || tried.waits_for.is_some() {
            return Some(Self::NoResult);
        }
        let figures = if own.is_lowered_in_maintenance() { &QUOTED[..] } else { &QUOTED[..2] };
        figures.iter().enumerate().find_map(|(index, (_, wanted))| {
            let energy_j_cm2 = tried.worst(wanted)?.0.energy_j_cm2;
            let is_higher = energy_j_cm2 > own.worst(wanted)?.0.energy_j_cm2 * RISE;
            is_higher.then_some(Self::Raises { from_the_end: QUOTED.len() - 1 - index, energy_j_cm2 })
        })
    }

    fn in_words(self) -> String {
        match self {
            Self::Raises { from_the_end, energy_j_cm2 } => {
                format!("{} is {}", QUOTED[QUOTED.len() - 1 - from_the_end].0, both_energy_units(energy_j_cm2))
            }
            Self::NoResult => "this bus has no result, and its energy is not known".into(),
        }
    }
}

pub(super) struct Gaps {
    /// For each bus.
    pub cautions: Vec<Option<Caution>>,
    /// Those that the warnings name.
    pub missing: Vec<MissingScenario>,
}

impl Gaps {
    pub fn of(model: &Model, circuit: &Circuit, standby: &Standby, coverage: &[Coverage], buses: &[Gathered]) -> Self {
        let Survey { mut untried, unsurveyed } = Survey::of(model, standby, coverage);
        let has_result = |bus: &usize| buses[*bus].result.overall(|_| true).is_some();
        untried.iter_mut().for_each(|own| own.buses.retain(has_result));
        untried.retain(|own| !own.buses.is_empty());
        let mut gaps = match untried.iter().map(|own| own.buses.len()).sum() {
            0 => Self { cautions: vec![None; buses.len()], missing: Vec::new() },
            1..=MOST_TRIALS => Self::calculated(model, circuit, &untried, buses),
            _ => Self::named(&untried, buses.len()),
        };
        for bus in unsurveyed {
            let message = "This bus has more than one path to its supply, and the plant has too many such paths to check \
                           each for a scenario. The loss of one may give more energy.";
            gaps.cautions[bus].get_or_insert_with(|| Caution::new(SCENARIO_MISSING, message.into()));
        }
        gaps
    }

    /// Each bus names the one that is worst for it, or those that are equally so, if any is worse than its own.
    fn calculated(model: &Model, circuit: &Circuit, untried: &[Untried], buses: &[Gathered]) -> Self {
        let tried = Model { scenarios: untried.iter().map(|own| own.scenario.clone()).collect(), ..model.clone() };
        let study = Study::quiet(&tried, circuit);
        let mut effects: Vec<Vec<(Effect, usize)>> = vec![Vec::new(); buses.len()];
        for (index, own) in untried.iter().enumerate() {
            let mut solver = Solver::new(circuit, &own.scenario.off);
            for &bus in &own.buses {
                let mut gathered = Gathered::default();
                study.in_scenario(&mut solver, index, bus, &mut gathered);
                effects[bus].extend(Effect::of(&gathered.result, &buses[bus].result).map(|effect| (effect, index)));
            }
        }
        for own in &mut effects {
            let worst = own.iter().map(|&(effect, _)| effect).reduce(|a, b| if b > a { b } else { a });
            own.retain(|&(effect, _)| Some(effect.in_words()) == worst.map(Effect::in_words));
        }
        let caution = |worst: &Vec<(Effect, usize)>| {
            let names = worst.iter().take(MOST_NAMED).map(|&(_, index)| format!("“{}”", tried.scenarios[index].name));
            let (names, effect) = (names.collect::<Vec<_>>().join(" or "), worst.first()?.0.in_words());
            Some(Caution::new(
                SCENARIO_MISSING,
                format!("A scenario is missing: {names}. If the plant can run that way, {effect}."),
            ))
        };
        let missing = |(index, own): (usize, &Untried)| {
            let is_worst = |bus: &usize| effects[*bus].first().is_some_and(|&(_, worst)| worst == index);
            let buses: Vec<usize> = own.buses.iter().copied().filter(is_worst).collect();
            (!buses.is_empty()).then(|| MissingScenario { scenario: own.scenario.clone(), buses, is_calculated: true })
        };
        Self {
            cautions: effects.iter().map(caution).collect(),
            missing: untried.iter().enumerate().filter_map(missing).collect(),
        }
    }

    fn named(untried: &[Untried], count: usize) -> Self {
        let mut lacking: Vec<Vec<&str>> = vec![Vec::new(); count];
        for own in untried {
            own.buses.iter().for_each(|&bus| lacking[bus].push(&own.scenario.name));
        }
        let caution = |names: &Vec<&str>| {
            let first = names.iter().take(MOST_NAMED).map(|name| format!("“{name}”")).collect::<Vec<_>>().join(", ");
            let listed = match names.len() {
                0 => return None,
                1 => format!("A scenario is missing: {first}"),
                2..=MOST_NAMED => format!("Scenarios are missing: {first}"),
                all => format!("{all} scenarios are missing, among them {first}"),
            };
            Some(Caution::new(
                SCENARIO_MISSING,
                format!("{listed}. If the plant can run that way, the energy may be higher."),
            ))
        };
        let missing = |own: &Untried| MissingScenario {
            scenario: own.scenario.clone(),
            buses: own.buses.clone(),
            is_calculated: false,
        };
        Self { cautions: lacking.iter().map(caution).collect(), missing: untried.iter().map(missing).collect() }
    }
}

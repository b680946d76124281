//! The result of one location over its scenarios (IEEE 1584-2018, 6.3 and 6.10).

use std::sync::Arc;

use serde_json::{Value, json};

use super::{Location, Opinion, Scenario, Side};
use crate::case::Inputs;
use crate::case::calculate::evaluate;
use crate::case::outcome::{Outcome, Refusal};
use crate::input::{Input, Problem, Warning};
use crate::ppe::{Advice, rounded_up_cal_cm2};
use crate::quantity::digits::quantity;
use crate::quantity::units::Unit;

/// The greatest energy and the greatest boundary, each with the index of its scenario.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Worst {
    pub energy_j_cm2: f64,
    pub energy_scenario: usize,
    /// Absent if any scenario has no boundary, since the greatest is then not known.
    pub boundary_mm: Option<f64>,
    pub boundary_scenario: usize,
}

#[derive(Clone, Debug)]
pub struct Assessment {
    pub scenarios: Vec<Result<Outcome, Refusal>>,
    /// Over every scenario, so that a maintenance mode never lowers it. Absent if there is any error.
    pub worst: Option<Worst>,
    /// Over the maintenance modes alone.
    pub maintenance: Option<Worst>,
    /// The line side, where no maintenance mode is for that side: a device's own switch does nothing for it.
    pub line_side_in_maintenance: Option<Worst>,
    pub errors: Vec<Problem>,
    pub warnings: Vec<Warning>,
}

/// A location with its results.
#[derive(Clone)]
pub struct Assessed {
    pub location: Arc<Location>,
    pub assessment: Arc<Assessment>,
}

impl Assessed {
    pub fn of(location: &Arc<Location>) -> Self {
        Self { location: location.clone(), assessment: Arc::new(Assessment::of(location)) }
    }

    /// A scenario beside the figures that its table brought.
    pub fn opinion(&self, scenario: usize) -> Option<Opinion<'_>> {
        Opinion::of(self.location.scenarios.get(scenario)?, self.assessment.outcome(scenario)?)
    }

    pub fn opinions(&self) -> impl Iterator<Item = Opinion<'_>> {
        (0..self.location.scenarios.len()).filter_map(|scenario| self.opinion(scenario))
    }
}

pub(super) fn worst<'a>(outcomes: impl Iterator<Item = (usize, &'a Outcome)>) -> Option<Worst> {
    let each = outcomes.map(|(index, outcome)| Worst {
        energy_j_cm2: outcome.energy_j_cm2,
        energy_scenario: index,
        boundary_mm: outcome.boundary_mm,
        boundary_scenario: index,
    });
    each.reduce(|so_far, next| {
        let by_energy = if next.energy_j_cm2 > so_far.energy_j_cm2 { next } else { so_far };
        let by_boundary = if so_far.boundary_mm.is_some_and(|old| next.boundary_mm.is_none_or(|new| new > old)) {
            next
        } else {
            so_far
        };
        Worst { boundary_mm: by_boundary.boundary_mm, boundary_scenario: by_boundary.boundary_scenario, ..by_energy }
    })
}

/// A scenario that is entered farther off than the one whose energy is quoted, and would exceed it as close in.
pub(crate) struct Farther {
    pub scenario: usize,
    /// Absent if its method does not reach so close.
    pub nearer_j_cm2: Option<f64>,
}

impl Location {
    pub(crate) fn distance_mm(&self, scenario: usize) -> Option<f64> {
        let inputs = Inputs::read(&self.scenarios[scenario].case);
        inputs.equipment.working_distance_mm.filter(|_| inputs.uses(Input::WorkingDistance))
    }

    /// Those among the `wanted` scenarios.
    pub(crate) fn farther_than(&self, worst: Worst, wanted: fn(&Scenario) -> bool) -> Vec<Farther> {
        let entered_mm = |scenario: &Scenario| Input::WorkingDistance.of(&scenario.case).as_f64();
        let quoted_mm = entered_mm(&self.scenarios[worst.energy_scenario]);
        let moved_in = |(index, scenario): (usize, &Scenario)| {
            self.distance_mm(index).and(self.distance_mm(worst.energy_scenario))?;
            let inputs = Inputs::read(&scenario.case).with(|case| case.equipment.working_distance_mm = quoted_mm);
            let nearer_j_cm2 = evaluate(&inputs).ok().map(|outcome| outcome.energy_j_cm2);
            nearer_j_cm2
                .is_none_or(|j_cm2| j_cm2 > worst.energy_j_cm2)
                .then_some(Farther { scenario: index, nearer_j_cm2 })
        };
        let farther = self.scenarios.iter().enumerate().filter(|(_, one)| wanted(one) && entered_mm(one) > quoted_mm);
        farther.filter_map(moved_in).collect()
    }

    pub fn inputs(&self) -> Vec<Inputs> {
        self.scenarios.iter().map(|scenario| Inputs::read(&scenario.case)).collect()
    }
}

fn distances_differ(location: &Location, worst: Worst) -> Option<Warning> {
    let height = |one: &Farther| one.nearer_j_cm2.unwrap_or(0.0);
    let highest = location.farther_than(worst, |_| true).into_iter().max_by(|a, b| height(a).total_cmp(&height(b)))?;
    let more = match highest.nearer_j_cm2 {
        Some(j_cm2) => format!("would give more: {:.1} cal/cm²", rounded_up_cal_cm2(j_cm2)),
        None => "may give more".to_owned(),
    };
    let message = format!(
        "The scenarios differ in working distance. The location’s energy is for {}, where “{}” {more}.",
        quantity(location.distance_mm(worst.energy_scenario)?, Unit::MM),
        location.scenarios[highest.scenario].title(),
    );
    Some(Warning { code: "distances-differ", message })
}

impl Assessment {
    pub fn of(location: &Location) -> Self {
        Self::from_results(location, location.scenarios.iter().map(Scenario::result).collect())
    }

    /// `scenarios` holds the result of each of the location's, in order.
    pub fn from_results(location: &Location, scenarios: Vec<Result<Outcome, Refusal>>) -> Self {
        let (mut errors, mut warnings) = (Vec::new(), Vec::new());
        for (scenario, result) in location.scenarios.iter().zip(&scenarios) {
            let named = |message: &str| {
                if scenarios.len() > 1 { format!("{}: {message}", scenario.title()) } else { message.to_owned() }
            };
            match result {
                // Each row of a bus carries all of that bus's warnings.
                Ok(outcome) if scenario.is_of_a_plant() && !scenario.is_finished() => {
                    for warning in scenario.doubts(outcome).iter().chain(&outcome.warnings) {
                        if !warnings.contains(warning) {
                            warnings.push(warning.clone());
                        }
                    }
                }
                Ok(outcome) => warnings.extend(
                    (scenario.doubts(outcome).iter().chain(&outcome.warnings))
                        .map(|one| Warning { code: one.code, message: named(&one.message) }),
                ),
                Err(refusal) => {
                    errors.extend(refusal.errors.iter().map(|one| Problem::new(&one.field, named(&one.message))))
                }
            }
            warnings.extend(scenario.assumptions().map(|text| Warning { code: "assumed", message: named(&text) }));
        }
        if location.scenarios.iter().all(|scenario| scenario.maintenance) {
            errors
                .push(Problem::new("scenarios", "A location needs a scenario that is not a maintenance mode.".into()));
        }
        let over = |wanted: fn(&Scenario) -> bool| {
            let chosen = scenarios.iter().enumerate().filter(|(index, _)| wanted(&location.scenarios[*index]));
            worst(chosen.filter_map(|(index, result)| Some((index, result.as_ref().ok()?))))
                .filter(|_| errors.is_empty())
        };
        let (worst, maintenance) = (over(|_| true), over(|scenario| scenario.maintenance));
        let normal = over(|scenario| !scenario.maintenance);
        if normal.zip(maintenance).is_some_and(|(normal, maintenance)| maintenance.energy_j_cm2 > normal.energy_j_cm2) {
            let message = "A maintenance mode gives more energy than normal operation, so it sets the location’s \
                           result. Its inputs may be wrong.";
            warnings.push(Warning { code: "maintenance-higher", message: message.into() });
        }
        warnings.extend(worst.and_then(|worst| distances_differ(location, worst)));
        let line_side_is_covered = location.scenarios.iter().any(|one| one.maintenance && one.side == Some(Side::Line));
        let line_side_in_maintenance = over(|scenario| scenario.side == Some(Side::Line))
            .filter(|_| maintenance.is_some() && !line_side_is_covered);
        Self { scenarios, worst, maintenance, line_side_in_maintenance, errors, warnings }
    }

    /// What to wear at the location, whichever of its scenarios holds.
    pub fn advice(&self, location: &Location) -> Option<Advice> {
        Advice::new(self.worst?.energy_j_cm2, &location.inputs())
    }

    /// The worst on the line side and on the load side, where the location has scenarios for each. One for neither
    /// counts for both. Absent if a working distance would leave either figure in doubt.
    pub fn sides(&self, location: &Location) -> Option<[Worst; 2]> {
        let over = |own: Side, wanted: fn(&Scenario) -> bool| {
            location.scenarios.iter().find(|scenario| scenario.side == Some(own) && !scenario.maintenance)?;
            let chosen = (0..location.scenarios.len()).filter(|&index| wanted(&location.scenarios[index]));
            worst(chosen.filter_map(|index| Some((index, self.outcome(index)?))))
                .filter(|&worst| self.worst.is_some() && location.farther_than(worst, wanted).is_empty())
        };
        Some([
            over(Side::Line, |own| own.side != Some(Side::Load))?,
            over(Side::Load, |own| own.side != Some(Side::Line))?,
        ])
    }

    pub fn outcome(&self, scenario: usize) -> Option<&Outcome> {
        self.scenarios.get(scenario)?.as_ref().ok()
    }

    /// The entry for `location` in the reply to `calculateStudy`.
    pub fn reply(&self, location: &Location) -> Value {
        let figures = |worst: Worst| {
            json!({
                "energy_j_cm2": worst.energy_j_cm2, "energy_scenario": location.scenarios[worst.energy_scenario].title(),
                "boundary_mm": worst.boundary_mm, "boundary_scenario": location.scenarios[worst.boundary_scenario].title(),
                "upper_bound": self.outcome(worst.energy_scenario).is_some_and(|outcome| outcome.upper_bound),
            })
        };
        let mut reply = self.worst.map_or_else(|| json!({ "errors": self.errors }), figures);
        reply["name"] = location.name.as_str().into();
        reply["ok"] = self.worst.is_some().into();
        reply["warnings"] = json!(self.warnings);
        let beside = |(index, scenario): (usize, &Scenario)| {
            let opinion = Opinion::of(scenario, self.outcome(index)?)?;
            Some(json!({
                "scenario": scenario.title(), "differs": opinion.differs(),
                "energy_j_cm2": opinion.ours.energy_j_cm2, "their_energy_j_cm2": opinion.theirs.energy_j_cm2,
                "boundary_mm": opinion.ours.boundary_mm, "their_boundary_mm": opinion.theirs.boundary_mm,
                "explanation": opinion.differs().then(|| opinion.explanation()),
            }))
        };
        let opinions: Vec<Value> = location.scenarios.iter().enumerate().filter_map(beside).collect();
        if !opinions.is_empty() {
            reply["second_opinion"] = opinions.into();
        }
        if let Some(maintenance) = self.maintenance {
            reply["maintenance"] = figures(maintenance);
            if let Some(line_side) = self.line_side_in_maintenance {
                reply["maintenance"]["line_side"] = figures(line_side);
            }
        }
        reply
    }
}

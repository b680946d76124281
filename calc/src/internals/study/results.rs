//! The result of one location over its scenarios (IEEE 1584-2018, 6.3 and 6.10).

use serde_json::{Value, json};

use super::{Location, Scenario};
use crate::calculate::evaluate;
use crate::case::Inputs;
use crate::digits::quantity;
use crate::outcome::{Outcome, Problem, Refusal, Warning};
use crate::ppe::rounded_up_cal_cm2;
use crate::units::Unit;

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
    pub errors: Vec<Problem>,
    pub warnings: Vec<Warning>,
}

fn worst<'a>(outcomes: impl Iterator<Item = (usize, &'a Outcome)>) -> Option<Worst> {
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

/// The location's energy is quoted at one working distance. A scenario entered farther off may exceed it there.
fn higher_when_nearer(location: &Location, worst: Worst) -> Option<Warning> {
    let distance = |scenario: &Scenario| scenario.case["working_distance_mm"].as_f64();
    let quoted_mm = distance(&location.scenarios[worst.energy_scenario])?;
    let moved_in = |scenario: &Scenario| {
        let inputs = Inputs { working_distance_mm: Some(quoted_mm), ..Inputs::read(&scenario.case) };
        Some((scenario.title(), evaluate(&inputs).ok()?.energy_j_cm2))
    };
    let farther = location.scenarios.iter().filter(|scenario| distance(scenario).is_some_and(|mm| mm > quoted_mm));
    let (title, j_cm2) =
        farther.filter_map(moved_in).max_by(|a, b| a.1.total_cmp(&b.1)).filter(|moved| moved.1 > worst.energy_j_cm2)?;
    let message = format!(
        "The scenarios differ in working distance. The location’s energy is for {}, where “{title}” would give more: \
         {:.1} cal/cm².",
        quantity(quoted_mm, Unit::MM),
        rounded_up_cal_cm2(j_cm2)
    );
    Some(Warning { code: "distances-differ", message })
}

impl Assessment {
    pub fn of(location: &Location) -> Self {
        let scenarios: Vec<_> =
            location.scenarios.iter().map(|scenario| evaluate(&Inputs::read(&scenario.case))).collect();
        let (mut errors, mut warnings) = (Vec::new(), Vec::new());
        for (scenario, result) in location.scenarios.iter().zip(&scenarios) {
            let named = |message: &str| {
                if scenarios.len() > 1 { format!("{}: {message}", scenario.title()) } else { message.to_owned() }
            };
            match result {
                Ok(outcome) => warnings.extend(
                    outcome.warnings.iter().map(|one| Warning { code: one.code, message: named(&one.message) }),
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
                           result. Check its inputs.";
            warnings.push(Warning { code: "maintenance-higher", message: message.into() });
        }
        warnings.extend(worst.and_then(|worst| higher_when_nearer(location, worst)));
        Self { scenarios, worst, maintenance, errors, warnings }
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
        if let Some(maintenance) = self.maintenance {
            reply["maintenance"] = figures(maintenance);
        }
        reply
    }
}

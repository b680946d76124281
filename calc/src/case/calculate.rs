//! Runs a case: the fault-current helper, the worst-case search, the method, and whatever else it asks for.

use super::outcome::{Outcome, Refusal};
use super::search::{Coverage, EVERY_CLIFF, TOP_ALONE, WorstCase};
use super::{Case, Inputs, distances, fallback, missed_pickup, target};
use crate::input::{Findings, Input, Problem, Warning, unconfirmed};
use crate::methods::annex::Conditions;
use crate::methods::{Estimate, Method, Runs, System, lee};
use crate::network::FaultLevels;
use crate::ppe::ShockInputs;
use crate::protection::{Duration, Feed, Source};
use crate::quantity::digits::{quantity, round_significant};
use crate::quantity::units::Unit;
use crate::trace::{Fast, Recorder, Trace};

/// Beyond a hot stick's reach, a working distance is more likely to be millimetres typed as inches.
const SUSPECT_DISTANCE_MM: f64 = 6000.0;

/// The code of the warning on a case that has been taken out of its plant.
pub(crate) const FROM_A_PLANT: &str = "stages-from-plant";

/// That of the warning on a case whose method needs no voltage, and which has none.
pub(crate) const NO_VOLTAGE: &str = "no-voltage";

/// Calculates a case.
///
/// # Errors
/// A [`Refusal`] that lists every field which is missing, unknown, unreadable or outside the method's range.
pub fn calculate(case: &Case) -> Result<Outcome, Refusal> {
    evaluate(&case.inputs)
}

/// As [`calculate`], and records every step. They are in the outcome's JSON form, under `steps`.
///
/// # Errors
/// As [`calculate`].
pub fn calculate_with_steps(case: &Case) -> Result<Outcome, Refusal> {
    explain(&case.inputs)
}

pub fn evaluate(inputs: &Inputs) -> Result<Outcome, Refusal> {
    run(inputs, Fast, Extent::Whole)
}

/// The two figures of a result, for while a case is being typed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Headline {
    pub energy_j_cm2: f64,
    pub boundary_mm: Option<f64>,
    pub upper_bound: bool,
}

impl From<&Outcome> for Headline {
    fn from(&Outcome { energy_j_cm2, boundary_mm, upper_bound, .. }: &Outcome) -> Self {
        Self { energy_j_cm2, boundary_mm, upper_bound }
    }
}

/// The figures or refusal of [`evaluate`], without searching for its charts, warnings and remedies.
pub fn headline(inputs: &Inputs) -> Result<Headline, Refusal> {
    Ok(Headline::from(&run(inputs, Fast, Extent::Headline)?))
}

pub fn explain(inputs: &Inputs) -> Result<Outcome, Refusal> {
    let recorder = Recorder::default();
    let mut outcome = run(inputs, &recorder, Extent::Whole)?;
    outcome.extras_mut().steps = Some(recorder.finish());
    Ok(outcome)
}

/// The inputs that an outcome's currents and steps are for: after a search, those of the worst case.
pub fn as_calculated(inputs: &Inputs, outcome: &Outcome) -> Inputs {
    outcome.extras().search.as_ref().map_or_else(|| inputs.clone(), |worst| worst.energy_at.place(inputs))
}

#[derive(Clone, Copy, PartialEq)]
enum Extent {
    Headline,
    Whole,
}

fn run(inputs: &Inputs, t: impl Runs, extent: Extent) -> Result<Outcome, Refusal> {
    let Some(method) = inputs.method else { return Err(refusal(inputs, Vec::new())) };
    let mut findings = Findings::default();
    check_feed(method, inputs, &mut findings);
    distances::check(inputs, &mut findings);
    // A case that could not be read whole is still checked by its method, so that every error is listed at once.
    let searches = (inputs.search.is_some() || inputs.supply.is_some()) && inputs.problems.is_empty();
    let (estimate, worst) = match searches {
        true => worst_case(inputs, t, extent, &mut findings).unzip(),
        false => (inputs.estimate(t, &mut findings), None),
    };
    let Some(estimate) = estimate.filter(|_| inputs.problems.is_empty() && findings.errors.is_empty()) else {
        return Err(refusal(inputs, findings.errors));
    };
    let mut outcome = Outcome::new(method, estimate, Vec::new());
    if let Some(worst) = worst {
        outcome.cover(*worst);
    }
    if extent == Extent::Whole {
        add_side_answers(inputs, &mut outcome, t);
        add_cautions(method, inputs, &outcome, &mut findings);
    }
    outcome.warnings = findings.warnings;
    Ok(outcome)
}

/// Looks at what feeds the arc and what ends it, which no method does.
fn check_feed(method: &Method, inputs: &Inputs, findings: &mut Findings) {
    if let Some(duration) = inputs.duration.as_ref().filter(|duration| duration.follows_current()) {
        if let Duration::Sources { sources, .. } = duration {
            check_sources(sources, inputs, findings);
        }
        duration.devices().iter().for_each(|(device, _)| device.check_origin(findings));
        let feed = match method.system {
            System::Dc => Feed::Dc,
            System::SingleArc => Feed::SingleArc,
            _ if inputs.supply.is_some() => Feed::Transformer,
            _ => Feed::Ac,
        };
        duration.check_placement(inputs.bus_kv(), feed, findings);
    }
    if let Some(supply) = &inputs.supply {
        supply.check(inputs.bus_kv(), inputs.equipment.single_phase, findings);
    }
}

/// The sources are scaled to the bolted current, so the two must agree to begin with.
fn check_sources(sources: &[Source], inputs: &Inputs, findings: &mut Findings) {
    let total_ka = Source::total_ka(sources);
    if inputs.supply.is_some() {
        findings.refuse(Input::Supply, "it models one source. Switch it off to enter several.");
    } else if total_ka > 0.0 && inputs.bolted_current_ka.is_some_and(|ka| (ka / total_ka - 1.0).abs() > 1e-3) {
        let total = quantity(total_ka, Unit::KA);
        findings.refuse(Input::BoltedCurrent, &format!("the sources add up to {total}. The two must agree."));
        findings.offer(format!("Use {total}"), round_significant(total_ka, 10).into());
    }
}

/// The search, and the estimate at its point of greatest energy.
fn worst_case(
    inputs: &Inputs,
    t: impl Runs,
    extent: Extent,
    findings: &mut Findings,
) -> Option<(Estimate, Box<WorstCase>)> {
    let (coverage, mut searching) = (Coverage::of(inputs), Findings::quiet());
    let aim = if extent == Extent::Whole { EVERY_CLIFF } else { TOP_ALONE };
    let Some(worst) = coverage.search(aim, &mut searching) else {
        let is_a_current = |problem: &Problem| {
            matches!(
                Input::at(&problem.field),
                Some(Input::BoltedCurrent | Input::LeastCurrent | Input::GreatestCurrent)
            )
        };
        findings.errors.extend(searching.errors.into_iter().map(|problem| match inputs.supply {
            Some(_) if is_a_current(&problem) => {
                Problem::new(Input::Supply.path(), format!("Fault-current helper. {}", problem.message))
            }
            _ => problem,
        }));
        return None;
    };
    let estimate = worst.energy_at.place(&coverage.entered).estimate(t, findings)?;
    let mut as_entered = Findings::default();
    coverage.entered.estimate(Fast, &mut as_entered);
    findings.near_pickups.splice(0..0, as_entered.near_pickups);
    as_entered.warnings.retain(|warning| !findings.warnings.contains(warning));
    for warning in as_entered.warnings {
        findings.warn(warning.code, || format!("At the entered current: {}", warning.message));
    }
    let varies = worst.least_ka < worst.greatest_ka || worst.curves.len() > 1;
    if varies && !inputs.duration.as_ref().is_some_and(Duration::follows_current) {
        findings.warn("search-typed-times", || {
            "The typed times are used at every current, so this cannot show a device that trips more slowly at a lower \
             one, which is where the worst case often lies. That needs the devices, or the slowest time of the range."
                .into()
        });
    }
    Some((estimate, Box::new(worst)))
}

/// The helper's currents, the annexes and the remedies, with their steps after the method's.
fn add_side_answers(inputs: &Inputs, outcome: &mut Outcome, t: impl Trace) {
    if let Some(supply) = &inputs.supply {
        outcome.extras_mut().supply =
            Some(FaultLevels::over(&supply.spans(t, inputs.bus_kv(), inputs.equipment.single_phase)));
    }
    if !inputs.other_distances_mm.is_empty() || inputs.boundary_j_cm2.is_some() {
        distances::add(t, inputs, outcome);
    }
    if inputs.annex_h.is_none() && inputs.annex_i.is_none() && inputs.target_j_cm2.is_none() {
        return;
    }
    let coverage = Coverage::of(inputs);
    let Some(worst) = outcome.extras().search.clone().or_else(|| coverage.worst()) else { return };
    let conditions = Conditions {
        equipment: &inputs.equipment,
        configurations: &inputs.configurations().collect::<Vec<_>>(),
        duration: inputs.duration.as_ref(),
        least_ka: worst.least_ka,
        greatest_ka: worst.greatest_ka,
        least_arcing_ka: worst.least_arcing_ka(),
    };
    outcome.extras_mut().annexes = conditions.answers(t, inputs.annex_h, inputs.annex_i);
    outcome.extras_mut().target = inputs.target_j_cm2.map(|energy| target::remedies(&coverage, &worst, energy));
}

/// The warnings that only an answered case can have.
fn add_cautions(method: &Method, inputs: &Inputs, outcome: &Outcome, findings: &mut Findings) {
    match &inputs.duration {
        Some(Duration::Stages(stages)) => {
            findings.warnings.splice(0..0, stages.warnings.iter().cloned());
            findings.warn(FROM_A_PLANT, || {
                "These stages are as a plant’s study found them, which may have further warnings. They do not follow a \
                 change of voltage, gap or configuration, which could make its devices slower. Only the study shows that."
                    .into()
            });
        }
        Some(duration) if duration.follows_current() => missed_pickup::warn(&Coverage::of(inputs), outcome, findings),
        _ => {}
    }
    if std::ptr::eq(method, &lee::METHOD) {
        fallback::weigh_lee(inputs, outcome.energy_j_cm2, findings);
    }
    if inputs.equipment.energy_multiplier.is_some_and(|own| own > 1.0) && !inputs.uses(Input::EnergyMultiplier) {
        findings.warn("multiplier-not-used", || {
            "The case has an energy multiplier, which only the 2018 methods take. It is not in this result.".into()
        });
    }
    if inputs.equipment.voltage_kv.is_none() {
        findings.warn(NO_VOLTAGE, || "No system voltage is given. The shock boundaries and a label need one.".into());
    }
    if inputs.shock != ShockInputs::default() {
        inputs.exposure().warn_if_lowered(findings);
    }
    if let Some(mm) =
        inputs.equipment.working_distance_mm.filter(|&mm| mm > SUSPECT_DISTANCE_MM && !method.gives_bound())
    {
        findings.warn("distance-very-long", || {
            let [metres, inches] = [Unit::M, Unit::IN].map(|unit| quantity(Unit::MM.convert(mm, unit), unit));
            format!(
                "A working distance of {metres} ({inches}) is unusually far. Its unit may be wrong, and nearer in the energy is \
                 far higher."
            )
        });
    }
    if let Some(notice) = method.superseded {
        findings.warnings.insert(0, Warning { code: "superseded", message: notice.into() });
    }
    if !inputs.unconfirmed.is_empty() {
        let message = unconfirmed::notice(&inputs.unconfirmed);
        findings.warnings.insert(0, Warning { code: unconfirmed::WARNING, message });
    }
}

/// Lists what could not be read, then what the method refuses in the fields that could.
#[cold]
fn refusal(inputs: &Inputs, refused: Vec<Problem>) -> Refusal {
    let mut errors = inputs.problems.clone();
    let any_unread = !inputs.problems.is_empty();
    let duration_unread =
        inputs.problems.iter().any(|unread| Input::section_of(&unread.field) == Some(Input::Duration));
    let follows_from_unread = |problem: &Problem| match Input::section_of(&problem.field) {
        Some(Input::Method) => any_unread,
        Some(Input::Duration) => duration_unread || (any_unread && problem.field != Input::Duration.path()),
        Some(Input::BoltedCurrent) if !inputs.uses(Input::BoltedCurrent) => true,
        _ => inputs.problems.iter().any(|unread| unread.field == problem.field),
    };
    errors.extend(refused.into_iter().filter(|problem| !follows_from_unread(problem)));
    let mut refusal = Refusal::new(errors);
    refusal.alternatives = fallback::alternatives(inputs);
    refusal
}

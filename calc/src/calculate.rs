//! Runs a case: the fault-current helper, the worst-case search, the method, and whatever else it asks for.

use crate::case::{Case, Inputs, unconfirmed};
use crate::digits::{quantity, round_significant};
use crate::findings::Findings;
use crate::methods::{Method, System, lee};
use crate::outcome::{Figures, Outcome, Problem, Refusal, Warning};
use crate::protection::{Duration, Feed, Source};
use crate::search::Coverage;
use crate::supply::FaultLevels;
use crate::trace::{Fast, Recorder, Trace};
use crate::units::Unit;
use crate::{annex, fallback, missed_pickup, ppe, target};

/// Beyond a hot stick's reach, a working distance is more likely to be millimetres typed as inches.
const SUSPECT_DISTANCE_MM: f64 = 6000.0;

/// Calculates a case.
///
/// # Errors
/// A [`Refusal`] that lists every field which is missing, unknown, unreadable or outside the method's range.
#[inline]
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

#[inline]
pub fn evaluate(inputs: &Inputs) -> Result<Outcome, Refusal> {
    run(inputs, Fast)
}

pub fn explain(inputs: &Inputs) -> Result<Outcome, Refusal> {
    let recorder = Recorder::default();
    let mut outcome = run(inputs, &recorder)?;
    outcome.extras_mut().steps = Some(recorder.finish());
    Ok(outcome)
}

/// The method's own answer, without warnings, for inputs that have been read without fault.
pub(crate) fn trial(inputs: &Inputs) -> Option<Outcome> {
    answer(inputs, Fast, &mut Findings::quiet())
}

/// The inputs that an outcome's currents and steps are for: after a search, those of the worst case.
pub fn as_calculated(inputs: &Inputs, outcome: &Outcome) -> Inputs {
    outcome.extras().search.as_ref().map_or_else(|| inputs.clone(), |worst| worst.energy_at.place(inputs))
}

/// A trace that knows which of a method's two entry points is its own.
pub(crate) trait Runs: Trace {
    fn run(self, method: &Method, inputs: &Inputs, findings: &mut Findings) -> Option<Outcome>;
}

impl Runs for Fast {
    #[inline(always)]
    fn run(self, method: &Method, inputs: &Inputs, findings: &mut Findings) -> Option<Outcome> {
        (method.fast)(inputs, self, findings)
    }
}

impl Runs for &Recorder {
    fn run(self, method: &Method, inputs: &Inputs, findings: &mut Findings) -> Option<Outcome> {
        (method.recorded)(inputs, self, findings)
    }
}

pub(crate) fn answer(inputs: &Inputs, t: impl Runs, findings: &mut Findings) -> Option<Outcome> {
    let mut outcome = t.run(inputs.method?, inputs, findings)?;
    accept(inputs.method?, &mut outcome, findings).then_some(outcome)
}

/// The last check on a method's numbers. An outcome that passes gets the method's name.
#[inline]
fn accept(method: &Method, outcome: &mut Outcome, findings: &mut Findings) -> bool {
    let positive = |value: f64| value > 0.0 && value < f64::INFINITY;
    let sound = |figures: &Figures| {
        positive(figures.energy_j_cm2)
            && positive(figures.arcing_current_ka)
            && figures.boundary_mm.is_none_or(|mm| positive(mm) || mm == 0.0)
    };
    outcome.method = method.id;
    let all_sound =
        sound(&outcome.full) && outcome.reduced.as_ref().is_none_or(sound) && positive(outcome.energy_j_cm2);
    if !all_sound {
        findings.refuse(
            "method",
            &format!("{} gives no usable number for these inputs. Check their size and units.", method.name),
        );
    }
    all_sound
}

/// The outcome is finished where it lies: each move of it would cost a tenth of a plain case's time.
#[inline]
fn run(inputs: &Inputs, t: impl Runs) -> Result<Outcome, Refusal> {
    let mut findings = Findings::default();
    let Some(method) = inputs.method else { return Err(refusal(inputs, Vec::new())) };
    let by_devices = inputs.duration.as_ref().filter(|duration| !duration.is_typed());
    if let Some(duration) = by_devices {
        check_protection(duration, method, inputs, &mut findings);
    }
    if let Some(supply) = &inputs.supply {
        supply.check(inputs, &mut findings);
    }
    // A case that could not be read whole is still checked by its method, so that every error is listed at once.
    let searches = (inputs.search.is_some() || inputs.supply.is_some()) && inputs.problems.is_empty();
    let mut outcome =
        if searches { worst_case(inputs, t, &mut findings) } else { t.run(method, inputs, &mut findings) };
    let accepted = outcome.as_mut().is_some_and(|outcome| accept(method, outcome, &mut findings));
    match outcome {
        Some(ref mut found) if accepted && inputs.problems.is_empty() && findings.errors.is_empty() => {
            if by_devices.is_some() {
                missed_pickup::warn(&Coverage::of(inputs), found, &mut findings);
            }
            if std::ptr::eq(method, &lee::METHOD) {
                fallback::weigh_lee(inputs, found, &mut findings);
            }
            ppe::warn_of_lowered_shock(inputs, &mut findings);
            if inputs.annex_h.is_some() || inputs.annex_i.is_some() || inputs.target_j_cm2.is_some() {
                add_side_answers(inputs, found, t);
            }
            if let Some(mm) = inputs.working_distance_mm.filter(|&mm| mm > SUSPECT_DISTANCE_MM && !method.gives_bound())
            {
                warn_of_distance(mm, &mut findings);
            }
            if let Some(notice) = method.superseded {
                findings.warnings.insert(0, Warning { code: "superseded", message: notice.into() });
            }
            if !inputs.unconfirmed.is_empty() {
                let message = unconfirmed::notice(&inputs.unconfirmed);
                findings.warnings.insert(0, Warning { code: unconfirmed::WARNING, message });
            }
            std::mem::swap(&mut found.warnings, &mut findings.warnings);
        }
        _ => return Err(refusal(inputs, findings.errors)),
    }
    outcome.ok_or_else(|| refusal(inputs, Vec::new()))
}

#[cold]
fn warn_of_distance(mm: f64, findings: &mut Findings) {
    findings.warn("distance-very-long", || {
        let [metres, inches] = [Unit::M, Unit::IN].map(|unit| quantity(Unit::MM.convert(mm, unit), unit));
        format!(
            "A working distance of {metres} ({inches}) is unusually far. Check its unit: nearer in, the energy is far \
             higher."
        )
    });
}

#[inline(never)]
fn add_side_answers(inputs: &Inputs, outcome: &mut Outcome, t: impl Trace) {
    let coverage = Coverage::of(inputs);
    let Some(worst) = outcome.extras().search.clone().or_else(|| coverage.worst()) else { return };
    outcome.extras_mut().annexes = annex::answers(t, inputs, &worst);
    outcome.extras_mut().target = inputs.target_j_cm2.map(|energy| target::remedies(&coverage, &worst, energy));
}

fn check_protection(duration: &Duration, method: &Method, inputs: &Inputs, findings: &mut Findings) {
    if let Duration::Sources { sources, .. } = duration {
        check_sources(sources, inputs, findings);
    }
    duration.devices().iter().for_each(|(device, _)| device.warn_if_made_up(findings));
    let feed = match method.system {
        System::Dc => Feed::Dc,
        _ if inputs.supply.is_some() => Feed::Transformer,
        _ => Feed::Ac,
    };
    duration.check_placement(inputs.voltage_kv.unwrap_or(f64::NAN), feed, findings);
}

/// The sources are scaled to the bolted current, so the two must agree to begin with.
fn check_sources(sources: &[Source], inputs: &Inputs, findings: &mut Findings) {
    let total_ka = Source::total_ka(sources);
    if inputs.supply.is_some() {
        findings.refuse("supply", "it models one source. Switch it off to enter several.");
    } else if total_ka > 0.0 && inputs.bolted_current_ka.is_some_and(|ka| (ka / total_ka - 1.0).abs() > 1e-3) {
        let total = quantity(total_ka, Unit::KA);
        findings.refuse("bolted_current_ka", &format!("the sources add up to {total}. The two must agree."));
        findings.offer(format!("Use {total}"), round_significant(total_ka, 10).into());
    }
}

/// The outcome at the point of greatest energy, with the greatest boundary found anywhere.
#[inline(never)]
fn worst_case(inputs: &Inputs, t: impl Runs, findings: &mut Findings) -> Option<Outcome> {
    let (coverage, mut searching) = (Coverage::of(inputs), Findings::quiet());
    let entered = &coverage.entered;
    let Some(worst) = coverage.search(&mut searching) else {
        for problem in &mut searching.errors {
            if inputs.supply.is_some()
                && ["bolted_current_ka", "search.least_ka", "search.greatest_ka"].contains(&problem.field.as_str())
            {
                *problem = Problem::new("supply", format!("Fault-current helper. {}", problem.message));
            }
        }
        findings.errors.append(&mut searching.errors);
        return None;
    };
    let mut outcome = answer(&worst.energy_at.place(entered), t, findings)?;
    let mut as_entered = Findings::default();
    answer(entered, Fast, &mut as_entered);
    findings.near_pickups.splice(0..0, as_entered.near_pickups);
    for warning in
        as_entered.warnings.into_iter().filter(|warning| !findings.warnings.contains(warning)).collect::<Vec<_>>()
    {
        findings.warn(warning.code, || format!("At the entered current: {}", warning.message));
    }
    if (worst.least_ka < worst.greatest_ka || worst.curves.len() > 1)
        && inputs.duration.as_ref().is_some_and(Duration::is_typed)
    {
        findings.warn("search-typed-times", || {
            "The typed times are used at every current, so this cannot show a device that trips more slowly at a lower \
             one, which is where the worst case often lies. Enter the devices, or the slowest time of the range."
                .into()
        });
    }
    outcome.cover(worst.energy_at.energy_j_cm2, Some(worst.boundary_at.boundary_mm));
    outcome.extras_mut().supply = inputs.supply.as_ref().map(|supply| FaultLevels::over(&supply.spans(t, inputs)));
    outcome.extras_mut().search = Some(worst);
    Some(outcome)
}

/// Lists what could not be read, then what the method refuses in the fields that could.
#[cold]
fn refusal(inputs: &Inputs, refused: Vec<Problem>) -> Refusal {
    let mut errors = inputs.problems.clone();
    let unread = |section: &str| inputs.problems.iter().any(|problem| problem.field.split('.').next() == Some(section));
    let follows_from_unread = |problem: &Problem| match problem.field.split('.').next().unwrap_or_default() {
        "method" => !inputs.problems.is_empty(),
        "duration" => unread("duration") || (problem.field != "duration" && !inputs.problems.is_empty()),
        "bolted_current_ka" if !inputs.uses("bolted_current_ka") => true,
        _ => inputs.problems.iter().any(|unread| unread.field == problem.field),
    };
    errors.extend(refused.into_iter().filter(|problem| !follows_from_unread(problem)));
    let mut refusal = Refusal::new(errors);
    refusal.alternatives = fallback::alternatives(inputs);
    refusal
}

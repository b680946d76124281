//! Our result beside another program's, and what would account for a difference.

use super::{Scenario, Theirs};
use crate::case::Inputs;
use crate::case::calculate::evaluate;
use crate::case::outcome::Outcome;
use crate::case::presets::PRESETS;
use crate::input::{Choice, Input, Warning};
use crate::methods::{Electrodes, Enclosure, EquipmentClass, ieee1584_2002};
use crate::protection::Duration;
use crate::quantity::digits::{quantity, round_significant, significant};
use crate::quantity::units::{J_PER_CAL, MM_PER_IN, Unit};

/// A difference of more than this share of their figure is flagged.
pub const FLAGGED_ABOVE: f64 = 0.02;
/// Two programs that do the same sum come within this of each other, their rounding apart.
const REPRODUCED_WITHIN: f64 = 0.01;
/// However coarse their figure, a trial further off than this explains nothing.
const NEVER_BEYOND: f64 = 0.05;
const MOST_CAUSES: usize = 3;
const USUAL_DISTANCES_IN: [f64; 7] = [12.0, 15.0, 16.0, 18.0, 24.0, 36.0, 48.0];
const USUAL_CAPS_MS: [f64; 2] = [2000.0, 1000.0];

/// One scenario by both programs.
#[derive(Clone, Copy)]
pub struct Opinion<'a> {
    pub scenario: &'a Scenario,
    pub ours: &'a Outcome,
    pub theirs: &'a Theirs,
}

/// Half the last digit of `value`, if that is no finer than a thousandth.
fn rounding_of(value: f64) -> f64 {
    let is_exact = |per_unit: &f64| (value * per_unit - (value * per_unit).round()).abs() < 1e-6;
    [1.0, 10.0, 100.0, 1000.0].into_iter().find(is_exact).map_or(0.0, |per_unit| 0.5 / per_unit)
}

impl<'a> Opinion<'a> {
    /// `None` where the table had no energy or boundary, or they are the result itself.
    pub fn of(scenario: &'a Scenario, ours: &'a Outcome) -> Option<Self> {
        let has_figures = |theirs: &&Theirs| !theirs.finished && theirs.energy_j_cm2.or(theirs.boundary_mm).is_some();
        Some(Self { scenario, ours, theirs: scenario.theirs.as_ref().filter(has_figures)? })
    }

    /// Ours less theirs, as a share of theirs. Within their "at most" or "at least" there is none.
    pub fn energy_difference(&self) -> Option<f64> {
        let share = self.ours.energy_j_cm2 / self.theirs.energy_j_cm2? - 1.0;
        Some(if (self.theirs.at_most && share < 0.0) || (self.theirs.at_least && share > 0.0) { 0.0 } else { share })
    }

    pub fn boundary_difference(&self) -> Option<f64> {
        Some(self.ours.boundary_mm? / self.theirs.boundary_mm? - 1.0)
    }

    fn differences(&self) -> impl Iterator<Item = f64> {
        self.energy_difference().into_iter().chain(self.boundary_difference())
    }

    pub fn differs(&self) -> bool {
        self.differences().any(|share| share.abs() > FLAGGED_ABOVE)
    }

    pub fn ours_is_lower(&self) -> bool {
        self.differences().any(|share| share < -FLAGGED_ABOVE)
    }

    /// The size of the larger difference.
    pub fn spread(&self) -> f64 {
        self.differences().map(f64::abs).fold(0.0, f64::max)
    }

    /// How far each of their figures may be from its true value by rounding alone, as a share of it.
    fn rounding(&self) -> [f64; 2] {
        let energy =
            self.theirs.energy_j_cm2.map(|j_cm2| rounding_of(j_cm2 / J_PER_CAL).min(0.05) / (j_cm2 / J_PER_CAL));
        let boundary = self.theirs.boundary_mm.map(|mm| rounding_of(mm / MM_PER_IN) / (mm / MM_PER_IN));
        [energy, boundary].map(Option::unwrap_or_default)
    }

    /// How far a trial is from their figures, where 1 is the most that still reproduces them.
    fn misfit(&self, energy_j_cm2: f64, boundary_mm: Option<f64>) -> f64 {
        let energy =
            self.theirs.energy_j_cm2.filter(|_| self.theirs.sign().is_empty()).map(|theirs| energy_j_cm2 / theirs);
        let boundary = boundary_mm.zip(self.theirs.boundary_mm).map(|(trial, theirs)| trial / theirs);
        let each = [energy, boundary].into_iter().zip(self.rounding()).filter_map(|(ratio, rounding)| {
            Some((ratio? - 1.0).abs() / (rounding + REPRODUCED_WITHIN / 2.0).clamp(REPRODUCED_WITHIN, NEVER_BEYOND))
        });
        each.reduce(f64::max).unwrap_or(f64::INFINITY)
    }

    /// The single changes to the case that reproduce their figures, the closest first.
    pub fn causes(&self) -> Vec<String> {
        let differences = [self.energy_difference(), self.boundary_difference()];
        let is_rounding = |(share, rounding): (Option<f64>, f64)| {
            share.is_none_or(|share| share.abs() <= rounding.max(FLAGGED_ABOVE))
        };
        if differences.into_iter().zip(self.rounding()).all(is_rounding) {
            return vec!["the rounding of their figure".into()];
        }
        let (ours, inputs) = (self.ours, Inputs::read(&self.scenario.case));
        let of_full = |outcome: &Outcome| self.misfit(outcome.full.energy_j_cm2, outcome.full.boundary_mm);
        let mut fits = vec![
            (of_full(ours), "the reduced arcing current left out".to_owned()),
            (self.misfit(ours.energy_j_cm2 * J_PER_CAL, ours.boundary_mm), "their energy being in J/cm²".to_owned()),
        ];
        for (words, trial) in trials(&inputs) {
            fits.extend(evaluate(&trial).ok().map(|own| (self.misfit(own.energy_j_cm2, own.boundary_mm), words)));
        }
        fits.retain(|(misfit, _)| *misfit <= 1.0);
        fits.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut causes: Vec<String> = Vec::new();
        for (_, words) in fits {
            causes.extend((!causes.contains(&words) && causes.len() < MOST_CAUSES).then_some(words));
        }
        causes
    }

    /// Why the two differ, as far as can be told, in a sentence.
    pub fn explanation(&self) -> String {
        let causes = self.causes();
        let lacks_reduced = self.ours.reduced.is_some()
            && matches!(Inputs::read(&self.scenario.case).duration, Some(Duration::Fixed { reduced_ms: None, .. }));
        match () {
            () if self.ours_is_lower() && self.scenario.starts_decayed() => {
                "Likely cause: the table’s bolted current is the decayed one, at the end of the arc.".into()
            }
            () if !causes.is_empty() => format!("Likely cause: {}.", causes.join(", or ")),
            () if self.ours_is_lower() && lacks_reduced => {
                "No single change reproduces it. Theirs may have a longer time at the reduced current.".into()
            }
            () => "No single change reproduces it.".into(),
        }
    }

    /// Both programs' figures, where they differ.
    pub fn in_words(&self) -> String {
        let flagged = |share: Option<f64>| share.filter(|share| share.abs() > FLAGGED_ABOVE);
        let against = |share: f64, ours: f64, theirs: f64, unit: Unit| {
            let [ours, theirs] = [ours, theirs].map(|value| quantity(round_significant(value, 4), unit));
            let side = if share < 0.0 { "below" } else { "above" };
            format!("{ours} is {}% {side} the imported {theirs}", significant(share.abs() * 100.0, 2))
        };
        let energy = flagged(self.energy_difference()).zip(self.theirs.energy_j_cm2).map(|(share, theirs)| {
            let figures = against(share, self.ours.energy_j_cm2 / J_PER_CAL, theirs / J_PER_CAL, Unit::CAL_CM2);
            format!("Our energy of {figures}.")
        });
        let boundaries = self.ours.boundary_mm.zip(self.theirs.boundary_mm);
        let boundary = flagged(self.boundary_difference())
            .zip(boundaries)
            .map(|(share, (ours, theirs))| format!("Our boundary of {}.", against(share, ours, theirs, Unit::MM)));
        energy.into_iter().chain(boundary).chain([self.explanation()]).collect::<Vec<_>>().join(" ")
    }
}

/// The case with one thing changed, each with the words for it.
fn trials(inputs: &Inputs) -> Vec<(String, Inputs)> {
    let mut trials = Vec::new();
    let mut add = |words: String, change: &dyn Fn(&mut Inputs)| trials.push((words, inputs.with(change)));
    if let Some(Duration::Fixed { full_ms, reduced_ms }) = inputs.duration {
        add("the same time at the reduced current".into(), &|case| case.duration = Some(Duration::of(full_ms)));
        for cap in USUAL_CAPS_MS.into_iter().filter(|&cap| full_ms.max(reduced_ms.unwrap_or(0.0)) > cap) {
            let capped = Duration::Fixed { full_ms: full_ms.min(cap), reduced_ms: reduced_ms.map(|ms| ms.min(cap)) };
            add(format!("a time cap of {} s", cap / 1000.0), &|case| case.duration = Some(capped.clone()));
        }
    }
    for mm in USUAL_DISTANCES_IN.map(|inches| inches * MM_PER_IN) {
        let words = format!("a working distance of {mm:.0} mm ({:.0} in)", mm / MM_PER_IN);
        add(words, &|case| case.equipment.working_distance_mm = Some(mm));
    }
    if !inputs.method.is_some_and(|method| method.is_of_2018()) {
        return trials;
    }
    for &electrodes in Electrodes::ALL {
        add(format!("the configuration {}", electrodes.key()), &|case| case.equipment.electrodes = Some(electrodes));
    }
    for [_, _, (_, height), (_, width), (_, depth)] in PRESETS.map(|preset| preset.lengths()) {
        let enclosure = Enclosure { height_mm: Some(height), width_mm: Some(width), depth_mm: Some(depth) };
        let words = format!("a box of {height:.0} × {width:.0} × {depth:.0} mm");
        add(words, &|case| case.equipment.enclosure = Some(enclosure));
    }
    let is_boxed = inputs.uses(Input::Enclosure);
    for &class in EquipmentClass::ALL.iter().filter(|class| class.is_enclosed() == is_boxed) {
        for grounded in [true, false] {
            add("the 2002 model".into(), &|case| {
                case.method = Some(&ieee1584_2002::METHOD);
                (case.equipment.class, case.equipment.grounded) = (Some(class), grounded);
            });
        }
    }
    trials
}

impl Scenario {
    /// Whether its bolted current is still the decayed one that a table gave.
    fn starts_decayed(&self) -> bool {
        let decayed_ka = self.theirs.and_then(|theirs| theirs.decayed_ka);
        decayed_ka.is_some() && decayed_ka == Input::BoltedCurrent.of(&self.case).as_f64()
    }

    /// The signs, in what the table brought, that our result is too low.
    pub fn doubts(&self, ours: &Outcome) -> Vec<Warning> {
        let lower = Opinion::of(self, ours).filter(Opinion::ours_is_lower);
        let lower = lower.map(|opinion| Warning { code: "differs-from-import", message: opinion.in_words() });
        let their_arcing_ka = self.theirs.and_then(|theirs| theirs.arcing_ka);
        let has_decayed = their_arcing_ka.is_none_or(|ka| ka > ours.full.arcing_current_ka * (1.0 + FLAGGED_ABOVE));
        let decayed = (self.starts_decayed() && has_decayed).then(|| Warning {
            code: "decayed-current",
            message: "The bolted current was read as the one left at the end of the arc. Near generators and motors \
                      the arc starts at more, so this may read low. The initial current is needed."
                .into(),
        });
        lower.into_iter().chain(decayed).collect()
    }
}

//! What each label states, apart from the words and units that it is stated in.

use super::clearing::last_event;
use super::{Card, Clearing, Hazard, Label, card};
use crate::case::Inputs;
use crate::case::calculate::NO_VOLTAGE;
use crate::case::outcome::Outcome;
use crate::input::doubts::{OVER_DUTY, UNCONFIRMED_IN_PLANT};
use crate::input::{Choice, unconfirmed};
use crate::methods::Method;
use crate::ppe::{Approach, Shock};
use crate::quantity::digits::result;
use crate::quantity::units::Unit;
use crate::study::{Assessment, Location, Scenario, Settings, Worst};

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Content {
    pub name: String,
    pub hazard: Hazard,
    pub upper_bound: bool,
    /// In place of a working distance.
    pub work_method: Option<&'static str>,
    pub shock: Shock,
    pub mode: Option<Mode>,
    /// The line side and the load side, where they differ.
    pub sides: Option<[Hazard; 2]>,
    /// Each with its scenario.
    pub farther: Vec<(String, Hazard)>,
    pub is_over_duty: bool,
    /// The location's figures in each mode, which a QR code would hold.
    pub in_its_code: Vec<Hazard>,
    /// The device and its time, as far as they are known.
    pub cleared_by: Vec<String>,
    /// Where the arc outlasts that time.
    pub arc_duration: Option<String>,
    /// What stood in place of both on a label of version 0.1.0.
    pub last_event: Vec<String>,
    pub scenario: Option<String>,
    /// Absent for a finished result.
    pub method: Option<String>,
    pub date: String,
}

/// What a maintenance mode's label adds.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Mode {
    pub switch: String,
    pub otherwise_j_cm2: f64,
    pub line_side: Option<Hazard>,
}

/// Why the location gets no label, if it gets none.
pub fn withheld(assessment: &Assessment) -> Option<String> {
    let for_history = |outcome: &Outcome| Method::named(outcome.method).filter(|method| method.is_for_history());
    let example = assessment.warnings.iter().find(|warning| warning.code == unconfirmed::WARNING);
    let in_its_plant = assessment.warnings.iter().find(|warning| warning.code == UNCONFIRMED_IN_PLANT);
    let no_voltage = assessment.warnings.iter().find(|warning| warning.code == NO_VOLTAGE);
    let error = assessment.errors.first().map(|error| &error.message).or(no_voltage.map(|own| &own.message)).cloned();
    let example = example.map(|own| format!("{} Change or confirm them first.", own.message));
    let in_its_plant = in_its_plant
        .map(|own| format!("{} Confirm them on the one-line that this came from, and print from there.", own.message));
    error.or(example).or(in_its_plant).or_else(|| {
        let method = assessment.scenarios.iter().flatten().find_map(for_history)?;
        Some(format!("The {} is a reconstruction, for history only. Use a current method.", method.name))
    })
}

impl Content {
    /// `worst` is over the `wanted` scenarios.
    fn of(
        location: &Location,
        assessment: &Assessment,
        worst: Worst,
        wanted: fn(&Scenario) -> bool,
        date: &str,
    ) -> Option<Self> {
        let (scenario, outcome) =
            (&location.scenarios[worst.energy_scenario], assessment.outcome(worst.energy_scenario)?);
        let inputs = Inputs::read(&scenario.case);
        let clearing = Clearing::of(scenario, outcome);
        let time = |ms| format!("{}\u{a0}ms", result(ms, Unit::MS));
        let duration = outcome.is_calculated().then(|| time(outcome.governing().duration_ms));
        let farther = card::farther(location, assessment, worst, wanted).into_iter();
        Some(Self {
            name: location.name.clone(),
            hazard: Hazard::of(location, worst),
            upper_bound: outcome.upper_bound,
            work_method: inputs.equipment.work_method.map(Choice::label),
            shock: assessment.advice(location)?.shock,
            mode: None,
            sides: None,
            farther: farther.map(|(index, hazard)| (location.scenarios[index].title(), hazard)).collect(),
            is_over_duty: assessment.warnings.iter().any(|warning| warning.code == OVER_DUTY),
            in_its_code: [assessment.worst, assessment.maintenance, assessment.line_side_in_maintenance]
                .into_iter()
                .flatten()
                .map(|own| Hazard::of(location, own))
                .collect(),
            cleared_by: clearing.by.into_iter().chain(clearing.after_ms.map(time)).collect(),
            arc_duration: clearing.arc_ms.map(time),
            last_event: last_event(scenario, outcome).into_iter().chain(duration).collect(),
            scenario: (location.scenarios.len() > 1).then(|| scenario.title()),
            method: outcome.is_calculated().then(|| inputs.method_in_words()),
            date: date.to_owned(),
        })
    }
}

/// The location's label, and one for its maintenance mode if it has one. See [`withheld`] for when it has none.
pub fn labels_of(location: &Location, assessment: &Assessment, settings: &Settings, date: &str) -> Vec<Label> {
    let Some(normal) = assessment.worst.filter(|_| withheld(assessment).is_none()) else { return Vec::new() };
    let ordinary = Content::of(location, assessment, normal, |_| true, date)
        .map(|content| Content { sides: card::sides(location, assessment), ..content });
    let in_maintenance = assessment.maintenance.filter(|_| !settings.signs).and_then(|worst| {
        let line_side = assessment.line_side_in_maintenance.map(|line| Hazard::of(location, line));
        let mode = Mode { switch: card::modes(location), otherwise_j_cm2: normal.energy_j_cm2, line_side };
        Some(Content { mode: Some(mode), ..Content::of(location, assessment, worst, |own| own.maintenance, date)? })
    });
    let query = settings.qr.then(|| Card::query(location, assessment, date)).flatten();
    let label = |content: Content| {
        let mut remarks: Vec<String> = assessment.warnings.iter().map(|warning| warning.message.clone()).collect();
        if [content.shock.limited, content.shock.restricted].contains(&Approach::Unknown) {
            remarks.push(
                "Its shock boundaries are not determined. Enter them under “Shock protection” in the calculator."
                    .into(),
            );
        }
        let key = location.key() + if content.mode.is_some() { "/maintenance" } else { "" };
        Label { key, query: query.clone(), remarks, ..content.worded(settings) }
    };
    ordinary.into_iter().chain(in_maintenance).map(label).collect()
}

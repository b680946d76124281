//! An equipment card: what someone standing at the equipment needs to know, from a study or from a label's code.

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::{Clearing, withheld};
use crate::case::calculate::FROM_A_PLANT;
use crate::case::outcome::{NOT_CALCULATED, Outcome};
use crate::case::{Inputs, link};
use crate::input::{CouldBeHigher, Input, draft};
use crate::ppe::{Advice, rounded_up_cal_cm2};
use crate::protection::{CARRIED_WARNINGS, Duration, GivenStages};
use crate::quantity::digits::round_up;
use crate::study::{Assessment, Location, Scenario, Theirs, Worst};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(from = "Triple", into = "Triple")]
pub struct Hazard {
    pub energy_j_cm2: f64,
    pub boundary_mm: Option<f64>,
    /// Absent where the method has no working distance.
    pub distance_mm: Option<f64>,
}

/// A hazard in a code, where each character makes the modules finer.
#[derive(Serialize, Deserialize)]
struct Triple(Value, Value, Value);

impl From<Hazard> for Triple {
    fn from(hazard: Hazard) -> Self {
        let rounded = |value: Option<f64>, per_unit| value.map(|own| draft::number(round_up(own, per_unit))).into();
        Self(rounded(Some(hazard.energy_j_cm2), 1000.0), rounded(hazard.boundary_mm, 1.0), hazard.distance_mm.into())
    }
}

impl From<Triple> for Hazard {
    fn from(Triple(energy, boundary, distance): Triple) -> Self {
        let energy_j_cm2 = energy.as_f64().unwrap_or(f64::NAN);
        Self { energy_j_cm2, boundary_mm: boundary.as_f64(), distance_mm: distance.as_f64() }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Maintenance {
    /// The switches, or the scenarios that stand for them.
    #[serde(rename = "s")]
    pub switch: String,
    #[serde(rename = "h")]
    pub hazard: Hazard,
    /// Where the switch does nothing for it.
    #[serde(rename = "l", default, skip_serializing_if = "Option::is_none")]
    pub line_side: Option<Hazard>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Card {
    pub name: String,
    /// Of the assessment; empty if it has none.
    pub date: String,
    /// The greatest energy and the greatest boundary, over every scenario.
    pub hazard: Hazard,
    pub upper_bound: bool,
    pub advice: Advice,
    /// Scenarios at a greater working distance, which would give more at this one.
    pub farther: Vec<Hazard>,
    /// The most that any of those would give at this distance, where its method reaches so close.
    pub moved_in_j_cm2: Option<f64>,
    /// The line side and the load side, where they differ.
    pub sides: Option<[Hazard; 2]>,
    pub maintenance: Option<Maintenance>,
    /// The one that gives the energy, where there are several.
    pub scenario: Option<String>,
    pub clearing: Clearing,
    /// Absent for a finished result, which ArcStep did not calculate.
    pub calculation: Option<Calculation>,
    pub warnings: Vec<String>,
    pub could_be_higher: CouldBeHigher,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Calculation {
    pub method: String,
    pub case: Value,
}

/// What a label's code holds beside the governing case: all that the case alone would not give, or would give too low.
#[derive(Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Beside {
    #[serde(rename = "n")]
    name: String,
    #[serde(rename = "d")]
    date: String,
    #[serde(rename = "b", skip_serializing_if = "Option::is_none")]
    boundary_mm: Option<u32>,
    /// Whether another scenario has no boundary, so that the greatest is not known.
    #[serde(rename = "u", skip_serializing_if = "std::ops::Not::not")]
    boundary_unknown: bool,
    #[serde(rename = "t", skip_serializing_if = "Option::is_none")]
    theirs: Option<Theirs>,
    /// The other scenarios' systems, as far as they bear on shock.
    #[serde(rename = "v", skip_serializing_if = "Vec::is_empty")]
    systems: Vec<Value>,
    #[serde(rename = "f", skip_serializing_if = "Vec::is_empty")]
    farther: Vec<Hazard>,
    #[serde(rename = "e", skip_serializing_if = "Option::is_none")]
    moved_in_j_cm2: Option<f64>,
    #[serde(rename = "a", skip_serializing_if = "std::ops::Not::not")]
    has_assumptions: bool,
    #[serde(rename = "s", skip_serializing_if = "Option::is_none")]
    sides: Option<[Hazard; 2]>,
    #[serde(rename = "m", skip_serializing_if = "Option::is_none")]
    maintenance: Option<Maintenance>,
    #[serde(rename = "p", skip_serializing_if = "String::is_empty")]
    device: String,
    #[serde(rename = "o", skip_serializing_if = "std::ops::Not::not")]
    over_duty: bool,
    #[serde(rename = "w", skip_serializing_if = "std::ops::Not::not")]
    has_more_warnings: bool,
    /// The bits of [`CouldBeHigher`], but for over-duty.
    #[serde(rename = "h", skip_serializing_if = "Option::is_none")]
    could_be_higher: Option<u32>,
}

impl Hazard {
    pub(super) fn of(location: &Location, worst: Worst) -> Self {
        let distance_mm = location.distance_mm(worst.energy_scenario);
        Self { energy_j_cm2: worst.energy_j_cm2, boundary_mm: worst.boundary_mm, distance_mm }
    }
}

/// The scenarios of `wanted` that are farther off than `worst`'s and would exceed it there: the greatest at each distance.
pub(super) fn farther(
    location: &Location,
    assessment: &Assessment,
    worst: Worst,
    wanted: fn(&Scenario) -> bool,
) -> Vec<(usize, Hazard)> {
    let hazard = |index: usize| {
        let &Outcome { energy_j_cm2, boundary_mm, .. } = assessment.outcome(index)?;
        Some((index, Hazard { energy_j_cm2, boundary_mm, distance_mm: location.distance_mm(index) }))
    };
    let mut all: Vec<_> = location.farther_than(worst, wanted).iter().filter_map(|one| hazard(one.scenario)).collect();
    let order = |(_, own): &(usize, Hazard)| (own.distance_mm, -own.energy_j_cm2);
    all.sort_by(|a, b| order(a).partial_cmp(&order(b)).unwrap_or(std::cmp::Ordering::Equal));
    all.dedup_by_key(|(_, own)| own.distance_mm);
    all
}

pub(super) fn sides(location: &Location, assessment: &Assessment) -> Option<[Hazard; 2]> {
    let differ =
        |[line, load]: &[Hazard; 2]| rounded_up_cal_cm2(line.energy_j_cm2) != rounded_up_cal_cm2(load.energy_j_cm2);
    assessment.sides(location).map(|both| both.map(|worst| Hazard::of(location, worst))).filter(differ)
}

/// The switches of a bus, or the names of a location's maintenance scenarios.
pub(super) fn modes(location: &Location) -> String {
    let mode = |scenario: &Scenario| if location.is_bus { scenario.device.clone() } else { scenario.title() };
    let mut modes: Vec<String> = location.scenarios.iter().filter(|scenario| scenario.maintenance).map(mode).collect();
    modes.dedup_by(|a, b| location.is_bus && a == b);
    modes.join("; ")
}

/// A plant's stages lose their warnings and most of their names, since each character makes a QR code finer.
fn for_a_code(mut case: Value) -> Value {
    let Some(Duration::Stages(stages)) = Inputs::read(&case).duration else { return case };
    for (input, stages) in [(Input::FullStages, &stages.full), (Input::ReducedStages, &stages.reduced)] {
        let nameless = GivenStages::without_names(stages).into_iter().enumerate();
        for (index, _) in nameless.filter(|(_, stage)| stage.ended_by.is_empty()) {
            draft::set(&mut case, &format!("{}.{index}.2", input.path()), Value::Null);
        }
    }
    draft::set(&mut case, CARRIED_WARNINGS, Value::Null);
    case
}

fn system_of(scenario: &Scenario) -> Value {
    let kept =
        [Input::Method, Input::Voltage, Input::Shock].map(|input| (input.path(), input.of(&scenario.case).clone()));
    kept.into_iter().filter(|(_, value)| !value.is_null()).collect()
}

impl Card {
    /// Whether it calls for more than another does, by more than a QR code's rounding.
    pub fn exceeds(&self, other: &Self) -> bool {
        let figures = |card: &Self| [card.hazard.energy_j_cm2, card.hazard.boundary_mm.unwrap_or(0.0)];
        figures(self).into_iter().zip(figures(other)).any(|(own, other)| own > 1.001 * other)
    }

    /// # Errors
    /// Why there is none: the same reasons that withhold a label.
    pub fn of(location: &Location, assessment: &Assessment, date: &str) -> Result<Self, String> {
        let whole = || {
            let worst = assessment.worst?;
            let (scenario, outcome) =
                (&location.scenarios[worst.energy_scenario], assessment.outcome(worst.energy_scenario)?);
            let mut case = scenario.case.clone();
            GivenStages::carry(&mut case, &assessment.warnings);
            let calculation =
                outcome.is_calculated().then(|| Calculation { method: Inputs::read(&case).method_in_words(), case });
            let warnings = assessment.warnings.iter().filter(|warning| warning.code != NOT_CALCULATED);
            Some(Self {
                name: location.name.clone(),
                date: date.to_owned(),
                hazard: Hazard::of(location, worst),
                upper_bound: outcome.upper_bound,
                advice: assessment.advice(location)?,
                farther: farther(location, assessment, worst, |_| true).into_iter().map(|(_, own)| own).collect(),
                moved_in_j_cm2: location
                    .farther_than(worst, |_| true)
                    .iter()
                    .filter_map(|own| own.nearer_j_cm2)
                    .reduce(f64::max),
                sides: sides(location, assessment),
                maintenance: assessment.maintenance.map(|own| Maintenance {
                    switch: modes(location),
                    hazard: Hazard::of(location, own),
                    line_side: assessment.line_side_in_maintenance.map(|line| Hazard::of(location, line)),
                }),
                scenario: (location.scenarios.len() > 1).then(|| scenario.title()),
                clearing: Clearing::of(scenario, outcome),
                could_be_higher: CouldBeHigher::of(&assessment.warnings),
                calculation,
                warnings: warnings.map(|warning| warning.message.clone()).collect(),
            })
        };
        withheld(assessment).map_or_else(|| whole().ok_or("It has no result.".into()), Err)
    }

    /// The parameters of the address that opens this location's card anywhere. `None` if it has no card.
    pub fn query(location: &Location, assessment: &Assessment, date: &str) -> Option<Result<String, String>> {
        let (card, worst) = (Self::of(location, assessment, date).ok()?, assessment.worst?);
        let (scenario, outcome) =
            (&location.scenarios[worst.energy_scenario], assessment.outcome(worst.energy_scenario)?);
        let mut systems: Vec<Value> = Vec::new();
        let exposure = |own: &Scenario| crate::ppe::Shock::of(&Inputs::read(&own.case).exposure());
        for other in location.scenarios.iter().filter(|other| exposure(other) != exposure(scenario)).map(system_of) {
            systems.extend((!systems.contains(&other)).then_some(other));
        }
        let carries_warnings = !draft::items(draft::get(&scenario.case, CARRIED_WARNINGS)).is_empty();
        let is_the_cases = |message: &String| outcome.warnings.iter().any(|own| message.ends_with(&own.message));
        let beside = Beside {
            name: card.name.chars().take(60).collect(),
            date: card.date,
            boundary_mm: worst
                .boundary_mm
                .filter(|_| worst.boundary_mm != outcome.boundary_mm)
                .map(|mm| mm.ceil() as u32),
            boundary_unknown: worst.boundary_mm.is_none() && outcome.boundary_mm.is_some(),
            theirs: scenario.theirs.filter(|theirs| theirs.finished),
            systems,
            farther: card.farther,
            moved_in_j_cm2: card.moved_in_j_cm2.map(|own| round_up(own, 1000.0)),
            has_assumptions: card.warnings.iter().any(|own| own.contains("Assumed, not given")),
            sides: card.sides,
            maintenance: card.maintenance,
            device: scenario.device.chars().take(40).collect(),
            over_duty: card.could_be_higher.0 & CouldBeHigher::OVER_DUTY != 0,
            has_more_warnings: carries_warnings || !card.warnings.iter().all(is_the_cases),
            could_be_higher: Some(card.could_be_higher.0 & !CouldBeHigher::OVER_DUTY).filter(|&bits| bits != 0),
        };
        // The case comes last, so that an address which is cut short has none and is refused.
        let encoded = link::encode(&serde_json::json!(beside));
        Some(
            encoded.and_then(|beside| {
                Ok(format!("card={beside}&case={}", link::encode(&for_a_code(scenario.case.clone()))?))
            }),
        )
    }

    /// From the two parameters of [`Self::query`]. With no `card`, it is that of the case alone.
    ///
    /// # Errors
    /// If either is damaged, or the case has no result.
    pub fn from_query(card: Option<&str>, case: &str) -> Result<Self, String> {
        let unknown = |_| "This code is from a newer ArcStep. Update to open it.".to_owned();
        let beside: Beside = match card {
            Some(text) => serde_json::from_value(link::decode(text)?).map_err(unknown)?,
            None => Beside { name: "Equipment".into(), ..Beside::default() },
        };
        let mut case = link::decode(case)?;
        let over_duty = if beside.over_duty { CouldBeHigher::OVER_DUTY } else { 0 };
        let could_be_higher = CouldBeHigher(beside.could_be_higher.unwrap_or(0) | over_duty);
        GivenStages::carry(&mut case, &could_be_higher.in_brief());
        let scenario = Scenario { theirs: beside.theirs, device: beside.device, ..Scenario::new("", case) };
        let location = Location { name: beside.name, scenarios: vec![scenario], ..Location::default() };
        let mut result = location.scenarios[0].result();
        result.iter_mut().for_each(|outcome| outcome.warnings.retain(|warning| warning.code != FROM_A_PLANT));
        let mut card = Self::of(&location, &Assessment::from_results(&location, vec![result]), &beside.date)?;

        let greatest = |own: f64| own.max(beside.boundary_mm.map_or(0.0, f64::from));
        card.hazard.boundary_mm = card.hazard.boundary_mm.map(greatest).filter(|_| !beside.boundary_unknown);
        let systems: Vec<Inputs> =
            location.inputs().into_iter().chain(beside.systems.iter().map(Inputs::read)).collect();
        card.advice.shock = Advice::new(card.hazard.energy_j_cm2, &systems).map_or(card.advice.shock, |own| own.shock);
        (card.farther, card.sides, card.maintenance) = (beside.farther, beside.sides, beside.maintenance);
        card.moved_in_j_cm2 = beside.moved_in_j_cm2;
        card.warnings.extend(
            beside.has_assumptions.then(|| "Some of the study’s values for this were assumed, not given.".into()),
        );
        card.could_be_higher.0 |= could_be_higher.0;
        card.warnings.extend(
            beside
                .has_more_warnings
                .then(|| "The study has further warnings for this equipment, which a QR code has no room for.".into()),
        );
        Ok(card)
    }
}

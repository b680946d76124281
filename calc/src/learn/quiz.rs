//! A lesson's questions. None has its answer written down: the model is run, and its figure picks the option.

use serde_json::Value;

use super::plant::{Challenge, Knob, lesson_plant};
pub use super::quizzes::QUIZZES;
use crate::case::Inputs;
use crate::case::calculate::evaluate;
use crate::input::draft;
use crate::plant::{Model, Results};
use crate::ppe::{Approach, Shock};
use crate::quantity::display::Display;
use crate::quantity::units::Unit;

pub struct Quiz {
    /// The lesson's.
    pub key: &'static str,
    pub aim: &'static str,
    pub prediction: Check,
    pub checks: &'static [Check],
}

pub struct Check {
    pub asks: &'static str,
    /// Each with the figure up to which it is right.
    pub options: &'static [(&'static str, f64)],
    pub(super) model: fn() -> Found,
}

/// A figure, and what it is in words.
pub struct Found {
    pub figure: f64,
    pub words: String,
}

impl Quiz {
    pub fn of(key: &str) -> Option<&'static Self> {
        QUIZZES.iter().find(|quiz| quiz.key == key)
    }

    /// Where a lesson has a challenge, its mark comes after those of the checks.
    pub fn challenge(&self) -> Option<usize> {
        (self.key == "challenge").then_some(self.checks.len())
    }

    /// All that is marked. A prediction is not.
    pub fn questions(&self) -> Vec<String> {
        self.checks
            .iter()
            .map(|check| check.asks)
            .chain(self.challenge().map(|_| "The challenge"))
            .map(str::to_owned)
            .collect()
    }
}

impl Check {
    /// The position of the right option, and why.
    pub fn answer(&self) -> (usize, Found) {
        let found = (self.model)();
        (self.options.iter().take_while(|(_, up_to)| found.figure > *up_to).count(), found)
    }
}

/// A value with its unit. It is NaN where the model has none.
#[derive(Clone, Copy)]
pub(super) struct Reading(pub f64, Unit);

impl Reading {
    fn words(self) -> String {
        Display::default().with_unit(self.0, self.1)
    }

    /// In the units that the page shows at first.
    pub fn alone(self) -> Found {
        Found {
            figure: Display::default().convert(self.0, self.1),
            words: format!("The model gives {}.", self.words()),
        }
    }

    pub fn against(self, before: Self) -> Found {
        Found {
            figure: self.0 / before.0,
            words: format!("The model gives {} before, and {} after.", before.words(), self.words()),
        }
    }
}

#[derive(Clone, Copy)]
pub(super) enum OfCase {
    Arcing,
    GreatestBolted,
    Time,
    Energy,
    Boundary,
    LimitedApproach,
}

pub(super) fn changed(mut case: Value, changes: &Value) -> Value {
    changes.as_object().into_iter().flatten().for_each(|(path, value)| draft::set(&mut case, path, value.clone()));
    case
}

impl OfCase {
    pub fn of(self, case: &Value) -> Reading {
        let inputs = Inputs::read(case);
        let Ok(outcome) = evaluate(&inputs) else { return Reading(f64::NAN, Unit::NONE) };
        match self {
            Self::Arcing => Reading(outcome.full.arcing_current_ka, Unit::KA),
            Self::GreatestBolted => Reading(outcome.extras().supply.map_or(f64::NAN, |own| own.greatest_ka), Unit::KA),
            Self::Time => Reading(outcome.governing().duration_ms, Unit::MS),
            Self::Energy => Reading(outcome.energy_j_cm2, Unit::J_CM2),
            Self::Boundary => Reading(outcome.boundary_mm.unwrap_or(f64::NAN), Unit::MM),
            Self::LimitedApproach => match Shock::of(&inputs.exposure()).limited {
                Approach::Millimetres(mm) => Reading(mm, Unit::MM),
                _ => Reading(f64::NAN, Unit::MM),
            },
        }
    }

    /// After the changes, over before.
    pub fn ratio(self, case: Value, changes: Value) -> Found {
        let before = self.of(&case);
        self.of(&changed(case, &changes)).against(before)
    }
}

#[derive(Clone, Copy)]
pub(super) enum OfBus {
    Bolted(usize),
    Energy(usize),
    LineSide(usize),
    LoadSide(usize),
}

fn calculated(changes: &[(Knob, f64)]) -> (Model, Results) {
    let mut plant = lesson_plant();
    changes.iter().for_each(|(knob, value)| knob.set(&mut plant, *value));
    let model = Model::read(&plant);
    let results = Results::of(&model, &|_| ());
    (model, results)
}

impl OfBus {
    fn of(self, changes: &[(Knob, f64)]) -> Reading {
        let (_, Results { buses, .. }) = calculated(changes);
        let energy = |bus: usize, line: Option<bool>| {
            let worst = buses[bus].overall(|arc| line.is_none_or(|line| line == arc.side.is_line()));
            Reading(worst.map_or(f64::NAN, |(arc, _)| arc.energy_j_cm2), Unit::J_CM2)
        };
        match self {
            Self::Bolted(bus) => Reading(buses[bus].bolted_ka[0].unwrap_or(f64::NAN), Unit::KA),
            Self::Energy(bus) => energy(bus, None),
            Self::LineSide(bus) => energy(bus, Some(true)),
            Self::LoadSide(bus) => energy(bus, Some(false)),
        }
    }

    pub fn ratio(self, knob: Knob, value: f64) -> Found {
        self.of(&[(knob, value)]).against(self.of(&[]))
    }
}

/// The figure is the position of the device that ends the bus's worst arc.
pub(super) fn who_clears(bus: usize) -> Found {
    let (model, results) = calculated(&[]);
    let last =
        results.buses[bus].overall(|_| true).and_then(|(arc, _)| arc.explain(&model, bus)?.openings.last().copied());
    last.map_or(Found { figure: f64::NAN, words: String::new() }, |(ms, device)| Found {
        figure: device as f64,
        words: format!("{} opens at {}.", model.devices[device].name, Reading(ms, Unit::MS).words()),
    })
}

/// The figure is the number of pairs that are not selective.
pub(super) fn clashes(changes: &[(Knob, f64)]) -> Found {
    let (model, results) = calculated(changes);
    let found = Challenge::mark(&model, &results).clashes;
    Found {
        figure: found.len() as f64,
        words: found.first().cloned().unwrap_or("No device beats the one below it.".into()),
    }
}

//! The grid's editable columns: how each reads and writes a scenario.

use std::sync::Arc;

use arcstep_calc::Outcome;
use serde_json::Value;

use crate::calc::case::{Input, Inputs, draft, editing, examples};
use crate::calc::display::Display;
use crate::calc::pasted;
use crate::calc::protection::DurationKind;
use crate::calc::study::{Assessed, Location, Scenario, Study};
use crate::calc::typed;
use crate::calc::units::Unit;
use crate::preferences::usual_mark;

/// A row: a location's position among the buses or among the others, and a scenario's in the location.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Place {
    pub is_bus: bool,
    pub location: usize,
    pub scenario: usize,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Column {
    Location,
    Scenario,
    Case(Input),
}

/// These come before the results.
pub const NAME_COLUMNS: [Column; 2] = [Column::Location, Column::Scenario];
/// These come after them, in the template's order.
pub const CASE_COLUMNS: [Column; 10] = [
    Column::Case(Input::Voltage),
    Column::Case(Input::BoltedCurrent),
    Column::Case(Input::Electrodes),
    Column::Case(Input::Gap),
    Column::Case(Input::WorkingDistance),
    Column::Case(Input::Height),
    Column::Case(Input::Width),
    Column::Case(Input::Depth),
    Column::Case(Input::FullDuration),
    Column::Case(Input::ReducedDuration),
];

impl Column {
    pub fn name(self) -> &'static str {
        match self {
            Self::Location => "Location",
            Self::Scenario => "Scenario",
            Self::Case(Input::Voltage) => "Voltage",
            Self::Case(Input::BoltedCurrent) => "Bolted current",
            Self::Case(Input::Electrodes) => "Electrodes",
            Self::Case(Input::Gap) => "Gap",
            Self::Case(Input::WorkingDistance) => "Distance",
            Self::Case(Input::Height) => "Height",
            Self::Case(Input::Width) => "Width",
            Self::Case(Input::Depth) => "Depth",
            Self::Case(Input::FullDuration) => "Duration",
            Self::Case(Input::ReducedDuration) => "Reduced duration",
            Self::Case(other) => other.field().label,
        }
    }

    pub fn unit(self) -> Unit {
        match self {
            Self::Case(input) => input.field().unit,
            Self::Location | Self::Scenario => Unit::NONE,
        }
    }

    /// Whether the cell's figure follows from the devices or the supply, which are edited in the calculator.
    fn is_calculated(self, case: &Value) -> bool {
        match self {
            Self::Case(Input::FullDuration | Input::ReducedDuration) => {
                editing::chosen(Input::DurationKind, case).is_some_and(|kind: DurationKind| kind != DurationKind::Fixed)
            }
            Self::Case(input @ Input::BoltedCurrent) => {
                !Input::Supply.of(case).is_null() && !Inputs::read(case).uses(input)
            }
            _ => false,
        }
    }

    /// Nothing would recalculate a finished result for another distance or voltage, so all of its figures are.
    pub fn is_locked(self, scenario: &Scenario) -> bool {
        (matches!(self, Self::Case(_)) && scenario.is_finished()) || self.is_calculated(&scenario.case)
    }

    /// After a search, it is that of the worst case.
    fn calculated(self, outcome: &Outcome) -> Option<f64> {
        match self {
            Self::Case(Input::FullDuration) => Some(outcome.full.duration_ms),
            Self::Case(Input::ReducedDuration) => Some(outcome.reduced.as_ref()?.duration_ms),
            _ => Some(outcome.extras().search.as_ref()?.energy_at.bolted_current_ka),
        }
    }

    pub fn text(self, Assessed { location, assessment }: &Assessed, index: usize, display: Display) -> Option<String> {
        let scenario = location.scenarios.get(index)?;
        let figure = |value: Option<f64>| value.map_or("–".into(), |value| display.figure(value, self.unit()));
        Some(match self {
            Self::Location => location.name.clone(),
            Self::Scenario => scenario.name.clone(),
            _ if self.is_calculated(&scenario.case) => {
                figure(assessment.outcome(index).and_then(|own| self.calculated(own)))
            }
            Self::Case(input @ Input::BoltedCurrent) if location.is_bus => figure(input.of(&scenario.case).as_f64()),
            Self::Case(input) => draft::to_typed(input.path(), input.of(&scenario.case), display.unit(self.unit())),
        })
    }

    pub fn write(self, study: &mut Study, place: Place, text: &str, display: Display) {
        let Some(location) = study.locations.get_mut(place.location).filter(|_| !place.is_bus).map(Arc::make_mut)
        else {
            return;
        };
        let Some(scenario) = location.scenarios.get_mut(place.scenario).filter(|own| !self.is_locked(own)) else {
            return;
        };
        match self {
            Self::Location => location.name = text.to_owned(),
            Self::Scenario => scenario.name = text.to_owned(),
            Self::Case(input) => {
                let mut case = scenario.case.clone();
                examples::mark_if_example(&mut case);
                match input {
                    Input::Electrodes => editing::choose(&mut case, input, &text.trim().to_uppercase()),
                    _ => input.enter(
                        &mut case,
                        draft::from_typed(input.path(), text, display.unit(self.unit()), usual_mark()),
                    ),
                }
                scenario.replace_case(case);
            }
        }
    }
}

pub fn blank_location() -> Location {
    Location {
        name: "New location".into(),
        scenarios: vec![Scenario::new("", examples::blank())],
        ..Location::default()
    }
}

/// A row in the template's order has no scenario between the name and the voltage.
fn is_as_template(cells: &[String]) -> bool {
    let is_number = |cell: &str| typed::read(cell, Some(Unit::KV), Unit::KV, None).is_ok();
    matches!(cells, [_name, voltage, _current, electrodes, ..] if is_number(voltage) && !is_number(electrodes))
}

/// Writes tab-separated lines over `rows`, from the column `first` on. Lines beyond them become new locations.
pub fn paste(study: &mut Study, rows: &[Place], first: Column, block: &str, display: Display) {
    let mut rows = rows.iter().filter(|place| !place.is_bus);
    for cells in &pasted::rows(block) {
        let place = rows.next().copied().unwrap_or_else(|| {
            study.locations.push(Arc::new(blank_location()));
            Place { is_bus: false, location: study.locations.len() - 1, scenario: 0 }
        });
        let skips_scenario = first == Column::Location && is_as_template(cells);
        (NAME_COLUMNS.into_iter().chain(CASE_COLUMNS))
            .skip_while(|&column| column != first)
            .filter(|&column| !(skips_scenario && column == Column::Scenario))
            .zip(cells)
            .for_each(|(column, cell)| column.write(study, place, cell, display));
    }
    study.number_locations();
}

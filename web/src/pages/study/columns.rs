//! The grid's editable columns: how each reads and writes a scenario.

use std::sync::Arc;

use crate::calc::case::{Input, Inputs, draft, editing, examples};
use crate::calc::display::Display;
use crate::calc::pasted;
use crate::calc::protection::DurationKind;
use crate::calc::study::{Location, Scenario, Study};
use crate::calc::units::Unit;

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

    /// Why the cell is edited in the calculator and not here, if it is.
    pub fn locked(self, scenario: &Scenario) -> Option<&'static str> {
        let case = &scenario.case;
        match self {
            // Nothing would recalculate a finished result for another distance or voltage.
            Self::Case(_) if scenario.is_finished() => Some(""),
            Self::Case(Input::FullDuration | Input::ReducedDuration) => editing::chosen(Input::DurationKind, case)
                .filter(|&kind: &DurationKind| kind != DurationKind::Fixed)
                .map(|kind| if kind == DurationKind::Stages { "stages" } else { "devices" }),
            Self::Case(input @ Input::BoltedCurrent) => {
                (!Input::Supply.of(case).is_null() && !Inputs::read(case).uses(input)).then_some("helper")
            }
            _ => None,
        }
    }

    pub fn text(self, location: &Location, scenario: &Scenario, display: Display) -> String {
        let total_ms = |stages: Input| {
            let all = draft::items(stages.of(&scenario.case)).iter().filter_map(|stage| stage[1].as_f64());
            all.reduce(|sum, ms| sum + ms).map(|ms| display.figure(ms, Unit::MS)).unwrap_or_default()
        };
        match (self, self.locked(scenario)) {
            (Self::Case(Input::FullDuration), _) if location.is_bus => total_ms(Input::FullStages),
            (Self::Case(Input::ReducedDuration), _) if location.is_bus => total_ms(Input::ReducedStages),
            (Self::Case(input @ Input::BoltedCurrent), _) if location.is_bus => {
                input.of(&scenario.case).as_f64().map(|ka| display.figure(ka, Unit::KA)).unwrap_or_default()
            }
            (_, Some(reason)) if !reason.is_empty() => reason.to_owned(),
            (Self::Location, _) => location.name.clone(),
            (Self::Scenario, _) => scenario.name.clone(),
            (Self::Case(input), _) => {
                draft::to_typed(input.path(), input.of(&scenario.case), display.unit(self.unit()))
            }
        }
    }

    pub fn write(self, study: &mut Study, place: Place, text: &str, display: Display) {
        let Some(location) = study.locations.get_mut(place.location).filter(|_| !place.is_bus).map(Arc::make_mut)
        else {
            return;
        };
        let Some(scenario) = location.scenarios.get_mut(place.scenario).filter(|own| self.locked(own).is_none()) else {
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
                    _ => input.enter(&mut case, draft::from_typed(input.path(), text, display.unit(self.unit()))),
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
    let is_number = |cell: &str| draft::from_typed(Input::Voltage.path(), cell, Unit::KV).is_number();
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

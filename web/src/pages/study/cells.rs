//! The grid's editable columns: how each reads and writes a scenario.

use std::sync::Arc;

use crate::calc::case::presets::{BLANK, mark_if_example};
use crate::calc::case::{Field, Inputs, draft};
use crate::calc::display::Display;
use crate::calc::study::{Location, Scenario, Study};

/// A location's position in the study, and a scenario's in the location.
pub type Place = (usize, usize);

const NAME: &str = "name";
const SCENARIO: &str = "scenario";

/// Each column's heading and what it edits. After the first two they are in the template's order.
pub const COLUMNS: [(&str, &str); 12] = [
    ("Location", NAME),
    ("Scenario", SCENARIO),
    ("Voltage", "voltage_kv"),
    ("Bolted current", "bolted_current_ka"),
    ("Electrodes", "electrodes"),
    ("Gap", "gap_mm"),
    ("Distance", "working_distance_mm"),
    ("Height", "enclosure.height_mm"),
    ("Width", "enclosure.width_mm"),
    ("Depth", "enclosure.depth_mm"),
    ("Duration", "duration.full_ms"),
    ("Reduced duration", "duration.reduced_ms"),
];

pub fn heading((name, path): (&str, &str), display: Display) -> String {
    match display.unit(Field::at(path).unit).symbol {
        "" => name.to_owned(),
        unit => format!("{name} ({unit})"),
    }
}

/// Why a cell is edited in the calculator and not here, if it is.
pub fn locked(scenario: &Scenario, path: &str) -> Option<&'static str> {
    match (path, scenario.case["duration"]["kind"].as_str()) {
        ("duration.full_ms" | "duration.reduced_ms", Some("devices" | "sources")) => Some("devices"),
        ("bolted_current_ka", _) if !scenario.case["supply"].is_null() && !Inputs::read(&scenario.case).uses(path) => {
            Some("helper")
        }
        _ => None,
    }
}

pub fn text(location: &Location, scenario: &Scenario, path: &str, display: Display) -> String {
    match (path, locked(scenario, path)) {
        (_, Some(reason)) => reason.to_owned(),
        (NAME, _) => location.name.clone(),
        (SCENARIO, _) => scenario.name.clone(),
        _ => draft::to_typed(path, draft::get(&scenario.case, path), display.unit(Field::at(path).unit)),
    }
}

pub fn write(study: &mut Study, (location, scenario): Place, path: &str, text: &str, display: Display) {
    let Some(location) = study.locations.get_mut(location).map(Arc::make_mut) else { return };
    let Some(scenario) = location.scenarios.get_mut(scenario).filter(|scenario| locked(scenario, path).is_none())
    else {
        return;
    };
    let mut case = scenario.case.clone();
    if ![NAME, SCENARIO].contains(&path) {
        mark_if_example(&mut case);
    }
    match path {
        NAME => location.name = text.to_owned(),
        SCENARIO => scenario.name = text.to_owned(),
        "electrodes" => draft::choose(&mut case, path, &text.trim().to_uppercase()),
        _ => draft::enter(&mut case, path, draft::from_typed(path, text, display.unit(Field::at(path).unit))),
    }
    scenario.replace_case(case);
}

pub fn blank_scenario() -> Scenario {
    Scenario::new("", draft::constant(BLANK))
}

/// Writes tab-separated lines over `rows`, from `column` on. Lines beyond them become new locations.
pub fn paste(study: &mut Study, rows: &[Place], column: usize, block: &str, display: Display) {
    for (index, line) in crate::calc::pasted::rows(block).iter().enumerate() {
        let place = rows.get(index).copied().unwrap_or_else(|| {
            study.locations.push(Arc::new(Location {
                name: "New location".into(),
                scenarios: vec![blank_scenario()],
                ..Location::default()
            }));
            (study.locations.len() - 1, 0)
        });
        let cells: Vec<&str> = line.iter().map(String::as_str).collect();
        // A row in the template's order has no scenario between the name and the voltage.
        let is_number = |cell: &&str| draft::from_typed("voltage_kv", cell, crate::calc::units::Unit::KV).is_number();
        let as_template =
            column == 0 && cells.get(1).is_some_and(is_number) && cells.get(3).is_some_and(|cell| !is_number(cell));
        let paths =
            COLUMNS.iter().skip(column).map(|column| column.1).filter(|&path| !(as_template && path == SCENARIO));
        paths.zip(cells).for_each(|(path, cell)| write(study, place, path, cell, display));
    }
    study.number_locations();
}

//! Makes a plant of a schedule's records.

use std::collections::HashMap;

use serde_json::{Value, json};

use super::columns::{JUNCTION, Table};
use super::records::{Found, Record};
use crate::case::gear::GEAR;
use crate::input::{Choice, Input, draft, unconfirmed};
use crate::methods::ieee1584_2018;
use crate::network::ElementKind;
use crate::plant::scenarios::Usual;
use crate::plant::{Model, Part, editing, phases, typical};
use crate::quantity::typed::{Mark, mark_shared_by};
use crate::sheet::CellProblem;
use crate::sheet::headings::squash;
use crate::sheet::read::Sheet;
use crate::sheet::words;

pub(in crate::sheet) struct Reading {
    pub document: Value,
    /// The names of the sheets that it was read from.
    pub sheets: Vec<String>,
    pub problems: Vec<CellProblem>,
    /// False while a column, or the decimal mark, is in doubt.
    pub is_settled: bool,
    pub mark: Option<Mark>,
    pub needs_mark: bool,
}

/// `None` if no sheet is a feeder schedule.
pub(in crate::sheet) fn read(sheets: &[Sheet], mark: Option<Mark>) -> Option<Result<Reading, String>> {
    let (mut found, hidden): (Vec<Found>, Vec<Found>) =
        sheets.iter().filter_map(Found::in_sheet).partition(|one| !one.sheet.is_hidden);
    // A hidden sheet of motors still feeds a fault. One that a sheet in view replaces is an old copy.
    let in_view: Vec<Table> = found.iter().map(|one| one.table).chain([Table::Schedule]).collect();
    found.extend(hidden.into_iter().filter(|one| !in_view.contains(&one.table)));
    let schedule = found.iter().find(|one| one.table == Table::Schedule)?;
    if let Err(reason) = schedule.sheet.require_whole(schedule.header, schedule.rows) {
        return Some(Err(reason));
    }
    let mark = mark.or_else(|| mark_shared_by(found.iter().flat_map(Found::figures), false));
    let (mut problems, mut needs_mark) = (found.iter().flat_map(Found::questions).collect::<Vec<_>>(), false);
    let is_settled = problems.is_empty();
    let records: Vec<(Table, Record)> = found
        .iter()
        .flat_map(|one| one.records(mark, &mut needs_mark).into_iter().map(|record| (one.table, record)))
        .collect();

    let mut builder = Builder::default();
    records.iter().for_each(|(table, record)| builder.add(*table, record));
    let (document, places) = builder.finish();
    problems.append(&mut places.remarks(&document));
    let sheets = found.iter().map(|one| one.sheet.name.clone()).collect();
    Some(Ok(Reading { document, sheets, problems, is_settled: is_settled && !needs_mark, mark, needs_mark }))
}

#[derive(Default)]
struct Builder<'a> {
    settings: Option<Value>,
    buses: Vec<Value>,
    elements: Vec<Value>,
    devices: Vec<Value>,
    scenarios: Vec<Value>,
    places: Places<'a>,
}

/// The row that each part came from, and what was found on the way.
#[derive(Default)]
struct Places<'a> {
    rows: HashMap<Part, &'a Record>,
    noted: Vec<CellProblem>,
}

impl Places<'_> {
    fn remarks(mut self, plant: &Value) -> Vec<CellProblem> {
        let model = Model::read(plant);
        self.noted.extend(model.problems().map(|(part, problem)| match self.rows.get(&part) {
            Some(record) => record.problem(None, &problem.message),
            None => CellProblem { row: None, column: None, message: problem.message.clone() },
        }));
        self.noted
    }
}

fn fill(part: &mut Value, key: &str, value: impl Into<Value>) {
    if draft::get(part, key).is_null() {
        draft::set(part, key, value.into());
    }
}

impl<'a> Builder<'a> {
    fn push(&mut self, part: fn(usize) -> Part, value: Value, record: &'a Record) {
        let list = match part(0) {
            Part::Bus(_) => &mut self.buses,
            Part::Element(_) => &mut self.elements,
            Part::Device(_) => &mut self.devices,
            _ => &mut self.scenarios,
        };
        self.places.rows.insert(part(list.len()), record);
        list.push(if value.is_object() { value } else { json!({}) });
    }

    fn add(&mut self, table: Table, record: &'a Record) {
        let part = |key: &str| record.value[key].clone();
        match table {
            Table::Schedule => self.add_bus(record),
            Table::Elements => self.push(Part::Element, part("element"), record),
            Table::Devices => self.push(Part::Device, part("device"), record),
            Table::Scenarios => self.push(Part::Scenario, part("scenario"), record),
            Table::Settings if self.settings.is_some() => {
                self.places.noted.push(record.problem(None, "only the first row of settings is read."))
            }
            Table::Settings => {
                self.places.rows.insert(Part::Plant, record);
                self.settings = Some(part("plant"));
            }
        }
    }

    fn add_bus(&mut self, record: &'a Record) {
        let [mut bus, mut element, mut device] = ["bus", "element", "device"].map(|key| record.value[key].clone());
        let name = bus["id"].as_str().unwrap_or_default().to_owned();
        if !element.is_null() {
            let by_columns = [
                ("kva", ElementKind::Transformer),
                ("length_m", ElementKind::Cable),
                ("greatest_mva", ElementKind::Utility),
                ("maximum_ka", ElementKind::Utility),
            ];
            let kind = by_columns.into_iter().find(|(key, _)| !element[key].is_null()).map(|(_, kind)| kind.key());
            fill(&mut element, "kind", kind);
            let kind = element["kind"].as_str().and_then(ElementKind::from_key);
            if let (Some(size), Some(ohms)) = (element["size"].as_str(), element["resistance_ohm_km"].as_f64()) {
                let doubt = format!("{size}, or {ohms} Ω/km?");
                draft::set(&mut element, "size", doubt.into());
            }
            let is_source = kind.is_some_and(|kind| !kind.is_branch());
            fill(&mut element, "id", format!("{} to {name}", kind.map_or("Feeder", Choice::label)));
            fill(&mut element, if is_source { "bus" } else { "to" }, name.as_str());
            let is_in_doubt = bus["voltage_kv"].as_f64().is_none_or(phases::is_often_single);
            if matches!(kind, Some(ElementKind::Cable | ElementKind::Tie)) && is_in_doubt {
                let feeding = self.buses.iter().rev().find(|other| other["id"] == element["from"]);
                for key in ["voltage_kv", phases::KEY] {
                    fill(&mut bus, key, feeding.map(|other| other[key].clone()));
                }
            }
        }
        phases::ask_if_in_doubt(&mut bus);
        if !device.is_null() {
            fill(&mut device, "id", format!("Device for {name}"));
            fill(&mut device, "element", element["id"].clone());
            if device["bus"].is_null() {
                // A feeder's device is at its supply end by custom, but a main is not: no label prints until it is confirmed.
                draft::propose(
                    &mut device,
                    "bus",
                    if element["from"].is_null() { &element["bus"] } else { &element["from"] }.clone(),
                );
            }
            self.push(Part::Device, device, record);
        }
        if !element.is_null() {
            self.push(Part::Element, element, record);
        }
        self.equip(&mut bus, record);
        self.push(Part::Bus, bus, record);
    }

    /// A class fills in the dimensions that the row lacks. Unless it is a preset's full name, they wait to be confirmed.
    fn equip(&mut self, bus: &mut Value, record: &Record) {
        let class = record.value["class"].as_str().unwrap_or_default();
        if [squash(JUNCTION).as_str(), "junction", "none"].contains(&squash(class).as_str())
            && bus["location"].is_null()
        {
            return;
        }
        let (mut location, mut typical) = (bus["location"].clone(), json!({}));
        fill(&mut location, Input::Method.path(), ieee1584_2018::METHOD.id);
        let gear = GEAR.iter().find(|gear| squash(gear.name) == squash(class));
        match (gear, words::class(class, bus["voltage_kv"].as_f64()).and_then(|(_, preset)| preset)) {
            (Some(gear), _) => gear.apply(&mut typical),
            (None, Some(preset)) => {
                preset.lengths().into_iter().for_each(|(input, mm)| input.set(&mut typical, draft::number(mm)))
            }
            (None, None) if class.is_empty() => {}
            (None, None) => self
                .places
                .noted
                .push(record.problem(Some("Equipment class"), &format!("“{class}” is not a class that is known."))),
        }
        for input in [Input::Electrodes, Input::Gap, Input::WorkingDistance, Input::Height, Input::Width, Input::Depth]
        {
            if input.of(&location).is_null() && !input.of(&typical).is_null() {
                input.set(&mut location, input.of(&typical).clone());
                unconfirmed::set_mark(&mut location, input.path(), gear.is_none());
            }
        }
        draft::set(bus, "location", location);
    }

    fn finish(mut self) -> (Value, Places<'a>) {
        let mut note =
            |message: &str| self.places.noted.push(CellProblem { row: None, column: None, message: message.into() });
        let mut plant = self.settings.filter(Value::is_object).unwrap_or_else(|| {
            note("There is no sheet of settings, so the plant takes US practice and a time cap of 2 s. Check them on the one-line.");
            editing::usual_settings()
        });
        let has_scenarios = !self.scenarios.is_empty();
        for (key, list) in [
            ("buses", self.buses),
            ("elements", self.elements),
            ("devices", self.devices),
            ("scenarios", self.scenarios),
        ] {
            draft::set(&mut plant, key, list.into());
        }
        if !has_scenarios {
            note(
                "There is no sheet of scenarios, so the plant takes the utility’s whole range, with the motors and without.",
            );
            Usual::OF_A_NEW_PLANT.into_iter().for_each(|usual| usual.add_to(&mut plant));
        }
        typical::propose(&mut plant, Part::Plant, "");
        (plant, self.places)
    }
}

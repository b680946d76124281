//! Writes a plant as the sheets of a schedule.

use serde_json::{Value, json};

use super::columns::{Column, Holds, JUNCTION, OTHER_INPUTS, Table};
use crate::case::gear::Gear;
use crate::input::{Choice, Input, draft};
use crate::methods::ieee1584_2018;
use crate::network::{ElementKind, sizes};
use crate::plant::{Model, Part, Tree};
use crate::sheet::export::Rows;
use crate::sheet::read::Cell;

/// Each sheet's name, and its rows under their headings.
///
/// # Errors
/// If the plant's lists cannot be read, so that a schedule would leave them out.
pub(in crate::sheet) fn sheets(plant: &Value) -> Result<Vec<(&'static str, Rows)>, String> {
    let model = Model::read(plant);
    if let Some(flaw) = model.flaws.first().filter(|_| model.buses.is_empty()) {
        return Err(format!("The plant cannot be written as a schedule. {}", flaw.problem.message));
    }
    let tree = Tree::of(&model);
    let (mut elements_left, mut devices_left) = (vec![true; model.elements.len()], vec![true; model.devices.len()]);
    let mut schedule = Vec::new();
    for bus in 0..model.buses.len() {
        let mut record = bus_record(Part::Bus(bus).of(plant));
        let utility = || model.elements.iter().position(|one| one.is(ElementKind::Utility) && one.bus == Some(bus));
        let feed =
            tree.feeds[bus].map(|(element, _)| element).filter(|&element| model.elements[element].to == Some(bus));
        if let Some(feeder) = feed.or_else(|| tree.feeds[bus].is_none().then(utility).flatten()) {
            elements_left[feeder] = false;
            draft::set(&mut record, "element", element(Part::Element(feeder).of(plant)));
            ["element.to", "element.bus"].into_iter().for_each(|path| draft::set(&mut record, path, Value::Null));
            if let Some(&device) = model.elements[feeder].devices.iter().find(|&&own| model.devices[own].is_graded()) {
                devices_left[device] = false;
                draft::set(&mut record, "device", Part::Device(device).of(plant).clone());
                draft::set(&mut record, "device.element", Value::Null);
            }
        }
        schedule.push(record);
    }
    let left = |marks: &[bool]| (0..marks.len()).filter(|&index| marks[index]).collect::<Vec<_>>();
    let mut settings = plant.clone();
    ["buses", "elements", "devices", "scenarios"]
        .into_iter()
        .for_each(|list| draft::set(&mut settings, list, Value::Null));
    let records = [
        schedule,
        left(&elements_left)
            .into_iter()
            .map(|index| json!({"element": element(Part::Element(index).of(plant))}))
            .collect(),
        left(&devices_left).into_iter().map(|index| json!({"device": Part::Device(index).of(plant)})).collect(),
        draft::items(&plant["scenarios"]).iter().map(|scenario| json!({"scenario": scenario})).collect(),
        vec![json!({"plant": settings})],
    ];
    Ok(Table::ALL.into_iter().zip(records).map(|(table, records)| (table.name(), rows(table, records))).collect())
}

fn bus_record(bus: &Value) -> Value {
    let location = &bus["location"];
    // A class fills in the dimensions that a row lacks, so it is named only where the row has them all.
    let class = if location.is_null() { Some(JUNCTION) } else { Gear::matching(location).map(|gear| gear.name) };
    let mut record = json!({"bus": bus, "class": class});
    if *Input::Method.of(location) == ieee1584_2018::METHOD.id {
        draft::set(&mut record, "bus.location.method", Value::Null);
    }
    record
}

/// An import proposes a tolerance where the cell is empty, so none is written as 0. It doubts ohms beside a size.
fn element(element: &Value) -> Value {
    let mut element = element.clone();
    if element["size"].is_string() {
        draft::set(&mut element, "resistance_ohm_km", Value::Null);
    }
    if element["kind"] == ElementKind::Transformer.key() && element["impedance_tolerance_percent"].is_null() {
        draft::set(&mut element, "impedance_tolerance_percent", 0.into());
    }
    element
}

/// The cell for a value, if it would be read back as just that value.
fn cell(column: &Column, value: &Value) -> Option<Cell> {
    fn name(value: &Value) -> Option<&str> {
        value
            .as_str()
            .filter(|text| !text.is_empty() && text.trim() == *text && !text.contains(|c: char| c.is_control()))
    }
    let joined = |each: &dyn Fn(&Value) -> Option<String>| {
        let parts: Vec<String> = value.as_array()?.iter().map(each).collect::<Option<_>>()?;
        Some(parts.join("; ")).filter(|text| !text.is_empty())
    };
    let point = |point: &Value| match draft::items(point) {
        [amperes @ Value::Number(_), seconds @ Value::Number(_)] => Some(format!("{amperes} {seconds}")),
        _ => None,
    };
    Some(Cell::Text(match column.holds {
        Holds::Number | Holds::Voltage | Holds::Phases => {
            return value.as_f64().filter(|&number| !column.may_be_a_fraction(number)).map(Cell::Number);
        }
        Holds::Size => sizes().into_iter().find(|(key, _)| value == key)?.1.to_owned(),
        Holds::Text => name(value)?.to_owned(),
        Holds::Flag => if value.as_bool()? { "yes" } else { "no" }.to_owned(),
        Holds::Choice(options) => options().into_iter().find(|(key, _)| value == key)?.0.to_owned(),
        Holds::Names => joined(&|one| name(one).filter(|text| !text.contains(';')).map(str::to_owned))?,
        Holds::Points => joined(&point)?,
    }))
}

/// Drops what says nothing once the columns have taken theirs.
fn prune(value: &mut Value, keep_empty: bool) {
    let Some(map) = value.as_object_mut() else { return };
    map.values_mut().for_each(|inner| prune(inner, keep_empty));
    map.retain(|_, inner| !(inner.is_null() || *inner == json!([]) || (!keep_empty && *inner == json!({}))));
}

fn rows(table: Table, records: Vec<Value>) -> Rows {
    let columns = table.columns();
    let headings =
        columns.iter().map(Column::heading).chain([OTHER_INPUTS.to_owned()]).map(|text| Some(Cell::Text(text)));
    let row = |mut record: Value| {
        // A section that is switched on and still empty is an error, and has to stay one.
        let has_empty_section =
            record["device"]["settings"].as_object().is_some_and(|map| map.values().any(|one| *one == json!({})));
        let mut take = |column: &Column| {
            cell(column, draft::get(&record, column.path))
                .inspect(|_| draft::set(&mut record, column.path, Value::Null))
        };
        let mut cells: Vec<_> = columns.iter().map(&mut take).collect();
        prune(&mut record, has_empty_section);
        cells.push((record != json!({})).then(|| Cell::Text(record.to_string())));
        cells
    };
    std::iter::once(headings.collect()).chain(records.into_iter().map(row)).collect()
}

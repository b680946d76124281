//! A study as a table that `import` reads back to the same results.

use rust_xlsxwriter::{DocProperties, ExcelDateTime, Format, Workbook, XlsxError};
use serde_json::Value;

use super::headings::Role;
use super::read::Cell;
use super::schedule;
use crate::input::{Choice, Input};
use crate::quantity::units::{J_PER_CAL, Unit};
use crate::study::{Assessed, Location, Scenario, Study};

/// In place of a location's number, this marks the rows that a plant gives.
pub(super) const OF_THE_PLANT: &str = "plant";
const BUS_NOTE: &str = "Calculated from the one-line. A change to this row does not reach it.";

pub(super) type Rows = Vec<Vec<Option<Cell>>>;

const TEMPLATE: [Role; 14] = [
    Role::Name,
    Role::Voltage,
    Role::Bolted,
    Role::Electrodes,
    Role::Gap,
    Role::Distance,
    Role::Height,
    Role::Width,
    Role::Depth,
    Role::Duration,
    Role::ReducedDuration,
    Role::Scenario,
    Role::Class,
    Role::Method,
];
const FURTHER: [Role; 7] =
    [Role::Side, Role::Maintenance, Role::Device, Role::Notes, Role::Assumed, Role::Number, Role::Other];
const RESULTS: [&str; 5] = [
    "Result: energy (cal/cm²)",
    "Result: boundary (mm)",
    "Result: location energy (cal/cm²)",
    "Result: location boundary (mm)",
    "Result: warnings and errors",
];

fn heading(role: Role) -> String {
    role.unit()
        .filter(|unit| *unit != Unit::NONE)
        .map_or_else(|| role.label().to_owned(), |unit| format!("{} ({})", role.label(), unit.symbol))
}

/// The template's headings, and Annex D's two examples as rows.
pub fn template() -> String {
    let examples = "Annex D.1,4.16,15,VCB,104,914.4,1143,762,762,197,223,,,\r\nAnnex \
                    D.2,0.48,45,VCB,32,609.6,610,610,254,61.3,319,,,\r\n";
    format!("{}\r\n{examples}", TEMPLATE.map(heading).join(","))
}

/// Whatever has no column of its own, or is not fit for it, goes to the last one as JSON.
fn input_cells(location: &Location, scenario: &Scenario) -> Vec<Option<Cell>> {
    let mut rest = scenario.case.clone();
    // A class in its column would fill in any dimension that the case lacks.
    let complete = [Input::Gap, Input::WorkingDistance, Input::Height, Input::Width, Input::Depth]
        .iter()
        .all(|input| !input.of(&rest).is_null());
    let text = |text: &str| (!text.is_empty()).then(|| Cell::Text(text.to_owned()));
    let mut take = |input: Input, cell: fn(&Value) -> Option<Cell>| {
        cell(input.of(&rest)).inspect(|_| input.set(&mut rest, Value::Null))
    };
    let word: fn(&Value) -> Option<Cell> = |value| value.as_str().map(|text| Cell::Text(text.to_owned()));
    let cell = |role: Role| match role {
        Role::Name => text(&location.name),
        Role::Scenario => text(&scenario.name),
        Role::Electrodes => take(Input::Electrodes, word),
        Role::Method => take(Input::Method, word),
        Role::Class if complete => take(Input::Class, word),
        Role::Side => scenario.side.and_then(|side| text(side.label())),
        Role::Maintenance => text(if scenario.maintenance { "yes" } else { "" }),
        Role::Device => text(&scenario.device),
        Role::Notes if location.is_bus => text(BUS_NOTE),
        Role::Number if location.is_bus => text(OF_THE_PLANT),
        Role::Notes => text(&location.notes),
        Role::Assumed => text(&scenario.assumed.join(" ")),
        Role::Number => Some(Cell::Number(location.id.into())),
        _ => take(role.number_input()?, |value| value.as_f64().map(Cell::Number)),
    };
    let mut cells: Vec<_> = TEMPLATE.into_iter().chain(FURTHER).filter(|role| *role != Role::Other).map(cell).collect();
    for (section, emptied) in
        [(Input::Enclosure, serde_json::json!({})), (Input::Duration, serde_json::json!({"kind": "fixed"}))]
    {
        if *section.of(&rest) == emptied {
            section.set(&mut rest, Value::Null);
        }
    }
    cells.push((rest != serde_json::json!({})).then(|| Cell::Text(rest.to_string())));
    cells
}

fn table(study: &Study) -> Rows {
    let headings = TEMPLATE.into_iter().chain(FURTHER).map(heading).chain(RESULTS.map(str::to_owned));
    let mut rows = vec![headings.map(|heading| Some(Cell::Text(heading))).collect()];
    let figures = |energy_j_cm2: Option<f64>, boundary_mm: Option<f64>| {
        [
            energy_j_cm2.map(|energy| crate::quantity::digits::round_up(energy / J_PER_CAL, 1000.0)),
            boundary_mm.map(f64::ceil),
        ]
        .map(|value| value.map(Cell::Number))
    };
    for Assessed { location, assessment } in study.assessed() {
        for (scenario, result) in location.scenarios.iter().zip(&assessment.scenarios) {
            let (mut row, outcome) = (input_cells(&location, scenario), result.as_ref().ok());
            row.extend(figures(
                outcome.map(|outcome| outcome.energy_j_cm2),
                outcome.and_then(|outcome| outcome.boundary_mm),
            ));
            row.extend(figures(
                assessment.worst.map(|worst| worst.energy_j_cm2),
                assessment.worst.and_then(|worst| worst.boundary_mm),
            ));
            row.push(Some(Cell::Text(match result {
                _ if location.is_bus => {
                    let errors = assessment.errors.iter().map(|error| error.message.as_str());
                    errors
                        .chain(assessment.warnings.iter().map(|warning| warning.message.as_str()))
                        .collect::<Vec<_>>()
                        .join(" ")
                }
                Ok(outcome) => {
                    outcome.warnings.iter().map(|warning| warning.message.as_str()).collect::<Vec<_>>().join(" ")
                }
                Err(refusal) => refusal.to_string(),
            })));
            rows.push(row);
        }
    }
    rows
}

/// Whether a spreadsheet would take the text for a formula, or `import` would take it for guarded text.
pub(super) fn needs_guard(text: &str) -> bool {
    text.trim_start().trim_start_matches('\'').starts_with(['=', '+', '-', '@']) || text.starts_with(['\t', '\r'])
}

/// UTF-8 with a byte-order mark, which Excel needs.
pub fn export_csv(study: &Study) -> Result<Vec<u8>, String> {
    let mut writer =
        csv::WriterBuilder::new().terminator(csv::Terminator::CRLF).from_writer("\u{feff}".as_bytes().to_vec());
    let field = |cell: Option<Cell>| match cell {
        Some(Cell::Text(text)) => format!(
            "{}{}",
            if needs_guard(&text) { "'" } else { "" },
            text.replace(|c| c < '\t' || ('\u{e}'..' ').contains(&c), " ")
        ),
        other => other.as_ref().map(Cell::text).unwrap_or_default(),
    };
    for row in table(study) {
        writer.write_record(row.into_iter().map(field)).map_err(|error| error.to_string())?;
    }
    writer.into_inner().map_err(|error| error.to_string())
}

/// The results, and then the plant's schedule if there is one.
pub fn export_xlsx(study: &Study) -> Result<Vec<u8>, String> {
    let plant = study.plant().map(|plant| schedule::sheets(plant.document())).transpose()?;
    workbook(std::iter::once(("Study", table(study))).chain(plant.into_iter().flatten()))
}

/// The plant alone, as a feeder schedule.
pub fn export_schedule(study: &Study) -> Result<Vec<u8>, String> {
    workbook(schedule::sheets(study.plant().ok_or("This study has no plant.")?.document())?.into_iter())
}

fn workbook(sheets: impl Iterator<Item = (&'static str, Rows)>) -> Result<Vec<u8>, String> {
    let write = || -> Result<Vec<u8>, XlsxError> {
        let mut book = Workbook::new();
        // A fixed date, so that the same study always gives the same file.
        book.set_properties(&DocProperties::new().set_creation_datetime(&ExcelDateTime::from_ymd(2000, 1, 1)?));
        for (name, rows) in sheets {
            let last_column = rows.first().map_or(0, |headings| headings.len() - 1) as u16;
            let sheet = book.add_worksheet().set_name(name)?.set_freeze_panes(1, 1)?.set_column_range_width(
                0,
                last_column,
                16,
            )?;
            sheet.set_column_width(0, 28)?.set_row_format(0, &Format::new().set_bold().set_text_wrap())?;
            for (row, cells) in (0..).zip(rows) {
                for (column, cell) in (0..).zip(cells) {
                    match cell {
                        Some(Cell::Number(number)) => sheet.write_number(row, column, number)?,
                        Some(Cell::Text(text)) => sheet.write_string(row, column, text)?,
                        None => continue,
                    };
                }
            }
        }
        book.save_to_buffer()
    };
    write().map_err(|error| format!("The workbook could not be written: {error}. CSV has no such limit."))
}

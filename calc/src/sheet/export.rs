//! A study as a table that `import` reads back to the same results.

use rust_xlsxwriter::{DocProperties, ExcelDateTime, Format, Workbook, XlsxError};
use serde_json::Value;

use super::guard::guarded;
use super::headings::Role;
use super::read::Cell;
use super::row::THEIRS;
use super::schedule;
use crate::input::{Choice, Input};
use crate::protection::GivenStages;
use crate::quantity::digits::{plain, round_significant, round_up};
use crate::quantity::units::{J_PER_CAL, Unit};
use crate::study::{Assessed, Assessment, Opinion, Scenario, Study, Theirs};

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
pub(super) const WARNINGS_HEADING: &str = "Result: warnings and errors";
const RESULTS: [&str; 5] = [
    "Result: energy (cal/cm²)",
    "Result: boundary (mm)",
    "Result: location energy (cal/cm²)",
    "Result: location boundary (mm)",
    WARNINGS_HEADING,
];

/// These follow, in a study that has another program's figures.
const OF_THEIRS: [Role; 2] = [Role::TheirEnergy, Role::TheirBoundary];
const DIFFERENCES: [&str; 3] =
    ["Result: energy, ours against theirs (%)", "Result: boundary, ours against theirs (%)", "Result: why they differ"];

fn heading(role: Role) -> String {
    role.unit()
        .filter(|unit| *unit != Unit::NONE)
        .map(|unit| if unit == Unit::J_CM2 { Unit::CAL_CM2 } else { unit })
        .map_or_else(|| role.label().to_owned(), |unit| format!("{} ({})", role.label(), unit.symbol))
}

/// The template's headings, and Annex D's two examples as rows.
pub fn template() -> String {
    let examples = "Annex D.1,4.16,15,VCB,104,914.4,1143,762,762,197,223,,,\r\nAnnex \
                    D.2,0.48,45,VCB,32,609.6,610,610,254,61.3,319,,,\r\n";
    format!("{}\r\n{examples}", TEMPLATE.map(heading).join(","))
}

/// Whatever has no column of its own, or is not fit for it, goes to the last one as JSON.
fn input_cells(Assessed { location, assessment }: &Assessed, scenario: &Scenario) -> Vec<Option<Cell>> {
    let mut rest = scenario.case.clone();
    if location.is_bus {
        GivenStages::carry(&mut rest, &assessment.warnings);
    }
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
        Role::Class => None,
        Role::Voltage if crate::input::draft::ac_voltage_kv(Input::Voltage.of(&scenario.case)).is_some() => {
            take(Input::Voltage, word)
        }
        _ => take(role.input()?, |value| value.as_f64().map(Cell::Number)),
    };
    let mut cells: Vec<_> = TEMPLATE.into_iter().chain(FURTHER).filter(|role| *role != Role::Other).map(cell).collect();
    for (section, emptied) in
        [(Input::Enclosure, serde_json::json!({})), (Input::Duration, serde_json::json!({"kind": "fixed"}))]
    {
        if *section.of(&rest) == emptied {
            section.set(&mut rest, Value::Null);
        }
    }
    let beyond_columns =
        |theirs| Theirs { energy_j_cm2: None, at_most: false, at_least: false, boundary_mm: None, ..theirs };
    if let Some(theirs) = scenario.theirs.map(beyond_columns).filter(|rest| *rest != Theirs::default()) {
        crate::input::draft::set(&mut rest, THEIRS, serde_json::json!(theirs));
    }
    cells.push((rest != serde_json::json!({})).then(|| Cell::Text(rest.to_string())));
    cells
}

/// Rounded up, in cal/cm² and mm.
fn figures(energy_j_cm2: Option<f64>, boundary_mm: Option<f64>) -> [Option<Cell>; 2] {
    [energy_j_cm2.map(|energy| round_up(energy / J_PER_CAL, 1000.0)), boundary_mm.map(f64::ceil)]
        .map(|own| own.map(Cell::Number))
}

fn location_figures(assessment: &Assessment) -> [Option<Cell>; 2] {
    figures(assessment.worst.map(|worst| worst.energy_j_cm2), assessment.worst.and_then(|worst| worst.boundary_mm))
}

fn remarks(assessment: &Assessment) -> String {
    let errors = assessment.errors.iter().map(|error| error.message.as_str());
    errors.chain(assessment.warnings.iter().map(|warning| warning.message.as_str())).collect::<Vec<_>>().join(" ")
}

/// Their figures, and how ours stand against them.
fn their_cells(theirs: Option<Theirs>, opinion: Option<Opinion>) -> [Option<Cell>; 5] {
    let theirs = theirs.unwrap_or_default();
    let energy = theirs.energy_j_cm2.map(|j_cm2| Unit::J_CM2.convert_typed(j_cm2, Unit::CAL_CM2));
    let percent = |share: Option<f64>| {
        share.map(|share| Cell::Number(round_significant((share * 1000.0).round() / 10.0, 13) + 0.0))
    };
    [
        energy.map(|cal| {
            if theirs.sign().is_empty() {
                Cell::Number(cal)
            } else {
                Cell::Text(format!("{}{}", theirs.sign(), plain(cal)))
            }
        }),
        theirs.boundary_mm.map(Cell::Number),
        percent(opinion.and_then(|own| own.energy_difference())),
        percent(opinion.and_then(|own| own.boundary_difference())),
        opinion.filter(Opinion::differs).map(|own| Cell::Text(own.explanation())),
    ]
}

fn heading_row(headings: impl IntoIterator<Item = String>) -> Vec<Option<Cell>> {
    headings.into_iter().map(|heading| Some(Cell::Text(heading))).collect()
}

fn table(study: &Study) -> Rows {
    let has_theirs = study.scenarios().any(|scenario| scenario.theirs.is_some());
    let of_theirs = OF_THEIRS.map(heading).into_iter().chain(DIFFERENCES.map(str::to_owned)).filter(|_| has_theirs);
    let headings = TEMPLATE.into_iter().chain(FURTHER).map(heading).chain(RESULTS.map(str::to_owned)).chain(of_theirs);
    let mut rows = vec![heading_row(headings)];
    for assessed in study.assessed() {
        let Assessed { location, assessment } = &assessed;
        for (index, (scenario, result)) in location.scenarios.iter().zip(&assessment.scenarios).enumerate() {
            let (mut row, outcome) = (input_cells(&assessed, scenario), result.as_ref().ok());
            row.extend(figures(outcome.map(|own| own.energy_j_cm2), outcome.and_then(|own| own.boundary_mm)));
            row.extend(location_figures(assessment));
            row.push(Some(Cell::Text(match result {
                _ if location.is_bus => remarks(assessment),
                Ok(outcome) => {
                    let doubts = scenario.doubts(outcome);
                    doubts.iter().chain(&outcome.warnings).map(|own| own.message.as_str()).collect::<Vec<_>>().join(" ")
                }
                Err(refusal) => refusal.to_string(),
            })));
            if has_theirs {
                row.extend(their_cells(scenario.theirs, assessed.opinion(index)));
            }
            rows.push(row);
        }
    }
    rows
}

/// A line for each location, with no inputs. Their figures are the greatest of each over its scenarios.
///
/// # Errors
/// If the text cannot be written.
pub fn results_csv(all: &[Assessed]) -> Result<Vec<u8>, String> {
    let headings = ["Name", "Energy (cal/cm²)", "Boundary (mm)", "Scenario"].map(str::to_owned).into_iter();
    let headings = headings.chain(OF_THEIRS.map(heading)).chain(["Warnings and errors".to_owned()]);
    let row = |Assessed { location, assessment }: &Assessed| {
        let greatest = |of: fn(Theirs) -> Option<f64>| {
            location.scenarios.iter().filter_map(|own| of(own.theirs?)).reduce(f64::max)
        };
        let scenario = assessment.worst.map(|worst| Cell::Text(location.scenarios[worst.energy_scenario].title()));
        let mut row = vec![Some(Cell::Text(location.name.clone()))];
        row.extend(location_figures(assessment).into_iter().chain([scenario]));
        row.extend(figures(greatest(|theirs| theirs.energy_j_cm2), greatest(|theirs| theirs.boundary_mm)));
        row.push(Some(Cell::Text(remarks(assessment))));
        row
    };
    csv_of(std::iter::once(heading_row(headings)).chain(all.iter().map(row)).collect(), "")
}

/// UTF-8 with a byte-order mark, which Excel needs.
pub fn export_csv(study: &Study) -> Result<Vec<u8>, String> {
    csv_of(table(study), "\u{feff}")
}

/// Any table of text, guarded as a study's is.
pub fn texts_csv(rows: Vec<Vec<String>>) -> Result<Vec<u8>, String> {
    csv_of(
        rows.into_iter().map(|row| row.into_iter().map(|text| Some(Cell::Text(text))).collect()).collect(),
        "\u{feff}",
    )
}

fn csv_of(rows: Rows, opening: &str) -> Result<Vec<u8>, String> {
    let mut writer =
        csv::WriterBuilder::new().terminator(csv::Terminator::CRLF).from_writer(opening.as_bytes().to_vec());
    let field = |cell: Option<Cell>| match cell {
        Some(Cell::Text(text)) => guarded(&text.replace(|c| c < '\t' || ('\u{e}'..' ').contains(&c), " ")),
        other => other.as_ref().map(Cell::text).unwrap_or_default(),
    };
    for row in rows {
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
                        Some(cell) => sheet.write_string(row, column, cell.text())?,
                        None => continue,
                    };
                }
            }
        }
        book.save_to_buffer()
    };
    write().map_err(|error| format!("The workbook could not be written: {error}. CSV has no such limit."))
}

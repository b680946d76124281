//! Reads one sheet of a schedule into records. A cell that cannot be read stays in its record as text, for repair.

use serde_json::{Value, json};

use super::columns::{Column, Holds, OTHER_INPUTS, Table};
use crate::input::draft;
use crate::network::{is_metric, sizes};
use crate::plant::typical::voltage_from_typed;
use crate::quantity::digits::significant;
use crate::quantity::typed::{self, Mark, Unreadable, unit_named};
use crate::quantity::units::{Dimension, Unit};
use crate::sheet::CellProblem;
use crate::sheet::headings::{Role, recognise, squash};
use crate::sheet::read::{Cell, HEADING_ROWS, Row, Sheet};
use crate::sheet::row::as_unread;
use crate::sheet::words::{is_single_phase, yes_or_no};

/// Other words for a column's name, squashed.
const ALIASES: [(&str, &str); 13] = [
    ("bus", "name"),
    ("busname", "name"),
    ("panel", "name"),
    ("phase", "phases"),
    ("class", "equipmentclass"),
    ("equipmenttype", "equipmentclass"),
    ("cablelength", "length"),
    ("cablesize", "size"),
    ("conductorsize", "size"),
    ("conductorsperphase", "perphase"),
    ("sets", "perphase"),
    ("transformerrating", "rating"),
    ("transformerimpedance", "impedance"),
];

/// What a heading stands for.
#[derive(Clone, Copy)]
enum Meaning {
    /// With the unit that the heading gives, if its numbers have one.
    Column(Column, Option<Unit>),
    OtherInputs,
    Remarks,
}

fn meaning(columns: &[Column], heading: &str) -> Option<Meaning> {
    let (name, bracketed) = heading
        .rsplit_once(['(', '['])
        .map_or((heading, ""), |(name, rest)| (name, rest.trim_end_matches([')', ']', ' '])));
    let name = squash(name);
    let name = ALIASES.iter().find(|(alias, _)| *alias == name).map_or(name.as_str(), |(_, own)| own);
    if name == squash(OTHER_INPUTS) {
        return Some(Meaning::OtherInputs);
    }
    if ["note", "remark", "comment", "description"].iter().any(|word| name.starts_with(word)) {
        return Some(Meaning::Remarks);
    }
    let named: Vec<&Column> = columns.iter().filter(|column| squash(column.name) == name).collect();
    named.iter().find_map(|&&column| {
        let kept = column.unit();
        let unit = match (kept.dimension, bracketed.trim()) {
            (Dimension::Other, "") if kept == Unit::NONE || kept == Unit::PERCENT => Some(kept),
            // Each cell then has to give its own.
            (_, "") if named.len() == 1 => None,
            (Dimension::Other, unit) => Some(unit.eq_ignore_ascii_case(kept.symbol).then_some(kept)?),
            (dimension, unit) => Some(unit_named(unit).filter(|unit| unit.dimension == dimension)?),
        };
        Some(Meaning::Column(column, unit))
    })
}

/// One of the schedule's tables, as a sheet has it.
pub(super) struct Found<'a> {
    pub table: Table,
    pub sheet: &'a Sheet,
    pub header: &'a Row,
    pub rows: &'a [Row],
    meanings: Vec<(usize, Option<Meaning>)>,
}

/// A row, with what is wrong with its cells.
pub(super) struct Record {
    pub value: Value,
    /// The sheet's name, and the row's number.
    pub place: (String, usize),
}

impl Record {
    pub fn problem(&self, column: Option<&str>, cause: &str) -> CellProblem {
        problem(&self.place.0, self.place.1, column, cause)
    }
}

fn problem(sheet: &str, row: usize, column: Option<&str>, cause: &str) -> CellProblem {
    let opening = if sheet.is_empty() { "Row".to_owned() } else { format!("{sheet}, row") };
    let heading = column.map(|heading| format!(" ({heading})")).unwrap_or_default();
    CellProblem {
        row: Some(row),
        column: column.map(str::to_owned),
        message: format!("{opening} {row}{heading}: {cause}"),
    }
}

impl<'a> Found<'a> {
    pub fn in_sheet(sheet: &'a Sheet) -> Option<Self> {
        let has =
            |row: &Row, table: Table| row.cells.iter().any(|(_, cell)| squash(&cell.text()) == squash(table.sign()));
        let signs = |(position, row): (usize, &Row)| {
            Some((position, Table::ALL.into_iter().find(|&table| row.cells.len() > 1 && has(row, table))?))
        };
        let (position, table) = sheet.rows.iter().take(HEADING_ROWS).enumerate().find_map(signs)?;
        let ((header, rows), columns) = (sheet.rows[position..].split_first()?, table.columns());
        let meanings: Vec<_> =
            header.cells.iter().map(|(index, cell)| (*index, meaning(&columns, &cell.text()))).collect();
        // A table of locations may say where each is fed from, too. It is told by its fault currents, or its energies.
        let is_a_current = |((_, cell), (_, meaning)): (&(usize, Cell), &(usize, Option<Meaning>))| {
            meaning.is_none()
                && recognise(&cell.text()).is_some_and(|own| matches!(own.role, Role::Bolted | Role::TheirEnergy))
        };
        let is_a_nameplate = |(_, meaning): &(usize, Option<Meaning>)| matches!(meaning, Some(Meaning::Column(column, _)) if !column.path.starts_with("bus.") && !["element.from", "class"].contains(&column.path));
        let fits = !header.cells.iter().zip(&meanings).any(is_a_current) && meanings.iter().any(is_a_nameplate);
        fits.then_some(Self { table, sheet, header, rows, meanings })
    }

    fn heading(&self, index: usize) -> Option<String> {
        self.header.cell(index).map(Cell::text)
    }

    fn meaning_at(&self, index: usize) -> Option<Meaning> {
        self.meanings.iter().find(|(own, _)| *own == index)?.1
    }

    /// The columns that stand in the way: any could hold something that bears on a result.
    pub fn questions(&self) -> Vec<CellProblem> {
        let path = |meaning: Option<Meaning>| {
            if let Some(Meaning::Column(column, _)) = meaning { Some(column.path) } else { None }
        };
        let mut used: Vec<usize> = self.rows.iter().flat_map(|row| &row.cells).map(|(index, _)| *index).collect();
        used.sort_unstable();
        used.dedup();
        let question = |&index: &usize| {
            let cause = match self.meaning_at(index) {
                None if self.heading(index).is_none() => {
                    "there are cells with no heading, so some may be in the wrong column."
                }
                None => {
                    "a schedule has no such column, or not in that unit. Name it as the template does, or begin its heading with “Notes”."
                }
                own if path(own).is_some()
                    && used.iter().any(|&other| other < index && path(self.meaning_at(other)) == path(own)) =>
                {
                    "an earlier column holds the same thing. Keep one of the two."
                }
                Some(_) => return None,
            };
            Some(problem(&self.sheet.name, self.header.number, self.heading(index).as_deref(), cause))
        };
        used.iter().filter_map(question).collect()
    }

    /// Its numbers that are written as text.
    pub fn figures(&self) -> impl Iterator<Item = &str> {
        self.rows.iter().flat_map(|row| &row.cells).filter_map(|(index, cell)| match (self.meaning_at(*index)?, cell) {
            (Meaning::Column(Column { holds: Holds::Number | Holds::Voltage, .. }, _), Cell::Text(text)) => {
                Some(text.as_str())
            }
            _ => None,
        })
    }

    /// Sets `needs_mark` if a number could be read in two ways.
    pub fn records(&self, mark: Option<Mark>, needs_mark: &mut bool) -> Vec<Record> {
        let record = |row: &Row| {
            let other =
                row.cells.iter().find(|(index, _)| matches!(self.meaning_at(*index), Some(Meaning::OtherInputs)));
            let mut value = match other.map(|(_, cell)| (serde_json::from_str::<Value>(&cell.text()), cell)) {
                Some((Ok(object @ Value::Object(_)), _)) => object,
                // As an unknown field, it keeps the plant from giving a result.
                Some((_, cell)) => {
                    json!({self.table.columns()[0].path.split('.').next().unwrap_or_default(): {"unread_cells": cell.text()}})
                }
                None => json!({}),
            };
            for (index, cell) in &row.cells {
                if let Some(Meaning::Column(column, unit)) = self.meaning_at(*index) {
                    draft::set(&mut value, column.path, read_cell(cell, column, unit, mark, needs_mark));
                }
            }
            Record { value, place: (self.sheet.name.clone(), row.number) }
        };
        self.rows
            .iter()
            .filter(|row| row.cells != self.header.cells)
            .map(record)
            .filter(|record| record.value != json!({}))
            .collect()
    }
}

/// A size's key. A bare 6 or 300 could be metric too, and so is not one.
fn size_named(text: &str) -> String {
    let plain =
        |words: &str| words.to_lowercase().replace(',', ".").replace('²', "2").replace("mcm", "kcmil").replace(' ', "");
    let name = plain(
        &text.trim().strip_prefix('#').map_or_else(|| text.to_owned(), |gauge| gauge.replace("AWG", "") + " AWG"),
    );
    match sizes().into_iter().find(|(key, label)| plain(key) == name || plain(label) == name) {
        Some((key, label)) if plain(label) != name && is_metric(&format!("{key} mm²")) => {
            format!("{label} or {key} mm²?")
        }
        Some((key, _)) => key.to_owned(),
        None => text.to_owned(),
    }
}

fn read_cell(cell: &Cell, column: Column, unit: Option<Unit>, mark: Option<Mark>, needs_mark: &mut bool) -> Value {
    let text = cell.text();
    let parts = || text.split([';', '\n']).map(str::trim).filter(|part| !part.is_empty());
    match column.holds {
        Holds::Text => cell.shown().into(),
        Holds::Flag => yes_or_no(&text).map_or_else(|| text.into(), Value::from),
        Holds::Names if cell.as_text().is_none() => [cell.shown()].into(),
        Holds::Names => parts().collect(),
        Holds::Phases => {
            is_single_phase(&text).map_or_else(|| text.into(), |is_single| if is_single { 1 } else { 3 }.into())
        }
        Holds::Voltage if text.contains('/') => voltage_from_typed(&text, Mark::Point),
        Holds::Number | Holds::Voltage => match cell.number(unit, column.unit(), mark) {
            Ok(number) if column.may_be_a_fraction(number) && !text.contains('%') => {
                format!("{text} or {}?", significant(number * 100.0, 6)).into()
            }
            Ok(number) => draft::number(number),
            Err(why) => {
                *needs_mark |= matches!(why, Unreadable::Ambiguous(_));
                as_unread(text, unit, &why).into()
            }
        },
        Holds::Choice(options) => {
            let name = squash(&text).replace("aluminum", "aluminium");
            let is_named = |(key, label): &(&str, &str)| {
                [*key, label].into_iter().chain(label.split(" or ")).any(|words| squash(words) == name)
            };
            options().iter().find(|option| is_named(option)).map_or(text.as_str(), |(key, _)| key).into()
        }
        Holds::Size => size_named(&text).into(),
        Holds::Points => match typed::points(&parts().collect::<Vec<_>>().join("\n"), Mark::Point) {
            Ok(points) => points.into_iter().map(|point| Value::from(point.map(draft::number).to_vec())).collect(),
            Err(_) => parts().collect::<Vec<_>>().join("\n").into(),
        },
    }
}

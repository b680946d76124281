//! Gathers rows into locations: those of one name, and those that go on from the row above.

use std::borrow::Cow;
use std::collections::HashMap;
use std::sync::Arc;

use unicode_normalization::UnicodeNormalization;

use super::columns::of_role;
use super::headings::{Role, recognise, speaks_of_dc, words_of};
use super::lines::{Line, is_ditto};
use super::read::{Cell, Row};
use super::remarks::{CellProblem, Place, Remarks};
use super::row::{Reading, RowReader};
use super::table::Table;
use crate::input::Input;
use crate::study::{Location, Scenario};

/// A row with no name takes these from the row above, where it has none. A current or a time is always its own.
const OF_THE_EQUIPMENT: [Role; 12] = [
    Role::Voltage,
    Role::System,
    Role::Phases,
    Role::Electrodes,
    Role::Class,
    Role::Gap,
    Role::Distance,
    Role::Height,
    Role::Width,
    Role::Depth,
    Role::Method,
    Role::Grounded,
];
/// A limit, because each row's notes are compared with those before.
const LONGEST_NOTES: usize = 100_000;

/// What each of several sheets is.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Sheets {
    One,
    /// Another part of the site, so that a name on two of them is two locations.
    Parts,
    Scenarios,
}

/// Names that differ only in case, in spacing or in how an accent is stored are one name.
fn name_key(name: &str) -> String {
    name.nfkc().flat_map(char::to_lowercase).collect::<String>().split_whitespace().collect::<Vec<_>>().join(" ")
}

/// What a row takes from those before it on its sheet.
#[derive(Default)]
struct Above<'a> {
    row: Option<Cow<'a, Row>>,
    location: Option<usize>,
    /// The last title that spoke of DC, until one speaks of AC.
    dc_title: String,
    /// The name that the last title gives to nameless rows under it.
    title_name: Option<(Place<'a>, String)>,
}

pub(super) struct Gatherer<'a> {
    reading: &'a Reading<'a>,
    sheets: Sheets,
    locations: Vec<Location>,
    by_name: HashMap<(String, Option<String>), usize>,
    /// Each location's cell that tells AC from DC, which holds for all its rows.
    systems: HashMap<usize, Cell>,
    pub remarks: Remarks<'a>,
    pub needs_mark: bool,
}

impl<'a> Gatherer<'a> {
    pub fn new(reading: &'a Reading<'a>, sheets: Sheets) -> Self {
        let (by_name, systems, remarks) = Default::default();
        Self { reading, sheets, locations: Vec::new(), by_name, systems, remarks, needs_mark: false }
    }

    fn index(&self, role: Role) -> Option<usize> {
        of_role(self.reading.columns, role).map(|column| column.index)
    }

    fn cell<'r>(&self, row: &'r Row, role: Role) -> Option<&'r Cell> {
        row.cell(self.index(role)?)
    }

    /// `each_row` is told of every one, for the progress bar.
    pub fn add_table(&mut self, table: &'a Table, lines: &[(Line, &'a Row)], each_row: &mut dyn FnMut()) {
        let sheet = (self.sheets != Sheets::One).then_some(table.sheet.name.as_str());
        let place = |row: &Row| Place { sheet, row: row.number };
        let numeric = |row: &&Row| {
            let columns = self.reading.columns.iter().filter(|column| column.role.unit().is_some());
            columns.filter(|column| row.cell(column.index).is_some_and(Cell::is_figure)).count() >= 3
        };
        if let Some(row) = table.above.iter().find(numeric) {
            let cause = "it has figures above the headings, where nothing is read. Move them under the headings.";
            self.remarks.problems.push(CellProblem::at(place(row), None, cause));
        }
        let groups = &table.header[..table.header.len() - 1];
        let titles: Vec<&str> =
            (table.above.iter().chain(groups).flat_map(|row| &row.cells).filter_map(|(_, cell)| cell.as_text()))
                .chain([table.sheet.name.as_str()])
                .filter(|text| speaks_of_dc(text) && recognise(text).is_none())
                .collect();
        let mut above = Above::default();
        for &(line, row) in lines {
            each_row();
            if table.sheet.hidden_rows.binary_search(&row.number).is_ok() {
                self.remarks.notice(place(row), "hidden in the sheet, and read like any other.");
            }
            match line {
                Line::HeadingsAgain => {}
                Line::Total => self.remarks.notice(place(row), "taken for a total, and not read."),
                Line::Title => {
                    self.pass_title(&mut above);
                    let title = row.cells[0].1.shown();
                    if speaks_of_dc(&title) || words_of(&title).contains(&"ac".into()) {
                        above.dc_title.clone_from(&title);
                    }
                    match self.cell(row, Role::Name) {
                        Some(_) => above.title_name = Some((place(row), title)),
                        None => self.remarks.notice(place(row), TITLE),
                    }
                }
                Line::Scenario => self.add_row(table, row, place(row), &titles, &mut above),
            }
        }
        self.pass_title(&mut above);
    }

    /// A name that stands alone, with no nameless row under it, was a title after all.
    fn pass_title(&mut self, above: &mut Above<'a>) {
        if let Some((place, _)) = above.title_name.take() {
            self.remarks.notice(place, TITLE);
        }
    }

    fn without_dittos(&mut self, row: &'a Row, place: Place<'a>, above: &Above) -> Cow<'a, Row> {
        let mut filled = Cow::Borrowed(row);
        for (column, _) in row.cells.iter().filter(|(_, cell)| is_ditto(cell) && !self.reading.is_an_export) {
            if let Some(cell) = above.row.as_ref().and_then(|above| above.cell(*column)) {
                filled.to_mut().set(*column, cell.clone());
                self.remarks.notice(place, "a ditto mark was read as the cell above it.");
            }
        }
        filled
    }

    fn location_named(&mut self, name: String, number: Option<String>, place: Place<'a>) -> usize {
        let name = match (self.sheets, place.sheet) {
            (Sheets::Parts, Some(sheet)) => format!("{sheet}: {name}"),
            _ => name,
        };
        let index = *self.by_name.entry((name_key(&name), number)).or_insert(self.locations.len());
        match self.locations.get(index) {
            Some(first) if first.name != name => self.remarks.notice(
                place,
                "the name differs from an earlier one only in case, spacing or how an accent is stored, so they are one \
                 location.",
            ),
            Some(_) => {}
            None => self.locations.push(Location { name, ..Location::default() }),
        }
        index
    }

    /// The row's location, and whether it is there only for following the row above.
    fn location_of(&mut self, row: &Row, place: Place<'a>, above: &mut Above<'a>) -> (usize, bool) {
        let name = self.cell(row, Role::Name);
        let number = self.cell(row, Role::Number).map(Cell::text);
        let could_continue = self.index(Role::Name).is_some() || self.cell(row, Role::Scenario).is_some();
        let name = match (name, above.location) {
            (Some(cell), _) if !cell.is_broken() || self.reading.is_an_export => cell.shown(),
            (None, _) if above.title_name.is_some() => {
                above.title_name.take().map(|(_, name)| name).unwrap_or_default()
            }
            (None, Some(last)) if number.is_none() && could_continue => {
                self.remarks.notice(place, "no name, so read as one more scenario of the location above.");
                return (last, true);
            }
            _ => format!("Row {}", row.number),
        };
        self.pass_title(above);
        (self.location_named(name, number, place), false)
    }

    fn add_row(&mut self, table: &Table, row: &'a Row, place: Place<'a>, titles: &[&str], above: &mut Above<'a>) {
        let mut row = self.without_dittos(row, place, above);
        let (index, continues) = self.location_of(&row, place, above);
        let mut inherited = Vec::new();
        for (role, column) in
            OF_THE_EQUIPMENT.into_iter().filter(|_| continues).filter_map(|role| Some((role, self.index(role)?)))
        {
            if let Some(cell) =
                above.row.as_ref().and_then(|above| above.cell(column)).filter(|_| row.cell(column).is_none())
            {
                row.to_mut().set(column, cell.clone());
                inherited.push(role);
            }
        }
        if let Some(column) = self.index(Role::System) {
            match (row.cell(column), self.systems.get(&index)) {
                (Some(cell), _) => _ = self.systems.insert(index, cell.clone()),
                (None, Some(cell)) => row.to_mut().set(column, cell.clone()),
                (None, None) => {}
            }
        }
        let has_broken_name =
            self.cell(&row, Role::Name).filter(|cell| cell.is_broken() && !self.reading.is_an_export).map(Cell::text);
        let changes_voltage = continues && {
            let [own, last] =
                [Some(&*row), above.row.as_deref()].map(|row| self.cell(row?, Role::Voltage).map(Cell::text));
            last.is_some() && own != last
        };
        let note = self.cell(&row, Role::Notes).map(Cell::shown);

        let nearby = [&[self.locations[index].name.as_str(), above.dc_title.as_str()], titles].concat();
        let mut reader = RowReader::new(self.reading, &row, place, &mut self.remarks);
        reader.is_shifted = table.sheet.delimiter.is_some() && row.cells.iter().any(|cell| cell.0 >= table.fields());
        reader.read(&nearby);
        inherited.into_iter().for_each(|role| reader.assume(role));
        if let Some(text) = has_broken_name {
            reader.unread(
                Role::Name,
                &format!("“{text}” is no name, so it is not known which location this belongs to."),
            );
        }
        if changes_voltage {
            reader.unread(Role::Name, "it has no name, and its voltage is not that of the location above. Name it.");
        }
        if reader.is_shifted {
            reader.unread(Role::Ignored, "there are more cells than headings, so some may be in the wrong column.");
        }
        self.needs_mark |= reader.needs_mark;
        let scenario = reader.finish();
        self.add_scenario(index, scenario, note, place);
        (above.row, above.location) = (Some(row), Some(index));
    }

    fn add_scenario(&mut self, index: usize, mut scenario: Scenario, note: Option<String>, place: Place) {
        let location = &mut self.locations[index];
        match (self.sheets, place.sheet) {
            (Sheets::Scenarios, Some(sheet)) if scenario.name.is_empty() => scenario.name = sheet.to_owned(),
            (Sheets::Scenarios, Some(sheet)) => scenario.name = format!("{sheet}: {}", scenario.name),
            _ if scenario.name.is_empty() && !location.scenarios.is_empty() && !self.reading.is_an_export => {
                scenario.name = format!("Row {}", place.row);
            }
            _ => {}
        }
        scenario.assumed.retain(|path| Input::at(path).is_none_or(|input| !input.of(&scenario.case).is_null()));
        location.scenarios.push(scenario);
        if let Some(note) = note.filter(|note| location.notes.len() < LONGEST_NOTES && !location.notes.contains(note)) {
            location.notes.extend([if location.notes.is_empty() { "" } else { "\n" }, &note]);
        }
    }

    pub fn take_locations(&mut self) -> Vec<Arc<Location>> {
        // An older export has the device among the notes.
        self.locations.iter_mut().for_each(Location::take_device_from_notes);
        self.locations.drain(..).map(Arc::new).collect()
    }
}

const TITLE: &str = "words alone, with no figures, so taken for a title or a footnote and not read.";

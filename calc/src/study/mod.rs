//! A study: a plant, and locations that are each entered under one or more scenarios; and its saved form.

mod buses;
mod label_settings;
pub mod nameplate;
mod report;
mod results;
mod revision;
pub mod sample;
mod second_opinion;
mod theirs;

use std::collections::{BTreeMap, HashSet};
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use serde_json::Value;

pub use buses::{bus_of_label, case_with_warnings};
pub use label_settings::{Printed, Settings, Units};
pub use report::{ChosenRemedy, Report};
pub use results::{Assessed, Assessment, Worst};
pub use revision::{Changes, Revision};

pub use second_opinion::{FLAGGED_ABOVE, Opinion};
pub use theirs::Theirs;
#[cfg(feature = "sheet")]
pub(crate) use theirs::{THEIR_BOUNDARY, THEIR_ENERGY};

use crate::case::Inputs;
use crate::case::calculate::evaluate;
use crate::case::outcome::{Outcome, Refusal};
use crate::plant::{Model, Plant};
use crate::protection::GivenStages;

const FORMAT: &str = "arcstep-study";
/// A study that holds nothing newer is still written as version 1, so that an older copy of ArcStep can open it.
const VERSION: u64 = 2;
pub const LARGEST_FILE_BYTES: usize = 25_000_000;
pub const MOST_ROWS: usize = 50_000;
/// Before a scenario had a field for it, a line of the location's notes that started so named its device.
const DEVICE_NOTE: &str = "Protective device: ";

/// Locations are shared, so that a copy of a study, for undo, costs little.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Study {
    format: String,
    version: u64,
    pub site: String,
    pub author: String,
    /// YYYY-MM-DD, or empty.
    pub assessment_date: String,
    pub assumptions: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    plant: Option<Arc<Plant>>,
    pub locations: Vec<Arc<Location>>,
    pub labels: Settings,
    #[serde(skip_serializing_if = "Report::is_blank")]
    pub report: Report,
    /// What each label said when it was last printed.
    pub printed: Arc<BTreeMap<String, Printed>>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Location {
    /// Stays the same when the location is renamed or moved.
    pub id: u32,
    pub name: String,
    pub notes: String,
    pub scenarios: Vec<Scenario>,
    /// Whether it stands for a bus of the plant, and so is calculated and never stored.
    #[serde(skip)]
    pub is_bus: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Scenario {
    pub name: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub side: Option<Side>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub maintenance: bool,
    /// What clears the fault in a case with typed times, or the switches of a bus's maintenance mode. Labels print it.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub device: String,
    /// The paths of the fields that were filled in for the user.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub assumed: Vec<String>,
    /// What another program gave, in the table that this came from.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub theirs: Option<Theirs>,
    pub case: Value,
}

/// The side of the location's own protective device that the fault is on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Side {
    Line,
    Load,
}

impl Side {
    pub fn label(self) -> &'static str {
        if self == Self::Line { "line side" } else { "load side" }
    }
}

impl Location {
    /// That of its label, among the printed ones.
    pub fn key(&self) -> String {
        if self.is_bus { buses::key_of(&self.name) } else { self.id.to_string() }
    }
    /// Moves a device that is named in the notes to its own field. With several scenarios the notes do not say whose it
    /// is, and no label ever printed it, so there it stays a note.
    pub(crate) fn take_device_from_notes(&mut self) {
        let [only] = &mut self.scenarios[..] else { return };
        let mut lines: Vec<&str> = self.notes.lines().collect();
        if let Some(index) =
            lines.iter().position(|line| line.starts_with(DEVICE_NOTE)).filter(|_| only.device.is_empty())
        {
            only.device = lines.remove(index)[DEVICE_NOTE.len()..].to_owned();
            self.notes = lines.join("\n");
        }
    }
}

impl Scenario {
    pub fn new(name: &str, case: Value) -> Self {
        Self { name: name.to_owned(), case, ..Self::default() }
    }

    pub fn title(&self) -> String {
        let name = if self.name.is_empty() { "Normal" } else { &self.name };
        self.side.map_or_else(|| name.to_owned(), |side| format!("{name}, {}", side.label()))
    }

    /// Whether its result is the imported one, with nothing calculated.
    pub fn is_finished(&self) -> bool {
        self.theirs.is_some_and(|theirs| theirs.finished)
    }

    /// Whether its case is an arc that a plant's study found.
    pub(crate) fn is_of_a_plant(&self) -> bool {
        GivenStages::are_in(&self.case)
    }

    /// # Errors
    /// As [`crate::calculate`].
    pub fn result(&self) -> Result<Outcome, Refusal> {
        match self.theirs.filter(|theirs| theirs.finished) {
            Some(theirs) => theirs.as_result(&self.case),
            None => evaluate(&Inputs::read(&self.case)),
        }
    }

    pub fn is_assumed(&self, input: crate::input::Input) -> bool {
        self.assumed.iter().any(|path| path == input.path())
    }

    /// Says which values were filled in for the user, if any were.
    pub fn assumptions(&self) -> Option<String> {
        let labels: Vec<String> = self.assumed.iter().map(|path| crate::input::Field::at(path).in_sentence()).collect();
        (!labels.is_empty()).then(|| format!("Assumed, not given: {}.", labels.join(", ")))
    }

    /// Takes a changed case. A value that the user has changed is no longer an assumption.
    pub fn replace_case(&mut self, case: Value) {
        use crate::input::draft::get;
        self.assumed.retain(|path| get(&self.case, path) == get(&case, path));
        self.case = case;
    }
}

impl Default for Study {
    fn default() -> Self {
        Self {
            format: FORMAT.into(),
            version: 1,
            plant: None,
            site: String::new(),
            author: String::new(),
            assessment_date: String::new(),
            assumptions: String::new(),
            locations: Vec::new(),
            labels: Settings::default(),
            report: Report::default(),
            printed: Arc::default(),
        }
    }
}

/// Whether a file that starts so is a saved study, and not a table.
pub fn is_a_study_file(start: &[u8]) -> bool {
    let start = start.strip_prefix("\u{feff}".as_bytes()).unwrap_or(start).trim_ascii_start();
    start.starts_with(b"{") && !start.starts_with(b"{\\rtf")
}

impl Study {
    /// # Errors
    /// As [`Self::from_json`].
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, String> {
        Self::from_json(
            std::str::from_utf8(bytes).map_err(|_| "This study file is not UTF-8 text, as ArcStep saves it.")?,
        )
    }

    /// # Errors
    /// If the text is not a study, or is from a newer version. Nothing is ever read in part.
    pub fn from_json(text: &str) -> Result<Self, String> {
        #[derive(Deserialize)]
        struct Head {
            format: Option<String>,
            version: Option<u64>,
            locations: Option<serde::de::IgnoredAny>,
            plant: Option<serde::de::IgnoredAny>,
        }
        let text = text.trim_start_matches('\u{feff}');
        let damaged = |error: serde_json::Error| format!("This is not a whole ArcStep study: {error}.");
        let head: Head = serde_json::from_str(text).map_err(damaged)?;
        if head.format.is_some_and(|format| format != FORMAT) {
            return Err("This is not an ArcStep study.".into());
        }
        if let Some(version) = head.version.filter(|&version| version > VERSION) {
            return Err(format!(
                "This study is from a newer ArcStep (format {version}; this one reads {VERSION}). Update to open it. \
                 It has not been changed."
            ));
        }
        head.locations.or(head.plant).ok_or("This is not an ArcStep study: it has no locations.")?;
        let mut study: Self = serde_json::from_str(text).map_err(damaged)?;
        if study.locations.iter().map(|location| location.scenarios.len().max(1)).sum::<usize>() > MOST_ROWS {
            return Err(too_many_rows());
        }
        study.locations.iter_mut().for_each(|location| Arc::make_mut(location).take_device_from_notes());
        study.number_locations();
        study.settle_version();
        Ok(study)
    }

    pub fn plant(&self) -> Option<&Arc<Plant>> {
        self.plant.as_ref()
    }

    pub fn set_plant(&mut self, plant: Option<Arc<Plant>>) {
        self.plant = plant;
        self.settle_version();
    }

    pub(crate) fn settle_version(&mut self) {
        let is_newer = self.plant.is_some()
            || !self.labels.fit_version_1()
            || !self.report.is_blank()
            || self.scenarios().any(|scenario| scenario.theirs.is_some());
        self.version = if is_newer { VERSION } else { 1 };
    }

    /// Those of the locations, without the plant's.
    pub fn scenarios(&self) -> impl Iterator<Item = &Scenario> {
        self.locations.iter().flat_map(|location| &location.scenarios)
    }

    /// Whether any scenario has another program's figures beside ours.
    pub fn has_second_opinion(&self) -> bool {
        let is_beside = |theirs: Theirs| !theirs.finished && theirs.energy_j_cm2.or(theirs.boundary_mm).is_some();
        self.scenarios().any(|scenario| scenario.theirs.is_some_and(is_beside))
    }

    /// The plant's document, to edit.
    pub fn plant_mut(&mut self) -> Option<&mut Value> {
        self.plant.as_mut().map(|plant| Arc::make_mut(plant).document_mut())
    }

    pub fn is_empty(&self) -> bool {
        self.plant.is_none() && self.locations.is_empty()
    }

    /// The plant's buses, and then the locations.
    pub fn assessed(&self) -> impl Iterator<Item = Assessed> {
        let buses = self.plant.iter().flat_map(|plant| {
            Assessed::of_buses(plant.document(), &Model::read(plant.document()), plant.results(&|_| ()))
        });
        buses.chain(self.locations.iter().map(Assessed::of))
    }

    pub fn to_json(&self) -> String {
        let mut study = self.clone();
        study.settle_version();
        serde_json::to_string(&study).unwrap_or_default()
    }

    pub fn title(&self) -> &str {
        if self.site.trim().is_empty() { "Untitled study" } else { &self.site }
    }

    /// Gives each location that lacks an id of its own the lowest that no location or printed label has.
    pub fn number_locations(&mut self) {
        let printed = self.printed.keys().filter_map(|key| key.split('/').next()?.parse().ok());
        let taken: HashSet<u32> = self.locations.iter().map(|location| location.id).chain(printed).collect();
        let (mut free, mut seen) = ((1..).filter(|id| !taken.contains(id)), HashSet::from([0]));
        for location in self.locations.iter_mut().filter(|location| !seen.insert(location.id)) {
            Arc::make_mut(location).id = free.next().unwrap_or_default();
        }
    }

    pub fn add(&mut self, name: &str, scenario: Scenario) {
        self.locations.push(Arc::new(Location {
            name: name.to_owned(),
            scenarios: vec![scenario],
            ..Location::default()
        }));
        self.number_locations();
    }
}

pub(crate) fn too_many_rows() -> String {
    "This has more than 50,000 rows, which is the limit. Split it into several studies.".into()
}

/// # Errors
/// If a file of this size is over the limit.
pub fn check_size(bytes: f64) -> Result<(), String> {
    if bytes > LARGEST_FILE_BYTES as f64 {
        Err("This file is larger than 25 MB, which is the limit.".into())
    } else {
        Ok(())
    }
}

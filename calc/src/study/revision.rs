//! An earlier revision of a study, and what has changed since.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::{Assessed, Location, Study};
use crate::input::draft;
use crate::plant::{Part, Plant};
use crate::quantity::display::Display;
use crate::quantity::units::Unit;

const ABSENT: &str = "–";

/// Its results are kept as they were reported, so that a correction to the software shows as a change too.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Revision {
    pub name: String,
    pub assessment_date: String,
    results: Vec<Figures>,
    plant: Option<Arc<Plant>>,
    locations: Vec<Arc<Location>>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Figures {
    name: String,
    energy_j_cm2: Option<f64>,
    boundary_mm: Option<f64>,
}

/// Each is what has changed, as it was, and as it is.
pub struct Changes {
    pub results: Vec<[String; 3]>,
    pub inputs: Vec<[String; 3]>,
}

type Listing = Vec<(String, String)>;

/// Like names are paired in their order.
fn differences(before: Listing, after: Listing) -> Vec<[String; 3]> {
    let numbered = |listing: Listing| {
        let mut counts = HashMap::<String, usize>::new();
        let number = |(name, words): (String, String)| {
            let count = *counts.entry(name.clone()).and_modify(|count| *count += 1).or_default();
            ((name, count), words)
        };
        listing.into_iter().map(number).collect::<Vec<_>>()
    };
    let (before, after) = (numbered(before), numbered(after));
    let (was, is): (HashMap<_, _>, HashSet<_>) =
        (before.iter().cloned().collect(), after.iter().map(|own| &own.0).collect());
    let changed = (after.iter().filter(|(key, words)| was.get(key) != Some(words)))
        .map(|(key, words)| [key.0.clone(), was.get(key).map_or(ABSENT, String::as_str).into(), words.clone()]);
    let removed = before.iter().filter(|(key, _)| !is.contains(key));
    changed.chain(removed.map(|(key, words)| [key.0.clone(), words.clone(), ABSENT.into()])).collect()
}

impl Revision {
    pub fn of(study: &Study, all: &[Assessed]) -> Self {
        let figures = |Assessed { location, assessment }: &Assessed| Figures {
            name: location.name.clone(),
            energy_j_cm2: assessment.worst.map(|worst| worst.energy_j_cm2),
            boundary_mm: assessment.worst.and_then(|worst| worst.boundary_mm),
        };
        Self {
            name: study.report.revision.clone(),
            assessment_date: study.assessment_date.clone(),
            results: all.iter().map(figures).collect(),
            plant: study.plant().cloned(),
            locations: study.locations.clone(),
        }
    }

    fn results(&self, display: Display) -> Listing {
        let words = |own: &Figures| match own.energy_j_cm2 {
            Some(j_cm2) => format!("{}, {}", display.with_unit(j_cm2, Unit::J_CM2), display.boundary(own.boundary_mm)),
            None => "No result".into(),
        };
        self.results.iter().map(|own| (own.name.clone(), words(own))).collect()
    }

    fn inputs(&self, display: Display) -> Listing {
        let mut all = Listing::new();
        if let Some(plant) = self.plant.as_deref().map(Plant::document) {
            all.push(("The plant’s settings".into(), display.nameplate(plant, Part::Plant)));
            for part in [Part::Bus, Part::Element, Part::Device, Part::Scenario] {
                let count = part(0).place().map_or(0, |(list, _)| draft::items(&plant[list]).len());
                (0..count).for_each(|index| list_part(part(index).of(plant), display, &mut all));
            }
        }
        for location in &self.locations {
            for scenario in &location.scenarios {
                let mode = if scenario.maintenance { " (maintenance mode)" } else { "" };
                let owner = format!("{}, {}{mode}", location.name, scenario.title());
                let given = display.inputs(&scenario.case).into_iter();
                all.extend(given.map(|(label, words)| (format!("{owner}: {label}"), words)));
            }
        }
        all
    }

    pub fn changes_to(&self, later: &Self, display: Display) -> Changes {
        Changes {
            results: differences(self.results(display), later.results(display)),
            inputs: differences(self.inputs(display), later.inputs(display)),
        }
    }
}

/// Each of its values by itself, so that a change names the one setting and not the whole device.
fn list_part(part: &Value, display: Display, all: &mut Listing) {
    fn leaves(path: String, value: &Value, found: &mut Vec<String>) {
        match value.as_object() {
            Some(fields) => (fields.iter().filter(|(key, _)| *key != "unconfirmed"))
                .for_each(|(key, inner)| leaves(format!("{path}.{key}"), inner, found)),
            None if value.is_null() => {}
            None => found.push(path[1..].to_owned()),
        }
    }
    let (name, mut paths) = (part["id"].as_str().or(part["name"].as_str()).unwrap_or_default(), Vec::new());
    if part.is_object() {
        leaves(String::new(), part, &mut paths);
    }
    for path in paths.iter().filter(|path| !["id", "name"].contains(&path.as_str())) {
        all.push((
            format!("{name}: {}", crate::input::Field::at(path).in_sentence()),
            display.text(path, draft::get(part, path)),
        ));
    }
}

//! An earlier revision of a study, and what has changed since.

use std::collections::{HashMap, VecDeque};
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::{Assessed, Location, Study};
use crate::input::{Field, draft};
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
    maintenance_j_cm2: Option<f64>,
    load_side_j_cm2: Option<f64>,
}

/// Each is what has changed, as it was, and as it is.
pub struct Changes {
    pub results: Vec<[String; 3]>,
    pub inputs: Vec<[String; 3]>,
}

/// Things by their names.
type Listing<T = String> = Vec<(String, T)>;

/// Each name with what it was and what it is, where those differ. Like names are paired in their order.
fn differences<T: PartialEq>(before: Listing<T>, after: Listing<T>) -> Vec<(String, Option<T>, Option<T>)> {
    let mut places = HashMap::<String, VecDeque<usize>>::new();
    before.iter().enumerate().for_each(|(index, (name, _))| places.entry(name.clone()).or_default().push_back(index));
    let mut before: Vec<_> = before.into_iter().map(Some).collect();
    let mut all = Vec::new();
    for (name, now) in after {
        let was = places.get_mut(&name).and_then(VecDeque::pop_front).and_then(|index| before[index].take());
        all.push((name, was.map(|(_, own)| own), Some(now)));
    }
    all.extend(before.into_iter().flatten().map(|(name, was)| (name, Some(was), None)));
    all.retain(|(_, was, now)| was != now);
    all
}

fn rows(before: Listing, after: Listing, owner: &str) -> Vec<[String; 3]> {
    let cell = |own: Option<String>| own.unwrap_or(ABSENT.into());
    differences(before, after)
        .into_iter()
        .map(|(name, was, now)| [format!("{owner}{name}"), cell(was), cell(now)])
        .collect()
}

impl Revision {
    pub fn of(study: &Study, all: &[Assessed]) -> Self {
        let figures = |Assessed { location, assessment }: &Assessed| Figures {
            name: location.name.clone(),
            energy_j_cm2: assessment.worst.map(|worst| worst.energy_j_cm2),
            boundary_mm: assessment.worst.and_then(|worst| worst.boundary_mm),
            maintenance_j_cm2: assessment.maintenance.map(|worst| worst.energy_j_cm2),
            load_side_j_cm2: assessment.sides(location).map(|[_, load]| load.energy_j_cm2),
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
        let others = |own: &Figures| {
            [("maintenance mode", own.maintenance_j_cm2), ("load side", own.load_side_j_cm2)]
                .map(|(part, j_cm2)| Some((format!("{}, {part}", own.name), display.with_unit(j_cm2?, Unit::J_CM2))))
        };
        self.results
            .iter()
            .flat_map(|own| [(own.name.clone(), words(own))].into_iter().chain(others(own).into_iter().flatten()))
            .collect()
    }

    /// Each part and each scenario, with its values.
    fn inputs(&self, display: Display) -> Listing<Listing> {
        let mut all = Listing::new();
        if let Some(plant) = self.plant.as_deref().map(Plant::document) {
            all.push(("The plant".into(), vec![("settings".into(), display.nameplate(plant, Part::Plant))]));
            for part in [Part::Bus, Part::Element, Part::Device, Part::Scenario] {
                let items = part(0).place().map(|(list, _)| draft::items(&plant[list])).unwrap_or_default();
                all.extend(items.iter().map(|item| list_part(item, display)));
            }
        }
        for location in &self.locations {
            for scenario in &location.scenarios {
                let mode = if scenario.maintenance { " (maintenance mode)" } else { "" };
                let mut given = display.inputs(&scenario.case);
                given.extend(
                    (!scenario.device.is_empty()).then(|| ("Protective device".into(), scenario.device.clone())),
                );
                let imported = scenario.theirs.and_then(|own| own.energy_j_cm2).filter(|_| scenario.is_finished());
                given.extend(imported.map(|own| ("Imported energy".into(), display.with_unit(own, Unit::J_CM2))));
                all.push((format!("{}, {}{mode}", location.name, scenario.title()), given));
            }
        }
        all
    }

    pub fn changes_to(&self, later: &Self, display: Display) -> Changes {
        let of_one = |(name, was, now): (String, Option<Listing>, Option<Listing>)| match (was, now) {
            (Some(was), Some(now)) => rows(was, now, &format!("{name}: ")),
            (was, _) => vec![[name, ABSENT.into(), if was.is_some() { "Removed" } else { "Added" }.into()]],
        };
        Changes {
            results: rows(self.results(display), later.results(display), ""),
            inputs: differences(self.inputs(display), later.inputs(display)).into_iter().flat_map(of_one).collect(),
        }
    }
}

/// Each of its values by itself, so that a change names the one setting and not the whole device.
fn list_part(part: &Value, display: Display) -> (String, Listing) {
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
    paths.retain(|path| !["id", "name"].contains(&path.as_str()));
    let value = |path: &String| (Field::at(path).in_sentence(), display.text(path, draft::get(part, path)));
    (name.to_owned(), paths.iter().map(value).collect())
}

//! The typed form of a case. Nothing here is checked against a method's range yet.

use std::sync::Arc;

use serde_json::Value;

use super::reader::Faults;
use super::{Electrodes, Equipment, Reader, WorkMethod};
use crate::annex::{Breaker, FuseClass};
use crate::findings::Limit;
use crate::methods::{METHODS, Method};
use crate::outcome::Problem;
use crate::ppe::ShockInputs;
use crate::protection::Duration;
use crate::search::Search;
use crate::supply::Supply;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Enclosure {
    pub height_mm: Option<f64>,
    pub width_mm: Option<f64>,
    pub depth_mm: Option<f64>,
}

/// Cloning is cheap: searches and charts do it for each trial.
#[derive(Clone, Debug, Default)]
pub struct Inputs {
    pub method: Option<&'static Method>,
    pub voltage_kv: Option<f64>,
    pub bolted_current_ka: Option<f64>,
    pub electrodes: Option<Electrodes>,
    pub equipment: Option<Equipment>,
    pub gap_mm: Option<f64>,
    pub working_distance_mm: Option<f64>,
    pub enclosure: Option<Enclosure>,
    pub grounded: bool,
    pub single_phase: bool,
    pub x_over_r: Option<f64>,
    pub box_multiplier: Option<f64>,
    pub transformer_mva: Option<f64>,
    pub work_method: Option<WorkMethod>,

    /// Asks for the 2002 tolerance analysis, with the least and the greatest gap where they are uncertain.
    pub tolerances: Option<[Option<f64>; 2]>,
    pub duration: Option<Duration>,
    pub search: Option<Search>,
    pub supply: Option<Arc<Supply>>,
    pub target_j_cm2: Option<f64>,
    pub annex_h: Option<FuseClass>,
    pub annex_i: Option<Breaker>,
    pub shock: ShockInputs,
    /// The paths of the values in use that are still an example's, or the form's proposal.
    pub unconfirmed: Vec<String>,
    /// What could not be read, among the fields that count for this method.
    pub(crate) problems: Vec<Problem>,
}

impl Inputs {
    pub fn read(document: &Value) -> Self {
        let Some(map) = document.as_object() else {
            let problem = Problem::new("", "The case must be an object with named fields.".into());
            return Self { problems: vec![problem], ..Self::default() };
        };
        let mut faults = Faults::default();
        let mut reader = Reader::new(map, &mut faults);
        let mut inputs = Self::read_fields(&mut reader);
        reader.finish();

        faults.values.retain(|problem| inputs.uses(problem.field.split('.').next().unwrap_or_default()));
        inputs.problems = faults.unknown;
        inputs.problems.append(&mut faults.values);
        faults.unconfirmed.retain(|path| inputs.uses_value(path));
        inputs.unconfirmed = faults.unconfirmed;
        inputs.drop_unused_sections();
        inputs
    }

    fn read_fields(reader: &mut Reader) -> Self {
        let methods: Vec<_> = METHODS.iter().map(|method| (method.id, method.name)).collect();
        let method = reader.position("method", &methods, true).map(|position| METHODS[position]);
        // Still a known field, though OSHA's cycles are 60 Hz ones whatever the system's frequency.
        reader.has("frequency_hz");
        let has_supply = reader.has("supply") && Self { method, ..Self::default() }.uses("supply");
        Self {
            method,
            voltage_kv: reader.number("voltage_kv"),
            bolted_current_ka: reader.number("bolted_current_ka"),
            electrodes: reader.choice("electrodes"),
            equipment: reader.choice("equipment"),
            gap_mm: reader.number("gap_mm"),
            working_distance_mm: reader.number("working_distance_mm"),
            enclosure: reader.object("enclosure", |reader| Enclosure {
                height_mm: reader.number("height_mm"),
                width_mm: reader.number("width_mm"),
                depth_mm: reader.number("depth_mm"),
            }),
            grounded: reader.flag("grounded"),
            single_phase: reader.flag("single_phase"),
            x_over_r: reader.number("x_over_r"),
            box_multiplier: reader.number("box_multiplier"),
            transformer_mva: reader.optional("transformer_mva", Limit::ABOVE_ZERO),
            work_method: reader.choice("work_method"),

            tolerances: reader
                .object("tolerances", |reader| ["least_gap_mm", "greatest_gap_mm"].map(|key| reader.number(key))),
            duration: reader.object("duration", Duration::read).flatten(),
            search: reader.object("search", |reader| Search::read(reader, has_supply)),
            supply: reader.object("supply", Supply::read).map(Arc::new),
            target_j_cm2: reader.optional("target_j_cm2", Limit::ABOVE_ZERO),
            annex_h: reader.object("annex_h", |reader| reader.required_choice("fuse")).flatten(),
            annex_i: reader.object("annex_i", Breaker::read).flatten(),
            shock: reader.object("shock", ShockInputs::read).unwrap_or_default(),
            unconfirmed: Vec::new(),
            problems: Vec::new(),
        }
    }

    pub(crate) fn drop_unused_sections(&mut self) {
        let [search, supply, target, annexes] =
            ["search", "supply", "target_j_cm2", "annex_h"].map(|key| self.uses(key));
        self.search.take_if(|_| !search);
        self.supply.take_if(|_| !supply);
        self.target_j_cm2.take_if(|_| !target);
        self.annex_h.take_if(|_| !annexes);
        self.annex_i.take_if(|_| !annexes);
    }

    /// Whether the top-level field `key` bears on this case. The form shows only those that do.
    pub fn uses(&self, key: &str) -> bool {
        let Some(method) = self.method else { return true };
        match key {
            "method" | "voltage_kv" | "duration" | "shock" => true,
            "bolted_current_ka" => self.supply.is_none() || !self.uses("supply"),
            "working_distance_mm" | "search" | "target_j_cm2" => !method.gives_bound(),
            "supply" => method.system == crate::methods::System::Ac,
            "single_phase" if self.supply.is_some() && self.uses("supply") => true,
            "enclosure" => method.fields.contains(&key) && self.configurations().any(Electrodes::is_enclosed),
            "box_multiplier" => {
                method.fields.contains(&key) && self.equipment.is_some_and(|class| class != Equipment::OpenAir)
            }
            _ => method.fields.contains(&key),
        }
    }

    /// As [`Self::uses`], for a value at any depth.
    fn uses_value(&self, path: &str) -> bool {
        self.uses(path.split('.').next().unwrap_or_default())
            && match path {
                "duration.reduced_ms" => self.method.is_none_or(|method| (method.has_reduced_case)(self)),
                "search.least_ka" | "search.greatest_ka" => self.uses("bolted_current_ka"),
                _ => true,
            }
    }

    /// The class for a method that has none for cables: a cable in a box is a panel.
    pub fn housing(&self) -> Option<Equipment> {
        let has_enclosure = self.enclosure.is_some() && self.electrodes.is_none_or(Electrodes::is_enclosed);
        let in_box = has_enclosure || self.box_multiplier.is_some();
        self.equipment.map(|class| if class == Equipment::Cable && in_box { Equipment::Panel } else { class })
    }

    /// The chosen configuration, then any others that the search is to try.
    pub fn configurations(&self) -> impl Iterator<Item = Electrodes> {
        let others = self.search.iter().flat_map(Search::electrodes);
        self.electrodes.into_iter().chain(others.filter(|&other| Some(other) != self.electrodes))
    }

    /// The valid range of a top-level number, for the form's hint.
    pub fn limit(&self, key: &str) -> Limit {
        self.method.map_or(Limit::ABOVE_ZERO, |method| (method.limit)(key, self))
    }
}

//! The typed form of a case. Nothing here is checked against a method's range yet.

use std::sync::Arc;

use serde_json::Value;

use super::range::Search;
use crate::input::{Faults, Findings, Input, Limit, Problem, Reader, draft};
use crate::methods::annex::{Breaker, FuseClass};
use crate::methods::{Electrodes, Equipment, EquipmentClass, Estimate, METHODS, Method, Runs, System};
use crate::network::Supply;
use crate::ppe::ShockInputs;
use crate::protection::Duration;
use crate::quantity::digits::significant;
use crate::quantity::typed::without_dc;
use crate::trace::Fast;

/// Cloning is cheap: searches and charts do it for each trial.
#[derive(Clone, Debug, Default)]
pub struct Inputs {
    pub method: Option<&'static Method>,
    pub equipment: Equipment,
    pub bolted_current_ka: Option<f64>,
    pub duration: Option<Duration>,
    pub search: Option<Search>,
    pub supply: Option<Arc<Supply>>,
    pub target_j_cm2: Option<f64>,
    pub other_distances_mm: Arc<[f64]>,
    /// The energy that a second boundary is wanted at.
    pub boundary_j_cm2: Option<f64>,
    pub annex_h: Option<FuseClass>,
    pub annex_i: Option<Breaker>,
    pub shock: ShockInputs,
    /// Whether the voltage is written as a DC one.
    pub(crate) says_dc: bool,
    /// The paths of the values in use that are still an example's, or the form's proposal.
    pub unconfirmed: Arc<[String]>,
    /// The same for the values that the method does not use, which the form does not show.
    pub(super) unconfirmed_unused: Arc<[String]>,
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

        faults.values.retain(|problem| inputs.uses_section_of(&problem.field));
        inputs.problems = faults.unknown;
        inputs.problems.append(&mut faults.values);
        let (in_use, unused): (Vec<_>, Vec<_>) =
            faults.unconfirmed.into_iter().partition(|path| inputs.uses_path(path));
        inputs.unconfirmed = in_use.into();
        inputs.unconfirmed_unused = unused.into();
        inputs.drop_unused_sections();
        inputs
    }

    fn read_fields(reader: &mut Reader) -> Self {
        let methods: Vec<_> = METHODS.iter().map(|method| (method.id, method.name)).collect();
        let method = reader.position("method", &methods, true).map(|position| METHODS[position]);
        let has_supply = reader.has("supply") && Self { method, ..Self::default() }.uses(Input::Supply);
        if method.is_none_or(|method| method.system == System::Dc) {
            reader.allow_dc();
        }
        let voltage_kv = match reader.value("voltage_kv").and_then(draft::ac_voltage_kv) {
            Some(_) if method.is_some_and(|method| method.system == System::Dc) => {
                reader.refuse(
                    "voltage_kv",
                    "it says AC, and the method is for DC. Choose an AC method, or enter the DC voltage.",
                );
                Some(f64::NAN)
            }
            Some(kv) => Some(kv),
            None => reader.number("voltage_kv"),
        };
        Self {
            method,
            says_dc: reader.value("voltage_kv").and_then(Value::as_str).and_then(without_dc).is_some(),
            bolted_current_ka: reader.number("bolted_current_ka"),
            equipment: Equipment::read(reader, voltage_kv),
            duration: reader.object("duration", Duration::read).flatten(),
            search: reader.object("search", |reader| Search::read(reader, has_supply)),
            supply: reader.object("supply", Supply::read).map(Arc::new),
            target_j_cm2: reader.optional("target_j_cm2", Limit::ABOVE_ZERO),
            other_distances_mm: (reader
                .list("distances", "Distance", |own, _| Some(own.positive("working_distance_mm"))))
            .into(),
            boundary_j_cm2: reader.optional("boundary_j_cm2", Limit::ABOVE_ZERO),
            annex_h: reader.object("annex_h", |reader| reader.required_choice("fuse")).flatten(),
            annex_i: reader.object("annex_i", Breaker::read).flatten(),
            shock: reader.object("shock", ShockInputs::read).unwrap_or_default(),
            ..Self::default()
        }
    }

    pub(super) fn drop_unused_sections(&mut self) {
        let [search, supply, target, annexes] =
            [Input::Search, Input::Supply, Input::Target, Input::AnnexH].map(|input| self.uses(input));
        self.search.take_if(|_| !search);
        self.supply.take_if(|_| !supply);
        self.target_j_cm2.take_if(|_| !target);
        self.boundary_j_cm2.take_if(|_| !target);
        if !target {
            self.other_distances_mm = Arc::default();
        }
        self.annex_h.take_if(|_| !annexes);
        self.annex_i.take_if(|_| !annexes);
    }

    /// Whether an input bears on this case. The form shows only those that do.
    pub fn uses(&self, input: Input) -> bool {
        let Some(method) = self.method else { return true };
        let (has_helper, own) = (self.supply.is_some() && method.system == System::Ac, method.fields.contains(&input));
        match input {
            Input::Method | Input::Voltage | Input::Shock => true,
            Input::Duration | Input::DurationKind | Input::FullDuration | Input::Devices | Input::Sources => true,
            Input::FullStages | Input::ReducedStages => true,
            Input::ReducedDuration => (method.has_reduced_case)(&self.equipment),
            Input::BoltedCurrent => !has_helper,
            Input::WorkingDistance | Input::Search | Input::Target => !method.gives_bound(),
            Input::Distances | Input::BoundaryEnergy => !method.gives_bound(),
            Input::LeastCurrent | Input::GreatestCurrent => self.uses(Input::Search) && !has_helper,
            Input::Supply | Input::TransformerPhases => method.system == System::Ac,
            Input::SinglePhase => own || has_helper,
            Input::Enclosure => own && self.configurations().any(Electrodes::is_enclosed),
            Input::Height | Input::Width | Input::Depth => self.uses(Input::Enclosure),
            Input::LeastGap | Input::GreatestGap => self.uses(Input::Tolerances),
            Input::BoxMultiplier => own && self.equipment.class.is_some_and(|class| class != EquipmentClass::OpenAir),
            _ => own,
        }
    }

    pub(super) fn uses_path(&self, path: &str) -> bool {
        self.uses_section_of(path) && Input::at(path).is_none_or(|own| self.uses(own))
    }

    pub(super) fn uses_section_of(&self, path: &str) -> bool {
        Input::section_of(path).map_or(self.method.is_none(), |section| self.uses(section))
    }

    /// The chosen configuration, then any others that the search is to try.
    pub fn configurations(&self) -> impl Iterator<Item = Electrodes> {
        let (own, others) = (self.equipment.electrodes, self.search.iter().flat_map(Search::electrodes));
        own.into_iter().chain(others.filter(move |&other| Some(other) != own))
    }

    /// The valid range of a number.
    pub fn limit(&self, input: Input) -> Limit {
        self.method.map_or(Limit::ABOVE_ZERO, |method| (method.limit)(input, &self.equipment))
    }

    /// The method's name, with the multiplier if there is one.
    pub fn method_in_words(&self) -> String {
        let multiplier =
            self.equipment.energy_multiplier.filter(|&own| own != 1.0 && self.uses(Input::EnergyMultiplier));
        let name = self.method.map_or("", |method| method.name);
        multiplier.map_or_else(|| name.to_owned(), |own| format!("{name}, × {}", significant(own, 4)))
    }

    /// The system voltage; NaN while it is missing.
    pub fn bus_kv(&self) -> f64 {
        self.equipment.voltage_kv.unwrap_or(f64::NAN)
    }

    /// The same case with something changed.
    pub fn with(&self, change: impl FnOnce(&mut Self)) -> Self {
        let mut changed = self.clone();
        change(&mut changed);
        changed
    }

    /// The same case with one time at every current.
    pub(super) fn lasting(&self, ms: f64) -> Self {
        self.with(|case| case.duration = Some(Duration::of(ms)))
    }

    /// The method's own answer at the current as it stands: no search, and nothing beside it.
    pub(super) fn estimate(&self, t: impl Runs, findings: &mut Findings) -> Option<Estimate> {
        self.method?.estimate(t, &self.equipment, self.bolted_current_ka, self.duration.as_ref(), findings)
    }

    /// As [`Self::estimate`], where nobody will read the steps or the warnings.
    pub(super) fn trial(&self) -> Option<Estimate> {
        self.estimate(Fast, &mut Findings::quiet())
    }
}

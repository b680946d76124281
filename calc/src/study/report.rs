//! What a study keeps for its report.

use std::collections::BTreeSet;
use std::sync::Arc;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::Revision;
use crate::case::link::checksum;
use crate::plant::remedies::{Judged, Remedy};
use crate::plant::{Model, Results};

const LOGO_STARTS: &str = "data:image/png;base64,";

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Report {
    pub client: String,
    pub firm: String,
    pub revision: String,
    pub scope: String,
    /// A PNG as a data URL, or empty.
    pub logo: Arc<str>,
    /// The keys of the sections that are switched off.
    pub omitted: BTreeSet<String>,
    pub remedies: Vec<ChosenRemedy>,
    pub earlier: Option<Arc<Revision>>,
}

impl Report {
    pub(super) fn is_blank(&self) -> bool {
        *self == Self::default()
    }

    /// `None` unless it is an embedded picture: a study from elsewhere must not make the page fetch anything.
    pub fn logo(&self) -> Option<&str> {
        STANDARD.decode(self.logo.strip_prefix(LOGO_STARTS)?).ok().map(|_| &*self.logo)
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ChosenRemedy {
    pub bus: String,
    pub changes: Vec<String>,
    pub judged: Judged,
    pub before_j_cm2: f64,
    /// What it raises, and the selectivity that it loses.
    pub drawbacks: Vec<String>,
    /// Absent once the study has the changes in it.
    proposal: Option<Proposal>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Proposal {
    after_j_cm2: f64,
    /// The checksum of the plant that this was calculated for.
    plant: String,
}

impl ChosenRemedy {
    /// `plant` is as it is without the remedy.
    pub fn proposed(plant: &Value, bus: &str, before_j_cm2: f64, remedy: &Remedy, drawbacks: Vec<String>) -> Self {
        Self {
            bus: bus.to_owned(),
            changes: remedy.changes.iter().map(|change| change.in_words(plant)).collect(),
            judged: remedy.judged,
            before_j_cm2,
            drawbacks,
            proposal: Some(Proposal { after_j_cm2: remedy.energy_j_cm2, plant: checksum(&plant.to_string()) }),
        }
    }

    pub fn applied(self) -> Self {
        Self { proposal: None, ..self }
    }

    pub fn is_applied(&self) -> bool {
        self.proposal.is_none()
    }

    pub fn is_same_as(&self, other: &Self) -> bool {
        (&self.bus, &self.changes) == (&other.bus, &other.changes)
    }

    /// The energy with the remedy, in the plant as it now stands. `None` if that has not been calculated.
    pub fn after_j_cm2(&self, plant: &Value, model: &Model, results: &Results) -> Option<f64> {
        match &self.proposal {
            Some(own) => (own.plant == checksum(&plant.to_string())).then_some(own.after_j_cm2),
            None => self.judged.energy(results.buses.get(model.buses.iter().position(|bus| bus.name == self.bus)?)?),
        }
    }
}

//! What a study keeps for its report.

use std::collections::BTreeSet;
use std::sync::Arc;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::Revision;
use crate::case::link::checksum;
use crate::input::draft;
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
    standing: Standing,
}

/// Each has a checksum, so that it is not reported once it no longer holds.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase", deny_unknown_fields)]
enum Standing {
    Proposed {
        after_j_cm2: f64,
        line_side_j_cm2: Option<f64>,
        plant: String,
    },
    /// With each device that it changed or added, as it left it.
    Applied {
        devices: Vec<String>,
    },
}

/// Confirming a setting does not change it.
fn device_checksums(plant: &Value) -> Vec<String> {
    fn unmarked(value: &Value) -> Value {
        let Some(fields) = value.as_object() else { return value.clone() };
        fields
            .iter()
            .filter(|(key, _)| *key != "unconfirmed")
            .map(|(key, inner)| (key.as_str(), unmarked(inner)))
            .collect()
    }
    draft::items(&plant["devices"]).iter().map(|device| checksum(&unmarked(device).to_string())).collect()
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
            standing: Standing::Proposed {
                after_j_cm2: remedy.energy_j_cm2,
                line_side_j_cm2: remedy.line_side_j_cm2,
                plant: checksum(&plant.to_string()),
            },
        }
    }

    pub fn applied(self, before: &Value, after: &Value) -> Self {
        let (unchanged, mut devices) = (device_checksums(before), device_checksums(after));
        devices.retain(|own| !unchanged.contains(own));
        Self { standing: Standing::Applied { devices }, ..self }
    }

    pub fn is_applied(&self) -> bool {
        matches!(self.standing, Standing::Applied { .. })
    }

    pub fn is_same_as(&self, other: &Self) -> bool {
        (&self.bus, &self.changes) == (&other.bus, &other.changes)
    }

    /// The energy with the remedy, and any that it leaves on the line side. `None` if the plant has changed under it.
    pub fn after_j_cm2(&self, plant: &Value, model: &Model, results: &Results) -> Option<(f64, Option<f64>)> {
        match &self.standing {
            Standing::Proposed { after_j_cm2, line_side_j_cm2, plant: then } => {
                (*then == checksum(&plant.to_string())).then_some((*after_j_cm2, *line_side_j_cm2))
            }
            Standing::Applied { devices } => {
                let (now, bus) = (device_checksums(plant), model.buses.iter().position(|bus| bus.name == self.bus)?);
                let result = results.buses.get(bus).filter(|_| devices.iter().all(|own| now.contains(own)))?;
                Some((self.judged.energy(result)?, self.judged.line_side(result)))
            }
        }
    }
}

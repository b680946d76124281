//! What a case says about its duration: typed times, devices, or several sources.

use std::sync::Arc;

use super::{Device, Source};
use crate::case::{Reader, choices};
use crate::findings::Limit;

/// The time in which a person can usually get away (IEEE 1584-2018, 6.9.1).
pub const CUSTOMARY_CAP_MS: f64 = 2000.0;

choices! {
    DurationKind {
        Fixed = "fixed", "Typed times";
        Devices = "devices", "Devices";
        Sources = "sources", "Several sources";
    }
}

#[derive(Clone, Debug)]
pub enum Duration {
    Fixed { full_ms: f64, reduced_ms: Option<f64> },
    Devices { devices: Arc<[Device]>, cap_ms: Option<f64> },
    Sources { sources: Arc<[Source]>, cap_ms: Option<f64> },
}

impl Duration {
    pub(crate) fn read(reader: &mut Reader) -> Option<Self> {
        Some(match reader.kind()? {
            DurationKind::Fixed => Self::Fixed {
                full_ms: reader.positive("full_ms"),
                reduced_ms: reader.optional("reduced_ms", Limit::ABOVE_ZERO),
            },
            DurationKind::Devices => {
                if reader.value("devices").is_none_or(|list| list.as_array().is_some_and(Vec::is_empty)) {
                    reader.refuse("devices", "add at least one device.");
                }
                let devices = reader.list("devices", "Device", Device::read).into();
                Self::Devices { devices, cap_ms: reader.optional("cap_ms", Limit::ABOVE_ZERO) }
            }
            DurationKind::Sources => Self::Sources {
                sources: Source::read_all(reader).into(),
                cap_ms: reader.optional("cap_ms", Limit::ABOVE_ZERO),
            },
        })
    }

    /// The same time at every current.
    pub fn of(ms: f64) -> Self {
        Self::Fixed { full_ms: ms, reduced_ms: Some(ms) }
    }

    /// Every device, with the fraction of the arcing current that its source carries at first.
    pub fn devices(&self) -> Vec<(&Device, f64)> {
        match self {
            Self::Fixed { .. } => Vec::new(),
            Self::Devices { devices, .. } => devices.iter().map(|device| (device, 1.0)).collect(),
            Self::Sources { sources, .. } => {
                let total = Source::total_ka(sources);
                sources
                    .iter()
                    .flat_map(|s| s.devices.iter().map(move |device| (device, s.initial_ka() / total)))
                    .collect()
            }
        }
    }
}

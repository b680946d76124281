//! What a case says about its duration: typed times, devices, several sources, or a plant's stages.

use std::sync::Arc;

use super::{Device, GivenStages, Source};
use crate::input::{Limit, Reader, choices};

/// The time in which a person can usually get away (IEEE 1584-2018, 6.9.1).
pub const CUSTOMARY_CAP_MS: f64 = 2000.0;

choices! {
    DurationKind {
        Fixed = "fixed", "Typed times";
        Devices = "devices", "Devices";
        Sources = "sources", "Several sources";
        Stages = "stages", "Plant";
    }
}

#[derive(Clone, Debug)]
pub enum Duration {
    Fixed {
        full_ms: f64,
        reduced_ms: Option<f64>,
    },
    /// `share` is the fraction of the arcing current that comes through the devices; motors at the fault give the rest.
    Devices {
        devices: Arc<[Device]>,
        cap_ms: Option<f64>,
        share: f64,
    },
    Sources {
        sources: Arc<[Source]>,
        cap_ms: Option<f64>,
    },
    Stages(Arc<GivenStages>),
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
                Self::Devices { devices, cap_ms: reader.optional("cap_ms", Limit::ABOVE_ZERO), share: 1.0 }
            }
            DurationKind::Stages => Self::Stages(GivenStages::read(reader)?.into()),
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

    /// The least part of the arcing current that any low-voltage breaker senses; all of it if there is none.
    pub(crate) fn least_breaker_share(&self, bus_kv: f64) -> f64 {
        let breakers = self.devices().into_iter().filter(|(device, _)| device.kind == super::DeviceKind::Breaker);
        breakers.fold(1.0, |least, (device, _)| least.min(device.amperes_per_ka(bus_kv) / 1000.0))
    }

    /// Whether more than one source may feed the arc, so that no single device governs it.
    pub(crate) fn has_several_sources(&self) -> bool {
        matches!(self, Self::Stages(_)) || matches!(self, Self::Sources { sources, .. } if sources.len() > 1)
    }

    /// Whether the time follows from the current.
    pub fn follows_current(&self) -> bool {
        matches!(self, Self::Devices { .. } | Self::Sources { .. })
    }

    pub fn is_typed(&self) -> bool {
        matches!(self, Self::Fixed { .. })
    }

    /// A copy in which `change` has had each device, with its position in [`Self::devices`].
    pub(crate) fn with_devices_changed(&self, change: &dyn Fn(usize, &mut Device)) -> Self {
        let mut changed = self.clone();
        let devices: Vec<&mut Device> = match &mut changed {
            Self::Fixed { .. } | Self::Stages(_) => Vec::new(),
            Self::Devices { devices, .. } => Arc::make_mut(devices).iter_mut().collect(),
            Self::Sources { sources, .. } => {
                Arc::make_mut(sources).iter_mut().flat_map(|source| &mut source.devices).collect()
            }
        };
        devices.into_iter().enumerate().for_each(|(position, device)| change(position, device));
        changed
    }

    /// Every device, with the fraction of the arcing current that its source carries at first.
    pub fn devices(&self) -> Vec<(&Device, f64)> {
        match self {
            Self::Fixed { .. } | Self::Stages(_) => Vec::new(),
            Self::Devices { devices, share, .. } => devices.iter().map(|device| (device, *share)).collect(),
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

//! The made-up devices that the form starts from, and how to know one again under any name.

use std::sync::LazyLock;

use serde_json::Value;

use super::{Device, DeviceKind};
use crate::input::{Choice, Findings, Reader, draft};

const NAME_STARTS: &str = "Generic example";

/// The breaker of the example "A missed trip".
pub(crate) const MISSED_TRIP_BREAKER: &str = r#"{"kind":"breaker","name":"Generic example breaker",
"long_time":{"pickup_a":2000,"delay_s":12},"short_time":{"pickup_a":10000,"delay_ms":400},
"instantaneous":{"pickup_a":21000,"delay_ms":50}}"#;

/// The fixed time is not a round one, so that a real device is not mistaken for it.
pub(crate) fn made_up_device(kind: DeviceKind) -> Value {
    draft::constant(match kind {
        DeviceKind::Breaker => {
            r#"{"kind":"breaker","name":"Generic example breaker","pickup_tolerance_percent":10,
"long_time":{"pickup_a":1600,"delay_s":12},"short_time":{"pickup_a":6400,"delay_ms":300},
"instantaneous":{"pickup_a":16000,"delay_ms":50}}"#
        }
        DeviceKind::Curve => {
            r#"{"kind":"curve","name":"Generic example fuse",
"points":[[1500,300],[3000,12],[6000,0.9],[12000,0.09],[24000,0.01]]}"#
        }
        DeviceKind::Fixed => r#"{"kind":"fixed","name":"Generic example differential","clearing_ms":97}"#,
        DeviceKind::Relay => {
            r#"{"kind":"relay","name":"Generic example relay","curve":"iec-si","pickup_a":600,"dial":0.1,
"breaker_ms":83,"pickup_tolerance_percent":10}"#
        }
    })
}

static MADE_UP: LazyLock<Vec<Device>> = LazyLock::new(|| {
    let documents = DeviceKind::ALL.iter().map(|&kind| made_up_device(kind));
    let read = |document| Reader::constant(&document, |reader| Device::read(reader, String::new()));
    documents.chain([draft::constant(MISSED_TRIP_BREAKER)]).filter_map(read).collect()
});

impl Device {
    pub(super) fn warn_if_made_up(&self, findings: &mut Findings) {
        let name = &self.name;
        let has_figures_of = |example: &Self| {
            example.elements == self.elements
                && (self.kind != DeviceKind::Relay || example.breaker_ms == self.breaker_ms)
        };
        if MADE_UP.iter().any(has_figures_of) {
            findings.warn("example-device", || format!("“{name}” has made-up settings, and not a real device’s."));
        } else if name.starts_with(NAME_STARTS) {
            findings.warn("device-unnamed", || {
                format!("“{name}” still has the name that it came with, so its settings may be left over too.")
            });
        }
    }
}

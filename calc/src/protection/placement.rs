//! Whether each device is where its settings assume: on which side of a transformer, and of a rectifier.

use super::device::TransformerSide;
use super::{Device, Duration};
use crate::input::{Findings, Input};
use crate::quantity::digits::quantity;
use crate::quantity::units::{Unit, at_least, at_most};

/// What feeds the fault, as far as the case says.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Feed {
    Ac,
    /// The fault-current helper's transformer.
    Transformer,
    Dc,
    /// A fault on one phase.
    SingleArc,
}

impl Duration {
    pub(crate) fn check_placement(&self, bus_kv: f64, feed: Feed, findings: &mut Findings) {
        let (devices_path, sources_path) = (Input::Devices.path(), Input::Sources.path());
        let mut check = |list: &str, devices: &[Device]| {
            for (index, device) in devices.iter().enumerate() {
                device.check_placement(|| format!("{list}.{index}.device_voltage_kv"), bus_kv, feed, findings);
            }
        };
        match self {
            Self::Fixed { .. } | Self::Stages(_) => {}
            Self::Devices { devices, .. } => check(devices_path, devices),
            Self::Sources { sources, .. } => {
                for (index, source) in sources.iter().enumerate() {
                    check(&format!("{sources_path}.{index}.devices"), &source.devices);
                }
            }
        }
    }
}

impl Device {
    fn check_placement(&self, voltage_path: impl Fn() -> String, bus_kv: f64, feed: Feed, findings: &mut Findings) {
        let name = &self.name;
        let Some(device_kv) = self.voltage_kv else {
            if feed == Feed::Transformer && self.side.is_none() {
                findings.warn("device-side-unknown", || {
                    format!(
                        "It is not given which side of the transformer {name} is on, so the secondary is taken. On the \
                         primary it sees less current, and the energy can be many times higher."
                    )
                });
            }
            return;
        };
        let (lower, higher) = (!at_least(device_kv, bus_kv), !at_most(device_kv, bus_kv));
        if feed == Feed::SingleArc && bus_kv.is_nan() {
            findings.refuse(Input::Voltage, &format!("it is needed for the current in {name}, across a transformer."));
        }
        if device_kv.is_nan() || bus_kv.is_nan() {
            return;
        }
        if !(lower || higher) {
            if self.side == Some(TransformerSide::Primary) {
                findings.warn("device-voltage-lower", || {
                    format!(
                        "{name} is on the primary side, but at the system’s own voltage. That holds only for an \
                         isolating transformer: otherwise the primary voltage is needed."
                    )
                });
            }
            return;
        }
        let cause = match (feed, self.side) {
            (Feed::Dc, _) => format!(
                "a rectifier is not a transformer, so the ratio of the voltages does not give the current in {name}. \
                 Leave this empty, and give its share of the current instead."
            ),
            (_, Some(TransformerSide::Secondary)) => {
                format!("{name} is on the secondary side, and so at the system voltage. Leave this empty.")
            }
            _ => {
                if feed == Feed::SingleArc {
                    findings.warn("one-arc-across-transformer", || {
                        format!(
                            "{name} is across a transformer, and is taken to see the current in the ratio of the \
                             voltages. Behind a delta winding it sees only 58% of that from a fault to ground, and \
                             trips later. That needs a share of 58%."
                        )
                    });
                }
                if lower {
                    findings.warn("device-voltage-lower", || {
                        format!(
                            "{name} is at {}, below the system voltage, so it is taken to see more current than the \
                             arc. That holds only ahead of a step-up transformer.",
                            quantity(device_kv, Unit::KV)
                        )
                    });
                }
                return;
            }
        };
        findings.refuse_at(&voltage_path(), &cause);
    }
}

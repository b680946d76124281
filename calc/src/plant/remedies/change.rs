//! One change to one device: in words, in the plant's document, and in its model.

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use crate::input::{Field, draft, unconfirmed};
use crate::plant::editing::append;
use crate::plant::{Model, Part, PlacedDevice, names};
use crate::protection::Device;
use crate::quantity::digits::quantity;
use crate::quantity::units::Unit;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Change {
    /// `path` is within the device's settings.
    Set {
        device: usize,
        path: String,
        to: f64,
    },
    /// A maintenance switch on the device's breaker.
    Switch {
        device: usize,
        pickup_a: f64,
        clearing_ms: f64,
    },
    Isolate {
        device: usize,
    },
}

impl Change {
    pub fn device(&self) -> usize {
        let (Self::Set { device, .. } | Self::Switch { device, .. } | Self::Isolate { device }) = self;
        *device
    }

    /// The current below which it changes nothing, where it has one of its own.
    pub(super) fn pickup_a(&self) -> Option<f64> {
        match self {
            Self::Set { path, to, .. } => path.ends_with("pickup_a").then_some(*to),
            Self::Switch { pickup_a, .. } => Some(*pickup_a),
            Self::Isolate { .. } => None,
        }
    }

    pub fn in_words(&self, plant: &Value) -> String {
        let own = Part::Device(self.device()).of(plant);
        let name = own["id"].as_str().unwrap_or_default();
        match self {
            Self::Set { path, to, .. } => {
                let field = Field::at(path);
                let figure = |value| quantity(value, field.unit).trim().to_owned();
                let band =
                    if own["settings"]["kind"] == "breaker" { " (the top of its band, not its dial)" } else { "" };
                match draft::get(&own["settings"], path).as_f64() {
                    Some(from) => {
                        format!("{name}: {} from {} to {}{band}", field.in_sentence(), figure(from), figure(*to))
                    }
                    None => format!("{name}: a new {} of {}{band}", field.in_sentence(), figure(*to)),
                }
            }
            Self::Switch { pickup_a, clearing_ms, .. } => format!(
                "{name}: a maintenance switch, which clears in {} above {}",
                quantity(*clearing_ms, Unit::MS),
                quantity(*pickup_a, Unit::A)
            ),
            Self::Isolate { .. } => format!("{name}: isolated from the bus, behind barriers that an arc cannot pass"),
        }
    }
}

/// A switch senses through the same transformers as its device, so it has the same tolerance.
fn switch_settings(of: &Value, pickup_a: f64, clearing_ms: f64) -> Value {
    let mut settings =
        json!({"kind": "fixed", "pickup_a": draft::number(pickup_a), "clearing_ms": draft::number(clearing_ms)});
    draft::set(&mut settings, "pickup_tolerance_percent", of["settings"]["pickup_tolerance_percent"].clone());
    settings
}

/// Makes the changes. Each new value is marked, so that no label prints on it until it is confirmed to be in the field.
pub fn apply(plant: &mut Value, changes: &[Change]) {
    for change in changes {
        let part = Part::Device(change.device());
        match change {
            Change::Set { path, to, .. } => {
                draft::propose(plant, &part.path(&format!("settings.{path}")), draft::number(*to))
            }
            Change::Isolate { .. } => draft::propose(plant, &part.path("isolated"), true.into()),
            Change::Switch { pickup_a, clearing_ms, .. } => {
                let own = part.of(plant);
                let mut switch = json!({"maintenance": true, "settings": unconfirmed::marked(switch_settings(own, *pickup_a, *clearing_ms))});
                for key in ["element", "bus", "isolated", "separate_enclosure"] {
                    draft::set(&mut switch, key, own[key].clone());
                    unconfirmed::set_mark(&mut switch, key, unconfirmed::is_marked(own, key));
                }
                let name = format!("Switch on {}", own["id"].as_str().unwrap_or_default());
                append(plant, Part::Device, switch, |plant, part| names::free(plant, part, &name));
            }
        }
    }
}

/// A device's settings once every change to them is made.
fn changed_settings(plant: &Value, changes: &[Change], wanted: usize) -> Option<Device> {
    let mut settings = Part::Device(wanted).of(plant)["settings"].clone();
    for change in changes.iter().filter(|change| change.device() == wanted) {
        if let Change::Set { path, to, .. } = change {
            draft::set(&mut settings, path, draft::number(*to));
        }
    }
    Device::from_settings(&settings).ok()
}

/// The settings that a change brings, whether to its device or beside it.
fn settings_of(plant: &Value, changes: &[Change], change: &Change) -> Option<Device> {
    match *change {
        Change::Set { device, .. } => changed_settings(plant, changes, device),
        Change::Switch { device, pickup_a, clearing_ms } => {
            Device::from_settings(&switch_settings(Part::Device(device).of(plant), pickup_a, clearing_ms)).ok()
        }
        Change::Isolate { .. } => None,
    }
}

pub(super) fn new_settings(plant: &Value, changes: &[Change]) -> Vec<(usize, Device)> {
    changes.iter().filter_map(|change| Some((change.device(), settings_of(plant, changes, change)?))).collect()
}

/// What reading the plant would give after [`apply`], at a fraction of the cost.
pub(super) fn made(plant: &Value, model: &Model, changes: &[Change]) -> Model {
    let mut model = model.clone();
    for change in changes {
        let (device, settings) = (change.device(), settings_of(plant, changes, change));
        match change {
            Change::Set { .. } => model.devices[device].settings = settings,
            Change::Isolate { .. } => model.devices[device].isolated = true,
            Change::Switch { .. } => {
                let switch = PlacedDevice { maintenance: true, settings, ..model.devices[device].clone() };
                switch.element.inspect(|&element| model.elements[element].devices.push(model.devices.len()));
                model.devices.push(switch);
            }
        }
    }
    model
}

//! The user's own devices, as they are stored and as they go to a colleague.

use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::protection::Device;

const FORMAT: &str = "arcstep-devices";
const VERSION: u64 = 1;
const MOST_DEVICES: usize = 2000;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct OwnDevice {
    pub name: String,
    /// Where its figures came from, in words.
    #[serde(default)]
    pub source: String,
    /// Its settings, as a case takes them.
    pub device: Value,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct OwnLibrary {
    format: String,
    version: u64,
    devices: Vec<OwnDevice>,
}

impl Default for OwnLibrary {
    fn default() -> Self {
        Self { format: FORMAT.into(), version: VERSION, devices: Vec::new() }
    }
}

impl OwnLibrary {
    /// A file with any fault is refused whole.
    pub fn from_json(text: &str) -> Result<Self, String> {
        let document: Value = serde_json::from_str(text.trim_start_matches('\u{feff}'))
            .map_err(|_| "This is not a device library, or it is cut off or damaged.")?;
        match document["version"].as_u64() {
            _ if document["format"] != FORMAT => return Err("This is not an ArcStep device library.".into()),
            Some(VERSION) => {}
            Some(version @ VERSION..) => {
                return Err(format!("This library is of version {version}, from a newer ArcStep. Update to open it."));
            }
            _ => return Err("This library has no version that is known.".into()),
        }
        let read: Self =
            serde_json::from_value(document).map_err(|error| format!("This library is damaged: {error}."))?;
        let mut library = Self::default();
        library.merge(read)?;
        Ok(library)
    }

    pub fn to_json(&self) -> String {
        serde_json::to_string(self).unwrap_or_default()
    }

    pub fn devices(&self) -> &[OwnDevice] {
        &self.devices
    }

    /// Gives the name that it is kept under. None is replaced: another device of the same name gets a number.
    pub fn add(&mut self, mut new: OwnDevice) -> Result<String, String> {
        let wanted =
            Some(new.name.trim().to_owned()).filter(|name| !name.is_empty()).ok_or("A device needs a name.")?;
        Device::from_settings(&new.device).map_err(|cause| format!("{wanted}. {cause}"))?;
        for number in 1.. {
            new.name = if number == 1 { wanted.clone() } else { format!("{wanted} ({number})") };
            new.device["name"] = new.name.as_str().into();
            match self.devices.iter().find(|own| own.name == new.name) {
                Some(own) if own.device == new.device => return Ok(new.name),
                Some(_) => {}
                None => break,
            }
        }
        if self.devices.len() >= MOST_DEVICES {
            return Err("A library holds at most 2,000 devices.".into());
        }
        let name = new.name.clone();
        self.devices.push(new);
        Ok(name)
    }

    /// Gives how many were new.
    pub fn merge(&mut self, other: Self) -> Result<usize, String> {
        let before = self.devices.len();
        other.devices.into_iter().try_for_each(|device| self.add(device).map(drop))?;
        Ok(self.devices.len() - before)
    }

    pub fn remove(&mut self, name: &str) -> Result<(), String> {
        let position = self.devices.iter().position(|own| own.name == name).ok_or("It has been removed already.")?;
        self.devices.remove(position);
        Ok(())
    }
}

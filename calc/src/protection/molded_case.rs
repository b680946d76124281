//! The pickup of a molded-case breaker whose make is not known, and the lower one that stored cases may still hold.

use serde_json::Value;

use super::{Device, DeviceKind};
use crate::input::doubts::OUTDATED_PICKUP;
use crate::input::{Findings, draft};
use crate::quantity::digits::quantity;
use crate::quantity::units::Unit;

pub(crate) const PICKUP: &str = "instantaneous.pickup_a";
/// The flag by which a user keeps a pickup that only happens to be the outdated one.
pub const FROM_DATA_SHEET: &str = "pickup_from_data_sheet";
/// The top of the band of a setting of 10 times the rating (IEEE 1584-2018, Annex I).
const MULTIPLE: f64 = 13.0;
/// The same for that annex's 1,300 A, which it takes up to 100 A.
const ANNEX_FLOOR_A: f64 = 1690.0;

/// The floors cover the fixed magnetic trips of Square D's frames (Digest 177), many of which are above the annex's.
pub(crate) fn pickup_a(rating_a: f64) -> f64 {
    let floor_a = match rating_a {
        ..=30.0 => ANNEX_FLOOR_A,
        ..=70.0 => 1800.0,
        _ => 2400.0,
    };
    (MULTIPLE * rating_a).max(floor_a)
}

/// A pickup that the library or the nameplate estimate of version 0.1.0 gave, and today's.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Outdated {
    rating_a: f64,
    old_a: f64,
    pub new_a: f64,
}

impl Outdated {
    /// A device may have been renamed, so it is known by its figures.
    pub fn of(settings: &Value) -> Option<Self> {
        let mut placeless = settings.clone();
        for key in Device::PLACE {
            draft::set(&mut placeless, key, Value::Null);
        }
        Device::from_settings(&placeless).ok()?.outdated_pickup()
    }

    pub fn in_words(self) -> String {
        let [rating, old, new] = [self.rating_a, self.old_a, self.new_a].map(|amperes| quantity(amperes, Unit::A));
        format!(
            "Its pickup of {old} is the one that the library of ArcStep 0.1.0 gave. A real {rating} breaker may need \
             {new} to trip at once, and the energy could then be far higher."
        )
    }

    /// The new pickup is assumed, as the library's is.
    pub fn update(self, settings: &mut Value) {
        draft::propose(settings, PICKUP, draft::number(self.new_a));
        if let Some(name) = settings["name"].as_str() {
            settings["name"] = name.replacen("Moulded-case", "Molded-case", 1).into();
        }
    }
}

impl Device {
    pub(crate) fn outdated_pickup(&self) -> Option<Outdated> {
        let rating_a = self.rating_a.filter(|_| self.kind == DeviceKind::Breaker && !self.is_pickup_from_data_sheet)?;
        let old_a = self.instantaneous_setting_a()?;
        let of_library = if rating_a <= 100.0 { ANNEX_FLOOR_A } else { MULTIPLE * rating_a };
        let of_estimate = of_library.max(ANNEX_FLOOR_A);
        let new_a = pickup_a(rating_a);
        ([of_library, of_estimate].contains(&old_a) && old_a < new_a).then_some(Outdated { rating_a, old_a, new_a })
    }

    pub(super) fn warn_if_outdated(&self, findings: &mut Findings) {
        if let Some(outdated) = self.outdated_pickup() {
            findings
                .warn(OUTDATED_PICKUP, || format!("{}: {} Update it in its settings.", self.name, outdated.in_words()));
        }
    }
}

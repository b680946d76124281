//! A device's settings from what people know of it: its class and rating, its dials, or its data sheet.
//!
//! Everything here gives the slow edge of the device's band, as settings that a case takes.

mod catalogue;
mod curve;
mod own;
mod tracing;
mod trip_units;

pub use catalogue::{Entry, GG_NAME_STARTS, Origin, Range, Standing, is_as_picked, library, relay, relay_origin};
pub use curve::{CurveDetails, Point, Scale, slow_edge, thinned, turning_point};
pub use own::{OwnDevice, OwnLibrary};
pub use tracing::{AxisMark, Tracing};
pub use trip_units::{Dial, Dials, TRIP_UNITS, TripUnit};

use serde_json::Value;

use crate::input::{draft, unconfirmed};
use crate::protection::Device;

/// What says where the old device was stays.
pub fn in_place_of(old: &Value, mut new: Value) -> Value {
    for key in Device::PLACE {
        draft::set(&mut new, key, old[key].clone());
        unconfirmed::set_mark(&mut new, key, unconfirmed::is_marked(old, key));
    }
    new
}

/// A device as a library keeps it.
pub fn without_its_place(device: Value) -> Value {
    in_place_of(&Value::Null, device)
}

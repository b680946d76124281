//! How long an arc lasts: fixed times, protective devices, and several sources (IEEE 1584-2018, 6.9 and 6.10).

mod device;
mod duration;
mod element;
mod points;
mod sources;

pub use device::{Device, DeviceKind};
pub use duration::{CUSTOMARY_CAP_MS, Duration, DurationKind, NEAR_PICKUP};
pub(crate) use duration::{Clearing, Current, Regime, Timing};
pub use element::RelayCurve;
pub use points::Basis;
pub(crate) use sources::{Source, Timeline};
pub use sources::{SourceKind, Stage};

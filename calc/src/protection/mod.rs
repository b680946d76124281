//! How long an arc lasts: fixed times, protective devices, and several sources (IEEE 1584-2018, 6.9 and 6.10).

mod device;
mod duration;
mod element;
mod points;
mod sources;
mod timeline;
mod timing;

pub use device::{Device, DeviceKind};
pub use duration::{CUSTOMARY_CAP_MS, Duration, DurationKind};
pub use element::RelayCurve;
pub use points::Basis;
pub(crate) use sources::Source;
pub use sources::SourceKind;
pub use timeline::Stage;
pub(crate) use timeline::Timeline;
pub use timing::NEAR_PICKUP;
pub(crate) use timing::{Clearing, Current, Regime, Timing};

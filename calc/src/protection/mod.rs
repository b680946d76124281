//! How long an arc lasts: fixed times, protective devices, and several sources (IEEE 1584-2018, 6.9 and 6.10).

pub(crate) mod cleared_by;
mod device;
mod duration;
mod element;
mod given_stages;
mod made_up;
mod margin;
pub mod molded_case;
mod placement;
mod points;
mod relay_curves;
mod settings;
mod slips;
mod sources;
mod timeline;
mod timing;
mod tripping;

pub use device::{Device, DeviceKind, TransformerSide};
pub use duration::{CUSTOMARY_CAP_MS, Duration, DurationKind};
pub(crate) use given_stages::WARNINGS as CARRIED_WARNINGS;
pub use given_stages::{GivenStages, Stretch};
pub(crate) use made_up::{MISSED_TRIP_BREAKER, made_up_device};
pub use margin::NEAR_PICKUP;
pub(crate) use margin::NEVER_MS;
pub(crate) use placement::Feed;
pub use points::Basis;
pub(crate) use relay_curves::Family;
pub use relay_curves::RelayCurve;
pub(crate) use slips::check_time;
pub(crate) use sources::Source;
pub use sources::SourceKind;
pub use timeline::Stage;
pub(crate) use timeline::{StageCurrents, Timeline};
pub(crate) use timing::{Clearing, Regime, Timing, announce_cap};
pub(crate) use tripping::{Opening, Tripping};

pub use crate::trace::Current;

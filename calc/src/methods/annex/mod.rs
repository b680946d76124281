//! The special models of IEEE 1584-2018 for fuses (Annex H) and breakers (Annex I).
//!
//! Each is reported beside the Clause 4 answer, never in its place, and only inside its stated range. With a search, it
//! is the worst over the whole range, and applies only if it does so everywhere.

mod breakers;
mod fuses;

use serde::Serialize;

use super::{Electrodes, Equipment};
use crate::protection::Duration;
use crate::trace::Trace;

pub use breakers::{Breaker, BreakerType};
pub use fuses::FuseClass;

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct AnnexAnswer {
    pub name: &'static str,
    #[serde(flatten)]
    pub verdict: Verdict,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(untagged)]
pub enum Verdict {
    Applies { energy_j_cm2: f64, boundary_mm: f64, boundary_derived: bool },
    Outside { reason: String },
}

/// The arcs that an annex's answer has to hold for.
pub(crate) struct Conditions<'a> {
    pub equipment: &'a Equipment,
    pub configurations: &'a [Electrodes],
    pub duration: Option<&'a Duration>,
    /// The range of bolted current.
    pub least_ka: f64,
    pub greatest_ka: f64,
    /// The lowest arcing current that comes through the devices, by Clause 4.
    pub least_arcing_ka: f64,
}

impl Conditions<'_> {
    pub fn answers(&self, t: impl Trace, fuse: Option<FuseClass>, breaker: Option<Breaker>) -> Vec<AnnexAnswer> {
        let answer = |name, verdict: Result<Verdict, String>| AnnexAnswer {
            name,
            verdict: verdict.unwrap_or_else(|reason| Verdict::Outside { reason }),
        };
        let fuse = fuse.map(|class| answer("Annex H fuse model", fuses::verdict(t, class, self)));
        fuse.into_iter()
            .chain(breaker.map(|breaker| answer("Annex I breaker model", breaker.verdict(t, self))))
            .collect()
    }

    /// Both annexes hold for VCB at 18 in only, which they variously print as 455, 457.2 and 460 mm.
    fn require_test_setup(&self, distance: &str) -> Result<(), String> {
        if self.configurations.iter().any(|&electrodes| electrodes != Electrodes::Vcb) {
            return Err("It covers the VCB configuration only.".into());
        }
        if self.equipment.energy_multiplier.is_some_and(|own| own > 1.0) {
            return Err("It does not cover equipment that needs an energy multiplier.".into());
        }
        if self.duration.is_some_and(Duration::has_several_sources) {
            return Err("It covers an arc with one source only.".into());
        }
        match self.equipment.working_distance_mm {
            Some(mm) if (457.0..=460.0).contains(&mm) => Ok(()),
            _ => Err(format!("It covers a working distance of {distance} only.")),
        }
    }
}

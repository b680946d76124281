//! The special models of IEEE 1584-2018 for fuses (Annex H) and breakers (Annex I).
//!
//! Each is reported beside the Clause 4 answer, never in its place, and only inside its stated range. With a search, it
//! is the worst over the whole range, and applies only if it does so everywhere.

mod breakers;
mod fuses;

use serde::Serialize;

pub use breakers::{Breaker, BreakerType};
pub use fuses::FuseClass;

use crate::case::{Electrodes, Inputs};
use crate::protection::Duration;
use crate::search::WorstCase;
use crate::trace::Trace;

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

pub(crate) fn answers(t: impl Trace, inputs: &Inputs, range: &WorstCase) -> Vec<AnnexAnswer> {
    let answer = |name, verdict: Result<Verdict, String>| AnnexAnswer {
        name,
        verdict: verdict.unwrap_or_else(|reason| Verdict::Outside { reason }),
    };
    let fuse = inputs.annex_h.map(|class| answer("Annex H fuse model", fuses::verdict(t, class, inputs, range)));
    fuse.into_iter()
        .chain(inputs.annex_i.map(|breaker| answer("Annex I breaker model", breaker.verdict(t, inputs, range))))
        .collect()
}

/// Both annexes hold for VCB at 18 in only, which they variously print as 455, 457.2 and 460 mm.
fn require_test_setup(inputs: &Inputs, distance: &str) -> Result<(), String> {
    if inputs.configurations().any(|electrodes| electrodes != Electrodes::Vcb) {
        return Err("It covers the VCB configuration only.".into());
    }
    if matches!(&inputs.duration, Some(Duration::Sources { sources, .. }) if sources.len() > 1) {
        return Err("It covers an arc with one source only.".into());
    }
    match inputs.working_distance_mm {
        Some(mm) if (457.0..=460.0).contains(&mm) => Ok(()),
        _ => Err(format!("It covers a working distance of {distance} only.")),
    }
}

//! An arc whose stages are already known, as a plant's study finds them and a label's QR code carries them.

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::slips::check_time;
use super::{Clearing, Current, Regime, Stage, StageCurrents};
use crate::input::{Findings, Limit, Reader, draft};

const MOST_STAGES: usize = 25_000;

/// A stretch of time at one bolted current.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Stretch {
    pub bolted_ka: f64,
    pub duration_ms: f64,
    pub ended_by: String,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct GivenStages {
    pub full: Vec<Stretch>,
    pub reduced: Vec<Stretch>,
}

impl Stretch {
    /// From `[kA, ms]`, with what ends it as an optional third.
    fn read(value: &Value) -> Option<Self> {
        let positive = |value: &Value| value.as_f64().filter(|&value| Limit::ABOVE_ZERO.contains(value));
        let (ka, ms, ended_by) = match draft::items(value) {
            [ka, ms] => (ka, ms, ""),
            [ka, ms, ended_by] => (ka, ms, ended_by.as_str()?),
            _ => return None,
        };
        Some(Self { bolted_ka: positive(ka)?, duration_ms: positive(ms)?, ended_by: ended_by.to_owned() })
    }
}

impl GivenStages {
    pub(super) fn read(reader: &mut Reader) -> Option<Self> {
        let mut list = |key| {
            let items = reader.value(key).map(draft::items).filter(|items| (1..=MOST_STAGES).contains(&items.len()));
            let stretches: Option<Vec<_>> = items.and_then(|items| items.iter().map(Stretch::read).collect());
            if stretches.is_none() {
                reader.refuse(key, "give each stage as its bolted kA and its ms, both above 0.");
            }
            stretches
        };
        let (full, reduced) = (list("full"), list("reduced"));
        Some(Self { full: full?, reduced: reduced? })
    }

    pub fn at(&self, current: Current) -> &[Stretch] {
        if current == Current::Full { &self.full } else { &self.reduced }
    }

    /// The stages without their energies, as a timeline gives them.
    pub(crate) fn run(
        &self,
        current: Current,
        currents_at: &dyn Fn(f64, &mut Findings) -> StageCurrents,
        findings: &mut Findings,
    ) -> (Vec<Stage>, Clearing<f64>) {
        let (mut stages, mut now_ms) = (Vec::new(), 0.0);
        for stretch in self.at(current) {
            let StageCurrents { bolted_ka, arcing_ka } = currents_at(stretch.bolted_ka, findings);
            stages.push(Stage {
                from_ms: now_ms,
                to_ms: now_ms + stretch.duration_ms,
                bolted_current_ka: bolted_ka,
                arcing_current_ka: arcing_ka,
                accumulated_j_cm2: 0.0,
                ends_with: stretch.ended_by.clone(),
            });
            now_ms += stretch.duration_ms;
        }
        check_time(now_ms, || "The arc duration".into(), findings);
        let by = stages.last().map(|last| last.ends_with.clone()).filter(|by| !by.is_empty());
        (stages, Clearing { ms: now_ms, by, regime: Regime::default() })
    }
}

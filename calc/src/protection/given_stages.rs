//! An arc whose stages are already known, as a plant's study finds them and a label's QR code carries them.

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::cleared_by::CutOff;
use super::slips::check_time;
use super::{Clearing, Current, DurationKind, Regime, Stage, StageCurrents};
use crate::input::{Choice, Findings, Input, Limit, Reader, Warning, doubts, draft, unconfirmed};

const MOST_STAGES: usize = 25_000;
/// More would not fit a link, or a spreadsheet's cell.
const MOST_WARNINGS: usize = 30;
pub(crate) const WARNINGS: &str = "duration.warnings";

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
    /// Those of the bus, for an arc that has been taken out of its plant.
    #[serde(skip)]
    pub warnings: Vec<Warning>,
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
        let warnings = reader.list("warnings", "Warning", |reader, _| {
            let code = doubts::lasting_code(reader.text("code").unwrap_or_default());
            Some(Warning { code, message: reader.text("message").unwrap_or(code).to_owned() })
        });
        Some(Self { full: full?, reduced: reduced?, warnings })
    }

    pub(crate) fn are_in(case: &Value) -> bool {
        *Input::DurationKind.of(case) == DurationKind::Stages.key()
    }

    /// Gives a case of stages its bus's warnings, so that whatever withholds or flags a label goes with it.
    pub fn carry(case: &mut Value, warnings: &[Warning]) {
        let (grave, others): (Vec<&Warning>, Vec<&Warning>) = warnings.iter().partition(|own| doubts::is_grave(own));
        let carried = |warning: &Warning| match warning.code {
            unconfirmed::WARNING => json!({"code": doubts::UNCONFIRMED_IN_PLANT, "message": warning.message}),
            _ => json!(warning),
        };
        if Self::are_in(case) && draft::get(case, WARNINGS).is_null() {
            let room = MOST_WARNINGS.saturating_sub(grave.len());
            draft::set(case, WARNINGS, grave.into_iter().chain(others.into_iter().take(room)).map(carried).collect());
        }
    }

    pub fn at(&self, current: Current) -> &[Stretch] {
        if current == Current::Full { &self.full } else { &self.reduced }
    }

    /// Drops the names that "Cleared by" does not need, since each character makes a QR code finer.
    pub fn without_names(stages: &[Stretch]) -> Vec<Stretch> {
        let keeping = |kept: usize| -> Vec<Stretch> {
            let mut brief = stages.to_vec();
            let earlier = brief.iter_mut().enumerate().take(stages.len().saturating_sub(1));
            earlier.filter(|(index, _)| *index != kept).for_each(|(_, stage)| stage.ended_by.clear());
            brief
        };
        let briefest = keeping(stages.len());
        match CutOff::of(stages) {
            Some(cut_off) if CutOff::of(&briefest).as_ref() != Some(&cut_off) => keeping(cut_off.stage),
            _ => briefest,
        }
    }

    /// The stages without their energies, as a timeline gives them.
    pub(crate) fn run(
        &self,
        current: Current,
        currents_at: &dyn Fn(f64, &mut Findings) -> StageCurrents,
        findings: &mut Findings,
    ) -> (Vec<Stage>, Clearing<f64>) {
        let (mut stages, mut now_ms) = (Vec::new(), 0.0);
        let cut_off = CutOff::of(self.at(current));
        for (index, stretch) in self.at(current).iter().enumerate() {
            let StageCurrents { bolted_ka, arcing_ka } = currents_at(stretch.bolted_ka, findings);
            stages.push(Stage {
                from_ms: now_ms,
                to_ms: now_ms + stretch.duration_ms,
                bolted_current_ka: bolted_ka,
                arcing_current_ka: arcing_ka,
                accumulated_j_cm2: 0.0,
                ends_with: stretch.ended_by.clone(),
                cuts_off_supply: cut_off.as_ref().is_some_and(|own| own.stage == index),
            });
            now_ms += stretch.duration_ms;
        }
        check_time(now_ms, || "The arc duration".into(), findings);
        let by = cut_off.map(|own| own.by);
        (stages, Clearing { ms: now_ms, by, regime: Regime::default() })
    }
}

//! What a label or a card says of the end of the arc.

use crate::case::outcome::Outcome;
use crate::protection::cleared_by::{NO_DEVICE, not_cleared, time_cap_in};
use crate::study::Scenario;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Clearing {
    /// The device that cut off the supply, or that none did.
    pub by: Option<String>,
    /// When the supply was cut off. Absent if no device is named, and for a finished result.
    pub after_ms: Option<f64>,
    /// The arc's whole duration, where that is not it: no device is named, or motors feed the arc on.
    pub arc_ms: Option<f64>,
}

impl Clearing {
    pub(super) fn of(scenario: &Scenario, outcome: &Outcome) -> Self {
        let typed = Some(scenario.device.clone()).filter(|name| !name.is_empty());
        let governing = outcome.governing();
        let by = governing.cleared_by.clone().or(typed);
        let duration_ms = outcome.is_calculated().then_some(governing.duration_ms);
        match governing.cleared_by.as_deref() {
            Some(NO_DEVICE) => Self { by, after_ms: None, arc_ms: duration_ms },
            Some(words) if time_cap_in(words).is_some() => {
                Self { by: Some(not_cleared("time cap")), after_ms: None, arc_ms: duration_ms }
            }
            _ if by.is_none() => Self { by, after_ms: None, arc_ms: duration_ms },
            _ => {
                let cut = outcome.governing_stages().iter().rfind(|stage| stage.cuts_off_supply);
                let after_ms = cut.map(|stage| stage.to_ms).or(duration_ms);
                Self { by, after_ms, arc_ms: duration_ms.filter(|_| after_ms != duration_ms) }
            }
        }
    }
}

/// What labels up to version 0.1.0 gave under "Cleared by": the arc's last event, whatever that was.
pub(super) fn last_event(scenario: &Scenario, outcome: &Outcome) -> Option<String> {
    let time_cap = outcome.governing().cleared_by.as_deref().and_then(time_cap_in);
    let last_stage = outcome.governing_stages().last().map(|stage| stage.ends_with.as_str());
    let named = time_cap.or(last_stage).filter(|words| !words.is_empty());
    named.map(str::to_owned).or(Clearing::of(scenario, outcome).by)
}

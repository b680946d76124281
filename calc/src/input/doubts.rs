//! The warnings that withhold a label, or say that a result could be higher. They keep their codes wherever it goes.

use super::{Warning, unconfirmed};

pub(crate) const OVER_DUTY: &str = "over-duty";
pub(crate) const BACK_FEEDS: &str = "back-feeds";
pub(crate) const SCENARIO_MISSING: &str = "scenario-missing";
pub(crate) const NEVER_ON_GENERATORS: &str = "never-on-generators";
pub(crate) const NEVER_WITHOUT_GENERATORS: &str = "never-without-generators";
pub(crate) const NEVER_WITHOUT_MOTORS: &str = "never-without-motors";
pub(crate) const NO_LEAST_SCENARIO: &str = "no-least-scenario";
pub(crate) const NO_GREATEST_SCENARIO: &str = "no-greatest-scenario";
pub(crate) const ONE_UTILITY_FIGURE: &str = "one-utility-figure";
pub(crate) const OUTDATED_PICKUP: &str = "breaker-pickup-outdated";
pub(crate) const PHASES_UNKNOWN: &str = "phases-unknown";
/// An arc was taken out of its plant while a value there was not confirmed. It gets no label.
pub(crate) const UNCONFIRMED_IN_PLANT: &str = "unconfirmed-in-plant";
/// In place of any other code of a plant's.
const OF_A_PLANT: &str = "plant";

/// Each with its words for a card. Printed QR codes name these by position: add to the end only.
const COULD_BE_HIGHER: [(&str, &str); 11] = [
    (OVER_DUTY, "A device is rated below the fault current."),
    (BACK_FEEDS, "The study has a generator feeding back through a transformer."),
    (SCENARIO_MISSING, "The study leaves out a way in which the plant may run."),
    (NEVER_ON_GENERATORS, "The study leaves out running on a generator."),
    (NEVER_WITHOUT_GENERATORS, "The study leaves out running on the utility alone."),
    (NEVER_WITHOUT_MOTORS, "The study leaves out running with the motors off."),
    (NO_LEAST_SCENARIO, "The study leaves out the utility’s minimum fault current."),
    (NO_GREATEST_SCENARIO, "The study leaves out the utility’s maximum fault current."),
    (ONE_UTILITY_FIGURE, "The utility’s minimum fault current is entered as equal to its maximum."),
    (OUTDATED_PICKUP, "A breaker’s pickup is from an older library, and may be too low."),
    (PHASES_UNKNOWN, "It is calculated as three-phase, and may be single-phase."),
];

/// The code that a warning keeps once it has been written as text.
pub(crate) fn lasting_code(code: &str) -> &'static str {
    let mut kept = COULD_BE_HIGHER.iter().map(|&(own, _)| own).chain([unconfirmed::WARNING, UNCONFIRMED_IN_PLANT]);
    kept.find(|&own| own == code).unwrap_or(OF_A_PLANT)
}

/// Whether it bears on a label, or on the top of a card.
pub(crate) fn is_grave(warning: &Warning) -> bool {
    lasting_code(warning.code) != OF_A_PLANT
}

/// The reasons for which a result could be higher, one bit to each.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct CouldBeHigher(pub(crate) u32);

impl CouldBeHigher {
    /// QR codes had a field for this one before they had the others.
    pub(crate) const OVER_DUTY: u32 = 1;

    pub fn of(warnings: &[Warning]) -> Self {
        let is_among = |code: &str| warnings.iter().any(|warning| warning.code == code);
        Self(COULD_BE_HIGHER.iter().enumerate().map(|(bit, &(code, _))| u32::from(is_among(code)) << bit).sum())
    }

    pub fn in_brief(self) -> Vec<Warning> {
        let held = COULD_BE_HIGHER.iter().enumerate().filter(|(bit, _)| self.0 >> bit & 1 == 1);
        let mut warnings: Vec<_> = held.map(|(_, &(code, words))| Warning { code, message: words.into() }).collect();
        if self.0 >> COULD_BE_HIGHER.len() != 0 {
            let message = "The study has a warning that only a newer ArcStep can name.".into();
            warnings.push(Warning { code: OF_A_PLANT, message });
        }
        warnings
    }
}

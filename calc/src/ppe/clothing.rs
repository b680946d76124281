//! What to wear for an incident energy.

use crate::quantity::digits::round_up;
use crate::quantity::units::{J_PER_CAL, at_least, at_most};

/// An energy in cal/cm², rounded up to a tenth. It is also the least arc rating.
pub fn rounded_up_cal_cm2(energy_j_cm2: f64) -> f64 {
    round_up(energy_j_cm2 / J_PER_CAL, 10.0)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Band {
    BelowBurn,
    UpTo12,
    UpTo40,
    Above40,
}

impl Band {
    pub const ALL: [Self; 4] = [Self::BelowBurn, Self::UpTo12, Self::UpTo40, Self::Above40];

    pub fn of(energy_j_cm2: f64) -> Self {
        match energy_j_cm2 / J_PER_CAL {
            cal if !at_least(cal, 1.2) => Self::BelowBurn,
            cal if at_most(cal, 12.0) => Self::UpTo12,
            cal if at_most(cal, 40.0) => Self::UpTo40,
            _ => Self::Above40,
        }
    }

    pub fn label(self) -> &'static str {
        match self {
            Self::BelowBurn => "Below 1.2 cal/cm²",
            Self::UpTo12 => "1.2 to 12 cal/cm²",
            Self::UpTo40 => "Over 12, to 40 cal/cm²",
            Self::Above40 => "Over 40 cal/cm²",
        }
    }

    /// What to wear, by part of the body.
    pub fn clothing(self) -> Vec<(&'static str, &'static str)> {
        let body = (
            "Body",
            "Arc-rated long sleeves and trousers, a coverall or a flash suit, with arc-rated outerwear as needed.",
        );
        let always = ("Always", "Hard hat, safety glasses or goggles, hearing protection and leather footwear.");
        let hood = ("Head", "An arc-rated hood, which covers the head and the neck.");
        let hands = ("Hands", "Arc-rated gloves, or rubber insulating gloves with protectors.");
        match self {
            Self::BelowBurn => vec![
                (
                    "At this distance",
                    "The table for arc-rated clothing starts at 1.2 cal/cm². Hands and anything nearer the arc get \
                     more energy, and your site's rules still apply.",
                ),
                ("Always", "Safety glasses or goggles, and hearing protection."),
            ],
            Self::UpTo12 => vec![
                body,
                ("Head", "An arc-rated face shield with a balaclava, or an arc-rated hood."),
                ("Hands", "Heavy leather or arc-rated gloves, or rubber insulating gloves with protectors."),
                always,
            ],
            Self::UpTo40 => vec![body, hood, hands, always],
            Self::Above40 => vec![
                body,
                hood,
                hands,
                always,
                ("Note", "Many sites allow no energized work above 40 cal/cm². That is a custom, and yours to check."),
            ],
        }
    }
}

pub(crate) const FABRIC_CAUTION: &str = "Horizontal and barrier electrodes throw the plasma at the worker. In tests of such arcs, \
                              fabrics reached only half of their arc rating (Ammerman et al.), so allow a margin.";

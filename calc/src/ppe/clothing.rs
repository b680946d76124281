//! What to wear for an incident energy.

use crate::quantity::digits::round_up;
use crate::quantity::units::{J_PER_CAL, at_least, at_most};

/// An energy in cal/cm², rounded up to a tenth. It is also the minimum arc rating.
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

    /// What to wear, the arc-rated things first.
    pub fn garments(self) -> Vec<(Garment, &'static str)> {
        let (eyes, ears) = ((Garment::Glasses, "Safety glasses or goggles"), (Garment::Muffs, "Hearing protection"));
        let (head, hands) = match self {
            Self::BelowBurn => return vec![eyes, ears],
            Self::UpTo12 => (
                (Garment::FaceShield, "Arc-rated face shield and balaclava, or hood"),
                "Heavy leather or arc-rated gloves, or rubber with protectors",
            ),
            Self::UpTo40 | Self::Above40 => {
                ((Garment::Hood, "Arc-rated hood"), "Arc-rated gloves, or rubber with protectors")
            }
        };
        let body = (Garment::Suit, "Arc-rated shirt and trousers, coverall or suit");
        let (hat, feet) = ((Garment::HardHat, "Hard hat"), (Garment::Boots, "Leather footwear"));
        vec![body, head, (Garment::Gloves, hands), hat, eyes, ears, feet]
    }

    /// What goes with the list.
    pub fn remark(self) -> &'static str {
        match self {
            Self::BelowBurn => {
                "The table for arc-rated clothing starts at 1.2 cal/cm². Hands and anything nearer the arc get more \
                 energy, and the site’s rules still apply."
            }
            Self::UpTo12 | Self::UpTo40 => "Sleeves are long, and any outerwear is arc-rated too.",
            Self::Above40 => {
                "Many sites allow no energized work above 40 cal/cm², and the site’s rule comes first. Sleeves are long, and any \
                 outerwear is arc-rated too."
            }
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Garment {
    Suit,
    FaceShield,
    Hood,
    Gloves,
    HardHat,
    Glasses,
    Muffs,
    Boots,
}

pub(crate) const FABRIC_CAUTION: &str = "Horizontal and barrier electrodes throw the plasma at the worker. In tests of such arcs, \
                              fabrics reached only half of their arc rating (Ammerman et al.), so a margin is needed.";

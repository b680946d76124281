//! What a transformer or a cable can bear, and what a load draws as it starts. All of it is second-hand.

use super::slips::line_ka;
use super::{Metal, Nameplate};
use crate::trace::Fast;

/// IEEE C57.109: multiples of the rated current, and the seconds for which each is borne.
const THROUGH_FAULT: [(f64, f64); 6] =
    [(2.0, 1800.0), (3.0, 300.0), (4.75, 60.0), (6.3, 30.0), (11.3, 10.0), (25.0, 2.0)];
/// The top of the customary 8 to 12 times the rated current, for 0.1 s.
pub(crate) const INRUSH: (f64, f64) = (12.0, 0.1);
/// No heat leaves a conductor within these seconds.
const ADIABATIC_S: [f64; 2] = [5.0, 0.01];
/// An end temperature from here up is that of XLPE. Otherwise the weaker PVC is taken.
const XLPE_FROM_C: f64 = 250.0;
const MM2_PER_KCMIL: f64 = 0.506_707;

/// Each point is kA at the element's `to` bus, and ms.
pub(crate) struct Withstand {
    pub damage: Vec<(f64, f64)>,
    /// Says what the damage curve is for, after the element's name.
    pub remark: &'static str,
    pub inrush: Option<(f64, f64)>,
}

fn area_mm2(size: &str) -> Option<f64> {
    let of_gauge = |gauge: f64| (0.127 * 92f64.powf((36.0 - gauge) / 39.0)).powi(2) * std::f64::consts::FRAC_PI_4;
    match (size.strip_suffix(" mm²"), size.strip_suffix("/0")) {
        (Some(mm2), _) => mm2.parse().ok(),
        (_, Some(noughts)) => noughts.parse().ok().map(|noughts: f64| of_gauge(1.0 - noughts)),
        _ => {
            size.parse().ok().map(|number: f64| if number >= 250.0 { number * MM2_PER_KCMIL } else { of_gauge(number) })
        }
    }
}

/// What a load draws as it is switched on, in amperes at the bus that supplies it.
#[derive(Clone, Copy)]
pub(crate) enum Starting {
    Transformer { rated_a: f64 },
    Motor { locked_rotor_a: f64 },
}

impl Nameplate {
    /// `at_to` says whether a transformer is energized from its `to` end.
    pub fn starting(&self, at_to: bool) -> Option<Starting> {
        let line_a = |kva: f64, kv: f64| 1000.0 * line_ka(kva / 1000.0, kv);
        match self {
            Self::Transformer(own) => Some(Starting::Transformer {
                rated_a: line_a(own.kva, if at_to { own.secondary_kv } else { own.primary_kv }),
            }),
            Self::Motor(own) => Some(Starting::Motor {
                locked_rotor_a: own.locked_rotor_multiple * line_a(own.rating.kva(Fast), own.rated_kv),
            }),
            Self::Utility(_) | Self::Cable(_) | Self::Tie | Self::Generator(_) => None,
        }
    }

    /// A cable that is given by its ohms has no area, and so no curve.
    pub fn withstand(&self) -> Option<Withstand> {
        match self {
            Self::Transformer(own) => {
                let rated_ka = line_ka(own.kva / 1000.0, own.secondary_kv);
                let point = |(multiple, seconds): (f64, f64)| (multiple * rated_ka, seconds * 1000.0);
                Some(Withstand {
                    damage: THROUGH_FAULT.map(point).to_vec(),
                    remark: "damage",
                    inrush: Some(point(INRUSH)),
                })
            }
            Self::Cable(feeder) => {
                let (tabled, is_xlpe) =
                    (feeder.cable.tabled?, feeder.end_temperature_c.is_some_and(|c| c >= XLPE_FROM_C));
                let k = match (tabled.metal, is_xlpe) {
                    (Metal::Copper, false) => 115.0,
                    (Metal::Copper, true) => 143.0,
                    (Metal::Aluminium, false) => 76.0,
                    (Metal::Aluminium, true) => 94.0,
                };
                let k_s = k * area_mm2(tabled.size)? * feeder.cable.per_phase;
                let damage = ADIABATIC_S.map(|seconds| (k_s / seconds.sqrt() / 1000.0, seconds * 1000.0)).to_vec();
                Some(Withstand {
                    damage,
                    remark: if is_xlpe { "damage, if XLPE" } else { "damage, if PVC" },
                    inrush: None,
                })
            }
            _ => None,
        }
    }
}

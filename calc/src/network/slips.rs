//! Nameplates that can be calculated, but are more likely to be in the wrong unit. Each would overstate the current,
//! so that a device seems to trip sooner than it does.

use super::nameplate::FaultLevel;
use super::{Nameplate, Site};
use crate::input::Findings;
use crate::input::doubts::ONE_UTILITY_FIGURE;
use crate::quantity::digits::quantity;
use crate::quantity::units::Unit;
use crate::trace::Fast;

/// No utility's least current is above this.
const STRONGEST_KA: f64 = 120.0;
/// A minimum above this share of the maximum is the same figure, rounded another way.
const SAME_FIGURE: f64 = 0.99;
/// Hardly a winding is rated for more.
const LARGEST_RATED_KA: f64 = 10.0;

/// `what` opens a sentence that ends with the figure, and `slip` is the unit that may have been used.
pub(super) fn doubt(what: &str, figure: f64, unit: Unit, slip: &str, findings: &mut Findings) {
    findings.warn("nameplate-implausible", || {
        format!("{what} {}. If it was entered in {slip}, the energy may be far higher.", quantity(figure, unit))
    });
}

pub(super) fn line_ka(mva: f64, kv: f64) -> f64 {
    mva / (3f64.sqrt() * kv)
}

pub(super) fn check_rating(kva: f64, kv: f64, findings: &mut Findings) {
    if line_ka(kva / 1000.0, kv) > LARGEST_RATED_KA {
        doubt("A rating is", kva.round(), Unit::KVA, "VA or watts", findings);
    }
}

fn check_utility(least_mva: f64, kv: f64, findings: &mut Findings) {
    if line_ka(least_mva, kv) > STRONGEST_KA {
        doubt("The utility’s minimum comes to", line_ka(least_mva, kv).round(), Unit::KA, "amperes or kVA", findings);
    }
}

/// Utilities often quote one figure, and that is their maximum.
pub(super) fn check_range(greatest_mva: f64, least_mva: f64, findings: &mut Findings) {
    if least_mva >= greatest_mva * SAME_FIGURE {
        findings.warn(ONE_UTILITY_FIGURE, || {
            "The utility’s minimum fault current equals its maximum. The true minimum is lower, may clear far later, and \
             could give several times the energy. Ask the utility for it."
                .into()
        });
    }
}

impl Nameplate {
    pub fn check(&self, site: Site, findings: &mut Findings) {
        match self {
            Self::Utility(utility) => {
                let [greatest_mva, least_mva] = [utility.greatest, utility.least].map(|level| match level {
                    FaultLevel::Mva(mva) => mva,
                    FaultLevel::Ka(ka) => ka / line_ka(1.0, site.bus_kv),
                });
                check_utility(least_mva, site.bus_kv, findings);
                check_range(greatest_mva, least_mva, findings);
            }
            Self::Transformer(transformer) => {
                if transformer.tolerance_percent > 0.0 && transformer.tolerance_percent < 1.0 {
                    doubt(
                        "The impedance tolerance is",
                        transformer.tolerance_percent,
                        Unit::PERCENT,
                        "per unit",
                        findings,
                    );
                }
                check_rating(transformer.kva, transformer.primary_kv.min(transformer.secondary_kv), findings);
            }
            Self::Generator(generator) => check_rating(generator.rating.kva(Fast), generator.rated_kv, findings),
            Self::Motor(motor) => check_rating(motor.rating.kva(Fast), motor.rated_kv, findings),
            Self::Cable(feeder) => feeder.cable.check(site.bus_kv, findings),
            Self::Tie => {}
        }
    }
}

//! Lee's maximum-power model of an arc in open air: Ammerman et al., Equations (11) to (13).

use super::common::{self, ammerman};
use super::{Electrodes, Equipment, EquipmentClass, Estimate, Figures, Method, System};
use crate::input::{Findings, Input, Limit};
use crate::protection::{Duration, Timing};
use crate::quantity::units::{Unit, at_most};
use crate::trace::{Cite, Number, Topic, Trace};

const NAME: &str = "Lee";
const BOUNDARY_J_CM2: f64 = 5.0;
/// Equation (12) scales up a transformer smaller than this, in MVA.
const SMALL_TRANSFORMER_MVA: f64 = 0.75;

/// Up to this voltage, Lee's model can give less than IEEE 1584-2018 does in an enclosure.
const DOUBTFUL_KV: f64 = 5.0;
pub(crate) const UNDERSTATES: &str = "lee-understates";
pub(crate) const OVERSTATES: &str = "lee-overstates";

pub(crate) static METHOD: Method = Method {
    id: "lee",
    name: NAME,
    purpose: "A theoretical estimate in open air, where no tested model reaches.",
    superseded: Some("Lee's 1982 model is theoretical, and is superseded by tested models wherever they apply."),
    system: System::Ac,
    fields: &[Input::TransformerSize],
    has_arcing_current: false,
    has_reduced_case: |_| false,
    limit: |_, _| Limit::ABOVE_ZERO,
    understates: |equipment| {
        let enclosed =
            equipment.electrodes.map(Electrodes::is_enclosed).or(equipment.class.map(EquipmentClass::is_enclosed));
        equipment.voltage_kv.is_none_or(is_low_voltage) && enclosed != Some(false)
    },
    fast: run,
    recorded: |t, equipment, bolted_ka, duration, findings| run(t, equipment, bolted_ka, duration, findings),
};

fn is_low_voltage(voltage_kv: f64) -> bool {
    at_most(voltage_kv, 1.0)
}

fn run<T: Trace>(
    t: T,
    equipment: &Equipment,
    bolted_ka: Option<f64>,
    duration: Option<&Duration>,
    findings: &mut Findings,
) -> Option<Estimate> {
    let [voltage_kv, bolted_ka, distance_mm] = METHOD.require_basics(equipment, bolted_ka, findings);
    let timing = Timing::require_fixed(duration, equipment.voltage_kv, NAME, findings);
    let (voltage, bolted) = (t.given("V", Unit::KV, voltage_kv), t.given("I_bf", Unit::KA, bolted_ka));
    let clearing = common::typed_duration(t, findings.sound().and(timing)?, bolted, findings)?;
    if is_low_voltage(voltage_kv) {
        findings.warn(UNDERSTATES, || {
            "At low voltage Lee's model understates the energy of an arc in an enclosure. It is for open air only."
                .into()
        });
    } else if at_most(voltage_kv, DOUBTFUL_KV) {
        findings.warn(UNDERSTATES, || {
            "Up to about 5 kV Lee's model can understate the energy of an arc in an enclosure, or between horizontal \
             electrodes. IEEE 1584-2018 is to be preferred where it applies."
                .into()
        });
    } else {
        findings.warn(OVERSTATES, || {
            "At high voltage Lee's model usually overstates the energy, and above 15 kV greatly so.".into()
        });
    }

    t.step(Topic::Energy, "Incident energy");
    let (seconds, distance) = (common::seconds(t, &clearing), t.given("D", Unit::MM, distance_mm));
    t.note(|| "The constant is the one for J/cm²; the paper prints 5.12 × 10⁵, for cal/cm².".into());
    let energy =
        t.row(ammerman("Eq. (13)"), "E", Unit::J_CM2, t.n(2.142e6) * voltage * bolted * (seconds / distance.powi(2)));

    t.step(Topic::Boundary, "Arc-flash boundary, and Lee's curable-burn distance");
    let boundary = common::power_law_boundary(t, distance, energy, BOUNDARY_J_CM2, t.n(2.0));
    let fault_mva = t.row(Cite::DERIVED, "MVA_bf", Unit::MVA, t.n(3.0).sqrt() * voltage * bolted);
    t.row(ammerman("Eq. (11)"), "D_c", Unit::FT, (t.n(2.65) * fault_mva * seconds).sqrt());
    if let Some(mva) = equipment.transformer_mva {
        let rating = t.given("MVA", Unit::MVA, mva);
        let rating = if mva < SMALL_TRANSFORMER_MVA { rating * 1.25 } else { rating };
        t.row(ammerman("Eq. (12)"), "D_c", Unit::FT, (t.n(53.0) * rating * seconds).sqrt());
    }
    Some(Estimate::new(Figures::new(bolted, clearing, energy, boundary), None))
}

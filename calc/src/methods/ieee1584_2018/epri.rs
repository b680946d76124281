//! Two additions to the model, from T. A. Short and M. L. Eblen, "Comparison of IEEE 1584-2018 Predictions with Tests
//! on Real-World Equipment" (2021). Both are the authors' advice, and no part of the standard.

use super::range::{self, Checked};
use super::{METHOD, run};
use crate::input::{Findings, Input, Limit};
use crate::methods::{Equipment, Estimate, Method};
use crate::protection::Duration;
use crate::quantity::units::Unit;
use crate::trace::{Cite, Topic, Trace};

const ADVICE: Cite = Cite::new("Short and Eblen (2021)", "", "");
const VOLTAGE_KV: Limit = Limit::new(15.000_001, 35.0, "EPRI’s advice, which starts above 15 kV");
/// The voltage that such gear is calculated at.
pub(super) const MODEL_KV: f64 = 14.4;

/// Table 8's gap for 5 kV gear. That for 15 kV is 152 mm.
const LEAST_LIKE_GAP_MM: f64 = 104.0;

pub static TO_35_KV: Method = Method {
    id: "ieee1584-2018-to-35kv",
    name: "IEEE 1584-2018 carried to 35 kV",
    purpose: "EPRI’s advice, outside the standard: gear above 15 kV that is spaced like 15 kV gear.",
    fields: &[Input::Electrodes, Input::Gap, Input::Enclosure, Input::SinglePhase, Input::EnergyMultiplier],
    limit: |input, _| if input == Input::Voltage { VOLTAGE_KV } else { range::limit(input, Some(MODEL_KV)) },
    understates: |equipment| equipment.electrodes.is_none_or(|electrodes| !electrodes.is_enclosed()),
    fast: carried,
    recorded: |t, equipment, bolted_ka, duration, findings| carried(t, equipment, bolted_ka, duration, findings),
    ..METHOD
};

fn carried<T: Trace>(
    t: T,
    equipment: &Equipment,
    bolted_ka: Option<f64>,
    duration: Option<&Duration>,
    findings: &mut Findings,
) -> Option<Estimate> {
    run(t, &Equipment { as_15_kv_gear: true, ..*equipment }, bolted_ka, duration, findings)
}

/// Checks the real voltage, and gives the one for the equations.
#[cold]
pub(super) fn model_voltage(equipment: &Equipment, findings: &mut Findings) -> f64 {
    findings.require(Input::Voltage, equipment.voltage_kv, VOLTAGE_KV);
    findings.warn("beyond-15-kv", || {
        "IEEE 1584-2018 ends at 15 kV. On the advice of EPRI’s testers, this is its result at 14.4 kV. That is outside \
         the standard, and holds only for enclosed gear whose gaps are like those of 15 kV gear."
            .into()
    });
    let is_in_the_open = equipment.electrodes.is_some_and(|electrodes| !electrodes.is_enclosed());
    if is_in_the_open || equipment.gap_mm.is_some_and(|mm| mm < LEAST_LIKE_GAP_MM) {
        findings.warn("unlike-15-kv-gear", || {
            "This is in open air, or its gap is under 104 mm, so it is unlike the gear that the advice is for. A longer \
             arc gives more energy."
                .into()
        });
    }
    MODEL_KV
}

/// The enclosure's correction factor with the multiplier in it, so that the boundary follows from the raised energy.
#[cold]
pub(super) fn multiplied<T: Trace>(t: T, checked: &Checked, cf: T::N) -> T::N {
    t.step(Topic::Multiplier, "Multiplier for tested equipment");
    t.note(|| "The energy is divided by the correction factor, so the multiplier divides that in turn.".into());
    t.row(ADVICE, "CF_m", Unit::NONE, cf / t.given("m_E", Unit::NONE, checked.multiplier))
}

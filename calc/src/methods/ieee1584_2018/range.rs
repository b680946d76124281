//! The range of the model (4.2), and the inputs once they are known to lie within it.

use super::enclosure::Opening;
use crate::case::{Electrodes, Inputs};
use crate::findings::{Findings, Limit};
use crate::trace::Trace;
use crate::units::{Unit, at_least, at_most};

const SOURCE: &str = "IEEE 1584-2018 (4.2)";
const LOW: &str = "IEEE 1584-2018 (4.2) up to 600 V";
const HIGH: &str = "IEEE 1584-2018 (4.2) above 600 V";
const VOLTAGE_KV: Limit = Limit::new(0.208, 15.0, SOURCE);
/// 4.2 prints 305 mm for 12 in; G.7.6 gives it exactly.
const DISTANCE_MM: Limit = Limit::from(304.8, SOURCE);
/// At or below 600 V, above it, and either while the voltage is not known.
const BOLTED_KA: [Limit; 3] =
    [Limit::new(0.5, 106.0, LOW), Limit::new(0.2, 65.0, HIGH), Limit::new(0.2, 106.0, SOURCE)];
const GAP_MM: [Limit; 3] =
    [Limit::new(6.35, 76.2, LOW), Limit::new(19.05, 254.0, HIGH), Limit::new(6.35, 254.0, SOURCE)];

/// At or below this voltage and below this current, an arc is less likely to sustain (4.3).
const FRAIL_ARC_KV: f64 = 0.24;
const FRAIL_ARC_KA: f64 = 2.0;

/// Exactly 600 V takes the low-voltage path (4.3).
#[inline]
pub fn is_low_voltage(voltage_kv: f64) -> bool {
    at_most(voltage_kv, 0.6)
}

#[cfg_attr(not(target_family = "wasm"), inline(always))]
pub(super) fn limit(key: &str, voltage_kv: Option<f64>) -> Limit {
    let band = voltage_kv.filter(|&kv| VOLTAGE_KV.contains(kv)).map_or(2, |kv| usize::from(!is_low_voltage(kv)));
    match key {
        "voltage_kv" => VOLTAGE_KV,
        "bolted_current_ka" => BOLTED_KA[band],
        "gap_mm" => GAP_MM[band],
        "working_distance_mm" => DISTANCE_MM,
        _ => Limit::ABOVE_ZERO,
    }
}

#[derive(Clone, Copy)]
pub(super) struct Checked {
    pub voltage_kv: f64,
    pub low_voltage: bool,
    pub bolted_ka: f64,
    pub gap_mm: f64,
    pub distance_mm: f64,
    pub electrodes: Electrodes,
    /// `None` in open air.
    pub opening: Option<Opening>,
}

impl Checked {
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub fn new(inputs: &Inputs, findings: &mut Findings) -> Option<Self> {
        let voltage = inputs.voltage_kv;
        let voltage_kv = findings.require("voltage_kv", voltage, VOLTAGE_KV);
        let bolted_ka =
            findings.require("bolted_current_ka", inputs.bolted_current_ka, limit("bolted_current_ka", voltage));
        let gap_mm = findings.require("gap_mm", inputs.gap_mm, limit("gap_mm", voltage));
        let distance_mm = findings.require("working_distance_mm", inputs.working_distance_mm, DISTANCE_MM);
        let electrodes = findings.require_choice("electrodes", inputs.electrodes)?;
        let opening =
            if electrodes.is_enclosed() { Some(Opening::check(inputs, voltage_kv, gap_mm, findings)?) } else { None };
        findings.sound()?;
        if inputs.single_phase {
            findings.warn("single-phase", || {
                "The model was fitted to three-phase tests. Following 4.11, the single-phase voltage and current are \
                 put into the three-phase equations, which is expected to overstate the energy."
                    .into()
            });
        }
        if at_most(voltage_kv, FRAIL_ARC_KV) && !at_least(bolted_ka, FRAIL_ARC_KA) {
            findings.warn("arc-less-likely", || {
                "At 240 V or less and below 2 kA, an arc is less likely to sustain, but it can (4.3). This is no \
                 exemption: the result is for one that does."
                    .into()
            });
        }
        Some(Self {
            voltage_kv,
            low_voltage: is_low_voltage(voltage_kv),
            bolted_ka,
            gap_mm,
            distance_mm,
            electrodes,
            opening,
        })
    }
}

/// The inputs as the equations' symbols.
#[derive(Clone, Copy)]
pub(super) struct Arc<N> {
    /// The row of Tables 2 to 5.
    pub configuration: usize,
    pub voltage: N,
    pub bolted: N,
    pub gap: N,
    pub distance: N,
}

impl<N> Arc<N> {
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub fn new(t: impl Trace<N = N>, checked: &Checked) -> Self {
        Self {
            configuration: checked.electrodes as usize,
            voltage: t.given("V_oc", Unit::KV, checked.voltage_kv),
            bolted: t.given("I_bf", Unit::KA, checked.bolted_ka),
            gap: t.given("G", Unit::MM, checked.gap_mm),
            distance: t.given("D", Unit::MM, checked.distance_mm),
        }
    }
}

//! The range of the model (4.2), and the inputs once they are known to lie within it.

use super::enclosure::Opening;
use super::epri;
use crate::input::{Findings, Input, Limit};
use crate::methods::equipment::LEAST_MULTIPLIER;
use crate::methods::{Electrodes, Equipment};
use crate::quantity::units::{Unit, at_least, at_most};
use crate::trace::{Number, Trace};

const SOURCE: &str = "IEEE 1584-2018 (4.2)";
const LOW: &str = "IEEE 1584-2018 (4.2) up to 600 V";
const HIGH: &str = "IEEE 1584-2018 (4.2) above 600 V";
const VOLTAGE_KV: Limit = Limit::new(0.208, 15.0, SOURCE);
/// 4.2 prints 305 mm for 12 in; G.7.6 gives it exactly.
const DISTANCE_MM: Limit = Limit::from(304.8, SOURCE);
/// The limits that depend on the voltage.
struct Band {
    bolted_ka: Limit,
    gap_mm: Limit,
}

const LOW_BAND: Band = Band { bolted_ka: Limit::new(0.5, 106.0, LOW), gap_mm: Limit::new(6.35, 76.2, LOW) };
const HIGH_BAND: Band = Band { bolted_ka: Limit::new(0.2, 65.0, HIGH), gap_mm: Limit::new(19.05, 254.0, HIGH) };
/// While the voltage is not known.
const EITHER_BAND: Band = Band { bolted_ka: Limit::new(0.2, 106.0, SOURCE), gap_mm: Limit::new(6.35, 254.0, SOURCE) };

/// At or below this voltage and below this current, an arc is less likely to sustain (4.3).
const FRAIL_ARC_KV: f64 = 0.24;
const FRAIL_ARC_KA: f64 = 2.0;

/// Exactly 600 V takes the low-voltage path (4.3).
pub fn is_low_voltage(voltage_kv: f64) -> bool {
    at_most(voltage_kv, 0.6)
}

pub(super) fn limit(key: Input, voltage_kv: Option<f64>) -> Limit {
    let band = match voltage_kv.filter(|&kv| VOLTAGE_KV.contains(kv)) {
        Some(kv) if is_low_voltage(kv) => &LOW_BAND,
        Some(_) => &HIGH_BAND,
        None => &EITHER_BAND,
    };
    match key {
        Input::Voltage => VOLTAGE_KV,
        Input::BoltedCurrent => band.bolted_ka,
        Input::Gap => band.gap_mm,
        Input::WorkingDistance => DISTANCE_MM,
        Input::EnergyMultiplier => LEAST_MULTIPLIER,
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
    pub multiplier: f64,
    /// Whether the real voltage is above the model's.
    pub is_carried: bool,
}

impl Checked {
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub fn new(equipment: &Equipment, bolted_ka: Option<f64>, findings: &mut Findings) -> Option<Self> {
        let voltage =
            if equipment.as_15_kv_gear { Some(epri::model_voltage(equipment, findings)) } else { equipment.voltage_kv };
        let voltage_kv = findings.require(Input::Voltage, voltage, VOLTAGE_KV);
        let bolted_ka = findings.require(Input::BoltedCurrent, bolted_ka, limit(Input::BoltedCurrent, voltage));
        let gap_mm = findings.require(Input::Gap, equipment.gap_mm, limit(Input::Gap, voltage));
        let distance_mm = findings.require(Input::WorkingDistance, equipment.working_distance_mm, DISTANCE_MM);
        let electrodes = findings.require_choice(Input::Electrodes, equipment.electrodes)?;
        let opening = if electrodes.is_enclosed() {
            Some(Opening::check(equipment, voltage_kv, gap_mm, findings)?)
        } else {
            None
        };
        findings.sound()?;
        if equipment.single_phase {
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
            multiplier: equipment.energy_multiplier.unwrap_or(1.0),
            is_carried: equipment.as_15_kv_gear,
        })
    }

    pub fn note_if_carried(&self, t: impl Trace) {
        if self.is_carried {
            t.note(|| "The gear is above 15 kV, so the equations take 14.4 kV in place of its voltage.".into());
        }
    }
}

/// The inputs as the equations' symbols. Each logarithm is taken once, for all the equations that have it.
#[derive(Clone, Copy)]
pub(super) struct Arc<N> {
    /// The row of Tables 2 to 5.
    pub configuration: usize,
    pub voltage: N,
    pub bolted: N,
    pub lg_bolted: N,
    pub lg_gap: N,
    pub distance: N,
}

impl<N: Number> Arc<N> {
    pub fn new(t: impl Trace<N = N>, checked: &Checked) -> Self {
        let bolted = t.given("I_bf", Unit::KA, checked.bolted_ka);
        Self {
            configuration: checked.electrodes as usize,
            voltage: t.given("V_oc", Unit::KV, checked.voltage_kv),
            bolted,
            lg_bolted: bolted.lg(),
            lg_gap: t.given("G", Unit::MM, checked.gap_mm).lg(),
            distance: t.given("D", Unit::MM, checked.distance_mm),
        }
    }
}

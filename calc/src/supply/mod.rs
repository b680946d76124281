//! The fault-current helper: utility, transformer, cable runs and motors as resistance and reactance in series.

mod cable;
mod table_9;

use serde::Serialize;

use crate::case::{Inputs, Reader};
use crate::findings::{Findings, Limit};
use crate::trace::{Cite, Number, Topic, Trace};
use crate::units::Unit;
use cable::Cable;
pub use cable::{Conduit, Metal, sizes};

/// A transformer's impedance may differ from its nameplate by this fraction.
const IMPEDANCE_TOLERANCE: f64 = 0.1;
/// The customary first-cycle contribution of mixed motors, in multiples of their full-load current.
const MOTOR_MULTIPLE: f64 = 4.0;
const OHMIC: Cite = Cite::new("Ohmic method", "", "");

#[derive(Clone, Debug)]
pub struct Supply {
    /// The greatest and the least fault level in MVA; `None` stands for an infinite bus.
    utility_mva: [Option<f64>; 2],
    utility_x_over_r: Option<f64>,
    transformer_kva: f64,
    impedance_percent: f64,
    transformer_x_over_r: f64,
    cables: Vec<Cable>,
    motor_full_load_a: Option<f64>,
    motor_multiple: f64,
}

/// The range of bolted current at the fault.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct FaultLevels {
    pub greatest_ka: f64,
    pub least_ka: f64,
}

impl Supply {
    pub(crate) fn read(reader: &mut Reader) -> Self {
        let greatest = reader.optional("utility_greatest_mva", Limit::ABOVE_ZERO);
        let least_limit = Limit::up_to(greatest.filter(|mva| !mva.is_nan()).unwrap_or(f64::MAX), "");
        Self {
            utility_mva: [greatest, reader.optional("utility_least_mva", least_limit)],
            utility_x_over_r: reader.optional("utility_x_over_r", Limit::ABOVE_ZERO),
            transformer_kva: reader.positive("transformer_kva"),
            impedance_percent: reader.required("impedance_percent", Limit::new(0.5, 30.0, "")),
            transformer_x_over_r: reader.positive("transformer_x_over_r"),
            cables: reader.list("cables", "Cable run", Cable::read),
            motor_full_load_a: reader.optional("motor_full_load_a", Limit::ZERO_OR_MORE),
            motor_multiple: reader.optional("motor_multiple", Limit::ABOVE_ZERO).unwrap_or(MOTOR_MULTIPLE),
        }
    }

    /// The greatest current takes the low impedance, the utility's maximum and the motors. The least takes the
    /// high impedance, the utility's minimum and no motors.
    pub(crate) fn levels<T: Trace>(&self, t: T, inputs: &Inputs, findings: &mut Findings) -> FaultLevels {
        let volts = t.given("V_LL", Unit::V, inputs.voltage_kv.unwrap_or(f64::NAN) * 1000.0);
        let mut runs = Vec::new();
        if !self.cables.is_empty() {
            t.step(Topic::Supply, "Fault current: the cable runs");
            runs.extend(self.cables.iter().map(|cable| cable.impedance(t, inputs.single_phase)));
        }
        let bolted = |title, utility_mva, tolerance| {
            t.step(Topic::Supply, title);
            let [resistance, reactance] = self.impedance(t, volts, utility_mva, tolerance, &runs);
            let impedance = (resistance.powi(2) + reactance.powi(2)).sqrt();
            let impedance = t.row(OHMIC, "Z", Unit::OHM, impedance);
            let loop_impedance = if inputs.single_phase { impedance } else { t.n(3.0).sqrt() * impedance };
            t.row(OHMIC, "I_bf", Unit::KA, volts / (loop_impedance * 1000.0))
        };
        let [utility_greatest, utility_least] = self.utility_mva;
        let mut greatest = bolted("Fault current: the greatest", utility_greatest, 1.0 - IMPEDANCE_TOLERANCE);
        if let Some(amperes) = self.motor_full_load_a {
            let motors =
                t.given("m_motor", Unit::NONE, self.motor_multiple) * t.given("I_motor", Unit::A, amperes) / 1000.0;
            greatest = t.row(OHMIC, "I_bf", Unit::KA, greatest + motors);
        }
        let least = bolted("Fault current: the least", utility_least.or(utility_greatest), 1.0 + IMPEDANCE_TOLERANCE);
        if utility_least.is_none() {
            findings.warn("least-current-unknown", || {
                "The utility's minimum is not given, so the true least fault current is not known. It is lower than \
                 the one used here, and could give more energy. Ask the utility for it."
                    .into()
            });
        }
        FaultLevels { greatest_ka: greatest.value(), least_ka: least.value() }
    }

    /// The total resistance and reactance in ohms, at the voltage of the fault.
    fn impedance<T: Trace>(
        &self,
        t: T,
        volts: T::N,
        utility_mva: Option<f64>,
        tolerance: f64,
        runs: &[[T::N; 2]],
    ) -> [T::N; 2] {
        let split = |[z, r, x]: [&'static str; 3], impedance, x_over_r| {
            let (impedance, ratio) = (t.row(OHMIC, z, Unit::OHM, impedance), t.given("X/R", Unit::NONE, x_over_r));
            let resistance = t.row(OHMIC, r, Unit::OHM, impedance / (t.n(1.0) + ratio.powi(2)).sqrt());
            [resistance, t.row(OHMIC, x, Unit::OHM, resistance * ratio)]
        };
        let per_unit = t.n(tolerance) * (t.given("%Z", Unit::PERCENT, self.impedance_percent) / 100.0);
        let base = volts.powi(2) / (t.given("kVA", Unit::KVA, self.transformer_kva) * 1000.0);
        let transformer = split(["Z_T", "R_T", "X_T"], per_unit * base, self.transformer_x_over_r);
        let utility = utility_mva.map(|mva| {
            let impedance = volts.powi(2) / (t.given("MVA_bf", Unit::MVA, mva) * 1e6);
            split(["Z_U", "R_U", "X_U"], impedance, self.utility_x_over_r.unwrap_or(self.transformer_x_over_r))
        });
        if utility.is_none() {
            t.note(|| "The utility is taken as an infinite bus.".into());
        }
        let total = |part: usize| utility.iter().chain(runs).fold(transformer[part], |sum, next| sum + next[part]);
        [t.row(OHMIC, "R", Unit::OHM, total(0)), t.row(OHMIC, "X", Unit::OHM, total(1))]
    }
}

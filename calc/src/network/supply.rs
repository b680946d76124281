//! The fault-current helper: utility, transformer, cable runs and motors as resistance and reactance in series.

use super::cable::Cable;
use super::impedance::{Impedance, TRANSFORMER, UTILITY, three_phase_ka, transformer_ohms, utility_ohms};
use super::{OHMIC, Span};
use crate::input::{Findings, Input, Limit, Reader};
use crate::quantity::units::Unit;
use crate::trace::{Number, Topic, Trace};

/// A transformer's impedance may differ from its nameplate by this fraction.
const IMPEDANCE_TOLERANCE: f64 = 0.1;
/// The customary first-cycle contribution of mixed motors, in multiples of their full-load current.
const MOTOR_MULTIPLE: f64 = 4.0;

/// The usual voltages from line to neutral that the 2018 model covers: 220 to 277 V, and 347 V.
const LINE_TO_NEUTRAL_KV: [[f64; 2]; 2] = [[0.22, 0.28], [0.34, 0.35]];

/// How the fault lies across the transformer.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Connection {
    ThreePhase,
    /// Two lines of a three-phase transformer.
    LineToLine,
    /// A single-phase transformer, itself fed from two lines.
    SinglePhase,
}

#[derive(Clone, Debug)]
pub struct Supply {
    /// `None` stands for an infinite bus.
    utility_greatest_mva: Option<f64>,
    utility_least_mva: Option<f64>,
    utility_x_over_r: Option<f64>,
    transformer_kva: f64,
    /// 1 or 3, if the case says.
    transformer_phases: Option<f64>,
    impedance_percent: f64,
    transformer_x_over_r: f64,
    cables: Vec<Cable>,
    motor_full_load_a: Option<f64>,
    motor_multiple: f64,
}

impl Supply {
    pub(crate) fn read(reader: &mut Reader) -> Self {
        let greatest = reader.optional("utility_greatest_mva", Limit::ABOVE_ZERO);
        let least_limit = Limit::up_to(greatest.filter(|mva| !mva.is_nan()).unwrap_or(f64::MAX), "");
        let transformer_phases = reader.number("transformer_phases");
        if transformer_phases.is_some_and(|phases| !(phases.is_nan() || phases == 1.0 || phases == 3.0)) {
            reader.refuse("transformer_phases", "must be 1 or 3.");
        }
        Self {
            transformer_phases,
            utility_greatest_mva: greatest,
            utility_least_mva: reader.optional("utility_least_mva", least_limit),
            utility_x_over_r: reader.optional("utility_x_over_r", Limit::ABOVE_ZERO),
            transformer_kva: reader.positive("transformer_kva"),
            impedance_percent: reader.required("impedance_percent", super::IMPEDANCE_PERCENT),
            transformer_x_over_r: reader.positive("transformer_x_over_r"),
            cables: reader.list("cables", "Cable run", Cable::read),
            motor_full_load_a: reader.optional("motor_full_load_a", Limit::ZERO_OR_MORE),
            motor_multiple: reader.optional("motor_multiple", Limit::ABOVE_ZERO).unwrap_or(MOTOR_MULTIPLE),
        }
    }

    /// Where the case leaves the transformer in doubt, both readings.
    fn connections(&self, single_phase: bool) -> &'static [Connection] {
        match (single_phase, self.transformer_phases) {
            (false, _) => &[Connection::ThreePhase],
            (true, Some(1.0)) => &[Connection::SinglePhase],
            (true, Some(_)) => &[Connection::LineToLine],
            (true, None) => &[Connection::SinglePhase, Connection::LineToLine],
        }
    }

    pub(crate) fn check(&self, voltage_kv: f64, single_phase: bool, findings: &mut Findings) {
        let connections = self.connections(single_phase);
        if self.transformer_phases == Some(1.0) && !single_phase {
            findings.refuse(
                Input::TransformerPhases,
                "a single-phase transformer feeds a single-phase system. Tick that, or give a bank of three as one \
                 three-phase transformer.",
            );
        }
        if connections.len() > 1 {
            findings.warn("transformer-phases-unknown", || {
                "It is not given whether the transformer has one phase or three. The fault current differs greatly, so \
                 both are searched and the worse counts."
                    .into()
            });
        }
        let may_be_to_neutral = LINE_TO_NEUTRAL_KV.iter().any(|&[from, to]| (from..=to).contains(&voltage_kv));
        if may_be_to_neutral && connections.contains(&Connection::LineToLine) {
            findings.warn("helper-line-to-line", || {
                "The helper takes the voltage as line to line. If it is from line to neutral of a three-phase \
                 transformer, the current is about a third lower and may clear later. That needs a typed range."
                    .into()
            });
        }
        self.cables.iter().for_each(|cable| cable.check(voltage_kv, findings));
        super::slips::check_rating(self.transformer_kva, voltage_kv, findings);
        if let Some((greatest_mva, least_mva)) = self.utility_greatest_mva.zip(self.utility_least_mva) {
            super::slips::check_range(greatest_mva, least_mva, findings);
        }
        if self.utility_least_mva.is_none() {
            findings.warn("least-current-unknown", || {
                "The utility's minimum is not given, so the true least fault current is not known. It is lower than \
                 the one used here, and could give more energy. The utility can give it."
                    .into()
            });
        }
    }

    /// The range of bolted current for each reading of the transformer, without the motors and with them.
    ///
    /// The greatest takes the low impedance, the utility's maximum and cold cables. The least takes the high
    /// impedance, the utility's minimum and hot cables.
    pub(crate) fn spans<T: Trace>(&self, t: T, voltage_kv: f64, single_phase: bool) -> Vec<Span> {
        let volts = t.given("V_LL", Unit::V, voltage_kv * 1000.0);
        let mut runs = Vec::new();
        if !self.cables.is_empty() {
            t.step(Topic::Supply, "Fault current: the cable runs");
            runs.extend(self.cables.iter().map(|cable| cable.hot_and_cold(t, single_phase)));
        }
        let (hot, cold): (Vec<_>, Vec<_>) = runs.iter().map(|run| (run.hot, run.cold)).unzip();
        let (connections, mut spans) = (self.connections(single_phase), Vec::new());
        for &connection in connections {
            let reading = match connection {
                Connection::SinglePhase if connections.len() > 1 => ", single-phase transformer",
                Connection::LineToLine if connections.len() > 1 => ", three-phase transformer",
                _ => "",
            };
            let bolted = |end, utility_mva, tolerance, runs| {
                t.step(Topic::Supply, &format!("Fault current: the {end}{reading}"));
                let ohms = self.impedance(t, volts, connection, utility_mva, tolerance, runs).size(t);
                let ka = if single_phase { volts / (ohms * 1000.0) } else { three_phase_ka(t, volts, ohms) };
                t.row(OHMIC, "I_bf", Unit::KA, ka)
            };
            let (utility_greatest, utility_least) = (self.utility_greatest_mva, self.utility_least_mva);
            let greatest = bolted("greatest", utility_greatest, 1.0 - IMPEDANCE_TOLERANCE, &cold);
            let motors_ka = self.motor_full_load_a.filter(|&amperes| amperes > 0.0).map(|amperes| {
                let multiple = t.given("m_motor", Unit::NONE, self.motor_multiple);
                let motors = multiple * t.given("I_motor", Unit::A, amperes) / 1000.0;
                t.row(OHMIC, "I_bf", Unit::KA, greatest + motors);
                motors.value()
            });
            let least = bolted("least", utility_least.or(utility_greatest), 1.0 + IMPEDANCE_TOLERANCE, &hot);
            spans.extend(std::iter::once(0.0).chain(motors_ka).map(|motors_ka| Span {
                least_ka: least.value() + motors_ka,
                greatest_ka: greatest.value() + motors_ka,
                motors_ka,
                reading,
            }));
        }
        spans
    }

    /// The total resistance and reactance in ohms, at the voltage of the fault.
    fn impedance<T: Trace>(
        &self,
        t: T,
        volts: T::N,
        connection: Connection,
        utility_mva: Option<f64>,
        tolerance: f64,
        runs: &[Impedance<T::N>],
    ) -> Impedance<T::N> {
        let twice_if = |out_and_back: bool, impedance| if out_and_back { t.n(2.0) * impedance } else { impedance };
        match connection {
            Connection::ThreePhase => {}
            Connection::LineToLine => t.note(|| {
                "A fault between two lines flows through two phases of the transformer, and of the utility.".into()
            }),
            Connection::SinglePhase => {
                t.note(|| "The transformer is fed from two lines, so the utility’s impedance counts twice.".into())
            }
        }
        let own = transformer_ohms(t, t.n(tolerance), self.impedance_percent, volts, self.transformer_kva);
        let own = twice_if(connection == Connection::LineToLine, own);
        let transformer = Impedance::split(t, &TRANSFORMER, own, self.transformer_x_over_r);
        let utility = utility_mva.map(|mva| {
            let ohms = utility_ohms(t, volts, t.given("MVA_bf", Unit::MVA, mva));
            let ohms = twice_if(connection != Connection::ThreePhase, ohms);
            Impedance::split(t, &UTILITY, ohms, self.utility_x_over_r.unwrap_or(self.transformer_x_over_r))
        });
        if utility.is_none() {
            t.note(|| "The utility is taken as an infinite bus.".into());
        }
        let total = utility.iter().chain(runs).copied().fold(transformer, Impedance::in_series_with);
        Impedance {
            resistance: t.row(OHMIC, "R", Unit::OHM, total.resistance),
            reactance: t.row(OHMIC, "X", Unit::OHM, total.reactance),
        }
    }
}

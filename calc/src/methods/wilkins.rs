//! Wilkins's simplified circuit model: his paper, and Ammerman et al., Equations (25) to (32).
//!
//! Neither gives the unit of the energy density in (30). It goes in as J/mm² and comes out as cal/cm²:
//! that is inferred, as the only reading that agrees with the other methods.

use super::common::{self, ammerman};
use super::spread::{self, Spread};
use super::{Equipment, EquipmentClass, Estimate, Figures, Method, System, ieee1584_2002};
use crate::input::{Findings, Input, Limit};
use crate::protection::{Current, Duration, Timing};
use crate::quantity::units::{BOUNDARY_J_CM2, J_PER_CAL, Unit};
use crate::trace::{Cite, Fast, Number, Topic, Trace};

const NAME: &str = "Wilkins";
const DENSITY_EXPONENT: f64 = 1.0655;

pub(super) static METHOD: Method = Method {
    id: "wilkins",
    name: NAME,
    purpose: "A physical model of the 2002 tests, without that edition's anomalies.",
    superseded: Some("Wilkins's model rests on tests of vertical electrodes, and is superseded by IEEE 1584-2018."),
    system: System::Ac,
    fields: &[Input::Class, Input::Gap, Input::XOverR],
    has_arcing_current: true,
    has_reduced_case: |_| false,
    limit: |key, _| if key == Input::Voltage { Limit::new(0.208, 13.8, NAME) } else { Limit::ABOVE_ZERO },
    understates: common::not_vertical,
    fast: run,
    recorded: |t, equipment, bolted_ka, duration, findings| run(t, equipment, bolted_ka, duration, findings),
};

/// One phase of the fault, in volts, amperes, ohms and mm.
#[derive(Clone, Copy)]
struct Circuit<N> {
    line_volts: N,
    phase_volts: N,
    gap: N,
    resistance: N,
    reactance: N,
    enclosed: bool,
}

impl<N: Number> Circuit<N> {
    fn new(t: impl Trace<N = N>, [voltage_kv, bolted_ka, gap_mm, x_over_r]: [f64; 4], enclosed: bool) -> Self {
        t.step(Topic::Circuit, "The source's circuit");
        let (line_volts, ratio) = (t.given("V_LL", Unit::V, voltage_kv * 1000.0), t.given("X/R", Unit::NONE, x_over_r));
        let phase_volts = t.row(Cite::DERIVED, "V_ph", Unit::V, line_volts / t.n(3.0).sqrt());
        let impedance =
            t.row(Cite::DERIVED, "Z", Unit::OHM, phase_volts / t.given("I_bf", Unit::A, bolted_ka * 1000.0));
        let resistance = t.row(Cite::DERIVED, "R", Unit::OHM, impedance / (t.n(1.0) + ratio.powi(2)).sqrt());
        let reactance = t.row(Cite::DERIVED, "X", Unit::OHM, resistance * ratio);
        Self { line_volts, phase_volts, gap: t.given("G", Unit::MM, gap_mm), resistance, reactance, enclosed }
    }

    /// The arc's resistance at `current`, and the current that it lets flow.
    fn round(&self, t: impl Trace<N = N>, current: N) -> [N; 2] {
        let open = t.n(1.757) * current.powf(-0.8543) * self.gap.powf(0.2476) * self.line_volts.powf(0.4166);
        let arc = t.row(ammerman("Eq. (26)"), "R_arc", Unit::OHM, if self.enclosed { t.n(0.821) * open } else { open });
        let next = self.phase_volts / ((arc + self.resistance).powi(2) + self.reactance.powi(2)).sqrt();
        [arc, t.row(ammerman("Eq. (27)"), "I_arc", Unit::A, next)]
    }
}

fn run<T: Trace>(
    t: T,
    equipment: &Equipment,
    bolted_ka: Option<f64>,
    duration: Option<&Duration>,
    findings: &mut Findings,
) -> Option<Estimate> {
    let [voltage_kv, bolted_ka, distance_mm] = METHOD.require_basics(equipment, bolted_ka, findings);
    let gap_mm = METHOD.require(equipment, Input::Gap, equipment.gap_mm, findings);
    let x_over_r = METHOD.require(equipment, Input::XOverR, equipment.x_over_r, findings);
    let timing = Timing::require(duration, equipment.voltage_kv, findings);
    let class = common::require_housing(equipment, findings)?;
    let timing = findings.sound().and(timing)?;
    let tested = |key, value| ieee1584_2002::limit(key, "").contains(value);
    if !(tested(Input::BoltedCurrent, bolted_ka) && tested(Input::Gap, gap_mm)) {
        findings.warn("beyond-tests", || {
            "The current or the gap is outside the range of the 2002 standard, whose tests this model was fitted to."
                .into()
        });
    }

    let values = [voltage_kv, bolted_ka, gap_mm, x_over_r];
    let (circuit, plain) =
        (Circuit::new(t, values, class.is_enclosed()), Circuit::new(Fast, values, class.is_enclosed()));
    let settled = common::iterate_current(t, bolted_ka * 1000.0, &|current| plain.round(Fast, current), findings)?;
    let [arc_resistance, amperes] = circuit.round(t, t.given("I_last", Unit::A, settled));
    common::warn_of_arcing_current(amperes.value() / 1000.0, bolted_ka, findings);

    t.step(Topic::Duration, "Arc duration");
    let i_arc = t.row(Cite::DERIVED, "I_arc", Unit::KA, amperes / 1000.0);
    let clearing = timing.clear(t, Current::Full, i_arc, findings)?;

    t.step(Topic::ArcEnergy, "Energy of the arc, and its density at the worker");
    let arc_volts = t.row(ammerman("Eq. (25)"), "V_arc", Unit::V, arc_resistance * amperes);
    let arc_energy =
        t.row(ammerman("Eq. (28)"), "W_arc", Unit::J, t.n(3.0) * arc_volts * amperes * common::seconds(t, &clearing));
    let spread = Spread::new(t, arc_energy, class, voltage_kv);
    let density = spread.density(t, distance_mm, findings);

    t.step(Topic::Energy, "Incident energy");
    let fit = (t.n(114.9) * circuit.gap.powf(0.2562) * circuit.line_volts.powf(-0.5697)).part("c");
    let cite = ammerman(if class.is_enclosed() { "Eq. (31)" } else { "Eq. (30)" });
    let energy = common::in_joules(t, t.row(cite, "E", Unit::CAL_CM2, fit * density.powf(DENSITY_EXPONENT)));
    if class.is_enclosed() && !findings.quiet {
        let (open, same_time) =
            (Equipment { class: Some(EquipmentClass::OpenAir), ..*equipment }, Duration::of(clearing.ms.value()));
        let in_open = run(Fast, &open, Some(bolted_ka), Some(&same_time), &mut Findings::quiet());
        if in_open.is_some_and(|open| open.energy_j_cm2() > energy.value()) {
            findings.warn(spread::BOX_BELOW_OPEN, spread::box_below_open);
        }
    }

    t.step(Topic::Boundary, "Arc-flash boundary");
    let threshold = t.given("E_B", Unit::CAL_CM2, BOUNDARY_J_CM2 / J_PER_CAL);
    let at_boundary = t.row(Cite::DERIVED, "E_S_B", Unit::J_MM2, (threshold / fit).pow(t.n(1.0) / DENSITY_EXPONENT));
    Some(Estimate::new(Figures::new(i_arc, clearing, energy, spread.distance_at(t, at_boundary)), None))
}

//! Ammerman's DC model, with Stokes and Oppenlander's arc resistance; cited in IEEE 1584-2018, 4.12.

use super::spread::Spread;
use super::{Equipment, Estimate, Figures, Method, System, common};
use crate::input::{Findings, Input, Limit};
use crate::protection::{Current, Duration, Timing};
use crate::quantity::units::{BOUNDARY_J_CM2, Unit};
use crate::trace::{Cite, Fast, Number, Topic, Trace};

const STOKES: Cite = Cite::new("Stokes and Oppenlander", "", "arc resistance");

pub(super) static METHOD: Method = Method {
    id: "dc-arc-resistance",
    name: "DC arc resistance",
    purpose: "Batteries and rectifiers where the gap is known; it also covers DC above 1 kV.",
    superseded: None,
    system: System::Dc,
    fields: &[Input::Class, Input::Gap],
    has_arcing_current: true,
    has_reduced_case: |_| false,
    limit: |_, _| Limit::ABOVE_ZERO,
    understates: |_| false,
    fast: run,
    recorded: |t, equipment, bolted_ka, duration, findings| run(t, equipment, bolted_ka, duration, findings),
};

/// The arc's resistance at `current`, and the current that it lets flow. Volts, ohms, mm and amperes.
fn round<T: Trace>(t: T, [volts, source, gap]: [T::N; 3], current: T::N) -> [T::N; 2] {
    let arc = t.row(STOKES, "R_arc", Unit::OHM, (t.n(20.0) + t.n(0.534) * gap) / current.powf(0.88));
    [arc, t.row(Cite::DERIVED, "I_arc", Unit::A, volts / (source + arc))]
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
    let timing = Timing::require(duration, equipment.voltage_kv, findings);
    let class = common::require_housing(equipment, findings)?;
    let timing = findings.sound().and(timing)?;

    t.step(Topic::Circuit, "The source's resistance");
    let volts = t.given("V", Unit::V, voltage_kv * 1000.0);
    let source = t.row(Cite::DERIVED, "R", Unit::OHM, volts / t.given("I_bf", Unit::A, bolted_ka * 1000.0));
    let circuit = [volts, source, t.given("G", Unit::MM, gap_mm)];
    let plain = circuit.map(Number::value);
    let settled = common::iterate_current(t, bolted_ka * 1000.0, &|current| round(Fast, plain, current), findings)?;
    let [arc_resistance, amperes] = round(t, circuit, t.given("I_last", Unit::A, settled));
    common::warn_of_arcing_current(amperes.value() / 1000.0, bolted_ka, findings);
    if amperes.value() < 10.0 + 0.2 * gap_mm {
        findings.warn("below-transition-current", || {
            "The arc resistance was fitted to high currents. This arc is below about 10 A plus 0.2 A for each mm of \
             gap (a limit that we could not confirm), where the fit does not hold."
                .into()
        });
    }

    t.step(Topic::Duration, "Arc duration");
    let i_arc = t.row(Cite::DERIVED, "I_arc", Unit::KA, amperes / 1000.0);
    let clearing = timing.clear(t, Current::Full, i_arc, findings)?;

    t.step(Topic::ArcEnergy, "Energy of the arc, and the incident energy");
    let arc_energy =
        t.row(Cite::DERIVED, "W_arc", Unit::J, amperes.powi(2) * arc_resistance * common::seconds(t, &clearing));
    let spread = Spread::new(t, arc_energy, class, voltage_kv);
    let energy = t.row(Cite::DERIVED, "E", Unit::J_CM2, spread.density(t, distance_mm, findings) * 100.0);

    t.step(Topic::Boundary, "Arc-flash boundary");
    let boundary = spread.distance_at(t, t.given("E_B", Unit::J_MM2, Unit::J_CM2.convert(BOUNDARY_J_CM2, Unit::J_MM2)));
    Some(Estimate::new(Figures::new(i_arc, clearing, energy, boundary), None))
}

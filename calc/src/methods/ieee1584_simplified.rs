//! The simplified IEEE 1584-2002 equations: Ammerman et al., Equations (22) to (24).

use super::common::{self, ammerman};
use super::{Equipment, Estimate, Figures, Method, System, ieee1584_2002};
use crate::input::{Findings, Input};
use crate::protection::{Duration, Timing};
use crate::quantity::units::{Unit, at_most};
use crate::trace::{Topic, Trace};

const NAME: &str = "Simplified IEEE 1584";

pub(super) static METHOD: Method = Method {
    id: "ieee1584-simplified",
    name: NAME,
    purpose: "A first estimate of the 2002 result, for an arc in a box.",
    superseded: Some("The simplified equations approximate IEEE 1584-2002, which is superseded by the 2018 edition."),
    system: System::Ac,
    fields: &[Input::Class],
    has_arcing_current: false,
    has_reduced_case: |_| false,
    limit: |key, _| ieee1584_2002::limit(key, NAME),
    understates: common::not_vertical,
    fast: run,
    recorded: |t, equipment, bolted_ka, duration, findings| run(t, equipment, bolted_ka, duration, findings),
};

fn run<T: Trace>(
    t: T,
    equipment: &Equipment,
    bolted_ka: Option<f64>,
    duration: Option<&Duration>,
    findings: &mut Findings,
) -> Option<Estimate> {
    let [voltage_kv, bolted_ka, distance_mm] = METHOD.require_basics(equipment, bolted_ka, findings);
    if !at_most(voltage_kv, 0.6) && at_most(voltage_kv, 1.0) {
        findings.refuse(Input::Voltage, &format!("{NAME} has no equation above 600 V and up to 1 kV."));
    }
    let timing = Timing::require_fixed(duration, equipment.voltage_kv, NAME, findings);
    let exponent =
        ieee1584_2002::distance_exponent(common::require_box(equipment, NAME, findings)?, voltage_kv, NAME, findings);
    let bolted = t.given("I_bf", Unit::KA, bolted_ka);
    let clearing = common::typed_duration(t, findings.sound().and(timing)?, bolted, findings)?;

    t.step(Topic::Energy, "Incident energy");
    let (equation, band, normalized) = match voltage_kv {
        kv if at_most(kv, 0.48) => ("Eq. (22)", "up to 480 V", t.n(1.5) * t.n(0.258) * bolted),
        kv if at_most(kv, 0.6) => ("Eq. (23)", "above 480 V and up to 600 V", t.n(1.5) * t.n(0.344) * bolted),
        _ => ("Eq. (24)", "above 1 kV", t.n(0.57) * bolted),
    };
    t.note(|| format!("The equation for {band} applies."));
    let energy = ieee1584_2002::scaled(t, normalized, &clearing, distance_mm, exponent);
    let energy = common::in_joules(t, t.row(ammerman(equation), "E", Unit::CAL_CM2, energy));
    let boundary = common::boundary_step(t, distance_mm, energy, t.given("x_D", Unit::NONE, exponent));
    Some(Estimate::new(Figures::new(bolted, clearing, energy, boundary), None))
}

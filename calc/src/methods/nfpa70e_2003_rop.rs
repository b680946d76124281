//! The method proposed for NFPA 70E in its 2003 Report on Proposals: the course's Table 3.
//!
//! The exponents are lost from that table, and are reconstructed from the course's Table 14.

use super::common::{self, course};
use super::{Equipment, Estimate, Figures, Method, System};
use crate::input::{Findings, Input, Limit};
use crate::protection::{Current, Duration, Timing};
use crate::quantity::units::{MM_PER_IN, Unit, at_least, at_most};
use crate::trace::{Cite, Number, Topic, Trace};

const NAME: &str = "NFPA 70E-2003 proposal";
const TABLE_3: Cite = course("Table 3");

pub(super) static METHOD: Method = Method {
    id: "nfpa70e-2003-rop",
    name: NAME,
    purpose: "Historical: to follow a study or a course from about 2003.",
    superseded: Some(
        "This proposal is historical and superseded. Its exponents are reconstructed from a secondary source.",
    ),
    system: System::Ac,
    fields: &[Input::Class],
    has_arcing_current: true,
    has_reduced_case: |_| false,
    limit: |key, _| match key {
        // The source sets no top voltage, but its energy stops growing at 5 kV and the tests of its day ended here.
        Input::Voltage => Limit::up_to(15.0, NAME),
        Input::BoltedCurrent => Limit::new(0.6, 106.0, NAME),
        _ => Limit::ABOVE_ZERO,
    },
    // A reconstruction is no ground for choosing protective clothing.
    understates: |_| true,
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
    let timing = Timing::require(duration, equipment.voltage_kv, findings);
    common::require_box(equipment, NAME, findings);
    let timing = findings.sound().and(timing)?;

    t.step(Topic::ArcingCurrent, "Arcing current, and its duration");
    let i = t.given("I_bf", Unit::KA, bolted_ka);
    let (band, i_arc, scale, exponent) = match voltage_kv {
        kv if !at_least(kv, 1.0) => ("below 1 kV", t.n(0.85) * i - t.n(0.004) * i.powi(2), 416.0, 1.6),
        kv if at_most(kv, 5.0) => ("1 kV to 5 kV", t.n(0.928) * i, 21.8, 0.77),
        _ => ("above 5 kV", i, 16.5, 0.77),
    };
    t.note(|| format!("The column for {band} applies."));
    let i_arc = t.row(TABLE_3, "I_arc", Unit::KA, i_arc);
    let clearing = timing.clear(t, Current::Full, i_arc, findings)?;

    t.step(Topic::Energy, "Incident energy");
    let inches = t.given("D_in", Unit::IN, distance_mm / MM_PER_IN);
    let energy = t.n(scale) * i_arc * common::seconds(t, &clearing) * inches.powf(-exponent);
    let energy = common::in_joules(t, t.row(TABLE_3, "E", Unit::CAL_CM2, energy));
    let boundary = common::boundary_step(t, distance_mm, energy, t.n(exponent));
    Some(Estimate::new(Figures::new(i_arc, clearing, energy, boundary), None))
}

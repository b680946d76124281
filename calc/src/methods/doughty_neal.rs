//! Doughty, Neal and Floyd's fit to their 600 V tests: Ammerman et al., Equations (14) and (15).

use super::common::{self, ammerman};
use super::{Equipment, Estimate, Figures, Method, System};
use crate::input::{Findings, Input, Limit};
use crate::protection::{Duration, Timing};
use crate::quantity::units::{MM_PER_IN, Unit};
use crate::trace::{Number, Topic, Trace};

const NAME: &str = "Doughty–Neal";

pub(super) static METHOD: Method = Method {
    id: "doughty-neal",
    name: NAME,
    purpose: "To check a low-voltage label made by NFPA 70E's former Annex D equations.",
    superseded: Some("The Doughty–Neal equations are superseded by IEEE 1584."),
    system: System::Ac,
    fields: &[Input::Class],
    has_arcing_current: false,
    has_reduced_case: |_| false,
    limit: |key, _| match key {
        Input::Voltage => Limit::up_to(0.6, NAME),
        Input::BoltedCurrent => Limit::new(16.0, 50.0, NAME),
        Input::WorkingDistance => Limit::from(457.2, NAME),
        _ => Limit::ABOVE_ZERO,
    },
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
    let [_, bolted_ka, distance_mm] = METHOD.require_basics(equipment, bolted_ka, findings);
    let timing = Timing::require_fixed(duration, equipment.voltage_kv, NAME, findings);
    let enclosed = common::require_housing(equipment, findings)?.is_enclosed();
    let i = t.given("I_bf", Unit::KA, bolted_ka);
    let clearing = common::typed_duration(t, findings.sound().and(timing)?, i, findings)?;

    t.step(Topic::Energy, "Incident energy");
    let (equation, place, scale, exponent, [a, b, c]) = if enclosed {
        ("Eq. (15)", "a 20 in cubic box", 1038.7, 1.4738, [0.0093, 0.3453, 5.9675])
    } else {
        ("Eq. (14)", "open air", 5271.0, 1.9593, [0.0016, 0.0076, 0.8938])
    };
    t.note(|| format!("The equation for {place} applies. It takes the distance in inches."));
    let inches = t.given("D_in", Unit::IN, distance_mm / MM_PER_IN);
    let energy =
        t.n(scale) * inches.powf(-exponent) * common::seconds(t, &clearing) * (t.n(a) * i.powi(2) - t.n(b) * i + c);
    let energy = common::in_joules(t, t.row(ammerman(equation), "E", Unit::CAL_CM2, energy));
    let boundary = common::boundary_step(t, distance_mm, energy, t.n(exponent));
    Some(Estimate::new(Figures::new(i, clearing, energy, boundary), None))
}

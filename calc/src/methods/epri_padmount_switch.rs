//! EPRI's fit to its tests of one pad-mounted switch: T. A. Short and M. L. Eblen, "Medium-Voltage Arc Flash in Open
//! Air and Padmounted Equipment" (2012). The arcs were single-phase, at 21 kV.

use super::{Equipment, Estimate, Figures, Method, System, common};
use crate::input::{Findings, Input, Limit};
use crate::protection::Duration;
use crate::quantity::digits::quantity;
use crate::quantity::units::Unit;
use crate::trace::{Cite, Number, Topic, Trace};

const FIT: Cite = Cite::new("Short and Eblen (2012)", "", "pad-mounted switch");
const DISTANCE_EXPONENT: f64 = 2.1;
/// Below this, the equipment is not of the kind that was tested.
pub(crate) const LEAST_LIKELY_KV: f64 = 12.0;

pub(crate) static METHOD: Method = Method {
    id: "epri-padmount-switch",
    name: "EPRI pad-mounted switch fit",
    purpose: "EPRI’s fit to single-phase arcs in one live-front pad-mounted switch, at 21 kV.",
    superseded: None,
    system: System::SingleArc,
    fields: &[Input::WorkingDistance],
    has_arcing_current: true,
    has_reduced_case: |_| false,
    limit: |_, _| Limit::ABOVE_ZERO,
    // It is for one piece of equipment, which no case can be known to be.
    understates: |_| true,
    fast: run,
    recorded: |t, equipment, arc_ka, duration, findings| run(t, equipment, arc_ka, duration, findings),
};

fn run<T: Trace>(
    t: T,
    equipment: &Equipment,
    arc_ka: Option<f64>,
    duration: Option<&Duration>,
    findings: &mut Findings,
) -> Option<Estimate> {
    let arc_ka = METHOD.require(equipment, Input::BoltedCurrent, arc_ka, findings);
    let distance_mm = METHOD.require(equipment, Input::WorkingDistance, equipment.working_distance_mm, findings);
    let (current, clearing) = common::given_arc(t, equipment, arc_ka, duration, findings)?;
    let (seconds, inches) =
        (common::seconds(t, &clearing), t.given("D_in", Unit::IN, Unit::MM.convert(distance_mm, Unit::IN)));
    findings.warn("one-switch-tested", || {
        "This is fitted to single-phase arcs in one design of switch. Another design, or a fault that spreads to three \
         phases, may give more. A boundary or a further distance outside the tests’ 36 to 60 in is extrapolated."
            .into()
    });
    for (name, value, [least, greatest], unit) in [
        ("voltage", equipment.voltage_kv.unwrap_or(21.0), [21.0, 21.0], Unit::KV),
        ("current", arc_ka, [4.3, 6.7], Unit::KA),
        ("duration", seconds.value(), [0.25, 1.0], Unit::S),
        ("working distance", inches.value(), [36.0, 60.0], Unit::IN),
    ] {
        let tested = Limit::new(least, greatest, "");
        if !tested.contains(value) {
            findings.warn("beyond-tests", || {
                let range = if least == greatest { quantity(least, unit) } else { tested.describe(unit, unit) };
                format!(
                    "The {name} of {} is outside the tests ({range}), so the fit is extrapolated.",
                    quantity(value, unit)
                )
            });
        }
    }

    t.step(Topic::Energy, "Incident energy");
    t.note(|| "The energy grows faster than the duration does.".into());
    let fitted = t.n(1.15) * 3547.0 * current.powf(1.5) * seconds.powf(1.35) / inches.powf(DISTANCE_EXPONENT);
    let energy = common::in_joules(t, t.row(FIT, "E", Unit::CAL_CM2, fitted));
    let boundary = common::boundary_step(t, distance_mm, energy, t.n(DISTANCE_EXPONENT));
    Some(Estimate::new(Figures::new(current, clearing, energy, boundary), None))
}

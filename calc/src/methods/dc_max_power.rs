//! Doan's maximum-power method for DC, cited in IEEE 1584-2018, 4.12.

use super::{Equipment, Estimate, Figures, Method, System, common};
use crate::input::{Findings, Input, Limit};
use crate::protection::{Current, Duration, Timing};
use crate::quantity::units::Unit;
use crate::trace::{Cite, Number, Topic, Trace};

const NAME: &str = "DC maximum power";
const DOAN: Cite = Cite::new("Doan", "", "maximum power");
/// The multiplier that is customary for enclosed equipment. The page proposes it; nothing assumes it.
const CUSTOMARY_BOX_MULTIPLIER: u8 = 3;

pub(super) static METHOD: Method = Method {
    id: "dc-max-power",
    name: NAME,
    purpose: "A cautious estimate for batteries and rectifiers up to 1 kV.",
    superseded: None,
    system: System::Dc,
    fields: &[Input::Class, Input::BoxMultiplier],
    has_arcing_current: true,
    has_reduced_case: |_| false,
    limit: |key, _| match key {
        Input::Voltage => Limit::up_to(1.0, NAME),
        Input::BoxMultiplier => Limit::from(1.0, ""),
        _ => Limit::ABOVE_ZERO,
    },
    understates: |_| false,
    fast: run,
    recorded: |t, equipment, bolted_ka, duration, findings| run(t, equipment, bolted_ka, duration, findings),
};

fn require_multiplier(equipment: &Equipment, findings: &mut Findings) -> f64 {
    if equipment.box_multiplier.is_some() {
        return METHOD.require(equipment, Input::BoxMultiplier, equipment.box_multiplier, findings);
    }
    findings.refuse(
        Input::BoxMultiplier,
        &format!(
            "{NAME} is for open air. Enclosed equipment needs a multiplier; {CUSTOMARY_BOX_MULTIPLIER} is customary."
        ),
    );
    findings.offer(format!("Use {CUSTOMARY_BOX_MULTIPLIER}"), CUSTOMARY_BOX_MULTIPLIER.into());
    f64::NAN
}

fn run<T: Trace>(
    t: T,
    equipment: &Equipment,
    bolted_ka: Option<f64>,
    duration: Option<&Duration>,
    findings: &mut Findings,
) -> Option<Estimate> {
    let [voltage_kv, bolted_ka, distance_mm] = METHOD.require_basics(equipment, bolted_ka, findings);
    let timing = Timing::require(duration, equipment.voltage_kv, findings);
    let enclosed = common::require_housing(equipment, findings)?.is_enclosed();
    let multiplier = enclosed.then(|| require_multiplier(equipment, findings));
    let timing = findings.sound().and(timing)?;

    t.step(Topic::ArcingCurrent, "Arcing current, and its duration");
    t.note(|| "A DC source delivers the most power to an arc that draws half its bolted current.".into());
    let i_arc = t.row(DOAN, "I_arc", Unit::KA, t.given("I_bf", Unit::KA, bolted_ka) / 2.0);
    let clearing = timing.clear(t, Current::Full, i_arc, findings)?;

    t.step(Topic::Energy, "Incident energy");
    t.note(|| "The equation takes volts, amperes, seconds and centimetres.".into());
    let (volts, amperes) =
        (t.given("V", Unit::V, voltage_kv * 1000.0), t.given("I_arc", Unit::A, i_arc.value() * 1000.0));
    let open = t.n(0.01)
        * volts
        * amperes
        * (common::seconds(t, &clearing) / t.given("D_cm", Unit::CM, distance_mm / 10.0).powi(2));
    let energy = multiplier.map_or(open, |multiplier| t.given("m_box", Unit::NONE, multiplier) * open);
    let energy = common::in_joules(t, t.row(DOAN, "E", Unit::CAL_CM2, energy));
    let boundary = common::boundary_step(t, distance_mm, energy, t.n(2.0));
    Some(Estimate::new(Figures::new(i_arc, clearing, energy, boundary), None))
}

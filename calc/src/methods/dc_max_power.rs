//! Doan's maximum-power method for DC, cited in IEEE 1584-2018, 4.12.

use super::{Method, System, common};
use crate::case::Inputs;
use crate::findings::{Findings, Limit};
use crate::outcome::Outcome;
use crate::protection::{Current, Timing};
use crate::trace::{Cite, Number, Topic, Trace};
use crate::units::Unit;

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
    fields: &["equipment", "box_multiplier"],
    has_arcing_current: true,
    has_reduced_case: |_| false,
    limit: |key, _| match key {
        "voltage_kv" => Limit::up_to(1.0, NAME),
        "box_multiplier" => Limit::from(1.0, ""),
        _ => Limit::ABOVE_ZERO,
    },
    understates: |_| false,
    fast: run,
    recorded: |inputs, t, findings| run(inputs, t, findings),
};

fn require_multiplier(inputs: &Inputs, findings: &mut Findings) -> f64 {
    if inputs.box_multiplier.is_some() {
        return common::require(inputs, "box_multiplier", inputs.box_multiplier, findings);
    }
    findings.refuse(
        "box_multiplier",
        &format!(
            "{NAME} is for open air. Enclosed equipment needs a multiplier; {CUSTOMARY_BOX_MULTIPLIER} is customary."
        ),
    );
    findings.offer(format!("Use {CUSTOMARY_BOX_MULTIPLIER}"), CUSTOMARY_BOX_MULTIPLIER.into());
    f64::NAN
}

fn run<T: Trace>(inputs: &Inputs, t: T, findings: &mut Findings) -> Option<Outcome> {
    let [voltage_kv, bolted_ka, distance_mm] = common::require_basics(inputs, findings);
    let timing = Timing::require(inputs, findings);
    let enclosed = common::require_housing(inputs, findings)?.is_enclosed();
    let multiplier = enclosed.then(|| require_multiplier(inputs, findings));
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
    Some(Outcome::new(clearing.figures(i_arc, energy, boundary), None))
}

//! A fit to the published results of Kinectrics' ARCPRO. It is not that program, and OSHA's acceptance does not carry over.

use super::{Arc, MM2_PER_CM2, pi};
use crate::input::{Findings, Input, Limit};
use crate::methods::{Equipment, Estimate, Method, System};
use crate::protection::Duration;
use crate::quantity::units::{BOUNDARY_J_CM2, Unit, at_least};
use crate::trace::{Cite, Number, Topic, Trace};

const SOURCE: &str = "the fit to ARCPRO’s results";
const FIT: Cite = Cite::new("Fit to ARCPRO’s results", "", "Short (2009)");
/// From this length up the published results follow another curve, and step down to it.
const LONG_ARC_MM: f64 = 210.0;
/// No result above 20 kA is published for an arc shorter than this.
const SHORT_ARC_MM: f64 = 106.0;
/// Only three published results lie below this.
const SPARSE_BELOW_KA: f64 = 5.0;

pub(crate) static METHOD: Method = Method {
    id: "arcpro-fit",
    name: "ARCPRO fit, one arc in open air",
    purpose: "A fit to ARCPRO’s published results, and not that program. The gap is the arc’s length.",
    superseded: None,
    system: System::SingleArc,
    fields: super::FIELDS,
    has_arcing_current: true,
    has_reduced_case: |_| false,
    limit,
    understates: super::understates,
    fast: run,
    recorded: |t, equipment, arc_ka, duration, findings| run(t, equipment, arc_ka, duration, findings),
};

fn limit(input: Input, equipment: &Equipment) -> Limit {
    match input {
        Input::BoltedCurrent if equipment.gap_mm.is_some_and(|mm| !at_least(mm, SHORT_ARC_MM)) => {
            Limit::new(1.0, 20.0, "the fit to ARCPRO’s results for an arc under 106 mm")
        }
        Input::BoltedCurrent => Limit::new(1.0, 50.0, SOURCE),
        Input::Gap => Limit::new(25.4, 1173.0, SOURCE),
        Input::WorkingDistance => Limit::new(254.0, 2484.0, SOURCE),
        _ => Limit::ABOVE_ZERO,
    }
}

/// The power that each ampere gives off along each metre of the arc.
fn gradient<T: Trace>(t: T, arc: &Arc<T::N>) -> T::N {
    let x = t.row(FIT, "x_I", Unit::NONE, (arc.current / 10.0).ln());
    let logarithm = if at_least(arc.length.value(), LONG_ARC_MM) {
        t.note(|| "From 210 mm up, the gradient does not depend on the arc’s length.".into());
        t.n(7.0971) + t.n(0.1905) * x - t.n(0.0287) * x.powi(2) + t.n(0.0255) * x.powi(3)
    } else {
        let y = t.row(FIT, "y_L", Unit::NONE, (arc.length / 100.0).ln());
        let slope = (t.n(0.3312) + t.n(0.1438) * x + t.n(0.0163) * x.powi(2)).part("c");
        t.n(7.3785) + t.n(0.3164) * x + t.n(0.0622) * x.powi(2) + t.n(0.0234) * x.powi(3) - y * slope
    };
    t.row(FIT, "G_arc", Unit::V_PER_M, logarithm.part("x").exp())
}

fn run<T: Trace>(
    t: T,
    equipment: &Equipment,
    arc_ka: Option<f64>,
    duration: Option<&Duration>,
    findings: &mut Findings,
) -> Option<Estimate> {
    let arc = Arc::new(t, &METHOD, equipment, (arc_ka, duration), findings)?;
    if !at_least(arc.current.value(), SPARSE_BELOW_KA) {
        findings.warn("few-published-results", || "Below 5 kA the fit rests on three published results only.".into());
    }
    t.step(Topic::ArcPower, "Power of the arc");
    let power = t.row(FIT, "P_arc", Unit::W, gradient(t, &arc) * arc.current * arc.length);

    t.step(Topic::Energy, "Incident energy");
    t.note(|| "The heat comes from a line as long as the arc, opposite its middle.".into());
    let reach = t.row(FIT, "W_4π", Unit::J, arc.seconds * power / (t.n(4.0) * pi(t)));
    let spread = arc.distance * (arc.distance.powi(2) + arc.length.powi(2) / 4.0).sqrt();
    let energy = t.row(FIT, "E", Unit::J_CM2, t.n(MM2_PER_CM2) * reach / spread);

    t.step(Topic::Boundary, "Arc-flash boundary");
    let area = (t.n(MM2_PER_CM2) * reach / t.given("E_B", Unit::J_CM2, BOUNDARY_J_CM2)).part("c");
    let squared = ((area.powi(2) + arc.length.powi(4) / 64.0).sqrt() - arc.length.powi(2) / 8.0).part("y");
    let boundary = t.row(Cite::DERIVED, "AFB", Unit::MM, squared.sqrt());
    Some(arc.estimate(&METHOD, equipment, [energy, boundary], findings))
}

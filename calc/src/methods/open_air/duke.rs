//! A fit to the published results of Duke Power's Heat Flux Calculator. It is not that program.

use super::{Arc, MM2_PER_CM2, pi};
use crate::input::{Findings, Input, Limit};
use crate::methods::{Equipment, Estimate, Method, System};
use crate::protection::Duration;
use crate::quantity::units::{BOUNDARY_J_CM2, Unit};
use crate::solve::least_where;
use crate::trace::{Cite, Fast, Number, Topic, Trace};

const SOURCE: &str = "the fit to the Duke calculator’s results";
const FIT: Cite = Cite::new("Fit to the Duke calculator’s results", "", "Short (2009)");
/// The heat leaves from the arc's surface, which is this much nearer than its axis.
const ARC_RADIUS_MM: f64 = 8.7;
const PUBLISHED_KA: f64 = 10.0;
const FARTHEST_MM: f64 = 1e9;

pub(crate) static METHOD: Method = Method {
    id: "duke-fit",
    name: "Duke fit, one arc in open air",
    purpose: "A fit to the published results of Duke’s heat flux calculator. The gap is the arc’s length.",
    superseded: None,
    system: System::SingleArc,
    fields: super::FIELDS,
    has_arcing_current: true,
    has_reduced_case: |_| false,
    limit: |input, _| match input {
        Input::Gap => Limit::new(25.4, 305.0, SOURCE),
        Input::WorkingDistance => Limit::new(254.0, 1016.0, SOURCE),
        _ => Limit::ABOVE_ZERO,
    },
    understates: super::understates,
    fast: run,
    recorded: |t, equipment, arc_ka, duration, findings| run(t, equipment, arc_ka, duration, findings),
};

/// In J/cm², `clear` mm from the arc's surface.
fn energy<T: Trace>(t: T, [seconds, power, length]: [T::N; 3], clear: T::N) -> T::N {
    t.n(MM2_PER_CM2) * seconds * power / (pi(t).powi(2) * length * clear) * (length / clear).atan()
}

fn run<T: Trace>(
    t: T,
    equipment: &Equipment,
    arc_ka: Option<f64>,
    duration: Option<&Duration>,
    findings: &mut Findings,
) -> Option<Estimate> {
    let arc = Arc::new(t, &METHOD, equipment, (arc_ka, duration), findings)?;
    if arc.current.value() > PUBLISHED_KA {
        findings.warn("current-extrapolated", || {
            "Every published result is at 10 kA, and this is scaled up from there. At 20 kA ARCPRO can give 1.8 times as \
             much."
                .into()
        });
    }
    t.step(Topic::ArcPower, "Power of the arc");
    t.note(|| "The arc drops 30 V in each inch. The source gives the heat as proportional to the current.".into());
    let power = t.row(FIT, "P_arc", Unit::W, t.n(30.0) / 25.4 * arc.length * 1000.0 * arc.current);

    t.step(Topic::Energy, "Incident energy");
    let source = [arc.seconds, power, arc.length];
    let clear = t.row(FIT, "d", Unit::MM, arc.distance - ARC_RADIUS_MM);
    let incident = t.row(FIT, "E", Unit::J_CM2, energy(t, source, clear));

    t.step(Topic::Boundary, "Arc-flash boundary");
    t.note(|| "The equation cannot be turned round, so this distance is found by trial, and checked below.".into());
    let is_beyond = |mm| energy(Fast, source.map(Number::value), mm) <= BOUNDARY_J_CM2;
    let clear = t.row(Cite::DERIVED, "d", Unit::MM, t.n(least_where(1e-9, FARTHEST_MM, &is_beyond)));
    t.row(FIT, "E_B", Unit::J_CM2, energy(t, source, clear));
    let boundary = t.row(Cite::DERIVED, "AFB", Unit::MM, clear + ARC_RADIUS_MM);
    Some(arc.estimate(&METHOD, equipment, [incident, boundary], findings))
}

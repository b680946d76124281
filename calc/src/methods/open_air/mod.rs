//! One arc in open air, by closed forms that we fitted to the published results of two programs.
//!
//! Neither program's code is public. The results are those in T. A. Short, "Arc Flash Analysis Approaches for
//! Medium-Voltage Distribution" (2009), in Short and Eblen (2012), and in OSHA's tables. The gap is the arc's length.

pub(crate) mod arcpro;
pub(crate) mod duke;

use super::{Equipment, EquipmentClass, Estimate, Figures, Method, common};
use crate::input::{Findings, Input, Limit};
use crate::protection::{Clearing, Duration};
use crate::quantity::digits::quantity;
use crate::quantity::units::Unit;
use crate::trace::{Number, Trace};

/// The working distance is listed so that Compare asks for it even where the chosen method has none.
const FIELDS: &[Input] = &[Input::Gap, Input::WorkingDistance];

/// The gap that a line's voltage to ground sparks over (29 CFR 1910.269, Appendix E), for each kV between lines.
const SPARKOVER_MM_PER_KV: f64 = 2.54 / 1.732;

/// Three arcs, or a box, give off several times as much; and at low voltage the arc's current is not the fault's.
fn understates(equipment: &Equipment) -> bool {
    equipment.voltage_kv.is_some_and(|kv| kv <= 1.0)
        || !equipment.single_phase
        || equipment.class.is_some_and(|class| class != EquipmentClass::OpenAir)
}

/// The inputs as the equations' symbols.
struct Arc<N> {
    current: N,
    length: N,
    distance: N,
    seconds: N,
    clearing: Clearing<N>,
}

impl<N: Number> Arc<N> {
    /// Checks the inputs, and finds the duration.
    fn new(
        t: impl Trace<N = N>,
        method: &Method,
        equipment: &Equipment,
        (arc_ka, duration): (Option<f64>, Option<&Duration>),
        findings: &mut Findings,
    ) -> Option<Self> {
        let arc_ka = method.require(equipment, Input::BoltedCurrent, arc_ka, findings);
        let length_mm = method.require(equipment, Input::Gap, equipment.gap_mm, findings);
        let range = if equipment.at_any_distance {
            Limit::ABOVE_ZERO
        } else {
            (method.limit)(Input::WorkingDistance, equipment)
        };
        let distance_mm = findings.require(Input::WorkingDistance, equipment.working_distance_mm, range);
        let (current, clearing) = common::given_arc(t, equipment, arc_ka, duration, findings)?;
        findings.warn("one-arc-in-open-air", || {
            "This is for one arc in open air. Three phases, or a box, give from 1.2 to over 12 times as much. IEEE \
             1584-2018 covers those."
                .into()
        });
        findings.warn("arcs-grow", || {
            "A real arc grows beyond its gap. Utilities’ records give median lengths of 9 to 15 in (230 to 380 mm), and \
             over 80% of EPRI’s readings at bushings were above ARCPRO’s figure for a 2 in arc."
                .into()
        });
        if let Some(least_mm) = equipment.voltage_kv.map(|kv| kv * SPARKOVER_MM_PER_KV).filter(|&mm| length_mm < mm) {
            findings.warn("arc-too-short", || {
                let least = quantity(least_mm.round(), Unit::MM);
                format!("This voltage sparks over about {least}, so a real arc is longer than the gap, and gives more energy.")
            });
        }
        let (length, distance) = (t.given("L_arc", Unit::MM, length_mm), t.given("D", Unit::MM, distance_mm));
        Some(Self { current, length, distance, seconds: common::seconds(t, &clearing), clearing })
    }

    fn estimate(
        self,
        method: &Method,
        equipment: &Equipment,
        [energy, boundary]: [N; 2],
        findings: &mut Findings,
    ) -> Estimate {
        let fitted = (method.limit)(Input::WorkingDistance, equipment);
        if !fitted.contains(boundary.value()) {
            findings.warn("boundary-extrapolated", || {
                let [least, greatest] = [fitted.least, fitted.greatest].map(|mm| quantity(mm, Unit::MM));
                format!("The boundary is extrapolated: the fit is to results from {least} to {greatest} away.")
            });
        }
        Estimate::new(Figures::new(self.current, self.clearing, energy, boundary), None)
    }
}

const MM2_PER_CM2: f64 = 100.0;

fn pi<T: Trace>(t: T) -> T::N {
    t.given("π", Unit::NONE, std::f64::consts::PI)
}

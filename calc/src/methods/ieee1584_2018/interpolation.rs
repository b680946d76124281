//! Interpolation between the three anchor voltages (4.9). Current, energy and boundary share one form.

use super::range::{Arc, Checked};
use super::{clause, current};
use crate::input::Findings;
use crate::methods::Equipment;
use crate::quantity::units::{Unit, at_most};
use crate::trace::{Fast, Number, Trace, Working};

pub const ANCHORS_KV: [f64; 3] = [0.6, 2.7, 14.3];

/// The system voltage in kV, and whether it lies above the middle anchor.
#[derive(Clone, Copy)]
pub(super) struct Span<N> {
    pub v: N,
    pub upper: bool,
}

impl<N: Number> Span<N> {
    pub fn of(v: N) -> Self {
        Self { v, upper: !at_most(v.value(), ANCHORS_KV[1]) }
    }
}

pub(super) struct Interpolation {
    equations: [&'static str; 3],
    terms: [&'static str; 3],
    result: &'static str,
    unit: Unit,
}

pub(super) const CURRENT: Interpolation = Interpolation {
    equations: ["Eq. (16)", "Eq. (17)", "Eq. (18)"],
    terms: ["I_arc_1", "I_arc_2", "I_arc_3"],
    result: "I_arc",
    unit: Unit::KA,
};
pub(super) const REDUCED_CURRENT: Interpolation = Interpolation { result: "I_arc_min", ..CURRENT };
pub(super) const ENERGY: Interpolation = Interpolation {
    equations: ["Eq. (19)", "Eq. (20)", "Eq. (21)"],
    terms: ["E_1", "E_2", "E_3"],
    result: "E",
    unit: Unit::J_CM2,
};
pub(super) const BOUNDARY: Interpolation = Interpolation {
    equations: ["Eq. (22)", "Eq. (23)", "Eq. (24)"],
    terms: ["AFB_1", "AFB_2", "AFB_3"],
    result: "AFB",
    unit: Unit::MM,
};

impl Interpolation {
    pub fn interpolate<T: Trace>(
        &self,
        t: T,
        [at_600, at_2700, at_14300]: [T::N; 3],
        Span { v, upper }: Span<T::N>,
    ) -> T::N {
        let term =
            |index: usize, value| t.row(clause("4.9", self.equations[index]), self.terms[index], self.unit, value);
        let first = term(0, (at_2700 - at_600) / 2.1 * (v - 2.7) + at_2700);
        let second = term(1, (at_14300 - at_2700) / 11.6 * (v - 14.3) + at_14300);
        let third = term(2, first * (t.n(2.7) - v) / 2.1 + second * (v - 0.6) / 2.1);
        let (chosen, reason) = if !upper {
            (third, "The voltage is at or below 2.7 kV, so the third term is the final value.")
        } else {
            (second, "The voltage is above 2.7 kV, so the second term is the final value.")
        };
        t.note(|| reason.into());
        t.row(clause("4.9", ""), self.result, self.unit, chosen)
    }
}

/// How the model carries a quantity from its anchors to the system voltage, at the full arcing current.
pub struct VoltageCurve {
    /// Energy in J/cm² above 600 V. At or below, where the energy has one anchor only, arcing current in kA.
    pub unit: Unit,
    pub anchors: Vec<(f64, f64)>,
    pub curve: Vec<(f64, f64)>,
}

/// `None` unless `working` holds the steps of Annex D for this equipment and current.
pub fn voltage_curve(equipment: &Equipment, bolted_ka: Option<f64>, working: &Working) -> Option<VoltageCurve> {
    let checked = Checked::new(equipment, bolted_ka, &mut Findings::quiet())?;
    let steps = |from: f64, to: f64| (0..=20).map(move |step| from + (to - from) * f64::from(step) / 20.0);
    if checked.low_voltage {
        let i_arc_600 = working.first("I_arc_600")?;
        let at = |voltage| current::below_600(Fast, &Arc { voltage, ..Arc::new(Fast, &checked) }, i_arc_600);
        let curve = steps(0.208, 0.6).map(|kv| (kv, at(kv))).collect();
        return Some(VoltageCurve { unit: Unit::KA, anchors: vec![(0.6, i_arc_600)], curve });
    }
    let energies = [working.first("E_600")?, working.first("E_2700")?, working.first("E_14300")?];
    let curve = steps(0.6, 2.7)
        .chain(steps(2.7, 15.0))
        .map(|kv| (kv, ENERGY.interpolate(Fast, energies, Span::of(kv))))
        .collect();
    Some(VoltageCurve { unit: Unit::J_CM2, anchors: ANCHORS_KV.into_iter().zip(energies).collect(), curve })
}

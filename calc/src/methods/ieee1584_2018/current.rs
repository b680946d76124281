//! Arcing current (4.4, 4.5 and 4.10). Currents are in kA, voltages in kV and gaps in mm.

use super::clause;
use super::range::Arc;
use super::tables::{TABLE_1, TABLE_2};
use crate::quantity::units::Unit;
use crate::trace::{Cite, Number, Topic, Trace};

const EQ_1: Cite = clause("4.4", "Eq. (1)");
const EQ_2: Cite = clause("4.5", "Eq. (2)");
const EQ_25: Cite = clause("4.10", "Eq. (25)");

/// The arcing current at anchor 0, 1 or 2: 600 V, 2700 V or 14 300 V.
pub(super) fn at_anchor<T: Trace>(t: T, arc: &Arc<T::N>, anchor: usize) -> T::N {
    let [k1, k2, k3, k4, k5, k6, k7, k8, k9, k10] = t.coefficients(&TABLE_1, arc.configuration * 3 + anchor);
    let i = arc.bolted;
    let i_arc = (k1 + k2 * arc.lg_bolted + k3 * arc.lg_gap).antilg()
        * (k4 * i.powi(6) + k5 * i.powi(5) + k6 * i.powi(4) + k7 * i.powi(3) + k8 * i.powi(2) + k9 * i + k10);
    t.row(EQ_1, ["I_arc_600", "I_arc_2700", "I_arc_14300"][anchor], Unit::KA, i_arc)
}

pub(super) fn at_anchors<T: Trace>(t: T, arc: &Arc<T::N>) -> [T::N; 3] {
    [at_anchor(t, arc, 0), at_anchor(t, arc, 1), at_anchor(t, arc, 2)]
}

/// The final arcing current at or below 600 V. The printed Equation (25) has lost two squares; this is (D.83).
pub(super) fn below_600<T: Trace>(t: T, arc: &Arc<T::N>, i_arc_600: T::N) -> T::N {
    let (one, anchor) = (t.n(1.0), t.n(0.6));
    let bracket =
        one / i_arc_600.powi(2) - (anchor.powi(2) - arc.voltage.powi(2)) / (anchor.powi(2) * arc.bolted.powi(2));
    t.row(EQ_25, "I_arc", Unit::KA, one / ((anchor / arc.voltage).powi(2) * bracket.part("y")).sqrt())
}

/// The step that finds `1 - 0.5 VarCf`, by which the arcing current is reduced.
pub(super) fn variation_factor<T: Trace>(t: T, arc: &Arc<T::N>) -> T::N {
    t.step(Topic::Variation, "Arcing current variation correction factor");
    let [k1, k2, k3, k4, k5, k6, k7] = t.coefficients(&TABLE_2, arc.configuration);
    let v = arc.voltage;
    let var_cf = k1 * v.powi(6) + k2 * v.powi(5) + k3 * v.powi(4) + k4 * v.powi(3) + k5 * v.powi(2) + k6 * v + k7;
    let var_cf = t.row(EQ_2, "VarC_f", Unit::NONE, var_cf);
    t.row(EQ_2, "f_min", Unit::NONE, t.n(1.0) - t.n(0.5) * var_cf)
}

pub(super) fn reduce<T: Trace>(t: T, symbol: &'static str, i_arc: T::N, factor: T::N) -> T::N {
    t.row(EQ_2, symbol, Unit::KA, i_arc * factor)
}

pub(super) fn reduce_anchors<T: Trace>(t: T, [i_600, i_2700, i_14300]: [T::N; 3], factor: T::N) -> [T::N; 3] {
    [
        reduce(t, "I_arc_600_min", i_600, factor),
        reduce(t, "I_arc_2700_min", i_2700, factor),
        reduce(t, "I_arc_14300_min", i_14300, factor),
    ]
}

//! Incident energy (4.6) and arc-flash boundary (4.7) at one anchor voltage.
//! Currents are in kA, lengths in mm, durations in ms and energies in J/cm².

use super::clause;
use super::range::Arc;
use super::tables::{TABLE_3, TABLE_4, TABLE_5};
use crate::quantity::units::{BOUNDARY_J_CM2, Unit};
use crate::trace::{Cite, Number, Table, Trace};

/// An equation's number, and the symbol of its result.
#[derive(Clone, Copy)]
pub(super) struct Equation {
    number: &'static str,
    pub symbol: &'static str,
}

const fn eq(number: &'static str, symbol: &'static str) -> Equation {
    Equation { number, symbol }
}

/// Equations (3) to (6) have one form, and so have (7) to (10). This is what differs.
#[derive(Clone, Copy)]
pub(super) struct Anchor {
    table: &'static Table,
    pub energy: Equation,
    boundary: Equation,
}

pub(super) const ANCHORS: [Anchor; 3] = [
    Anchor { table: &TABLE_3, energy: eq("Eq. (3)", "E_600"), boundary: eq("Eq. (7)", "AFB_600") },
    Anchor { table: &TABLE_4, energy: eq("Eq. (4)", "E_2700"), boundary: eq("Eq. (8)", "AFB_2700") },
    Anchor { table: &TABLE_5, energy: eq("Eq. (5)", "E_14300"), boundary: eq("Eq. (9)", "AFB_14300") },
];
pub(super) const LOW_VOLTAGE: Anchor =
    Anchor { table: &TABLE_3, energy: eq("Eq. (6)", "E_≤600"), boundary: eq("Eq. (10)", "AFB_≤600") };

/// An arc in its enclosure.
pub(super) struct Exposure<N> {
    arc: Arc<N>,
    lg_inverse_cf: N,
}

impl<N: Number> Exposure<N> {
    pub fn new(t: impl Trace<N = N>, arc: &Arc<N>, cf: N) -> Self {
        Self { arc: *arc, lg_inverse_cf: (t.n(1.0) / cf).lg() }
    }

    /// The terms that both equations open with, then k12 and k13.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    fn shared_terms(&self, t: impl Trace<N = N>, anchor: Anchor, intermediate: N) -> [N; 3] {
        let [k1, k2, k3, k4, k5, k6, k7, k8, k9, k10, k11, k12, k13] =
            t.coefficients(anchor.table, self.arc.configuration);
        let i = self.arc.bolted;
        let polynomial = k4 * i.powi(7)
            + k5 * i.powi(6)
            + k6 * i.powi(5)
            + k7 * i.powi(4)
            + k8 * i.powi(3)
            + k9 * i.powi(2)
            + k10 * i;
        [k1 + k2 * self.arc.gap.lg() + k3 * intermediate / polynomial.part("P") + k11 * i.lg(), k12, k13]
    }

    /// Above 600 V both currents are the anchor's. At or below, the first is the unreduced current at 600 V,
    /// even for the reduced case, and the second is the final current: so Annex D.2 has it.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub fn energy(&self, t: impl Trace<N = N>, anchor: Anchor, [intermediate, i_arc]: [N; 2], duration: N) -> N {
        let [opening, k12, k13] = self.shared_terms(t, anchor, intermediate);
        let exponent = opening + k12 * self.arc.distance.lg() + k13 * i_arc.lg() + self.lg_inverse_cf;
        let energy = t.n(12.552) / 50.0 * duration * exponent.part("x").antilg();
        t.row(clause("4.6", anchor.energy.number), anchor.energy.symbol, Unit::J_CM2, energy)
    }

    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub fn boundary(&self, t: impl Trace<N = N>, anchor: Anchor, [intermediate, i_arc]: [N; 2], duration: N) -> N {
        let [opening, k12, k13] = self.shared_terms(t, anchor, intermediate);
        let exponent = opening + k13 * i_arc.lg() + self.lg_inverse_cf - (t.n(20.0) / duration).lg();
        t.row(
            clause("4.7", anchor.boundary.number),
            anchor.boundary.symbol,
            Unit::MM,
            (exponent.part("x") / -k12).antilg(),
        )
    }

    // These are written out, and not mapped, so that the compiler shares the logarithms between the anchors.
    pub fn energies(&self, t: impl Trace<N = N>, [i_600, i_2700, i_14300]: [N; 3], duration: N) -> [N; 3] {
        let [at_600, at_2700, at_14300] = ANCHORS;
        [
            self.energy(t, at_600, [i_600; 2], duration),
            self.energy(t, at_2700, [i_2700; 2], duration),
            self.energy(t, at_14300, [i_14300; 2], duration),
        ]
    }

    pub fn boundaries(&self, t: impl Trace<N = N>, [i_600, i_2700, i_14300]: [N; 3], duration: N) -> [N; 3] {
        let [at_600, at_2700, at_14300] = ANCHORS;
        [
            self.boundary(t, at_600, [i_600; 2], duration),
            self.boundary(t, at_2700, [i_2700; 2], duration),
            self.boundary(t, at_14300, [i_14300; 2], duration),
        ]
    }

    /// The boundary for an energy summed over several stages: the energy equation solved for the distance.
    pub fn boundary_of_sum(&self, t: impl Trace<N = N>, anchor: Anchor, energy: N) -> N {
        let [.., k12, _] = t.coefficients::<13>(anchor.table, self.arc.configuration);
        let ratio = energy / t.given("E_B", Unit::J_CM2, BOUNDARY_J_CM2);
        t.row(Cite::DERIVED, anchor.boundary.symbol, Unit::MM, self.arc.distance * ratio.pow(t.n(1.0) / -k12))
    }
}

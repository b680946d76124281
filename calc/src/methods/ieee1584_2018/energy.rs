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

/// The two arcing currents in one anchor's equations.
#[derive(Clone, Copy)]
pub(super) struct Currents<N> {
    intermediate: N,
    lg_arcing: N,
}

impl<N: Number> Currents<N> {
    /// Above 600 V both are the anchor's own.
    pub fn at_anchor(intermediate: N) -> Self {
        Self { intermediate, lg_arcing: intermediate.lg() }
    }

    /// `i_arc_600` is the unreduced current, even for the reduced case: so Annex D.2 has it.
    pub fn at_low_voltage(i_arc_600: N, i_arc: N) -> Self {
        Self { intermediate: i_arc_600, lg_arcing: i_arc.lg() }
    }
}

/// An arc in its enclosure.
pub(super) struct Exposure<N> {
    arc: Arc<N>,
    lg_distance: N,
    lg_inverse_cf: N,
}

impl<N: Number> Exposure<N> {
    pub fn new(t: impl Trace<N = N>, arc: &Arc<N>, cf: N) -> Self {
        Self { arc: *arc, lg_distance: arc.distance.lg(), lg_inverse_cf: (t.n(1.0) / cf).lg() }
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
        [k1 + k2 * self.arc.lg_gap + k3 * intermediate / polynomial.part("P") + k11 * self.arc.lg_bolted, k12, k13]
    }

    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub fn energy(&self, t: impl Trace<N = N>, anchor: Anchor, currents: Currents<N>, duration: N) -> N {
        let [opening, k12, k13] = self.shared_terms(t, anchor, currents.intermediate);
        let exponent = opening + k12 * self.lg_distance + k13 * currents.lg_arcing + self.lg_inverse_cf;
        let energy = t.n(12.552) / 50.0 * duration * exponent.part("x").antilg();
        t.row(clause("4.6", anchor.energy.number), anchor.energy.symbol, Unit::J_CM2, energy)
    }

    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub fn boundary(&self, t: impl Trace<N = N>, anchor: Anchor, currents: Currents<N>, duration: N) -> N {
        let [opening, k12, k13] = self.shared_terms(t, anchor, currents.intermediate);
        let exponent = opening + k13 * currents.lg_arcing + self.lg_inverse_cf - (t.n(20.0) / duration).lg();
        let boundary = (exponent.part("x") / -k12).antilg();
        t.row(clause("4.7", anchor.boundary.number), anchor.boundary.symbol, Unit::MM, boundary)
    }

    /// The boundary for an energy summed over several stages: the energy equation solved for the distance.
    pub fn boundary_of_sum(&self, t: impl Trace<N = N>, anchor: Anchor, energy: N) -> N {
        let [.., k12, _] = t.coefficients::<13>(anchor.table, self.arc.configuration);
        let ratio = energy / t.given("E_B", Unit::J_CM2, BOUNDARY_J_CM2);
        t.row(Cite::DERIVED, anchor.boundary.symbol, Unit::MM, self.arc.distance * ratio.pow(t.n(1.0) / -k12))
    }
}

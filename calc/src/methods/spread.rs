//! How an arc's energy spreads to the worker, for the methods that work from the arc's own energy.

use super::EquipmentClass;
use super::common::ammerman;
use crate::input::{Choice, Findings};
use crate::quantity::units::{Unit, at_most};
use crate::trace::{Cite, Number, Table, Trace};

/// Wilkins's size and reflection constants for the three test boxes.
static BOXES: Table = Table {
    cite: ammerman("Table II"),
    columns: &["a", "k_box"],
    rows: &[("Panelboard", &[100.0, 0.127]), ("LV switchgear", &[400.0, 0.312]), ("MV switchgear", &[950.0, 0.416])],
};

/// How an arc's energy spreads: over a sphere, or out of a box (Ammerman et al., (29) and (32)).
pub(super) struct Spread<N> {
    arc_energy: N,
    box_constants: Option<[N; 2]>,
}

impl<N: Number> Spread<N> {
    pub fn new(t: impl Trace<N = N>, arc_energy: N, class: EquipmentClass, voltage_kv: f64) -> Self {
        let row = match class {
            EquipmentClass::Panel => Some(0),
            EquipmentClass::Switchgear => Some(if at_most(voltage_kv, 1.0) { 1 } else { 2 }),
            EquipmentClass::OpenAir | EquipmentClass::Cable => {
                t.note(|| format!("{} counts as open: the energy spreads over a sphere.", class.label()));
                None
            }
        };
        Self { arc_energy, box_constants: row.map(|row| t.coefficients(&BOXES, row)) }
    }

    /// The energy density in J/mm².
    pub fn density(&self, t: impl Trace<N = N>, distance_mm: f64, findings: &mut Findings) -> N {
        let distance = t.given("D", Unit::MM, distance_mm);
        let spherical = self.arc_energy / (Self::four_pi(t) * distance.powi(2));
        let Some([a, k]) = self.box_constants else {
            return t.row(ammerman("Eq. (29)"), "E_S", Unit::J_MM2, spherical);
        };
        let boxed =
            t.row(ammerman("Eq. (32)"), "E_S", Unit::J_MM2, k * (self.arc_energy / (a.powi(2) + distance.powi(2))));
        if boxed.value() < spherical.value() {
            findings.warn(BOX_BELOW_OPEN, box_below_open);
        }
        boxed
    }

    /// The distance in mm at which the density falls to `density`; 0 if it is lower even at the box.
    pub fn distance_at(&self, t: impl Trace<N = N>, density: N) -> N {
        let squared = match self.box_constants {
            Some([a, k]) => k * self.arc_energy / density - a.powi(2),
            None => self.arc_energy / (Self::four_pi(t) * density),
        };
        if squared.value() <= 0.0 {
            t.note(|| "The energy does not reach 1.2 cal/cm² at any distance.".into());
            return t.row(Cite::DERIVED, "AFB", Unit::MM, t.n(0.0));
        }
        t.row(Cite::DERIVED, "AFB", Unit::MM, squared.sqrt())
    }

    fn four_pi(t: impl Trace<N = N>) -> N {
        t.n(4.0) * t.given("π", Unit::NONE, std::f64::consts::PI)
    }
}

pub(super) const BOX_BELOW_OPEN: &str = "box-below-open-air";

pub(super) fn box_below_open() -> String {
    "This close in, the box model gives less energy than the same arc in open air. A box does not protect: calculate \
     open air too, and use the higher figure."
        .into()
}

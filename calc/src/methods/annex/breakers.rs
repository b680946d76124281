//! Annex I: energy and boundary behind a low-voltage breaker that trips in its instantaneous range.

use super::{Conditions, Verdict};
use crate::input::{Limit, Reader, choices};
use crate::quantity::digits::{plain, result};
use crate::quantity::units::{Unit, at_least, at_most};
use crate::trace::{Cite, Fast, Number, Table, Topic, Trace};

const fn cite(item: &'static str) -> Cite {
    Cite::new("IEEE 1584-2018", "I.2", item)
}

choices! {
    /// In the order of Table I.1.
    BreakerType {
        Mccb400 = "mccb-400", "MCCB, 100 to 400 A, thermal-magnetic";
        Mccb1200 = "mccb-1200", "MCCB, 600 to 1200 A, thermal-magnetic";
        Mccb1200Li = "mccb-1200-li", "MCCB, 600 to 1200 A, electronic LI";
        Iccb6000 = "iccb-6000", "MCCB or ICCB, 1600 to 6000 A";
        PowerLi = "lvpcb-li", "Power breaker, 800 to 6300 A, LI";
        PowerLs = "lvpcb-ls", "Power breaker, 800 to 6300 A, LS";
    }
}

const RATINGS_A: [[f64; 2]; 6] =
    [[100.0, 400.0], [600.0, 1200.0], [600.0, 1200.0], [1600.0, 6000.0], [800.0, 6300.0], [800.0, 6300.0]];
const BOLTED_KA: Limit = Limit::new(0.7, 106.0, "");

/// Slope and intercept of the energy in J/cm², and of the boundary in mm. Two rows for each type.
static TABLE_I1: Table = Table {
    cite: cite("Table I.1"),
    columns: &["M_E", "N_E", "M_B", "N_B"],
    rows: &[
        ("MCCB 100 to 400 A, up to 480 V", &[0.189, 0.548, 9.16, 194.0]),
        ("MCCB 100 to 400 A, 575 to 690 V", &[0.271, 0.180, 11.8, 196.0]),
        ("MCCB 600 to 1200 A TM, up to 480 V", &[0.223, 1.590, 8.45, 364.0]),
        ("MCCB 600 to 1200 A TM, 575 to 690 V", &[0.335, 0.380, 11.4, 369.0]),
        ("MCCB 600 to 1200 A LI, up to 480 V", &[0.377, 1.360, 12.50, 428.0]),
        ("MCCB 600 to 1200 A LI, 575 to 690 V", &[0.468, 4.600, 14.3, 568.0]),
        ("MCCB or ICCB, up to 480 V", &[0.448, 3.000, 11.10, 696.0]),
        ("MCCB or ICCB, 575 to 690 V", &[0.686, 0.165, 16.7, 606.0]),
        ("LVPCB LI, up to 480 V", &[0.636, 3.670, 14.50, 786.0]),
        ("LVPCB LI, 575 to 690 V", &[0.958, 0.292, 19.1, 864.0]),
        ("LVPCB LS, up to 480 V", &[4.560, 27.230, 47.20, 2660.0]),
        ("LVPCB LS, 575 to 690 V", &[6.860, 2.170, 62.4, 2930.0]),
    ],
};

#[derive(Clone, Copy, Debug)]
pub struct Breaker {
    kind: BreakerType,
    rating_a: f64,
    interrupting_ka: f64,
    trip_a: Option<f64>,
}

impl Breaker {
    pub(crate) fn read(reader: &mut Reader) -> Option<Self> {
        let kind = reader.required_choice("breaker");
        let (rating_a, interrupting_ka) = (reader.positive("rating_a"), reader.positive("interrupting_ka"));
        let trip_a = reader.optional("trip_a", Limit::ABOVE_ZERO);
        Some(Self { kind: kind?, rating_a, interrupting_ka, trip_a })
    }

    fn trip_ka(&self) -> f64 {
        let default_a = if at_most(self.rating_a, 100.0) { 1300.0 } else { 10.0 * self.rating_a };
        self.trip_a.unwrap_or(default_a) / 1000.0
    }

    /// The least bolted current, in kA, whose arc reaches the top of the tripping band.
    fn least_bolted<T: Trace>(&self, t: T, higher_voltage: bool) -> T::N {
        if self.trip_a.is_none() {
            t.note(|| {
                "The trip setting is not given, so it is taken as 10 times the rating, or 1300 A up to 100 A.".into()
            });
        }
        let trip = t.given("I_t", Unit::KA, self.trip_ka());
        let (equation, intercept, slope) =
            if higher_voltage { ("Eq. (I.2)", 0.0281, 1.09) } else { ("Eq. (I.3)", 0.0407, 1.17) };
        t.row(cite(equation), "I_1", Unit::KA, (t.n(intercept) + t.n(slope) * (t.n(1.3) * trip).lg()).antilg())
    }

    pub(super) fn verdict<T: Trace>(&self, t: T, arc: &Conditions) -> Result<Verdict, String> {
        let voltage_kv = arc.equipment.voltage_kv.unwrap_or(f64::NAN);
        let higher_voltage = at_least(voltage_kv, 0.575) && at_most(voltage_kv, 0.69);
        if !higher_voltage && !at_most(voltage_kv, 0.48) {
            return Err("It covers systems up to 480 V, and from 575 V to 690 V, only.".into());
        }
        arc.require_test_setup("460 mm (18 in)")?;
        let [smallest, largest] = RATINGS_A[self.kind as usize];
        if !(smallest..=largest).contains(&self.rating_a) {
            return Err(format!(
                "For this type it covers ratings of {} to {} A only.",
                plain(smallest),
                plain(largest)
            ));
        }
        let least_ka = self.least_bolted(Fast, higher_voltage);
        let covers = |ka: f64| ka > least_ka && ka < self.interrupting_ka && BOLTED_KA.contains(ka);
        if !(covers(arc.least_ka) && covers(arc.greatest_ka)) {
            return Err(format!(
                "It covers bolted currents above {} kA, where the breaker trips at once, and below its interrupting \
                 rating of {} kA, within 0.7 to 106 kA.",
                result(least_ka, Unit::KA),
                plain(self.interrupting_ka)
            ));
        }
        // The annex's own limit rests on the 2002 arcing current, which at 208 V is far above today's.
        let share = arc.duration.map_or(1.0, |duration| duration.least_breaker_share(voltage_kv));
        let sensed_ka = arc.least_arcing_ka * share;
        if sensed_ka < self.trip_ka() {
            return Err(format!(
                "It holds only where the arc trips the breaker at once (6.9.3), and the least that it senses, {} kA, \
                 is below the trip setting of {} kA.",
                result(sensed_ka, Unit::KA),
                plain(self.trip_ka())
            ));
        }
        t.step(Topic::Annex, "Annex I: low-voltage breaker");
        self.least_bolted(t, higher_voltage);
        t.note(|| "The bolted current is above that and below the interrupting rating, so the model applies.".into());
        let [m_energy, n_energy, m_boundary, n_boundary] =
            t.coefficients(&TABLE_I1, self.kind as usize * 2 + usize::from(higher_voltage));
        let i = t.given("I_bf", Unit::KA, arc.greatest_ka);
        let energy_j_cm2 = t.row(TABLE_I1.cite, "E", Unit::J_CM2, m_energy * i + n_energy).value();
        let boundary_mm = t.row(TABLE_I1.cite, "AFB", Unit::MM, m_boundary * i + n_boundary).value();
        Ok(Verdict::Applies { energy_j_cm2, boundary_mm, boundary_derived: false })
    }
}

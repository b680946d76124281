//! Annex H: energy behind one manufacturer's current-limiting fuses, as tested at 600 V.

use super::{Conditions, Verdict};
use crate::input::{Choice, choices};
use crate::quantity::digits::{plain, quantity};
use crate::quantity::units::{BOUNDARY_J_CM2, J_PER_CAL, Unit, at_least, at_most};
use crate::trace::{Cite, Fast, Number, Topic, Trace};

/// The annex gives no boundary. One is derived with the 2002 exponent for low-voltage switchgear.
const DISTANCE_EXPONENT: f64 = 1.473;
const TEST_DISTANCE_MM: f64 = 457.2;

choices! {
    /// In the order of [`TABLE_H9`].
    FuseClass {
        L2000 = "l-2000", "Class L, 1601 to 2000 A";
        L1600 = "l-1600", "Class L, 1201 to 1600 A";
        L1200 = "l-1200", "Class L, 801 to 1200 A";
        L800 = "l-800", "Class L, 601 to 800 A";
        Rk600 = "rk1-600", "Class RK1, 401 to 600 A";
        Rk400 = "rk1-400", "Class RK1, 201 to 400 A";
        Rk200 = "rk1-200", "Class RK1, 101 to 200 A";
        Rk100 = "rk1-100", "Class RK1, up to 100 A";
    }
}

/// For each class, its segments: from kA, to kA, K1, K2, K3.
#[rustfmt::skip]
static TABLE_H9: [&[[f64; 5]]; 8] = [
    &[[22.6, 65.9, 0.0, -0.1284, 32.262], [65.9, 106.0, 0.0, -0.5177, 57.917]],
    &[[15.7, 31.8, 0.0, -0.1863, 27.926], [31.8, 44.1, 0.0, -1.5504, 71.303], [44.1, 65.9, 0.0, 0.0, 2.941], [65.9, 106.0, 0.0, -0.0631, 7.0878]],
    &[[15.7, 22.6, 0.0, -0.1928, 14.226], [22.6, 44.1, 0.0143, -1.3919, 34.045], [44.1, 106.0, 0.0, 0.0, 0.3898]],
    &[[15.7, 44.1, 0.0, -0.0601, 2.8992], [44.1, 106.0, 0.0, 0.0, 0.2501]],
    &[[8.5, 14.0, 0.0, -3.0545, 43.364], [14.0, 15.7, 0.0, 0.0, 0.6002], [15.7, 22.6, 0.0, -0.0507, 1.3964], [22.6, 106.0, 0.0, 0.0, 0.2501]],
    &[[3.16, 5.04, 0.0, -19.053, 96.808], [5.04, 22.6, 0.0, -0.0302, 0.9321], [22.6, 106.0, 0.0, 0.0, 0.2501]],
    &[[1.16, 1.6, 0.0, -18.409, 36.355], [1.6, 3.16, 0.0, -4.2628, 13.721], [3.16, 106.0, 0.0, 0.0, 0.2501]],
    &[[0.65, 1.16, 0.0, -11.176, 13.565], [1.16, 1.4, 0.0, -1.4583, 2.2917], [1.4, 106.0, 0.0, 0.0, 0.2501]],
];

pub(super) fn verdict<T: Trace>(t: T, class: FuseClass, arc: &Conditions) -> Result<Verdict, String> {
    if !arc.equipment.voltage_kv.is_some_and(|kv| at_least(kv, 0.6) && at_most(kv, 0.6)) {
        return Err("It covers 600 V systems only.".into());
    }
    arc.require_test_setup("457.2 mm (18 in)")?;
    let (segments, least_ka, greatest_ka) = (TABLE_H9[class as usize], arc.least_ka, arc.greatest_ka);
    let [lowest_ka, ..] = segments[0];
    let outside = || format!("For this fuse it covers bolted currents of {} to 106 kA only.", plain(lowest_ka));
    if !at_least(least_ka, lowest_ka) {
        return Err(outside());
    }
    // No segment has a hump, so its worst is at one of its ends. Two do not quite meet at their border: the higher counts.
    let covering = segments.iter().filter(|&&[from, to, ..]| at_least(greatest_ka, from) && at_most(least_ka, to));
    let ends = covering.flat_map(|one @ &[from, to, ..]| [least_ka.max(from), greatest_ka.min(to)].map(|ka| (one, ka)));
    let at = |&(segment, ka): &(_, f64)| energy(Fast, segment, ka);
    let (segment @ &[from_ka, to_ka, ..], bolted_ka) =
        ends.max_by(|a, b| at(a).total_cmp(&at(b))).ok_or_else(outside)?;

    t.step(Topic::Annex, "Annex H: current-limiting fuse");
    if least_ka < greatest_ka {
        t.note(|| format!("Over the range, this model gives most at {}.", quantity(bolted_ka, Unit::KA)));
    }
    t.note(|| format!("{}: the segment of Table H.9 from {} to {} kA.", class.label(), plain(from_ka), plain(to_ka)));
    let energy =
        t.row(Cite::new("IEEE 1584-2018", "H.3", "Eq. (H.1)"), "E", Unit::J_CM2, energy(t, segment, bolted_ka));
    t.note(|| {
        "The annex gives no boundary. This one is derived, with the 2002 distance exponent for switchgear.".into()
    });
    let (distance, exponent) = (t.given("D", Unit::MM, TEST_DISTANCE_MM), t.n(DISTANCE_EXPONENT));
    let boundary = crate::methods::common::power_law_boundary(t, distance, energy, BOUNDARY_J_CM2, exponent);
    Ok(Verdict::Applies { energy_j_cm2: energy.value(), boundary_mm: boundary.value(), boundary_derived: true })
}

fn energy<T: Trace>(t: T, &[_, _, k1, k2, k3]: &[f64; 5], bolted_ka: f64) -> T::N {
    let [k1, k2, k3] =
        [("K_1", k1), ("K_2", k2), ("K_3", k3)].map(|(symbol, value)| t.given(symbol, Unit::NONE, value));
    let i = t.given("I_bf", Unit::KA, bolted_ka);
    t.n(J_PER_CAL) * (k1 * i.powi(2) + k2 * i + k3)
}

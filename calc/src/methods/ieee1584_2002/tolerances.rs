//! The course's tolerance analysis (its Tables 9 to 12). It was fitted to the 2002 model and applies to that alone.

use super::{Checked, is_low_voltage};
use crate::input::{Findings, Input, Limit};
use crate::methods::common::{LEAST_SUSTAINED, course};
use crate::methods::{Figures, GapRange, Tolerances};
use crate::protection::{Current, Timing};
use crate::quantity::units::{Unit, at_least};
use crate::trace::{Number, Table, Topic, Trace};

/// Percentages. Rows: low voltage open, low voltage box, medium voltage open, medium voltage box.
static TOLERANCES: Table = Table {
    cite: course("Tables 9, 10 and 12"),
    columns: &["tol_low", "tol_high", "s_gap", "tol_E", "tol_E_calc"],
    rows: &[
        ("LV, open", &[-26.5, 26.0, -0.7, 66.0, 85.0]),
        ("LV, box", &[-26.9, 33.0, -1.0, 63.0, 64.0]),
        ("MV, open", &[-6.7, 10.2, 0.0, 93.0, 54.0]),
        ("MV, box", &[-20.8, 12.3, 0.0, 50.0, 52.0]),
    ],
};

/// Table 11: from each voltage in kV up, the least arcing current measured, as a fraction of the bolted one.
const LEAST_MEASURED: [(f64, f64); 4] = [(13.8, 0.84), (4.16, 0.64), (2.3, 0.51), (0.6, 0.28)];
/// The sensitivity to the gap is a slope, which the course allows for small differences only.
const GAP_SPREAD_MM: f64 = 30.0;

/// The least and the greatest gap, each the case's own unless given.
pub(super) fn check_gaps(
    GapRange { least_mm: least, greatest_mm: greatest }: GapRange,
    gap_mm: f64,
    findings: &mut Findings,
) -> [f64; 2] {
    if gap_mm.is_nan() {
        return [gap_mm; 2];
    }
    let within = |from: f64, to| Limit::new(from.max(1.0), to, "the tolerance analysis, for this gap");
    [
        findings.require(Input::LeastGap, least.or(Some(gap_mm)), within(gap_mm - GAP_SPREAD_MM, gap_mm)),
        findings.require(Input::GreatestGap, greatest.or(Some(gap_mm)), within(gap_mm, gap_mm + GAP_SPREAD_MM)),
    ]
}

fn plus_percent<T: Trace>(t: T, value: T::N, percent: T::N) -> T::N {
    value * (t.n(1.0) + percent / 100.0)
}

/// One end of the range of arcing currents, before the limits of Table 11 and the bolted current.
fn shifted<T: Trace>(t: T, i_arc: T::N, tolerance: T::N, sensitivity: T::N, [gap_mm, end_mm]: [f64; 2]) -> T::N {
    let random = plus_percent(t, i_arc, tolerance);
    if end_mm == gap_mm {
        return random;
    }
    plus_percent(t, random, sensitivity * (t.given("G_end", Unit::MM, end_mm) - t.given("G", Unit::MM, gap_mm)))
}

/// The figures at the lowest, the calculated and the highest arcing current, each with its energy tolerance.
pub(super) fn analyse<T: Trace>(
    t: T,
    case: &Checked,
    i_arc: T::N,
    [least_gap, greatest_gap]: [f64; 2],
    timing: Timing,
    findings: &mut Findings,
) -> Option<Tolerances> {
    t.step(Topic::Tolerance, "Range of the arcing current");
    let row = usize::from(!is_low_voltage(case.voltage_kv)) * 2 + usize::from(case.enclosed);
    let [low, high, sensitivity, adjusted, calculated] = t.coefficients(&TOLERANCES, row);
    let bolted = t.given("I_bf", Unit::KA, case.bolted_ka);

    let mut lowest =
        t.row(course("Table 9"), "I_low", Unit::KA, shifted(t, i_arc, low, sensitivity, [case.gap_mm, greatest_gap]));
    let floor = LEAST_MEASURED
        .iter()
        .find(|&&(kv, _)| at_least(case.voltage_kv, kv))
        .map_or(LEAST_SUSTAINED, |&(_, share)| share);
    if lowest.value() < floor * case.bolted_ka && floor * case.bolted_ka < i_arc.value() {
        t.note(|| {
            "That is below the least current at which an arc was seen to hold, which is used in its place.".into()
        });
        lowest = t.row(course("Table 11"), "I_low", Unit::KA, t.n(floor) * bolted);
    }
    let mut highest =
        t.row(course("Table 9"), "I_high", Unit::KA, shifted(t, i_arc, high, sensitivity, [case.gap_mm, least_gap]));
    if highest.value() > case.bolted_ka {
        t.note(|| "An arc cannot carry more than the bolted current, which is used in its place.".into());
        highest = t.row(course("step 5"), "I_high", Unit::KA, bolted);
    }

    let mut with_tolerance = |title, current, i_arc, tolerance| {
        t.step(Topic::Tolerance, title);
        let clearing = timing.clear(t, current, i_arc, findings)?;
        let energy = case.energy(t, case.normalized_energy(t, i_arc), &clearing);
        let energy = t.row(course("Table 12"), "E_max", Unit::J_CM2, plus_percent(t, energy, tolerance));
        Some(Figures::new(i_arc, clearing, energy, case.boundary(t, energy)))
    };
    Some(Tolerances {
        lowest: with_tolerance("Energy with tolerance, lowest current", Current::Reduced, lowest, adjusted)?,
        calculated: with_tolerance("Energy with tolerance, calculated current", Current::Full, i_arc, calculated)?,
        highest: with_tolerance("Energy with tolerance, highest current", Current::Full, highest, adjusted)?,
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::trace::Fast;

    fn near(actual: f64, expected: f64) {
        assert!((actual - expected).abs() < 0.03, "{actual} is not {expected}");
    }

    /// The course's examples start from an arcing current or an energy, so they cannot go through a whole case.
    #[test]
    fn the_courses_worked_examples() {
        let [low, high, ..] = Fast.coefficients::<5>(&TOLERANCES, 0);
        near(shifted(Fast, 50.0, low, 0.0, [32.0; 2]), 36.75);
        near(shifted(Fast, 50.0, high, 0.0, [32.0; 2]), 63.0);

        let [_, _, sensitivity, adjusted, _] = Fast.coefficients(&TOLERANCES, 1);
        near(shifted(Fast, 50.0, 0.0, sensitivity, [32.0, 25.0]), 53.5);
        near(shifted(Fast, 50.0, 0.0, sensitivity, [32.0, 40.0]), 46.0);
        near(plus_percent(Fast, 10.0, adjusted), 16.3);

        let [_, high, ..] = Fast.coefficients::<5>(&TOLERANCES, 3);
        near(shifted(Fast, 49.0, high, 0.0, [104.0; 2]), 55.0);
    }
}

//! The enclosure size correction factor (4.8). Sides are in mm, and equivalent sides in inches.

use super::clause;
use super::range::Checked;
use super::tables::TABLE_7;
use crate::input::{Choice, Findings, Input, Limit};
use crate::methods::{Electrodes, Equipment};
use crate::quantity::digits::quantity;
use crate::quantity::units::{Unit, at_least, at_most};
use crate::trace::{Cite, Number, Topic, Trace};

const TABLE_6: Cite = clause("4.8.3", "Table 6");
/// The borders of Table 6: 20, 26 and 49 in.
const SMALL_MM: f64 = 508.0;
const MIDDLE_MM: f64 = 660.4;
const LARGEST_MM: f64 = 1244.6;
const SHALLOW_DEPTH_MM: f64 = 203.2;
/// Below this equivalent size the shallow-box curves are far from any box that was tested.
const LEAST_SHALLOW_EES: f64 = 7.0;

#[derive(Clone, Copy)]
pub(super) struct Opening {
    height_mm: f64,
    width_mm: f64,
    shallow: bool,
}

impl Opening {
    pub fn check(equipment: &Equipment, voltage_kv: f64, gap_mm: f64, findings: &mut Findings) -> Option<Self> {
        let Some(enclosure) = equipment.enclosure else {
            findings
                .refuse(Input::Enclosure, "an enclosed configuration needs the height, width and depth of its box.");
            return None;
        };
        let height_mm = findings.require(Input::Height, enclosure.height_mm, Limit::ABOVE_ZERO);
        let width_mm = findings.require(Input::Width, enclosure.width_mm, Limit::ABOVE_ZERO);
        // The depth matters only where the box could be shallow (4.8.2).
        let below = |value: f64, border| value > 0.0 && !at_least(value, border);
        let small = below(voltage_kv, 0.6) && below(height_mm, SMALL_MM) && below(width_mm, SMALL_MM);
        let depth_mm = (small || enclosure.depth_mm.is_some())
            .then(|| findings.require(Input::Depth, enclosure.depth_mm, Limit::ABOVE_ZERO));
        let shallow = small && depth_mm.is_some_and(|mm| at_most(mm, SHALLOW_DEPTH_MM));
        if !at_least(width_mm, 4.0 * gap_mm) {
            findings.warn("narrow-enclosure", || {
                "The enclosure is narrower than four times the gap, which is outside what was tested (4.2).".into()
            });
        }
        if !at_most(height_mm.max(width_mm), LARGEST_MM) {
            findings.warn("large-enclosure", || {
                "A side of the enclosure is over 1244.6 mm (49 in). As 4.8.1 directs, it counts as 1244.6 mm.".into()
            });
        }
        Some(Self { height_mm, width_mm, shallow })
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Side {
    Width,
    Height,
}

/// What the energy is divided by: Step 3's factor, with any multiplier.
pub(super) fn correction_factor<T: Trace>(
    t: T,
    checked: &Checked,
    voltage: T::N,
    findings: &mut Findings,
) -> Option<T::N> {
    let cf = for_size(t, checked, voltage, findings)?;
    Some(if checked.multiplier == 1.0 { cf } else { super::epri::multiplied(t, checked, cf) })
}

/// Step 3.
fn for_size<T: Trace>(t: T, checked: &Checked, voltage: T::N, findings: &mut Findings) -> Option<T::N> {
    t.step(Topic::Enclosure, "Enclosure size correction factor");
    let Some(opening) = checked.opening else {
        t.note(|| format!("{} is in open air, so there is no correction.", checked.electrodes.key()));
        return Some(t.row(clause("4.6", ""), "CF", Unit::NONE, t.n(1.0)));
    };
    t.note(|| {
        let kind = if opening.shallow { "shallow: it is" } else { "typical. To be shallow it would have to be" };
        format!("The enclosure is {kind} below 600 V, under 508 mm high and wide, and at most 203.2 mm deep (4.8.2).")
    });
    let width = equivalent_side(t, Side::Width, opening, checked.electrodes, voltage);
    let height = equivalent_side(t, Side::Height, opening, checked.electrodes, voltage);
    let ees = t.row(clause("4.8.3", "Eq. (13)"), "EES", Unit::NONE, (height + width) / 2.0);

    let [b1, b2, b3] = t.coefficients(&TABLE_7, checked.electrodes as usize + if opening.shallow { 3 } else { 0 });
    let quadratic = b1 * ees.powi(2) + b2 * ees + b3;
    if !opening.shallow {
        return Some(t.row(clause("4.8.4", "Eq. (14)"), "CF", Unit::NONE, quadratic));
    }
    if quadratic.value() <= 0.0 {
        findings.refuse(
            Input::Enclosure,
            "this shallow box is too small for Equation (15) of IEEE 1584-2018. Check its units.",
        );
        return None;
    }
    if ees.value() < LEAST_SHALLOW_EES {
        findings.warn("tiny-shallow-enclosure", || {
            "This shallow box is much smaller than any that was tested, and its correction factor may lower the energy \
             too far. Its dimensions or their units may be wrong."
                .into()
        });
    }
    Some(t.row(clause("4.8.4", "Eq. (15)"), "CF", Unit::NONE, t.n(1.0) / quadratic.part("P")))
}

/// Table 6. Its factor 0.03937 is used as printed.
fn equivalent_side<T: Trace>(t: T, side: Side, opening: Opening, electrodes: Electrodes, voltage: T::N) -> T::N {
    let (name, symbol, equation, actual_mm) = match side {
        Side::Width => ("Width", "Width_1", "Eq. (11)", opening.width_mm),
        Side::Height => ("Height", "Height_1", "Eq. (12)", opening.height_mm),
    };
    let reason = |rule: &str| t.note(|| format!("{name} {} is {rule}.", quantity(actual_mm, Unit::MM)));
    let oversize = !at_most(actual_mm, LARGEST_MM);
    let actual = t.given(name, Unit::MM, if oversize { LARGEST_MM } else { actual_mm });
    let vcb_height = side == Side::Height && electrodes == Electrodes::Vcb;

    let (cite, inches) = if !at_least(actual_mm, SMALL_MM) && !opening.shallow {
        reason("under 508 mm in a typical enclosure, so it counts as 20 in");
        (TABLE_6, t.n(20.0))
    } else if vcb_height && oversize {
        reason("over 1244.6 mm, so for VCB it counts as 49 in");
        (TABLE_6, t.n(49.0))
    } else if at_most(actual_mm, MIDDLE_MM) || vcb_height {
        reason(if vcb_height {
            "at most 1244.6 mm, so for VCB it is used as it is"
        } else {
            "at most 660.4 mm, so it is used as it is"
        });
        (TABLE_6, t.n(0.03937) * actual)
    } else {
        reason(if oversize {
            "over 1244.6 mm, so the equation is applied at 1244.6 mm"
        } else {
            "over 660.4 mm, so it is scaled with the voltage"
        });
        let (a, b) = match electrodes {
            Electrodes::Vcb => (4.0, 20.0),
            Electrodes::Vcbb => (10.0, 24.0),
            _ => (10.0, 22.0),
        };
        let scale = (voltage + t.given("A", Unit::NONE, a)) / t.given("B", Unit::NONE, b);
        (clause("4.8.3", equation), (t.n(MIDDLE_MM) + (actual - MIDDLE_MM) * scale) * t.n(25.4).powi(-1))
    };
    t.row(cite, symbol, Unit::NONE, inches)
}

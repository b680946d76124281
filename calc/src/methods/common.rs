//! What several of the older methods share.

use super::{Electrodes, Equipment, EquipmentClass};
use crate::input::{Findings, Input, Limit};
use crate::protection::{Clearing, Current, Duration, Timing};
use crate::quantity::digits::result;
use crate::quantity::units::{BOUNDARY_J_CM2, J_PER_CAL, Unit};
use crate::solve::fixed_point;
use crate::trace::{Cite, DataTable, Number, Topic, Trace};

/// An equation as R. F. Ammerman, T. Gammon, P. K. Sen and J. P. Nelson's comparative study numbers it.
pub(super) const fn ammerman(item: &'static str) -> Cite {
    Cite::new("Ammerman et al.", "", item)
}

/// An equation or a table of the course "Arc Flash Calculation Methods".
pub(super) const fn course(item: &'static str) -> Cite {
    Cite::new("Course E-047", "", item)
}

/// The class, for a method that has equations for boxes alone.
pub(super) fn require_box(equipment: &Equipment, method: &str, findings: &mut Findings) -> Option<EquipmentClass> {
    let class = findings.require_choice(Input::Class, equipment.class)?;
    if !class.is_enclosed() {
        findings
            .refuse(Input::Class, &format!("{method} covers arcs in a box only: switchgear, an MCC or a panelboard."));
    }
    Some(class)
}

/// The class, for a method that has none for cables.
pub(super) fn require_housing(equipment: &Equipment, findings: &mut Findings) -> Option<EquipmentClass> {
    let housing = findings.require_choice(Input::Class, equipment.housing())?;
    if equipment.class == Some(EquipmentClass::Cable) {
        findings.warn("cable-class", || {
            let taken = if housing.is_enclosed() {
                "The case describes a box, so it is taken as an MCC or panelboard. A cable in the open is of \
                 the class “open air”."
            } else {
                "It is taken as open air, which reads low in a junction box or any other enclosure. Those are of \
                 the class “MCC or panelboard”."
            };
            format!("This method has no class for cables. {taken}")
        });
    }
    Some(housing)
}

/// The methods before 2018 were fitted to vertical electrodes with free ends, and read low for the others.
pub(super) fn not_vertical(equipment: &Equipment) -> bool {
    !matches!(equipment.electrodes, None | Some(Electrodes::Vcb | Electrodes::Voa))
}

/// The duration of a method that has no arcing current, in a step of its own.
pub(super) fn typed_duration<T: Trace>(
    t: T,
    timing: Timing,
    bolted: T::N,
    findings: &mut Findings,
) -> Option<Clearing<T::N>> {
    t.step(Topic::Duration, "Arc duration");
    t.note(|| "This method has no arcing current. The bolted current is reported in its place.".into());
    timing.clear(t, Current::Full, bolted, findings)
}

/// For a method that is given the arc's own current: that current in kA, and its duration, in a step of their own.
/// The voltage has no part in such a method, and is checked only if it is there.
///
/// At low voltage the arc limits its own current, and a device may miss a pickup that the fault current would reach.
pub(super) fn given_arc<T: Trace>(
    t: T,
    equipment: &Equipment,
    arc_ka: f64,
    duration: Option<&Duration>,
    findings: &mut Findings,
) -> Option<(T::N, Clearing<T::N>)> {
    if equipment.voltage_kv.is_some() {
        findings.require(Input::Voltage, equipment.voltage_kv, Limit::ABOVE_ZERO);
    }
    if equipment.voltage_kv.is_some_and(|kv| kv > 0.0 && kv <= 1.0) {
        if matches!(duration, Some(Duration::Devices { .. })) {
            let cause = "up to 1 kV the arc’s current is well below the fault current, so this method cannot time a \
                         device. Use IEEE 1584-2018, or type the duration.";
            findings.refuse(Input::DurationKind, cause);
        }
        findings.warn("one-arc-at-low-voltage", || {
            "This method is for medium and high voltage. Up to 1 kV the arc draws much less than the fault current, so \
             it may last far longer than a time for that current. IEEE 1584-2018 covers such arcs."
                .into()
        });
    }
    let timing = Timing::require(duration, equipment.voltage_kv, findings);
    let timing = findings.sound().and(timing)?;
    t.step(Topic::Duration, "Arc duration");
    t.note(|| "The fault current is taken as the arc’s own: at these voltages the arc hardly limits it.".into());
    let current = t.given("I_arc", Unit::KA, arc_ka);
    Some((current, timing.clear(t, Current::Full, current, findings)?))
}

pub(super) fn seconds<T: Trace>(t: T, clearing: &Clearing<T::N>) -> T::N {
    t.given("t", Unit::S, clearing.ms.value() / 1000.0)
}

/// Reports an energy in cal/cm² as J/cm².
pub(super) fn in_joules<T: Trace>(t: T, calories: T::N) -> T::N {
    t.row(Cite::new("IEEE 1584-2018", "B.2", ""), "E_J", Unit::J_CM2, calories * J_PER_CAL)
}

/// The distance at which an energy that falls as `distance^-exponent` is down to `threshold`.
pub(super) fn power_law_boundary<T: Trace>(t: T, distance: T::N, energy: T::N, threshold: f64, exponent: T::N) -> T::N {
    let ratio = energy / t.given("E_B", Unit::J_CM2, threshold);
    t.row(course("Eq. (10)"), "AFB", Unit::MM, distance * ratio.pow(t.n(1.0) / exponent))
}

/// As [`power_law_boundary`] at 1.2 cal/cm², in a step of its own.
pub(super) fn boundary_step<T: Trace>(t: T, distance_mm: f64, energy: T::N, exponent: T::N) -> T::N {
    t.step(Topic::Boundary, "Arc-flash boundary");
    power_law_boundary(t, t.given("D", Unit::MM, distance_mm), energy, BOUNDARY_J_CM2, exponent)
}

/// The lowest sustained arcing current in the 2002 tests, as a fraction of the bolted one (the course, Table 11).
pub(super) const LEAST_SUSTAINED: f64 = 0.21;

pub(super) fn warn_of_arcing_current(arcing_ka: f64, bolted_ka: f64, findings: &mut Findings) {
    if arcing_ka > bolted_ka {
        findings.warn("arcing-above-bolted", || {
            "The model gives an arcing current above the bolted current, which cannot happen. A real device would see \
             less, and may be slower."
                .into()
        });
    } else if arcing_ka < LEAST_SUSTAINED * bolted_ka {
        findings.warn("arc-may-not-sustain", || {
            "The arcing current is below 21% of the bolted current. Such an arc may not sustain.".into()
        });
    }
}

/// The current in amperes at which arc and circuit agree. `round` takes a current and gives the arc's
/// resistance at it, and the current which that resistance lets flow.
pub(super) fn iterate_current(
    t: impl Trace,
    bolted_a: f64,
    round: &dyn Fn(f64) -> [f64; 2],
    findings: &mut Findings,
) -> Option<f64> {
    /// The first rounds show the convergence; of the rest, only the last is listed.
    const ROUNDS_SHOWN: usize = 12;
    t.step(Topic::Iteration, "Iteration on the arcing current");
    let mut count = 0;
    let settled = fixed_point(bolted_a, &mut |current| {
        count += 1;
        let [_resistance, next] = round(current);
        next
    });
    let Some(settled) = settled else {
        findings
            .refuse(Input::BoltedCurrent, "the iteration on the arcing current does not converge for these inputs.");
        return None;
    };
    t.note(|| {
        "The arc's resistance depends on its current. Starting from the bolted current, each is found from the other \
         until they agree."
            .into()
    });
    t.table(|| {
        let (mut rows, mut current) = (Vec::new(), bolted_a);
        for number in 1..=count {
            let [resistance, next] = round(current);
            if number <= ROUNDS_SHOWN || number == count {
                let change = format!("{:.4}", ((next / current - 1.0) * 100.0).abs());
                rows.push(vec![
                    number.to_string(),
                    result(current, Unit::A),
                    result(resistance, Unit::OHM),
                    result(next, Unit::A),
                    change,
                ]);
            }
            current = next;
        }
        DataTable::new(&["Round", "Current in (A)", "Arc resistance (Ω)", "Current out (A)", "Change (%)"], rows)
    });
    Some(settled)
}

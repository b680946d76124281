//! IEEE 1584-2002, from Ammerman et al., Equations (16) to (21). The voltage is in kV, though the paper says volts.

mod tolerances;

use super::common::{self, ammerman};
use super::{Method, System};
use crate::input::{Findings, Input, Limit};
use crate::methods::{Equipment, EquipmentClass, Estimate, Figures};
use crate::protection::{Clearing, Current, Duration, Timing};
use crate::quantity::units::{Unit, at_least, at_most};
use crate::trace::{Number, Topic, Trace};

const NAME: &str = "IEEE 1584-2002";
/// This edition rounds 1.2 cal/cm² to 5.0 J/cm².
const BOUNDARY_J_CM2: f64 = 5.0;

pub(crate) static METHOD: Method = Method {
    id: "ieee1584-2002",
    name: NAME,
    purpose: "To check a label or a study made before 2018.",
    superseded: Some(
        "IEEE 1584-2002 is superseded by the 2018 edition, and can read far too low for horizontal or barrier \
         electrodes.",
    ),
    system: System::Ac,
    fields: &[Input::Class, Input::Gap, Input::Grounded, Input::Tolerances],
    has_arcing_current: true,
    has_reduced_case: |equipment| equipment.tolerances.is_some() || equipment.voltage_kv.is_none_or(is_low_voltage),
    limit: |key, _| limit(key, NAME),
    understates: common::not_vertical,
    fast: run,
    recorded: |t, equipment, bolted_ka, duration, findings| run(t, equipment, bolted_ka, duration, findings),
};

/// The course's Table 1. It ends the gaps at 152 mm, but the standard's own gap for 15 kV switchgear is 153 mm.
pub(super) fn limit(key: Input, source: &'static str) -> Limit {
    match key {
        Input::Voltage => Limit::new(0.208, 15.0, source),
        Input::BoltedCurrent => Limit::new(0.7, 106.0, source),
        Input::Gap => Limit::new(13.0, 153.0, source),
        _ => Limit::ABOVE_ZERO,
    }
}

fn is_low_voltage(voltage_kv: f64) -> bool {
    !at_least(voltage_kv, 1.0)
}

/// Table I of Ammerman et al. It has no panel above 1 kV.
pub(super) fn distance_exponent(class: EquipmentClass, voltage_kv: f64, method: &str, findings: &mut Findings) -> f64 {
    match (class, voltage_kv.is_nan() || at_most(voltage_kv, 1.0)) {
        (EquipmentClass::OpenAir | EquipmentClass::Cable, _) => 2.0,
        (EquipmentClass::Switchgear, true) => 1.473,
        (EquipmentClass::Switchgear, false) => 0.973,
        (EquipmentClass::Panel, true) => 1.641,
        (EquipmentClass::Panel, false) => {
            findings
                .refuse(Input::Class, &format!("{method} has no MCC or panelboard class above 1 kV. Use switchgear."));
            f64::NAN
        }
    }
}

struct Checked {
    voltage_kv: f64,
    bolted_ka: f64,
    gap_mm: f64,
    distance_mm: f64,
    enclosed: bool,
    grounded: bool,
    exponent: f64,
}

fn run<T: Trace>(
    t: T,
    equipment: &Equipment,
    bolted_ka: Option<f64>,
    duration: Option<&Duration>,
    findings: &mut Findings,
) -> Option<Estimate> {
    let [voltage_kv, bolted_ka, distance_mm] = METHOD.require_basics(equipment, bolted_ka, findings);
    let gap_mm = METHOD.require(equipment, Input::Gap, equipment.gap_mm, findings);
    let timing = Timing::require(duration, equipment.voltage_kv, findings);
    let class = findings.require_choice(Input::Class, equipment.class)?;
    let exponent = distance_exponent(class, voltage_kv, NAME, findings);
    let gaps = equipment.tolerances.map(|gaps| tolerances::check_gaps(gaps, gap_mm, findings));
    let timing = findings.sound().and(timing)?;
    let case = Checked {
        voltage_kv,
        bolted_ka,
        gap_mm,
        distance_mm,
        enclosed: class.is_enclosed(),
        grounded: equipment.grounded,
        exponent,
    };

    t.step(Topic::ArcingCurrent, "Arcing current, and its duration");
    let i_arc = case.arcing_current(t);
    common::warn_of_arcing_current(i_arc.value(), bolted_ka, findings);
    let full = case.figures(t, i_arc, timing.clear(t, Current::Full, i_arc, findings)?, "");

    let mut reduced = None;
    if is_low_voltage(voltage_kv) {
        t.step(Topic::ReducedCurrent, "85% of the arcing current, and its duration");
        let i_arc_min = t.row(common::course("step 5"), "I_arc_min", Unit::KA, t.n(0.85) * i_arc);
        reduced = Some(case.figures(
            t,
            i_arc_min,
            timing.clear(t, Current::Reduced, i_arc_min, findings)?,
            ", reduced current",
        ));
    }
    let mut estimate = Estimate::new(full, reduced);
    if let Some(gaps) = gaps {
        estimate.tolerances = Some(Box::new(tolerances::analyse(t, &case, i_arc, gaps, timing, findings)?));
    }
    Some(estimate)
}

impl Checked {
    fn arcing_current<T: Trace>(&self, t: T) -> T::N {
        let lg_bolted = t.given("I_bf", Unit::KA, self.bolted_ka).lg();
        if !is_low_voltage(self.voltage_kv) {
            t.note(|| {
                "From 1 kV up, the arcing current depends on the bolted current alone, and has no reduced case.".into()
            });
            return t.row(ammerman("Eq. (17)"), "I_arc", Unit::KA, (t.n(0.00402) + t.n(0.983) * lg_bolted).antilg());
        }
        t.note(|| "Below 1 kV. K is −0.097 in a box and −0.153 in the open; a cable counts as open.".into());
        let k = t.given("K", Unit::NONE, if self.enclosed { -0.097 } else { -0.153 });
        let (v, g) = (t.given("V", Unit::KV, self.voltage_kv), t.given("G", Unit::MM, self.gap_mm));
        let exponent = k + t.n(0.662) * lg_bolted + t.n(0.0966) * v + t.n(0.000526) * g + t.n(0.5588) * v * lg_bolted
            - t.n(0.00304) * g * lg_bolted;
        t.row(ammerman("Eq. (16)"), "I_arc", Unit::KA, exponent.part("x").antilg())
    }

    /// In cal/cm², for 0.2 s at 610 mm.
    fn normalized_energy<T: Trace>(&self, t: T, i_arc: T::N) -> T::N {
        let k1 = t.given("K_1", Unit::NONE, if self.enclosed { -0.555 } else { -0.792 });
        let k2 = t.given("K_2", Unit::NONE, if self.grounded { -0.113 } else { 0.0 });
        let exponent = k1 + k2 + t.n(1.081) * i_arc.lg() + t.n(0.0011) * t.given("G", Unit::MM, self.gap_mm);
        t.row(ammerman("Eq. (19)"), "E_n", Unit::CAL_CM2, exponent.part("x").antilg())
    }

    /// In J/cm².
    fn energy<T: Trace>(&self, t: T, normalized: T::N, clearing: &Clearing<T::N>) -> T::N {
        let cf = t.given("C_f", Unit::NONE, if at_most(self.voltage_kv, 1.0) { 1.5 } else { 1.0 });
        let energy = scaled(t, cf * normalized, clearing, self.distance_mm, self.exponent);
        common::in_joules(t, t.row(ammerman("Eq. (21)"), "E", Unit::CAL_CM2, energy))
    }

    fn boundary<T: Trace>(&self, t: T, energy: T::N) -> T::N {
        let (distance, exponent) =
            (t.given("D", Unit::MM, self.distance_mm), t.given("x_D", Unit::NONE, self.exponent));
        common::power_law_boundary(t, distance, energy, BOUNDARY_J_CM2, exponent)
    }

    fn figures<T: Trace>(&self, t: T, i_arc: T::N, clearing: Clearing<T::N>, which: &str) -> Figures {
        let step = |topic, title: &str| T::RECORDS.then(|| t.step(topic, &format!("{title}{which}")));
        step(Topic::NormalizedEnergy, "Normalized incident energy");
        t.note(|| {
            "K₁ is −0.555 in a box and −0.792 in the open. K₂ is −0.113 if solidly grounded, and otherwise 0.".into()
        });
        let normalized = self.normalized_energy(t, i_arc);
        step(Topic::Energy, "Incident energy");
        t.note(|| {
            "The calculation factor is 1.5 up to 1 kV and 1 above. The distance exponent follows the equipment class \
             (Table I)."
                .into()
        });
        let energy = self.energy(t, normalized, &clearing);
        step(Topic::Boundary, "Arc-flash boundary");
        Figures::new(i_arc, clearing, energy, self.boundary(t, energy))
    }
}

/// Carries an energy from the normalized 0.2 s and 610 mm to the case's time and distance.
pub(super) fn scaled<T: Trace>(
    t: T,
    normalized: T::N,
    clearing: &Clearing<T::N>,
    distance_mm: f64,
    exponent: f64,
) -> T::N {
    let nearness = t.n(610.0) / t.given("D", Unit::MM, distance_mm);
    normalized * (common::seconds(t, clearing) / 0.2) * nearness.pow(t.given("x_D", Unit::NONE, exponent))
}

//! The methods to offer when the chosen one refuses a case as outside its range.

use super::Inputs;
use super::editing::class_for;
use super::search::{Coverage, WorstCase};
use crate::input::{Choice, Findings, Fix, Input, draft};
use crate::methods::open_air::arcpro;
use crate::methods::{
    Electrodes, Enclosure, Equipment, EquipmentClass, METHODS, Method, System, WorkMethod, ieee1584_2018, lee,
    osha_1910_269,
};
use crate::protection::Duration;
use crate::quantity::digits::{both_energy_units, quantity};
use crate::quantity::units::Unit;
use crate::trace::Fast;

/// The box that the 2018 model is normalized to, for a case that describes none.
const PLAIN_BOX: Enclosure = Enclosure { height_mm: Some(508.0), width_mm: Some(508.0), depth_mm: Some(508.0) };
/// Table 8's gaps for switchgear, for a case that gives none.
const LOW_VOLTAGE_GAP_MM: f64 = 32.0;
const HIGH_VOLTAGE_GAP_MM: f64 = 152.0;
/// An X/R that is yet to be entered could be anywhere between these.
const X_OVER_R: [f64; 2] = [1.0, 100.0];

/// Warnings that mean the method does not really cover the case.
const DISQUALIFYING: [&str; 2] = ["box-below-open-air", "beyond-tests"];

/// `inputs` under another method, with the equipment class following the electrodes.
fn under(method: &'static Method, inputs: &Inputs) -> Inputs {
    let mut moved = Inputs { method: Some(method), ..inputs.clone() };
    moved.equipment.single_phase |= inputs.method.is_some_and(|own| own.system == System::SingleArc);
    if let Some(electrodes) = inputs.equipment.electrodes.filter(|_| inputs.uses(Input::Electrodes)) {
        moved.equipment.class = Some(class_for(electrodes, inputs.equipment.class));
    }
    moved.drop_unused_sections();
    moved
}

pub(crate) fn alternatives(inputs: &Inputs) -> Vec<Fix> {
    let Some(chosen) = inputs.method else { return Vec::new() };
    if inputs.says_dc && chosen.system != System::Dc {
        return METHODS.iter().filter(|method| method.system == System::Dc).map(|own| change_to(own, inputs)).collect();
    }
    if let Some(fit) = for_glove_work(chosen, inputs) {
        return vec![fit];
    }
    let numbers = [
        (Input::Voltage, inputs.equipment.voltage_kv),
        (Input::BoltedCurrent, inputs.bolted_current_ka),
        (Input::Gap, inputs.equipment.gap_mm),
        (Input::WorkingDistance, inputs.equipment.working_distance_mm),
    ];
    let outside = |(key, value): (Input, Option<f64>)| {
        inputs.uses(key) && value.is_some_and(|v| v > 0.0 && !inputs.limit(key).contains(v))
    };
    if !inputs.problems.is_empty() || !numbers.into_iter().any(outside) {
        return Vec::new();
    }
    let comparable =
        |method: &&&Method| **method != chosen && (method.system == System::Dc) == (chosen.system == System::Dc);
    METHODS.iter().filter(comparable).filter_map(|method| offer(method, inputs)).collect()
}

/// Past the end of OSHA's Table 6, the fit to the program that made it goes on, with the table's own arc and distance.
fn for_glove_work(chosen: &Method, inputs: &Inputs) -> Option<Fix> {
    let is_in_the_open = inputs.equipment.class == Some(EquipmentClass::OpenAir) && inputs.problems.is_empty();
    let [arc_mm, distance_mm] =
        osha_1910_269::glove_work(&inputs.equipment).filter(|_| chosen.gives_bound() && is_in_the_open)?;
    let moved = under(&arcpro::METHOD, inputs);
    moved
        .with(|case| (case.equipment.gap_mm, case.equipment.working_distance_mm) = (Some(arc_mm), Some(distance_mm)))
        .trial()?;
    let mut fix = change_to(&arcpro::METHOD, inputs);
    fix.label = format!(
        "ARCPRO fit, with Table 6’s arc of {} at {}",
        quantity(arc_mm, Unit::MM),
        quantity(distance_mm, Unit::MM)
    );
    fix.set.extend(
        [(Input::Gap, arc_mm), (Input::WorkingDistance, distance_mm)]
            .map(|(own, mm)| (own.path().into(), draft::number(mm))),
    );
    Some(fix)
}

/// The worst by IEEE 1584-2018 at the nearest point of its range. It is only ever a yardstick, never a result.
fn nearest_2018(coverage: &Coverage) -> Option<WorstCase> {
    let (case, model) = (&coverage.entered, &ieee1584_2018::METHOD);
    let (given, in_open) = (case.equipment, case.equipment.class == Some(EquipmentClass::OpenAir));
    let still_holds =
        |own: &Electrodes| case.uses(Input::Electrodes) || !case.uses(Input::Class) || own.is_enclosed() != in_open;
    let within = |equipment: &Equipment, input, value: f64| {
        let limit = (model.limit)(input, equipment);
        value.max(limit.least).min(limit.greatest)
    };
    let voltage_kv = within(&given, Input::Voltage, given.voltage_kv?);
    let mut equipment = Equipment {
        voltage_kv: Some(voltage_kv),
        electrodes: given.electrodes.filter(still_holds).or(Some(if in_open {
            Electrodes::Voa
        } else {
            Electrodes::Vcb
        })),
        enclosure: given.enclosure.or(Some(PLAIN_BOX)),
        ..given
    };
    let plain_gap_mm = if ieee1584_2018::is_low_voltage(voltage_kv) { LOW_VOLTAGE_GAP_MM } else { HIGH_VOLTAGE_GAP_MM };
    equipment.gap_mm =
        Some(within(&equipment, Input::Gap, given.gap_mm.filter(|mm| *mm > 0.0).unwrap_or(plain_gap_mm)));
    equipment.working_distance_mm = Some(within(&equipment, Input::WorkingDistance, given.working_distance_mm?));

    let current = |ka| within(&equipment, Input::BoltedCurrent, ka);
    let bolted_current_ka = Some(current(case.bolted_current_ka?));
    let mut nearest = coverage.with(|case| {
        (case.method, case.equipment, case.bolted_current_ka) = (Some(model), equipment, bolted_current_ka)
    });
    for span in &mut nearest.spans {
        (span.least_ka, span.greatest_ka) = (current(span.least_ka), current(span.greatest_ka));
    }
    nearest.worst()
}

/// Where the case says enough to hold Lee's figure against the 2018 model, its warning says how the two compare.
pub(crate) fn weigh_lee(inputs: &Inputs, energy_j_cm2: f64, findings: &mut Findings) {
    let Some(tested) = inputs.equipment.electrodes.and_then(|_| nearest_2018(&Coverage::of(inputs))) else { return };
    let (tested_j_cm2, electrodes) =
        (tested.energy_at.energy_j_cm2, tested.energy_at.electrodes.map_or("", Choice::key));
    if tested_j_cm2 > energy_j_cm2 {
        findings.warnings.retain(|warning| ![lee::UNDERSTATES, lee::OVERSTATES].contains(&warning.code));
        findings.warn(lee::UNDERSTATES, || {
            format!(
                "Lee's model understates the energy here. At the nearest point of its range, IEEE 1584-2018 gives {} \
                 for {electrodes}.",
                both_energy_units(tested_j_cm2)
            )
        });
    }
}

/// Whether the method covers the case, and gives no less than the 2018 model does at the nearest point of its range.
fn is_sound(moved: &Inputs, original: &Inputs) -> Option<bool> {
    let method = moved.method?;
    // The form goes on to ask for what the method needs beyond these inputs, so that must not decide the matter.
    let duration = match &moved.duration {
        Some(typed @ Duration::Fixed { .. }) => typed.clone(),
        Some(devices @ Duration::Devices { .. }) if method.has_arcing_current => devices.clone(),
        Some(sources @ Duration::Sources { .. }) if method.is_of_2018() => sources.clone(),
        _ => Duration::of(100.0),
    };
    let covered = |inputs: &Inputs| Coverage::of(&Inputs { duration: Some(duration.clone()), ..inputs.clone() });
    let yardstick = match method.system {
        System::Dc => None,
        // It is the yardstick itself, at a voltage a little below the model's last.
        _ if *method == ieee1584_2018::TO_35_KV => None,
        _ => Some(nearest_2018(&covered(original))?),
    };
    for x_over_r in X_OVER_R {
        let probe = covered(moved).with(|case| {
            case.equipment.x_over_r.get_or_insert(x_over_r);
            case.equipment.box_multiplier.get_or_insert(1.0);
            case.equipment.work_method.get_or_insert(WorkMethod::LiveLineTools);
        });
        let (worst, mut findings) = (probe.worst()?, Findings::default());
        probe.entered.estimate(Fast, &mut findings)?;
        let reads_low = yardstick.as_ref().is_some_and(|tested| {
            worst.energy_at.energy_j_cm2 < tested.energy_at.energy_j_cm2
                || (!method.gives_bound() && worst.boundary_at.boundary_mm < tested.boundary_at.boundary_mm)
        });
        if reads_low || findings.warnings.iter().any(|warning| DISQUALIFYING.contains(&warning.code)) {
            return Some(false);
        }
    }
    Some(true)
}

fn offer(method: &'static Method, inputs: &Inputs) -> Option<Fix> {
    let moved = under(method, inputs);
    let understates = inputs
        .configurations()
        .map(Some)
        .chain([moved.equipment.electrodes])
        .any(|electrodes| (method.understates)(&Equipment { electrodes, ..moved.equipment }));
    (!understates && is_sound(&moved, inputs)?).then(|| change_to(method, inputs))
}

fn change_to(method: &'static Method, inputs: &Inputs) -> Fix {
    let mut set = vec![(Input::Method.path().to_owned(), method.id.into())];
    set.extend(under(method, inputs).equipment.class.map(|class| (Input::Class.path().to_owned(), class.key().into())));
    Fix { label: method.name.to_owned(), set }
}

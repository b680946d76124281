//! The methods to offer when the chosen one refuses a case as outside its range.

use crate::calculate::answer;
use crate::case::draft::equipment_for;
use crate::case::{Choice, Electrodes, Enclosure, Equipment, Inputs, WorkMethod};
use crate::digits::both_energy_units;
use crate::findings::Findings;
use crate::methods::{METHODS, Method, System, ieee1584_2018, lee};
use crate::outcome::{Fix, Outcome};
use crate::protection::Duration;
use crate::search::{Coverage, WorstCase};
use crate::trace::Fast;

/// The box that the 2018 model is normalized to, for a case that describes none.
const PLAIN_BOX: Enclosure = Enclosure { height_mm: Some(508.0), width_mm: Some(508.0), depth_mm: Some(508.0) };
/// Table 8's gaps for switchgear, at or below 600 V and above it, for a case that gives none.
const PLAIN_GAP_MM: (f64, f64) = (32.0, 152.0);
/// An X/R that is yet to be entered could be anywhere between these.
const X_OVER_R: [f64; 2] = [1.0, 100.0];

/// Warnings that mean the method does not really cover the case.
const DISQUALIFYING: [&str; 2] = ["box-below-open-air", "beyond-tests"];

/// `inputs` under another method, with the equipment class following the electrodes.
pub(crate) fn under(method: &'static Method, inputs: &Inputs) -> Inputs {
    let mut moved = Inputs { method: Some(method), ..inputs.clone() };
    if let Some(electrodes) = inputs.electrodes.filter(|_| inputs.uses("electrodes")) {
        moved.equipment = Some(equipment_for(electrodes, inputs.equipment));
    }
    moved.drop_unused_sections();
    moved
}

pub(crate) fn alternatives(inputs: &Inputs) -> Vec<Fix> {
    let Some(chosen) = inputs.method else { return Vec::new() };
    let numbers = [
        ("voltage_kv", inputs.voltage_kv),
        ("bolted_current_ka", inputs.bolted_current_ka),
        ("gap_mm", inputs.gap_mm),
        ("working_distance_mm", inputs.working_distance_mm),
    ];
    let outside = |(key, value): (&str, Option<f64>)| {
        inputs.uses(key) && value.is_some_and(|v| v > 0.0 && !inputs.limit(key).contains(v))
    };
    if !inputs.problems.is_empty() || !numbers.into_iter().any(outside) {
        return Vec::new();
    }
    let comparable =
        |method: &&&Method| **method != chosen && (method.system == System::Dc) == (chosen.system == System::Dc);
    METHODS.iter().filter(comparable).filter_map(|method| offer(method, inputs)).collect()
}

/// The worst by IEEE 1584-2018 at the nearest point of its range. It is only ever a yardstick, never a result.
fn nearest_2018(coverage: &Coverage) -> Option<WorstCase> {
    let mut nearest = coverage.clone();
    let case = &mut nearest.entered;
    let in_open = case.equipment == Some(Equipment::OpenAir);
    let own = case
        .electrodes
        .filter(|own| case.uses("electrodes") || !case.uses("equipment") || own.is_enclosed() != in_open);
    case.electrodes = own.or(Some(if in_open { Electrodes::Voa } else { Electrodes::Vcb }));
    case.method = Some(&ieee1584_2018::METHOD);
    case.enclosure.get_or_insert(PLAIN_BOX);

    let within = |case: &Inputs, key, value: f64| value.max(case.limit(key).least).min(case.limit(key).greatest);
    let voltage_kv = within(case, "voltage_kv", case.voltage_kv?);
    case.voltage_kv = Some(voltage_kv);
    let plain_gap_mm = if ieee1584_2018::is_low_voltage(voltage_kv) { PLAIN_GAP_MM.0 } else { PLAIN_GAP_MM.1 };
    case.gap_mm = Some(within(case, "gap_mm", case.gap_mm.filter(|mm| *mm > 0.0).unwrap_or(plain_gap_mm)));
    case.working_distance_mm = Some(within(case, "working_distance_mm", case.working_distance_mm?));
    case.bolted_current_ka = Some(within(case, "bolted_current_ka", case.bolted_current_ka?));
    for span in &mut nearest.spans {
        [span.least_ka, span.greatest_ka] =
            [span.least_ka, span.greatest_ka].map(|ka| within(case, "bolted_current_ka", ka));
    }
    nearest.worst()
}

/// Where the case says enough to hold Lee's figure against the 2018 model, its warning says how the two compare.
pub(crate) fn weigh_lee(inputs: &Inputs, outcome: &Outcome, findings: &mut Findings) {
    let Some(tested) = inputs.electrodes.and_then(|_| nearest_2018(&Coverage::of(inputs))) else { return };
    let (tested_j_cm2, electrodes) =
        (tested.energy_at.energy_j_cm2, tested.energy_at.electrodes.map_or("", Choice::key));
    if tested_j_cm2 > outcome.energy_j_cm2 {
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
        Some(sources @ Duration::Sources { .. }) if *method == ieee1584_2018::METHOD => sources.clone(),
        _ => Duration::of(100.0),
    };
    let covered = |inputs: &Inputs| Coverage::of(&Inputs { duration: Some(duration.clone()), ..inputs.clone() });
    let yardstick = match method.system {
        System::Dc => None,
        _ => Some(nearest_2018(&covered(original))?),
    };
    for x_over_r in X_OVER_R {
        let probe = covered(moved).with(|case| {
            case.x_over_r.get_or_insert(x_over_r);
            case.box_multiplier.get_or_insert(1.0);
            case.work_method.get_or_insert(WorkMethod::LiveLineTools);
        });
        let (worst, mut findings) = (probe.worst()?, Findings::default());
        answer(&probe.entered, Fast, &mut findings)?;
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
        .chain([moved.electrodes])
        .any(|electrodes| (method.understates)(&Inputs { electrodes, ..moved.clone() }));
    if understates || !is_sound(&moved, inputs)? {
        return None;
    }
    let mut set = vec![("method".to_owned(), method.id.into())];
    set.extend(moved.equipment.map(|class| ("equipment".to_owned(), class.key().into())));
    Some(Fix { label: method.name.to_owned(), set })
}

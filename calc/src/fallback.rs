//! The methods to offer when the chosen one refuses a case as outside its range.

use crate::calculate::answer;
use crate::case::draft::equipment_for;
use crate::case::{Choice, Inputs, WorkMethod};
use crate::findings::Findings;
use crate::methods::{METHODS, Method, System};
use crate::outcome::Fix;
use crate::protection::Duration;
use crate::trace::Fast;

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

fn offer(method: &'static Method, inputs: &Inputs) -> Option<Fix> {
    let moved = under(method, inputs);
    // Whether a method covers the equipment does not hang on the fields that the form will go on to ask for.
    let probe = Inputs {
        duration: Some(Duration::of(10.0)),
        x_over_r: moved.x_over_r.or(Some(10.0)),
        box_multiplier: Some(1.0),
        work_method: moved.work_method.or(Some(WorkMethod::LiveLineTools)),
        ..moved.clone()
    };
    let mut findings = Findings::default();
    answer(&probe, Fast, &mut findings)?;
    let understates = moved
        .configurations()
        .map(Some)
        .chain([moved.electrodes])
        .any(|electrodes| (method.understates)(&Inputs { electrodes, ..moved.clone() }));
    if understates || findings.warnings.iter().any(|warning| DISQUALIFYING.contains(&warning.code)) {
        return None;
    }
    let mut set = vec![("method".to_owned(), method.id.into())];
    set.extend(moved.equipment.map(|class| ("equipment".to_owned(), class.key().into())));
    Some(Fix { label: method.name.to_owned(), set })
}

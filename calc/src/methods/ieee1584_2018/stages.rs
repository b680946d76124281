//! The model applied stage by stage, for an arc whose sources open or decay one after another (6.10).

use super::energy::{ANCHORS, Anchor, Currents, Exposure, LOW_VOLTAGE};
use super::interpolation::{BOUNDARY, CURRENT, ENERGY, Span};
use super::range::{self, Arc, Checked};
use super::{clause, current, enclosure};
use crate::input::{Findings, Input};
use crate::methods::{Equipment, Estimate, Figures, Stages};
use crate::protection::{Clearing, Current, GivenStages, Stage, StageCurrents};
use crate::quantity::digits::{quantity, result};
use crate::quantity::units::{Unit, at_least};
use crate::trace::{Cite, DataTable, Fast, Number, Topic, Trace};

const SEVERAL_SOURCES: Cite = clause("6.10", "");

type CurrentsAt<'a> = dyn Fn(f64, &mut Findings) -> StageCurrents + 'a;
/// Gives the stages at one arcing current, without their energies.
type Stepper<'a> = dyn Fn(Current, &CurrentsAt, &mut Findings) -> Option<(Vec<Stage>, Clearing<f64>)> + 'a;

/// The arcing currents in one piece of equipment, at whatever bolted current is left to feed it.
pub(crate) struct ArcingCurrents {
    checked: Checked,
    reduction: f64,
}

impl ArcingCurrents {
    /// `first_ka` has to be within the model's range.
    pub fn new(equipment: &Equipment, first_ka: Option<f64>, findings: &mut Findings) -> Option<Self> {
        Checked::new(equipment, first_ka, findings).map(Self::of)
    }

    fn of(checked: Checked) -> Self {
        Self { checked, reduction: current::variation_factor(Fast, &Arc::new(Fast, &checked)) }
    }

    pub fn at(&self, current: Current, left_ka: f64, findings: &mut Findings) -> StageCurrents {
        let limit = range::limit(Input::BoltedCurrent, Some(self.checked.voltage_kv));
        let is_below = !at_least(left_ka, limit.least);
        if is_below {
            findings.warn("stage-below-range", || {
                let [left, least] = [left_ka, limit.least].map(|ka| quantity(ka, Unit::KA));
                format!(
                    "One stage is left with {left}, below the range of {}. It is calculated at {least}, which \
                     overstates its energy.",
                    limit.source
                )
            });
        }
        let bolted_ka =
            if is_below { limit.least } else { findings.require(Input::BoltedCurrent, Some(left_ka), limit) };
        let arc = Arc::new(Fast, &Checked { bolted_ka, ..self.checked });
        let factor = (current == Current::Reduced).then_some(self.reduction);
        StageCurrents { bolted_ka, arcing_ka: currents(Fast, &arc, self.checked.low_voltage, factor).0 }
    }
}

pub(super) fn run_given<T: Trace>(
    t: T,
    checked: &Checked,
    given: &GivenStages,
    findings: &mut Findings,
) -> Option<Estimate> {
    for first in [&given.full, &given.reduced].into_iter().filter_map(|stages| stages.first()) {
        if (first.bolted_ka / checked.bolted_ka - 1.0).abs() > 1e-6 {
            let first_ka = quantity(first.bolted_ka, Unit::KA);
            findings.refuse(
                Input::BoltedCurrent,
                &format!("the plant’s first stage is at {first_ka}. The two must agree."),
            );
            findings.offer(format!("Use {first_ka}"), first.bolted_ka.into());
            return None;
        }
    }
    run(t, checked, &|current, currents_at, findings| Some(given.run(current, currents_at, findings)), findings)
}

pub(super) fn run<T: Trace>(t: T, checked: &Checked, stepper: &Stepper, findings: &mut Findings) -> Option<Estimate> {
    let arc = Arc::new(t, checked);
    let cf = enclosure::correction_factor(t, checked, arc.voltage, findings)?;
    checked.note_if_carried(t);
    let factor = current::variation_factor(t, &arc);

    let (full, full_stages) = one_current(t, checked, stepper, cf, None, findings)?;
    let (reduced, reduced_stages) = one_current(t, checked, stepper, cf, Some(factor), findings)?;
    let stages = Some(Box::new(Stages { full: full_stages, reduced: reduced_stages }));
    Some(Estimate { stages, ..super::estimate(full, reduced, findings) })
}

/// The intermediate arcing currents of one stage.
enum Intermediate<N> {
    LowVoltage { i_arc_600: N },
    Anchors([N; 3]),
}

/// The final arcing current, and those that it is found from.
fn currents<T: Trace>(t: T, arc: &Arc<T::N>, low_voltage: bool, factor: Option<T::N>) -> (T::N, Intermediate<T::N>) {
    if low_voltage {
        let i_arc_600 = current::at_anchor(t, arc, 0);
        let i_arc = current::below_600(t, arc, i_arc_600);
        let i_arc = factor.map_or(i_arc, |factor| current::reduce(t, "I_arc_min", i_arc, factor));
        return (i_arc, Intermediate::LowVoltage { i_arc_600 });
    }
    let anchors = current::at_anchors(t, arc);
    let anchors = factor.map_or(anchors, |factor| current::reduce_anchors(t, anchors, factor));
    (CURRENT.interpolate(t, anchors, Span::of(arc.voltage)), Intermediate::Anchors(anchors))
}

fn one_current<T: Trace>(
    t: T,
    checked: &Checked,
    stepper: &Stepper,
    cf: T::N,
    factor: Option<T::N>,
    findings: &mut Findings,
) -> Option<(Figures, Vec<Stage>)> {
    let (current, name) =
        if factor.is_some() { (Current::Reduced, "Reduced current") } else { (Current::Full, "Full current") };
    let arcing = ArcingCurrents::of(*checked);
    let (mut stages, clearing) =
        stepper(current, &|left_ka, findings| arcing.at(current, left_ka, findings), findings)?;
    findings.sound()?;

    let anchors: &[Anchor] = if checked.low_voltage { &[LOW_VOLTAGE] } else { &ANCHORS };
    let mut sums: Vec<T::N> = Vec::new();
    for (stage, number) in stages.iter_mut().zip(1..) {
        if T::RECORDS {
            t.step(Topic::Stage, &format!("{name}, stage {number}"));
            t.turn_to(current);
        }
        let arc = Arc::new(t, &Checked { bolted_ka: stage.bolted_current_ka, ..*checked });
        let each_anchor: &[Currents<T::N>] = match currents(t, &arc, checked.low_voltage, factor) {
            (i_arc, Intermediate::LowVoltage { i_arc_600 }) => &[Currents::at_low_voltage(i_arc_600, i_arc)],
            (_, Intermediate::Anchors(anchors)) => &anchors.map(Currents::at_anchor),
        };
        t.note(|| {
            let cause = if stage.ends_with.is_empty() { String::new() } else { format!(" {}.", stage.ends_with) };
            format!("The stage ends at {} ms.{cause}", result(stage.to_ms, Unit::MS))
        });
        let span = t.given("t_end", Unit::MS, stage.to_ms) - t.given("t_start", Unit::MS, stage.from_ms);
        let duration = t.row(SEVERAL_SOURCES, "T", Unit::MS, span);
        let exposure = Exposure::new(t, &arc, cf);
        for (index, (&anchor, &currents)) in anchors.iter().zip(each_anchor).enumerate() {
            let energy = exposure.energy(t, anchor, currents, duration);
            match sums.get_mut(index) {
                Some(sum) => *sum = *sum + energy,
                None => sums.push(energy),
            }
        }
        stage.accumulated_j_cm2 = match sums[..] {
            [a, b, c] => ENERGY.interpolate(Fast, [a, b, c].map(Number::value), Span::of(checked.voltage_kv)),
            _ => sums[0].value(),
        };
    }

    t.step(Topic::Energy, if factor.is_some() { "Reduced current, all stages" } else { "Full current, all stages" });
    t.table(|| stage_table(&stages));
    let arc = Arc::new(t, checked);
    let sums: Vec<T::N> = anchors
        .iter()
        .zip(sums)
        .map(|(anchor, sum)| t.row(SEVERAL_SOURCES, anchor.energy.symbol, Unit::J_CM2, sum))
        .collect();
    let exposure = Exposure::new(t, &arc, cf);
    let boundary_at = |index: usize| exposure.boundary_of_sum(t, anchors[index], sums[index]);
    let (energy, boundary) = match sums[..] {
        [a, b, c] => (
            ENERGY.interpolate(t, [a, b, c], Span::of(arc.voltage)),
            BOUNDARY.interpolate(t, [0, 1, 2].map(boundary_at), Span::of(arc.voltage)),
        ),
        _ => (*sums.first()?, boundary_at(0)),
    };
    Some((Figures::new(stages.first()?.arcing_current_ka, clearing, energy.value(), boundary.value()), stages))
}

fn stage_table(stages: &[Stage]) -> DataTable {
    let row = |(stage, number): (&Stage, usize)| {
        vec![
            number.to_string(),
            result(stage.from_ms, Unit::MS),
            result(stage.to_ms, Unit::MS),
            result(stage.bolted_current_ka, Unit::KA),
            result(stage.arcing_current_ka, Unit::KA),
            result(stage.accumulated_j_cm2, Unit::J_CM2),
            stage.ends_with.clone(),
        ]
    };
    let headings =
        ["Stage", "From (ms)", "To (ms)", "Bolted (kA)", "Arcing (kA)", "Energy so far (J/cm²)", "What ends it"];
    DataTable::new(&headings, stages.iter().zip(1..).map(row).collect())
}

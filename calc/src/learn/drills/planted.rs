//! Someone else's calculation, with one slip in it that is carried into the steps after it.

use super::{Answer, Drill};
use crate::case::Inputs;
use crate::case::calculate::explain;
use crate::input::Choice;
use crate::learn::draws::Draws;
use crate::learn::practice::{problem, questions};
use crate::learn::slips::Slip;
use crate::quantity::digits::{result, significant};
use crate::trace::{Current, Node, Row, Step};

const PLANTED: [Slip; 5] = [
    Slip::SecondsForMilliseconds,
    Slip::InchesForMillimetres,
    Slip::JoulesForCalories,
    Slip::InvertedCf,
    Slip::WrongRow,
];
/// The wrong result is off by at least the first of these factors, and at most the second.
const OFF_BY: [f64; 2] = [1.15, 2000.0];

pub(super) fn draw(draws: &mut Draws) -> Option<Drill> {
    let (equipment, case) = problem(draws.below(1_000_000) as u32);
    let outcome = explain(&Inputs::read(&case)).ok()?;
    let working = outcome.extras().steps.as_ref()?;
    let asked =
        questions(&outcome).into_iter().filter_map(|own| own.at).map(|(index, row)| (&working.steps[index], row));
    let rows: Vec<(&Step, Row)> = asked.filter(|(step, _)| step.current() == Some(Current::Full)).collect();

    let (at, slip) = (draws.below(rows.len()), draws.pick(&PLANTED));
    let (step, row) = rows[at];
    // The even ones are made in that row alone.
    let ways: Vec<f64> = slip.results(working, &row).into_iter().step_by(2).collect();
    let wrong = draws.pick(&ways);
    if !(OFF_BY[0]..OFF_BY[1]).contains(&(wrong / row.value).max(row.value / wrong)) {
        return None;
    }
    let theirs = |own: &Row| match own.expression == row.expression {
        true => wrong,
        false => working.replay(own.expression, &|node, _, _| {
            matches!(node, Node::Result { expression, .. } if expression == row.expression).then_some(wrong)
        }),
    };
    let option = |(index, (step, own)): (usize, &(&Step, Row))| {
        let (value, is_sound) = (theirs(own), result(theirs(own), own.unit) == own.digits());
        let slip = (index != at).then_some(if is_sound { Slip::SoundStepBlamed } else { Slip::LaterStepBlamed });
        let words = format!("Step {}. {}: {} {}", step.number, step.title, significant(value, 4), own.unit.symbol);
        (value.is_finite() && value > 0.0).then(|| (words.trim_end().to_owned(), slip))
    };
    Some(Drill {
        statement: format!("{equipment}. A colleague has worked it at the full current, and made one slip."),
        asks: "Which is the first wrong result?",
        answer: Answer::OneOf(rows.iter().enumerate().map(option).collect::<Option<_>>()?),
        reason: format!(
            "Step {} should give {} {}. The slip: {}. {}",
            step.number,
            row.digits(),
            row.unit.symbol,
            slip.label(),
            slip.explanation()
        ),
        cases: vec![case],
        curve: None,
    })
}

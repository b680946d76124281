//! Practice problems from a seed, and the marking of their answers.

use serde_json::{Value, json};

use super::draws::Draws;
use super::slips::Slip;
use crate::case::outcome::Outcome;
use crate::case::{editing, presets};
use crate::input::draft::number;
use crate::quantity::units::{J_PER_CAL, Unit};
use crate::trace::{Node, Row, Working};

/// Wide enough for a student who carries the printed digits from step to step.
const TOLERANCE: f64 = 0.005;

/// The name of the equipment, and its case.
pub fn problem(seed: u32) -> (&'static str, Value) {
    let mut draws = Draws(seed.into());
    let preset = draws.pick(&[
        &presets::SWITCHGEAR_15_KV,
        &presets::MCC_15_KV,
        &presets::CUBE_5_KV,
        &presets::TALL_5_KV,
        &presets::MCC_5_KV,
        &presets::LOW_VOLTAGE_SWITCHGEAR,
        &presets::LOW_VOLTAGE_SWITCHGEAR,
        &presets::DEEP_PANEL,
        &presets::DEEP_PANEL,
        &presets::SHALLOW_PANEL,
    ]);
    let (voltages, greatest_ka): (&[f64], _) = match preset.class_kv {
        15.0 => (&[11.0, 12.47, 13.2, 13.8], 30),
        5.0 => (&[2.4, 3.3, 4.16], 35),
        _ => (&[0.208, 0.4, 0.48], 50),
    };
    let full_ms = 50 + 10 * draws.below(30);
    let mut case = json!({
        "method": "ieee1584-2018", "voltage_kv": number(draws.pick(voltages)), "bolted_current_ka": 5 + draws.below(greatest_ka - 4),
        "electrodes": draws.pick(&["VCB", "VCB", "VCBB", "HCB"]),
        "duration": {"kind": "fixed", "full_ms": full_ms, "reduced_ms": full_ms + 10 * (1 + draws.below(20))},
    });
    editing::apply_preset(&mut case, preset);
    (preset.name, case)
}

#[derive(Clone, Debug, PartialEq)]
pub struct Question {
    /// The step's index and the row asked for. `None` for the last question: the energy to report.
    pub at: Option<(usize, Row)>,
    pub expected: f64,
    pub unit: Unit,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Verdict {
    Right,
    /// With the known slips that reproduce the answer.
    Wrong(Vec<Slip>),
}

/// One question for each step that has something to work out, and then the final answer.
pub fn questions(outcome: &Outcome) -> Vec<Question> {
    let Some(working) = &outcome.extras().steps else { return Vec::new() };
    let ask = |(index, step): (usize, &crate::trace::Step)| {
        let last = step.rows().filter(|row| !working.is_given(row)).last()?;
        // Where the last row only renames another of the step, that other is the one to work out.
        let row = match working.nodes[last.expression].0 {
            Node::Result { expression, .. } => step.rows().find(|row| row.expression == expression)?,
            _ => last,
        };
        Some(Question { at: Some((index, *row)), expected: row.value, unit: row.unit })
    };
    let last = Question { at: None, expected: outcome.energy_j_cm2 / J_PER_CAL, unit: Unit::CAL_CM2 };
    working.steps.iter().enumerate().filter_map(ask).chain([last]).collect()
}

impl Question {
    /// In a few words, for a tally.
    pub fn title(&self, working: &Working) -> String {
        let step = self.at.and_then(|(index, _)| working.steps.get(index));
        step.map_or("The energy to report".into(), |step| format!("Step {}: {}", step.number, step.title))
    }
    fn agrees(&self, answer: f64, value: f64) -> bool {
        let last_digit = 10f64.powi(-i32::from(self.unit.decimals)).min(value.abs() / 10.0);
        value.is_finite() && (answer - value).abs() <= TOLERANCE * value.abs() + last_digit / 2.0
    }

    /// What the student would get with this slip, in each of the ways that it can be made.
    pub fn slipped(&self, outcome: &Outcome, working: &Working, slip: Slip) -> Vec<f64> {
        match (&self.at, slip) {
            (Some((_, row)), _) => slip.results(working, row),
            (None, Slip::JoulesForCalories) => vec![outcome.energy_j_cm2, outcome.energy_j_cm2 * J_PER_CAL],
            (None, Slip::ReducedForgotten) => vec![outcome.full.energy_j_cm2 / J_PER_CAL],
            (None, _) => Vec::new(),
        }
    }

    pub fn mark(&self, outcome: &Outcome, answer: f64) -> Verdict {
        if self.agrees(answer, self.expected) {
            return Verdict::Right;
        }
        let reproduces = |slip: &Slip| {
            outcome
                .extras()
                .steps
                .iter()
                .flat_map(|working| self.slipped(outcome, working, *slip))
                .any(|value| self.agrees(answer, value))
        };
        Verdict::Wrong(Slip::OF_ARITHMETIC.into_iter().filter(reproduces).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn carrying_the_printed_digits_is_never_marked_wrong() {
        let printed = |value, unit| crate::quantity::digits::result(value, unit).parse().unwrap();
        for seed in 0..1000 {
            let outcome = crate::case::calculate::calculate_with_steps(&problem(seed).1.into()).unwrap();
            let working = outcome.extras().steps.as_ref().unwrap();
            for question in questions(&outcome) {
                let Some((_, row)) = question.at else { continue };
                let carried = working.replay(row.expression, &|node, _, again| match node {
                    Node::Result { unit, expression, .. } => Some(printed(again(expression), unit)),
                    _ => None,
                });
                assert_eq!(
                    question.mark(&outcome, printed(carried, row.unit)),
                    Verdict::Right,
                    "seed {seed}, {}",
                    row.symbol
                );
            }
        }
    }
}

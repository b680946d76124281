//! Runs the published worked examples. The tests and the page's "Check this copy" share them.

use serde_json::Value;

use super::Inputs;
use super::calculate::explain;
use crate::input::draft;
use crate::quantity::units::Unit;

/// Each example has a name, a case, and its figures as printed: step, symbol, value. A fourth item, "cal/cm²", marks
/// an energy that is printed in that unit and worked in another.
const EXAMPLES: &str = include_str!("../../data/published-examples.json");

pub struct Example {
    pub name: String,
    pub checks: Vec<Check>,
}

pub struct Check {
    pub step: usize,
    pub symbol: String,
    pub unit: &'static str,
    pub expected: String,
    /// `None` if the calculation has no such row.
    pub computed: Option<f64>,
}

impl Check {
    /// Whether the computed value rounds to the printed one.
    pub fn agrees(&self) -> bool {
        let decimals = self.expected.split_once('.').map_or(0, |(_, fraction)| fraction.len());
        self.computed.is_some_and(|value| crate::quantity::digits::fixed(value, decimals) == self.expected)
    }
}

pub fn run_examples() -> Vec<Example> {
    let text = |value: &Value| value.as_str().unwrap_or_default().to_owned();
    let run = |example: &Value| {
        let outcome = explain(&Inputs::read(&example["case"])).ok();
        let steps = outcome.as_ref().and_then(|outcome| outcome.extras().steps.as_ref());
        let check = |expected: &Value| {
            let [step, symbol, printed, printed_unit] = std::array::from_fn(|column| &expected[column]);
            let (step, symbol) = (step.as_u64().unwrap_or_default() as usize, text(symbol));
            let row = steps.and_then(|working| working.row(step, &symbol));
            let figure = row.map(|row| {
                if *printed_unit == Unit::CAL_CM2.symbol {
                    (Unit::CAL_CM2, row.unit.convert(row.value, Unit::CAL_CM2))
                } else {
                    (row.unit, row.value)
                }
            });
            let (unit, computed) = (figure.map_or("", |(unit, _)| unit.symbol), figure.map(|(_, value)| value));
            Check { step, symbol, unit, expected: text(printed), computed }
        };
        Example { name: text(&example["name"]), checks: draft::items(&example["expected"]).iter().map(check).collect() }
    };
    draft::items(&draft::constant(EXAMPLES)).iter().map(run).collect()
}

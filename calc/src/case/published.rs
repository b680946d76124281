//! Runs the published worked examples. The tests and the page's "Check this copy" share them.

use serde_json::Value;

use super::Inputs;
use super::calculate::explain;
use crate::input::draft;
use crate::methods::open_air::{arcpro, duke};
use crate::methods::{Equipment, Method, WorkMethod, osha_1910_269};
use crate::quantity::units::{J_PER_CAL, Unit};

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
    /// Its inputs, where each check of an example has its own.
    pub about: String,
    pub unit: &'static str,
    pub expected: String,
    /// `None` if the calculation has no such row.
    pub computed: Option<f64>,
    /// For a fit, how far it may be from the published figure, in the same unit.
    pub within: Option<f64>,
}

impl Check {
    /// Whether the computed value rounds to the printed one, or for a fit is near enough to it.
    pub fn agrees(&self) -> bool {
        if let Some(within) = self.within {
            return self
                .computed
                .zip(self.expected.parse::<f64>().ok())
                .is_some_and(|(own, printed)| (own - printed).abs() <= within);
        }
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
            Check { step, symbol, about: String::new(), unit, expected: text(printed), computed, within: None }
        };
        Example { name: text(&example["name"]), checks: draft::items(&example["expected"]).iter().map(check).collect() }
    };
    draft::items(&draft::constant(EXAMPLES)).iter().map(run).chain(fits()).collect()
}

/// Short (2009), Table 1 and Figures 2 and 3: kA, the arc's length and the distance in mm, and cal/cm² in a second.
const BY_ARCPRO: [[f64; 4]; 6] = [
    [10.0, 25.4, 457.2, 5.72],
    [10.0, 152.4, 457.2, 19.02],
    [10.0, 304.8, 457.2, 31.6],
    [10.0, 152.4, 1016.0, 3.901],
    [5.0, 101.6, 381.0, 8.661],
    [20.0, 101.6, 381.0, 54.5],
];
const BY_DUKE: [[f64; 4]; 4] =
    [[10.0, 25.4, 457.2, 3.62], [10.0, 304.8, 457.2, 37.88], [10.0, 152.4, 254.0, 64.96], [10.0, 152.4, 1016.0, 4.244]];

/// In cal/cm² a second.
fn flux(method: &'static Method, [ka, arc_mm, distance_mm]: [f64; 3]) -> Option<f64> {
    let equipment = Equipment { gap_mm: Some(arc_mm), working_distance_mm: Some(distance_mm), ..Equipment::default() };
    let inputs = Inputs { method: Some(method), equipment, bolted_current_ka: Some(ka), ..Inputs::default() };
    Some(inputs.lasting(1000.0).trial()?.energy_j_cm2() / J_PER_CAL)
}

/// The two fits against the programs' own results, which they come near and do not equal.
fn fits() -> [Example; 3] {
    let against = |method: &'static Method, rows: &[[f64; 4]], share: f64| {
        let check = |&[ka, arc_mm, distance_mm, published]: &[f64; 4]| Check {
            step: 3,
            symbol: "E".into(),
            about: format!("{ka} kA, {arc_mm} mm long, at {distance_mm} mm"),
            unit: Unit::CAL_CM2.symbol,
            expected: published.to_string(),
            computed: flux(method, [ka, arc_mm, distance_mm]),
            within: Some(published * share),
        };
        let name = format!("{}, within {}% of Short (2009): one second", method.name, share * 100.0);
        Example { name, checks: rows.iter().map(check).collect() }
    };
    let for_12_cal = |(kv, ka, [.., cycles]): (f64, u8, [u16; 4])| {
        let line =
            Equipment { voltage_kv: Some(kv), work_method: Some(WorkMethod::RubberGloves), ..Equipment::default() };
        let flux = osha_1910_269::glove_work(&line)
            .and_then(|[arc, distance]| flux(&arcpro::METHOD, [ka.into(), arc, distance]));
        Check {
            step: 3,
            symbol: "n".into(),
            about: format!("to {kv} kV, {ka} kA"),
            unit: Unit::CYCLES.symbol,
            expected: cycles.to_string(),
            computed: flux.map(|flux| 12.0 / flux * 60.0),
            within: Some((f64::from(cycles) * 0.02).max(1.0)),
        }
    };
    let name = "The ARCPRO fit, within a cycle or 2% of OSHA’s Table 6: the time to 12 cal/cm²".into();
    let table_6 = Example { name, checks: osha_1910_269::table_6().map(for_12_cal).collect() };
    [against(&arcpro::METHOD, &BY_ARCPRO, 0.02), against(&duke::METHOD, &BY_DUKE, 0.01), table_6]
}

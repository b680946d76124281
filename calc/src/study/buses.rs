//! A plant's buses as locations. Each arc becomes a case of given stages, so all that serves a location serves a bus.

use std::sync::Arc as Shared;

use serde_json::{Value, json};

use super::results::worst;
use super::{Assessed, Assessment, Location, Scenario, Side, Study};
use crate::case::calculate::{FROM_A_PLANT, evaluate};
use crate::input::{Choice, Input, draft};
use crate::plant::{self, Arc, BusResult, Caution, Model, Part, Results, SAME, names};
use crate::protection::{DurationKind, GivenStages, Stretch};
use crate::quantity::digits::round_significant;

const KEY_STARTS: &str = "bus:";
/// Fewer digits make a coarser QR code. These leave the energy the same to a part in a billion.
const DIGITS: usize = 10;

/// The key under which a bus's printed label is recorded. A slash would be taken for the start of "/maintenance".
pub(super) fn key_of(name: &str) -> String {
    format!("{KEY_STARTS}{}", name.replace('%', "%25").replace('/', "%2F"))
}

/// The bus that a label was printed for, if it was one.
pub fn bus_of_label(key: &str) -> Option<String> {
    Some(key.strip_prefix(KEY_STARTS)?.split('/').next()?.replace("%2F", "/").replace("%25", "%"))
}

fn equipment_case(plant: &Value, bus: usize) -> Value {
    let bus = Part::Bus(bus).of(plant);
    let mut case = bus["location"].clone();
    Input::Voltage.set(&mut case, bus["voltage_kv"].clone());
    case
}

/// The arc as a case that can leave its plant: it takes its bus's warnings with it.
pub fn case_with_warnings(plant: &Value, bus: usize, result: &BusResult, arc: &Arc) -> Value {
    let mut case = case_of(plant, bus, arc);
    GivenStages::carry(&mut case, &result.warnings.iter().map(Caution::warning).collect::<Vec<_>>());
    case
}

/// The case that the calculator gives the arc's figures for.
fn case_of(plant: &Value, bus: usize, arc: &Arc) -> Value {
    let number = |value| draft::number(round_significant(value, DIGITS));
    let stage = |stretch: &Stretch| json!([number(stretch.bolted_ka), number(stretch.duration_ms), stretch.ended_by]);
    let mut case = equipment_case(plant, bus);
    Input::BoltedCurrent.set(&mut case, arc.stages.full.first().map(|first| number(first.bolted_ka)));
    Input::DurationKind.set(&mut case, DurationKind::Stages.key());
    Input::FullStages.set(&mut case, Value::from_iter(arc.stages.full.iter().map(stage)));
    Input::ReducedStages.set(&mut case, Value::from_iter(arc.stages.reduced.iter().map(stage)));
    case
}

fn scenarios(plant: &Value, model: &Model, bus: usize, result: &BusResult) -> Vec<Scenario> {
    let [line_side_ratio, _] = result.maintenance_ratios();
    let has_own_sides = result.arcs.iter().any(|arc| !arc.maintenance && arc.side.is_line());
    let repeats_line_side = has_own_sides && line_side_ratio.is_some_and(|ratio| (ratio - 1.0).abs() <= SAME);
    let first_line = result.arcs.iter().map(|arc| arc.side).find(|side| side.is_line());
    let has_several_lines = result.arcs.iter().any(|arc| arc.side.is_line() && Some(arc.side) != first_line);
    let switches =
        result.switches.iter().map(|&device| model.name(Part::Device(device))).collect::<Vec<_>>().join("; ");
    let scenario = |arc: &Arc| {
        let name = &model.scenarios[arc.scenario].name;
        let (name, side) = match arc.side {
            plant::Side::Whole => (name.clone(), None),
            plant::Side::Load => (name.clone(), Some(Side::Load)),
            plant::Side::Line(_) if !has_several_lines => (name.clone(), Some(Side::Line)),
            plant::Side::Line(element) => (format!("{name} ({})", model.elements[element].name), Some(Side::Line)),
        };
        let device = if arc.maintenance { switches.clone() } else { String::new() };
        Scenario { side, maintenance: arc.maintenance, device, ..Scenario::new(&name, case_of(plant, bus, arc)) }
    };
    let mut arcs: Vec<&Arc> =
        result.arcs.iter().filter(|arc| !(arc.maintenance && arc.side.is_line() && repeats_line_side)).collect();
    arcs.sort_by_key(|arc| arc.maintenance);
    // A case with no current is refused wherever it goes, as these are here.
    let refused = result.refused.iter().map(|&(index, _)| model.name(Part::Scenario(index)));
    let refused = refused.chain(result.waits_for.as_ref().map(|_| "Not calculated"));
    arcs.into_iter().map(scenario).chain(refused.map(|name| Scenario::new(name, equipment_case(plant, bus)))).collect()
}

fn assess(plant: &Value, model: &Model, bus: usize, result: &BusResult) -> Assessed {
    let (name, scenarios) = (model.buses[bus].name.clone(), scenarios(plant, model, bus, result));
    let location = Location { name, scenarios, is_bus: true, ..Location::default() };
    let mut outcomes: Vec<_> = location.inputs().iter().map(evaluate).collect();
    outcomes.iter_mut().flatten().for_each(|outcome| outcome.warnings.retain(|warning| warning.code != FROM_A_PLANT));
    let mut assessment = Assessment::from_results(&location, outcomes);
    assessment.warnings = result.warnings.iter().map(Caution::warning).collect();
    let errors = result.errors(model, bus);
    if !errors.is_empty() {
        assessment.errors = errors;
    }
    let over = |maintenance: bool, line: bool| {
        let is_wanted = |own: &Scenario| own.maintenance == maintenance && (own.side == Some(Side::Line)) == line;
        let chosen = (0..location.scenarios.len()).filter(|&index| is_wanted(&location.scenarios[index]));
        let has_label = assessment.worst.is_some() && result.is_lowered_in_maintenance();
        worst(chosen.filter_map(|index| Some((index, assessment.outcome(index)?)))).filter(|_| has_label)
    };
    (assessment.maintenance, assessment.line_side_in_maintenance) =
        (over(true, false), over(true, true).or(over(false, true)));
    Assessed { location: location.into(), assessment: assessment.into() }
}

impl Assessed {
    /// Each bus that has equipment, in the plant's order.
    pub fn of_buses(plant: &Value, model: &Model, results: &Results) -> Vec<Self> {
        let with_equipment = results.buses.iter().enumerate().filter(|(bus, _)| model.buses[*bus].has_equipment());
        let mut buses: Vec<Self> = with_equipment.map(|(bus, result)| assess(plant, model, bus, result)).collect();
        // A plant that cannot be read at all must not pass for one with nothing in it.
        if model.buses.is_empty() {
            let location = Location {
                name: "The plant".into(),
                scenarios: vec![Scenario::default()],
                is_bus: true,
                ..Location::default()
            };
            let errors = model.problems().map(|(_, problem)| problem.clone()).collect();
            let assessment = Assessment { errors, ..Assessment::of(&location) };
            buses.push(Self { location: location.into(), assessment: assessment.into() });
        }
        buses
    }
}

impl Study {
    /// Renames a part of the plant. The record of a bus's printed labels follows it.
    pub fn rename(&mut self, part: Part, name: &str) {
        let Some(plant) = self.plant_mut() else { return };
        let key = |plant: &Value| key_of(part.of(plant)["id"].as_str().unwrap_or_default());
        let old = key(plant);
        names::rename(plant, part, name);
        let new = key(plant);
        for mode in ["", "/maintenance"].into_iter().filter(|_| matches!(part, Part::Bus(_))) {
            let printed = Shared::make_mut(&mut self.printed);
            let moved = printed.remove(&format!("{old}{mode}"));
            printed.extend(moved.map(|record| (format!("{new}{mode}"), record)));
        }
    }
}

//! The bolted current at each bus.

use serde::Serialize;

use super::{Element, Model, Plant};
use crate::case::outcome::Refusal;
use crate::network::{Solver, TooMeshed};
use crate::trace::Fast;

pub(super) const TOO_MESHED: &str =
    "The plant is too closely meshed to solve. Leave out the loops that are never closed.";

/// The three-phase bolted currents of a plant. Values are unrounded.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct FaultCurrents {
    ok: bool,
    /// In the plant's order.
    pub buses: Vec<BusCurrents>,
}

/// The bolted currents at one bus.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct BusCurrents {
    /// The bus's name.
    pub id: String,
    /// In the plant's order.
    pub scenarios: Vec<ScenarioCurrent>,
}

/// The bolted current at one bus in one scenario. For `between` it is the greatest.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct ScenarioCurrent {
    /// The scenario's name.
    pub name: String,
    /// Whether no utility or generator feeds the bus. It then has no figures.
    pub dead: bool,
    /// The initial symmetrical current.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bolted_current_ka: Option<f64>,
    /// That of the bus's Thevenin impedance.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub x_over_r: Option<f64>,
    /// The current at each end of each element, if one bus was asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub flows: Option<Vec<Flow>>,
}

/// The current at one end of an element.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Flow {
    /// The element's name.
    pub element: String,
    /// The bus at that end.
    pub bus: String,
    /// In real kA at that bus.
    pub ka: f64,
    /// By how much the current from the element into that bus leads the fault's own.
    pub degrees: f64,
}

/// The bolted current at every bus in every scenario; or at `bus` alone, with the current in every element.
///
/// # Errors
/// A [`Refusal`] that lists every fault in the plant, other than in the equipment at its buses.
pub fn fault_currents(plant: &Plant, bus: Option<&str>) -> Result<FaultCurrents, Refusal> {
    let model = Model::read_network(&plant.document);
    model.require_sound()?;
    let wanted: Vec<usize> =
        (0..model.buses.len()).filter(|&own| bus.is_none_or(|name| model.buses[own].name == name)).collect();
    if let Some(name) = bus.filter(|_| wanted.is_empty()) {
        return Err(Refusal::of("bus", format!("Bus: there is no bus named “{name}”.")));
    }
    let entry = |&bus: &usize| BusCurrents { id: model.buses[bus].name.clone(), scenarios: Vec::new() };
    let (circuit, mut buses) = (model.circuit(), wanted.iter().map(entry).collect::<Vec<_>>());
    for scenario in &model.scenarios {
        let (mut solver, condition) = (Solver::new(&circuit, &scenario.off), model.condition(scenario));
        let live = model.connected(scenario, Element::supplies);
        for (&faulted, entry) in wanted.iter().zip(&mut buses) {
            let island = solver.island(faulted, &[]).map_err(|TooMeshed| Refusal::of("elements", TOO_MESHED.into()))?;
            let ohms = solver.ohms(&island, faulted, condition).filter(|_| live[faulted]);
            let flows = bus.map(|_| {
                let flows = ohms.and_then(|_| solver.flows(&island, faulted, condition, 0.0));
                let at = |index: usize, end: usize| {
                    let ka =
                        flows.as_ref().map(|flows| circuit.phasor_ka(flows, index, end, faulted)).unwrap_or_default();
                    let (element, bus) = (model.elements[index].name.clone(), model.buses[end].name.clone());
                    Flow { element, bus, ka: ka.norm(), degrees: ka.arg().to_degrees() }
                };
                let ends = model
                    .elements
                    .iter()
                    .enumerate()
                    .flat_map(|(index, one)| one.bus.into_iter().chain(one.to).map(move |end| (index, end)));
                ends.map(|(index, end)| at(index, end)).collect()
            });
            entry.scenarios.push(ScenarioCurrent {
                name: scenario.name.clone(),
                dead: ohms.is_none(),
                bolted_current_ka: ohms.map(|ohms| circuit.bolted_ka(Fast, faulted, condition.level, ohms)),
                x_over_r: ohms.map(|ohms| ohms.im / ohms.re),
                flows,
            });
        }
    }
    Ok(FaultCurrents { ok: true, buses })
}

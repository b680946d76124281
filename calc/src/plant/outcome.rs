//! The hazard at each bus, in the shape of the API.

use serde::Serialize;

use super::{Arc, BusResult, Caution, Model, Part, Plant, Results, Side};
use crate::case::outcome::Refusal;
use crate::input::{Problem, Warning};

/// The arc-flash hazard throughout a plant. Values are unrounded.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct PlantOutcome {
    ok: bool,
    /// Each bus that has a `location`, in the plant's order.
    pub buses: Vec<BusOutcome>,
}

/// An incident energy and an arc-flash boundary, each the greatest that was found.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Hazard {
    /// At the working distance.
    pub energy_j_cm2: f64,
    /// The distance at which the energy is down to 1.2 cal/cm².
    pub boundary_mm: f64,
}

/// The hazard with every maintenance switch on.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct MaintenanceHazard {
    /// Anywhere in the equipment, the line side included.
    #[serde(flatten)]
    pub hazard: Hazard,
    /// Beyond the isolated devices, if there are any.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub load_side: Option<Hazard>,
}

/// The hazard at one bus over every scenario.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct BusOutcome {
    /// The bus's name.
    pub id: String,
    /// False if any scenario is refused.
    pub ok: bool,
    /// Absent unless the bus is `ok`.
    #[serde(flatten)]
    pub hazard: Option<Hazard>,
    /// The scenario of the greatest energy.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub energy_scenario: Option<String>,
    /// The scenario of the greatest boundary.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub boundary_scenario: Option<String>,
    /// Present only where the maintenance switches lower the energy on either side.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub maintenance: Option<MaintenanceHazard>,
    /// What the reader must know before relying on the figures.
    pub warnings: Vec<Warning>,
    /// Why the bus is not `ok`.
    pub errors: Vec<Problem>,
    /// In the plant's order.
    pub scenarios: Vec<ScenarioOutcome>,
}

/// The hazard at one bus in one scenario.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct ScenarioOutcome {
    /// The scenario's name.
    pub name: String,
    /// Whether no utility or generator feeds the bus. It then has no figures.
    pub dead: bool,
    /// For `between`, the greatest.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bolted_current_ka: Option<f64>,
    /// Anywhere in the equipment. Absent if the bus is dead, or the scenario is refused.
    #[serde(flatten)]
    pub hazard: Option<Hazard>,
    /// Beyond the isolated devices, if there are any.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub load_side: Option<Hazard>,
}

/// Steps the arc at every bus that has equipment, in every scenario.
///
/// # Errors
/// A [`Refusal`] that lists every fault in the plant. A bus that is only outside the arc model's range is not one: it
/// has errors of its own, and the others keep their figures.
pub fn calculate_plant(plant: &Plant) -> Result<PlantOutcome, Refusal> {
    let model = Model::read(&plant.document);
    model.require_sound()?;
    let results = plant.results.get_or_init(|| Results::of(&model, &|_| ()));
    if let Some(reason) = results.buses.iter().find_map(|bus| bus.waits_for.clone()) {
        return Err(Refusal::of("elements", reason));
    }
    let with_equipment = results.buses.iter().enumerate().filter(|(bus, _)| model.buses[*bus].has_equipment());
    Ok(PlantOutcome {
        ok: true,
        buses: with_equipment.map(|(bus, result)| BusOutcome::new(&model, bus, result)).collect(),
    })
}

impl Hazard {
    fn of((by_energy, by_boundary): (&Arc, &Arc)) -> Self {
        Self { energy_j_cm2: by_energy.energy_j_cm2, boundary_mm: by_boundary.boundary_mm }
    }

    /// Over the `wanted` arcs, if any of them is on a load side.
    fn on_load_side(result: &BusResult, wanted: impl Fn(&Arc) -> bool) -> Option<Self> {
        result.worst(|arc| wanted(arc) && arc.side == Side::Load)?;
        result.worst(|arc| wanted(arc) && !arc.side.is_line()).map(Self::of)
    }
}

impl BusResult {
    /// Why the bus has no energy.
    pub fn errors(&self, model: &Model, bus: usize) -> Vec<Problem> {
        let own = |message: &String| Problem::new(Part::Bus(bus).path("").trim_end_matches('.'), message.clone());
        match (&self.waits_for, &model.buses[bus].refused[..]) {
            (Some(flaw), _) => vec![own(flaw)],
            (None, []) => self.refused.iter().map(|(_, message)| own(message)).collect(),
            (None, refused) => refused.to_vec(),
        }
    }
}

impl BusOutcome {
    fn new(model: &Model, bus: usize, result: &BusResult) -> Self {
        let worst = result.overall(|arc| !arc.maintenance);
        let name = |arc: &Arc| model.scenarios[arc.scenario].name.clone();
        let scenario = |(index, &bolted_current_ka): (usize, &Option<f64>)| {
            let is_own = |arc: &Arc| arc.scenario == index && !arc.maintenance;
            ScenarioOutcome {
                name: model.scenarios[index].name.clone(),
                dead: bolted_current_ka.is_none(),
                bolted_current_ka,
                hazard: result.worst(is_own).map(Hazard::of),
                load_side: Hazard::on_load_side(result, is_own),
            }
        };
        let in_maintenance = result.overall(|arc| arc.maintenance).filter(|_| result.is_lowered_in_maintenance());
        Self {
            id: model.buses[bus].name.clone(),
            ok: worst.is_some(),
            hazard: worst.map(Hazard::of),
            energy_scenario: worst.map(|(by_energy, _)| name(by_energy)),
            boundary_scenario: worst.map(|(_, by_boundary)| name(by_boundary)),
            maintenance: in_maintenance.map(|worst| MaintenanceHazard {
                hazard: Hazard::of(worst),
                load_side: Hazard::on_load_side(result, |arc| arc.maintenance),
            }),
            warnings: result.warnings.iter().map(Caution::warning).collect(),
            errors: result.errors(model, bus),
            scenarios: result.bolted_ka.iter().enumerate().map(scenario).collect(),
        }
    }
}

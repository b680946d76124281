//! What could make a plant's results too low, each said once, with what would mend it.

use serde_json::Value;

use super::paths::Paths;
use super::scenarios::{self, Usual};
use super::standby::Standby;
use super::{Caution, Model, Part, Results, Scenario};
use crate::input::{Choice, doubts, draft};
use crate::protection::molded_case::Outdated;
use crate::quantity::digits::quantity;
use crate::quantity::units::Unit;

const BUSES_NAMED: usize = 3;

#[derive(Clone, Debug, PartialEq)]
pub enum Mending {
    Add(Scenario),
    AddUsual(Usual),
    OpenNormalFeeds {
        scenario: usize,
    },
    Interlock {
        element: usize,
        name: String,
    },
    UpdatePickup {
        device: usize,
        outdated: Outdated,
    },
    /// Only the user knows what to enter there.
    GoTo(Part),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Doubt {
    pub words: String,
    pub mending: Mending,
    /// For a plant that cannot run that way.
    pub rebuttal: Option<Mending>,
}

impl Mending {
    pub fn label(&self) -> String {
        match self {
            Self::Add(_) => "Add this scenario".into(),
            Self::AddUsual(usual) => format!("Add “{}”", usual.label()),
            Self::OpenNormalFeeds { .. } => "Open the normal feeds".into(),
            Self::Interlock { name, .. } => format!("{name} is interlocked"),
            Self::UpdatePickup { outdated, .. } => format!("Use {}", quantity(outdated.new_a, Unit::A)),
            Self::GoTo(_) => "Show".into(),
        }
    }

    /// Gives the part to go to, if there is one.
    pub fn apply(&self, plant: &mut Value) -> Option<Part> {
        match self {
            Self::Add(scenario) => scenarios::add(plant, &Model::read_network(plant), scenario),
            Self::AddUsual(usual) => usual.add_to(plant),
            Self::OpenNormalFeeds { scenario } => scenarios::open_normal_feeds(plant, *scenario),
            Self::Interlock { element, .. } => {
                draft::set(plant, &Part::Element(*element).path("interlocked"), true.into())
            }
            Self::UpdatePickup { device, outdated } => {
                outdated.update(Part::Device(*device).of_mut(plant)?.get_mut("settings")?)
            }
            Self::GoTo(part) => return Some(*part),
        }
        None
    }
}

fn in_brief(model: &Model, buses: &[usize]) -> String {
    let named: Vec<&str> = buses.iter().take(BUSES_NAMED).map(|&bus| model.buses[bus].name.as_str()).collect();
    match buses.len() - named.len() {
        0 => named.join(", "),
        others => format!("{} and {others} more", named.join(", ")),
    }
}

/// The usual scenario that each gap in a bus's coverage calls for.
const CALLS_FOR: [(&str, Usual); 4] = [
    (doubts::NEVER_ON_GENERATORS, Usual::Standby),
    (doubts::NO_LEAST_SCENARIO, Usual::Between),
    (doubts::NO_GREATEST_SCENARIO, Usual::Between),
    (doubts::NEVER_WITHOUT_MOTORS, Usual::NoMotors),
];

fn of_coverage(model: &Model, results: &Results) -> Vec<Doubt> {
    let doubt = |code: &str, usual: Option<Usual>| {
        let warning_at = |bus: usize| results.buses[bus].warnings.iter().find(|own: &&Caution| own.code == code);
        let buses: Vec<usize> = (0..results.buses.len()).filter(|&bus| warning_at(bus).is_some()).collect();
        let words = format!("{}. {}", in_brief(model, &buses), warning_at(*buses.first()?)?.message);
        // Once the usual one is there, the gap is in how it is switched.
        let mending = match usual.filter(|usual| usual.suits(model)) {
            Some(usual) => Mending::AddUsual(usual),
            None => {
                let named = model.scenarios.iter().position(|own| Some(own.name.as_str()) == usual.map(Choice::label));
                Mending::GoTo(Part::Scenario(named.unwrap_or(0)))
            }
        };
        Some(Doubt::new(words, mending))
    };
    let usual = CALLS_FOR.iter().filter_map(|&(code, usual)| doubt(code, Some(usual)));
    usual.chain(doubt(doubts::NEVER_WITHOUT_GENERATORS, None)).collect()
}

/// For a scenario that closes an open point between two live sides, unless a written one does too.
fn interlock(model: &Model, scenario: &Scenario) -> Option<Mending> {
    let paralleling = |own: &Scenario| Paths::of(model, own).paralleling(model).collect::<Vec<_>>();
    let element = paralleling(scenario).into_iter().find(|&own| model.elements[own].to.is_some())?;
    let is_written = model.scenarios.iter().any(|own| paralleling(own).contains(&element));
    (!is_written).then(|| Mending::Interlock { element, name: model.elements[element].name.clone() })
}

impl Doubt {
    fn new(words: String, mending: Mending) -> Self {
        Self { words, mending, rebuttal: None }
    }

    /// Those that need the `results` are left out while there are none.
    pub fn all(model: &Model, results: Option<&Results>) -> Vec<Self> {
        let mut all = Vec::new();
        for found in Standby::of(model).back_feeds() {
            all.push(Self::new(found.message, Mending::OpenNormalFeeds { scenario: found.scenario }));
        }
        for (part, caution) in
            model.cautions_on_parts().into_iter().filter(|(_, own)| own.code == doubts::ONE_UTILITY_FIGURE)
        {
            all.push(Self::new(caution.message, Mending::GoTo(part)));
        }
        for (device, own) in model.devices.iter().enumerate() {
            if let Some(outdated) = own.settings.as_ref().and_then(|settings| settings.outdated_pickup()) {
                let words = format!("{}. {}", own.name, outdated.in_words());
                all.push(Self::new(words, Mending::UpdatePickup { device, outdated }));
            }
        }
        for (bus, own) in model.buses.iter().enumerate().filter(|(_, own)| own.is_phases_unknown && own.has_equipment())
        {
            let words =
                format!("{}. It is calculated as three-phase, and may be single-phase. Give its phases.", own.name);
            all.push(Self::new(words, Mending::GoTo(Part::Bus(bus))));
        }
        let Some(results) = results else { return all };
        all.extend(of_coverage(model, results));
        for missing in &results.missing {
            let effect = if missing.is_calculated { "gives more" } else { "may give more" };
            let (name, buses) = (&missing.scenario.name, in_brief(model, &missing.buses));
            let words =
                format!("No scenario has “{name}”. If the plant can run that way, it {effect} energy at {buses}.");
            let rebuttal = interlock(model, &missing.scenario);
            all.push(Self { words, mending: Mending::Add(missing.scenario.clone()), rebuttal });
        }
        all
    }
}

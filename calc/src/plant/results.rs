//! All that is found for each bus. The API's replies, the one-line and a study's rows are each a view of it.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use super::Scenario;
use crate::input::{Warning, doubts};
use crate::network::Condition;
use crate::protection::GivenStages;

/// Figures closer than this fraction are the same.
pub(crate) const SAME: f64 = 1e-9;

/// Where in the equipment an arc is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Side {
    /// The equipment has no isolated device.
    Whole,
    Load,
    /// Ahead of the isolated devices of an element.
    Line(usize),
}

impl Side {
    pub fn is_line(self) -> bool {
        matches!(self, Self::Line(_))
    }
}

/// The arc that gives the greatest energy, or the greatest boundary, on one side in one scenario.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Arc {
    pub scenario: usize,
    pub side: Side,
    pub maintenance: bool,
    pub condition: Condition,
    pub energy_j_cm2: f64,
    pub boundary_mm: f64,
    pub stages: std::sync::Arc<GivenStages>,
}

/// A warning that can be sent from the worker to the page.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Caution {
    pub(super) code: Cow<'static, str>,
    pub message: String,
}

impl Caution {
    pub(super) fn new(code: &'static str, message: String) -> Self {
        Self { code: code.into(), message }
    }

    /// One that has been sent keeps its code only where that bears on a label.
    pub fn warning(&self) -> Warning {
        let code = match self.code {
            Cow::Borrowed(code) => code,
            _ => doubts::lasting_code(&self.code),
        };
        Warning { code, message: self.message.clone() }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct BusResult {
    /// The first flaw that the bus could depend on. It then has no figures.
    pub waits_for: Option<String>,
    /// For each scenario; `None` where the bus is dead.
    pub bolted_ka: Vec<Option<f64>>,
    /// Those in maintenance mode are here only if they differ from the others.
    pub arcs: Vec<Arc>,
    /// The maintenance devices that those count on.
    pub switches: Vec<usize>,
    /// Each scenario that is refused, and why.
    pub refused: Vec<(usize, String)>,
    pub warnings: Vec<Caution>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Results {
    /// In the plant's order.
    pub buses: Vec<BusResult>,
    /// The scenarios that the buses' warnings call for.
    pub missing: Vec<MissingScenario>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct MissingScenario {
    pub scenario: Scenario,
    pub buses: Vec<usize>,
    /// If so, it is the worst at each of those. If not, it only may be.
    pub is_calculated: bool,
}

impl BusResult {
    /// The arcs of the greatest energy and of the greatest boundary, among those that are `wanted`.
    pub fn worst(&self, wanted: impl Fn(&Arc) -> bool) -> Option<(&Arc, &Arc)> {
        let greatest = |height: fn(&Arc) -> f64| {
            let arcs = self.arcs.iter().filter(|arc| wanted(arc));
            arcs.reduce(|best, next| if height(next) > height(best) { next } else { best })
        };
        greatest(|arc| arc.energy_j_cm2).zip(greatest(|arc| arc.boundary_mm))
    }

    /// As [`Self::worst`], over every scenario. There is none if any is refused.
    pub fn overall(&self, wanted: impl Fn(&Arc) -> bool) -> Option<(&Arc, &Arc)> {
        self.worst(wanted).filter(|_| self.refused.is_empty())
    }

    /// The energy in maintenance mode over the ordinary one: on the line side, and on the load side.
    pub(crate) fn maintenance_ratios(&self) -> [Option<f64>; 2] {
        [true, false].map(|line| {
            let energy = |mode: bool| {
                Some(self.worst(|arc| arc.maintenance == mode && arc.side.is_line() == line)?.0.energy_j_cm2)
            };
            let anywhere = || Some(self.worst(|arc| !arc.maintenance)?.0.energy_j_cm2);
            Some(energy(true)? / energy(false).or_else(anywhere)?)
        })
    }

    pub fn is_lowered_in_maintenance(&self) -> bool {
        self.maintenance_ratios().into_iter().flatten().any(|ratio| ratio < 1.0 - SAME)
    }

    /// The greatest energy in maintenance mode, if it is above the ordinary one.
    pub(super) fn raised_in_maintenance(&self) -> Option<f64> {
        let energy = |mode: bool| Some(self.worst(|arc| arc.maintenance == mode)?.0.energy_j_cm2);
        let ordinary = energy(false)?;
        energy(true).filter(|&energy| energy > ordinary * (1.0 + SAME))
    }
}

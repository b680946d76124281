//! A location's figures over its scenarios.

use maud::{Markup, html};

use super::{Severity, facts, messages, warnings};
use crate::calc::display::Display;
use crate::calc::study::{Assessment, Location, Worst};

/// The energy and the boundary in words, each with the scenario that gives it.
pub struct Governing {
    pub energy: String,
    pub energy_scenario: String,
    pub boundary: String,
    pub boundary_scenario: String,
}

impl Governing {
    pub fn new(location: &Location, assessment: &Assessment, worst: Worst, display: Display) -> Self {
        Self {
            energy: assessment.outcome(worst.energy_scenario).map(|own| display.energy(own)).unwrap_or_default(),
            energy_scenario: location.scenarios[worst.energy_scenario].title(),
            boundary: display.boundary(worst.boundary_mm),
            boundary_scenario: location.scenarios[worst.boundary_scenario].title(),
        }
    }
}

pub fn governing(location: &Location, assessment: &Assessment, display: Display) -> Markup {
    let mut pairs = Vec::new();
    for (worst, energy, boundary) in [
        (assessment.worst, "Greatest energy", "Greatest boundary"),
        (assessment.maintenance, "Energy in maintenance mode", "Boundary in maintenance mode"),
        (assessment.line_side_in_maintenance, "Line-side energy in that mode", "Line-side boundary in that mode"),
    ] {
        if let Some(own) = worst.map(|worst| Governing::new(location, assessment, worst, display)) {
            pairs.push((energy, format!("{} ({})", own.energy, own.energy_scenario)));
            pairs.push((boundary, format!("{} ({})", own.boundary, own.boundary_scenario)));
        }
    }
    facts(&pairs)
}

pub fn errors(assessment: &Assessment, most: usize) -> Markup {
    let texts: Vec<String> = assessment.errors.iter().map(|error| error.message.clone()).collect();
    messages(Severity::Error, &texts, most)
}

pub fn result(location: &Location, assessment: &Assessment, display: Display) -> Markup {
    html! {
        (errors(assessment, usize::MAX))
        (governing(location, assessment, display))
        (warnings(&assessment.warnings))
    }
}

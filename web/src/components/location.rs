//! A location's figures over its scenarios.

use super::html;
use crate::calc::display::Display;
use crate::calc::study::{Assessment, Location, Worst};

/// The energy and the boundary, each with the scenario that gives it.
pub fn figures(location: &Location, assessment: &Assessment, worst: Worst, display: Display) -> [String; 4] {
    let energy = assessment.outcome(worst.energy_scenario).map(|outcome| display.energy(outcome)).unwrap_or_default();
    [
        energy,
        location.scenarios[worst.energy_scenario].title(),
        display.boundary(worst.boundary_mm),
        location.scenarios[worst.boundary_scenario].title(),
    ]
}

pub fn governing(location: &Location, assessment: &Assessment, display: Display) -> String {
    let mut facts = Vec::new();
    for (worst, names) in [
        (assessment.worst, ["Greatest energy", "Greatest boundary"]),
        (assessment.maintenance, ["Energy in maintenance mode", "Boundary in maintenance mode"]),
        (assessment.line_side_in_maintenance, ["Line-side energy in that mode", "Line-side boundary in that mode"]),
    ] {
        if let Some([energy, by_energy, boundary, by_boundary]) =
            worst.map(|worst| figures(location, assessment, worst, display))
        {
            facts.extend(
                names.into_iter().zip([format!("{energy} ({by_energy})"), format!("{boundary} ({by_boundary})")]),
            );
        }
    }
    html::facts(&facts)
}

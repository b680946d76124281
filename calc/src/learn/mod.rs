//! What the Learn page teaches from.

pub mod assignment;
pub mod cases;
mod draws;
pub mod drills;
pub mod glossary;
pub mod hand_in;
pub mod marks;
pub mod plant;
pub mod practice;
pub mod quiz;
mod quizzes;
pub mod slips;
pub mod test_bay;
pub mod withdrawn;

use crate::case::outcome::Outcome;
use crate::methods::Figures;
use crate::quantity::display::Display;
use crate::quantity::units::Unit;
use crate::trace::{Current, Step, Topic, Working};

/// What a step is for.
pub fn purpose(topic: Topic) -> &'static str {
    match topic {
        Topic::AnchorCurrents => {
            "The model was fitted to tests at three voltages, its anchors. This step asks what current the arc would \
             draw at an anchor, from the bolted current and the gap. The coefficients depend on how the electrodes are \
             arranged."
        }
        Topic::ArcingCurrent => {
            "This is the current that flows in the arc at the system’s own voltage. It matters twice: it sets the \
             arc’s power, and it is what the protective device sees. The device’s time at this current is the arc \
             duration."
        }
        Topic::Duration => {
            "The arc lasts until something cuts off the current. Energy grows with every millisecond, so this is the \
             input that you can most easily change, and most easily get wrong."
        }
        Topic::Enclosure => {
            "A box throws the heat towards its opening. The equations hold for a 20 in cube, and this factor corrects \
             for any other. The energy is divided by it, so a factor above 1 lowers the result."
        }
        Topic::AnchorEnergies => {
            "Here current, duration, distance and enclosure come together as heat on the worker, at an anchor voltage. \
             The energy is proportional to the duration, and falls steeply with the distance."
        }
        Topic::Energy => {
            "This is the heat that reaches each square centimetre of the worker’s face and chest, at this \
             arcing current and its duration."
        }
        Topic::AnchorBoundaries => {
            "This is the energy equation turned round. It asks at what distance the heat has fallen to 1.2 cal/cm², at \
             an anchor voltage."
        }
        Topic::Boundary => {
            "Inside this distance, an arc of this current and duration can give bare skin a second-degree burn. It \
             does not depend on the working distance."
        }
        Topic::Variation => {
            "No two arcs draw the same current, and the model gives only the average. This factor says how far below \
             the average an arc may plausibly fall. The spread is widest at low voltage."
        }
        Topic::ReducedCurrent => {
            "A weaker arc may be seen late by the protective device, and so burn longer. The calculation is therefore \
             done again at a reduced current, and the worse result counts."
        }
        Topic::NormalizedEnergy => {
            "The 2002 model first finds the energy for one standard exposure, 0.2 s at 610 mm. The next step scales it \
             to the real time and distance."
        }
        Topic::Circuit => {
            "This method treats the arc as a resistor in the fault circuit. So it first needs the impedance of the \
             source, which follows from the voltage and the bolted current."
        }
        Topic::Iteration => {
            "The arc’s resistance depends on its current, and the current on that resistance. Guessing one and working \
             out the other, over and over, settles on the pair that agree."
        }
        Topic::ArcEnergy => {
            "Voltage times current times duration is all the energy that the arc releases. It spreads over a sphere in \
             open air, and is focused by a box."
        }
        Topic::Tolerance => {
            "The 2002 tests scattered widely about their equations. This analysis tries the ends of that scatter, and \
             keeps the worst."
        }
        Topic::Stage => {
            "While no source opens or decays, the current is steady. Each such stage is calculated as an arc of its \
             own, and their energies add up."
        }
        Topic::LookUp => {
            "OSHA tabulated how long an arc may last before it exceeds each of four energies. The answer is the lowest \
             of them whose time covers the clearing time."
        }
        Topic::Annex => {
            "This shortcut gives the energy straight from the bolted current, for one family of devices. It holds only \
             under the conditions of its tests, so it stands beside the main answer."
        }
        Topic::ArcPower => {
            "A long arc at high voltage drops about a kilovolt in each metre, whatever the system’s voltage. That, the \
             length and the current give the power that it sends out."
        }
        Topic::Multiplier => {
            "Some real equipment throws more heat at the worker than the test boxes did. A multiplier from tests of \
             that equipment raises the energy, and with it the boundary."
        }
        Topic::Distances => {
            "Different tasks put the worker at different distances. The arc is the same, so only the distance in the \
             energy equation changes."
        }
        Topic::Filter => {
            "A recorded current has a DC offset and harmonics, which a relay ignores. The cosine filter keeps only the \
             part at the system’s frequency, and its rms value is the arcing current."
        }
        Topic::Calorimeter => {
            "A copper disc soaks up the heat, and its rise in temperature tells how much. Seven of them face the arc, \
             and the hottest counts."
        }
        Topic::Supply => {
            "The bolted current is the voltage divided by all the impedance between the source and the fault. \
             Resistances and reactances are added separately, and then combined."
        }
    }
}

/// For a step that ends in an energy or a boundary: whether that is the figure to act on, and if not, which is.
pub fn standing(step: &Step, outcome: &Outcome, display: Display) -> Option<String> {
    let own = outcome.at(step.current()?)?;
    let source = |figures: Option<&Figures>| match figures {
        _ if figures == outcome.at(Current::Full) => "The full current gives",
        Some(_) if figures == outcome.at(Current::Reduced) => "The reduced current gives",
        _ => "The case as a whole gives",
    };
    Some(match step.topic {
        Topic::Energy if own.energy_j_cm2 < outcome.energy_j_cm2 => format!(
            "Do not choose clothing from this figure. {} more, {}, and that governs.",
            source(Some(outcome.governing())),
            display.with_unit(outcome.energy_j_cm2, Unit::J_CM2)
        ),
        Topic::Energy => "This is the case’s greatest energy. Clothing has to be rated for at least this, and for any \
                          worse scenario of the same equipment."
            .to_owned(),
        Topic::Boundary if own.boundary_mm < outcome.boundary_mm => format!(
            "This is not the boundary to keep. {} a greater one, {}.",
            source(outcome.currents().find(|figures| figures.boundary_mm == outcome.boundary_mm)),
            display.boundary(outcome.boundary_mm)
        ),
        Topic::Boundary => {
            "This is the case’s greatest boundary. Anyone who crosses it needs arc-rated protection.".to_owned()
        }
        _ => return None,
    })
}

/// The largest relative change among a step's results since `pinned`. `None` if that has no such step.
pub fn change_since(pinned: &Working, step: &Step) -> Option<f64> {
    let before = pinned.steps.iter().find(|before| before.title == step.title)?;
    let pairs =
        step.rows().zip(before.rows()).filter(|(now, then)| now.symbol == then.symbol && now.value != then.value);
    Some(
        pairs
            .map(|(now, then)| now.value / then.value - 1.0)
            .fold(0.0, |largest, change| if change.abs() > f64::abs(largest) { change } else { largest }),
    )
}

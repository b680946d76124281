//! Which electrode configuration a described task has. The tasks follow Annex C and 6.6.

use super::{Answer, Drill, outcome_of, switchgear};
use crate::input::{Choice, Input};
use crate::learn::draws::Draws;
use crate::learn::slips::Slip;
use crate::methods::Electrodes::{self, Hcb, Hoa, Vcb, Vcbb, Voa};
use crate::quantity::display::Display;

#[rustfmt::skip]
const TASKS: [(Electrodes, &str); 12] = [
    (Vcb, "You test for voltage in an MCC bucket. The bus runs down the back of the section, and ends in the air above the floor"),
    (Vcb, "You take readings at switchgear with its door open. The breaker is racked in, and the risers behind it hang free at the bottom"),
    (Vcb, "You tighten a lug in a steel cabinet. Three bars come down from the top, and stop well short of the base"),
    (Vcbb, "You add a circuit to a panelboard. The incoming cables come down from above, and end on the molded case of the main breaker"),
    (Vcbb, "You change a fuse in an enclosed switch. The line conductors drop into an insulating terminal block"),
    (Vcbb, "You inspect a steel cabinet whose upright bars stand on a glass-fibre plate"),
    (Hcb, "You clean a switchgear cell with its breaker drawn out. The shutters are open, and the stabs face you"),
    (Hcb, "You work in a pad-mounted transformer’s cabinet. Its three spades stick out of the tank wall, towards you"),
    (Hcb, "You open a meter enclosure. The meter is off, and its jaws point out of the opening"),
    (Voa, "You stand beside three jumpers that hang from an outdoor bus, with nothing around them"),
    (Voa, "You work on a pole, next to drops that hang straight down from the line"),
    (Hoa, "You face three bushings that stick out sideways from an outdoor transformer, with no cabinet around them"),
];

pub(super) fn draw(draws: &mut Draws) -> Option<Drill> {
    let ((right, task), mut case) =
        (draws.pick(&TASKS), switchgear(draws.between(10, 50, 1), draws.between(50, 300, 10)));
    Input::Electrodes.set(&mut case, right.key());
    let option = |&own: &Electrodes| {
        let slip = match () {
            () if own == right => None,
            () if own.is_enclosed() != right.is_enclosed() => Some(Slip::BoxOrOpenAir),
            () if own.is_horizontal() != right.is_horizontal() => Some(Slip::WrongDirection),
            () => Some(Slip::BarrierMissed),
        };
        (own.key().to_owned(), slip)
    };
    let (ka, ms) = (Input::BoltedCurrent.of(&case).as_f64()?, Input::FullDuration.of(&case).as_f64()?);
    Some(Drill {
        statement: format!("{task}. The system is 480 V and {ka} kA, and clears in {ms} ms."),
        asks: "Which electrode configuration is that?",
        answer: Answer::OneOf(Electrodes::ALL.iter().map(option).collect()),
        reason: format!(
            "{}: {}. Here it gives {}.",
            right.key(),
            right.label().to_lowercase(),
            Display::default().energy(&outcome_of(&case)?)
        ),
        cases: vec![case],
        curve: None,
    })
}

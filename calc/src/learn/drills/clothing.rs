//! Picking clothing from a label.

use super::{Answer, Drill, outcome_of, switchgear};
use crate::learn::draws::Draws;
use crate::learn::slips::Slip;
use crate::ppe::{Band, rounded_up_cal_cm2};
use crate::quantity::display::Display;

/// In cal/cm².
const IN_THE_STORE: [f64; 6] = [4.0, 8.0, 12.0, 25.0, 40.0, 65.0];

pub(super) fn draw(draws: &mut Draws) -> Option<Drill> {
    let ka = draws.between(20, 60, 1);
    let cases = [switchgear(ka, draws.between(200, 900, 10)), switchgear(ka, draws.between(40, 80, 10))];
    let [ordinary, in_maintenance] = [outcome_of(&cases[0])?.energy_j_cm2, outcome_of(&cases[1])?.energy_j_cm2];
    let lightest = |j_cm2: f64| IN_THE_STORE.iter().position(|&rating| rating >= rounded_up_cal_cm2(j_cm2));
    let (right, with_switch) = (lightest(ordinary)?, lightest(in_maintenance)?);
    if with_switch + 1 >= right || Band::of(ordinary) == Band::Above40 {
        return None;
    }
    let kit = |index: usize, has_hood: bool| {
        format!(
            "{} cal/cm², with {}",
            IN_THE_STORE[index],
            if has_hood { "a hood" } else { "a face shield and balaclava" }
        )
    };
    let usual = |index: usize| kit(index, IN_THE_STORE[index] > 12.0);
    let mut options = vec![
        (usual(right), None),
        (usual(right - 1), Some(Slip::RatingBelowEnergy)),
        (usual(with_switch), Some(Slip::MaintenanceFigure)),
        (usual(right + 1), Some(Slip::MoreThanNeeded)),
    ];
    options.extend((Band::of(ordinary) == Band::UpTo40).then(|| (kit(right, false), Some(Slip::NoHood))));
    draws.shuffle(&mut options);
    let [ordinary, in_maintenance] = [ordinary, in_maintenance].map(|j_cm2| Display::default().rounded_up(j_cm2));
    Some(Drill {
        statement: format!(
            "A switchboard’s label gives {ordinary} at 24 in, and {in_maintenance} in maintenance mode. The maintenance \
             switch is off, and has to stay off for this test."
        ),
        asks: "Which is the lightest clothing that is enough?",
        answer: Answer::OneOf(options),
        reason: format!("With the switch off it is {ordinary}. The first rating to reach that is {}.", usual(right)),
        cases: cases.into(),
        curve: None,
    })
}

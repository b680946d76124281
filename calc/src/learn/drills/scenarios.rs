//! Which way of running a plant gives the most energy. It is never the greatest current, nor the longest time.

use super::{Answer, Drill, outcome_of, switchgear};
use crate::learn::draws::Draws;
use crate::learn::slips::Slip;
use crate::quantity::display::Display;
use crate::quantity::units::Unit;

/// The worst is at least this far ahead, so that current times time finds it too.
const CLEAR_LEAD: f64 = 1.2;

pub(super) fn draw(draws: &mut Draws) -> Option<Drill> {
    let mut ways = [
        ("Both transformers", draws.between(45, 65, 1), draws.between(50, 150, 10), Slip::GreatestCurrent),
        ("One transformer", draws.between(26, 36, 1), draws.between(150, 400, 10), Slip::NotCompared),
        ("One transformer, weak utility", draws.between(15, 24, 1), draws.between(250, 600, 10), Slip::NotCompared),
        ("Standby generator", draws.between(3, 8, 1), draws.between(700, 1500, 50), Slip::LongestTime),
    ];
    draws.shuffle(&mut ways);
    let cases = ways.map(|(_, ka, ms, _)| switchgear(ka, ms));
    let energies: Vec<f64> = cases.iter().map(|case| Some(outcome_of(case)?.energy_j_cm2)).collect::<Option<_>>()?;
    let worst = (0..ways.len()).max_by(|&a, &b| energies[a].total_cmp(&energies[b]))?;
    let product = |index: usize| ways[index].1 * ways[index].2;
    let is_behind = |other: usize| energies[other] * CLEAR_LEAD <= energies[worst] && product(other) < product(worst);
    if ways[worst].3 != Slip::NotCompared || !(0..ways.len()).filter(|&other| other != worst).all(is_behind) {
        return None;
    }
    let option =
        |(index, &(name, ka, ms, slip))| (format!("{name}: {ka} kA for {ms} ms"), (index != worst).then_some(slip));
    let result = |(way, &j_cm2): (&(&str, f64, f64, Slip), &f64)| {
        format!("{}: {}.", way.0, Display::default().with_unit(j_cm2, Unit::J_CM2))
    };
    Some(Drill {
        statement: "A 480 V switchboard can be fed in four ways. Each has its own bolted current and clearing time."
            .into(),
        asks: "Which one sets its label?",
        answer: Answer::OneOf(ways.iter().enumerate().map(option).collect()),
        reason: ways.iter().zip(&energies).map(result).collect::<Vec<_>>().join(" "),
        cases: cases.into(),
        curve: None,
    })
}

//! Another program's figures beside ours.

use crate::calc::display::Display;
use crate::calc::study::{FLAGGED_ABOVE, Opinion};
use crate::calc::units::Unit;

/// "ours −28%", where the difference is enough to be flagged.
pub fn difference(share: Option<f64>) -> Option<String> {
    let share = share.filter(|share| share.abs() > FLAGGED_ABOVE)?;
    Some(format!("ours {}{:.0}%", if share < 0.0 { "−" } else { "+" }, share.abs() * 100.0))
}

/// Their energy and their boundary, each with how ours differs. The units are left to `figure`.
pub fn beside(opinion: Option<Opinion>, figure: impl Fn(f64, Unit) -> String) -> [(String, Option<String>); 2] {
    let Some(own) = opinion else { return [(); 2].map(|()| ("–".into(), None)) };
    let bound = own.theirs.sign();
    let energy = own.theirs.energy_j_cm2.map(|j_cm2| format!("{bound}{}", figure(j_cm2, Unit::J_CM2)));
    [
        (energy, own.energy_difference()),
        (own.theirs.boundary_mm.map(|mm| figure(mm, Unit::MM)), own.boundary_difference()),
    ]
    .map(|(text, share)| (text.unwrap_or("–".into()), difference(share)))
}

pub fn their_figures(opinion: Option<Opinion>, display: Display) -> [String; 2] {
    beside(opinion, |value, unit| display.with_unit(value, unit))
        .map(|(figure, difference)| difference.map_or(figure.clone(), |words| format!("{figure} ({words})")))
}

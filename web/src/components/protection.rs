//! What to wear and how far to keep back, beside a result.

use arcstep_calc::Outcome;

use super::html::{element, facts};
use crate::calc::case::Inputs;
use crate::calc::digits::quantity;
use crate::calc::display::Display;
use crate::calc::ppe::{Band, Shock, rounded_up_cal_cm2};
use crate::calc::units::Unit;

pub fn protective_equipment(inputs: &Inputs, outcome: &Outcome, display: Display) -> String {
    let (band, shock) = (Band::of(outcome.energy_j_cm2), Shock::of(inputs));
    let rating = format!("{:.1} cal/cm²", rounded_up_cal_cm2(outcome.energy_j_cm2));
    let mut clothing = vec![("Least arc rating", rating.as_str()), ("Energy band", band.label())];
    clothing.extend(band.clothing());
    let shock_facts = [
        ("Limited approach", display.approach(shock.limited)),
        ("To a movable conductor", display.approach(shock.limited_movable)),
        ("Restricted approach", display.approach(shock.restricted)),
        ("Glove class", shock.glove_class.unwrap_or("None is rated for this").to_owned()),
    ];
    let voltage = format!("Shock, at {} {}", quantity(shock.voltage_kv, Unit::KV), if shock.dc { "DC" } else { "AC" });
    [facts(&clothing), element("h3", "", &voltage), facts(&shock_facts), element("p", "quiet", shock.source)].concat()
}

//! What to wear and how far to keep back, beside a result.

use super::html::{element, facts};
use crate::calc::display::Display;
use crate::calc::ppe::{Advice, Band, Voltage, rounded_up_cal_cm2};

pub fn protective_equipment(advice: &Advice, display: Display) -> String {
    let (band, shock) = (Band::of(advice.energy_j_cm2), &advice.shock);
    let rating = format!("{:.1} cal/cm²", rounded_up_cal_cm2(advice.energy_j_cm2));
    let mut clothing = vec![("Least arc rating", rating.as_str()), ("Energy band", band.label())];
    clothing.extend(band.clothing());
    let shock_facts = [
        ("Limited approach", display.approach(shock.limited)),
        ("To a movable conductor", display.approach(shock.limited_movable)),
        ("Restricted approach", display.approach(shock.restricted)),
        ("Glove class", shock.glove_class.unwrap_or("None is rated for this").to_owned()),
    ];
    [
        facts(&clothing),
        advice.cautions.iter().map(|caution| element("p", "notice hazard", caution)).collect(),
        element("h3", "", &format!("Shock, at {}", Voltage::in_words(&shock.voltages))),
        facts(&shock_facts),
        element("p", "quiet", &shock.sources.join(" ")),
    ]
    .concat()
}

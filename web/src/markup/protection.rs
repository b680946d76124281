//! What to wear and how far to keep back, beside a result.

use maud::{Markup, html};

use super::{Severity, facts, notice, text};
use crate::calc::display::Display;
use crate::calc::ppe::{Advice, Band, Voltage, rounded_up_cal_cm2};

pub fn minimum_rating(energy_j_cm2: f64) -> String {
    format!("{:.1} cal/cm²", rounded_up_cal_cm2(energy_j_cm2))
}

pub fn protective_equipment(advice: &Advice, display: Display) -> Markup {
    let (band, shock, rating) = (Band::of(advice.energy_j_cm2), &advice.shock, minimum_rating(advice.energy_j_cm2));
    let approaches = [
        ("Limited approach", shock.limited.in_words(display)),
        ("To a movable conductor", shock.limited_movable.in_words(display)),
        ("Restricted approach", shock.restricted.in_words(display)),
        ("Glove class", shock.glove_class.unwrap_or("None is rated for this").to_owned()),
    ];
    html! {
        (facts(&[("Minimum arc rating", rating.as_str()), ("Energy band", band.label())]))
        ul.wear { @for (_, words) in band.garments() { li { (words) } } }
        p.quiet { (text(band.remark())) }
        @for caution in &advice.cautions { (notice(Severity::Caution, caution)) }
        h3 { "Shock, at " (text(&Voltage::in_words(&shock.voltages))) }
        (facts(&approaches))
        p.quiet { (text(&shock.sources.join(" "))) }
    }
}

//! A label by the category method. It never has an energy (NFPA 70E, 130.5(H)).

use super::Label;
use crate::ppe::category::Typed;
use crate::quantity::display::Display;
use crate::study::Settings;

impl Label {
    /// # Errors
    /// If the equipment has no name, or the method does not apply to it.
    pub(super) fn of_category(name: &str, typed: &Typed, settings: &Settings, date: &str) -> Result<Self, String> {
        let task = typed.read().map_err(|errors| errors.join(" "))?;
        let row = task.row().ok_or("The category method does not apply, so there is no label.")?;
        if name.trim().is_empty() {
            return Err("Equipment name: a label needs one.".into());
        }
        let own = [
            settings
                .fact("nearest", settings.in_each_unit(|display| display.working_distance(row.nearest_mm(display.us)))),
            settings.fact("rating", Display::default().rounded_up(row.rating_j_cm2()).replace(".0", "")),
        ];
        Ok(Self {
            name: name.to_owned(),
            signal_word: settings.phrase("warning"),
            hazard: settings.phrase("hazard"),
            energy: settings.fact("category", row.category.to_string()),
            boundary: settings.fact("boundary", settings.reach(|us| row.boundary_mm(us))),
            exceptions: vec![format!("{}: {}, {}", settings.phrase("limits"), row.greatest_current(), row.longest())],
            facts: own.into_iter().chain(settings.shock_facts(&task.shock())).collect(),
            footer: settings.footer(&[("method", Some(row.table().into())), ("date", Some(date.into()))]),
            ..Self::default()
        })
    }
}

//! A study's results in brief, for the Study page and the report.

use std::sync::Arc;

use super::Assessed;
use crate::calc::display::Display;
use crate::calc::ppe::Band;
use crate::calc::study::{Assessment, Location, Worst};
use crate::calc::trace::DataTable;
use crate::components::html::{self, element};
use crate::components::location::{figures, governing};

pub fn location_result(location: &Location, assessment: &Assessment, display: Display) -> String {
    let errors: Vec<String> = assessment.errors.iter().map(|error| error.message.clone()).collect();
    html::messages("errors", &errors, usize::MAX)
        + &governing(location, assessment, display)
        + &html::warnings(&assessment.warnings)
}

/// The indices of the locations that have a result, the greatest energy first.
pub fn ranking(assessed: &Assessed) -> Vec<(usize, Worst)> {
    let mut ranked: Vec<_> =
        assessed.iter().enumerate().filter_map(|(index, entry)| Some((index, entry.1.worst?))).collect();
    ranked.sort_by(|a, b| b.1.energy_j_cm2.total_cmp(&a.1.energy_j_cm2));
    ranked
}

/// Each list shows at most `most` locations.
pub fn summary(assessed: &Assessed, display: Display, most: usize) -> String {
    let ranked = ranking(assessed);
    let count = |band| ranked.iter().filter(|entry| Band::of(entry.1.energy_j_cm2) == band).count();
    let mut counts: Vec<_> = Band::ALL.into_iter().map(|band| (band.label(), count(band).to_string())).collect();
    counts.push(("No result", (assessed.len() - ranked.len()).to_string()));
    let mut html = format!("<div class=\"counts\">{}</div>", html::facts(&counts));

    let row = |&(index, worst): &(usize, Worst)| {
        let (location, assessment) = &assessed[index];
        let [energy, by_energy, boundary, by_boundary] = figures(location, assessment, worst, display);
        let same = worst.energy_scenario == worst.boundary_scenario;
        let scenario = if same { by_energy } else { format!("{by_energy}; for the boundary, {by_boundary}") };
        vec![location.name.clone(), energy, boundary, scenario]
    };
    let part = if ranked.len() > most { format!(": the first {most} of {}", ranked.len()) } else { String::new() };
    html += &element("h3", "", &format!("Ranked by energy{part}"));
    html += &html::table(&DataTable::new(
        &["Location", "Energy", "Boundary", "In scenario"],
        ranked.iter().take(most).map(row).collect(),
    ));

    type First = fn(&Assessment) -> Option<(&str, usize)>;
    let lists: [(&str, &str, First); 2] = [
        ("With errors", "errors", |one| Some((&one.errors.first()?.message, one.errors.len()))),
        ("With warnings", "", |one| Some((&one.warnings.first()?.message, one.warnings.len()))),
    ];
    for (name, class, first) in lists {
        let item = |(location, assessment): &(Arc<Location>, Arc<Assessment>)| {
            let (message, count) = first(assessment)?;
            let more = if count > 1 { format!(" (And {} more.)", count - 1) } else { String::new() };
            Some(format!("{}. {message}{more}", location.name))
        };
        let affected: Vec<String> = assessed.iter().filter_map(item).collect();
        if !affected.is_empty() {
            html += &(element("h3", "", name) + &html::messages(class, &affected, most));
        }
    }
    html
}

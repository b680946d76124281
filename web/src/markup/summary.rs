//! A study's results in brief.

use maud::{Markup, html};

use super::location::Governing;
use super::{Severity, facts, messages, table};
use crate::calc::display::Display;
use crate::calc::ppe::Band;
use crate::calc::study::{Assessed, Worst};
use crate::calc::trace::DataTable;

/// The locations that have a result, the greatest energy first.
pub fn ranking(all: &[Assessed]) -> Vec<(&Assessed, Worst)> {
    let mut ranked: Vec<_> = all.iter().filter_map(|one| Some((one, one.assessment.worst?))).collect();
    ranked.sort_by(|(_, a), (_, b)| b.energy_j_cm2.total_cmp(&a.energy_j_cm2));
    ranked
}

pub fn ranked_table(ranked: &[(&Assessed, Worst)], display: Display) -> Markup {
    let rows = ranked.iter().map(|&(one, worst)| ranked_row(one, worst, display)).collect();
    table(&DataTable::new(&["Location", "Energy", "Boundary", "In scenario"], rows))
}

fn ranked_row(one: &Assessed, worst: Worst, display: Display) -> Vec<String> {
    let own = Governing::new(&one.location, &one.assessment, worst, display);
    let scenario = match worst.energy_scenario == worst.boundary_scenario {
        true => own.energy_scenario,
        false => format!("{}; for the boundary, {}", own.energy_scenario, own.boundary_scenario),
    };
    vec![one.location.name.clone(), own.energy, own.boundary, scenario]
}

/// The locations that have errors, or warnings, each with the first of them.
fn affected(all: &[Assessed], title: &str, severity: Severity, most: usize) -> Markup {
    let item = |Assessed { location, assessment }: &Assessed| {
        let (first, count) = match severity {
            Severity::Error => (&assessment.errors.first()?.message, assessment.errors.len()),
            _ => (&assessment.warnings.first()?.message, assessment.warnings.len()),
        };
        let more = if count > 1 { format!(" (And {} more.)", count - 1) } else { String::new() };
        Some(format!("{}. {first}{more}", location.name))
    };
    let items: Vec<String> = all.iter().filter_map(item).collect();
    html! { @if !items.is_empty() { h3 { (title) } (messages(severity, &items, most)) } }
}

/// How many locations are in each band.
pub fn counts(all: &[Assessed]) -> Markup {
    let count =
        |band| all.iter().filter(|one| one.assessment.worst.map(|own| Band::of(own.energy_j_cm2)) == band).count();
    let bands = Band::ALL.into_iter().map(|band| (band.label(), Some(band))).chain([("No result", None)]);
    html! { .counts { (facts(&bands.map(|(label, band)| (label, count(band).to_string())).collect::<Vec<_>>())) } }
}

/// Each list shows at most `most` locations.
pub fn summary(all: &[Assessed], display: Display, most: usize) -> Markup {
    let ranked = ranking(all);
    html! {
        (counts(all))
        h3 { "Ranked by energy" @if ranked.len() > most { ": the first " (most) " of " (ranked.len()) } }
        (ranked_table(&ranked[..ranked.len().min(most)], display))
        (affected(all, "With errors", Severity::Error, most))
        (affected(all, "With warnings", Severity::Caution, most))
    }
}

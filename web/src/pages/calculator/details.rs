//! The result in full, as the calculator and the report show it.

use arcstep_calc::{Figures, Outcome};

use crate::calc::annex::Verdict;
use crate::calc::case::{Choice, unconfirmed};
use crate::calc::display::Display;
use crate::calc::search::Trial;
use crate::calc::trace::DataTable;
use crate::calc::units::Unit;
use crate::components::html::{self, element, escape};

fn named_currents(outcome: &Outcome) -> Vec<(&'static str, &Figures)> {
    let tolerances = ["Lowest + tolerance", "Calculated + tolerance", "Highest + tolerance"]
        .into_iter()
        .zip(outcome.extras().tolerances.iter().flatten());
    std::iter::once(("Full", &outcome.full))
        .chain(outcome.reduced.iter().map(|reduced| ("Reduced", reduced)))
        .chain(tolerances)
        .collect()
}

/// One row for each arcing current, with the one that governs marked.
pub fn cases_table(outcome: &Outcome, display: Display) -> String {
    let currents = named_currents(outcome);
    let row = |&(name, figures): &(&str, &Figures)| {
        let by_energy = std::ptr::eq(figures, outcome.governing());
        let sets_boundary =
            figures.boundary_mm == outcome.boundary_mm && outcome.governing().boundary_mm != outcome.boundary_mm;
        let tag = match (currents.len() > 1, by_energy, sets_boundary) {
            (true, true, _) => " <mark>governs</mark>",
            (true, _, true) => " <mark>sets boundary</mark>",
            _ => "",
        };
        let cells = [
            display.with_unit(figures.arcing_current_ka, Unit::KA),
            display.with_unit(figures.duration_ms, Unit::MS),
            display.with_unit(figures.energy_j_cm2, Unit::J_CM2),
            display.boundary(figures.boundary_mm),
        ];
        let cell = |text: &String| {
            let (figure, unit) = text.split_once('\u{a0}').unwrap_or((text, ""));
            format!("<td translate=\"no\">{} <span>{}</span></td>", escape(figure), escape(unit))
        };
        let cells: String = cells.iter().map(cell).collect();
        format!(
            "<tr class=\"{}\"><th scope=\"row\">{name}{tag}</th>{cells}</tr>",
            if by_energy { "governs" } else { "" }
        )
    };
    let rows: String = currents.iter().map(row).collect();
    html::table_of_rows("cases", &["Current", "Arcing", "Duration", "Energy", "Boundary"], &rows)
}

fn place(trial: &Trial) -> String {
    let configuration = trial.electrodes.map(|electrodes| format!(", {}", electrodes.key())).unwrap_or_default();
    format!("{} bolted{configuration}", Display::default().with_unit(trial.bolted_current_ka, Unit::KA))
}

/// Where a search found the greatest energy.
pub fn worst_place(outcome: &Outcome) -> Option<String> {
    outcome.extras().search.as_ref().map(|worst| place(&worst.energy_at))
}

/// The warnings, less that of an example's values, for a page that gives those a notice of their own.
pub fn warnings(outcome: &Outcome) -> String {
    html::warnings(&outcome.warnings.iter().filter(|one| one.code != unconfirmed::WARNING).cloned().collect::<Vec<_>>())
}

pub fn details(outcome: &Outcome, display: Display) -> String {
    let energy = |j_cm2| display.with_unit(j_cm2, Unit::J_CM2);
    let current = |ka| display.with_unit(ka, Unit::KA);
    let mut html = cases_table(outcome, display);
    let cleared = named_currents(outcome)
        .into_iter()
        .filter_map(|(name, figures)| Some((format!("{name} current ends by"), figures.cleared_by.clone()?)));
    let mut facts: Vec<(String, String)> = cleared.collect();
    let extras = outcome.extras();
    if let Some(levels) = extras.supply {
        facts.push((
            "Bolted current from the helper".into(),
            format!("{} to {}", current(levels.least_ka), current(levels.greatest_ka)),
        ));
    }
    if let Some(worst) = &extras.search {
        facts.push((
            "Greatest energy".into(),
            format!("{} at {}", energy(worst.energy_at.energy_j_cm2), place(&worst.energy_at)),
        ));
        facts.push((
            "Greatest boundary".into(),
            format!("{} at {}", display.boundary(outcome.boundary_mm), place(&worst.boundary_at)),
        ));
        facts.push((
            "As entered".into(),
            format!("{} at {}", energy(worst.entered.energy_j_cm2), place(&worst.entered)),
        ));
    }
    for annex in &extras.annexes {
        facts.push((
            format!("{}, beside Clause 4", annex.name),
            match &annex.verdict {
                Verdict::Outside { reason } => format!("Does not apply. {reason}"),
                Verdict::Applies { energy_j_cm2, boundary_mm, boundary_derived } => {
                    let derived = if *boundary_derived { " (derived)" } else { "" };
                    format!("{}, boundary {}{derived}", energy(*energy_j_cm2), display.boundary(Some(*boundary_mm)))
                }
            },
        ));
    }
    html += &html::facts(&facts);

    let cliffs = extras
        .search
        .iter()
        .flat_map(|worst| &worst.cliffs)
        .filter(|cliff| cliff.below.energy_j_cm2 > cliff.above.energy_j_cm2 * 1.001);
    let rows: Vec<_> = cliffs
        .map(|cliff| vec![place(&cliff.below), energy(cliff.below.energy_j_cm2), energy(cliff.above.energy_j_cm2)])
        .collect();
    if !rows.is_empty() {
        html += &html::table(&DataTable::new(&["Cliff at", "Just below", "Just above"], rows));
    }
    if let Some([full, reduced]) = &extras.stages {
        let (name, stages) = if *outcome.governing() == outcome.full { ("full", full) } else { ("reduced", reduced) };
        let row = |stage: &crate::calc::protection::Stage| {
            vec![
                display.with_unit(stage.to_ms, Unit::MS),
                current(stage.arcing_current_ka),
                energy(stage.accumulated_j_cm2),
                stage.ends_with.clone(),
            ]
        };
        html += &element("h3", "", &format!("Stages at the {name} current"));
        html += &html::table(&DataTable::new(
            &["Until", "Arcing", "Energy so far", "Then"],
            stages.iter().map(row).collect(),
        ));
    }
    html
}

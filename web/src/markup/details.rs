//! The result in full, as the calculator and the report show it.

use arcstep_calc::{Figures, Outcome};
use maud::{Markup, html};

use super::{facts, headed_table, table};
use crate::calc::annex::Verdict;
use crate::calc::case::{Choice, unconfirmed};
use crate::calc::display::Display;
use crate::calc::distances::AtDistance;
use crate::calc::protection::{Current, Stage};
use crate::calc::search::Trial;
use crate::calc::trace::DataTable;
use crate::calc::units::Unit;

fn named_currents(outcome: &Outcome) -> Vec<(&'static str, &Figures)> {
    let mut named = vec![("Full", &outcome.full)];
    named.extend(outcome.reduced.iter().map(|reduced| ("Reduced", reduced)));
    if let Some(tolerances) = &outcome.extras().tolerances {
        named.extend([
            ("Lowest + tolerance", &tolerances.lowest),
            ("Calculated + tolerance", &tolerances.calculated),
            ("Highest + tolerance", &tolerances.highest),
        ]);
    }
    named
}

/// One row for each arcing current, with the one that governs marked.
pub fn cases_table(outcome: &Outcome, display: Display) -> Markup {
    let (currents, governing) = (named_currents(outcome), outcome.governing());
    let cell = |words: String| {
        let (figure, unit) = words.split_once('\u{a0}').unwrap_or((&words, ""));
        html! { td translate="no" { (figure) " " span { (unit) } } }
    };
    let rows = html! {
        @for &(name, figures) in &currents {
            @let governs = std::ptr::eq(figures, governing);
            @let sets_boundary = figures.boundary_mm == outcome.boundary_mm && governing.boundary_mm != outcome.boundary_mm;
            tr.governs[governs] {
                th scope="row" {
                    (name) " "
                    @if currents.len() > 1 && governs { mark { "governs" } } @else if sets_boundary { mark { "sets boundary" } }
                }
                (cell(display.with_unit(figures.arcing_current_ka, Unit::KA)))
                (cell(display.with_unit(figures.duration_ms, Unit::MS)))
                (cell(display.with_unit(figures.energy_j_cm2, Unit::J_CM2)))
                (cell(display.boundary(figures.boundary_mm)))
            }
        }
    };
    headed_table("cases", &["Current", "Arcing", "Duration", "Energy", "Boundary"], rows)
}

fn place(trial: &Trial) -> String {
    let configuration = trial.electrodes.map(|electrodes| format!(", {}", electrodes.key())).unwrap_or_default();
    format!("{} bolted{configuration}", Display::default().with_unit(trial.bolted_current_ka, Unit::KA))
}

/// Where a search found the greatest energy.
pub fn worst_place(outcome: &Outcome) -> Option<String> {
    outcome.extras().search.as_ref().map(|worst| place(&worst.energy_at))
}

/// The details after the warnings, less that of an example's values, for a page that gives those a notice of their own.
pub fn warned_details(outcome: &Outcome, display: Display) -> Markup {
    let warnings = outcome.warnings.iter().filter(|one| one.code != unconfirmed::WARNING);
    html! { (super::warnings(warnings)) (details(outcome, display)) }
}

pub fn details(outcome: &Outcome, display: Display) -> Markup {
    html! {
        (cases_table(outcome, display))
        (facts(&findings(outcome, display)))
        (cliffs(outcome, display))
        (stages(outcome, display).unwrap_or_default())
    }
}

/// What ends each arc, and what the helper, the search and the annexes found.
fn findings(outcome: &Outcome, display: Display) -> Vec<(String, String)> {
    let (extras, energy) = (outcome.extras(), |j_cm2| display.with_unit(j_cm2, Unit::J_CM2));
    let cleared =
        |(name, figures): (_, &Figures)| Some((format!("{name} current cleared by"), figures.cleared_by.clone()?));
    let mut found: Vec<_> = named_currents(outcome).into_iter().filter_map(cleared).collect();
    if let Some(levels) = extras.supply {
        let [least, greatest] = [levels.least_ka, levels.greatest_ka].map(|ka| display.with_unit(ka, Unit::KA));
        found.push(("Bolted current from the helper".into(), format!("{least} to {greatest}")));
    }
    if let Some(worst) = &extras.search {
        for (name, figure, trial) in [
            ("Greatest energy", energy(worst.energy_at.energy_j_cm2), &worst.energy_at),
            ("Greatest boundary", display.boundary(outcome.boundary_mm), &worst.boundary_at),
            ("As entered", energy(worst.entered.energy_j_cm2), &worst.entered),
        ] {
            found.push((name.into(), format!("{figure} at {}", place(trial))));
        }
    }
    found.extend(at_other_distances(outcome, display));
    for annex in &extras.annexes {
        let verdict = match &annex.verdict {
            Verdict::Outside { reason } => format!("Does not apply. {reason}"),
            Verdict::Applies { energy_j_cm2, boundary_mm, boundary_derived } => {
                let derived = if *boundary_derived { " (derived)" } else { "" };
                format!("{}, boundary {}{derived}", energy(*energy_j_cm2), display.boundary(Some(*boundary_mm)))
            }
        };
        found.push((format!("{}, beside Clause 4", annex.name), verdict));
    }
    found
}

/// The energy at each further working distance, and the second boundary.
pub fn at_other_distances(outcome: &Outcome, display: Display) -> Vec<(String, String)> {
    let (extras, energy) = (outcome.extras(), |j_cm2| display.with_unit(j_cm2, Unit::J_CM2));
    let at = |own: &AtDistance| {
        (format!("Energy at {}", display.with_unit(own.working_distance_mm, Unit::MM)), energy(own.energy_j_cm2))
    };
    let boundary = extras.second_boundary.map(|own| {
        let (before, after) =
            (if own.at_most { "within " } else { "" }, if own.extrapolated { " (extrapolated)" } else { "" });
        (
            format!("Boundary at {}", energy(own.energy_j_cm2)),
            format!("{before}{}{after}", display.boundary(own.boundary_mm)),
        )
    });
    extras.distances.iter().map(at).chain(boundary).collect()
}

fn cliffs(outcome: &Outcome, display: Display) -> Markup {
    let energy = |trial: &Trial| display.with_unit(trial.energy_j_cm2, Unit::J_CM2);
    let rows: Vec<_> = (outcome.extras().search.iter().flat_map(|worst| &worst.cliffs))
        .filter(|cliff| cliff.below.energy_j_cm2 > cliff.above.energy_j_cm2 * 1.001)
        .map(|cliff| vec![place(&cliff.below), energy(&cliff.below), energy(&cliff.above)])
        .collect();
    html! { @if !rows.is_empty() { (table(&DataTable::new(&["Cliff at", "Just below", "Just above"], rows))) } }
}

pub fn current_name(current: Current) -> &'static str {
    match current {
        Current::Full => "full",
        Current::Reduced => "reduced",
    }
}

fn stages(outcome: &Outcome, display: Display) -> Option<Markup> {
    let current = outcome.governing_current();
    let row = |stage: &Stage| {
        vec![
            display.with_unit(stage.to_ms, Unit::MS),
            display.with_unit(stage.arcing_current_ka, Unit::KA),
            display.with_unit(stage.accumulated_j_cm2, Unit::J_CM2),
            stage.ends_with.clone(),
        ]
    };
    let rows = outcome.extras().stages.as_ref()?.at(current).iter().map(row).collect();
    Some(html! {
        h3 { "Stages at the " (current_name(current)) " current" }
        (table(&DataTable::new(&["Until", "Arcing", "Energy so far", "Then"], rows)))
    })
}

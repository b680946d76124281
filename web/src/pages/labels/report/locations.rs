//! The report's tables and pages of locations.

use arcstep_calc::{Outcome, Refusal};
use maud::{Markup, html};

use super::sections::Subject;
use crate::calc::case::{Input, Inputs};
use crate::calc::display::Display;
use crate::calc::label::withheld;
use crate::calc::protection::Duration;
use crate::calc::study::{Assessed, Assessment, Scenario, Worst};
use crate::calc::trace::DataTable;
use crate::calc::units::Unit;
use crate::charts::catalogue;
use crate::editor::Calculation;
use crate::markup::details::{at_other_distances, details};
use crate::markup::protection::{minimum_rating, protective_equipment};
use crate::markup::summary::ranking;
use crate::markup::{Severity, facts, faults_in_words, location, messages, steps, table, text, warnings};
use crate::pages::one_line::report::{MOST_CHARTS, WIDE_CHART_PX, chart_scope};

const CHARTED_LOCATIONS: usize = 3;
/// Two charts to a line on A4 or Letter.
const CHART_PX: f64 = 400.0;

pub fn charts(now: &Calculation, display: Display) -> Markup {
    let Some((inputs, outcome)) = now.answered() else { return Markup::default() };
    let applying = catalogue::ALL.into_iter().filter(|entry| (entry.applies)(&inputs, outcome));
    html! {
        .pair {
            @for chart in applying.filter_map(|entry| (entry.build)(&inputs, outcome, display)) {
                .chart { (chart.markup(CHART_PX)) }
            }
        }
    }
}

pub fn all_steps(now: &Calculation) -> Markup {
    now.working().map(|working| steps::all_steps(working, &steps::PLAIN)).unwrap_or_default()
}

pub fn inputs(scenario: &Scenario, display: Display) -> Markup {
    let mut given = display.inputs(&scenario.case);
    given.extend((!scenario.device.is_empty()).then(|| ("Protective device".into(), scenario.device.clone())));
    facts(&given)
}

/// A bus's stages give its currents.
fn equipment(scenario: &Scenario, display: Display) -> Markup {
    let mut given = display.inputs(&scenario.case);
    given.retain(|(label, _)| label != Input::BoltedCurrent.field().label);
    facts(&given)
}

/// It has a figure, but from values that are not confirmed, or by a method that is for history.
pub fn is_provisional(assessment: &Assessment) -> bool {
    assessment.worst.is_some() && withheld(assessment).is_some()
}

fn rating(assessment: &Assessment, worst: Worst) -> String {
    if is_provisional(assessment) { "None: provisional".into() } else { minimum_rating(worst.energy_j_cm2) }
}

fn title(scenario: &Scenario) -> String {
    format!("{}{}", scenario.title(), if scenario.maintenance { " (maintenance mode)" } else { "" })
}

/// A row for each scenario of the locations that are entered singly.
fn by_scenario(subject: &Subject, headings: &[&str], cells: impl Fn(&Scenario, &Outcome) -> Vec<String>) -> Markup {
    let mut rows = Vec::new();
    for Assessed { location, assessment } in subject.all.iter().filter(|one| !one.location.is_bus) {
        for (scenario, result) in location.scenarios.iter().zip(&assessment.scenarios) {
            let figures = match result {
                Ok(outcome) if outcome.is_calculated() => cells(scenario, outcome),
                Ok(_) => vec!["Imported result".into()],
                Err(_) => vec!["No result".into()],
            };
            rows.push([vec![location.name.clone(), title(scenario)], figures].concat());
        }
    }
    html! { @if !rows.is_empty() {
        @if subject.plant.is_some() { h3 { "Locations that are not on the one-line" } }
        (table(&DataTable::new(&[&["Location", "Scenario"], headings].concat(), rows)))
    } }
}

pub fn currents(subject: &Subject) -> Markup {
    let figure = |ka| subject.display.figure(ka, Unit::KA);
    by_scenario(subject, &["Voltage (kV)", "Bolted (kA)", "Arcing (kA)", "Reduced (kA)"], |scenario, outcome| {
        let inputs = Inputs::read(&scenario.case);
        let searched = outcome.extras().search.as_ref().filter(|own| own.least_ka < own.greatest_ka);
        let range = searched.map(|own| format!("{} to {}", figure(own.least_ka), figure(own.greatest_ka)));
        let reduced = outcome.reduced.as_ref().map(|own| figure(own.arcing_current_ka));
        let kv = inputs.equipment.voltage_kv.map(crate::calc::digits::plain);
        [kv, range.or(inputs.bolted_current_ka.map(figure)), Some(figure(outcome.full.arcing_current_ka)), reduced]
            .map(|cell| cell.unwrap_or("–".into()))
            .into()
    })
}

pub fn devices(subject: &Subject) -> Markup {
    by_scenario(subject, &["Device and settings, or time"], |scenario, _| {
        let listed = subject.display.inputs_of(&scenario.case, |input| input == Some(Input::Duration)).into_iter();
        let named = (!scenario.device.is_empty()).then(|| scenario.device.clone());
        vec![
            named
                .into_iter()
                .chain(listed.map(|(label, words)| format!("{label}: {words}")))
                .collect::<Vec<_>>()
                .join(". "),
        ]
    })
}

pub fn results(Subject { all, display, .. }: &Subject) -> Markup {
    let row = |Assessed { location, assessment }: &Assessed| {
        let whole = || {
            let (worst, shock) = (assessment.worst?, assessment.advice(location)?.shock);
            let (outcome, inputs) = (
                assessment.outcome(worst.energy_scenario)?,
                Inputs::read(&location.scenarios[worst.energy_scenario].case),
            );
            let distance_mm = inputs.equipment.working_distance_mm.filter(|_| !outcome.upper_bound);
            Some(vec![
                display.energy(outcome),
                distance_mm.map_or("–".into(), |mm| display.working_distance(mm)),
                display.boundary(worst.boundary_mm),
                rating(assessment, worst),
                assessment.maintenance.map_or("–".into(), |own| display.with_unit(own.energy_j_cm2, Unit::J_CM2)),
                shock.glove_class.unwrap_or("–").into(),
            ])
        };
        [vec![location.name.clone()], whole().unwrap_or(vec!["No result".into()])].concat()
    };
    let headings = [
        "Location",
        "Incident energy",
        "Working distance",
        "Arc-flash boundary",
        "Minimum arc rating",
        "In maintenance mode",
        "Glove class",
    ];
    let named = |one: &Assessed, words: &str| format!("{}. {words}", one.location.name);
    let errors: Vec<String> = all
        .iter()
        .flat_map(|one| faults_in_words(&one.assessment.errors).into_iter().map(move |own| named(one, &own)))
        .collect();
    let cautions: Vec<String> =
        all.iter().flat_map(|one| one.assessment.warnings.iter().map(move |own| named(one, &own.message))).collect();
    html! {
        (table(&DataTable::new(&headings, all.iter().map(row).collect())))
        @if all.iter().any(|one| one.assessment.line_side_in_maintenance.is_some()) {
            p.quiet { "A maintenance mode does nothing for the line side of its own device." }
        }
        @if !errors.is_empty() { h3 { "Locations with no result" } (messages(Severity::Error, &errors, usize::MAX)) }
        @if !cautions.is_empty() { h3 { "Warnings" } (messages(Severity::Caution, &cautions, usize::MAX)) }
    }
}

pub fn coordination(subject: &Subject) -> Markup {
    let governing = ranking(subject.all).into_iter().filter(|(one, _)| !one.location.is_bus);
    let timed: Vec<_> = (governing
        .map(|(one, worst)| (&one.location.name, &one.location.scenarios[worst.energy_scenario])))
    .filter(|(_, own)| Inputs::read(&own.case).duration.as_ref().is_some_and(Duration::follows_current))
    .collect();
    let chart = |scenario: &Scenario| {
        let now = Calculation::of(&scenario.case);
        let (inputs, outcome) = now.answered()?;
        Some((catalogue::TIME_CURRENT.build)(&inputs, outcome, subject.display)?.markup(WIDE_CHART_PX))
    };
    html! {
        (chart_scope(timed.len(), "locations"))
        @for (name, scenario) in timed.into_iter().take(MOST_CHARTS) {
            section { h3 { (text(&format!("{name}: {}", title(scenario)))) } figure.chart.report-chart { (chart(scenario).unwrap_or_default()) } }
        }
    }
}

fn scenario_row(scenario: &Scenario, result: &Result<Outcome, Refusal>, display: Display) -> Vec<String> {
    let Ok(outcome) = result else { return vec![title(scenario), "No result".into()] };
    let governing = outcome.governing();
    let calculated = |value, unit| if outcome.is_calculated() { display.with_unit(value, unit) } else { "–".into() };
    vec![
        title(scenario),
        calculated(governing.arcing_current_ka, Unit::KA),
        calculated(governing.duration_ms, Unit::MS),
        display.energy(outcome),
        display.boundary(outcome.boundary_mm),
        governing.cleared_by.clone().unwrap_or(if outcome.is_calculated() { "Given time" } else { "Imported" }.into()),
    ]
}

fn location_section(Assessed { location, assessment }: &Assessed, with_steps: bool, display: Display) -> Markup {
    let results = location.scenarios.iter().zip(&assessment.scenarios);
    let rows = results.map(|(scenario, result)| scenario_row(scenario, result, display)).collect();
    html! {
        h3.location { (text(&location.name)) }
        p.lines { (text(&location.notes)) }
        (messages(Severity::Error, &faults_in_words(&assessment.errors), usize::MAX))
        (location::governing(location, assessment, display))
        (warnings(&assessment.warnings))
        @if let Some(worst) = assessment.worst { p { "Minimum arc rating: " (text(&rating(assessment, worst))) "." } }
        (table(&DataTable::new(&["Scenario", "Arcing current", "Duration", "Energy", "Boundary", "Cleared by"], rows)))
        // A bus's scenarios differ only in their stages, and the plant's own tables give what those come from.
        @let governing = assessment.worst.map_or(0, |worst| worst.energy_scenario);
        @for (index, scenario) in location.scenarios.iter().enumerate().filter(|(index, _)| !location.is_bus || *index == governing) {
            h4 { "Inputs: " (text(&title(scenario))) }
            @if location.is_bus { (equipment(scenario, display)) } @else { (inputs(scenario, display)) }
            @if let Some(outcome) = assessment.outcome(index) { (facts(&at_other_distances(outcome, display))) }
            @if with_steps { (all_steps(&Calculation::of(&scenario.case))) }
        }
    }
}

pub fn worst_cases(&Subject { all, display, .. }: &Subject) -> Markup {
    html! { @for (Assessed { location, assessment }, worst) in ranking(all).into_iter().take(CHARTED_LOCATIONS) {
        @let scenario = &location.scenarios[worst.energy_scenario];
        section {
            h3.location { (text(&format!("{}: {}", location.name, scenario.title()))) }
            @if let Some(outcome) = assessment.outcome(worst.energy_scenario) {
                (warnings(&outcome.warnings))
                @if outcome.is_calculated() { (details(outcome, display)) }
            }
            @if let Some(advice) = assessment.advice(location).filter(|_| !is_provisional(assessment)) { (protective_equipment(&advice, display)) }
        }
        (charts(&Calculation::of(&scenario.case), display))
    } }
}

pub fn every_location(Subject { all, with_steps, display, .. }: &Subject) -> Markup {
    html! { @for (index, one) in all.iter().enumerate() {
        // Without steps, a location is short enough to be kept on one page.
        @if with_steps.contains(&index) { (location_section(one, true, *display)) }
        @else { section { (location_section(one, false, *display)) } }
    } }
}

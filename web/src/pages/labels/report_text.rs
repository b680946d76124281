//! What the report and the calculation sheet say.

use std::ops::Range;

use arcstep_calc::{Outcome, Refusal};
use maud::{Markup, html};

use crate::calc::case::draft;
use crate::calc::case::editing::method_of;
use crate::calc::display::Display;
use crate::calc::methods::{METHODS, Method};
use crate::calc::ppe::Advice;
use crate::calc::study::{Assessed, Scenario, Study, Worst};
use crate::calc::trace::DataTable;
use crate::calc::units::Unit;
use crate::charts::catalogue;
use crate::editor::Calculation;
use crate::host;
use crate::markup::details::{at_other_distances, details};
use crate::markup::protection::{minimum_rating, protective_equipment};
use crate::markup::summary::{ranking, summary};
use crate::markup::{Severity, facts, location, notice, signatures, steps, table, text, warnings};
use crate::pages::one_line::plant_report;
use crate::pages::study::Calculated;

const CHARTED_LOCATIONS: usize = 3;
/// Two charts to a line on A4 or Letter.
const CHART_PX: f64 = 400.0;
const SIGNERS: [&str; 2] = ["Prepared by", "Checked by"];

fn heading(study: &Study, title: &str) -> Markup {
    let scenarios = || study.locations.iter().flat_map(|location| &location.scenarios);
    let buses = || study.plant().into_iter().flat_map(|plant| draft::items(&plant.document()["buses"]));
    let of_plant = |method: &Method| buses().any(|bus| method_of(&bus["location"]) == Some(method));
    let in_use =
        |method: &&&Method| of_plant(method) || scenarios().any(|scenario| method_of(&scenario.case) == Some(method));
    let methods: Vec<&str> = METHODS.iter().filter(in_use).map(|method| method.name).collect();
    let given = |text: &str| if text.trim().is_empty() { "Not given".to_owned() } else { text.to_owned() };
    let particulars = [
        ("Site", given(&study.site)),
        ("Author", given(&study.author)),
        ("Assessment date", given(&study.assessment_date)),
        ("Report made", host::today()),
        ("Method and edition", methods.join(", ")),
        ("Software", host::software()),
    ];
    html! {
        h2.title { (text(title)) }
        (facts(&particulars))
        h3 { "Assumptions" }
        p.lines { (text(&given(&study.assumptions))) }
    }
}

fn charts(now: &Calculation, display: Display) -> Markup {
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

fn all_steps(now: &Calculation) -> Markup {
    now.working().map(|working| steps::all_steps(working, &steps::PLAIN)).unwrap_or_default()
}

fn inputs(scenario: &Scenario, display: Display) -> Markup {
    let mut given = display.inputs(&scenario.case);
    given.extend((!scenario.device.is_empty()).then(|| ("Protective device".into(), scenario.device.clone())));
    facts(&given)
}

pub fn calculation_sheet(study: &Study, display: Display) -> Option<Markup> {
    let location = study.locations.first()?;
    let scenario = location.scenarios.first()?;
    let now = Calculation::of(&scenario.case);
    Some(html! {
        (heading(study, &format!("Arc-flash calculation: {}", location.name)))
        h2 { "Inputs" }
        (inputs(scenario, display))
        h2 { "Result" }
        @match &now.result {
            Err(refusal) => (notice(Severity::Error, &format!("No result. {refusal}"))),
            Ok(outcome) => {
                (facts(&[
                    ("Incident energy", display.energy(outcome)),
                    ("Arc-flash boundary", display.boundary(outcome.boundary_mm)),
                ]))
                (warnings(&outcome.warnings))
                (details(outcome, display))
                @if let Some(advice) = Advice::new(outcome.energy_j_cm2, &location.inputs()) {
                    h2 { "Protective equipment" }
                    (protective_equipment(&advice, display))
                }
            }
        }
        (signatures(&SIGNERS))
        (charts(&now, display))
        (all_steps(&now))
    })
}

fn title(scenario: &Scenario) -> String {
    format!("{}{}", scenario.title(), if scenario.maintenance { " (maintenance mode)" } else { "" })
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
        governing.cleared_by.clone().unwrap_or(if outcome.is_calculated() { "Typed time" } else { "Imported" }.into()),
    ]
}

fn location_section(Assessed { location, assessment }: &Assessed, with_steps: bool, display: Display) -> Markup {
    let results = location.scenarios.iter().zip(&assessment.scenarios);
    let rows = results.map(|(scenario, result)| scenario_row(scenario, result, display)).collect();
    html! {
        h3.location { (text(&location.name)) }
        p.lines { (text(&location.notes)) }
        (location::result(location, assessment, display))
        @if let Some(worst) = assessment.worst { p { "Minimum arc rating: " (text(&minimum_rating(worst.energy_j_cm2))) "." } }
        (table(&DataTable::new(&["Scenario", "Arcing current", "Duration", "Energy", "Boundary", "Ended by"], rows)))
        // A bus's scenarios differ only in their stages, and the plant's own tables give what those come from.
        @let governing = assessment.worst.map_or(0, |worst| worst.energy_scenario);
        @for (index, scenario) in location.scenarios.iter().enumerate().filter(|(index, _)| !location.is_bus || *index == governing) {
            h4 { "Inputs: " (text(&title(scenario))) }
            (inputs(scenario, display))
            @if let Some(outcome) = assessment.outcome(index) { (facts(&at_other_distances(outcome, display))) }
            @if with_steps { (all_steps(&Calculation::of(&scenario.case))) }
        }
    }
}

fn worst_case(Assessed { location, assessment }: &Assessed, worst: Worst, display: Display) -> Markup {
    let scenario = &location.scenarios[worst.energy_scenario];
    let now = Calculation::of(&scenario.case);
    html! {
        h3.location { (text(&format!("{}: {}", location.name, scenario.title()))) }
        @if let Some(outcome) = assessment.outcome(worst.energy_scenario) {
            (warnings(&outcome.warnings))
            @if outcome.is_calculated() { (details(outcome, display)) }
        }
        @if let Some(advice) = assessment.advice(location) { (protective_equipment(&advice, display)) }
        (charts(&now, display))
    }
}

pub fn study_report(
    study: &Study,
    plant: Option<Calculated>,
    all: &[Assessed],
    with_steps: Range<usize>,
    display: Display,
) -> Markup {
    html! {
        (heading(study, &format!("Arc-flash study: {}", study.title())))
        h2 { "Summary" }
        (summary(all, display, usize::MAX))
        @if let Some(plant) = &plant { (plant_report(plant, display)) }
        h2 { "The worst cases" }
        @for (one, worst) in ranking(all).into_iter().take(CHARTED_LOCATIONS) { (worst_case(one, worst, display)) }
        h2 { "Every location" }
        @for (index, one) in all.iter().enumerate() {
            // Without steps, a location is short enough to be kept on one page.
            @if with_steps.contains(&index) { (location_section(one, true, display)) }
            @else { section { (location_section(one, false, display)) } }
        }
        (signatures(&SIGNERS))
    }
}

//! The report of a study, or the calculation sheet of one case, for the browser's own print.

use std::ops::Range;

use leptos::prelude::*;

use crate::calc::display::Display;
use crate::calc::methods::METHODS;
use crate::calc::ppe::Advice;
use crate::calc::study::{Assessment, Location, Scenario, Study};
use crate::calc::trace::DataTable;
use crate::calc::units::Unit;
use crate::charts::catalogue;
use crate::components::html::{self, element};
use crate::components::protection::protective_equipment;
use crate::components::{Reader, group, markup, paragraph, select, steps};
use crate::editor::Calculation;
use crate::pages::calculator::details::details;
use crate::pages::study::summary::{location_result, ranking, summary};
use crate::pages::study::{Assessed, Document};
use crate::pages::{print_button, signatures, software};
use crate::{host, preferences};

const CHARTED_LOCATIONS: usize = 3;
/// More than this many locations' steps at once is more than a tablet can lay out.
const STEPS_AT_ONCE: usize = 25;
/// Two charts to a line on A4 or Letter.
const CHART_PX: f64 = 400.0;

fn heading(study: &Study, title: &str) -> String {
    let in_use = |id: &str| {
        study.locations.iter().flat_map(|location| &location.scenarios).any(|scenario| scenario.case["method"] == id)
    };
    let methods: Vec<&str> = METHODS.iter().filter(|method| in_use(method.id)).map(|method| method.name).collect();
    let given = |text: &str| if text.trim().is_empty() { "Not given".to_owned() } else { text.to_owned() };
    let facts = [
        ("Site", given(&study.site)),
        ("Author", given(&study.author)),
        ("Assessment date", given(&study.assessment_date)),
        ("Report made", host::today()),
        ("Method and edition", methods.join(", ")),
        ("Software", software()),
    ];
    [
        element("h2", "title", title),
        html::facts(&facts),
        element("h3", "", "Assumptions"),
        element("p", "lines", &given(&study.assumptions)),
    ]
    .concat()
}

fn charts(now: &Calculation, display: Display) -> String {
    let Some((inputs, outcome)) = now.answered() else { return String::new() };
    let applying = catalogue::ALL.into_iter().filter(|entry| (entry.applies)(&inputs, outcome));
    let drawn = applying
        .filter_map(|entry| (entry.build)(&inputs, outcome, display))
        .map(|chart| format!("<div class=\"chart\">{}</div>", chart.html(CHART_PX)));
    format!("<div class=\"pair\">{}</div>", drawn.collect::<String>())
}

fn all_steps(now: &Calculation) -> String {
    now.working().map(|working| steps::all_steps(working, &steps::PLAIN)).unwrap_or_default()
}

fn inputs(scenario: &Scenario, display: Display) -> String {
    html::facts(&display.inputs(&scenario.case))
}

fn calculation_sheet(study: &Study, display: Display) -> Option<String> {
    let location = study.locations.first()?;
    let scenario = location.scenarios.first()?;
    let now = Calculation::of(&scenario.case);
    let result = match &now.result {
        Err(refusal) => element("p", "notice fault", &format!("No result. {refusal}")),
        Ok(outcome) => [
            html::facts(&[
                ("Incident energy", display.energy(outcome)),
                ("Arc-flash boundary", display.boundary(outcome.boundary_mm)),
            ]),
            html::warnings(&outcome.warnings),
            details(outcome, display),
            element("h2", "", "Protective equipment"),
            protective_equipment(&Advice::new(outcome.energy_j_cm2, &location.inputs()), display),
        ]
        .concat(),
    };
    let title = format!("Arc-flash calculation: {}", location.name);
    let parts = [
        heading(study, &title),
        element("h2", "", "Inputs"),
        inputs(scenario, display),
        element("h2", "", "Result"),
        result,
    ];
    Some(parts.concat() + &signatures(&["Prepared by", "Checked by"]) + &charts(&now, display) + &all_steps(&now))
}

fn location_section(location: &Location, assessment: &Assessment, with_steps: bool, display: Display) -> String {
    let title = |scenario: &Scenario| {
        format!("{}{}", scenario.title(), if scenario.maintenance { " (maintenance mode)" } else { "" })
    };
    let row = |(scenario, result): (&Scenario, &Result<arcstep_calc::Outcome, _>)| match result {
        Err(_) => vec![title(scenario), "No result".into()],
        Ok(outcome) => {
            let governing = outcome.governing();
            let [current, duration] = [(governing.arcing_current_ka, Unit::KA), (governing.duration_ms, Unit::MS)]
                .map(|(value, unit)| display.with_unit(value, unit));
            let ended_by = governing.cleared_by.clone().unwrap_or("Typed time".into());
            vec![
                title(scenario),
                current,
                duration,
                display.energy(outcome),
                display.boundary(outcome.boundary_mm),
                ended_by,
            ]
        }
    };
    let rows = location.scenarios.iter().zip(&assessment.scenarios).map(row).collect();
    let mut html = element("h3", "location", &location.name)
        + &element("p", "lines", &location.notes)
        + &location_result(location, assessment, display);
    if let Some(worst) = assessment.worst {
        let rating = format!("{:.1} cal/cm²", crate::calc::ppe::rounded_up_cal_cm2(worst.energy_j_cm2));
        html += &element("p", "", &format!("Least arc rating: {rating}."));
    }
    html += &html::table(&DataTable::new(
        &["Scenario", "Arcing current", "Duration", "Energy", "Boundary", "Ended by"],
        rows,
    ));
    for scenario in &location.scenarios {
        html += &(element("h4", "", &format!("Inputs: {}", title(scenario))) + &inputs(scenario, display));
        html.extend(with_steps.then(|| all_steps(&Calculation::of(&scenario.case))));
    }
    // Without steps, a location is short enough to be kept on one page.
    if with_steps { html } else { format!("<section>{html}</section>") }
}

fn study_report(study: &Study, assessed: &Assessed, with_steps: Range<usize>, display: Display) -> String {
    let mut html = heading(study, &format!("Arc-flash study: {}", study.title()))
        + &element("h2", "", "Summary")
        + &summary(assessed, display, usize::MAX);
    html += &element("h2", "", "The worst cases");
    for (index, worst) in ranking(assessed).into_iter().take(CHARTED_LOCATIONS) {
        let location = &assessed[index].0;
        let scenario = &location.scenarios[worst.energy_scenario];
        let now = Calculation::of(&scenario.case);
        html += &element("h3", "location", &format!("{}: {}", location.name, scenario.title()));
        html.extend(now.outcome().map(|outcome| html::warnings(&outcome.warnings) + &details(outcome, display)));
        html.extend(assessed[index].1.advice(location).map(|advice| protective_equipment(&advice, display)));
        html += &charts(&now, display);
    }
    html += &element("h2", "", "Every location");
    html.extend(
        assessed
            .iter()
            .enumerate()
            .map(|(index, entry)| location_section(&entry.0, &entry.1, with_steps.contains(&index), display)),
    );
    html + &signatures(&["Prepared by", "Checked by"])
}

/// `name` is the field for the equipment's name, which a single case has.
pub fn report(document: Document, name: Option<AnyView>) -> AnyView {
    let (display, is_single, steps_from) = (preferences::display(), name.is_some(), RwSignal::new(String::new()));
    let count = document.study.read_untracked().locations.len();
    let batch = |from: usize| match count <= STEPS_AT_ONCE {
        true => (from.to_string(), "For every location".to_owned()),
        false => (from.to_string(), format!("For locations {} to {}", from + 1, count.min(from + STEPS_AT_ONCE))),
    };
    let batches = std::iter::once((String::new(), "Left out".to_owned()))
        .chain((0..count).step_by(STEPS_AT_ONCE).map(batch))
        .collect();
    let first = name.unwrap_or_else(|| {
        select("Full steps", "", batches, Reader::new(move || steps_from.get()), move |from| {
            steps_from.set(from.into())
        })
    });
    let text = markup("card document", move || match is_single {
        true => calculation_sheet(&document.study.read(), display.get()).unwrap_or_default(),
        false => {
            let with_steps = steps_from.get().parse().map_or(0..0, |from: usize| from..from + STEPS_AT_ONCE);
            study_report(&document.study.read(), &document.assessed.get(), with_steps, display.get())
        }
    });
    let controls = vec![
        group("fields inline", std::iter::once(first).chain(document.particulars()).collect()),
        group(
            "row",
            vec![print_button(), paragraph("quiet", "Choose Letter or A4, or save as PDF, in the print dialog.")],
        ),
    ];
    (group("card on-screen", controls), text).into_any()
}

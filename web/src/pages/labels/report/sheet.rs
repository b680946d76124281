//! The calculation sheet of one case.

use maud::{Markup, html};

use super::basis::methods_in;
use super::front::given;
use super::locations::{all_steps, charts, inputs};
use crate::calc::display::Display;
use crate::calc::ppe::Advice;
use crate::calc::study::Study;
use crate::editor::Calculation;
use crate::host;
use crate::markup::details::details;
use crate::markup::protection::protective_equipment;
use crate::markup::{Severity, facts, notice, signatures, text, warnings};

pub fn calculation_sheet(study: &Study, display: Display) -> Option<Markup> {
    let location = study.locations.first()?;
    let scenario = location.scenarios.first()?;
    let now = Calculation::of(&scenario.case);
    let particulars = [
        ("Site", given(&study.site)),
        ("Author", given(&study.author)),
        ("Assessment date", given(&study.assessment_date)),
        ("Report made", host::today()),
        ("Method and edition", methods_in(study).iter().map(|method| method.name).collect()),
        ("Software", host::software()),
    ];
    Some(html! {
        h2.title { "Arc-flash calculation: " (text(&location.name)) }
        (facts(&particulars))
        h3 { "Assumptions" }
        p.lines { (text(&given(&study.assumptions))) }
        h2 { "Inputs" }
        (inputs(scenario, display))
        h2 { "Result" }
        @match &now.result {
            Err(refusal) => (notice(Severity::Error, &format!("No result. {refusal}"))),
            Ok(outcome) => {
                (facts(&[("Incident energy", display.energy(outcome)), ("Arc-flash boundary", display.boundary(outcome.boundary_mm))]))
                (warnings(&outcome.warnings))
                (details(outcome, display))
                @if let Some(advice) = Advice::new(outcome.energy_j_cm2, &location.inputs()) {
                    h2 { "Protective equipment" }
                    (protective_equipment(&advice, display))
                }
            }
        }
        (signatures(&["Prepared by", "Checked by"]))
        (charts(&now, display))
        (all_steps(&now))
    })
}

//! A practice problem on paper, and its answer key.

use leptos::prelude::*;

use super::practice::{DISPLAY, seed_of, statement};
use crate::calc::display::Display;
use crate::calc::learn::practice::problem;
use crate::components::html::{element, facts};
use crate::components::steps::{self, Style};
use crate::components::{Reader, group, link_button};
use crate::editor::Calculation;
use crate::pages::{fixed_markup, print_button};
use crate::route::Route;

pub fn worksheet(route: &Route) -> Result<AnyView, String> {
    let (seed, is_key) = (seed_of(route)?, route.get("key").is_some());
    let now = Calculation::of(&problem(seed).1);
    let tables = now
        .working()
        .map(|working| steps::all_steps(working, &Style { blank: !is_key, ..steps::PLAIN }))
        .unwrap_or_default();
    let closing = match now.outcome().filter(|_| is_key) {
        Some(outcome) => facts(&[
            ("Incident energy to report", Display::default().energy(outcome)),
            ("Arc-flash boundary", DISPLAY.boundary(outcome.boundary_mm)),
        ]),
        None => "<div class=\"signatures\"><p>Incident energy to report (cal/cm²)</p><p>Boundary \
                 (mm)</p><p>Name</p><p>Date</p></div>"
            .to_owned(),
    };
    let other = format!("#/learn/worksheet?seed={seed}{}", if is_key { "" } else { "&key=1" });
    let switch =
        link_button(if is_key { "Blank worksheet" } else { "Answer key" }, "", Reader::new(move || other.clone()));
    Ok(view! {
        <h1>{format!("{} for problem {seed}", if is_key { "Answer key" } else { "Worksheet" })}</h1>
        {group("row actions", vec![print_button(), switch])}
        {fixed_markup("card document", [element("h2", "title", "The problem"), statement(seed), tables, closing].concat())}
    }
    .into_any())
}

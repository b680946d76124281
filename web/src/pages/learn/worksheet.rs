//! A practice problem on paper, and its answer key.

use leptos::prelude::*;
use maud::{Markup, html};

use super::exercise::statement;
use super::practice::seed_of;
use crate::calc::display::Display;
use crate::calc::learn::practice::problem;
use crate::components::{Fixed, Group, LinkButton, PrintButton};
use crate::editor::Calculation;
use crate::markup::facts;
use crate::markup::steps::{self, Style};
use crate::route::Route;

pub fn open(route: &Route) -> Result<AnyView, String> {
    let seed = seed_of(route)?;
    Ok(view! { <Worksheet seed is_key=route.get("key").is_some() /> }.into_any())
}

fn paper(seed: u32, is_key: bool) -> Markup {
    let (equipment, case) = problem(seed);
    let now = Calculation::of(&case);
    html! {
        h2.title { "The problem" }
        (statement(equipment, &case))
        @if let Some(working) = now.working() { (steps::all_steps(working, &Style { blank: !is_key, ..steps::PLAIN })) }
        @if let Some(outcome) = now.outcome().filter(|_| is_key) {
            (facts(&[
                ("Incident energy to report", Display::default().energy(outcome)),
                ("Arc-flash boundary", Display::STANDARD.boundary(outcome.boundary_mm)),
            ]))
        } @else {
            .signatures { p { "Incident energy to report (cal/cm²)" } p { "Boundary (mm)" } p { "Name" } p { "Date" } }
        }
    }
}

#[component]
fn Worksheet(seed: u32, is_key: bool) -> impl IntoView {
    let (title, other, query) =
        if is_key { ("Answer key", "Blank worksheet", "") } else { ("Worksheet", "Answer key", "&key=1") };
    view! {
        <h1>{format!("{title} for problem {seed}")}</h1>
        <Group class="row actions">
            <PrintButton />
            <LinkButton label=other href=format!("#/learn/worksheet?seed={seed}{query}") />
        </Group>
        <Fixed class="card document" markup=paper(seed, is_key) />
    }
}

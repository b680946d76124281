//! The Learn page, and its sections.

mod classroom;
mod coefficients;
mod deck;
mod drill;
mod exercise;
mod experiments;
mod glossary;
mod lab;
mod lesson_texts;
mod lessons;
mod pick;
mod picture;
mod plant_exhibits;
mod practice;
mod progress;
mod question;
mod recording;
mod share;
mod slides;
mod stage;
mod test_bay;
mod walk_through;
mod worksheet;

use leptos::prelude::*;

use crate::components::{Card, Fault, Group, Tab, Tabs};
use crate::route::Route;
use classroom::setting::Setting;
use glossary::Glossary;
use lessons::LessonList;
use test_bay::TestBay;

struct Section {
    key: &'static str,
    label: &'static str,
    about: &'static str,
}

static SECTIONS: [Section; 6] = [
    Section {
        key: "walk-through",
        label: "Walk-through",
        about: "The calculator’s case, one step at a time, with a presenter mode for the projector.",
    },
    Section {
        key: "lessons",
        label: "Lessons",
        about: "Fourteen short lessons, each around a live experiment on the real model.",
    },
    Section {
        key: "practice",
        label: "Practice",
        about: "Problems of arithmetic and of judgement that name the slip, and worksheets to print.",
    },
    Section {
        key: "classroom",
        label: "Classroom",
        about: "Set an assignment with one link, and see how the class did.",
    },
    Section {
        key: "test-bay",
        label: "Test bay",
        about: "From a current recording and seven calorimeters to the model, and how far the two agree.",
    },
    Section { key: "glossary", label: "Glossary", about: "Every term and symbol, in plain words." },
];

const DAMAGED: &str = "This link is damaged, so what it pointed to cannot be opened. Ask for it again.";

/// The section that the route names, or why it cannot be opened.
fn open(route: &Route) -> Result<AnyView, String> {
    match route.section.as_str() {
        "walk-through" => walk_through::open(route),
        "lessons" => lessons::open(route),
        "practice" => practice::open(route),
        "worksheet" => worksheet::open(route),
        "classroom" => Ok(view! { <Setting route=route.clone() /> }.into_any()),
        "classroom/tally" => classroom::tally::open(route),
        "assignment" => classroom::student::open(route),
        "test-bay" => Ok(view! { <TestBay /> }.into_any()),
        "glossary" => Ok(view! { <Glossary /> }.into_any()),
        _ => Err(DAMAGED.to_owned()),
    }
}

#[component]
pub fn LearnPage(route: Route) -> impl IntoView {
    let tab = |&Section { key, label, .. }| view! { <Tab label href=format!("#/learn/{key}") current=route.section.starts_with(key) /> };
    match open(&route) {
        Ok(section) => {
            let tabs = SECTIONS.iter().map(tab).collect_view();
            view! { <Tabs>{tabs}</Tabs>{section} }.into_any()
        }
        Err(reason) => view! { <Overview damage=(!route.section.is_empty()).then_some(reason) /> }.into_any(),
    }
}

#[component]
fn Overview(damage: Option<String>) -> impl IntoView {
    let entry = |&Section { key, label, about }| {
        view! {
            <section class="card entry-point"><h2><a href=format!("#/learn/{key}")>{label}</a></h2><p>{about}</p></section>
        }
    };
    view! {
        <h1>"Learn"</h1>
        <p>"Enough for a day’s course, slides and homework included. Everything here runs the same equations as the calculator."</p>
        {damage.map(|text| view! { <Fault text /> })}
        <Group class="entry-points">{SECTIONS.iter().map(entry).collect_view()}</Group>
        <Card title="The course"><LessonList /></Card>
    }
}

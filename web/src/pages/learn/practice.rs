//! Practice problems, marked step by step, and the same problems as worksheets.

use std::sync::Arc;

use leptos::prelude::*;
use maud::{Markup, html};

use super::DAMAGED;
use super::question::{Ask, Ending};
use super::share::Share;
use crate::calc::case::Input;
use crate::calc::digits::result;
use crate::calc::display::Display;
use crate::calc::learn::practice::{Question, problem, questions};
use crate::components::{Button, Card, Fixed, Group, LinkButton, Patched, Text, dynamic};
use crate::editor::Calculation;
use crate::host;
use crate::markup::{facts, steps, text};
use crate::route::{Route, go};

/// Progress is stored as one of these letters for each question done.
const FOUND: char = 'f';
const SHOWN: char = 's';

fn fresh_seed() -> u32 {
    (js_sys::Math::random() * 100_000.0) as u32
}

/// `seed=own` gives each device a problem of its own, and no seed returns to the last one.
pub fn seed_of(route: &Route) -> Result<u32, String> {
    let remembered = |key| {
        let seed = host::recall(key).and_then(|seed| seed.parse().ok()).unwrap_or_else(fresh_seed);
        host::remember(key, &seed.to_string());
        seed
    };
    let seed = match route.get("seed") {
        None => remembered("practice.last"),
        Some("own") => remembered("practice.own"),
        Some(seed) => seed.parse().map_err(|_| DAMAGED)?,
    };
    host::remember("practice.last", &seed.to_string());
    route.clone().with("seed", &seed.to_string()).replace();
    Ok(seed)
}

pub fn calculation(seed: u32) -> Arc<Calculation> {
    let (_, case) = problem(seed);
    Calculation::of(&case)
}

pub fn statement(seed: u32) -> Markup {
    let (equipment, case) = problem(seed);
    let mut given = Display::STANDARD.inputs(&case);
    given.retain(|(label, _)| label != Input::Method.field().label);
    html! {
        p { (text(equipment)) ". Find the incident energy and the arc-flash boundary by IEEE 1584-2018." }
        (facts(&given))
    }
}

#[derive(Clone, Copy)]
struct Exercise {
    now: StoredValue<Arc<Calculation>>,
    questions: StoredValue<Vec<Question>>,
    progress: RwSignal<String>,
}

impl Exercise {
    fn new(seed: u32) -> Self {
        let (now, key) = (calculation(seed), format!("practice.1.{seed}"));
        let progress = RwSignal::new(host::recall(&key).unwrap_or_default());
        Effect::new(move || host::remember(&key, &progress.get()));
        let questions = StoredValue::new(now.outcome().map(questions).unwrap_or_default());
        Self { now: StoredValue::new(now), questions, progress }
    }

    fn question(self, index: usize) -> Option<Question> {
        self.questions.read_value().get(index).cloned()
    }

    /// The results of the steps before the one that is being asked about.
    fn so_far(self) -> Markup {
        let asked = self.question(self.progress.read().len()).and_then(|question| question.at);
        let (now, upto) = (self.now.get_value(), asked.map_or(usize::MAX, |(step, _)| step));
        html! {
            ol.so-far { @for step in now.working().into_iter().flat_map(|working| working.steps.iter().take(upto)) {
                li { @for row in step.rows() {
                    span translate="no" { (steps::symbol(row.symbol)) " = " (steps::result(row)) } " "
                } }
            } }
        }
    }
}

pub fn open(route: &Route) -> Result<AnyView, String> {
    let seed = seed_of(route)?;
    Ok(view! { <Practice seed /> }.into_any())
}

#[component]
fn Practice(seed: u32) -> impl IntoView {
    let exercise = Exercise::new(seed);
    let link = |seed: &str| format!("{}#/learn/practice?seed={seed}", host::site_url());
    view! {
        <h1>{format!("Problem {seed}")}</h1>
        <Group class="row actions">
            <Button label="New problem" on_click=|| go(&format!("/learn/practice?seed={}", fresh_seed())) />
            <Button label="Start again" on_click=move || exercise.progress.set(String::new()) />
            <LinkButton label="Worksheet" href=format!("#/learn/worksheet?seed={seed}") />
        </Group>
        <Group class="stage practice">
            <Card title="Given, and found so far">
                <Fixed markup=statement(seed) />
                <Patched markup=move || exercise.so_far() />
            </Card>
            <Group>{dynamic(move || view! { <Turn exercise done=exercise.progress.get() /> })}</Group>
        </Group>
        <Card title="For instructors">
            <Share summary="Give the class this problem" url=link(&seed.to_string()) />
            <Share summary="Give each student their own" url=link("own") />
        </Card>
    }
}

/// How the last question ended, and the next one.
#[component]
fn Turn(exercise: Exercise, done: String) -> impl IntoView {
    let total = exercise.questions.read_value().len();
    let last = done.len().checked_sub(1).and_then(|index| exercise.question(index)).map(|last| {
        let verdict = if done.ends_with(FOUND) { "Right" } else { "The answer was" };
        let text = format!("{verdict}: {} {}", result(last.expected, last.unit), last.unit.symbol);
        view! { <Text tag="p" class="notice" role="status" text /> }
    });
    let Some(question) = exercise.question(done.len()) else {
        let score = format!("You found {} of the {total} answers yourself.", done.matches(FOUND).count());
        return view! { <Card title="Problem finished">{last}<p>{score}</p></Card> }.into_any();
    };
    let on_done = move |ending: Ending| {
        exercise.progress.write().push(match ending {
            Ending::Found => FOUND,
            Ending::Shown => SHOWN,
        });
    };
    view! {
        <Card title=format!("Question {} of {total}", done.len() + 1)>
            {last}<Ask now=exercise.now.get_value() question on_done />
        </Card>
    }
    .into_any()
}

//! The lessons: a list, and one lesson with its experiment.

use leptos::prelude::*;

use super::DAMAGED;
use super::experiments::Shown;
use super::lesson_texts::{LESSONS, Lesson};
use crate::calc::case::{link, unconfirmed};
use crate::components::{Card, Group, LinkButton, Text, When};
use crate::editor::Editor;
use crate::form::Slider;
use crate::pages::calculator::{Details, WhyNoResult};
use crate::route::Route;

fn address(lesson: &Lesson) -> String {
    format!("#/learn/lessons?lesson={}", lesson.key)
}

pub fn open(route: &Route) -> Result<AnyView, String> {
    let Some(key) = route.get("lesson") else {
        return Ok(view! { <h1>"Lessons"</h1><Group class="card"><LessonList /></Group> }.into_any());
    };
    let index = LESSONS.iter().position(|lesson| lesson.key == key).ok_or(DAMAGED)?;
    Ok(view! { <LessonPage index /> }.into_any())
}

#[component]
pub fn LessonList() -> impl IntoView {
    let entry = |lesson: &Lesson| view! { <li><a href=address(lesson)>{lesson.title}</a></li> };
    view! { <ol class="lesson-list">{LESSONS.iter().map(entry).collect_view()}</ol> }
}

#[component]
fn LessonPage(index: usize) -> impl IntoView {
    let lesson = &LESSONS[index];
    let editor = Editor::new((lesson.case)());
    let (previous, next) = (index.checked_sub(1).map(|before| &LESSONS[before]), LESSONS.get(index + 1));
    let in_calculator = move || link::url("", &unconfirmed::marked(editor.draft.get())).unwrap_or_default();
    view! {
        <h1>{format!("{}. {}", index + 1, lesson.title)}</h1>
        <Group class="pair">
            <Group class="card prose">{lesson.text.iter().map(|&text| view! { <Text tag="p" text /> }).collect_view()}</Group>
            <Experiment lesson />
        </Group>
        <Group class="row">
            {previous.map(|lesson| view! { <LinkButton label="Previous lesson" href=address(lesson) /> })}
            {next.map(|lesson| view! { <LinkButton label="Next lesson" class="primary" href=address(lesson) /> })}
            <LinkButton label="Open in the calculator" href=in_calculator />
        </Group>
    }
}

#[component]
fn Experiment(lesson: &'static Lesson) -> impl IntoView {
    view! {
        <Card title="Try it">
            <Text tag="p" class="notice" text=lesson.task />
            {lesson.sliders.iter().map(|&slide| view! { <Slider slide /> }).collect_view()}
            <WhyNoResult />
            <When holds=Editor::here().flag(|now| now.result.is_ok())>
                {lesson.exhibits.iter().map(|&exhibit| view! { <Shown exhibit /> }).collect_view()}
            </When>
            <Details />
        </Card>
    }
}

//! The lessons: a list, and one lesson as a page or as slides.

use leptos::prelude::*;

use super::DAMAGED;
use super::deck::{Deck, Show, Slide};
use super::lab::Lab;
use super::lesson_texts::{LESSONS, Lesson};
use super::pick::{Checked, Prediction};
use super::share::Embed;
use crate::calc::learn::marks::Marks;
use crate::calc::learn::quiz::Quiz;
use crate::components::{Card, Checkbox, Group, LinkButton, Text, When};
use crate::host;
use crate::markup::details::{cases_table, details};
use crate::route::Route;

fn address(lesson: &Lesson) -> String {
    format!("#/learn/lessons?lesson={}", lesson.key)
}

pub fn position_of(key: &str) -> Option<usize> {
    LESSONS.iter().position(|lesson| lesson.key == key)
}

pub fn open(route: &Route) -> Result<AnyView, String> {
    let Some(key) = route.get("lesson") else {
        return Ok(view! { <h1>"Lessons"</h1><Group class="card"><LessonList /></Group> }.into_any());
    };
    let index = position_of(key).ok_or(DAMAGED)?;
    let (previous, next) = (index.checked_sub(1).map(|before| &LESSONS[before]), LESSONS.get(index + 1));
    Ok(view! {
        <LessonPage index marks=RwSignal::default() />
        <Group class="row onward">
            {next.map(|lesson| view! { <LinkButton label="Next lesson" class="primary" href=address(lesson) /> })}
            {previous.map(|lesson| view! { <LinkButton label="Previous lesson" class="plain" href=address(lesson) /> })}
        </Group>
        <Group class="for-instructors"><Embed url=host::site_url() + &address(&LESSONS[index]) /></Group>
    }
    .into_any())
}

#[component]
pub fn LessonList() -> impl IntoView {
    let entry = |lesson: &Lesson| view! { <li><a href=address(lesson)>{lesson.title}</a></li> };
    view! { <ol class="lesson-list">{LESSONS.iter().map(entry).collect_view()}</ol> }
}

#[derive(Clone, Copy)]
struct Sitting {
    lesson: &'static Lesson,
    quiz: &'static Quiz,
    lab: Lab,
    guess: RwSignal<Option<usize>>,
    marks: RwSignal<Marks>,
}

impl Sitting {
    fn prediction(self) -> impl IntoView {
        view! { <Prediction check=&self.quiz.prediction guess=self.guess has_tried=self.lab.has_tried /> }
    }

    fn check(self, index: usize) -> impl IntoView {
        view! { <Checked check=&self.quiz.checks[index] marks=self.marks index /> }
    }
}

#[component]
pub fn LessonPage(index: usize, marks: RwSignal<Marks>) -> impl IntoView {
    let (lesson, show) = (&LESSONS[index], Show::new());
    let quiz = Quiz::of(lesson.key)?;
    let sitting =
        Sitting { lesson, quiz, lab: Lab::new(&lesson.bench, quiz, marks), guess: RwSignal::new(None), marks };
    Some(view! {
        <When holds=show.is_on><LessonSlides sitting show /></When>
        <div hidden=show.is_on>
            <Group class="lesson-head">
                <h1>{format!("{}. {}", index + 1, lesson.title)}</h1>
                <Checkbox label="Presenter mode" checked=show.is_on on_change=move |on: bool| show.switch(on) />
            </Group>
            <When holds=move || !show.is_on.get()><OnThePage sitting /></When>
        </div>
    })
}

#[component]
fn OnThePage(sitting: Sitting) -> impl IntoView {
    let Sitting { lesson, quiz, lab, .. } = sitting;
    view! {
        <Group class="lesson">
            <Group class="card prose">
                <p class="aim"><b>"Aim. "</b>{quiz.aim}</p>
                {lesson.text.iter().map(|&text| view! { <Text tag="p" text /> }).collect_view()}
            </Group>
            <Card title="Predict, then try it">
                {sitting.prediction()}
                <Text tag="p" class="notice" text=lesson.task />
                {lab.sliders()}
                {(0..lab.exhibit_count()).map(|index| lab.exhibit(index)).collect_view()}
                {lab.figures(details)}
                {lab.to_the_calculator()}
            </Card>
            <Card title="Check yourself">{(0..quiz.checks.len()).map(|index| sitting.check(index)).collect_view()}</Card>
        </Group>
    }
}

#[derive(Clone, Copy)]
enum Page {
    Aim,
    Paragraph(usize),
    Prediction,
    Exhibit(usize),
    /// The prediction again, now with its answer.
    Outcome,
    Check(usize),
}

#[component]
fn LessonSlides(sitting: Sitting, show: Show) -> impl IntoView {
    let Sitting { lesson, quiz, lab, .. } = sitting;
    let pages: Vec<Page> = ([Page::Aim].into_iter().chain((0..lesson.text.len()).map(Page::Paragraph)))
        .chain([Page::Prediction])
        .chain((0..lab.exhibit_count()).map(Page::Exhibit))
        .chain([Page::Outcome])
        .chain((0..quiz.checks.len()).map(Page::Check))
        .collect();
    let title = |page: &Page| match page {
        Page::Aim | Page::Paragraph(_) => lesson.title.to_owned(),
        Page::Prediction => "Predict".to_owned(),
        Page::Outcome => "Was the prediction right?".to_owned(),
        Page::Exhibit(_) => "Try it".to_owned(),
        Page::Check(index) => format!("Question {} of {}", index + 1, quiz.checks.len()),
    };
    let slides: Vec<Slide> = pages.iter().map(|page| Slide { title: title(page), reveals: 0 }).collect();
    let draw = move |at: usize| match pages[at] {
        Page::Aim => {
            view! { <Group class="panel speech"><p class="quiet">"The aim"</p><p class="aim">{quiz.aim}</p></Group> }
                .into_any()
        }
        Page::Paragraph(index) => {
            view! { <Group class="panel speech"><Text tag="p" text=lesson.text[index] /></Group> }.into_any()
        }
        Page::Prediction | Page::Outcome => {
            view! { <Group class="panel speech">{sitting.prediction()}</Group> }.into_any()
        }
        Page::Exhibit(index) => view! {
            <Group class="panel"><Text tag="p" text=lesson.task />{lab.sliders()}{lab.figures(cases_table)}</Group>
            <Group class="panel">{lab.exhibit(index)}</Group>
        }
        .into_any(),
        Page::Check(index) => view! { <Group class="panel speech">{sitting.check(index)}</Group> }.into_any(),
    };
    view! { <Deck show slides=move || slides.clone() draw /> }
}

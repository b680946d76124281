//! A case worked by the student, and marked step by step.

use std::sync::Arc;

use leptos::prelude::*;
use maud::{Markup, html};
use serde_json::Value;

use super::question::Ask;
use crate::calc::case::{Input, editing};
use crate::calc::digits::result;
use crate::calc::display::Display;
use crate::calc::learn::marks::{Marks, Standing};
use crate::calc::learn::practice::{Question, questions};
use crate::components::{Card, Fixed, Group, Patched, Text, dynamic};
use crate::editor::Calculation;
use crate::markup::{facts, steps, text};

pub fn statement(equipment: &str, case: &Value) -> Markup {
    let (mut given, method) = (Display::STANDARD.inputs(case), editing::method_of(case).map_or("", |own| own.name));
    given.retain(|(label, _)| label != Input::Method.field().label);
    html! {
        p { (text(equipment)) ". Find the incident energy and the arc-flash boundary by " (method) "." }
        (facts(&given))
    }
}

#[derive(Clone, Copy)]
struct Work {
    now: StoredValue<Arc<Calculation>>,
    questions: StoredValue<Vec<Question>>,
    marks: RwSignal<Marks>,
}

impl Work {
    fn question(self, index: usize) -> Option<Question> {
        self.questions.read_value().get(index).cloned()
    }

    /// The results of the steps before the one that is being asked about.
    fn so_far(self, done: usize) -> Markup {
        let asked = self.question(done).and_then(|question| question.at);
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

#[component]
pub fn Exercise(equipment: &'static str, case: Value, marks: RwSignal<Marks>) -> impl IntoView {
    let now = Calculation::of(&case);
    let work = Work {
        questions: StoredValue::new(now.outcome().map(questions).unwrap_or_default()),
        now: StoredValue::new(now),
        marks,
    };
    let done = Memo::new(move |_| marks.read().count(Standing::is_done));
    view! {
        <Group class="stage practice">
            <Card title="Given, and found so far">
                <Fixed markup=statement(equipment, &case) />
                <Patched markup=move || work.so_far(done.get()) />
            </Card>
            <Group>{dynamic(move || view! { <Turn work done=done.get() /> })}</Group>
        </Group>
    }
}

/// How the last question ended, and the next one.
#[component]
fn Turn(work: Work, done: usize) -> impl IntoView {
    let (total, marks) = (work.questions.read_value().len(), work.marks.get_untracked());
    let last = done.checked_sub(1).and_then(|index| work.question(index)).map(|last| {
        let verdict = if marks.standing(done - 1) == Standing::Shown { "The answer was" } else { "Right" };
        let text = format!("{verdict}: {} {}", result(last.expected, last.unit), last.unit.symbol);
        view! { <Text tag="p" class="notice" role="status" text /> }
    });
    let Some(question) = work.question(done) else {
        let score =
            format!("You found {} of the {total} answers yourself.", done - marks.count(|own| own == Standing::Shown));
        return view! { <Card title="Problem finished">{last}<p>{score}</p></Card> }.into_any();
    };
    view! {
        <Card title=format!("Question {} of {total}", done + 1)>
            {last}<Ask now=work.now.get_value() question marks=work.marks index=done />
        </Card>
    }
    .into_any()
}

//! One problem of judgement.

use leptos::prelude::*;

use super::pick::Pick;
use crate::calc::case::Choice;
use crate::calc::curves::Points;
use crate::calc::display::Display;
use crate::calc::learn::drills::{Answer, Drill, Kind};
use crate::calc::learn::marks::{Marks, Standing};
use crate::calc::learn::practice::Verdict;
use crate::calc::typed;
use crate::calc::units::Unit;
use crate::charts::{Figure, TimeCurrent, Tone};
use crate::components::{Button, Disclosure, Fixed, Group, Text, TextBox, When};
use crate::editor::Calculation;
use crate::markup::facts;
use crate::markup::steps::{self, Style};

const SPANS: [[f64; 2]; 2] = [[2.0, 50.0], [10.0, 2000.0]];

#[component]
pub fn DrillCard(kind: Kind, seed: u32, marks: RwSignal<Marks>) -> impl IntoView {
    let Drill { statement, asks, answer, reason, cases, curve } = kind.drill(seed);
    let to_check = cases.first().filter(|_| kind == Kind::Planted);
    let equations = to_check.and_then(|case| {
        Some(steps::all_steps(Calculation::of(case).working()?, &Style { blank: true, ..steps::PLAIN }))
    });
    let question = match answer {
        Answer::OneOf(options) => {
            let right = options.iter().position(|own| own.1.is_none()).unwrap_or_default();
            view! { <Pick asks options right reason marks index=0 /> }.into_any()
        }
        answer => view! { <Reading asks answer reason marks /> }.into_any(),
    };
    let given = to_check.map(|case| facts(&Display::STANDARD.inputs(case)));
    view! {
        <Group class="card drill">
            <h2 class="unseen">{kind.label()}</h2>
            <Text tag="p" class="statement" text=statement />
            {given.map(|markup| view! { <Fixed markup /> })}
            {curve.map(|points| view! { <Curve points /> })}
            {question}
            {equations.map(|markup| view! { <Disclosure summary="The equations, to check them by"><Fixed markup /></Disclosure> })}
        </Group>
    }
}

#[component]
fn Curve(points: Points) -> impl IntoView {
    let mut plot = TimeCurrent::new("Time-current curve", "Current", SPANS, Display::default());
    plot.device("The device", Tone::Series(0), points);
    plot.chart.is_tall = true;
    view! { <Figure chart=move || Some(plot.chart.clone()) /> }
}

#[component]
fn Reading(asks: &'static str, answer: Answer, reason: String, marks: RwSignal<Marks>) -> impl IntoView {
    let (typed, feedback, answer) =
        (RwSignal::new(String::new()), RwSignal::new(String::new()), StoredValue::new(answer));
    let check = move |event: web_sys::SubmitEvent| {
        event.prevent_default();
        let text = typed.get_untracked();
        match typed::read(&text, Some(Unit::MS), Unit::MS, None).map(|ms| answer.read_value().mark(ms)) {
            Err(why) => feedback.set(format!("{} Enter a number; this did not count as a try.", why.explain(&text))),
            Ok(Verdict::Right) => marks.write().right(0),
            Ok(Verdict::Wrong(slips)) => {
                marks.write().wrong(0, &slips);
                feedback.set(format!("Not yet. {}", super::question::diagnosis(&slips)));
            }
        }
    };
    let reply = move || match marks.read().standing(0) {
        Standing::Shown => reason.clone(),
        own if own.is_done() => format!("Right. {reason}"),
        _ => feedback.get(),
    };
    view! {
        <When holds=move || !marks.read().standing(0).is_done()>
            <form class="row answer" on:submit=check>
                <TextBox label=asks text=typed on_input=typed />
                <button class="primary">"Check"</button>
                <Button label="Show the answer" class="plain" on_click=move || marks.write().shown(0) />
            </form>
        </When>
        <Text tag="p" class="reply" role="status" text=reply />
    }
}

//! One question of a practice problem.

use std::sync::Arc;

use leptos::html::{Input, P};
use leptos::prelude::*;
use maud::{Markup, html};

use super::coefficients::{lit_table, unlit_table};
use crate::calc::learn::practice::{Question, Verdict};
use crate::calc::learn::purpose;
use crate::calc::trace::{Item, Row, Step, Working};
use crate::calc::typed;
use crate::calc::units::Unit;
use crate::components::{Button, Handler, Patched, Text};
use crate::editor::Calculation;
use crate::host;
use crate::markup::steps::{self, Style};
use crate::markup::trusted::math;
use crate::markup::{Severity, notice, text};

/// How much help has been asked for. After the last comes the answer.
#[derive(Clone, Copy, PartialEq)]
enum Help {
    None,
    Purpose,
    Numbers,
}

#[derive(Clone, Copy)]
pub enum Ending {
    Found,
    Shown,
}

/// The step up to the row that is asked for, with that row's equation and, as a hint, its numbers.
fn posed_row(working: &Working, step: &Step, row: &Row, help: Help) -> Markup {
    let mut before = step.clone();
    before.items.truncate(step.items.iter().take_while(|item| **item != Item::Row(*row)).count());
    // Finding the row of the table is part of the exercise, until the first hint.
    let style = Style { coefficients: if help == Help::None { unlit_table } else { lit_table }, blank: false };
    html! {
        (steps::step_table(working, &before, &style))
        @if help != Help::None { (notice(Severity::Note, purpose(step.topic))) }
        .asked {
            (steps::symbol(row.symbol))
            div {
                (math(&working.equation(row)))
                .substituted { @if help == Help::Numbers { (math(&working.substituted(row))) } }
            }
        }
        p.quiet { (steps::citation(row.cite)) }
    }
}

fn posed(now: &Calculation, question: &Question, help: Help) -> Markup {
    if let (Some(working), Some((step, row))) = (now.working(), &question.at) {
        return posed_row(working, &working.steps[*step], row, help);
    }
    let hint = match help {
        Help::None => "",
        Help::Purpose => "The worse of the two cases counts.",
        Help::Numbers => "Take the greater of the two final energies, and divide it by 4.184.",
    };
    html! { h3 { "What incident energy do you report?" } p { (text(hint)) } }
}

/// What is wrong with an answer, if anything. A wrong number counts as one more of the `tries`.
fn objection(now: &Calculation, question: &Question, typed: &str, tries: &mut u32) -> Option<String> {
    let answer = match typed::read(typed, Some(question.unit), question.unit, None) {
        Ok(answer) => answer,
        Err(why) => return Some(format!("{} Enter a number; this did not count as a try.", why.explain(typed))),
    };
    let Verdict::Wrong(slips) = question.mark(now.outcome()?, answer) else { return None };
    *tries += 1;
    let diagnosis = match slips.is_empty() {
        true => "No common slip gives that. Work it again, or take a hint.".to_owned(),
        false => slips.iter().map(|slip| slip.explanation()).collect::<Vec<_>>().join(" Or: "),
    };
    Some(format!("Not yet (try {tries}). {diagnosis}"))
}

#[component]
pub fn Ask(now: Arc<Calculation>, question: Question, #[prop(into)] on_done: Handler<Ending>) -> impl IntoView {
    let label = match question.unit {
        Unit::NONE => "Your answer".to_owned(),
        unit => format!("Your answer, in {}", unit.symbol),
    };
    // The focus follows from question to question, but is not seized when the page opens.
    let (input, reply) = (NodeRef::<Input>::new(), NodeRef::<P>::new());
    if question.at.is_none_or(|(step, _)| step > 0) {
        input.on_load(|input| request_animation_frame(move || _ = input.focus()));
    }
    let (now, question, on_done) = (StoredValue::new(now), StoredValue::new(question), StoredValue::new(on_done));
    let (feedback, help, tries) = (RwSignal::new(String::new()), RwSignal::new(Help::None), StoredValue::new(0));
    let check = move |event: web_sys::SubmitEvent| {
        event.prevent_default();
        let typed = input.get_untracked().map(|input| input.value()).unwrap_or_default();
        match objection(&now.get_value(), &question.get_value(), &typed, &mut tries.write_value()) {
            Some(words) => feedback.set(words),
            None => on_done.get_value().run(Ending::Found),
        }
    };
    let more_help = move || match help.get_untracked() {
        Help::None => help.set(Help::Purpose),
        Help::Purpose => help.set(Help::Numbers),
        Help::Numbers => on_done.get_value().run(Ending::Shown),
    };
    let offer = move || if help.get() == Help::Numbers { "Show the answer" } else { "Hint" }.to_owned();
    Effect::new(move || _ = reply.get().filter(|_| !feedback.read().is_empty()).inspect(|reply| host::reveal(reply)));
    view! {
        <Patched class="step" markup=move || posed(&now.get_value(), &question.get_value(), help.get()) />
        <form class="row answer" on:submit=check>
            <div class="field">
                <label for="answer"><Text text=label /></label>
                <input id="answer" inputmode="decimal" autocomplete="off" node_ref=input />
            </div>
            <button class="primary">"Check"</button>
            <Button label=offer on_click=more_help />
        </form>
        <p class="feedback" role="status" node_ref=reply><Text text=feedback /></p>
    }
}

//! One question of a practice problem.

use std::sync::Arc;

use leptos::html::{Input, P};
use leptos::prelude::*;
use maud::{Markup, html};

use super::coefficients::{lit_table, unlit_table};
use crate::calc::learn::marks::Marks;
use crate::calc::learn::practice::{Question, Verdict};
use crate::calc::learn::purpose;
use crate::calc::learn::slips::Slip;
use crate::calc::trace::{Item, Row, Step, Working};
use crate::calc::typed;
use crate::calc::units::Unit;
use crate::components::{Button, Patched, Text};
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

pub fn diagnosis(slips: &[Slip]) -> String {
    match slips.is_empty() {
        true => "No common slip gives that. Work it again.".to_owned(),
        false => slips.iter().map(|slip| slip.explanation()).collect::<Vec<_>>().join(" Or: "),
    }
}

#[component]
pub fn Ask(now: Arc<Calculation>, question: Question, marks: RwSignal<Marks>, index: usize) -> impl IntoView {
    let label = match question.unit {
        Unit::NONE => "Your answer".to_owned(),
        unit => format!("Your answer, in {}", unit.symbol),
    };
    // The focus follows from question to question, but is not seized when the page opens.
    let (input, reply) = (NodeRef::<Input>::new(), NodeRef::<P>::new());
    if question.at.is_none_or(|(step, _)| step > 0) {
        input.on_load(|input| request_animation_frame(move || _ = input.focus()));
    }
    let (now, question) = (StoredValue::new(now), StoredValue::new(question));
    let (feedback, help, tries) = (RwSignal::new(String::new()), RwSignal::new(Help::None), StoredValue::new(0));
    let check = move |event: web_sys::SubmitEvent| {
        event.prevent_default();
        let typed = input.get_untracked().map(|input| input.value()).unwrap_or_default();
        let (now, question) = (now.get_value(), question.get_value());
        let read = typed::read(&typed, Some(question.unit), question.unit, None);
        match read.map(|answer| now.outcome().map(|outcome| question.mark(outcome, answer))) {
            Err(why) => feedback.set(format!("{} Enter a number; this did not count as a try.", why.explain(&typed))),
            Ok(Some(Verdict::Wrong(slips))) => {
                *tries.write_value() += 1;
                marks.write().wrong(index, &slips);
                feedback.set(format!("Not yet (try {}). {}", tries.get_value(), diagnosis(&slips)));
            }
            Ok(_) => marks.write().right(index),
        }
    };
    let more_help = move || match help.get_untracked() {
        Help::None => help.set(Help::Purpose),
        Help::Purpose => help.set(Help::Numbers),
        Help::Numbers => marks.write().shown(index),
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

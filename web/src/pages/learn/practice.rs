//! Practice problems, marked step by step, and the same problems as worksheets.

use std::sync::Arc;

use leptos::prelude::*;

use super::walk_through::lit_table;
use super::{DAMAGED, share};
use crate::calc::digits::result;
use crate::calc::display::Display;
use crate::calc::learn::practice::{Question, Verdict, problem, questions};
use crate::calc::learn::purpose;
use crate::calc::trace::{Item, Step, Working, symbol_mathml};
use crate::calc::typed;
use crate::calc::units::Unit;
use crate::components::html::{self, element, facts};
use crate::components::steps::{self, Style};
use crate::components::{Reader, button, card, dynamic, group, link_button, markup, paragraph};
use crate::editor::Calculation;
use crate::host;
use crate::pages::fixed_markup;
use crate::route::{Route, go};

/// The standard's own units.
pub const DISPLAY: Display = Display { us: false, joules: true };
/// The third request for help gives the answer.
const HINTS: u8 = 2;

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

pub fn statement(seed: u32) -> String {
    let (equipment, case) = problem(seed);
    element("p", "", &format!("{equipment}. Find the incident energy and the arc-flash boundary by IEEE 1584-2018."))
        + &facts(&DISPLAY.inputs(&case)[1..])
}

/// The step up to the row that is asked for, with that row's equation and, as a hint, its numbers.
fn posed(working: &Working, step: &Step, question: &Question, hints: u8) -> String {
    let Some((_, row)) = &question.at else { return String::new() };
    let mut before = step.clone();
    before.items.truncate(step.items.iter().take_while(|item| **item != Item::Row(*row)).count());
    let numbers = if hints >= HINTS { working.substituted(row) } else { String::new() };
    // Finding the row of the table is part of the exercise, until the first hint.
    let table = |used: &_| {
        if hints == 0 { lit_table(used).replace("class=\"lit\"", "").replace("▸ ", "") } else { lit_table(used) }
    };
    [
        steps::step_table(working, &before, &Style { coefficients: &table, blank: false }),
        if hints > 0 { element("p", "notice", purpose(step.topic)) } else { String::new() },
        format!(
            "<div class=\"asked\">{}<div>{}<div class=\"substituted\">{numbers}</div></div></div>",
            symbol_mathml(row.symbol),
            working.equation(row)
        ),
        element("p", "quiet", &steps::citation(row.cite)),
    ]
    .concat()
}

/// `on_done` gets whether the student found the answer, or was shown it.
fn ask(now: Arc<Calculation>, question: Question, on_done: impl Fn(bool) + Copy + Send + Sync + 'static) -> AnyView {
    let (text, feedback, hints, tries) =
        (RwSignal::new(String::new()), RwSignal::new(String::new()), RwSignal::new(0), RwSignal::new(0));
    let (unit, label) = (
        question.unit,
        format!(
            "Your answer{}",
            if question.unit == Unit::NONE { String::new() } else { format!(", in {}", question.unit.symbol) }
        ),
    );
    let (now, question) = (StoredValue::new(now), StoredValue::new(question));
    let check = move |event: web_sys::SubmitEvent| {
        event.prevent_default();
        let answer = match typed::read(&text.get_untracked(), Some(unit), unit, None) {
            Ok(answer) => answer,
            Err(why) => {
                return feedback.set(format!(
                    "{} Enter a number; this did not count as a try.",
                    why.explain(&text.get_untracked())
                ));
            }
        };
        match now.get_value().outcome().map(|outcome| question.read_value().mark(outcome, answer)) {
            Some(Verdict::Wrong(slips)) => {
                *tries.write() += 1;
                let diagnosis = slips.iter().map(|slip| slip.explanation()).collect::<Vec<_>>().join(" Or: ");
                let diagnosis = if slips.is_empty() {
                    "No common slip gives that. Work it again, or take a hint."
                } else {
                    &diagnosis
                };
                feedback.set(format!("Not yet (try {}). {diagnosis}", tries.get_untracked()));
            }
            _ => on_done(true),
        }
    };
    let shown = markup("step", move || match (now.get_value().working(), question.get_value()) {
        (Some(working), question @ Question { at: Some((step, _)), .. }) => {
            posed(working, &working.steps[step], &question, hints.get())
        }
        _ => {
            let help = [
                "",
                "The worse of the two cases counts.",
                "Take the greater of the two final energies, and divide it by 4.184.",
            ];
            element("h3", "", "What incident energy do you report?") + &element("p", "", help[usize::from(hints.get())])
        }
    });
    let help = move |_| if hints.get_untracked() < HINTS { *hints.write() += 1 } else { on_done(false) };
    let input = NodeRef::<leptos::html::Input>::new();
    input.on_load(move |input| {
        // The focus follows from question to question, but is not seized when the page opens.
        if question.try_with_value(|question| question.at.is_none_or(|at| at.0 > 0)) == Some(true) {
            request_animation_frame(move || _ = input.focus());
        }
    });
    let reply = NodeRef::<leptos::html::P>::new();
    Effect::new(move || _ = reply.get().filter(|_| !feedback.read().is_empty()).inspect(|reply| host::reveal(reply)));
    view! {
        {shown}
        <form class="row answer" on:submit=check>
            <div class="field">
                <label for="answer" inner_html=html::text(&label)></label>
                <input id="answer" inputmode="decimal" autocomplete="off" node_ref=input
                    on:input=move |event| text.set(event_target_value(&event)) />
            </div>
            <button class="primary">"Check"</button>
            <button type="button" on:click=help
                prop:textContent=move || if hints.get() < HINTS { "Hint" } else { "Show the answer" }></button>
        </form>
        <p class="feedback" role="status" node_ref=reply inner_html=move || html::text(&feedback.read())></p>
    }
    .into_any()
}

pub fn practice(route: &Route) -> Result<AnyView, String> {
    let seed = seed_of(route)?;
    let now = Calculation::of(&problem(seed).1);
    let all = now.outcome().map(questions).unwrap_or_default();
    let (total, all, now) = (all.len(), StoredValue::new(all), StoredValue::new(now));
    // One letter for each question done: found, or shown.
    let key = move || format!("practice.1.{seed}");
    let progress = RwSignal::new(host::recall(&key()).unwrap_or_default());
    Effect::new(move || host::remember(&key(), &progress.get()));

    let current = dynamic(move || {
        let (done, found) = progress.with(|letters| (letters.len(), letters.matches('f').count()));
        let last = done.checked_sub(1).and_then(|index| all.read_value().get(index).cloned()).map(|last| {
            let verdict = if progress.read().ends_with('f') { "Right" } else { "The answer was" };
            let words = format!("{verdict}: {} {}", result(last.expected, last.unit), last.unit.symbol);
            view! { <p class="notice" role="status" inner_html=html::text(&words)></p> }.into_any()
        });
        let (title, next) = match all.read_value().get(done).cloned() {
            Some(question) => {
                let on_done = move |found| progress.write().push(if found { 'f' } else { 's' });
                (format!("Question {} of {total}", done + 1), untrack(|| ask(now.get_value(), question, on_done)))
            }
            None => (
                "Problem finished".to_owned(),
                paragraph("", &format!("You found {found} of the {total} answers yourself.")),
            ),
        };
        card(&title, last.into_iter().chain([next]).collect())
    });
    let so_far = markup("", move || {
        let upto =
            all.read_value().get(progress.read().len()).and_then(|question| question.at).map_or(usize::MAX, |at| at.0);
        let now = now.get_value();
        let rows = now.working().into_iter().flat_map(|working| working.steps.iter().take(upto)).map(|step| {
            let values: String = step
                .rows()
                .map(|row| {
                    format!("<span translate=\"no\">{} = {}</span> ", symbol_mathml(row.symbol), steps::result(row))
                })
                .collect();
            format!("<li>{values}</li>")
        });
        format!("<ol class=\"so-far\">{}</ol>", rows.collect::<String>())
    });
    let link = move |query: String| Reader::new(move || format!("{}#/learn/practice?seed={query}", host::site_url()));
    let actions = vec![
        button("New problem", "", || go(&format!("/learn/practice?seed={}", fresh_seed()))),
        button("Start again", "", move || progress.set(String::new())),
        link_button("Worksheet", "", Reader::new(move || format!("#/learn/worksheet?seed={seed}"))),
    ];
    let sharing = vec![
        share("Give the class this problem", link(seed.to_string())),
        share("Give each student their own", link("own".into())),
    ];
    Ok(view! {
        <h1>{format!("Problem {seed}")}</h1>
        {group("row actions", actions)}
        <div class="stage practice">
            {card("Given, and found so far", vec![fixed_markup("", statement(seed)), so_far])}
            <div>{current}</div>
        </div>
        {card("For instructors", sharing)}
    }
    .into_any())
}

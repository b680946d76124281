//! A question that is answered by picking one of a few options.

use leptos::prelude::*;

use crate::calc::learn::marks::Marks;
use crate::calc::learn::quiz::Check;
use crate::calc::learn::slips::Slip;
use crate::components::{Handler, Reader, Text};

#[derive(Clone, Copy, PartialEq)]
pub enum Look {
    Plain,
    Chosen,
    Right,
    Wrong,
}

/// Each option is told apart by a sign as well as a colour.
#[component]
pub fn Options(
    asks: &'static str,
    options: Vec<String>,
    look: impl Fn(usize) -> Look + Copy + Send + Sync + 'static,
    #[prop(into)] on_pick: Handler<usize>,
    #[prop(into)] reply: Reader<String>,
) -> impl IntoView {
    let is_long = options.iter().any(|own| own.len() > 28);
    let option = |(index, text): (usize, String)| {
        let (on_pick, is) = (on_pick.clone(), move |own| move || look(index) == own);
        view! {
            <button type="button" class:right=is(Look::Right) class:wrong=is(Look::Wrong) class:chosen=is(Look::Chosen)
                on:click=move |_| on_pick.run(index)><Text text /></button>
        }
    };
    view! {
        <fieldset class="pick" class:listed=is_long>
            <legend><Text text=asks /></legend>
            <div class="row">{options.into_iter().enumerate().map(option).collect_view()}</div>
            <Text tag="p" role="status" text=reply />
        </fieldset>
    }
}

/// A wrong option stays marked, and the student goes on until the right one. Each has the slip that leads to it, if known.
#[component]
pub fn Pick(
    asks: &'static str,
    options: Vec<(String, Option<Slip>)>,
    right: usize,
    reason: String,
    marks: RwSignal<Marks>,
    index: usize,
) -> impl IntoView {
    let ((options, slips), wrong) =
        (options.into_iter().unzip::<_, _, Vec<_>, Vec<_>>(), RwSignal::new(Vec::<usize>::new()));
    let (slips, is_done) = (StoredValue::new(slips), move || marks.read().standing(index).is_done());
    let look = move |own| match () {
        () if own == right && is_done() => Look::Right,
        () if wrong.read().contains(&own) => Look::Wrong,
        () => Look::Plain,
    };
    let on_pick = move |own: usize| match own == right {
        _ if untrack(is_done) => {}
        true => marks.write().right(index),
        false => {
            wrong.write().push(own);
            marks.write().wrong(index, slips.read_value()[own].as_slice());
        }
    };
    let reply = move || match wrong.read().last() {
        _ if is_done() => format!("Right. {reason}"),
        Some(&own) => {
            format!("Not yet. {}", slips.read_value()[own].map_or("Try it with the sliders.", Slip::explanation))
        }
        None => String::new(),
    };
    view! { <Options asks options look on_pick reply /> }
}

fn words_of(check: &Check) -> impl Iterator<Item = String> {
    check.options.iter().map(|own| own.0.to_owned())
}

#[component]
pub fn Checked(check: &'static Check, marks: RwSignal<Marks>, index: usize) -> impl IntoView {
    let (right, found) = check.answer();
    view! { <Pick asks=check.asks options=words_of(check).map(|own| (own, None)).collect() right reason=found.words marks index /> }
}

/// A guess stands, unmarked, until the student has tried the experiment.
#[component]
pub fn Prediction(check: &'static Check, guess: RwSignal<Option<usize>>, has_tried: RwSignal<bool>) -> impl IntoView {
    let (right, found) = check.answer();
    let is_settled = move || guess.read().is_some() && has_tried.get();
    let look = move |own| match (guess.get() == Some(own), is_settled()) {
        (_, true) if own == right => Look::Right,
        (true, true) => Look::Wrong,
        (true, false) => Look::Chosen,
        _ => Look::Plain,
    };
    let on_pick = move |own: usize| {
        if !untrack(is_settled) {
            has_tried.set(false);
            guess.set(Some(own));
        }
    };
    let reply = move || match guess.get() {
        None => "Make your guess before you move anything.".to_owned(),
        Some(_) if !is_settled() => "Now try it, and see.".to_owned(),
        Some(own) => {
            format!("{} {}", if own == right { "As you predicted." } else { "Not as you predicted." }, found.words)
        }
    };
    view! { <Options asks=check.asks options=words_of(check).collect() look on_pick reply /> }
}

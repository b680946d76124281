//! A card from a few large questions. The answers are in the address, so Back takes one back.

use leptos::prelude::*;
use maud::html;

use super::card::{Estimated, Shown};
use super::{CardOrPermit, NoCard};
use crate::calc::label::Card;
use crate::calc::study::nameplate::{Answered, Estimate, Next, Question, interview};
use crate::components::{Alert, Fixed, Group, TextBox, dynamic};
use crate::markup::text;
use crate::route::{self, Route};
use crate::{host, preferences};

/// Options longer than this get a line each.
const SHORT: usize = 16;

#[component]
pub fn FromANameplate(route: Route) -> impl IntoView {
    let display = preferences::display();
    window().scroll_to_with_x_and_y(0.0, 0.0);
    dynamic(move || {
        let (answered, next) = interview(&|key| route.get(key).map(str::to_owned), display.get().us);
        let route = route.clone();
        match next {
            Next::Ask(question) => view! { <Ask question answered route /> }.into_any(),
            Next::Done(estimate) => match shown(*estimate, &answered) {
                Ok(shown) => view! { <CardOrPermit shown route /> }.into_any(),
                Err(text) => {
                    view! { <NoCard text /><h2 class="again">"Or change an answer"</h2><Answers answered route /> }
                        .into_any()
                }
            },
        }
    })
}

fn shown(
    Estimate { location, assessment, assumptions, has_device, is_capped }: Estimate,
    answered: &[Answered],
) -> Result<Shown, String> {
    let card = Card::of(&location, &assessment, &host::today()).map_err(|cause| {
        format!("These answers allow a case that the model does not cover, so this needs a study. {cause}")
    })?;
    let answers = answered.iter().map(|own| own.words.as_str()).collect::<Vec<_>>().join("; ");
    Ok(Shown {
        card: Card { scenario: None, ..card },
        estimate: Some(Estimated { answers, assumptions, has_device, is_capped }),
    })
}

/// Each leads back to its question.
#[component]
fn Answers(answered: Vec<Answered>, route: Route) -> impl IntoView {
    let markup = html! { @for (index, own) in answered.iter().enumerate() {
        @let back = answered[index..].iter().fold(route.clone(), |route, later| route.with(later.key, ""));
        a.button.small href=(back.fragment()) { (text(&own.words)) }
    } };
    view! { <Fixed class="row answers" markup /> }
}

#[component]
fn Ask(question: Question, answered: Vec<Answered>, route: Route) -> impl IntoView {
    let (key, from) = (question.key, route.clone());
    let answering = move |answer: &str| from.clone().with(key, answer).fragment();
    let markup = html! {
        h1 { (question.asks) }
        @if !question.hint.is_empty() { p { (text(question.hint)) } }
        .options { @for (answer, words) in &question.options {
            a.button.long[words.chars().count() > SHORT] href=(answering(answer)) { span { (text(words)) } }
        } }
    };
    let other = question.typed.map(|(label, unit)| {
        let (typed, fault) = (RwSignal::new(String::new()), RwSignal::new(None));
        let submit = move |event: web_sys::SubmitEvent| {
            event.prevent_default();
            question
                .read(&typed.get_untracked(), crate::preferences::usual_mark())
                .map_or_else(|cause| fault.set(Some(cause)), |own| route::go(&answering(&own)));
        };
        view! {
            <form class="search" on:submit=submit>
                <TextBox label=format!("{label} ({})", unit.symbol) text=typed on_input=typed />
                <button>"Next"</button>
            </form>
            <Alert message=fault />
        }
    });
    view! { <Group class="field-page"><Fixed markup />{other}<Answers answered route /></Group> }
}

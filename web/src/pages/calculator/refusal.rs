//! Every error of a case, with the methods that would cover it.

use arcstep_calc::Refusal;
use leptos::prelude::*;

use crate::components::{Card, Group, Text, dynamic};
use crate::editor::Editor;
use crate::form::{FixButtons, ProblemText};

#[component]
pub fn WhyNoResult() -> impl IntoView {
    let editor = Editor::here();
    let refusal = Memo::new(move |_| editor.calculation.get().result.as_ref().err().cloned());
    dynamic(move || refusal.get().map(|refusal| view! { <Reasons refusal /> }))
}

#[component]
fn Reasons(refusal: Refusal) -> impl IntoView {
    let Refusal { errors, alternatives, .. } = refusal;
    let alternatives = (!alternatives.is_empty()).then(|| {
        view! {
            <Text tag="p" text="These other methods cover the case:" />
            <Group class="row"><FixButtons fixes=alternatives /></Group>
        }
    });
    view! {
        <Card title="Why there is no result">
            <ul class="warnings errors">
                {errors.into_iter().map(|problem| view! { <li><ProblemText problem /></li> }).collect_view()}
            </ul>
            {alternatives}
        </Card>
    }
}

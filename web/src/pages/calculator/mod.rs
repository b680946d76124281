//! The calculator: the form, the result, the drawing, the charts and the steps.

mod answer;
mod origin;
mod refusal;
mod remedies;
mod strip;

use leptos::prelude::*;

use crate::calc::case::examples;
use crate::components::{AfterFirstPaint, Alert, Button, CopyLink, Group, LinkButton, When};
use crate::editor::{Editor, Paced};
use crate::form::{CaseForm, ExampleNotice};
use crate::host;
use crate::route::Route;
use answer::Answer;
use origin::OriginNotice;
pub use refusal::WhyNoResult;
use strip::Strip;

/// With no result there are no steps, so it goes to the reason.
fn jump_to_steps() {
    host::jump_to(".steps, .outputs:not(:has(.steps)) .errors");
}

#[component]
pub fn Calculator(route: Route) -> impl IntoView {
    let editor = Editor::in_url(&route);
    let standing = origin::standing(editor);
    if route.get("show") == Some("steps") {
        jump_to_steps();
    }
    view! {
        <h1 class="unseen">"Arc-flash calculator"</h1>
        <Strip standing />
        <Alert message=editor.link_fault />
        <OriginNotice standing />
        <AfterFirstPaint><Group class="workbench">
            <Group class="inputs">
                <Examples />
                <CaseForm />
                <p class="part"><a href="#/learn/glossary">"What these terms mean"</a></p>
            </Group>
            <Group class="outputs">
                <Actions />
                <Paced><Outputs standing /></Paced>
            </Group>
        </Group></AfterFirstPaint>
    }
}

#[component]
fn Outputs(standing: Memo<Option<origin::Standing>>) -> impl IntoView {
    view! {
        <ExampleNotice />
        <WhyNoResult />
        <When holds=Editor::here().flag(|now| now.result.is_ok())><Answer standing /></When>
    }
}

#[component]
fn Examples() -> impl IntoView {
    let editor = Editor::here();
    let starts = examples::EXAMPLES.iter().cloned().chain([("Start a new case", examples::blank())]);
    let start = move |(label, case): (&str, serde_json::Value)| {
        view! { <Button label class="small" on_click=move || editor.load(case.clone()) /> }
    };
    view! { <Group class="row examples">{starts.map(start).collect_view()}<Button label="Go to the steps" class="small primary narrow" on_click=jump_to_steps /></Group> }
}

#[component]
fn Actions() -> impl IntoView {
    let editor = Editor::here();
    let to = move |start: &'static str| move || editor.href(start);
    let back_to_row =
        move || editor.row.get().map(|row| editor.href(&format!("#/study?put={row}&"))).unwrap_or_default();
    view! {
        <Group class="row actions">
            <When holds=move || editor.row.read().is_some()>
                <LinkButton label="Save to the study" class="primary" href=back_to_row />
            </When>
            <When holds=move || editor.row.read().is_none()><Button label="Go to the steps" class="primary" on_click=jump_to_steps /></When>
            <When holds=move || editor.row.read().is_some()><Button label="Go to the steps" class="plain" on_click=jump_to_steps /></When>
            <CopyLink url=move || host::site_url() + &editor.href("#/calculator?") />
            <LinkButton label="Add to a study" class="plain" href=to("#/study?put=new&") />
            // A label has to cover every scenario of its location, so none is offered for one alone.
            <When holds=move || editor.row.read().is_none()>
                <LinkButton label="Make a label" class="plain" href=to("#/labels?") />
                <LinkButton label="Calculation sheet" class="plain" href=to("#/labels/report?") />
            </When>
        </Group>
    }
}

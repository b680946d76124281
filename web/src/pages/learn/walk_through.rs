//! Any case, one step at a time.

use leptos::prelude::*;

use super::DAMAGED;
use super::deck::{Show, turn_for};
use super::share::{Embed, Share};
use super::slides::StepSlides;
use super::stage::Stage;
use crate::calc::digits::significant;
use crate::calc::learn::change_since;
use crate::calc::trace::{Step, Working};
use crate::components::{Button, Card, Checkbox, Disclosure, Group, Patched, Text, When, dynamic};
use crate::editor::{Editor, opening_case};
use crate::form::CaseForm;
use crate::markup::{facts, warnings};
use crate::pages::calculator::WhyNoResult;
use crate::route::Route;
use crate::{host, preferences};

#[derive(Clone, Copy)]
pub struct Walk {
    pub editor: Editor,
    pub wanted: RwSignal<usize>,
    /// From 1, and never past the last step.
    pub number: Memo<usize>,
    count: Memo<usize>,
    /// The steps of a case to compare with.
    pinned: RwSignal<Option<Working>>,
}

impl Walk {
    fn new(editor: Editor, first: usize) -> Self {
        let wanted = RwSignal::new(first);
        let count = Memo::new(move |_| editor.calculation.get().working().map_or(0, |working| working.steps.len()));
        let number = Memo::new(move |_| wanted.get().min(count.get()).max(1));
        Self { editor, wanted, number, count, pinned: RwSignal::new(None) }
    }

    pub fn with_step<T: Default>(self, read: impl FnOnce(&Working, &Step) -> T) -> T {
        let now = self.editor.calculation.get();
        now.working()
            .and_then(|working| Some(read(working, working.steps.get(self.number.get() - 1)?)))
            .unwrap_or_default()
    }

    pub fn turn(self, by: isize) {
        window().scroll_to_with_x_and_y(0.0, 0.0);
        self.wanted
            .set(self.number.get_untracked().saturating_add_signed(by).clamp(1, self.count.get_untracked().max(1)));
    }
}

pub fn open(route: &Route) -> Result<AnyView, String> {
    opening_case(route)?;
    let first = route.get("step").map_or(Some(1), |step| step.parse().ok().filter(|&step| step > 0)).ok_or(DAMAGED)?;
    Ok(view! { <WalkThrough walk=Walk::new(Editor::in_url(route), first) /> }.into_any())
}

#[component]
fn WalkThrough(walk: Walk) -> impl IntoView {
    Effect::new(move || _ = Route::current().with("step", &walk.number.get().to_string()).replace());
    let show = Show::new();
    view! {
        <When holds=show.is_on><StepSlides show step=walk.wanted /></When>
        <div hidden=show.is_on><Steps walk show /></div>
    }
}

#[component]
fn Steps(walk: Walk, show: Show) -> impl IntoView {
    let keys = window_event_listener(leptos::ev::keydown, move |event| {
        if !show.is_on.get_untracked() {
            turn_for(&event).inspect(|&by| walk.turn(by));
        }
    });
    on_cleanup(move || keys.remove());
    let pin =
        move |on: bool| walk.pinned.set(walk.editor.calculation.get_untracked().working().filter(|_| on).cloned());
    let buttons = move || (1..=walk.count.get()).map(|number| view! { <StepButton walk number /> }).collect_view();
    view! {
        <h1 class="unseen">"Walk-through"</h1>
        <Group class="row actions">
            <Button label="Previous" on_click=move || walk.turn(-1) />
            <Button label="Next" class="primary" on_click=move || walk.turn(1) />
            <When holds=walk.editor.flag(|now| now.result.is_ok())>
                <Checkbox label="Presenter mode" checked=show.is_on on_change=move |on: bool| show.switch(on) />
            </When>
            <Checkbox label="Pin this case" checked=move || walk.pinned.read().is_some() on_change=pin />
        </Group>
        <Group class="step-index">{dynamic(buttons)}</Group>
        <WhyNoResult />
        <When holds=move || walk.count.get() != 0 && !show.is_on.get()><Stage walk /></When>
        <ThisCase walk />
    }
}

/// Against a pinned case, it says how far the step's results have moved.
#[component]
fn StepButton(walk: Walk, number: usize) -> impl IntoView {
    let change = move || {
        let (now, pinned) = (walk.editor.calculation.get(), walk.pinned.read());
        Some(match change_since(pinned.as_ref()?, now.working()?.steps.get(number - 1)?) {
            None => "new".to_owned(),
            Some(0.0) => "same".to_owned(),
            Some(change) => {
                format!("{}{}%", if change > 0.0 { "+" } else { "−" }, significant(change.abs() * 100.0, 2))
            }
        })
    };
    view! {
        <button type="button" aria-current=move || (walk.number.get() == number).then_some("step")
            on:click=move |_| walk.wanted.set(number)>
            {number}<Text tag="small" text=move || change().unwrap_or_default() />
        </button>
    }
}

#[component]
fn ThisCase(walk: Walk) -> impl IntoView {
    let (editor, display) = (walk.editor, preferences::display());
    let cautions =
        move || warnings(editor.calculation.get().outcome().into_iter().flat_map(|outcome| &outcome.warnings));
    let url = move || host::site_url() + &editor.href(&format!("#/learn/walk-through?step={}&", walk.number.get()));
    view! {
        <Card title="This case">
            <Patched markup=cautions />
            <Patched markup=move || facts(&editor.draft.with(|case| display.get().inputs(case))) />
            <Disclosure summary="Change an input"><Group class="case-form"><CaseForm /></Group></Disclosure>
            <Group class="for-instructors"><Share summary="Give this step to the class" url /><Embed url /></Group>
        </Card>
    }
}

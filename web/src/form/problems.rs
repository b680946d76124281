//! What the form says about a field: its errors, and whether its value is still an example's.

use arcstep_calc::Problem;
use leptos::prelude::*;

use super::Path;
use crate::calc::case::{Field, draft, editing, unconfirmed};
use crate::calc::outcome::Fix;
use crate::calc::typed::Mark;
use crate::components::{Button, Reader, Text, When, dynamic};
use crate::editor::{Draft, Editor};
use crate::preferences;

pub fn problems_at(path: Path) -> Memo<Vec<Problem>> {
    let (backing, dotted) = (path.draft.backing(), path.dotted());
    path.draft.watch(Reader::new(move || backing.problems(&dotted)))
}

/// A button for each correction that is on offer.
#[component]
pub fn FixButtons(fixes: Vec<Fix>) -> impl IntoView {
    let (form, display) = (Draft::here(), preferences::display());
    let one = |mut fix: Fix| {
        // A number that comes as text is in the unit that the field shows.
        for (path, value) in &mut fix.set {
            if let Some(text) = value.as_str() {
                *value = draft::from_typed(path, text, display.get_untracked().unit(Field::at(path).unit), Mark::Point);
            }
        }
        view! { <Button label=fix.label.clone() class="small" on_click=move || form.apply(&fix) /> }
    };
    fixes.into_iter().map(one).collect_view()
}

#[component]
pub fn ProblemText(problem: Problem) -> impl IntoView {
    view! { <Text text=problem.message />" "<FixButtons fixes=problem.fixes /> }
}

#[component]
pub fn ProblemList(problems: Memo<Vec<Problem>>) -> impl IntoView {
    let one = |problem| view! { <p class="error wide"><ProblemText problem /></p> };
    dynamic(move || problems.get().into_iter().map(one).collect_view())
}

/// The errors of a field that has no box of its own.
#[component]
pub fn Problems(#[prop(into)] at: Path) -> impl IntoView {
    view! { <ProblemList problems=problems_at(at) /> }
}

/// Says so while the value is not yet the user's own.
#[component]
pub fn ExampleMark(at: Path) -> impl IntoView {
    let (dotted, text) = (at.dotted(), at.draft.backing().mark());
    let marked = move || at.draft.with(|document| unconfirmed::is_marked(document, &dotted)) && at.is_set();
    view! {
        <When holds=at.draft.watch(Reader::new(marked))><Text tag="p" class="example-mark" text /></When>
    }
}

/// Lists the values that are still an example's, and lets the user take them as their own.
#[component]
pub fn ExampleNotice() -> impl IntoView {
    let editor = Editor::here();
    let notice = editor.watch(Reader::new(move || {
        let left = &editor.calculation.get().inputs.unconfirmed;
        if left.is_empty() { String::new() } else { unconfirmed::notice(left) }
    }));
    view! {
        <When holds=move || !notice.read().is_empty()>
            <ul class="warnings"><li class="with-action">
                <Text text=notice />
                <Button label="Confirm these values" class="small" on_click=move || editor.edit(&editing::confirm) />
            </li></ul>
        </When>
    }
}

//! What the form says about a field: its errors, and whether its value is still an example's.

use arcstep_calc::Problem;
use leptos::prelude::*;

use super::Path;
use crate::calc::case::{Field, draft, editing, unconfirmed};
use crate::calc::outcome::Fix;
use crate::components::{Button, Reader, Text, When, dynamic};
use crate::editor::Editor;
use crate::preferences;

pub fn problems_at(path: Path) -> Memo<Vec<Problem>> {
    let (editor, dotted) = (Editor::here(), path.dotted());
    editor.watch(Reader::new(move || {
        editor.calculation.get().problems().iter().filter(|problem| problem.field == dotted).cloned().collect()
    }))
}

/// A button for each correction that is on offer.
#[component]
pub fn FixButtons(fixes: Vec<Fix>) -> impl IntoView {
    let (editor, display) = (Editor::here(), preferences::display());
    let one = |mut fix: Fix| {
        // A number that comes as text is in the unit that the field shows.
        for (path, value) in &mut fix.set {
            if let Some(text) = value.as_str() {
                *value = draft::from_typed(path, text, display.get_untracked().unit(Field::at(path).unit));
            }
        }
        view! { <Button label=fix.label.clone() class="small" on_click=move || editor.apply(&fix) /> }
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

/// Says so while the value is still an example's.
#[component]
pub fn ExampleMark(at: Path) -> impl IntoView {
    let (editor, dotted) = (Editor::here(), at.dotted());
    let marked = move || editor.draft.with(|case| unconfirmed::is_marked(case, &dotted)) && at.is_set();
    view! {
        <When holds=editor.watch(Reader::new(marked))><Text tag="p" class="example-mark" text="Example value" /></When>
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

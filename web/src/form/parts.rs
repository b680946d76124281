//! The parts of a case that hold fields of their own: optional sections and lists.

use leptos::prelude::*;
use serde_json::Value;

use super::Path;
use super::problems::Problems;
use crate::calc::case::{Choice, Input, draft, examples};
use crate::components::{Button, Checkbox, Group, When, dynamic};
use crate::editor::Editor;

/// A part of the case that a tick switches on. Switched off, it keeps its values for next time.
#[component]
pub fn Section(#[prop(into)] at: Path, children: ChildrenFn) -> impl IntoView {
    let (present, section) = (at.watch_presence(), Input::at(&at.dotted()));
    let fresh = move |case: &Value| match section {
        Some(section) => examples::new_section(section, case),
        None => Value::Object(Default::default()),
    };
    let switch = move |on: bool| match on {
        true => at.swap("off", "on", &fresh),
        false => at.swap("on", "off", &|_| Value::Null),
    };
    let children = StoredValue::new(children);
    view! {
        <Group class="wide">
            <Checkbox label=at.field().label checked=present on_change=switch />
            <When holds=present><Group class="fields inset">{children.get_value()()}</Group></When>
            <Problems at />
        </Group>
    }
}

/// A kind of item that a list can be given.
pub struct Addition {
    pub label: &'static str,
    pub starts_as: Value,
}

pub fn additions<Kind: Choice>(example: fn(Kind) -> Value) -> Vec<Addition> {
    Kind::ALL.iter().map(|&kind| Addition { label: kind.label(), starts_as: example(kind) }).collect()
}

/// A list of devices, sources or cable runs.
#[component]
pub fn List(
    #[prop(into)] at: Path,
    noun: &'static str,
    /// Builds the fields of the item at a path.
    fields: fn(Path) -> AnyView,
    additions: Vec<Addition>,
) -> impl IntoView {
    let (editor, dotted) = (Editor::here(), at.dotted());
    let count = Memo::new(move |_| editor.draft.with(|case| draft::items(draft::get(case, &dotted)).len()));
    let item = move |index: usize| {
        view! { <Item at=at.join(&index.to_string()) title=format!("{noun} {}", index + 1) fields /> }
    };
    let add = move |Addition { label, starts_as }| {
        let append = move || {
            editor.edit(&|case| {
                let items = draft::items(draft::get(case, &at.dotted())).iter().chain([&starts_as]).cloned().collect();
                draft::set(case, &at.dotted(), items);
            });
        };
        view! { <Button label=format!("Add {}", label.to_ascii_lowercase()) class="small" on_click=append /> }
    };
    view! {
        <Group class="wide">
            {dynamic(move || (0..count.get()).map(item).collect_view())}
            <Problems at />
            <Group class="row">{additions.into_iter().map(add).collect_view()}</Group>
        </Group>
    }
}

#[component]
fn Item(at: Path, title: String, fields: fn(Path) -> AnyView) -> impl IntoView {
    let (editor, remove) = (Editor::here(), format!("Remove {}", title.to_ascii_lowercase()));
    view! {
        <fieldset class="item">
            <legend>{title}</legend>
            <Group class="fields">{fields(at)}</Group>
            <Button label=remove class="small" on_click=move || editor.undoable(&|| at.enter(Value::Null)) />
        </fieldset>
    }
}

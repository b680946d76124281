//! One control for each kind of field, bound to a path in the draft.

use leptos::prelude::*;
use serde_json::Value;

use super::Path;
use super::problems::{ExampleMark, ProblemList, Problems, problems_at};
use crate::calc::case::{Input, draft, editing};
use crate::calc::typed::Mark;
use crate::calc::units::Unit;
use crate::components::{Checkbox, Group, Reader, Select, Text, TextBox, offers};

use crate::host::unique_id;
use crate::preferences;

/// Text is shown as it was typed for as long as it stands for the value, so the caret stays and nothing drifts.
#[derive(Clone)]
pub struct Typed {
    pub text: String,
    pub unit: Unit,
    pub value: Value,
}

/// What a number's box is to show. It is compared on every key, and put into digits only when it has changed.
#[derive(Clone, PartialEq)]
enum Content {
    AsTyped(String),
    Kept(Value, Unit),
}

#[component]
pub fn NumberField(
    #[prop(into)] at: Path,
    /// Without one, a field of the case itself gives its valid range.
    #[prop(optional)]
    hint: &'static str,
    /// Reads more than a number and its unit, and so asks a tablet for all its keys.
    #[prop(optional)]
    reads: Option<fn(&str, Mark) -> Value>,
) -> impl IntoView {
    let (display, field, id) = (preferences::display(), at.field(), unique_id());
    let (problems, typed) = (problems_at(at), StoredValue::new(None::<Typed>));
    let unit = move || display.get().unit(field.unit);
    let content = at.draft.watch(Reader::new(move || {
        let (value, unit) = (at.get(), unit());
        let standing = typed.get_value().filter(|typed| typed.unit == unit && typed.value == value);
        standing.map_or(Content::Kept(value, unit), |typed| Content::AsTyped(typed.text))
    }));
    let text = move || match content.get() {
        Content::AsTyped(text) => text,
        Content::Kept(value, unit) => draft::to_typed(&at.dotted(), &value, unit),
    };
    let on_input = move |event: web_sys::Event| {
        let (text, unit) = (event_target_value(&event), untrack(unit));
        let usual = preferences::usual_mark();
        let value =
            reads.map_or_else(|| draft::from_typed(&at.dotted(), &text, unit, usual), |read| read(&text, usual));
        typed.set_value(Some(Typed { text, unit, value: value.clone() }));
        at.enter(value);
    };
    let hint: Reader<String> =
        match Input::at(&at.dotted()).filter(|input| hint.is_empty() && !input.path().contains('.')) {
            Some(input) => {
                let limit = at.draft.watch(Reader::new(move || at.draft.backing().limit(input)));
                Reader::new(move || limit.get().map(|limit| limit.describe(field.unit, unit())).unwrap_or_default())
            }
            None => hint.into(),
        };
    view! {
        <div class="field number">
            <label for=id.clone()>{field.label}</label>
            <div>
                <div class="entry">
                    <div><input id=id.clone() type="text" inputmode=reads.map_or("decimal", |_| "text") autocomplete="off" spellcheck="false"
                        aria-describedby=format!("{id}u {id}h {id}e")
                        aria-invalid=move || if problems.read().is_empty() { "false" } else { "true" }
                        prop:value=text on:input=on_input /></div>
                    <span id=format!("{id}u") translate="no" prop:textContent=move || unit().symbol></span>
                </div>
                <Text tag="div" class="hint" id=format!("{id}h") text=hint />
                <div id=format!("{id}e")><ExampleMark at /><ProblemList problems /></div>
            </div>
        </div>
    }
}

/// The numbers of one part: each one's key and its hint. A number with a hint is optional.
#[component]
pub fn NumberFields(within: Path, keys: &'static [(&'static str, &'static str)]) -> impl IntoView {
    keys.iter().map(|&(key, hint)| view! { <NumberField at=within.join(key) hint /> }).collect_view()
}

#[component]
pub fn ChoiceField(
    #[prop(into)] at: Path,
    options: Vec<(&'static str, &'static str)>,
    /// The option that an absent field stands for.
    #[prop(optional)]
    default: &'static str,
) -> impl IntoView {
    let key = at.watch_text();
    let chosen = move || Some(key.get()).filter(|key| !key.is_empty()).unwrap_or_else(|| default.to_owned());
    let choose = move |key: String| match Input::at(&at.dotted()) {
        Some(input) => at.draft.edit(input.path(), &|case| editing::choose(case, input, &key)),
        None => at.enter(Some(key).filter(|key| !key.is_empty()).into()),
    };
    view! {
        <Group class="wide">
            <Select label=at.field().label options=offers(options) chosen on_choose=choose />
            <ExampleMark at />
            <Problems at />
        </Group>
    }
}

#[component]
pub fn FlagField(#[prop(into)] at: Path) -> impl IntoView {
    let checked = at.draft.watch(Reader::new(move || at.get() == true));
    let set = move |on: bool| at.enter(on.then_some(true).into());
    view! { <Group class="wide"><Checkbox label=at.field().label checked on_change=set /><ExampleMark at /><Problems at /></Group> }
}

#[component]
pub fn NameField(at: Path) -> impl IntoView {
    view! { <TextBox label=at.field().label text=at.watch_text() on_input=move |text: String| at.enter(text.into()) /> }
}

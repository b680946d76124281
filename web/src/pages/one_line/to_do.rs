//! What is still to correct, to confirm and to consider, each with the way to its part.

use leptos::prelude::*;

use super::confirming::{ConfirmSetting, SETTINGS_HINT, SETTINGS_TITLE};
use super::inspector;
use super::state::Desk;
use crate::calc::display::Display;
use crate::calc::plant::confirming::{Proposed, confirm_together};
use crate::calc::plant::doubts::{Doubt, Mending};
use crate::calc::plant::{Part, Results};
use crate::components::{Button, Card, Group, Text, dynamic};
use crate::pages::study::ReadPlant;
use crate::preferences;

const LISTED: usize = 8;

/// Each remark with the part that it is about.
type Remarks = Vec<(Part, String)>;
/// Each value with its words, which name its part.
type Values = Vec<(Proposed, String)>;

#[derive(Clone, Default, PartialEq)]
pub struct Outstanding {
    pub errors: Remarks,
    pub doubts: Vec<Doubt>,
    pub settings: Values,
    pub assumed: Values,
    pub unswitched: Remarks,
}

impl Outstanding {
    pub fn of(read: &ReadPlant, results: Option<&Results>, display: Display) -> Self {
        let with_words = |own: Proposed| {
            let words = format!("{}. {}", read.model.name(own.part), own.words);
            (own, words)
        };
        let proposed = Proposed::of(read.document(), &read.model, display, |_| true).into_iter().map(with_words);
        let (settings, assumed) = proposed.partition(|(own, _)| own.is_a_setting);
        Self {
            errors: read.model.problems().map(|(part, problem)| (part, problem.message.clone())).collect(),
            doubts: Doubt::all(&read.model, results),
            settings,
            assumed,
            unswitched: read.model.unswitched(),
        }
    }
}

#[component]
pub fn ToDo(desk: Desk) -> impl IntoView {
    let (display, shows_all) = (preferences::display(), RwSignal::new(false));
    // As for the diagram, typing does not wait for these lists.
    let outstanding = Memo::new(move |_| {
        desk.document.layout.track();
        desk.document.plant.track_results();
        let results = untrack(|| desk.document.plant.calculated()).map(|own| own.results);
        desk.read_once().map(|read| Outstanding::of(&read, results.as_deref(), display.get())).unwrap_or_default()
    });
    dynamic(move || {
        let Outstanding { errors, doubts, settings, assumed, unswitched } =
            Some(outstanding.get()).filter(|own| *own != Outstanding::default())?;
        let most = if shows_all.get() { usize::MAX } else { LISTED };
        let has_more = [errors.len(), doubts.len(), settings.len(), assumed.len(), unswitched.len()]
            .iter()
            .any(|&count| count > most);
        let show =
            move |part| view! { <Button label="Show" class="small" on_click=move || inspector::open(desk, part) /> };
        let remark = move |(part, text): (Part, String)| (text, show(part).into_any());
        let mend = move |mending: Mending| {
            match mending {
            Mending::GoTo(part) => show(part).into_any(),
            _ => view! { <Button label=mending.label() class="small" on_click=move || desk.change(|plant| mending.apply(plant)) /> }.into_any(),
        }
        };
        let doubt = move |Doubt { words, mending, rebuttal }: Doubt| {
            (words, view! { {mend(mending)}{rebuttal.map(mend)} }.into_any())
        };
        let setting = move |(own, text): (Proposed, String)| {
            (text, view! { <Group class="row">{show(own.part)}<ConfirmSetting desk setting=own /></Group> }.into_any())
        };
        let in_sight: Vec<Proposed> = assumed.iter().take(most).map(|(own, _)| own.clone()).collect();
        let confirm_label =
            if assumed.len() > most { format!("Confirm these {most}") } else { "Confirm all of these".into() };
        let confirmation = (!in_sight.is_empty()).then(|| view! {
            <Group class="row actions">
                <Button label=confirm_label class="small" on_click=move || desk.change(|plant| { confirm_together(plant, &in_sight); None }) />
                <p class="quiet">"The diagram marks their parts with *."</p>
            </Group>
        });
        Some(view! {
            <Card title="Still to do">
                {list("To correct", "", "warnings errors", errors, most, remark)}
                {list("Could be higher", "", "warnings", doubts, most, doubt)}
                {list(SETTINGS_TITLE, SETTINGS_HINT, "listed", settings, most, setting)}
                {list("Assumed until you confirm them", "", "listed", assumed, most, move |(own, text)| remark((own.part, text)))}
                {confirmation}
                {list("Never switched", "", "listed", unswitched, most, remark)}
                {has_more.then(|| view! { <Button label="List them all" class="small" on_click=move || shows_all.set(true) /> })}
            </Card>
        })
    })
}

/// `row` gives an item's words and its buttons.
fn list<T>(
    title: &'static str,
    hint: &'static str,
    class: &'static str,
    items: Vec<T>,
    most: usize,
    row: impl Fn(T) -> (String, AnyView),
) -> AnyView {
    let Some(unlisted) = (!items.is_empty()).then(|| items.len().saturating_sub(most)) else { return ().into_any() };
    let rows: Vec<(String, AnyView)> = items.into_iter().take(most).map(row).collect();
    view! {
        <h3>{title}</h3>
        {(!hint.is_empty()).then(|| view! { <p class="quiet">{hint}</p> })}
        <ul class=class>
            {rows.into_iter().map(|(text, buttons)| view! { <li class="with-action"><Text text />{buttons}</li> }).collect_view()}
            {(unlisted > 0).then(|| view! { <li class="quiet">{format!("And {unlisted} more.")}</li> })}
        </ul>
    }
    .into_any()
}

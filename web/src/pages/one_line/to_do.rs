//! What is still to correct, to confirm and to consider, each with the way to its part.

use leptos::prelude::*;

use super::inspector;
use super::state::Desk;
use crate::calc::display::Display;
use crate::calc::plant::{Part, editing};
use crate::components::{Button, Card, Group, Text, dynamic};
use crate::pages::study::ReadPlant;
use crate::preferences;

const LISTED: usize = 8;

/// Each remark with the part that it is about.
pub type Remarks = Vec<(Part, String)>;

#[derive(Clone, Default, PartialEq)]
pub struct Outstanding {
    pub errors: Remarks,
    pub assumed: Remarks,
    pub unswitched: Remarks,
}

impl Outstanding {
    pub fn of(read: &ReadPlant, display: Display) -> Self {
        Self {
            errors: read.model.problems().map(|(part, problem)| (part, problem.message.clone())).collect(),
            assumed: display.assumed(read.document(), &read.model),
            unswitched: read.model.unswitched(),
        }
    }
}

#[component]
pub fn ToDo(desk: Desk) -> impl IntoView {
    let display = preferences::display();
    // As for the diagram, typing does not wait for these lists.
    let outstanding = Memo::new(move |_| {
        desk.document.layout.track();
        desk.document.plant.track_results();
        desk.read_once().map(|read| Outstanding::of(&read, display.get())).unwrap_or_default()
    });
    let confirm = move || {
        desk.change(|plant| {
            editing::confirm(plant, None);
            None
        });
    };
    dynamic(move || {
        let Outstanding { errors, assumed, unswitched } =
            Some(outstanding.get()).filter(|own| *own != Outstanding::default())?;
        let (has_assumed, is_all_shown) = (!assumed.is_empty(), assumed.len() <= LISTED);
        Some(view! {
            <Card title="Still to do">
                <List desk title="To correct" class="warnings errors" remarks=errors />
                <List desk title="Assumed until you confirm them" class="listed" remarks=assumed />
                {has_assumed.then(|| view! {
                    <Group class="row actions">
                        <Button label=if is_all_shown { "Confirm all of these" } else { "Confirm all, listed or not" } class="small" on_click=confirm />
                        <p class="quiet">"The diagram marks their parts with *."</p>
                    </Group>
                })}
                <List desk title="Never switched" class="listed" remarks=unswitched />
            </Card>
        })
    })
}

#[component]
fn List(desk: Desk, title: &'static str, class: &'static str, remarks: Remarks) -> impl IntoView {
    let count = Some(remarks.len()).filter(|&count| count > 0)?;
    let item = |(part, text): (Part, String)| {
        view! { <li class="with-action"><Text text /><Button label="Show" class="small" on_click=move || inspector::open(desk, part) /></li> }
    };
    Some(view! {
        <h3>{title}</h3>
        <ul class=class>{remarks.into_iter().take(LISTED).map(item).collect_view()}</ul>
        {(count > LISTED).then(|| view! { <p><a class="button small" href="#/study/one-line/missing">{format!("See all {count}")}</a></p> })}
    })
}

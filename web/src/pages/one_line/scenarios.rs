//! The plant's scenarios: their list, the usual ones to add, and the panel for one.

use leptos::prelude::*;
use serde_json::Value;

use super::backing::Bound;
use super::element_panel::Switch;
use super::inspector::{self, Arrange, Heading, NameField, OtherProblems};
use super::state::Desk;
use crate::calc::case::Choice;
use crate::calc::plant::scenarios::{Usual, on_generators, switch};
use crate::calc::plant::{ElementKind, Model, Part, Scenario, UtilityLevel};
use crate::components::{self, Button, Card, Checkbox, Group, Select, Text, dynamic, offers};
use crate::form::{ChoiceField, Path, Problems};

const BUSES_NAMED: usize = 8;

/// So that the user can see how far a standby scenario reaches.
fn reach_in_words(model: &Model, scenario: &Scenario) -> Option<String> {
    let names: Vec<&str> = on_generators(model, scenario).into_iter().map(|bus| model.name(Part::Bus(bus))).collect();
    match names.len() {
        0 => None,
        1..=BUSES_NAMED => Some(format!(" On generators: {}.", names.join(", "))),
        all => Some(format!(" On generators: {all} buses.")),
    }
}

pub fn in_words(model: &Model, scenario: &Scenario) -> String {
    let off: Vec<&str> = scenario.off.iter().map(|&element| model.name(Part::Element(element))).collect();
    let off = if off.is_empty() { "nothing".to_owned() } else { off.join(", ") };
    let motors = if model.motors_run(scenario) { "running" } else { "left out" };
    let has_utility =
        (0..model.elements.len()).any(|own| model.elements[own].is(ElementKind::Utility) && !scenario.is_off(own));
    let utility = if has_utility { scenario.utility.label().to_lowercase() } else { "none".into() };
    format!("Utility: {utility}. Motors: {motors}. Off: {off}.{}", reach_in_words(model, scenario).unwrap_or_default())
}

#[component]
pub fn Scenarios(desk: Desk) -> impl IntoView {
    let listed = Memo::new(move |_| {
        let read = desk.read()?;
        let usual: Vec<Usual> = Usual::ALL.iter().copied().filter(|usual| usual.suits(&read.model)).collect();
        Some((
            read.model.scenarios.iter().map(|own| (own.name.clone(), in_words(&read.model, own))).collect::<Vec<_>>(),
            usual,
        ))
    });
    let row = move |(index, (name, words)): (usize, (String, String))| {
        let open = move || {
            desk.scenario.set(Some(index));
            inspector::open(desk, Part::Scenario(index));
        };
        view! { <li class="with-action"><Button label=name class="small" on_click=open /><Text class="quiet" text=words /></li> }
    };
    let add = move |usual: Usual| {
        let add = move || {
            desk.change(|plant| {
                usual.add_to(plant);
                None
            });
        };
        view! { <Button label=format!("+ {}", usual.label()) class="small" on_click=add /> }
    };
    let content = move || {
        let (scenarios, usual) = listed.get()?;
        let standby = if usual.contains(&Usual::Standby) {
            " Standby opens the normal feed of each bus that a generator takes over, and switches the generators off in the utility’s scenarios."
        } else if scenarios.iter().any(|(name, _)| name == Usual::Standby.label()) {
            " Check that the standby scenario has the right buses on generators: a one-line does not show its transfer switches."
        } else {
            ""
        };
        Some(view! {
            <ul class="listed">{scenarios.into_iter().enumerate().map(row).collect_view()}</ul>
            <Text tag="p" class="quiet" text=format!("Add a usual mode of operation (IEEE 1584, 6.3), or open one and duplicate it.{standby}") />
            <Group class="row">{usual.into_iter().map(add).collect_view()}</Group>
        })
    };
    view! { <Card title="Scenarios">{dynamic(content)}</Card> }
}

#[component]
pub fn ScenarioPanel(desk: Desk, scenario: usize) -> impl IntoView {
    let (read, part) = (desk.read_once()?, Part::Scenario(scenario));
    let (model, own) = (&read.model, read.model.scenarios.get(scenario)?);
    let (listed, others): (Vec<usize>, Vec<usize>) = (0..model.elements.len()).partition(|&index| {
        model.elements[index].is_switched() || model.elements[index].supplies() || own.is_off(index)
    });
    let name = |index: usize| model.name(Part::Element(index)).to_owned();
    let ticks =
        listed.into_iter().map(|element| view! { <Switch desk scenario element label=name(element) /> }).collect_view();
    let with_ends = |index: usize| match model.elements[index].bus.zip(model.elements[index].to) {
        Some((from, to)) => {
            format!("{}, from {} to {}", name(index), model.name(Part::Bus(from)), model.name(Part::Bus(to)))
        }
        None => name(index),
    };
    let options = offers(others.into_iter().map(|index| (name(index), with_ends(index))));
    let switch_off = move |name: String| {
        desk.change(|plant| {
            switch(part.of_mut(plant)?, &name, false);
            None
        });
    };
    Some(view! {
        <Bound desk part>
            <Heading desk part kind="Scenario"><OtherProblems desk part /></Heading>
            <components::Part title="Sources">
                <NameField desk part />
                <ChoiceField at="utility" options=UtilityLevel::options() />
                <Text tag="p" class="hint wide" text="“Every level” finds the worst anywhere from the maximum to the minimum." />
                <MotorsRunning />
            </components::Part>
            <components::Part title="In service">
                <Group class="wide">{ticks}<UnknownOff desk scenario /></Group>
                <Select label="Switch something else off" options chosen="" on_choose=switch_off />
            </components::Part>
        </Bound>
        <Arrange desk part />
    })
}

#[component]
fn MotorsRunning() -> impl IntoView {
    let at = Path::from("motors");
    view! {
        <Group class="wide">
            <Checkbox label=at.field().label checked=move || at.get() != false on_change=move |on: bool| at.enter(on.into()) />
            <Problems at />
        </Group>
    }
}

/// A file may switch off something that is not there.
#[component]
fn UnknownOff(desk: Desk, scenario: usize) -> impl IntoView {
    let at = Path::from("off");
    let forget = move || {
        let Some(read) = desk.read_once() else { return };
        at.enter(
            read.model.scenarios[scenario]
                .off
                .iter()
                .map(|&element| Value::from(read.model.name(Part::Element(element))))
                .collect(),
        );
    };
    view! {
        <Problems at />
        <components::When holds=move || !at.draft.backing().problems("off").is_empty()>
            <Button label="Forget what is not there" class="small" on_click=forget />
        </components::When>
    }
}

//! The panel for a protective device: its settings, and which faults it counts for.

use leptos::prelude::*;
use serde_json::Value;

use super::backing::Bound;
use super::confirming::Confirmations;
use super::inspector::{Arrange, BackTo, Heading, NameField, OtherProblems};
use super::state::Desk;
use crate::calc::case::{Choice, draft};
use crate::calc::plant::{Part, editing};
use crate::calc::protection::DeviceKind;
use crate::components::{self, Button, Disclosure, Group, Select, Text, TextBox, When, dynamic, offers};
use crate::form::{ChoiceField, DeviceSettings, ExampleMark, FlagField, FurtherSettings, NumberField, Path, Problems};
use crate::host;

#[component]
pub fn DevicePanel(desk: Desk, device: usize) -> impl IntoView {
    let (read, part) = (desk.read_once()?, Part::Device(device));
    let source = read.model.devices.get(device)?.element.filter(|&element| read.model.elements[element].to.is_none());
    let parts = read.bus_of(part).map(Part::Bus).into_iter().chain(source.map(Part::Element)).collect();
    Some(view! {
        <Bound desk part>
            <Heading desk part kind="Protective device"><OtherProblems desk part /><BackTo desk parts /></Heading>
            <components::Part title="Settings"><NameField desk part /><Settings desk part /><Confirmations desk part /></components::Part>
            <components::Part title="Where it counts">
                <Place desk device />
                <Flag key="isolated" hint="Tick it only if an arc on the bus cannot reach its line side. A main counts for its own equipment only then." />
                <Flag key="separate_enclosure" hint="It then counts for a bus that is joined to its own by ties alone." />
                <Flag key="maintenance" hint="It counts only for the maintenance label." />
                <Zone desk />
                <TestedWith desk device />
                <Text tag="p" class="hint wide" text="A device trips in either direction. Leave out directional relays and network protectors." />
            </components::Part>
        </Bound>
        <Arrange desk part />
    })
}

#[component]
pub fn Settings(desk: Desk, part: Part) -> impl IntoView {
    let at = Path::from("settings");
    let key = at.join("kind").watch_text();
    let fields = move || match DeviceKind::from_key(&key.get()) {
        Some(kind) => view! {
            <DeviceSettings at kind />
            <NumberField at="interrupting_ka" hint="Not checked if empty" />
            <FurtherSettings at kind />
        }
        .into_any(),
        None => view! { <ChoiceField at=at.join("kind") options=DeviceKind::options() /> }.into_any(),
    };
    let replace = move |new: Value| {
        desk.change(|plant| {
            draft::set(plant, &part.path("settings"), new.clone());
            // A test of selectivity was of the old device, and so was the rating.
            editing::forget_tested_pairs(plant, part);
            let rating = draft::get(plant, &part.path("interrupting_ka")).clone();
            (!rating.is_null()).then(|| draft::propose(plant, &part.path("interrupting_ka"), rating));
            None
        });
    };
    let id = Path::from("id");
    let pick = move || {
        let mut present = untrack(|| at.get());
        if present["name"].is_null() {
            draft::set(&mut present, "name", untrack(|| id.get()));
        }
        host::pick_device(&present, replace);
    };
    let make = at.join("name");
    view! {
        <TextBox label="Make and type" text=make.watch_text() on_input=move |text: String| make.enter(text.into()) />
        <Group class="wide"><Button label="Choose from the library" class="small" on_click=pick /></Group>
        {dynamic(fields)}
        <Problems at />
    }
}

#[component]
fn Flag(key: &'static str, hint: &'static str) -> impl IntoView {
    view! { <Group class="wide"><FlagField at=key /><Text tag="p" class="hint" text=hint /></Group> }
}

#[component]
fn Place(desk: Desk, device: usize) -> impl IntoView {
    let (read, bus) = (desk.read_once()?, Path::from("bus"));
    let Some(element) = read.model.devices[device].element.map(|element| &read.model.elements[element]) else {
        let options = offers(read.model.elements.iter().map(|one| (one.name.clone(), one.name.clone())));
        let choose = move |name: String| {
            desk.change(|plant| {
                draft::set(plant, &Part::Device(device).path("element"), name.as_str().into());
                None
            });
        };
        return Some(
            view! { <Select label="Element" options chosen="" on_choose=choose /><Problems at="element" /> }.into_any(),
        );
    };
    let options = offers(
        element
            .bus
            .into_iter()
            .chain(element.to)
            .map(|end| (read.model.name(Part::Bus(end)), read.model.name(Part::Bus(end)))),
    );
    let label = format!("It sits on {}, at", element.name);
    let place = view! {
        <Group class="wide">
            <Select label options chosen=bus.watch_text() on_choose=move |name: String| bus.enter(name.into()) />
            <ExampleMark at=bus />
            <Problems at=bus />
        </Group>
    };
    Some(place.into_any())
}

/// A list of other parts, by name. `adds` labels the choice of one more among the `candidates`.
#[component]
fn Names(at: Path, adds: &'static str, candidates: Vec<String>) -> impl IntoView {
    let names = Memo::new(move |_| draft::items(&at.get()).to_vec());
    let enter = move |names: Vec<Value>| at.enter(if names.is_empty() { Value::Null } else { names.into() });
    let member = move |name: Value| {
        let label = format!("Remove {}", name.as_str().unwrap_or("it"));
        view! { <Button label class="small" on_click=move || enter(names.get_untracked().into_iter().filter(|other| *other != name).collect()) /> }
    };
    let add = move |name: String| enter(names.get_untracked().into_iter().chain([name.into()]).collect());
    dynamic(move || {
        let others = candidates.iter().filter(|name| !names.read().contains(&name.as_str().into()));
        let options = offers(others.map(|name| (name.clone(), name.clone())));
        view! {
            <Group class="row actions">{names.get().into_iter().map(member).collect_view()}</Group>
            <Select label=adds options chosen="" on_choose=add />
        }
    })
}

#[component]
fn Zone(desk: Desk) -> impl IntoView {
    let (read, at) = (desk.read_once()?, Path::from("zone"));
    let candidates = read.model.buses.iter().map(|bus| bus.name.clone()).collect();
    Some(view! {
        <Group class="wide">
            <Problems at />
            <Disclosure summary="Zone of a differential or arc-flash relay" open=at.is_set()>
                <Names at adds="Add a bus to its zone" candidates />
                <When holds=at.watch_presence()><FlagField at="covers_line_side" /></When>
            </Disclosure>
        </Group>
    })
}

#[component]
fn TestedWith(desk: Desk, device: usize) -> impl IntoView {
    let (read, at) = (desk.read_once()?, Path::from("tested_with"));
    let others = read.model.devices.iter().enumerate().filter(|&(index, own)| index != device && own.is_graded());
    let candidates = others.map(|(_, own)| own.name.clone()).collect();
    Some(view! {
        <Group class="wide">
            <Problems at />
            <Disclosure summary="Tested as selective with another device" open=at.is_set()>
                <p class="hint">"Only where the manufacturer’s table lists the pair, as they are set, up to the fault current here."</p>
                <Names at adds="Add a tested device" candidates />
            </Disclosure>
        </Group>
    })
}

//! The panel for a bus: its voltage and equipment, what feeds it, and what can be added to it.

use leptos::prelude::*;
use serde_json::Value;

use super::backing::Bound;
use super::confirming::Confirmations;
use super::element_panel::ElementFields;
use super::inspector::{Arrange, Heading, NameField, OtherProblems};
use super::state::Desk;
use crate::calc::case::{Choice, Electrodes, Input, draft};
use crate::calc::digits::plain;
use crate::calc::plant::{ElementKind, Part, editing, phases, typical};
use crate::components::{
    self, Button, Checkbox, Disclosure, Fixed, Group, Offer, OwnForm, Patched, Select, When, dynamic, offers,
};
use crate::form::{ElectrodePicker, EnclosureFields, MultiplierField, NumberField, Path, PresetPicker, Problems};
use crate::markup::{Severity, messages};

#[component]
pub fn BusPanel(desk: Desk, bus: usize) -> impl IntoView {
    let (read, part) = (desk.read_once()?, Part::Bus(bus));
    let utility = || read.model.elements.iter().position(|one| one.is(ElementKind::Utility) && one.bus == Some(bus));
    let feed = read.tree.feeds.get(bus)?.map(|(element, _)| element).or_else(utility);
    let others: Vec<usize> = (0..read.model.elements.len())
        .filter(|&index| {
            Some(index) != feed && [read.model.elements[index].bus, read.model.elements[index].to].contains(&Some(bus))
        })
        .filter(|&index| !read.tree.children[bus].iter().any(|&child| read.tree.feeds[child] == Some((index, bus))))
        .collect();
    let feeding = feed.map(|element| {
        let title = format!("Fed by this {}", read.model.elements[element].kind.map_or("element", Choice::key));
        view! { <OwnForm><h2>{title}</h2><ElementFields desk element /></OwnForm> }
    });
    let other = |element: usize| view! { <Button label=read.model.name(Part::Element(element)) class="small" on_click=move || desk.select(Part::Element(element)) /> };
    let others = (!others.is_empty()).then(|| others.into_iter().map(other).collect_view());
    let (has_siblings, has_children) = (
        read.tree.feeds[bus].is_some_and(|(_, parent)| read.tree.children[parent].len() > 1),
        !read.tree.children[bus].is_empty(),
    );
    let shift = move |by| desk.change(|plant| editing::shift(plant, bus, by).map(|()| part));
    let is_folded = move || desk.read().is_some_and(|read| desk.folded.read().contains(read.model.name(part)));
    Some(view! {
        <Bound desk part>
            <Heading desk part kind="Bus"><OtherProblems desk part /><Refusals desk bus /><Additions desk bus /></Heading>
            <components::Part title="Bus and equipment"><BusFields desk bus /></components::Part>
        </Bound>
        {feeding}
        {others.map(|buttons| view! { <section class="part"><h2>"Also at this bus"</h2><Group class="row">{buttons}</Group></section> })}
        <Arrange desk part>
            {has_siblings.then(|| view! {
                <Button label="Move left" class="small" on_click=move || shift(-1) />
                <Button label="Move right" class="small" on_click=move || shift(1) />
            })}
            {has_children.then(|| view! {
                <Button label=move || if is_folded() { "Unfold" } else { "Fold" }.to_owned() class="small" on_click=move || desk.toggle_fold(bus) />
            })}
        </Arrange>
    })
}

/// Why a bus whose own fields are sound has no result.
#[component]
fn Refusals(desk: Desk, bus: usize) -> impl IntoView {
    let markup = move || {
        let own = desk
            .document
            .plant
            .calculated()
            .filter(|own| own.read.model.buses.get(bus).is_some_and(|bus| bus.refused.is_empty()));
        let texts: Vec<String> =
            own.iter().flat_map(|own| &own.results.buses[bus].refused).map(|(_, message)| message.clone()).collect();
        messages(Severity::Error, &texts, 2)
    };
    view! { <Patched markup /> }
}

#[component]
fn Additions(desk: Desk, bus: usize) -> impl IntoView {
    let read = desk.read_once()?;
    let add = move |(label, kind): (&'static str, ElementKind)| {
        let add = move || {
            desk.change(|plant| {
                Some(if kind.is_branch() {
                    editing::add_branch(plant, bus, kind, None)
                } else {
                    editing::add_source(plant, bus, kind)
                })
            });
        };
        view! { <Button label class="small" on_click=add /> }
    };
    let kinds = [
        ("Add feeder", ElementKind::Cable),
        ("Add transformer", ElementKind::Transformer),
        ("Add motor", ElementKind::Motor),
        ("Add generator", ElementKind::Generator),
        ("Add tie", ElementKind::Tie),
        ("Add utility", ElementKind::Utility),
    ];
    let other =
        |(index, other): (usize, &crate::calc::plant::Bus)| Offer { key: index.to_string(), label: other.name.clone() };
    let options: Vec<Offer> =
        read.model.buses.iter().enumerate().filter(|(index, _)| *index != bus).map(other).collect();
    let (has_others, joins) = (
        !options.is_empty(),
        [("Tie to", ElementKind::Tie), ("Cable to", ElementKind::Cable), ("Transformer to", ElementKind::Transformer)],
    );
    let join = move |(label, kind): (&'static str, ElementKind)| {
        let choose = move |key: String| {
            desk.change(|plant| Some(editing::add_branch(plant, bus, kind, Some(key.parse().ok()?))))
        };
        view! { <Select label options=options.clone() chosen="" on_choose=choose /> }
    };
    // The lists of a large plant are long, so they are built only when asked for.
    let (is_open, join) = (RwSignal::new(false), StoredValue::new(join));
    Some(view! {
        <Group class="additions">{kinds.map(add)}</Group>
        {has_others.then(|| view! {
            <details on:toggle=move |_| is_open.set(true)>
                <summary>"Connect to a bus that is drawn already"</summary>
                <When holds=is_open><Group class="fields">{joins.map(|one| join.read_value()(one))}</Group></When>
            </details>
        })}
    })
}

#[component]
fn BusFields(desk: Desk, bus: usize) -> impl IntoView {
    let (part, location, voltage) = (Part::Bus(bus), Path::from("location"), Path::from("voltage_kv"));
    let has_equipment = location.watch_presence();
    let switch = move |is_junction: bool| match is_junction {
        true => location.swap("on", "off", &|_| Value::Null),
        false => location.swap("off", "on", &|_| editing::blank_location()),
    };
    let in_volts = Memo::new(move |_| {
        voltage.get().as_f64().filter(|_| !has_equipment.get()).and_then(typical::if_meant_in_volts)
    });
    let question = move |kv: f64| {
        view! {
            <p class="question wide">
                "That is in kilovolts. Did you mean volts? "
                <Button label=format!("Use {} kV", plain(kv)) class="small" on_click=move || voltage.enter(draft::number(kv)) />
            </p>
        }
    };
    view! {
        <NameField desk part label="Bus name" />
        <Group class="wide"><NumberField at=voltage hint="In kV, or as in “480 V” and “208Y/120”" reads=typical::voltage_from_typed /></Group>
        {dynamic(move || in_volts.get().map(question))}
        <Phases desk bus />
        <Group class="wide"><Checkbox label="A junction: nobody works here" checked=move || !has_equipment.get() on_change=switch /></Group>
        <When holds=has_equipment><Bound desk part within="location"><Equipment /></Bound></When>
        <Group class="wide">
            <Disclosure summary="Its own time cap" open=Path::from("cap_ms").is_set()>
                <NumberField at="cap_ms" hint="The plant’s if empty" />
            </Disclosure>
        </Group>
        <Confirmations desk part />
    }
}

/// Asked only at a voltage that is often single-phase.
#[component]
fn Phases(desk: Desk, bus: usize) -> impl IntoView {
    let (at, voltage) = (Path::from(phases::KEY), Path::from("voltage_kv"));
    let is_asked = move || at.is_set() || voltage.get().as_f64().is_some_and(phases::is_often_single);
    let chosen = move || at.get().as_u64().map(|count| count.to_string()).unwrap_or_default();
    let choose = move |key: String| {
        let Ok(count) = key.parse() else { return };
        desk.type_in(Part::Bus(bus), phases::KEY, &|plant| editing::set_phases(plant, bus, count));
    };
    view! {
        <When holds=is_asked><Group class="wide">
            <Select label="Phases" options=offers([("3", "Three-phase"), ("1", "Single-phase, such as 120/240 V")]) chosen on_choose=choose />
            <When holds=move || !at.is_set()>
                <p class="question">"Is it three-phase? It is calculated so, and would read far too low if it is not."</p>
            </When>
            <Problems at />
        </Group></When>
    }
}

/// Until a preset is chosen, one question stands for the six that it answers.
#[component]
fn Equipment() -> impl IntoView {
    let (electrodes, is_custom) = (Path::from(Input::Electrodes).watch_text(), RwSignal::new(false));
    let (has_gap, is_boxed) = (Path::from(Input::Gap).watch_presence(), move || {
        Electrodes::from_key(&electrodes.get()).is_none_or(Electrodes::is_enclosed)
    });
    let is_begun = Memo::new(move |was: Option<&bool>| {
        was == Some(&true) || is_custom.get() || has_gap.get() || !electrodes.read().is_empty()
    });
    view! {
        {dynamic(move || { let placeholder = if is_begun.get() { "Custom dimensions" } else { "Choose…" }; untrack(|| view! { <PresetPicker placeholder /> }.into_any()) })}
        <When holds=move || !is_begun.get()>
            <Group class="wide">
                <Fixed tag="p" class="error" markup=maud::html! { "Equipment: choose a preset, or enter its dimensions." } />
                <Button label="Enter its dimensions" class="small" on_click=move || is_custom.set(true) />
            </Group>
        </When>
        <When holds=is_begun>
            <ElectrodePicker />
            <NumberField at=Input::Gap />
            <NumberField at=Input::WorkingDistance />
            <When holds=is_boxed><EnclosureFields /></When>
            <MultiplierField />
        </When>
        <Problems at=Input::Method />
    }
}

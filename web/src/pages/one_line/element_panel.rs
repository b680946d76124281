//! The nameplate of an element, its place, and the devices on it.

use leptos::prelude::*;
use serde_json::Value;

use super::backing::Bound;
use super::confirming::Confirmations;
use super::inspector::{Arrange, BackTo, Heading, NameField, OtherProblems};
use super::state::Desk;
use crate::calc::case::Choice;
use crate::calc::plant::{ElementKind, Part, Standard, editing, scenarios, typical};
use crate::calc::protection::DeviceKind;
use crate::components::{Button, Checkbox, Disclosure, Group, OwnForm, Segmented, Select, Text, dynamic, offers};
use crate::form::{CableFields, FlagField, NumberField, NumberFields, Path, Problems};

type Keys = &'static [(&'static str, &'static str)];

#[component]
pub fn ElementPanel(desk: Desk, element: usize) -> impl IntoView {
    let (read, part) = (desk.read_once()?, Part::Element(element));
    let (kind, back) =
        (read.model.elements.get(element)?.kind.map_or("Element", Choice::label), read.bus_of(part).map(Part::Bus));
    Some(view! {
        <Heading desk part kind><BackTo desk parts=back.into_iter().collect() /></Heading>
        <OwnForm><ElementFields desk element /></OwnForm>
        <Arrange desk part />
    })
}

#[component]
pub fn ElementFields(desk: Desk, element: usize) -> impl IntoView {
    let (read, part) = (desk.read_once()?, Part::Element(element));
    let (own, is_iec) =
        (read.model.elements.get(element)?.clone(), read.document()["standard"] == Standard::Iec60909.key());
    let ends: &[&'static str] = if own.kind.is_some_and(ElementKind::is_branch) { &["from", "to"] } else { &["bus"] };
    let is_misplaced = read.model.problems().any(|(_, problem)| ends.iter().any(|end| problem.field == part.path(end)));
    Some(view! {
        <Bound desk part><Group class="fields">
            <OtherProblems desk part />
            <NameField desk part />
            {match own.kind {
                Some(kind) => view! { <Nameplate kind is_iec /> }.into_any(),
                None => view! { <UnknownKind desk element /> }.into_any(),
            }}
            <Confirmations desk part />
            <Devices desk element />
            <Group class="wide">
                {ends.iter().map(|&end| view! { <Problems at=end /> }).collect_view()}
                <Disclosure summary="Move it to another bus" open=is_misplaced>
                    <Group class="fields">{ends.iter().map(|&end| view! { <End desk element end /> }).collect_view()}</Group>
                </Disclosure>
                <InService desk element />
            </Group>
        </Group></Bound>
    })
}

#[component]
fn UnknownKind(desk: Desk, element: usize) -> impl IntoView {
    let choose = move |key: String| {
        desk.change(|plant| {
            crate::calc::case::draft::set(plant, &Part::Element(element).path("kind"), key.as_str().into());
            None
        });
    };
    view! { <Select label="Type" options=offers(ElementKind::options()) chosen="" on_choose=choose /><Problems at="kind" /> }
}

#[component]
fn Nameplate(kind: ElementKind, is_iec: bool) -> impl IntoView {
    let within = Path::from("");
    let winding = |key: &'static str| view! { <NumberField at=key reads=typical::voltage_from_typed /> };
    match kind {
        ElementKind::Utility => view! {
            <OneWay legend="The utility’s figures are in" ways=&[
                ("MVA", &[("greatest_mva", "Ask the utility"), ("least_mva", "Ask the utility")]),
                ("kA", &[("maximum_ka", "Ask the utility"), ("minimum_ka", "Ask the utility")]),
            ] />
            <NumberField at="x_over_r" />
        }
        .into_any(),
        ElementKind::Transformer => view! {
            <NumberFields within keys=&[("kva", "Self-cooled"), ("impedance_percent", "Nameplate %Z")] />
            {winding("primary_kv")}
            {winding("secondary_kv")}
            <NumberField at="x_over_r" />
            <NumberField at="impedance_tolerance_percent" hint=if is_iec { "IEC 60909 takes none" } else { "0 if empty" } />
        }
        .into_any(),
        ElementKind::Cable => view! {
            <CableFields at=within />
            {is_iec.then(|| view! {
                <NumberFields within keys=&[("end_temperature_c", "For the least current"), ("resistance_at_c", "Of typed ohms; 20 if empty")] />
            })}
        }
        .into_any(),
        ElementKind::Tie => view! {
            <Text tag="p" class="hint wide" text="A breaker, switch or transfer switch. It is closed unless a scenario opens it." />
        }
        .into_any(),
        ElementKind::Generator => view! {
            <OneWay legend="Its rating is in" ways=&[("kVA", &[("kva", "")]), ("kW", &[("kw", "")])] />
            {winding("rated_kv")}
            <NumberFields within keys=&[
                ("subtransient_percent", "x″d"),
                ("x_over_r", ""),
                ("power_factor", ""),
            ] />
            <Text tag="p" class="hint wide" text="Its decay, from the decrement curve. If both are empty, three are tried and the worst counts." />
            <NumberFields within keys=&[("subtransient_ms", ""), ("sustained_multiple", "Times rated current")] />
        }
        .into_any(),
        ElementKind::Motor => view! {
            <OneWay legend="Its rating is in" ways=&[
                ("kVA", &[("kva", "Of a group, the sum")]),
                ("hp", &[("hp", ""), ("kva_per_hp", "")]),
                ("kW", &[("kw", "At the shaft"), ("efficiency_percent", ""), ("power_factor", "")]),
            ] />
            {winding("rated_kv")}
            <NumberFields within keys=&[("locked_rotor_multiple", ""), ("x_over_r", ""), ("lasts_ms", "100 if empty")] />
        }
        .into_any(),
    }
}

/// Fields that say one thing in different units. Those of the other ways are put aside, not lost.
#[component]
fn OneWay(legend: &'static str, ways: &'static [(&'static str, Keys)]) -> impl IntoView {
    let within = Path::from("");
    let given = ways.iter().find(|(_, keys)| within.join(keys[0].0).is_set()).unwrap_or(&ways[0]);
    let chosen = RwSignal::new(given.0.to_owned());
    let switch = move |entering: String| {
        let leaving = chosen.get_untracked();
        ways.iter()
            .flat_map(|(_, keys)| *keys)
            .for_each(|(key, _)| within.join(key).swap(&leaving, &entering, &|_| Value::Null));
        chosen.set(entering);
    };
    let fields = move || {
        let keys = ways.iter().find(|(unit, _)| *unit == chosen.get()).map_or(&[][..], |(_, keys)| keys);
        let others = ways.iter().flat_map(|(_, keys)| *keys).filter(|one| !keys.contains(one));
        view! { <NumberFields within keys />{others.map(|(key, _)| view! { <Conflicting given=within.join(key) /> }).collect_view()} }
    };
    view! {
        <Group class="wide"><Segmented legend options=offers(ways.iter().map(|(unit, _)| (*unit, *unit))) chosen on_choose=switch /></Group>
        {dynamic(fields)}
    }
}

/// A field of another way is shown only if a file has put a value in it too.
#[component]
fn Conflicting(given: Path) -> impl IntoView {
    untrack(|| given.is_set() && !given.draft.backing().problems(&given.dotted()).is_empty())
        .then(|| view! { <NumberField at=given /> })
}

#[component]
fn End(desk: Desk, element: usize, end: &'static str) -> impl IntoView {
    let read = desk.read_once()?;
    let own = &read.model.elements[element];
    let (chosen, other) = if end == "to" { (own.to, own.bus) } else { (own.bus, own.to) };
    let buses = read.model.buses.iter().enumerate().filter(|(index, _)| Some(*index) != other);
    let options = offers(buses.map(|(index, bus)| (index.to_string(), bus.name.clone())));
    let choose = move |key: String| {
        desk.change(|plant| {
            editing::move_end(plant, element, end, key.parse().ok()?);
            typical::propose(plant, Part::Element(element), end);
            None
        });
    };
    Some(
        view! { <Select label=Path::from(end).field().label options chosen=chosen.map(|bus| bus.to_string()).unwrap_or_default() on_choose=choose /> },
    )
}

/// Each end has its own list, since a main mistaken for a feeder's breaker would clear faults that it cannot.
#[component]
fn Devices(desk: Desk, element: usize) -> impl IntoView {
    let read = desk.read_once()?;
    let own = read.model.elements[element].clone();
    let device = |&device: &usize| view! { <Button label=read.model.name(Part::Device(device)) class="small" on_click=move || desk.select(Part::Device(device)) /> };
    let add = move |bus: usize| {
        let place =
            move |new: Value| desk.change(|plant| Some(editing::place_device(plant, element, bus, new.clone())));
        // The list is built again after each choice, since a library that is closed leaves the plant as it was.
        let choices = RwSignal::new(());
        let choose = move |key: String| match DeviceKind::from_key(&key) {
            Some(kind) => desk.change(|plant| Some(editing::add_device(plant, element, bus, kind))),
            None => {
                choices.notify();
                crate::host::pick_device(&Value::Null, place);
            }
        };
        let name =
            Memo::new(move |_| desk.read().map(|read| read.model.name(Part::Bus(bus)).to_owned()).unwrap_or_default());
        dynamic(move || {
            choices.track();
            let options = offers([("library", "From the library…")].into_iter().chain(DeviceKind::options()));
            view! { <Select label=format!("Add a device at {}", name.get()) options chosen="" on_choose=choose /> }
        })
    };
    let buttons = own.devices.iter().map(device).collect_view();
    Some(view! {
        <fieldset class="wide stack">
            <legend>{if own.devices.is_empty() { "It has no protective device yet" } else { "Its protective devices" }}</legend>
            <Group class="row actions">{buttons}</Group>
            {own.bus.into_iter().chain(own.to).map(add).collect_view()}
        </fieldset>
    })
}

#[component]
fn InService(desk: Desk, element: usize) -> impl IntoView {
    let read = desk.read_once()?;
    let tick = |(scenario, own): (usize, &crate::calc::plant::Scenario)| view! { <Switch desk scenario element label=own.name.clone() /> };
    let (ticks, open) =
        (read.model.scenarios.iter().enumerate().map(tick).collect_view(), read.model.elements[element].is_switched());
    let is_branch = read.model.elements[element].kind.is_some_and(ElementKind::is_branch);
    Some(view! {
        <Disclosure summary="In service in these scenarios" open>{ticks}{is_branch.then(|| view! { <FlagField at="interlocked" /> })}</Disclosure>
    })
}

/// Whether an element is in service in a scenario.
#[component]
pub fn Switch(desk: Desk, scenario: usize, element: usize, label: String) -> impl IntoView {
    let checked = move || {
        desk.read().is_some_and(|read| read.model.scenarios.get(scenario).is_some_and(|own| !own.is_off(element)))
    };
    let switch = move |on: bool| {
        let (part, Some(read)) = (Part::Scenario(scenario), desk.read_once()) else { return };
        let name = read.model.name(Part::Element(element));
        desk.type_in(part, &format!("{name} {on}"), &|plant| {
            part.of_mut(plant).into_iter().for_each(|own| scenarios::switch(own, name, on))
        });
    };
    view! { <Checkbox label checked on_change=switch /> }
}

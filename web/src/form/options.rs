//! The optional parts of a case.

use leptos::prelude::*;
use serde_json::Map;

use super::fields::{ChoiceField, NumberField, NumberFields};
use super::parts::{Addition, List, Section};
use super::problems::Problems;
use super::supply::SupplyFields;
use super::{Path, Used, UsedNumber};
use crate::calc::annex::{BreakerType, FuseClass};
use crate::calc::case::{Choice, Electrodes, Input, draft};
use crate::components::{Checkbox, Group, Text, When};

#[component]
pub fn OptionalParts() -> impl IntoView {
    let [fuse, breaker, shock] = [Input::AnnexH, Input::AnnexI, Input::Shock].map(Path::from);
    view! {
        <OptionalPart input=Input::Search>
            <UsedNumber input=Input::LeastCurrent />
            <UsedNumber input=Input::GreatestCurrent />
            <Used input=Input::Electrodes><OtherElectrodes /></Used>
        </OptionalPart>
        <OptionalPart input=Input::Supply><SupplyFields /></OptionalPart>
        <OptionalPart input=Input::Tolerances>
            <NumberField at=Input::LeastGap hint="If the gap is uncertain" />
            <NumberField at=Input::GreatestGap hint="If the gap is uncertain" />
        </OptionalPart>
        <OptionalPart input=Input::AnnexH><ChoiceField at=fuse.join("fuse") options=FuseClass::options() /></OptionalPart>
        <OptionalPart input=Input::AnnexI>
            <ChoiceField at=breaker.join("breaker") options=BreakerType::options() />
            <NumberFields within=breaker keys=&[("rating_a", ""), ("interrupting_ka", ""), ("trip_a", "If known")] />
        </OptionalPart>
        <OptionalPart input=Input::Shock>
            <NumberFields within=shock keys=&[
                ("voltage_kv", "If not the system’s"),
                ("limited_mm", "Empty for the default"),
                ("restricted_mm", "Empty for the default"),
            ] />
        </OptionalPart>
        <UsedNumber input=Input::Target hint="For “What would it take?”" />
        <UsedNumber input=Input::BoundaryEnergy hint="A label’s stays at 1.2 cal/cm²" />
        <Used input=Input::Distances>
            <List at=Input::Distances noun="Distance" additions=vec![Addition { label: "a working distance", starts_as: Map::new().into() }]
                fields=|at| view! { <NumberField at=at.join("working_distance_mm") /> }.into_any() />
        </Used>
    }
}

#[component]
fn OptionalPart(input: Input, children: ChildrenFn) -> impl IntoView {
    view! { <Used input><Section at=input children=children.clone() /></Used> }
}

#[component]
fn OtherElectrodes() -> impl IntoView {
    let (at, own) = (Path::from(Input::Search).join("electrodes"), Path::from(Input::Electrodes).watch_text());
    let ticked = at.watch();
    let tick = move |one: &Electrodes| {
        let key = one.key();
        let toggle = move |on: bool| {
            let before = untrack(|| at.get());
            let others = draft::items(&before).iter().filter(|other| *other != key).cloned();
            at.enter(others.chain(on.then(|| key.into())).collect());
        };
        view! {
            <When holds=move || own.get() != key>
                <Checkbox label=key checked=move || draft::items(&ticked.get()).contains(&key.into()) on_change=toggle />
            </When>
        }
    };
    view! {
        <fieldset class="wide">
            <legend>{at.field().label}</legend>
            <Group class="row">{Electrodes::ALL.iter().map(tick).collect_view()}</Group>
            <Text tag="p" class="hint" text="These are searched as well as the one chosen above." />
            <Problems at />
        </fieldset>
    }
}

//! The fields that settle the arc duration: typed times, devices in series, or several sources.

use leptos::prelude::*;
use serde_json::Value;

use super::device::Devices;
use super::fields::{NameField, NumberField, NumberFields};
use super::parts::{List, additions};
use super::problems::Problems;
use super::{Path, UsedNumber};
use crate::calc::case::examples::{example_source, new_duration};
use crate::calc::case::{Choice, Input};
use crate::calc::protection::{DurationKind, SourceKind};
use crate::components::{Group, Segmented, Text, dynamic, offers};

#[component]
pub fn DurationFields() -> impl IntoView {
    let (at, kind) = (Path::from(Input::Duration), Path::from(Input::DurationKind).watch_text());
    let switch = move |key: String| {
        let fresh =
            |case: &Value| DurationKind::from_key(&key).map(|kind| new_duration(kind, case)).unwrap_or_default();
        at.swap(&kind.get_untracked(), &key, &fresh);
    };
    // Stages cannot be typed, so they are on offer only to a case that came with them.
    let had_stages =
        Memo::new(move |had: Option<&bool>| had == Some(&true) || kind.get() == DurationKind::Stages.key());
    let kinds = move || {
        let offered = DurationKind::options()
            .into_iter()
            .filter(|(key, _)| had_stages.get() || *key != DurationKind::Stages.key());
        view! { <Segmented legend=Input::DurationKind.field().label options=offers(offered.collect::<Vec<_>>()) chosen=kind on_choose=switch /> }
    };
    let cap = move || view! { <NumberField at=at.join("cap_ms") hint="Empty for no cap" /> };
    let by_kind = move || {
        match DurationKind::from_key(&kind.get()) {
        Some(DurationKind::Devices) => view! {
            <Text tag="p" class="hint wide" text="Devices in series: the fastest wins." />
            <Devices within=at />
            {cap()}
        }
        .into_any(),
        Some(DurationKind::Sources) => view! {
            <List at=Input::Sources noun="Source" additions=additions(example_source)
                fields=|at| view! { <Source at /> }.into_any() />
            {cap()}
        }
        .into_any(),
        Some(DurationKind::Fixed) => view! {
            <NumberField at=Input::FullDuration hint="At the full arcing current" />
            <UsedNumber input=Input::ReducedDuration hint="Often longer than the first" />
        }
        .into_any(),
        Some(DurationKind::Stages) => view! {
            <Text tag="p" class="hint wide" text="The stages come from a plant’s study, and are listed with the result." />
            <Problems at=Input::FullStages />
            <Problems at=Input::ReducedStages />
        }
        .into_any(),
        None => ().into_any(),
    }
    };
    view! {
        <Group class="wide">
            {dynamic(kinds)}
            <Problems at />
            <Problems at=Input::DurationKind />
        </Group>
        {dynamic(by_kind)}
    }
}

#[component]
fn Source(at: Path) -> impl IntoView {
    let kind = at.join("kind").watch_text();
    let decay = move || {
        let keys: &[_] = match SourceKind::from_key(&kind.get()) {
            Some(SourceKind::Motor) => &[("lasts_ms", "")],
            Some(SourceKind::Generator) => &[
                ("subtransient_ms", ""),
                ("transient_ka", "Optional"),
                ("transient_ms", "Optional"),
                ("sustained_ka", ""),
            ],
            _ => &[],
        };
        view! { <NumberFields within=at keys /> }
    };
    view! {
        <NameField at=at.join("name") />
        <NumberField at=at.join("current_ka") hint="Bolted, at first" />
        {dynamic(decay)}
        <Devices within=at />
    }
}

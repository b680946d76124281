//! Practice problems of each kind, from a seed.

use leptos::prelude::*;

use super::drill::DrillCard;
use super::exercise::Exercise;
use super::share::Share;
use super::{DAMAGED, progress};
use crate::calc::case::Choice;
use crate::calc::learn::drills::Kind;
use crate::calc::learn::practice::problem;
use crate::components::{Button, Card, Group, LinkButton, Select, offers};
use crate::host;
use crate::route::{Route, go};

pub const ARITHMETIC: &str = "Work it step by step";

pub fn fresh_seed() -> u32 {
    (js_sys::Math::random() * 100_000.0) as u32
}

/// `seed=own` gives each device a problem of its own, and no seed returns to the last one.
pub fn seed_of(route: &Route) -> Result<u32, String> {
    let or_fresh = |kept: Option<String>| kept.and_then(|seed| seed.parse().ok()).unwrap_or_else(fresh_seed);
    let seed = match route.get("seed") {
        None => or_fresh(host::recall("practice.last")),
        Some("own") => {
            let seed = or_fresh(host::recall_shared("practice.own"));
            host::remember_shared("practice.own", &seed.to_string());
            seed
        }
        Some(seed) => seed.parse().map_err(|_| DAMAGED)?,
    };
    host::remember("practice.last", &seed.to_string());
    route.clone().with("seed", &seed.to_string()).replace();
    Ok(seed)
}

pub fn open(route: &Route) -> Result<AnyView, String> {
    let kind = route.get("kind").map(|key| Kind::from_key(key).ok_or(DAMAGED)).transpose()?;
    let seed = seed_of(route)?;
    Ok(view! { <Practice kind seed /> }.into_any())
}

fn address(kind: &str, seed: &str) -> String {
    format!("#/learn/practice?seed={seed}{}{kind}", if kind.is_empty() { "" } else { "&kind=" })
}

/// With no kind, it is the arithmetic.
#[component]
fn Practice(kind: Option<Kind>, seed: u32) -> impl IntoView {
    let (key, (equipment, case)) = (kind.map_or("", Kind::key), problem(seed));
    // One question is soon answered again, so only the arithmetic's progress is kept.
    let marks = if kind.is_some() { RwSignal::default() } else { progress::kept(format!("practice.1.{seed}")) };
    let (link, options) = (
        move |seed: &str| host::site_url() + &address(key, seed),
        offers([("", ARITHMETIC)].into_iter().chain(Kind::options())),
    );
    view! {
        <h1>{format!("Problem {seed}")}</h1>
        <Group class="row actions kinds">
            <Select label="Kind of problem" options chosen=key on_choose=move |key: String| go(&address(&key, &seed.to_string())) />
            <Button label="New problem" on_click=move || go(&address(key, &fresh_seed().to_string())) />
            {kind.is_none().then(|| view! {
                <Button label="Start again" class="plain" on_click=move || marks.set(Default::default()) />
                <LinkButton label="Worksheet" class="plain" href=format!("#/learn/worksheet?seed={seed}") />
            })}
        </Group>
        {match kind {
            Some(kind) => view! { <DrillCard kind seed marks /> }.into_any(),
            None => view! { <Exercise equipment case marks /> }.into_any(),
        }}
        <Card title="For instructors">
            <Share summary="Give the class this problem" url=link(&seed.to_string()) />
            <Share summary="Give each student their own" url=link("own") />
        </Card>
    }
}

//! For someone standing at the equipment: what to wear, and how far to keep back. Nothing here changes a study.

mod card;
mod category;
mod find;
mod garments;
mod nameplate;
mod opening;
mod permit;
mod scanned;

use leptos::prelude::*;
use serde_json::json;

use super::study::{Library, OnceOpen, PlantProgress};
use crate::calc::case::link;
use crate::calc::label::Card;
use crate::calc::study::{Assessed, Location};
use crate::components::{Fault, LinkButton, dynamic};
use crate::route::Route;
use card::{EquipmentCard, Shown};
use category::CategoryPage;
use find::{Find, OnTheOneLine};
pub use garments::wear;
use nameplate::FromANameplate;
use permit::Permit;
use scanned::{HigherInTheStudy, OpenedInSafari};

/// The address of a location's card, in the open study.
pub fn card_link(location: &Location) -> String {
    format!("#/field?at={}", link::encode(&json!({ "key": location.key() })).unwrap_or_default())
}

/// The card that an address names: one from a label's code, or a location of the open study.
fn card_at(route: &Route, library: Library) -> Option<Result<Card, String>> {
    if let Some(case) = route.get("case").or(route.get("card").map(|_| "")) {
        return Some(Card::from_query(route.get("card"), case));
    }
    let (key, document) = (link::decode(route.get("at")?), library.document);
    let named = |key: serde_json::Value| {
        let Assessed { location, assessment } =
            (document.all().into_iter().find(|one| key["key"] == one.location.key()))
                .ok_or("The open study has no such equipment.")?;
        Card::of(&location, &assessment, &document.study.read().assessment_date)
            .map_err(|cause| format!("{} has no result to go by. {cause}", location.name))
    };
    Some(key.and_then(named))
}

#[component]
pub fn FieldPage(route: Route, library: Library) -> impl IntoView {
    match route.section.as_str() {
        "category" => return view! { <CategoryPage /> }.into_any(),
        "nameplate" | "nameplate/permit" => return view! { <FromANameplate route /> }.into_any(),
        _ => {}
    }
    let (plant, needs_study, route) = (library.document.plant, route.get("case").is_none(), StoredValue::new(route));
    let page = move || {
        let route = route.get_value();
        if route.get("at").is_some() && plant.is_pending() {
            return view! { <h1>"Calculating the plant"</h1><PlantProgress plant at_once=true /> }.into_any();
        }
        match card_at(&route, library) {
            Some(Ok(card)) => view! {
                {(!needs_study).then(|| view! { <HigherInTheStudy library scanned=card.clone() /> })}
                <CardOrPermit shown=Shown { card, estimate: None } route />
                {(!needs_study).then(|| view! { <OpenedInSafari /> })}
            }
            .into_any(),
            Some(Err(text)) => view! { <NoCard text /> }.into_any(),
            None if route.section == "one-line" => view! { <OnTheOneLine library /> }.into_any(),
            None => view! { <Find library /> }.into_any(),
        }
    };
    // A label's code has all that its card needs, and must open even where storage does not.
    if needs_study { view! { <OnceOpen library>{dynamic(page)}</OnceOpen> }.into_any() } else { dynamic(page) }
}

/// A card's permit is at the card's own address, with "permit" after its section.
#[component]
fn CardOrPermit(shown: Shown, route: Route) -> impl IntoView {
    let at = |section: &str| route.clone().in_section(section.trim_matches('/')).fragment();
    match route.section.strip_suffix("permit") {
        Some(section) => view! { <Permit shown back=at(section) /> }.into_any(),
        None => view! { <EquipmentCard shown permit=at(&format!("{}/permit", route.section)) /> }.into_any(),
    }
}

#[component]
fn NoCard(text: String) -> impl IntoView {
    view! {
        <h1>"No card"</h1>
        <Fault text />
        <p>"Take the hazard as unknown, and ask a qualified engineer."</p>
        <LinkButton label="Find other equipment" class="primary" href="#/field" />
    }
}

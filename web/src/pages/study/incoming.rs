//! A case that the calculator hands over: `put=new`, or `put=<study>.<location>.<scenario>`.

use std::sync::Arc;

use leptos::prelude::*;
use leptos::task::spawn_local;
use serde_json::Value;

use super::Library;
use crate::calc::case::link;
use crate::calc::study::{Location, Scenario};
use crate::components::{Reader, button, card, fault, group, paragraph, text_box, when};
use crate::pages::calculator::origin::Origin;
use crate::route::Route;

/// Once the case is dealt with, a reload must not hand it over again.
fn forget_link() {
    Route::current().with("put", "").with("case", "").replace();
}

/// Puts the case back in the scenario that it was opened from, if that is still there as it was.
async fn put_back(library: Library, target: &str, case: &Value) -> Option<()> {
    let [study, location, scenario, fingerprint] = target.split('.').collect::<Vec<_>>()[..] else { return None };
    let (id, scenario): (u32, usize) = (location.parse().ok()?, scenario.parse().ok()?);
    library.switch_to(study.to_owned()).await.then_some(())?;
    let study = library.document.study.get_untracked();
    let index = study.locations.iter().position(|location| location.id == id)?;
    link::encode(&study.locations[index].scenarios.get(scenario)?.case)
        .ok()
        .filter(|link| link.ends_with(fingerprint))?;
    library
        .document
        .change(&|study| Arc::make_mut(&mut study.locations[index]).scenarios[scenario].replace_case(case.clone()));
    library.news.set(Some(format!("“{}” now has the case from the calculator.", study.locations[index].name)));
    Some(())
}

/// The link that opens a scenario in the calculator, with the way back.
pub fn calculator_link(study: &str, location: &Location, index: usize) -> Option<String> {
    let scenario = location.scenarios.get(index)?;
    let link = link::encode(&scenario.case).unwrap_or_default();
    let target = format!("{study}.{}.{index}.{}", location.id, link.rsplit('.').next()?);
    let words = format!(
        "From the study: {}, scenario “{}”{}. Changes reach the study only when you save them. {}",
        location.name,
        scenario.title(),
        if scenario.maintenance { ", a maintenance mode" } else { "" },
        scenario.assumptions().unwrap_or_default()
    );
    Some(Origin::link(&target, words.trim_end(), &link))
}

pub fn incoming(route: &Route, library: Library) -> AnyView {
    let Some(target) = route.get("put").map(str::to_owned) else { return ().into_any() };
    let case = match link::decode(route.get("case").unwrap_or_default()) {
        Ok(case) => StoredValue::new(case),
        Err(reason) => return fault(reason),
    };
    let asking = RwSignal::new(target == "new");
    if target != "new" {
        let case = case.get_value();
        spawn_local(async move {
            if put_back(library, &target, &case).await.is_some() {
                Origin::forget();
                return forget_link();
            }
            library
                .news
                .set(Some("The scenario that this case came from has changed or gone, so it was left alone.".into()));
            asking.try_set(true);
        });
    }
    let (name, scenario) = (RwSignal::new("New location".to_owned()), RwSignal::new(String::new()));
    let finish = move || {
        forget_link();
        asking.set(false);
    };
    let add = move || {
        let (name, scenario) = (name.get_untracked(), Scenario::new(&scenario.get_untracked(), case.get_value()));
        library.document.change(
            &|study| match study.locations.iter_mut().find(|location| location.name == name.trim()) {
                Some(location) => Arc::make_mut(location).scenarios.push(scenario.clone()),
                None => study.add(name.trim(), scenario.clone()),
            },
        );
        finish();
    };
    when(Memo::new(move |_| asking.get()), move || {
        let field = |label, text: RwSignal<String>| {
            text_box(label, "text", Reader::new(move || text.get()), move |typed| text.set(typed.into()))
        };
        card(
            "Add the calculator’s case to the open study",
            vec![
                group("fields inline", vec![field("Location name", name), field("Scenario name", scenario)]),
                paragraph(
                    "quiet",
                    "Under the name of a location that is already here, it becomes another of its scenarios.",
                ),
                group("row", vec![button("Add", "primary", add), button("Cancel", "", finish)]),
            ],
        )
    })
}

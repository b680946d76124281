//! A case that the calculator hands over: `put=new`, or `put=<study>.<location>.<scenario>`.

use std::sync::Arc;

use leptos::prelude::*;
use leptos::task::spawn_local;
use serde_json::Value;

use super::Library;
use crate::calc::case::{editing, examples, link};
use crate::calc::study::{Location, Scenario};
use crate::components::{Button, Card, Fault, Group, Text, TextBox, When};
use crate::editor::Row;
use crate::pages::confirm::OnceConfirmed;
use crate::route::Route;

/// Once the case is dealt with, a reload must not hand it over again.
fn forget_link() {
    Route::current().with("put", "").with("for", "").with("case", "").replace();
}

/// Puts the case back in the scenario that it was opened from, if that is still there as it was.
async fn put_back(library: Library, target: &str, case: &Value) -> Option<()> {
    let row = Row::parse(target)?;
    library.switch_to(row.study.clone()).await.then_some(())?;
    let (study, scenario) = (library.document.study.get_untracked(), row.scenario);
    let index = study.locations.iter().position(|location| location.id == row.location)?;
    link::encode(&study.locations[index].scenarios.get(scenario)?.case).ok().filter(|link| row.had(link))?;
    // The calculator's case is still one scenario of this location, and now as the study has it.
    let link = link::encode(case).ok()?;
    row.keep_edits(None);
    Row::remember(Some(&Row::new(&row.study, row.location, scenario, &link)), &link);
    library
        .document
        .change(&|study| Arc::make_mut(&mut study.locations[index]).scenarios[scenario].replace_case(case.clone()));
    library.news.set(Some(format!("“{}” now has the case from the calculator.", study.locations[index].name)));
    Some(())
}

/// The link that opens a scenario in the calculator, with the way back.
pub fn calculator_link(study: &str, location: &Location, index: usize) -> Option<String> {
    let link = link::encode(&location.scenarios.get(index)?.case).unwrap_or_default();
    Some(Row::new(study, location.id, index, &link).address(&link))
}

/// Under the name of a location that is already there, the case becomes another of its scenarios.
fn add(library: Library, name: &str, scenario: Scenario) {
    let is_named = |location: &Arc<Location>| location.name == name;
    // Edits that become a scenario of their own no longer wait for their row.
    let link = link::encode(&scenario.case).unwrap_or_default();
    Row::edited().iter().filter(|(_, edited)| *edited == link).for_each(|(row, _)| row.keep_edits(None));
    library.document.change(&|study| match study.locations.iter_mut().find(|location| is_named(location)) {
        Some(location) => Arc::make_mut(location).scenarios.push(scenario.clone()),
        None => study.add(name, scenario.clone()),
    });
    let study = library.document.study.get_untracked();
    let joined = study.locations.iter().find(|location| is_named(location) && location.scenarios.len() > 1);
    let row = joined.map(|at| Row::new(&library.id.get_untracked(), at.id, at.scenarios.len() - 1, &link));
    Row::remember(row.as_ref(), &link);
}

#[component]
pub fn Incoming(route: Route, library: Library) -> impl IntoView {
    let target = route.get("put")?.to_owned();
    Some(match link::decode(route.get("case").unwrap_or_default()) {
        Ok(case) => view! {
            <OnceConfirmed case=case.clone() purpose="A study takes the case">
                <Arrival library target case=editing::without_leftovers(case) />
            </OnceConfirmed>
        }
        .into_any(),
        Err(text) => view! { <Fault text /> }.into_any(),
    })
}

/// Puts the case back in its row. One that has no row, or has lost it, is asked about.
#[component]
fn Arrival(library: Library, target: String, case: Value) -> impl IntoView {
    let asking = RwSignal::new(target == "new");
    if target != "new" {
        let case = case.clone();
        spawn_local(async move {
            if put_back(library, &target, &case).await.is_some() {
                return forget_link();
            }
            let news = "The scenario that this case came from has changed or gone, so it was left alone.";
            library.news.set(Some(news.into()));
            asking.try_set(true);
        });
    }
    view! { <When holds=asking><AddForm library case=case.clone() asking /></When> }
}

#[component]
fn AddForm(library: Library, case: Value, asking: RwSignal<bool>) -> impl IntoView {
    let (name, scenario) = (RwSignal::new("New location".to_owned()), RwSignal::new(String::new()));
    let example =
        examples::example_name(&case).map(|name| format!("This is the example “{name}”, not your equipment."));
    let finish = move || {
        forget_link();
        asking.set(false);
    };
    let take = move || {
        add(library, name.get_untracked().trim(), Scenario::new(&scenario.get_untracked(), case.clone()));
        finish();
    };
    view! {
        <Card title="Add the calculator’s case to the open study">
            {example.map(|text| view! { <Text tag="p" class="notice hazard" text /> })}
            <Group class="fields inline">
                <TextBox label="Location name" text=name on_input=name />
                <TextBox label="Scenario name" text=scenario on_input=scenario />
            </Group>
            <p class="quiet">"Under the name of a location that is already here, it becomes another of its scenarios."</p>
            <Group class="row">
                <Button label="Add" class="primary" on_click=take />
                <Button label="Cancel" on_click=finish />
            </Group>
        </Card>
    }
}

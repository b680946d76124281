//! A case that the calculator hands over: `put=new`, or `put=<study>.<location>.<scenario>`.

use std::sync::Arc;

use leptos::prelude::*;
use leptos::task::spawn_local;
use serde_json::Value;

use super::Library;
use crate::calc::case::{link, presets};
use crate::calc::study::{Location, Scenario};
use crate::components::{Reader, button, card, dynamic, fault, group, link_button, paragraph, text_box, when};
use crate::editor::Row;
use crate::pages::confirm::ask_to_confirm;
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

/// A notice for each row of the open study that has edits waiting in the calculator.
pub fn waiting_edits(library: Library) -> AnyView {
    let discards = RwSignal::new(());
    let notice = move |(row, edited): (Row, String)| {
        let study = library.document.study.get_untracked();
        let location = study.locations.iter().find(|location| location.id == row.location)?;
        let stored = location.scenarios.get(row.scenario).and_then(|scenario| link::encode(&scenario.case).ok());
        let words = format!("“{}” has edits in the calculator that are not saved to this study.", location.name);
        let address = row.address(&edited);
        let discard = button("Discard the edits", "small", move || {
            row.keep_edits(None);
            if let Some(stored) = stored.as_ref().filter(|_| Row::of_last_case().as_ref() == Some(&row)) {
                Row::remember(Some(&Row::new(&row.study, row.location, row.scenario, stored)), stored);
            }
            discards.notify();
        });
        let open = link_button("Go back to them", "small", Reader::new(move || address.clone()));
        Some(view! { <p class="notice hazard with-action"><span>{words}</span>{open}{discard}</p> })
    };
    dynamic(move || {
        discards.track();
        library.document.layout.track();
        let (id, saving) = (library.id.get(), Route::current().get("put").and_then(Row::parse));
        let waits = |(row, _): &(Row, String)| row.study == id && Some(row) != saving.as_ref();
        Row::edited().into_iter().filter(waits).filter_map(notice).collect_view().into_any()
    })
}

pub fn incoming(route: &Route, library: Library) -> AnyView {
    let Some(target) = route.get("put").map(str::to_owned) else { return ().into_any() };
    let case = match link::decode(route.get("case").unwrap_or_default()) {
        Ok(case) => StoredValue::new(case),
        Err(reason) => return fault(reason),
    };
    if let Some(question) = ask_to_confirm(&case.read_value(), "A study takes the case") {
        return question;
    }
    let asking = RwSignal::new(target == "new");
    if target != "new" {
        let case = case.get_value();
        spawn_local(async move {
            if put_back(library, &target, &case).await.is_some() {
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
        let is_named = |location: &Arc<Location>| location.name == name.trim();
        // Edits that become a scenario of their own no longer wait for their row.
        let link = link::encode(&scenario.case).unwrap_or_default();
        Row::edited().iter().filter(|edited| edited.1 == link).for_each(|edited| edited.0.keep_edits(None));
        library.document.change(&|study| match study.locations.iter_mut().find(|location| is_named(location)) {
            Some(location) => Arc::make_mut(location).scenarios.push(scenario.clone()),
            None => study.add(name.trim(), scenario.clone()),
        });
        let study = library.document.study.get_untracked();
        let joined = study.locations.iter().find(|location| is_named(location) && location.scenarios.len() > 1);
        let row = joined.map(|at| Row::new(&library.id.get_untracked(), at.id, at.scenarios.len() - 1, &link));
        Row::remember(row.as_ref(), &link);
        finish();
    };
    when(Memo::new(move |_| asking.get()), move || {
        let field = |label, text: RwSignal<String>| {
            text_box(label, "text", Reader::new(move || text.get()), move |typed| text.set(typed.into()))
        };
        card(
            "Add the calculator’s case to the open study",
            vec![
                presets::example_name(&case.read_value())
                    .map(|name| {
                        paragraph("notice hazard", &format!("This is the example “{name}”, not your equipment."))
                    })
                    .into_any(),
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

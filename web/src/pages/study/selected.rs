//! The panel under the grid, for the row that is selected.

use std::sync::Arc;

use leptos::prelude::*;
use maud::{Markup, html};

use super::Document;
use super::columns::Place;
use super::grid::Grid;
use super::incoming::calculator_link;
use crate::calc::study::{Location, Scenario, Side, Study, Theirs};
use crate::components::{Button, Checkbox, Group, LinkButton, Patched, Select, TextBox, TextKind, offers};
use crate::markup::{Severity, location, notice};
use crate::pages::field::card_link;
use crate::pages::one_line::bus_link;
use crate::preferences;

#[derive(Clone, Copy)]
struct Selected {
    document: Document,
    place: Place,
}

impl Selected {
    fn location(self) -> Arc<Location> {
        self.document.study.read().locations.get(self.place.location).cloned().unwrap_or_default()
    }

    fn scenario(self) -> Scenario {
        self.location().scenarios.get(self.place.scenario).cloned().unwrap_or_default()
    }

    /// More of the same `step` joins one undo step.
    fn edit_location(self, step: &str, change: &dyn Fn(&mut Location)) {
        self.document.type_in(&format!("{:?} {step}", self.place), &|study| {
            study.locations.get_mut(self.place.location).map(Arc::make_mut).into_iter().for_each(change)
        });
    }

    fn edit_scenario(self, step: &str, change: &dyn Fn(&mut Scenario)) {
        self.edit_location(step, &|at| at.scenarios.get_mut(self.place.scenario).into_iter().for_each(change));
    }
}

fn duplicate_location(study: &mut Study, place: Place) {
    let original = &study.locations[place.location];
    let copy = Location { id: 0, name: format!("{} (copy)", original.name), ..(**original).clone() };
    study.locations.insert(place.location + 1, Arc::new(copy));
    study.number_locations();
}

fn add_scenario(study: &mut Study, place: Place) {
    let scenarios = &mut Arc::make_mut(&mut study.locations[place.location]).scenarios;
    let name = format!("Scenario {}", scenarios.len() + 1);
    // The other program never saw this scenario, but a decayed current is still one.
    let theirs = scenarios[place.scenario].theirs.and_then(|own| own.decayed_ka);
    let theirs = theirs.map(|ka| Theirs { decayed_ka: Some(ka), ..Theirs::default() });
    scenarios.push(Scenario { name, theirs, ..scenarios[place.scenario].clone() });
}

fn delete_row(study: &mut Study, place: Place) {
    match study.locations[place.location].scenarios.len() {
        1 => _ = study.locations.remove(place.location),
        _ => _ = Arc::make_mut(&mut study.locations[place.location]).scenarios.remove(place.scenario),
    }
}

#[component]
pub fn SelectedBus(document: Document, place: Place) -> impl IntoView {
    let (display, name) =
        (preferences::display(), move || document.at(place).map(|own| own.location.name.clone()).unwrap_or_default());
    let result = move || {
        document
            .at(place)
            .map(|own| location::result(&own.location, &own.assessment, display.get()))
            .unwrap_or_default()
    };
    view! {
        <Group class="selection">
            <h2 prop:textContent=name></h2>
            <Patched markup=result />
            <Group class="row actions">
                <LinkButton label="Open on the one-line" class="primary" href=move || bus_link(document, &name()) />
                <p class="quiet">"Its rows are calculated from the plant, and are changed there."</p>
            </Group>
        </Group>
    }
}

#[component]
pub fn Selection(grid: Grid, place: Place) -> impl IntoView {
    let (document, display) = (grid.library.document, preferences::display());
    let row = Selected { document, place };
    let result = move || {
        let all = document.assessed.get();
        let Some(own) = all.get(place.location) else { return Markup::default() };
        // Where ours is the lower, the warnings have it already.
        let higher = own.opinion(place.scenario).filter(|opinion| opinion.differs() && !opinion.ours_is_lower());
        html! {
            (location::result(&own.location, &own.assessment, display.get()))
            @if let Some(opinion) = higher { (notice(Severity::Note, &opinion.in_words())) }
        }
    };
    let link = move || calculator_link(&grid.library.id.get(), &row.location(), place.scenario).unwrap_or_default();
    let change = move |change: fn(&mut Study, Place)| document.change(&|study| change(study, place));
    let is_finished = untrack(|| row.scenario().is_finished());
    let delete = move || {
        grid.selected.set(None);
        change(delete_row);
    };
    (place.scenario < row.location().scenarios.len()).then(|| {
        view! {
            <Group class="selection">
                <h2 prop:textContent=move || row.location().name.clone()></h2>
                <Patched markup=result />
                <Group class="row actions">
                    {if is_finished {
                        view! { <LinkButton label="Equipment card" class="primary" href=card_link(&row.location()) /> }
                    } else {
                        view! { <LinkButton label="Open in the calculator" class="primary" href=link /> }
                    }}
                    <Button label="Duplicate location" on_click=move || change(duplicate_location) />
                    <Button label="Add scenario" on_click=move || change(add_scenario) />
                    <Button label="Delete row" on_click=delete />
                </Group>
                <RowFields row />
            </Group>
        }
    })
}

#[component]
fn RowFields(row: Selected) -> impl IntoView {
    let sides = [Side::Line, Side::Load];
    let options = offers([("", "Not distinguished")].into_iter().chain(sides.map(|side| (side.label(), side.label()))));
    let set_side = move |key: String| {
        row.edit_scenario(&key, &|own| own.side = sides.into_iter().find(|side| side.label() == key))
    };
    let set_mode = move |on: bool| row.edit_scenario(&on.to_string(), &|own| own.maintenance = on);
    let set_device = move |text: String| row.edit_scenario("device", &|own| own.device = text.clone());
    let set_notes = move |text: String| row.edit_location("notes", &|own| own.notes = text.clone());
    view! {
        <Group class="fields inline">
            <TextBox label="Protective device" text=move || row.scenario().device on_input=set_device />
            <Select label="Side of the device" options on_choose=set_side
                chosen=move || row.scenario().side.map_or("", Side::label).to_owned() />
            <Checkbox label="Maintenance mode" checked=move || row.scenario().maintenance on_change=set_mode />
            <TextBox label="Notes" kind=TextKind::Lines text=move || row.location().notes.clone() on_input=set_notes />
        </Group>
    }
}

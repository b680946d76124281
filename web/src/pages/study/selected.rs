//! The panel under the grid, for the row that is selected.

use std::sync::Arc;

use leptos::prelude::*;

use super::cells::Place;
use super::incoming::calculator_link;
use super::{Library, summary};
use crate::calc::study::{Location, Scenario, Side};
use crate::components::{Reader, button, checkbox, group, link_button, markup, owned, select, text_box};
use crate::preferences;

pub fn panel(library: Library, (index, scenario): Place, selected: RwSignal<Option<Place>>) -> AnyView {
    let (document, display) = (library.document, preferences::display());
    let location = move || document.study.read().locations.get(index).cloned().unwrap_or_default();
    let current = move || location().scenarios.get(scenario).cloned();
    if current().is_none() {
        return ().into_any();
    }
    let edit = move |field: &str, change: &dyn Fn(&mut Location)| {
        document.type_in(&format!("{index} {scenario} {field}"), &|study| {
            study.locations.get_mut(index).into_iter().for_each(|at| change(Arc::make_mut(at)))
        });
    };
    let edit_scenario = move |field: &str, change: &dyn Fn(&mut Scenario)| {
        edit(field, &|at| at.scenarios.get_mut(scenario).into_iter().for_each(change))
    };

    let sides = [Side::Line, Side::Load];
    let side_options = owned(
        std::iter::once(("", "Not distinguished")).chain(sides.map(|side| (side.label(), side.label()))).collect(),
    );
    let side = Reader::new(move || current().and_then(|one| one.side).map_or("", Side::label).into());
    let fields = vec![
        select("Side of the device", "", side_options, side, move |key| {
            edit_scenario(key, &|one| one.side = sides.into_iter().find(|side| side.label() == key))
        }),
        checkbox("Maintenance mode", Reader::new(move || current().is_some_and(|one| one.maintenance)), move |on| {
            edit_scenario(&on.to_string(), &|one| one.maintenance = on)
        }),
        text_box("Notes", "lines", Reader::new(move || location().notes.clone()), move |text| {
            edit("notes", &|at| at.notes = text.into())
        }),
    ];
    let link = Reader::new(move || calculator_link(&library.id.get(), &location(), scenario).unwrap_or_default());
    let actions = vec![
        link_button("Open in the calculator", "primary", link),
        button("Duplicate location", "", move || {
            document.change(&|study| {
                let original = &study.locations[index];
                let copy = Location { id: 0, name: format!("{} (copy)", original.name), ..(**original).clone() };
                study.locations.insert(index + 1, Arc::new(copy));
                study.number_locations();
            });
        }),
        button("Add scenario", "", move || {
            document.change(&|study| {
                let scenarios = &mut Arc::make_mut(&mut study.locations[index]).scenarios;
                scenarios.push(Scenario {
                    name: format!("Scenario {}", scenarios.len() + 1),
                    ..scenarios[scenario].clone()
                });
            });
        }),
        button("Delete row", "", move || {
            selected.set(None);
            document.change(&|study| match study.locations[index].scenarios.len() {
                1 => _ = study.locations.remove(index),
                _ => _ = Arc::make_mut(&mut study.locations[index]).scenarios.remove(scenario),
            });
        }),
    ];
    let result = markup("", move || {
        document
            .assessed
            .get()
            .get(index)
            .map(|(at, assessment)| summary::location_result(at, assessment, display.get()))
            .unwrap_or_default()
    });
    view! {
        <div class="selection">
            <h2 prop:textContent=move || location().name.clone()></h2>{result}{group("row actions", actions)}
            {group("fields inline", fields)}
        </div>
    }
    .into_any()
}

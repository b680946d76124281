//! One row of the grid: its editable cells and its results.

use std::sync::Arc;

use leptos::prelude::*;
use wasm_bindgen::JsCast;

use super::cells::{self, COLUMNS, Place};
use super::grid::Grid;
use super::incoming::calculator_link;
use crate::calc::display::Display;
use crate::calc::study::{Assessment, Location};
use crate::calc::units::Unit;
use crate::components::html::{element, escape};
use crate::preferences;

type Located = (Arc<Location>, Arc<Assessment>);
type Entry = Memo<Option<Located>>;

/// The scenario's energy, its boundary and its state.
fn result_cells(location: &Location, assessment: &Assessment, index: usize, display: Display) -> [String; 3] {
    let Some(outcome) = assessment.outcome(index) else {
        return ["–".into(), "–".into(), element("b", "fault", "Error")];
    };
    let Some(worst) = assessment.worst else {
        return ["–".into(), "–".into(), element("b", "fault", "Another scenario failed")];
    };
    let figure = |text: String, governs| element(if governs { "b" } else { "span" }, "", &text);
    let energy =
        format!("{}{}", if outcome.upper_bound { "≤ " } else { "" }, display.figure(outcome.energy_j_cm2, Unit::J_CM2));
    let scenario = &location.scenarios[index];
    let states = [
        (scenario.maintenance, "Maintenance"),
        (worst.energy_scenario == index && location.scenarios.len() > 1, "Governs"),
        (scenario.side.is_some(), scenario.side.map_or("", |side| side.label())),
        (!scenario.assumed.is_empty(), "assumed"),
        (!outcome.warnings.is_empty(), "warning"),
    ];
    [
        figure(energy, worst.energy_scenario == index),
        figure(
            outcome.boundary_mm.map_or("none".into(), |mm| display.figure(mm, Unit::MM)),
            worst.boundary_scenario == index,
        ),
        escape(&states.iter().filter(|state| state.0).map(|state| state.1).collect::<Vec<_>>().join(", ")),
    ]
}

impl Grid {
    fn cell(self, position: usize, place: Place, column: usize, entry: Entry) -> AnyView {
        let (document, display, (name, path)) = (self.library.document, preferences::display(), COLUMNS[column]);
        let typed = StoredValue::new((String::new(), None::<String>));
        // The text, and its class: locked, wrong, assumed or plain.
        let state = Memo::new(move |_| {
            let Some((location, assessment)) = entry.get() else { return Default::default() };
            let Some(scenario) = location.scenarios.get(place.1) else { return Default::default() };
            let errors = assessment.scenarios[place.1].as_ref().err().map_or(&[][..], |refusal| &refusal.errors);
            let class = match cells::locked(scenario, path) {
                Some(_) => "locked",
                None if errors.iter().any(|error| !error.field.is_empty() && path.starts_with(&error.field)) => "wrong",
                None if scenario.assumed.iter().any(|assumed| assumed == path) => "assumed",
                None if crate::calc::case::unconfirmed::is_marked(&scenario.case, path) => "assumed",
                None => {
                    if column == 0 && place.1 > 0 {
                        "repeated"
                    } else {
                        ""
                    }
                }
            };
            let (text, (as_typed, stands_for)) =
                (cells::text(&location, scenario, path, display.get()), typed.get_value());
            (if stands_for.as_ref() == Some(&text) { as_typed } else { text }, class)
        });
        let on_input = move |event| {
            let (text, display) = (event_target_value(&event), display.get_untracked());
            document.type_in(&format!("{place:?}{path}"), &|study| cells::write(study, place, path, &text, display));
            let study = document.study.get_untracked();
            let stands_for = study
                .locations
                .get(place.0)
                .and_then(|at| Some(cells::text(at, at.scenarios.get(place.1)?, path, display)));
            typed.set_value((text, stands_for));
        };
        let on_paste = move |event: web_sys::ClipboardEvent| {
            let block = event.clipboard_data().and_then(|data| data.get_data("text/plain").ok()).unwrap_or_default();
            if block.trim().contains(['\t', '\n']) {
                event.prevent_default();
                document.change(&|study| {
                    cells::paste(
                        study,
                        self.rows.get_untracked().get(position..).unwrap_or_default(),
                        column,
                        &block,
                        display.get_untracked(),
                    )
                });
            }
        };
        let on_key = move |event: web_sys::KeyboardEvent| {
            let next = match event.key().as_str() {
                "ArrowDown" | "Enter" => position + 1,
                "ArrowUp" => position.saturating_sub(1),
                _ => return,
            };
            event.prevent_default();
            let input = leptos::prelude::document().get_element_by_id(&format!("cell-{next}-{column}"));
            input
                .and_then(|input| input.dyn_into::<web_sys::HtmlInputElement>().ok())
                .inspect(|input| _ = input.focus().map(|()| input.select()));
        };
        view! {
            <td>
                <input id=format!("cell-{position}-{column}")
                    aria-label=format!("{name}, row {}", position + 1) autocomplete="off"
                    inputmode=if matches!(column, 0 | 1 | 4) { "text" } else { "decimal" }
                    class=move || state.read().1 readonly=move || state.read().1 == "locked"
                    aria-invalid=move || if state.read().1 == "wrong" { "true" } else { "false" }
                    prop:value=move || state.get().0 on:input=on_input on:paste=on_paste on:keydown=on_key />
            </td>
        }
        .into_any()
    }

    pub fn row(self, position: usize, place: Place) -> AnyView {
        let (library, display) = (self.library, preferences::display());
        let same = |a: Option<&Option<Located>>, b: Option<&Option<Located>>| {
            a.zip(b).is_none_or(|pair| !matches!(pair, (Some(a), Some(b)) if Arc::ptr_eq(&a.0, &b.0)))
        };
        let entry = Memo::new_with_compare(move |_| library.document.assessed.get().get(place.0).cloned(), same);
        let results = Memo::new(move |_| {
            entry
                .get()
                .filter(|entry| place.1 < entry.0.scenarios.len())
                .map(|entry| result_cells(&entry.0, &entry.1, place.1, display.get()))
                .unwrap_or_default()
        });
        let result =
            |index: usize| view! { <td class="outcome" inner_html=move || results.read()[index].clone()></td> };
        let link = move || entry.get().and_then(|(at, _)| calculator_link(&library.id.get(), &at, place.1));
        let cells = |columns: std::ops::Range<usize>| {
            columns.map(|column| self.cell(position, place, column, entry)).collect_view()
        };
        view! {
            <tr aria-rowindex=position + 2 class:first=place.1 == 0 class:selected=move || self.selected.get() == Some(place)
                on:focusin=move |_| self.selected.set(Some(place)) on:click=move |_| self.selected.set(Some(place))>
                {cells(0..2)}{result(0)}{result(1)}{result(2)}{cells(2..COLUMNS.len())}
                <td><a href=link>"Steps"</a></td>
            </tr>
        }
        .into_any()
    }
}

//! One editable cell of the grid.

use leptos::prelude::*;
use wasm_bindgen::JsCast;

use super::columns::{Column, Place, paste};
use super::grid::Grid;
use crate::calc::case::{Input, unconfirmed};
use crate::calc::study::Assessed;
use crate::calc::units::Unit;
use crate::preferences;

#[derive(Clone, Copy, Default, PartialEq)]
enum State {
    #[default]
    Plain,
    Locked,
    Wrong,
    Assumed,
    /// The location's name, on a row after its first.
    Repeated,
}

impl State {
    fn of(Assessed { location, assessment }: &Assessed, index: usize, column: Column) -> Option<Self> {
        let (scenario, refusal) = (location.scenarios.get(index)?, assessment.scenarios.get(index)?.as_ref().err());
        let is_refused = |input: Input| {
            let named = refusal.into_iter().flat_map(|refusal| &refusal.errors).map(|error| Input::at(&error.field));
            named.flatten().any(|named| named == input || Some(named) == Input::section_of(input.path()))
        };
        Some(match column {
            Column::Location if location.is_bus && index == 0 => Self::Plain,
            _ if location.is_bus || column.is_locked(scenario) => Self::Locked,
            Column::Case(input) if is_refused(input) => Self::Wrong,
            Column::Case(input) if scenario.is_assumed(input) => Self::Assumed,
            Column::Case(input) if unconfirmed::is_marked(&scenario.case, input.path()) => Self::Assumed,
            Column::Location if index > 0 => Self::Repeated,
            _ => Self::Plain,
        })
    }

    fn class(self) -> &'static str {
        match self {
            Self::Plain => "",
            Self::Locked => "locked",
            Self::Wrong => "wrong",
            Self::Assumed => "assumed",
            Self::Repeated => "repeated",
        }
    }
}

/// Text is shown as it was typed for as long as the cell would otherwise show `stands_for`.
#[derive(Clone, Default)]
struct Typed {
    text: String,
    stands_for: Option<String>,
}

fn cell_id(position: usize, column: Column) -> String {
    format!("cell-{position}-{}", column.name().replace(' ', "-"))
}

fn move_focus(event: &web_sys::KeyboardEvent, position: usize, column: Column) {
    let next = match event.key().as_str() {
        "ArrowDown" | "Enter" => position + 1,
        "ArrowUp" => position.saturating_sub(1),
        _ => return,
    };
    event.prevent_default();
    if let Some(input) = document().get_element_by_id(&cell_id(next, column)) {
        let input: web_sys::HtmlInputElement = input.unchecked_into();
        _ = input.focus().map(|()| input.select());
    }
}

#[component]
pub fn Cell(grid: Grid, position: usize, place: Place, column: Column, entry: Memo<Option<Assessed>>) -> impl IntoView {
    let (document, display, typed) = (grid.library.document, preferences::display(), StoredValue::<Typed>::default());
    let state =
        Memo::new(move |_| entry.get().and_then(|own| State::of(&own, place.scenario, column)).unwrap_or_default());
    let stored = move || column.text(&entry.get()?, place.scenario, display.get());
    let text = Memo::new(move |_| match (stored(), typed.get_value()) {
        (stored, typed) if stored == typed.stands_for => typed.text,
        (stored, _) => stored.unwrap_or_default(),
    });
    let on_input = move |event: web_sys::Event| {
        let (text, display) = (event_target_value(&event), display.get_untracked());
        document.type_in(&format!("{place:?} {}", column.name()), &|study| column.write(study, place, &text, display));
        typed.set_value(Typed { text, stands_for: untrack(stored) });
    };
    let on_paste = move |event: web_sys::ClipboardEvent| {
        let block = event.clipboard_data().and_then(|data| data.get_data("text/plain").ok()).unwrap_or_default();
        if !place.is_bus && block.trim().contains(['\t', '\n']) {
            event.prevent_default();
            let (rows, display) = (grid.rows.get_untracked(), display.get_untracked());
            document.change(&|study| paste(study, rows.get(position..).unwrap_or_default(), column, &block, display));
        }
    };
    view! {
        <td>
            <input id=cell_id(position, column) aria-label=format!("{}, row {}", column.name(), position + 1)
                autocomplete="off" inputmode=if column.unit() == Unit::NONE { "text" } else { "decimal" }
                class=move || state.get().class() readonly=move || place.is_bus || state.get() == State::Locked
                aria-invalid=move || if state.get() == State::Wrong { "true" } else { "false" }
                prop:value=move || text.get() on:input=on_input on:paste=on_paste
                on:keydown=move |event| move_focus(&event, position, column) />
        </td>
    }
}

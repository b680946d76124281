//! One row of the grid: its editable cells and its results.

use std::sync::Arc;

use leptos::prelude::*;

use super::cell::Cell;
use super::columns::{CASE_COLUMNS, NAME_COLUMNS, Place};
use super::grid::Grid;
use super::incoming::calculator_link;
use crate::calc::display::Display;
use crate::calc::study::Assessed;
use crate::calc::units::Unit;
use crate::components::{Reader, Text};
use crate::pages::one_line::bus_link;
use crate::preferences;

#[derive(Clone, Copy, Default, PartialEq)]
enum Stress {
    #[default]
    None,
    Governs,
    Fault,
}

#[derive(Clone, Default, PartialEq)]
struct Shown {
    text: String,
    stress: Stress,
}

#[derive(Default, PartialEq)]
struct Results {
    energy: Shown,
    boundary: Shown,
    state: Shown,
}

impl Results {
    fn failed(reason: &str) -> Self {
        let dash = Shown { text: "–".into(), stress: Stress::None };
        Self { energy: dash.clone(), boundary: dash, state: Shown { text: reason.into(), stress: Stress::Fault } }
    }

    fn of(Assessed { location, assessment }: &Assessed, index: usize, display: Display) -> Self {
        let Some(scenario) = location.scenarios.get(index) else { return Self::default() };
        let Some(outcome) = assessment.outcome(index) else { return Self::failed("Error") };
        let Some(worst) = assessment.worst else { return Self::failed("Another scenario failed") };
        let figure = |text, governs| Shown { text, stress: if governs { Stress::Governs } else { Stress::None } };
        let bound = if outcome.upper_bound { "≤ " } else { "" };
        let boundary = outcome.boundary_mm.map_or("none".into(), |mm| display.figure(mm, Unit::MM));
        let states = [
            scenario.maintenance.then_some("Maintenance"),
            (worst.energy_scenario == index && location.scenarios.len() > 1).then_some("Governs"),
            scenario.side.map(|side| side.label()),
            (!scenario.assumed.is_empty()).then_some("assumed"),
            (!outcome.warnings.is_empty() || (location.is_bus && index == 0 && !assessment.warnings.is_empty()))
                .then_some("warning"),
        ];
        Self {
            energy: figure(
                format!("{bound}{}", display.figure(outcome.energy_j_cm2, Unit::J_CM2)),
                worst.energy_scenario == index,
            ),
            boundary: figure(boundary, worst.boundary_scenario == index),
            state: figure(states.into_iter().flatten().collect::<Vec<_>>().join(", "), false),
        }
    }
}

#[component]
fn ResultCell(#[prop(into)] shown: Reader<Shown>) -> impl IntoView {
    let shown = Memo::new(move |_| shown.get());
    let is = move |stress| move || shown.read().stress == stress;
    view! {
        <td class="outcome" class:governs=is(Stress::Governs) class:fault=is(Stress::Fault)>
            <Text text=move || shown.get().text />
        </td>
    }
}

#[component]
pub fn GridRow(grid: Grid, position: usize, place: Place) -> impl IntoView {
    let (library, display) = (grid.library, preferences::display());
    let changed = |before: Option<&Option<Assessed>>, now: Option<&Option<Assessed>>| !matches!((before, now), (Some(Some(a)), Some(Some(b))) if Arc::ptr_eq(&a.location, &b.location));
    let entry = Memo::new_with_compare(move |_| library.document.at(place), changed);
    let results =
        Memo::new(move |_| entry.get().map(|own| Results::of(&own, place.scenario, display.get())).unwrap_or_default());
    let link = move || match entry.get()?.location {
        bus if bus.is_bus => Some(bus_link(library.document, &bus.name)),
        location => calculator_link(&library.id.get(), &location, place.scenario),
    };
    let cell = move |column| view! { <Cell grid position place column entry /> };
    view! {
        <tr aria-rowindex=position + 2 class:first=place.scenario == 0
            class:selected=move || grid.selected.get() == Some(place)
            on:focusin=move |_| grid.selected.set(Some(place)) on:click=move |_| grid.selected.set(Some(place))>
            {NAME_COLUMNS.map(cell)}
            <ResultCell shown=move || results.read().energy.clone() />
            <ResultCell shown=move || results.read().boundary.clone() />
            <ResultCell shown=move || results.read().state.clone() />
            {CASE_COLUMNS.map(cell)}
            <td><a href=link>"Steps"</a></td>
        </tr>
    }
}

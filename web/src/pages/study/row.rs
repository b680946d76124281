//! One row of the grid: its editable cells and its results.

use std::sync::Arc;

use leptos::prelude::*;

use super::cell::Cell;
use super::columns::{CASE_COLUMNS, NAME_COLUMNS, Place};
use super::grid::Grid;
use super::incoming::calculator_link;
use crate::calc::display::Display;
use crate::calc::study::{Assessed, Scenario};
use crate::calc::units::Unit;
use crate::components::{Reader, Text, When};
use crate::markup::second_opinion::beside;
use crate::pages::field::card_link;
use crate::pages::one_line::bus_link;
use crate::preferences;

#[derive(Clone, Copy, Default, PartialEq)]
enum Stress {
    #[default]
    None,
    Governs,
    /// Ours is below their figure.
    Lower,
    Fault,
}

#[derive(Clone, Default, PartialEq)]
struct Shown {
    text: String,
    /// In small print, under the text.
    remark: String,
    stress: Stress,
}

#[derive(Default, PartialEq)]
struct Results {
    energy: Shown,
    boundary: Shown,
    their_energy: Shown,
    their_boundary: Shown,
    state: Shown,
}

impl Results {
    fn failed(reason: &str) -> Self {
        let dash = || Shown { text: "–".into(), ..Shown::default() };
        let state = Shown { text: reason.into(), stress: Stress::Fault, ..Shown::default() };
        Self { energy: dash(), boundary: dash(), their_energy: dash(), their_boundary: dash(), state }
    }

    fn of(assessed: &Assessed, index: usize, display: Display) -> Self {
        let Assessed { location, assessment } = assessed;
        let Some(scenario) = location.scenarios.get(index) else { return Self::default() };
        let Some(outcome) = assessment.outcome(index) else { return Self::failed("Error") };
        let Some(worst) = assessment.worst else { return Self::failed("Another scenario failed") };
        let stressed = |stress, holds| if holds { stress } else { Stress::None };
        let figure = |text, governs| Shown { text, stress: stressed(Stress::Governs, governs), ..Shown::default() };
        let opinion = assessed.opinion(index);
        let [their_energy, their_boundary] =
            beside(opinion, |value, unit| display.figure(value, unit)).map(|(text, remark)| {
                let stress =
                    stressed(Stress::Lower, remark.is_some() && opinion.is_some_and(|own| own.ours_is_lower()));
                Shown { text, remark: remark.unwrap_or_default(), stress }
            });
        let bound = if outcome.upper_bound { "≤ " } else { "" };
        let boundary = outcome.boundary_mm.map_or("none".into(), |mm| display.figure(mm, Unit::MM));
        let states = [
            scenario.maintenance.then_some("Maintenance"),
            (worst.energy_scenario == index && location.scenarios.len() > 1).then_some("Governs"),
            scenario.side.map(|side| side.label()),
            (!scenario.assumed.is_empty()).then_some("assumed"),
            scenario.is_finished().then_some("not calculated"),
            (outcome.warnings.len() + scenario.doubts(outcome).len() > usize::from(scenario.is_finished())
                || (location.is_bus && index == 0 && !assessment.warnings.is_empty()))
            .then_some("warning"),
        ];
        Self {
            energy: figure(
                format!("{bound}{}", display.figure(outcome.energy_j_cm2, Unit::J_CM2)),
                worst.energy_scenario == index,
            ),
            boundary: figure(boundary, worst.boundary_scenario == index),
            their_energy,
            their_boundary,
            state: figure(states.into_iter().flatten().collect::<Vec<_>>().join(", "), false),
        }
    }
}

#[component]
fn ResultCell(#[prop(into)] shown: Reader<Shown>, #[prop(optional)] is_state: bool) -> impl IntoView {
    let shown = Memo::new(move |_| shown.get());
    let is = move |stress| move || shown.read().stress == stress;
    view! {
        <td class="outcome" class:state=is_state class:governs=is(Stress::Governs) class:lower=is(Stress::Lower)
            class:fault=is(Stress::Fault)>
            <Text text=move || shown.get().text />
            <small prop:textContent=move || shown.get().remark></small>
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
        location if location.scenarios.get(place.scenario)?.is_finished() => Some(card_link(&location)),
        location => calculator_link(&library.id.get(), &location, place.scenario),
    };
    let is_finished = move || {
        entry.get().is_some_and(|own| own.location.scenarios.get(place.scenario).is_some_and(Scenario::is_finished))
    };
    let cell = move |column| view! { <Cell grid position place column entry /> };
    view! {
        <tr aria-rowindex=position + 2 class:first=place.scenario == 0
            class:selected=move || grid.selected.get() == Some(place)
            on:focusin=move |_| grid.selected.set(Some(place)) on:click=move |_| grid.selected.set(Some(place))>
            {NAME_COLUMNS.map(cell)}
            <ResultCell shown=move || results.read().energy.clone() />
            <ResultCell shown=move || results.read().boundary.clone() />
            <When holds=grid.has_theirs>
                <ResultCell shown=move || results.read().their_energy.clone() />
                <ResultCell shown=move || results.read().their_boundary.clone() />
            </When>
            <ResultCell is_state=true shown=move || results.read().state.clone() />
            {CASE_COLUMNS.map(cell)}
            <td><a href=link prop:textContent=move || if is_finished() { "Card" } else { "Steps" }></a></td>
        </tr>
    }
}

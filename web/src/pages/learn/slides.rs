//! A case's steps as slides: the problem, each step in as many as it needs, and the result with its label.

use std::ops::Range;

use leptos::prelude::*;
use maud::{Markup, html};

use super::deck::{Deck, Show, Slide};
use super::experiments::ExampleLabel;
use super::picture::{picture, problem_drawing};
use crate::calc::display::Display;
use crate::calc::learn::{purpose, standing};
use crate::calc::markup::MathMl;
use crate::calc::trace::{DataTable, Item, Row, Step, Working};
use crate::calc::units::Unit;
use crate::components::{Fixed, Group, Patched};
use crate::editor::{Calculation, Editor};
use crate::markup::details::cases_table;
use crate::markup::protection::minimum_rating;
use crate::markup::trusted::math;
use crate::markup::{Severity, facts, notice, steps, table, text};
use crate::preferences;

/// What a slide holds, in lines of text.
const LINES: usize = 14;
const TABLE_ROWS: usize = 8;
const PICTURE_PX: f64 = 300.0;

#[derive(Clone, PartialEq)]
enum Page {
    Problem,
    /// The step's position, and those of its items.
    Step(usize, Range<usize>),
    Result,
}

/// A long table is cut into several.
fn items_of(step: &Step) -> Vec<Item> {
    let cut = |item: &Item| match item {
        Item::Table(DataTable { headings, rows }) => rows
            .chunks(TABLE_ROWS)
            .map(|rows| Item::Table(DataTable { headings: headings.clone(), rows: rows.to_vec() }))
            .collect(),
        other => vec![other.clone()],
    };
    step.items.iter().flat_map(cut).collect()
}

fn shows_numbers(working: &Working, row: &Row) -> bool {
    !(working.is_given(row) || working.is_renamed(row))
}

/// Roughly how many lines it takes.
fn height(working: &Working, item: &Item) -> usize {
    let of_formula = |formula: MathMl| {
        let letters: usize =
            formula.as_str().split('<').filter_map(|tagged| Some(tagged.split_once('>')?.1.chars().count())).sum();
        formula.as_str().matches("class=\"line\"").count().max(1) + letters / 40
    };
    match item {
        Item::Row(row) if shows_numbers(working, row) => {
            2 + of_formula(working.equation(row)) + of_formula(working.substituted(row))
        }
        Item::Row(_) => 2,
        Item::Note(words) => 1 + words.len() / 70,
        Item::Coefficients(used) => 1 + used.table.columns.len() / 5,
        Item::Table(data) => 2 + data.rows.len() * 4 / 3,
    }
}

/// Notes and coefficients stay with the row that follows them.
fn parts_of(working: &Working, items: &[Item]) -> Vec<Range<usize>> {
    let (mut parts, mut from, mut used) = (Vec::<Range<usize>>::new(), 0, 0);
    for group in items.split_inclusive(|item| matches!(item, Item::Row(_) | Item::Table(_))) {
        let (lines, to) = (group.iter().map(|item| height(working, item)).sum::<usize>(), from + group.len());
        match parts.last_mut().filter(|_| used + lines <= LINES) {
            Some(last) => (last.end, used) = (to, used + lines),
            None => {
                parts.push(from..to);
                used = lines;
            }
        }
        from = to;
    }
    parts
}

fn pages_of(working: &Working) -> Vec<(Page, Slide)> {
    let plain = |page, title: &str| (page, Slide { title: title.into(), reveals: 0 });
    let mut pages = vec![plain(Page::Problem, "The problem")];
    for (index, step) in working.steps.iter().enumerate() {
        let items = items_of(step);
        let parts = parts_of(working, &items);
        for (part, number) in parts.iter().zip(1..) {
            let which =
                if parts.len() > 1 { format!(" ({number}\u{a0}of\u{a0}{})", parts.len()) } else { String::new() };
            let worked = items[part.clone()]
                .iter()
                .filter(|item| matches!(item, Item::Row(row) if shows_numbers(working, row)))
                .count();
            let slide = Slide {
                title: format!("Step {}: {}{which}", step.number, step.title),
                reveals: (3 * worked).saturating_sub(1),
            };
            pages.push((Page::Step(index, part.clone()), slide));
        }
    }
    pages.push(plain(Page::Result, "The result, and its label"));
    pages
}

/// Each worked row comes in three turns: its symbols, its numbers and its result. What is to come keeps its place.
fn worked(working: &Working, items: &[Item], revealed: usize) -> Markup {
    let mut turns: usize = 0;
    let mut one = |item: &Item| {
        let has_numbers = matches!(item, Item::Row(row) if shows_numbers(working, row));
        // A row with nothing to work out comes with the result before it.
        let [symbols, numbers, result] =
            if has_numbers { [turns, turns + 1, turns + 2] } else { [turns.saturating_sub(1); 3] };
        turns += 3 * usize::from(has_numbers);
        html! { @match item {
            Item::Row(row) => .worked.later[symbols > revealed] {
                (steps::symbol(row.symbol))
                div {
                    @if !working.is_given(row) { (math(&working.equation(row))) }
                    @if has_numbers { .substituted.later[numbers > revealed] { (math(&working.substituted(row))) } }
                    p.outcome.later[result > revealed] { span translate="no" { "= " (steps::result(row)) } cite { (steps::citation(row.cite)) } }
                }
            },
            Item::Note(words) => p.reason { (text(words)) },
            Item::Coefficients(used) => p.coefficients { ((steps::PLAIN.coefficients)(used)) },
            Item::Table(data) => (table(data)),
        } }
    };
    html! { @for item in items { (one(item)) } }
}

fn beside(now: &Calculation, step: &Step, display: Display) -> Markup {
    let verdict = now.outcome().and_then(|outcome| standing(step, outcome, display));
    html! {
        (picture(now, step, display, PICTURE_PX))
        @match verdict {
            Some(words) => (notice(Severity::Note, &words)),
            None => p.purpose { (text(purpose(step.topic))) },
        }
    }
}

fn verdict(now: &Calculation, display: Display) -> Option<Markup> {
    let outcome = now.outcome()?;
    Some(html! {
        .large { (facts(&[
            ("Incident energy", display.energy(outcome)),
            ("Arc-flash boundary", display.boundary(outcome.boundary_mm)),
            ("Minimum arc rating", minimum_rating(outcome.energy_j_cm2)),
            ("Arc duration", display.with_unit(outcome.governing().duration_ms, Unit::MS)),
        ])) }
        @if outcome.reduced.is_some() { (cases_table(outcome, display)) }
        @if !outcome.warnings.is_empty() { p.caution { "The case has warnings, which the calculator lists." } }
    })
}

/// `step` is the walk-through's, from 1. The slides start there, and it follows them.
#[component]
pub fn StepSlides(show: Show, step: RwSignal<usize>) -> impl IntoView {
    let (editor, display) = (Editor::here(), preferences::display().get_untracked());
    let now = editor.calculation.get_untracked();
    let (pages, slides): (Vec<Page>, Vec<Slide>) = pages_of(now.working()?).into_iter().unzip();
    let first = step.get_untracked();
    show.at.set(
        pages
            .iter()
            .position(|page| matches!(page, Page::Step(index, _) if first > 1 && index + 1 == first))
            .unwrap_or(0),
    );
    let pages = StoredValue::new(pages);
    Effect::new(move || {
        if let Some(Page::Step(index, _)) = pages.read_value().get(show.at.get()) {
            step.set(index + 1);
        }
    });
    let draw = move |at: usize| match pages.read_value()[at].clone() {
        Page::Problem => view! {
            <Fixed class="panel given" markup=facts(&editor.draft.with(|case| display.inputs(case))) />
            <Fixed class="panel" markup=problem_drawing(&now, display, 400.0) />
        }
        .into_any(),
        Page::Step(index, part) => {
            let step = now.working().map(|working| &working.steps[index]);
            let (picture, now) = (step.map(|step| beside(&now, step, display)).unwrap_or_default(), now.clone());
            let rows = move || {
                now.working()
                    .map(|working| worked(working, &items_of(&working.steps[index])[part.clone()], show.revealed()))
            };
            view! { <Patched class="panel main" markup=move || rows().unwrap_or_default() /><Fixed class="panel beside-it" markup=picture /> }.into_any()
        }
        Page::Result => view! {
            <Fixed class="panel" markup=verdict(&now, display).unwrap_or_default() />
            <Group class="panel"><ExampleLabel /></Group>
        }
        .into_any(),
    };
    Some(view! { <Deck show slides=move || slides.clone() draw /> })
}

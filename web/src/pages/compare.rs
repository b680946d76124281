//! One case by every method.

use std::sync::Arc;

use leptos::prelude::*;

use crate::calc::case::{Choice, Field, unconfirmed};
use crate::calc::compare::{self, AMMERMAN_CASES, AMMERMAN_CHOICES, Entry, SWEEPS, since_2002};
use crate::calc::display::Display;
use crate::calc::trace::DataTable;
use crate::calc::units::Unit;
use crate::charts::{Axis, Bar, Chart, Tone, figure};
use crate::components::html::{self, element};
use crate::components::{
    Reader, alert, card, copy_link_button, group, markup, owned, paragraph, segmented, select, when,
};
use crate::editor::Editor;
use crate::form::{Scope, case_form, example_notice, part};
use crate::preferences;
use crate::route::Route;

/// A logarithmic axis takes over where the results span more than this ratio.
const WIDE_RATIO: f64 = 30.0;

fn results_table(entries: &[Entry], display: Display) -> String {
    let row = |entry: &Entry| {
        let name = format!("{}{}", entry.method.name, if entry.method.superseded.is_some() { " †" } else { "" });
        match &entry.result {
            Err(reason) => vec![name, format!("Does not apply. {reason}")],
            Ok(outcome) => {
                let current = display.with_unit(outcome.full.arcing_current_ka, Unit::KA);
                let ratio = entry.ratio.map_or("–".to_owned(), |ratio| format!("{ratio:.2}"));
                let current = if entry.method.has_arcing_current { current } else { "none".to_owned() };
                vec![name, current, display.energy(outcome), display.boundary(outcome.boundary_mm), ratio]
            }
        }
    };
    let cautions = entries.iter().filter_map(|entry| Some((entry.method.name, entry.result.as_ref().ok()?))).flat_map(
        |(name, outcome)| {
            outcome
                .warnings
                .iter()
                .filter(|warning| !["superseded", unconfirmed::WARNING].contains(&warning.code))
                .map(move |warning| format!("{name}: {}", warning.message))
        },
    );
    [
        html::table(&DataTable::new(
            &["Method", "Arcing current", "Energy", "Boundary", "Ratio to 2018"],
            entries.iter().map(row).collect(),
        )),
        element(
            "p",
            "quiet",
            "† Superseded. ARCPRO and the Duke heat flux calculator are not implemented; OSHA computed its tables \
             with ARCPRO.",
        ),
        html::messages("", &cautions.collect::<Vec<_>>(), usize::MAX),
    ]
    .concat()
}

fn bars(entries: &[Entry], display: Display) -> Option<Chart> {
    let bar = |entry: &Entry| {
        Some(Bar {
            label: entry.method.name.into(),
            value: Some(entry.energy_j_cm2()?),
            emphasised: entry.method.superseded.is_none(),
        })
    };
    let bars: Vec<Bar> = entries.iter().filter_map(bar).collect();
    (!bars.is_empty()).then(|| Chart::of_bars("Energy by method", Axis::energy(display), bars))
}

pub fn what_changed(entries: &[Entry], display: Display) -> Option<Chart> {
    let (old, new) = since_2002(entries)?;
    let bars = new.into_iter().map(|(electrodes, value)| {
        let ratio = value.map(|value| format!(" (× {:.2})", value / old)).unwrap_or_default();
        Bar { label: format!("2018, {}{ratio}", electrodes.key()), value, emphasised: true }
    });
    let old = Bar { label: "2002".into(), value: Some(old), emphasised: false };
    Some(Chart::of_bars("What changed since 2002", Axis::energy(display), std::iter::once(old).chain(bars).collect()))
}

pub fn curves(entries: &[Entry], key: &str, display: Display) -> Option<Chart> {
    let (field, span) = (Field::at(key), SWEEPS.iter().find(|sweep| sweep.0 == key)?.1);
    let x = Axis::new(field.label, field.unit, display);
    let title = format!("Energy against {}, each over its own range", field.label.to_lowercase());
    let mut chart = Chart::new(&title, if field.unit == Unit::KV { x.logarithmic() } else { x }, Axis::energy(display));
    for (entry, index) in entries.iter().zip(0..) {
        entry.curve(key, span).into_iter().for_each(|run| chart.line(entry.method.name, Tone::Series(index), run));
    }
    let peaks =
        || chart.series.iter().map(|series| series.points.iter().fold(0.0, |peak: f64, point| peak.max(point.1)));
    if peaks().fold(0.0, f64::max) > WIDE_RATIO * peaks().fold(f64::MAX, f64::min) {
        chart.y = chart.y.logarithmic();
    }
    Some(chart)
}

pub fn compare(route: &Route) -> AnyView {
    let (editor, display) = (Editor::in_url(route), preferences::display());
    let entries = Memo::new_with_compare(move |_| Arc::new(editor.draft.with(compare::compare)), |_, _| true);
    let chart = move |build: fn(&[Entry], Display) -> Option<Chart>| {
        let built = Memo::new_with_compare(move |_| build(&entries.get(), display.get()), |_, _| true);
        when(Memo::new(move |_| built.read().is_some()), move || figure(Reader::new(move || built.get())))
    };
    let varied = RwSignal::new(SWEEPS[0].0.to_owned());
    let sweeps = SWEEPS.iter().map(|sweep| sweep.0).zip(["Current", "Distance", "Voltage", "Gap"]).collect();
    let curve = figure(Reader::new(move || curves(&entries.get(), &varied.get(), display.get())));

    let matching = Reader::new(move || {
        AMMERMAN_CASES
            .iter()
            .find(|one| editor.draft.with(|case| one.case() == *case))
            .map_or("", |one| one.name)
            .to_owned()
    });
    let names = owned(AMMERMAN_CASES.iter().map(|one| (one.name, one.name)).collect());
    let presets = select("Case from the Ammerman study", "Your own case", names, matching, move |name| {
        AMMERMAN_CASES.iter().filter(|one| one.name == name).for_each(|one| editor.load(one.case()));
    });
    let url = Reader::new(move || crate::host::site_url() + &editor.href("#/compare?"));
    let input_to_vary =
        segmented("Input to vary", sweeps, Reader::new(move || varied.get()), move |key| varied.set(key.into()));
    view! {
        <h1>"Compare the methods"</h1>
        {alert(editor.link_fault)}
        <div class="workbench results-first">
            <div class="inputs">
                {part("Published cases", vec![presets, paragraph("hint wide", AMMERMAN_CHOICES)])}
                {case_form(Scope::AllMethods)}
            </div>
            <div class="outputs">
                {group("row actions", vec![copy_link_button(url)])}
                {example_notice(editor)}
                {card("This case by every method", vec![markup("by-method", move || results_table(&entries.get(), display.get()))])}
                {card("Side by side", vec![group("pair", vec![chart(bars), chart(what_changed)])])}
                {card("Curves", vec![input_to_vary, curve])}
            </div>
        </div>
    }
    .into_any()
}

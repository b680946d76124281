//! The equipment card. What a phone's first screen must show comes first.

use leptos::prelude::*;
use maud::{Markup, html};

use super::garments::wear;
use crate::calc::case::link;
use crate::calc::digits::round_up;
use crate::calc::display::Display;
use crate::calc::label::{Card, Hazard, Maintenance};
use crate::calc::ppe::{Approach, Band, Shock, Voltage};
use crate::calc::units::Unit;
use crate::components::{Group, LinkButton, Patched};
use crate::markup::{Severity, facts, messages, notice, text};
use crate::preferences;
use crate::route::Route;

const NOT_KNOWN: &str = "Not known";

/// Rounded up, as on a label.
fn energy_figure(j_cm2: f64, display: Display) -> String {
    format!("{:.1}", round_up(display.convert(j_cm2, Unit::J_CM2), 10.0))
}

pub fn energy_in_words(j_cm2: f64, display: Display) -> String {
    format!("{}\u{a0}{}", energy_figure(j_cm2, display), display.unit(Unit::J_CM2).symbol)
}

fn at_distance(hazard: &Hazard, display: Display) -> String {
    let unit = display.unit(Unit::MM);
    let distance = |mm| format!(" at {}\u{a0}{}", round_up(display.convert(mm, Unit::MM), 1.0), unit.symbol);
    hazard.distance_mm.map(distance).unwrap_or_default()
}

pub fn hazard_in_words(hazard: &Hazard, display: Display) -> String {
    let boundary = hazard.boundary_mm.map(|mm| format!(", boundary {}", display.reach(mm))).unwrap_or_default();
    format!("{}{}{boundary}", energy_in_words(hazard.energy_j_cm2, display), at_distance(hazard, display))
}

/// The arc-flash boundary, the two shock boundaries and the glove class.
pub fn distances(boundary_mm: Option<f64>, shock: &Shock, display: Display) -> [(&'static str, String); 4] {
    let approach = |approach| match approach {
        Approach::Millimetres(mm) => display.reach(mm),
        Approach::AvoidContact => "Avoid contact".into(),
        Approach::Unknown => NOT_KNOWN.into(),
    };
    [
        ("Arc-flash boundary", boundary_mm.map_or(NOT_KNOWN.into(), |mm| display.reach(mm))),
        ("Rubber glove class", shock.glove_class.unwrap_or("None is rated").into()),
        ("Limited approach", approach(shock.limited)),
        ("Restricted approach", approach(shock.restricted)),
    ]
}

fn maintenance(Maintenance { switch, hazard, line_side }: &Maintenance, display: Display) -> Markup {
    html! {
        h2 { "Maintenance switch" }
        p { "Only while it is on (" (switch) "): " b { (text(&hazard_in_words(hazard, display))) } "." }
        @if let Some(line) = line_side {
            (notice(Severity::Caution, &format!("The line side stays at {}, even then.", hazard_in_words(line, display))))
        }
    }
}

fn particulars(card: &Card, display: Display) -> Vec<(&'static str, String)> {
    let time = card.calculation.as_ref().map(|own| display.with_unit(own.duration_ms, Unit::MS));
    let cleared_by: Vec<&str> = card.device.iter().chain(&time).map(String::as_str).collect();
    let mut all = vec![("Cleared by", if cleared_by.is_empty() { "Not given".into() } else { cleared_by.join(", ") })];
    all.extend(card.scenario.clone().map(|scenario| ("Worst case", scenario)));
    all.extend(card.calculation.as_ref().map(|own| ("Method", own.method.clone())));
    all.push(("Assessed", if card.date.is_empty() { "No date is given".into() } else { card.date.clone() }));
    all
}

fn markup(card: &Card, display: Display) -> Markup {
    let (hazard, shock, band) = (&card.hazard, &card.advice.shock, Band::of(card.hazard.energy_j_cm2));
    let warnings: Vec<String> =
        card.warnings.iter().cloned().chain(card.advice.cautions.iter().map(|&own| own.into())).collect();
    html! {
        .card-head { h1 { (card.name) } span { (text(&Voltage::in_words(&shock.nominal))) } }
        .verdict.{ "band-" (band as u8) } {
            span { "Incident energy" @if card.upper_bound { ", at most" } (text(&at_distance(hazard, display))) }
            p translate="no" { b { (energy_figure(hazard.energy_j_cm2, display)) } " " (display.unit(Unit::J_CM2).symbol) }
            span {
                @if band == Band::BelowBurn { "Below the onset of a burn" }
                @else { "Minimum arc rating " (text(&energy_in_words(hazard.energy_j_cm2, Display::default()))) }
                @if !warnings.is_empty() { " · " (warnings.len()) " warning" @if warnings.len() > 1 { "s" } " below" }
            }
        }
        @if card.calculation.is_none() { (notice(Severity::Note, "An imported result. ArcStep did not calculate it.")) }
        @for other in &card.farther {
            (notice(Severity::Caution, &format!("Also {}, which is more at this distance.", hazard_in_words(other, display))))
        }
        h2.unseen { "What to wear" }
        (wear(&band.garments()))
        .distances { (facts(&distances(hazard.boundary_mm, shock, display))) }
        p.quiet { (text(band.remark())) }
        @if let Some(own) = &card.maintenance { (maintenance(own, display)) }
        h2 { "The upstream device, and the study" }
        (facts(&particulars(card, display)))
        @if !warnings.is_empty() { h2 { "Warnings" } (messages(Severity::Caution, &warnings, usize::MAX)) }
    }
}

#[component]
pub fn EquipmentCard(card: Card, route: Route) -> impl IntoView {
    let display = preferences::display();
    let steps = card.calculation.as_ref().and_then(|own| link::encode(&own.case).ok());
    let permit = route.in_section("permit").fragment();
    view! {
        <Group class="field-page">
            <Patched markup=move || markup(&card, display.get()) />
            <Group class="row actions">
                <LinkButton label="Work permit and briefing" class="primary" href=permit />
                {steps.map(|case| view! { <LinkButton label="See the steps" href=format!("#/calculator?case={case}&show=steps") /> })}
                <LinkButton label="Other equipment" href="#/field" />
            </Group>
        </Group>
    }
}

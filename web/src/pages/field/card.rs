//! The equipment card. What a phone's first screen must show comes first.

use leptos::prelude::*;
use maud::{Markup, html};
use serde_json::Value;

use super::garments::wear;
use crate::calc::case::{link, unconfirmed};
use crate::calc::display::Display;
use crate::calc::label::{Card, Hazard, Maintenance, is_date, is_due_for_review};
use crate::calc::ppe::{Approach, Band, Shock, Voltage};
use crate::calc::units::Unit;
use crate::components::{Group, LinkButton, Patched};
use crate::markup::{Severity, facts, messages, notice, text};
use crate::{host, preferences};

const NOT_KNOWN: &str = "Not known";

pub struct Shown {
    pub card: Card,
    /// Present where the card is from a nameplate, and not from a study.
    pub estimate: Option<Estimated>,
}

pub struct Estimated {
    pub answers: String,
    pub assumptions: Vec<String>,
    pub has_device: bool,
    pub is_capped: bool,
}

impl Estimated {
    pub fn caution(&self) -> String {
        let device = match (self.has_device, self.is_capped) {
            (false, _) => " The device is not known, so it uses the 2 s cap.",
            (true, true) => " A weak arc may not trip the device, so it uses the 2 s cap.",
            (true, false) => "",
        };
        format!("A worst-case estimate, not a study.{device}")
    }
}

fn at_distance(hazard: &Hazard, display: Display) -> String {
    hazard.distance_mm.map(|mm| format!(" at {}", display.working_distance(mm))).unwrap_or_default()
}

pub fn hazard_in_words(hazard: &Hazard, display: Display) -> String {
    let boundary = hazard.boundary_mm.map(|mm| format!(", boundary {}", display.reach(mm))).unwrap_or_default();
    format!("{}{}{boundary}", display.rounded_up(hazard.energy_j_cm2), at_distance(hazard, display))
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

pub fn particulars(card: &Card, display: Display) -> Vec<(&'static str, String)> {
    let time = |ms| display.with_unit(ms, Unit::MS);
    let cleared_by: Vec<String> = card.clearing.by.iter().cloned().chain(card.clearing.after_ms.map(time)).collect();
    let mut all = vec![("Cleared by", if cleared_by.is_empty() { "Not given".into() } else { cleared_by.join(", ") })];
    all.extend(card.clearing.arc_ms.map(|ms| ("Arc duration", time(ms))));
    all.extend(card.scenario.clone().map(|scenario| ("Worst case", scenario)));
    all.extend(card.calculation.as_ref().map(|own| ("Method", own.method.clone())));
    all.push(("Assessed", if card.date.is_empty() { "No date is given".into() } else { card.date.clone() }));
    all
}

/// What has to be read with the figure itself.
pub fn doubts(card: &Card, display: Display) -> Markup {
    let farther: Vec<String> = card.farther.iter().map(|own| hazard_in_words(own, display)).collect();
    let reasons: Vec<String> = card.could_be_higher.in_brief().into_iter().map(|own| own.message).collect();
    let moved_in = card.moved_in_j_cm2.map_or("may be more".into(), |own| format!("is {}", display.rounded_up(own)));
    html! {
        @if !reasons.is_empty() {
            (notice(Severity::Error, &format!("The energy could be higher. {} Ask the study’s engineer before you rely on it.", reasons.join(" "))))
        }
        @if card.calculation.is_none() { (notice(Severity::Note, "An imported result. ArcStep did not calculate it.")) }
        @if is_date(&card.date) && is_due_for_review(&card.date, &host::today()) {
            (notice(Severity::Error, &format!("The study is from {}, and is over five years old.", card.date)))
        }
        @if !farther.is_empty() {
            (notice(Severity::Error, &format!(
                "Another case gives {}. As close as this, it {moved_in}: keep that distance, or dress for it.", farther.join("; ")
            )))
        }
    }
}

pub fn warnings_of(card: &Card) -> Vec<String> {
    card.warnings.iter().cloned().chain(card.advice.cautions.iter().map(|&own| own.into())).collect()
}

fn markup(Shown { card, estimate }: &Shown, display: Display) -> Markup {
    let (hazard, shock, band) = (&card.hazard, &card.advice.shock, Band::of(card.hazard.energy_j_cm2));
    let (warnings, energy) = (warnings_of(card), display.rounded_up(hazard.energy_j_cm2));
    let (figure, unit) = energy.split_once('\u{a0}').unwrap_or_default();
    html! {
        .card-head { h1 { (card.name) } span { (text(&Voltage::in_words(&shock.nominal))) } }
        .verdict.{ "band-" (band as u8) } {
            span { "Incident energy" @if card.upper_bound { ", at most" } (text(&at_distance(hazard, display))) }
            p translate="no" { b { (figure) } " " (unit) }
            span {
                @if band == Band::BelowBurn { "Below the onset of a burn" }
                @else { "Minimum arc rating " (text(&Display::default().rounded_up(hazard.energy_j_cm2))) }
                }
            @if !warnings.is_empty() && estimate.is_none() {
                span.caution { (warnings.len()) " warning" @if warnings.len() > 1 { "s" } " below" }
            }
            @if let Some(own) = estimate { span.caution { (text(&own.caution())) } }
        }
        (doubts(card, display))
        h2.unseen { "What to wear" }
        (wear(&band.garments()))
        .distances { (facts(&distances(hazard.boundary_mm, shock, display))) }
        p.quiet { (text(band.remark())) }
        @if let Some(own) = &card.maintenance { (maintenance(own, display)) }
        @if let Some([line, load]) = &card.sides {
            h2 { "Each side of the main" }
            (facts(&[("Line side", hazard_in_words(line, display)), ("Load side only", hazard_in_words(load, display))]))
        }
        @if let Some(own) = estimate {
            h2 { "What is assumed" }
            p.quiet { "From your answers: " (text(&own.answers)) "." }
            ul.assumed { @for words in &own.assumptions { li { (text(words)) } } }
        }
        h2 { "The upstream device" @if estimate.is_none() { ", and the study" } }
        (facts(&particulars(card, display)))
        @if !warnings.is_empty() { h2 { "Warnings" } (messages(Severity::Caution, &warnings, usize::MAX)) }
    }
}

#[component]
pub fn EquipmentCard(shown: Shown, permit: String) -> impl IntoView {
    let display = preferences::display();
    // An estimate's figures must not pass in the calculator for the equipment's own.
    let as_given = |case: Value| if shown.estimate.is_some() { unconfirmed::marked(case) } else { case };
    let steps = shown.card.calculation.as_ref().and_then(|own| link::encode(&as_given(own.case.clone())).ok());
    view! {
        <Group class="field-page">
            <Patched markup=move || markup(&shown, display.get()) />
            <Group class="row actions">
                <LinkButton label="Work permit and briefing" class="primary" href=permit />
                {steps.map(|case| view! { <LinkButton label="See the steps" href=format!("#/calculator?case={case}&show=steps") /> })}
                <LinkButton label="Other equipment" class="plain" href="#/field" />
            </Group>
        </Group>
    }
}

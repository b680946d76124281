//! Finding equipment by its name, or on the one-line.

use leptos::prelude::*;
use maud::{Markup, html};

use super::card_link;
use super::opening::{Arrivals, StudyOnThisDevice};
use super::scanned::PastedLink;
use crate::calc::display::Display;
use crate::calc::label::withheld;
use crate::calc::ppe::Band;
use crate::calc::study::Assessed;
use crate::components::{Group, LinkButton, Patched, TextBox, TextKind, When, dynamic};
use crate::markup::text;
use crate::pages::one_line::Finder;
use crate::pages::study::{Library, PlantProgress};
use crate::{preferences, route};

const LISTED: usize = 60;

/// "mcc 1" finds "MCC-1".
fn plain(text: &str) -> String {
    text.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

fn matches(all: &[Assessed], typed: &str, display: Display) -> Markup {
    let words: Vec<String> = typed.split_whitespace().map(plain).collect();
    let has_words = |one: &&Assessed| {
        let name = plain(&one.location.name);
        words.iter().all(|word| name.contains(word))
    };
    let found: Vec<&Assessed> = all.iter().filter(has_words).collect();
    html! {
        ul.equipment { @for Assessed { location, assessment } in found.iter().take(LISTED) {
            @let energy = assessment.worst.map(|worst| worst.energy_j_cm2).filter(|_| withheld(assessment).is_none());
            li { a href=(card_link(location)) class=[energy.map(|j_cm2| format!("band-{}", Band::of(j_cm2) as u8))] {
                span { (location.name) }
                b { (text(&energy.map_or("No result".into(), |j_cm2| display.rounded_up(j_cm2)))) }
            } }
        } }
        p.quiet role="status" {
            @if found.is_empty() && !all.is_empty() { "No equipment has that in its name." }
            @else if found.len() > LISTED { "The first " (LISTED) " of " (found.len()) ". Type more of the name." }
        }
    }
}

#[component]
pub fn Find(library: Library) -> impl IntoView {
    let (document, display, typed) = (library.document, preferences::display(), RwSignal::new(String::new()));
    let has_study = move || !document.study.read().is_empty();
    view! {
        <Group class="field-page">
            <h1>"What do I wear here?"</h1>
            <Arrivals library />
            <When holds=has_study>
                <Group class="search">
                    <TextBox label="Equipment name" kind=TextKind::Search text=typed on_input=typed />
                    <When holds=move || document.study.read().plant().is_some()>
                        <LinkButton label="On the one-line" href="#/field/one-line" />
                    </When>
                </Group>
                <PlantProgress plant=document.plant at_once=true />
                <Patched markup=move || matches(&document.all(), &typed.get(), display.get()) />
                <h2>"Not in the study?"</h2>
            </When>
            <Group class="ways">
                <a href="#/field/nameplate" class:leads=move || !has_study()>
                    <b>"From a nameplate"</b><span>"A few questions, and the worst case over what is not known"</span>
                </a>
                <a href="#/field/category"><b>"By PPE category"</b><span>"NFPA 70E’s tables, if you have the fault current and time"</span></a>
            </Group>
            <PastedLink />
            <StudyOnThisDevice library />
        </Group>
    }
}

#[component]
pub fn OnTheOneLine(library: Library) -> impl IntoView {
    let document = library.document;
    let open = move |name: String| {
        let found = untrack(|| document.all()).into_iter().find(|one| one.location.is_bus && one.location.name == name);
        found.inspect(|one| route::go(&card_link(&one.location)));
    };
    view! {
        <Group class="finder">
            <Group class="card-head"><h1>"Tap a bus"</h1><LinkButton label="Find it by name" class="plain" href="#/field" /></Group>
            <PlantProgress plant=document.plant at_once=true />
            <When holds=move || document.study.read().plant().is_none()><p>"The open study has no one-line."</p></When>
            {dynamic(move || document.plant.calculated().map(|plant| view! { <Finder plant on_bus=open /> }))}
        </Group>
    }
}

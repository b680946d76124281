//! Finding equipment by its name.

use leptos::prelude::*;
use maud::{Markup, html};

use super::card::energy_in_words;
use super::card_link;
use crate::calc::display::Display;
use crate::calc::label::withheld;
use crate::calc::ppe::Band;
use crate::calc::study::Assessed;
use crate::components::{Group, Patched, TextBox, TextKind};
use crate::markup::text;
use crate::pages::study::{Library, PlantProgress};
use crate::preferences;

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
                b { (text(&energy.map_or("No result".into(), |j_cm2| energy_in_words(j_cm2, display)))) }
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
    view! {
        <Group class="field-page">
            <h1>"What do I wear here?"</h1>
            <TextBox label="Equipment name" kind=TextKind::Search text=typed on_input=typed />
            <PlantProgress plant=document.plant at_once=true />
            <Patched markup=move || matches(&document.all(), &typed.get(), display.get()) />
        </Group>
    }
}

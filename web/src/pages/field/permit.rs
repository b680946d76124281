//! An energized work permit and a job briefing, with the card's figures filled in. The rest is written by hand.
//!
//! The permit's items follow NFPA 70E, 130.2(B), at second hand; the briefing's, 29 CFR 1910.269(c).

use leptos::prelude::*;
use maud::{Markup, html};

use super::card::{Shown, distances, doubts, hazard_in_words, particulars, warnings_of};
use crate::calc::display::Display;
use crate::calc::ppe::{Band, Voltage};
use crate::components::{Group, LinkButton, Patched, PrintButton};
use crate::markup::{Severity, facts, messages, notice, signatures, text};
use crate::{host, preferences};

const BRIEFING: [(&str, &str); 6] = [
    ("Hazards", "The energy, the voltage and each boundary are understood."),
    ("Procedure", "Each step of the work, and who does it, is agreed."),
    ("Special precautions", "Tools, barriers, light and the way out have been checked."),
    ("Energy sources", "Every source is known, and so is how to cut it off."),
    ("Protective equipment", "Each item has been inspected, and its rating read."),
    ("Emergency", "Everyone knows whom to call, and who stands by."),
];

fn to_write(asked: &[&str]) -> Markup {
    html! { @for words in asked { p.to-write { (words) } } }
}

fn hazards(Shown { card, estimate }: &Shown, display: Display) -> Markup {
    let (hazard, shock) = (&card.hazard, &card.advice.shock);
    let mut figures = vec![
        (
            if card.upper_bound { "Incident energy, at most" } else { "Incident energy" },
            display.rounded_up(hazard.energy_j_cm2),
        ),
        ("Working distance", hazard.distance_mm.map_or("Not given".into(), |mm| display.working_distance(mm))),
        ("Minimum arc rating", Display::default().rounded_up(hazard.energy_j_cm2)),
        ("Shock voltage", Voltage::in_words(&shock.voltages)),
    ];
    figures.extend(distances(hazard.boundary_mm, shock, display));
    html! {
        (facts(&figures))
        @if let Some(own) = estimate { (notice(Severity::Caution, &own.caution())) }
        (doubts(card, display))
    }
}

fn permit(shown: &Shown, display: Display) -> Markup {
    let (card, band) = (&shown.card, Band::of(shown.card.hazard.energy_j_cm2));
    let assumptions = shown.estimate.as_ref().map(|own| own.assumptions.as_slice()).unwrap_or_default();
    html! {
        .card.document.chapter.permit {
            h1.title { "Energized work permit: " (card.name) }
            (to_write(&["Place, and work order", "The work to be done", "Why it cannot be done with the power off"]))
            h2 { "The hazard" }
            (hazards(shown, display))
            (messages(Severity::Caution, &warnings_of(card), usize::MAX))
            h2 { "Protective equipment" }
            ul.checklist.brief { @for (_, words) in band.garments() { li { (words) } } li { "Rubber gloves and insulated tools" } }
            p.quiet { (text(band.remark())) }
            (to_write(&["Safe work practices", "How others are kept outside the boundaries"]))
            ul.checklist { li { "The job briefing has been held." } }
            (signatures(&["Qualified person", "Approved by"]))
        }
        .card.document.chapter.permit {
            h2.title { "Job briefing: " (card.name) }
            (hazards(shown, display))
            ul.checklist {
                @for (topic, words) in BRIEFING { li { span { b { (topic) ". " } (words) } } }
                @if let Some(own) = &card.maintenance { li { span {
                    b { "Maintenance switch. " }
                    (text(&format!("Only while it is on ({}): {}.", own.switch, hazard_in_words(&own.hazard, display))))
                    @if let Some(line) = &own.line_side { (text(&format!(" The line side stays at {}.", hazard_in_words(line, display)))) }
                } } }
            }
            (signatures(&["Briefing given by", "Attended by", "Attended by"]))
            h2 { "Where the figures come from" }
            (facts(&particulars(card, display)))
            @if let Some(own) = &shown.estimate { p { (text(&own.answers)) "." } }
            (messages(Severity::Caution, assumptions, usize::MAX))
            p.quiet { (host::software()) ", " (host::today()) ". The site’s own permit procedure governs." }
        }
    }
}

#[component]
pub fn Permit(shown: Shown, back: String) -> impl IntoView {
    let display = preferences::display();
    view! {
        <Group class="row actions above"><PrintButton /><LinkButton label="Back to the card" class="plain" href=back /></Group>
        <Patched class="report" markup=move || permit(&shown, display.get()) />
    }
}

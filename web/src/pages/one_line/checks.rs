//! The checks across a plant, for the page and for the report.

use maud::{Markup, html};

use super::coordination::SLOW_EDGES;
use crate::calc::plant::review::{Finding, Review};
use crate::calc::plant::{Model, Part};
use crate::markup::{Severity, notice, text};

fn findings(found: &[Finding], class: &str, otherwise: &str) -> Markup {
    html! {
        @if found.is_empty() { p { (text(otherwise)) } } @else {
            ul class=(class) { @for Finding { device, bus, message } in found {
                li.with-action {
                    span { (text(message)) }
                    a.button.small.on-screen href=(format!("#/study/one-line/coordination?bus={bus}&device={device}")) { "Chart" }
                }
            } }
        }
    }
}

pub fn checks(review: &Review, model: &Model) -> Markup {
    let unrated: Vec<&str> = review.unrated.iter().map(|&device| model.name(Part::Device(device))).collect();
    let never_closed: Vec<&str> = review.never_closed.iter().map(|&device| model.name(Part::Device(device))).collect();
    let has_ratings = model.devices.iter().filter(|device| !device.maintenance).count() > review.unrated.len();
    html! {
        @if review.unchecked > 0 {
            (notice(Severity::Error, &format!("{} of the buses depend on a faulty part, and are not checked.", review.unchecked)))
        }
        h3 { "Interrupting ratings" }
        (findings(&review.over_duty, "warnings errors", if has_ratings { "No rating on record is below the fault current." } else { "No rating is on record." }))
        p.quiet {
            @if !unrated.is_empty() { "Not checked, for want of a rating: " (text(&unrated.join(", "))) ". " }
            "A rating is held against the symmetrical current of the whole bus, with no allowance for a high X/R or a series rating."
        }
        h3 { "Selectivity" }
        (findings(&review.not_selective, "warnings", "No two devices were found not to be selective."))
        p.quiet {
            @if !never_closed.is_empty() { "Open in every scenario, so not checked against what they would feed: " (text(&never_closed.join(", "))) ". " }
            (SLOW_EDGES)
        }
        h3 { "Transformer inrush and motor starting" }
        (findings(&review.trips_on_starting, "warnings", "No setting was found to trip on either."))
        p.quiet { "A device is assumed to trip from 20% below its pickups, and 50 ms before its delays. Its own band may differ." }
        @if let Some(found) = &review.arc_reduction {
            h3 { "Arc energy reduction, NEC 240.67 and 240.87" }
            (findings(found, "warnings", "No breaker or fuse of 1,200 A or more was found without a means that works at the arcing current."))
            p.quiet { "These rules are second-hand. Zone interlocking and other means that the one-line does not hold may also meet them." }
        }
    }
}

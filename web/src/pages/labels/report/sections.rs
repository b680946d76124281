//! The report's sections, in order.

use std::ops::Range;

use maud::{Markup, html};

use super::{basis, front, locations, summary};
use crate::calc::case::Inputs;
use crate::calc::display::Display;
use crate::calc::protection::Duration;
use crate::calc::study::{Assessed, Study};
use crate::pages::one_line::report as of_plant;
use crate::pages::study::Calculated;

pub struct Subject<'a> {
    pub study: &'a Study,
    pub plant: Option<&'a Calculated>,
    pub all: &'a [Assessed],
    /// The keys of the sections that are in.
    pub contents: &'a [&'static str],
    pub with_steps: Range<usize>,
    pub display: Display,
}

pub struct Section {
    /// Studies store these.
    pub key: &'static str,
    pub title: &'static str,
    /// Whether it shows anything that is typed on this page.
    pub has_particulars: bool,
    pub applies: fn(&Study) -> bool,
    body: fn(&Subject) -> Markup,
}

const fn section(key: &'static str, title: &'static str, body: fn(&Subject) -> Markup) -> Section {
    Section { key, title, has_particulars: false, applies: |_| true, body }
}

fn has_plant(study: &Study) -> bool {
    study.plant().is_some()
}

fn has_devices(study: &Study) -> bool {
    has_plant(study)
        || study.scenarios().any(|own| Inputs::read(&own.case).duration.as_ref().is_some_and(Duration::follows_current))
}

const UNNUMBERED: [&str; 2] = ["cover", "contents"];

pub static SECTIONS: [Section; 13] = [
    Section { has_particulars: true, ..section("cover", "Cover", front::cover) },
    Section { has_particulars: true, ..section("contents", "Contents", front::contents) },
    section("summary", "Summary", summary::summary),
    Section { has_particulars: true, ..section("basis", "Scope, method and assumptions", basis::basis) },
    Section { applies: has_plant, ..section("one-line", "One-line diagram", |own| own.of_plant(of_plant::one_line)) },
    section(
        "currents",
        "Fault currents",
        |own| html! { (own.of_plant(of_plant::currents)) (locations::currents(own)) },
    ),
    section("devices", "Device settings", |own| html! { (own.of_plant(of_plant::devices)) (locations::devices(own)) }),
    section("results", "Results", locations::results),
    Section { applies: has_plant, ..section("review", "Checks", |own| own.of_plant(of_plant::review)) },
    Section {
        applies: has_devices,
        ..section(
            "coordination",
            "Coordination",
            |own| html! { (own.of_plant(of_plant::coordination)) (locations::coordination(own)) },
        )
    },
    Section {
        applies: |study| study.report.earlier.is_some(),
        ..section("changes", "Changes since the earlier revision", basis::changes)
    },
    section("worst", "The worst cases", locations::worst_cases),
    section("locations", "Every location", locations::every_location),
];

pub fn included(study: &Study) -> Vec<&'static str> {
    let is_in = |own: &&Section| (own.applies)(study) && !study.report.omitted.contains(own.key);
    SECTIONS.iter().filter(is_in).map(|own| own.key).collect()
}

impl Subject<'_> {
    fn of_plant(&self, part: fn(&Calculated, Display) -> Markup) -> Markup {
        self.plant.map(|plant| part(plant, self.display)).unwrap_or_default()
    }

    pub fn number_of(&self, key: &str) -> Option<usize> {
        self.contents.iter().filter(|own| !UNNUMBERED.contains(own)).position(|own| *own == key).map(|index| index + 1)
    }

    /// " (section 4)", if that section is in.
    pub fn see(&self, key: &str) -> String {
        self.number_of(key).map(|number| format!(" (section {number})")).unwrap_or_default()
    }
}

impl Section {
    pub fn markup(&self, subject: &Subject) -> Markup {
        html! {
            .card.document.chapter.{ "the-" (self.key) } {
                @if self.key != "cover" {
                    h2.title { @if let Some(number) = subject.number_of(self.key) { (number) ". " } (self.title) }
                }
                ((self.body)(subject))
            }
        }
    }
}

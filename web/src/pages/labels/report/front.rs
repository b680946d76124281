//! The cover and the contents.

use maud::{Markup, html};

use super::sections::{SECTIONS, Subject};
use crate::host;
use crate::markup::{facts, signatures, text};

pub fn given(text: &str) -> String {
    if text.trim().is_empty() { "Not given".to_owned() } else { text.to_owned() }
}

pub fn cover(Subject { study, .. }: &Subject) -> Markup {
    let report = &study.report;
    let particulars = [
        ("Client", given(&report.client)),
        ("Firm", given(&report.firm)),
        ("Author", given(&study.author)),
        ("Revision", given(&report.revision)),
        ("Assessment date", given(&study.assessment_date)),
        ("Report made", host::today()),
    ];
    html! {
        .letterhead { @if let Some(logo) = report.logo() { img src=(logo) alt="Logo"; } b { (report.firm) } }
        h2.title { small { "Arc-flash study" } (text(study.title())) }
        (facts(&particulars))
        (signatures(&["Prepared by", "Checked by", "Approved by"]))
        p.quiet { "Calculated with " (host::software()) ", which is not approved by IEEE or NFPA. The study is the work of those who sign it." }
    }
}

pub fn contents(subject: &Subject) -> Markup {
    html! {
        ol { @for section in SECTIONS.iter().filter(|own| subject.number_of(own.key).is_some()) { li { (section.title) } } }
    }
}

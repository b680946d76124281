//! Which printed labels are out of date.

use std::sync::Arc;

use leptos::prelude::*;
use maud::{Markup, html};

use crate::calc::label::{Label, Settings, Staleness, labels_of};
use crate::calc::study::{Assessed, Study, bus_of_label};
use crate::calc::trace::DataTable;
use crate::host;

use crate::markup::{facts, table};
use crate::pages::study::Document;

pub struct Judged {
    pub label: Label,
    pub staleness: Staleness,
}

pub type Labels = Arc<Vec<Judged>>;

pub fn stale_list(labels: &Labels, study: &Study) -> Markup {
    let row = |Judged { label, staleness }: &Judged| {
        let why = match staleness {
            Staleness::Changed => "Changed since",
            Staleness::OverFiveYears => "Over five years old",
            Staleness::Current | Staleness::NeverPrinted => return None,
        };
        let mode = if label.condition.is_some() { " (maintenance mode)" } else { "" };
        Some(vec![format!("{}{mode}", label.name), study.printed.get(&label.key)?.on.clone(), why.to_owned()])
    };
    let mut rows: Vec<_> = labels.iter().filter_map(row).collect();
    // A label on the wall is out of date too if its location now has no label at all.
    let current: std::collections::HashSet<&str> = labels.iter().map(|entry| entry.label.key.as_str()).collect();
    let names: std::collections::HashMap<String, &str> =
        study.locations.iter().map(|own| (own.key(), own.name.as_str())).collect();
    for (key, printed) in study.printed.iter().filter(|(key, _)| !current.contains(key.as_str())) {
        let of_location = || names.get(key.trim_end_matches("/maintenance")).map(|&name| name.to_owned());
        rows.extend(
            bus_of_label(key)
                .or_else(of_location)
                .map(|name| vec![name, printed.on.clone(), "No longer has this label".into()]),
        );
    }
    let count = |wanted| labels.iter().filter(|entry| entry.staleness == wanted).count().to_string();
    let counts = [
        ("Up to date", count(Staleness::Current)),
        ("Never printed", count(Staleness::NeverPrinted)),
        ("To replace", rows.len().to_string()),
    ];
    html! {
        (facts(&counts))
        @if !rows.is_empty() { (table(&DataTable::new(&["Label", "Printed", "Why replace it"], rows))) }
    }
}

/// Every label of the study, each judged against what was last printed.
pub fn judged_labels(document: Document) -> Memo<Labels> {
    let all_labels = move |_: Option<&Labels>| {
        let (study, today) = (document.study.get(), host::today());
        let judged = |label: Label| {
            let staleness = label.staleness(study.printed.get(&label.key), &study.labels, &today);
            Judged { label, staleness }
        };
        let (assessed, settings) = (document.all(), Settings { signs: false, ..study.labels.clone() });
        Arc::new(
            assessed
                .iter()
                .flat_map(|Assessed { location, assessment }| {
                    labels_of(location, assessment, &settings, &study.assessment_date)
                })
                .map(judged)
                .collect(),
        )
    };
    Memo::new_with_compare(all_labels, |_, _| true)
}

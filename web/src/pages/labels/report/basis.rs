//! What the study covers and rests on, and how it differs from an earlier revision.

use maud::{Markup, html};

use super::front::given;
use super::sections::Subject;
use crate::calc::case::draft;
use crate::calc::case::editing::method_of;
use crate::calc::methods::{METHODS, Method};
use crate::calc::study::{Revision, Study};
use crate::calc::trace::DataTable;
use crate::markup::{facts, table, text};
use crate::pages::one_line::report as of_plant;

pub fn methods_in(study: &Study) -> Vec<&'static Method> {
    let buses = study.plant().into_iter().flat_map(|plant| draft::items(&plant.document()["buses"]));
    let cases = study.scenarios().filter(|own| !own.is_finished()).map(|own| &own.case);
    let used: Vec<_> = buses.map(|bus| &bus["location"]).chain(cases).filter_map(method_of).collect();
    METHODS.iter().copied().filter(|method| used.contains(method)).collect()
}

pub fn basis(subject: &Subject) -> Markup {
    let (study, buses) = (subject.study, subject.all.iter().filter(|one| one.location.is_bus).count());
    let finished = study.locations.iter().filter(|own| own.scenarios.iter().any(|one| one.is_finished())).count();
    let covered = [
        ("Buses of the one-line", buses),
        ("Locations entered singly", study.locations.len() - finished),
        ("Imported results, not calculated", finished),
    ];
    let covered: Vec<_> =
        covered.into_iter().filter(|own| own.1 > 0).map(|(name, count)| (name, count.to_string())).collect();
    let assumed = study.locations.iter().flat_map(|location| {
        location
            .scenarios
            .iter()
            .filter_map(|own| Some(format!("{}, {}. {}", location.name, own.title(), own.assumptions()?)))
    });
    let assumed: Vec<String> = subject.plant.into_iter().flat_map(of_plant::assumptions).chain(assumed).collect();
    html! {
        h3 { "Scope" }
        p.lines { (text(&study.report.scope)) }
        p { "The study gives the incident energy and the arc-flash boundary at each location, and the protection that follows from them." }
        (facts(&covered))
        h3 { "Method" }
        ul { @for method in methods_in(study) { li { b { (method.name) ". " } (text(method.purpose)) } } }
        p {
            "Each location’s result is the greatest energy and the greatest boundary over its scenarios. A maintenance mode is "
            "reported apart, and never lowers it. Clothing and shock boundaries follow NFPA 70E, from secondary sources. "
            "The models are fitted to tests, and a real arc can give more energy than they do."
        }
        @if let Some(plant) = subject.plant { (of_plant::scenarios(plant, subject.display)) }
        h3 { "Assumptions" }
        p.lines { (text(&study.assumptions)) }
        p { "Each protective device is taken to be maintained, and set as listed. NFPA 70E has the study reviewed when the system changes, and at least every five years." }
        @if !assumed.is_empty() { ul { @for words in assumed { li { (text(&words)) } } } }
    }
}

pub fn changes(Subject { study, all, display, .. }: &Subject) -> Markup {
    let Some(earlier) = &study.report.earlier else { return Markup::default() };
    let changes = earlier.changes_to(&Revision::of(study, all), *display);
    let listed = |what: &str, rows: Vec<[String; 3]>, otherwise: &str| {
        html! { @if rows.is_empty() { p { (otherwise) } } @else {
            (table(&DataTable::new(&[what, "Before", "Now"], rows.into_iter().map(Vec::from).collect())))
        } }
    };
    html! {
        (facts(&[("Earlier revision", given(&earlier.name)), ("Its assessment date", given(&earlier.assessment_date))]))
        h3 { "Energy and boundary" }
        (listed("Location", changes.results, "No result has changed."))
        h3 { "Data" }
        (listed("Item", changes.inputs, "None of the data has changed."))
    }
}

//! How a table was read: its first results, and what it leaves to be asked, mended or known.

use std::sync::Arc;

use leptos::prelude::*;
use maud::{Markup, html};

use super::import::Importer;
use super::questions::{Columns, Questions, TextChoices};
use crate::calc::case::draft;
use crate::calc::display::Display;
use crate::calc::sheet::{CellProblem, Column, Import, Preview};
use crate::calc::study::{Assessed, Location, Study};
use crate::calc::trace::DataTable;
use crate::components::{Button, Disclosure, Fixed, Group, Text, When};
use crate::markup::location::Governing;
use crate::markup::second_opinion::their_figures;
use crate::markup::{Severity, messages, table};
use crate::preferences;

const PROBLEMS_SHOWN: usize = 30;
const RESULTS_SHOWN: usize = 5;

fn summary(ready: Option<&Study>, problems: usize, can_be_asked: bool) -> String {
    let kept = if problems == 0 { "" } else { " Rows with a problem are kept, for repair in the grid." };
    match ready {
        Some(study) => match study.plant().map(|plant| draft::items(&plant.document()["buses"]).len()) {
            Some(buses) => {
                let kept = kept.replace("in the grid", "on the one-line");
                format!(
                    "A feeder schedule. Buses: {buses}. Other locations: {}. Problems: {problems}.{kept}",
                    study.locations.len()
                )
            }
            None => format!("Locations: {}. Problems: {problems}.{kept}", study.locations.len()),
        },
        None if can_be_asked => "Answer the questions below before the file can be imported.".to_owned(),
        None => "Correct the file as below, or choose its decimal mark, and import it again.".to_owned(),
    }
}

fn first_results(study: &Study, display: Display) -> Markup {
    let has_theirs = study.has_second_opinion();
    let row = |location: &Arc<Location>| {
        let assessed = Assessed::of(location);
        let Some(worst) = assessed.assessment.worst else { return vec![location.name.clone(), "No result".into()] };
        let Governing { energy, boundary, .. } = Governing::new(location, &assessed.assessment, worst, display);
        let theirs = their_figures(assessed.opinion(worst.energy_scenario), display).into_iter().filter(|_| has_theirs);
        [location.name.clone(), energy, boundary].into_iter().chain(theirs).collect()
    };
    let headings = ["Location", "Energy", "Boundary", "Their energy", "Their boundary"];
    let rows = study.locations.iter().take(RESULTS_SHOWN).map(row).collect();
    html! {
        @if !study.locations.is_empty() {
            h3 { @if study.locations.len() > RESULTS_SHOWN { "The first results" } @else { "Results" } }
            (table(&DataTable::new(&headings[..if has_theirs { 5 } else { 3 }], rows)))
        }
    }
}

/// An open question is shown at its control, and not again in the list.
fn unasked(import: &Import, preview: &Preview) -> Vec<String> {
    let is_asked = |problem: &&CellProblem| {
        preview.questions.iter().any(|question| question.message == problem.message)
            || preview.columns.iter().flat_map(|column| &column.question).any(|own| problem.message.ends_with(own))
    };
    import.problems.iter().filter(|problem| !is_asked(problem)).map(|problem| problem.message.clone()).collect()
}

#[component]
pub fn Reading(importer: Importer, import: Arc<Import>) -> impl IntoView {
    let preview = import.preview.clone()?;
    let ready = import.study.clone().filter(|_| import.ok);
    let (problems, signature) = (unasked(&import, &preview), StoredValue::new(preview.signature.clone()));
    let notices: Vec<String> = import.notices.iter().map(|notice| notice.message.clone()).collect();
    let results = ready.as_ref().map(|study| first_results(study, preferences::current())).unwrap_or_default();
    let (asking, settled): (Vec<_>, Vec<_>) = preview.columns.iter().cloned().partition(|own| own.question.is_some());
    let can_be_asked = !(preview.columns.is_empty() && preview.questions.is_empty());
    let (has_settled, is_open) = (!settled.is_empty(), ready.is_none() && asking.is_empty());
    Some(view! {
        <Text tag="p" role="status" text=summary(ready.as_ref(), problems.len(), can_be_asked) />
        <Group class="row actions">
            {ready.map(|study| view! { <TakeButtons importer study signature /> })}
            <Button label="Cancel" on_click=move || importer.close() />
        </Group>
        <When holds=importer.recalled>
            <p class="notice row">
                <span>"Your answers for the last file with these headings are used again. Check that they hold."</span>
                <Button label="Forget them" on_click=move || importer.forget(&signature.get_value()) />
            </p>
        </When>
        <Questions importer questions=preview.questions.clone() />
        <Columns importer columns=asking />
        <Fixed markup=messages(Severity::Error, &problems, PROBLEMS_SHOWN) />
        <Fixed markup=messages(Severity::Caution, &notices, usize::MAX) />
        <Fixed markup=results />
        <TextChoices importer preview />
        {has_settled.then(|| view! { <SettledColumns importer columns=settled open=is_open /> })}
    })
}

/// Their lists have hundreds of options between them, so they are built when they are first wanted.
#[component]
fn SettledColumns(importer: Importer, columns: Vec<Column>, open: bool) -> impl IntoView {
    let is_wanted = RwSignal::new(open);
    view! {
        <Disclosure summary="What each column holds" open on:toggle=move |_| is_wanted.set(true)>
            <When holds=is_wanted><Columns importer columns=columns.clone() /></When>
        </Disclosure>
    }
}

#[component]
fn TakeButtons(importer: Importer, study: Study, signature: StoredValue<String>) -> impl IntoView {
    let (added, plant) = (study.locations.clone(), study.plant().cloned());
    let replaces = plant.is_some() && importer.library.document.study.read_untracked().plant().is_some();
    let open = move || {
        importer.library.create(super::begun(study.clone()));
        importer.finish(&signature.get_value());
    };
    let add = move || {
        importer.library.document.change(&|study| {
            study.locations.extend(added.iter().map(|location| Arc::new(Location { id: 0, ..(**location).clone() })));
            study.number_locations();
            study.set_plant(plant.clone().or(study.plant().cloned()));
        });
        importer.finish(&signature.get_value());
    };
    view! {
        <Button label="Open as a new study" class="primary" on_click=open />
        <Button label=if replaces { "Replace this study’s plant" } else { "Add to this study" } on_click=add />
    }
}

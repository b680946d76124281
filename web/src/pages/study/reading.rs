//! How a table was read, with the questions that it raises.

use std::sync::Arc;

use leptos::prelude::*;

use super::import::Importer;
use crate::calc::case::{Choice, draft};
use crate::calc::sheet::{Answer, Answers, Column, Import, Role, unit_choices};
use crate::calc::study::{Location, Study};
use crate::calc::typed::Mark;
use crate::components::{Button, Fixed, Group, Select, Text, offers};
use crate::markup::{Severity, messages};

const NOT_UNICODE: &str =
    "The file is not Unicode, so it was read as Western European. If names look wrong, save it as CSV UTF-8 or XLSX.";
const PROBLEMS_SHOWN: usize = 30;

fn summary(ready: Option<&Study>, problems: usize, has_no_columns: bool) -> String {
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
        None if has_no_columns => {
            "Correct the file as below, or choose its decimal mark, and import it again.".to_owned()
        }
        None => "Answer the questions below before the file can be imported.".to_owned(),
    }
}

#[component]
pub fn Reading(importer: Importer, import: Arc<Import>) -> impl IntoView {
    let preview = import.preview.as_ref()?;
    let ready = import.study.clone().filter(|_| import.ok);
    let problems: Vec<String> = import.problems.iter().map(|problem| problem.message.clone()).collect();
    let (mark, needs_mark) = (preview.decimal_mark, preview.needs_mark);
    let sheets = (preview.sheets.len() > 1)
        .then(|| view! { <SheetChoice importer names=preview.sheets.clone() chosen=preview.sheet.clone() /> });
    let columns =
        preview.columns.iter().cloned().map(|column| view! { <ColumnChoice importer column /> }).collect_view();
    Some(view! {
        <Text tag="p" text=summary(ready.as_ref(), problems.len(), preview.columns.is_empty()) />
        {preview.assumed_1252.then(|| view! { <Text tag="p" class="notice" text=NOT_UNICODE /> })}
        <Group class="row actions">
            {ready.map(|study| view! { <TakeButtons importer study /> })}
            <Button label="Cancel" on_click=move || importer.close() />
        </Group>
        <Fixed markup=messages(Severity::Error, &problems, PROBLEMS_SHOWN) />
        <Group class="fields inline"><MarkChoice importer mark needs_mark />{sheets}</Group>
        {columns}
    })
}

#[component]
fn TakeButtons(importer: Importer, study: Study) -> impl IntoView {
    let (added, plant) = (study.locations.clone(), study.plant().cloned());
    let replaces = plant.is_some() && importer.library.document.study.read_untracked().plant().is_some();
    let open = move || {
        importer.library.create(study.clone());
        importer.close();
    };
    let add = move || {
        importer.library.document.change(&|study| {
            study.locations.extend(added.iter().map(|location| Arc::new(Location { id: 0, ..(**location).clone() })));
            study.number_locations();
            study.set_plant(plant.clone().or(study.plant().cloned()));
        });
        importer.close();
    };
    view! {
        <Button label="Open as a new study" class="primary" on_click=open />
        <Button label=if replaces { "Replace this study’s plant" } else { "Add to this study" } on_click=add />
    }
}

#[component]
fn MarkChoice(importer: Importer, mark: Option<Mark>, needs_mark: bool) -> impl IntoView {
    let options = offers([("point", "Point: 13,800 is thousands"), ("comma", "Comma: 13,800 is 13.8")]);
    let chosen = mark.map_or("", |mark| if mark == Mark::Point { "point" } else { "comma" });
    let placeholder = if needs_mark { "Choose…" } else { "Makes no difference" };
    let choose = move |key: String| {
        importer.answer(|answers| answers.decimal_mark = Some(if key == "point" { Mark::Point } else { Mark::Comma }));
    };
    view! { <Select label="Decimal mark" placeholder options chosen on_choose=choose /> }
}

#[component]
fn SheetChoice(importer: Importer, names: Vec<String>, chosen: String) -> impl IntoView {
    let choose =
        move |name: String| importer.answer(|answers| *answers = Answers { sheet: Some(name), ..Answers::default() });
    view! { <Select label="Sheet" options=offers(names.iter().map(|name| (name, name))) chosen on_choose=choose /> }
}

#[component]
fn ColumnChoice(importer: Importer, column: Column) -> impl IntoView {
    let Column { letter, role, unit, heading, sample, question, .. } = column;
    let (holds, unit_of, letter) =
        (format!("Column {letter} holds"), format!("Unit of column {letter}"), StoredValue::new(letter));
    let answer = move |role, unit| {
        importer.answer(|answers| _ = answers.columns.insert(letter.get_value(), Answer { role, unit }))
    };
    let units = offers(unit_choices(role).into_iter().map(|unit| (unit.symbol, unit.symbol)));
    let units = (!units.is_empty()).then(|| {
        view! {
            <Select label=unit_of placeholder="As in each cell" options=units chosen=unit.unwrap_or_default()
                on_choose=move |symbol: String| answer(role, Some(symbol)) />
        }
    });
    view! {
        <div class="column" class:asks=question.is_some()>
            <p><b>{heading}</b><br /><span class="quiet">{sample}</span></p>
            <Select label=holds options=offers(Role::options()) chosen=role.key()
                on_choose=move |key: String| answer(Role::from_key(&key).unwrap_or(Role::Ignored), None) />
            {units}
        </div>
    }
}

//! An assignment as the instructor has it: its link, and how the class did.

use js_sys::Uint8Array;
use leptos::prelude::*;
use leptos::task::spawn_local;
use maud::{Markup, html};

use super::{NO_PROOF, assignment_in, title_of};
use crate::calc::case::Choice;
use crate::calc::learn::assignment::Assignment;
use crate::calc::learn::hand_in::{HandIn, Tally};
use crate::calc::learn::marks::Standing;
use crate::calc::trace::DataTable;
use crate::components::{Alert, Button, Card, Group, LinkButton, Patched, Text, TextBox, TextKind, When};
use crate::markup::{Severity, facts, messages, table};
use crate::pages::learn::share::{QrCode, ToCopy};
use crate::pages::study::Task;
use crate::route::Route;
use crate::{host, shared};

/// A file of a whole class's codes is far smaller.
const LARGEST_FILE_BYTES: f64 = 200_000.0;
const REMARKS_SHOWN: usize = 200;

pub fn open(route: &Route) -> Result<AnyView, String> {
    Ok(view! { <Class assignment=assignment_in(route)? /> }.into_any())
}

fn how_it_went(assignment: &Assignment, pasted: &str) -> Markup {
    let (tally, total) = (Tally::of(assignment, pasted), assignment.question_count());
    let finished = tally.students.iter().filter(|own| tally.has_finished(own)).count();
    let student = |own: &HandIn| {
        let of_total = |wanted| format!("{} of {total}", own.count(wanted));
        vec![
            own.name.clone(),
            if tally.has_finished(own) { "Yes" } else { "No" }.into(),
            of_total(Standing::is_done),
            of_total(|own| own == Standing::Found),
        ]
    };
    let failed: Vec<_> = (tally.failures().into_iter())
        .map(|own| {
            vec![
                title_of(&assignment.tasks[own.task].0),
                own.question.to_owned(),
                format!("{} of {}", own.failed, own.tried),
            ]
        })
        .collect();
    let slips: Vec<_> =
        tally.slips().into_iter().map(|(slip, count)| vec![slip.label().to_owned(), count.to_string()]).collect();
    let listed = |title: &str, headings: &[&str], rows: Vec<Vec<String>>| {
        html! { h3 { (title) } @if rows.is_empty() { p { "None." } } @else { (table(&DataTable::new(headings, rows))) } }
    };
    html! {
        (messages(Severity::Caution, &tally.remarks, REMARKS_SHOWN))
        .counts { (facts(&[("Handed in", tally.students.len().to_string()), ("Finished", finished.to_string())])) }
        @if !tally.students.is_empty() {
            (listed("Students", &["Name", "Finished", "Answered", "Right at once"], tally.students.iter().map(student).collect()))
            (listed("Questions that were failed", &["Task", "Question", "Failed at first"], failed))
            (listed("The commonest slips", &["Slip", "Students"], slips))
        }
    }
}

async fn text_of(file: &web_sys::File) -> Result<String, String> {
    let is_small = file.size() <= LARGEST_FILE_BYTES;
    let text = if is_small { host::settle(file.text()).await.ok().and_then(|text| text.as_string()) } else { None };
    let is_text = |text: &String| !text.trim().is_empty() && !text.contains(['\0', '\u{fffd}']);
    text.filter(is_text).ok_or_else(|| format!("{} is no hand-in.", file.name()))
}

#[component]
fn Class(assignment: Assignment) -> impl IntoView {
    let (key, title) = (format!("assignment.{}.hand-ins", assignment.id()), assignment.title.clone());
    let address = format!("#/learn/assignment?set={}", assignment.link);
    let pasted = shared::kept_text(&key, |versions| versions.by_line());
    let (task, assignment) = (Task::new(), StoredValue::new(assignment));
    let take = move |files: Option<web_sys::FileList>| {
        let files: Vec<_> =
            files.iter().flat_map(|list| (0..list.length()).filter_map(|index| list.get(index))).collect();
        spawn_local(async move {
            let mut refused = Vec::new();
            for file in &files {
                match text_of(file).await {
                    Ok(text) => {
                        _ = pasted.try_update(|all| {
                            *all = format!("{}\n{}", all.trim_end(), text.trim()).trim_start().to_owned()
                        })
                    }
                    Err(cause) => refused.push(cause),
                }
            }
            task.fault.try_set((!refused.is_empty()).then(|| refused.join(" ")));
        });
    };
    let chosen = move |event| {
        let input = event_target::<web_sys::HtmlInputElement>(&event);
        take(input.files());
        input.set_value("");
    };
    let dropped = move |event: web_sys::DragEvent| {
        let files = event.data_transfer().and_then(|own| own.files()).filter(|own| own.length() > 0);
        if files.is_some() {
            event.prevent_default();
            take(files);
        }
    };
    let export = move || {
        let request = serde_json::json!({"rows": Tally::of(&assignment.read_value(), &pasted.get_untracked()).table()})
            .to_string();
        spawn_local(async move {
            if let Some(bytes) = task.run("texts", &request, &Uint8Array::default()).await {
                _ = host::save_file("hand-ins.csv", "text/csv", &Uint8Array::from(bytes).to_vec());
            }
        });
    };
    let url = host::site_url() + &address;
    let encoded = url.clone();
    view! {
        <Text tag="h1" text=title />
        <div class="stage practice" on:dragover=|event| event.prevent_default() on:drop=dropped>
            <Card title="For the class">
                <QrCode url=encoded />
                <ToCopy label="The link" button="Copy the link" text=url />
                <LinkButton label="See it as a student" class="plain" href=address />
            </Card>
            <Card title="How it went">
                <TextBox label="Hand-ins, one to a line. Paste them, or drop their files here." kind=TextKind::Lines text=pasted on_input=pasted />
                <Group class="row actions above">
                    <label class="button">"Add files"<input type="file" multiple class="unseen" on:change=chosen /></label>
                    <When holds=move || !pasted.read().trim().is_empty()><Button label="Export CSV" class="plain" on_click=export /></When>
                </Group>
                <Alert message=task.fault />
                <Patched class="tally" markup=move || how_it_went(&assignment.read_value(), &pasted.read()) />
                <p class="quiet">{NO_PROOF}</p>
            </Card>
        </div>
    }
}

//! Label sheets on the page: the settings beside the preview.

use std::collections::HashSet;

use leptos::prelude::*;
use leptos::task::spawn_local;
use maud::{Markup, html};

use super::EquipmentName;
use super::preview::{Preview, preview};
use super::printer::{Printer, request};
use super::settings::{SettingsFields, SettingsForm};
use super::stale::stale_list;
use crate::calc::label::is_date;
use crate::components::{Alert, Button, Card, Checkbox, Fault, Group, Part, Patched, Reader, Text, When, dynamic};
use crate::host;
use crate::markup::{Severity, messages, notice};
use crate::pages::study::{DateField, Document, Progress};

const LISTED: usize = 1000;
/// More remarks than this get a box that scrolls.
const FEW: usize = 8;

#[component]
pub fn LabelSheets(document: Document, #[prop(optional)] asks_name: bool) -> impl IntoView {
    let (form, printer) = (SettingsForm { document, unreadable: RwSignal::default() }, Printer::new(document));
    let blocker =
        Memo::new(move |_| (is_date(&document.study.read().assessment_date), form.unreadable.read().first().copied()));
    let output = move || match blocker.get() {
        (false, _) => view! { <AskForDate document /> }.into_any(),
        (_, Some(label)) => view! { <Fault text=format!("{label}: enter a number.") /> }.into_any(),
        _ => view! { <Output printer /> }.into_any(),
    };
    view! {
        <Group class="workbench results-first">
            <Group class="inputs">
                <Part title="Assessment">
                    {asks_name.then(|| view! { <EquipmentName document /> })}
                    <DateField document />
                </Part>
                <SettingsFields form />
            </Group>
            <Group class="outputs">{dynamic(output)}</Group>
        </Group>
    }
}

#[component]
fn AskForDate(document: Document) -> impl IntoView {
    let today = move || document.change(&|study| study.assessment_date = host::today());
    view! {
        <Card title="When was the assessment completed?">
            <p>"A label carries that date. Enter it under “Assessment date”."</p>
            <Button label="It was today" class="primary" on_click=today />
        </Card>
    }
}

#[component]
fn Output(printer: Printer) -> impl IntoView {
    let alignment = move || spawn_local(async move { _ = printer.hand_over("alignment").await });
    view! {
        <Card title="Labels">
            <Group class="row actions">
                <Button label="Download PDF" class="primary" on_click=move || printer.print() />
                <Button label="Alignment page" class="plain" on_click=alignment />
                <Checkbox label="Only new and stale labels" checked=printer.only_stale on_change=printer.only_stale />
            </Group>
            <Progress task=printer.task />
            <Alert message=printer.task.fault />
            <Text tag="p" class="quiet"
                text="Print at 100%, not “fit to page”. A label counts as printed once you have its PDF. Its figures are rounded up, \
                      so that nobody dresses for less than was calculated: 12.70 can become 12.8." />
            <PrintedNotice printer />
            <Sheets printer />
        </Card>
        <Card title="Stale labels">
            <Patched markup=move || stale_list(&printer.labels.get(), &printer.document.study.read()) />
        </Card>
    }
}

#[component]
fn PrintedNotice(printer: Printer) -> impl IntoView {
    let words = move || match printer.just_printed() {
        1 => "1 label now counts as printed.".to_owned(),
        count => format!("{count} labels now count as printed."),
    };
    view! {
        <When holds=move || printer.just_printed() != 0>
            <p class="notice with-action" role="status">
                <Text text=words />
                <Button label="Undo: not printed" class="small" on_click=move || printer.unprint() />
            </p>
        </When>
    }
}

/// `in_last_pdf` counts too, since only the whole PDF shows what could not be drawn on the other sheets.
fn remarks(Preview { problems, left_out, .. }: Preview, mut in_last_pdf: Vec<String>) -> Markup {
    let listed: HashSet<&String> = problems.iter().collect();
    in_last_pdf.retain(|problem| !listed.contains(problem));
    let ((errors, cautions), count) = (problems.split_at(left_out), problems.len() + in_last_pdf.len());
    let lists = html! {
        (messages(Severity::Error, errors, LISTED))
        (messages(Severity::Caution, cautions, LISTED))
        @if !in_last_pdf.is_empty() { h3 { "In the last PDF" } }
        (messages(Severity::Caution, &in_last_pdf, LISTED))
    };
    html! {
        @if count <= FEW { (lists) }
        @else { h3 { (count) " things to know before printing" } .remarks tabindex="0" { (lists) } }
    }
}

#[component]
fn Sheets(printer: Printer) -> impl IntoView {
    let page = RwSignal::new(0usize);
    let drawn = preview(Reader::new(move || -> Box<dyn FnOnce() -> String> {
        let (study, only, page) = (printer.document.study.get(), printer.only(), page.get());
        Box::new(move || request(&study, only, page))
    }));
    let ready = move || drawn.get().and_then(Result::ok);
    let pages =
        Memo::new(move |before: Option<&usize>| ready().map(|drawn| drawn.pages).or(before.copied()).unwrap_or(0));
    let sheet = move || match drawn.get() {
        None => html! { p.quiet { "Drawing…" } },
        Some(Err(reason)) => notice(Severity::Error, &reason),
        Some(Ok(Preview { pages: 0, .. })) => notice(Severity::Note, "There is no label to print."),
        Some(Ok(Preview { svg, .. })) => svg.markup(),
    };
    view! {
        <Patched markup=move || ready().map(|drawn| remarks(drawn, printer.problems.get())).unwrap_or_default() />
        <When holds=move || { pages.get() > 1 }><Pager page pages /></When>
        <Patched class="sheet-preview" markup=sheet />
    }
}

#[component]
fn Pager(page: RwSignal<usize>, pages: Memo<usize>) -> impl IntoView {
    let turn = move |by: isize| {
        let last = pages.get_untracked().saturating_sub(1);
        page.update(|page| *page = (*page).min(last + 1).saturating_add_signed(by).min(last));
    };
    view! {
        <Group class="row actions">
            <Button label="Previous" class="small" on_click=move || turn(-1) />
            <Text text=move || format!("Sheet {} of {}", (page.get() + 1).min(pages.get()), pages.get()) />
            <Button label="Next" class="small" on_click=move || turn(1) />
        </Group>
    }
}

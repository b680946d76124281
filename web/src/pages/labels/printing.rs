//! Label sheets: the preview and the PDF.

use std::collections::HashSet;
use std::sync::Arc;

use js_sys::Uint8Array;
use leptos::prelude::*;
use leptos::task::spawn_local;
use serde_json::json;
use wasm_bindgen::JsValue;

use super::preview::{Preview, preview};
use super::settings::SettingsForm;
use super::stale::{Labels, judged_labels, stale_list};
use crate::calc::label::{Label, Printed, Staleness, is_date};
use crate::calc::study::Study;
use crate::components::html::{self, element};
use crate::components::{Reader, alert, button, card, checkbox, dynamic, fault, group, markup, paragraph, when};
use crate::form::part;
use crate::host;
use crate::pages::study::{Document, Task, file_name};

const LISTED: usize = 1000;
const NOT_HANDED_OVER: &str = "The PDF was not handed over, so its labels do not count as printed.";

fn request(study: &Study, only: Option<Vec<String>>, page: usize) -> String {
    let head = json!({ "only": only, "page": page, "site_url": host::site_url() }).to_string();
    format!("{},\"study\":{}}}", head.trim_end_matches('}'), study.to_json())
}

#[derive(Clone, Copy)]
struct Printer {
    document: Document,
    task: Task,
    labels: Memo<Labels>,
    only_stale: RwSignal<bool>,
    /// What the last PDF left out or could not draw.
    problems: RwSignal<Vec<String>>,
    /// Each label of the last PDF, with what was recorded of it before.
    replaced: RwSignal<Vec<(String, Option<Printed>)>>,
}

impl Printer {
    fn chosen(self) -> Vec<Label> {
        self.labels
            .get()
            .iter()
            .filter(|entry| !self.only_stale.get() || entry.1 != Staleness::Current)
            .map(|entry| entry.0.clone())
            .collect()
    }

    fn only(self) -> Option<Vec<String>> {
        self.only_stale.get().then(|| self.chosen().into_iter().map(|label| label.key).collect())
    }

    /// `task` is "labels" or "alignment". Gives the worker's reply, if its file was handed over.
    async fn hand_over(self, task: &str) -> Option<JsValue> {
        let (study, only) = untrack(|| (self.document.study.get(), self.only()));
        let reply = self.task.run(task, &request(&study, only, 0), &Uint8Array::default()).await?;
        let (name, bytes) = (file_name(&study, &format!(" {task}.pdf")), Uint8Array::from(reply.clone()).to_vec());
        let handed_over =
            host::settle(host::save_file(&name, "application/pdf", &bytes)).await.is_ok_and(|yes| yes.is_truthy());
        if !handed_over && task == "labels" {
            self.task.fault.try_set(Some(NOT_HANDED_OVER.into()));
        }
        handed_over.then_some(reply)
    }

    fn print(self) {
        let chosen = untrack(|| self.chosen());
        spawn_local(async move {
            let Some(reply) = self.hand_over("labels").await else { return };
            let Some(before) = self.document.study.try_with_untracked(|study| study.printed.clone()) else { return };
            let problems = js_sys::Reflect::get(&reply, &"problems".into()).unwrap_or_default();
            self.problems
                .try_set(js_sys::Array::from(&problems).iter().filter_map(|problem| problem.as_string()).collect());
            self.replaced
                .try_set(chosen.iter().map(|label| (label.key.clone(), before.get(&label.key).cloned())).collect());
            let today = host::today();
            self.document.change(&|study| {
                Arc::make_mut(&mut study.printed)
                    .extend(chosen.iter().map(|label| (label.key.clone(), label.printed_on(&today))))
            });
        });
    }

    fn unprint(self) {
        let replaced = std::mem::take(&mut *self.replaced.write());
        self.document.change(&|study| {
            let printed = Arc::make_mut(&mut study.printed);
            for (key, before) in &replaced {
                match before {
                    Some(before) => printed.insert(key.clone(), before.clone()),
                    None => printed.remove(key),
                };
            }
        });
    }

    fn record(self) -> AnyView {
        dynamic(move || {
            let words = match self.replaced.read().len() {
                0 => return ().into_any(),
                1 => "1 label now counts as printed.".to_owned(),
                count => format!("{count} labels now count as printed."),
            };
            let undo = button("Undo: not printed", "small", move || self.unprint());
            view! { <p class="notice with-action" role="status"><span>{words}</span>{undo}</p> }.into_any()
        })
    }

    fn sheets(self) -> AnyView {
        let page = RwSignal::new(0usize);
        let drawn = preview(Reader::new(move || -> Box<dyn FnOnce() -> String> {
            let (study, only, page) = (self.document.study.get(), self.only(), page.get());
            Box::new(move || request(&study, only, page))
        }));
        let pages = Memo::new(move |before: Option<&usize>| {
            drawn.get().and_then(Result::ok).map(|drawn| drawn.pages).or(before.copied()).unwrap_or(0)
        });
        let turn = move |by: isize| {
            page.update(|page| {
                *page = (*page)
                    .min(pages.get_untracked())
                    .saturating_add_signed(by)
                    .min(pages.get_untracked().saturating_sub(1))
            })
        };
        let pager = when(Memo::new(move |_| pages.get() > 1), move || {
            let place = markup("", move || format!("Sheet {} of {}", (page.get() + 1).min(pages.get()), pages.get()));
            group(
                "row actions",
                vec![button("Previous", "small", move || turn(-1)), place, button("Next", "small", move || turn(1))],
            )
        });
        let sheet = markup("sheet-preview", move || match drawn.get() {
            None => element("p", "quiet", "Drawing…"),
            Some(Err(reason)) => element("p", "notice fault", &reason),
            Some(Ok(Preview { pages: 0, .. })) => element("p", "notice", "There is no label to print."),
            Some(Ok(Preview { svg, .. })) => svg,
        });
        let remarks = markup("", move || {
            let Some(Ok(Preview { problems, left_out, .. })) = drawn.get() else { return String::new() };
            // Only the whole PDF shows what could not be drawn on the other sheets.
            let listed: HashSet<&String> = problems.iter().collect();
            let elsewhere: Vec<String> =
                self.problems.get().into_iter().filter(|problem| !listed.contains(problem)).collect();
            let (errors, cautions) = problems.split_at(left_out);
            let heading = if elsewhere.is_empty() { String::new() } else { element("h3", "", "In the last PDF") };
            let lists = [
                html::messages("errors", errors, LISTED),
                html::messages("", cautions, LISTED),
                heading,
                html::messages("", &elsewhere, LISTED),
            ];
            match problems.len() + elsewhere.len() {
                0..=8 => lists.concat(),
                count => {
                    element("h3", "", &format!("{count} things to know before printing"))
                        + &format!("<div class=\"remarks\" tabindex=\"0\">{}</div>", lists.concat())
                }
            }
        });
        let actions = vec![
            button("Download PDF", "primary", move || self.print()),
            button("Alignment page", "", move || spawn_local(async move { _ = self.hand_over("alignment").await })),
            checkbox("Only new and stale labels", Reader::new(move || self.only_stale.get()), move |on| {
                self.only_stale.set(on)
            }),
        ];
        let hint =
            paragraph("quiet", "Print at 100%, not “fit to page”. A label counts as printed once you have its PDF.");
        (
            card(
                "Labels",
                vec![
                    group("row actions", actions),
                    self.task.view(),
                    alert(self.task.fault),
                    hint,
                    self.record(),
                    remarks,
                    pager,
                    sheet,
                ],
            ),
            card("Stale labels", vec![markup("", move || stale_list(&self.labels.get(), &self.document.study.read()))]),
        )
            .into_any()
    }
}

pub fn label_sheets(document: Document, name: Option<AnyView>) -> AnyView {
    let form = SettingsForm { document, unreadable: RwSignal::default() };
    let labels = judged_labels(document);
    let printer = Printer {
        document,
        task: Task::new(),
        labels,
        only_stale: RwSignal::new(false),
        problems: RwSignal::default(),
        replaced: RwSignal::default(),
    };

    let blocker =
        Memo::new(move |_| (is_date(&document.study.read().assessment_date), form.unreadable.read().first().copied()));
    let output = dynamic(move || match blocker.get() {
        (false, _) => {
            let today = button("It was today", "primary", move || {
                document.change(&|study| study.assessment_date = host::today())
            });
            card(
                "When was the assessment completed?",
                vec![paragraph("", "A label carries that date. Enter it under “Assessment date”."), today],
            )
        }
        (_, Some(label)) => fault(format!("{label}: enter a number.")),
        _ => untrack(|| printer.sheets()),
    });
    view! {
        <div class="workbench results-first">
            <div class="inputs">{part("Assessment", name.into_iter().chain([document.date_field()]).collect())}
            {form.parts()}</div>
            <div class="outputs">{output}</div>
        </div>
    }
    .into_any()
}

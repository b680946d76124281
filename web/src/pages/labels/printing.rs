//! Label sheets: the preview and the PDF.

use std::sync::Arc;

use js_sys::Uint8Array;
use leptos::prelude::*;
use leptos::task::spawn_local;
use serde_json::json;

use super::preview::{Preview, preview};
use super::settings::SettingsForm;
use super::stale::{Labels, judged_labels, stale_list};
use crate::calc::label::{Label, Staleness, is_date};
use crate::calc::study::Study;
use crate::components::html::{self, element};
use crate::components::{Reader, alert, button, card, checkbox, dynamic, fault, group, markup, paragraph, when};
use crate::form::part;
use crate::host;
use crate::pages::study::{Document, Task, file_name};

const LISTED: usize = 200;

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

    /// `task` is "labels" or "alignment".
    fn download(self, task: &'static str) {
        let (study, only, chosen) = untrack(|| (self.document.study.get(), self.only(), self.chosen()));
        spawn_local(async move {
            let Some(bytes) = self.task.run(task, &request(&study, only, 0), &Uint8Array::default()).await else {
                return;
            };
            host::save_file(
                &file_name(&study, &format!(" {task}.pdf")),
                "application/pdf",
                &Uint8Array::from(bytes.clone()).to_vec(),
            );
            if let Some(problems) =
                js_sys::Reflect::get(&bytes, &"problems".into()).ok().filter(js_sys::Array::is_array)
            {
                self.problems
                    .set(js_sys::Array::from(&problems).iter().filter_map(|problem| problem.as_string()).collect());
                let today = host::today();
                self.document.change(&|study| {
                    Arc::make_mut(&mut study.printed)
                        .extend(chosen.iter().map(|label| (label.key.clone(), label.printed_on(&today))))
                });
            }
        });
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
            Some(Ok(Preview { svg, pages, problems, left_out })) => {
                let (errors, cautions) = problems.split_at(left_out);
                html::messages("errors", errors, LISTED)
                    + &html::messages("", cautions, LISTED)
                    + &if pages == 0 { element("p", "notice", "There is no label to print.") } else { svg }
            }
        });
        let actions = vec![
            button("Download PDF", "primary", move || self.download("labels")),
            button("Alignment page", "", move || self.download("alignment")),
            checkbox("Only new and stale labels", Reader::new(move || self.only_stale.get()), move |on| {
                self.only_stale.set(on)
            }),
        ];
        let last_run = markup("", move || match self.problems.get() {
            problems if problems.is_empty() => String::new(),
            problems => element("h3", "", "In the last PDF") + &html::messages("", &problems, LISTED),
        });
        let hint = paragraph("quiet", "Print at 100%, not “fit to page”. Downloading counts as printing.");
        (
            card(
                "Labels",
                vec![
                    group("row actions", actions),
                    self.task.view(),
                    alert(self.task.fault),
                    hint,
                    last_run,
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

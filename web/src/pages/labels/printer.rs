//! Makes the PDF of a study's labels, and keeps the record of what was printed.

use std::sync::Arc;

use js_sys::Uint8Array;
use leptos::prelude::*;
use leptos::task::spawn_local;
use serde_json::json;
use wasm_bindgen::JsValue;

use super::stale::{Labels, judged_labels};
use crate::calc::label::{Label, Printed, Staleness};
use crate::calc::study::Study;
use crate::host;
use crate::pages::study::{Document, Task, file_name};

const NOT_HANDED_OVER: &str = "The PDF was not handed over, so its labels do not count as printed.";

pub fn request(study: &Study, only: Option<Vec<String>>, page: usize) -> String {
    let head = json!({ "only": only, "page": page, "site_url": host::site_url() }).to_string();
    format!("{},\"study\":{}}}", head.trim_end_matches('}'), study.to_json())
}

#[derive(Clone, Copy)]
pub struct Printer {
    pub document: Document,
    pub task: Task,
    pub labels: Memo<Labels>,
    pub only_stale: RwSignal<bool>,
    /// What the last PDF left out or could not draw.
    pub problems: RwSignal<Vec<String>>,
    /// Each label of the last PDF, with what was recorded of it before.
    replaced: RwSignal<Vec<(String, Option<Printed>)>>,
}

impl Printer {
    pub fn new(document: Document) -> Self {
        Self {
            document,
            task: Task::new(),
            labels: judged_labels(document),
            only_stale: RwSignal::new(false),
            problems: RwSignal::default(),
            replaced: RwSignal::default(),
        }
    }

    fn chosen(self) -> Vec<Label> {
        self.labels
            .get()
            .iter()
            .filter(|entry| !self.only_stale.get() || entry.staleness != Staleness::Current)
            .map(|entry| entry.label.clone())
            .collect()
    }

    pub fn only(self) -> Option<Vec<String>> {
        self.only_stale.get().then(|| self.chosen().into_iter().map(|label| label.key).collect())
    }

    /// `task` is "labels" or "alignment". Gives the worker's reply, if its file was handed over.
    pub async fn hand_over(self, task: &str) -> Option<JsValue> {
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

    pub fn print(self) {
        // A sign is put up for one job, so no record is kept of it.
        let chosen = untrack(|| if self.document.study.read().labels.signs { Vec::new() } else { self.chosen() });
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

    /// How many labels the last PDF made count as printed.
    pub fn just_printed(self) -> usize {
        self.replaced.read().len()
    }

    pub fn unprint(self) {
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
}

//! The files that a study is saved as.

use std::sync::Arc;

use super::{Document, Task};
use crate::calc::sheet::template;
use crate::calc::study::{Study, check_size};
use crate::components::Button;
use crate::host;
use js_sys::Uint8Array;
use leptos::prelude::*;
use leptos::task::spawn_local;

const XLSX: &str = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

/// A name that every file system takes.
pub fn file_name(study: &Study, ending: &str) -> String {
    let stem: String = study
        .title()
        .chars()
        .take(80)
        .map(|c| if c.is_alphanumeric() || "-()".contains(c) { c } else { ' ' })
        .collect();
    format!("{}{ending}", stem.trim())
}

pub fn save_json(study: &Study) {
    let text = study.to_json();
    _ = host::save_file(&file_name(study, ".arcstep.json"), "application/json", text.as_bytes());
    if let Err(reason) = check_size(text.len() as f64) {
        host::tell(&format!("{reason} ArcStep will not open it again. Split the study, and save each part."), None);
    }
}

/// Offers the study's file to the device's own share sheet, or else downloads it.
#[component]
pub fn ShareButton(document: Document) -> impl IntoView {
    let share = move || {
        let study = document.study.get_untracked();
        _ = host::share_study(&file_name(&study, ".arcstep"), study.to_json().as_bytes());
    };
    view! { <Button label="Share the study" class="plain" on_click=share /> }
}

#[component]
pub fn TemplateButton() -> impl IntoView {
    let save = || _ = host::save_file("arcstep-template.csv", "text/csv", template().as_bytes());
    view! { <Button label="Download the template" class="plain" on_click=save /> }
}

impl Task {
    /// Has the worker write a study as a table. `job` is "export" or "schedule".
    pub fn save_table(self, job: &'static str, study: Arc<Study>, format: &'static str, name: String) {
        spawn_local(async move {
            let request = format!(r#"{{"format":"{format}","study":{}}}"#, study.to_json());
            if let Some(bytes) = self.run(job, &request, &Uint8Array::default()).await {
                let media_type = if format == "csv" { "text/csv" } else { XLSX };
                _ = host::save_file(&format!("{name}.{format}"), media_type, &Uint8Array::from(bytes).to_vec());
            }
        });
    }
}

#[component]
fn ExportButton(document: Document, task: Task, format: &'static str) -> impl IntoView {
    let export = move || {
        let study = document.study.get_untracked();
        task.save_table("export", study.clone(), format, file_name(&study, ""));
    };
    view! { <Button label=format!("Export {}", format.to_uppercase()) class="plain" on_click=export /> }
}

#[component]
pub fn ExportButtons(document: Document, task: Task) -> impl IntoView {
    view! {
        <Button label="Save as a file" on_click=move || save_json(&document.study.read_untracked()) />
        <ShareButton document />
        <ExportButton document task format="xlsx" />
        <ExportButton document task format="csv" />
        <TemplateButton />
    }
}

//! Work in the worker with its progress and Cancel, and the files that a study is saved as.

use js_sys::Uint8Array;
use leptos::prelude::*;
use leptos::task::spawn_local;
use wasm_bindgen::JsValue;

use super::Document;
use crate::calc::sheet::template;
use crate::calc::study::{Study, check_size};
use crate::components::{button, when};
use crate::host;

#[derive(Clone, Copy)]
pub struct Task {
    /// The fraction done, while a task runs.
    progress: RwSignal<Option<f64>>,
    pub fault: RwSignal<Option<String>>,
}

impl Task {
    pub fn new() -> Self {
        Self { progress: RwSignal::new(None), fault: RwSignal::new(None) }
    }

    /// `None` if the task failed or was cancelled, which is then shown; or if the page has been left.
    pub async fn run(self, task: &str, request: &str, bytes: &Uint8Array) -> Option<JsValue> {
        self.fault.try_set(None);
        self.progress.try_set(Some(0.0));
        let reply = host::run_task(task, request, bytes, move |done| _ = self.progress.try_set(Some(done))).await;
        self.progress.try_update(Option::take)?;
        reply.map_err(|reason| self.fault.set(Some(reason))).ok()
    }

    pub fn view(self) -> AnyView {
        when(Memo::new(move |_| self.progress.get().is_some()), move || {
            view! {
                <p class="notice row" role="status">
                    <label>"Working… "<progress value=move || self.progress.get()></progress></label>
                    {button("Cancel", "", host::cancel_tasks)}
                </p>
            }
            .into_any()
        })
    }
}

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
        _ = window().alert_with_message(&format!(
            "{reason} ArcStep will not open it again. Split the study, and save each part."
        ));
    }
}

pub fn template_button() -> AnyView {
    button("Download the template", "", || {
        _ = host::save_file("arcstep-template.csv", "text/csv", template().as_bytes())
    })
}

pub fn export_buttons(document: Document, task: Task) -> Vec<AnyView> {
    let export = move |format: &'static str, media_type: &'static str| {
        button(&format!("Export {}", format.to_uppercase()), "", move || {
            let study = document.study.get_untracked();
            spawn_local(async move {
                let request = format!(r#"{{"format":"{format}","study":{}}}"#, study.to_json());
                if let Some(bytes) = task.run("export", &request, &Uint8Array::default()).await {
                    _ = host::save_file(
                        &file_name(&study, &format!(".{format}")),
                        media_type,
                        &Uint8Array::from(bytes).to_vec(),
                    );
                }
            });
        })
    };
    vec![
        button("Save as a file", "", move || save_json(&document.study.read_untracked())),
        export("xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
        export("csv", "text/csv"),
        template_button(),
    ]
}

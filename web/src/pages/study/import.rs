//! Opening a file: a saved study at once, or a table through a preview of how it was read.

use std::sync::Arc;

use js_sys::Uint8Array;
use leptos::html::Dialog;
use leptos::prelude::*;
use leptos::task::spawn_local;
use serde_json::json;

use super::reading::Reading;
use super::remembered;
use super::{Library, Progress, Task};
use crate::calc::sheet::{Answers, Import};
use crate::calc::study::{Study, is_a_study_file};
use crate::components::{FileButton, dynamic};
use crate::host;

#[derive(Clone, Copy, PartialEq)]
enum Recall {
    Earlier,
    Nothing,
}

#[derive(Clone, Copy)]
pub struct Importer {
    pub library: Library,
    task: Task,
    file: StoredValue<(String, Uint8Array), LocalStorage>,
    answers: StoredValue<Answers>,
    /// Whether some of the answers are those given for an earlier file.
    pub recalled: RwSignal<bool>,
    /// The latest reading; absent while another is on its way, so that it cannot be taken by mistake.
    reading: RwSignal<Option<Arc<Import>>>,
    dialog: NodeRef<Dialog>,
}

impl Importer {
    async fn open(self, file: web_sys::File) -> Result<(), String> {
        let bytes = host::read_file(&file).await?;
        if is_a_study_file(&bytes.subarray(0, 64).to_vec()) {
            self.library.create(Study::from_bytes(&bytes.to_vec())?);
        } else if self.file.try_set_value((file.name(), bytes)).is_none() {
            self.answers.set_value(Answers::default());
            self.recalled.set(false);
            self.read(Recall::Earlier).await;
        }
        Ok(())
    }

    async fn ask_worker(self) -> Option<Import> {
        let ((name, bytes), answers) = (self.file.try_get_value()?, self.answers.get_value());
        let request = json!({ "file_name": name, "answers": answers }).to_string();
        serde_json::from_str(&self.task.run("import", &request, &bytes).await?.as_string()?).ok()
    }

    async fn read(self, recall: Recall) {
        self.reading.set(None);
        let mut reply = self.ask_worker().await;
        let preview = reply.as_ref().and_then(|import| import.preview.as_ref()).filter(|_| recall == Recall::Earlier);
        if let Some(earlier) = preview.and_then(|preview| remembered::recall(preview, &self.answers.get_value())) {
            self.answers.set_value(earlier);
            self.recalled.set(true);
            reply = self.ask_worker().await;
        }
        let Some(dialog) = self.dialog.try_get_untracked().flatten() else { return };
        let name = self.file.read_value().0.clone();
        match reply {
            Some(import) if import.preview.is_some() => {
                self.reading.set(Some(Arc::new(import)));
                _ = dialog.show_modal();
            }
            refused => {
                dialog.close();
                refused.inspect(|import| {
                    self.task.fault.set(import.problems.first().map(|problem| format!("{name}: {}", problem.message)))
                });
            }
        }
    }

    pub fn answer(self, change: impl FnOnce(&mut Answers)) {
        let sheet = self.answers.get_value().sheet;
        self.answers.update_value(change);
        // Only now are the headings known that earlier answers go by.
        let is_another_sheet = self.answers.read_value().sheet != sheet;
        self.recalled.update(|recalled| *recalled &= !is_another_sheet);
        spawn_local(self.read(if is_another_sheet { Recall::Earlier } else { Recall::Nothing }));
    }

    pub fn forget(self, signature: &str) {
        remembered::keep(signature, &Answers::default());
        self.recalled.set(false);
        self.answer(|answers| *answers = Answers { sheet: answers.sheet.take(), ..Answers::default() });
    }

    /// Closes the preview of a file that has been taken.
    pub fn finish(self, signature: &str) {
        remembered::keep(signature, &self.answers.get_value());
        self.close();
    }

    pub fn close(self) {
        self.dialog.get_untracked().inspect(|dialog| dialog.close());
    }
}

#[component]
pub fn ImportButton(library: Library, task: Task) -> impl IntoView {
    host::prepare_tasks();
    let file = StoredValue::new_local((String::new(), Uint8Array::default()));
    let importer = Importer {
        library,
        task,
        file,
        answers: StoredValue::default(),
        recalled: RwSignal::new(false),
        reading: RwSignal::new(None),
        dialog: NodeRef::new(),
    };
    let chosen = move |file: web_sys::File| {
        task.fault.set(None);
        spawn_local(async move {
            let name = file.name();
            _ = importer.open(file).await.map_err(|reason| task.fault.try_set(Some(format!("{name}: {reason}"))));
        });
    };
    let content = move || match importer.reading.get() {
        Some(import) => view! { <Reading importer import /> }.into_any(),
        None => view! { <Progress task /> }.into_any(),
    };
    view! {
        <span class:leads=move || library.document.study.read().is_empty()>
            <FileButton label="Import or open a file" on_choose=chosen />
        </span>
        <dialog node_ref=importer.dialog aria-labelledby="preview-title"
            on:close=move |_| _ = importer.reading.try_set(None)>
            <h2 id="preview-title">"How the file was read"</h2>
            {dynamic(content)}
        </dialog>
    }
}

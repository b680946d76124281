//! Opening a file: a saved study at once, or a table through a preview of how it was read.

use std::sync::Arc;

use js_sys::Uint8Array;
use leptos::html::Dialog;
use leptos::prelude::*;
use leptos::task::spawn_local;
use serde_json::json;

use super::reading::Reading;
use super::{Library, Progress, Task};
use crate::calc::sheet::{Answers, Import};
use crate::calc::study::{Study, check_size};
use crate::components::{FileButton, dynamic};
use crate::host::settle;

#[derive(Clone, Copy)]
pub struct Importer {
    pub library: Library,
    task: Task,
    file: StoredValue<(String, Uint8Array), LocalStorage>,
    answers: StoredValue<Answers>,
    /// The latest reading; absent while another is on its way, so that it cannot be taken by mistake.
    reading: RwSignal<Option<Arc<Import>>>,
    dialog: NodeRef<Dialog>,
}

impl Importer {
    async fn open(self, file: web_sys::File) -> Result<(), String> {
        check_size(file.size())?;
        let bytes = Uint8Array::new(&settle(file.array_buffer()).await?);
        let start = bytes.subarray(0, 64).to_vec();
        if String::from_utf8_lossy(&start)
            .trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}')
            .starts_with('{')
        {
            let text = String::from_utf8(bytes.to_vec()).map_err(|_| "This study file is damaged.")?;
            self.library.create(Study::from_json(&text)?);
        } else if self.file.try_set_value((file.name(), bytes)).is_none() {
            self.answers.set_value(Answers::default());
            self.read().await;
        }
        Ok(())
    }

    async fn read(self) {
        self.reading.set(None);
        let ((name, bytes), answers) = (self.file.get_value(), self.answers.get_value());
        let reply =
            self.task.run("import", &json!({ "file_name": name, "answers": answers }).to_string(), &bytes).await;
        let Some(dialog) = self.dialog.try_get_untracked().flatten() else { return };
        match reply.and_then(|reply| serde_json::from_str::<Import>(&reply.as_string()?).ok()) {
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
        self.answers.update_value(change);
        spawn_local(self.read());
    }

    pub fn close(self) {
        self.dialog.get_untracked().inspect(|dialog| dialog.close());
    }
}

#[component]
pub fn ImportButton(library: Library, task: Task) -> impl IntoView {
    let file = StoredValue::new_local((String::new(), Uint8Array::default()));
    let importer = Importer {
        library,
        task,
        file,
        answers: StoredValue::default(),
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
        <FileButton label="Import or open a file" class="primary" on_choose=chosen />
        <dialog node_ref=importer.dialog aria-labelledby="preview-title"
            on:close=move |_| _ = importer.reading.try_set(None)>
            <h2 id="preview-title">"How the file was read"</h2>
            {dynamic(content)}
        </dialog>
    }
}

//! Work in the worker, with its progress and Cancel.

use js_sys::Uint8Array;
use leptos::prelude::*;
use wasm_bindgen::JsValue;

use crate::components::{Button, When};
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
}

#[component]
pub fn Progress(task: Task) -> impl IntoView {
    view! {
        <When holds=move || task.progress.get().is_some()>
            <p class="notice row" role="status">
                <label>"Working… "<progress value=move || task.progress.get()></progress></label>
                <Button label="Cancel" on_click=host::cancel_tasks />
            </p>
        </When>
    }
}

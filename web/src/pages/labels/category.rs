//! A label by the category method, for one piece of equipment.

use js_sys::Uint8Array;
use leptos::prelude::*;
use leptos::task::spawn_local;
use maud::html;

use super::preview::preview;
use super::settings::{Distances, Languages, SettingsForm, SheetFields};
use crate::calc::ppe::category::Typed;
use crate::calc::study::Study;
use crate::components::{Alert, Button, Group, Patched, Reader, When};
use crate::host;
use crate::markup::{Severity, messages, notice};
use crate::pages::study::{DateField, Document, StudyField, Task, begun, file_name};

/// The label's name, date and settings. It outlives the form, which goes while a figure is being typed.
pub fn blank_label() -> Document {
    Document::new(begun(Study::default()))
}

#[component]
pub fn CategoryLabel(document: Document, typed: RwSignal<Typed>) -> impl IntoView {
    let (form, task) = (SettingsForm { document, unreadable: RwSignal::default() }, Task::new());
    let request = move || serde_json::json!({"study": &*document.study.get(), "category": typed.get()}).to_string();
    let drawn = preview(Reader::new(move || -> Box<dyn FnOnce() -> String> {
        let request = request();
        Box::new(move || request)
    }));
    let sheet = move || match (form.unreadable.read().first(), drawn.get()) {
        (Some(label), _) => notice(Severity::Error, &format!("{label}: enter a number.")),
        (_, None) => html! { p.quiet { "Drawing…" } },
        (_, Some(Err(reason))) => notice(Severity::Note, &reason),
        (_, Some(Ok(own))) => html! { (messages(Severity::Caution, &own.problems, usize::MAX)) (own.svg.markup()) },
    };
    let save = move || {
        let (request, name) = (untrack(request), file_name(&document.study.read_untracked(), " label.pdf"));
        spawn_local(async move {
            if let Some(bytes) = task.run("labels", &request, &Uint8Array::default()).await {
                _ = host::save_file(&name, "application/pdf", &Uint8Array::from(bytes).to_vec());
            }
        });
    };
    view! {
        <Group class="fields">
            <StudyField document label="Equipment name" read=|study| &study.site write=|study, text| study.site = text />
            <DateField document />
            <SheetFields form />
            <Distances form />
            <Languages form />
        </Group>
        <When holds=move || form.unreadable.read().is_empty() && drawn.read().as_ref().is_some_and(Result::is_ok)>
            <Group class="row actions"><Button label="Download PDF" class="primary" on_click=save /></Group>
        </When>
        <Alert message=task.fault />
        <Patched markup=sheet />
    }
}

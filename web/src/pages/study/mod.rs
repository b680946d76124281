//! The Study page: many locations in a grid, with import, export and a summary.

mod cells;
mod document;
mod files;
mod grid;
mod import;
mod incoming;
mod library;
mod order;
mod row;
mod selected;
pub mod summary;

use leptos::prelude::*;
use leptos::task::spawn_local;

use crate::calc::study::Study;
use crate::calc::study::sample::sample_plant;
use crate::components::{
    Reader, alert, button, card, disclosure, dynamic, group, link_button, markup, paragraph, select, when,
};
use crate::preferences;
use crate::route::Route;
pub use document::{Assessed, Document};
pub use files::{Task, file_name};
pub use library::Library;
use library::Saving;

impl Library {
    /// Builds a page once the stored study is open.
    pub fn once_open(self, build: impl Fn() -> AnyView + Send + Sync + 'static) -> AnyView {
        when(Memo::new(move |_| self.saving.get() != Saving::Opening), build)
    }

    /// Says so if the study is not being saved, or something happened to it.
    pub fn notices(self) -> AnyView {
        on_cleanup(move || self.news.set(None));
        let failure = Memo::new(move |before: Option<&Option<String>>| match self.saving.get() {
            Saving::Failed(reason) => Some(reason),
            Saving::InProgress => before.cloned().flatten(),
            _ => None,
        });
        let failure = dynamic(move || {
            let save =
                move || button("Save as a file", "", move || files::save_json(&self.document.study.read_untracked()));
            let text = ". It is still here, but will be lost when this tab closes. ";
            failure
                .get()
                .map(|reason| {
                    view! {
                        <p class="notice fault" role="alert">{reason}" This study is not saved"{text}{save()}</p>
                    }
                })
                .into_any()
        });
        let news =
            dynamic(move || self.news.get().map(|text| view! { <p class="notice" role="alert">{text}</p> }).into_any());
        (failure, news).into_any()
    }
}

fn chooser(library: Library) -> AnyView {
    let list = dynamic(move || {
        let options = library.entries.get().into_iter().map(|entry| (entry.id, entry.title)).collect();
        select("Open study", "Not saved yet", options, Reader::new(move || library.id.get()), move |id| {
            let id = id.to_owned();
            spawn_local(async move { _ = library.switch_to(id).await });
        })
    });
    let state = move || match library.saving.get() {
        Saving::InProgress => "Saving…",
        Saving::Done => "Saved on this device",
        _ => "",
    };
    view! { <div class="chooser">{list}<span class="quiet">{state}</span></div> }.into_any()
}

pub fn study(route: &Route, library: Library) -> AnyView {
    let route = route.clone();
    library.once_open(move || {
        let (document, display, task) = (library.document, preferences::display(), Task::new());
        let has_rows = Memo::new(move |_| !document.study.read().locations.is_empty());
        let start = vec![
            chooser(library),
            button("New study", "", move || library.create(Study::default())),
            button("Sample plant", "", move || library.create(sample_plant())),
            import::importer(library, task),
        ];
        let rest = when(has_rows, move || {
            let mut actions = files::export_buttons(document, task);
            actions.push(link_button("Labels and report", "", Reader::new(|| "#/labels".into())));
            actions.push(button("Delete study", "", move || library.delete()));
            let summary = card("Summary", vec![markup("", move || summary::summary(&document.assessed.get(), display.get(), 15))]);
            (summary, card("Save and export", vec![group("row", actions)])).into_any()
        });
        let empty = when(Memo::new(move |_| !has_rows.get()), || {
            let words = "Import your spreadsheet (CSV, TSV or XLSX), open the sample plant, or add a location \
                         and paste a block of cells.";
            group("empty", vec![paragraph("", words), files::template_button()])
        });
        view! {
            <h1>{move || document.study.read().title().to_owned()}</h1>
            {group("row actions", start)}
            {task.view()}
            {alert(task.fault)}
            {library.notices()}
            {incoming::incoming(&route, library)}
            <section class="card">
                {disclosure("Site, author, date and assumptions", false, vec![group("fields inline", document.particulars())])}
                {grid::grid(library)}
                {empty}
            </section>
            {rest}
        }
        .into_any()
    })
}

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
mod storage;
pub mod summary;

use leptos::prelude::*;

use crate::calc::study::Study;
use crate::calc::study::sample::sample_plant;
use crate::components::{Reader, alert, button, card, disclosure, group, link_button, markup, paragraph, when};
use crate::preferences;
use crate::route::Route;
pub use document::{Assessed, Document};
pub use files::{Task, file_name};
pub use incoming::waiting_edits;
pub use library::Library;
use library::Saving;

impl Library {
    /// Builds a page once the stored study is open.
    pub fn once_open(self, build: impl Fn() -> AnyView + Send + Sync + 'static) -> AnyView {
        when(Memo::new(move |_| self.saving.get() != Saving::Opening), build)
    }
}

pub fn study(route: &Route, library: Library) -> AnyView {
    let route = route.clone();
    library.once_open(move || {
        let (document, display, task) = (library.document, preferences::display(), Task::new());
        let has_rows = Memo::new(move |_| !document.study.read().locations.is_empty());
        let start = vec![
            library.chooser(),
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
        let empty = when(Memo::new(move |_| !has_rows.get() && library.unreadable.read().is_none()), || {
            let words = "Import your spreadsheet (CSV, TSV or XLSX), open the sample plant, or add a location \
                         and paste a block of cells.";
            group("empty", vec![paragraph("", words), files::template_button()])
        });
        view! {
            <h1 prop:textContent=move || document.study.read().title().to_owned()></h1>
            {group("row actions", start)}
            {task.view()}
            {alert(task.fault)}
            {library.notices()}
            {library.eviction_notice()}
            {incoming::incoming(&route, library)}
            {incoming::waiting_edits(library)}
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

//! The rows of the open study that have edits waiting in the calculator.

use leptos::prelude::*;

use super::Library;
use crate::calc::case::link;
use crate::components::{Button, LinkButton, dynamic};
use crate::editor::Row;
use crate::route::Route;

#[component]
pub fn WaitingEdits(library: Library) -> impl IntoView {
    let discards = RwSignal::new(());
    dynamic(move || {
        discards.track();
        library.document.layout.track();
        let (id, saving) = (library.id.get(), Route::current().get("put").and_then(Row::parse));
        let waiting = Row::edited().into_iter().filter(|(row, _)| row.study == id && Some(row) != saving.as_ref());
        waiting.map(|(row, edited)| view! { <Notice library row edited discards /> }).collect_view()
    })
}

#[component]
fn Notice(library: Library, row: Row, edited: String, discards: RwSignal<()>) -> impl IntoView {
    let study = library.document.study.get_untracked();
    let location = study.locations.iter().find(|location| location.id == row.location)?;
    let stored = location.scenarios.get(row.scenario).and_then(|scenario| link::encode(&scenario.case).ok());
    let address = row.address(&edited);
    let discard = move || {
        row.keep_edits(None);
        if let Some(stored) = stored.as_ref().filter(|_| Row::of_last_case().as_ref() == Some(&row)) {
            Row::remember(Some(&Row::new(&row.study, row.location, row.scenario, stored)), stored);
        }
        discards.notify();
    };
    Some(view! {
        <p class="notice hazard with-action">
            <span>{format!("“{}” has edits in the calculator that are not saved to this study.", location.name)}</span>
            <LinkButton label="Go back to them" class="small" href=address />
            <Button label="Discard the edits" class="small" on_click=discard />
        </p>
    })
}

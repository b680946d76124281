//! The location that the calculator's case is one scenario of. One scenario never stands for all of them.

use leptos::prelude::*;
use maud::html;

use crate::components::{Button, Group, Patched, Text, When};
use crate::editor::Editor;
pub use crate::markup::trusted::Standing;
use crate::{host, preferences};

/// `None` for a case of its own.
pub fn standing(editor: Editor) -> Memo<Option<Standing>> {
    let (changes, display) = (RwSignal::new(false), preferences::display());
    let listener = window_event_listener_untyped("arcstep:studies", move |_| changes.notify());
    on_cleanup(move || listener.remove());
    let waiting = || Standing {
        brief: "Location: not known".into(),
        description: html! { p { "This is one scenario of a study." } },
        clothing: html! { p.quiet { "Reading the location’s other scenarios…" } },
        is_orphaned: false,
    };
    let ask = move |_: Option<&Option<Standing>>| {
        let row = editor.row.get()?;
        changes.track();
        display.track();
        host::load_pages();
        Some(
            Standing::receive(&host::standing_of(&row.to_string(), &editor.draft.read().to_string()))
                .unwrap_or_else(waiting),
        )
    };
    Memo::new_with_compare(ask, |_, _| true)
}

#[component]
pub fn OriginNotice(standing: Memo<Option<Standing>>) -> impl IntoView {
    let editor = Editor::here();
    view! {
        <When holds=move || editor.row.read().is_some()><Group class="notice origin">
            <Patched markup=move || standing.get().unwrap_or_default().description />
            <When holds=move || editor.row.read().as_ref().is_some_and(|row| !row.had(&editor.href("")))>
                <Text tag="p" class="caution" text="These edits are not saved to the study yet." />
            </When>
            <When holds=move || standing.get().unwrap_or_default().is_orphaned>
                <Button label="Use it as a case of its own" class="small" on_click=move || editor.row.set(None) />
            </When>
        </Group></When>
    }
}

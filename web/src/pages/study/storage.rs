//! What the pages say about the state of the browser's storage.

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::files::save_json;
use super::library::{Library, Saving};
use crate::components::{Button, Group, Select, Text, When, dynamic, offers};

/// Why the last save failed. It stands while the next is being tried.
fn failure(library: Library) -> Memo<Option<String>> {
    Memo::new(move |before: Option<&Option<String>>| match library.saving.get() {
        Saving::Failed(reason) => Some(reason),
        Saving::InProgress => before.cloned().flatten(),
        _ => None,
    })
}

/// Builds its children once the stored study is open.
#[component]
pub fn OnceOpen(library: Library, children: ChildrenFn) -> impl IntoView {
    view! { <When holds=move || library.saving.get() != Saving::Opening children /> }
}

#[component]
fn SaveButton(library: Library, label: &'static str) -> impl IntoView {
    view! { <Button label class="small" on_click=move || save_json(&library.document.study.read_untracked()) /> }
}

/// For the top of every page.
#[component]
pub fn SaveFailure(library: Library) -> impl IntoView {
    let failure = failure(library);
    let notice = move |reason: String| {
        let title = library.document.study.read_untracked().title().to_owned();
        let words = format!(
            "The study “{title}” is not saved. {reason} It is still here, but will be lost when this tab closes."
        );
        view! {
            <p class="notice fault with-action on-screen" role="alert">
                <span>{words}</span>
                <SaveButton library label="Save as a file" />
                <Button label="Try again" class="small" on_click=move || library.save() />
            </p>
        }
    };
    dynamic(move || failure.get().map(notice))
}

/// Says so if the studies cannot be read, or something happened to the open one.
#[component]
pub fn StorageNotices(library: Library) -> impl IntoView {
    on_cleanup(move || library.news.set(None));
    let failure = failure(library);
    let unreadable = Memo::new(move |_| library.unreadable.get().filter(|_| failure.read().is_none()));
    let cannot_read = move |reason: String| {
        view! {
            <p class="notice fault with-action" role="alert">
                <span>{format!("Your saved studies could not be read. {reason} ArcStep has deleted nothing.")}</span>
                <Button label="Try again" class="small" on_click=move || spawn_local(library.recheck()) />
            </p>
        }
    };
    view! {
        {dynamic(move || unreadable.get().map(cannot_read))}
        {dynamic(move || library.news.get().map(|text| view! { <Text tag="p" class="notice" role="alert" text /> }))}
    }
}

#[component]
pub fn EvictionNotice(library: Library) -> impl IntoView {
    let failure = failure(library);
    let at_risk =
        move || !library.persistent.get() && failure.read().is_none() && !library.document.study.read().is_empty();
    view! {
        <When holds=at_risk>
            <p class="quiet with-action eviction">
                <span>"Storage here is not persistent: the browser may clear it, and this study with it."</span>
                <SaveButton library label="Keep a copy as a file" />
            </p>
        </When>
    }
}

#[component]
pub fn Chooser(library: Library) -> impl IntoView {
    let is_unreadable = Memo::new(move |_| library.unreadable.read().is_some());
    let open = move |id: String| spawn_local(async move { _ = library.switch_to(id).await });
    let list = move || {
        let options = offers(library.entries.get().into_iter().map(|entry| (entry.id, entry.title)));
        let placeholder = if is_unreadable.get() { "The list could not be read" } else { "Not saved yet" };
        view! { <Select label="Open study" placeholder options chosen=library.id on_choose=open /> }
    };
    let state = move || match library.saving.get() {
        Saving::InProgress => "Saving…",
        Saving::Done if !is_unreadable.get() => "Saved on this device",
        Saving::Failed(_) => "Not saved",
        _ => "",
    };
    view! { <Group class="chooser">{dynamic(list)}<span class="quiet" prop:textContent=state></span></Group> }
}

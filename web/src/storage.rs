//! Small remembered things: preferences, the last case, practice progress. A denied store just forgets them.

use leptos::prelude::window;

/// This tab's own value comes first, so that two tabs do not disturb each other.
fn stores() -> impl Iterator<Item = web_sys::Storage> {
    [window().session_storage(), window().local_storage()].into_iter().flatten().flatten()
}

pub fn recall(key: &str) -> Option<String> {
    stores().find_map(|store| store.get_item(&format!("arcstep.{key}")).ok().flatten())
}

pub fn remember(key: &str, value: &str) {
    stores().for_each(|store| _ = store.set_item(&format!("arcstep.{key}"), value));
}

/// Keeps a note that no other tab sees.
pub fn note_for_tab(key: &str, value: &str) {
    if let Ok(Some(store)) = window().session_storage() {
        _ = store.set_item(&format!("arcstep.{key}"), value);
    }
}

//! What the pages say about the state of the browser's storage.

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::files::save_json;
use super::library::{Library, Saving};
use crate::components::{Reader, button, dynamic, select, when};

impl Library {
    /// Why the last save failed. It stands while the next is being tried.
    fn failure(self) -> Memo<Option<String>> {
        Memo::new(move |before: Option<&Option<String>>| match self.saving.get() {
            Saving::Failed(reason) => Some(reason),
            Saving::InProgress => before.cloned().flatten(),
            _ => None,
        })
    }

    fn file_button(self, label: &str) -> AnyView {
        button(label, "small", move || save_json(&self.document.study.read_untracked()))
    }

    /// For the top of every page.
    pub fn save_failure(self) -> AnyView {
        let failure = self.failure();
        dynamic(move || {
            let Some(reason) = failure.get() else { return ().into_any() };
            let title = self.document.study.read_untracked().title().to_owned();
            let words = format!(
                "The study “{title}” is not saved. {reason} It is still here, but will be lost when this tab closes."
            );
            view! {
                <p class="notice fault with-action on-screen" role="alert">
                    <span>{words}</span>{self.file_button("Save as a file")}{button("Try again", "small", move || self.save())}
                </p>
            }
            .into_any()
        })
    }

    /// Says so if the studies cannot be read, or something happened to the open one.
    pub fn notices(self) -> AnyView {
        on_cleanup(move || self.news.set(None));
        let failure = self.failure();
        let unreadable = Memo::new(move |_| self.unreadable.get().filter(|_| failure.read().is_none()));
        let unreadable = dynamic(move || {
            let Some(reason) = unreadable.get() else { return ().into_any() };
            let words = format!("Your saved studies could not be read. {reason} ArcStep has deleted nothing.");
            let again = button("Try again", "small", move || spawn_local(self.recheck()));
            view! { <p class="notice fault with-action" role="alert"><span>{words}</span>{again}</p> }.into_any()
        });
        let news =
            dynamic(move || self.news.get().map(|text| view! { <p class="notice" role="alert">{text}</p> }).into_any());
        (unreadable, news).into_any()
    }

    pub fn eviction_notice(self) -> AnyView {
        let failure = self.failure();
        let at_risk = move |_: Option<&bool>| {
            !self.persistent.get() && failure.read().is_none() && !self.document.study.read().locations.is_empty()
        };
        when(Memo::new(at_risk), move || {
            view! {
                <p class="quiet with-action eviction">
                    <span>"Storage here is not persistent: the browser may clear it, and this study with it."</span>
                    {self.file_button("Keep a copy as a file")}
                </p>
            }
            .into_any()
        })
    }

    pub fn chooser(self) -> AnyView {
        let is_unreadable = Memo::new(move |_| self.unreadable.read().is_some());
        let list = dynamic(move || {
            let options = self.entries.get().into_iter().map(|entry| (entry.id, entry.title)).collect();
            let placeholder = if is_unreadable.get() { "The list could not be read" } else { "Not saved yet" };
            select("Open study", placeholder, options, Reader::new(move || self.id.get()), move |id| {
                let id = id.to_owned();
                spawn_local(async move { _ = self.switch_to(id).await });
            })
        });
        let state = move || match self.saving.get() {
            Saving::InProgress => "Saving…",
            Saving::Done if !is_unreadable.get() => "Saved on this device",
            Saving::Failed(_) => "Not saved",
            _ => "",
        };
        view! { <div class="chooser">{list}<span class="quiet" prop:textContent=state></span></div> }.into_any()
    }
}

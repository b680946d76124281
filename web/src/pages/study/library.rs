//! The studies on this device. The open one is saved on each change, and never over another tab's work.

use leptos::prelude::*;
use leptos::task::spawn_local;
use serde::Deserialize;
use wasm_bindgen::prelude::*;

use super::Document;
use crate::calc::study::Study;
use crate::host::{self, settle};

const NOT_REOPENED: &str =
    "ArcStep stopped while it was opening, so no study has been opened this time. Yours are all under “Open study”.";

#[derive(Clone, PartialEq, Deserialize)]
pub struct Entry {
    pub id: String,
    pub title: String,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Saving {
    Opening,
    /// Nothing has been entered yet.
    Untouched,
    InProgress,
    Done,
    Failed(String),
}

#[derive(Clone, Copy)]
pub struct Library {
    pub document: Document,
    pub id: RwSignal<String>,
    pub entries: RwSignal<Vec<Entry>>,
    pub saving: RwSignal<Saving>,
    /// What happened that the user did not ask for.
    pub news: RwSignal<Option<String>>,
    revision: StoredValue<u32>,
    unsaved: StoredValue<bool>,
}

fn new_id() -> String {
    format!("{:x}{:06x}", js_sys::Date::now() as u64, (js_sys::Math::random() * 16_777_216.0) as u32)
}

impl Library {
    pub fn open() -> Self {
        let library = Self {
            document: Document::new(Study::default()),
            id: RwSignal::new(new_id()),
            entries: RwSignal::default(),
            saving: RwSignal::new(Saving::Opening),
            news: RwSignal::new(None),
            revision: StoredValue::new(0),
            unsaved: StoredValue::new(false),
        };
        library.document.on_change(move || library.save());
        let saved_elsewhere = Closure::<dyn Fn(String)>::new(move |id: String| spawn_local(library.follow(id)));
        let has_unsaved = Closure::<dyn Fn() -> bool>::new(move || library.has_unsaved());
        host::watch_studies(saved_elsewhere.into_js_value(), has_unsaved.into_js_value());
        spawn_local(async move {
            library.list().await;
            let entries = library.entries.get_untracked();
            let last = entries.iter().find(|entry| Some(&entry.id) == host::recall("study").as_ref());
            let stopped = host::recall("stopped").is_some_and(|note| !note.is_empty());
            host::remember_in_tab("stopped", "");
            library.news.set(stopped.then(|| NOT_REOPENED.into()));
            library.saving.set(match last.or(entries.first()).filter(|_| !stopped) {
                Some(entry) if library.load(&entry.id).await => Saving::Done,
                _ => Saving::Untouched,
            });
        });
        library
    }

    fn has_unsaved(self) -> bool {
        matches!(self.saving.get_untracked(), Saving::InProgress | Saving::Failed(_))
    }

    async fn list(self) {
        let listed =
            settle(host::list_studies()).await.ok().and_then(|json| serde_json::from_str(&json.as_string()?).ok());
        let listed: Vec<Entry> = listed.unwrap_or_default();
        if listed != self.entries.get_untracked() {
            self.entries.set(listed);
        }
    }

    /// A study that cannot be read is left in the store as it is.
    async fn load(self, id: &str) -> bool {
        let shown = self.document.study.get_untracked();
        let stored = settle(host::load_study(id)).await.and_then(|pair| {
            let pair: js_sys::Array = pair.unchecked_into();
            let text = pair.get(1).as_string().ok_or("That study is no longer on this device.")?;
            Ok((pair.get(0).as_f64().unwrap_or(0.0) as u32, Study::from_json(&text)?))
        });
        match stored {
            // What was typed while the store was being read wins.
            Ok(_) if !std::sync::Arc::ptr_eq(&shown, &self.document.study.get_untracked()) => false,
            Ok((revision, study)) => {
                self.adopt(id.to_owned(), revision);
                self.document.show(study);
                true
            }
            Err(reason) => {
                self.news.set(Some(reason));
                false
            }
        }
    }

    fn adopt(self, id: String, revision: u32) {
        host::remember("study", &id);
        self.revision.set_value(revision);
        self.id.set(id);
    }

    async fn follow(self, id: String) {
        if id == self.id.get_untracked() && !self.has_unsaved() && self.load(&id).await {
            self.news.set(Some("This study was changed in another tab. You now see those changes.".into()));
        }
        self.list().await;
    }

    fn save(self) {
        self.unsaved.set_value(true);
        if self.saving.get_untracked() == Saving::InProgress {
            return;
        }
        self.saving.set(Saving::InProgress);
        spawn_local(async move {
            while std::mem::take(&mut *self.unsaved.write_value()) {
                let (id, revision, study) =
                    (self.id.get_untracked(), self.revision.get_value(), self.document.study.get_untracked());
                match settle(host::save_study(&id, revision, study.title(), &study.to_json())).await {
                    Err(reason) => return self.saving.set(Saving::Failed(reason)),
                    Ok(saved) if saved.is_truthy() => self.adopt(id, revision + 1),
                    Ok(_) => {
                        self.adopt(new_id(), 0);
                        self.document.type_in("conflict", &|study| study.site = format!("{} (copy)", study.title()));
                        self.news.set(Some(
                            "Another tab changed this study at the same time. Both are kept: yours is now a copy."
                                .into(),
                        ));
                    }
                }
            }
            self.saving.set(Saving::Done);
            self.list().await;
        });
    }

    /// Waits for a save in progress. If it has failed, asks before the study is given up.
    async fn may_leave(self) -> bool {
        while self.saving.get_untracked() == Saving::InProgress {
            self.list().await;
        }
        self.news.set(None);
        !self.has_unsaved()
            || window()
                .confirm_with_message("The open study is not saved on this device. Leave it all the same?")
                .unwrap_or(false)
    }

    pub async fn switch_to(self, id: String) -> bool {
        let open = id == self.id.get_untracked()
            || (self.may_leave().await && self.load(&id).await && self.saving.try_set(Saving::Done).is_none());
        self.id.notify();
        open
    }

    /// Opens `study` as a new one, beside those already here.
    pub fn create(self, study: Study) {
        spawn_local(async move {
            if self.may_leave().await {
                self.adopt(new_id(), 0);
                self.document.show(study);
                self.save();
            }
        });
    }

    pub fn delete(self) {
        let question = format!(
            "Delete “{}” from this device? This cannot be undone.",
            self.document.study.read_untracked().title()
        );
        if window().confirm_with_message(&question).unwrap_or(false) {
            spawn_local(async move {
                if let Err(reason) = settle(host::delete_study(&self.id.get_untracked())).await {
                    return self.news.set(Some(reason));
                }
                self.adopt(new_id(), 0);
                self.document.show(Study::default());
                self.saving.set(Saving::Untouched);
                self.list().await;
            });
        }
    }
}

//! The studies on this device. The open one is saved on each change, and never over another tab's work.

use leptos::prelude::*;
use leptos::task::spawn_local;
use serde::Deserialize;
use wasm_bindgen::prelude::*;

use super::Document;
use crate::calc::study::{Location, Study, Units};
use crate::editor::Row;
use crate::host::{self, settle};
use crate::preferences;

const GONE: &str = "It has been deleted from this browser’s storage, by another tab or by the browser.";

const NOT_REOPENED: &str =
    "ArcStep stopped while it was opening, so no study has been opened this time. Yours are all under “Open study”.";

#[derive(Clone, PartialEq, Deserialize)]
pub struct Entry {
    pub id: String,
    pub title: String,
    revision: u32,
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
    /// Why the list of studies cannot be read. An empty list is then no sign that there are none.
    pub unreadable: RwSignal<Option<String>>,
    /// Whether the browser has promised not to clear its storage.
    pub persistent: RwSignal<bool>,
    revision: StoredValue<u32>,
    unsaved: StoredValue<bool>,
    pub(super) changed_elsewhere: RwSignal<()>,
}

/// A study that starts on the page gives its labels' boundaries as the trade reads them, in the reader's order.
pub fn begun(mut study: Study) -> Study {
    study.labels.units = if preferences::current().us { Units::FeetMetres } else { Units::MetresFeet };
    study
}

fn new_id() -> String {
    format!("{:x}{:06x}", js_sys::Date::now() as u64, (js_sys::Math::random() * 16_777_216.0) as u32)
}

/// A stored study, after its revision.
async fn read(id: &str) -> Result<(u32, Study), String> {
    let stored = settle(host::load_study(id)).await?;
    let field = |name: &str| js_sys::Reflect::get(&stored, &name.into()).unwrap_or_default();
    let text = field("text").as_string().ok_or("That study is no longer on this device.")?;
    Ok((field("revision").as_f64().unwrap_or(0.0) as u32, Study::from_json(&text)?))
}

impl Library {
    pub fn open() -> Self {
        let library = Self {
            document: Document::new(begun(Study::default())),
            id: RwSignal::new(new_id()),
            entries: RwSignal::default(),
            saving: RwSignal::new(Saving::Opening),
            news: RwSignal::new(None),
            unreadable: RwSignal::new(None),
            persistent: RwSignal::new(true),
            revision: StoredValue::new(0),
            unsaved: StoredValue::new(false),
            changed_elsewhere: RwSignal::new(()),
        };
        library.document.on_change(move || library.save());
        let recheck = Closure::<dyn Fn()>::new(move || spawn_local(library.recheck()));
        let has_unsaved = Closure::<dyn Fn() -> bool>::new(move || library.has_unsaved());
        host::watch_studies(recheck.into_js_value(), has_unsaved.into_js_value());
        super::standing::offer_standings(library);
        spawn_local(library.open_last());
        library
    }

    async fn open_last(self) {
        let entries = self.list().await.unwrap_or_default();
        let last = entries.iter().find(|entry| Some(&entry.id) == host::recall("study").as_ref());
        let stopped = host::recall("stopped").is_some_and(|note| !note.is_empty());
        host::remember_in_tab("stopped", "");
        self.news.set(stopped.then(|| NOT_REOPENED.into()));
        let is_idle = || matches!(self.saving.get_untracked(), Saving::Opening | Saving::Untouched);
        match last.or(entries.first()).filter(|_| !stopped) {
            Some(entry) if is_idle() && self.load(&entry.id).await => self.saving.set(Saving::Done),
            _ if is_idle() => self.saving.set(Saving::Untouched),
            _ => {}
        }
    }

    /// The location of a row, in whichever study that is.
    pub(super) async fn location_of(self, row: &Row) -> Option<Location> {
        let study = match row.study == self.id.get_untracked() {
            true => self.document.study.get_untracked(),
            false => read(&row.study).await.map(|(_, study)| study.into()).ok()?,
        };
        study.locations.iter().find(|location| location.id == row.location).map(|location| (**location).clone())
    }

    fn has_unsaved(self) -> bool {
        matches!(self.saving.get_untracked(), Saving::InProgress | Saving::Failed(_))
    }

    async fn list(self) -> Option<Vec<Entry>> {
        let persistent = settle(host::is_persistent()).await.is_ok_and(|yes| yes.is_truthy());
        self.persistent.set(persistent);
        let listed = settle(host::list_studies()).await.and_then(|json| {
            serde_json::from_str::<Vec<Entry>>(&json.as_string().unwrap_or_default())
                .map_err(|_| "The list is damaged.".into())
        });
        self.unreadable.set(listed.as_ref().err().cloned());
        let listed = listed.ok()?;
        // The chooser is built anew on a change, so a new revision alone is none.
        let names =
            |entries: &[Entry]| entries.iter().map(|entry| (entry.id.clone(), entry.title.clone())).collect::<Vec<_>>();
        if names(&listed) != names(&self.entries.read_untracked()) {
            self.entries.set(listed.clone());
        }
        Some(listed)
    }

    /// A study that cannot be read is left in the store as it is.
    async fn load(self, id: &str) -> bool {
        let shown = self.document.study.get_untracked();
        match read(id).await {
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

    /// Holds what this tab believes against what the store has, and tries again whatever has failed.
    pub async fn recheck(self) {
        self.changed_elsewhere.notify();
        match self.saving.get_untracked() {
            Saving::Failed(_) if self.unsaved.get_value() => return self.save(),
            Saving::Untouched if self.unreadable.read_untracked().is_some() => return self.open_last().await,
            _ => {}
        }
        let state = || (self.saving.get_untracked(), self.id.get_untracked(), self.revision.get_value());
        let before = state();
        let (Some(entries), (Saving::Done, id, revision)) = (self.list().await, &before) else { return };
        match entries.iter().find(|entry| entry.id == *id) {
            _ if state() != before => {}
            None => self.saving.set(Saving::Failed(GONE.into())),
            Some(entry) if entry.revision != *revision && self.load(id).await => {
                self.news.set(Some("This study was changed in another tab. You now see those changes.".into()));
            }
            Some(_) => {}
        }
    }

    pub fn save(self) {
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
                    Err(reason) => {
                        self.unsaved.set_value(true);
                        return self.saving.set(Saving::Failed(reason));
                    }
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
        !self.has_unsaved() || host::ask("The open study is not saved on this device. Leave it all the same?").await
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
        spawn_local(async move {
            if host::ask(&question).await {
                if let Err(reason) = settle(host::delete_study(&self.id.get_untracked())).await {
                    return self.news.set(Some(reason));
                }
                self.adopt(new_id(), 0);
                self.document.show(begun(Study::default()));
                self.saving.set(Saving::Untouched);
                self.list().await;
            }
        });
    }
}

//! Notes that every tab shares. A tab follows what the others write, and adds only its own changes to that.

use leptos::prelude::*;
use serde_json::Value;
use wasm_bindgen::prelude::*;

use crate::host;

/// A note as this tab last saw it, as this tab has it now, and as it is stored now.
pub struct Versions<'a> {
    pub seen: &'a str,
    pub own: &'a str,
    pub stored: &'a str,
}

impl Versions<'_> {
    /// For a note that is one thing, such as a name.
    pub fn latest(self) -> String {
        self.own.to_owned()
    }

    /// Keeps the lines that another tab has added.
    pub fn by_line(self) -> String {
        let is_new = |line: &&str| !self.seen.lines().chain(self.own.lines()).any(|known| known == *line);
        let added: Vec<&str> = self.stored.lines().filter(is_new).collect();
        if added.is_empty() { self.latest() } else { format!("{}\n{}", added.join("\n"), self.own) }
    }

    /// For a JSON object: keeps the stored value of each field that this tab has not changed.
    pub fn by_field(self) -> String {
        fn merged(seen: &Value, own: &Value, stored: &Value) -> Value {
            match (own.as_object(), stored.as_object()) {
                _ if own == seen && !stored.is_null() => stored.clone(),
                (Some(fields), Some(others)) => {
                    let keys = fields.keys().chain(others.keys().filter(|key| seen.get(key).is_none()));
                    keys.map(|key| (key.as_str(), merged(&seen[key], &own[key], &stored[key]))).collect()
                }
                _ => own.clone(),
            }
        }
        let [seen, own, stored] = [self.seen, self.own, self.stored].map(|text| text.parse().unwrap_or_default());
        merged(&seen, &own, &stored).to_string()
    }
}

pub fn stored(key: &str) -> String {
    host::recall_shared(key).unwrap_or_default()
}

/// A signal that is the note under `key`, for as long as its page is open. Opening the page writes nothing.
pub fn kept<T: Send + Sync + 'static>(
    key: &str,
    read: fn(&str) -> T,
    write: fn(&T) -> String,
    merge: fn(Versions) -> String,
) -> RwSignal<T> {
    let (key, value) = (StoredValue::new(key.to_owned()), RwSignal::new(read(&stored(key))));
    let seen = StoredValue::new(write(&value.read_untracked()));
    let take = move |text: &str| {
        let now = write(&read(text));
        if now != write(&value.read_untracked()) {
            value.set(read(text));
        }
        seen.set_value(now);
    };
    Effect::new(move || {
        let own = write(&value.read());
        if own != seen.get_value() {
            let merged = merge(Versions { seen: &seen.get_value(), own: &own, stored: &stored(&key.get_value()) });
            host::remember_shared(&key.get_value(), &merged);
            take(&merged);
        }
    });
    let follow = move || {
        let Some(key) = key.try_get_value() else { return false };
        if write(&value.read_untracked()) == seen.get_value() {
            take(&stored(&key));
        }
        true
    };
    host::watch_shared(Closure::<dyn Fn() -> bool>::new(follow).into_js_value());
    value
}

pub fn kept_text(key: &str, merge: fn(Versions) -> String) -> RwSignal<String> {
    kept(key, str::to_owned, String::clone, merge)
}

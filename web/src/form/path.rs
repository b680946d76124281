//! A field's place in the draft. Only the form speaks of a document by such paths.

use leptos::prelude::*;
use serde_json::Value;

use crate::calc::case::{Field, Input, draft};
use crate::components::Reader;
use crate::editor::Draft;

#[derive(Clone, Copy)]
pub struct Path {
    pub draft: Draft,
    dotted: StoredValue<String>,
}

impl From<Input> for Path {
    fn from(input: Input) -> Self {
        input.path().into()
    }
}

impl From<&str> for Path {
    fn from(dotted: &str) -> Self {
        Self { draft: Draft::here(), dotted: StoredValue::new(dotted.to_owned()) }
    }
}

impl Path {
    /// The field named `key` within this part. The empty path is the whole draft.
    pub fn join(self, key: &str) -> Self {
        Self { dotted: StoredValue::new(format!("{}.{key}", self.dotted()).trim_start_matches('.').to_owned()), ..self }
    }

    pub fn dotted(self) -> String {
        self.dotted.get_value()
    }

    pub fn field(self) -> &'static Field {
        Field::at(&self.dotted())
    }

    pub fn get(self) -> Value {
        self.draft.with(|document| draft::get(document, &self.dotted.read_value()).clone())
    }

    pub fn is_set(self) -> bool {
        self.draft.with(|document| !draft::get(document, &self.dotted.read_value()).is_null())
    }

    /// Takes a value from the user.
    pub fn enter(self, value: Value) {
        self.draft.edit(&self.dotted(), &|document| draft::enter(document, &self.dotted(), value.clone()));
    }

    /// See [`Draft::swap`].
    pub fn swap(self, leaving: &str, entering: &str, fresh: &dyn Fn(&Value) -> Value) {
        self.draft.swap(&self.dotted(), leaving, entering, fresh);
    }

    pub fn watch(self) -> Memo<Value> {
        self.draft.watch(Reader::new(move || self.get()))
    }

    /// Whether the draft has anything here.
    pub fn watch_presence(self) -> Memo<bool> {
        self.draft.watch(Reader::new(move || self.is_set()))
    }

    /// The text here, such as a choice.
    pub fn watch_text(self) -> Memo<String> {
        self.draft.watch(Reader::new(move || self.get().as_str().unwrap_or_default().to_owned()))
    }
}

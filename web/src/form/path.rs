//! A field's place in the draft. Only the form speaks of a case by such paths.

use leptos::prelude::*;
use serde_json::Value;

use crate::calc::case::{Field, Input, draft};
use crate::components::Reader;
use crate::editor::Editor;

#[derive(Clone, Copy)]
pub struct Path {
    editor: Editor,
    dotted: StoredValue<String>,
}

impl From<Input> for Path {
    fn from(input: Input) -> Self {
        Self { editor: Editor::here(), dotted: StoredValue::new(input.path().to_owned()) }
    }
}

impl Path {
    /// The field named `key` within this part.
    pub fn join(self, key: &str) -> Self {
        Self { dotted: StoredValue::new(format!("{}.{key}", self.dotted())), ..self }
    }

    pub fn dotted(self) -> String {
        self.dotted.get_value()
    }

    pub fn field(self) -> &'static Field {
        Field::at(&self.dotted())
    }

    pub fn get(self) -> Value {
        self.editor.draft.with(|case| draft::get(case, &self.dotted.read_value()).clone())
    }

    pub fn is_set(self) -> bool {
        self.editor.draft.with(|case| !draft::get(case, &self.dotted.read_value()).is_null())
    }

    /// Takes a value from the user.
    pub fn enter(self, value: Value) {
        self.editor.edit(&|case| draft::enter(case, &self.dotted(), value.clone()));
    }

    /// See [`Editor::swap`].
    pub fn swap(self, leaving: &str, entering: &str, fresh: &dyn Fn(&Value) -> Value) {
        self.editor.swap(&self.dotted(), leaving, entering, fresh);
    }

    /// Whether the draft has anything here.
    pub fn watch_presence(self) -> Memo<bool> {
        self.editor.watch(Reader::new(move || self.is_set()))
    }

    /// The text here, such as a choice.
    pub fn watch_text(self) -> Memo<String> {
        self.editor.watch(Reader::new(move || self.get().as_str().unwrap_or_default().to_owned()))
    }
}

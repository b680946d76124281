//! The case being edited. Everything on a page derives from the one draft.

mod address;
mod calculation;
mod row;

use std::sync::Arc;

use leptos::prelude::*;
use serde_json::{Map, Value};

use crate::calc::case::{Input, draft, examples, link};
use crate::calc::outcome::Fix;
use crate::components::Reader;
use crate::{host, preferences};
pub use address::opening_case;
pub use calculation::Calculation;
pub use row::Row;

/// The note that carries the parked parts over a reload, or a visit to another page.
const PARKED: &str = "case.parked";

/// A stored note that holds a JSON object.
fn recall_object(key: &str) -> Option<Map<String, Value>> {
    match serde_json::from_str(&host::recall(key)?) {
        Ok(Value::Object(object)) => Some(object),
        _ => None,
    }
}

/// Looks for a change, and says whether anyone still cares.
type Watcher = Box<dyn Fn() -> bool + Send + Sync>;

#[derive(Clone, Copy)]
pub struct Editor {
    pub draft: RwSignal<Value>,
    pub calculation: Memo<Arc<Calculation>>,
    /// The case as a link carries it.
    link: Memo<Result<String, String>>,
    /// Why the page's link could not be opened, or cannot be written.
    pub link_fault: RwSignal<Option<String>>,
    /// The study row that the case is one scenario of.
    pub row: RwSignal<Option<Row>>,
    /// Parts that were switched off, kept for when they are switched on again.
    parked: StoredValue<Map<String, Value>>,
    watchers: StoredValue<Vec<Watcher>>,
}

impl Editor {
    /// Also makes the editor the context of the form fields that are built after it.
    pub fn new(case: Value) -> Self {
        let draft = RwSignal::new(case);
        let calculation = Memo::new_with_compare(move |_| draft.with(Calculation::of), |_, _| true);
        let link = Memo::new(move |_| draft.with(link::encode));
        let (parked, watchers) = (StoredValue::default(), StoredValue::<Vec<Watcher>>::default());
        let editor = Self {
            draft,
            calculation,
            link,
            link_fault: RwSignal::new(None),
            row: RwSignal::new(None),
            parked,
            watchers,
        };
        let display = preferences::display();
        Effect::new(move || {
            draft.track();
            display.track();
            untrack(|| watchers.write_value().retain(|still_in_use| still_in_use()));
        });
        provide_context(editor);
        editor
    }

    pub fn here() -> Self {
        expect_context()
    }

    /// A link to another page that carries this case. `start` ends where a parameter can follow.
    pub fn href(self, start: &str) -> String {
        let row = self.row.get().map(|row| format!("for={row}&"));
        format!("{start}{}case={}", row.unwrap_or_default(), self.link.get().unwrap_or_default())
    }

    pub fn value(self, input: Input) -> Value {
        self.draft.with(|case| input.of(case).clone())
    }

    /// The example that the case is, while it is unchanged.
    pub fn example(self) -> Option<&'static str> {
        self.draft.with(examples::example_name)
    }

    pub fn edit(self, change: &dyn Fn(&mut Value)) {
        self.draft.update(|case| {
            examples::mark_if_example(case);
            change(case);
        });
    }

    pub fn enter(self, input: Input, value: Value) {
        self.edit(&|case| input.enter(case, value.clone()));
    }

    pub fn apply(self, fix: &Fix) {
        self.edit(&|case| draft::apply(case, fix));
    }

    /// Replaces the whole case. Nothing of the last one stays: neither its row, nor the parts that it had put aside.
    pub fn load(self, case: Value) {
        self.undoable(&|| {
            self.row.set(None);
            self.draft.set(case.clone());
        });
        self.parked.write_value().clear();
        host::remember_in_tab(PARKED, "");
    }

    /// Puts the part at `path` aside as `leaving`, and brings back the one put aside as `entering`, or else a `fresh` one.
    pub fn swap(self, path: &str, leaving: &str, entering: &str, fresh: &dyn Fn(&Value) -> Value) {
        self.edit(&|case| {
            let mut parked = self.parked.write_value();
            let returning = parked.remove(&format!("{path} {entering}")).unwrap_or_else(|| fresh(case));
            parked.insert(format!("{path} {leaving}"), draft::get(case, path).clone());
            host::remember_in_tab(PARKED, &Value::from(parked.clone()).to_string());
            draft::set(case, path, returning);
        });
    }

    /// Something about the case that seldom changes. A plain memo would wake each of its readers on every
    /// keystroke, only to tell them that it has not; the form has over a hundred.
    pub fn watch<T: PartialEq + Send + Sync + 'static>(self, read: Reader<T>) -> Memo<T> {
        let (changed, check) = (RwSignal::new(false), read.clone());
        let memo = Memo::new(move |_| changed.with(|_| untrack(|| read.get())));
        let still_in_use = move || {
            let Some(differs) = memo.try_with_untracked(|shown| *shown != check.get()) else { return false };
            if differs {
                changed.notify();
            }
            true
        };
        self.watchers.write_value().push(Box::new(still_in_use));
        memo
    }

    /// A yes-or-no question about the calculation.
    pub fn flag(self, test: impl Fn(&Calculation) -> bool + Send + Sync + 'static) -> Memo<bool> {
        self.watch(Reader::new(move || test(&self.calculation.get())))
    }
}

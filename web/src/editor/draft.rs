//! What the form's controls are bound to: a JSON document, with its errors. It is a case, or a part of a plant.

use std::sync::Arc;

use arcstep_calc::Problem;
use leptos::prelude::*;
use serde_json::{Map, Value};

use crate::calc::case::{Input, draft};
use crate::calc::findings::Limit;
use crate::calc::outcome::Fix;
use crate::components::Reader;
use crate::preferences;

/// Where a draft is kept.
pub trait Backing: Send + Sync {
    /// Whoever calls this follows the document.
    fn read(&self, read: &mut dyn FnMut(&Value));
    /// Whoever calls this is woken when the form should look for changes.
    fn follow(&self) {
        self.read(&mut |_| ());
    }
    /// `path` is the field that the user has touched.
    fn edit(&self, path: &str, change: &dyn Fn(&mut Value));
    fn problems(&self, path: &str) -> Vec<Problem>;
    /// What to say under a value that is not yet the user's own.
    fn mark(&self) -> &'static str;
    /// The valid range of a number.
    fn limit(&self, _input: Input) -> Option<Limit> {
        None
    }
    /// Is told of each change to the parts that are put aside.
    fn note_parked(&self, _parked: &Map<String, Value>) {}
}

/// Looks for a change, and says whether anyone still cares.
type Watcher = Box<dyn Fn() -> bool + Send + Sync>;

#[derive(Clone, Copy)]
pub struct Draft {
    backing: StoredValue<Arc<dyn Backing>>,
    /// Parts that were switched off, kept for when they are switched on again.
    pub(super) parked: StoredValue<Map<String, Value>>,
    watchers: StoredValue<Vec<Watcher>>,
}

impl Draft {
    pub fn new(backing: Arc<dyn Backing>) -> Self {
        let draft = Self {
            backing: StoredValue::new(backing),
            parked: StoredValue::default(),
            watchers: StoredValue::default(),
        };
        let display = preferences::display();
        Effect::new(move || {
            draft.backing().follow();
            display.track();
            untrack(|| draft.watchers.write_value().retain(|still_in_use| still_in_use()));
        });
        draft
    }

    pub fn here() -> Self {
        expect_context()
    }

    pub fn backing(self) -> Arc<dyn Backing> {
        self.backing.get_value()
    }

    pub fn with<T: Default>(self, read: impl Fn(&Value) -> T) -> T {
        let mut found = T::default();
        self.backing().read(&mut |document| found = read(document));
        found
    }

    pub fn edit(self, path: &str, change: &dyn Fn(&mut Value)) {
        self.backing().edit(path, change);
    }

    pub fn apply(self, fix: &Fix) {
        self.edit(&fix.label, &|document| draft::apply(document, fix));
    }

    /// Puts the part at `path` aside as `leaving`, and brings back the one put aside as `entering`, or else a `fresh` one.
    pub fn swap(self, path: &str, leaving: &str, entering: &str, fresh: &dyn Fn(&Value) -> Value) {
        self.edit(path, &|document| {
            let mut parked = self.parked.write_value();
            let returning = parked.remove(&format!("{path} {entering}")).unwrap_or_else(|| fresh(document));
            parked.insert(format!("{path} {leaving}"), draft::get(document, path).clone());
            self.backing().note_parked(&parked);
            draft::set(document, path, returning);
        });
    }

    /// Something about the document that seldom changes. A plain memo would wake each of its readers on every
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
}

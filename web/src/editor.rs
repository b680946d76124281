//! The case being edited, and its calculation. Everything on a page derives from the one draft.

use std::sync::Arc;
use std::time::Duration;

use arcstep_calc::{Outcome, Problem, Refusal};
use leptos::prelude::*;
use serde_json::Value;

use crate::calc::calculate::{as_calculated, explain};
use crate::calc::case::{Inputs, draft, link, presets};
use crate::calc::outcome::Fix;
use crate::calc::trace::Working;
use crate::components::Reader;
use crate::route::Route;
use crate::{host, preferences};

pub struct Calculation {
    pub inputs: Inputs,
    pub result: Result<Outcome, Refusal>,
}

impl Calculation {
    pub fn of(case: &Value) -> Arc<Self> {
        let inputs = Inputs::read(case);
        Arc::new(Self { result: explain(&inputs), inputs })
    }

    pub fn outcome(&self) -> Option<&Outcome> {
        self.result.as_ref().ok()
    }

    pub fn working(&self) -> Option<&Working> {
        self.outcome()?.extras().steps.as_ref()
    }

    /// The outcome, with the inputs that its steps are for.
    pub fn answered(&self) -> Option<(Inputs, &Outcome)> {
        self.outcome().map(|outcome| (as_calculated(&self.inputs, outcome), outcome))
    }

    pub fn problems(&self) -> &[Problem] {
        self.result.as_ref().err().map_or(&[], |refusal| &refusal.errors)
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
    /// Parts that were switched off, kept for when they are switched on again.
    parked: StoredValue<Vec<(String, Value)>>,
    watchers: StoredValue<Vec<Watcher>>,
}

/// Notes the address from before the last edit. A reload can set out from it before the new one is written.
const OUTDATED: &str = "case.outdated";

/// The address bar is slow to change, so it waits this long after the frame that shows the result.
const AFTER_PAINT: Duration = Duration::from_millis(30);

/// The case in the link; without one, the last case used; without that, Annex D.1.
pub fn opening_case(route: &Route) -> Result<Value, String> {
    let outdated = host::just_reloaded() && host::recall(OUTDATED) == Some(route.fragment());
    let last = || host::recall("case").and_then(|text| link::decode(&text).ok());
    route
        .get("case")
        .filter(|_| !outdated)
        .map_or_else(|| Ok(last().unwrap_or_else(|| draft::constant(presets::ANNEX_D1))), link::decode)
}

impl Editor {
    /// Also makes the editor the context of the form fields that are built after it.
    pub fn new(case: Value) -> Self {
        let draft = RwSignal::new(case);
        let calculation = Memo::new_with_compare(move |_| draft.with(Calculation::of), |_, _| true);
        let link = Memo::new(move |_| draft.with(link::encode));
        let (parked, watchers) = (StoredValue::default(), StoredValue::<Vec<Watcher>>::default());
        let editor = Self { draft, calculation, link, link_fault: RwSignal::new(None), parked, watchers };
        let display = preferences::display();
        Effect::new(move || {
            draft.track();
            display.track();
            untrack(|| watchers.write_value().retain(|still_in_use| still_in_use()));
        });
        provide_context(editor);
        editor
    }

    /// An editor whose case is kept in the page's URL. A damaged link gives an empty form, never another case's result.
    pub fn in_url(route: &Route) -> Self {
        let opened = opening_case(route);
        let editor = Self::new(opened.clone().unwrap_or_else(|_| draft::constant(presets::BLANK)));
        editor.link_fault.set(opened.err());
        let (page, unwritten) = (route.page.clone(), StoredValue::new(None));
        Effect::new(move |earlier: Option<()>| {
            let (link, from) = (editor.link.get(), Route::current());
            if (earlier.is_none() && editor.link_fault.get_untracked().is_some()) || from.page != page {
                return;
            }
            if editor.link_fault.read_untracked().as_ref() != link.as_ref().err() {
                editor.link_fault.set(link.clone().err());
            }
            if let Ok(link) = &link {
                host::remember("case", link);
                host::remember_in_tab(OUTDATED, &from.fragment(), true);
            }
            unwritten.set_value(Some(from));
            request_animation_frame(move || set_timeout(move || editor.write_url(unwritten), AFTER_PAINT));
        });
        // A click may follow a link, and Back must then find the case as it was left.
        let clicks = window_event_listener_untyped("click", move |_| editor.write_url(unwritten));
        on_cleanup(move || clicks.remove());
        editor
    }

    /// `unwritten` holds the route at the time of the last edit. If the user has gone elsewhere since, the address stays.
    fn write_url(self, unwritten: StoredValue<Option<Route>>) {
        let Some(from) = unwritten.try_update_value(Option::take).flatten() else { return };
        let route = Route::current();
        let still_here = route.page == from.page && route.get("case") == from.get("case");
        if still_here && !route.with("case", &self.link.get_untracked().unwrap_or_default()).replace() {
            unwritten.set_value(Some(from));
            set_timeout(move || self.write_url(unwritten), Duration::from_secs(2));
        }
    }

    pub fn here() -> Self {
        expect_context()
    }

    /// A link to another page that carries this case. `start` ends where a parameter can follow.
    pub fn href(self, start: &str) -> String {
        format!("{start}case={}", self.link.get().unwrap_or_default())
    }

    pub fn get(self, path: &str) -> Value {
        self.draft.with(|case| draft::get(case, path).clone())
    }

    pub fn text(self, path: &str) -> String {
        self.get(path).as_str().unwrap_or_default().to_owned()
    }

    pub fn edit(self, change: &dyn Fn(&mut Value)) {
        self.draft.update(change);
    }

    pub fn set(self, path: &str, value: Value) {
        self.edit(&|case| draft::set(case, path, value.clone()));
    }

    pub fn apply(self, fix: &Fix) {
        self.edit(&|case| draft::apply(case, fix));
    }

    /// A change that Back undoes. The address is brought up to date on either side of it, without the usual wait.
    pub fn undoable(self, change: &dyn Fn(&mut Value)) {
        let write = || self.link.get_untracked().map(|link| Route::current().with("case", &link).replace());
        _ = write();
        Route::checkpoint();
        self.edit(change);
        _ = write();
    }

    /// Replaces the whole case.
    pub fn load(self, case: Value) {
        self.undoable(&|draft| *draft = case.clone());
    }

    /// Puts the part at `path` aside as `leaving`, and brings back the one put aside as `entering`, or else `fresh`.
    pub fn swap(self, path: &str, [leaving, entering]: [&str; 2], fresh: Value) {
        let current = untrack(|| self.get(path));
        let mut parked = self.parked.write_value();
        let returning =
            parked.iter().position(|entry| entry.0 == format!("{path} {entering}")).map(|at| parked.remove(at).1);
        parked.push((format!("{path} {leaving}"), current));
        drop(parked);
        self.set(path, returning.unwrap_or(fresh));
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

    /// The text at `path`, such as a choice.
    pub fn watch_text(self, path: &str) -> Reader<String> {
        let path = path.to_owned();
        self.watch(Reader::new(move || self.text(&path))).into()
    }
}

//! The case being edited. Everything on a page derives from the one draft.

mod address;
mod calculation;
mod draft;
mod paced;
mod row;

use std::sync::Arc;

use leptos::prelude::*;
use serde_json::{Map, Value};

use crate::calc::case::{Input, examples, link};
use crate::calc::findings::Limit;
use crate::calc::outcome::Problem;
use crate::components::Reader;
use crate::host;
pub use address::opening_case;
pub use calculation::Calculation;
pub use draft::{Backing, Draft};
use paced::Pace;
pub use paced::Paced;
pub use row::Row;

/// The note that carries the parked parts over a reload, or a visit to another page.
const PARKED: &str = "case.parked";

/// The JSON object that a stored note holds.
fn object_in(note: Option<String>) -> Option<Map<String, Value>> {
    match serde_json::from_str(&note?) {
        Ok(Value::Object(object)) => Some(object),
        _ => None,
    }
}

/// The calculator's case, as the form sees it.
struct CaseBacking {
    draft: RwSignal<Value>,
    calculation: Memo<Arc<Calculation>>,
    pace: Pace,
}

impl Backing for CaseBacking {
    fn follow(&self) {
        self.pace.settled.track();
    }

    fn read(&self, read: &mut dyn FnMut(&Value)) {
        self.draft.with(read);
    }

    fn edit(&self, _: &str, change: &dyn Fn(&mut Value)) {
        self.draft.update(|case| {
            examples::mark_if_example(case);
            change(case);
        });
    }

    fn problems(&self, path: &str) -> Vec<Problem> {
        self.calculation.get().problems().iter().filter(|problem| problem.field == path).cloned().collect()
    }

    fn mark(&self) -> &'static str {
        "Example value"
    }

    fn limit(&self, input: Input) -> Option<Limit> {
        Some(self.calculation.get().inputs.limit(input))
    }

    fn note_parked(&self, parked: &Map<String, Value>) {
        host::remember_in_tab(PARKED, &Value::from(parked.clone()).to_string());
    }
}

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
    form: Draft,
    pace: Pace,
}

impl Editor {
    /// Also makes the editor the context of the form fields that are built after it.
    pub fn new(case: Value) -> Self {
        let draft = RwSignal::new(case);
        let calculation = Memo::new_with_compare(move |_| draft.with(Calculation::of), |_, _| true);
        let link = Memo::new(move |_| draft.with(link::encode));
        let pace = Pace::of(draft);
        let form = Draft::new(Arc::new(CaseBacking { draft, calculation, pace }));
        let editor =
            Self { draft, calculation, link, link_fault: RwSignal::new(None), row: RwSignal::new(None), form, pace };
        provide_context(editor);
        provide_context(form);
        editor
    }

    pub fn here() -> Self {
        expect_context()
    }

    /// It is always that of the case in the form, but wakes its reader only once the draft has settled.
    fn link(self) -> Result<String, String> {
        self.pace.settled.track();
        self.link.get_untracked()
    }

    /// A link to another page that carries this case. `start` ends where a parameter can follow.
    pub fn href(self, start: &str) -> String {
        let row = self.row.get().map(|row| format!("for={row}&"));
        format!("{start}{}case={}", row.unwrap_or_default(), self.link().unwrap_or_default())
    }

    pub fn value(self, input: Input) -> Value {
        self.draft.with(|case| input.of(case).clone())
    }

    /// The example that the case is, while it is unchanged.
    pub fn example(self) -> Option<&'static str> {
        self.draft.with(examples::example_name)
    }

    /// It always reaches the case in the form, even from an editor that lags.
    pub fn edit(self, change: &dyn Fn(&mut Value)) {
        self.form.edit("", change);
    }

    pub fn enter(self, input: Input, value: Value) {
        self.edit(&|case| input.enter(case, value.clone()));
    }

    /// Replaces the whole case. Nothing of the last one stays: neither its row, nor the parts that it had put aside.
    pub fn load(self, case: Value) {
        self.undoable(&|| {
            self.row.set(None);
            self.draft.set(case.clone());
        });
        self.form.parked.write_value().clear();
        host::remember_in_tab(PARKED, "");
    }

    /// See [`Draft::watch`].
    pub fn watch<T: PartialEq + Send + Sync + 'static>(self, read: Reader<T>) -> Memo<T> {
        self.form.watch(read)
    }

    /// A yes-or-no question about the calculation.
    pub fn flag(self, test: impl Fn(&Calculation) -> bool + Send + Sync + 'static) -> Memo<bool> {
        self.watch(Reader::new(move || test(&self.calculation.get())))
    }
}

//! A study being edited: its results, and its undo history.

use std::collections::HashMap;
use std::sync::Arc;

use leptos::prelude::*;

use crate::calc::study::{Assessment, Location, Study};

const UNDO_STEPS: usize = 100;

/// Each location with its assessment, in the study's order.
pub type Assessed = Arc<Vec<(Arc<Location>, Arc<Assessment>)>>;

#[derive(Clone, Copy)]
pub struct Document {
    pub study: RwSignal<Arc<Study>>,
    pub assessed: Memo<Assessed>,
    /// Counts the changes that add, remove or replace rows, as opposed to typing in one.
    pub layout: RwSignal<u32>,
    /// What undo, and what redo, would bring back.
    pub history: RwSignal<[Vec<Arc<Study>>; 2]>,
    /// The field that was typed in last; more typing there joins the same undo step.
    typing_in: StoredValue<Option<String>>,
    on_change: StoredValue<Option<Callback<()>>>,
}

impl Document {
    pub fn new(study: Study) -> Self {
        let study = RwSignal::new(Arc::new(study));
        // Only the locations that were edited are calculated again.
        let assess = move |before: Option<&Assessed>| {
            let known: HashMap<_, _> =
                before.iter().flat_map(|before| before.iter()).map(|entry| (Arc::as_ptr(&entry.0), &entry.1)).collect();
            let entry = |location: &Arc<Location>| {
                (
                    location.clone(),
                    known
                        .get(&Arc::as_ptr(location))
                        .map_or_else(|| Arc::new(Assessment::of(location)), |&known| known.clone()),
                )
            };
            Arc::new(study.read().locations.iter().map(entry).collect())
        };
        Self {
            study,
            assessed: Memo::new_with_compare(assess, |_, _| true),
            layout: RwSignal::new(0),
            history: RwSignal::default(),
            typing_in: StoredValue::new(None),
            on_change: StoredValue::new(None),
        }
    }

    pub fn on_change(self, act: impl Fn() + Send + Sync + 'static) {
        self.on_change.set_value(Some(Callback::new(move |()| act())));
    }

    /// Shows another study, with no history.
    pub fn show(self, study: Study) {
        self.history.set(Default::default());
        self.typing_in.set_value(None);
        self.study.set(Arc::new(study));
        *self.layout.write() += 1;
    }

    /// A change that may add or remove rows.
    pub fn change(self, change: &dyn Fn(&mut Study)) {
        self.typing_in.set_value(None);
        self.apply(true, change);
        *self.layout.write() += 1;
    }

    /// A keystroke in the field named `field`.
    pub fn type_in(self, field: &str, change: &dyn Fn(&mut Study)) {
        let before = self.typing_in.write_value().replace(field.to_owned());
        self.apply(before.as_deref() != Some(field), change);
    }

    fn apply(self, new_step: bool, change: &dyn Fn(&mut Study)) {
        let [undo, redo] = &mut *self.history.write();
        if new_step {
            undo.push(self.study.get_untracked());
            undo.drain(..undo.len().saturating_sub(UNDO_STEPS));
        }
        redo.clear();
        self.study.update(|study| change(Arc::make_mut(study)));
        self.changed();
    }

    /// `from` is 0 to undo, and 1 to redo.
    pub fn travel(self, from: usize) {
        let Some(study) = self.history.write()[from].pop() else { return };
        self.history.write()[1 - from].push(self.study.get_untracked());
        self.typing_in.set_value(None);
        self.study.set(study);
        *self.layout.write() += 1;
        self.changed();
    }

    fn changed(self) {
        self.on_change.get_value().inspect(|act| act.run(()));
    }

    /// A text box for one of the study's own fields.
    pub fn text_field(
        self,
        label: &'static str,
        kind: &'static str,
        read: fn(&Study) -> &str,
        write: fn(&mut Study, String),
    ) -> AnyView {
        let text = crate::components::Reader::new(move || read(&self.study.read()).to_owned());
        crate::components::text_box(label, kind, text, move |text| {
            self.type_in(label, &|study| write(study, text.to_owned()))
        })
    }

    pub fn particulars(self) -> Vec<AnyView> {
        vec![
            self.text_field("Site", "text", |study| &study.site, |study, text| study.site = text),
            self.text_field("Author", "text", |study| &study.author, |study, text| study.author = text),
            self.date_field(),
            self.text_field("Assumptions", "lines", |study| &study.assumptions, |study, text| study.assumptions = text),
        ]
    }

    pub fn date_field(self) -> AnyView {
        self.text_field(
            "Assessment date",
            "date",
            |study| &study.assessment_date,
            |study, text| study.assessment_date = text,
        )
    }
}

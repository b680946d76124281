//! A study being edited: its results, and its undo history.

use std::collections::HashMap;
use std::sync::Arc;

use leptos::prelude::*;

use super::columns::Place;
use super::plant::PlantState;
use crate::calc::case::draft;
use crate::calc::study::{Assessed, Location, Study};

const UNDO_STEPS: usize = 100;
/// Each step holds a whole plant, so a large one gets fewer: as many as hold this many buses.
const UNDO_BUSES: usize = 25_000;

#[derive(Clone, Copy)]
pub enum Direction {
    Undo,
    Redo,
}

/// What undo, and what redo, would bring back.
#[derive(Default)]
struct History {
    past: Vec<Arc<Study>>,
    future: Vec<Arc<Study>>,
}

#[derive(Clone, Copy)]
pub struct Document {
    pub study: RwSignal<Arc<Study>>,
    pub plant: PlantState,
    /// The locations that are entered by hand, in the study's order.
    pub assessed: Memo<Arc<Vec<Assessed>>>,
    /// Counts the changes that add, remove or replace rows, as opposed to typing in one.
    pub layout: RwSignal<u32>,
    history: RwSignal<History>,
    /// The field that was typed in last; more typing there joins the same undo step.
    typing_in: StoredValue<Option<String>>,
    on_change: StoredValue<Option<Callback<()>>>,
}

impl Document {
    pub fn new(study: Study) -> Self {
        let study = RwSignal::new(Arc::new(study));
        // Only the locations that were edited are calculated again.
        let assess = move |before: Option<&Arc<Vec<Assessed>>>| {
            let known: HashMap<_, _> =
                before.iter().flat_map(|before| before.iter()).map(|one| (Arc::as_ptr(&one.location), one)).collect();
            let entry = |location: &Arc<Location>| match known.get(&Arc::as_ptr(location)) {
                Some(&known) => known.clone(),
                None => Assessed::of(location),
            };
            Arc::new(study.read().locations.iter().map(entry).collect())
        };
        Self {
            study,
            plant: PlantState::new(study),
            assessed: Memo::new_with_compare(assess, |_, _| true),
            layout: RwSignal::new(0),
            history: RwSignal::default(),
            typing_in: StoredValue::new(None),
            on_change: StoredValue::new(None),
        }
    }

    /// The plant's buses, once they are calculated, and then the locations.
    pub fn all(self) -> Vec<Assessed> {
        self.plant.buses.read().iter().chain(self.assessed.read().iter()).cloned().collect()
    }

    pub fn at(self, place: Place) -> Option<Assessed> {
        if place.is_bus { self.plant.buses } else { self.assessed }.read().get(place.location).cloned()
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
        let History { past, future } = &mut *self.history.write();
        if new_step {
            let study = self.study.get_untracked();
            let buses = study.plant().map_or(0, |plant| draft::items(&plant.document()["buses"]).len());
            past.push(study);
            past.drain(..past.len().saturating_sub(UNDO_STEPS.min(UNDO_BUSES / buses.max(1)).max(1)));
        }
        future.clear();
        self.study.update(|study| change(Arc::make_mut(study)));
        self.changed();
    }

    pub fn can_travel(self, direction: Direction) -> bool {
        self.history.with(|history| match direction {
            Direction::Undo => !history.past.is_empty(),
            Direction::Redo => !history.future.is_empty(),
        })
    }

    pub fn travel(self, direction: Direction) {
        let History { past, future } = &mut *self.history.write();
        let (from, to) = match direction {
            Direction::Undo => (past, future),
            Direction::Redo => (future, past),
        };
        let Some(study) = from.pop() else { return };
        to.push(self.study.get_untracked());
        self.typing_in.set_value(None);
        self.study.set(study);
        *self.layout.write() += 1;
        self.changed();
    }

    fn changed(self) {
        self.on_change.get_value().inspect(|act| act.run(()));
    }
}

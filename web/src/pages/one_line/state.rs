//! What the user has before them on the one-line: the selection, the scenario in view, folds and the replay.

use std::collections::BTreeSet;
use std::sync::Arc;

use leptos::prelude::*;
use serde_json::Value;

use super::layout::Layout;
use crate::calc::plant::explain::Explanation;
use crate::calc::plant::{self, Part, editing, typical};
use crate::pages::study::{Document, ReadPlant};

/// The arc whose work is shown.
#[derive(Clone, PartialEq)]
pub struct Shown {
    pub bus: usize,
    /// Its position among the bus's arcs.
    pub position: usize,
    pub arc: plant::Arc,
    pub work: Arc<Explanation>,
}

#[derive(Clone, Copy)]
pub struct Desk {
    pub document: Document,
    chosen: RwSignal<Part>,
    /// The plant itself, while no part of it is.
    pub selected: Memo<Part>,
    /// `None` for the worst of all.
    pub scenario: RwSignal<Option<usize>>,
    /// The names of the buses whose branches are folded away.
    pub folded: RwSignal<BTreeSet<String>>,
    /// One of the selected bus's arcs, in place of the worst.
    pub chosen_arc: RwSignal<Option<usize>>,
    pub shown: Memo<Option<Shown>>,
    /// The time on the slider, while the fault is being replayed.
    pub replay_ms: RwSignal<Option<f64>>,
}

impl Desk {
    pub fn new(document: Document, bus: Option<usize>) -> Self {
        let (chosen, scenario, chosen_arc) =
            (RwSignal::new(bus.map_or(Part::Plant, Part::Bus)), RwSignal::new(None), RwSignal::new(None));
        let exists = move |part: &Part| {
            document.plant.read.read().as_ref().is_some_and(|read| !read.model.name(*part).is_empty())
        };
        let selected = Memo::new(move |_| Some(chosen.get()).filter(exists).unwrap_or(Part::Plant));
        let shown = Memo::new(move |_| {
            let Part::Bus(bus) = selected.get() else { return None };
            let (calculated, in_view) = (document.plant.calculated()?, scenario.get());
            let result = calculated.results.buses.get(bus)?;
            let worst = || result.worst(|arc| !arc.maintenance && in_view.is_none_or(|own| own == arc.scenario));
            let arc = chosen_arc.get().and_then(|own: usize| result.arcs.get(own)).or_else(|| Some(worst()?.0))?;
            let position = result.arcs.iter().position(|own| std::ptr::eq(own, arc))?;
            Some(Shown { bus, position, arc: arc.clone(), work: Arc::new(arc.explain(&calculated.read.model, bus)?) })
        });
        let replay_ms = RwSignal::new(None);
        Self { document, chosen, selected, scenario, folded: RwSignal::default(), chosen_arc, shown, replay_ms }
    }

    /// Follows every edit.
    pub fn read(self) -> Option<Arc<ReadPlant>> {
        self.document.plant.read.get()
    }

    /// For what is built again on each change of the layout anyway.
    pub fn read_once(self) -> Option<Arc<ReadPlant>> {
        self.document.plant.read.get_untracked()
    }

    /// The scenario in view, if it still exists.
    pub fn scenario_in(self, read: &ReadPlant) -> Option<usize> {
        self.scenario.get().filter(|&index| index < read.model.scenarios.len())
    }

    pub fn layout(self, read: &ReadPlant) -> Layout {
        let folded = self.folded.read();
        Layout::of(&read.model, &read.tree, &|bus| folded.contains(&read.model.buses[bus].name))
    }

    /// It also unfolds whatever hides the part.
    pub fn select(self, part: Part) {
        self.chosen.set(part);
        self.chosen_arc.set(None);
        self.replay_ms.set(None);
        let Some(read) = self.read_once() else { return };
        let feeding =
            std::iter::successors(read.bus_of(part), |&bus| read.tree.feeds[bus].map(|(_, parent)| parent)).skip(1);
        for name in feeding.map(|bus| &read.model.buses[bus].name) {
            if self.folded.read_untracked().contains(name) {
                self.folded.write().remove(name);
            }
        }
    }

    pub fn select_bus(self, bus: usize) {
        self.select(Part::Bus(bus));
    }

    pub fn toggle_fold(self, bus: usize) {
        let Some(name) = self.read_once().and_then(|read| Some(read.model.buses.get(bus)?.name.clone())) else {
            return;
        };
        self.folded.update(|folded| _ = folded.remove(&name) || folded.insert(name));
    }

    /// An edit that adds, removes or moves parts. It may give the part to select next.
    pub fn change(self, change: impl Fn(&mut Value) -> Option<Part>) {
        let next = std::cell::Cell::new(None);
        self.document.change(&|study| next.set(study.plant_mut().and_then(&change)));
        next.get().inspect(|&part| self.select(part));
    }

    /// An edit of one field. More of the same joins one undo step.
    pub fn type_in(self, part: Part, field: &str, change: &dyn Fn(&mut Value)) {
        self.document.type_in(&format!("{part:?} {field}"), &|study| {
            if let Some(plant) = study.plant_mut() {
                change(plant);
                typical::propose(plant, part, field);
            }
        });
    }

    pub fn remove(self, part: Part) {
        let Some(read) = self.read_once().filter(|_| part != Part::Plant) else { return };
        let next = match part {
            Part::Bus(bus) => read.tree.feeds[bus].map(|(_, parent)| parent),
            _ => read.bus_of(part),
        };
        let name = next.map(|bus| read.model.buses[bus].name.as_str());
        if matches!(part, Part::Scenario(_)) {
            self.scenario.set(None);
        }
        self.change(|plant| {
            editing::remove(plant, part);
            let position =
                plant["buses"].as_array().and_then(|buses| buses.iter().position(|bus| bus["id"].as_str() == name));
            Some(position.map_or(Part::Plant, Part::Bus))
        });
    }
}

impl ReadPlant {
    /// The bus that a part is found under: for a feeder and its devices, the one that it feeds.
    pub fn bus_of(&self, part: Part) -> Option<usize> {
        match part {
            Part::Bus(bus) => (bus < self.model.buses.len()).then_some(bus),
            Part::Element(index) => {
                let element = self.model.elements.get(index)?;
                element
                    .to
                    .filter(|&to| self.tree.feeds[to].is_some_and(|(feed, _)| feed == index))
                    .or(element.bus)
                    .or(element.to)
            }
            Part::Device(device) => self.bus_of(Part::Element(self.model.devices.get(device)?.element?)),
            Part::Plant | Part::Scenario(_) => None,
        }
    }
}

//! What one drawing of the plant shows, beyond where its parts are.

use std::collections::HashSet;

use super::state::Shown;
use crate::calc::display::Display;
use crate::calc::plant::{BusResult, Model, Part, Results};
use crate::pages::study::ReadPlant;

pub struct Scene<'a> {
    pub read: &'a ReadPlant,
    pub model: &'a Model,
    /// Absent until they have been calculated for this very plant.
    pub results: Option<&'a Results>,
    /// `None` for the worst of all.
    pub scenario: Option<usize>,
    pub selected: Part,
    /// An arc, and the time in it.
    pub replay: Option<(&'a Shown, f64)>,
    pub display: Display,
    pub faulty: HashSet<Part>,
    pub assumed: HashSet<Part>,
}

impl<'a> Scene<'a> {
    pub fn new(read: &'a ReadPlant, results: Option<&'a Results>, scenario: Option<usize>, display: Display) -> Self {
        let model = &read.model;
        Self {
            read,
            model,
            results,
            scenario,
            selected: Part::Plant,
            replay: None,
            display,
            faulty: model.problems().map(|(part, _)| part).collect(),
            assumed: model.assumed.iter().map(|(part, _)| *part).collect(),
        }
    }

    pub fn result(&self, bus: usize) -> Option<&'a BusResult> {
        self.results?.buses.get(bus)
    }

    /// In the scenario in view; or else in all of them.
    pub fn is_off(&self, element: usize) -> bool {
        let is_motor = self.model.elements[element].is(crate::calc::plant::ElementKind::Motor);
        let is_off = |scenario: &crate::calc::plant::Scenario| {
            scenario.is_off(element) || (is_motor && !self.model.motors_run(scenario))
        };
        match self.scenario {
            Some(scenario) => is_off(&self.model.scenarios[scenario]),
            None => !self.model.scenarios.is_empty() && self.model.scenarios.iter().all(is_off),
        }
    }

    pub fn is_dead(&self, bus: usize) -> bool {
        self.scenario
            .zip(self.result(bus))
            .is_some_and(|(scenario, result)| result.bolted_ka.get(scenario) == Some(&None))
    }

    pub fn title(&self) -> &str {
        self.scenario.map_or("Worst of all scenarios", |scenario| &self.model.scenarios[scenario].name)
    }

    /// During a replay, the element's share of the fault current.
    pub fn share(&self, element: usize) -> Option<f64> {
        let (shown, ms) = self.replay?;
        let shares = &shown.work.frame_at(ms)?.shares;
        shares.binary_search_by_key(&element, |&(own, _)| own).ok().map(|position| shares[position].1)
    }

    /// During a replay, when the device opened, if it has.
    pub fn opened_ms(&self, device: usize) -> Option<f64> {
        let (shown, now_ms) = self.replay?;
        shown.work.openings.iter().find(|&&(ms, own)| own == device && ms <= now_ms * (1.0 + 1e-9)).map(|&(ms, _)| ms)
    }
}

/// How a part is named in the drawing, for a tap to find it.
pub fn tag(part: Part) -> String {
    match part {
        Part::Bus(index) => format!("b{index}"),
        Part::Element(index) => format!("e{index}"),
        Part::Device(index) => format!("d{index}"),
        Part::Plant | Part::Scenario(_) => String::new(),
    }
}

pub fn untag(tag: &str) -> Option<Part> {
    let (letter, index) = tag.split_at_checked(1)?;
    let part = [("b", Part::Bus as fn(usize) -> Part), ("e", Part::Element), ("d", Part::Device)]
        .into_iter()
        .find(|(own, _)| *own == letter)?
        .1;
    Some(part(index.parse().ok()?))
}

/// A name in the room of `most` characters at `size`. A longer one gets smaller letters before it is cut.
pub fn fitted(name: &str, most: usize, size: f64) -> (String, f64) {
    let shown = shortened(name, most * 4 / 3);
    let size = size * most as f64 / shown.chars().count().max(most) as f64;
    (shown, (size * 10.0).floor() / 10.0)
}

/// At most `most` characters. The end stays, since that is where like names differ.
pub fn shortened(words: &str, most: usize) -> String {
    let characters: Vec<char> = words.chars().map(|c| if c.is_control() { ' ' } else { c }).collect();
    match characters.len() <= most {
        true => characters.into_iter().collect(),
        false => characters[..most - 6].iter().chain(&['…']).chain(&characters[characters.len() - 5..]).collect(),
    }
}

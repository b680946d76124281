//! The devices that have sensed an arc and are still connected to it.

use super::Model;
use crate::network::Island;
use crate::protection::{Device, Opening, StageCurrents, Tripping};

/// Each after its position among the plant's devices, and in that order.
#[derive(Default)]
pub(super) struct Sensing<'a>(Vec<(usize, Tripping<'a>)>);

impl<'a> Sensing<'a> {
    fn find(&self, device: usize) -> Result<usize, usize> {
        self.0.binary_search_by_key(&device, |&(own, _)| own)
    }

    /// A device that is here already keeps its progress.
    pub fn add(&mut self, device: usize, settings: &'a Device) {
        if let Err(place) = self.find(device) {
            self.0.insert(place, (device, Tripping::new(settings)));
        }
    }

    pub fn keep_within(&mut self, island: &Island, model: &Model) {
        let is_connected = |element| island.elements.binary_search(&element).is_ok();
        self.0.retain(|&(device, _)| model.devices[device].element.is_some_and(is_connected));
    }

    /// Gives each its share of the arcing current. `bolted_ka` is by device, in order, and leaves out those with none.
    pub fn see(&mut self, bolted_ka: &[(usize, f64)], whole: StageCurrents) {
        for (device, one) in &mut self.0 {
            let ka = bolted_ka.binary_search_by_key(device, |&(own, _)| own).map_or(0.0, |at| bolted_ka[at].1);
            one.see(ka * whole.arcing_ka / whole.bolted_ka * one.device.amperes_per_ka(f64::NAN));
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = &Tripping<'a>> {
        self.0.iter().map(|(_, one)| one)
    }

    pub fn get(&self, device: usize) -> Option<&Tripping<'a>> {
        self.find(device).ok().map(|at| &self.0[at].1)
    }

    /// How each would open if nothing changed.
    pub fn openings(&self, now_ms: f64) -> Vec<(usize, Opening)> {
        let mut openings = Vec::with_capacity(self.0.len());
        for (device, one) in &self.0 {
            openings.extend(one.opening(now_ms, f64::INFINITY).map(|opening| (*device, opening)));
        }
        openings
    }

    pub fn advance(&mut self, now_ms: f64, until_ms: f64) {
        self.0.iter_mut().for_each(|(_, one)| one.advance(now_ms, until_ms));
    }
}

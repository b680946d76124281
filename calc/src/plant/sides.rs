//! Which devices count for an arc at a bus (IEEE 1584-2018, 6.10).

use super::{Model, PlacedDevice, Side};
use crate::network::Island;

/// One place in the equipment at a bus, in one mode.
#[derive(Clone, Copy)]
pub(super) struct Position<'a> {
    pub bus: usize,
    /// As it is before anything opens.
    pub island: &'a Island,
    pub side: Side,
    pub maintenance: bool,
}

impl Position<'_> {
    /// The arc may engulf such a device, or be on its line side.
    fn is_inside(&self, device: &PlacedDevice) -> bool {
        device
            .bus
            .is_some_and(|own| own == self.bus || (self.island.are_tied(own, self.bus) && !device.separate_enclosure))
    }

    fn is_on(&self, device: &PlacedDevice) -> bool {
        self.maintenance || !device.maintenance
    }

    pub fn counts(&self, device: &PlacedDevice) -> bool {
        let line_of = if let Side::Line(element) = self.side { Some(element) } else { None };
        let in_zone = device.zone.is_empty()
            || (device.zone.binary_search(&self.bus).is_ok() && (line_of.is_none() || device.covers_line_side));
        let is_clear = !self.is_inside(device) || (device.isolated && device.element != line_of);
        self.is_on(device) && in_zone && is_clear
    }

    /// The whole of the equipment; or its load side, and the line side of each element that has an isolated device.
    pub fn sides(&self, model: &Model, isolated: &[usize]) -> Vec<Side> {
        let own =
            isolated.iter().map(|&device| &model.devices[device]).filter(|one| self.is_on(one) && self.is_inside(one));
        let mut elements: Vec<usize> = own.filter_map(|device| device.element).collect();
        elements.sort_unstable();
        elements.dedup();
        let first = if elements.is_empty() { Side::Whole } else { Side::Load };
        std::iter::once(first).chain(elements.into_iter().map(Side::Line)).collect()
    }
}

//! Devices that may have to break more current than they are rated for.

use super::{BusResult, Caution, Model};
use crate::input::doubts::OVER_DUTY;
use crate::quantity::digits::{quantity, significant};
use crate::quantity::units::Unit;

/// No device breaks more. A greater rating is in amperes.
const GREATEST_RATING_KA: f64 = 300.0;

impl Model {
    /// Says so if a device's rating is below the bolted current at its own bus, in a scenario that has it in service.
    /// One that is open in all of them may still be closed onto a fault.
    pub(super) fn over_duty<'a>(&self, device: usize, result_at: impl Fn(usize) -> &'a BusResult) -> Option<String> {
        let own = &self.devices[device];
        let (rating_ka, bus, element) = (own.interrupting_ka?, own.bus?, own.element?);
        let is_always_open = self.is_always_off(element);
        let currents = self.scenarios.iter().zip(&result_at(bus).bolted_ka);
        let in_service = currents.filter(|(one, _)| is_always_open || !one.is_off(element));
        let (scenario, ka) =
            in_service.filter_map(|(one, ka)| Some((one, (*ka)?))).max_by(|a, b| a.1.total_cmp(&b.1))?;
        // Read as amperes, a rating such as 22000 can still be held against the current.
        let rating_ka = if rating_ka > GREATEST_RATING_KA { rating_ka / 1000.0 } else { rating_ka };
        (ka > rating_ka).then(|| {
            format!(
                "{} is rated to interrupt {}, and {} has {} kA ({}). It may fail to clear a fault, so its time cannot be trusted.",
                own.name,
                quantity(rating_ka, Unit::KA),
                self.buses[bus].name,
                significant(ka, 4),
                scenario.name
            )
        })
    }
}

impl BusResult {
    /// Whether a device in its equipment, or one that ends its arc, is rated below the fault current.
    pub fn is_over_duty(&self) -> bool {
        self.warnings.iter().any(|caution: &Caution| caution.code == OVER_DUTY)
    }
}

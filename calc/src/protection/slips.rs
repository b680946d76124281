//! Times and settings that can be calculated, but are more likely to be slips. Each would make the energy read low.

use super::element::{Element, Shape};
use super::{Device, DeviceKind};
use crate::input::Findings;
use crate::quantity::digits::{quantity, significant};
use crate::quantity::units::Unit;

/// Half a cycle at 60 Hz, as people type it.
const HALF_CYCLE_MS: f64 = 8.3;
const TWO_CYCLES_MS: f64 = 33.0;
/// No delay is set as short as this, unless it is set to nothing.
const SHORTEST_DELAY_MS: f64 = 4.0;
/// A current this many times a curve's last point suggests that the points are in kA.
const FAR_BEYOND_CURVE: f64 = 10.0;
/// A pickup this far below the current is doubted, if its figure could be a multiple, or in kA or secondary amperes.
const FAR_BEYOND_PICKUP: f64 = 100.0;
/// The greatest such figure for an overload element, and for any other.
const DOUBTED_OVERLOAD_A: f64 = 12.0;
const DOUBTED_PICKUP_A: f64 = 65.0;

/// `what` names the time, to open a sentence.
pub(crate) fn check_time(ms: f64, what: impl FnOnce() -> String, findings: &mut Findings) {
    if ms < HALF_CYCLE_MS {
        findings.warn("duration-very-short", || {
            format!(
                "{} is {} ms, which is under half a cycle. If a time was entered in seconds or in cycles, the energy \
                 is many times higher.",
                what(),
                significant(ms, 4)
            )
        });
    }
}

impl Device {
    /// Looks at the device that ends an arc, and at the element by which it does.
    pub(super) fn check_clearing(&self, element: &Element, seen_a: f64, clears_ms: f64, findings: &mut Findings) {
        if findings.quiet {
            return;
        }
        let name = &self.name;
        match element.delay_ms().filter(|&ms| ms > 0.0 && ms < SHORTEST_DELAY_MS) {
            Some(ms) if clears_ms >= HALF_CYCLE_MS => findings.warn("duration-very-short", || {
                format!(
                    "The {} delay of {name} is {}. If that is in seconds or in cycles, the energy is higher.",
                    element.name,
                    quantity(ms, Unit::MS)
                )
            }),
            _ => check_time(clears_ms, || format!("The clearing time of {name}"), findings),
        }
        if [self.pickup_tolerance_percent, self.tolerance_percent].iter().any(|&percent| percent > 0.0 && percent < 1.0)
        {
            findings.warn("tolerance-tiny", || {
                format!("{name} has a tolerance under 1%. It is read as a percentage, so 10% is 10 and not 0.1.")
            });
        }
        if self.kind == DeviceKind::Relay && self.breaker_ms < TWO_CYCLES_MS {
            findings.warn("breaker-time-short", || {
                format!(
                    "{name} has a breaker time of {}, which is under two cycles. A relay only gives the order, and \
                     the breaker then takes its interrupting time: 50 ms for three cycles, or 83 for five.",
                    quantity(self.breaker_ms, Unit::MS)
                )
            });
        }
        if let Shape::Points(curve) = &element.shape
            && seen_a > FAR_BEYOND_CURVE * curve.last_a()
        {
            findings.warn("beyond-curve", || {
                format!(
                    "The current is over {FAR_BEYOND_CURVE} times the last point of {name}, {}, whose time is used. \
                     If the points are in kA or in multiples of the rating, the device is slower.",
                    quantity(curve.last_a(), Unit::A)
                )
            });
        }
        self.check_pickup(element, seen_a, findings);
    }

    fn check_pickup(&self, element: &Element, seen_a: f64, findings: &mut Findings) {
        let is_overload = |one: &&Element| matches!(one.shape, Shape::Inverse { .. } | Shape::LongTime { .. });
        let overload = self.elements.iter().find(is_overload).filter(|overload| element.pickup_a < overload.pickup_a);
        let doubted_a = if is_overload(&element) { DOUBTED_OVERLOAD_A } else { DOUBTED_PICKUP_A };
        let is_tiny =
            element.pickup_a > 0.0 && element.pickup_a <= doubted_a && seen_a > FAR_BEYOND_PICKUP * element.pickup_a;
        let doubt = match (overload, &element.shape) {
            (_, Shape::Points(_)) => return,
            (Some(overload), _) => format!("is below its {} pickup", overload.name),
            _ if is_tiny => "is under a hundredth of the current".to_owned(),
            (_, Shape::Sloped { reference_a, .. }) if *reference_a < element.pickup_a => {
                format!("is above the {} at which its I²t slope ends", quantity(*reference_a, Unit::A))
            }
            _ => return,
        };
        findings.warn("pickup-implausible", || {
            format!(
                "The {} pickup of {}, {}, {doubt}. If a current is entered as a multiple, or in kA or secondary amperes, the device may \
                 be slower. Pickups are in primary amperes.",
                element.name,
                self.name,
                quantity(element.pickup_a, Unit::A)
            )
        });
    }
}

//! Devices in series, and whether the one upstream beats the other.
//!
//! Only slow edges are held. They can show that two devices are not selective, and never that they are.

use std::collections::BTreeMap;

use super::Model;
use super::route::Route;
use crate::devices::GG_NAME_STARTS;
use crate::network::{Condition, ElementKind, Solver};
use crate::protection::{Device, DeviceKind};
use crate::quantity::digits::{quantity, significant};
use crate::quantity::units::Unit;
use crate::trace::Fast;

/// Beyond this it is a matter of overload, for which an envelope has no curve.
const LONGEST_MS: f64 = 10_000.0;
/// Between two static relays. Electromechanical ones need 300.
const RELAY_MARGIN_MS: f64 = 200.0;
/// IEC 60269 gives the ratio as 1.6, for ratings such as 63 and 100 A.
const GG_RATIO: f64 = 1.56;

#[derive(Clone, Copy)]
pub(super) struct Pair {
    pub down: usize,
    pub up: usize,
    /// The bus that `down` feeds.
    pub bus: usize,
    /// Whether that is so, and `bus` is not merely the one that `down` leaves.
    is_charted: bool,
    /// The amperes through `up` for each through `down`.
    ratio: f64,
    /// Through `down`, for a fault at its terminals.
    greatest_ka: f64,
    /// The same, with what motors add through `up`.
    with_motors_ka: f64,
}

/// Each pair once for each way in which the current divides.
#[derive(Default)]
pub(super) struct Pairs(BTreeMap<(usize, usize, i64), Pair>);

impl Pairs {
    fn insert(&mut self, pair: Pair) {
        let kept = self.0.entry((pair.down, pair.up, (pair.ratio.ln() * 50.0).round() as i64)).or_insert(pair);
        kept.greatest_ka = kept.greatest_ka.max(pair.greatest_ka);
        kept.with_motors_ka = kept.with_motors_ka.max(pair.with_motors_ka);
        // Only the chart of the bus beyond the lower device has both.
        if pair.is_charted && !kept.is_charted {
            (kept.bus, kept.is_charted) = (pair.bus, true);
        }
    }

    /// Adds the pairs whose lower device is on what feeds the route's bus, or on what leaves it.
    pub fn add(&mut self, model: &Model, solver: &mut Solver, route: &Route) {
        let devices: Vec<usize> = route.devices().into_iter().filter(|&own| model.devices[own].is_graded()).collect();
        let feeders: Vec<usize> =
            route.elements().into_iter().filter(|own| own.1 == route.bus).map(|own| own.0).collect();
        let condition = Condition { motors: false, ..route.condition };
        for &feeder in &feeders {
            // A device is upstream of a feeder only if its current stops with that feeder's.
            let island = (feeders.len() > 1).then(|| solver.island(route.bus, &[feeder]).ok()).flatten();
            let left = island.and_then(|island| solver.flows(&island, route.bus, condition, 0.0));
            let is_upstream = |up: usize, down: usize| match model.devices[up].element {
                Some(own) if own != feeder => left.as_ref().is_none_or(|left| !left.carries(own)),
                _ => model.devices[down].bus == Some(route.bus) && model.devices[up].bus != Some(route.bus),
            };
            for &down in devices.iter().filter(|&&device| model.devices[device].element == Some(feeder)) {
                let through_ka = route.ka_through(&route.supply, down);
                let ahead = model.devices[down].bus.filter(|&own| own != route.bus && feeders.len() == 1);
                let at_terminals = ahead.and_then(|own| {
                    let ohms = solver.ohms(&route.island, own, condition)?;
                    Some(solver.circuit.bolted_ka(Fast, own, condition.level, ohms))
                });
                for &up in devices.iter().filter(|&&up| is_upstream(up, down)) {
                    let ratio = route.ka_through(&route.supply, up) / through_ka;
                    let greatest_ka = at_terminals.unwrap_or(through_ka);
                    let with_motors_ka = greatest_ka.max(route.ka_through(&route.whole, up) / ratio);
                    self.insert(Pair {
                        down,
                        up,
                        bus: route.bus,
                        is_charted: true,
                        ratio,
                        greatest_ka,
                        with_motors_ka,
                    });
                }
            }
        }
        self.add_outgoing(model, route, &devices, &solver.circuit.attached[route.bus]);
    }

    /// A fault just beyond a device that leaves the bus draws the bus's whole current through it, even if its feeder is
    /// one of two in parallel, or is open in every scenario.
    fn add_outgoing(&mut self, model: &Model, route: &Route, upstream: &[usize], attached: &[usize]) {
        let greatest_ka = route.supply.bolted_ka;
        let may_be_closed =
            |element| route.island.elements.binary_search(&element).is_ok() || model.is_always_off(element);
        let leaves = |&&element: &&usize| {
            !route.supply.carries(element) && !model.elements[element].supplies() && may_be_closed(element)
        };
        for down in attached.iter().filter(leaves).flat_map(|&element| model.elements[element].devices.iter().copied())
        {
            let own = &model.devices[down];
            let is_here =
                own.bus == Some(route.bus) || own.element.is_some_and(|own| model.elements[own].is(ElementKind::Tie));
            for &up in upstream.iter().filter(|_| own.is_graded() && is_here) {
                let ratio = route.ka_through(&route.supply, up) / greatest_ka;
                let with_motors_ka = greatest_ka.max(route.ka_through(&route.whole, up) / ratio);
                self.insert(Pair { down, up, bus: route.bus, is_charted: false, ratio, greatest_ka, with_motors_ka });
            }
        }
    }

    pub fn all(&self) -> impl Iterator<Item = &Pair> {
        self.0.values()
    }
}

impl Pair {
    /// Says how the two are not selective, if that can be shown.
    pub fn clash(&self, model: &Model) -> Option<String> {
        let up = model.settings(self.up)?;
        let is_tested = [(self.up, self.down), (self.down, self.up)]
            .iter()
            .any(|&(own, other)| model.devices[own].tested_with.contains(&other));
        match up.magnetic_pickup_a().filter(|_| is_tested) {
            // The test speaks for the instantaneous range. Below that the curves still have to.
            Some(from_a) => self.clash_with(model, up, &|ka| if ka * 1000.0 < from_a { f64::INFINITY } else { 0.0 }),
            None => self.clash_with(model, up, &|_| f64::INFINITY).or_else(|| self.both_instantaneous(model, up)),
        }
    }

    /// The lower one cannot be counted on to clear before the upper one has unlatched, whatever their times.
    fn both_instantaneous(&self, model: &Model, up: &Device) -> Option<String> {
        let lower_a = model.settings(self.down)?.magnetic_pickup_a()?;
        let from_ka = (up.magnetic_pickup_a()? / self.ratio).max(lower_a) / 1000.0;
        let [lower, upper] = [self.down, self.up].map(|one| &model.devices[one].name);
        (from_ka < self.with_motors_ka).then(|| {
            format!(
                "{upper} and {lower} are not selective above {} kA, where both trip instantaneously. A fault at {lower} \
                 can reach {} kA.",
                significant(from_ka, 3),
                significant(self.with_motors_ka, 3)
            )
        })
    }

    /// The same for new settings upstream, at the currents where they make it worse. No test of the old ones holds.
    pub fn loss(&self, model: &Model, new: &Device) -> Option<String> {
        let old = model.settings(self.up)?;
        let [old_a, new_a] = [old, new].map(|own| own.magnetic_pickup_a().unwrap_or(f64::INFINITY));
        let overlap = || self.both_instantaneous(model, new).filter(|_| new_a < old_a);
        self.clash_with(model, new, &|ka| old.clears_in_ms(ka * 1000.0)).or_else(overlap)
    }

    /// `before` gives the upstream time to compare with, for the kA there.
    fn clash_with(&self, model: &Model, up: &Device, before: &dyn Fn(f64) -> f64) -> Option<String> {
        let (down, [lower, upper]) = (model.settings(self.down)?, [self.down, self.up].map(|one| &model.devices[one]));
        let greatest_ka = self.greatest_ka * self.ratio;
        let curve = up.characteristic(
            f64::NAN,
            (up.least_pickup_a() / 1000.0).clamp(greatest_ka * 1e-6, greatest_ka),
            greatest_ka,
        );
        let times = || {
            let in_a_fault = curve.iter().filter(|&&(ka, ms)| ms <= LONGEST_MS && ms < before(ka) * (1.0 - 1e-9));
            in_a_fault.map(|&(ka, ms)| (ka / self.ratio, ms, down.clears_in_ms(ka * 1000.0 / self.ratio)))
        };
        let (at, time) = (
            |ka| format!("{} kA through {}", significant(ka, 3), lower.name),
            |ms| format!("{} ms", significant(ms, 3)),
        );
        if let Some((ka, up_ms, down_ms)) = times().find(|(_, up_ms, down_ms)| up_ms <= down_ms) {
            let other = if down_ms.is_finite() { format!("may take {}", time(down_ms)) } else { "may not trip".into() };
            return Some(format!(
                "{} beats {}: at {}, it opens within {}, and {} {other}.",
                upper.name,
                lower.name,
                at(ka),
                time(up_ms),
                lower.name
            ));
        }
        if [up.kind, down.kind] == [DeviceKind::Relay; 2] {
            let margins =
                times().map(|(ka, up_ms, down_ms)| (ka, (up_ms - up.opening_ms()) - (down_ms - down.opening_ms())));
            let (ka, ms) =
                margins.min_by(|a, b| a.1.total_cmp(&b.1)).filter(|&(_, ms)| ms < RELAY_MARGIN_MS * (1.0 - 1e-9))?;
            return Some(format!(
                "{} is only {} behind {} at {}. Static relays need 200 ms, and electromechanical ones 300.",
                upper.name,
                time(ms.max(0.0)),
                lower.name,
                at(ka)
            ));
        }
        let (up_a, down_a) = up
            .rating_a
            .zip(down.rating_a)
            .filter(|_| [upper, lower].iter().all(|own| own.make.starts_with(GG_NAME_STARTS)))?;
        (up_a / self.ratio < GG_RATIO * down_a).then(|| {
            let [up_a, down_a] = [up_a, down_a].map(|amperes| quantity(amperes, Unit::A));
            format!("{} ({up_a}) is under 1.6 times {} ({down_a}), which gG fuses need.", upper.name, lower.name)
        })
    }
}

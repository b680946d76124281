//! The changes that are worth trying for one bus. A ladder is one kind of change, from its mildest rung to its boldest.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::Value;

use super::{Change, Judged};
use crate::input::draft;
use crate::plant::route::Route;
use crate::plant::{Model, Part, Side};
use crate::protection::{Device, DeviceKind, NEAR_PICKUP};
use crate::quantity::digits::round_significant;

/// So many devices are tried on each side, from the bus outwards.
const DEPTH: usize = 2;
/// No pickup is proposed below this multiple of the device's overload pickup, where it would trip on load.
const LEAST_MULTIPLE: f64 = 1.5;
/// The short-time bands that trip units commonly have, as break times.
const SHORT_DELAYS_MS: [f64; 7] = [500.0, 400.0, 320.0, 250.0, 200.0, 140.0, 100.0];
const DIAL_FACTORS: [f64; 7] = [0.85, 0.7, 0.55, 0.4, 0.3, 0.2, 0.1];
/// The least dials that relays commonly take, on IEC curves and on the others.
const LEAST_DIALS: [f64; 2] = [0.05, 0.5];
/// A breaker's instantaneous trip (IEEE 1584-2018, 6.9.3); and the time that a relay, or a trip unit, is assumed to take
/// to give the order.
const BREAKER_INSTANT_MS: f64 = 50.0;
const RELAY_INSTANT_MS: f64 = 20.0;

const TRIP_UNIT_INSTANT_MS: f64 = 30.0;

type Rungs = Vec<Vec<Change>>;

pub(super) struct Ladder {
    pub rungs: Rungs,
    pub judged: Judged,
    /// It makes several changes, so it is tried only if no single one does as well.
    pub is_fallback: bool,
}

pub(super) struct Candidates<'a> {
    plant: &'a Value,
    model: &'a Model,
    /// Each device near the bus, with the least arcing amperes through it in each case that is over the target.
    seen_a: BTreeMap<usize, Vec<f64>>,
    /// The devices that have to be quicker together: for every side, and for the load side alone.
    teams: [BTreeSet<usize>; 2],
    /// Those in the bus's own equipment that are not isolated.
    mains: BTreeSet<usize>,
}

/// The delay of a new instantaneous element. It holds the breaker's own time, unless the device adds that.
fn instant_ms(device: &Device) -> f64 {
    match (device.kind, device.opening_ms() > 0.0) {
        (_, false) => BREAKER_INSTANT_MS,
        (DeviceKind::Relay, true) => RELAY_INSTANT_MS,
        (_, true) => TRIP_UNIT_INSTANT_MS,
    }
}

fn down_to_two_digits(value: f64) -> f64 {
    let step = 10f64.powf(value.log10().floor() - 1.0);
    round_significant((value / step).floor() * step, 2)
}

impl<'a> Candidates<'a> {
    pub fn new(plant: &'a Value, model: &'a Model) -> Self {
        Self { plant, model, seen_a: BTreeMap::new(), teams: Default::default(), mains: BTreeSet::new() }
    }

    /// Takes in one case, whose `sides` are over the target.
    pub fn add(&mut self, route: &Route, sides: &[Side], opened: &BTreeSet<usize>) {
        let devices: Vec<usize> =
            route.devices().into_iter().filter(|&own| self.model.devices[own].is_graded()).collect();
        let mut near: Vec<usize> =
            devices.iter().copied().filter(|&device| !route.counts(device, Side::Load)).collect();
        self.mains.extend(&near);
        for &side in sides {
            let counting = devices.iter().copied().filter(|&device| route.counts(device, side));
            for (depth, device) in
                counting.enumerate().filter(|(depth, device)| *depth < DEPTH || opened.contains(device))
            {
                near.push(device);
                if depth == 0 || opened.contains(&device) {
                    self.teams[..if side.is_line() { 1 } else { 2 }]
                        .iter_mut()
                        .for_each(|team| _ = team.insert(device));
                }
            }
        }
        near.into_iter().for_each(|device| self.seen_a.entry(device).or_default().extend(route.least_arcing_a(device)));
    }

    /// Only a breaker or a relay has settings to change.
    fn adjustable(&self, device: usize) -> Option<&Device> {
        self.model.settings(device).filter(|own| own.senses_overcurrent())
    }

    fn setting(&self, device: usize, path: &str) -> Option<f64> {
        draft::get(&Part::Device(device).of(self.plant)["settings"], path).as_f64()
    }

    /// Pickups that the arcing currents clear by more than the margin of a near pickup, from the highest down.
    fn pickups(&self, device: usize, below_a: Option<f64>) -> Vec<f64> {
        let (Some(own), Some(seen)) = (self.adjustable(device), self.seen_a.get(&device)) else { return Vec::new() };
        let has_overload = own.kind == DeviceKind::Relay || self.setting(device, "long_time.pickup_a").is_some();
        let overload_a = if has_overload { Some(own.least_pickup_a()) } else { own.rating_a };
        let floor_a = LEAST_MULTIPLE * overload_a.unwrap_or(0.0);
        // A generator's current falls, so a lower rung than its first current asks for may be needed.
        let lower = seen.iter().copied().reduce(f64::min).map(|least| least * 0.6);
        let reached =
            seen.iter().copied().chain(lower).map(|amperes| amperes / own.reaching_a(1.0) / (1.01 + NEAR_PICKUP));
        let mut pickups: Vec<f64> = reached
            .map(down_to_two_digits)
            .filter(|&own| own > floor_a && below_a.is_none_or(|now| own < now))
            .collect();
        let is_near =
            |pickup_a: f64, &amperes: &f64| (1.0..1.0 + NEAR_PICKUP).contains(&(amperes / own.reaching_a(pickup_a)));
        pickups.retain(|&pickup_a| !seen.iter().any(|amperes| is_near(pickup_a, amperes)));
        pickups.sort_by(|a, b| b.total_cmp(a));
        pickups.dedup();
        pickups
    }

    fn lowered(&self, device: usize, path: &str) -> Rungs {
        let pickups = self.pickups(device, self.setting(device, path));
        pickups.into_iter().map(|to| vec![Change::Set { device, path: path.into(), to }]).collect()
    }

    /// A lower pickup, or a new element.
    fn instantaneous(&self, device: usize) -> Rungs {
        let mut rungs = self.lowered(device, "instantaneous.pickup_a");
        if let Some(own) = self.adjustable(device).filter(|own| own.instantaneous_from_a().is_none()) {
            let to = instant_ms(own);
            rungs
                .iter_mut()
                .for_each(|rung| rung.push(Change::Set { device, path: "instantaneous.delay_ms".into(), to }));
        }
        rungs
    }

    fn short_pickup(&self, device: usize) -> Rungs {
        self.setting(device, "short_time.pickup_a")
            .map(|_| self.lowered(device, "short_time.pickup_a"))
            .unwrap_or_default()
    }

    fn shortened(&self, device: usize, path: &str) -> Rungs {
        let Some(now) = self.adjustable(device).and(self.setting(device, path)) else { return Vec::new() };
        let delays = SHORT_DELAYS_MS.into_iter().filter(|&ms| ms < now);
        delays.map(|to| vec![Change::Set { device, path: path.into(), to }]).collect()
    }

    fn short_delay(&self, device: usize) -> Rungs {
        self.shortened(device, "short_time.delay_ms")
    }

    /// A relay's time dial, or its definite time.
    fn relay_delay(&self, device: usize) -> Rungs {
        let curve = Part::Device(device).of(self.plant)["settings"]["curve"].as_str().unwrap_or_default();
        let Some(now) = self.setting(device, "dial").filter(|_| curve != "definite-time") else {
            return self.shortened(device, "delay_ms");
        };
        let least = LEAST_DIALS[usize::from(!["iec", "abb"].iter().any(|family| curve.starts_with(family)))];
        let mut dials = DIAL_FACTORS.map(|factor| round_significant(now * factor, 2).max(least)).to_vec();
        dials.dedup();
        dials
            .into_iter()
            .filter(|&dial| dial < now)
            .map(|to| vec![Change::Set { device, path: "dial".into(), to }])
            .collect()
    }

    /// Whichever of its delays a device has, with a lower short-time pickup if it can take one.
    fn sooner(&self, device: usize) -> Rungs {
        let pickup = self.short_pickup(device).pop().unwrap_or_default();
        let delays =
            Some(self.short_delay(device)).filter(|own| !own.is_empty()).unwrap_or_else(|| self.relay_delay(device));
        delays.into_iter().map(|delay| [pickup.clone(), delay].concat()).collect()
    }

    fn switch(&self, device: usize) -> Rungs {
        let Some(own) = self.adjustable(device) else { return Vec::new() };
        let clearing_ms = instant_ms(own).max(own.instantaneous_ms().unwrap_or(0.0)) + own.opening_ms();
        self.pickups(device, None)
            .into_iter()
            .map(|pickup_a| vec![Change::Switch { device, pickup_a, clearing_ms }])
            .collect()
    }

    /// One kind of change to each of several devices at once. A shorter ladder stays on its mildest rung for longer.
    fn together(&self, team: &BTreeSet<usize>, kind: fn(&Self, usize) -> Rungs) -> Rungs {
        let each: Vec<Rungs> =
            team.iter().map(|&device| kind(self, device)).filter(|rungs| !rungs.is_empty()).collect();
        let rung = |from_top: usize| {
            each.iter().flat_map(|rungs| rungs[rungs.len().saturating_sub(1 + from_top)].clone()).collect()
        };
        (0..each.iter().map(Vec::len).max().unwrap_or(0)).rev().map(rung).collect()
    }

    pub fn ladders(&self) -> Vec<Ladder> {
        let isolation: Vec<Change> = self.mains.iter().map(|&device| Change::Isolate { device }).collect();
        let (mut single, mut several) = (vec![(vec![isolation.clone()], Judged::LoadSide)], Vec::new());
        for &device in self.seen_a.keys().filter(|device| !self.mains.contains(device)) {
            let kinds = [Self::instantaneous, Self::short_pickup, Self::short_delay, Self::relay_delay];
            single.extend(kinds.map(|kind| (kind(self, device), Judged::Whole)));
            single.push((self.switch(device), Judged::Maintenance));
            several.push((self.sooner(device), Judged::Whole));
        }
        let [everywhere, load_side] = &self.teams;
        several
            .extend([Self::instantaneous, Self::sooner].map(|kind| (self.together(everywhere, kind), Judged::Whole)));
        if load_side != everywhere {
            several.extend(
                [Self::instantaneous, Self::sooner].map(|kind| (self.together(load_side, kind), Judged::LoadSide)),
            );
        }
        several.push((self.together(load_side, Self::switch), Judged::Maintenance));
        let on_mains =
            self.together(&self.mains, Self::switch).into_iter().map(|rung| [isolation.clone(), rung].concat());
        several.push((on_mains.collect(), Judged::Maintenance));
        let all = single.into_iter().map(|own| (own, false)).chain(several.into_iter().map(|own| (own, true)));
        let ladders = all.map(|((rungs, judged), is_fallback)| Ladder { rungs, judged, is_fallback });
        ladders.filter(|ladder| ladder.rungs.last().is_some_and(|rung| !rung.is_empty())).collect()
    }
}

//! Checks across a plant: interrupting ratings, selectivity, inrush and starting, and NEC 240.67 and 240.87.

use std::collections::{BTreeMap, HashSet};

use serde::{Deserialize, Serialize};

use super::route::Route;
use super::selectivity::Pairs;
use super::starting::Starts;
use super::{ElementKind, Model, Results};
use crate::network::{Circuit, Solver};
use crate::protection::{Current, DeviceKind};
use crate::quantity::digits::significant;

/// Both sections hold from this rating up, in systems up to 1 kV. They are second-hand.
const NEC_FROM_A: f64 = 1200.0;
const NEC_UP_TO_KV: f64 = 1.0;
const NEC_FUSE_MS: f64 = 70.0;
/// Whatever it is called, a slower trip than this is no means of reducing the energy.
const MEANS_MS: f64 = 100.0;
/// A breaker can be set down to this share of its rating.
const LEAST_SETTING: f64 = 0.4;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Finding {
    pub device: usize,
    /// The bus whose chart shows it.
    pub bus: usize,
    pub message: String,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Review {
    pub over_duty: Vec<Finding>,
    /// The devices with no interrupting rating, which are not checked.
    pub unrated: Vec<usize>,
    pub not_selective: Vec<Finding>,
    /// The devices that may trip on a transformer's inrush, or on a motor's start.
    pub trips_on_starting: Vec<Finding>,
    /// The devices that are open in every scenario, so that nothing is checked against them from below.
    pub never_closed: Vec<usize>,
    /// `None` under IEC 60909.
    pub arc_reduction: Option<Vec<Finding>>,
    /// The buses that wait for a faulty part, and are not checked.
    pub unchecked: usize,
}

impl Review {
    pub fn of(model: &Model, results: &Results) -> Self {
        let (circuit, mut pairs) = (model.circuit(), Pairs::default());
        // For each device and the bus that it feeds, the least arcing current through it.
        let mut least_a = BTreeMap::<(usize, usize), Option<f64>>::new();
        let checked: Vec<usize> =
            (0..model.buses.len()).filter(|&bus| results.buses[bus].waits_for.is_none()).collect();
        let mut starts = Starts::new(model);
        for scenario in &model.scenarios {
            let mut solver = Solver::new(&circuit, &scenario.off);
            for condition in model.extremes(scenario) {
                starts.begin_scenario();
                for &bus in &checked {
                    let Some(route) = Route::find(model, &mut solver, bus, condition) else { continue };
                    pairs.add(model, &mut solver, &route);
                    starts.add(model, &circuit, &route);
                    for (device, amperes) in arcing_through_feeders(model, &circuit, &route) {
                        let least = least_a.entry((device, bus)).or_default();
                        *least = least.iter().copied().chain(amperes).reduce(f64::min);
                    }
                }
            }
        }
        let feeds_a_bus: HashSet<usize> = least_a.keys().map(|&(device, _)| device).collect();
        let is_never_closed =
            |&device: &usize| model.devices[device].element.is_some_and(|own| model.is_always_off(own));
        for device in (0..model.devices.len()).filter(|device| !feeds_a_bus.contains(device)) {
            let bus = model.devices[device].bus.filter(|bus| checked.binary_search(bus).is_ok());
            least_a.extend(bus.map(|bus| ((device, bus), None)));
        }
        let on_starting = |device: usize| {
            let settings = model.settings(device).filter(|_| model.devices[device].is_graded())?;
            let message = starts.objections(model, device, settings).join(" ");
            (!message.is_empty()).then_some(Finding { device, bus: starts.bus_of(device)?, message })
        };
        let over_duty = |device: usize| {
            let message = model.over_duty(device, |bus| &results.buses[bus])?;
            Some(Finding { device, bus: model.devices[device].bus?, message })
        };
        let mut listed = HashSet::new();
        let clashes = pairs.all().filter_map(|pair| {
            let message = pair.clash(model).filter(|_| listed.insert((pair.down, pair.up)))?;
            Some(Finding { device: pair.up, bus: pair.bus, message })
        });
        let by_nec = |(&(device, bus), &amperes)| {
            Some(Finding { device, bus, message: lacks_reduction(model, device, bus, amperes)? })
        };
        let is_unrated =
            |&device: &usize| model.devices[device].interrupting_ka.is_none() && !model.devices[device].maintenance;
        Self {
            over_duty: (0..model.devices.len()).filter_map(over_duty).collect(),
            unrated: (0..model.devices.len()).filter(is_unrated).collect(),
            not_selective: clashes.collect(),
            trips_on_starting: (0..model.devices.len()).filter_map(on_starting).collect(),
            never_closed: (0..model.devices.len()).filter(is_never_closed).collect(),
            arc_reduction: (!model.rules.is_iec()).then(|| least_a.iter().filter_map(by_nec).collect()),
            unchecked: model.buses.len() - checked.len(),
        }
    }
}

/// The devices that feed a route's bus or a motor there, each with the least arcing amperes that it would carry.
fn arcing_through_feeders(model: &Model, circuit: &Circuit, route: &Route) -> Vec<(usize, Option<f64>)> {
    let feeders = route.elements().into_iter().filter(|&(_, near)| near == route.bus);
    let feeding = feeders.flat_map(|(element, _)| &model.elements[element].devices);
    let motors =
        circuit.attached[route.bus].iter().map(|&own| &model.elements[own]).filter(|own| own.is(ElementKind::Motor));
    let whole_a =
        route.arcing_ratio(&route.supply, Current::Reduced).map(|ratio| ratio * route.supply.bolted_ka * 1000.0);
    let of_motors = motors.flat_map(|motor| &motor.devices).map(|&device| (device, whole_a));
    feeding.map(|&device| (device, route.least_arcing_a(device))).chain(of_motors).collect()
}

/// Says so if a large breaker or fuse has no means of reducing arc energy that works at the arcing current.
fn lacks_reduction(model: &Model, device: usize, bus: usize, arcing_a: Option<f64>) -> Option<String> {
    let (own, settings) = (&model.devices[device], model.settings(device)?);
    let section = match settings.kind {
        _ if own.maintenance || !own.zone.is_empty() || model.buses[own.bus?].voltage_kv > NEC_UP_TO_KV => return None,
        DeviceKind::Curve => "240.67 (or 240.87, if it is a breaker)",
        _ => "240.87",
    };
    let is_fuse = settings.kind == DeviceKind::Curve;
    let rated = match settings.rating_a {
        Some(amperes) => (amperes >= NEC_FROM_A).then(|| format!("is rated {} A", significant(amperes, 5)))?,
        None => (settings.least_pickup_a() >= NEC_FROM_A * if is_fuse { 1.0 } else { LEAST_SETTING })
            .then(|| "has no rating entered, and may be of 1,200 A or more".into())?,
    };
    let (opening, fed) = (format!("NEC {section}: {} {rated}.", own.name), &model.buses[bus].name);
    let Some(amperes) = arcing_a else {
        return Some(match model.is_always_off(own.element?) {
            true => format!(
                "{opening} It is open in every scenario, so it cannot be checked. Add one in which it is closed."
            ),
            false => format!("{opening} {fed} has no arcing current through it to check it by."),
        });
    };
    let is_means = |&other: &usize| {
        let means = &model.devices[other];
        let is_switch = means.maintenance && means.bus == own.bus && means.zone.is_empty();
        (is_switch || means.zone.contains(&bus))
            && model.settings(other).is_some_and(|own| own.clears_in_ms(amperes) <= MEANS_MS)
    };
    let has_means = model.elements[own.element?].devices.iter().any(is_means);
    let is_instant =
        settings.kind == DeviceKind::Fixed || settings.instantaneous_from_a().is_some_and(|from_a| from_a <= amperes);
    let (is_quick, lacks) = match is_fuse {
        true => (settings.clears_in_ms(amperes) <= NEC_FUSE_MS, "is not cleared in 0.07 s"),
        false => (is_instant && settings.clears_in_ms(amperes) <= MEANS_MS, "does not trip it at once"),
    };
    (!(is_quick || has_means)).then(|| {
        format!(
            "{opening} The least arcing current at {fed}, {} kA through it, {lacks}, and no maintenance switch or zone covers it.",
            significant(amperes / 1000.0, 3)
        )
    })
}

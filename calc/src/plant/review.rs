//! Checks across a plant: interrupting ratings, selectivity, and NEC 240.67 and 240.87.

use std::collections::{BTreeMap, HashSet};

use serde::{Deserialize, Serialize};

use super::route::Route;
use super::selectivity::Pairs;
use super::{Model, Results};
use crate::network::Solver;
use crate::protection::DeviceKind;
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
        for scenario in &model.scenarios {
            let mut solver = Solver::new(&circuit, &scenario.off);
            for (condition, &bus) in
                model.extremes(scenario).into_iter().flat_map(|own| checked.iter().map(move |bus| (own, bus)))
            {
                let Some(route) = Route::find(model, &mut solver, bus, condition) else { continue };
                pairs.add(model, &mut solver, &route);
                let feeders = route.elements().into_iter().filter(|own| own.1 == bus);
                for &device in feeders.flat_map(|(element, _)| &model.elements[element].devices) {
                    let least = least_a.entry((device, bus)).or_default();
                    *least = least.iter().copied().chain(route.least_arcing_a(device)).reduce(f64::min);
                }
            }
        }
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
            arc_reduction: (!model.rules.is_iec()).then(|| least_a.iter().filter_map(by_nec).collect()),
            unchecked: model.buses.len() - checked.len(),
        }
    }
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
    let Some(amperes) = arcing_a else { return Some(format!("{opening} {fed} has no arcing current to check it by.")) };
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

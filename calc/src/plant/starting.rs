//! Whether a device rides through the inrush of the transformers that it feeds, and the starting of its motors.
//!
//! The settings are the slow edge of a band. Its fast edge is assumed, so this can never show that a device holds.

use super::Model;
use super::route::Route;
use crate::network::{Circuit, INRUSH, Starting};
use crate::protection::Device;
use crate::quantity::digits::{plain, quantity};
use crate::quantity::units::Unit;

/// Several transformers that are energized together are taken at the bottom of the customary 8 to 12 times.
const INRUSH_TOGETHER: f64 = 8.0;
/// Assumed, for a start across the line.
const STARTING_S: f64 = 5.0;
/// The offset of a start's first cycle, which an instantaneous element senses.
const FIRST_CYCLE: f64 = 1.6;
/// The assumed fast edge: a band of ±10% on each pickup, and a breaker's own time within each delay.
const FAST_PICKUP: f64 = 0.8;
const FAST_DELAY_MS: f64 = 50.0;

const WITHIN_THE_BAND: &str = ", which is within the tolerance of its settings";

/// The amperes that one load draws through a device.
#[derive(Clone, Copy)]
struct Draw {
    load: usize,
    amperes: f64,
}

/// The most that a device carries, in any scenario.
#[derive(Clone, Default)]
struct Carried {
    /// At its rated current.
    transformer: Option<Draw>,
    /// The rated amperes of all the transformers at the device's own voltage, in the scenario that is being added.
    transformers_so_far_a: f64,
    transformers_a: f64,
    /// With its rotor locked.
    motor: Option<Draw>,
    /// The bus whose chart has the device.
    bus: Option<usize>,
}

/// For each device.
pub(super) struct Starts(Vec<Carried>);

fn keep_greater(kept: &mut Option<Draw>, draw: Draw) {
    if kept.is_none_or(|own| own.amperes < draw.amperes) {
        *kept = Some(draw);
    }
}

impl Starts {
    pub fn new(model: &Model) -> Self {
        Self(vec![Carried::default(); model.devices.len()])
    }

    pub fn begin_scenario(&mut self) {
        self.0.iter_mut().for_each(|carried| carried.transformers_so_far_a = 0.0);
    }

    /// Adds the loads at a route's bus. One that no scenario has in service counts too.
    pub fn add(&mut self, model: &Model, circuit: &Circuit, route: &Route) {
        let voltage = |bus: Option<usize>| bus.map_or(f64::NAN, |bus| model.buses[bus].voltage_kv);
        let own_kv = voltage(Some(route.bus));
        let upstream = route.devices();
        for &load in &circuit.attached[route.bus] {
            let Some(joined) = circuit.joined(load) else { continue };
            let Some(starting) = joined.nameplate.starting(joined.bus != route.bus) else { continue };
            // A transformer with a source on both sides, or on neither, is energized from its high side.
            let is_fed_only_from_here =
                route.island.elements.binary_search(&load).is_ok() && !route.supply.carries(load);
            if own_kv < voltage(Some(joined.beyond(route.bus))) && !is_fed_only_from_here {
                continue;
            }
            let on_the_load =
                model.elements[load].devices.iter().filter(|&&own| model.devices[own].bus == Some(route.bus));
            let ahead = upstream.iter().filter(|&&own| model.devices[own].element != Some(load));
            let ahead = ahead.map(|&own| (own, route.ka_through(&route.supply, own) / route.supply.bolted_ka));
            for (device, ratio) in on_the_load.map(|&own| (own, 1.0)).chain(ahead) {
                let carried = &mut self.0[device];
                carried.bus.get_or_insert(joined.beyond(route.bus));
                match starting {
                    Starting::Transformer { rated_a } => {
                        keep_greater(&mut carried.transformer, Draw { load, amperes: rated_a * ratio });
                        if voltage(model.devices[device].bus) == own_kv {
                            carried.transformers_so_far_a += rated_a * ratio;
                            carried.transformers_a = carried.transformers_a.max(carried.transformers_so_far_a);
                        }
                    }
                    Starting::Motor { locked_rotor_a } => {
                        keep_greater(&mut carried.motor, Draw { load, amperes: locked_rotor_a * ratio });
                    }
                }
            }
        }
    }

    pub fn bus_of(&self, device: usize) -> Option<usize> {
        self.0[device].bus
    }

    /// What a device would trip on with these settings, in words.
    pub fn objections(&self, model: &Model, device: usize, settings: &Device) -> Vec<String> {
        let carried = &self.0[device];
        let causes = [carried.inrush(model, settings), carried.motor_start(model, settings)];
        causes
            .into_iter()
            .flatten()
            .map(|cause| format!("{} may trip on {cause}", model.devices[device].name))
            .collect()
    }
}

fn in_amperes(amperes: f64) -> String {
    quantity(amperes.round(), Unit::A)
}

/// If a device may trip on a current that lasts so long, the words that end the objection.
fn may_trip(settings: &Device, amperes: f64, for_s: f64) -> Option<&'static str> {
    let for_ms = for_s * 1000.0;
    let at_fast_edge = || settings.trips_on(amperes / FAST_PICKUP, for_ms + FAST_DELAY_MS).then_some(WITHIN_THE_BAND);
    settings.trips_on(amperes, for_ms).then_some("").or_else(at_fast_edge)
}

impl Carried {
    fn inrush(&self, model: &Model, settings: &Device) -> Option<String> {
        let (Draw { load, amperes: rated_a }, (multiple, seconds)) = (self.transformer?, INRUSH);
        let alone = (format!("the inrush of {}", model.elements[load].name), multiple, rated_a);
        let together = ("the inrush of its transformers together".to_owned(), INRUSH_TOGETHER, self.transformers_a);
        [alone, together].into_iter().find_map(|(what, multiple, rated_a)| {
            let remark = may_trip(settings, multiple * rated_a, seconds)?;
            let (inrush, seconds, multiple) = (in_amperes(multiple * rated_a), plain(seconds), plain(multiple));
            Some(format!("{what}: {inrush} for {seconds} s, at {multiple} times rated current{remark}."))
        })
    }

    fn motor_start(&self, model: &Model, settings: &Device) -> Option<String> {
        let Draw { load, amperes } = self.motor?;
        let current = if let Some(remark) = may_trip(settings, amperes, STARTING_S) {
            format!("{} with the rotor locked, for an assumed {} s{remark}", in_amperes(amperes), plain(STARTING_S))
        } else {
            let (pickup_a, peak_a) = (settings.magnetic_pickup_a()?, FIRST_CYCLE * amperes);
            let remark =
                (FAST_PICKUP * pickup_a <= peak_a).then_some(if pickup_a <= peak_a { "" } else { WITHIN_THE_BAND })?;
            format!(
                "{} in the first cycle, at {} times locked-rotor current{remark}",
                in_amperes(peak_a),
                plain(FIRST_CYCLE)
            )
        };
        let name = &model.elements[load].name;
        Some(format!(
            "the start of {name}: {current}. A group that starts one motor at a time, or a soft start, draws less."
        ))
    }
}

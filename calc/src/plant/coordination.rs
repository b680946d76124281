//! A bus's coordination chart: the devices back to the source, on the bus's own voltage base. Points are kA and ms.

use serde_json::{Value, json};

use super::route::Route;
use super::{Model, Part, Side};
use crate::case::Inputs;
use crate::case::curves::{Points, equal_energy};
use crate::case::target::CUSTOMARY_TARGETS_CAL_CM2;
use crate::input::Input;
use crate::network::Solver;
use crate::protection::Current;

/// A device with less of the fault's current than this shares it with another path.
const WHOLE_SHARE: f64 = 0.9;

pub struct DeviceCurve {
    pub device: usize,
    /// Its name, with whatever keeps it from clearing as its curve suggests.
    pub name: String,
    pub points: Points,
}

pub struct Coordination {
    pub span_ka: [f64; 2],
    /// The supply's greatest bolted current.
    pub bolted_ka: f64,
    /// The supply's part of the greatest full arcing current, and of the least reduced one.
    pub arcing_ka: Option<[f64; 2]>,
    /// From the bus outwards.
    pub devices: Vec<DeviceCurve>,
    pub damage: Vec<(String, Points)>,
    pub inrush: Vec<(String, (f64, f64))>,
    /// For each energy in cal/cm².
    pub equal_energy: Vec<(f64, Points)>,
}

impl Route<'_> {
    /// The supply's arcing current, without what motors add at the fault.
    fn supplied_arcing_ka(&self, current: Current) -> Option<f64> {
        let &(element, end) = self.elements().first()?;
        let kept = self.ka_in(&self.whole, element, end) / self.ka_in(&self.supply, element, end);
        Some(self.supply.bolted_ka * kept * self.arcing_ratio(&self.whole, current)?)
    }

    /// The kA through a device for each kA that the supply gives the fault.
    fn ratio(&self, device: usize) -> f64 {
        self.ka_through(&self.supply, device) / self.supply.bolted_ka
    }

    fn curve(&self, model: &Model, device: usize, [least_ka, greatest_ka]: [f64; 2]) -> Option<DeviceCurve> {
        let (own, ratio) = (&model.devices[device], self.ratio(device));
        if !own.zone.is_empty() && !own.zone.contains(&self.bus) {
            return None;
        }
        let share = ratio * model.buses[own.bus?].voltage_kv / model.buses[self.bus].voltage_kv;
        let mode = match () {
            () if own.maintenance => " (maintenance only)",
            () if !self.counts(device, Side::Load) => " (not isolated: does not count here)",
            () if !self.counts(device, Side::Line(own.element?)) => " (load side only)",
            () => "",
        };
        let shared = if share < WHOLE_SHARE { format!(" (carries {:.0}%)", share * 100.0) } else { String::new() };
        let points = model.settings(device)?.characteristic(f64::NAN, least_ka * ratio, greatest_ka * ratio);
        let points = points.into_iter().map(|(ka, ms)| (ka / ratio, ms)).collect();
        Some(DeviceCurve { device, name: format!("{}{mode}{shared}", own.name), points })
    }
}

fn equal_energies(plant: &Value, model: &Model, route: &Route, span_ka: [f64; 2]) -> Vec<(f64, Points)> {
    let mut case = Part::Bus(route.bus).of(plant)["location"].clone();
    if !model.buses[route.bus].has_equipment() {
        return Vec::new();
    }
    Input::Voltage.set(&mut case, model.buses[route.bus].voltage_kv);
    Input::BoltedCurrent.set(&mut case, route.whole.bolted_ka);
    Input::Duration.set(&mut case, json!({"kind": "fixed", "full_ms": 100}));
    let inputs = Inputs::read(&case);
    CUSTOMARY_TARGETS_CAL_CM2.map(|cal_cm2| (cal_cm2, equal_energy(&inputs, cal_cm2, span_ka))).to_vec()
}

impl Coordination {
    /// The reason, if there is no chart.
    pub fn of(plant: &Value, model: &Model, bus: usize, scenario: usize) -> Result<Self, String> {
        let own =
            model.scenarios.get(scenario).filter(|_| bus < model.buses.len()).ok_or("Choose a bus and a scenario.")?;
        if let Some(flaw) = model.waits_for(bus) {
            return Err(format!("No chart until this is corrected: {flaw}"));
        }
        let circuit = model.circuit();
        let mut solver = Solver::new(&circuit, &own.off);
        let routes: Vec<Route> = model
            .extremes(own)
            .into_iter()
            .filter_map(|condition| Route::find(model, &mut solver, bus, condition))
            .collect();
        let (strong, weak) = routes.first().zip(routes.last()).ok_or("Nothing feeds this bus in this scenario.")?;
        let (bolted_ka, devices) = (strong.supply.bolted_ka, strong.devices());
        let pickups =
            devices.iter().filter_map(|&one| Some(model.settings(one)?.least_pickup_a() / 1000.0 / strong.ratio(one)));
        let least_ka = pickups.filter(|&ka| ka > 0.0).fold(bolted_ka / 10.0, f64::min).max(bolted_ka / 3000.0);
        let span_ka = [least_ka / 1.6, bolted_ka * 1.6];
        let mut chart = Self {
            span_ka,
            bolted_ka,
            arcing_ka: strong
                .supplied_arcing_ka(Current::Full)
                .zip(weak.supplied_arcing_ka(Current::Reduced))
                .map(Into::into),
            devices: devices.into_iter().filter_map(|device| strong.curve(model, device, span_ka)).collect(),
            damage: Vec::new(),
            inrush: Vec::new(),
            equal_energy: equal_energies(plant, model, strong, span_ka),
        };
        for (element, _) in strong.elements() {
            let own = &model.elements[element];
            let Some((limits, end)) = own.nameplate.as_ref().and_then(|plate| plate.withstand()).zip(own.to) else {
                continue;
            };
            let referred = |(ka, ms): (f64, f64)| (ka * bolted_ka / strong.ka_in(&strong.supply, element, end), ms);
            chart
                .damage
                .push((format!("{} {}", own.name, limits.remark), limits.damage.into_iter().map(referred).collect()));
            chart.inrush.extend(limits.inrush.map(|point| (format!("{} inrush", own.name), referred(point))));
        }
        Ok(chart)
    }
}

//! Plants for the tests: one by hand, and any number by seed.

use arcstep_calc::internals::label::{Card, Label, labels_of};
use arcstep_calc::internals::plant::Model;
use arcstep_calc::internals::plant::confirming::Proposed;
use arcstep_calc::internals::study::{Assessed, Study};
use arcstep_calc::{BusOutcome, Plant, PlantOutcome, calculate_plant, fault_currents};
use serde_json::{Value, json};

use super::{between, random_device};

pub const STUDY_V2: &str = include_str!("../samples/study-v2.json");

/// Buses: Service, Switchgear, Generator terminals, MCC-1, DP-1, LP-1.
/// Elements: Utility, T1, G1, Transfer, F1, F2, Motors, T2.
pub fn small_works() -> Value {
    serde_json::from_str::<Value>(STUDY_V2).unwrap()["plant"].take()
}

#[track_caller]
pub fn arcs(plant: &Value) -> PlantOutcome {
    calculate_plant(&Plant::from(plant.clone())).unwrap_or_else(|refusal| panic!("{plant} was refused: {refusal}"))
}

#[track_caller]
pub fn bus(plant: &Value, id: &str) -> BusOutcome {
    arcs(plant).buses.into_iter().find(|bus| bus.id == id).unwrap()
}

#[track_caller]
pub fn energy(plant: &Value, id: &str) -> f64 {
    bus(plant, id).hazard.unwrap().energy_j_cm2
}

#[track_caller]
pub fn codes(plant: &Value, id: &str) -> Vec<&'static str> {
    bus(plant, id).warnings.iter().map(|warning| warning.code).collect()
}

/// In each scenario.
#[track_caller]
pub fn currents(plant: &Value, id: &str) -> Vec<Option<f64>> {
    let all = fault_currents(&Plant::from(plant.clone()), Some(id)).unwrap();
    all.buses[0].scenarios.iter().map(|scenario| scenario.bolted_current_ka).collect()
}

pub fn location(voltage_kv: f64) -> Value {
    let (gap_mm, distance_mm) = if voltage_kv > 0.6 { (104.0, 914.4) } else { (32.0, 609.6) };
    json!({"method": "ieee1584-2018", "electrodes": "VCB", "gap_mm": gap_mm, "working_distance_mm": distance_mm,
        "enclosure": {"height_mm": 610, "width_mm": 610, "depth_mm": 254}})
}

/// A meshed plant with ties, off-nominal ratios, motors and a generator. Its one scenario is `greatest`.
pub fn random_plant(random: &mut fastrand::Rng, count: usize) -> Value {
    let (mut voltages, mut devices) = (vec![13.8], Vec::new());
    let greatest_mva = between(random, 80.0, 600.0);
    let mut elements = vec![json!({"id": "U", "kind": "utility", "bus": "B0", "greatest_mva": greatest_mva,
        "least_mva": greatest_mva * between(random, 0.08, 0.9), "x_over_r": between(random, 3.0, 20.0)})];
    let cable = |random: &mut fastrand::Rng| {
        json!({"kind": "cable", "length_m": between(random, 5.0, 120.0), "per_phase": random.u8(1..3),
            "resistance_ohm_km": between(random, 0.05, 0.4), "reactance_ohm_km": between(random, 0.07, 0.2), "end_temperature_c": 90})
    };
    for own in 1..count {
        let parent = random.usize(..own);
        let (parent_kv, is_transformer) = (voltages[parent], voltages[parent] > 0.6 && random.u8(..3) > 0);
        let kv: f64 = if is_transformer { *random.choice(&[0.48, 0.48, 4.16]).unwrap() } else { parent_kv };
        voltages.push(kv);
        let mut element = match random.u8(..6) {
            _ if is_transformer => {
                json!({"kind": "transformer", "kva": between(random, 500.0, 2500.0), "primary_kv": parent_kv,
                "secondary_kv": kv * between(random, 0.98, 1.05), "impedance_percent": between(random, 4.0, 7.0),
                "impedance_tolerance_percent": 7.5, "x_over_r": between(random, 3.0, 10.0)})
            }
            0 => json!({"kind": "tie"}),
            _ => cable(random),
        };
        (element["id"], element["from"], element["to"]) =
            (format!("E{own}").into(), format!("B{parent}").into(), format!("B{own}").into());
        elements.push(element);
        let scale_a = if is_transformer || kv < 0.6 { 18_000.0 * 0.48 / parent_kv } else { 5000.0 };
        let end = if is_transformer || random.u8(..4) > 0 { parent } else { own };
        let kind = random.u32(..4);
        devices.push(json!({"id": format!("D{own}"), "element": format!("E{own}"), "bus": format!("B{end}"),
            "isolated": end == own, "separate_enclosure": random.bool(), "settings": random_device(random, kind, scale_a)}));
        let other = random.usize(..own);
        if voltages[other] == kv && random.u8(..5) == 0 {
            let mut ring = cable(random);
            (ring["id"], ring["from"], ring["to"]) =
                (format!("R{own}").into(), format!("B{other}").into(), format!("B{own}").into());
            elements.push(ring);
        }
        let machine = match random.u8(..12) {
            0 => json!({"kind": "generator", "subtransient_percent": 15, "power_factor": 0.8}),
            1..4 => json!({"kind": "motor", "locked_rotor_multiple": 5, "lasts_ms": random.choice([50, 83, 100])}),
            _ => continue,
        };
        let placed = json!({"id": format!("M{own}"), "bus": format!("B{own}"), "kva": between(random, 50.0, 600.0), "rated_kv": kv, "x_over_r": 6});
        elements.push(super::with(machine, placed));
    }
    let bus =
        |(index, &kv): (usize, &f64)| json!({"id": format!("B{index}"), "voltage_kv": kv, "location": location(kv)});
    json!({"standard": random.choice(["ansi", "iec60909"]), "cap_ms": 2000, "buses": voltages.iter().enumerate().map(bus).collect::<Vec<_>>(),
        "elements": elements, "devices": devices, "scenarios": [{"name": "Only", "utility": "greatest"}]})
}

/// Every value of a plant that waits to be confirmed.
pub fn proposed(plant: &Value) -> Vec<Proposed> {
    Proposed::of(plant, &Model::read(plant), Default::default(), |_| true)
}

pub fn study_of(plant: Value) -> Study {
    let mut study = Study::default();
    study.set_plant(Some(std::sync::Arc::new(plant.into())));
    study
}

pub fn labels(study: &Study) -> Vec<Label> {
    let of = |Assessed { location, assessment }| labels_of(&location, &assessment, &study.labels, "2026-12-01");
    study.assessed().flat_map(of).collect()
}

pub fn assessed(plant: &Value, id: &str) -> Assessed {
    study_of(plant.clone()).assessed().find(|one| one.location.name == id).unwrap()
}

/// A bus's card in its study, and the one that its label's QR code opens.
pub fn cards(plant: &Value, id: &str) -> [Card; 2] {
    let Assessed { location, assessment } = assessed(plant, id);
    let query = Card::query(&location, &assessment, "2026-12-01").unwrap().unwrap();
    let (card, case) = query.strip_prefix("card=").unwrap().split_once("&case=").unwrap();
    [Card::of(&location, &assessment, "2026-12-01").unwrap(), Card::from_query(Some(card), case).unwrap()]
}

/// A plant of the given parts behind a 12.47 kV service, at the utility's maximum and minimum. Its other buses are at
/// 480 V, in Annex D.2's box.
pub fn site(buses: &[&str], elements: Vec<Value>, devices: Vec<Value>) -> Value {
    let service = json!({"id": "Service", "voltage_kv": 12.47});
    let utility =
        json!({"id": "U", "kind": "utility", "bus": "Service", "maximum_ka": 9, "minimum_ka": 5, "x_over_r": 9});
    let buses = buses.iter().map(|id| json!({"id": id, "voltage_kv": 0.48, "location": location(0.48)}));
    json!({"standard": "ansi", "cap_ms": 2000, "devices": devices,
        "buses": Value::from_iter([service].into_iter().chain(buses)),
        "elements": Value::from_iter([utility].into_iter().chain(elements)),
        "scenarios": [{"name": "Most", "utility": "greatest"}, {"name": "Least", "utility": "least", "motors": false}]})
}

pub fn transformer(id: &str, to: &str, kva: f64) -> Value {
    json!({"id": id, "kind": "transformer", "from": "Service", "to": to, "kva": kva, "primary_kv": 12.47,
        "secondary_kv": 0.48, "impedance_percent": 5.5, "x_over_r": 6})
}

pub fn cable(id: &str, from: &str, to: &str) -> Value {
    json!({"id": id, "kind": "cable", "from": from, "to": to, "length_m": 12, "resistance_ohm_km": 0.05, "reactance_ohm_km": 0.06})
}

pub fn tie(id: &str, from: &str, to: &str) -> Value {
    json!({"id": id, "kind": "tie", "from": from, "to": to})
}

pub fn generator(id: &str, bus: &str, kva: f64) -> Value {
    json!({"id": id, "kind": "generator", "bus": bus, "kva": kva, "rated_kv": 0.48, "subtransient_percent": 14, "x_over_r": 8})
}

pub fn motor(id: &str, bus: &str, kva: f64) -> Value {
    json!({"id": id, "kind": "motor", "bus": bus, "kva": kva, "rated_kv": 0.48, "locked_rotor_multiple": 6, "x_over_r": 5})
}

/// One that takes 400 ms from a fifth of `instantaneous_a`, and 40 ms from that.
pub fn breaker(id: &str, element: &str, bus: &str, instantaneous_a: f64) -> Value {
    json!({"id": id, "element": element, "bus": bus, "settings": {"kind": "breaker",
        "short_time": {"pickup_a": instantaneous_a / 5.0, "delay_ms": 400},
        "instantaneous": {"pickup_a": instantaneous_a, "delay_ms": 40}}})
}

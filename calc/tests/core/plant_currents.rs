//! Bolted currents in a plant.

use std::collections::HashMap;

use arcstep_calc::{Plant, fault_currents};
use serde_json::{Value, json};

use crate::support::plants::*;
use crate::support::*;

fn reference(name: &str) -> serde_json::Map<String, Value> {
    reference_text(name).map(|text| serde_json::from_str(&text).unwrap()).unwrap_or_default()
}

/// One transformer from a utility, and then a cable.
fn radial(settings: Value, [utility, transformer, cable]: [Value; 3], [high_kv, low_kv]: [f64; 2]) -> Value {
    let parts = json!({
        "buses": [{"id": "Q", "voltage_kv": high_kv}, {"id": "LV", "voltage_kv": low_kv}, {"id": "F", "voltage_kv": low_kv}],
        "elements": [
            with(json!({"id": "Q", "kind": "utility", "bus": "Q"}), utility),
            with(json!({"id": "T", "kind": "transformer", "from": "Q", "to": "LV", "primary_kv": high_kv, "secondary_kv": low_kv}), transformer),
            with(json!({"id": "L", "kind": "cable", "from": "LV", "to": "F"}), cable),
        ],
        "scenarios": [{"name": "Most", "utility": "greatest"}, {"name": "Least", "utility": "least"}],
    });
    with(parts, settings)
}

/// Schneider Electric, Cahier Technique 158, problem 1, which prints 14.12 kA. It is second-hand.
#[test]
fn a_published_iec_example() {
    let elements = [
        json!({"maximum_ka": 10, "minimum_ka": 10, "x_over_r": 10}),
        json!({"kva": 400, "secondary_kv": 0.41, "impedance_percent": 4, "x_over_r": 3.3314}),
        json!({"length_m": 4, "per_phase": 2, "resistance_ohm_km": 0.208, "reactance_ohm_km": 0.068, "end_temperature_c": 80}),
    ];
    let plant = radial(json!({"standard": "iec60909", "lv_tolerance_percent": 6}), elements, [20.0, 0.4]);
    assert_near(currents(&plant, "F")[0].unwrap(), 14.12, 0.01);
}

#[test]
fn the_published_networks() {
    for (name, network) in reference("published-networks.json") {
        for answer in network["answers"].as_array().unwrap() {
            let ka = currents(&network["plant"], answer["bus"].as_str().unwrap())[0].expect(&name);
            assert_near(ka, answer["ka"].as_f64().unwrap(), answer["tolerance_ka"].as_f64().unwrap());
        }
    }
}

#[test]
fn the_separately_calculated_plants() {
    for (id, expected) in
        [("Switchgear", [31.7475652, 25.1267176, 6.60945481]), ("LP-1", [4.87505614, 4.79513744, 3.92905336])]
    {
        currents(&small_works(), id)
            .iter()
            .zip(expected)
            .for_each(|(ka, expected)| assert_ratio(ka.unwrap(), expected, 1e-8));
    }
    for (name, own) in reference("plants.json") {
        for bus in fault_currents(&Plant::from(own["plant"].clone()), None).expect(&name).buses {
            for scenario in bus.scenarios {
                let expected = own["bolted_current_ka"][&scenario.name][&bus.id].as_f64();
                assert_eq!(scenario.dead, expected.is_none(), "{name}, {}, {}", bus.id, scenario.name);
                assert_ratio(scenario.bolted_current_ka.unwrap_or(1.0), expected.unwrap_or(1.0), 1e-6);
            }
        }
    }
}

#[test]
fn kirchhoffs_law_holds_at_every_bus() {
    let mut random = fastrand::Rng::with_seed(60909);
    for _ in 0..60 {
        let (plant, faulted) = (Plant::from(random_plant(&mut random, 25)), format!("B{}", random.usize(..25)));
        let fault = fault_currents(&plant, Some(&faulted)).unwrap().buses.remove(0).scenarios.remove(0);
        let mut sums = HashMap::from([(faulted, [-fault.bolted_current_ka.unwrap(), 0.0])]);
        for flow in fault.flows.unwrap() {
            let (sum, (sine, cosine)) = (sums.entry(flow.bus).or_default(), flow.degrees.to_radians().sin_cos());
            *sum = [sum[0] + flow.ka * cosine, sum[1] + flow.ka * sine];
        }
        assert_eq!(sums.len(), 25);
        sums.values().for_each(|sum| assert_near(sum[0].hypot(sum[1]), 0.0, 1e-8));
    }
}

#[test]
fn the_order_of_the_parts_changes_nothing() {
    let mut random = fastrand::Rng::with_seed(610);
    for _ in 0..25 {
        let plant = random_plant(&mut random, 14);
        let mut shuffled = plant.clone();
        ["buses", "elements", "devices"].iter().for_each(|list| random.shuffle(shuffled[list].as_array_mut().unwrap()));
        let others = arcs(&shuffled).buses;
        for own in arcs(&plant).buses {
            let other = others.iter().find(|other| other.id == own.id).unwrap();
            assert_ratio(
                other.scenarios[0].bolted_current_ka.unwrap(),
                own.scenarios[0].bolted_current_ka.unwrap(),
                1e-11,
            );
            assert_ratio(
                other.hazard.map_or(1.0, |one| one.energy_j_cm2),
                own.hazard.map_or(1.0, |one| one.energy_j_cm2),
                1e-8,
            );
        }
    }
}

#[test]
fn one_transformer_equals_the_helper() {
    let mut random = fastrand::Rng::with_seed(1500);
    for round in 0..60 {
        let mut draw = |least, greatest| between(&mut random, least, greatest);
        let (kva, percent, ratio, mva, length_m) =
            (draw(300.0, 2500.0), draw(4.0, 7.0), draw(3.0, 9.0), draw(80.0, 500.0), draw(3.0, 90.0));
        let cable = match round % 2 {
            0 => json!({"length_m": length_m, "size": "350", "metal": "aluminium", "conduit": "steel", "per_phase": 2}),
            _ => json!({"length_m": length_m, "size": "185 mm²", "metal": "copper", "reactance_ohm_km": 0.08}),
        };
        let device = random_device(&mut random, round / 2, kva * 14.0);
        let elements = [
            json!({"greatest_mva": mva, "least_mva": mva / 4.0, "x_over_r": ratio}),
            json!({"kva": kva, "impedance_percent": percent, "impedance_tolerance_percent": 10, "x_over_r": ratio}),
            cable.clone(),
        ];
        let settings = json!({"standard": "ansi", "cap_ms": 2000, "buses.2.location": location(0.48),
            "devices": [{"id": "D", "element": "L", "bus": "LV", "settings": device}]});
        let mut plant = radial(settings, elements, [13.8, 0.48]);
        let helper = answer(&with(
            location(0.48),
            json!({"voltage_kv": 0.48, "duration": {"kind": "devices", "cap_ms": 2000, "devices": [device]},
            "supply": {"utility_greatest_mva": mva, "utility_least_mva": mva / 4.0, "transformer_kva": kva,
                "impedance_percent": percent, "transformer_x_over_r": ratio, "cables": [cable]}}),
        ));
        let levels = helper.extras().supply.unwrap();
        currents(&plant, "F")
            .iter()
            .zip([levels.greatest_ka, levels.least_ka])
            .for_each(|(ka, own)| assert_ratio(ka.unwrap(), own, 1e-12));
        plant["scenarios"] = json!([{"name": "All", "utility": "between"}]);
        assert_ratio(energy(&plant, "F"), helper.energy_j_cm2, 1e-7);
    }
}

#[test]
fn a_metric_size_is_warmed_from_20_degrees() {
    let elements = |cable| {
        [
            json!({"greatest_mva": 1e9, "least_mva": 1e9, "x_over_r": 1}),
            json!({"kva": 1e7, "impedance_percent": 0.5, "x_over_r": 1}),
            cable,
        ]
    };
    let cable = json!({"length_m": 1000, "size": "16 mm²", "metal": "copper", "reactance_ohm_km": 0});
    let plant = radial(json!({"standard": "ansi"}), elements(cable), [0.4, 0.4]);
    for (ka, celsius) in currents(&plant, "F").into_iter().zip([25.0, 75.0]) {
        assert_ratio(ka.unwrap(), 0.4 / 3f64.sqrt() / (1.15 * (234.5 + celsius) / 254.5), 1e-6);
    }
}

#[test]
fn each_way_of_giving_a_rating_gives_the_same() {
    let expected = currents(&small_works(), "MCC-1");
    let ka = |mva: f64| mva / 3f64.sqrt() / 13.8;
    for changes in [
        json!({"elements.0.greatest_mva": null, "elements.0.least_mva": null, "elements.0.maximum_ka": ka(250.0), "elements.0.minimum_ka": ka(150.0)}),
        json!({"elements.2.kva": null, "elements.2.kw": 500}),
        json!({"elements.6.kva": null, "elements.6.hp": 250, "elements.6.kva_per_hp": 0.8}),
        json!({"elements.6.kva": null, "elements.6.kw": 144, "elements.6.efficiency_percent": 90, "elements.6.power_factor": 0.8}),
    ] {
        let found = currents(&with(small_works(), changes), "MCC-1");
        found.iter().zip(&expected).for_each(|(ka, own)| assert_ratio(ka.unwrap(), own.unwrap(), 1e-12));
    }
}

#[test]
fn a_very_short_cable_loses_no_digits() {
    let tied = currents(
        &with(small_works(), json!({"elements.5": {"id": "F2", "kind": "tie", "from": "Switchgear", "to": "DP-1"}})),
        "DP-1",
    );
    let short = currents(&with(small_works(), json!({"elements.5.length_m": 1e-5})), "DP-1");
    assert_ratio(short[2].unwrap(), tied[2].unwrap(), 1e-7);
}

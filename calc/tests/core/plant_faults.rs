//! Bad input in a plant.

use arcstep_calc::internals::case::draft;
use arcstep_calc::internals::plant::{Model, Results};
use arcstep_calc::{Plant, calculate_plant, fault_currents};
use serde_json::{Value, json};

use crate::support::plants::*;
use crate::support::*;

#[test]
fn each_fault_is_named_at_its_field() {
    let spare = json!({"id": "Spare", "voltage_kv": 0.48});
    for (changes, field, words) in [
        (json!({"buses.4.voltage_kv": 0.208}), "elements.5.to", "Only a transformer can join two voltages"),
        (json!({"elements.7.secondary_kv": 0.48}), "elements.7.secondary_kv", "more than 15%"),
        (json!({"elements.6.rated_kv": 460}), "elements.6.rated_kv", "more than 15%"),
        (json!({"buses.6": spare}), "buses.6", "No utility or generator feeds it"),
        (json!({"devices.6.id": "CB-1"}), "devices.6.id", "another device has it"),
        (json!({"scenarios.0.off.0": "G2"}), "scenarios.0.off", "no element named “G2”"),
        (json!({"devices.4.bus": "DP-1"}), "devices.4.bus", "not an end of F1"),
        (json!({"devices.2.settings.pickup_a": null}), "devices.2.zone", "every fault in the plant"),
        (json!({"devices.0.settings.device_voltage_kv": 13.8}), "devices.0.settings.device_voltage_kv", "Leave it out"),
        (
            json!({"elements.1.impedance_tolerence_percent": 10}),
            "elements.1.impedance_tolerence_percent",
            "not a field",
        ),
        (json!({"elements.0.least_mva": 300}), "elements.0.least_mva", "must be"),
        (json!({"elements.2.subtransient_percent": 0.14}), "elements.2.subtransient_percent", "must be"),
        (json!({"elements.2.sustained_multiple": null}), "elements.2.sustained_multiple", "enter a number"),
        (json!({"elements.6.hp": 200}), "elements.6.hp", "Keep one of the two"),
        (
            json!({"elements.5.resistance_ohm_km": 0, "elements.5.reactance_ohm_km": 0}),
            "elements.5.length_m",
            "as a tie",
        ),
        (
            json!({"elements.8": {"id": "Bypass", "kind": "tie", "from": "Switchgear", "to": "Generator terminals"}}),
            "elements.8",
            "loop",
        ),
        (
            json!({"buses.1.location.bolted_current_ka": 20}),
            "buses.1.location.bolted_current_ka",
            "follows from the network",
        ),
        (json!({"scenarios": []}), "scenarios", "at least one"),
        (json!({"buses": vec![spare.clone(); 5001]}), "buses", "5,000 buses"),
        (json!({"scenarios": vec![json!({}); 51]}), "scenarios", "50 scenarios"),
    ] {
        let errors = calculate_plant(&Plant::from(with(small_works(), changes))).unwrap_err().errors;
        assert!(
            errors.len() == 1 && errors[0].field == field && errors[0].message.contains(words),
            "{field}: {errors:?}"
        );
    }
    let errors =
        calculate_plant(&Plant::from(with(small_works(), json!({"standard": "iec60909"})))).unwrap_err().errors;
    assert_eq!(
        errors.iter().map(|error| &error.field).collect::<Vec<_>>(),
        ["elements.4.end_temperature_c", "elements.5.end_temperature_c"]
    );
    assert_eq!(fault_currents(&Plant::from(small_works()), Some("Nowhere")).unwrap_err().errors[0].field, "bus");
}

#[test]
fn equipment_outside_the_model_takes_its_own_bus_alone() {
    let plant = with(small_works(), json!({"buses.4.location.gap_mm": 200}));
    assert_eq!(bus(&plant, "DP-1").errors[0].field, "buses.4.location.gap_mm");
    assert_eq!(energy(&plant, "LP-1"), energy(&small_works(), "LP-1"));
}

fn results(plant: &Value) -> Results {
    Results::of(&Model::read(plant), &|_| ())
}

#[test]
fn a_faulty_feeder_takes_only_the_buses_beyond_it() {
    let waiting = |changes| {
        results(&with(small_works(), changes)).buses.iter().map(|bus| bus.waits_for.is_some()).collect::<Vec<_>>()
    };
    assert_eq!(waiting(json!({"elements.5.length_m": null})), [false, false, false, false, true, false]);
    assert_eq!(
        waiting(json!({"devices.6.settings.instantaneous.pickup_a": "?"})),
        [false, false, false, false, false, true]
    );
    // The motors feed every other bus through this one.
    assert_eq!(waiting(json!({"elements.4.length_m": null})), [true; 6]);
    assert_eq!(waiting(json!({"elements.5.to": "Nowhere"})), [true; 6]);
}

#[test]
fn a_bus_that_shows_a_result_does_not_depend_on_the_faulty_part() {
    let (mut random, mut shown) = (fastrand::Rng::with_seed(14), 0);
    for _ in 0..30 {
        let plant = random_plant(&mut random, 12);
        let (whole, paths) = (results(&plant), number_paths(&plant));
        for _ in 0..12 {
            let broken = with(plant.clone(), json!({random.choice(&paths).unwrap(): "?"}));
            assert!(calculate_plant(&Plant::from(broken.clone())).is_err());
            for (bus, own) in results(&broken).buses.iter().zip(&whole.buses).filter(|(bus, _)| bus.waits_for.is_none())
            {
                let energy = |bus: &arcstep_calc::internals::plant::BusResult| {
                    bus.overall(|_| true).map_or(1.0, |(arc, _)| arc.energy_j_cm2)
                };
                assert_ratio(energy(bus), energy(own), 1e-9);
                shown += 1;
            }
        }
    }
    assert!(shown > 1000, "{shown}");
}

#[test]
fn no_value_makes_it_panic_or_gives_a_figure_that_is_none() {
    let (mut random, plant) =
        (fastrand::Rng::with_seed(7), with(small_works(), json!({"scenarios.0.utility": "between"})));
    let mut paths = number_paths(&plant);
    paths.extend(
        [
            "buses",
            "buses.1",
            "buses.1.id",
            "buses.1.location",
            "elements.3",
            "elements.3.from",
            "elements.1.kind",
            "devices.1.element",
            "devices.1.zone",
            "scenarios.0.off",
        ]
        .map(String::from),
    );
    let values = [
        json!(null),
        json!(0),
        json!(-1),
        json!(1e-300),
        json!(1e300),
        json!(1e-7),
        json!(1e9),
        json!(0.011),
        json!("Service"),
        json!([]),
        json!({}),
        json!([1]),
        json!(true),
    ];
    for _ in 0..2500 {
        let mut changed = plant.clone();
        (0..random.usize(1..4)).for_each(|_| {
            draft::set(&mut changed, random.choice(&paths).unwrap(), random.choice(&values).unwrap().clone())
        });
        for bus in results(&changed).buses {
            let figures = bus.bolted_ka.iter().flatten().chain(bus.arcs.iter().map(|arc| &arc.energy_j_cm2));
            figures.for_each(|figure| assert!(figure.is_finite() && *figure > 0.0, "{changed}"));
        }
    }
}

#[test]
fn a_network_meshed_like_no_plant_is_refused() {
    let (mut random, count) = (fastrand::Rng::with_seed(5), 1500);
    let cable = |index: usize| {
        let (from, step) = (index % count, if index < count { 1 } else { random.usize(1..count) });
        json!({"id": format!("C{index}"), "kind": "cable", "from": format!("B{from}"), "to": format!("B{}", (from + step) % count),
            "length_m": 10, "resistance_ohm_km": 0.1, "reactance_ohm_km": 0.1})
    };
    let mut elements: Vec<Value> = (0..4 * count).map(cable).collect();
    elements
        .push(json!({"id": "U", "kind": "utility", "bus": "B0", "greatest_mva": 20, "least_mva": 10, "x_over_r": 5}));
    let buses: Vec<Value> = (0..count).map(|index| json!({"id": format!("B{index}"), "voltage_kv": 0.48})).collect();
    let plant = Plant::from(
        json!({"standard": "ansi", "buses": buses, "elements": elements, "scenarios": [{"name": "A", "utility": "greatest"}]}),
    );
    assert!(calculate_plant(&plant).unwrap_err().to_string().contains("too closely meshed"));
}

#[test]
fn an_isolated_device_has_a_line_side_even_while_its_settings_are_missing() {
    let relay = json!({"id": "87B", "element": "T1", "bus": "Service", "zone": ["Switchgear"], "settings": {"kind": "fixed", "clearing_ms": 100}});
    let plant = with(
        small_works(),
        json!({"devices.2": relay, "devices.1.isolated": false, "devices.5.isolated": true, "devices.5.settings.instantaneous.delay_ms": null}),
    );
    assert_ratio(results(&plant).buses[1].overall(|_| true).unwrap().0.energy_j_cm2, 130.936503, 1e-7);
    assert!(results(&with(plant, json!({"devices.5.isolated": "yes"}))).buses[1].waits_for.is_some());
}

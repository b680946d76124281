//! The arc at a plant's buses.

use arcstep_calc::internals::plant::{Model, Results};
use arcstep_calc::{Hazard, ScenarioOutcome};
use serde_json::{Value, json};

use crate::support::plants::*;
use crate::support::*;

#[track_caller]
fn assert_hazard(found: Option<Hazard>, expected: &Value) {
    assert_eq!(found.is_some(), expected.is_object(), "{found:?} against {expected}");
    if let Some(found) = found {
        assert_ratio(found.energy_j_cm2, expected["energy_j_cm2"].as_f64().unwrap(), 1e-5);
        assert_ratio(found.boundary_mm, expected["boundary_mm"].as_f64().unwrap(), 1e-5);
    }
}

/// The figures are from a separate calculation of the same rules.
#[test]
fn the_generator_reaches_the_motor_centre() {
    let centre = bus(&small_works(), "MCC-1");
    assert_hazard(centre.hazard, &json!({"energy_j_cm2": 29.6532889, "boundary_mm": 1389.22318}));
    assert_hazard(centre.scenarios[0].hazard, &json!({"energy_j_cm2": 3.71615198, "boundary_mm": 378.72968}));
    assert_eq!((centre.energy_scenario.as_deref(), centre.maintenance), (Some("Generator"), None));
    let switchgear = bus(&small_works(), "Switchgear");
    assert_hazard(switchgear.hazard, &json!({"energy_j_cm2": 130.936503, "boundary_mm": 4691.72667}));
    assert_hazard(switchgear.scenarios[0].load_side, &json!({"energy_j_cm2": 48.5113927, "boundary_mm": 2520.4888}));
    assert_hazard(
        switchgear.maintenance.unwrap().load_side,
        &json!({"energy_j_cm2": 21.4318286, "boundary_mm": 1511.70457}),
    );
}

#[test]
fn the_separately_calculated_plants() {
    let plants: serde_json::Map<String, Value> =
        reference_text("plants.json").map(|text| serde_json::from_str(&text).unwrap()).unwrap_or_default();
    for (name, own) in plants {
        for bus in arcs(&own["plant"]).buses {
            for ScenarioOutcome { name: scenario, dead, hazard, load_side, .. } in bus.scenarios {
                println!("{name}, {}, {scenario}", bus.id);
                let expected = &own["arcs"][&scenario][&bus.id];
                assert_eq!(dead, expected == "dead");
                assert_hazard(hazard, expected);
                assert_hazard(load_side, &expected["load_side"]);
            }
            let expected = &own["maintenance"][&bus.id];
            assert_hazard(bus.maintenance.map(|mode| mode.hazard), expected);
            assert_hazard(bus.maintenance.and_then(|mode| mode.load_side), &expected["load_side"]);
        }
    }
}

/// The plant with each impedance a fraction of the way from its greatest to its least, as a `greatest` scenario.
fn at_level(plant: &Value, level: f64) -> Value {
    let mut moved = plant.clone();
    for element in moved["elements"].as_array_mut().unwrap() {
        let number = |key: &str| element[key].as_f64().unwrap();
        let changes = match element["kind"].as_str().unwrap() {
            "utility" => {
                json!({"greatest_mva": 1.0 / ((1.0 - level) / number("greatest_mva") + level / number("least_mva")), "least_mva": 1})
            }
            "transformer" => {
                json!({"impedance_percent": number("impedance_percent") * (0.925 + 0.15 * level), "impedance_tolerance_percent": 0})
            }
            _ => continue,
        };
        *element = with(element.take(), changes);
    }
    moved
}

#[test]
fn between_is_never_below_a_fine_scan() {
    let (mut random, mut inside) = (fastrand::Rng::with_seed(63), 0);
    for _ in 0..14 {
        let plant = with(random_plant(&mut random, 8), json!({"standard": "ansi"}));
        let scan: Vec<_> =
            (0..=150).map(|step| arcs(&at_level(&plant, (f64::from(step) / 150.0).powi(2))).buses).collect();
        for (index, searched) in arcs(&with(plant, json!({"scenarios.0.utility": "between"}))).buses.iter().enumerate()
        {
            let along: Option<Vec<Hazard>> = scan.iter().map(|buses| buses[index].hazard).collect();
            assert_eq!(searched.ok, along.is_some());
            let (Some(worst), Some(along)) = (searched.hazard, along) else { continue };
            for point in &along {
                assert!(worst.energy_j_cm2 >= point.energy_j_cm2 * (1.0 - 1e-8), "{worst:?} is below {point:?}");
                assert!(worst.boundary_mm >= point.boundary_mm * (1.0 - 1e-8), "{worst:?} is below {point:?}");
            }
            let highest = along.iter().fold(0.0, |most, point| point.energy_j_cm2.max(most));
            assert_ratio(worst.energy_j_cm2, highest, 0.05);
            inside += usize::from(highest > 1.02 * along[0].energy_j_cm2.max(along[150].energy_j_cm2));
        }
    }
    assert!(inside >= 5, "only {inside} buses have their worst inside the range");
}

#[test]
fn between_covers_the_least_without_motors_under_iec() {
    let mut random = fastrand::Rng::with_seed(909);
    let scenarios = json!([{"name": "All", "utility": "between"}, {"name": "Least", "utility": "least"}, {"name": "Most", "utility": "greatest"}]);
    for _ in 0..10 {
        let plant = with(random_plant(&mut random, 10), json!({"standard": "iec60909", "scenarios": scenarios}));
        for bus in arcs(&plant).buses.into_iter().filter(|bus| bus.ok) {
            assert_ratio(bus.scenarios[0].hazard.unwrap().energy_j_cm2, bus.hazard.unwrap().energy_j_cm2, 1e-12);
        }
    }
}

#[test]
fn a_main_that_is_not_isolated_does_not_count() {
    let plant = with(small_works(), json!({"devices.1.isolated": false, "devices.2.isolated": false}));
    let switchgear = bus(&plant, "Switchgear");
    assert_eq!((switchgear.scenarios[0].load_side, switchgear.maintenance), (None, None));
    assert_ratio(switchgear.hazard.unwrap().energy_j_cm2, 130.936503, 1e-6);
}

#[test]
fn a_zone_counts_only_inside_it_and_on_the_sides_that_it_covers() {
    let relay = json!({"id": "87B", "element": "T1", "bus": "Service", "zone": ["Switchgear"], "settings": {"kind": "fixed", "clearing_ms": 100}});
    let plant = with(small_works(), json!({"devices.2": relay}));
    let (with_zone, without) = (bus(&plant, "Switchgear"), bus(&small_works(), "Switchgear"));
    assert_eq!(with_zone.hazard, without.hazard);
    assert!(
        with_zone.scenarios[0].load_side.unwrap().energy_j_cm2
            < 0.4 * without.scenarios[0].load_side.unwrap().energy_j_cm2
    );
    assert_eq!(energy(&plant, "LP-1"), energy(&small_works(), "LP-1"));
    let covering = bus(&with(plant, json!({"devices.2.covers_line_side": true})), "Switchgear");
    assert_eq!(covering.scenarios[0].hazard, with_zone.scenarios[0].load_side);
}

#[test]
fn a_refused_scenario_takes_its_own_bus_alone() {
    let plant = with(small_works(), json!({"elements.5.length_m": 30_000}));
    let far = bus(&plant, "DP-1");
    assert!(!far.ok && far.hazard.is_none() && far.errors[0].message.contains("outside the range"), "{far:?}");
    assert_eq!(energy(&plant, "MCC-1"), energy(&small_works(), "MCC-1"));
    let uncleared = bus(&with(small_works(), json!({"cap_ms": null, "devices.3": null})), "Switchgear");
    assert!(!uncleared.ok && uncleared.errors[0].message.contains("Generator: Nothing clears"), "{uncleared:?}");
    assert!(uncleared.scenarios[0].hazard.is_some() && uncleared.scenarios[2].hazard.is_none());
}

#[test]
fn what_could_read_low_is_warned_of() {
    for (changes, code) in [
        (json!({"scenarios.1": null}), "no-least-scenario"),
        (json!({"scenarios.0.utility": "least"}), "no-greatest-scenario"),
        (json!({"scenarios.1.motors": true}), "never-without-motors"),
        (json!({"elements.1.primary_kv": 13.2}), "no-load-voltage"),
        (json!({"elements.1.primary_kv": 14.4}), "no-load-voltage-low"),
        (json!({"elements.2.subtransient_ms": null, "elements.2.sustained_multiple": null}), "generator-decay-unknown"),
        (json!({"elements.5.unconfirmed": ["length_m"]}), "assumed"),
        (json!({"devices.5.settings.instantaneous.unconfirmed": ["pickup_a"]}), "example-values"),
        (json!({"devices.5.settings.instantaneous.pickup_a": 3700}), "near-pickup"),
        (json!({"devices.5.settings.instantaneous.delay_ms": 0.025}), "duration-very-short"),
        (json!({"cap_ms": 2}), "duration-very-short"),
        (json!({"devices.5.settings.pickup_tolerance_percent": 0.1}), "tolerance-tiny"),
        (json!({"scenarios.2": null, "scenarios.0.off": []}), "never-on-generators"),
        (json!({"scenarios.0.off": [], "scenarios.1.off": []}), "never-without-generators"),
        (json!({"elements.0.greatest_mva": 250e3, "elements.0.least_mva": 150e3}), "nameplate-implausible"),
        (json!({"elements.5.length_m": 0.03}), "nameplate-implausible"),
        (
            json!({"elements.5.resistance_ohm_km": 0.000207, "elements.5.reactance_ohm_km": 0.000167}),
            "nameplate-implausible",
        ),
        (json!({"elements.2.kva": 625e3}), "nameplate-implausible"),
        (json!({"elements.1.impedance_tolerance_percent": 0.075}), "nameplate-implausible"),
    ] {
        assert!(!codes(&small_works(), "DP-1").contains(&code), "{code}");
        assert!(codes(&with(small_works(), changes), "DP-1").contains(&code), "{code}");
    }
    assert!(!codes(&with(small_works(), json!({"elements.5.unconfirmed": ["length_m"]})), "LP-1").contains(&"assumed"));
}

#[test]
fn the_shown_work_is_that_of_the_result() {
    let mut random = fastrand::Rng::with_seed(6);
    for _ in 0..8 {
        let model = Model::read(&with(random_plant(&mut random, 12), json!({"scenarios.0.utility": "between"})));
        for (bus, result) in Results::of(&model, &|_| ()).buses.iter().enumerate() {
            for arc in &result.arcs {
                let work = arc.explain(&model, bus).unwrap();
                assert_ratio(work.energy_by(f64::INFINITY), arc.energy_j_cm2, 1e-12);
                let step = work.working.steps.iter().find(|step| step.title == "Bolted fault current").unwrap();
                assert_ratio(step.rows().last().unwrap().value, arc.stages.full[0].bolted_ka, 1e-12);
                let table = step.items.iter().find_map(|item| {
                    if let arcstep_calc::internals::trace::Item::Table(table) = item { Some(table) } else { None }
                });
                let reactance: f64 = table.unwrap().rows.iter().map(|row| row[3].parse::<f64>().unwrap()).sum();
                assert_near(reactance, step.rows().nth(1).unwrap().value * 1000.0, 0.002);
            }
        }
    }
}

#[test]
fn given_stages_are_a_case_of_their_own() {
    let stages = json!({"kind": "stages", "full": [[45, 30], [45, 31.3]], "reduced": [[45, 319, "Main"]]});
    let case = with(d2(), json!({"duration": stages}));
    let outcome = answer(&case);
    assert_near(outcome.full.energy_j_cm2, 11.585, 0.0005);
    assert_near(outcome.energy_j_cm2, 53.156, 0.0005);
    assert_eq!((outcome.boundary_mm.map(f64::round), warnings(&case)), (Some(2669.0), vec!["stages-from-plant"]));
    for (changes, field) in [
        (json!({"bolted_current_ka": 30}), "bolted_current_ka"),
        (json!({"duration.full.1.0": 200}), "bolted_current_ka"),
        (json!({"duration.reduced": null}), "duration.reduced"),
        (json!({"duration.full.1.1": -3}), "duration.full"),
        (json!({"method": "ieee1584-2002"}), "duration.kind"),
    ] {
        assert_eq!(refused_fields(&with(case.clone(), changes)), [field]);
    }
}

/// A utility behind a main and a generator with no breaker feed bus B through a feeder. If the main opens too soon,
/// the generator is too weak to trip the feeder.
fn main_and_feeder(main: Value, feeder: Value) -> Value {
    json!({"standard": "ansi", "cap_ms": 2000,
        "buses": [{"id": "A", "voltage_kv": 0.48}, {"id": "B", "voltage_kv": 0.48, "location": location(0.48)}],
        "elements": [
            {"id": "U", "kind": "utility", "bus": "A", "greatest_mva": 40, "least_mva": 9, "x_over_r": 8},
            {"id": "G", "kind": "generator", "bus": "A", "kva": 700, "rated_kv": 0.48, "subtransient_percent": 25, "x_over_r": 12, "subtransient_ms": 2000, "sustained_multiple": 3},
            {"id": "F", "kind": "cable", "from": "A", "to": "B", "length_m": 10, "per_phase": 2, "resistance_ohm_km": 0.1, "reactance_ohm_km": 0.15}],
        "devices": [{"id": "Main", "element": "U", "bus": "A", "settings": main}, {"id": "Feeder", "element": "F", "bus": "A", "separate_enclosure": true, "settings": feeder}],
        "scenarios": [{"name": "All", "utility": "between"}]})
}

/// The energy at the middle one of three fault levels stands above both others, and is found from each least level.
#[track_caller]
fn assert_finds_the_spike(plant: &Value, levels_mva: [f64; 3], least_mva: &[f64]) {
    let one =
        |mva| json!({"elements.0.greatest_mva": mva, "elements.0.least_mva": 1, "scenarios.0.utility": "greatest"});
    let [below, spike, above] = levels_mva.map(|mva| energy(&with(plant.clone(), one(mva)), "B"));
    assert!(spike > 1.05 * below.max(above), "{below}, {spike}, {above}");
    for mva in least_mva {
        let found = energy(&with(plant.clone(), json!({"elements.0.least_mva": mva})), "B");
        assert!(found >= spike, "{found} from {mva} MVA is below {spike}");
    }
}

#[test]
fn between_finds_where_the_main_wins_a_race_that_it_loses_on_either_side() {
    // The feeder's I²t slope is slower than the main only just above the main's pickup.
    let feeder = json!({"kind": "breaker", "long_time": {"pickup_a": 2000, "delay_s": 12},
        "short_time": {"pickup_a": 6000, "delay_ms": 100, "i2t_until_a": 24_600}});
    let plant = main_and_feeder(json!({"kind": "fixed", "pickup_a": 10_000, "clearing_ms": 380}), feeder);
    let an_earlier_opening = json!({
        "elements.3": {"id": "M", "kind": "motor", "bus": "A", "kva": 50, "rated_kv": 0.48, "locked_rotor_multiple": 6, "x_over_r": 5, "lasts_ms": 100},
        "devices.2": {"id": "Starter", "element": "M", "bus": "A", "settings": {"kind": "fixed", "pickup_a": 150, "clearing_ms": 50}}});
    for plant in [plant.clone(), with(plant, an_earlier_opening)] {
        assert_finds_the_spike(&plant, [11.5, 11.85, 12.1], &[8.0, 9.0, 9.5, 10.0, 11.0]);
    }
}

#[test]
fn between_finds_where_the_main_opens_before_the_feeder_is_told_to_trip() {
    let relay = |curve, pickup_a, dial| json!({"kind": "relay", "curve": curve, "pickup_a": pickup_a, "dial": dial, "breaker_ms": 83});
    let plant = main_and_feeder(relay("ieee-mi", 3909, 0.07046), relay("iec-vi", 3098, 0.06383));
    let sources =
        json!({"elements.0.greatest_mva": 44.98, "elements.1.kva": 500, "elements.1.subtransient_percent": 15});
    assert_finds_the_spike(&with(plant, sources), [8.6, 8.83, 10.2], &[5.0, 6.035, 7.0]);
}

/// As the utility weakens its breaker drops out, and the generator's picks up only a little later.
#[test]
fn between_finds_a_narrow_gap_between_two_sources_pickups() {
    let breaker = |element: &str, pickup_a: u32| {
        json!({"id": element, "element": element, "bus": "A",
        "settings": {"kind": "breaker", "long_time": {"pickup_a": 2000, "delay_s": 12}, "instantaneous": {"pickup_a": pickup_a, "delay_ms": 50}}})
    };
    let plant = json!({"standard": "ansi", "cap_ms": 2000,
        "buses": [{"id": "A", "voltage_kv": 0.48}, {"id": "B", "voltage_kv": 0.48, "location": location(0.48)}],
        "elements": [
            {"id": "U", "kind": "utility", "bus": "A", "greatest_mva": 30, "least_mva": 15, "x_over_r": 8},
            {"id": "G", "kind": "generator", "bus": "A", "kva": 2000, "rated_kv": 0.48, "subtransient_percent": 15, "x_over_r": 12, "subtransient_ms": 167, "sustained_multiple": 3},
            {"id": "F", "kind": "cable", "from": "A", "to": "B", "length_m": 100, "per_phase": 2, "resistance_ohm_km": 0.1, "reactance_ohm_km": 0.15}],
        "devices": [breaker("U", 6500), breaker("G", 4890)], "scenarios": [{"name": "All", "utility": "between"}]});
    let at = |mva: f64| {
        energy(&with(plant.clone(), json!({"elements.0.greatest_mva": mva, "scenarios.0.utility": "greatest"})), "B")
    };
    let in_the_gap = (0..40).map(|step| at(17.6 + f64::from(step) * 0.003)).fold(0.0, f64::max);
    assert!(in_the_gap > 5.0 * at(17.0).max(at(18.5)) && energy(&plant, "B") >= in_the_gap);
}

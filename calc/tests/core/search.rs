use arcstep_calc::internals::calculate::{evaluate, headline};
use arcstep_calc::internals::case::{Inputs, examples};
use serde_json::{Value, json};

use crate::support::*;

fn random_devices(random: &mut fastrand::Rng, scale_a: f64) -> Value {
    let mut amperes = |least, greatest| scale_a * between(random, least, greatest);
    let (first, step) = (amperes(0.05, 0.3), amperes(0.35, 0.9));
    let devices = [
        json!({"kind": "relay", "curve": "ieee-ei", "pickup_a": amperes(0.02, 0.4), "dial": 0.8, "breaker_ms": 50,
               "instantaneous": {"pickup_a": amperes(0.2, 1.0), "delay_ms": 20}}),
        json!({"kind": "breaker", "long_time": {"pickup_a": amperes(0.02, 0.1), "delay_s": 3},
               "short_time": {"pickup_a": amperes(0.1, 0.5), "delay_ms": 300, "i2t_until_a": amperes(0.2, 0.6)},
               "instantaneous": {"pickup_a": amperes(0.4, 1.0), "delay_ms": 50}}),
        json!({"kind": "curve", "points": [[first, 20], [first * 1.1, 1.5], [step, 0.6], [step, 0.1], [step * 2.0, 0.002]]}),
    ];
    let first = random.usize(0..3);
    json!(devices[first..random.usize(first + 1..4)])
}

/// A case at the top of a range of current, and the range. Every eighth is by 2002, and every eighth has two sources.
fn random_range(random: &mut fastrand::Rng, round: usize) -> (Value, [f64; 2]) {
    let mut case = with(random_case(random), json!({"equipment": "switchgear", "x_over_r": 8}));
    let (least, greatest) = (between(random, 1.5, 10.0), between(random, 12.0, 65.0));
    let devices = random_devices(random, greatest * 1000.0);
    case["bolted_current_ka"] = greatest.into();
    case["duration"] = json!({"kind": "devices", "cap_ms": 2000, "devices": devices});
    match round % 8 {
        0 => case = with(case, json!({"method": "ieee1584-2002", "gap_mm": 25})),
        1 => {
            case["duration"] = json!({"kind": "sources", "cap_ms": 2000, "sources": [
                {"kind": "utility", "current_ka": greatest * 0.6, "devices": devices},
                {"kind": "utility", "current_ka": greatest * 0.4, "devices": random_devices(random, greatest * 400.0)},
            ]})
        }
        _ => {}
    }
    (case, [least, greatest])
}

/// Holds the whole search and the headline's against evenly spaced currents, to which any sources are scaled.
#[track_caller]
fn assert_above_a_scan(case: &Value, [least, greatest]: [f64; 2], points: u32) {
    let searched = with(case.clone(), json!({"search": {"least_ka": least, "greatest_ka": greatest}}));
    let (whole, brief) = (answer(&searched), headline(&Inputs::read(&searched)).unwrap());
    let mut inputs = Inputs::read(case);
    for index in 0..points {
        let ka = least + (greatest - least) * f64::from(index) / f64::from(points - 1);
        if let Some(sources) = case["duration"]["sources"].as_array() {
            let mut scaled = case.clone();
            for (index, source) in sources.iter().enumerate() {
                let share = source["current_ka"].as_f64().unwrap() / case["bolted_current_ka"].as_f64().unwrap();
                scaled["duration"]["sources"][index]["current_ka"] = (ka * share).into();
            }
            inputs = Inputs::read(&scaled);
        }
        inputs.bolted_current_ka = Some(ka);
        let scanned = evaluate(&inputs).unwrap();
        for (energy, boundary) in [(whole.energy_j_cm2, whole.boundary_mm), (brief.energy_j_cm2, brief.boundary_mm)] {
            assert!(energy >= scanned.energy_j_cm2 * (1.0 - 1e-9), "{ka} kA in {case}");
            assert!(boundary.unwrap() >= scanned.boundary_mm.unwrap() * (1.0 - 1e-9), "{ka} kA in {case}");
        }
    }
}

#[test]
fn the_search_is_never_below_a_fine_scan() {
    let mut random = fastrand::Rng::with_seed(5);
    for round in 0..120 {
        let (case, range) = random_range(&mut random, round);
        assert_above_a_scan(&case, range, 10_000);
    }
}

#[test]
fn the_headline_finds_the_top_of_every_configuration() {
    let mut random = fastrand::Rng::with_seed(6);
    for round in 0..400 {
        let (case, [least, greatest]) = random_range(&mut random, round);
        let search = json!({"least_ka": least, "greatest_ka": greatest, "electrodes": ["VCB", "VCBB", "HCB", "HOA"]});
        let case = with(case, json!({"search": search}));
        let (whole, brief) = (answer(&case), headline(&Inputs::read(&case)).unwrap());
        assert_ratio(brief.energy_j_cm2, whole.energy_j_cm2, 1e-7);
        assert_ratio(brief.boundary_mm.unwrap(), whole.boundary_mm.unwrap(), 1e-7);
    }
}

#[test]
fn a_peak_is_found_where_one_element_of_a_source_overtakes_another() {
    // At 14.6 kA the I²t slope takes over from the inverse curve. The energy falls from there, and then rises again.
    let utility = |ka, relay| json!({"kind": "utility", "current_ka": ka, "devices": [relay]});
    let sloped = json!({"kind": "relay", "curve": "ieee-mi", "pickup_a": 70, "dial": 0.24, "breaker_ms": 70,
                        "short_time": {"pickup_a": 2500, "delay_ms": 133, "i2t_until_a": 10_060}});
    let sources = [utility(10.6, sloped), utility(7.06, json!({"kind": "fixed", "clearing_ms": 166}))];
    let case = json!({"voltage_kv": 2.6, "gap_mm": 42, "working_distance_mm": 350, "bolted_current_ka": 17.66,
                      "duration": {"kind": "sources", "sources": sources}});
    assert_above_a_scan(&with(d1(), case), [1.5, 17.66], 1000);
}

#[test]
fn a_ripple_of_the_model_is_found_in_a_wide_range() {
    let case = json!({"voltage_kv": 0.2156, "electrodes": "HCB", "gap_mm": 6.65, "bolted_current_ka": 80.6});
    assert_above_a_scan(&with(d2(), case), [0.87, 80.6], 1000);
}

#[test]
fn a_pickup_is_followed_where_the_arcing_current_falls_and_rises_again() {
    // From 62.5 kA bolted it falls, to 22.410 kA at 81.9 kA.
    let case = json!({"voltage_kv": 0.208, "electrodes": "HCB", "gap_mm": 6.35, "bolted_current_ka": 100});
    for pickup_a in [22_411, 22_415, 22_420, 22_450, 22_500] {
        let devices = json!([{"kind": "fixed", "pickup_a": pickup_a, "clearing_ms": 50}]);
        let case = with(
            with(d2(), case.clone()),
            json!({"duration": {"kind": "devices", "cap_ms": 2000, "devices": devices}}),
        );
        for range in [[10.0, 106.0], [68.0, 100.0], [70.0, 106.0]] {
            assert_above_a_scan(&case, range, 300);
        }
    }
}

fn searched() -> Value {
    with(examples::missed_trip(), json!({"search": {"least_ka": 20, "greatest_ka": 45, "electrodes": ["HCB", "VCBB"]}}))
}

#[test]
fn a_cliff_is_found_exactly() {
    let outcome = answer(&searched());
    let worst = outcome.extras().search.as_ref().unwrap();
    assert_eq!((worst.cliffs.len(), format!("{:?}", worst.energy_at.electrodes)), (6, "Some(Hcb)".to_owned()));
    let reduced = outcome.reduced.unwrap();
    assert_near(reduced.arcing_current_ka, 21.0, 1e-9);
    assert_eq!((reduced.duration_ms, reduced.energy_j_cm2), (400.0, outcome.energy_j_cm2));
}

#[test]
fn a_range_that_leaves_the_model_or_the_protection_is_refused() {
    assert_eq!(refused_fields(&with(searched(), json!({"search.greatest_ka": 120}))), ["search.greatest_ka"]);
    assert_eq!(refused_fields(&with(searched(), json!({"search.greatest_ka": 10}))), ["search.greatest_ka"]);
    assert_eq!(
        refused_fields(&with(searched(), json!({"search.least_ka": 1, "duration.cap_ms": null}))),
        ["duration.devices"]
    );
    assert_eq!(refused_fields(&with(searched(), json!({"electrodes": "VOA", "enclosure": null}))), ["enclosure"]);
}

#[test]
fn a_helper_that_the_method_ignores_does_not_displace_the_range() {
    let dc = with(
        d2(),
        json!({"method": "dc-max-power", "equipment": "open-air", "supply": {}, "search": {"least_ka": 5, "greatest_ka": 90}}),
    );
    assert_eq!(answer(&dc).full.arcing_current_ka, 45.0);
}

#[test]
fn a_remedy_keeps_the_configuration_that_does_not_govern_yet() {
    // At 6 m VCB's energy, which falls slowly, is the greater. With the worker nearer it is not.
    let case = with(
        d2(),
        json!({"electrodes": "HCB", "working_distance_mm": 6000, "search": {"electrodes": ["VCB"]}, "target_j_cm2": 60}),
    );
    assert_eq!(format!("{:?}", answer(&case).extras().search.as_ref().unwrap().energy_at.electrodes), "Some(Vcb)");
    let mm = answer(&case).extras().target.clone().unwrap().least_working_distance_mm;
    assert_ratio(answer(&with(d2(), json!({"electrodes": "HCB", "working_distance_mm": mm}))).energy_j_cm2, 60.0, 1e-8);
}

#[test]
fn a_setting_that_would_not_meet_the_target_is_not_offered() {
    let remedies = |cal: f64| {
        answer(&with(examples::missed_trip(), json!({"target_j_cm2": cal * J_PER_CAL})))
            .extras()
            .target
            .clone()
            .unwrap()
    };
    assert_eq!((remedies(8.0).instantaneous.len(), remedies(8.0).too_slow.len()), (1, 0));
    assert_eq!((remedies(1.2).instantaneous.len(), remedies(1.2).too_slow.len()), (0, 1));
}

#[test]
fn each_remedy_just_meets_the_target() {
    let target = 8.0 * J_PER_CAL;
    let wilkins = with(d2(), json!({"method": "wilkins", "x_over_r": 8, "duration.full_ms": 400}));
    for case in [d2(), searched(), wilkins] {
        let remedies = answer(&with(case.clone(), json!({"target_j_cm2": target}))).extras().target.clone().unwrap();
        let ms = remedies.longest_duration_ms;
        assert_ratio(
            answer(&with(case.clone(), json!({"duration": {"kind": "fixed", "full_ms": ms}}))).energy_j_cm2,
            target,
            1e-8,
        );
        assert_ratio(
            answer(&with(case, json!({"working_distance_mm": remedies.least_working_distance_mm}))).energy_j_cm2,
            target,
            1e-8,
        );
    }
    let remedies = answer(&with(d2(), json!({"target_j_cm2": 1000}))).extras().target.clone().unwrap();
    assert_eq!(remedies.least_working_distance_mm, Some(304.8));
    assert_near(remedies.instantaneous[0].highest_a, 25_244.0, 0.5);
}

use arcstep_calc::internals::calculate::evaluate;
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

#[test]
fn the_search_is_never_below_a_fine_scan() {
    let mut random = fastrand::Rng::with_seed(5);
    for round in 0..120 {
        let mut case = with(random_case(&mut random), json!({"equipment": "switchgear", "x_over_r": 8}));
        let (least, greatest) = (between(&mut random, 1.5, 10.0), between(&mut random, 12.0, 65.0));
        let devices = random_devices(&mut random, greatest * 1000.0);
        case["bolted_current_ka"] = greatest.into();
        case["duration"] = json!({"kind": "devices", "cap_ms": 2000, "devices": devices});
        match round % 8 {
            0 => case = with(case, json!({"method": "ieee1584-2002", "gap_mm": 25})),
            1 => {
                case["duration"] = json!({"kind": "sources", "cap_ms": 2000, "sources": [
                    {"kind": "utility", "current_ka": greatest * 0.6, "devices": devices},
                    {"kind": "utility", "current_ka": greatest * 0.4, "devices": random_devices(&mut random, greatest * 400.0)},
                ]})
            }
            _ => {}
        }
        let found = answer(&with(case.clone(), json!({"search": {"least_ka": least, "greatest_ka": greatest}})));
        let mut inputs = Inputs::read(&case);
        for index in 0..10_000 {
            let ka = least + (greatest - least) * f64::from(index) / 9999.0;
            if round % 8 == 1 {
                let shares = json!({"bolted_current_ka": ka, "duration.sources.0.current_ka": ka * 0.6, "duration.sources.1.current_ka": ka * 0.4});
                inputs = Inputs::read(&with(case.clone(), shares));
            }
            inputs.bolted_current_ka = Some(ka);
            let scanned = evaluate(&inputs).unwrap();
            assert!(found.energy_j_cm2 >= scanned.energy_j_cm2 * (1.0 - 1e-9), "{ka} kA in {case}");
            assert!(found.boundary_mm.unwrap() >= scanned.boundary_mm.unwrap() * (1.0 - 1e-9), "{ka} kA in {case}");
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

//! Seeded properties: a more cautious input never gives a milder answer, and an answer that is followed holds.

use arcstep_calc::Outcome;
use arcstep_calc::internals::annex::Verdict;
use arcstep_calc::internals::case::draft;
use arcstep_calc::internals::methods::METHODS;
use serde_json::{Value, json};

use crate::protection::case_at;
use crate::support::*;

/// The search finds a cliff to 1e-12 and a peak to 1e-7, and the remedies keep 1e-9 to spare.
const SLACK: f64 = 1e-7;

/// The device alone and as a source's, each with a cap that stands for "never".
fn clearings_ms(amperes: f64, device: &Value) -> [f64; 2] {
    let alone = with(case_at(amperes, json!([device])), json!({"duration.cap_ms": 1e12}));
    let source = json!({"kind": "utility", "current_ka": (amperes / 700.0).clamp(0.5, 106.0), "devices": [device]});
    let stepped = json!({"bolted_current_ka": source["current_ka"], "duration": {"kind": "sources", "cap_ms": 1e12, "sources": [source]}});
    [alone, with(d2(), stepped)].map(|case| answer(&case).full.duration_ms)
}

#[test]
fn no_clearing_is_faster_than_the_device_s_shortest_delay() {
    let mut random = fastrand::Rng::with_seed(12);
    for kind in 0..4000 {
        let device = random_device(&mut random, kind, 10_000.0);
        let number = |path| draft::get(&device, path).as_f64();
        let set_delay = ["short_time.delay_ms", "instantaneous.delay_ms", "clearing_ms"]
            .into_iter()
            .filter_map(number)
            .reduce(f64::min);
        let shortest_ms = match device["kind"].as_str().unwrap() {
            "relay" => number("breaker_ms").unwrap() + number("auxiliary_ms").unwrap(),
            "curve" => (number("points.3.1").unwrap() * 1000.0).max(10.0),
            _ => set_delay.unwrap_or_else(|| number("long_time.delay_s").unwrap() * 1000.0 * (6.0f64 / 20.0).powi(2)),
        };
        for ms in clearings_ms(between(&mut random, 500.0, 200_000.0), &device) {
            assert!(ms >= shortest_ms * (1.0 - 1e-12), "{ms} ms by {device}");
        }
    }
}

#[test]
fn raising_a_pickup_a_delay_or_a_tolerance_never_shortens_a_clearing() {
    let mut random = fastrand::Rng::with_seed(13);
    for kind in 0..2000 {
        let (device, amperes) = (random_device(&mut random, kind, 10_000.0), between(&mut random, 500.0, 60_000.0));
        let before = clearings_ms(amperes, &device);
        for path in number_paths(&device).into_iter().filter(|path| !path.starts_with("points")) {
            let raised = draft::get(&device, &path).as_f64().unwrap() * between(&mut random, 1.001, 4.0);
            let after = clearings_ms(amperes, &with(device.clone(), json!({&path: raised})));
            assert!((0..2).all(|way| after[way] >= before[way] * (1.0 - 1e-12)), "{path} at {amperes} A in {device}");
        }
    }
}

/// A case for each method in turn and for the 2018 model most often, with every option that the method takes.
fn varied_case(random: &mut fastrand::Rng, round: usize) -> Value {
    let method = METHODS.get(round % (2 * METHODS.len())).unwrap_or(&METHODS[0]);
    let ka = between(random, 17.0, 40.0);
    let mut case = with(
        random_case(random),
        json!({"method": method.id, "bolted_current_ka": ka, "equipment": "switchgear", "x_over_r": 8, "box_multiplier": 3,
            "voltage_kv": random.choice([0.208, 0.48, 0.6, 0.6, 4.16]), "gap_mm": between(random, 20.0, 70.0),
            "working_distance_mm": random.choice([457.2, 457.2, 900.0]), "target_j_cm2": between(random, 5.0, 170.0),
            "annex_h": {"fuse": random.choice(["rk1-600", "rk1-400", "l-1200", "l-800"])},
            "annex_i": {"breaker": "mccb-400", "rating_a": 200, "interrupting_ka": 100},
            "search": {"least_ka": between(random, 16.5, ka), "greatest_ka": ka, "electrodes": []}}),
    );
    if random.bool() {
        case["electrodes"] = "VCB".into();
    }
    match method.id {
        "ieee1584-2018-to-35kv" => case = with(case, json!({"voltage_kv": 24.9, "energy_multiplier": 2})),
        "arcpro-fit" => case["gap_mm"] = 150.into(),
        _ => {}
    }
    if method.id == "ieee1584-2002" && random.bool() {
        case["tolerances"] = json!({});
    }
    let mut devices = |scale_a| -> Vec<Value> {
        (0..random.usize(1..3))
            .map(|_| (random.u32(0..4), random.fork()))
            .map(|(kind, mut own)| random_device(&mut own, kind, scale_a))
            .collect()
    };
    match round % 7 {
        0 => {}
        1 if method.id == "ieee1584-2018" => {
            case["duration"] = json!({"kind": "sources", "cap_ms": 2000, "sources": [
                {"kind": "utility", "current_ka": 0.9 * ka, "devices": devices(700.0 * ka)},
                {"kind": "motor", "current_ka": 0.1 * ka, "lasts_ms": 50},
            ]});
        }
        _ if method.has_arcing_current => {
            case["duration"] = json!({"kind": "devices", "cap_ms": 2000, "devices": devices(700.0 * ka)})
        }
        _ => {}
    }
    if round.is_multiple_of(3) && case["duration"]["kind"] != "sources" {
        let kva = ka * case["voltage_kv"].as_f64().unwrap() * 90.0;
        case["supply"] = json!({"transformer_kva": kva, "impedance_percent": 6, "transformer_x_over_r": 6,
            "utility_greatest_mva": kva / 4.0, "utility_least_mva": kva / 8.0, "motor_full_load_a": between(random, 10.0, 1500.0)});
        case["single_phase"] = round.is_multiple_of(9).into();
    }
    case
}

#[track_caller]
fn assert_no_milder(wider: &Outcome, narrow: &Outcome, case: &Value) {
    let no_less = |more: f64, less: f64| assert!(more >= less * (1.0 - SLACK), "{more} is below {less} in {case}");
    no_less(wider.energy_j_cm2, narrow.energy_j_cm2);
    no_less(wider.boundary_mm.unwrap(), narrow.boundary_mm.unwrap());
    for pair in wider.extras().annexes.iter().zip(&narrow.extras().annexes) {
        match (&pair.0.verdict, &pair.1.verdict) {
            (Verdict::Outside { .. }, _) => {}
            (
                Verdict::Applies { energy_j_cm2: more, boundary_mm: farther, .. },
                Verdict::Applies { energy_j_cm2, boundary_mm, .. },
            ) => {
                no_less(*more, *energy_j_cm2);
                no_less(*farther, *boundary_mm);
            }
            _ => panic!("{} applies only to the wider case: {case}", pair.0.name),
        }
    }
    let [wider, narrow] = [wider, narrow].map(|outcome| outcome.extras().target.clone().unwrap());
    no_less(narrow.longest_duration_ms.unwrap(), wider.longest_duration_ms.unwrap());
    no_less(wider.least_working_distance_mm.unwrap(), narrow.least_working_distance_mm.unwrap());
    for setting in &wider.instantaneous {
        let before = narrow.instantaneous.iter().find(|before| before.device == setting.device);
        before.inspect(|before| no_less(before.highest_a, setting.highest_a));
    }
}

#[test]
fn a_wider_range_or_another_configuration_is_never_milder() {
    let mut random = fastrand::Rng::with_seed(14);
    let (mut methods, mut annexes) = (std::collections::HashSet::new(), 0);
    for round in 0..420 {
        let case = varied_case(&mut random, round);
        let Ok(narrow) = attempt(&case) else { continue };
        let scaled = |path: &str, by: f64| json!({path: draft::get(&case, path).as_f64().map(|value| value * by)});
        for change in [
            scaled("search.least_ka", between(&mut random, 0.4, 1.0)),
            scaled("search.greatest_ka", between(&mut random, 1.0, 1.25)),
            scaled("supply.utility_least_mva", between(&mut random, 0.1, 1.0)),
            scaled("supply.utility_greatest_mva", between(&mut random, 1.0, 4.0)),
            json!({"search.electrodes": [random.choice(["VCB", "VCBB", "HCB", "VOA", "HOA"])]}),
        ] {
            let wider = with(case.clone(), change);
            if let Ok(outcome) = attempt(&wider) {
                assert_no_milder(&outcome, &narrow, &wider);
                methods.insert(outcome.method);
                annexes += outcome
                    .extras()
                    .annexes
                    .iter()
                    .filter(|one| matches!(one.verdict, Verdict::Applies { .. }))
                    .count();
            }
        }
    }
    assert_eq!(methods.len(), METHODS.iter().filter(|method| !method.gives_bound()).count());
    assert!(annexes > 50, "{annexes}");
}

#[test]
fn following_a_remedy_meets_its_target() {
    let mut random = fastrand::Rng::with_seed(15);
    let mut settings = 0;
    for round in 0..600 {
        let case =
            with(varied_case(&mut random, round), json!({"search.electrodes": [random.choice(["VCB", "HCB", "HOA"])]}));
        let Some(remedies) = attempt(&case).ok().and_then(|outcome| outcome.extras().target.clone()) else { continue };
        let mut changes = vec![
            json!({"duration": {"kind": "fixed", "full_ms": remedies.longest_duration_ms}}),
            json!({"working_distance_mm": remedies.least_working_distance_mm}),
        ];
        for setting in &remedies.instantaneous {
            let Some(number) =
                setting.device.as_ref().and_then(|name| name.strip_prefix("Device ")?.parse::<usize>().ok())
            else {
                continue;
            };
            let list =
                if case["duration"]["kind"] == "sources" { "duration.sources.0.devices" } else { "duration.devices" };
            let path = format!("{list}.{}.instantaneous", number - 1);
            let delay_ms = setting.longest_delay_ms.or(draft::get(&case, &path)["delay_ms"].as_f64());
            changes.extend(
                [setting.highest_a, setting.with_margin_a]
                    .map(|pickup_a| json!({&path: {"pickup_a": pickup_a, "delay_ms": delay_ms}})),
            );
            settings += 1;
        }
        for change in changes {
            let followed = with(case.clone(), change);
            assert!(answer(&followed).energy_j_cm2 <= remedies.energy_j_cm2 * (1.0 + SLACK), "{followed}");
        }
    }
    assert!(settings > 50, "{settings}");
}

#[test]
fn no_fallback_is_below_the_2018_model_at_the_nearest_valid_point() {
    let mut random = fastrand::Rng::with_seed(16);
    let mut offers = 0;
    for _ in 0..3000 {
        let mut valid = with(
            random_case(&mut random),
            json!({"equipment": "switchgear", "x_over_r": between(&mut random, 1.0, 40.0)}),
        );
        if random.bool() {
            valid["duration"]["reduced_ms"] = valid["duration"]["full_ms"].clone();
        }
        let edges: &[(&str, f64, f64)] = match valid["voltage_kv"].as_f64().unwrap() <= 0.6 {
            true => &[
                ("voltage_kv", 0.208, 0.5),
                ("bolted_current_ka", 106.0, 2.0),
                ("gap_mm", 6.35, 0.5),
                ("gap_mm", 76.2, 2.0),
            ],
            false => &[
                ("voltage_kv", 15.0, 3.0),
                ("bolted_current_ka", 65.0, 1.6),
                ("gap_mm", 19.05, 0.5),
                ("working_distance_mm", 304.8, 0.5),
            ],
        };
        let &(key, limit, beyond) = random.choice(edges).unwrap();
        let nearest = answer(&with(valid.clone(), json!({key: limit})));
        let outside = with(valid, json!({key: limit * f64::powf(beyond, between(&mut random, 0.01, 1.0))}));
        for fix in refusal(&outside).alternatives {
            let mut case = outside.clone();
            draft::apply(&mut case, &fix);
            let offered = answer(&case);
            // EPRI's advice is the model itself at 14.4 kV, which is a little below its value at 15 kV.
            let share = if offered.method == "ieee1584-2018-to-35kv" { 0.95 } else { 1.0 };
            assert!(
                offered.energy_j_cm2 >= share * nearest.energy_j_cm2
                    && offered.boundary_mm >= nearest.boundary_mm.map(|mm| share * mm),
                "{case}"
            );
            offers += 1;
        }
    }
    assert!(offers > 300, "{offers}");
}

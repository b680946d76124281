//! Remedies: what each promises, against the plant read and calculated afresh once it is applied.

use arcstep_calc::internals::plant::remedies::{BusRemedies, Change, Judged, apply, find};
use arcstep_calc::internals::plant::{Model, Results};
use serde_json::{Value, json};

use crate::support::plants::*;
use crate::support::*;

fn results(plant: &Value) -> Results {
    let model = Model::read(plant);
    assert!(model.flaws.is_empty(), "{:?}", model.flaws);
    Results::of(&model, &|_| ())
}

fn remedies(plant: &Value, cal_cm2: f64) -> Vec<BusRemedies> {
    find(plant, &Model::read(plant), &results(plant), cal_cm2 * J_PER_CAL, &|_| ())
}

fn applied(plant: &Value, changes: &[Change]) -> Value {
    let mut changed = plant.clone();
    apply(&mut changed, changes);
    changed
}

#[test]
fn every_applied_remedy_gives_what_it_promised() {
    let (mut random, mut kinds) = (fastrand::Rng::with_seed(151), [0; 3]);
    for round in 0..24 {
        let mut plant = random_plant(&mut random, 9);
        plant["scenarios"] = json!([{"name": "Most", "utility": "greatest"},
            {"name": "Less", "utility": if round % 3 == 0 { "between" } else { "least" }, "motors": false}]);
        plant["devices"]
            .as_array_mut()
            .unwrap()
            .iter_mut()
            .for_each(|device| device["isolated"] = (device["isolated"] == true && random.bool()).into());
        let (before, target) = (results(&plant), [4.0, 8.0, 12.0][round % 3]);
        for (found, remedy) in
            remedies(&plant, target).iter().flat_map(|found| found.remedies.iter().map(move |one| (found, one)))
        {
            let (changed, judged) = (applied(&plant, &remedy.changes), remedy.judged);
            let (reply, after) = (bus(&changed, &format!("B{}", found.bus)), results(&changed));
            let load_side = || {
                reply
                    .scenarios
                    .iter()
                    .filter_map(|own| own.load_side.or(own.hazard))
                    .map(|own| own.energy_j_cm2)
                    .fold(0.0, f64::max)
            };
            let energy = match judged {
                Judged::Whole => reply.hazard.unwrap().energy_j_cm2,
                Judged::LoadSide => load_side(),
                Judged::Maintenance => {
                    reply.maintenance.map(|own| own.load_side.unwrap_or(own.hazard).energy_j_cm2).unwrap()
                }
            };
            assert_ratio(energy, remedy.energy_j_cm2, 1e-9);
            assert!(energy <= target * J_PER_CAL && found.energy_j_cm2 > target * J_PER_CAL);
            let line_sides = [judged.line_side(&after.buses[found.bus]), remedy.line_side_j_cm2];
            assert_ratio(line_sides[0].unwrap_or(1.0), line_sides[1].unwrap_or(1.0), 1e-9);
            for other in (0..after.buses.len()).filter(|&other| other != found.bus) {
                let [was, is] = [&before, &after].map(|own| judged.energy(&own.buses[other]));
                let listed = remedy.others.iter().find(|own| own.bus == other).map_or(was, |own| own.after_j_cm2);
                assert_ratio(is.unwrap_or(1.0), listed.unwrap_or(1.0), 1.1e-3);
            }
            kinds[judged as usize] += 1;
        }
    }
    assert!(kinds.iter().all(|&count| count >= 5), "{kinds:?}");
}

#[test]
fn a_lower_pickup_is_found_with_what_it_costs() {
    let plant = with(
        small_works(),
        json!({"scenarios.2": null,  "devices.4.settings.instantaneous.pickup_a": 16_000, "devices.1.settings.short_time.delay_ms": 500}),
    );
    let found = remedies(&plant, 4.0).into_iter().find(|own| own.bus == 3).unwrap();
    let words: Vec<String> = found.remedies.iter().map(|own| own.changes[0].in_words(&plant)).collect();
    assert!(words[0].starts_with("CB-1: instantaneous pickup from 16000 A to "), "{words:?}");
    assert!(found.remedies[0].others.is_empty() && found.remedies[0].loses.is_empty());
    assert!(!codes(&applied(&plant, &found.remedies[0].changes), "MCC-1").contains(&"near-pickup"));
    let on_main =
        found.remedies.iter().find(|own| own.judged == Judged::Whole && own.changes[0].device() == 1).unwrap();
    assert!(on_main.loses.iter().any(|words| words.starts_with("Main beats CB-1")), "{on_main:?}");
}

#[test]
fn a_loss_is_listed_even_where_the_margin_was_short_already() {
    let plant = arcstep_calc::internals::study::sample::sample_plant().plant().unwrap().document().clone();
    let found = remedies(&plant, 4.0).into_iter().find(|own| own.bus == 1).unwrap();
    let on =
        |device| found.remedies.iter().position(|own| own.judged == Judged::Whole && own.changes[0].device() == device);
    let (own_relay, incoming) = (on(4).unwrap(), on(0).unwrap());
    assert!(own_relay < incoming && found.remedies[incoming].loses.concat().contains("Relay 51-U beats Relay 51-T2"));
}

#[test]
fn an_isolated_main_leaves_the_line_side_as_it_was() {
    let plant = with(small_works(), json!({"devices.2": null, "devices.1.isolated": false, "scenarios.2": null}));
    let found = remedies(&plant, 12.0).into_iter().find(|own| own.bus == 1).unwrap();
    let isolation = found.remedies.iter().find(|own| own.changes == [Change::Isolate { device: 1 }]).unwrap();
    // Both figures are those of the separately calculated plant, whose main is isolated.
    assert_ratio(isolation.energy_j_cm2, 48.511_392_7, 1e-5);
    assert_ratio(isolation.line_side_j_cm2.unwrap(), 130.936_503, 1e-5);
}

#[test]
fn an_applied_remedy_withholds_labels_until_it_is_confirmed() {
    let plant = with(small_works(), json!({"devices.2": null, "devices.1.isolated": false, "scenarios.2": null}));
    let found = remedies(&plant, 12.0).into_iter().find(|own| own.bus == 1).unwrap();
    assert!(found.remedies.iter().any(|own| own.judged == Judged::Maintenance));
    for remedy in found.remedies {
        assert!(codes(&applied(&plant, &remedy.changes), "Switchgear").contains(&"example-values"), "{remedy:?}");
    }
}

#[test]
fn no_remedy_is_quicker_than_its_breaker() {
    let settings = json!({"kind": "breaker", "breaker_ms": 100, "long_time": {"pickup_a": 400, "delay_s": 12},
        "short_time": {"pickup_a": 3500, "delay_ms": 330}});
    let plant = with(small_works(), json!({"scenarios.2": null, "devices.4.settings": settings}));
    let at_100_ms = energy(&with(plant.clone(), json!({"devices.4.settings.short_time.delay_ms": 0})), "MCC-1");
    let found = remedies(&plant, 8.0).into_iter().find(|own| own.bus == 3).unwrap();
    let own: Vec<_> = found.remedies.iter().filter(|own| own.changes[0].device() == 4).collect();
    assert!(own.len() >= 2 && own.iter().all(|remedy| remedy.energy_j_cm2 > at_100_ms), "{own:?}");
}

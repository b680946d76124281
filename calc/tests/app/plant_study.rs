//! A plant within a study: its file, its rows, its labels and their codes.

use std::sync::Arc;

use arcstep_calc::internals::case::draft;
use arcstep_calc::internals::label::{Card, Staleness};
use arcstep_calc::internals::plant::Part;
use arcstep_calc::internals::study::sample::sample_plant;
use arcstep_calc::internals::study::{Assessed, Study};
use serde_json::{Value, json};

use crate::support::plants::*;
use crate::support::*;

#[test]
fn a_version_2_study_opens_whole_with_its_buses_first() {
    let study = Study::from_json(STUDY_V2).unwrap();
    let json = |text: &str| serde_json::from_str::<Value>(text).unwrap();
    assert_eq!(json(&study.to_json()), json(STUDY_V2));
    let all: Vec<Assessed> = study.assessed().collect();
    assert_eq!(
        all.iter().map(|one| &one.location.name).collect::<Vec<_>>(),
        ["Switchgear", "MCC-1", "DP-1", "LP-1", "Station battery"]
    );
    assert_ratio(all[1].assessment.worst.unwrap().energy_j_cm2, 29.6532889, 1e-7);
}

#[test]
fn a_maintenance_label_names_its_switch_and_gives_the_line_side() {
    let all = labels(&study_of(small_works()));
    assert_eq!(
        all.iter().map(|label| &label.key).collect::<Vec<_>>(),
        ["bus:Switchgear", "bus:Switchgear/maintenance", "bus:MCC-1", "bus:DP-1", "bus:LP-1"]
    );
    // 130.94 and 21.43 J/cm², rounded up.
    assert_eq!([&all[0].energy.value, &all[1].energy.value], ["31.3\u{a0}cal/cm²", "5.2\u{a0}cal/cm²"]);
    assert!(all[1].condition.as_ref().unwrap().contains("ON: Main, maintenance switch. At all other times: 31.3"));
    assert!(all[1].exceptions[0].starts_with("Line side, even in this mode: 31.3"));
}

#[test]
fn a_code_opens_the_figure_of_its_bus() {
    let mut random = fastrand::Rng::with_seed(535);
    for _ in 0..10 {
        let plant = with(random_plant(&mut random, 10), json!({"scenarios.0.utility": "between"}));
        let (buses, mut study) = (arcs(&plant).buses, study_of(plant));
        study.labels.qr = true;
        let labels = labels(&study);
        assert_eq!(labels.len(), buses.iter().filter(|bus| bus.ok).count());
        for label in labels {
            let (query, hazard) =
                (label.query.unwrap().unwrap(), buses.iter().find(|bus| bus.id == label.name).unwrap().hazard.unwrap());
            let (beside, case) = query.trim_start_matches("card=").split_once("&case=").unwrap();
            let card = Card::from_query(Some(beside), case).unwrap();
            assert_ratio(card.hazard.energy_j_cm2, hazard.energy_j_cm2, 1e-8);
            assert_near(card.hazard.boundary_mm.unwrap(), hazard.boundary_mm + 0.5, 0.501);
            assert!(query.len() < 1000, "{query}");
        }
    }
}

#[test]
fn a_bus_that_is_refused_or_waits_gets_no_label() {
    for changes in [
        json!({"elements.5.length_m": null}),
        json!({"elements.5.length_m": 30_000}),
        json!({"buses.4.location.gap_mm": 1}),
    ] {
        let study = study_of(with(small_works(), changes));
        assert!(labels(&study).iter().all(|label| label.name != "DP-1") && labels(&study).len() == 4);
        assert!(!study.assessed().nth(2).unwrap().assessment.errors.is_empty());
    }
    let unreadable: Vec<Assessed> = study_of(json!([1])).assessed().collect();
    assert!(unreadable[0].assessment.errors[0].message.contains("must be an object"));
}

#[test]
fn a_new_utility_figure_makes_stale_only_the_labels_that_it_changes() {
    let mut study = study_of(small_works());
    study.printed =
        Arc::new(labels(&study).iter().map(|label| (label.key.clone(), label.printed_on("2026-12-01"))).collect());
    let stale = |study: &Study| {
        let changed = labels(study).into_iter().filter(|label| {
            label.staleness(study.printed.get(&label.key), &study.labels, "2026-12-02") != Staleness::Current
        });
        changed
            .map(|label| {
                (label.key.clone(), label.staleness(study.printed.get(&label.key), &study.labels, "2026-12-02"))
            })
            .collect::<Vec<_>>()
    };
    assert_eq!(stale(&study), []);
    draft::set(study.plant_mut().unwrap(), "elements.0.least_mva", 40.into());
    assert!(
        stale(&study).iter().any(|(key, _)| key == "bus:Switchgear")
            && stale(&study).iter().all(|(key, _)| key != "bus:MCC-1")
    );
    study.rename(Part::Bus(3), "MCC 1/A");
    assert!(stale(&study).contains(&("bus:MCC 1%2FA".into(), Staleness::Changed)));
}

#[test]
fn the_sample_plant_has_a_result_everywhere() {
    let all: Vec<Assessed> = sample_plant().assessed().collect();
    assert_eq!(all.iter().filter(|one| one.assessment.worst.is_some()).count(), 7);
    assert!(all.iter().any(|one| one.assessment.maintenance.is_some()));
}

#[test]
fn the_glossary_has_every_symbol_of_a_plants_steps() {
    use arcstep_calc::internals::learn::glossary::meaning;
    use arcstep_calc::internals::plant::{Model, Results};

    let by_iec =
        json!({"standard": "iec60909", "elements.4.end_temperature_c": 90, "elements.5.end_temperature_c": 90});
    for plant in [sample_plant().plant().unwrap().document().clone(), with(small_works(), by_iec)] {
        let model = Model::read(&plant);
        let results = Results::of(&model, &|_| ());
        let arcs = results.buses.iter().enumerate().flat_map(|(bus, own)| own.arcs.iter().map(move |arc| (bus, arc)));
        let workings: Vec<_> = arcs.map(|(bus, arc)| arc.explain(&model, bus).unwrap().working).collect();
        assert!(workings.len() > 10);
        for working in workings {
            for row in working.steps.iter().flat_map(|step| step.rows()) {
                let equation = working.equation(row);
                let symbols =
                    equation.as_str().split("data-symbol=\"").skip(1).filter_map(|rest| rest.split('"').next());
                symbols.chain([row.symbol]).for_each(|symbol| assert!(meaning(symbol).is_some(), "{symbol}"));
            }
        }
    }
}

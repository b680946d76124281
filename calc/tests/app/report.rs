//! What a study keeps for its report.

use std::sync::Arc;

use arcstep_calc::internals::display::Display;
use arcstep_calc::internals::study::sample::sample_plant;
use arcstep_calc::internals::study::{Report, Revision, Scenario, Study};
use serde_json::json;

use crate::support::*;

const WITH_A_REPORT: &str = include_str!("../samples/study-v2-report.json");

fn revision(study: &Study) -> Revision {
    Revision::of(study, &study.assessed().collect::<Vec<_>>())
}

#[test]
fn changes_name_each_result_and_each_figure() {
    let mut study = Study::default();
    study.add("Board", Scenario::new("", d1()));
    study.add("Gone", Scenario::new("", d2()));
    let earlier = revision(&study);
    study.locations.clear();
    study.add("Board", Scenario::new("", with(d1(), json!({"duration.reduced_ms": 446}))));
    let changes = earlier.changes_to(&revision(&study), Display::STANDARD);
    let said = |rows: &[[String; 3]]| rows.iter().map(|row| row.join("|").replace('\u{a0}', " ")).collect::<Vec<_>>();
    // Twice the time of Annex D.1 gives twice its 13.343 J/cm².
    assert!(said(&changes.results)[0].starts_with("Board|13.343 J/cm², 1704 mm|26.68"));
    assert_eq!(said(&changes.results)[1], "Gone|53.156 J/cm², 2669 mm|–");
    assert_eq!(said(&changes.inputs)[0], "Board, Normal: Reduced-current duration|223 ms|446 ms");

    let (mut plant, earlier) = (sample_plant(), revision(&sample_plant()));
    assert!(earlier.changes_to(&revision(&plant), Display::STANDARD).inputs.is_empty());
    plant.plant_mut().unwrap()["devices"][0]["interrupting_ka"] = 99.into();
    let changed = earlier.changes_to(&revision(&plant), Display::STANDARD).inputs;
    assert!(changed.len() == 1 && changed[0][2].starts_with("99"), "{changed:?}");
}

#[test]
fn a_file_with_a_report_and_another_programs_results_opens_whole() {
    let study = Study::from_json(WITH_A_REPORT).unwrap();
    assert_eq!(
        study.to_json().parse::<serde_json::Value>().unwrap(),
        WITH_A_REPORT.parse::<serde_json::Value>().unwrap()
    );
    assert!(study.has_second_opinion() && study.report.logo().is_some() && study.report.earlier.is_some());
}

#[test]
fn a_logo_is_an_embedded_picture_or_nothing() {
    for logo in ["https://example.org/logo.png", "data:image/svg+xml;base64,AAAA", "data:image/png;base64,\"><b>"] {
        assert_eq!(Report { logo: Arc::from(logo), ..Report::default() }.logo(), None);
    }
}

use arcstep_calc::internals::case::Inputs;
use arcstep_calc::internals::label::{Job, Label, Staleness, is_date, labels_of};
use arcstep_calc::internals::ppe::{Approach, Band, Shock};
use arcstep_calc::internals::study::sample::sample_plant;
use arcstep_calc::internals::study::{Assessment, Scenario, Study};
use serde_json::{Value, json};

use crate::support::*;

fn study_of(name: &str, case: Value) -> Study {
    let mut study = Study::default();
    study.add(name, Scenario::new("", case));
    study
}

fn labels(study: &Study, index: usize) -> Vec<Label> {
    labels_of(&study.locations[index], &Assessment::of(&study.locations[index]), &study.labels, "2026-03-01")
}

#[test]
fn figures_round_up_and_danger_needs_a_threshold() {
    let mut study = study_of("Bus", d2());
    let label = &labels(&study, 0)[0];
    // 53.156 J/cm² is 12.705 cal/cm², and 2669 mm is 105.08 in.
    assert_eq!(label.headline[0].1, "12.8\u{a0}cal/cm²");
    assert!(label.headline[1].1.ends_with("(106\u{a0}in)"));
    assert_eq!(label.signal_word, "WARNING");
    study.labels.danger_above_cal_cm2 = Some(12.7);
    study.labels.languages = vec!["en".into(), "es".into()];
    assert_eq!(labels(&study, 0)[0].signal_word, "DANGER / PELIGRO");
}

#[test]
fn a_maintenance_label_says_when_it_applies() {
    let [normal, maintenance] = &labels(&sample_plant(), 3)[..] else { panic!("two labels") };
    // It may be printed alone, or on another sheet.
    assert!(maintenance.remarks[0].contains("within 10% of its instantaneous pickup"));
    let condition = maintenance.condition.as_ref().unwrap();
    assert!(
        normal.condition.is_none() && condition.starts_with("ONLY WHILE") && condition.contains(&normal.headline[0].1)
    );
}

#[test]
fn stale_labels() {
    let label = &labels(&study_of("Bus", d1()), 0)[0];
    let printed = label.printed_on("2026-06-01");
    assert_eq!(label.staleness(None, "2026-06-01"), Staleness::NeverPrinted);
    assert_eq!(
        ["2031-03-01", "2031-03-02"].map(|today| label.staleness(Some(&printed), today)),
        [Staleness::Current, Staleness::OverFiveYears]
    );
    let slower = &labels(&study_of("Bus", with(d1(), json!({"duration.reduced_ms": 400}))), 0)[0];
    assert_eq!(slower.staleness(Some(&printed), "2026-06-02"), Staleness::Changed);
    assert_eq!(["2024-02-29", "2026-02-29", "2026-2-1", ""].map(is_date), [true, false, false, false]);
}

#[test]
fn what_cannot_be_printed_is_reported() {
    let mut study = study_of("Щит 変 <b>", d1());
    study.add("Broken", Scenario::new("", json!({})));
    let mut job = Job::new(&study, None, "2026-03-01", "").unwrap();
    assert!(job.preview(0).contains("Щит [U+5909] &lt;b&gt;"));
    assert!(job.problems[0].starts_with("Broken gets no label") && job.problems[1].contains("lacks 変"));
    assert!(Job::new(&study, None, "", "").err().unwrap().contains("Assessment date"));
}

#[test]
fn a_location_s_warnings_come_with_its_label() {
    let study = study_of("Bus", with(d1(), json!({"duration.reduced_ms": null})));
    let mut job = Job::new(&study, None, "2026-03-01", "").unwrap();
    job.pdf(&|_| ()).unwrap();
    assert!(job.problems[0].starts_with("Bus. No duration is given for the reduced arcing current"));
}

#[test]
fn a_qr_code_that_no_other_device_could_open_is_reported() {
    let mut study = study_of("Bus", d1());
    study.labels.qr = true;
    let problems = |site| Job::new(&study, None, "2026-03-01", site).unwrap().problems.len();
    assert_eq!(["file:///arcstep.html", "https://example.org/"].map(problems), [1, 0]);
}

#[test]
fn bands_and_shock_rows_from_both_sides() {
    let bands = [1.19, 1.2, 12.0, 12.01, 40.0, 40.01].map(|cal| Band::of(cal * J_PER_CAL));
    assert_eq!(bands, [Band::BelowBurn, Band::UpTo12, Band::UpTo12, Band::UpTo40, Band::UpTo40, Band::Above40]);
    let shock = |changes| {
        let shock = Shock::of(&Inputs::read(&with(d1(), changes)));
        (shock.limited, shock.restricted, shock.glove_class)
    };
    let mm = Approach::Millimetres;
    assert_eq!(shock(json!({"shock.voltage_kv": 0.15})), (mm(1066.8), Approach::AvoidContact, Some("00")));
    assert_eq!(shock(json!({"voltage_kv": 0.75})), (mm(1066.8), mm(304.8), Some("0")));
    assert_eq!(shock(json!({"voltage_kv": 0.751})), (mm(1524.0), mm(660.4), Some("0")));
    assert_eq!(shock(json!({"voltage_kv": 0.7, "method": "dc-max-power"})), (mm(1066.8), mm(304.8), Some("00")));
    assert_eq!(
        shock(json!({"voltage_kv": 34.5, "shock.limited_mm": 1800})),
        (mm(1800.0), Approach::Unknown, Some("4"))
    );
}

use arcstep_calc::internals::case::Inputs;
use arcstep_calc::internals::label::{Job, Label, Staleness, Units, is_date, labels_of, restate};
use arcstep_calc::internals::ppe::{Approach, Band, Shock};
use arcstep_calc::internals::study::{Assessment, Location, Scenario, Settings, Side, Study};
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

fn study_with(scenarios: Vec<Scenario>) -> Study {
    let mut study = Study::default();
    study.locations.push(Location { id: 1, name: "Bus".into(), scenarios, ..Location::default() }.into());
    study
}

fn fact(label: &Label, caption: &str) -> String {
    label.facts.iter().find(|fact| fact.caption == caption).unwrap().value.replace('\u{a0}', " ")
}

#[test]
fn each_shock_figure_is_the_worst_and_every_system_is_named() {
    let battery = |kv| {
        json!({"method": "dc-max-power", "voltage_kv": kv, "bolted_current_ka": 2, "equipment": "open-air",
        "working_distance_mm": 609.6, "duration": {"kind": "fixed", "full_ms": 50}})
    };
    let label = |ac_kv: f64, dc_kv: f64| {
        let cases = [with(d2(), json!({"voltage_kv": ac_kv})), battery(dc_kv)];
        labels(&study_with(cases.map(|case| Scenario::new("", case)).into()), 0).remove(0)
    };
    assert_eq!(fact(&label(0.24, 0.28), "Nominal voltage"), "240 V AC, 280 V DC");
    assert_eq!(fact(&label(0.24, 0.28), "Restricted approach"), "305 mm (12 in)");
    assert_eq!(fact(&label(0.6, 0.7), "Glove class"), "0");
}

#[test]
fn a_maintenance_label_gives_the_line_side() {
    let on = |side, maintenance, case| Scenario { side: Some(side), maintenance, ..Scenario::new("", case) };
    let quick = with(d2(), json!({"duration": {"kind": "fixed", "full_ms": 30, "reduced_ms": 30}}));
    let mut scenarios = vec![on(Side::Line, false, d2()), on(Side::Load, true, quick.clone())];
    let study = study_with(scenarios.clone());
    let said = labels(&study, 0)[1].exceptions.concat().replace('\u{a0}', " ");
    assert!(
        said.starts_with("Line side, even in this mode: 12.8 cal/cm² at 609.6 mm (24 in).")
            && said.ends_with("(106 in)")
    );
    assert!(Job::new(&study, None, "2026-03-01", "").unwrap().preview(0).contains("Line side, even"));
    scenarios.push(on(Side::Line, true, quick));
    assert!(labels(&study_with(scenarios), 0)[1].exceptions.is_empty());
}

#[test]
fn a_scenario_at_another_distance_is_on_the_label() {
    let near = with(d2(), json!({"working_distance_mm": 305, "duration.reduced_ms": 150}));
    let label = labels(&study_with(vec![Scenario::new("Testing", near), Scenario::new("Racking", d2())]), 0).remove(0);
    assert_eq!(label.exceptions.concat().replace('\u{a0}', " "), "Also (Racking): 12.8 cal/cm² at 609.6 mm (24 in)");
}

#[test]
fn a_reconstruction_or_an_example_s_value_gets_no_label() {
    for (changes, words) in
        [(json!({"method": "nfpa70e-2003-rop"}), "history"), (json!({"unconfirmed": ["gap_mm"]}), "conductor gap")]
    {
        let study = study_with(vec![Scenario::new("", d2()), Scenario::new("", with(d1(), changes))]);
        let job = Job::new(&study, None, "2026-03-01", "").unwrap();
        assert!(
            job.page_count() == 0
                && job.problems[0].starts_with("Bus gets no label")
                && job.problems[0].contains(words)
        );
    }
}

/// The first figure in the text; a distance that is not determined counts as the greatest.
fn figure(text: &str) -> f64 {
    match text {
        "Avoid contact" => 0.0,
        "Not determined" => f64::INFINITY,
        _ => text.split([' ', '\u{a0}']).next().unwrap().parse().unwrap(),
    }
}

#[test]
fn another_scenario_never_makes_a_label_milder() {
    let mut random = fastrand::Rng::with_seed(17);
    let figures = |label: &Label| {
        let gloves = ["00", "0", "1", "2", "3", "4"].iter().position(|class| *class == fact(label, "Glove class"));
        let texts = [
            &label.energy.value,
            &label.boundary.value,
            &fact(label, "Limited approach"),
            &fact(label, "Restricted approach"),
        ];
        texts.map(|text| figure(text)).into_iter().chain([gloves.unwrap() as f64]).collect::<Vec<_>>()
    };
    for _ in 0..300 {
        let (mut scenarios, mut before) = (Vec::new(), vec![0.0; 5]);
        for added in 0..4 {
            let method = random.choice(["ieee1584-2018", "ieee1584-2018", "lee", "dc-arc-resistance"]);
            let case = with(random_case(&mut random), json!({"method": method, "equipment": "panel"}));
            scenarios.push(Scenario { maintenance: added > 0 && random.bool(), ..Scenario::new("", case) });
            let after = figures(&labels(&study_with(scenarios.clone()), 0)[0]);
            assert!(after.iter().zip(&before).all(|(after, before)| after >= before), "{scenarios:?}");
            before = after;
        }
    }
}

#[test]
fn a_qr_address_is_mended_or_refused() {
    let opens = |typed: &str| {
        let mut study = study_of("Bus", d1());
        (study.labels.qr, study.labels.site_url) = (true, typed.into());
        Job::new(&study, None, "2026-03-01", "").map(|job| job.problems.concat())
    };
    assert_eq!(opens("https://example.org/arc/?site=2"), Ok(String::new()));
    for typed in ["example.org/arc/", "https://example.org/arc/#/labels", "HTTPS://example.org/arc/#"] {
        assert!(opens(typed).unwrap().starts_with("The QR codes open https://example.org/arc/, mended"), "{typed}");
    }
    for typed in [
        "our site",
        "arcstep",
        "/arc/",
        "#/labels",
        "javascript:alert(1)",
        "ftp://example.org/",
        "https://",
        "https:/example.org",
    ] {
        assert!(opens(typed).unwrap_err().starts_with("QR address"), "{typed}");
    }
}

#[test]
fn a_warning_is_listed_once_however_many_labels_its_location_has() {
    let study = many_scenarios();
    let mut job = Job::new(&study, None, "2026-03-01", "").unwrap();
    job.pdf(&|_| ()).unwrap();
    assert_eq!(job.problems.iter().filter(|problem| problem.starts_with("MCC-1")).count(), 1);
}

#[test]
fn figures_round_up_and_danger_needs_a_threshold() {
    let mut study = study_of("Bus", d2());
    let label = &labels(&study, 0)[0];
    // 53.156 J/cm² is 12.705 cal/cm², and 2669 mm is 105.08 in.
    assert_eq!(label.energy.value, "12.8\u{a0}cal/cm²");
    assert!(label.boundary.value.ends_with("(106\u{a0}in)"));
    assert_eq!(label.signal_word, "WARNING");
    study.labels.danger_above_cal_cm2 = Some(12.7);
    study.labels.languages = vec!["en".into(), "es".into()];
    assert_eq!(labels(&study, 0)[0].signal_word, "DANGER / PELIGRO");
}

#[test]
fn a_maintenance_label_says_when_it_applies() {
    let [normal, maintenance] = &labels(&many_scenarios(), 3)[..] else { panic!("two labels") };
    // It may be printed alone, or on another sheet.
    assert!(maintenance.remarks[0].contains("within 10% of its instantaneous pickup"));
    let condition = maintenance.condition.as_ref().unwrap();
    assert!(
        normal.condition.is_none() && condition.starts_with("ONLY WHILE") && condition.contains(&normal.energy.value)
    );
}

#[test]
fn stale_labels() {
    let label = &labels(&study_of("Bus", d1()), 0)[0];
    let printed = label.printed_on("2026-06-01");
    assert_eq!(label.staleness(None, &Settings::default(), "2026-06-01"), Staleness::NeverPrinted);
    assert_eq!(
        ["2031-03-01", "2031-03-02"].map(|today| label.staleness(Some(&printed), &Settings::default(), today)),
        [Staleness::Current, Staleness::OverFiveYears]
    );
    let slower = &labels(&study_of("Bus", with(d1(), json!({"duration.reduced_ms": 400}))), 0)[0];
    assert_eq!(slower.staleness(Some(&printed), &Settings::default(), "2026-06-02"), Staleness::Changed);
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
        let shock = Shock::of(&Inputs::read(&with(d1(), changes)).exposure());
        (shock.limited, shock.restricted, shock.glove_class)
    };
    let mm = Approach::Millimetres;
    assert_eq!(shock(json!({"shock.voltage_kv": 0.15})), (mm(1066.8), Approach::AvoidContact, Some("00")));
    assert_eq!(shock(json!({"voltage_kv": 0.75})), (mm(1066.8), mm(304.8), Some("0")));
    assert_eq!(shock(json!({"voltage_kv": 0.751})), (mm(1524.0), mm(660.4), Some("0")));
    assert_eq!(shock(json!({"voltage_kv": 0.7, "method": "dc-max-power"})), (mm(1066.8), mm(304.8), Some("00")));
    assert_eq!(shock(json!({"voltage_kv": 34.5, "shock.limited_mm": 1800})), (mm(1800.0), mm(787.4), Some("4")));
}

#[test]
fn a_label_in_the_trades_units_and_in_german() {
    let mut study = study_of("Bus", d2());
    let said = |study: &Study| {
        let label = labels(study, 0).remove(0);
        [label.energy.value, label.boundary.value, label.facts[0].value.clone(), label.facts[1].value.clone()]
            .join("|")
            .replace('\u{a0}', " ")
    };
    // Annex D.2 gives 53.156 J/cm² and 2669 mm, which is 105.1 in.
    study.labels.units = Units::FeetMetres;
    assert_eq!(said(&study), "12.8 cal/cm²|8 ft 10 in (2.67 m)|24 in (609.6 mm)|12.8 cal/cm²");
    (study.labels.units, study.labels.joules, study.labels.languages) = (Units::Metres, true, vec!["de".into()]);
    assert_eq!(said(&study), "53.2 J/cm²|2.67 m|609.6 mm|12.8 cal/cm²");
    assert!(labels(&study, 0)[0].signal_word == "WARNUNG" && labels(&study, 0)[0].footer.contains("ArcStep"));
}

#[test]
fn the_two_sides_are_printed_where_they_differ() {
    let on = |side, case| Scenario { side, ..Scenario::new("", case) };
    let lasting = |ms: f64| with(d2(), json!({"duration.full_ms": 30, "duration.reduced_ms": ms}));
    let said = |scenarios| labels(&study_with(scenarios), 0)[0].exceptions.concat().replace('\u{a0}', " ");
    let (line, load) = (on(Some(Side::Line), d2()), on(Some(Side::Load), lasting(319.0 / 4.0)));
    assert_eq!(said(vec![line.clone(), load.clone()]), "Line side: 12.8 cal/cm² · Load side: 3.2 cal/cm²");
    // A scenario for neither side holds on both.
    assert!(said(vec![line.clone(), load, on(None, lasting(319.0 / 2.0))]).ends_with("Load side: 6.4 cal/cm²"));
    assert_eq!(said(vec![line, on(Some(Side::Load), d2())]), "");
}

#[test]
fn wording_and_format_leave_a_printed_label_current() {
    let mut study = Study::from_json(include_str!("../../../tests/record/1/study.json")).unwrap();
    let all: Vec<_> = study.assessed().collect();
    let standing = |study: &Study| {
        let own =
            all.iter().flat_map(|one| labels_of(&one.location, &one.assessment, &study.labels, &study.assessment_date));
        own.map(|label| label.staleness(study.printed.get(&label.key), &study.labels, &study.assessment_date))
            .collect::<Vec<_>>()
    };
    let as_released = standing(&study);
    assert!(as_released.len() > 10 && as_released.iter().all(|&own| own == Staleness::Current));
    restate(&mut study, &all);
    (study.labels.units, study.labels.joules, study.labels.languages) =
        (Units::Feet, true, vec!["de".into(), "fr".into()]);
    study.labels.wording.insert("de.boundary".into(), "Grenze".into());
    assert_eq!(standing(&study), as_released);
}

#[test]
fn a_label_is_stale_when_its_code_is() {
    let ordinary = |ms: u32, qr: bool| {
        let quick = with(d2(), json!({"duration.full_ms": ms, "duration.reduced_ms": ms}));
        let mut study =
            study_with(vec![Scenario::new("", d2()), Scenario { maintenance: true, ..Scenario::new("Switch", quick) }]);
        study.labels.qr = qr;
        labels(&study, 0).remove(0)
    };
    let after = |qr| {
        ordinary(200, false).staleness(
            Some(&ordinary(30, qr).printed_on("2026-06-01")),
            &Settings::default(),
            "2026-06-02",
        )
    };
    assert_eq!([true, false].map(after), [Staleness::Changed, Staleness::Current]);
}

#[test]
fn a_small_label_falls_back_on_its_case_alone() {
    let mut study = arcstep_calc::internals::study::sample::sample_plant();
    (study.labels.stock, study.labels.qr) = ("avery-5163".into(), true);
    let mut job = Job::new(&study, None, "2026-03-01", "https://example.org/").unwrap();
    job.preview(0);
    assert!(
        job.problems.iter().any(|own| own.starts_with("Compressor starter") && own.contains("opens the calculation"))
    );
}

//! One target for each parser that ArcStep has of its own. The tests run them too, on `inputs/`.

use arcstep_calc::internals::case::link;
use arcstep_calc::internals::devices::{OwnLibrary, slow_edge, thinned};
use arcstep_calc::internals::label::{Job, labels_of};
use arcstep_calc::internals::sheet::{Answers, curves_in, import};
use arcstep_calc::internals::study::{Assessed, Study};
use arcstep_calc::internals::typed;
use arcstep_calc::internals::units::Unit;
use arcstep_calc::{Case, calculate_with_steps};

type Target = (&'static str, fn(&[u8]));

pub const TARGETS: [Target; 9] = [
    ("number", number),
    ("link", link),
    ("curve", curve),
    ("curve-file", curve_file),
    ("devices", devices),
    ("heading", heading),
    ("table", table),
    ("study", study),
    ("case", case),
];

fn number(bytes: &[u8]) {
    for unit in [Unit::MM, Unit::KV, Unit::NONE] {
        assert!(typed::read(&String::from_utf8_lossy(bytes), Some(unit), unit, None).ok().is_none_or(f64::is_finite));
    }
}

/// The checksum turns most changed links away, so JSON is also tried there and back.
fn link(bytes: &[u8]) {
    _ = link::decode(&String::from_utf8_lossy(bytes));
    if let Some(case) = serde_json::from_slice(bytes).ok().filter(serde_json::Value::is_object)
        && let Ok(text) = link::encode(&case)
    {
        assert_eq!(link::decode(&text), Ok(case));
    }
}

fn curve(bytes: &[u8]) {
    assert!(typed::points(&String::from_utf8_lossy(bytes)).iter().flatten().flatten().all(|value| value.is_finite()));
}

fn curve_file(bytes: &[u8]) {
    for edge in curves_in(bytes).iter().flatten().filter_map(|curve| slow_edge(&curve.pairs).ok()) {
        assert!(thinned(&edge).windows(2).all(|pair| pair[0][0] <= pair[1][0] && pair[0][1] >= pair[1][1]));
    }
}

fn devices(bytes: &[u8]) {
    if let Ok(library) = OwnLibrary::from_json(&String::from_utf8_lossy(bytes)) {
        assert_eq!(OwnLibrary::from_json(&library.to_json()), Ok(library));
    }
}

fn heading(bytes: &[u8]) {
    table(&[b"Name\tkV\t", bytes, b"\nA\t4.16\t15\t1,5\t2 in\n"].concat());
}

fn table(bytes: &[u8]) {
    let imported = import(bytes, "", &Answers::default(), &|_| ());
    assert!(imported.study.is_some() || !imported.problems.is_empty());
    if let Some(study) = imported.study {
        assert!(Study::from_json(&study.to_json()).is_ok());
    }
}

fn study(bytes: &[u8]) {
    let Ok(study) = Study::from_json(&String::from_utf8_lossy(bytes)) else { return };
    for Assessed { location, assessment } in study.assessed() {
        for label in labels_of(&location, &assessment, &study.labels, "2026-01-01") {
            label.staleness(study.printed.get(&label.key), "2026-01-01");
        }
    }
    if let Ok(mut job) = Job::new(&study, None, "2026-01-01", "") {
        job.preview(0);
    }
    assert!(Study::from_json(&study.to_json()).is_ok());
}

/// A case has a result that can be relied on, or a refusal that says why not.
fn case(bytes: &[u8]) {
    let Ok(case) = serde_json::from_slice::<Case>(bytes) else { return };
    match calculate_with_steps(&case) {
        Ok(outcome) => {
            assert!(outcome.energy_j_cm2.is_finite() && outcome.energy_j_cm2 >= outcome.governing().energy_j_cm2);
            assert!(outcome.boundary_mm.is_none_or(f64::is_finite) && serde_json::to_string(&outcome).is_ok());
        }
        Err(refusal) => assert!(!refusal.errors.is_empty()),
    }
}

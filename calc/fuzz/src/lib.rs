//! One target for each parser that ArcStep has of its own. The tests run them too, on `inputs/`.

use std::io::{Cursor, Write};

use arcstep_calc::internals::case::link;
use arcstep_calc::internals::devices::{OwnLibrary, slow_edge, thinned};
use arcstep_calc::internals::label::{Job, labels_of};
use arcstep_calc::internals::learn::assignment::Assignment;
use arcstep_calc::internals::learn::hand_in::Tally;
use arcstep_calc::internals::sheet::{Answers, curves_in, import};
use arcstep_calc::internals::study::{Assessed, Study};
use arcstep_calc::internals::typed;
use arcstep_calc::internals::units::Unit;
use arcstep_calc::{Case, calculate_with_steps};

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

type Target = (&'static str, fn(&[u8]));

pub const TARGETS: [Target; 11] = [
    ("number", number),
    ("link", link),
    ("curve", curve),
    ("curve-file", curve_file),
    ("devices", devices),
    ("heading", heading),
    ("table", table),
    ("workbook-part", workbook_part),
    ("study", study),
    ("case", case),
    ("hand-in", hand_in),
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

fn hand_in(bytes: &[u8]) {
    let link = include_str!("../../tests/samples/assignment-v1.txt").lines().next().unwrap_or_default();
    let (assignment, text) = (Assignment::read(link).unwrap(), String::from_utf8_lossy(bytes));
    let tally = Tally::of(&assignment, &text);
    assert_eq!(tally.table().len(), tally.students.len() + 1);
}

fn curve(bytes: &[u8]) {
    assert!(
        typed::points(&String::from_utf8_lossy(bytes), typed::Mark::Point)
            .iter()
            .flatten()
            .flatten()
            .all(|value| value.is_finite())
    );
}

fn curve_file(bytes: &[u8]) {
    for edge in
        curves_in(bytes).iter().flat_map(|curves| &curves.found).filter_map(|curve| slow_edge(&curve.pairs).ok())
    {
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

/// An archive's checksums turn most changed workbooks away, so the bytes are also packed as a part of a sound one.
fn workbook_part(bytes: &[u8]) {
    let is = |tag: &[u8]| bytes.windows(tag.len()).any(|window| window == tag);
    let (workbook, part): (&[u8], _) = match () {
        () if is(b"<styleSheet") => (include_bytes!("../../tests/workbooks/works.xlsx"), "xl/styles.xml"),
        () if is(b"<worksheet") => (include_bytes!("../../tests/workbooks/works.xlsx"), "xl/worksheets/sheet2.xml"),
        () if is(b"<office:") => (include_bytes!("../../tests/workbooks/works.ods"), "content.xml"),
        () => (include_bytes!("../../tests/workbooks/works.xlsb"), "xl/worksheets/sheet2.bin"),
    };
    let (mut sound, mut packed) =
        (ZipArchive::new(Cursor::new(workbook)).unwrap(), ZipWriter::new(Cursor::new(Vec::new())));
    let replaced = sound.index_for_name(part).unwrap();
    (0..sound.len())
        .filter(|&index| index != replaced)
        .for_each(|index| packed.raw_copy_file(sound.by_index_raw(index).unwrap()).unwrap());
    packed.start_file(part, SimpleFileOptions::default().compression_method(CompressionMethod::Stored)).unwrap();
    packed.write_all(bytes).unwrap();
    table(&packed.finish().unwrap().into_inner());
}

fn study(bytes: &[u8]) {
    let Ok(study) = Study::from_json(&String::from_utf8_lossy(bytes)) else { return };
    for Assessed { location, assessment } in study.assessed() {
        for label in labels_of(&location, &assessment, &study.labels, "2026-01-01") {
            label.staleness(study.printed.get(&label.key), &study.labels, "2026-01-01");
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

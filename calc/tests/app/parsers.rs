//! Awkward inputs for the fuzz targets, and whatever the fuzzer has found.

#[path = "../../fuzz/src/lib.rs"]
mod targets;

#[test]
fn no_kept_input_panics() {
    let files = |folder| std::fs::read_dir(std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join(folder)).unwrap();
    let inputs: Vec<_> = (files("fuzz/inputs").chain(files("tests/workbooks")))
        .map(|entry| std::fs::read(entry.unwrap().path()).unwrap())
        .collect();
    assert!(inputs.len() >= 5);
    for input in &inputs {
        targets::TARGETS.iter().for_each(|(_, target)| target(input));
    }
}

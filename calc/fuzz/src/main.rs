//! `PARSER=link cargo fuzz run parsers` fuzzes one parser; see `scripts/fuzz`.
#![no_main]

use std::sync::LazyLock;

use arcstep_fuzz::TARGETS;

static CHOSEN: LazyLock<fn(&[u8])> = LazyLock::new(|| {
    let name = std::env::var("PARSER").unwrap_or_default();
    TARGETS.iter().find(|target| target.0 == name).expect("PARSER names a target").1
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| CHOSEN(bytes));

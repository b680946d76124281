//! From a test to the model. No recording is published, so these are made here, from a known fundamental.

use std::f64::consts::{SQRT_2, TAU};

use arcstep_calc::internals::learn::test_bay::{self, Recording, filter_example, measure, read_rises};
use arcstep_calc::internals::sheet::numbers_in;
use arcstep_calc::internals::units::{Dimension, Unit};

use crate::support::*;

/// 8 kA rms with a decaying offset and two harmonics, after 30 ms of silence.
fn csv(hz: f64, per_second: f64, cycles: f64, offset: f64) -> String {
    let line = |index: usize| {
        let seconds = index as f64 / per_second;
        let angle = TAU * hz * (seconds - 0.03);
        let wave =
            angle.sin() + 0.2 * (3.0 * angle).sin() + 0.1 * (5.0 * angle + 1.0).sin() + offset * (-angle / 12.0).exp();
        format!("{seconds:.7},{:.2}\n", if angle < 0.0 { 0.0 } else { 8000.0 * SQRT_2 * wave })
    };
    "Time (s),Current (A)\n".to_owned()
        + &(0..((cycles / hz + 0.03) * per_second) as usize).map(line).collect::<String>()
}

fn filtered(text: &str, hz: f64) -> Result<(f64, f64), String> {
    let numbers = numbers_in(text.as_bytes())?;
    assert_eq!([numbers.unit(0, Dimension::Time), numbers.unit(1, Dimension::Current)], [Some(Unit::S), Some(Unit::A)]);
    let recording = Recording::from_columns(&numbers.columns, &numbers.rows, [Unit::S, Unit::A], hz)?;
    measure(&recording, [1.0; 7]).map(|own| (own.filtered.arcing_ka, own.filtered.duration_ms))
}

#[test]
fn the_filter_keeps_the_fundamental_alone() {
    for (hz, per_second) in [(60.0, 960.0), (60.0, 1000.0), (60.0, 20_000.0), (50.0, 800.0), (50.0, 100_000.0)] {
        // As the standard prints it, the filter would read 5.9% high.
        assert_ratio(filtered(&csv(hz, per_second, 12.0, 0.0), hz).unwrap().0, 8.0, 0.004);
        let (ka, ms) = filtered(&csv(hz, per_second, 12.0, 1.0), hz).unwrap();
        assert_ratio(ka, 8.0, 0.01);
        assert_near(ms, 12_000.0 / hz, 2.5);
    }
    assert!(filter_example().checks.iter().all(|check| check.agrees()));
}

#[test]
fn a_faulty_recording_says_what_is_wrong() {
    let sound = csv(60.0, 2000.0, 8.0, 0.0);
    let without_row_100: String =
        sound.lines().enumerate().filter(|(index, _)| *index != 99).map(|(_, line)| format!("{line}\n")).collect();
    for (text, words) in [
        (csv(60.0, 2000.0, 3.0, 0.0), "too short"),
        (csv(60.0, 600.0, 8.0, 0.0), "10 samples in a cycle"),
        (without_row_100, "not sampled evenly: its times are furthest out of step at row 100"),
        (sound.replace("0.0010000,0.00", "0.0010000,open"), "Row 4, column 2: “open” is not a number"),
        (sound.replace("0.0000000,0.00", "0.0000000,open"), "Row 2, column 2"),
        ("Time,Current\nsoon,much\n".into(), "not numbers"),
        (csv(50.0, 2000.0, 12.0, 0.0), "nearer 50 Hz"),
        (sound.replace('\n', ",0\n").replacen(",0\n", ",Current (A)\n", 1), "Current 2 is under a third"),
        (csv(420.0, 20_000.0, 60.0, 0.0), "Little of this current is at 60 Hz"),
    ] {
        let cause = filtered(&text, 60.0).unwrap_err();
        assert!(cause.contains(words), "{cause}");
    }
}

#[test]
fn the_hottest_calorimeter_counts() {
    let numbers = numbers_in(csv(60.0, 960.0, 6.0, 0.0).as_bytes()).unwrap();
    let recording = Recording::from_columns(&numbers.columns, &numbers.rows, [Unit::S, Unit::A], 60.0).unwrap();
    // Table G.15's second test has 1.2555 cal/cm².
    let rises = read_rises(&["8", "9,3", "7.5 °C", "0", "1", "2", "3"].map(String::from)).unwrap();
    assert_ratio(measure(&recording, rises).unwrap().energy_j_cm2, 1.2555 * 4.184, 1e-12);
    assert!(read_rises(&["8", "", "7", "0", "1", "2", "3"].map(String::from)).unwrap_err().contains("Left"));
}

#[test]
fn annex_gs_measurements_lie_on_both_sides_of_the_model() {
    let (energies, currents) = (test_bay::energies(), test_bay::currents());
    assert_eq!((energies.len(), currents.len()), (6, 13));
    let ratios: Vec<f64> = energies.iter().chain(&currents).map(|point| point.measured / point.modelled).collect();
    assert!(ratios[..6].iter().any(|&ratio| ratio > 1.0) && ratios[..6].iter().any(|&ratio| ratio < 1.0));
    assert!(ratios.iter().all(|ratio| (0.6..1.8).contains(ratio)), "within the page's chart: {ratios:?}");
}

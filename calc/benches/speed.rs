//! One IEEE 1584-2018 case, checked and at both currents, beside the crate `arcflash` 0.1.1.

use std::hint::black_box;
use std::time::Instant;

use arcflash::{Cubicle, ElectrodeConfiguration, e_afb, i_arc};
use arcstep_calc::{Case, calculate};
use uom::si::f64::{ElectricCurrent, ElectricPotential, Length, Time};
use uom::si::{electric_current::kiloampere, electric_potential::kilovolt, length::millimeter, time::millisecond};

const LEAST_RATIO: f64 = 2.5;

/// Each has kV, kA, gap, distance, height, width, depth, and the two durations. One is in each band of voltage.
const CASES: [(&str, [f64; 9]); 3] = [
    ("Annex D.1", [4.16, 15.0, 104.0, 914.4, 1143.0, 762.0, 762.0, 197.0, 223.0]),
    ("Annex D.2", [0.48, 45.0, 32.0, 609.6, 610.0, 610.0, 254.0, 61.3, 319.0]),
    ("D.1 at 2.4 kV", [2.4, 15.0, 104.0, 914.4, 1143.0, 762.0, 762.0, 197.0, 223.0]),
];

fn theirs([kv, ka, gap, distance, height, width, depth, full, reduced]: [f64; 9]) {
    let [gap, distance, height, width, depth] = [gap, distance, height, width, depth].map(Length::new::<millimeter>);
    let voltage = ElectricPotential::new::<kilovolt>(kv);
    let cubicle = Cubicle::new(voltage, ElectrodeConfiguration::VCB, gap, distance, height, width, depth).unwrap();
    for (is_reduced, ms) in [(false, full), (true, reduced)] {
        let current = i_arc(&cubicle, ElectricCurrent::new::<kiloampere>(ka), is_reduced).unwrap();
        black_box(e_afb(&cubicle, current, Time::new::<millisecond>(ms)));
    }
}

fn nanoseconds(work: impl Fn()) -> f64 {
    const CALLS: u32 = 20_000;
    let start = Instant::now();
    (0..CALLS).for_each(|_| work());
    start.elapsed().as_secs_f64() * 1e9 / f64::from(CALLS)
}

fn ratio((name, inputs): (&str, [f64; 9])) -> f64 {
    let [kv, ka, gap, distance, height, width, depth, full, reduced] = inputs;
    let case = Case::from(serde_json::json!({
        "method": "ieee1584-2018", "voltage_kv": kv, "bolted_current_ka": ka, "electrodes": "VCB", "gap_mm": gap,
        "working_distance_mm": distance, "enclosure": { "height_mm": height, "width_mm": width, "depth_mm": depth },
        "duration": { "kind": "fixed", "full_ms": full, "reduced_ms": reduced },
    }));
    // The two take turns, and the best round of each counts, so that a busy machine favours neither.
    let mut best = [f64::INFINITY; 2];
    for _ in 0..50 {
        best[0] = best[0].min(nanoseconds(|| assert!(black_box(&calculate(black_box(&case))).is_ok())));
        best[1] = best[1].min(nanoseconds(|| theirs(black_box(inputs))));
    }
    let ratio = best[1] / best[0];
    println!("{name}: arcstep-calc {:.0} ns, arcflash {:.0} ns: {ratio:.1} times as fast", best[0], best[1]);
    ratio
}

fn main() {
    let ratios = CASES.map(ratio);
    assert!(ratios.iter().all(|&ratio| ratio >= LEAST_RATIO), "the budget of {LEAST_RATIO} times is missed");
}

//! The cosine filter of IEEE 1584-2018, G.5.2, and the arcing current that follows from it.
//!
//! As printed, Equation (G.2) sums 17 terms over 17, which reads 5.9% high. A cycle has 16, and that is what is summed
//! here. Equation (G.3) gives the peak, so it is divided by √2.

use std::f64::consts::TAU;

use super::recording::{LEAST_SAMPLES, Recording};
use crate::quantity::digits::{result, significant};
use crate::quantity::units::Unit;
use crate::trace::{Cite, DataTable, Fast, Number, Topic, Trace};

const fn equation(item: &'static str) -> Cite {
    Cite::new("IEEE 1584-2018", "G.5.2", item)
}

/// About the 20,000 samples a second of the tests. A finer recording is thinned to this.
const MOST_SAMPLES: usize = 336;
/// Two cycles are left out, and the filter's window takes one and a quarter.
const LEAST_CYCLES: f64 = 4.0;
/// The arc runs from the first sample above this share of the peak to the last.
const NOISE: f64 = 0.03;
/// With less than this share of its rms at the stated frequency, a recording is of something else.
const LEAST_FUNDAMENTAL: f64 = 0.4;

/// Below this share of the greatest rms, a current is load, or a phase that is not arcing.
const LEAST_OF_AN_ARC: f64 = 1.0 / 3.0;

pub struct Filtered {
    pub arcing_ka: f64,
    pub duration_ms: f64,
    /// The first phase's samples, and its filtered rms current, each in kA against ms.
    pub raw: Vec<(f64, f64)>,
    pub rms: Vec<(f64, f64)>,
}

/// The value between samples, on a cubic through the four nearest. A straight line would cut the peaks by up to 1%.
fn between(samples: &[f64], place: f64) -> f64 {
    let (index, s) = (place as usize, place.fract());
    let [a, b, c, d] =
        [index.saturating_sub(1), index, index + 1, index + 2].map(|at| samples[at.min(samples.len() - 1)]);
    b + s / 2.0 * (c - a + s * (2.0 * a - 5.0 * b + 4.0 * c - d + s * (3.0 * (b - c) + d - a)))
}

/// Equation (G.1).
fn coefficients(count: usize) -> Vec<f64> {
    (0..count).map(|n| (TAU * n as f64 / count as f64).cos()).collect()
}

/// The sum of Equation (G.2), for the cycle that ends at `end`. Before the recording there is no current.
fn weighted_sum(samples: &[f64], coefficients: &[f64], end: usize) -> f64 {
    samples[..=end].iter().rev().zip(coefficients).map(|(sample, coefficient)| sample * coefficient).sum()
}

/// The rms current from the sums now and a quarter of a cycle before.
fn rms<T: Trace>(t: T, count: usize, [now, before]: [f64; 2]) -> T::N {
    let output = |symbol, sum| {
        let scale = t.n(2.0) / t.given("N_s", Unit::NONE, count as f64);
        t.row(equation("Eq. (G.2)"), symbol, Unit::KA, scale * t.given("S", Unit::KA, sum))
    };
    let (now, before) = (output("IX", now), output("IX_q", before));
    t.row(equation("Eq. (G.3)"), "I_rms", Unit::KA, (now.powi(2) + before.powi(2)).sqrt() / t.n(2.0).sqrt())
}

/// Works one window through, as an example of all.
fn show_window<T: Trace>(t: T, samples: &[f64], coefficients: &[f64]) {
    let (count, end) = (coefficients.len(), 3 * coefficients.len());
    t.step(Topic::Filter, "One cycle of samples, weighted");
    t.note(|| {
        let some = if count > LEAST_SAMPLES { format!(" These are some of its {count}.") } else { String::new() };
        format!(
            "The third cycle of the first phase, from its last sample back. Each is weighted by a cosine (G.1).{some}"
        )
    });
    t.table(|| {
        let row = |n: usize| {
            let [sample, weight] = [samples[end - n], coefficients[n]];
            std::iter::once(n.to_string())
                .chain(
                    [sample, weight, sample * weight]
                        .map(|own| format!("{:.3}", (own * 1000.0).round() / 1000.0 + 0.0)),
                )
                .collect()
        };
        DataTable::new(
            &["n", "Sample (kA)", "Cosine", "Product (kA)"],
            (0..count).step_by(count.div_ceil(LEAST_SAMPLES)).map(row).collect(),
        )
    });
    t.step(Topic::Filter, "The filter’s output, and the rms current");
    t.note(|| {
        "The standard prints 17 terms, which reads 5.9% high. A cycle has one fewer, and (G.3) gives the peak.".into()
    });
    rms(t, count, [end, end - count / 4].map(|end| weighted_sum(samples, coefficients, end)));
}

/// Each phase over the arc alone, with a whole number of samples in a quarter of a cycle; and the arc's cycles.
fn arc_of(recording: &Recording, count: usize) -> Result<(Vec<Vec<f64>>, f64), String> {
    let height = |index: usize| recording.phases.iter().map(|phase| phase[index].abs()).fold(0.0, f64::max);
    let indices = 0..recording.phases.iter().map(Vec::len).min().unwrap_or(0);
    let floor = NOISE * indices.clone().map(height).fold(0.0, f64::max);
    let mut live = indices.filter(|&index| height(index) > floor);
    let (first, last) = live.clone().next().zip(live.next_back()).ok_or("The recording has no current in it.")?;
    let (first, per_cycle) = (first.saturating_sub(1), recording.samples_in_a_cycle());
    let cycles = (last - first) as f64 / per_cycle;
    if cycles < LEAST_CYCLES * 0.999 {
        return Err(format!(
            "The recording is too short: its arc lasts {} cycles, and the method needs {LEAST_CYCLES}, since it leaves out two.",
            significant(cycles, 3)
        ));
    }
    let places =
        || (0..=(cycles * count as f64) as usize).map(|index| first as f64 + index as f64 * per_cycle / count as f64);
    Ok((recording.phases.iter().map(|phase| places().map(|place| between(phase, place)).collect()).collect(), cycles))
}

/// How far the first phase is from repeating itself at this frequency.
fn unsteadiness(recording: &Recording, hz: f64) -> f64 {
    let (samples, cycle) = (&recording.phases[0], 1000.0 / hz / recording.interval_ms);
    let places = 0..samples.len().saturating_sub(cycle.ceil() as usize);
    places.map(|at| (samples[at] - between(samples, at as f64 + cycle)).powi(2)).sum()
}

/// Another frequency, load current or a dead phase would each dilute the mean.
fn check_is_one_arc(recording: &Recording, filtered: &[Vec<f64>], count: usize) -> Result<(), String> {
    let (own, other) = (recording.frequency_hz, if recording.frequency_hz == 60.0 { 50.0 } else { 60.0 });
    if 2.0 * unsteadiness(recording, other) < unsteadiness(recording, own) {
        return Err(format!("This current is nearer {other} Hz than {own} Hz. Check the frequency."));
    }
    let floor = LEAST_OF_AN_ARC * filtered.iter().flatten().copied().fold(0.0, f64::max);
    match filtered.iter().position(|phase| phase.iter().filter(|&&ka| ka < floor).count() > 2 * count) {
        Some(phase) => Err(format!(
            "Current {} is under a third of the greatest for over two cycles. Cut the recording to the arc, and leave out \
             a phase that is not arcing.",
            phase + 1
        )),
        None => Ok(()),
    }
}

pub(super) fn run<T: Trace>(t: T, recording: &Recording) -> Result<Filtered, String> {
    let count =
        ((recording.samples_in_a_cycle() / 4.0).round() as usize).clamp(LEAST_SAMPLES / 4, MOST_SAMPLES / 4) * 4;
    let ((phases, cycles), weights) = (arc_of(recording, count)?, coefficients(count));
    let slide = |samples: &Vec<f64>| {
        let sums: Vec<f64> = (0..samples.len()).map(|end| weighted_sum(samples, &weights, end)).collect();
        let at =
            |end: usize| rms(Fast, count, [sums[end], end.checked_sub(count / 4).map_or(0.0, |before| sums[before])]);
        (0..sums.len()).map(at).collect::<Vec<f64>>()
    };
    let filtered: Vec<Vec<f64>> = phases.iter().map(slide).collect();
    show_window(t, &phases[0], &weights);

    t.step(Topic::Filter, "The arcing current");
    let kept = (count as f64 * (cycles - 2.0)) as usize;
    t.note(|| {
        format!(
            "The window slides over the arc’s {} cycles. The lowest two cycles of results are left out, as the arc is \
             still forming, and the other {kept} are averaged in each phase.",
            significant(cycles, 3)
        )
    });
    let mean = |(values, symbol): (&Vec<f64>, &'static str)| {
        let mut sorted = values.clone();
        sorted.sort_by(|a, b| b.total_cmp(a));
        t.given(symbol, Unit::KA, sorted.iter().take(kept).sum::<f64>() / kept as f64)
    };
    let total = filtered
        .iter()
        .zip(["I_A", "I_B", "I_C"])
        .map(mean)
        .reduce(|sum, next| sum + next)
        .ok_or("The recording has no phase.")?;
    let arcing_ka = t.row(equation(""), "I_arc", Unit::KA, total / filtered.len() as f64).value();

    let true_rms =
        |samples: &Vec<f64>| (samples.iter().map(|own| own * own).sum::<f64>() / samples.len() as f64).sqrt();
    let unfiltered_ka = phases.iter().map(true_rms).sum::<f64>() / phases.len() as f64;
    if !(arcing_ka.is_finite() && unfiltered_ka.is_finite() && arcing_ka >= LEAST_FUNDAMENTAL * unfiltered_ka) {
        let hz = recording.frequency_hz;
        return Err(format!("Little of this current is at {hz} Hz. Check the frequency, and the unit of the times."));
    }
    check_is_one_arc(recording, &filtered, count)?;
    t.note(|| format!("Unfiltered, the rms current is {} kA.", result(unfiltered_ka, Unit::KA)));
    let cycle_ms = 1000.0 / recording.frequency_hz;
    let timed = |values: &[f64]| {
        values.iter().enumerate().map(|(index, &ka)| (index as f64 * cycle_ms / count as f64, ka)).collect()
    };
    Ok(Filtered { arcing_ka, duration_ms: cycles * cycle_ms, raw: timed(&phases[0]), rms: timed(&filtered[0]) })
}

//! A recording of an arc's current: made up, or from the columns of a file.

use std::f64::consts::{SQRT_2, TAU};

use crate::input::Limit;
use crate::quantity::digits::significant;
use crate::quantity::units::Unit;

/// That of Equation (G.1), and the least that a recording may have.
pub(super) const LEAST_SAMPLES: usize = 16;
/// How far a sample's time may be from its place, as a share of the interval. It allows for rounded times.
const JITTER: f64 = 0.1;

#[derive(Clone, Debug, PartialEq)]
pub struct Recording {
    pub frequency_hz: f64,
    pub interval_ms: f64,
    /// One to three, in kA.
    pub phases: Vec<Vec<f64>>,
}

/// A three-phase fault current at 60 Hz, as a test bay's recorder would take it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Made {
    /// Of the fundamental.
    pub rms_ka: f64,
    pub cycles: f64,
    pub x_over_r: f64,
    /// Where on the first phase's voltage wave the fault begins.
    pub closing_degrees: f64,
    /// The fifth harmonic. The seventh is half of it.
    pub harmonics_percent: f64,
}

impl Made {
    /// # Errors
    /// Names a setting that is out of range.
    pub fn recording(&self) -> Result<Recording, String> {
        for (name, value, limit) in [
            ("Current", self.rms_ka, Limit::new(0.01, 200.0, "")),
            ("Cycles", self.cycles, Limit::new(1.0, 120.0, "")),
            ("X/R ratio", self.x_over_r, Limit::new(0.1, 100.0, "")),
            ("Closing angle", self.closing_degrees, Limit::new(0.0, 360.0, "")),
            ("Harmonics", self.harmonics_percent, Limit::new(0.0, 100.0, "")),
        ] {
            if !limit.contains(value) {
                return Err(format!("{name}: must be {}.", limit.describe(Unit::NONE, Unit::NONE).trim_end()));
            }
        }
        let phase = |shift: f64| {
            let start = self.closing_degrees.to_radians() + shift * TAU / 3.0 - self.x_over_r.atan();
            let wave = |angle: f64| {
                angle.sin() + self.harmonics_percent / 100.0 * ((5.0 * angle).sin() + (7.0 * angle).sin() / 2.0)
            };
            let sample = |index: usize| {
                let angle = TAU * index as f64 / LEAST_SAMPLES as f64;
                // The offset is what lets the current start from nothing.
                SQRT_2 * self.rms_ka * (wave(angle + start) - wave(start) * (-angle / self.x_over_r).exp())
            };
            (0..=(self.cycles * LEAST_SAMPLES as f64).round() as usize).map(sample).collect()
        };
        let interval_ms = 1000.0 / 60.0 / LEAST_SAMPLES as f64;
        Ok(Recording { frequency_hz: 60.0, interval_ms, phases: [0.0, -1.0, 1.0].map(phase).into() })
    }
}

impl Recording {
    /// `columns` are the times, and then one to three currents. `rows` holds each sample's row in the file.
    ///
    /// # Errors
    /// If it is too short, or is not sampled evenly and finely enough.
    pub fn from_columns(
        columns: &[Vec<f64>],
        rows: &[usize],
        [time, current]: [Unit; 2],
        frequency_hz: f64,
    ) -> Result<Self, String> {
        let Some((times, currents)) = columns.split_first().filter(|(_, currents)| (1..=3).contains(&currents.len()))
        else {
            return Err(format!(
                "A recording needs a column of times, and then one to three of current. This has {} in all.",
                columns.len()
            ));
        };
        let [first, .., last] = times[..] else {
            return Err("The recording is too short: it has one sample or none.".into());
        };
        let interval = (last - first) / (times.len() - 1) as f64;
        let off = |index: usize| (times[index] - first - interval * index as f64).abs();
        if !(interval > 0.0 && (0..times.len()).all(|index| off(index) <= JITTER * interval)) {
            let jump = |index: &usize| (times[*index] - times[index - 1] - interval).abs();
            let worst = (1..times.len()).max_by(|a, b| jump(a).total_cmp(&jump(b))).unwrap_or(1);
            let row = rows.get(worst).copied().unwrap_or(worst);
            return Err(format!(
                "The recording is not sampled evenly: its times are furthest out of step at row {row}."
            ));
        }
        let in_ka = |column: &Vec<f64>| column.iter().map(|&value| current.convert(value, Unit::KA)).collect();
        let recording = Self {
            frequency_hz,
            interval_ms: time.convert(interval, Unit::MS),
            phases: currents.iter().map(in_ka).collect(),
        };
        match recording.samples_in_a_cycle() {
            count if count < LEAST_SAMPLES as f64 * 0.99 => Err(format!(
                "The recording has {} samples in a cycle, and the filter needs {LEAST_SAMPLES}. Check the unit of its times.",
                significant(count, 3)
            )),
            _ => Ok(recording),
        }
    }

    pub(super) fn samples_in_a_cycle(&self) -> f64 {
        1000.0 / self.frequency_hz / self.interval_ms
    }
}

//! What every time-current chart shares. Points are kA and ms.

use super::{Axis, Chart, Tone};
use crate::calc::curves::Points;
use crate::calc::digits::plain;
use crate::calc::display::Display;
use crate::calc::units::Unit;

pub struct TimeCurrent {
    pub chart: Chart,
    span_ka: [f64; 2],
    span_ms: [f64; 2],
}

impl TimeCurrent {
    pub fn new(title: &str, current: &'static str, [span_ka, span_ms]: [[f64; 2]; 2], display: Display) -> Self {
        let x = Axis::new(current, Unit::KA, display).logarithmic().spanning(span_ka);
        let y = Axis::new("Time", Unit::MS, display).shown_in(Unit::S).logarithmic().spanning(span_ms);
        Self { chart: Chart::new(title, x, y), span_ka, span_ms }
    }

    /// Each line is labelled near where it enters the chart, some a little along to keep clear of a neighbour.
    pub fn equal_energies(&mut self, lines: Vec<(f64, Points)>) {
        for ((cal_cm2, points), along) in lines.into_iter().zip([0, 2, 0, 1]) {
            let is_inside = |point: &&(f64, f64)| point.0 >= self.span_ka[0] && point.1 <= self.span_ms[1];
            if let Some(&start) = points.iter().filter(is_inside).nth(along) {
                self.chart.mark(&plain(cal_cm2), Tone::Guide, start);
            }
            self.chart.line("Equal energy, in cal/cm²", Tone::Guide, points);
        }
    }

    /// The pickup is drawn as a wall.
    pub fn device(&mut self, name: &str, tone: Tone, mut points: Points) {
        let wall = points.first().filter(|first| first.0 > self.span_ka[0] * 1.001);
        points.splice(0..0, wall.map(|first| (first.0, self.span_ms[1].max(first.1))));
        self.chart.line(name, tone, points);
    }
}

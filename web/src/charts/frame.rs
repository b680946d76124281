//! Where a chart's plot lies, and how its values map to the drawing.

use plotters::coord::cartesian::Cartesian2d;
use plotters::coord::types::RangedCoordf64;
use plotters::prelude::CoordTranslate;

use super::Chart;

/// plotters works in whole units; four to a pixel keep the curves smooth.
pub const FINE: f64 = 4.0;

pub const BAR_PX: f64 = 40.0;

pub type Point = (f64, f64);

/// The chart's size and the plot's edges in pixels, and the ends of each axis as places.
pub struct Frame {
    pub size: [f64; 2],
    pub across: [f64; 2],
    pub down: [f64; 2],
    pub x: [f64; 2],
    pub y: [f64; 2],
    pub right: [f64; 2],
}

impl Frame {
    pub fn new(chart: &Chart, width: f64) -> Self {
        let points = |secondary| {
            chart
                .series
                .iter()
                .filter(move |series| series.secondary == secondary)
                .flat_map(|series| series.points.iter().copied())
        };
        let primary = || points(false).chain(chart.marks.iter().map(|mark| mark.at));
        let bars = chart.bars.iter().filter_map(|bar| bar.value);
        let (left, height) = match chart.bars.len() {
            0 if chart.is_tall => (56.0, (width * 0.8).clamp(340.0, 560.0)),
            0 => (56.0, (width * 0.6).clamp(230.0, 340.0)),
            count => (10.0, count as f64 * BAR_PX + 50.0),
        };
        Self {
            size: [width, height],
            across: [left, width - if chart.right.is_some() { 54.0 } else { 16.0 }],
            down: [10.0, height - 40.0],
            x: chart.x.ends(&mut primary().map(|point| point.0).chain(bars), 0.02),
            y: chart.y.ends(&mut primary().map(|point| point.1), 0.08),
            right: chart.right.map_or([0.0, 1.0], |axis| axis.ends(&mut points(true).map(|point| point.1), 0.08)),
        }
    }

    /// For a pointer at these fractions of the whole picture: its fractions of the plot, and the cursor's x.
    pub fn locate(&self, [x, y]: [f64; 2]) -> ([f64; 2], f64) {
        let fraction = |at: f64, [from, to]: [f64; 2]| ((at - from) / (to - from)).clamp(0.0, 1.0);
        let across = fraction(x * self.size[0], self.across);
        (
            [across, fraction(y * self.size[1], self.down)],
            (self.across[0] + across * (self.across[1] - self.across[0])) * FINE,
        )
    }

    /// Maps places to the drawing's units.
    pub fn mapping(&self, y: [f64; 2]) -> impl Fn(Point) -> (i32, i32) {
        let pixels = (fine(self.across[0])..fine(self.across[1]), fine(self.down[1])..fine(self.down[0]));
        let coordinates = Cartesian2d::<RangedCoordf64, RangedCoordf64>::new(self.x[0]..self.x[1], y[0]..y[1], pixels);
        move |point| coordinates.translate(&point)
    }
}

pub fn fine(pixels: f64) -> i32 {
    (pixels * FINE) as i32
}

/// The parts of a line that lie within the ends of both axes.
pub fn clip(points: &[Point], x: [f64; 2], y: [f64; 2]) -> Vec<Vec<Point>> {
    let mut runs: Vec<Vec<Point>> = Vec::new();
    for pair in points.windows(2).filter(|pair| pair.iter().all(|point| point.0.is_finite() && point.1.is_finite())) {
        let (from, to, mut enter, mut leave) = (pair[0], pair[1], 0.0f64, 1.0f64);
        for (start, end, [low, high]) in [(from.0, to.0, x), (from.1, to.1, y)] {
            if start != end {
                let [a, b] = [low, high].map(|edge| (edge - start) / (end - start));
                (enter, leave) = (enter.max(a.min(b)), leave.min(a.max(b)));
            } else if !(low..=high).contains(&start) {
                leave = -1.0;
            }
        }
        let at = |share: f64| (from.0 + (to.0 - from.0) * share, from.1 + (to.1 - from.1) * share);
        match runs.last_mut() {
            _ if enter > leave => {}
            Some(run) if enter == 0.0 => run.push(at(leave)),
            _ => runs.push(vec![at(enter), at(leave)]),
        }
    }
    runs
}

//! A curve from taps on a picture of log-log axes. Places are in the picture's pixels, from its top left corner.

use super::Point;
use crate::quantity::digits::significant;
use crate::quantity::typed;
use crate::quantity::units::Unit;

/// Two marks closer than this along their axis would magnify a finger's error beyond use.
const LEAST_APART: f64 = 30.0;
/// A tap that goes back by less than this share of a decade is a finger's error.
const SLIP_DECADES: f64 = 0.03;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct AxisMark {
    pub at: Option<[f64; 2]>,
    /// As typed.
    pub value: String,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Tracing {
    pub current: [AxisMark; 2],
    pub time: [AxisMark; 2],
    /// In any order.
    pub taps: Vec<[f64; 2]>,
    /// Where the marks' values are keyed in.
    pub usual_mark: typed::Mark,
}

/// A logarithmic axis: the decades at pixel 0, and for each pixel.
#[derive(Clone, Copy)]
struct Axis {
    origin: f64,
    slope: f64,
}

impl Axis {
    /// `along` is 0 for the current, across the picture, and 1 for the time.
    fn through(marks: &[AxisMark; 2], along: usize, usual: typed::Mark) -> Result<Self, String> {
        let (name, unit, rises) = [("current", Unit::A, "to the right"), ("time", Unit::S, "upwards")][along];
        let read = |number: usize| {
            let (mark, fault) =
                (&marks[number - 1], |cause: &str| format!("Mark {number} of the {name} axis: {cause}"));
            let at = mark.at.ok_or_else(|| fault("tap it on the picture."))?;
            match typed::read_keyed(&mark.value, unit, unit, usual) {
                _ if mark.value.trim().is_empty() => Err(fault("enter its value.")),
                Ok(value) if (1e-6..1e9).contains(&value) => Ok((at[along], value.log10())),
                Ok(_) => Err(fault("a logarithmic axis has values above 0.")),
                Err(why) => Err(fault(&why.explain(&mark.value))),
            }
        };
        let ((first, low), (second, high)) = (read(1)?, read(2)?);
        let slope = (high - low) / (second - first);
        match () {
            () if (second - first).abs() < LEAST_APART => {
                Err(format!("The two marks of the {name} axis coincide. Put them far apart along it."))
            }
            () if low == high => Err(format!("The two marks of the {name} axis have the same value.")),
            () if (slope > 0.0) != (along == 0) => {
                Err(format!("The {name} must rise {rises}. Check the values of its two marks."))
            }
            () => Ok(Self { origin: low - slope * first, slope }),
        }
    }

    fn decades(self, pixel: f64) -> f64 {
        self.origin + self.slope * pixel
    }

    fn pixel(self, value: f64) -> f64 {
        (value.log10() - self.origin) / self.slope
    }
}

impl Tracing {
    fn axes(&self) -> Result<[Axis; 2], String> {
        Ok([Axis::through(&self.current, 0, self.usual_mark)?, Axis::through(&self.time, 1, self.usual_mark)?])
    }

    /// What is wrong with the axes' marks, if anything.
    pub fn axis_fault(&self) -> Option<String> {
        self.axes().err()
    }

    /// The curve through the taps. A small step backwards is mended towards the slower side.
    pub fn curve(&self) -> Result<Vec<Point>, String> {
        let [across, down] = self.axes()?;
        if self.taps.len() < 2 {
            return Err("Tap at least two points along the slow edge.".into());
        }
        let mut points: Vec<(usize, Point)> =
            (1..).zip(self.taps.iter().map(|&[x, y]| [across.decades(x), down.decades(y)])).collect();
        // Along a curve the current rises or the time falls, so this orders its upright and its flat parts alike.
        points.sort_by(|(_, a), (_, b)| (a[0] - a[1]).total_cmp(&(b[0] - b[1])));
        for (&(one, before), &(other, after)) in points.iter().zip(&points[1..]) {
            if after[1] > before[1] + SLIP_DECADES || after[0] < before[0] - SLIP_DECADES {
                let (one, other, amperes) = (one.min(other), one.max(other), significant(10f64.powf(after[0]), 3));
                return Err(format!(
                    "Between points {one} and {other}, near {amperes} A, the time rises with the current. Move or remove one."
                ));
            }
        }
        let mut curve: Vec<Point> = points.into_iter().map(|(_, point)| point).collect();
        for index in 1..curve.len() {
            let back = curve.len() - 1 - index;
            curve[index][0] = curve[index][0].max(curve[index - 1][0]);
            curve[back][1] = curve[back][1].max(curve[back + 1][1]);
        }
        Ok(curve.into_iter().map(|point| point.map(|decades| 10f64.powf(decades))).collect())
    }

    /// Where a curve lies on the picture.
    pub fn place(&self, curve: &[Point]) -> Vec<[f64; 2]> {
        let Ok([across, down]) = self.axes() else { return Vec::new() };
        curve.iter().map(|&[amperes, seconds]| [across.pixel(amperes), down.pixel(seconds)]).collect()
    }

    /// The places of the whole decades within a picture, across and down. They show whether the marks are right.
    pub fn decades(&self, size: [f64; 2]) -> [Vec<(f64, String)>; 2] {
        let Ok(axes) = self.axes() else { return Default::default() };
        [0, 1].map(|along| {
            let values = (-4..8).map(|power| 10f64.powi(power));
            let placed = values
                .map(|value| (axes[along].pixel(value), format!("{} {}", significant(value, 1), ["A", "s"][along])));
            placed.filter(|(pixel, _)| (0.0..=size[along]).contains(pixel)).collect()
        })
    }
}

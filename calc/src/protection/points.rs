//! A time-current curve given as points from a data sheet.

use serde_json::Value;

use crate::input::{Limit, Reader, choices, draft};
use crate::quantity::digits::quantity;
use crate::quantity::typed::{self, Mark};
use crate::quantity::units::Unit;
use crate::trace::{Cite, Number, Trace};

const MOST_POINTS: usize = 1000;
/// IEEE 1584-2018, 6.9.2.
const SHORTEST_MS: f64 = 10.0;
/// The top of the 30% to 100% that the course gives for a minimum melting curve.
const MELTING_TOLERANCE_PERCENT: f64 = 100.0;
/// A stretch of curve steeper than any fuse's, on log-log axes, over which the time falls by this ratio is a step: a
/// pickup in all but name.
const STEP_SLOPE: i32 = 10;
const STEP_IN_TIME: f64 = 1.5;
/// A step that spans no more than this ratio of current is a magnetic trip.
const UPRIGHT: f64 = 1.3;
const FUSE_CLAUSE: Cite = Cite::new("IEEE 1584-2018", "6.9.2", "");

choices! {
    /// The time that a curve's points give.
    Basis {
        TotalClearing = "total-clearing", "Total clearing time";
        AverageMelting = "average-melting", "Average melting time";
        MinimumMelting = "minimum-melting", "Minimum melting time";
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Point {
    pub amperes: f64,
    seconds: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Points {
    /// Never empty, currents never falling, times never rising.
    pub points: Vec<Point>,
    basis: Basis,
    tolerance_percent: f64,
}

impl Points {
    pub fn read(reader: &mut Reader) -> Option<Self> {
        let basis = reader.choice("basis").unwrap_or(Basis::TotalClearing);
        let usual = if basis == Basis::MinimumMelting { MELTING_TOLERANCE_PERCENT } else { 0.0 };
        let tolerance_percent = reader.optional("tolerance_percent", Limit::ZERO_OR_MORE).unwrap_or(usual);
        match checked(reader.value("points")) {
            Ok(points) => Some(Self { points, basis, tolerance_percent }),
            Err(cause) => {
                reader.refuse("points", &cause);
                None
            }
        }
    }

    /// The number of points below the current. At a vertical step that selects the longer time.
    pub fn piece(&self, current_a: f64) -> usize {
        self.points.partition_point(|point| point.amperes < current_a)
    }

    /// The points of each step, by position.
    fn steps(&self) -> impl Iterator<Item = std::ops::Range<usize>> {
        let is_steep =
            |from: &Point, to: &Point| from.seconds / to.seconds >= (to.amperes / from.amperes).powi(STEP_SLOPE);
        let mut end = 0;
        self.points.chunk_by(is_steep).filter_map(move |run| {
            end += run.len();
            (run.first()?.seconds >= run.last()?.seconds * STEP_IN_TIME).then(|| end - run.len()..end)
        })
    }

    /// For each step, the current on it that is nearest to `current_a`.
    pub fn steps_near(&self, current_a: f64) -> impl Iterator<Item = f64> {
        self.steps()
            .map(move |step| current_a.min(self.points[step.end - 1].amperes).max(self.points[step.start].amperes))
    }

    /// The current at which a step first brings the time down to `within_ms`, as a breaker's curve has and a fuse's has not.
    pub fn magnetic_step_a(&self, within_ms: f64) -> Option<f64> {
        let is_upright = |step: &std::ops::Range<usize>| {
            self.points[step.end - 1].amperes <= self.points[step.start].amperes * UPRIGHT
        };
        let mut ends = self.steps().filter(is_upright).map(|step| &self.points[step.end - 1]);
        ends.find(|end| end.seconds * 1000.0 <= within_ms).map(|end| end.amperes)
    }

    /// Moves each step to `factor` times its currents.
    pub fn raise_steps(&mut self, factor: f64) {
        let steps: Vec<_> = self.steps().collect();
        let (mut moved, mut least_a) = (Vec::new(), 0.0);
        for (index, &Point { amperes, seconds }) in self.points.iter().enumerate() {
            let step = steps.iter().find(|step| step.contains(&index));
            moved.extend(
                step.is_some_and(|step| step.start == index)
                    .then_some(Point { amperes: amperes.max(least_a), seconds }),
            );
            least_a = f64::max(least_a, if step.is_some() { amperes * factor } else { amperes });
            moved.push(Point { amperes: least_a, seconds });
        }
        self.points = moved;
    }

    pub fn first_a(&self) -> f64 {
        self.points[0].amperes
    }

    pub fn last_a(&self) -> f64 {
        self.points[self.points.len() - 1].amperes
    }

    /// Total clearing time in ms, on straight lines between the points on log-log axes.
    pub fn clearing_ms<T: Trace>(&self, t: T, current: T::N) -> T::N {
        let piece = self.piece(current.value());
        let time = |symbol, point: Point| t.given(symbol, Unit::MS, point.seconds * 1000.0);
        let below = self.points[piece.saturating_sub(1)];
        let from_curve = match self.points.get(piece) {
            Some(&above) if piece > 0 => {
                t.note(|| format!("That lies between points {piece} and {} of the curve.", piece + 1));
                let (i_1, i_2) = (t.given("I_1", Unit::A, below.amperes), t.given("I_2", Unit::A, above.amperes));
                let (t_1, t_2) = (time("t_1", below), time("t_2", above));
                let slope = ((t_2 / t_1).lg() / (i_2 / i_1).lg()).part("slope");
                t_1 * (current / i_1).pow(slope)
            }
            Some(_) => time("t_1", below),
            None => {
                t.note(|| "That is above the last point, so the curve keeps its last time.".into());
                time("t_1", below)
            }
        };
        let mut clearing = t.row(FUSE_CLAUSE, "t_curve", Unit::MS, from_curve);
        if self.basis == Basis::AverageMelting {
            clearing = t.row(FUSE_CLAUSE, "t_op", Unit::MS, clearing * 1.1 + 4.0);
        }
        if self.tolerance_percent > 0.0 {
            clearing = t.row(FUSE_CLAUSE, "t_op", Unit::MS, with_tolerance(t, clearing, self.tolerance_percent));
        }
        if clearing.value() < SHORTEST_MS {
            t.note(|| "A curve is never taken below 10 ms (6.9.2).".into());
            return t.n(SHORTEST_MS);
        }
        clearing
    }
}

pub(super) fn with_tolerance<T: Trace>(t: T, time: T::N, percent: f64) -> T::N {
    if percent > 0.0 { time * (t.n(1.0) + t.given("tol", Unit::PERCENT, percent) / 100.0) } else { time }
}

fn checked(value: Option<&Value>) -> Result<Vec<Point>, String> {
    let shape = || "enter amperes and seconds, one pair for each point.".to_owned();
    if let Some(Value::String(text)) = value {
        return Err(typed::points(text, Mark::Comma).err().unwrap_or_else(shape));
    }
    let items = value.and_then(Value::as_array).filter(|items| !items.is_empty()).ok_or_else(shape)?;
    if items.len() > MOST_POINTS {
        return Err(format!("a curve has at most 1,000 points, and this one has {}.", items.len()));
    }
    let mut points: Vec<Point> = Vec::with_capacity(items.len());
    for (item, number) in items.iter().zip(1..) {
        let positive = |value: &Value| value.as_f64().filter(|&value| Limit::ABOVE_ZERO.contains(value));
        let pair = match draft::items(item) {
            [current, time] | [current, time, Value::Null, ..] => positive(current).zip(positive(time)),
            _ => None,
        };
        let Some((current, time)) = pair else {
            return Err(format!("point {number} needs a current and a time, both above 0."));
        };
        match points.last() {
            Some(&Point { amperes: before, .. }) if current < before => {
                let [current, before] = [current, before].map(|value| quantity(value, Unit::A));
                return Err(format!("point {number} is out of order: {current} comes after {before}."));
            }
            Some(&Point { seconds: before, .. }) if time > before => {
                let [time, before] = [time, before].map(|value| quantity(value, Unit::S));
                return Err(format!("at point {number} the time rises with the current, from {before} to {time}."));
            }
            _ => points.push(Point { amperes: current, seconds: time }),
        }
    }
    Ok(points)
}

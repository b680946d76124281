//! From the points of a data sheet to a curve that a device takes. No step here makes it faster.

use serde_json::{Value, json};

use crate::input::{Choice, draft};
use crate::protection::Basis;
use crate::quantity::digits::{plain, round_significant, significant};
use crate::quantity::typed;
use crate::quantity::units::Unit;

/// Amperes, then seconds.
pub type Point = [f64; 2];

const MOST_READ: usize = 5000;
/// Enough for any curve, and few enough for a link.
const MOST_KEPT: usize = 100;
/// A time that rises by more than this ratio is no digitiser's jitter.
const JITTER: f64 = 1.25;
/// In the logarithm of the current.
const NARROWEST_BAND: f64 = 0.1;
/// Thinning first tries to stay within this of the logarithm of the time.
const FINEST: f64 = 0.005;

/// What the two numbers of a file's points stand for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scale {
    pub amperes: f64,
    /// Whether `amperes` is a rated current, and not a unit.
    pub in_multiples: bool,
    pub seconds: f64,
    pub time_first: bool,
}

impl Scale {
    pub fn apply(self, pairs: &[[f64; 2]]) -> Vec<Point> {
        let current = usize::from(self.time_first);
        pairs.iter().map(|pair| [pair[current] * self.amperes, pair[1 - current] * self.seconds]).collect()
    }
}

/// The height of a line between two points, at a place between them.
fn between([from, to]: [Point; 2], x: f64) -> f64 {
    from[1] + (to[1] - from[1]) * (x - from[0]) / (to[0] - from[0])
}

fn logarithms(points: &[Point]) -> Vec<Point> {
    points.iter().map(|point| point.map(f64::ln)).collect()
}

/// The first point by which the current has both risen and fallen along a path, by more than jitter would make it.
pub fn turning_point(path: &[Point]) -> Option<usize> {
    let [rises, falls] = [1.0, -1.0].map(|direction| {
        let mut least = f64::INFINITY;
        path.iter().map(|point| direction * point[0].ln()).position(|x| {
            least = least.min(x);
            x - least > NARROWEST_BAND
        })
    });
    Some(rises?.max(falls?))
}

/// The longest time at each current, of a line through `path` in any direction, or of a closed outline round a band.
pub fn slow_edge(path: &[Point]) -> Result<Vec<Point>, String> {
    if !(2..=MOST_READ).contains(&path.len()) {
        return Err(format!("A curve needs from 2 to 5,000 points, and this one has {}.", path.len()));
    }
    if let Some(bad) = path.iter().position(|point| !point.iter().all(|own| (1e-9..1e12).contains(own))) {
        return Err(format!("Point {} needs a current and a time, both above 0.", bad + 1));
    }
    let mut logs = logarithms(path);
    // A digitiser seldom repeats an outline's first point, and the missing piece may be of the slow edge.
    logs.extend(turning_point(path).map(|_| logs[0]));
    let mut currents: Vec<f64> = path.iter().map(|point| point[0]).collect();
    crate::solve::sort(&mut currents);
    currents.dedup();
    let mut edge: Vec<Point> = Vec::new();
    for amperes in currents {
        let x = amperes.ln();
        let pieces =
            logs.windows(2).map(|pair| if pair[0][0] < pair[1][0] { [pair[0], pair[1]] } else { [pair[1], pair[0]] });
        let onward = pieces.filter(|[from, to]| from[0] <= x && x < to[0]).map(|piece| between(piece, x).exp());
        let onward = onward.reduce(f64::max);
        let here =
            path.iter().filter(|point| point[0] == amperes).map(|point| point[1]).chain(onward).fold(0.0, f64::max);
        edge.push([amperes, here]);
        edge.extend(onward.filter(|&seconds| seconds < here * (1.0 - 1e-9)).map(|seconds| [amperes, seconds]));
    }
    // The top of an outline joins its two edges. Only from its far end is the device sure to trip.
    let longest = edge.iter().fold(0.0, |longest, point| point[1].max(longest));
    let start = edge.iter().rposition(|point| point[1] >= longest * (1.0 - 1e-9)).unwrap_or(0);
    let mut edge = edge.split_off(start);
    for index in (1..edge.len()).rev() {
        let ([amperes, later], earlier) = (edge[index], &mut edge[index - 1][1]);
        if later > *earlier * JITTER {
            return Err(format!(
                "The time rises with the current, near {} A. Check that point for a slip. Give one edge, or an outline in order.",
                significant(amperes, 3)
            ));
        }
        *earlier = later.max(*earlier);
    }
    if edge.len() < 2 {
        return Err("The time does not fall as the current rises, so this is no device’s curve.".into());
    }
    Ok(edge)
}

/// The positions of the points that keep a line within `tolerance` of the rest (Douglas and Peucker).
fn corners(logs: &[Point], tolerance: f64) -> Vec<usize> {
    let (mut kept, mut ends) = (vec![0], vec![logs.len() - 1]);
    while let (Some(&from), Some(&to)) = (kept.last(), ends.last()) {
        let gap = |index: usize| (between([logs[from], logs[to]], logs[index][0]) - logs[index][1]).abs();
        let widest = (from + 1..to).filter(|_| logs[from][0] < logs[to][0]).max_by(|&a, &b| gap(a).total_cmp(&gap(b)));
        match widest.filter(|&index| gap(index) > tolerance) {
            Some(index) => ends.push(index),
            None => kept.extend(ends.pop()),
        }
    }
    kept
}

fn up_to_four_digits(value: f64) -> f64 {
    let nearest = round_significant(value, 4);
    let step = 10f64.powf(value.log10().floor() - 3.0);
    if nearest >= value * (1.0 - 1e-12) { nearest } else { round_significant(nearest + step, 4) }
}

/// A curve in few points and few digits. It is lifted by the most that any line between them cuts below the original.
pub fn thinned(curve: &[Point]) -> Vec<Point> {
    let logs = logarithms(curve);
    let tolerances = std::iter::successors(Some(FINEST), |tolerance| Some(tolerance * 1.5));
    let kept = match curve.len() {
        count @ ..=MOST_KEPT => (0..count).collect(),
        _ => tolerances.map(|own| corners(&logs, own)).find(|kept| kept.len() <= MOST_KEPT).unwrap_or_default(),
    };
    let sloping = kept.windows(2).filter(|pair| logs[pair[0]][0] < logs[pair[1]][0]);
    let shortfalls = sloping.flat_map(|pair| {
        let line = [logs[pair[0]], logs[pair[1]]];
        logs[pair[0] + 1..pair[1]].iter().map(move |point| point[1] - between(line, point[0]))
    });
    let lift = shortfalls.fold(0.0, f64::max).exp();
    kept.iter().map(|&index| [curve[index][0], curve[index][1] * lift].map(up_to_four_digits)).collect()
}

/// What has to be asked about a curve, as typed.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct CurveDetails {
    pub name: String,
    pub basis: Option<Basis>,
    /// In current.
    pub tolerance: String,
    pub rating: String,
}

impl CurveDetails {
    pub fn rating_a(&self, usual: typed::Mark) -> Result<Option<f64>, String> {
        let text = self.rating.trim();
        match typed::read_keyed(text, Unit::A, Unit::A, usual) {
            _ if text.is_empty() => Ok(None),
            Ok(amperes) if amperes > 0.0 => Ok(Some(amperes)),
            Ok(_) => Err("Rated current: it must be above 0.".into()),
            Err(why) => Err(format!("Rated current: {}", why.explain(text))),
        }
    }

    /// The device with this curve; or what is still to be answered.
    pub fn device(&self, curve: &[Point], usual: typed::Mark) -> Result<Value, String> {
        let name = Some(self.name.trim()).filter(|name| !name.is_empty()).ok_or("Name: enter one.")?;
        let basis = self.basis.ok_or("The curve gives: choose what the data sheet says.")?;
        let text = self.tolerance.trim();
        let tolerance = match typed::read_keyed(text, Unit::PERCENT, Unit::PERCENT, usual) {
            _ if text.is_empty() => {
                Err("enter the data sheet’s, or 0 for a curve that is the slow edge already.".into())
            }
            Ok(percent) if percent == 0.0 || (1.0..=100.0).contains(&percent) => Ok(percent),
            Ok(percent) => Err(format!("{} is neither 0 nor from 1 to 100%.", plain(percent))),
            Err(why) => Err(why.explain(text)),
        };
        let tolerance = tolerance.map_err(|cause| format!("Tolerance in current: {cause}"))?;
        let points = Value::from_iter(thinned(curve).into_iter().map(|point| point.map(draft::number).to_vec()));
        let mut device = json!({"kind": "curve", "name": name, "points": points, "basis": basis.key()});
        draft::set(&mut device, "pickup_tolerance_percent", (tolerance > 0.0).then(|| draft::number(tolerance)).into());
        draft::set(&mut device, "rating_a", self.rating_a(usual)?.map(draft::number).into());
        Ok(device)
    }
}

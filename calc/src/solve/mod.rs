//! The few numerical tools that the searches and charts share.

pub(crate) mod scan;

/// `intervals + 1` values from `least` to `greatest` in equal ratios, with both ends exact.
pub fn geometric(least: f64, greatest: f64, intervals: usize) -> impl Iterator<Item = f64> {
    (0..=intervals).map(move |index| {
        if index == intervals { greatest } else { least * (greatest / least).powf(index as f64 / intervals as f64) }
    })
}

/// An insertion sort: the lists are short or nearly in order, and the library's sort costs 3 kB of the first load.
pub(crate) fn sort(values: &mut [f64]) {
    for next in 1..values.len() {
        let place = values[..next].partition_point(|earlier| *earlier <= values[next]);
        let value = values[next];
        values.copy_within(place..next, place + 1);
        values[place] = value;
    }
}

/// The least value in `[low, high]` at which `holds` is true, given that it is true at `high`.
pub(crate) fn least_where(mut low: f64, mut high: f64, holds: &dyn Fn(f64) -> bool) -> f64 {
    for _ in 0..200 {
        if high / low - 1.0 < 1e-10 {
            break;
        }
        let middle = low.sqrt() * high.sqrt();
        if holds(middle) { high = middle } else { low = middle }
    }
    high
}

const MOST_ROUNDS: usize = 500;
const CONVERGED: f64 = 1e-10;

/// Repeats `next` from `start` until the value settles. `None` if it does not.
pub(crate) fn fixed_point(start: f64, next: &mut dyn FnMut(f64) -> f64) -> Option<f64> {
    let mut value = start;
    for _ in 0..MOST_ROUNDS {
        let before = value;
        value = next(before);
        if value > 0.0 && value.is_finite() && (value - before).abs() <= CONVERGED * value {
            return Some(value);
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_iteration_settles_or_gives_nothing() {
        let root = fixed_point(1.0, &mut |x| (x + 2.0 / x) / 2.0).unwrap();
        assert!((root - std::f64::consts::SQRT_2).abs() < 1e-12);
        assert_eq!(fixed_point(1.0, &mut |x| 3.0 - x), None);
    }
}

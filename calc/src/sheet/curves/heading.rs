//! What a column's heading says of its numbers. It only guards the user's answers, and never stands in for them.

use crate::devices::Scale;
use crate::quantity::typed::unit_named;
use crate::quantity::units::Dimension;

/// The words for each unit, with its amperes or seconds. No scale has a NaN, so such a unit is always refused.
type Units = &'static [(&'static [&'static str], f64)];

const CURRENTS: Units = &[(&["ka", "kamps", "kiloamps", "kiloamperes"], 1000.0), (&["a", "amperes", "amps"], 1.0)];
const TIMES: Units = &[
    (&["ms", "msec", "milliseconds"], 0.001),
    (&["s", "sec", "secs", "seconds"], 1.0),
    (&["min", "mins", "minutes"], 60.0),
    (&["cyc", "cycles", "h", "hours"], f64::NAN),
];
/// Outside brackets these are as likely to be a minimum, or the name of a curve.
const IN_BRACKETS_ONLY: [&str; 3] = ["min", "a", "h"];
/// What a current may be a multiple of, after an "x".
const RATINGS: [&str; 6] = ["in", "ir", "ie", "is", "pickup", "rating"];

/// In lower case. A product's name, such as MS132, stays one word.
fn words(text: &str) -> Vec<String> {
    let text = text.to_lowercase().replace('×', " x ");
    text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).map(str::to_owned).collect()
}

fn is_number(word: &str) -> bool {
    word.bytes().all(|byte| byte.is_ascii_digit())
}

/// Without the word after a number on the same line: "300 ms" and "100 A" are settings, and no unit of the column.
fn words_but_settings(heading: &str) -> Vec<String> {
    let of_line = |all: Vec<String>| {
        let is_own = |&at: &usize| at == 0 || !is_number(&all[at - 1]);
        (0..all.len()).filter(is_own).map(|at| all[at].clone()).collect::<Vec<_>>()
    };
    heading.lines().map(words).flat_map(of_line).collect()
}

/// A unit in brackets, or after a slash, wins.
fn unit_in(heading: &str, units: Units) -> Option<f64> {
    let factor = |word: &String| units.iter().find(|(names, _)| names.contains(&word.as_str())).map(|unit| unit.1);
    let brackets = heading.split(['(', '[', '/']).skip(1).filter_map(|rest| rest.split([')', ']']).next());
    let alone = brackets.map(words).filter_map(|own| factor(own.first().filter(|_| own.len() == 1)?)).last();
    let mut bare = words_but_settings(heading).into_iter().filter(|word| !IN_BRACKETS_ONLY.contains(&word.as_str()));
    alone.or_else(|| bare.find_map(|word| factor(&word)))
}

fn says_multiples(heading: &str) -> bool {
    let (words, is_factor) = (words(heading), |word: &str| RATINGS.contains(&word) || word.starts_with("10"));
    words.iter().any(|word| word.starts_with("multiple") || word.strip_prefix('x').is_some_and(is_factor))
        || words.windows(2).any(|pair| pair[0] == "x" && is_factor(&pair[1]))
}

/// Whether it names another unit than the scale has for the currents.
pub(super) fn contradicts_current(heading: &str, scale: Scale) -> bool {
    match says_multiples(heading) {
        true => !scale.in_multiples,
        false => unit_in(heading, CURRENTS).is_some_and(|amperes| amperes != scale.amperes),
    }
}

pub(super) fn contradicts_time(heading: &str, scale: Scale) -> bool {
    unit_in(heading, TIMES).is_some_and(|seconds| seconds != scale.seconds)
}

/// `None` if it speaks of neither a time nor a current, or of both.
pub(super) fn says_time(heading: &str) -> Option<bool> {
    let words = words_but_settings(heading);
    let is_time = |word: &String| {
        ["time", "t"].contains(&word.as_str()) || unit_named(word).is_some_and(|unit| unit.dimension == Dimension::Time)
    };
    let is_current =
        |word: &String| ["current", "amperes", "amps", "ka", "multiple", "multiples", "i"].contains(&word.as_str());
    Some(words.iter().any(is_time)).filter(|&says_time| says_time != words.iter().any(is_current))
}

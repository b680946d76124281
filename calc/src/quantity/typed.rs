//! Reads numbers as people type and paste them: either decimal mark, digit groups, a unit, feet and inches.

use super::digits::parse_unsigned;
use super::units::{Dimension, Unit};

/// The decimal mark of a file, once something has settled it; or the usual one where the user is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Mark {
    #[default]
    Point,
    Comma,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Unreadable {
    NotANumber,
    /// "13,800": the value if the mark groups digits, and if it is the decimal mark.
    Ambiguous([f64; 2]),
    WrongUnit,
    NoUnit,
    /// "540 VDC". Only what calculates DC may take it, through [`without_dc`].
    Dc,
}

impl Unreadable {
    /// What is wrong with `text`, as the end of a sentence about a field.
    pub fn explain(&self, text: &str) -> String {
        let text: String = text.trim().chars().take(40).collect();
        match self {
            Self::NotANumber => format!("“{text}” is not a number."),
            Self::Ambiguous([grouped, decimal]) => format!("“{text}” could mean {grouped} or {decimal}. Which is it?"),
            Self::WrongUnit => format!("the unit in “{text}” does not fit here."),
            Self::NoUnit => format!("“{text}” has no unit."),
            Self::Dc => format!("“{text}” is DC, and cannot be calculated as AC. It needs a DC method."),
        }
    }
}

/// The unit that `name` spells, in any letter case.
pub fn unit_named(name: &str) -> Option<Unit> {
    let name: String = name.to_ascii_lowercase().chars().filter(|c| !matches!(c, ' ' | '.' | '^')).collect();
    let name = ["rms", "sym", "ac"].iter().fold(name.as_str(), |name, tail| name.trim_end_matches(tail));
    Some(match name {
        "v" | "volt" | "volts" => Unit::V,
        "kv" | "kilovolts" => Unit::KV,
        "a" | "amp" | "amps" | "ampere" | "amperes" => Unit::A,
        "ka" | "kiloamps" | "kiloamperes" => Unit::KA,
        "mm" | "millimetres" | "millimeters" => Unit::MM,
        "cm" | "centimetres" | "centimeters" => Unit::CM,
        "m" | "metre" | "meter" | "metres" | "meters" => Unit::M,
        "in" | "inch" | "inches" | "\"" | "″" | "”" | "''" => Unit::IN,
        "ft" | "foot" | "feet" | "'" | "′" | "’" | "ft-in" => Unit::FT,
        "ms" | "msec" | "millisecond" | "milliseconds" => Unit::MS,
        "s" | "sec" | "secs" | "second" | "seconds" => Unit::S,
        "j/cm2" | "j/cm²" => Unit::J_CM2,
        "cal/cm2" | "cal/cm²" => Unit::CAL_CM2,
        _ => return None,
    })
}

/// "540 V" for "540 VDC" or "540 V d.c."; `None` for text that does not end so.
pub fn without_dc(text: &str) -> Option<&str> {
    let text = text.trim_end_matches([' ', '.', ')']);
    let rest = text.strip_suffix(['c', 'C'])?.trim_end_matches('.').strip_suffix(['d', 'D'])?;
    Some(rest.trim_end_matches([' ', '(', '-', '_']))
}

/// Whether a number's unit says that it is AC, as "480 VAC" does.
pub fn says_ac(text: &str) -> bool {
    let unit = unit_in(text).to_ascii_lowercase().replace(['.', ' '], "");
    unit.trim_end_matches("rms").ends_with("ac")
}

/// What follows the figure.
pub(crate) fn unit_in(text: &str) -> &str {
    split_figure(text).1
}

fn is_group_space(character: char) -> bool {
    matches!(character, ' ' | '\u{a0}' | '\u{202f}' | '\u{2009}')
}

/// Splits "4.16 kV" into "4.16" and "kV".
fn split_figure(text: &str) -> (&str, &str) {
    let text = text.trim();
    let mut end = 0;
    for (at, character) in text.char_indices() {
        let rest = &text[at + character.len_utf8()..];
        let digit_follows = |rest: &str| rest.starts_with(|c: char| c.is_ascii_digit());
        let belongs = match character {
            '0'..='9' | '.' | ',' => true,
            '+' | '-' | '−' => at == 0 || text[..at].ends_with(['e', 'E']),
            'e' | 'E' => at > 0 && digit_follows(rest.trim_start_matches(['+', '-'])),
            '\'' | '’' => rest.chars().take_while(char::is_ascii_digit).count() == 3,
            other => is_group_space(other) && digit_follows(rest),
        };
        if !belongs {
            break;
        }
        end = at + character.len_utf8();
    }
    (&text[..end], text[end..].trim())
}

/// The value of `figure` if `mark` is the decimal mark, and any other separator groups digits in threes.
fn read_with(figure: &str, mark: Mark) -> Option<f64> {
    let (decimal, group) = if mark == Mark::Point { ('.', ',') } else { (',', '.') };
    // Most figures are plain, and a table has tens of thousands.
    if !figure.contains(group)
        && let Some(value) = parse_unsigned(figure)
    {
        return Some(value);
    }
    let negative = figure.starts_with(['-', '−']);
    let figure = figure.strip_prefix(['-', '−', '+']).unwrap_or(figure);
    let (whole, fraction) = figure.split_once(decimal).unwrap_or((figure, ""));
    let groups: Vec<&str> = whole.split(|c| c == group || matches!(c, '\'' | '’') || is_group_space(c)).collect();
    if let [first, rest @ ..] = groups.as_slice()
        && !rest.is_empty()
        && (!(1..=3).contains(&first.len())
            || first.starts_with('0')
            || rest.iter().any(|group| group.len() != 3 || !group.bytes().all(|byte| byte.is_ascii_digit())))
    {
        return None;
    }
    let point = if fraction.is_empty() { "" } else { "." };
    let value = parse_unsigned(&format!("{}{point}{fraction}", groups.concat()))?;
    Some(if negative { -value } else { value })
}

/// The decimal mark that `text` proves, if it can be read in one way only.
fn mark_proved_by(text: &str) -> Option<Mark> {
    let (figure, _) = split_figure(text);
    match (read_with(figure, Mark::Point), read_with(figure, Mark::Comma)) {
        (Some(_), None) => Some(Mark::Point),
        (None, Some(_)) => Some(Mark::Comma),
        _ => None,
    }
}

/// The decimal mark that some of a file's numbers prove and none disproves. If none has a comma, `point_is_likely`
/// is clue enough: commas between the fields are such a one.
pub(crate) fn mark_shared_by<'a>(texts: impl Iterator<Item = &'a str>, point_is_likely: bool) -> Option<Mark> {
    let (mut point, mut comma, mut has_comma) = (false, false, false);
    for text in texts {
        let proved = mark_proved_by(text);
        point |= proved == Some(Mark::Point);
        comma |= proved == Some(Mark::Comma);
        has_comma |= text.contains(',');
    }
    match (point, comma) {
        (true, false) => Some(Mark::Point),
        (false, true) => Some(Mark::Comma),
        _ => (point_is_likely && !has_comma).then_some(Mark::Point),
    }
}

/// With no settled `mark`, a lone point is a decimal point, and a comma before three digits is ambiguous.
fn read_figure(figure: &str, mark: Option<Mark>) -> Result<f64, Unreadable> {
    match (read_with(figure, Mark::Point), read_with(figure, Mark::Comma)) {
        (None, None) => Err(Unreadable::NotANumber),
        (Some(value), None) | (None, Some(value)) => Ok(value),
        (Some(point), Some(comma)) => match mark {
            Some(Mark::Comma) => Ok(comma),
            None if figure.contains(',') => Err(Unreadable::Ambiguous([point, comma])),
            _ => Ok(point),
        },
    }
}

/// Reads `text` as a value in `wanted`. A unit in the text wins over `assumed`.
pub fn read(text: &str, assumed: Option<Unit>, wanted: Unit, mark: Option<Mark>) -> Result<f64, Unreadable> {
    let (figure, tail) = split_figure(text);
    if !figure.is_empty() && without_dc(tail).is_some() {
        return Err(Unreadable::Dc);
    }
    let unit = match tail {
        "" => assumed,
        _ if tail == wanted.symbol => Some(wanted),
        _ => match unit_named(tail) {
            Some(unit) => Some(unit),
            None if wanted.dimension == Dimension::Length => return feet_and_inches(figure, tail, wanted, mark),
            None => return Err(Unreadable::NotANumber),
        },
    };
    let value = read_figure(figure, mark);
    if value == Err(Unreadable::NotANumber) {
        return value;
    }
    match unit {
        None => Err(Unreadable::NoUnit),
        Some(unit) if unit.dimension != wanted.dimension => Err(Unreadable::WrongUnit),
        Some(unit) => Some(unit.convert_typed(value?, wanted)).filter(|v| v.is_finite()).ok_or(Unreadable::NotANumber),
    }
}

/// As [`read`], for a number that is keyed in where the `usual` decimal mark is that. Where it is a comma, "1.000" is
/// as likely to be a thousand.
pub fn read_keyed(text: &str, shown: Unit, wanted: Unit, usual: Mark) -> Result<f64, Unreadable> {
    let value = read(text, Some(shown), wanted, None)?;
    match [Mark::Comma, Mark::Point].map(|mark| read_with(split_figure(text).0, mark)) {
        [Some(grouped), Some(decimal)] if usual == Mark::Comma && grouped != decimal => {
            Err(Unreadable::Ambiguous([grouped, decimal]))
        }
        _ => Ok(value),
    }
}

/// As [`read`], for a number that someone else wrote: with no settled `mark`, "2.000" is ambiguous too.
pub(crate) fn read_from_a_file(
    text: &str,
    assumed: Option<Unit>,
    wanted: Unit,
    mark: Option<Mark>,
) -> Result<f64, Unreadable> {
    if mark.is_some() {
        return read(text, assumed, wanted, mark);
    }
    match [Mark::Comma, Mark::Point].map(|mark| read(text, assumed, wanted, Some(mark))) {
        [Ok(a), Ok(b)] if a != b => Err(Unreadable::Ambiguous(
            [a.max(b), a.min(b)].map(|value| wanted.convert_typed(value, assumed.unwrap_or(wanted))),
        )),
        [_, either] => either,
    }
}

/// `1' 6"`, `1'-6"` or `1 ft 6 in`, given the figure for the feet and all that follows it.
fn feet_and_inches(feet: &str, tail: &str, wanted: Unit, mark: Option<Mark>) -> Result<f64, Unreadable> {
    let (foot_sign, rest) = tail.split_at(tail.find(|c: char| c.is_ascii_digit()).ok_or(Unreadable::NotANumber)?);
    let (inches, inch_sign) = split_figure(rest);
    if unit_named(foot_sign.trim_end_matches(['-', ' '])) != Some(Unit::FT) || unit_named(inch_sign) != Some(Unit::IN) {
        return Err(Unreadable::NotANumber);
    }
    let feet = read_figure(feet, mark)?;
    let inches = (feet.abs() * 12.0 + read_figure(inches, mark)?).copysign(feet);
    Some(Unit::IN.convert_typed(inches, wanted)).filter(|v| v.is_finite()).ok_or(Unreadable::NotANumber)
}

/// Reads a curve pasted from a data sheet: amperes and seconds, one pair a line, under an optional heading line.
pub fn points(text: &str, usual: Mark) -> Result<Vec<[f64; 2]>, String> {
    let lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
    let mut units = [Unit::A, Unit::S];
    let mut rows = Vec::new();
    for (index, line) in lines.enumerate() {
        if index == 0 && line.starts_with(|c: char| c.is_ascii_alphabetic()) {
            let lower = line.to_ascii_lowercase();
            let words: Vec<&str> = lower.split(|c: char| !c.is_ascii_alphabetic()).collect();
            let named = |dimension| words.iter().filter_map(|w| unit_named(w)).find(|u| u.dimension == dimension);
            if ["time", "t", "seconds", "s"].contains(&words[0]) {
                return Err("the current must come first on each line, then the time.".into());
            }
            units = [named(Dimension::Current).unwrap_or(Unit::A), named(Dimension::Time).unwrap_or(Unit::S)];
            continue;
        }
        let separator = ["\t", ";", ", ", " ", ","].into_iter().find(|s| line.contains(s)).unwrap_or(" ");
        let cells: Vec<&str> = line.split(separator).map(str::trim).filter(|cell| !cell.is_empty()).collect();
        let cells: [&str; 2] = cells
            .try_into()
            .map_err(|_| format!("point {} needs two numbers, amperes and then seconds.", rows.len() + 1))?;
        rows.push(cells);
    }
    let mark = mark_shared_by(rows.iter().flatten().copied(), usual == Mark::Point && !text.contains(';'));
    let point = |(index, cells): (usize, &[&str; 2])| {
        let cell = |column: usize, wanted| {
            read_from_a_file(cells[column], Some(units[column]), wanted, mark)
                .map_err(|why| format!("point {}: {}", index + 1, why.explain(cells[column])))
        };
        Ok([cell(0, Unit::A)?, cell(1, Unit::S)?])
    };
    rows.iter().enumerate().map(point).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn millimetres(text: &str) -> Result<f64, Unreadable> {
        read(text, Some(Unit::MM), Unit::MM, None)
    }

    #[test]
    fn either_decimal_mark_and_digit_groups() {
        for (text, value) in [("914.4", 914.4), ("914,4", 914.4), ("1 143", 1143.0), ("1,143.5", 1143.5)] {
            assert_eq!(millimetres(text), Ok(value), "{text}");
        }
        assert_eq!(millimetres("1.143,5"), Ok(1143.5));
        assert_eq!(millimetres("0,480"), Ok(0.48));
        assert_eq!(millimetres("1.5e3"), Ok(1500.0));
        assert_eq!(millimetres("4."), Ok(4.0));
    }

    #[test]
    fn a_comma_before_three_digits_is_asked_about() {
        assert_eq!(millimetres("13,800"), Err(Unreadable::Ambiguous([13800.0, 13.8])));
        assert_eq!(read("13,800", Some(Unit::V), Unit::KV, Some(Mark::Point)), Ok(13.8));
    }

    #[test]
    fn units_in_the_text_win() {
        assert_eq!(millimetres("0.75 in"), Ok(19.05));
        assert_eq!(millimetres("1'-6\""), Ok(457.2));
        assert_eq!(millimetres("1 ft 6 in"), Ok(457.2));
        assert_eq!(millimetres("4 kV"), Err(Unreadable::WrongUnit));
        assert_eq!(read("480", None, Unit::KV, None), Err(Unreadable::NoUnit));
    }

    #[test]
    fn dc_is_not_a_plain_voltage() {
        for text in ["540 VDC", "540Vdc", "0.54 kV d.c.", "540 V (DC)", "540 DC"] {
            assert_eq!(read(text, Some(Unit::V), Unit::KV, None), Err(Unreadable::Dc), "{text}");
            assert_eq!(read(without_dc(text).unwrap(), Some(Unit::V), Unit::KV, None), Ok(0.54), "{text}");
        }
        assert_eq!(read("480 VAC", None, Unit::KV, None), Ok(0.48));
    }

    #[test]
    fn text_is_not_a_number() {
        for text in ["", "abc", "NaN", "inf", "1e999", "1.2.3", "12 34", "--1", "1,2,3", "5 apples", "."] {
            assert_eq!(millimetres(text), Err(Unreadable::NotANumber), "{text}");
        }
    }

    #[test]
    fn a_point_before_three_digits_is_asked_about_where_commas_are_usual() {
        let keyed = |text, usual| read_keyed(text, Unit::MS, Unit::MS, usual);
        assert_eq!(keyed("1.200", Mark::Comma), Err(Unreadable::Ambiguous([1200.0, 1.2])));
        assert_eq!(keyed("1.200", Mark::Point), Ok(1.2));
        for (text, ms) in [("0.480", 0.48), ("1.2", 1.2), ("1.2000", 1.2), ("1.200,5", 1200.5), ("1200", 1200.0)] {
            assert_eq!(keyed(text, Mark::Comma), Ok(ms), "{text}");
        }
        assert!(points("1.000 10\n2.000 1", Mark::Comma).unwrap_err().contains("could mean"));
    }

    #[test]
    fn pasted_points() {
        let points = |text| points(text, Mark::Point);
        let expected = Ok(vec![[1000.0, 10.0], [20000.0, 0.05]]);
        assert_eq!(points("Amps\tSeconds\n1,000\t10\n20,000\t0.05\n"), expected);
        assert_eq!(points("1000;10\n20.000;0,05"), expected);
        assert_eq!(points("Current (kA), Time (ms)\n1, 10000\n20, 50"), expected);
        assert_eq!(points("1000, 1.125\n2000, 1"), Ok(vec![[1000.0, 1.125], [2000.0, 1.0]]));
        for in_doubt in ["2.000;900\n5.000;300", "1.000\t12\n2.000\t2.5\n5.000\t0,4", "1,000\t2,5\n5,000\t0.4"] {
            assert!(points(in_doubt).unwrap_err().contains("could mean"), "{in_doubt}");
        }
        assert!(points("1000 10\n2000").unwrap_err().contains("point 2"));
    }
}

//! Numbers as text. Rounding happens here and nowhere else.

use super::units::Unit;

/// Reads an unsigned decimal number, as `str::parse` would. A long one goes by way of JSON, because a second
/// parser and its tables would add 14 kB to the first load.
pub(crate) fn parse_unsigned(text: &str) -> Option<f64> {
    let (mantissa, exponent) =
        text.split_at(text.bytes().position(|byte| matches!(byte, b'e' | b'E')).unwrap_or(text.len()));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let (digits, count) = (whole.bytes().chain(fraction.bytes()), whole.len() + fraction.len());
    if count == 0 || !digits.clone().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    let power =
        exponent.get(1..).map_or(Ok(0), str::parse::<i8>).map(|power| isize::from(power) - fraction.len() as isize);
    // Up to 15 digits, and up to 10²², are exact in an f64. One operation on the two then rounds as it should.
    if let (..=15, Ok(power @ -22..=22)) = (count, power) {
        let integer = digits.fold(0.0, |sum, digit| sum * 10.0 + f64::from(digit - b'0'));
        let scale = (0..power.abs()).fold(1.0, |scale, _| scale * 10.0);
        return Some(if power < 0 { integer / scale } else { integer * scale });
    }
    let whole = Some(whole.trim_start_matches('0')).filter(|whole| !whole.is_empty()).unwrap_or("0");
    serde_json::from_str::<serde_json::Value>(&[whole, ".", fraction, "0", exponent].concat()).ok()?.as_f64()
}

pub fn round_significant(value: f64, digits: usize) -> f64 {
    parse_unsigned(&format!("{:.*e}", digits - 1, value.abs())).map_or(value, |rounded| rounded.copysign(value))
}

/// The shortest text that reads back as `value`.
pub fn plain(value: f64) -> String {
    let size = value.abs();
    if size != 0.0 && !(1e-5..1e12).contains(&size) { format!("{value:e}") } else { format!("{value}") }
}

/// At most `digits` significant digits, without trailing zeros. Whole digits are never rounded away.
pub fn significant(value: f64, digits: usize) -> String {
    let whole = value.abs() >= 10f64.powi(digits as i32) && value.abs() < 1e12;
    plain(if whole { value.round() } else { round_significant(value, digits) })
}

/// A fixed number of decimals, or three significant digits where those would leave fewer than two.
pub fn decimals(value: f64, places: u8) -> String {
    let size = value.abs();
    if size != 0.0 && !(10f64.powi(1 - i32::from(places))..1e12).contains(&size) {
        significant(value, 3)
    } else {
        fixed(value, places.into())
    }
}

/// Rounds to `places` decimals. Within one part in ten million of half-way counts as half-way, and goes up:
/// Annex D prints 10.666499 as 10.667, having cut a coefficient short in (D.25).
pub fn fixed(value: f64, places: usize) -> String {
    let nudge = (value.abs() * 1e-7).min(0.01 / 10f64.powi(places as i32));
    format!("{:.places$}", value + nudge)
}

/// A result in the digits that its unit is printed to.
pub fn result(value: f64, unit: Unit) -> String {
    let text = decimals(value, unit.decimals);
    match text.strip_suffix(".0") {
        Some(whole) => whole.to_owned(),
        None => text,
    }
}

/// A figure with its unit, for a sentence.
pub fn quantity(value: f64, unit: Unit) -> String {
    format!("{} {}", significant(value, 6), unit.symbol).trim_end().to_owned()
}

/// An energy for a sentence whose reader may be working in either unit.
pub(crate) fn both_energy_units(j_cm2: f64) -> String {
    format!("{} cal/cm² ({} J/cm²)", decimals(Unit::J_CM2.convert(j_cm2, Unit::CAL_CM2), 2), decimals(j_cm2, 1))
}

/// Rounds up to a multiple of `1 / per_unit`, ignoring what floating point adds to an exact multiple.
pub fn round_up(value: f64, per_unit: f64) -> f64 {
    (value * per_unit * (1.0 - 1e-13)).ceil() / per_unit
}

pub fn round_down(value: f64, per_unit: f64) -> f64 {
    (value * per_unit).floor() / per_unit
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn small_results_keep_their_digits() {
        assert_eq!(result(0.046_621, Unit::NONE), "0.047");
        assert_eq!(result(0.000_412_34, Unit::J_CM2), "0.000412");
        assert_eq!(result(197.0, Unit::MS), "197");
        assert_eq!(significant(123_456.7, 4), "123457");
    }

    #[test]
    fn numbers_read_as_the_standard_library_reads_them() {
        let mut random = fastrand::Rng::with_seed(1584);
        for _ in 0..200_000 {
            let text: String =
                (0..random.usize(..24)).map(|_| char::from(*random.choice(b"00001234567899.eE-+").unwrap())).collect();
            let expected = text.parse::<f64>().ok().filter(|value| value.is_finite() && !text.starts_with(['-', '+']));
            assert_eq!(parse_unsigned(&text), expected, "{text}");
        }
    }

    #[test]
    fn rounding_up_leaves_exact_multiples() {
        assert_eq!(round_up(8.0001, 10.0), 8.1);
        assert_eq!(round_up(0.1 + 0.2, 10.0), 0.3);
    }
}

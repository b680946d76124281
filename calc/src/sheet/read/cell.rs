//! One cell: what it holds, what it shows, and its value as a number.

use std::rc::Rc;

use crate::quantity::digits::plain;
use crate::quantity::typed::{self, Mark, Unreadable, unit_named};
use crate::quantity::units::Unit;

/// How a spreadsheet shows a number.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::sheet) enum Look {
    /// Applied only when asked for, since few columns need it.
    Format(Rc<str>),
    Text(String),
}

#[derive(Clone, Debug, PartialEq)]
pub(in crate::sheet) enum Cell {
    Number(f64),
    Text(String),
    Formatted(f64, Look),
    /// Days as Excel counts them. It is never a number: a spreadsheet makes a date of a typed 1.2 or 3-4.
    Date(f64, Look),
    /// A formula that was saved without its value.
    Uncalculated,
}

/// The days to the end of the year 9999.
const LAST_DAY: f64 = 2_958_465.0;

impl Look {
    /// `None` for a format that shows a number as it is.
    pub fn of_format(code: &str) -> Option<Self> {
        (!["general", "@", ""].contains(&code.to_lowercase().as_str()) && code.len() < 256)
            .then(|| Self::Format(code.into()))
    }
    fn of(&self, value: f64) -> String {
        match self {
            Self::Format(code) if value.abs() <= LAST_DAY => {
                ssfmt::format_default(value, code).map_or_else(|_| plain(value), |text| text.trim().to_owned())
            }
            Self::Format(_) => plain(value),
            Self::Text(text) => text.clone(),
        }
    }

    /// What it shows after the figure, as in `0.00" s"`.
    fn suffix(&self) -> String {
        let text = match self {
            Self::Format(code) => literals(code.split(';').next().unwrap_or_default()),
            Self::Text(text) => text.clone(),
        };
        text.trim_start_matches(|c: char| c.is_ascii_digit() || "#?.,- ".contains(c)).trim().to_owned()
    }
}

/// The text in a number format: what is in quotation marks, or follows a backslash.
fn literals(code: &str) -> String {
    let own = |(index, part): (usize, &str)| match index % 2 {
        0 => part.split('\\').skip(1).filter_map(|rest| rest.chars().next()).collect(),
        _ => part.to_owned(),
    };
    code.split('"').enumerate().map(own).collect()
}

/// Whether text is a spreadsheet's error, in any language: "#N/A", "#¡VALOR!", "#ДЕЛ/0!", "Err:502" or "Fehler:502".
fn is_an_error(text: &str) -> bool {
    /// The words for "not available" that have no punctuation to be known by.
    const NOT_AVAILABLE: [&str; 4] = ["NV", "YOK", "HIÁNYZIK", "SAKNAS"];
    let by_sign = text.strip_prefix('#').is_some_and(|word| {
        let is_capitals = word.chars().any(char::is_alphabetic) && !word.contains(char::is_lowercase);
        is_capitals
            && (word.ends_with(['!', '?'])
                || (word.contains('/') && word.chars().count() <= 4)
                || NOT_AVAILABLE.contains(&word))
    });
    let by_number = text.split_once(':').is_some_and(|(word, code)| {
        let is_a_word =
            word.chars().count() > 1 && word.trim_end().chars().all(char::is_alphabetic) && word != word.to_uppercase();
        is_a_word && matches!(code.trim().parse(), Ok(501..=540))
    });
    by_sign || by_number
}

impl Cell {
    /// A number, unless it is shown as an error: an older writer of ODS stores each of those as 0.
    pub fn of_number(number: f64, look: Option<Look>) -> Self {
        // However a zero is formatted, it has neither a leading "#" before a word, nor a code after a colon.
        let is_no_zero = |shown: &str| {
            shown.contains(char::is_alphabetic)
                && (shown.starts_with('#')
                    || shown
                        .split_once(':')
                        .is_some_and(|(_, code)| code.trim().parse::<u16>().is_ok_and(|code| code > 0)))
        };
        match look {
            Some(Look::Text(shown)) if is_an_error(&shown) || (number == 0.0 && is_no_zero(&shown)) => {
                Self::Text(shown)
            }
            Some(look) => Self::Formatted(number, look),
            None => Self::Number(number),
        }
    }

    /// `None` for text that is only space.
    pub fn of_text(text: &str) -> Option<Self> {
        let text = text.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}'));
        (!text.is_empty()).then(|| Self::Text(text.to_owned()))
    }

    pub fn as_text(&self) -> Option<&str> {
        if let Self::Text(text) = self { Some(text) } else { None }
    }

    /// What it holds, for reading as a number or a word. A number keeps all its digits, and any unit that it shows.
    pub fn text(&self) -> String {
        match self {
            Self::Number(number) => plain(*number),
            Self::Text(text) => text.clone(),
            Self::Formatted(number, look) => {
                let suffix = look.suffix();
                let is_unit = unit_named(&suffix).is_some()
                    || typed::without_dc(&suffix).is_some()
                    || suffix.to_lowercase().starts_with("cyc");
                if is_unit { format!("{} {suffix}", plain(*number)) } else { plain(*number) }
            }
            Self::Date(..) => format!("the date {}", self.shown()),
            Self::Uncalculated => "a formula with no stored value".into(),
        }
    }

    /// As the spreadsheet shows it, for a name: "007", not "7".
    pub fn shown(&self) -> String {
        match self {
            Self::Formatted(value, look) | Self::Date(value, look) => look.of(*value),
            _ => self.text(),
        }
    }

    /// Whether it is a number, with or without a unit.
    pub fn is_figure(&self) -> bool {
        match self {
            Self::Number(_) | Self::Formatted(..) => true,
            Self::Text(text) => typed::read(text, Some(Unit::NONE), Unit::NONE, None) != Err(Unreadable::NotANumber),
            Self::Date(..) | Self::Uncalculated => false,
        }
    }

    /// Whether a formula has failed here, or was never calculated.
    pub fn is_broken(&self) -> bool {
        *self == Self::Uncalculated || self.as_text().is_some_and(is_an_error)
    }

    /// Its value in `wanted`, where its column is in `unit`.
    pub fn number(&self, unit: Option<Unit>, wanted: Unit, mark: Option<Mark>) -> Result<f64, Unreadable> {
        let read = match (self, mark) {
            (Self::Number(number), _) => unit.map(|unit| unit.convert_typed(*number, wanted)).ok_or(Unreadable::NoUnit),
            (Self::Formatted(..), _) => typed::read(&self.text(), unit, wanted, Some(Mark::Point)),
            (Self::Date(..) | Self::Uncalculated, _) => Err(Unreadable::NotANumber),
            (Self::Text(text), _) => typed::read_from_a_file(text, unit, wanted, mark),
        };
        read.and_then(|value| if value.is_finite() { Ok(value) } else { Err(Unreadable::NotANumber) })
    }

    /// Why it is not a number, as the end of a sentence about the cell.
    pub fn explain(&self, why: &Unreadable) -> String {
        match self {
            Self::Uncalculated => {
                "its formula has no stored value. Open the workbook in a spreadsheet, and save it again.".into()
            }
            Self::Date(..) => format!("“{}” is a date or a time of day, not a number.", self.shown()),
            _ => why.explain(&self.text()),
        }
    }
}

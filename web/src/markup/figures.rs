//! Keeps figures and units out of a browser's page translation, which would take "36 in" for words.

use maud::{Markup, html};

/// Each comes before any that it starts with.
const UNITS: [&str; 13] =
    ["cal/cm²", "J/cm²", "lb/ft²", "Ω/km", "kVA", "MVA", "kV", "kA", "mm", "cm", "ms", "ft", "Hz"];
/// These count as units only after a number, in brackets, or alone.
const WORDLIKE_UNITS: [&str; 7] = ["in", "V", "A", "m", "s", "Ω", "%"];

/// Near enough to Unicode's own list, whose tables would add 3 kB to the first load.
fn is_letter(character: char) -> bool {
    character.is_ascii_alphabetic() || matches!(character, 'À'..='Ö' | 'Ø'..='ö' | 'ø'..='\u{1fff}' | '\u{3040}'..)
}

fn is_in_a_word(character: char) -> bool {
    is_letter(character) || matches!(character, '0'..='9' | '²')
}

fn unit_length(text: &str, units: &[&str]) -> Option<usize> {
    let ends_word = |unit: &&&str| text.strip_prefix(**unit).is_some_and(|rest| !rest.starts_with(is_in_a_word));
    units.iter().find(ends_word).map(|unit| unit.len())
}

/// The length of the figure or the unit that opens `text`, if one does.
fn figure_length(text: &str, in_brackets: bool) -> Option<usize> {
    if !text.starts_with(|c: char| c.is_ascii_digit()) {
        let wordlike =
            unit_length(text, &WORDLIKE_UNITS).filter(|&length| in_brackets && text[length..].starts_with(')'));
        return unit_length(text, &UNITS).or(wordlike);
    }
    let digits = text.find(|c: char| !matches!(c, '0'..='9' | '.' | ',')).unwrap_or(text.len());
    let number = text[..digits].trim_end_matches(['.', ',']);
    let after = text[number.len()..].trim_start_matches([' ', '\u{a0}']);
    let unit = unit_length(after, &UNITS).or_else(|| unit_length(after, &WORDLIKE_UNITS));
    unit.map(|length| text.len() - after.len() + length).or(number.contains('.').then_some(number.len()))
}

/// The plain words that open `words`, the figure that follows them, and the rest.
fn split_at_figure(words: &str) -> (&str, &str, &str) {
    let mut before = ' ';
    for (at, character) in words.char_indices() {
        let starts_word = !is_in_a_word(before) && !matches!(before, '.' | '/');
        if let Some(length) = starts_word.then(|| figure_length(&words[at..], before == '(')).flatten() {
            return (&words[..at], &words[at..at + length], &words[at + length..]);
        }
        before = character;
    }
    (words, "", "")
}

/// `words` as markup, with each figure marked as not to be translated.
pub fn text(words: &str) -> Markup {
    if WORDLIKE_UNITS.contains(&words) || !(words.is_empty() || words.contains(is_letter)) {
        return html! { bdi translate="no" { (words) } };
    }
    let mut rest = words;
    let pieces = std::iter::from_fn(|| {
        let (plain, figure, after) = split_at_figure(Some(rest).filter(|rest| !rest.is_empty())?);
        rest = after;
        Some((plain, figure))
    });
    html! {
        @for (plain, figure) in pieces {
            (plain)
            @if !figure.is_empty() { bdi translate="no" { (figure) } }
        }
    }
}

//! Keeps figures and units out of a browser's page translation, which would take "36 in" for words.

use crate::calc::markup::escape;

/// Each comes before any that it starts with.
const UNITS: [&str; 13] =
    ["cal/cm²", "J/cm²", "lb/ft²", "Ω/km", "kVA", "MVA", "kV", "kA", "mm", "cm", "ms", "ft", "Hz"];
/// These count as units only after a number, in brackets, or alone.
const WORDLIKE_UNITS: [&str; 7] = ["in", "V", "A", "m", "s", "Ω", "%"];

fn unit_length(text: &str, units: &[&str]) -> Option<usize> {
    let ends_word =
        |unit: &&&str| text.strip_prefix(**unit).is_some_and(|rest| !rest.starts_with(char::is_alphanumeric));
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

/// `words` as markup: escaped, and with each figure marked as not to be translated.
pub fn text(words: &str) -> String {
    let kept = |figure| ["<bdi translate=\"no\">", &escape(figure), "</bdi>"].concat();
    if WORDLIKE_UNITS.contains(&words) || !(words.is_empty() || words.contains(char::is_alphabetic)) {
        return kept(words);
    }
    let (mut html, mut written, mut before) = (String::new(), 0, ' ');
    for (at, character) in words.char_indices() {
        let starts_word = at >= written && !before.is_alphanumeric() && !matches!(before, '.' | '/');
        if let Some(length) = starts_word.then(|| figure_length(&words[at..], before == '(')).flatten() {
            html.extend([escape(&words[written..at]), kept(&words[at..at + length])]);
            written = at + length;
        }
        before = character;
    }
    html + &escape(&words[written..])
}

//! Keeps text in a CSV file from being taken for a formula, and gives it back as it was.

/// A spreadsheet may start a new cell or row at any of these, whatever the file means by it: much of Europe parts
/// cells at semicolons.
const BREAKS: [char; 4] = [';', '\t', '\r', '\n'];

/// Whether a spreadsheet would take it for a formula, or [`unguarded`] would take it for guarded text.
fn needs_guard(text: &str) -> bool {
    text.trim_start_matches(|c: char| c.is_whitespace() || c == '\'' || c == '"').starts_with(['=', '+', '-', '@'])
}

/// With an apostrophe before each part that could be a cell of its own, and looks like a formula.
pub(super) fn guarded(text: &str) -> String {
    let part = |part: &str| if needs_guard(part) { format!("'{part}") } else { part.to_owned() };
    text.split_inclusive(BREAKS).map(part).collect()
}

pub(super) fn unguarded(text: &str) -> std::borrow::Cow<'_, str> {
    if !text.contains('\'') {
        return text.into();
    }
    // Exports up to version 0.1.0 guarded a leading tab too.
    let text = text.strip_prefix('\'').filter(|rest| rest.starts_with('\t')).unwrap_or(text);
    let parts = text.split_inclusive(BREAKS);
    parts.map(|part| part.strip_prefix('\'').filter(|rest| needs_guard(rest)).unwrap_or(part)).collect()
}

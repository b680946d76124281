//! Tables, facts and messages.

use arcstep_calc::{Problem, Warning};
use maud::{Markup, html};

use super::text;
use crate::calc::trace::DataTable;

/// The first cell of each row heads it. A row with too few cells has its last one span the rest.
pub fn table(table: &DataTable) -> Markup {
    let count = table.headings.len();
    let holds_words = |column: usize| {
        let mut cells = table.rows.iter().filter(|row| row.len() == count).map(|row| &row[column]).peekable();
        cells.peek().is_some() && cells.all(|cell| cell.starts_with(|c: char| c.is_ascii_uppercase()))
    };
    let classes: Vec<&str> =
        (0..count).map(|column| if column > 0 && holds_words(column) { "words" } else { "" }).collect();
    html! {
        .scroll tabindex="0" { table.figures {
            thead { tr {
                @for (heading, class) in table.headings.iter().zip(&classes) {
                    th scope="col" class=(class) { (text(heading)) }
                }
            } }
            tbody { @for row in &table.rows { tr {
                @for (index, (cell, class)) in row.iter().zip(&classes).enumerate() {
                    @let span = if index + 1 == row.len() { count - index } else { 1 };
                    @if index == 0 {
                        th scope="row" { (text(cell)) }
                    } @else if span > 1 || cell.chars().count() > 24 {
                        td.words colspan=(span) { (text(cell)) }
                    } @else {
                        td class=(class) { (text(cell)) }
                    }
                }
            } } }
        } }
    }
}

/// A table of figures whose rows hold more than text.
pub fn headed_table(class: &str, headings: &[&str], rows: Markup) -> Markup {
    html! {
        table.figures.(class) {
            thead { tr { @for heading in headings { th scope="col" { (heading) } } } }
            tbody { (rows) }
        }
    }
}

pub fn facts(pairs: &[(impl AsRef<str>, impl AsRef<str>)]) -> Markup {
    fn fact(name: &str, value: &str) -> Markup {
        let class = match value.len() {
            0..=22 => "",
            23..=48 => "double",
            _ => "long",
        };
        html! { div class=(class) { dt { (text(name)) } dd { (text(value)) } } }
    }
    html! { dl.facts { @for (name, value) in pairs { (fact(name.as_ref(), value.as_ref())) } } }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Severity {
    Note,
    Caution,
    Error,
}

pub fn notice(severity: Severity, words: &str) -> Markup {
    html! { p.notice.hazard[severity == Severity::Caution].fault[severity == Severity::Error] { (text(words)) } }
}

/// Past `most` of them, it says how many more there are.
pub fn messages(severity: Severity, texts: &[String], most: usize) -> Markup {
    html! {
        @if !texts.is_empty() {
            ul.warnings.errors[severity == Severity::Error] {
                @for words in texts.iter().take(most) { li { (text(words)) } }
                @if texts.len() > most { li { "And " (texts.len() - most) " more." } }
            }
        }
    }
}

pub fn warnings<'a>(warnings: impl IntoIterator<Item = &'a Warning>) -> Markup {
    let texts: Vec<String> = warnings.into_iter().map(|warning| warning.message.clone()).collect();
    messages(Severity::Caution, &texts, usize::MAX)
}

/// How an error goes on to tell the user what to do.
const INSTRUCTIONS: [&str; 12] =
    ["enter ", "choose ", "give ", "add ", "use ", "leave ", "check ", "keep ", "switch ", "tick ", "open ", "type "];

/// Errors for a reader who is not at the form: each keeps its cause, and loses its instruction.
pub fn faults_in_words<'a>(problems: impl IntoIterator<Item = &'a Problem>) -> Vec<String> {
    let words = |Problem { message, .. }: &Problem| {
        // What comes before the last colon may be the user's own names.
        let (what, cause) = message.split_at(message.rfind(": ").map_or(0, |at| at + 2));
        let instructs = |sentence: &&str| INSTRUCTIONS.iter().any(|verb| sentence.to_lowercase().starts_with(verb));
        let kept: String = cause.split_inclusive(". ").filter(|sentence| !instructs(sentence)).collect();
        format!("{what}{}", if kept.is_empty() { "missing, or not usable." } else { kept.trim_end() })
    };
    problems.into_iter().map(words).collect()
}

/// Lines to sign on.
pub fn signatures(roles: &[&str]) -> Markup {
    html! { .signatures { @for role in roles { p { (role) } p { "Date" } } } }
}

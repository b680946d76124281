//! Read-only markup. Each function here escapes the text that it is given.

use arcstep_calc::Warning;

pub use super::figures::text;
pub use crate::calc::markup::escape;
use crate::calc::trace::DataTable;

pub fn element(tag: &str, class: &str, words: &str) -> String {
    format!("<{tag} class=\"{class}\">{}</{tag}>", text(words))
}

/// The first cell of each row heads it. A row with too few cells has its last one span the rest.
pub fn table(table: &DataTable) -> String {
    let count = table.headings.len();
    let holds_words = |column: usize| {
        let mut cells = table.rows.iter().filter(|row| row.len() == count).map(|row| &row[column]).peekable();
        cells.peek().is_some() && cells.all(|cell| cell.starts_with(char::is_uppercase))
    };
    let classes: Vec<&str> =
        (0..count).map(|column| if column > 0 && holds_words(column) { "words" } else { "" }).collect();
    let mut html = String::from("<div class=\"scroll\" tabindex=\"0\"><table class=\"figures\"><thead><tr>");
    for (heading, class) in table.headings.iter().zip(&classes) {
        html += &format!("<th scope=\"col\" class=\"{class}\">{}</th>", text(heading));
    }
    html += "</tr></thead><tbody>";
    for row in &table.rows {
        html += "<tr>";
        for (index, (cell, class)) in row.iter().zip(&classes).enumerate() {
            let span = if index + 1 == row.len() { count - index } else { 1 };
            html += &match (index, span > 1 || cell.chars().count() > 24) {
                (0, _) => format!("<th scope=\"row\">{}</th>", text(cell)),
                (_, true) => format!("<td class=\"words\" colspan=\"{span}\">{}</td>", text(cell)),
                (_, false) => element("td", class, cell),
            };
        }
        html += "</tr>";
    }
    html + "</tbody></table></div>"
}

/// A table of figures whose rows hold more than text. They must be escaped already.
pub fn table_of_rows(class: &str, headings: &[&str], rows: &str) -> String {
    let headings: String = headings.iter().map(|name| format!("<th scope=\"col\">{}</th>", escape(name))).collect();
    format!("<table class=\"figures {class}\"><thead><tr>{headings}</tr></thead><tbody>{rows}</tbody></table>")
}

pub fn facts<A: AsRef<str>, B: AsRef<str>>(pairs: &[(A, B)]) -> String {
    let pair = |(name, value): &(A, B)| {
        let class = match value.as_ref().len() {
            0..=22 => "",
            23..=48 => "double",
            _ => "long",
        };
        format!("<div class=\"{class}\"><dt>{}</dt><dd>{}</dd></div>", text(name.as_ref()), text(value.as_ref()))
    };
    format!("<dl class=\"facts\">{}</dl>", pairs.iter().map(pair).collect::<String>())
}

/// A list of cautions, or with the class "errors" of faults. Past `most` of them, it says how many more there are.
pub fn messages(class: &str, texts: &[String], most: usize) -> String {
    let more = (texts.len() > most).then(|| format!("And {} more.", texts.len() - most));
    let items: String = texts.iter().take(most).chain(&more).map(|text| element("li", "", text)).collect();
    if items.is_empty() { items } else { format!("<ul class=\"warnings {class}\">{items}</ul>") }
}

pub fn warnings(warnings: &[Warning]) -> String {
    messages("", &warnings.iter().map(|warning| warning.message.clone()).collect::<Vec<_>>(), usize::MAX)
}

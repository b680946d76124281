//! Read-only markup. Each function here escapes the text that it is given.

use arcstep_calc::Warning;

pub use crate::calc::markup::escape;
use crate::calc::trace::DataTable;

pub fn element(tag: &str, class: &str, text: &str) -> String {
    format!("<{tag} class=\"{class}\">{}</{tag}>", escape(text))
}

/// The first cell of each row heads it. A row with too few cells has its last one span the rest.
pub fn table(table: &DataTable) -> String {
    let mut html = String::from("<div class=\"scroll\" tabindex=\"0\"><table class=\"figures\"><thead><tr>");
    html.extend(table.headings.iter().map(|heading| format!("<th scope=\"col\">{}</th>", escape(heading))));
    html += "</tr></thead><tbody>";
    for row in &table.rows {
        html += "<tr>";
        for (index, cell) in row.iter().enumerate() {
            let span = if index + 1 == row.len() { table.headings.len().saturating_sub(index) } else { 1 };
            html += &match (index, span > 1 || cell.chars().count() > 24) {
                (0, _) => format!("<th scope=\"row\">{}</th>", escape(cell)),
                (_, true) => format!("<td class=\"words\" colspan=\"{span}\">{}</td>", escape(cell)),
                (_, false) => format!("<td>{}</td>", escape(cell)),
            };
        }
        html += "</tr>";
    }
    html + "</tbody></table></div>"
}

pub fn facts<A: AsRef<str>, B: AsRef<str>>(pairs: &[(A, B)]) -> String {
    let pair = |(name, value): &(A, B)| {
        let class = if value.as_ref().len() > 44 { "long" } else { "" };
        format!("<div class=\"{class}\"><dt>{}</dt><dd>{}</dd></div>", escape(name.as_ref()), escape(value.as_ref()))
    };
    format!("<dl class=\"facts\">{}</dl>", pairs.iter().map(pair).collect::<String>())
}

pub fn warnings(warnings: &[Warning]) -> String {
    let items: String = warnings.iter().map(|warning| element("li", "", &warning.message)).collect();
    if items.is_empty() { items } else { format!("<ul class=\"warnings\">{items}</ul>") }
}

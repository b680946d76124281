//! The step tables. They know nothing of any method: whatever was recorded is shown.

use super::html::{self, element, escape, text};
use crate::calc::digits::plain;
use crate::calc::trace::{Cite, Coefficients, Item, Row, Step, Working, symbol_mathml};

pub fn citation(cite: Cite) -> String {
    let parts: Vec<&str> = [cite.source, cite.clause, cite.item].into_iter().filter(|part| !part.is_empty()).collect();
    parts.join(", ").replace("Eq. ", "Eq.\u{a0}").replace("Table ", "Table\u{a0}")
}

/// A symbol for a table's heading, with plain text for the screen readers that pass over MathML.
pub fn heading_symbol(symbol: &str) -> String {
    format!(
        "<span aria-hidden=\"true\">{}</span><span class=\"unseen\" translate=\"no\">{}</span>",
        symbol_mathml(symbol),
        escape(symbol)
    )
}

pub fn coefficient(value: f64) -> String {
    plain(value).replace('-', "−")
}

/// The coefficients in use, in a line.
pub fn coefficient_line(used: &Coefficients) -> String {
    let pairs = used.values().map(|(name, value)| {
        let (base, subscript) = name.split_once('_').unwrap_or((name, ""));
        format!("<span translate=\"no\"><i>{base}</i><sub>{subscript}</sub> = {}</span> ", coefficient(value))
    });
    format!("<b>{}: {}</b> {}", escape(used.table.cite.item), text(used.label()), pairs.collect::<String>())
}

pub fn result(row: &Row) -> String {
    format!("<b>{}</b> {}", row.digits().replace('-', "−"), escape(row.unit.symbol))
}

/// The parts of a step's table that differ between the calculator, the walk-through and a worksheet.
pub struct Style<'a> {
    pub coefficients: &'a dyn Fn(&Coefficients) -> String,
    /// Leaves out the numbers and the result of each row that has to be worked out.
    pub blank: bool,
}

pub const PLAIN: Style = Style { coefficients: &coefficient_line, blank: false };

fn row_html(working: &Working, row: &Row, blank: bool) -> String {
    let (given, blank) = (working.is_given(row), blank && !working.is_given(row));
    let equation = if given { "<span class=\"quiet\">as given</span>".to_owned() } else { working.equation(row) };
    let substituted = if given || blank || working.is_renamed(row) { String::new() } else { working.substituted(row) };
    format!(
        "<tr class=\"calculation\"><th scope=\"row\">{}</th><td><div class=\"equation\">{equation}</div><div \
         class=\"substituted\">{substituted}</div></td><td class=\"result\"><span translate=\"no\">{}</span>{}</td></tr>",
        heading_symbol(row.symbol),
        if blank { format!("<b class=\"blank\"></b> {}", row.unit.symbol) } else { result(row) },
        element("cite", "", &citation(row.cite)),
    )
}

pub fn step_table(working: &Working, step: &Step, style: &Style) -> String {
    let wide = |class: &str, content: String| format!("<tr class=\"{class}\"><td colspan=\"3\">{content}</td></tr>");
    let rows = step.items.iter().map(|item| match item {
        Item::Row(row) => row_html(working, row, style.blank),
        Item::Note(note) => wide("reason", text(note)),
        Item::Coefficients(used) => wide("coefficients", (style.coefficients)(used)),
        Item::Table(table) => wide("data", html::table(table)),
    });
    format!(
        "<table class=\"step-table\"><caption><h3><span>Step {}</span> {}</h3></caption><thead><tr><th \
         scope=\"col\">Symbol</th><th scope=\"col\">Equation, then with the numbers in it</th><th \
         scope=\"col\">Result</th></tr></thead><tbody>{}</tbody></table>",
        step.number,
        text(&step.title),
        rows.collect::<String>()
    )
}

pub fn all_steps(working: &Working, style: &Style) -> String {
    working.steps.iter().map(|step| format!("<div class=\"step\">{}</div>", step_table(working, step, style))).collect()
}

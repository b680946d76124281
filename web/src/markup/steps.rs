//! The step tables. They know nothing of any method: whatever was recorded is shown.

use maud::{Markup, html};

use super::trusted::math;
use super::{table, text};
use crate::calc::digits::plain;
use crate::calc::trace::{Cite, Coefficients, Item, Row, Step, Working, symbol_mathml};

pub fn citation(cite: Cite) -> Markup {
    let parts: Vec<&str> = [cite.source, cite.clause, cite.item].into_iter().filter(|part| !part.is_empty()).collect();
    text(&parts.join(", ").replace("Eq. ", "Eq.\u{a0}").replace("Table ", "Table\u{a0}"))
}

pub fn symbol(name: &str) -> Markup {
    math(&symbol_mathml(name))
}

/// A symbol for a table's heading, with plain text for the screen readers that pass over MathML.
pub fn heading_symbol(name: &str) -> Markup {
    html! { span aria-hidden="true" { (symbol(name)) } span.unseen translate="no" { (name) } }
}

pub fn coefficient(value: f64) -> String {
    plain(value).replace('-', "−")
}

/// The coefficients in use, in a line.
fn coefficient_line(used: &Coefficients) -> Markup {
    html! {
        b { (used.table.cite.item) ": " (text(used.label())) } " "
        @for (name, value) in used.values() {
            @let (base, subscript) = name.split_once('_').unwrap_or((name, ""));
            span translate="no" { i { (base) } sub { (subscript) } " = " (coefficient(value)) } " "
        }
    }
}

pub fn result(row: &Row) -> Markup {
    html! { b { (row.digits().replace('-', "−")) } " " (row.unit.symbol) }
}

/// The parts of a step's table that differ between the calculator, the walk-through and a worksheet.
pub struct Style {
    pub coefficients: fn(&Coefficients) -> Markup,
    /// Leaves out the numbers and the result of each row that has to be worked out.
    pub blank: bool,
}

pub const PLAIN: Style = Style { coefficients: coefficient_line, blank: false };

fn calculation(working: &Working, row: &Row, blank: bool) -> Markup {
    let (given, blank) = (working.is_given(row), blank && !working.is_given(row));
    html! {
        tr.calculation {
            th scope="row" { (heading_symbol(row.symbol)) }
            td {
                .equation { @if given { span.quiet { "as given" } } @else { (math(&working.equation(row))) } }
                .substituted { @if !(given || blank || working.is_renamed(row)) { (math(&working.substituted(row))) } }
            }
            td.result {
                span translate="no" { @if blank { b.blank {} " " (row.unit.symbol) } @else { (result(row)) } }
                cite { (citation(row.cite)) }
            }
        }
    }
}

pub fn step_table(working: &Working, step: &Step, style: &Style) -> Markup {
    let wide = |class: &str, content: Markup| html! { tr class=(class) { td colspan="3" { (content) } } };
    html! {
        table.step-table {
            caption { h3 { span { "Step " (step.number) } " " (text(&step.title)) } }
            thead { tr {
                th scope="col" { "Symbol" }
                th scope="col" { "Equation, then with the numbers in it" }
                th scope="col" { "Result" }
            } }
            tbody { @for item in &step.items { @match item {
                Item::Row(row) => (calculation(working, row, style.blank)),
                Item::Note(note) => (wide("reason", text(note))),
                Item::Coefficients(used) => (wide("coefficients", (style.coefficients)(used))),
                Item::Table(data) => (wide("data", table(data))),
            } } }
        }
    }
}

pub fn all_steps(working: &Working, style: &Style) -> Markup {
    html! { @for step in &working.steps { .step { (step_table(working, step, style)) } } }
}

//! A table of coefficients as a student meets it: of a long one the rows around that in use, and a wide one in halves.

use maud::{Markup, html};

use crate::calc::trace::Coefficients;
use crate::markup::steps::{coefficient, heading_symbol};
use crate::markup::text;

const ROWS: usize = 6;
const COLUMNS: usize = 7;

fn excerpt(used: &Coefficients, lit: Option<usize>) -> Markup {
    let table = used.table;
    let first = used.row.saturating_sub(2).min(table.rows.len().saturating_sub(ROWS));
    html! {
        .halves { @for from in (0..table.columns.len()).step_by(COLUMNS) {
            .scroll tabindex="0" { table.figures {
                thead { tr {
                    th scope="col" { (table.cite.item) }
                    @for name in table.columns.iter().skip(from).take(COLUMNS) { th scope="col" { (heading_symbol(name)) } }
                } }
                tbody { @for (index, (label, values)) in table.rows.iter().enumerate().skip(first).take(ROWS) {
                    tr.lit[lit == Some(index)] {
                        th scope="row" { @if lit == Some(index) { "▸ " } (text(label)) }
                        @for &value in values.iter().skip(from).take(COLUMNS) { td translate="no" { (coefficient(value)) } }
                    }
                } }
            } }
        } }
    }
}

pub fn lit_table(used: &Coefficients) -> Markup {
    excerpt(used, Some(used.row))
}

pub fn unlit_table(used: &Coefficients) -> Markup {
    excerpt(used, None)
}

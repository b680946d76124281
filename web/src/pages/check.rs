//! "Check this copy": the published examples, run on this device, as a sheet to file.

use leptos::prelude::*;

use super::{print_button, signatures, software};
use crate::calc::digits::significant;
use crate::calc::published::{Check, run_examples};
use crate::components::html::{element, facts, table_of_rows};
use crate::components::steps::heading_symbol;
use crate::components::{button, group, markup, paragraph};
use crate::host;

fn row(check: &Check) -> String {
    format!(
        "<tr><td>{}</td><th scope=\"row\">{} {}</th>{}{}{}</tr>",
        check.step,
        heading_symbol(&check.symbol),
        element("span", "quiet", check.unit),
        element("td", "", &check.expected),
        element("td", "", &check.computed.map_or("none".to_owned(), |value| significant(value, 8))),
        if check.agrees() { element("td", "", "Yes") } else { element("td", "caution", "NO") }
    )
}

fn sheet() -> String {
    let examples = run_examples();
    let checks = || examples.iter().flat_map(|example| &example.checks);
    let (agreeing, total) = (checks().filter(|check| check.agrees()).count(), checks().count());
    let mut html = match total - agreeing {
        0 => element("p", "notice", &format!("All {total} figures agree with the published ones.")),
        failed => {
            element("p", "notice fault", &format!("{failed} of {total} figures DO NOT agree. Do not use this copy."))
        }
    };
    html += &facts(&[
        ("Date", host::today()),
        ("Software", software()),
        ("Browser", window().navigator().user_agent().unwrap_or_default()),
    ]);
    for example in &examples {
        let rows: String = example.checks.iter().map(row).collect();
        html += &element("h2", "", &example.name);
        html += &table_of_rows("checks", &["Step", "Symbol", "Expected", "Computed", "Agrees"], &rows);
    }
    html + &signatures(&["Checked by"])
}

pub fn check() -> AnyView {
    let runs = RwSignal::new(0);
    let result = markup("", move || {
        runs.track();
        sheet()
    });
    view! {
        <h1>"Check this copy"</h1>
        {paragraph("", "The published worked examples, run just now on this device. A figure agrees if it rounds to the published digits.")}
        {group("row actions", vec![print_button(), button("Run again", "", move || *runs.write() += 1)])}
        <div class="card document">{result}</div>
    }
    .into_any()
}

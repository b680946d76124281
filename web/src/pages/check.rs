//! "Check this copy": the published examples, run on this device, as a sheet to file.

use leptos::prelude::*;

use super::{print_button, signatures, software};
use crate::calc::digits::significant;
use crate::calc::published::{Check, run_examples};
use crate::calc::trace::DataTable;
use crate::components::html::{element, facts, table};
use crate::components::{button, group, markup, paragraph};
use crate::host;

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
        let row = |check: &Check| {
            let computed = check.computed.map_or("none".to_owned(), |value| significant(value, 8));
            let verdict = if check.agrees() { "Yes" } else { "NO" };
            vec![
                format!("{}. {} {}", check.step, check.symbol, check.unit),
                check.expected.clone(),
                computed,
                verdict.into(),
            ]
        };
        html += &element("h2", "", &example.name);
        html += &table(&DataTable::new(
            &["Step and symbol", "Expected", "Computed", "Agrees"],
            example.checks.iter().map(row).collect(),
        ));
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

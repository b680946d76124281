//! NFPA 70E's category method. Its answer is a category, and never an energy.

use leptos::prelude::*;
use maud::{Markup, html};

use super::card::distances;
use super::garments::wear;
use crate::calc::case::Choice;
use crate::calc::display::Display;
use crate::calc::ppe::category::{Gear, Row, Task, Typed};
use crate::calc::units::Unit;
use crate::components::{Disclosure, Group, Patched, Select, TextBox, When, dynamic, offers};
use crate::markup::{Severity, facts, headed_table, messages, notice, text};
use crate::pages::labels::category::{CategoryLabel, blank_label};
use crate::{host, preferences};

/// It is kept for this tab only, so that one piece of equipment's figures are not met again at another.
const KEPT: &str = "category";

fn limits(task: &Task, row: &Row, display: Display) -> Markup {
    let rows = html! { @for check in task.checks(row, display) { tr {
        th scope="row" { (check.name) }
        td.words { (text(&check.limit)) }
        td.outside[!check.holds] { (text(&check.given)) small { @if check.holds { "within" } @else { "outside" } } }
    } } };
    headed_table("limits", &[&format!("Category {}", row.category), "The row’s limit", "Yours"], rows)
}

fn answer(typed: &Typed, display: Display) -> Markup {
    let task = match typed.read() {
        Ok(task) => task,
        Err(_) if typed.figures.iter().all(String::is_empty) => return Markup::default(),
        Err(errors) => return messages(Severity::Error, &errors, usize::MAX),
    };
    let Some(row) = task.row() else {
        return html! {
            (notice(Severity::Error, "The category method does not apply: no row holds. The incident energy has to be calculated."))
            @for row in task.rows() { (limits(&task, row, display)) }
            p { a href="#/field/nameplate" { "Estimate it from a nameplate." } }
        };
    };
    html! {
        .verdict.(if row.category < 3 { "band-1" } else { "band-3" }) {
            p { "PPE category " b { (row.category) } }
            span { "Minimum arc rating " (text(&Display::default().rounded_up(row.rating_j_cm2()).replace(".0", ""))) }
        }
        (wear(&row.garments()))
        .distances { (facts(&distances(Some(row.boundary_mm(display.us)), &task.shock(), display))) }
        (limits(&task, row, display))
        p.quiet { (row.table()) ", at second hand. The clothing is in our own words: the standard’s own list governs." }
    }
}

#[component]
pub fn CategoryPage() -> impl IntoView {
    let (display, label) = (preferences::display(), blank_label());
    let kept = host::recall(KEPT).and_then(|text| serde_json::from_str(&text).ok()).unwrap_or_default();
    let typed = RwSignal::new(Typed { usual_mark: preferences::usual_mark(), ..kept });
    Effect::new(move || host::remember_in_tab(KEPT, &serde_json::json!(typed.get()).to_string()));
    // A distance that is already typed keeps the unit that it was typed in.
    Effect::new(move || {
        let us = display.get().us;
        if typed.with(|own| own.us != us && own.figures[3].is_empty()) {
            typed.write().us = us;
        }
    });
    let fields = Memo::new(move |_| typed.read().fields());
    let field = move |(index, (name, unit)): (usize, (&'static str, Unit))| {
        view! {
            <Group><TextBox label=format!("{name} ({})", unit.symbol) text=move || typed.read().figures[index].clone()
                on_input=move |text: String| typed.write().figures[index] = text /></Group>
        }
    };
    view! {
        <Group class="field-page">
            <h1>"By PPE category"</h1>
            <p>"For equipment with no calculated energy. A row holds only inside all of its limits."</p>
            <Group class="fields level">
                <Select label="Equipment" options=offers(Gear::options()) chosen=move || typed.read().gear.clone()
                    on_choose=move |key: String| typed.write().gear = key />
                {dynamic(move || fields.get().into_iter().enumerate().map(field).collect_view())}
            </Group>
            <div role="status" class="category"><Patched markup=move || answer(&typed.read(), display.get()) /></div>
            <When holds=move || typed.read().read().is_ok_and(|task| task.row().is_some())>
                <Disclosure summary="Make a category label"><CategoryLabel document=label typed /></Disclosure>
            </When>
        </Group>
    }
}

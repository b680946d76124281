//! The result that stays in view, and the reasons when there is none.

use arcstep_calc::Outcome;
use leptos::prelude::*;

use super::details::cases_table;
use crate::calc::case::unconfirmed;
use crate::calc::display::Display;
use crate::calc::methods::Method;
use crate::calc::ppe::Band;
use crate::calc::units::Unit;
use crate::components::html::{element, text};
use crate::components::{Reader, card, dynamic, group, markup, paragraph};
use crate::editor::{Calculation, Editor};
use crate::form::fields::fix_buttons;
use crate::preferences;

fn tile(class: &str, name: &str, figure: &str, unit: &str, below: &str) -> String {
    let translate = if unit.is_empty() { "yes" } else { "no" };
    format!(
        "<div class=\"tile {class}\"><span>{name}</span><p translate=\"{translate}\"><b>{figure}</b> {unit}</p><span>{}</span></div>",
        text(below)
    )
}

fn headline(now: &Calculation, outcome: &Outcome, one_of_several: bool, display: Display) -> String {
    let other = Display { us: !display.us, joules: !display.joules };
    let at = now
        .inputs
        .working_distance_mm
        .filter(|_| !outcome.upper_bound)
        .map(|mm| format!(" at {}", display.with_unit(mm, Unit::MM)));
    let energy = tile(
        &format!("band-{}", Band::of(outcome.energy_j_cm2) as u8),
        &[
            "Incident energy",
            if one_of_several { ", this scenario" } else { "" },
            if outcome.upper_bound { ", at most" } else { "" },
        ]
        .concat(),
        &display.figure(outcome.energy_j_cm2, Unit::J_CM2),
        display.unit(Unit::J_CM2).symbol,
        &(other.with_unit(outcome.energy_j_cm2, Unit::J_CM2) + &at.unwrap_or_default()),
    );
    let boundary = match outcome.boundary_mm {
        Some(mm) => tile(
            "",
            "Arc-flash boundary",
            &display.figure(mm, Unit::MM),
            display.unit(Unit::MM).symbol,
            &other.with_unit(mm, Unit::MM),
        ),
        None => tile("", "Arc-flash boundary", "–", "", "This method gives none"),
    };
    energy + &boundary
}

fn strip_html(now: &Calculation, example: Option<&str>, location: Option<String>, display: Display) -> [String; 2] {
    let Some(outcome) = now.outcome() else {
        let first = now.problems().first().map_or("", |problem| problem.message.split(':').next().unwrap_or_default());
        let more = match now.problems().len() {
            0 | 1 => String::new(),
            count => format!(", and {} more", count - 1),
        };
        return [
            tile("none", "Incident energy", "No result", "", &format!("To correct: {first}{more}")),
            String::new(),
        ];
    };
    let governing = outcome.governing();
    let method = Method::named(outcome.method);
    let superseded = method.and_then(|method| method.superseded).map_or("", |_| " (superseded)");
    let searched = if outcome.extras().search.is_some() { ", worst case" } else { "" };
    let cautions = match outcome.warnings.iter().filter(|warning| warning.code != unconfirmed::WARNING).count() {
        0 if !outcome.warnings.is_empty() => String::new(),
        0 => element("span", "", "No warnings"),
        1 => element("span", "caution", "1 warning"),
        count => element("span", "caution", &format!("{count} warnings")),
    };
    let arc = format!(
        "{} for {}",
        display.with_unit(governing.arcing_current_ka, Unit::KA),
        display.with_unit(governing.duration_ms, Unit::MS)
    );
    let name = format!("{}{superseded}{searched}", method.map_or("", |method| method.name));
    let whose = match (example, now.inputs.unconfirmed.len()) {
        (Some(name), _) => element("span", "", &format!("Example: {name}")),
        (None, 0) => String::new(),
        (None, 1) => element("span", "caution", "1 example value"),
        (None, count) => element("span", "caution", &format!("{count} example values")),
    };
    let wider = location.as_ref().map(|words| element("b", "location", words)).unwrap_or_default();
    let status = format!(
        "<div class=\"status\">{}{}{wider}{whose}{cautions}</div>",
        element("span", "", &name),
        element("span", "arc", &arc)
    );
    [headline(now, outcome, location.is_some(), display), cases_table(outcome, display) + &status]
}

/// On a phone the warnings and errors are below the whole form, so a tap on the result goes to them.
fn show_warnings(_: web_sys::MouseEvent) {
    document().query_selector(".outputs .warnings").ok().flatten().inspect(|list| list.scroll_into_view());
}

/// `location` gives the governing figure, where the case is one scenario of several.
pub fn strip(editor: Editor, location: Reader<Option<String>>) -> AnyView {
    let display = preferences::display();
    let parts =
        Memo::new(move |_| strip_html(&editor.calculation.get(), editor.example(), location.get(), display.get()));
    view! {
        <section class="strip" aria-label="Result in brief" on:click=show_warnings>
            <div role="status" aria-atomic="true">{markup("headline", move || parts.read()[0].clone())}</div>
            {markup("beside", move || parts.read()[1].clone())}
        </section>
    }
    .into_any()
}

/// Every error, with the methods that would cover the case.
pub fn refusal(editor: Editor) -> AnyView {
    let refusal = Memo::new(move |_| editor.calculation.get().result.as_ref().err().cloned());
    dynamic(move || {
        let Some(refusal) = refusal.get() else { return ().into_any() };
        let item = |problem: &arcstep_calc::Problem| {
            view! {
                <li><span inner_html=text(&problem.message)></span>" "{fix_buttons(&problem.fixes)}</li>
            }
        };
        let mut children = vec![
            view! { <ul class="warnings errors">{refusal.errors.iter().map(item).collect_view()}</ul> }.into_any(),
        ];
        if !refusal.alternatives.is_empty() {
            children.push(paragraph("", "These other methods cover the case:"));
            children.push(group("row", fix_buttons(&refusal.alternatives)));
        }
        card("Why there is no result", children)
    })
}

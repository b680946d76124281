//! The result that stays in view.

use arcstep_calc::{Outcome, Problem};
use leptos::prelude::*;
use maud::{Markup, html};

use super::origin::Standing;
use crate::calc::calculate::Headline;
use crate::calc::case::{Inputs, unconfirmed};
use crate::calc::display::Display;
use crate::calc::methods::Method;
use crate::calc::ppe::Band;
use crate::calc::units::Unit;
use crate::components::{AfterFirstPaint, Patched};
use crate::editor::{Editor, Paced};
use crate::markup::details::cases_table;
use crate::markup::text;
use crate::preferences;

/// The two figures' characters that fit the headline's usual width, in the widest of the system fonts.
const FITTING_DIGITS: usize = 12;

#[derive(Default)]
struct Tile<'a> {
    class: &'a str,
    name: &'a str,
    figure: &'a str,
    /// Empty where the figure is words.
    unit: &'a str,
    below: &'a str,
}

fn tile(Tile { class, name, figure, unit, below }: Tile) -> Markup {
    html! {
        .tile.(class) {
            span { (name) }
            p translate=(if unit.is_empty() { "yes" } else { "no" }) { b { (figure) } " " (unit) }
            span { (text(below)) }
        }
    }
}

fn no_result(problems: &[Problem]) -> Markup {
    let first = problems.first().and_then(|problem| problem.message.split(':').next()).unwrap_or_default();
    let more = match problems.len() {
        0 | 1 => String::new(),
        count => format!(", and {} more", count - 1),
    };
    let below = &format!("To correct: {first}{more}");
    html! { .headline { (tile(Tile { class: "none", name: "Incident energy", figure: "No result", unit: "", below })) } }
}

fn headline(inputs: &Inputs, outcome: Headline, one_of_several: bool, display: Display) -> Markup {
    let other = Display { us: !display.us, joules: !display.joules };
    let distance = inputs.equipment.working_distance_mm.filter(|_| !outcome.upper_bound);
    let at = distance.map(|mm| format!(" at {}", display.with_unit(mm, Unit::MM))).unwrap_or_default();
    let whose = if one_of_several { ", this scenario" } else { "" };
    let energy_figure = display.figure(outcome.energy_j_cm2, Unit::J_CM2);
    let boundary_figure = outcome.boundary_mm.map(|mm| display.figure(mm, Unit::MM)).unwrap_or_default();
    let energy = tile(Tile {
        class: &format!("band-{}", Band::of(outcome.energy_j_cm2) as u8),
        name: &format!("Incident energy{whose}{}", if outcome.upper_bound { ", at most" } else { "" }),
        figure: &energy_figure,
        unit: display.unit(Unit::J_CM2).symbol,
        below: &(other.with_unit(outcome.energy_j_cm2, Unit::J_CM2) + &at),
    });
    let none = Tile { name: "Arc-flash boundary", figure: "–", below: "This method gives none", ..Tile::default() };
    let boundary = match outcome.boundary_mm {
        Some(mm) => tile(Tile {
            figure: &boundary_figure,
            unit: display.unit(Unit::MM).symbol,
            below: &other.with_unit(mm, Unit::MM),
            ..none
        }),
        None => tile(none),
    };
    let fits = !one_of_several && energy_figure.len() + boundary_figure.len() <= FITTING_DIGITS;
    html! { .headline.fits[fits] { (energy) (boundary) } }
}

fn counted(count: usize, noun: &str) -> Markup {
    html! { @if count > 0 { span.caution { (count) " " (noun) @if count > 1 { "s" } } } }
}

/// `location` is the governing figure, where the case is one scenario of several.
fn status(
    inputs: &Inputs,
    outcome: &Outcome,
    example: Option<&str>,
    location: Option<String>,
    display: Display,
) -> Markup {
    let (governing, method) = (outcome.governing(), Method::named(outcome.method));
    let arc = format!(
        "{} for {}",
        display.with_unit(governing.arcing_current_ka, Unit::KA),
        display.with_unit(governing.duration_ms, Unit::MS)
    );
    html! {
        .status {
            span {
                (text(&inputs.method_in_words()))
                @if method.is_some_and(|method| method.superseded.is_some()) { " (superseded)" }
                @if outcome.extras().search.is_some() { ", worst case" }
            }
            span.arc { (text(&arc)) }
            @if let Some(words) = location { b.location { (text(&words)) } }
            @if let Some(name) = example { span { "Example: " (text(name)) } }
            @else { (counted(inputs.unconfirmed.len(), "example value")) }
            @if outcome.warnings.is_empty() { span { "No warnings" } }
            (counted(outcome.warnings.iter().filter(|warning| warning.code != unconfirmed::WARNING).count(), "warning"))
        }
    }
}

/// On a phone the warnings and errors are below the whole form, so a tap on the result goes to them.
fn show_warnings(_: web_sys::MouseEvent) {
    document().query_selector(".outputs .warnings").ok().flatten().inspect(|list| list.scroll_into_view());
}

fn location(standing: Memo<Option<Standing>>) -> Option<String> {
    standing.get().map(|own| own.brief).filter(|brief| !brief.is_empty())
}

#[component]
fn Beside(standing: Memo<Option<Standing>>) -> impl IntoView {
    let (editor, display) = (Editor::here(), preferences::display());
    let markup = move || {
        let now = editor.calculation.get();
        html! {
            @if let Some(outcome) = now.outcome() {
                (cases_table(outcome, display.get()))
                (status(&now.inputs, outcome, editor.example(), location(standing), display.get()))
            }
        }
    };
    view! { <Patched class="beside" markup /> }
}

#[component]
pub fn Strip(standing: Memo<Option<Standing>>) -> impl IntoView {
    let (editor, display) = (Editor::here(), preferences::display());
    let tiles = move || match editor.headline() {
        (inputs, Ok(figures)) => headline(&inputs, figures, location(standing).is_some(), display.get()),
        (_, Err(refusal)) => no_result(&refusal.errors),
    };
    view! {
        <section class="strip" aria-label="Result in brief" on:click=show_warnings>
            <div role="status" aria-atomic="true"><Patched markup=tiles /></div>
            <AfterFirstPaint><Paced><Beside standing /></Paced></AfterFirstPaint>
        </section>
    }
}

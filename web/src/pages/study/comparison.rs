//! Our results against those that a table brought, on one page.

use leptos::prelude::*;
use maud::{Markup, html};

use super::Document;
use crate::calc::display::Display;
use crate::calc::study::{Assessed, Opinion, Study};
use crate::calc::units::Unit;
use crate::charts::{Axis, Chart, Tone};
use crate::components::{Group, Patched, PrintButton};
use crate::markup::second_opinion::beside;
use crate::markup::{facts, headed_table, text};
use crate::{host, preferences};

/// As many as leave the page one page, on Letter.
const LISTED: usize = 10;
const LONGEST_NAME: usize = 48;
/// More dots than this only blacken the plot.
const DOTS: usize = 1500;
const CHART_PX: f64 = 400.0;

fn scatter(opinions: &[(&Assessed, Opinion)], display: Display) -> Option<Chart> {
    let points = |wanted: fn(&Opinion) -> bool| {
        let own = opinions.iter().filter(|(_, opinion)| wanted(opinion) && opinion.theirs.sign().is_empty());
        own.filter_map(|(_, own)| Some((own.theirs.energy_j_cm2?, own.ours.energy_j_cm2)))
            .take(DOTS)
            .collect::<Vec<_>>()
    };
    let axis = |name| Axis::new(name, Unit::J_CM2, display).logarithmic();
    let mut chart = Chart::new("Each scenario’s energy", axis("Theirs"), axis("Ours"));
    chart.dots("Within 2%", Tone::Series(0), points(|own| !own.differs()));
    chart.dots("Ours higher", Tone::Series(2), points(|own| own.differs() && !own.ours_is_lower()));
    chart.dots("Ours lower", Tone::Hazard, points(|own| own.ours_is_lower()));
    let all = || chart.series.iter().flat_map(|series| &series.points).flat_map(|&(theirs, ours)| [theirs, ours]);
    let (least, greatest) = (all().reduce(f64::min)? / 1.3, all().reduce(f64::max)? * 1.3);
    chart.line("Equal", Tone::Guide, vec![(least, least), (greatest, greatest)]);
    Some(chart)
}

fn row(one: &Assessed, opinion: &Opinion, display: Display) -> Markup {
    let name = match one.location.scenarios.len() {
        1 => one.location.name.clone(),
        _ => format!("{}, {}", one.location.name, opinion.scenario.title()),
    };
    let short: String = name.chars().take(LONGEST_NAME).collect();
    let ours = [
        display.figure(opinion.ours.energy_j_cm2, Unit::J_CM2),
        opinion.ours.boundary_mm.map_or("–".into(), |mm| display.figure(mm, Unit::MM)),
    ];
    html! { tr {
        th scope="row" { (short) @if short != name { "…" } }
        @for (ours, (theirs, difference)) in ours.iter().zip(beside(Some(*opinion), |value, unit| display.figure(value, unit))) {
            td { (text(&format!("{ours} / {theirs}"))) @if let Some(words) = difference { small { (text(&words)) } } }
        }
        td.words { (text(&opinion.explanation())) }
    } }
}

fn comparison(study: &Study, all: &[Assessed], display: Display) -> Markup {
    let opinions: Vec<_> = all.iter().flat_map(|one| one.opinions().map(move |opinion| (one, opinion))).collect();
    let mut differing: Vec<_> = opinions.iter().filter(|(_, opinion)| opinion.differs()).collect();
    differing
        .sort_by(|(_, a), (_, b)| b.ours_is_lower().cmp(&a.ours_is_lower()).then(b.spread().total_cmp(&a.spread())));
    let lower = differing.iter().filter(|(_, opinion)| opinion.ours_is_lower()).count();
    let counts = [
        ("Scenarios compared", opinions.len()),
        ("Within 2%", opinions.len() - differing.len()),
        ("Ours higher", differing.len() - lower),
        ("Ours lower", lower),
        ("Not compared", study.scenarios().count() - opinions.len()),
    ];
    let [energy, boundary] = [("Energy", Unit::J_CM2), ("Boundary", Unit::MM)]
        .map(|(name, unit)| format!("{name}, ours / theirs ({})", display.unit(unit).symbol));
    let rows = html! { @for (one, opinion) in differing.iter().take(LISTED) { (row(one, opinion, display)) } };
    html! {
        h2.title { "Second opinion: " (text(study.title())) }
        p.quiet { "The imported table’s results against ArcStep’s, from the same inputs. " (host::software()) ", " (host::today()) "." }
        .overview {
            .counts { (facts(&counts.map(|(name, count)| (name, count.to_string())))) }
            @if let Some(chart) = scatter(&opinions, display) { .chart { (chart.markup(CHART_PX)) } }
        }
        @if differing.is_empty() { p { "No scenario differs by more than 2%." } } @else {
            h3 {
                @if differing.len() > LISTED { "The first " (LISTED) " of " (differing.len()) " that differ" } @else { "Those that differ" }
                @if lower > 0 { ", where ours is lower first" }
            }
            .scroll tabindex="0" { (headed_table("differences", &["Location", &energy, &boundary, "Why"], rows)) }
            p.quiet {
                "A likely cause is one change to the inputs that reproduces their figures. It is a lead, not a proof. "
                "An export of the study lists every scenario."
            }
        }
    }
}

#[component]
pub fn Comparison(document: Document) -> impl IntoView {
    let display = preferences::display();
    view! {
        <Group class="row actions"><PrintButton /></Group>
        <Patched class="card document comparison"
            markup=move || comparison(&document.study.read(), &document.assessed.read(), display.get()) />
    }
}

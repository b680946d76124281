//! The Learn page: walk-through, lessons, practice and glossary.

mod experiments;
mod lesson_texts;
mod lessons;
mod practice;
mod presenter;
mod walk_through;
mod worksheet;

use leptos::prelude::*;

use super::{fixed_markup, tabs};
use crate::calc::label::{qr_path, qr_runs};
use crate::calc::learn::glossary::{SYMBOLS, TERMS};
use crate::calc::trace::symbol_mathml;
use crate::components::html::{element, escape};
use crate::components::{Reader, card, copy_link_button, disclosure, fault, group, markup};
use crate::route::Route;

const SECTIONS: [(&str, &str, &str); 4] = [
    (
        "walk-through",
        "Walk-through",
        "The calculator’s case, one step at a time, with a presenter mode for the projector.",
    ),
    ("lessons", "Lessons", "Ten short lessons, each around a live experiment on the real model."),
    ("practice", "Practice", "Problems that check each step and name the slip, and worksheets to print."),
    ("glossary", "Glossary", "Every term and symbol, in plain words."),
];

pub const DAMAGED: &str = "This link is damaged, so what it pointed to cannot be opened. Ask for it again.";

pub fn learn(route: &Route) -> AnyView {
    let section = match route.section.as_str() {
        "" => Ok(overview(None)),
        "walk-through" => walk_through::walk_through(route),
        "lessons" => lessons::lessons(route),
        "practice" => practice::practice(route),
        "worksheet" => worksheet::worksheet(route),
        "glossary" => Ok(glossary()),
        _ => Err(DAMAGED.to_owned()),
    };
    match section {
        Ok(view) if route.section.is_empty() => view,
        Ok(view) => {
            (tabs(SECTIONS.map(|(key, label, _)| (label, format!("#/learn/{key}"), key == route.section)).into()), view)
                .into_any()
        }
        Err(reason) => overview(Some(reason)),
    }
}

fn overview(damage: Option<String>) -> AnyView {
    let entry = |(key, label, about): (_, &'static str, &'static str)| {
        view! {
            <section class="card entry-point"><h2><a href=format!("#/learn/{key}")>{label}</a></h2><p>{about}</p></section>
        }
    };
    view! {
        <h1>"Learn"</h1>
        <p>"Enough for a half-day course with no slides. Everything here runs the same equations as the calculator."</p>
        {damage.map(fault)}
        <div class="entry-points">{SECTIONS.map(entry)}</div>
        {card("The course", vec![lessons::list()])}
    }
    .into_any()
}

fn glossary() -> AnyView {
    let list = |entries: String| vec![fixed_markup("", format!("<dl class=\"glossary\">{entries}</dl>"))];
    let terms = TERMS.iter().map(|(term, meaning)| element("dt", "", term) + &element("dd", "", meaning)).collect();
    let symbol =
        |name: &&str| symbol_mathml(&if name.ends_with('_') { format!("{name}i") } else { (*name).to_owned() });
    let symbols = SYMBOLS.iter().map(|(names, meaning)| {
        format!("<dt>{}</dt><dd>{}</dd>", names.iter().map(symbol).collect::<Vec<_>>().join(", "), escape(meaning))
    });
    view! { <h1>"Glossary"</h1>{group("pair", vec![card("Terms", list(terms)), card("Symbols", list(symbols.collect()))])} }.into_any()
}

/// A QR code and a button that give `url` to a class.
fn share(summary: &'static str, url: Reader<String>) -> AnyView {
    let copy = copy_link_button(url.clone());
    let code = markup("qr", move || match qr_runs(&url.get()) {
        None => element("p", "quiet", "This case is too long for a QR code."),
        Some((size, runs)) => {
            let side = size + 8;
            format!(
                "<svg viewBox=\"-4 -4 {side} {side}\" role=\"img\"><title>QR code of the link</title><path \
                 d=\"{}\"/></svg>",
                qr_path(&runs)
            )
        }
    });
    disclosure(summary, false, vec![code, copy])
}

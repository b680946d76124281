//! The form for a case. It shows only the fields that the method uses; the others keep their values.

mod duration;
mod equipment;
pub mod fields;
mod options;

use leptos::prelude::*;

use crate::calc::case::{Choice, Equipment, WorkMethod, unconfirmed};
use crate::calc::methods::{METHODS, Method};
use crate::components::{Reader, button, group, html, markup, when};
use crate::editor::Editor;
pub use equipment::electrode_picker;
use equipment::preset_picker;
use fields::{choice, flag, number, optional_number, problems};

/// Whether the form is for the case's own method, or for all methods at once.
#[derive(Clone, Copy, PartialEq)]
pub enum Scope {
    OneMethod,
    AllMethods,
}

pub fn part(title: &'static str, children: Vec<AnyView>) -> AnyView {
    view! { <section class="part"><h2>{title}</h2>{group("fields", children)}</section> }.into_any()
}

pub fn case_form(scope: Scope) -> Vec<AnyView> {
    let editor = Editor::here();
    let used = move |key: &'static str, build: fn(&str) -> AnyView| {
        let is_used = editor.flag(move |now| {
            let by_a_peer =
                |own: &&Method| METHODS.iter().any(|peer| peer.system == own.system && peer.fields.contains(&key));
            now.inputs.uses(key) || (scope == Scope::AllMethods && now.inputs.method.as_ref().is_some_and(by_a_peer))
        });
        when(is_used, move || build(key))
    };
    let system = vec![
        method_picker(),
        number("voltage_kv"),
        used("bolted_current_ka", number),
        used("x_over_r", number),
        used("transformer_mva", |path| optional_number(path, "For Lee’s second distance")),
        used("grounded", flag),
        used("single_phase", flag),
    ];
    let equipment = vec![
        used("working_distance_mm", |_| preset_picker()),
        used("electrodes", |_| electrode_picker()),
        used("equipment", |path| choice(path, Equipment::options(), "")),
        used("work_method", |path| choice(path, WorkMethod::options(), "")),
        used("gap_mm", number),
        used("working_distance_mm", number),
        used("box_multiplier", number),
        used("enclosure", |path| {
            let sides = ["height_mm", "width_mm", "depth_mm"].map(|side| number(&format!("{path}.{side}")));
            group("wide", vec![group("fields three", sides.into()), problems(path)])
        }),
    ];
    let mut parts =
        vec![part("System", system), part("Equipment", equipment), part("Clearing the fault", duration::fields())];
    parts.extend((scope == Scope::OneMethod).then(|| part("Go further", options::sections())));
    parts
}

fn method_picker() -> AnyView {
    let editor = Editor::here();
    let method = editor.watch_text("method");
    let purpose = markup("hint", move || html::text(Method::named(&method.get()).map_or("", |method| method.purpose)));
    group("wide", vec![choice("method", METHODS.iter().map(|method| (method.id, method.name)).collect(), ""), purpose])
}

/// Lists the values that are still an example's, and lets the user take them as their own.
pub fn example_notice(editor: Editor) -> AnyView {
    let left = editor.watch(Reader::new(move || editor.calculation.get().inputs.unconfirmed.clone()));
    when(Memo::new(move |_| !left.read().is_empty()), move || {
        let confirm = button("Confirm these values", "small", move || editor.edit(&unconfirmed::confirm));
        let words = move || html::text(&unconfirmed::notice(&left.read()));
        view! { <ul class="warnings"><li class="with-action"><span inner_html=words></span>{confirm}</li></ul> }
            .into_any()
    })
}

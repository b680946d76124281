//! The form for a case. It shows only the fields that the method uses; the others keep their values.

mod duration;
pub mod fields;
mod options;

use std::sync::Arc;

use leptos::prelude::*;

use crate::calc::case::presets::{PRESETS, Preset};
use crate::calc::case::{Choice, Electrodes, Equipment, Field, WorkMethod, draft};
use crate::calc::methods::{METHODS, Method};
use crate::components::{Reader, electrodes, group, markup, owned, radios, select, when};
use crate::editor::Editor;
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
        used("frequency_hz", |path| optional_number(path, "60 if empty: OSHA names none")),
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
    let purpose = markup("hint", move || Method::named(&method.get()).map_or("", |method| method.purpose).to_owned());
    group("wide", vec![choice("method", METHODS.iter().map(|method| (method.id, method.name)).collect(), ""), purpose])
}

fn preset_picker() -> AnyView {
    let editor = Editor::here();
    let options = owned(PRESETS.iter().map(|preset| (preset.name, preset.name)).collect());
    let matching = Reader::new(move || editor.draft.with(Preset::matching).map_or("", |preset| preset.name).to_owned());
    select("Equipment preset", "Custom dimensions", options, editor.watch(matching).into(), move |name| {
        PRESETS.iter().filter(|preset| preset.name == name).for_each(|preset| editor.edit(&|case| preset.apply(case)));
    })
}

pub fn electrode_picker() -> AnyView {
    let editor = Editor::here();
    let face = |&(value, key, _): &(Electrodes, &'static str, _)| {
        (key, view! { <i inner_html=electrodes::drawing(value)></i>{key} }.into_any())
    };
    let choose = Arc::new(move |key: &str| editor.edit(&|case| draft::choose(case, "electrodes", key)));
    let faces = Electrodes::ALL.iter().map(face).collect();
    let chosen = editor.watch_text("electrodes");
    let key = chosen.clone();
    let found_in = markup("hint", move || {
        Electrodes::from_key(&key.get())
            .map(|one| format!("<b>{}.</b> {}", one.label(), one.found_in()))
            .unwrap_or_default()
    });
    let picker = radios("picker", Field::at("electrodes").label, faces, chosen, choose);
    group("wide", vec![picker, found_in, problems("electrodes")])
}

//! The choice of equipment and task, and of the electrodes that follow from them.

use std::sync::Arc;

use leptos::prelude::*;

use super::fields::{example_mark, problems};
use crate::calc::case::equipment::{GEAR, Gear, Task};
use crate::calc::case::{Choice, Electrodes, Field, draft};
use crate::calc::units::Unit;
use crate::components::{Reader, dynamic, electrodes, group, html, markup, owned, radios, select};
use crate::editor::Editor;
use crate::preferences;

pub fn preset_picker() -> AnyView {
    let (editor, display) = (Editor::here(), preferences::display());
    let gear = editor.watch(Reader::new(move || editor.draft.with(Gear::matching)));
    let task = editor.watch(Reader::new(move || editor.draft.with(|case| Gear::matching(case)?.task_of(case))));
    let options = owned(GEAR.iter().map(|gear| (gear.name, gear.name)).collect());
    let chosen = Reader::new(move || gear.get().map_or("", |gear| gear.name).to_owned());
    let equipment = select("Equipment preset", "Custom dimensions", options, chosen, move |name| {
        GEAR.iter().filter(|gear| gear.name == name).for_each(|gear| editor.edit(&|case| gear.apply(case)));
    });
    let tasks = dynamic(move || {
        let Some(gear) = gear.get().filter(|gear| gear.tasks.len() > 1) else { return ().into_any() };
        let option = |task: &Task| {
            let distance = display.get().with_unit(gear.distance_mm(task), Unit::MM);
            (task.name.to_owned(), format!("{}: {}, {distance}", task.name, task.electrodes.key()))
        };
        let chosen = Reader::new(move || task.get().map_or("", |task| task.name).to_owned());
        let options = gear.tasks.iter().map(option).collect();
        untrack(|| {
            select("Task", "Choose…", options, chosen, move |name| {
                let named = gear.tasks.iter().filter(|task| task.name == name);
                named.for_each(|task| editor.edit(&|case| gear.apply_task(task, case)));
            })
        })
    });
    let basis = markup("hint", move || html::text(task.get().map_or("", |task| task.basis)));
    group("wide stack", vec![equipment, tasks, basis])
}

pub fn electrode_picker() -> AnyView {
    let editor = Editor::here();
    let face = |&(value, key, _): &(Electrodes, &'static str, _)| {
        (key, view! { <i inner_html=electrodes::drawing(value)></i><bdi translate="no">{key}</bdi> }.into_any())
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
    group("wide", vec![picker, found_in, example_mark("electrodes"), problems("electrodes")])
}

//! The choice of equipment and task, and of the electrodes that follow from them.

use leptos::prelude::*;
use maud::html;

use super::Path;
use super::fields::NumberField;
use super::problems::{ExampleMark, Problems};
use crate::calc::case::gear::{GEAR, Gear, Task};
use crate::calc::case::{Choice, Electrodes, Input, editing};
use crate::calc::units::Unit;
use crate::components::{Face, Fixed, Group, Offer, Patched, Radios, Reader, Select, Text, dynamic, offers};
use crate::editor::Draft;
use crate::markup::electrodes;
use crate::preferences;

#[component]
pub fn PresetPicker(#[prop(default = "Custom dimensions")] placeholder: &'static str) -> impl IntoView {
    let form = Draft::here();
    let gear = form.watch(Reader::new(move || form.with(Gear::matching)));
    let task = form.watch(Reader::new(move || form.with(|case| Gear::matching(case)?.task_of(case))));
    let choose = move |name: String| {
        GEAR.iter().filter(|gear| gear.name == name).for_each(|gear| form.edit(gear.name, &|case| gear.apply(case)));
    };
    let tasks = move || gear.get().filter(|gear| gear.tasks.len() > 1).map(|gear| view! { <TaskPicker gear task /> });
    view! {
        <Group class="wide stack">
            <Select label="Equipment preset" placeholder
                options=offers(GEAR.iter().map(|gear| (gear.name, gear.name)))
                chosen=move || gear.get().map_or("", |gear| gear.name).to_owned() on_choose=choose />
            {dynamic(tasks)}
            <Text tag="div" class="hint" text=move || task.get().map_or("", |task| task.basis).to_owned() />
        </Group>
    }
}

#[component]
fn TaskPicker(gear: &'static Gear, task: Memo<Option<&'static Task>>) -> impl IntoView {
    let (form, display) = (Draft::here(), preferences::display());
    let option = move |task: &Task| {
        let distance = display.get().with_unit(gear.distance_mm(task), Unit::MM);
        Offer { key: task.name.into(), label: format!("{}: {}, {distance}", task.name, task.electrodes.key()) }
    };
    let choose = move |name: String| {
        let named = gear.tasks.iter().filter(|task| task.name == name);
        named.for_each(|task| form.edit(task.name, &|case| gear.apply_task(task, case)));
    };
    let chosen = move || task.get().map_or("", |task| task.name).to_owned();
    dynamic(
        move || view! { <Select label="Task" options=gear.tasks.iter().map(option).collect() chosen on_choose=choose /> },
    )
}

#[component]
pub fn EnclosureFields() -> impl IntoView {
    view! {
        <Group class="wide">
            <Group class="fields three">
                <NumberField at=Input::Height />
                <NumberField at=Input::Width />
                <NumberField at=Input::Depth />
            </Group>
            <Problems at=Input::Enclosure />
        </Group>
    }
}

#[component]
pub fn ElectrodePicker() -> impl IntoView {
    let at = Path::from(Input::Electrodes);
    let face = |&one: &Electrodes| Face {
        key: one.key().into(),
        look: view! { <Fixed tag="i" markup=electrodes::drawing(one) /><bdi translate="no">{one.key()}</bdi> }
            .into_any(),
    };
    let chosen = at.watch_text();
    let choose = move |key: String| at.draft.edit(&key, &|case| editing::choose(case, Input::Electrodes, &key));
    let found_in = move || {
        html! { @if let Some(one) = Electrodes::from_key(&chosen.get()) { b { (one.label()) "." } " " (one.found_in()) } }
    };
    view! {
        <Group class="wide">
            <Radios class="picker" legend=at.field().label faces=Electrodes::ALL.iter().map(face).collect()
                chosen on_choose=choose />
            <Patched class="hint" markup=found_in />
            <ExampleMark at />
            <Problems at />
        </Group>
    }
}

//! Above the diagram: the scenario in view, finding a part by name, undo and redo.

use leptos::prelude::*;

use super::state::Desk;
use crate::calc::plant::Part;
use crate::components::{Button, Group, Select, Text, TextBox, TextKind, dynamic, offers};
use crate::pages::study::UndoRedo;

const MOST_FOUND: usize = 8;

#[component]
pub fn Tools(desk: Desk) -> impl IntoView {
    let sought = RwSignal::new(String::new());
    view! {
        <Group class="row actions tools">
            <ScenarioSwitch desk />
            <TextBox label="Find by name" kind=TextKind::Search text=sought on_input=sought />
            <Group class="row"><UndoRedo document=desk.document /></Group>
        </Group>
        <Found desk sought />
    }
}

#[component]
pub fn ScenarioSwitch(desk: Desk) -> impl IntoView {
    let names = Memo::new(move |_| {
        desk.read().iter().flat_map(|read| &read.model.scenarios).map(|own| own.name.clone()).collect::<Vec<_>>()
    });
    let chosen = move || {
        desk.scenario
            .get()
            .filter(|&index| index < names.read().len())
            .map(|index| index.to_string())
            .unwrap_or_default()
    };
    let choose = move |key: String| {
        desk.scenario.set(key.parse().ok());
        desk.chosen_arc.set(None);
    };
    dynamic(move || {
        let each = names.get().into_iter().enumerate().map(|(index, name)| (index.to_string(), name));
        let options = offers([(String::new(), "Worst of all".to_owned())].into_iter().chain(each));
        view! { <Select label="Scenario shown" options chosen on_choose=choose /> }
    })
}

#[component]
fn Found(desk: Desk, sought: RwSignal<String>) -> impl IntoView {
    dynamic(move || {
        let words = Some(sought.read().trim().to_lowercase()).filter(|words| !words.is_empty())?;
        let read = desk.read()?;
        let model = &read.model;
        let parts = (0..model.buses.len())
            .map(Part::Bus)
            .chain((0..model.elements.len()).map(Part::Element))
            .chain((0..model.devices.len()).map(Part::Device));
        let mut found: Vec<Part> = parts.filter(|&part| model.name(part).to_lowercase().contains(&words)).collect();
        found.sort_by_key(|&part| model.name(part).to_lowercase() != words);
        let go = |&part: &Part| {
            let select = move || {
                desk.select(part);
                sought.set(String::new());
            };
            view! { <Button label=model.name(part) class="small" on_click=select /> }
        };
        let remark = match found.len() {
            0 => "Nothing has that name.".to_owned(),
            count if count > MOST_FOUND => format!("And {} more.", count - MOST_FOUND),
            _ => String::new(),
        };
        let buttons = found.iter().take(MOST_FOUND).map(go).collect_view();
        Some(view! { <Group class="row actions">{buttons}<Text class="quiet" role="status" text=remark /></Group> })
    })
}

//! The panel beside the diagram, for whatever is selected, and the controls that every part has.

use leptos::prelude::*;
use wasm_bindgen::JsCast;

use super::backing::Bound;
use super::bus_panel::BusPanel;
use super::device_panel::DevicePanel;
use super::element_panel::ElementPanel;
use super::scenarios::ScenarioPanel;
use super::state::Desk;
use crate::calc::case::{Choice, draft};
use crate::calc::plant::{Part, Standard, editing, names};
use crate::components::{self, Button, Group, Text, TextBox, When, dynamic};
use crate::form::{ChoiceField, NumberField, Path, ProblemText, Problems};

fn panel() -> Option<web_sys::HtmlElement> {
    document().get_element_by_id("inspector").map(JsCast::unchecked_into)
}

pub fn focus() {
    panel().inspect(|panel| _ = panel.focus());
}

/// For a choice made elsewhere on the page, which may be far from the panel.
pub fn open(desk: Desk, part: Part) {
    desk.select(part);
    focus();
}

#[component]
pub fn Inspector(desk: Desk) -> impl IntoView {
    let content = move || {
        desk.document.layout.track();
        let part = desk.selected.get();
        // The control that was used is about to go, and the keyboard's place must not go with it.
        if panel().is_some_and(|panel| panel.contains(document().active_element().as_deref())) {
            focus();
        }
        untrack(|| match part {
            Part::Plant => view! { <PlantPanel desk /> }.into_any(),
            Part::Bus(bus) => view! { <BusPanel desk bus /> }.into_any(),
            Part::Element(element) => view! { <ElementPanel desk element /> }.into_any(),
            Part::Device(device) => view! { <DevicePanel desk device /> }.into_any(),
            Part::Scenario(scenario) => view! { <ScenarioPanel desk scenario /> }.into_any(),
        })
    };
    Effect::new(move || {
        desk.selected.track();
        panel().inspect(|panel| panel.set_scroll_top(0));
    });
    view! { <section id="inspector" class="inputs" tabindex="-1" aria-label="The selected part">{dynamic(content)}</section> }
}

#[component]
pub fn Heading(desk: Desk, part: Part, kind: &'static str, children: Children) -> impl IntoView {
    let name = move || desk.read().map(|read| read.model.name(part).to_owned()).unwrap_or_default();
    view! { <header class="part"><p class="quiet">{kind}</p><Text tag="h2" class="name" text=name />{children()}</header> }
}

/// Leads to the parts that one belongs to.
#[component]
pub fn BackTo(desk: Desk, parts: Vec<Part>) -> impl IntoView {
    let read = desk.read_once()?;
    let back = |part: Part| view! { <Button label=format!("Back to {}", read.model.name(part)) class="small" on_click=move || desk.select(part) /> };
    let buttons = parts.into_iter().map(back).collect_view();
    Some(view! { <Group class="row">{buttons}</Group> })
}

/// A name that is taken stays in its box with the reason, and changes nothing.
#[component]
pub fn NameField(desk: Desk, part: Part, #[prop(default = "Name")] label: &'static str) -> impl IntoView {
    let stored = move || {
        desk.read()
            .and_then(|read| Some(part.of(read.document())[names::key(part)].as_str()?.to_owned()))
            .unwrap_or_default()
    };
    let (typed, objection) = (RwSignal::new(untrack(stored)), RwSignal::new(String::new()));
    let rename = move |name: String| {
        let found = desk.read_once().and_then(|read| names::objection(read.document(), part, &name));
        if found.is_none() {
            desk.document.type_in(&format!("{part:?} name"), &|study| study.rename(part, &name));
        }
        objection.set(found.map(|reason| format!("{reason} It is still “{}”.", untrack(stored))).unwrap_or_default());
        typed.set(name);
    };
    view! {
        <Group class="wide">
            <TextBox label text=typed on_input=rename />
            <When holds=move || !objection.read().is_empty()><Text tag="p" class="error" role="alert" text=objection /></When>
            <Problems at=names::key(part) />
        </Group>
    }
}

/// The part's errors that no field stands for: an unknown field, or how it is connected.
#[component]
pub fn OtherProblems(desk: Desk, part: Part) -> impl IntoView {
    let unknown = Memo::new(move |_| {
        let read = desk.read()?;
        let is_unknown = |problem: &arcstep_calc::Problem| {
            problem.fixes.first().is_some_and(|fix| fix.set.iter().all(|(_, value)| value.is_null()))
        };
        let mut found: Vec<_> = read
            .model
            .problems()
            .filter(|(own, problem)| *own == part && is_unknown(problem))
            .map(|(_, problem)| problem.clone())
            .collect();
        found
            .iter_mut()
            .flat_map(|problem| &mut problem.fixes)
            .flat_map(|fix| &mut fix.set)
            .for_each(|(field, _)| *field = field.replacen(&part.path(""), "", 1));
        Some(found)
    });
    let list = move || {
        unknown
            .get()
            .into_iter()
            .flatten()
            .map(|problem| view! { <p class="error wide"><ProblemText problem /></p> })
            .collect_view()
    };
    view! { <Problems at="" />{dynamic(list)} }
}

/// Its children come first.
#[component]
pub fn Arrange(desk: Desk, part: Part, #[prop(optional)] children: Option<Children>) -> impl IntoView {
    view! {
        <Group class="part row">
            {children.map(|children| children())}
            <Button label="Duplicate" class="small" on_click=move || desk.change(|plant| editing::duplicate(plant, part)) />
            <Button label="Delete" class="small" on_click=move || desk.remove(part) />
        </Group>
    }
}

#[component]
fn PlantPanel(desk: Desk) -> impl IntoView {
    let is_iec = move || desk.read().is_some_and(|read| read.document()["standard"] == Standard::Iec60909.key());
    let is_bare = move || desk.read().is_some_and(|read| draft::items(&read.document()["buses"]).is_empty());
    let remove = move || desk.document.change(&|study| study.set_plant(None));
    view! {
        <Bound desk part=Part::Plant>
            <Heading desk part=Part::Plant kind="Nothing is selected">
                <p>"Tap a bus to fill it in, to add to it, or to see its work."</p>
                <OtherProblems desk part=Part::Plant />
                {["buses", "elements", "devices", "scenarios"].map(|list| view! { <Problems at=list /> })}
            </Heading>
            <components::Part title="Settings">
                <ChoiceField at="standard" options=Standard::options() />
                <NumberField at="cap_ms" hint="2000 is usual; empty for no cap" />
                <When holds=move || is_iec() || untrack(|| Path::from("lv_tolerance_percent").is_set())>
                    <NumberField at="lv_tolerance_percent" hint="6 or 10; 10 if empty" />
                </When>
            </components::Part>
            <Group class="part row">
                <Button label=move || if is_bare() { "Add a service" } else { "Add another service" }.to_owned() class="small"
                    on_click=move || desk.change(|plant| Some(editing::add_service(plant))) />
                <Button label="Remove the one-line" class="small" on_click=remove />
            </Group>
        </Bound>
    }
}

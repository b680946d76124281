//! The form for a case. It shows only the fields that the method uses; the others keep their values.

mod device;
mod duration;
mod equipment;
mod fields;
mod options;
mod parts;
mod path;
mod problems;
mod slider;
mod supply;

use leptos::prelude::*;

use crate::calc::case::{Choice, EquipmentClass, Input, WorkMethod};
use crate::calc::methods::{METHODS, Method, ieee1584_2018};
use crate::components::{Group, Part, Text, When};
use crate::editor::Editor;
pub use device::{DeviceSettings, FurtherSettings};
use duration::DurationFields;
pub use equipment::{ElectrodePicker, EnclosureFields, PresetPicker};
pub use fields::{ChoiceField, FlagField, NumberField, NumberFields};
use options::OptionalParts;
pub use path::Path;
pub use problems::{ExampleMark, ExampleNotice, FixButtons, ProblemText, Problems};
pub use slider::{Slid, Slide, Slider};
pub use supply::CableFields;

/// Whether the form is for the case's own method, or for all methods at once.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Scope {
    #[default]
    OneMethod,
    AllMethods,
}

#[component]
pub fn CaseForm(#[prop(optional)] scope: Scope) -> impl IntoView {
    view! {
        <Part title="System"><SystemFields scope /></Part>
        <Part title="Equipment"><EquipmentFields scope /></Part>
        <Part title="Clearing the fault"><DurationFields /></Part>
        <When holds=move || scope == Scope::OneMethod><Part title="Go further"><OptionalParts /></Part></When>
    }
}

/// Its children exist only while `input` bears on the case.
#[component]
fn Used(input: Input, #[prop(optional)] scope: Scope, children: ChildrenFn) -> impl IntoView {
    let by_a_peer =
        move |own: &Method| METHODS.iter().any(|peer| peer.system == own.system && peer.fields.contains(&input));
    let holds = Editor::here().flag(move |now| {
        now.inputs.uses(input) || (scope == Scope::AllMethods && now.inputs.method.is_some_and(by_a_peer))
    });
    view! { <When holds children /> }
}

#[component]
fn UsedNumber(input: Input, #[prop(optional)] scope: Scope, #[prop(optional)] hint: &'static str) -> impl IntoView {
    view! { <Used input scope><NumberField at=input hint /></Used> }
}

#[component]
fn SystemFields(scope: Scope) -> impl IntoView {
    view! {
        <MethodPicker />
        <NumberField at=Input::Voltage />
        <UsedNumber input=Input::BoltedCurrent scope />
        <UsedNumber input=Input::XOverR scope />
        <UsedNumber input=Input::TransformerSize scope hint="For Lee’s second distance" />
        <Used input=Input::Grounded scope><FlagField at=Input::Grounded /></Used>
        <Used input=Input::SinglePhase scope><FlagField at=Input::SinglePhase /></Used>
    }
}

#[component]
pub fn MultiplierField() -> impl IntoView {
    view! { <NumberField at=Input::EnergyMultiplier hint="1 or more, from tests of such equipment" /> }
}

#[component]
fn EquipmentFields(scope: Scope) -> impl IntoView {
    // It is for medium-voltage gear, so the form of a low-voltage case stays as short as it can.
    let has_multiplier = Editor::here().flag(|now| {
        let is_given = now.inputs.equipment.energy_multiplier.is_some();
        now.inputs.uses(Input::EnergyMultiplier) && (is_given || !ieee1584_2018::is_low_voltage(now.inputs.bus_kv()))
    });
    view! {
        <Used input=Input::WorkingDistance scope><PresetPicker /></Used>
        <Used input=Input::Electrodes scope><ElectrodePicker /></Used>
        <Used input=Input::Class scope><ChoiceField at=Input::Class options=EquipmentClass::options() /></Used>
        <Used input=Input::WorkMethod scope><ChoiceField at=Input::WorkMethod options=WorkMethod::options() /></Used>
        <UsedNumber input=Input::Gap scope />
        <UsedNumber input=Input::WorkingDistance scope />
        <UsedNumber input=Input::BoxMultiplier scope />
        <Used input=Input::Enclosure scope><EnclosureFields /></Used>
        <When holds=has_multiplier><MultiplierField /></When>
    }
}

#[component]
fn MethodPicker() -> impl IntoView {
    let method = Path::from(Input::Method).watch_text();
    let purpose = move || Method::named(&method.get()).map_or("", |method| method.purpose).to_owned();
    let options = METHODS.iter().map(|method| (method.id, method.name)).collect();
    view! {
        <Group class="wide"><ChoiceField at=Input::Method options /><Text tag="div" class="hint" text=purpose /></Group>
    }
}

//! Proposed values, each in sight with the button that confirms it.

use leptos::prelude::*;

use super::state::Desk;
use crate::calc::plant::Part;
use crate::calc::plant::confirming::{Proposed, confirm_together};
use crate::components::{Button, Group, Text, dynamic};
use crate::preferences;

pub const SETTINGS_TITLE: &str = "Settings to confirm in the field";
pub const SETTINGS_HINT: &str = "No label prints on these. Confirm each only once the device itself is set so.";

/// For a device's setting, which is never confirmed with others.
#[component]
pub fn ConfirmSetting(desk: Desk, setting: Proposed) -> impl IntoView {
    let confirm =
        move || desk.type_in(setting.part, &format!("{} confirmed", setting.path), &|plant| setting.confirm(plant));
    view! { <Button label="It is set so" class="small" on_click=confirm /> }
}

/// What is proposed for one part.
#[component]
pub fn Confirmations(desk: Desk, part: Part) -> impl IntoView {
    let display = preferences::display();
    let proposed = Memo::new(move |_| {
        let read = desk.read()?;
        Some(Proposed::of(read.document(), &read.model, display.get(), |own| own == part))
    });
    dynamic(move || {
        let (settings, values): (Vec<Proposed>, Vec<Proposed>) =
            proposed.get()?.into_iter().partition(|own| own.is_a_setting);
        let row = move |setting: Proposed| view! { <li class="with-action"><Text text=setting.words.clone() /><ConfirmSetting desk setting /></li> };
        let settings = (!settings.is_empty()).then(|| {
            view! {
                <Group class="wide">
                    <h3>{SETTINGS_TITLE}</h3>
                    <p class="hint">{SETTINGS_HINT}</p>
                    <ul class="listed">{settings.into_iter().map(row).collect_view()}</ul>
                </Group>
            }
        });
        let listed = values.iter().map(|own| own.words.as_str()).collect::<Vec<_>>().join("; ");
        let values = (!values.is_empty()).then(|| {
            let confirm = move || desk.type_in(part, "confirmed", &|plant| confirm_together(plant, &values));
            view! {
                <Group class="wide">
                    <Text tag="p" class="hint" text=format!("Assumed. {listed}.") />
                    <Button label="Confirm the assumed values" class="small" on_click=confirm />
                </Group>
            }
        });
        Some(view! { {settings}{values} })
    })
}

//! The user's own devices. They are read afresh for each change, so that no tab overwrites another's.

use leptos::prelude::*;
use leptos::task::spawn_local;
use serde_json::Value;

use super::Picker;
use super::offer::Offer;
use crate::calc::devices::{OwnDevice, OwnLibrary, without_its_place};
use crate::calc::study::check_size;
use crate::components::{Alert, Button, FileButton, Group, Select, Text, When, dynamic, offers};
use crate::host;

const KEY: &str = "arcstep.devices";

fn storage() -> Result<web_sys::Storage, String> {
    window().local_storage().ok().flatten().ok_or_else(|| "This browser does not allow storage here.".into())
}

fn load() -> Result<OwnLibrary, String> {
    let stored = storage()?.get_item(KEY).ok().flatten();
    stored.map_or_else(|| Ok(OwnLibrary::default()), |text| OwnLibrary::from_json(&text))
}

/// A stored library that cannot be read is left as it is.
fn change<T>(change: impl FnOnce(&mut OwnLibrary) -> Result<T, String>) -> Result<T, String> {
    let changed = load().and_then(|mut library| {
        let outcome = change(&mut library)?;
        storage()?.set_item(KEY, &library.to_json()).map_err(|_| "This browser’s storage is full.")?;
        Ok(outcome)
    });
    changed.map_err(|reason| format!("Your library is unchanged. {reason}"))
}

/// Gives the name that it is kept under.
pub fn keep(device: &Value, source: &str) -> Result<String, String> {
    let name = device["name"].as_str().unwrap_or_default().to_owned();
    change(|library| library.add(OwnDevice { name, source: source.into(), device: without_its_place(device.clone()) }))
}

async fn add_from(file: &web_sys::File) -> Result<String, String> {
    check_size(file.size())?;
    let other = OwnLibrary::from_json(&host::settle(file.text()).await?.as_string().unwrap_or_default())?;
    let count = other.devices().len();
    change(|library| library.merge(other))
        .map(|new| format!("{new} of the file’s {count} devices were new, and have been added."))
}

#[component]
pub fn OwnDevices() -> impl IntoView {
    let (picker, library, chosen) =
        (Picker::here(), RwSignal::new(OwnLibrary::default()), RwSignal::new(String::new()));
    let (said, fault, removed) = (RwSignal::new(String::new()), RwSignal::new(None), RwSignal::new(None));
    let report = move |outcome: Result<String, String>| {
        let stored = load();
        fault.try_set(outcome.clone().err().or(stored.clone().err()));
        said.try_set(outcome.unwrap_or_default());
        library.try_set(stored.unwrap_or_default());
    };
    report(Ok(String::new()));
    let own = Memo::new(move |_| library.read().devices().iter().find(|own| own.name == chosen.get()).cloned());
    let device = Memo::new(move |_| match library.read().devices() {
        [] => Err("Your library is empty. Trace a curve, open a curve file, or add a colleague’s library.".to_owned()),
        _ => Ok(own.get().ok_or("Choose a device.")?.device),
    });
    let kept = move |name: String| {
        chosen.set(name.clone());
        format!("“{name}” is kept.")
    };
    let keep_present = move || report(keep(&picker.present.get_untracked().unwrap_or_default(), "Typed in").map(kept));
    let remove = move || {
        let Some(own) = own.get_untracked() else { return };
        report(change(|library| library.remove(&own.name)).map(|()| format!("“{}” is removed.", own.name)));
        removed.set(Some(own));
    };
    let restore =
        move || removed.write().take().into_iter().for_each(|own| report(change(|library| library.add(own)).map(kept)));
    let save = move || {
        _ = host::save_file(
            "My devices.arcstep-devices.json",
            "application/json",
            library.read_untracked().to_json().as_bytes(),
        )
    };
    let add = move |file: web_sys::File| {
        spawn_local(async move { report(add_from(&file).await.map_err(|reason| format!("{}: {reason}", file.name()))) })
    };
    let list = move || {
        let options = offers(library.read().devices().iter().map(|own| (own.name.clone(), own.name.clone())));
        (!options.is_empty()).then(|| view! { <Select label="Your devices" options chosen on_choose=chosen /> })
    };
    view! {
        <Group class="two-columns">
            <Group class="fields">
                {dynamic(list)}
                <Text tag="p" class="hint wide" text=move || own.get().map(|own| format!("{}. ArcStep has not checked it.", own.source)).unwrap_or_default() />
                <Group class="wide row">
                    <When holds=move || own.read().is_some()><Button label="Remove it" class="small" on_click=remove /></When>
                    <When holds=move || removed.read().is_some()><Button label="Undo the removal" class="small" on_click=restore /></When>
                    <When holds=move || picker.present.read().as_ref().is_some_and(Value::is_object)>
                        <Button label="Keep the device in the form" class="small" on_click=keep_present />
                    </When>
                    <When holds=move || !library.read().devices().is_empty()><Button label="Save the library as a file" class="small" on_click=save /></When>
                    <FileButton label="Add from a library file" class="small" on_choose=add />
                </Group>
                <Group class="wide"><Text tag="p" class="said" role="status" text=said /><Alert message=fault /></Group>
                <p class="hint wide">"It is kept in this browser, which may clear it: keep a file too. A study holds its own copy of each device."</p>
            </Group>
            <Offer device />
        </Group>
    }
}

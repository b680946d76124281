//! Controls that choose among a few things.

use leptos::prelude::*;

use super::{Handler, Reader, Text};
use crate::calc::typed::unit_named;
use crate::host::unique_id;

/// One option of a list.
#[derive(Clone)]
pub struct Offer {
    pub key: String,
    pub label: String,
}

/// Options from pairs of a key and a label.
pub fn offers(pairs: impl IntoIterator<Item = (impl Into<String>, impl Into<String>)>) -> Vec<Offer> {
    pairs.into_iter().map(|(key, label)| Offer { key: key.into(), label: label.into() }).collect()
}

/// One radio button.
pub struct Face {
    pub key: String,
    pub look: AnyView,
}

#[component]
pub fn Radios(
    class: &'static str,
    legend: &'static str,
    faces: Vec<Face>,
    #[prop(into)] chosen: Reader<String>,
    #[prop(into)] on_choose: Handler<String>,
) -> impl IntoView {
    let (name, chosen) = (unique_id(), Memo::new(move |_| chosen.get()));
    let option = |Face { key, look }| {
        let (on_choose, own) = (on_choose.clone(), key.clone());
        view! {
            <label>
                <input type="radio" name=name.clone() value=key prop:checked=move || chosen.get() == own
                    on:change=move |event| on_choose.run(event_target_value(&event)) />
                <span>{look}</span>
            </label>
        }
    };
    view! { <fieldset class=class><legend>{legend}</legend>{faces.into_iter().map(option).collect_view()}</fieldset> }
}

/// Radio buttons that look like one bar.
#[component]
pub fn Segmented(
    legend: &'static str,
    options: Vec<Offer>,
    #[prop(into)] chosen: Reader<String>,
    #[prop(into)] on_choose: Handler<String>,
) -> impl IntoView {
    let face = |Offer { key, label }| Face { key, look: view! { <Text tag="i" text=label /> }.into_any() };
    let faces = options.into_iter().map(face).collect();
    view! { <Radios class="segmented" legend faces chosen on_choose /> }
}

#[component]
pub fn Checkbox(
    #[prop(into)] label: String,
    #[prop(into)] checked: Reader<bool>,
    #[prop(into)] on_change: Handler<bool>,
) -> impl IntoView {
    view! {
        <label class="check">
            <input type="checkbox" prop:checked=move || checked.get()
                on:change=move |event| on_change.run(event_target_checked(&event)) />
            <Text text=label />
        </label>
    }
}

#[component]
pub fn Select(
    #[prop(into)] label: String,
    /// Shown while the value is none of the options.
    #[prop(default = "Choose…")]
    placeholder: &'static str,
    options: Vec<Offer>,
    #[prop(into)] chosen: Reader<String>,
    #[prop(into)] on_choose: Handler<String>,
) -> impl IntoView {
    let (id, known) = (unique_id(), options.clone());
    let chosen = Memo::new(move |_| known.iter().position(|offer| offer.key == chosen.get()));
    let option = |(index, Offer { key, label })| {
        let translate = unit_named(&label).map(|_| "no");
        view! { <option value=key translate=translate prop:selected=move || chosen.get() == Some(index)>{label}</option> }
    };
    view! {
        <div class="field wide">
            <label for=id.clone()>{label}</label>
            <select id=id on:change=move |event| on_choose.run(event_target_value(&event))>
                <option hidden disabled prop:selected=move || chosen.get().is_none()>{placeholder}</option>
                {options.into_iter().enumerate().map(option).collect_view()}
            </select>
        </div>
    }
}

//! Buttons, choices, text boxes and the plain containers around them.

use std::sync::Arc;

use leptos::prelude::*;

use super::{Reader, dynamic, html};
use crate::host::unique_id;

pub type Options = Vec<(&'static str, &'static str)>;
type OnText = Arc<dyn Fn(&str) + Send + Sync>;

pub fn group(class: &'static str, children: Vec<AnyView>) -> AnyView {
    view! { <div class=class>{children}</div> }.into_any()
}

pub fn card(title: &str, children: Vec<AnyView>) -> AnyView {
    view! { <section class="card"><h2>{title.to_owned()}</h2>{children}</section> }.into_any()
}

pub fn paragraph(class: &'static str, text: &str) -> AnyView {
    view! { <p class=class inner_html=html::text(text)></p> }.into_any()
}

/// A message that is announced when it appears.
pub fn fault(text: String) -> AnyView {
    view! { <p class="notice fault" role="alert" inner_html=html::text(&text)></p> }.into_any()
}

pub fn alert(message: RwSignal<Option<String>>) -> AnyView {
    dynamic(move || message.get().map(fault).into_any())
}

pub fn button(label: &str, class: &'static str, on_click: impl Fn() + 'static) -> AnyView {
    fn boxed(label: String, class: &'static str, on_click: Box<dyn Fn()>) -> AnyView {
        view! { <button type="button" class=class on:click=move |_| on_click()><span inner_html=html::text(&label)></span></button> }.into_any()
    }
    boxed(label.to_owned(), class, Box::new(on_click))
}

pub fn link_button(label: &'static str, class: &'static str, href: Reader<String>) -> AnyView {
    view! { <a class=format!("button {class}") href=move || href.get()>{label}</a> }.into_any()
}

/// Copies a URL. Where the clipboard is refused, it shows the URL to copy by hand.
pub fn copy_link_button(url: Reader<String>) -> AnyView {
    let said = RwSignal::new(String::new());
    let copy = move || {
        let url = untrack(|| url.get());
        leptos::task::spawn_local(async move {
            if crate::host::settle(crate::host::copy_text(&url)).await.is_err() {
                _ = window().prompt_with_message_and_default("Copy this link:", &url);
                return;
            }
            said.set("Link copied.".into());
            set_timeout(move || said.set(String::new()), std::time::Duration::from_secs(3));
        });
    };
    view! { {button("Copy link", "", copy)} <span class="said" role="status" prop:textContent=move || said.get()></span> }.into_any()
}

/// Radio buttons that look like one bar.
pub fn segmented(
    legend: &'static str,
    options: Options,
    chosen: Reader<String>,
    on_choose: impl Fn(&str) + Send + Sync + 'static,
) -> AnyView {
    let faces = options
        .into_iter()
        .map(|(key, label)| (key, view! { <i inner_html=html::text(label)></i> }.into_any()))
        .collect();
    radios("segmented", legend, faces, chosen, Arc::new(on_choose))
}

pub fn radios(
    class: &'static str,
    legend: &'static str,
    faces: Vec<(&'static str, AnyView)>,
    chosen: Reader<String>,
    on_choose: OnText,
) -> AnyView {
    let name = unique_id();
    let chosen = Memo::new(move |_| chosen.get());
    let option = |(key, face): (&'static str, AnyView)| {
        let on_choose = on_choose.clone();
        view! {
            <label>
                <input type="radio" name=name.clone() value=key prop:checked=move || chosen.get() == key
                    on:change=move |_| on_choose(key) />
                <span>{face}</span>
            </label>
        }
    };
    view! { <fieldset class=class><legend>{legend}</legend>{faces.into_iter().map(option).collect_view()}</fieldset> }
        .into_any()
}

pub fn checkbox(label: &str, checked: Reader<bool>, on_change: impl Fn(bool) + 'static) -> AnyView {
    fn boxed(label: String, checked: Reader<bool>, on_change: Box<dyn Fn(bool)>) -> AnyView {
        view! {
            <label class="check">
                <input type="checkbox" prop:checked=move || checked.get()
                    on:change=move |event| on_change(event_target_checked(&event)) />
                {label}
            </label>
        }
        .into_any()
    }
    boxed(label.to_owned(), checked, Box::new(on_change))
}

/// A labelled list. While the value is none of the options, it shows `placeholder`.
pub fn select(
    label: &str,
    placeholder: &'static str,
    options: Vec<(String, String)>,
    chosen: Reader<String>,
    on_choose: impl Fn(&str) + 'static,
) -> AnyView {
    type OnChoose = Box<dyn Fn(&str)>;
    fn boxed(
        label: String,
        placeholder: &'static str,
        options: Vec<(String, String)>,
        chosen: Reader<String>,
        on_choose: OnChoose,
    ) -> AnyView {
        let (id, keys): (_, Vec<String>) = (unique_id(), options.iter().map(|option| option.0.clone()).collect());
        let chosen = Memo::new(move |_| keys.iter().position(|key| *key == chosen.get()));
        let option = |(index, (key, text)): (usize, (String, String))| {
            let is_unit = crate::calc::typed::unit_named(&text).is_some();
            view! {
                <option value=key translate=is_unit.then_some("no") prop:selected=move || chosen.get() == Some(index)>{text}</option>
            }
        };
        view! {
            <div class="field wide">
                <label for=id.clone()>{label}</label>
                <select id=id on:change=move |event| on_choose(&event_target_value(&event))>
                    <option hidden disabled prop:selected=move || chosen.get().is_none()>{placeholder}</option>
                    {options.into_iter().enumerate().map(option).collect_view()}
                </select>
            </div>
        }
        .into_any()
    }
    boxed(label.to_owned(), placeholder, options, chosen, Box::new(on_choose))
}

pub fn owned(options: Options) -> Vec<(String, String)> {
    options.into_iter().map(|(key, label)| (key.to_owned(), label.to_owned())).collect()
}

/// A labelled text box. `kind` is an input type, or "lines" for a text area.
pub fn text_box(label: &str, kind: &'static str, text: Reader<String>, on_input: impl Fn(&str) + 'static) -> AnyView {
    fn boxed(label: String, kind: &'static str, text: Reader<String>, on_input: Box<dyn Fn(&str)>) -> AnyView {
        let id = unique_id();
        let text = Memo::new(move |_| text.get());
        let on_input = move |event: web_sys::Event| on_input(&event_target_value(&event));
        let control = match kind {
            "lines" => view! {
                <textarea id=id.clone() rows="4" prop:value=move || text.get() on:input=on_input></textarea>
            }
            .into_any(),
            _ => view! {
                <input id=id.clone() type=kind autocomplete="off" prop:value=move || text.get() on:input=on_input />
            }
            .into_any(),
        };
        view! { <div class="field wide"><label for=id inner_html=html::text(&label)></label>{control}</div> }.into_any()
    }
    boxed(label.to_owned(), kind, text, Box::new(on_input))
}

pub fn disclosure(summary: &'static str, open: bool, children: Vec<AnyView>) -> AnyView {
    view! { <details open=open><summary>{summary}</summary>{children}</details> }.into_any()
}

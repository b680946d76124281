//! What goes on the report's cover, which sections it has, and what it is compared with.

use std::sync::Arc;

use leptos::prelude::*;
use leptos::task::spawn_local;
use wasm_bindgen::JsCast;

use super::STEPS_AT_ONCE;
use super::sections::{SECTIONS, Section};
use crate::calc::study::{Assessed, Revision, Study};
use crate::components::{
    Alert, Button, Checkbox, Disclosure, FileButton, Group, Select, Text, TextKind, When, dynamic, offers,
};
use crate::host;
use crate::pages::study::{Document, Particulars, StudyField};

/// Enough for 300 dots to the inch on the cover, and small enough to keep in the study.
const LOGO_PX: [f64; 2] = [720.0, 300.0];

#[component]
pub fn ReportControls(document: Document, steps_from: RwSignal<String>) -> impl IntoView {
    let fault = RwSignal::new(None);
    view! {
        <Group class="fields inline">
            <StudyField document label="Client" read=|study| &study.report.client write=|study, text| study.report.client = text />
            <StudyField document label="Firm" read=|study| &study.report.firm write=|study, text| study.report.firm = text />
            <StudyField document label="Revision" read=|study| &study.report.revision write=|study, text| study.report.revision = text />
            <Particulars document />
            <StudyField document label="Scope" kind=TextKind::Lines read=|study| &study.report.scope
                write=|study, text| study.report.scope = text />
        </Group>
        <Logo document fault />
        <Earlier document fault />
        <Alert message=fault />
        <Remedies document />
        <Disclosure summary="Sections" open=true><Sections document steps_from /></Disclosure>
    }
}

async fn as_logo(file: &web_sys::File) -> Option<String> {
    let bitmap: web_sys::ImageBitmap =
        host::settle(window().create_image_bitmap_with_blob(file).ok()?).await.ok()?.unchecked_into();
    let size = [bitmap.width(), bitmap.height()].map(f64::from);
    let [width, height] = size.map(|side| (side * (LOGO_PX[0] / size[0]).min(LOGO_PX[1] / size[1]).min(1.0)).ceil());
    let canvas: web_sys::HtmlCanvasElement = document().create_element("canvas").ok()?.unchecked_into();
    canvas.set_width(width as u32);
    canvas.set_height(height as u32);
    let pen: web_sys::CanvasRenderingContext2d = canvas.get_context("2d").ok()??.unchecked_into();
    pen.draw_image_with_image_bitmap_and_dw_and_dh(&bitmap, 0.0, 0.0, width, height).ok()?;
    canvas.to_data_url().ok()
}

#[component]
fn Logo(document: Document, fault: RwSignal<Option<String>>) -> impl IntoView {
    let choose = move |file: web_sys::File| {
        spawn_local(async move {
            let logo = as_logo(&file).await;
            let cause = logo
                .is_none()
                .then(|| format!("Logo: {} is not a picture that can be read. Use a PNG or a JPEG.", file.name()));
            if let (None, Some(logo)) = (fault.try_set(cause), logo) {
                document.change(&|study| study.report.logo = logo.as_str().into());
            }
        });
    };
    view! {
        <Group class="row actions">
            <FileButton label="Choose a logo" class="small" on_choose=choose />
            <When holds=move || !document.study.read().report.logo.is_empty()>
                <Button label="Remove the logo" class="small plain" on_click=move || document.change(&|study| study.report.logo = "".into()) />
            </When>
        </Group>
    }
}

async fn revision_in(file: &web_sys::File) -> Result<Revision, String> {
    let study = Study::from_bytes(&host::read_file(file).await?.to_vec())?;
    Ok(Revision::of(&study, &study.assessed().collect::<Vec<Assessed>>()))
}

#[component]
fn Earlier(document: Document, fault: RwSignal<Option<String>>) -> impl IntoView {
    let set = move |revision: Option<Revision>| {
        let revision = revision.map(Arc::new);
        document.change(&|study| study.report.earlier.clone_from(&revision));
    };
    let keep = move || {
        let has_one = document.study.read_untracked().report.earlier.is_some();
        spawn_local(async move {
            if !has_one || host::ask("Replace the earlier revision that is kept?").await {
                set(Some(untrack(|| Revision::of(&document.study.get(), &document.all()))));
            }
        });
    };
    let open = move |file: web_sys::File| {
        spawn_local(async move {
            let read = revision_in(&file).await.map_err(|cause| format!("{}: {cause}", file.name()));
            if let (None, Ok(revision)) = (fault.try_set(read.as_ref().err().cloned()), read) {
                set(Some(revision));
            }
        });
    };
    let kept = move || match &document.study.read().report.earlier {
        Some(own) if own.name.is_empty() => {
            "The report lists what has changed since the revision that is kept.".to_owned()
        }
        Some(own) => format!("The report lists what has changed since revision {}.", own.name),
        None => "Keep a revision when you issue it, and the next report lists what has changed.".to_owned(),
    };
    view! {
        <Group class="row actions">
            <Button label="Keep this revision" class="small" on_click=keep />
            <FileButton label="Compare with a study file" class="small" on_choose=open />
            <Text class="quiet" role="status" text=kept />
        </Group>
    }
}

#[component]
fn Remedies(document: Document) -> impl IntoView {
    let chosen = Memo::new(move |_| document.study.read().report.remedies.clone());
    let line = move |(index, own): (usize, crate::calc::study::ChosenRemedy)| {
        let remove = move || document.change(&|study| _ = study.report.remedies.remove(index));
        view! {
            <p class="with-action quiet">
                <Text text=format!("Remedy for {}. {}.", own.bus, own.changes.join(". ")) />
                <Button label="Leave it out" class="small plain" on_click=remove />
            </p>
        }
    };
    dynamic(move || chosen.get().into_iter().enumerate().map(line).collect_view())
}

#[component]
fn Sections(document: Document, steps_from: RwSignal<String>) -> impl IntoView {
    let count = untrack(|| document.all().len());
    let batch = |from: usize| match count <= STEPS_AT_ONCE {
        true => (from.to_string(), "For every location".to_owned()),
        false => (from.to_string(), format!("For locations {} to {}", from + 1, count.min(from + STEPS_AT_ONCE))),
    };
    let none = (String::new(), "Left out".to_owned());
    let options = offers([none].into_iter().chain((0..count).step_by(STEPS_AT_ONCE).map(batch)));
    let tick = move |&Section { key, title, applies, .. }: &'static Section| {
        let switch = move |on: bool| {
            document.change(&|study| {
                _ = if on { study.report.omitted.remove(key) } else { study.report.omitted.insert(key.into()) }
            });
        };
        view! {
            <When holds=move || applies(&document.study.read())>
                <Checkbox label=title checked=move || !document.study.read().report.omitted.contains(key) on_change=switch />
            </When>
        }
    };
    view! {
        <Group class="fields inline ticks">
            {SECTIONS.iter().map(tick).collect_view()}
            <Select label="Full steps" options chosen=steps_from on_choose=steps_from />
        </Group>
    }
}

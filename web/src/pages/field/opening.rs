//! Getting a study onto this device: from a file that is chosen, opened with the installed app, or shared to it.

use leptos::prelude::*;
use leptos::task::spawn_local;
use wasm_bindgen::prelude::*;

use crate::calc::study::{Study, is_a_study_file};
use crate::components::{Alert, Button, FileButton, Group, Text, When, dynamic};
use crate::host;
use crate::pages::study::{Chooser, Library, ShareButton, StorageNotices};

async fn study_in(file: &web_sys::File) -> Result<Study, String> {
    let read = async {
        let bytes = host::read_file(file).await?.to_vec();
        match is_a_study_file(&bytes) {
            true => Study::from_bytes(&bytes),
            false => Err("This is not a study file. A spreadsheet is imported on the Study page.".to_owned()),
        }
    };
    read.await.map_err(|cause| format!("{}: {cause}", file.name()))
}

/// `take` gets the study, if the page is still there.
fn open(file: web_sys::File, fault: RwSignal<Option<String>>, take: impl FnOnce(Study) + 'static) {
    spawn_local(async move {
        let read = study_in(&file).await;
        if let (None, Ok(study)) = (fault.try_set(read.as_ref().err().cloned()), read) {
            take(study);
        }
    });
}

/// Any site can post a file to the installed app, so one that is shared waits for the user's word.
#[component]
pub fn Arrivals(library: Library) -> impl IntoView {
    let (fault, offered) = (RwSignal::new(None), RwSignal::new(None::<Study>));
    let take = move |file: web_sys::File, is_asked_for: bool| {
        open(file, fault, move |study| if is_asked_for { library.create(study) } else { offered.set(Some(study)) });
    };
    host::watch_arrivals(Closure::<dyn Fn(web_sys::File, bool)>::new(take).into_js_value());
    on_cleanup(|| host::watch_arrivals(JsValue::UNDEFINED));
    let offer = move |study: Study| {
        let text =
            format!("The study “{}” was shared with ArcStep. Open it only if you know who sent it.", study.title());
        let accept = move || {
            library.create(study.clone());
            offered.set(None);
        };
        view! {
            <p class="notice with-action" role="status">
                <Text text />
                <Button label="Open it" class="primary" on_click=accept />
                <Button label="Discard it" class="plain" on_click=move || offered.set(None) />
            </p>
        }
    };
    view! { <StorageNotices library /><Alert message=fault />{dynamic(move || offered.get().map(offer))} }
}

#[component]
pub fn StudyOnThisDevice(library: Library) -> impl IntoView {
    let (fault, document) = (RwSignal::new(None), library.document);
    let chosen = move |file| {
        open(file, fault, move |study| {
            library.create(study);
            window().scroll_to_with_x_and_y(0.0, 0.0);
        });
    };
    view! {
        <h2>"The study on this device"</h2>
        <Group class="row">
            <When holds=move || !library.entries.read().is_empty()><Chooser library /></When>
            <FileButton label="Open a study file" on_choose=chosen />
            <When holds=move || !document.study.read().is_empty()><ShareButton document /></When>
        </Group>
        <Alert message=fault />
    }
}

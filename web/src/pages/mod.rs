//! The pages. The calculator is part of the first load; the others are a second program, mounted beside it.

pub mod calculator;
mod check;
mod compare;
mod confirm;
mod devices;
mod field;
mod labels;
mod learn;
mod one_line;
mod study;

use leptos::prelude::*;
use wasm_bindgen::JsCast;

use crate::components::dynamic;
use crate::route::Route;
use crate::{host, preferences};
use check::CheckPage;
use compare::ComparePage;
use devices::DevicePicker;
use field::FieldPage;
use labels::LabelsPage;
use learn::LearnPage;
use study::{Library, SaveFailure, StudyPage};

pub fn start_pages() {
    host::report_panics();
    if let Some(parent) = document().get_element_by_id("pages") {
        mount_to(parent.unchecked_into(), Pages).forget();
    }
}

#[component]
fn Pages() -> impl IntoView {
    preferences::provide_display();
    let (route, library) = (Route::signal(), Library::open());
    if let Some(top) = document().get_element_by_id("alerts") {
        mount_to(top.unchecked_into(), move || view! { <SaveFailure library /> }).forget();
    }
    let page = dynamic(move || {
        let route = route.get();
        match route.page.as_str() {
            "calculator" => ().into_any(),
            "compare" => view! { <ComparePage route /> }.into_any(),
            "study" => view! { <StudyPage route library /> }.into_any(),
            "field" => view! { <FieldPage route library /> }.into_any(),
            "labels" => view! { <LabelsPage route library /> }.into_any(),
            "learn" => view! { <LearnPage route /> }.into_any(),
            "check" => view! { <CheckPage /> }.into_any(),
            _ => view! { <NoSuchPage /> }.into_any(),
        }
    });
    view! { {page}<DevicePicker route /> }
}

#[component]
fn NoSuchPage() -> impl IntoView {
    view! {
        <h1>"No such page"</h1>
        <p role="alert">"This link is damaged. "<a href="#/calculator">"Open the calculator."</a></p>
    }
}

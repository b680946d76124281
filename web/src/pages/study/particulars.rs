//! The text boxes for a study's own fields.

use leptos::prelude::*;

use super::Document;
use crate::calc::study::Study;
use crate::components::{TextBox, TextKind};

#[component]
pub fn StudyField(
    document: Document,
    label: &'static str,
    #[prop(optional)] kind: TextKind,
    read: fn(&Study) -> &str,
    write: fn(&mut Study, String),
) -> impl IntoView {
    let on_input = move |text: String| document.type_in(label, &|study| write(study, text.clone()));
    view! { <TextBox label kind text=move || read(&document.study.read()).to_owned() on_input /> }
}

#[component]
pub fn DateField(document: Document) -> impl IntoView {
    view! {
        <StudyField document label="Assessment date" kind=TextKind::Date
            read=|study| &study.assessment_date write=|study, text| study.assessment_date = text />
    }
}

#[component]
pub fn Particulars(document: Document) -> impl IntoView {
    view! {
        <StudyField document label="Site" read=|study| &study.site write=|study, text| study.site = text />
        <StudyField document label="Author" read=|study| &study.author write=|study, text| study.author = text />
        <DateField document />
        <StudyField document label="Assumptions" kind=TextKind::Lines
            read=|study| &study.assumptions write=|study, text| study.assumptions = text />
    }
}

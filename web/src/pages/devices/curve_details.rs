//! The questions about a curve that no picture or file answers.

use leptos::prelude::*;

use crate::calc::case::Choice;
use crate::calc::devices::CurveDetails;
use crate::calc::protection::Basis;
use crate::components::{Select, TextBox, offers};

#[component]
pub fn DetailFields(details: RwSignal<CurveDetails>) -> impl IntoView {
    let text_box = move |label: &'static str, text: fn(&mut CurveDetails) -> &mut String| {
        view! { <TextBox label text=move || text(&mut details.get()).clone() on_input=move |typed: String| *text(&mut details.write()) = typed /> }
    };
    view! {
        {text_box("Name", |own| &mut own.name)}
        <Select label="The curve gives" options=offers(Basis::options())
            chosen=move || details.read().basis.map_or("", Choice::key).to_owned()
            on_choose=move |key: String| details.write().basis = Basis::from_key(&key) />
        {text_box("Tolerance in current (%)", |own| &mut own.tolerance)}
        <p class="hint wide">"A fuse’s is often 10%, or 20% above 100 A. Enter 0 for the slow edge of a band."</p>
        {text_box("Rated current (A), if known", |own| &mut own.rating)}
    }
}

//! A labelled slider.

use leptos::prelude::*;

use super::{Handler, Reader, Text};
use crate::host::unique_id;

#[component]
pub fn Range(
    label: &'static str,
    /// The least, the greatest and the step.
    range: [f64; 3],
    #[prop(into)] value: Reader<f64>,
    /// The value with its unit.
    #[prop(into)]
    shown: Reader<String>,
    #[prop(into)] on_input: Handler<f64>,
) -> impl IntoView {
    let (id, [least, greatest, step], spoken) = (unique_id(), range, shown.clone());
    view! {
        <div class="slider">
            <label for=id.clone()>{label}</label><b aria-hidden="true"><Text text=shown /></b>
            <input id=id type="range" min=least max=greatest step=step aria-valuetext=move || spoken.get() prop:value=move || value.get()
                on:input=move |event| on_input.run(event_target_value(&event).parse().unwrap_or(least)) />
        </div>
    }
}

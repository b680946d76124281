//! A slider for one number of the case.

use leptos::prelude::*;

use super::Path;
use crate::calc::case::{Input, draft};
use crate::components::Text;
use crate::editor::Editor;
use crate::host::unique_id;
use crate::preferences;

#[derive(Clone, Copy)]
pub enum Slid {
    Input(Input),
    /// Both typed durations together.
    Duration,
    ShortTimePickup,
    ShortTimeDelay,
    InstantaneousPickup,
    TransformerRating,
    LeastUtility,
}

impl Slid {
    fn path(self) -> Path {
        let first_device = || Path::from(Input::Devices).join("0");
        match self {
            Self::Input(input) => input.into(),
            Self::Duration => Input::FullDuration.into(),
            Self::ShortTimePickup => first_device().join("short_time").join("pickup_a"),
            Self::ShortTimeDelay => first_device().join("short_time").join("delay_ms"),
            Self::InstantaneousPickup => first_device().join("instantaneous").join("pickup_a"),
            Self::TransformerRating => Path::from(Input::Supply).join("transformer_kva"),
            Self::LeastUtility => Path::from(Input::Supply).join("utility_least_mva"),
        }
    }
}

#[derive(Clone, Copy)]
pub struct Slide {
    pub what: Slid,
    pub least: f64,
    pub greatest: f64,
    pub step: f64,
}

#[component]
pub fn Slider(slide: Slide) -> impl IntoView {
    let (editor, display, id, at) = (Editor::here(), preferences::display(), unique_id(), slide.what.path());
    let shown = move || {
        let unit = display.get().unit(at.field().unit);
        format!("{} {}", draft::to_typed(&at.dotted(), &at.get(), unit), unit.symbol)
    };
    let set = move |event: web_sys::Event| {
        let value = draft::from_typed(&at.dotted(), &event_target_value(&event), at.field().unit);
        editor.draft.update(|case| {
            if matches!(slide.what, Slid::Duration) {
                Input::ReducedDuration.set(case, value.clone());
            }
            draft::set(case, &at.dotted(), value);
        });
    };
    view! {
        <div class="slider">
            <label for=id.clone()>{at.field().label}</label><b aria-hidden="true"><Text text=shown /></b>
            <input id=id type="range" min=slide.least max=slide.greatest step=slide.step aria-valuetext=shown
                prop:value=move || at.get().as_f64() on:input=set />
        </div>
    }
}

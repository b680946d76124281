//! A slider for one number of the case.

use leptos::prelude::*;

use super::Path;
use crate::calc::case::{Input, draft};
use crate::components::Range;
use crate::editor::Editor;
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
    let (editor, display, at) = (Editor::here(), preferences::display(), slide.what.path());
    let shown = move || {
        let unit = display.get().unit(at.field().unit);
        format!("{} {}", draft::to_typed(&at.dotted(), &at.get(), unit), unit.symbol)
    };
    let on_input = move |value: f64| {
        let value = draft::number(value);
        editor.draft.update(|case| {
            if matches!(slide.what, Slid::Duration) {
                Input::ReducedDuration.set(case, value.clone());
            }
            draft::set(case, &at.dotted(), value);
        });
    };
    let value = move || at.get().as_f64().unwrap_or(slide.least);
    view! { <Range label=at.field().label range=[slide.least, slide.greatest, slide.step] value shown on_input /> }
}

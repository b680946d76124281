//! A device that is ready to take: where it is from, its curve, and the button.

use leptos::prelude::*;
use maud::{Markup, html};
use serde_json::Value;

use super::{Picker, own};
use crate::calc::case::Choice;
use crate::calc::devices::Origin;
use crate::calc::display::Display;
use crate::calc::protection::Device;
use crate::charts::{TimeCurrent, Tone};
use crate::components::{Alert, Button, Group, Handler, Patched, Reader, Text, When};
use crate::markup::text;
use crate::preferences;

const CHART_PX: f64 = 440.0;
const SPAN_MS: [f64; 2] = [8.0, 1e6];

pub fn origin_note(Origin { standing, source }: Origin) -> Markup {
    html! { p.origin-note { b.standing.(standing.key()) { (standing.label()) } " " (text(source)) } }
}

pub fn curve_of(settings: &Value, display: Display) -> Option<Markup> {
    let device = Device::from_settings(settings).ok()?;
    let least_ka = Some(device.least_pickup_a() / 1000.0).filter(|&ka| ka > 0.0).unwrap_or(0.1);
    let span_ka = [least_ka / 2.0, least_ka * 60.0];
    let mut plot = TimeCurrent::new("Clearing time, as it will be used", "Current", [span_ka, SPAN_MS], display);
    plot.device(&device.name, Tone::Series(0), device.characteristic(f64::NAN, span_ka[0], span_ka[1]));
    Some(plot.chart.markup(CHART_PX))
}

#[component]
pub fn Offer(
    /// Or what is still to do.
    device: Memo<Result<Value, String>>,
    /// If given, the device is also kept in the user's library, with this as its source.
    #[prop(optional, into)]
    keep_as: Option<Reader<String>>,
    /// Forgets what was entered for this device alone, so that none of it passes for the next one's.
    #[prop(optional, into)]
    on_used: Option<Handler<()>>,
) -> impl IntoView {
    let (picker, display, fault) = (Picker::here(), preferences::display(), RwSignal::new(None));
    let (keeps, keep_as) = (keep_as.is_some(), StoredValue::new(keep_as));
    let on_used = StoredValue::new(on_used);
    let take = move |keep: bool| {
        let Ok(settings) = device.get_untracked() else { return };
        match keep_as.get_value().filter(|_| keep).map(|source| own::keep(&settings, &source.get())) {
            Some(Err(reason)) => fault.set(Some(reason)),
            _ => {
                on_used.get_value().inspect(|forget| forget.run(()));
                picker.give(&settings);
            }
        }
    };
    let curve = move || device.read().as_ref().ok().and_then(|own| curve_of(own, display.get())).unwrap_or_default();
    view! {
        <Group class="offer">
            <Patched class="chart" markup=curve />
            <Text tag="p" class="question" role="status" text=move || device.get().err().unwrap_or_default() />
            <Alert message=fault />
            <When holds=move || device.read().is_ok()><Group class="row">
                <Button label=if keeps { "Use it, and keep it in my library" } else { "Use this device" } class="primary" on_click=move || take(true) />
                {keeps.then(|| view! { <Button label="Use it once" on_click=move || take(false) /> })}
            </Group></When>
        </Group>
    }
}

//! A chart on the page, with a read-out under the pointer and its numbers as a table.

use std::sync::Arc;

use leptos::prelude::*;

use super::{Chart, Frame};
use crate::components::{Reader, html, live};

/// `build` runs only when the chart is to be drawn.
pub fn figure(build: Reader<Option<Chart>>) -> AnyView {
    let shown = RwSignal::new(None::<Arc<(Chart, Frame)>>);
    let (pointer, table_open) = (RwSignal::new(None::<[f64; 2]>), RwSignal::new(false));
    let render = move |width| {
        let drawn = build.get().map(|chart| {
            let frame = Frame::new(&chart, width);
            Arc::new((chart, frame))
        });
        shown.set(drawn.clone());
        drawn.map(|drawn| drawn.0.html_in(&drawn.1)).unwrap_or_default()
    };
    let point = move |event: web_sys::PointerEvent| {
        let plot = event_target::<web_sys::Element>(&event).closest(".plot").ok().flatten();
        if let (Some(plot), Some(shown)) = (plot, shown.get_untracked()) {
            let area = plot.get_bounding_client_rect();
            let fractions = [
                (f64::from(event.client_x()) - area.left()) / area.width(),
                (f64::from(event.client_y()) - area.top()) / area.height(),
            ];
            let (inside, cursor_x) = shown.1.locate(fractions);
            _ = plot
                .query_selector(".cursor")
                .map(|cursor| cursor.map(|cursor| cursor.set_attribute("x", &cursor_x.to_string())));
            pointer.set(Some(inside));
        }
    };
    // Neither follows the chart until it has been asked for.
    let read_out = move || {
        let read = pointer.get().and_then(|at| shown.get().map(|shown| shown.0.read_out(&shown.1, at)));
        html::text(read.as_deref().unwrap_or("Touch or point at the chart to read it."))
    };
    let figures = move || {
        table_open.get().then(|| shown.get().map(|shown| shown.0.figures(&shown.1))).flatten().unwrap_or_default()
    };
    view! {
        <figure class="chart" on:pointermove=point on:pointerdown=point>
            {live("drawn", true, render)}
            <p class="read-out" inner_html=read_out></p>
            <details on:toggle=move |_| table_open.set(true)>
                <summary>"Figures as a table"</summary>
                <div inner_html=figures></div>
            </details>
        </figure>
    }
    .into_any()
}

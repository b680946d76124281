//! A chart on the page, with a read-out under the pointer and its numbers as a table.

use std::sync::Arc;

use leptos::prelude::*;

use super::catalogue::Entry;
use super::{Chart, Frame};
use crate::components::{Live, Patched, Reader, Text, When};
use crate::editor::Editor;
use crate::preferences;

struct Drawn {
    chart: Chart,
    frame: Frame,
}

impl Drawn {
    /// Moves the cursor to the pointer, and gives the pointer's fractions across and down the plot.
    fn follow(&self, event: &web_sys::PointerEvent) -> Option<[f64; 2]> {
        let plot = event_target::<web_sys::Element>(event).closest(".plot").ok()??;
        let area = plot.get_bounding_client_rect();
        let (inside, cursor_x) = self.frame.locate([
            (f64::from(event.client_x()) - area.left()) / area.width(),
            (f64::from(event.client_y()) - area.top()) / area.height(),
        ]);
        plot.query_selector(".cursor").ok().flatten().map(|cursor| cursor.set_attribute("x", &cursor_x.to_string()));
        Some(inside)
    }
}

#[component]
pub fn Figure(
    /// It is read only when the chart is to be drawn.
    #[prop(into)]
    chart: Reader<Option<Chart>>,
) -> impl IntoView {
    let shown = RwSignal::new(None::<Arc<Drawn>>);
    let (pointer, table_open) = (RwSignal::new(None), RwSignal::new(false));
    let draw = move |width: f64| {
        let drawn = chart.get().map(|chart| Arc::new(Drawn { frame: Frame::new(&chart, width), chart }));
        shown.set(drawn.clone());
        drawn.map(|drawn| drawn.chart.markup_in(&drawn.frame)).unwrap_or_default()
    };
    let point = move |event: web_sys::PointerEvent| {
        if let Some(inside) = shown.get_untracked().and_then(|shown| shown.follow(&event)) {
            pointer.set(Some(inside));
        }
    };
    // Neither follows the chart until it has been asked for.
    let read_out = move || {
        let read = pointer.get().and_then(|at| shown.get().map(|shown| shown.chart.read_out(&shown.frame, at)));
        read.unwrap_or_else(|| "Touch or point at the chart to read it.".into())
    };
    let figures = move || {
        let shown = table_open.get().then(|| shown.get()).flatten();
        shown.map(|shown| shown.chart.figures(&shown.frame)).unwrap_or_default()
    };
    view! {
        <figure class="chart" on:pointermove=point on:pointerdown=point>
            <Live class="drawn" fits_width=true draw />
            <Text tag="p" class="read-out" text=read_out />
            <details on:toggle=move |_| table_open.set(true)>
                <summary>"Figures as a table"</summary>
                <Patched markup=figures />
            </details>
        </figure>
    }
}

/// A chart of the editor's case, wherever it applies.
#[component]
pub fn CaseChart(of: Entry) -> impl IntoView {
    let (editor, display) = (Editor::here(), preferences::display());
    let applies = editor.flag(move |now| now.outcome().is_some_and(|outcome| (of.applies)(&now.inputs, outcome)));
    let chart = move || {
        let now = editor.calculation.get();
        now.answered().and_then(|(inputs, outcome)| (of.build)(&inputs, outcome, display.get()))
    };
    view! { <When holds=applies><Figure chart /></When> }
}

//! The data sheet's picture, with the marks and the traced curve over it.

use leptos::html::{Canvas, Div};
use leptos::prelude::*;
use maud::{Markup, html};
use wasm_bindgen::JsCast;
use web_sys::{CanvasRenderingContext2d, HtmlElement};

use super::tracer::{Spot, Trace};
use crate::calc::devices::Point;
use crate::components::{Button, Group, Patched, Segmented, When, offers};

/// A tap within this many pixels of the screen from a point is on it.
const REACH_PX: f64 = 9.0;
/// The width of the screen's picture, in letters of the overlay.
const LETTERS_ACROSS: f64 = 46.0;
const NUDGES: [(&str, &str, &str, [f64; 2]); 4] = [
    ("ArrowLeft", "←", "Move left", [-1.0, 0.0]),
    ("ArrowRight", "→", "Move right", [1.0, 0.0]),
    ("ArrowUp", "↑", "Move up", [0.0, -1.0]),
    ("ArrowDown", "↓", "Move down", [0.0, 1.0]),
];

fn overlay(trace: Trace, curve: &[Point], [width, height]: [f64; 2], zoom: f64) -> Markup {
    let (tracing, letter) = (trace.tracing.read(), width / LETTERS_ACROSS / zoom);
    let [across, down] = tracing.decades([width, height]);
    let line: Vec<String> = tracing.place(curve).iter().map(|[x, y]| format!("{x:.1},{y:.1}")).collect();
    let marks =
        tracing.current.iter().chain(&tracing.time).enumerate().filter_map(|(index, mark)| Some((index, mark.at?)));
    let is_selected = |spot| trace.selected.get() == Some(spot);
    html! {
        svg viewBox=(format!("0 0 {width} {height}")) font-size=(letter) aria-hidden="true" translate="no" {
            @for (x, label) in &across { path.decade d=(format!("M{x} 0V{height}")) {} text.decade x=(x + letter / 4.0) y=(letter) { (label) } }
            @for (y, label) in &down { path.decade d=(format!("M0 {y}H{width}")) {} text.decade x=(width - letter / 4.0) y=(y - letter / 4.0) text-anchor="end" { (label) } }
            polyline.traced points=(line.join(" ")) {}
            @for (index, [x, y]) in marks {
                path.mark.selected[is_selected(Spot::Mark(index))]
                    d=(if index < 2 { format!("M{x} {}v{}", y - 2.0 * letter, 4.0 * letter) } else { format!("M{} {y}h{}", x - 2.0 * letter, 4.0 * letter) }) {}
                text x=(x + letter / 3.0) y=(y - letter / 3.0) { (["I", "t"][index / 2]) (index % 2 + 1) }
            }
            @for (index, [x, y]) in tracing.taps.iter().enumerate() {
                circle.selected[is_selected(Spot::Tap(index))] cx=(x) cy=(y) r=(letter / 3.0) {}
                text x=(x + letter / 2.0) y=(y - letter / 3.0) { (index + 1) }
            }
        }
    }
}

#[component]
pub fn Picture(trace: Trace, curve: Memo<Result<Vec<Point>, String>>) -> impl IntoView {
    let (canvas, sheet, zoom) = (NodeRef::<Canvas>::new(), NodeRef::<Div>::new(), RwSignal::new(1.0));
    let size = Memo::new(move |_| {
        trace.picture.read().as_ref().map_or([1.0; 2], |own| [own.width(), own.height()].map(f64::from))
    });
    Effect::new(move |_| {
        let (canvas, bitmap) = (canvas.get()?, trace.picture.get()?);
        canvas.set_width(bitmap.width());
        canvas.set_height(bitmap.height());
        canvas
            .get_context("2d")
            .ok()??
            .unchecked_into::<CanvasRenderingContext2d>()
            .draw_image_with_image_bitmap(&bitmap, 0.0, 0.0)
            .ok()
    });
    Effect::new(move |_| {
        let style = HtmlElement::style(&sheet.get()?.into());
        style
            .set_property("--zoom", &zoom.get().to_string())
            .and(style.set_property("--shape", &(size.get()[0] / size.get()[1]).to_string()))
            .ok()
    });
    // The picture's pixels for each of the screen's.
    let scale = move || {
        canvas.get_untracked().map_or(1.0, |own| size.get_untracked()[0] / own.get_bounding_client_rect().width())
    };
    // A click has whole pixels, each some per cent of time. The press before it has their fractions too.
    let pressed = StoredValue::new([0.0; 2]);
    let note = move |event: web_sys::PointerEvent| {
        let exact =
            |name: &str| js_sys::Reflect::get(&event, &name.into()).ok().and_then(|px| px.as_f64()).unwrap_or_default();
        pressed.set_value(["clientX", "clientY"].map(exact));
    };
    let tap = move |_| {
        let (Some(frame), [x, y]) =
            (canvas.get_untracked().map(|own| own.get_bounding_client_rect()), pressed.get_value())
        else {
            return;
        };
        trace.tap([x - frame.left(), y - frame.top()].map(|px| px * scale()), REACH_PX * scale());
    };
    let nudge = move |by: [f64; 2], px: f64| trace.nudge(by.map(|own| own * px * scale()));
    let press = move |event: web_sys::KeyboardEvent| {
        match (NUDGES.iter().find(|own| own.0 == event.key()), event.key().as_str()) {
            (Some(&(.., by)), _) => nudge(by, if event.shift_key() { 20.0 } else { 1.0 }),
            (_, "Enter") => trace
                .tap(untrack(|| trace.selected_place()).unwrap_or(size.get_untracked().map(|side| side / 2.0)), 0.0),
            (_, "Delete" | "Backspace") => trace.remove(),
            _ => return,
        }
        event.prevent_default();
    };
    let arrow = move |(_, sign, name, by): (&str, &'static str, &'static str, [f64; 2])| {
        view! { <button type="button" aria-label=name disabled=move || trace.selected.read().is_none() on:click=move |_| nudge(by, 1.0)>{sign}</button> }
    };
    view! {
        <div class="picture" tabindex="0" role="application" on:keydown=press
            aria-label="The picture. Enter places a point, the arrow keys move it, faster with Shift, and Delete removes it.">
            <div class="sheet" node_ref=sheet on:pointerdown=note on:click=tap>
                <canvas node_ref=canvas></canvas>
                <Patched markup=move || overlay(trace, curve.read().as_deref().unwrap_or_default(), size.get(), zoom.get()) />
            </div>
        </div>
        <Group class="row under-picture">
            <Segmented legend="Zoom" options=offers([("1", "Fit"), ("2", "2×"), ("4", "4×")]) chosen=move || zoom.get().to_string()
                on_choose=move |key: String| zoom.set(key.parse().unwrap_or(1.0)) />
            {NUDGES.map(arrow)}
            <When holds=move || matches!(trace.selected.get(), Some(Spot::Tap(_)))>
                <Button label="Remove the point" class="small" on_click=move || trace.remove() />
            </When>
        </Group>
    }
}

//! The one-line as a map, where a tap on a bus names it. Nothing can be changed from it.

use std::sync::Arc;

use leptos::prelude::*;

use super::canvas::{TAPPABLE_ZOOM, Zoom, marked};
use super::diagram::{Area, diagram};
use super::gestures::Viewport;
use super::layout::Layout;
use super::scene::{Scene, untag};
use crate::calc::plant::Part;
use crate::components::{Group, Handler, Patched};
use crate::pages::study::Calculated;
use crate::preferences;

#[component]
pub fn Finder(plant: Calculated, #[prop(into)] on_bus: Handler<String>) -> impl IntoView {
    let (viewport, display, read) = (Viewport::new(), preferences::display(), plant.read.clone());
    let layout = Arc::new(Layout::of(&read.model, &read.tree, &|_| false));
    let size = [layout.width, layout.height];
    Effect::new(move || {
        if viewport.node.get().is_some() {
            untrack(|| {
                viewport.resize(size);
                viewport.fit(TAPPABLE_ZOOM);
                viewport.follow_scroll();
            });
        }
    });
    let markup = move || {
        let scene = Scene::new(&plant.read, Some(&plant.results), None, display.get());
        diagram(&scene, &layout, Area::whole(&layout), viewport.drawn.get())
    };
    let tap = move |event: web_sys::MouseEvent| {
        if let Some(Part::Bus(bus)) =
            marked(&event, "data-part").and_then(|tag| untag(&tag)).filter(|_| !viewport.was_dragged())
        {
            read.model.buses.get(bus).filter(|own| own.has_equipment()).inspect(|own| on_bus.run(own.name.clone()));
        }
    };
    view! {
        <Group class="canvas-frame">
            <div class="canvas" node_ref=viewport.node tabindex="0" role="group" aria-label="One-line"
                on:scroll=move |_| viewport.follow_scroll() on:wheel=move |event| viewport.wheel(&event)
                on:pointerdown=move |event| viewport.press(&event) on:pointermove=move |event| viewport.drag(&event)
                on:pointerup=move |event| viewport.release(&event) on:pointercancel=move |event| viewport.release(&event)
                on:click=tap>
                <Patched class="sheet" markup />
            </div>
            <Zoom viewport />
        </Group>
    }
}

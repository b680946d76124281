//! The diagram on the page: tapping, the keyboard, and keeping the selection in view.

use std::sync::Arc;

use leptos::prelude::*;
use maud::Markup;

use super::card::Card;
use super::diagram::{Area, diagram};
use super::gestures::Viewport;
use super::layout::{COLUMN, Layout};
use super::scene::{Scene, untag};
use super::state::Desk;
use crate::calc::plant::{Part, editing};
use crate::components::{Group, Patched, Text};
use crate::pages::study::ReadPlant;
use crate::preferences;

const ZOOM_STEP: f64 = 1.25;
/// The diagram opens no smaller than it can be read; and on a touch screen, than its symbols can be tapped.
const READABLE_ZOOM: f64 = 0.68;
pub const TAPPABLE_ZOOM: f64 = 0.96;
const KEYS: &str =
    "Arrow keys move between buses, Enter goes to the fields, F folds, D duplicates, Delete deletes, and + and − zoom.";

/// The plant as it is drawn. Typing does not draw it again: its results do, when they come.
#[derive(Clone)]
struct Laid {
    read: Arc<ReadPlant>,
    layout: Arc<Layout>,
}

/// The bus that an arrow key leads to.
fn neighbour(Laid { read, layout }: &Laid, selected: Part, key: &str) -> Option<usize> {
    let Some(bus) = read.bus_of(selected) else { return read.tree.roots.first().copied() };
    let y = layout.bars.iter().find(|bar| bar.bus == bus)?.y;
    let level: Vec<usize> = layout.bars.iter().filter(|bar| bar.y == y).map(|bar| bar.bus).collect();
    let own = level.iter().position(|&other| other == bus)?;
    match key {
        _ if selected != Part::Bus(bus) => Some(bus),
        "ArrowUp" => read.tree.feeds[bus].map(|(_, parent)| parent),
        "ArrowDown" => read.tree.children[bus].first().copied(),
        "ArrowLeft" => level.get(own.checked_sub(1)?).copied(),
        _ => level.get(own + 1).copied(),
    }
}

fn press_key(desk: Desk, viewport: Viewport, laid: &Laid, event: &web_sys::KeyboardEvent) {
    let (key, selected) = (event.key(), desk.selected.get_untracked());
    match (key.as_str(), selected) {
        _ if event.ctrl_key() || event.meta_key() || event.alt_key() => return,
        (arrow, _) if arrow.starts_with("Arrow") => {
            _ = neighbour(laid, selected, arrow).inspect(|&bus| desk.select_bus(bus))
        }
        ("Enter", _) => super::inspector::focus(),
        ("Escape", _) => desk.select(Part::Plant),
        ("Delete" | "Backspace", _) => desk.remove(selected),
        ("d" | "D", part) if part != Part::Plant => desk.change(|plant| editing::duplicate(plant, part)),
        ("f" | "F", Part::Bus(bus)) => desk.toggle_fold(bus),
        ("+" | "=", _) => viewport.zoom_by(ZOOM_STEP, None),
        ("-", _) => viewport.zoom_by(1.0 / ZOOM_STEP, None),
        _ => return,
    }
    event.prevent_default();
}

/// The attribute of that name on what was tapped, or on the nearest thing around it.
pub fn marked(event: &web_sys::MouseEvent, name: &str) -> Option<String> {
    event_target::<web_sys::Element>(event).closest(&format!("[{name}]")).ok().flatten()?.get_attribute(name)
}

#[component]
pub fn Zoom(viewport: Viewport) -> impl IntoView {
    view! {
        <Group class="zoom">
            <button type="button" aria-label="Zoom out" on:click=move |_| viewport.zoom_by(1.0 / ZOOM_STEP, None)>"−"</button>
            <button type="button" aria-label="Zoom in" on:click=move |_| viewport.zoom_by(ZOOM_STEP, None)>"+"</button>
            <button type="button" on:click=move |_| viewport.fit(0.0)>"Fit"</button>
        </Group>
    }
}

fn tap(desk: Desk, event: &web_sys::MouseEvent) {
    let marked = |name| marked(event, name);
    match marked("data-fold").and_then(|bus| bus.parse().ok()) {
        Some(bus) => desk.toggle_fold(bus),
        None => desk.select(marked("data-part").and_then(|tag| untag(&tag)).unwrap_or(Part::Plant)),
    }
}

#[component]
pub fn Canvas(desk: Desk) -> impl IntoView {
    let (viewport, plant, display) = (Viewport::new(), desk.document.plant, preferences::display());
    let lay = move |_: Option<&Option<Laid>>| {
        desk.document.layout.track();
        plant.track_results();
        desk.read_once().map(|read| Laid { layout: Arc::new(desk.layout(&read)), read })
    };
    let laid = Memo::new_with_compare(lay, |_, _| true);
    let in_scene = move |describe: &dyn Fn(&Scene, &Layout) -> Markup| {
        let Some(Laid { read, layout }) = laid.get() else { return Markup::default() };
        let calculated = untrack(|| plant.calculated()).filter(|own| Arc::ptr_eq(&own.read, &read));
        let replay = desk.replay_ms.get().and_then(|ms| Some((desk.shown.get()?, ms))).filter(|_| calculated.is_some());
        let scenario = replay.as_ref().map_or_else(|| desk.scenario_in(&read), |(shown, _)| Some(shown.arc.scenario));
        let scene = Scene::new(&read, calculated.as_ref().map(|own| &*own.results), scenario, display.get());
        describe(
            &Scene { selected: desk.selected.get(), replay: replay.as_ref().map(|(shown, ms)| (shown, *ms)), ..scene },
            &layout,
        )
    };
    let markup = move || in_scene(&|scene, layout| diagram(scene, layout, Area::whole(layout), viewport.drawn.get()));
    let spoken = move || {
        in_scene(&|scene, _| match scene.selected {
            Part::Bus(bus) if bus < scene.model.buses.len() && scene.replay.is_none() => {
                crate::markup::text(&Card::of_bus(scene, bus).in_words())
            }
            _ => Markup::default(),
        })
    };
    Effect::new(move |before: Option<Option<Part>>| {
        let (Laid { layout, .. }, _, selected) = (laid.get()?, viewport.node.get()?, desk.selected.get());
        viewport.resize([layout.width, layout.height]);
        if before.flatten().is_none() {
            viewport.fit(if window().navigator().max_touch_points() > 0 { TAPPABLE_ZOOM } else { READABLE_ZOOM });
        }
        if let Some((left, top, height)) = layout.find(selected).filter(|_| before != Some(Some(selected))) {
            viewport.reveal(Area { left: left - 10.0, top: top - 10.0, width: COLUMN, height: height + 20.0 });
        }
        viewport.follow_scroll();
        Some(selected)
    });
    let resized = window_event_listener_untyped("resize", move |_| viewport.follow_scroll());
    on_cleanup(move || resized.remove());
    let is_pending = Memo::new(move |_| plant.is_pending());
    view! {
        <Group class="canvas-frame">
            <div class="canvas" class:pending=is_pending node_ref=viewport.node tabindex="0" role="application"
                aria-label="One-line" aria-describedby="one-line-keys"
                on:scroll=move |_| viewport.follow_scroll() on:wheel=move |event| viewport.wheel(&event)
                on:pointerdown=move |event| viewport.press(&event) on:pointermove=move |event| viewport.drag(&event)
                on:pointerup=move |event| viewport.release(&event) on:pointercancel=move |event| viewport.release(&event)
                on:click=move |event| if !viewport.was_dragged() { tap(desk, &event) }
                on:keydown=move |event| _ = laid.get_untracked().inspect(|laid| press_key(desk, viewport, laid, &event))>
                <Patched class="sheet" markup />
            </div>
            <Zoom viewport />
        </Group>
        <Text tag="p" class="quiet keys" id="one-line-keys".to_owned() text=KEYS />
        <div class="unseen" role="status" hidden=is_pending><Patched markup=spoken /></div>
    }
}

//! A small plant on another page: its diagram, a replay of one fault, and its curves.

use std::sync::Arc;

use leptos::prelude::*;
use maud::Markup;

use super::coordination::chart;
use super::diagram::{Area, diagram};
use super::layout::Layout;
use super::replay::Player;
use super::scene::Scene;
use super::state::Shown;
use crate::calc::display::Display;
use crate::calc::plant::coordination::Coordination;
use crate::charts::Chart;
use crate::components::Patched;
use crate::pages::study::Calculated;
use crate::preferences;

fn drawn(Calculated { read, results }: &Calculated, replay: Option<(&Shown, f64)>, display: Display) -> Markup {
    let layout = Layout::of(&read.model, &read.tree, &|_| false);
    let scene = Scene { replay, ..Scene::new(read, Some(results), Some(0), display) };
    diagram(&scene, &layout, Area::whole(&layout), Area::whole(&layout))
}

#[component]
pub fn Drawing(plant: Memo<Calculated>) -> impl IntoView {
    let display = preferences::display();
    view! { <Patched class="small-plant" markup=move || drawn(&plant.read(), None, display.get()) /> }
}

#[component]
pub fn Replayed(plant: Memo<Calculated>, bus: usize) -> impl IntoView {
    let (display, ms) = (preferences::display(), RwSignal::new(Some(0.0)));
    let shown = Memo::new(move |_| {
        let Calculated { read, results } = plant.get();
        let (arc, _) = results.buses[bus].overall(|_| true)?;
        Some(Shown { bus, position: 0, arc: arc.clone(), work: Arc::new(arc.explain(&read.model, bus)?) })
    });
    view! {
        <div class="replay"><Player shown ms /></div>
        <Patched class="small-plant" markup=move || drawn(&plant.read(), shown.read().as_ref().zip(ms.get()), display.get()) />
    }
}

pub fn curves(Calculated { read, .. }: &Calculated, bus: usize, display: Display) -> Option<Chart> {
    Some(chart(read, bus, 0, &Coordination::of(read.document(), &read.model, bus, 0).ok()?, display))
}

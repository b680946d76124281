//! The time slider that replays a fault on the diagram.

use std::time::Duration;

use leptos::prelude::*;

use super::state::{Desk, Shown};
use super::work::ArcChoice;
use crate::calc::display::Display;
use crate::calc::plant::Part;
use crate::calc::units::Unit;
use crate::components::{Button, Group, LinkButton, Text, When};
use crate::preferences;

const POSITIONS: f64 = 200.0;
/// Whatever its real length, an arc plays in five seconds.
const TICK: Duration = Duration::from_millis(100);
const POSITIONS_A_TICK: f64 = 4.0;

fn commentary(shown: &Shown, ms: f64, display: Display) -> String {
    let (time, energy) = (display.with_unit(ms, Unit::MS), display.with_unit(shown.work.energy_by(ms), Unit::J_CM2));
    match (shown.work.frame_at(ms), shown.work.frames.last()) {
        (Some(frame), _) => format!(
            "{time}: {energy} so far, at the {} of {}. Next, at {}: {}.",
            shown.work.current.name(),
            display.with_unit(frame.stage.arcing_current_ka, Unit::KA),
            display.with_unit(frame.stage.to_ms, Unit::MS),
            frame.stage.ends_with
        ),
        (None, last) => format!(
            "{time}: the arc is over, with {energy}. Ended by: {}.",
            last.map_or("", |frame| &frame.stage.ends_with)
        ),
    }
}

#[component]
pub fn Replay(desk: Desk) -> impl IntoView {
    let is_on = Memo::new(move |_| desk.replay_ms.read().is_some());
    // It holds while a result is on its way, so that the page does not jump with each key.
    let has_arc = Memo::new(move |had: Option<&bool>| match desk.document.plant.is_pending() {
        true => had == Some(&true) && matches!(desk.selected.get(), Part::Bus(_)),
        false => desk.shown.read().is_some(),
    });
    let chart = move || match desk.selected.get() {
        Part::Bus(bus) => format!("#/study/one-line/coordination?bus={bus}"),
        _ => String::new(),
    };
    let to_steps = || {
        _ = document()
            .query_selector(".one-line .outputs .drawn")
            .ok()
            .flatten()
            .map(|results| results.scroll_into_view())
    };
    view! {
        <When holds=move || has_arc.get() && !is_on.get()>
            <Group class="row replay">
                <Button label="Replay the fault" class="small" on_click=move || desk.replay_ms.set(Some(0.0)) />
                <Button label="Results and steps" class="small" on_click=to_steps />
                <LinkButton label="Coordination chart" class="small" href=chart />
            </Group>
        </When>
        <When holds=move || has_arc.get() && is_on.get()><Slider desk /></When>
    }
}

#[component]
fn Slider(desk: Desk) -> impl IntoView {
    view! {
        <Group class="replay">
            <Player shown=desk.shown ms=desk.replay_ms />
            <Group class="row wide-choice">
                <ArcChoice desk label="Arc replayed" />
                <Button label="End the replay" on_click=move || desk.replay_ms.set(None) />
            </Group>
        </Group>
    }
}

#[component]
pub fn Player(shown: Memo<Option<Shown>>, ms: RwSignal<Option<f64>>) -> impl IntoView {
    let (display, is_playing) = (preferences::display(), RwSignal::new(false));
    let length_ms = move || shown.read().as_ref().map_or(1.0, |shown| shown.work.duration_ms());
    let now_ms = move || ms.get().unwrap_or(0.0).min(length_ms());
    let position = move || (now_ms() / length_ms() * POSITIONS).round();
    let go = move |position: f64| ms.set(Some((position / POSITIONS).min(1.0) * untrack(length_ms)));
    let tick = move || match untrack(position) {
        _ if !is_playing.get_untracked() => {}
        POSITIONS.. => is_playing.set(false),
        position => go(position + POSITIONS_A_TICK),
    };
    let timer = set_interval_with_handle(tick, TICK).ok();
    on_cleanup(move || timer.into_iter().for_each(|timer| timer.clear()));
    let play = move || {
        if untrack(position) >= POSITIONS {
            go(0.0);
        }
        is_playing.update(|playing| *playing = !*playing);
    };
    let words =
        move || shown.read().as_ref().map(|shown| commentary(shown, now_ms(), display.get())).unwrap_or_default();
    view! {
        <Group class="row">
            <Button label=move || if is_playing.get() { "Pause" } else { "Play" }.to_owned() class="primary" on_click=play />
            <input type="range" aria-label="Time since the fault began" min="0" max=POSITIONS prop:value=position aria-valuetext=words
                on:input=move |event| go(event_target_value(&event).parse().unwrap_or(0.0)) />
        </Group>
        <Text tag="p" class="commentary" text=words />
    }
}

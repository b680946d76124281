//! One step of the walk-through, beside its picture.

use leptos::prelude::*;

use super::coefficients::lit_table;
use super::picture::picture;
use super::walk_through::Walk;
use crate::calc::learn::{glossary, purpose, standing};
use crate::components::{Button, Fixed, Group, Live, Patched, Text, dynamic};
use crate::markup::steps::{self, Style};
use crate::markup::{Severity, notice};
use crate::preferences;

const SWIPE_PX: i32 = 60;

#[derive(Clone)]
struct Tapped {
    symbol: String,
    /// The step that its value came from.
    from: Option<usize>,
}

impl Tapped {
    fn by(event: &web_sys::MouseEvent) -> Option<Self> {
        let at = event_target::<web_sys::Element>(event).closest("[data-symbol]").ok()??;
        Some(Self {
            symbol: at.get_attribute("data-symbol")?,
            from: at.get_attribute("data-step").and_then(|step| step.parse().ok()),
        })
    }
}

#[component]
pub fn Stage(walk: Walk) -> impl IntoView {
    let (tapped, started) = (RwSignal::new(None), StoredValue::new(None::<(i32, i32)>));
    Effect::new(move || tapped.set(walk.number.with(|_| None)));
    let on_down = move |event: web_sys::PointerEvent| {
        let in_scroller = event_target::<web_sys::Element>(&event).closest(".scroll").ok().flatten().is_some();
        let may_swipe = event.pointer_type() == "touch" && !in_scroller;
        started.set_value(may_swipe.then(|| (event.client_x(), event.client_y())));
    };
    let on_up = move |event: web_sys::PointerEvent| {
        let moved = started.get_value().map(|(x, y)| (event.client_x() - x, event.client_y() - y));
        moved
            .filter(|(across, down)| across.abs() > SWIPE_PX.max(2 * down.abs()))
            .inspect(|(across, _)| walk.turn(-across.signum() as isize));
    };
    let display = preferences::display();
    let draw =
        move |width: f64| walk.with_step(|_, step| picture(&walk.editor.calculation.get(), step, display.get(), width));
    view! {
        <Group class="stage">
            <section class="card swipes" on:click=move |event| tapped.set(Tapped::by(&event))
                on:pointerdown=on_down on:pointerup=on_up>
                <CurrentStep walk />
            </section>
            <Group class="card aside">
                <Live class="drawn" fits_width=true draw />
                <p class="meaning" role="status">{dynamic(move || view! { <Meaning walk tapped=tapped.get() /> })}</p>
            </Group>
        </Group>
    }
}

#[component]
fn CurrentStep(walk: Walk) -> impl IntoView {
    let display = preferences::display();
    let title = move || {
        walk.with_step(|working, step| format!("Step {} of {}: {}", step.number, working.steps.len(), step.title))
    };
    let verdict = move || {
        let now = walk.editor.calculation.get();
        let words = walk.with_step(|_, step| standing(step, now.outcome()?, display.get()));
        words.map(|words| notice(Severity::Note, &words)).unwrap_or_default()
    };
    let table = move || {
        walk.with_step(|working, step| {
            steps::step_table(working, step, &Style { coefficients: lit_table, blank: false })
        })
    };
    view! {
        <h2 aria-live="polite"><Text text=title /></h2>
        <Text tag="p" text=move || walk.with_step(|_, step| purpose(step.topic)).to_owned() />
        <Patched markup=verdict />
        <Patched class="step" markup=table />
    }
}

#[component]
fn Meaning(walk: Walk, tapped: Option<Tapped>) -> impl IntoView {
    let Some(Tapped { symbol, from }) = tapped else {
        return view! {
            <span class="quiet">
                "Tap a symbol for its meaning, or see the "<a href="#/learn/glossary">"list of symbols"</a>"."
            </span>
        }
        .into_any();
    };
    let origin = from
        .map(|step| view! { <Button label=format!("From step {step}") class="small" on_click=move || walk.wanted.set(step) /> });
    view! { <span><Fixed tag="span" markup=steps::symbol(&symbol) />" "{glossary::meaning(&symbol)}" "{origin}</span> }
        .into_any()
}

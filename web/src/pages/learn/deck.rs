//! Presenter mode: slides that fill the screen and never scroll, for a projector and a clicker.

use leptos::html::Div;
use leptos::prelude::*;
use wasm_bindgen::prelude::*;

use crate::components::{Button, Checkbox, Group, Reader, Text, When, dynamic};
use crate::host;

#[derive(Clone, PartialEq)]
pub struct Slide {
    pub title: String,
    /// How many presses it takes to show all of it.
    pub reveals: usize,
}

#[derive(Clone, Copy)]
pub struct Show {
    pub is_on: RwSignal<bool>,
    pub at: RwSignal<usize>,
    revealed: RwSignal<usize>,
    in_turn: RwSignal<bool>,
}

impl Show {
    pub fn new() -> Self {
        Self {
            is_on: RwSignal::new(false),
            at: RwSignal::new(0),
            revealed: RwSignal::new(0),
            in_turn: RwSignal::new(true),
        }
    }

    pub fn switch(self, on: bool) {
        self.revealed.set(0);
        self.is_on.set(on);
        host::set_full_screen(on);
    }

    /// How much of the slide is to be seen.
    pub fn revealed(self) -> usize {
        if self.in_turn.get() { self.revealed.get() } else { usize::MAX }
    }

    /// Going back shows the slide before in full.
    fn turn(self, by: isize, slides: &[Slide]) {
        let (at, revealed) = untrack(|| (self.at.get(), self.revealed()));
        if by > 0 && slides.get(at).is_some_and(|own| revealed < own.reveals) {
            self.revealed.set(revealed + 1);
        } else if let Some(next) = at.checked_add_signed(by).filter(|&next| next < slides.len()) {
            self.revealed.set(if by > 0 { 0 } else { usize::MAX });
            self.at.set(next);
        }
    }
}

/// 1 or −1, for an arrow or for a clicker's Page Down or Page Up. A field keeps its own arrows.
pub fn turn_for(event: &web_sys::KeyboardEvent) -> Option<isize> {
    let target = event.target().and_then(|target| target.dyn_into::<web_sys::Element>().ok());
    let is_on = |selector| target.as_ref().is_some_and(|target| target.matches(selector).unwrap_or(false));
    let by = match event.key().as_str() {
        _ if event.alt_key()
            || event.meta_key()
            || is_on("input:not([type=checkbox], [type=range]), select, textarea") =>
        {
            return None;
        }
        "PageDown" => 1,
        "PageUp" => -1,
        _ if is_on("[type=range]") => return None,
        "ArrowRight" => 1,
        "ArrowLeft" => -1,
        _ => return None,
    };
    event.prevent_default();
    Some(by)
}

/// Each `.panel` in what `draw` gives is kept from overflowing, by `js/slides.js`.
#[component]
pub fn Deck(
    show: Show,
    #[prop(into)] slides: Reader<Vec<Slide>>,
    draw: impl Fn(usize) -> AnyView + Send + Sync + 'static,
) -> impl IntoView {
    let (slides, node) = (Memo::new(move |_| slides.get()), NodeRef::<Div>::new());
    let hide_the_page =
        |on| document().document_element().map(|root| root.class_list().toggle_with_force("presenting", on));
    hide_the_page(true);
    let turn = move |by| show.turn(by, &slides.get_untracked());
    let keys = window_event_listener(leptos::ev::keydown, move |event| match turn_for(&event) {
        Some(by) => turn(by),
        None if event.key() == "Escape" => show.switch(false),
        None => {}
    });
    on_cleanup(move || {
        keys.remove();
        hide_the_page(false);
    });
    node.on_load(|screen| host::keep_fitted(&screen));
    let title = move || slides.read().get(show.at.get()).map(|own| own.title.clone()).unwrap_or_default();
    view! {
        <Group class="deck">
            <div class="screen" node_ref=node data-at=move || show.at.get()>
                <Group class="slide">
                    <h1 aria-live="polite"><Text text=title /></h1>
                    <Group class="panels">{dynamic(move || {
                        let at = show.at.get();
                        untrack(|| draw(at))
                    })}</Group>
                </Group>
            </div>
            <Group class="row bar">
                <Button label="End the slides" class="plain" on_click=move || show.switch(false) />
                <When holds=move || slides.read().iter().any(|own| own.reveals > 0)>
                    <Checkbox label="Reveal in turn" checked=show.in_turn on_change=show.in_turn />
                </When>
                <Text class="counter" text=move || format!("{} / {}", show.at.get() + 1, slides.read().len()) />
                <Button label="Previous" on_click=move || turn(-1) />
                <Button label="Next" class="primary" on_click=move || turn(1) />
            </Group>
        </Group>
    }
}

//! Parts that come and go.

use std::time::Duration;

use leptos::either::Either;
use leptos::prelude::*;

use super::Reader;

/// A part that is built again whenever something that `build` reads changes.
pub fn dynamic<V: IntoAny>(build: impl Fn() -> V + Send + Sync + 'static) -> AnyView {
    fn boxed(build: Reader<AnyView>) -> AnyView {
        // Taking each side in turn gives every build new elements, so that none inherits an old one's state.
        let mut left = false;
        let in_turn = move || {
            left = !left;
            if left { Either::Left(build.get()) } else { Either::Right(build.get()) }
        };
        in_turn.into_any()
    }
    boxed(Reader::new(move || build().into_any()))
}

/// Its children exist only while the condition `holds`.
#[component]
pub fn When(#[prop(into)] holds: Reader<bool>, children: ChildrenFn) -> impl IntoView {
    let holds = Memo::new(move |_| holds.get());
    dynamic(move || if holds.get() { untrack(|| children()) } else { ().into_any() })
}

/// False while the page is starting, until the first result has been painted.
pub fn first_paint() -> RwSignal<bool> {
    let is_due = RwSignal::new(js_sys::Reflect::has(&window(), &"arcstep".into()) == Ok(true));
    if !is_due.get_untracked() {
        request_animation_frame(move || set_timeout(move || _ = is_due.try_set(true), Duration::from_millis(1)));
    }
    is_due
}

#[component]
pub fn AfterFirstPaint(children: ChildrenFn) -> impl IntoView {
    let is_due = first_paint();
    dynamic(
        move || if is_due.get() { untrack(|| children()) } else { view! { <span aria-busy="true"></span> }.into_any() },
    )
}

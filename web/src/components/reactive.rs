//! The plumbing of parts that follow signals.

use std::sync::Arc;

use leptos::either::Either;
use leptos::prelude::*;

/// A reactive value, read through a closure.
pub struct Reader<T>(Arc<dyn Fn() -> T + Send + Sync>);

impl<T> Reader<T> {
    pub fn new(read: impl Fn() -> T + Send + Sync + 'static) -> Self {
        Self(Arc::new(read))
    }

    pub fn get(&self) -> T {
        self.0()
    }
}

impl<T: Clone + Send + Sync + 'static> From<Memo<T>> for Reader<T> {
    fn from(memo: Memo<T>) -> Self {
        Self::new(move || memo.get())
    }
}

impl<T> Clone for Reader<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

/// A part that is built again whenever something that `build` reads changes.
pub fn dynamic(build: impl Fn() -> AnyView + Send + Sync + 'static) -> AnyView {
    fn boxed(build: Reader<AnyView>) -> AnyView {
        // Taking each side in turn gives every build new elements, so that none inherits an old one's state.
        let mut left = false;
        let in_turn = move || {
            left = !left;
            if left { Either::Left(build.get()) } else { Either::Right(build.get()) }
        };
        in_turn.into_any()
    }
    boxed(Reader::new(build))
}

/// A part that exists only while `condition` holds.
pub fn when(condition: Memo<bool>, build: impl Fn() -> AnyView + Send + Sync + 'static) -> AnyView {
    dynamic(move || if condition.get() { untrack(&build) } else { ().into_any() })
}

/// Markup that `html` writes, which must escape whatever text it puts in.
pub fn markup(class: &'static str, html: impl Fn() -> String + Send + Sync + 'static) -> AnyView {
    fn boxed(class: &'static str, html: Reader<String>) -> AnyView {
        let node = NodeRef::<leptos::html::Div>::new();
        Effect::new(move || _ = node.get().map(|element| crate::host::patch(&element, &html.get())));
        view! { <div class=class node_ref=node></div> }.into_any()
    }
    boxed(class, Reader::new(html))
}

//! The types of the components' properties.

use std::sync::Arc;

use leptos::prelude::*;

/// A value that may follow signals. It is lighter than Leptos's `Signal`, which the first load cannot afford.
pub struct Reader<T>(Arc<dyn Fn() -> T + Send + Sync>);

impl<T> Reader<T> {
    pub fn new(read: impl Fn() -> T + Send + Sync + 'static) -> Self {
        Self(Arc::new(read))
    }

    pub fn get(&self) -> T {
        self.0()
    }
}

impl<T> Clone for Reader<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T, F: Fn() -> T + Send + Sync + 'static> From<F> for Reader<T> {
    fn from(read: F) -> Self {
        Self::new(read)
    }
}

impl<T: Clone + Send + Sync + 'static> From<Memo<T>> for Reader<T> {
    fn from(memo: Memo<T>) -> Self {
        Self::new(move || memo.get())
    }
}

impl<T: Clone + Send + Sync + 'static> From<RwSignal<T>> for Reader<T> {
    fn from(signal: RwSignal<T>) -> Self {
        Self::new(move || signal.get())
    }
}

impl From<String> for Reader<String> {
    fn from(text: String) -> Self {
        Self::new(move || text.clone())
    }
}

impl From<&str> for Reader<String> {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

/// Takes what the user has entered. A signal will do.
#[derive(Clone)]
pub struct Handler<T>(Arc<dyn Fn(T) + Send + Sync>);

impl<T> Handler<T> {
    pub fn run(&self, entered: T) {
        self.0(entered);
    }
}

impl<T, F: Fn(T) + Send + Sync + 'static> From<F> for Handler<T> {
    fn from(take: F) -> Self {
        Self(Arc::new(take))
    }
}

impl<T: Send + Sync + 'static> From<RwSignal<T>> for Handler<T> {
    fn from(signal: RwSignal<T>) -> Self {
        (move |entered| signal.set(entered)).into()
    }
}

/// What a click does.
pub struct Action(Box<dyn Fn()>);

impl Action {
    pub fn run(&self) {
        self.0();
    }
}

impl<F: Fn() + 'static> From<F> for Action {
    fn from(act: F) -> Self {
        Self(Box::new(act))
    }
}

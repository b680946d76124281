//! On a slow device, a key pays only for the result itself. All else is hidden, and follows when the typing pauses.

use std::sync::Arc;

use leptos::context::Provider;
use leptos::prelude::*;
use wasm_bindgen::prelude::*;

use super::{CaseBacking, Draft, Editor};
use crate::components::AfterFirstPaint;
use crate::host;

/// Its children find an editor that may lag behind the form. They are never seen while it lags.
#[component]
pub fn Paced(children: ChildrenFn) -> impl IntoView {
    let own = Editor::here();
    let (draft, lags) = (RwSignal::new(own.draft.get_untracked()), RwSignal::new(false));
    let calculation = Memo::new_with_compare(move |_| draft.with(|_| own.calculation.get_untracked()), |_, _| true);
    let show = move || {
        own.draft.try_get_untracked().inspect(|case| draft.set(case.clone()));
        lags.try_set(false);
    };
    let later = Closure::<dyn Fn()>::new(show).into_js_value();
    Effect::new(move |before: Option<()>| {
        own.draft.track();
        match before {
            Some(()) if host::hold_back(&later) => lags.set(true),
            Some(()) => show(),
            None => {}
        }
    });
    let value = Editor { draft, calculation, watched: Draft::new(Arc::new(CaseBacking { draft, calculation })), ..own };
    view! {
        <div class="paced"><div aria-busy=move || lags.get().then_some("true")>
            <Provider value><AfterFirstPaint children /></Provider>
        </div></div>
    }
}

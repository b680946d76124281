//! On a slow device, a key pays only for the result itself. All else follows when the typing pauses.

use arcstep_calc::Refusal;
use leptos::context::Provider;
use leptos::prelude::*;
use serde_json::Value;
use wasm_bindgen::prelude::*;

use super::Editor;
use crate::calc::calculate::{self, Headline};
use crate::calc::case::Inputs;
use crate::components::first_paint;
use crate::host;

#[derive(Clone, Copy)]
pub(super) struct Pace {
    /// The draft as it was when the typing last paused. On a quick device it follows every key.
    pub settled: RwSignal<Value>,
    /// It wakes its readers as the lag begins, and each time that the draft settles.
    lags: RwSignal<bool>,
    has_started: RwSignal<bool>,
}

impl Pace {
    pub fn of(draft: RwSignal<Value>) -> Self {
        let (settled, lags) = (RwSignal::new(draft.get_untracked()), RwSignal::new(false));
        let settle = move || {
            draft.try_get_untracked().inspect(|case| settled.set(case.clone()));
            lags.try_set(false);
        };
        let later = Closure::<dyn Fn()>::new(settle).into_js_value();
        Effect::new(move |before: Option<()>| {
            draft.track();
            match before {
                Some(()) if host::hold_back(&later) => lags.maybe_update(|lags| !std::mem::replace(lags, true)),
                Some(()) => settle(),
                None => {}
            }
        });
        Self { settled, lags, has_started: first_paint() }
    }
}

impl Editor {
    /// The two figures of the case in the form. They are worked alone only until the whole result is due.
    pub fn headline(self) -> (Inputs, Result<Headline, Refusal>) {
        if self.pace.lags.get() || !self.pace.has_started.get() {
            let inputs = self.draft.with(Inputs::read);
            let figures = calculate::headline(&inputs);
            return (inputs, figures);
        }
        let now = self.calculation.get_untracked();
        (now.inputs.clone(), now.result.as_ref().map(Headline::from).map_err(Refusal::clone))
    }
}

/// Its children find an editor of the settled draft. They are never seen while that lags behind the form.
#[component]
pub fn Paced(children: Children) -> impl IntoView {
    let own = Editor::here();
    let Pace { settled, lags, .. } = own.pace;
    let calculation = Memo::new_with_compare(move |_| settled.with(|_| own.calculation.get_untracked()), |_, _| true);
    view! {
        <div class="paced"><div aria-busy=move || lags.get().then_some("true")>
            <Provider value=Editor { draft: settled, calculation, ..own }>{children()}</Provider>
        </div></div>
    }
}

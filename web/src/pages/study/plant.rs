//! The open study's plant: read here at once, and calculated in a worker. No result outlives the plant that it is for.

use std::sync::Arc;

use arcstep_calc::Plant;
use leptos::prelude::*;
use leptos::task::spawn_local;
use serde_json::Value;
use wasm_bindgen::prelude::*;

use crate::calc::plant::{Model, Results, Tree};
use crate::calc::study::{Assessed, Study};
use crate::components::{Button, Text, When, dynamic};
use crate::host;

/// A calculation that has run this long is worth showing, and worth ending when an edit outdates it.
const LONG_MS: f64 = 300.0;

pub struct ReadPlant {
    plant: Arc<Plant>,
    pub model: Model,
    pub tree: Tree,
}

impl ReadPlant {
    pub fn document(&self) -> &Value {
        self.plant.document()
    }
}

/// A plant with its own results.
#[derive(Clone)]
pub struct Calculated {
    pub read: Arc<ReadPlant>,
    pub results: Arc<Results>,
}

impl Calculated {
    /// At once, since the plant is small; and without the warnings, which are for a real study.
    pub fn for_a_lesson(document: Value) -> Self {
        let model = Model::read(&document);
        let mut results = Results::of(&model, &|_| ());
        results.buses.iter_mut().for_each(|bus| bus.warnings.clear());
        Self {
            read: Arc::new(ReadPlant { tree: Tree::of(&model), model, plant: Arc::new(document.into()) }),
            results: results.into(),
        }
    }
}

#[derive(Clone, Copy)]
pub struct PlantState {
    pub read: Memo<Option<Arc<ReadPlant>>>,
    /// The last reply, which may be for an earlier plant.
    latest: RwSignal<Option<Calculated>>,
    /// The buses as locations; none until they are calculated.
    pub buses: Memo<Arc<Vec<Assessed>>>,
    is_running: StoredValue<bool>,
    /// The fraction done, once the calculation has proved long.
    progress: RwSignal<Option<f64>>,
    fault: RwSignal<Option<String>>,
}

fn differ<T>(before: Option<&Option<Arc<T>>>, now: Option<&Option<Arc<T>>>) -> bool {
    let address = |held: Option<&Option<Arc<T>>>| held.map(|held| held.as_ref().map(Arc::as_ptr));
    address(before) != address(now)
}

impl PlantState {
    pub fn new(study: RwSignal<Arc<Study>>) -> Self {
        let plant = Memo::new_with_compare(move |_| study.read().plant().cloned(), differ);
        let read = |plant: Arc<Plant>| {
            let model = Model::read(plant.document());
            Arc::new(ReadPlant { tree: Tree::of(&model), model, plant })
        };
        let (read, latest) = (Memo::new_with_compare(move |_| plant.get().map(read), differ), RwSignal::new(None));
        let buses = move |_: Option<&Arc<Vec<Assessed>>>| {
            let assess = |Calculated { read, results }| Assessed::of_buses(read.document(), &read.model, &results);
            Arc::new(current(read, latest).map(assess).unwrap_or_default())
        };
        Self {
            read,
            latest,
            buses: Memo::new_with_compare(buses, |before, now| {
                before.zip(now).is_none_or(|(a, b)| a.len() + b.len() > 0)
            }),
            is_running: StoredValue::new(false),
            progress: RwSignal::new(None),
            fault: RwSignal::new(None),
        }
    }

    /// `None` from an edit until its results have come.
    pub fn calculated(self) -> Option<Calculated> {
        current(self.read, self.latest)
    }

    /// Wakes its caller when results come, and not on an edit.
    pub fn track_results(self) {
        self.latest.track();
    }

    pub fn is_pending(self) -> bool {
        self.read.read().is_some() && self.calculated().is_none()
    }

    fn calculate(self) {
        if self.is_running.get_value() {
            return self.progress.get_untracked().map_or((), |_| host::cancel_plant());
        }
        self.is_running.set_value(true);
        self.fault.set(None);
        spawn_local(async move {
            while let Some(read) = untrack(|| self.read.get().filter(|_| self.is_pending())) {
                let reply = self.ask_worker(&read).await;
                let is_current = self.read.get_untracked().is_some_and(|now| Arc::ptr_eq(&now, &read));
                match reply.and_then(|json| serde_json::from_str(&json).map_err(|error| error.to_string())) {
                    _ if !is_current => {}
                    Ok(results) => self.latest.set(Some(Calculated { read, results: Arc::new(results) })),
                    Err(reason) => {
                        self.fault.set(Some(reason));
                        break;
                    }
                }
            }
            self.is_running.set_value(false);
            self.progress.set(None);
        });
    }

    async fn ask_worker(self, read: &ReadPlant) -> Result<String, String> {
        let (started, request) = (js_sys::Date::now(), format!("{{\"plant\":{}}}", read.document()));
        let report = Closure::<dyn Fn(f64)>::new(move |done| {
            if js_sys::Date::now() - started > LONG_MS {
                self.progress.set(Some(done));
            }
        });
        let reply = host::settle(host::run_plant("results", &request, JsValue::UNDEFINED, &report)).await?;
        Ok(reply.as_string().unwrap_or_default())
    }

    fn is_slow(self) -> bool {
        self.progress.read().is_some() || self.fault.read().is_some()
    }
}

fn current(read: Memo<Option<Arc<ReadPlant>>>, latest: RwSignal<Option<Calculated>>) -> Option<Calculated> {
    let (read, latest) = (read.get()?, latest.get()?);
    Arc::ptr_eq(&latest.read, &read).then_some(latest)
}

/// Keeps the plant calculated for as long as it is on the page, with progress and Cancel.
#[component]
pub fn PlantProgress(
    plant: PlantState,
    /// Whether to say so at once, on a page that has nothing else to show for the plant meanwhile.
    #[prop(optional)]
    at_once: bool,
) -> impl IntoView {
    Effect::new(move || {
        plant.read.track();
        plant.calculate();
    });
    let stopped = move |reason: String| {
        view! {
            <p class="notice fault with-action" role="alert">
                <Text text=format!("The plant has no results. {reason}") />
                <Button label="Calculate it" class="small" on_click=move || plant.calculate() />
            </p>
        }
    };
    let running = move || {
        view! {
            <p class="notice row" role="status">
                <label>"Calculating the plant… "<progress value=move || plant.progress.get()></progress></label>
                <Button label="Cancel" on_click=host::cancel_plant />
            </p>
        }
    };
    view! {
        <When holds=move || plant.is_pending() && (at_once || plant.is_slow())>
            {dynamic(move || plant.fault.get().map_or_else(|| running().into_any(), |reason| stopped(reason).into_any()))}
        </When>
    }
}

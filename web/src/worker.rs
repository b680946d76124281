//! The tasks that run in the worker. Requests and replies are JSON, or bytes for a file.

use std::cell::RefCell;
use std::collections::HashSet;
use std::sync::Arc;

use arcstep_calc::{Plant, Refusal, calculate_plant, fault_currents};

use js_sys::{Reflect, Uint8Array};
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;
use serde_json::{Value, json};
use wasm_bindgen::JsValue;

use crate::calc::devices;
use crate::calc::label::{Job, alignment_page};
use crate::calc::plant::review::Review;
use crate::calc::plant::{Model, Results, remedies};
use crate::calc::ppe::category::Typed;
use crate::calc::sheet::{Answers, curves_in, export_csv, export_schedule, export_xlsx, import, numbers_in, texts_csv};
use crate::calc::study::{Assessed, Study};

thread_local! {
    /// With its results, so that turning a page of labels does not calculate it again.
    static LAST_PLANT: RefCell<Option<Arc<Plant>>> = const { RefCell::new(None) };
}

/// Each task uses some of these.
#[derive(Default, Deserialize)]
#[serde(default)]
struct Request<'a> {
    #[serde(borrow)]
    study: Option<&'a RawValue>,
    plant: Value,
    file_name: String,
    answers: Answers,
    format: Value,
    /// Label settings that take the place of the study's own, or the one bus whose currents are wanted.
    options: serde_json::Map<String, Value>,
    only: Option<HashSet<String>>,
    /// With this, the label is by the category method.
    category: Option<Typed>,
    /// Without one, a review finds no remedies.
    target_j_cm2: Option<f64>,
    page: usize,
    rows: Vec<Vec<String>>,
    today: String,
    site_url: String,
}

impl Request<'_> {
    fn study(&self) -> Result<Study, String> {
        let mut study = Study::from_json(self.study.ok_or("A study is needed.")?.get())?;
        LAST_PLANT.with_borrow_mut(|last| {
            if last.as_ref() != study.plant() {
                *last = study.plant().cloned();
            }
            study.set_plant(last.clone());
        });
        if !self.options.is_empty() {
            let mut settings = json!(study.labels);
            // A start position belongs to the sheet that was in the printer, not to another stock.
            settings["start"] = 1.into();
            self.options.iter().for_each(|(name, value)| settings[name] = value.clone());
            study.labels = serde_json::from_value(settings).map_err(|error| format!("Label options: {error}."))?;
        }
        Ok(study)
    }
}

fn file(bytes: Vec<u8>) -> JsValue {
    Uint8Array::from(bytes.as_slice()).into()
}

fn json(reply: &impl Serialize) -> Result<JsValue, String> {
    serde_json::to_string(reply).map(JsValue::from).map_err(|error| error.to_string())
}

fn answer(result: Result<impl Serialize, Refusal>) -> Result<JsValue, String> {
    result.map_or_else(|refusal| json(&refusal), |outcome| json(&outcome))
}

fn currents(Request { plant, mut options, .. }: Request) -> Result<JsValue, String> {
    let bus = options.remove("bus").unwrap_or_default();
    match options.keys().next() {
        Some(key) => json(&Refusal::of(key, format!("“{key}” is not an option here. The only one is “bus”."))),
        None if !(bus.is_null() || bus.is_string()) => json(&Refusal::of("bus", "Bus: give its name, as text.".into())),
        None => answer(fault_currents(&plant.into(), bus.as_str())),
    }
}

fn review(Request { plant, target_j_cm2, .. }: Request, progress: &dyn Fn(f64)) -> Result<JsValue, String> {
    const FOR_THE_RESULTS: f64 = 0.1;
    let model = Model::read(&plant);
    let results = Results::of(&model, &|done| progress(done * FOR_THE_RESULTS));
    let rest = |done| progress(FOR_THE_RESULTS + done * (1.0 - FOR_THE_RESULTS));
    let found = target_j_cm2.map(|target| remedies::find(&plant, &model, &results, target, &rest));
    json(&(Review::of(&model, &results), found))
}

pub fn run(task: &str, request: &[u8], bytes: &[u8], progress: &dyn Fn(f64)) -> Result<JsValue, String> {
    let request = str::from_utf8(request).unwrap_or_default();
    let request: Request =
        serde_json::from_str(request).map_err(|error| format!("The request cannot be read: {error}."))?;
    match task {
        "import" => json(&import(bytes, &request.file_name, &request.answers, progress)),
        "currents" => currents(request),
        "arcs" => answer(calculate_plant(&request.plant.into())),
        "results" => json(Plant::from(request.plant).results(progress)),
        "review" => review(request, progress),
        "devices" => json(&devices::library()),
        "numbers" => json(&numbers_in(bytes)?),
        "texts" => texts_csv(request.rows).map(file),
        "curves" => json(&curves_in(bytes)?),
        _ => for_a_study(task, &request, progress),
    }
}

fn for_a_study(task: &str, request: &Request, progress: &dyn Fn(f64)) -> Result<JsValue, String> {
    let study = request.study()?;
    let job = || match &request.category {
        Some(typed) => Job::of_category(&study, typed),
        None => Job::new(&study, request.only.as_ref(), &request.today, &request.site_url),
    };
    match (task, request.format.as_str()) {
        ("calculate", _) => {
            let locations: Vec<Value> =
                study.assessed().map(|Assessed { location, assessment }| assessment.reply(&location)).collect();
            Ok(json!({ "ok": true, "locations": locations }).to_string().into())
        }
        ("export", Some("csv")) => export_csv(&study).map(file),
        ("export", Some("xlsx")) => export_xlsx(&study).map(file),
        ("export", _) => Err("Format: choose csv or xlsx.".into()),
        ("schedule", _) => export_schedule(&study).map(file),
        ("alignment", _) => alignment_page(&study.labels).map(file),
        ("preview", _) => {
            let mut job = job()?;
            let svg = job.preview(request.page.min(job.page_count().saturating_sub(1)));
            Ok(json!({ "svg": svg, "pages": job.page_count(), "problems": job.problems, "left_out": job.left_out })
                .to_string()
                .into())
        }
        _ => {
            let mut job = job()?;
            let pdf = file(job.pdf(progress)?);
            let problems: js_sys::Array = job.problems.iter().map(JsValue::from).collect();
            // `js/tasks.js` puts these back on the bytes, since a message carries no extra properties on an array.
            let reply = js_sys::Object::new();
            _ = Reflect::set(&reply, &"bytes".into(), &pdf).and(Reflect::set(&reply, &"problems".into(), &problems));
            Ok(reply.into())
        }
    }
}

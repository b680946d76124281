//! The browser's services, as `js/boot.js` offers them.

use js_sys::{Function, Promise, Uint8Array};
use serde_json::Value;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;

use crate::calc::study::check_size;

#[wasm_bindgen(js_namespace = arcstepHost)]
extern "C" {
    #[wasm_bindgen(js_name = siteUrl)]
    pub fn site_url() -> String;
    #[wasm_bindgen(js_name = buildName)]
    pub fn build_name() -> String;
    #[wasm_bindgen(js_name = justReloaded)]
    pub fn just_reloaded() -> bool;
    pub fn recall(key: &str) -> Option<String>;
    pub fn remember(key: &str, value: &str);
    #[wasm_bindgen(js_name = rememberInTab)]
    pub fn remember_in_tab(key: &str, value: &str);
    #[wasm_bindgen(js_name = recallShared)]
    pub fn recall_shared(key: &str) -> Option<String>;
    #[wasm_bindgen(js_name = rememberShared)]
    pub fn remember_shared(key: &str, value: &str);
    /// Calls `recheck` whenever another tab may have changed a shared note, until that returns false.
    #[wasm_bindgen(js_name = watchShared)]
    pub fn watch_shared(recheck: JsValue);
    #[wasm_bindgen(js_name = writesDecimalComma)]
    pub fn writes_decimal_comma() -> bool;
    #[wasm_bindgen(js_name = iosView)]
    fn ios_view() -> Option<String>;
    pub fn print();
    #[wasm_bindgen(js_name = ask)]
    fn put_question(question: &str) -> Promise;
    pub fn tell(words: &str, to_copy: Option<&str>);
    pub fn reveal(element: &web_sys::Element);
    #[wasm_bindgen(js_name = uniqueId)]
    pub fn unique_id() -> String;
    pub fn today() -> String;
    #[wasm_bindgen(js_name = showFault)]
    fn show_fault(cause: &str);
    #[wasm_bindgen(js_name = loadPages)]
    pub fn load_pages();
    #[wasm_bindgen(js_name = patch)]
    fn patch_with(element: &web_sys::Element, html: &str);
    #[wasm_bindgen(js_name = addPart)]
    pub fn add_part(element: &web_sys::Element, fits_width: bool, redraw: &Closure<dyn Fn()>) -> Function;
    #[wasm_bindgen(js_name = widthToDraw)]
    pub fn width_to_draw(element: &web_sys::Element) -> Option<f64>;
    #[wasm_bindgen(js_name = holdBack)]
    pub fn hold_back(show: &JsValue) -> bool;
    #[wasm_bindgen(js_name = copyText)]
    pub fn copy_text(text: &str) -> Promise;
    #[wasm_bindgen(js_name = saveFile)]
    pub fn save_file(name: &str, media_type: &str, bytes: &[u8]) -> Promise;
    #[wasm_bindgen(js_name = shareStudy)]
    pub fn share_study(name: &str, bytes: &[u8]) -> Promise;
    #[wasm_bindgen(js_name = watchArrivals)]
    pub fn watch_arrivals(take: JsValue);
    #[wasm_bindgen(js_name = jumpTo)]
    pub fn jump_to(selector: &str);
    #[wasm_bindgen(js_name = keepFitted)]
    pub fn keep_fitted(screen: &web_sys::Element);
    #[wasm_bindgen(js_name = setFullScreen)]
    pub fn set_full_screen(on: bool);
    #[wasm_bindgen(js_name = watchOffline)]
    pub fn watch_offline(report: JsValue);
    #[wasm_bindgen(js_name = applyUpdate)]
    pub fn apply_update();
    /// Starts the worker ahead of its first task, once that costs no download.
    #[wasm_bindgen(js_name = prepareTasks)]
    pub fn prepare_tasks();
    #[wasm_bindgen(js_name = runTask)]
    fn start_task(task: &str, request: &str, bytes: &Uint8Array, on_progress: JsValue) -> Promise;
    #[wasm_bindgen(js_name = runPlant)]
    pub fn run_plant(task: &str, request: &str, bytes: JsValue, on_progress: &Closure<dyn Fn(f64)>) -> Promise;
    #[wasm_bindgen(js_name = cancelPlant)]
    pub fn cancel_plant();
    #[wasm_bindgen(js_name = cancelTasks)]
    pub fn cancel_tasks();
    #[wasm_bindgen(js_name = listStudies)]
    pub fn list_studies() -> Promise;
    #[wasm_bindgen(js_name = loadStudy)]
    pub fn load_study(id: &str) -> Promise;
    #[wasm_bindgen(js_name = saveStudy)]
    pub fn save_study(id: &str, revision: u32, title: &str, text: &str) -> Promise;
    #[wasm_bindgen(js_name = deleteStudy)]
    pub fn delete_study(id: &str) -> Promise;
    #[wasm_bindgen(js_name = watchStudies)]
    pub fn watch_studies(recheck: JsValue, has_unsaved: JsValue);
    #[wasm_bindgen(js_name = isPersistent)]
    pub fn is_persistent() -> Promise;
    #[wasm_bindgen(js_name = offerStandings)]
    pub fn offer_standings(describe: &JsValue);
    #[wasm_bindgen(js_name = offerPicker)]
    pub fn offer_picker(open: JsValue);
    #[wasm_bindgen(js_name = pickDevice)]
    fn open_picker(present: &str, take: JsValue);
    #[wasm_bindgen(js_name = standingOf)]
    pub fn standing_of(row: &str, case: &str) -> JsValue;
}

/// Gives an element new markup, changing as little of the page as it can.
pub fn patch(element: &web_sys::Element, markup: maud::Markup) {
    patch_with(element, &markup.into_string());
}

/// Opens the device library. `present` is the device that the chosen one would replace.
pub fn pick_device(present: &Value, take: impl Fn(Value) + 'static) {
    load_pages();
    let take = move |device: String| serde_json::from_str(&device).into_iter().for_each(&take);
    open_picker(&present.to_string(), Closure::<dyn Fn(String)>::new(take).into_js_value());
}

/// Whether the user says yes.
pub async fn ask(question: &str) -> bool {
    settle(put_question(question)).await.is_ok_and(|answer| answer.is_truthy())
}

/// On an iPad or an iPhone, the browser and the installed app have separate storage, and links open in the browser.
#[derive(Clone, Copy, PartialEq)]
pub enum OnIos {
    Browser,
    InstalledApp,
}

pub fn on_ios() -> Option<OnIos> {
    ios_view().map(|view| if view == "app" { OnIos::InstalledApp } else { OnIos::Browser })
}

/// Waits for a promise. A rejection gives its message.
pub async fn settle(promise: Promise) -> Result<JsValue, String> {
    JsFuture::from(promise)
        .await
        .map_err(|error| error.unchecked_into::<js_sys::Error>().message().as_string().unwrap_or_default())
}

/// A file that is over the limit is refused before any of it is read.
pub async fn read_file(file: &web_sys::File) -> Result<Uint8Array, String> {
    check_size(file.size())?;
    Ok(Uint8Array::new(&settle(file.array_buffer()).await?))
}

/// Runs one of the tasks of [`crate::worker`].
pub async fn run_task(
    task: &str,
    request: &str,
    bytes: &Uint8Array,
    on_progress: impl Fn(f64) + 'static,
) -> Result<JsValue, String> {
    settle(start_task(task, request, bytes, Closure::<dyn Fn(f64)>::new(on_progress).into_js_value())).await
}

pub fn report_panics() {
    std::panic::set_hook(Box::new(|panic| {
        leptos::logging::error!("{panic}");
        show_fault("the calculation met an internal fault.");
    }));
}

pub const VERSION: &str = env!("CARGO_PKG_VERSION");

pub fn software() -> String {
    format!("ArcStep {VERSION}, build {}", build_name())
}

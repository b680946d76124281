//! The device library: a dialog that gives a form a device by its rating, its dials, or its data sheet.

mod as_read;
mod by_nameplate;
mod curve_details;
mod curve_file;
mod offer;
mod own;
mod picture;
mod tracer;

use js_sys::Function;
use leptos::context::Provider;
use leptos::html::Dialog;
use leptos::prelude::*;
use serde_json::Value;
use wasm_bindgen::prelude::*;

use crate::components::{Button, Group, Segmented, dynamic, offers};
use crate::host;
use crate::route::Route;
use by_nameplate::{ByDials, ByRating, Nameplate, RelayCurves};
use curve_file::{CurveFile, FromAFile};
use own::OwnDevices;
use tracer::{Trace, Tracer};

const WAYS: [(&str, &str); 6] = [
    ("rating", "By rating"),
    ("dials", "Trip unit"),
    ("relay", "Relay"),
    ("trace", "Trace"),
    ("file", "Curve file"),
    ("own", "My library"),
];

#[derive(Clone, Copy)]
struct Picker {
    dialog: NodeRef<Dialog>,
    /// The form's function for the chosen device.
    take: StoredValue<Option<Function>, LocalStorage>,
    /// The device that would be replaced. It is absent while the dialog is closed.
    present: RwSignal<Option<Value>>,
}

impl Picker {
    fn here() -> Self {
        expect_context()
    }

    fn close(self) {
        self.dialog.get_untracked().inspect(|dialog| dialog.close());
    }

    fn give(self, device: &Value) {
        self.close();
        self.take.write_value().take().inspect(|take| _ = take.call1(&JsValue::NULL, &device.to_string().into()));
    }
}

/// All that is entered in it stays until the page is closed, so that a mistaken Escape loses no tracing.
#[component]
pub fn DevicePicker(route: RwSignal<Route>) -> impl IntoView {
    let picker = Picker { dialog: NodeRef::new(), take: StoredValue::new_local(None), present: RwSignal::new(None) };
    let (way, nameplate, trace, file) =
        (RwSignal::new(WAYS[0].0.to_owned()), Nameplate::new(), Trace::new(), CurveFile::new());
    let open = move |present: String, take: Function| {
        picker.take.set_value(Some(take));
        picker.present.set(Some(serde_json::from_str(&present).unwrap_or_default()));
        picker.dialog.get_untracked().inspect(|dialog| _ = dialog.show_modal());
    };
    // The form that asked is gone once the route changes.
    Effect::new(move |before: Option<()>| {
        route.track();
        before.map_or_else(
            || host::offer_picker(Closure::<dyn Fn(String, Function)>::new(open).into_js_value()),
            |()| picker.close(),
        );
    });
    let content = move || {
        picker.present.read().as_ref()?;
        let chosen = move || match way.get().as_str() {
            "rating" => view! { <ByRating nameplate /> }.into_any(),
            "dials" => view! { <ByDials nameplate /> }.into_any(),
            "relay" => view! { <RelayCurves nameplate /> }.into_any(),
            "trace" => view! { <Tracer trace /> }.into_any(),
            "file" => view! { <FromAFile file /> }.into_any(),
            _ => view! { <OwnDevices /> }.into_any(),
        };
        Some(view! {
            <Group class="dialog-head">
                <h2 id="library-title">"Device library"</h2>
                <Button label="Close" on_click=move || picker.close() />
            </Group>
            <Group class="ways"><Segmented legend="Find the device" options=offers(WAYS) chosen=way on_choose=way /></Group>
            {dynamic(chosen)}
        })
    };
    view! {
        <dialog class="library" node_ref=picker.dialog aria-labelledby="library-title" on:close=move |_| picker.present.set(None)>
            <Provider value=picker>{dynamic(content)}</Provider>
        </dialog>
    }
}

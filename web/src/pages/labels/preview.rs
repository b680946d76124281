//! A page of labels as the worker draws it.

use std::time::Duration;

use js_sys::Uint8Array;
use leptos::prelude::*;
use leptos::task::spawn_local;
use serde::Deserialize;

use crate::components::Reader;
use crate::host;
use crate::markup::trusted::LabelSheet;

#[derive(Clone, PartialEq, Deserialize)]
pub struct Preview {
    pub svg: LabelSheet,
    pub pages: usize,
    pub problems: Vec<String>,
    pub left_out: usize,
}

/// The reply to the latest request. It is absent from the moment that the request changes.
pub fn preview(request: Reader<Box<dyn FnOnce() -> String>>) -> RwSignal<Option<Result<Preview, String>>> {
    let (reply, latest) = (RwSignal::new(None), StoredValue::new(0));
    Effect::new(move || {
        let request = request.get();
        *latest.write_value() += 1;
        let number = latest.get_value();
        let is_latest = move || latest.try_get_value() == Some(number);
        reply.set(None);
        let ask = async move {
            let drawn = host::run_task("preview", &request(), &Uint8Array::default(), |_| ()).await;
            if is_latest() {
                reply.set(Some(drawn.and_then(|json| {
                    serde_json::from_str(&json.as_string().unwrap_or_default()).map_err(|error| error.to_string())
                })));
            }
        };
        set_timeout(
            move || {
                if is_latest() {
                    spawn_local(ask)
                }
            },
            Duration::from_millis(120),
        );
    });
    reply
}

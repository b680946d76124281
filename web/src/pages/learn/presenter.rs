//! Presenter mode, for a projector and a clicker.

use leptos::prelude::*;

use crate::components::Checkbox;
use crate::host;

/// A presenter has only the clicker, so it first brings up the part of a long step that is out of view.
pub fn scroll_to_rest_of_step() -> bool {
    let height = window().inner_height().ok().and_then(|height| height.as_f64()).unwrap_or(0.0);
    let step = document().query_selector(".presenting .swipes").ok().flatten();
    let has_more = step.is_some_and(|step| step.get_bounding_client_rect().bottom() > height + 24.0);
    if has_more {
        window().scroll_by_with_x_and_y(0.0, height * 0.7);
    }
    has_more
}

#[component]
pub fn PresenterSwitch() -> impl IntoView {
    let presenting = RwSignal::new(false);
    let show = |on| document().document_element().map(|root| root.class_list().toggle_with_force("presenting", on));
    on_cleanup(move || _ = show(false));
    let switch = move |on: bool| {
        presenting.set(on);
        show(on);
        host::set_full_screen(on);
    };
    view! { <Checkbox label="Presenter mode" checked=presenting on_change=switch /> }
}

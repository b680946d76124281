//! The question that stands between a case with an example's values in it and a label or a study.

use leptos::prelude::*;
use serde_json::Value;

use crate::calc::case::{Inputs, editing, link};
use crate::components::{Button, Card, Group, LinkButton, Patched};
use crate::editor::Row;
use crate::markup::facts;
use crate::route::{Route, go};
use crate::{host, preferences};

/// Shows its children if every value is the user's own. Otherwise it asks, and then opens the same route again.
#[component]
pub fn OnceConfirmed(case: Value, purpose: &'static str, children: Children) -> impl IntoView {
    let (paths, display) = (Inputs::read(&case).unconfirmed, preferences::display());
    if paths.is_empty() {
        return children();
    }
    let (before, case) = (link::encode(&case).unwrap_or_default(), StoredValue::new(case));
    let back = format!("#/calculator?case={before}");
    let confirm = move || {
        let mut confirmed = case.get_value();
        editing::confirm(&mut confirmed);
        let link = link::encode(&confirmed).unwrap_or_default();
        if host::recall("case").as_ref() == Some(&before) {
            Row::remember(Row::of_last_case().as_ref(), &link);
        }
        go(&Route::current().with("case", &link).fragment());
    };
    view! {
        <Card title="Are these your equipment’s values?">
            <p>{format!("They are still an example’s. {purpose} only once you have changed or confirmed them.")}</p>
            <Patched markup=move || facts(&display.get().values(&case.read_value(), &paths)) />
            <Group class="row">
                <LinkButton label="Change them in the calculator" class="primary" href=back />
                <Button label="Confirm these values" on_click=confirm />
            </Group>
        </Card>
    }
    .into_any()
}

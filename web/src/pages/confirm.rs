//! The question that stands between a case with an example's values in it and a label or a study.

use leptos::prelude::*;
use serde_json::Value;

use crate::calc::case::{Inputs, link, unconfirmed};
use crate::components::{Reader, button, card, group, html, link_button, markup, paragraph};
use crate::editor::Row;
use crate::route::{Route, go};
use crate::{host, preferences};

/// `None` if every value is the user's own. Otherwise, once they are confirmed, the page opens again on the same route.
pub fn ask_to_confirm(case: &Value, purpose: &str) -> Option<AnyView> {
    let paths = Some(Inputs::read(case).unconfirmed).filter(|paths| !paths.is_empty())?;
    let (case, display) = (StoredValue::new(case.clone()), preferences::display());
    let before = link::encode(&case.read_value()).unwrap_or_default();
    let back = format!("#/calculator?case={before}");
    let confirm = move || {
        let mut confirmed = case.get_value();
        unconfirmed::confirm(&mut confirmed);
        let link = link::encode(&confirmed).unwrap_or_default();
        if host::recall("case").as_ref() == Some(&before) {
            Row::remember(Row::of_last_case().as_ref(), &link);
        }
        go(&Route::current().with("case", &link).fragment());
    };
    Some(card(
        "Are these your equipment’s values?",
        vec![
            paragraph(
                "",
                &format!("They are still an example’s. {purpose} only once you have changed or confirmed them."),
            ),
            markup("", move || html::facts(&display.get().values(&case.read_value(), &paths))),
            group(
                "row",
                vec![
                    link_button("Change them in the calculator", "primary", Reader::new(move || back.clone())),
                    button("Confirm these values", "", confirm),
                ],
            ),
        ],
    ))
}

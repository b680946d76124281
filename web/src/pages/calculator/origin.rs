//! The study row that the calculator's case was opened from.

use leptos::prelude::*;

use crate::calc::case::link;
use crate::editor::Editor;
use crate::host;
use crate::route::Route;

/// Holds the row and the case as last edited, for a return to the calculator by its tab.
const NOTE: &str = "case.origin";

#[derive(Clone)]
pub struct Origin {
    /// What the Study page needs to put the case back.
    pub target: String,
    /// The row in words, encoded as a case is.
    row: String,
}

impl Origin {
    pub fn link(target: &str, words: &str, case_link: &str) -> String {
        let row = link::encode(&[("words", words)].into_iter().collect()).unwrap_or_default();
        format!("#/calculator?for={target}&row={row}&case={case_link}")
    }

    /// Once the case is saved, the row is no longer as it was when it was opened.
    pub fn forget() {
        host::remember_in_tab(NOTE, "");
    }

    pub fn words(&self) -> String {
        let row = link::decode(&self.row).unwrap_or_default();
        row["words"].as_str().unwrap_or("This is one scenario of a study.").to_owned()
    }

    /// The origin that `route` names. Setting it to `None` cuts the case loose.
    pub fn of(route: &Route, editor: Editor) -> RwSignal<Option<Self>> {
        let recalled = || {
            let note = host::recall(NOTE).filter(|_| route.get("case").is_none())?;
            let (target, row) = note.strip_suffix(&untrack(|| editor.href(" ")))?.split_once(' ')?;
            Some(Self { target: target.into(), row: row.into() })
        };
        let named = route
            .get("for")
            .map(|target| Self { target: target.into(), row: route.get("row").unwrap_or_default().into() });
        let origin = RwSignal::new(named.or_else(recalled));
        Effect::new(move || {
            let note = origin.get().map(|Self { target, row }| format!("{target} {row}{}", editor.href(" ")));
            host::remember_in_tab(NOTE, &note.unwrap_or_default());
        });
        Effect::new(move || {
            let (target, row) = origin.get().map(|origin| (origin.target, origin.row)).unwrap_or_default();
            let route = Route::current();
            if route.page == "calculator" && route.get("for").unwrap_or_default() != target {
                route.with("for", &target).with("row", &row).replace();
            }
        });
        origin
    }
}

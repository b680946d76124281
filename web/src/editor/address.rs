//! Keeps an editor's case in the page's URL, so that Back, a reload and a pasted link restore it.

use std::time::Duration;

use leptos::prelude::*;
use serde_json::Value;

use super::{Editor, PARKED, Row, object_in};
use crate::calc::case::{examples, link};
use crate::host;
use crate::route::Route;

/// Notes the address from before the last edit. A reload can set out from it before the new one is written.
const OUTDATED: &str = "case.outdated";

/// The address bar is slow to change, so it waits this long after the frame that shows the result.
const AFTER_PAINT: Duration = Duration::from_millis(30);

/// The case in the link; without one, the last case used; without that, Annex D.1.
pub fn opening_case(route: &Route) -> Result<Value, String> {
    let outdated = host::just_reloaded() && host::recall(OUTDATED) == Some(route.fragment());
    let last = || host::recall("case").and_then(|text| link::decode(&text).ok());
    route.get("case").filter(|_| !outdated).map_or_else(|| Ok(last().unwrap_or_else(examples::annex_d1)), link::decode)
}

impl Editor {
    /// An editor whose case is kept in the page's URL. A damaged link gives an empty form, never another case's result.
    pub fn in_url(route: &Route) -> Self {
        let named = route.get("for").and_then(Row::parse);
        let waiting =
            Row::edited().into_iter().find(|(row, _)| route.get("open").is_some() && Some(row) == named.as_ref());
        let opened = waiting.map_or_else(|| opening_case(route), |(_, link)| link::decode(&link));
        let editor = Self::new(opened.clone().unwrap_or_else(|_| examples::blank()));
        editor.link_fault.set(opened.err());
        let same_case = host::recall("case") == editor.link.get_untracked().ok();
        editor.row.set(named.or_else(|| Row::of_last_case().filter(|_| same_case)));
        match object_in(host::recall(PARKED)).filter(|_| same_case) {
            Some(parked) => editor.form.parked.set_value(parked),
            None => host::remember_in_tab(PARKED, ""),
        }
        let (page, unwritten) = (route.page.clone(), StoredValue::new(None));
        Effect::new(move |earlier: Option<()>| {
            let (link, row, from) = (editor.link(), editor.row.get(), Route::current());
            if (earlier.is_none() && editor.link_fault.get_untracked().is_some()) || from.page != page {
                return;
            }
            if editor.link_fault.read_untracked().as_ref() != link.as_ref().err() {
                editor.link_fault.set(link.clone().err());
            }
            if let Ok(link) = &link {
                Row::remember(row.as_ref(), link);
                host::remember_in_tab(OUTDATED, &from.fragment());
            }
            unwritten.set_value(Some(from));
            request_animation_frame(move || set_timeout(move || editor.write_url(unwritten), AFTER_PAINT));
        });
        // A click may follow a link, and Back must then find the case as it was left.
        let clicks = window_event_listener_untyped("click", move |_| editor.write_url(unwritten));
        on_cleanup(move || clicks.remove());
        editor
    }

    /// `unwritten` holds the route at the time of the last edit. If the user has gone elsewhere since, the address stays.
    fn write_url(self, unwritten: StoredValue<Option<Route>>) {
        let Some(from) = unwritten.try_update_value(Option::take).flatten() else { return };
        let route = Route::current();
        let still_here = route.page == from.page && route.get("case") == from.get("case");
        if still_here && !self.described_by(route).replace() {
            unwritten.set_value(Some(from));
            set_timeout(move || self.write_url(unwritten), Duration::from_secs(2));
        }
    }

    /// The route with this case in it, and its row.
    fn described_by(self, route: Route) -> Route {
        let row = self.row.get_untracked().map(|row| row.to_string());
        let route = route.with("open", "").with("row", "").with("for", &row.unwrap_or_default());
        route.with("case", &self.link.get_untracked().unwrap_or_default())
    }

    /// A change that Back undoes. The address is brought up to date on either side of it, without the usual wait.
    pub fn undoable(self, change: &dyn Fn()) {
        let write = || self.link.read_untracked().is_ok() && self.described_by(Route::current()).replace();
        write();
        Route::checkpoint();
        change();
        write();
    }
}

//! The grid: one row for each scenario. Only the rows in view exist, so its cost does not grow with the study.

use std::sync::Arc;

use leptos::prelude::*;

use super::cells::{self, COLUMNS, Place};
use super::order::visible_rows;
use super::{Document, Library, selected};
use crate::components::{Reader, button, dynamic, group, html, owned, select, text_box};
use crate::preferences;

/// As in the style sheet.
const ROW_PX: usize = 45;
const ROWS_DRAWN: usize = 22;
const RESULTS: [(&str, &str); 2] = [("Energy", "energy"), ("Boundary", "boundary")];

#[derive(Clone, Copy)]
pub struct Grid {
    pub library: Library,
    pub rows: Memo<Arc<Vec<Place>>>,
    pub selected: RwSignal<Option<Place>>,
    /// The column, and whether it descends.
    sort: RwSignal<Option<(&'static str, bool)>>,
}

impl Grid {
    fn heading(self, column: (&'static str, &'static str)) -> AnyView {
        let (display, path) = (preferences::display(), column.1);
        let order = move || {
            self.sort.get().filter(|sort| sort.0 == path).map(|sort| if sort.1 { "descending" } else { "ascending" })
        };
        let unit_of = match path {
            "energy" => "target_j_cm2",
            "boundary" => "gap_mm",
            other => other,
        };
        let toggle = move |_| {
            self.sort.update(|sort| {
                *sort =
                    Some((path, sort.filter(|sort| sort.0 == path).map_or(RESULTS.contains(&column), |sort| !sort.1)))
            })
        };
        view! {
            <th scope="col" aria-sort=order>
                <button type="button" on:click=toggle>
                    <span inner_html=move || html::text(&cells::heading((column.0, unit_of), display.get()))></span>
                </button>
            </th>
        }
        .into_any()
    }
}

fn history_buttons(document: Document) -> AnyView {
    let keys = window_event_listener(leptos::ev::keydown, move |event| {
        let key = event.key().to_lowercase();
        if (event.ctrl_key() || event.meta_key()) && (key == "z" || key == "y") {
            event.prevent_default();
            document.travel(usize::from(key == "y" || event.shift_key()));
        }
    });
    on_cleanup(move || keys.remove());
    let one = move |(from, label): (usize, &'static str)| {
        view! {
            <button type="button" disabled=move || document.history.read()[from].is_empty()
                on:click=move |_| document.travel(from)>{label}</button>
        }
    };
    [(0, "Undo"), (1, "Redo")].map(one).into_any()
}

pub fn grid(library: Library) -> AnyView {
    let document = library.document;
    let (filter, show, sort) = (RwSignal::new(String::new()), RwSignal::new(String::new()), RwSignal::new(None));
    // The order follows the layout only, so that a row does not jump away while it is being typed in.
    let rows = Memo::new(move |_| {
        document.layout.track();
        Arc::new(visible_rows(&document.assessed.get_untracked(), &filter.get(), &show.get(), sort.get()))
    });
    let grid = Grid { library, rows, selected: RwSignal::new(None), sort };
    let (scrolled, chosen) = (RwSignal::new(0), Memo::new(move |_| grid.selected.get()));
    let window = Memo::new(move |_| {
        let count = rows.read().len();
        let first = (scrolled.get() / ROW_PX).saturating_sub(4).min(count.saturating_sub(ROWS_DRAWN));
        (first, (first + ROWS_DRAWN).min(count), count)
    });
    let spacer = |height: Reader<usize>| {
        view! {
            <tr aria-hidden="true" class="spacer" style:height=move || format!("{}px", height.get() * ROW_PX)></tr>
        }
    };

    let add = move || {
        filter.set(String::new());
        show.set(String::new());
        document.change(&|study| study.add("New location", cells::blank_scenario()));
        let to_end = || {
            leptos::prelude::document()
                .query_selector(".grid")
                .ok()
                .flatten()
                .inspect(|grid| grid.set_scroll_top(grid.scroll_height()))
        };
        request_animation_frame(move || _ = to_end());
    };
    let kinds =
        owned(vec![("", "All locations"), ("errors", "Those with errors"), ("warnings", "Those with warnings")]);
    let tools = vec![
        text_box("Filter", "search", Reader::new(move || filter.get()), move |text| filter.set(text.into())),
        select("Show", "", kinds, Reader::new(move || show.get()), move |key| show.set(key.into())),
        button("Add location", "", add),
        history_buttons(document),
    ];
    let sorting = |columns: &[_]| columns.iter().map(|&column| grid.heading(column)).collect_view();
    let headings = view! {
        {sorting(&COLUMNS[..2])}{sorting(&RESULTS)}<th scope="col">"State"</th>{sorting(&COLUMNS[2..])}<th scope="col">"Open"</th>
    };
    let in_view = move || {
        let (first, end, _) = window.get();
        (first..end).zip(rows.read().iter().copied().skip(first)).collect::<Vec<_>>()
    };
    view! {
        {group("row actions tools", tools)}
        <div class="grid" hidden=move || rows.read().is_empty()
            on:scroll=move |event| scrolled.set(event_target::<web_sys::Element>(&event).scroll_top().max(0) as usize)>
            <table aria-label="Locations and scenarios" aria-rowcount=move || window.get().2 + 1>
                <thead><tr aria-rowindex="1">{headings}</tr></thead>
                <tbody>
                    {spacer(Reader::new(move || window.get().0))}
                    <For each=in_view key=|row| *row children=move |(position, place)| grid.row(position, place) />
                    {spacer(Reader::new(move || window.get().2 - window.get().1))}
                </tbody>
            </table>
        </div>
        {dynamic(move || {
            document.layout.track();
            chosen.get().map(|place| untrack(|| selected::panel(library, place, grid.selected))).into_any()
        })}
    }
    .into_any()
}

//! The grid: one row for each scenario. Only the rows in view exist, so its cost does not grow with the study.

use std::cmp::Ordering;
use std::sync::Arc;

use leptos::prelude::*;
use wasm_bindgen::JsCast;

use super::cells::{self, COLUMNS, Place};
use super::incoming::calculator_link;
use super::{Assessed, Document, Library, selected};
use crate::calc::case::draft;
use crate::calc::display::Display;
use crate::calc::study::{Assessment, Location};
use crate::calc::units::Unit;
use crate::components::html::{element, escape};
use crate::components::{Reader, button, dynamic, group, owned, select, text_box};
use crate::preferences;

/// As in the style sheet.
const ROW_PX: usize = 45;
const ROWS_DRAWN: usize = 22;
const RESULTS: [(&str, &str); 2] = [("Energy", "energy"), ("Boundary", "boundary")];

#[derive(Clone, Copy)]
struct Grid {
    library: Library,
    rows: Memo<Arc<Vec<Place>>>,
    selected: RwSignal<Option<Place>>,
    /// The column, and whether it descends.
    sort: RwSignal<Option<(&'static str, bool)>>,
}

/// A location sorts by its result, or by its first scenario. An error sorts as the worst.
fn compare(path: &str, a: &(Arc<Location>, Arc<Assessment>), b: &(Arc<Location>, Arc<Assessment>)) -> Ordering {
    let key = |(location, assessment): &(Arc<Location>, Arc<Assessment>)| match (path, location.scenarios.first()) {
        ("energy", _) => (assessment.worst.map_or(f64::MAX, |worst| worst.energy_j_cm2), String::new()),
        ("boundary", _) => (assessment.worst.and_then(|worst| worst.boundary_mm).unwrap_or(f64::MAX), String::new()),
        (_, Some(first)) => match draft::get(&first.case, path).as_f64() {
            Some(number) => (number, String::new()),
            None => (f64::MAX, cells::text(location, first, path, Display::default()).to_lowercase()),
        },
        (_, None) => (f64::MAX, String::new()),
    };
    key(a).partial_cmp(&key(b)).unwrap_or(Ordering::Equal)
}

fn visible_rows(assessed: &Assessed, filter: &str, show: &str, sort: Option<(&str, bool)>) -> Vec<Place> {
    let filter = filter.trim().to_lowercase();
    let passes = |&index: &usize| {
        let (location, assessment) = &assessed[index];
        let mut texts = [&location.name, &location.notes]
            .into_iter()
            .chain(location.scenarios.iter().map(|scenario| &scenario.name));
        let wanted = match show {
            "errors" => !assessment.errors.is_empty(),
            "warnings" => !assessment.warnings.is_empty(),
            _ => true,
        };
        wanted && (filter.is_empty() || texts.any(|text| text.to_lowercase().contains(&filter)))
    };
    let mut order: Vec<usize> = (0..assessed.len()).filter(passes).collect();
    if let Some((path, descending)) = sort {
        order.sort_by(|&a, &b| {
            if descending {
                compare(path, &assessed[b], &assessed[a])
            } else {
                compare(path, &assessed[a], &assessed[b])
            }
        });
    }
    order
        .into_iter()
        .flat_map(|index| (0..assessed[index].0.scenarios.len()).map(move |scenario| (index, scenario)))
        .collect()
}

/// The scenario's energy, its boundary and its state.
fn result_cells(location: &Location, assessment: &Assessment, index: usize, display: Display) -> [String; 3] {
    let Some(outcome) = assessment.outcome(index) else {
        return ["–".into(), "–".into(), element("b", "fault", "Error")];
    };
    let Some(worst) = assessment.worst else {
        return ["–".into(), "–".into(), element("b", "fault", "Another scenario failed")];
    };
    let figure = |text: String, governs| element(if governs { "b" } else { "span" }, "", &text);
    let energy =
        format!("{}{}", if outcome.upper_bound { "≤ " } else { "" }, display.figure(outcome.energy_j_cm2, Unit::J_CM2));
    let scenario = &location.scenarios[index];
    let states = [
        (scenario.maintenance, "Maintenance"),
        (worst.energy_scenario == index && location.scenarios.len() > 1, "Governs"),
        (scenario.side.is_some(), scenario.side.map_or("", |side| side.label())),
        (!scenario.assumed.is_empty(), "assumed"),
        (!outcome.warnings.is_empty(), "warning"),
    ];
    [
        figure(energy, worst.energy_scenario == index),
        figure(
            outcome.boundary_mm.map_or("none".into(), |mm| display.figure(mm, Unit::MM)),
            worst.boundary_scenario == index,
        ),
        escape(&states.iter().filter(|state| state.0).map(|state| state.1).collect::<Vec<_>>().join(", ")),
    ]
}

impl Grid {
    fn cell(self, position: usize, place: Place, column: usize, entry: Entry) -> AnyView {
        let (document, display, (name, path)) = (self.library.document, preferences::display(), COLUMNS[column]);
        let typed = StoredValue::new((String::new(), None::<String>));
        // The text, and its class: locked, wrong, assumed or plain.
        let state = Memo::new(move |_| {
            let Some((location, assessment)) = entry.get() else { return Default::default() };
            let Some(scenario) = location.scenarios.get(place.1) else { return Default::default() };
            let errors = assessment.scenarios[place.1].as_ref().err().map_or(&[][..], |refusal| &refusal.errors);
            let class = match cells::locked(scenario, path) {
                Some(_) => "locked",
                None if errors.iter().any(|error| !error.field.is_empty() && path.starts_with(&error.field)) => "wrong",
                None if scenario.assumed.iter().any(|assumed| assumed == path) => "assumed",
                None => {
                    if column == 0 && place.1 > 0 {
                        "repeated"
                    } else {
                        ""
                    }
                }
            };
            let (text, (as_typed, stands_for)) =
                (cells::text(&location, scenario, path, display.get()), typed.get_value());
            (if stands_for.as_ref() == Some(&text) { as_typed } else { text }, class)
        });
        let on_input = move |event| {
            let (text, display) = (event_target_value(&event), display.get_untracked());
            document.type_in(&format!("{place:?}{path}"), &|study| cells::write(study, place, path, &text, display));
            let study = document.study.get_untracked();
            let stands_for = study
                .locations
                .get(place.0)
                .and_then(|at| Some(cells::text(at, at.scenarios.get(place.1)?, path, display)));
            typed.set_value((text, stands_for));
        };
        let on_paste = move |event: web_sys::ClipboardEvent| {
            let block = event.clipboard_data().and_then(|data| data.get_data("text/plain").ok()).unwrap_or_default();
            if block.trim().contains(['\t', '\n']) {
                event.prevent_default();
                document.change(&|study| {
                    cells::paste(
                        study,
                        self.rows.get_untracked().get(position..).unwrap_or_default(),
                        column,
                        &block,
                        display.get_untracked(),
                    )
                });
            }
        };
        let on_key = move |event: web_sys::KeyboardEvent| {
            let next = match event.key().as_str() {
                "ArrowDown" | "Enter" => position + 1,
                "ArrowUp" => position.saturating_sub(1),
                _ => return,
            };
            event.prevent_default();
            let input = leptos::prelude::document().get_element_by_id(&format!("cell-{next}-{column}"));
            input
                .and_then(|input| input.dyn_into::<web_sys::HtmlInputElement>().ok())
                .inspect(|input| _ = input.focus().map(|()| input.select()));
        };
        view! {
            <td>
                <input id=format!("cell-{position}-{column}") aria-label=format!("{name}, row {}", position + 1) autocomplete="off"
                    inputmode=if matches!(column, 0 | 1 | 4) { "text" } else { "decimal" }
                    class=move || state.read().1 readonly=move || state.read().1 == "locked"
                    aria-invalid=move || if state.read().1 == "wrong" { "true" } else { "false" }
                    prop:value=move || state.get().0 on:input=on_input on:paste=on_paste on:keydown=on_key />
            </td>
        }
        .into_any()
    }

    fn row(self, position: usize, place: Place) -> AnyView {
        let (library, display) = (self.library, preferences::display());
        let same = |a: Option<&Option<Located>>, b: Option<&Option<Located>>| {
            a.zip(b).is_none_or(|pair| !matches!(pair, (Some(a), Some(b)) if Arc::ptr_eq(&a.0, &b.0)))
        };
        let entry = Memo::new_with_compare(move |_| library.document.assessed.get().get(place.0).cloned(), same);
        let results = Memo::new(move |_| {
            entry
                .get()
                .filter(|entry| place.1 < entry.0.scenarios.len())
                .map(|entry| result_cells(&entry.0, &entry.1, place.1, display.get()))
                .unwrap_or_default()
        });
        let result =
            |index: usize| view! { <td class="outcome" inner_html=move || results.read()[index].clone()></td> };
        let link = move || {
            entry.get().and_then(|(at, _)| {
                Some(calculator_link(&library.id.get(), at.id, place.1, &at.scenarios.get(place.1)?.case))
            })
        };
        let cells = |columns: std::ops::Range<usize>| {
            columns.map(|column| self.cell(position, place, column, entry)).collect_view()
        };
        view! {
            <tr aria-rowindex=position + 2 class:first=place.1 == 0 class:selected=move || self.selected.get() == Some(place)
                on:focusin=move |_| self.selected.set(Some(place)) on:click=move |_| self.selected.set(Some(place))>
                {cells(0..2)}{result(0)}{result(1)}{cells(2..COLUMNS.len())}{result(2)}
                <td><a href=link>"Steps"</a></td>
            </tr>
        }
        .into_any()
    }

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
        view! { <th scope="col" aria-sort=order><button type="button" on:click=toggle>{move || cells::heading((column.0, unit_of), display.get())}</button></th> }.into_any()
    }
}

type Located = (Arc<Location>, Arc<Assessment>);
type Entry = Memo<Option<Located>>;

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
        view! { <button type="button" disabled=move || document.history.read()[from].is_empty() on:click=move |_| document.travel(from)>{label}</button> }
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
    let spacer = |height: Reader<usize>| view! { <tr aria-hidden="true" class="spacer" style:height=move || format!("{}px", height.get() * ROW_PX)></tr> };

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
    let headings =
        COLUMNS[..2].iter().chain(&RESULTS).chain(&COLUMNS[2..]).map(|&column| grid.heading(column)).collect_view();
    let in_view = move || {
        let (first, end, _) = window.get();
        (first..end).zip(rows.read().iter().copied().skip(first)).collect::<Vec<_>>()
    };
    view! {
        {group("row actions tools", tools)}
        <div class="grid" hidden=move || rows.read().is_empty()
            on:scroll=move |event| scrolled.set(event_target::<web_sys::Element>(&event).scroll_top().max(0) as usize)>
            <table aria-label="Locations and scenarios" aria-rowcount=move || window.get().2 + 1>
                <thead><tr aria-rowindex="1">{headings}<th scope="col">"State"</th><th scope="col">"Open"</th></tr></thead>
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

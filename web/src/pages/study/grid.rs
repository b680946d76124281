//! The grid: one row for each scenario. Only the rows in view exist, so its cost does not grow with the study.

use std::ops::Range;
use std::sync::Arc;

use leptos::prelude::*;

use super::columns::{CASE_COLUMNS, Column, NAME_COLUMNS, Place, blank_location};
use super::document::Direction;
use super::order::{Showing, Sort, SortKey, visible_rows};
use super::row::GridRow;
use super::selected::{SelectedBus, Selection};
use super::{Document, Library};
use crate::calc::case::Choice;
use crate::components::{Button, Group, Reader, Select, TextBox, TextKind, When, dynamic, offers};
use crate::preferences;

/// As in the style sheet.
const ROW_PX: usize = 45;
const ROWS_DRAWN: usize = 22;

#[derive(Clone, Copy)]
pub struct Grid {
    pub library: Library,
    pub rows: Memo<Arc<Vec<Place>>>,
    pub selected: RwSignal<Option<Place>>,
    /// Whether there are columns for another program's figures.
    pub has_theirs: Memo<bool>,
    filter: RwSignal<String>,
    showing: RwSignal<Showing>,
    sort: RwSignal<Option<Sort>>,
}

impl Grid {
    fn new(library: Library) -> Self {
        let (filter, showing, sort) = (RwSignal::new(String::new()), RwSignal::new(Showing::All), RwSignal::new(None));
        // The order follows the layout only, so that a row does not jump away while it is being typed in.
        let rows = Memo::new(move |_| {
            library.document.layout.track();
            library.document.plant.buses.track();
            Arc::new(visible_rows(&untrack(|| library.document.all()), &filter.get(), showing.get(), sort.get()))
        });
        let has_theirs = Memo::new(move |_| library.document.study.read().has_second_opinion());
        Self { library, rows, has_theirs, selected: RwSignal::new(None), filter, showing, sort }
    }

    fn add_location(self) {
        self.filter.set(String::new());
        self.showing.set(Showing::All);
        self.library.document.change(&|study| {
            study.locations.push(Arc::new(blank_location()));
            study.number_locations();
        });
        request_animation_frame(|| {
            document().query_selector(".grid").ok().flatten().inspect(|grid| grid.set_scroll_top(grid.scroll_height()));
        });
    }
}

#[component]
pub fn StudyGrid(library: Library) -> impl IntoView {
    let grid = Grid::new(library);
    let selected = Memo::new(move |_| grid.selected.get());
    let selection = move || {
        library.document.layout.track();
        selected.get().map(|place| match place.is_bus {
            true => view! { <SelectedBus document=library.document place /> }.into_any(),
            false => view! { <Selection grid place /> }.into_any(),
        })
    };
    view! { <Tools grid /><Table grid />{dynamic(selection)} }
}

#[component]
fn Tools(grid: Grid) -> impl IntoView {
    let show = move |key: String| grid.showing.set(Showing::from_key(&key).unwrap_or(Showing::All));
    view! {
        <Group class="row actions tools">
            <TextBox label="Filter" kind=TextKind::Search text=grid.filter on_input=grid.filter />
            <Select label="Show" options=offers(Showing::options())
                chosen=move || grid.showing.get().key().to_owned() on_choose=show />
            <Button label="Add location" on_click=move || grid.add_location() />
            <UndoRedo document=grid.library.document />
        </Group>
    }
}

#[component]
pub fn UndoRedo(document: Document) -> impl IntoView {
    let keys = window_event_listener(leptos::ev::keydown, move |event| {
        let direction = match event.key().to_lowercase().as_str() {
            _ if !(event.ctrl_key() || event.meta_key()) => return,
            "z" if !event.shift_key() => Direction::Undo,
            "z" | "y" => Direction::Redo,
            _ => return,
        };
        event.prevent_default();
        document.travel(direction);
    });
    on_cleanup(move || keys.remove());
    [(Direction::Undo, "Undo"), (Direction::Redo, "Redo")].map(|(direction, label)| {
        view! {
            <button type="button" disabled=move || !document.can_travel(direction)
                on:click=move |_| document.travel(direction)>{label}</button>
        }
    })
}

#[component]
fn Table(grid: Grid) -> impl IntoView {
    let (scrolled, count) = (RwSignal::new(0), Memo::new(move |_| grid.rows.read().len()));
    let drawn: Memo<Range<usize>> = Memo::new(move |_| {
        let first = (scrolled.get() / ROW_PX).saturating_sub(4).min(count.get().saturating_sub(ROWS_DRAWN));
        first..(first + ROWS_DRAWN).min(count.get())
    });
    let in_view = move || drawn.get().zip(grid.rows.read().iter().copied().skip(drawn.get().start)).collect::<Vec<_>>();
    let on_scroll = move |event| scrolled.set(event_target::<web_sys::Element>(&event).scroll_top().max(0) as usize);
    let heading = move |column: Column| view! { <Heading grid key=SortKey::Column(column) /> };
    view! {
        <div class="grid" class:with-theirs=grid.has_theirs hidden=move || count.get() == 0 on:scroll=on_scroll>
            <table aria-label="Locations and scenarios" aria-rowcount=move || count.get() + 1>
                <thead><tr aria-rowindex="1">
                    {NAME_COLUMNS.map(heading)}
                    <Heading grid key=SortKey::Energy />
                    <Heading grid key=SortKey::Boundary />
                    <When holds=grid.has_theirs>
                        <Heading grid key=SortKey::TheirEnergy />
                        <Heading grid key=SortKey::TheirBoundary />
                    </When>
                    <th scope="col" class="state">"State"</th>
                    {CASE_COLUMNS.map(heading)}
                    <th scope="col">"Open"</th>
                </tr></thead>
                <tbody>
                    <Spacer rows=move || drawn.get().start />
                    <For each=in_view key=|row| *row children=move |(position, place)| view! { <GridRow grid position place /> } />
                    <Spacer rows=move || count.get() - drawn.get().end />
                </tbody>
            </table>
        </div>
    }
}

/// Stands in for the rows that are out of view.
#[component]
fn Spacer(#[prop(into)] rows: Reader<usize>) -> impl IntoView {
    view! { <tr aria-hidden="true" class="spacer" style:height=move || format!("{}px", rows.get() * ROW_PX)></tr> }
}

#[component]
fn Heading(grid: Grid, key: SortKey) -> impl IntoView {
    let display = preferences::display();
    let descending = move || grid.sort.get().filter(|sort| sort.key == key).map(|sort| sort.descending);
    // A result is first sorted with the worst on top.
    let toggle = move || {
        let descending = untrack(descending).map_or(!matches!(key, SortKey::Column(_)), |was| !was);
        grid.sort.set(Some(Sort { key, descending }));
    };
    view! {
        <th scope="col" aria-sort=move || descending().map(|down| if down { "descending" } else { "ascending" })>
            <Button label=move || key.heading(display.get()) on_click=toggle />
        </th>
    }
}

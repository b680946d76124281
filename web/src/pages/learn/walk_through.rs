//! Any case, one step at a time.

use leptos::prelude::*;
use wasm_bindgen::JsCast;

use super::presenter::{presenter_switch, scroll_to_rest_of_step};
use super::{DAMAGED, share};
use crate::calc::case::Electrodes;
use crate::calc::digits::significant;
use crate::calc::learn::{change_since, glossary, purpose, standing};
use crate::calc::trace::{Coefficients, Current, Step, Topic, Working, symbol_mathml};
use crate::charts::catalogue;
use crate::components::html::{self, element, escape, text};
use crate::components::steps::{self, Style};
use crate::components::{Reader, button, checkbox, disclosure, dynamic, electrodes, group, markup, when};
use crate::editor::{Editor, opening_case};
use crate::form::{Scope, case_form};
use crate::pages::calculator::{result, side_view_of};
use crate::route::Route;
use crate::{host, preferences};

const SWIPE_PX: i32 = 60;

/// The table with the row in use lit: of a long one the rows around that, and a wide one in two halves.
pub fn lit_table(used: &Coefficients) -> String {
    const ROWS: usize = 6;
    const COLUMNS: usize = 7;
    let table = used.table;
    let first = used.row.saturating_sub(2).min(table.rows.len().saturating_sub(ROWS));
    let half = |from: usize| {
        let heading = |name: &&str| format!("<th scope=\"col\">{}</th>", steps::heading_symbol(name));
        let headings: String = table.columns.iter().skip(from).take(COLUMNS).map(heading).collect();
        let rows = table.rows.iter().enumerate().skip(first).take(ROWS).map(|(index, (label, values))| {
            let cell = |&value| format!("<td translate=\"no\">{}</td>", steps::coefficient(value));
            let cells: String = values.iter().skip(from).take(COLUMNS).map(cell).collect();
            let (class, mark) = if index == used.row { ("lit", "▸ ") } else { ("", "") };
            format!("<tr class=\"{class}\"><th scope=\"row\">{mark}{}</th>{cells}</tr>", text(label))
        });
        let (name, rows) = (escape(table.cite.item), rows.collect::<String>());
        format!(
            "<div class=\"scroll\" tabindex=\"0\"><table class=\"figures\"><thead><tr><th \
             scope=\"col\">{name}</th>{headings}</tr></thead><tbody>{rows}</tbody></table></div>"
        )
    };
    format!("<div class=\"halves\">{}</div>", (0..table.columns.len()).step_by(COLUMNS).map(half).collect::<String>())
}

#[derive(Clone, Copy)]
struct Walk {
    editor: Editor,
    wanted: RwSignal<usize>,
    /// From 1, and never past the last step.
    number: Memo<usize>,
    count: Memo<usize>,
}

impl Walk {
    fn with_step<T: Default>(self, read: impl FnOnce(&Working, &Step) -> T) -> T {
        let now = self.editor.calculation.get();
        now.working()
            .and_then(|working| Some(read(working, working.steps.get(self.number.get() - 1)?)))
            .unwrap_or_default()
    }

    fn turn(self, by: isize) {
        window().scroll_to_with_x_and_y(0.0, 0.0);
        self.wanted
            .set(self.number.get_untracked().saturating_add_signed(by).clamp(1, self.count.get_untracked().max(1)));
    }

    /// The drawing or the chart that the step bears on.
    fn picture(self) -> AnyView {
        let (editor, topic) = (self.editor, Memo::new(move |_| self.with_step(|_, step| Some(step.topic))));
        let current = Memo::new(move |_| self.with_step(|_, step| step.current()));
        dynamic(move || {
            let current = current.get();
            let distance = match current {
                Some(Current::Full) => catalogue::DISTANCE_AT_FULL,
                Some(Current::Reduced) => catalogue::DISTANCE_AT_REDUCED,
                None => catalogue::DISTANCE,
            };
            let preferred: &[catalogue::Entry] = match topic.get() {
                Some(Topic::ArcingCurrent | Topic::ReducedCurrent | Topic::Duration) => {
                    &[catalogue::TIME_CURRENT, catalogue::DURATION]
                }
                Some(Topic::AnchorEnergies | Topic::Variation) => &[catalogue::DURATION],
                Some(Topic::Energy) if current == Some(Current::Full) => &[catalogue::VOLTAGE, distance],
                Some(
                    Topic::Energy
                    | Topic::AnchorBoundaries
                    | Topic::ArcEnergy
                    | Topic::NormalizedEnergy
                    | Topic::Tolerance,
                ) => &[distance],
                Some(Topic::Stage) => &[catalogue::STAGES],
                Some(Topic::Supply) => &[catalogue::WORST_CASE],
                Some(Topic::AnchorCurrents) => {
                    let drawn = |one: Electrodes| {
                        electrodes::drawing(one)
                            + &element(
                                "p",
                                "",
                                &format!("{}. {}", crate::calc::case::Choice::label(one), one.found_in()),
                            )
                    };
                    return markup("large-drawing", move || {
                        editor
                            .calculation
                            .get()
                            .answered()
                            .and_then(|at| at.0.electrodes)
                            .map(drawn)
                            .unwrap_or_default()
                    });
                }
                _ => &[],
            };
            untrack(|| {
                let now = editor.calculation.get();
                let applying = preferred
                    .iter()
                    .find(|entry| now.outcome().is_some_and(|outcome| (entry.applies)(&now.inputs, outcome)));
                applying.map_or_else(|| side_view_of(editor, current), |entry| entry.view(editor))
            })
        })
    }

    fn stage(self) -> AnyView {
        // The symbol that was tapped, and the step that it came from.
        let tapped = RwSignal::new(None::<(String, Option<usize>)>);
        Effect::new(move || tapped.set(self.number.with(|_| None)));
        let on_tap = move |event: web_sys::MouseEvent| {
            let symbol = event
                .target()
                .and_then(|target| target.dyn_into::<web_sys::Element>().ok()?.closest("[data-symbol]").ok()?);
            tapped.set(symbol.and_then(|at| {
                Some((
                    at.get_attribute("data-symbol")?,
                    at.get_attribute("data-step").and_then(|step| step.parse().ok()),
                ))
            }));
        };
        let meaning = dynamic(move || {
            let Some((symbol, from)) = tapped.get() else {
                return view! {
                    <span class="quiet">
                        "Tap a symbol for its meaning, or see the "<a href="#/learn/glossary">"list of symbols"</a>"."
                    </span>
                }
                .into_any();
            };
            let origin = from.map(|step| button(&format!("From step {step}"), "small", move || self.wanted.set(step)));
            view! { <span><span inner_html=symbol_mathml(&symbol)></span>" "{glossary::meaning(&symbol)}" "{origin}</span> }
                .into_any()
        });
        let started = StoredValue::new(None::<(i32, i32)>);
        let on_down = move |event: web_sys::PointerEvent| {
            let in_scroller = event_target::<web_sys::Element>(&event).closest(".scroll").ok().flatten().is_some();
            started.set_value(
                (event.pointer_type() == "touch" && !in_scroller).then(|| (event.client_x(), event.client_y())),
            );
        };
        let on_up = move |event: web_sys::PointerEvent| {
            let moved = started.get_value().map(|(x, y)| (event.client_x() - x, event.client_y() - y));
            moved
                .filter(|(across, down)| across.abs() > SWIPE_PX.max(2 * down.abs()))
                .inspect(|(across, _)| self.turn(-across.signum() as isize));
        };
        let title = move || {
            self.with_step(|working, step| format!("Step {} of {}: {}", step.number, working.steps.len(), step.title))
        };
        let table = markup("step", move || {
            self.with_step(|working, step| {
                steps::step_table(working, step, &Style { coefficients: &lit_table, blank: false })
            })
        });
        let display = preferences::display();
        let verdict = markup("", move || {
            let now = self.editor.calculation.get();
            let words = self.with_step(|_, step| standing(step, now.outcome()?, display.get()));
            words.map(|words| element("p", "notice", &words)).unwrap_or_default()
        });
        view! {
            <div class="stage">
                <section class="card swipes" on:click=on_tap on:pointerdown=on_down on:pointerup=on_up>
                    <h2 aria-live="polite" inner_html=move || text(&title())></h2>
                    <p inner_html=move || text(self.with_step(|_, step| purpose(step.topic)))></p>
                    {verdict}
                    {table}
                </section>
                <div class="card aside">{self.picture()}<p class="meaning" role="status">{meaning}</p></div>
            </div>
        }
        .into_any()
    }

    /// A button for each step. Against a pinned case, each says how far its results have moved.
    fn index(self, pinned: RwSignal<Option<Working>>) -> AnyView {
        let one = move |number: usize| {
            let change = move || {
                let (now, pinned) = (self.editor.calculation.get(), pinned.read());
                Some(match change_since(pinned.as_ref()?, now.working()?.steps.get(number - 1)?) {
                    None => "new".to_owned(),
                    Some(0.0) => "same".to_owned(),
                    Some(change) => {
                        format!("{}{}%", if change > 0.0 { "+" } else { "−" }, significant(change.abs() * 100.0, 2))
                    }
                })
            };
            view! {
                <button type="button" aria-current=move || (self.number.get() == number).then_some("step")
                    on:click=move |_| self.wanted.set(number)>
                    {number}<small inner_html=move || text(&change().unwrap_or_default())></small>
                </button>
            }
        };
        group("step-index", vec![dynamic(move || (1..=self.count.get()).map(one).collect_view().into_any())])
    }
}

pub fn walk_through(route: &Route) -> Result<AnyView, String> {
    opening_case(route)?;
    let first = route.get("step").map_or(Some(1), |step| step.parse().ok().filter(|&step| step > 0)).ok_or(DAMAGED)?;
    let (editor, wanted, display) = (Editor::in_url(route), RwSignal::new(first), preferences::display());
    let count = Memo::new(move |_| editor.calculation.get().working().map_or(0, |working| working.steps.len()));
    let walk = Walk { editor, wanted, count, number: Memo::new(move |_| wanted.get().min(count.get()).max(1)) };
    Effect::new(move || _ = Route::current().with("step", &walk.number.get().to_string()).replace());
    let keys = window_event_listener(leptos::ev::keydown, move |event| {
        let target = event.target().and_then(|target| target.dyn_into::<web_sys::Element>().ok());
        let in_field = target
            .is_some_and(|target| target.matches("input:not([type=checkbox]), select, textarea").unwrap_or(false));
        // A clicker sends Page Up and Page Down.
        let by = match event.key().as_str() {
            _ if in_field || event.alt_key() || event.meta_key() => return,
            "ArrowRight" | "PageDown" => 1,
            "ArrowLeft" | "PageUp" => -1,
            _ => return,
        };
        event.prevent_default();
        if !(event.key() == "PageDown" && scroll_to_rest_of_step()) {
            walk.turn(by);
        }
    });
    on_cleanup(move || keys.remove());

    let pinned = RwSignal::new(None::<Working>);
    let pin = checkbox("Pin this case", Reader::new(move || pinned.read().is_some()), move |on| {
        pinned.set(editor.calculation.get_untracked().working().filter(|_| on).cloned());
    });
    let controls = vec![
        button("Previous", "", move || walk.turn(-1)),
        button("Next", "primary", move || walk.turn(1)),
        presenter_switch(),
        pin,
    ];
    let cautions = markup("", move || {
        editor.calculation.get().outcome().map(|outcome| html::warnings(&outcome.warnings)).unwrap_or_default()
    });
    let given = markup("", move || html::facts(&editor.draft.with(|case| display.get().inputs(case))));
    let url = Reader::new(move || {
        host::site_url() + &editor.href(&format!("#/learn/walk-through?step={}&", walk.number.get()))
    });
    Ok(view! {
        <h1 class="unseen">"Walk-through"</h1>
        {group("row actions", controls)}
        {walk.index(pinned)}
        {result::refusal(editor)}
        {when(editor.flag(|now| now.result.is_ok()), move || walk.stage())}
        <section class="card">
            <h2>"This case"</h2>{cautions}{given}
            {disclosure("Change an input", false, vec![group("case-form", case_form(Scope::OneMethod))])}
            {share("Give this step to the class", url)}
        </section>
    }
    .into_any())
}

//! The calculator: the form, the result, the drawing, the charts and the steps.

pub mod details;
mod origin;
mod remedies;
pub mod result;

use leptos::prelude::*;

use crate::calc::case::{draft, presets};
use crate::calc::curves::hazard;
use crate::calc::display::Display;
use crate::calc::trace::{Current, Working};
use crate::charts::catalogue;
use crate::components::side_view::side_view;
use crate::components::{
    Reader, alert, button, card, copy_link_button, dynamic, group, html, link_button, live, markup, steps, when,
};
use crate::editor::{Editor, Row};
use crate::form::{Scope, case_form, example_notice};
use crate::preferences;
use crate::route::Route;
use origin::Standing;

pub fn calculator(route: &Route) -> AnyView {
    let editor = Editor::in_url(route);
    let (standing, display) = (origin::standing(editor), preferences::display());
    let start = |label, case: serde_json::Value| button(label, "small", move || editor.load(case.clone()));
    let mut examples: Vec<_> = presets::EXAMPLES.iter().map(|(name, case)| start(name, case.clone())).collect();
    examples.push(start("Start a new case", draft::constant(presets::BLANK)));
    let answered = editor.flag(|now| now.result.is_ok());
    view! {
        <h1 class="unseen">"Arc-flash calculator"</h1>
        {result::strip(editor, Reader::new(move || standing.read().in_brief(display.get())))}
        {alert(editor.link_fault)}
        {origin::notice(editor, standing)}
        <div class="workbench">
            <div class="inputs">
                {group("row examples", examples)}
                {case_form(Scope::OneMethod)}
                <p class="part"><a href="#/learn/glossary">"What these terms mean"</a></p>
            </div>
            <div class="outputs">
                {dynamic(move || actions(editor, editor.row.get()))}
                {example_notice(editor)}
                {result::refusal(editor)}
                {when(answered, move || answer(editor, standing))}
            </div>
        </div>
    }
    .into_any()
}

fn actions(editor: Editor, row: Option<Row>) -> AnyView {
    let to = move |label, class, start: String| link_button(label, class, Reader::new(move || editor.href(&start)));
    let copy = copy_link_button(Reader::new(move || crate::host::site_url() + &editor.href("#/calculator?")));
    let add = to("Add to a study", "", "#/study?put=new&".into());
    let actions = match row {
        // A label has to cover every scenario of its location, so none is offered for one alone.
        Some(row) => vec![to("Save to the study", "primary", format!("#/study?put={row}&")), copy, add],
        None => {
            vec![
                copy,
                add,
                to("Make a label", "", "#/labels?".into()),
                to("Calculation sheet", "", "#/labels/report?".into()),
            ]
        }
    };
    group("row actions", actions)
}

/// With the boundary at one arcing current, or with `None` the greatest.
pub fn side_view_of(editor: Editor, current: Option<Current>) -> AnyView {
    let display = preferences::display();
    live("drawn", true, move |width| {
        let now = editor.calculation.get();
        now.answered()
            .map(|(inputs, outcome)| side_view(&inputs, hazard(outcome, current).1, display.get(), width))
            .unwrap_or_default()
    })
}

/// After a search, the steps and the charts are not for the current and the electrodes in the form.
fn worst_case_notice(editor: Editor, parts: &str) -> String {
    let notice = |place| html::element("p", "notice", &format!("The {parts} are for the worst case: {place}."));
    editor.calculation.get().outcome().and_then(details::worst_place).map(notice).unwrap_or_default()
}

fn answer(editor: Editor, standing: Memo<Standing>) -> AnyView {
    let display = preferences::display();
    let details = markup("", move || {
        let write = |outcome| details::warnings(outcome) + &details::details(outcome, display.get());
        editor.calculation.get().outcome().map(write).unwrap_or_default()
    });
    let estimate = editor.flag(|now| now.outcome().is_some_and(|outcome| !outcome.upper_bound));
    let cards = vec![
        card("Result", vec![details, when(estimate, move || side_view_of(editor, None))]),
        card("Protective equipment", vec![markup("", move || standing.read().clothing(editor, display.get()))]),
    ];
    vec![
        group("pair", cards),
        when(estimate, move || {
            let notice = markup("", move || worst_case_notice(editor, "charts"));
            card("Charts", vec![notice, group("pair", catalogue::ALL.map(|entry| entry.view(editor)).into())])
        }),
        when(estimate, move || remedies::remedies(editor)),
        step_tables(editor),
    ]
    .into_any()
}

fn step_tables(editor: Editor) -> AnyView {
    let given = live("step", false, move |_| {
        let facts = editor.draft.with(|case| Display { us: false, joules: true }.inputs(case));
        html::facts(&facts) + &worst_case_notice(editor, "steps")
    });
    let count = Memo::new(move |_| editor.calculation.get().working().map_or(0, |working| working.steps.len()));
    let table = move |index: usize| {
        live("step", false, move |_| {
            let table = |working: &Working| Some(steps::step_table(working, working.steps.get(index)?, &steps::PLAIN));
            editor.calculation.get().working().and_then(table).unwrap_or_default()
        })
    };
    let links = vec![
        link_button("Walk through them", "small", Reader::new(move || editor.href("#/learn/walk-through?"))),
        link_button("Symbols", "small", Reader::new(|| "#/learn/glossary".into())),
        button("Print", "small", || _ = window().print()),
    ];
    card(
        "Steps",
        vec![
            group("row actions", links),
            given,
            dynamic(move || (0..count.get()).map(table).collect_view().into_any()),
        ],
    )
}

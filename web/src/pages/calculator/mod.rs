//! The calculator: the form, the result, the drawing, the charts and the steps.

pub mod details;
mod remedies;
pub mod result;

use arcstep_calc::Outcome;
use leptos::prelude::*;

use crate::calc::case::{Inputs, draft, presets};
use crate::calc::display::Display;
use crate::calc::trace::Working;
use crate::charts::catalogue;
use crate::components::side_view::side_view;
use crate::components::{
    Reader, alert, button, card, copy_link_button, dynamic, group, html, link_button, live, markup, protection, steps,
    when,
};
use crate::editor::Editor;
use crate::form::{Scope, case_form};
use crate::preferences;
use crate::route::Route;

pub fn calculator(route: &Route) -> AnyView {
    let editor = Editor::in_url(route);
    let example = |label, case: &'static str| button(label, "small", move || editor.load(draft::constant(case)));
    let examples = vec![
        example("Annex D.1", presets::ANNEX_D1),
        example("Annex D.2", presets::ANNEX_D2),
        example("A missed trip", presets::MISSED_TRIP),
    ];
    let answered = editor.flag(|now| now.result.is_ok());
    view! {
        <h1 class="unseen">"Arc-flash calculator"</h1>
        {result::strip(editor)}
        {alert(editor.link_fault)}
        <div class="workbench">
            <div class="inputs">
                {group("row examples", examples)}
                {case_form(Scope::OneMethod)}
                <p class="part"><a href="#/learn/glossary">"What these terms mean"</a></p>
            </div>
            <div class="outputs">
                {actions(editor, route.get("for").map(str::to_owned))}
                {result::refusal(editor)}
                {when(answered, move || answer(editor))}
            </div>
        </div>
    }
    .into_any()
}

/// `scenario` names the study's scenario that this case was opened from.
fn actions(editor: Editor, scenario: Option<String>) -> AnyView {
    let to = move |label, class, start: String| link_button(label, class, Reader::new(move || editor.href(&start)));
    let mut actions: Vec<AnyView> = scenario
        .map(|scenario| to("Save to the study", "primary", format!("#/study?put={scenario}&")))
        .into_iter()
        .collect();
    actions.extend([
        copy_link_button(Reader::new(move || crate::host::site_url() + &editor.href("#/calculator?"))),
        to("Add to a study", "", "#/study?put=new&".into()),
        to("Make a label", "", "#/labels?".into()),
        to("Calculation sheet", "", "#/labels/report?".into()),
    ]);
    group("row actions", actions)
}

pub fn side_view_of(editor: Editor) -> AnyView {
    let display = preferences::display();
    live("drawn", true, move |width| {
        let now = editor.calculation.get();
        now.answered().map(|(inputs, outcome)| side_view(&inputs, outcome, display.get(), width)).unwrap_or_default()
    })
}

fn answer(editor: Editor) -> AnyView {
    let display = preferences::display();
    let of_outcome = move |write: fn(&Inputs, &Outcome, Display) -> String| {
        markup("", move || {
            let now = editor.calculation.get();
            now.outcome().map(|outcome| write(&now.inputs, outcome, display.get())).unwrap_or_default()
        })
    };
    let estimate = editor.flag(|now| now.outcome().is_some_and(|outcome| !outcome.upper_bound));
    let cards = vec![
        card("Result", vec![of_outcome(details::details), when(estimate, move || side_view_of(editor))]),
        card("Protective equipment", vec![of_outcome(protection::protective_equipment)]),
    ];
    vec![
        group("pair", cards),
        when(estimate, move || {
            card("Charts", vec![group("pair", catalogue::ALL.map(|entry| entry.view(editor)).into())])
        }),
        when(estimate, move || remedies::remedies(editor)),
        step_tables(editor),
    ]
    .into_any()
}

fn step_tables(editor: Editor) -> AnyView {
    let given = live("step", false, move |_| {
        let place = editor.calculation.get().outcome().and_then(details::worst_place);
        let notice = |place| html::element("p", "notice", &format!("The steps are for the worst case: {place}."));
        let facts = editor.draft.with(|case| Display { us: false, joules: true }.inputs(case));
        html::facts(&facts) + &place.map(notice).unwrap_or_default()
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

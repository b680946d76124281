//! The calculator: the form, the result, the drawing, the charts and the steps.

pub mod details;
pub mod origin;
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
    Reader, alert, button, card, copy_link_button, dynamic, group, html, link_button, live, markup, paragraph,
    protection, steps, when,
};
use crate::editor::Editor;
use crate::form::{Scope, case_form};
use crate::preferences;
use crate::route::Route;
use origin::Origin;

pub fn calculator(route: &Route) -> AnyView {
    let editor = Editor::in_url(route);
    let origin = Origin::of(route, editor);
    let example = |label, case: &'static str| {
        button(label, "small", move || {
            editor.load(draft::constant(case));
            origin.set(None);
        })
    };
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
        {dynamic(move || origin.get().map(|origin| paragraph("notice", &origin.words())).into_any())}
        <div class="workbench">
            <div class="inputs">
                {group("row examples", examples)}
                {case_form(Scope::OneMethod)}
                <p class="part"><a href="#/learn/glossary">"What these terms mean"</a></p>
            </div>
            <div class="outputs">
                {dynamic(move || actions(editor, origin.get()))}
                {result::refusal(editor)}
                {when(answered, move || answer(editor))}
            </div>
        </div>
    }
    .into_any()
}

fn actions(editor: Editor, origin: Option<Origin>) -> AnyView {
    let to = move |label, class, start: String| link_button(label, class, Reader::new(move || editor.href(&start)));
    let copy = copy_link_button(Reader::new(move || crate::host::site_url() + &editor.href("#/calculator?")));
    let add = to("Add to a study", "", "#/study?put=new&".into());
    let actions = match origin {
        // A label has to cover every scenario of its location, so none is offered for one alone.
        Some(origin) => vec![to("Save to the study", "primary", format!("#/study?put={}&", origin.target)), copy, add],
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

pub fn side_view_of(editor: Editor) -> AnyView {
    let display = preferences::display();
    live("drawn", true, move |width| {
        let now = editor.calculation.get();
        now.answered().map(|(inputs, outcome)| side_view(&inputs, outcome, display.get(), width)).unwrap_or_default()
    })
}

/// After a search, the steps and the charts are not for the current and the electrodes in the form.
fn worst_case_notice(editor: Editor, parts: &str) -> String {
    let notice = |place| html::element("p", "notice", &format!("The {parts} are for the worst case: {place}."));
    editor.calculation.get().outcome().and_then(details::worst_place).map(notice).unwrap_or_default()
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

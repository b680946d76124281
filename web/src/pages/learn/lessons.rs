//! The lessons: a list, and one lesson with its experiment.

use leptos::prelude::*;

use super::DAMAGED;
use super::lesson_texts::{LESSONS, Lesson};
use crate::calc::case::{Field, draft, link, unconfirmed};
use crate::components::{Reader, card, group, html, link_button, markup, paragraph, when};
use crate::editor::Editor;
use crate::host::unique_id;
use crate::pages::calculator::{details, result};
use crate::preferences;
use crate::route::Route;

fn address(lesson: &Lesson) -> String {
    format!("#/learn/lessons?lesson={}", lesson.key)
}

fn slider(editor: Editor, &(path, [least, greatest, step]): &(&'static str, [f64; 3])) -> AnyView {
    let (id, field, display) = (unique_id(), Field::at(path), preferences::display());
    let shown = move || {
        let unit = display.get().unit(field.unit);
        format!("{} {}", draft::to_typed(path, &editor.get(path), unit), unit.symbol)
    };
    // A lesson about something else keeps the two durations equal, so that one slider sets both.
    let set = move |event| {
        let value = draft::from_typed(path, &event_target_value(&event), field.unit);
        let paths = std::iter::once(path).chain((path == "duration.full_ms").then_some("duration.reduced_ms"));
        editor.draft.update(|case| paths.for_each(|path| draft::set(case, path, value.clone())));
    };
    view! {
        <div class="slider">
            <label for=id.clone()>{field.label}</label><b aria-hidden="true" inner_html=move || html::text(&shown())></b>
            <input id=id type="range" min=least max=greatest step=step aria-valuetext=shown
                prop:value=move || editor.get(path).as_f64() on:input=set />
        </div>
    }
    .into_any()
}

fn lesson(index: usize) -> AnyView {
    let (lesson, display) = (&LESSONS[index], preferences::display());
    let mut case = (lesson.case)();
    if let Some(changes) = draft::constant(lesson.changes).as_object() {
        changes.iter().for_each(|(path, value)| draft::set(&mut case, path, value.clone()));
    }
    let editor = Editor::new(case);
    let mut experiment: Vec<AnyView> = vec![paragraph("notice", lesson.task)];
    experiment.extend(lesson.sliders.iter().map(|one| slider(editor, one)));
    experiment.extend([
        result::refusal(editor),
        when(editor.flag(|now| now.result.is_ok()), move || (lesson.exhibit)(editor)),
        markup("", move || {
            let now = editor.calculation.get();
            now.outcome()
                .map(|outcome| details::warnings(outcome) + &details::details(outcome, display.get()))
                .unwrap_or_default()
        }),
    ]);
    let to = |label, class, lesson: &'static Lesson| link_button(label, class, Reader::new(move || address(lesson)));
    let mut links: Vec<AnyView> =
        index.checked_sub(1).map(|before| to("Previous lesson", "", &LESSONS[before])).into_iter().collect();
    links.extend(LESSONS.get(index + 1).map(|next| to("Next lesson", "primary", next)));
    links.push(link_button(
        "Open in the calculator",
        "",
        Reader::new(move || link::url("", &unconfirmed::marked(editor.draft.get())).unwrap_or_default()),
    ));
    view! {
        <h1>{format!("{}. {}", index + 1, lesson.title)}</h1>
        <div class="pair">
            <div class="card prose">{lesson.text.iter().map(|text| paragraph("", text)).collect_view()}</div>
            {card("Try it", experiment)}
        </div>
        {group("row", links)}
    }
    .into_any()
}

pub fn lessons(route: &Route) -> Result<AnyView, String> {
    if let Some(key) = route.get("lesson") {
        return LESSONS.iter().position(|lesson| lesson.key == key).map(lesson).ok_or(DAMAGED.into());
    }
    Ok(view! { <h1>"Lessons"</h1><div class="card">{list()}</div> }.into_any())
}

pub fn list() -> AnyView {
    let entry = |lesson: &Lesson| view! { <li><a href=address(lesson)>{lesson.title}</a></li> };
    view! { <ol class="lesson-list">{LESSONS.iter().map(entry).collect_view()}</ol> }.into_any()
}

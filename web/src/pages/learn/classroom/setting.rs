//! Where an instructor puts an assignment together.

use leptos::prelude::*;
use maud::html;
use serde::{Deserialize, Serialize};
use serde_json::json;

use super::title_of;
use crate::calc::case::{Choice, editing, link};
use crate::calc::learn::assignment::{Assignment, Task};
use crate::calc::learn::drills::Kind;
use crate::components::{Alert, Button, Card, Checkbox, Group, Patched, Text, TextBox, When, dynamic};
use crate::editor::opening_case;
use crate::pages::learn::lesson_texts::{LESSONS, Lesson};
use crate::pages::learn::practice::{ARITHMETIC, fresh_seed};
use crate::pages::learn::share::Embed;
use crate::route::{self, Route};
use crate::{host, shared};

const DRAFT: &str = "assignment.draft";
/// The link of each that was made here, one to a line.
const MADE: &str = "assignments";

/// It is kept, since the instructor goes to the calculator for each case of their own.
#[derive(Clone, Default, Serialize, Deserialize)]
struct Draft {
    title: String,
    tasks: Vec<Task>,
}

fn tally_address(link: &str) -> String {
    format!("#/learn/classroom/tally?set={link}")
}

fn create(draft: Draft) -> Result<(), String> {
    let Assignment { link, .. } = Assignment::new(&draft.title, draft.tasks)?;
    let made = shared::stored(MADE);
    host::remember_shared(
        MADE,
        &[link.as_str()].into_iter().chain(made.lines().filter(|own| *own != link)).collect::<Vec<_>>().join("\n"),
    );
    route::go(&tally_address(&link));
    Ok(())
}

#[component]
pub fn Setting(route: Route) -> impl IntoView {
    let draft = RwSignal::new(
        host::recall(DRAFT).and_then(|text| serde_json::from_str::<Draft>(&text).ok()).unwrap_or_default(),
    );
    // Each tab may be putting its own together. Merely opening the page must not replace what a new tab starts from.
    Effect::new(move |before: Option<()>| {
        let text = json!(draft.get()).to_string();
        if before.is_some() { host::remember(DRAFT, &text) } else { host::remember_in_tab(DRAFT, &text) }
    });
    let (fault, case) = (RwSignal::new(None), opening_case(&route).unwrap_or_default());
    let calculator = link::url(&host::site_url(), &case).unwrap_or_default();
    let tasks = Memo::new(move |_| draft.read().tasks.clone());
    let listed = move |(index, task): (usize, Task)| {
        view! { <li><Text text=title_of(&task) /><Button label="Remove" class="small plain" on_click=move || _ = draft.write().tasks.remove(index) /></li> }
    };
    view! {
        <h1>"Set an assignment"</h1>
        <p>"The class gets one link. Each student hands in a short code, and you paste them all in. Nothing goes to a server."</p>
        <Group class="pair">
            <Group><Offered draft fault case /></Group>
            <Group>
                <Card title="The assignment">
                    <TextBox label="Title" text=move || draft.read().title.clone() on_input=move |text: String| draft.write().title = text />
                    <ol class="tasks">{dynamic(move || tasks.get().into_iter().enumerate().map(listed).collect_view())}</ol>
                    <Alert message=fault />
                    <Button label="Make the link" class="primary" on_click=move || fault.set(create(draft.get_untracked()).err()) />
                </Card>
                <Made />
                <Card title="In a course site">
                    <p>"Each lesson, and each step of the walk-through, offers its own snippet."</p>
                    <Embed summary="Embed the calculator, on its present case" url=calculator />
                </Card>
            </Group>
        </Group>
    }
}

#[component]
fn Offered(draft: RwSignal<Draft>, fault: RwSignal<Option<String>>, case: serde_json::Value) -> impl IntoView {
    let lesson = move |lesson: &'static Lesson| {
        let task = move || Task::Lesson(lesson.key.into());
        let tick = move |on: bool| {
            draft.write().tasks.retain(|own| *own != task());
            draft.write().tasks.extend(on.then(task));
        };
        view! { <Checkbox label=lesson.title checked=move || draft.read().tasks.contains(&task()) on_change=tick /> }
    };
    let add = move |task: Task| {
        let cause = task.questions().err();
        draft.write().tasks.extend(cause.is_none().then_some(task));
        fault.set(cause);
    };
    let drill = move |&kind: &Kind| view! { <Button label=kind.label() class="small" on_click=move || add(Task::Drill(kind.key().into(), fresh_seed())) /> };
    let own_case = move || {
        let mut case = case.clone();
        editing::confirm(&mut case);
        add(Task::Case(case));
    };
    view! {
        <Card title="Lessons"><Group class="fields inline ticks">{LESSONS.iter().map(lesson).collect_view()}</Group></Card>
        <Card title="Add a problem">
            <Group class="row">
                <Button label=ARITHMETIC class="small" on_click=move || add(Task::Problem(fresh_seed())) />
                {Kind::ALL.iter().map(drill).collect_view()}
                <Button label="The calculator’s case" class="small" on_click=own_case />
            </Group>
        </Card>
    }
}

#[component]
fn Made() -> impl IntoView {
    let made = shared::kept_text(MADE, |versions| versions.by_line());
    let markup = move || {
        html! { @for own in made.get().lines() {
            li { a href=(tally_address(own)) { (link::decode(own).unwrap_or_default()["title"].as_str().unwrap_or("An assignment")) } }
        } }
    };
    view! {
        <When holds=move || !made.read().is_empty()>
            <Card title="Made on this device"><Patched markup=move || html! { ul.lesson-list { (markup()) } } /></Card>
        </When>
    }
}

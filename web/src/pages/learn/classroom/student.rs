//! An assignment as the student has it: its tasks, and the code to hand in.

use leptos::prelude::*;
use leptos::task::spawn_local;
use maud::html;

use super::{NO_PROOF, assignment_in, title_of};
use crate::calc::case::Choice;
use crate::calc::learn::assignment::{Assignment, Task};
use crate::calc::learn::drills::Kind;
use crate::calc::learn::hand_in::HandIn;
use crate::calc::learn::marks::{Marks, Standing};
use crate::calc::learn::practice::problem;
use crate::components::{Button, Card, Group, LinkButton, Patched, Text, TextBox, When};
use crate::markup::text;
use crate::pages::learn::drill::DrillCard;
use crate::pages::learn::exercise::Exercise;
use crate::pages::learn::lessons::{LessonPage, position_of};
use crate::pages::learn::share::ToCopy;
use crate::pages::learn::{DAMAGED, progress};
use crate::route::Route;
use crate::{host, shared};

const NAME: &str = "student";

fn key_of(assignment: &Assignment, task: usize) -> String {
    format!("assignment.{}.{task}", assignment.id())
}

pub fn open(route: &Route) -> Result<AnyView, String> {
    let (assignment, route) = (assignment_in(route)?, route.clone());
    window().scroll_to_with_x_and_y(0.0, 0.0);
    let Some(number) = route.get("task") else { return Ok(view! { <Tasks assignment route /> }.into_any()) };
    let index = number
        .parse::<usize>()
        .ok()
        .and_then(|own| own.checked_sub(1))
        .filter(|&own| own < assignment.tasks.len())
        .ok_or(DAMAGED)?;
    let (marks, task) = (progress::kept(key_of(&assignment, index)), assignment.tasks[index].0.clone());
    let heading = (!matches!(task, Task::Lesson(_))).then(|| view! { <Text tag="h1" text=title_of(&task) /> });
    let work = match task {
        Task::Lesson(key) => view! { <LessonPage index=position_of(&key).ok_or(DAMAGED)? marks /> }.into_any(),
        Task::Drill(kind, seed) => {
            view! { <DrillCard kind=Kind::from_key(&kind).ok_or(DAMAGED)? seed marks /> }.into_any()
        }
        Task::Problem(seed) => view! { <Exercise equipment=problem(seed).0 case=problem(seed).1 marks /> }.into_any(),
        Task::Case(case) => view! { <Exercise equipment="Your instructor’s case" case marks /> }.into_any(),
    };
    let next =
        (index + 1 < assignment.tasks.len()).then(|| route.clone().with("task", &(index + 2).to_string()).fragment());
    Ok(view! {
        {heading}{work}
        <Group class="row onward">
            {next.clone().map(|href| view! { <LinkButton label="Next task" class="primary" href /> })}
            <LinkButton label="Back to the assignment" class=if next.is_some() { "plain" } else { "primary" } href=route.with("task", "").fragment() />
        </Group>
    }
    .into_any())
}

#[component]
fn Tasks(assignment: Assignment, route: Route) -> impl IntoView {
    let marks: Vec<RwSignal<Marks>> =
        (0..assignment.tasks.len()).map(|task| progress::kept(key_of(&assignment, task))).collect();
    let marks = StoredValue::new(marks);
    let name = shared::kept_text(NAME, |versions| versions.latest());
    let (title, assignment) = (assignment.title.clone(), StoredValue::new(assignment));
    let list = move || {
        html! { ol.equipment { @for (index, (task, questions)) in assignment.read_value().tasks.iter().enumerate() {
            @let done = marks.read_value()[index].read().count(Standing::is_done);
            li { a.done[done == questions.len()] href=(route.clone().with("task", &(index + 1).to_string()).fragment()) {
                span { (text(&title_of(task))) } b { @if done == questions.len() { "Done" } @else { (done) " of " (questions.len()) } }
            } }
        } } }
    };
    let code = Memo::new(move |_| {
        HandIn { name: name.get(), marks: marks.read_value().iter().map(Get::get).collect() }
            .code(&assignment.read_value())
    });
    let save = move || {
        let own: String = name.get_untracked().chars().filter(|c| c.is_alphanumeric() || *c == ' ').collect();
        _ = host::save_file(
            &format!("hand-in {}.txt", own.trim()),
            "text/plain",
            (code.get_untracked().unwrap_or_default() + "\n").as_bytes(),
        );
    };
    let start_again = move || {
        spawn_local(async move {
            if host::ask("Clear the name and the answers on this device?").await {
                marks.try_get_value().iter().flatten().for_each(|own| own.set(Marks::default()));
                name.try_set(String::new());
            }
        });
    };
    view! {
        <Group class="field-page">
            <Text tag="h1" text=title />
            <Patched markup=list />
            <Card title="Hand it in">
                <TextBox label="Your name" text=name on_input=name />
                <Text tag="p" class="hint" role="status" text=move || code.get().err().unwrap_or_default() />
                <When holds=move || code.read().is_ok()>
                    <p>"Send this code to your instructor, or save it as a file. It holds your name and how each question went."</p>
                    <ToCopy label="Your code" button="Copy the code" text=move || code.get().unwrap_or_default() />
                    <Button label="Save as a file" class="plain" on_click=save />
                </When>
                <p class="quiet">{NO_PROOF}</p>
            </Card>
            <Button label="Clear it for another student" class="plain" on_click=start_again />
        </Group>
    }
}

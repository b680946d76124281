//! The controls that answer what a table leaves open.

use leptos::prelude::*;

use super::import::Importer;
use crate::calc::case::Choice;
use crate::calc::sheet::{Answer, CODE_PAGES, Column, Preview, Question, Role, unit_choices};
use crate::calc::typed::Mark;
use crate::components::{Button, Group, Select, Text, TextBox, offers};

#[component]
pub fn Questions(importer: Importer, questions: Vec<Question>) -> impl IntoView {
    questions.into_iter().map(|question| view! { <Ask importer question /> }).collect_view()
}

#[component]
fn Ask(importer: Importer, question: Question) -> impl IntoView {
    let Question { topic, label, message, options, answer, is_open } = question;
    let (topic, answer) = (StoredValue::new(topic), answer.unwrap_or_default());
    let give = move |answer: String| importer.answer(|answers| answers.give(&topic.get_value(), answer));
    let control = if options.is_empty() {
        let typed = RwSignal::new(if answer == Question::LEAVE { String::new() } else { answer });
        view! {
            <TextBox label=format!("{label}, with its unit") text=typed on_input=typed />
            <Group class="row">
                <Button label="Use for all" on_click=move || give(typed.get_untracked()) />
                <Button label="Leave empty" on_click=move || give(Question::LEAVE.into()) />
            </Group>
        }
        .into_any()
    } else {
        view! { <Select label options=offers(options) chosen=answer on_choose=give /> }.into_any()
    };
    view! { <div class="column whole" class:asks=is_open><Text tag="p" text=message />{control}</div> }
}

#[component]
pub fn Columns(importer: Importer, columns: Vec<Column>) -> impl IntoView {
    let doubted = |column: &&Column| column.role == Role::Ignored && column.question.is_some();
    let doubted: Vec<String> = columns.iter().filter(doubted).map(|column| column.letter.clone()).collect();
    let label = match doubted.as_slice() {
        [] => None,
        [only] => Some(format!("Column {only} does not matter")),
        all => Some(format!("None of columns {} matters", all.join(", "))),
    };
    let dismiss = move || {
        let unused = doubted.iter().map(|letter| (letter.clone(), Answer { role: Role::Ignored, unit: None }));
        importer.answer(|answers| answers.columns.extend(unused));
    };
    view! {
        {columns.into_iter().map(|column| view! { <ColumnChoice importer column /> }).collect_view()}
        {label.map(|label| view! { <Group class="row dismiss"><Button label on_click=dismiss /></Group> })}
    }
}

#[component]
fn ColumnChoice(importer: Importer, column: Column) -> impl IntoView {
    let Column { letter, role, unit, heading, sample, question, .. } = column;
    let (holds, unit_of) = (format!("Column {letter} holds"), format!("Unit of column {letter}"));
    let asked = question.map(|question| format!("Column {letter}: {question}"));
    let chosen = if asked.is_some() && role == Role::Ignored { "" } else { role.key() };
    let (letter, heading) = (StoredValue::new(letter), StoredValue::new(heading));
    let answer = move |role, unit| {
        importer.answer(|answers| _ = answers.columns.insert(letter.get_value(), Answer { role, unit }))
    };
    let choose = move |key: String| {
        let role = Role::from_key(&key).unwrap_or(Role::Ignored);
        answer(role, role.unit_in(&heading.get_value()).map(|unit| unit.symbol.to_owned()));
    };
    let units = offers(unit_choices(role).map(|unit| (unit.symbol, unit.symbol)));
    let units = (!units.is_empty()).then(|| {
        view! {
            <Select label=unit_of placeholder="As in each cell" options=units chosen=unit.unwrap_or_default()
                on_choose=move |symbol: String| answer(role, Some(symbol)) />
        }
    });
    view! {
        <div class="column" class:asks=asked.is_some()>
            {asked.clone().map(|text| view! { <Text tag="p" class="asked" text /> })}
            <p><b>{heading.get_value()}</b><br /><span class="quiet">{sample}</span></p>
            <Select label=holds options=offers(Role::options()) chosen on_choose=choose />
            {units}
        </div>
    }
}

/// How the file writes its numbers and its letters.
#[component]
pub fn TextChoices(importer: Importer, preview: Preview) -> impl IntoView {
    let marks = offers([("point", "Point: 13,800 is thousands"), ("comma", "Comma: 13,800 is 13.8")]);
    let mark = preview.decimal_mark.map_or("", |mark| if mark == Mark::Point { "point" } else { "comma" });
    let placeholder = if preview.needs_mark { "Choose…" } else { "Makes no difference" };
    let set_mark = move |key: String| {
        importer.answer(|answers| answers.decimal_mark = Some(if key == "point" { Mark::Point } else { Mark::Comma }));
    };
    let code_page = preview.code_page.map(|chosen| {
        let choose = move |name: String| importer.answer(|answers| answers.code_page = Some(name));
        view! { <Select label="Code page" options=offers(CODE_PAGES) chosen on_choose=choose /> }
    });
    view! {
        <Group class="fields inline">
            <Select label="Decimal mark" placeholder options=marks chosen=mark on_choose=set_mark />
            {code_page}
        </Group>
    }
}

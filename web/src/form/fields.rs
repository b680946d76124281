//! One control for each kind of field, bound to a path in the draft.

use arcstep_calc::Problem;
use leptos::prelude::*;
use serde_json::Value;

use crate::calc::case::{Field, draft, presets, unconfirmed};
use crate::calc::outcome::Fix;
use crate::calc::units::Unit;
use crate::components::{
    Options, Reader, button, checkbox, dynamic, group, html, owned, paragraph, select, text_box, when,
};
use crate::editor::Editor;
use crate::host::unique_id;
use crate::preferences;

fn problems_at(editor: Editor, path: &str) -> Memo<Vec<Problem>> {
    let path = path.to_owned();
    editor.watch(Reader::new(move || {
        editor.calculation.get().problems().iter().filter(|problem| problem.field == path).cloned().collect()
    }))
}

/// A button for each correction that is on offer.
pub fn fix_buttons(fixes: &[Fix]) -> Vec<AnyView> {
    let (editor, display) = (Editor::here(), preferences::display());
    let one = |fix: &Fix| {
        let mut fix = fix.clone();
        // A number that comes as text is in the unit that the field shows.
        for (path, value) in &mut fix.set {
            if let Some(text) = value.as_str() {
                *value = draft::from_typed(path, text, display.get_untracked().unit(Field::at(path).unit));
            }
        }
        button(&fix.label.clone(), "small", move || editor.apply(&fix))
    };
    fixes.iter().map(one).collect()
}

fn messages(problems: Memo<Vec<Problem>>) -> AnyView {
    dynamic(move || {
        let one = |problem: Problem| view! { <p class="error wide"><span inner_html=html::text(&problem.message)></span>" "{fix_buttons(&problem.fixes)}</p> };
        problems.get().into_iter().map(one).collect_view().into_any()
    })
}

/// The errors of a field that has no box of its own.
pub fn problems(path: &str) -> AnyView {
    messages(problems_at(Editor::here(), path))
}

/// Says so while the value at `path` is still an example's.
pub fn example_mark(path: &str) -> AnyView {
    let (editor, path) = (Editor::here(), path.to_owned());
    let marked = Reader::new(move || {
        editor.draft.with(|case| unconfirmed::is_marked(case, &path) && !draft::get(case, &path).is_null())
    });
    when(editor.watch(marked), || paragraph("example-mark", "Example value"))
}

/// A required number, with its valid range as the hint.
pub fn number(path: &str) -> AnyView {
    optional_number(path, "")
}

pub fn optional_number(path: &str, hint: &'static str) -> AnyView {
    let (editor, display, field, id) = (Editor::here(), preferences::display(), Field::at(path), unique_id());
    let (problems, mark) = (problems_at(editor, path), example_mark(path));
    let path = StoredValue::new(path.to_owned());
    let unit = move || display.get().unit(field.unit);
    // The text as typed is shown for as long as it stands for the value, so the caret stays and nothing drifts.
    let typed = StoredValue::new(None::<(String, Unit, Value)>);
    let text = editor.watch(Reader::new(move || {
        let value = editor.get(&path.read_value());
        let standing = typed.get_value().filter(|typed| typed.1 == unit() && typed.2 == value);
        standing.map_or_else(|| draft::to_typed(&path.read_value(), &value, unit()), |typed| typed.0)
    }));
    let on_input = move |event| {
        let (text, path, unit) = (event_target_value(&event), path.get_value(), untrack(unit));
        let value = draft::from_typed(&path, &text, unit);
        typed.set_value(Some((text, unit, value.clone())));
        editor.set(&path, value);
    };
    let hint = editor.watch(Reader::new(move || match hint {
        "" if !path.read_value().contains('.') => {
            editor.calculation.get().inputs.limit(&path.read_value()).describe(field.unit, unit())
        }
        hint => hint.to_owned(),
    }));
    view! {
        <div class="field number">
            <label for=id.clone()>{field.label}</label>
            <div>
                <div class="entry">
                    <input id=id.clone() type="text" inputmode="decimal" autocomplete="off" spellcheck="false"
                        aria-describedby=format!("{id}u {id}h {id}e")
                        aria-invalid=move || if problems.read().is_empty() { "false" } else { "true" }
                        prop:value=move || text.get() on:input=on_input />
                    <span id=format!("{id}u") translate="no" prop:textContent=move || unit().symbol></span>
                </div>
                <div class="hint" id=format!("{id}h") inner_html=move || html::text(&hint.read())></div>
                <div id=format!("{id}e")>{mark}{messages(problems)}</div>
            </div>
        </div>
    }
    .into_any()
}

/// `default` is the option that an absent field stands for.
pub fn choice(path: &str, options: Options, default: &'static str) -> AnyView {
    let (editor, write) = (Editor::here(), path.to_owned());
    let key = editor.watch_text(path);
    let chosen =
        Reader::new(move || Some(key.get()).filter(|key| !key.is_empty()).unwrap_or_else(|| default.to_owned()));
    let list = select(Field::at(path).label, "Choose…", owned(options), chosen, move |key| {
        editor.edit(&|case| draft::choose(case, &write, key))
    });
    group("wide", vec![list, example_mark(path), problems(path)])
}

pub fn flag(path: &str) -> AnyView {
    let (editor, read, write) = (Editor::here(), path.to_owned(), path.to_owned());
    let set = move |on: bool| editor.set(&write, if on { true.into() } else { Value::Null });
    let checked = editor.watch(Reader::new(move || editor.get(&read) == true));
    group("wide", vec![checkbox(Field::at(path).label, checked.into(), set), problems(path)])
}

pub fn name(path: &str) -> AnyView {
    let (editor, write) = (Editor::here(), path.to_owned());
    text_box(Field::at(path).label, "text", editor.watch_text(path), move |text| editor.set(&write, text.into()))
}

/// Whether the draft has anything at `path`.
pub fn has(path: &str) -> Memo<bool> {
    let (editor, path) = (Editor::here(), path.to_owned());
    editor.watch(Reader::new(move || editor.draft.with(|case| !draft::get(case, &path).is_null())))
}

/// Fields that are built anew when the choice at `path` changes.
pub fn by_choice(path: &str, build: impl Fn(&str) -> Vec<AnyView> + Send + Sync + 'static) -> AnyView {
    let chosen = Editor::here().watch_text(path);
    dynamic(move || {
        let chosen = chosen.get();
        untrack(|| build(&chosen)).into_any()
    })
}

/// Builds the fields of a part, given its path with a final dot.
pub type Fields = fn(&str) -> Vec<AnyView>;

/// A part of the case that a tick switches on. Switched off, it keeps its values for next time.
pub fn section(path: &str, fields: Fields) -> AnyView {
    let (editor, present, own, prefix) = (Editor::here(), has(path), path.to_owned(), format!("{path}."));
    let switch = checkbox(Field::at(path).label, present.into(), move |on| match on {
        true => editor.swap(&own, ["off", "on"], &|case| presets::starting_value(&own, case)),
        false => editor.swap(&own, ["on", "off"], &|_| Value::Null),
    });
    group("wide", vec![switch, when(present, move || group("fields inset", fields(&prefix))), problems(path)])
}

/// A list of devices, sources or cable runs. `additions` gives the label and the value of each kind of new item.
pub fn list(path: &str, noun: &'static str, fields: Fields, additions: Vec<(&'static str, Value)>) -> AnyView {
    let (editor, errors) = (Editor::here(), problems(path));
    let path = StoredValue::new(path.to_owned());
    let count = Memo::new(move |_| editor.draft.with(|case| draft::items(draft::get(case, &path.read_value())).len()));
    let item = move |index: usize| {
        let (own, title) = (format!("{}.{index}", path.read_value()), format!("{noun} {}", index + 1));
        let inner = group("fields", fields(&format!("{own}.")));
        let remove = button(&format!("Remove {}", title.to_ascii_lowercase()), "small", move || {
            editor.undoable(&|| editor.set(&own, Value::Null));
        });
        view! { <fieldset class="item"><legend>{title}</legend>{inner}{remove}</fieldset> }
    };
    let items = dynamic(move || (0..count.get()).map(|index| untrack(|| item(index))).collect_view().into_any());
    let add = |(label, value): (&str, Value)| {
        button(&format!("Add {}", label.to_ascii_lowercase()), "small", move || {
            editor.edit(&|case| {
                let items =
                    draft::items(draft::get(case, &path.read_value())).iter().chain([&value]).cloned().collect();
                draft::set(case, &path.read_value(), items);
            });
        })
    };
    group("wide", vec![items, errors, group("row", additions.into_iter().map(add).collect())])
}

/// Numbers under one prefix. A key with a hint is optional.
pub fn numbers(prefix: &str, keys: &[(&str, &'static str)]) -> Vec<AnyView> {
    keys.iter().map(|(key, hint)| optional_number(&format!("{prefix}{key}"), hint)).collect()
}

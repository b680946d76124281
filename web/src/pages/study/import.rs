//! Opening a file: a saved study at once, or a table through a preview of how it was read.

use std::sync::Arc;

use js_sys::Uint8Array;
use leptos::html::Dialog;
use leptos::prelude::*;
use leptos::task::spawn_local;
use serde_json::json;

use super::{Library, Task};
use crate::calc::case::Choice;
use crate::calc::sheet::{Answer, Answers, Column, Import, Preview, Role, unit_choices};
use crate::calc::study::{Study, check_size};
use crate::calc::typed::Mark;
use crate::components::{Reader, button, dynamic, group, html, owned, paragraph, select};
use crate::host::settle;

const NOT_UNICODE: &str =
    "The file is not Unicode, so it was read as Western European. If names look wrong, save it as CSV UTF-8 or XLSX.";
const PROBLEMS_SHOWN: usize = 30;

#[derive(Clone, Copy)]
struct Importer {
    library: Library,
    task: Task,
    file: StoredValue<(String, Uint8Array), LocalStorage>,
    answers: StoredValue<Answers>,
    /// The latest reading; absent while another is on its way, so that it cannot be taken by mistake.
    reading: RwSignal<Option<Arc<Import>>>,
    dialog: NodeRef<Dialog>,
}

impl Importer {
    async fn open(self, file: web_sys::File) -> Result<(), String> {
        check_size(file.size())?;
        let bytes = Uint8Array::new(&settle(file.array_buffer()).await?);
        let start = bytes.subarray(0, 64).to_vec();
        if String::from_utf8_lossy(&start)
            .trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}')
            .starts_with('{')
        {
            let text = String::from_utf8(bytes.to_vec()).map_err(|_| "This study file is damaged.")?;
            self.library.create(Study::from_json(&text)?);
        } else if self.file.try_set_value((file.name(), bytes)).is_none() {
            self.answers.set_value(Answers::default());
            self.read().await;
        }
        Ok(())
    }

    async fn read(self) {
        self.reading.set(None);
        let ((name, bytes), answers) = (self.file.get_value(), self.answers.get_value());
        let reply =
            self.task.run("import", &json!({ "file_name": name, "answers": answers }).to_string(), &bytes).await;
        let Some(dialog) = self.dialog.try_get_untracked().flatten() else { return };
        match reply.and_then(|reply| serde_json::from_str::<Import>(&reply.as_string()?).ok()) {
            Some(import) if import.preview.is_some() => {
                self.reading.set(Some(Arc::new(import)));
                _ = dialog.show_modal();
            }
            refused => {
                dialog.close();
                refused.inspect(|import| {
                    self.task.fault.set(import.problems.first().map(|problem| format!("{name}: {}", problem.message)))
                });
            }
        }
    }

    fn answer(self, change: impl FnOnce(&mut Answers)) {
        self.answers.update_value(change);
        spawn_local(self.read());
    }

    fn close(self) {
        self.dialog.get_untracked().inspect(|dialog| dialog.close());
    }

    fn column(self, column: &Column) -> AnyView {
        let Column { letter, role, unit, .. } = column.clone();
        let letter = StoredValue::new(letter);
        let answer = move |role, unit| {
            self.answer(|answers| _ = answers.columns.insert(letter.get_value(), Answer { role, unit }))
        };
        let roles = select(
            &format!("Column {} holds", column.letter),
            "",
            owned(Role::options()),
            Reader::new(move || role.key().into()),
            move |key| {
                answer(Role::from_key(key).unwrap_or(Role::Ignored), None);
            },
        );
        let units: Vec<_> = unit_choices(role).into_iter().map(|unit| (unit.symbol, unit.symbol)).collect();
        let units = (!units.is_empty()).then(|| {
            let chosen = Reader::new(move || unit.clone().unwrap_or_default());
            select(
                &format!("Unit of column {}", column.letter),
                "As in each cell",
                owned(units),
                chosen,
                move |symbol| answer(role, Some(symbol.into())),
            )
        });
        view! {
            <div class="column" class:asks=column.question.is_some()>
                <p><b>{column.heading.clone()}</b><br /><span class="quiet">{column.sample.clone()}</span></p>
                {roles}{units}
            </div>
        }
        .into_any()
    }

    fn whole_file(self, preview: &Preview) -> Vec<AnyView> {
        let (sheet, mark) = (preview.sheet.clone(), preview.decimal_mark);
        let marks = owned(vec![("point", "Point: 13,800 is thousands"), ("comma", "Comma: 13,800 is 13.8")]);
        let chosen =
            Reader::new(move || mark.map_or("", |mark| if mark == Mark::Point { "point" } else { "comma" }).into());
        let mut choices = vec![select(
            "Decimal mark",
            if preview.needs_mark { "Choose…" } else { "Makes no difference" },
            marks,
            chosen,
            move |key| {
                self.answer(|answers| {
                    answers.decimal_mark = Some(if key == "point" { Mark::Point } else { Mark::Comma })
                });
            },
        )];
        if preview.sheets.len() > 1 {
            let names = preview.sheets.iter().map(|name| (name.clone(), name.clone())).collect();
            choices.push(select("Sheet", "", names, Reader::new(move || sheet.clone()), move |name| {
                self.answer(|answers| *answers = Answers { sheet: Some(name.into()), ..Answers::default() });
            }));
        }
        choices
    }

    fn preview(self) -> AnyView {
        let Some(import) = self.reading.get() else { return self.task.view() };
        let Some(preview) = &import.preview else { return ().into_any() };
        let mut actions = Vec::new();
        let summary =
            match import.study.as_ref().filter(|_| import.ok) {
                None => "Answer the questions below before the file can be imported.".to_owned(),
                Some(study) => {
                    let (opened, added, library) = (study.clone(), study.locations.clone(), self.library);
                    actions.push(button("Open as a new study", "primary", move || {
                        library.create(opened.clone());
                        self.close();
                    }));
                    actions.push(button("Add to this study", "", move || {
                        library.document.change(&|study| {
                            study.locations.extend(added.iter().map(|location| {
                                Arc::new(crate::calc::study::Location { id: 0, ..(**location).clone() })
                            }));
                            study.number_locations();
                        });
                        self.close();
                    }));
                    let kept = if import.problems.is_empty() {
                        ""
                    } else {
                        " Rows with a problem are kept, for repair in the grid."
                    };
                    format!("Locations: {}. Problems: {}.{kept}", study.locations.len(), import.problems.len())
                }
            };
        actions.push(button("Cancel", "", move || self.close()));
        let problems: Vec<String> = import.problems.iter().map(|problem| problem.message.clone()).collect();
        view! {
            {paragraph("", &summary)}
            {preview.assumed_1252.then(|| paragraph("notice", NOT_UNICODE))}
            {group("row actions", actions)}
            <div inner_html=html::messages("errors", &problems, PROBLEMS_SHOWN)></div>
            {group("fields inline", self.whole_file(preview))}
            {preview.columns.iter().map(|column| self.column(column)).collect_view()}
        }
        .into_any()
    }
}

pub fn importer(library: Library, task: Task) -> AnyView {
    let file = StoredValue::new_local((String::new(), Uint8Array::default()));
    let importer = Importer {
        library,
        task,
        file,
        answers: StoredValue::default(),
        reading: RwSignal::new(None),
        dialog: NodeRef::new(),
    };
    let chosen = move |event| {
        let input = event_target::<web_sys::HtmlInputElement>(&event);
        let Some(file) = input.files().and_then(|files| files.get(0)) else { return };
        // So that choosing the same file again counts as a change.
        input.set_value("");
        task.fault.set(None);
        spawn_local(async move {
            let name = file.name();
            _ = importer.open(file).await.map_err(|reason| task.fault.try_set(Some(format!("{name}: {reason}"))));
        });
    };
    view! {
        <label class="button primary">"Import or open a file"<input type="file" class="unseen" on:change=chosen /></label>
        <dialog node_ref=importer.dialog aria-labelledby="preview-title"
            on:close=move |_| _ = importer.reading.try_set(None)>
            <h2 id="preview-title">"How the file was read"</h2>
            {dynamic(move || importer.preview())}
        </dialog>
    }
    .into_any()
}

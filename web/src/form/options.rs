//! The optional parts of a case.

use leptos::prelude::*;
use serde_json::Value;

use super::fields::{Fields, choice, has, list, numbers, problems, section};
use crate::calc::annex::{BreakerType, FuseClass};
use crate::calc::case::presets::starting_value;
use crate::calc::case::{Choice, Electrodes, Field, draft};
use crate::calc::supply::{Conduit, Metal, sizes};
use crate::calc::units::Unit;
use crate::components::{Reader, checkbox, dynamic, group, owned, paragraph, select, when};
use crate::editor::Editor;

pub fn sections() -> Vec<AnyView> {
    let editor = Editor::here();
    let all: [(&str, Fields); 6] = [
        ("search", search),
        ("supply", supply),
        ("tolerances", |at| {
            numbers(at, &[("least_gap_mm", "If the gap is uncertain"), ("greatest_gap_mm", "If the gap is uncertain")])
        }),
        ("annex_h", |at| vec![choice(&format!("{at}fuse"), FuseClass::options(), "")]),
        ("annex_i", |at| {
            let mut fields = vec![choice(&format!("{at}breaker"), BreakerType::options(), "")];
            fields.extend(numbers(at, &[("rating_a", ""), ("interrupting_ka", ""), ("trip_a", "If known")]));
            fields
        }),
        ("shock", |at| {
            numbers(
                at,
                &[
                    ("voltage_kv", "If not the system’s"),
                    ("limited_mm", "Empty for the default"),
                    ("restricted_mm", "Empty for the default"),
                ],
            )
        }),
    ];
    let used = |key: &'static str| editor.flag(move |now| now.inputs.uses(key));
    let target =
        when(used("target_j_cm2"), || numbers("", &[("target_j_cm2", "For “What would it take?”")]).into_any());
    all.into_iter().map(|(key, fields)| when(used(key), move || section(key, fields))).chain([target]).collect()
}

fn search(prefix: &str) -> Vec<AnyView> {
    let (editor, own) = (Editor::here(), prefix.to_owned());
    let range = when(editor.flag(|now| now.inputs.uses("bolted_current_ka")), move || {
        numbers(&own, &[("least_ka", ""), ("greatest_ka", "")]).into_any()
    });
    const PATH: &str = "search.electrodes";
    let tick = move |(key, _): (&'static str, _)| {
        let ticked = move || draft::items(&editor.get(PATH)).to_vec();
        let toggle = move |on: bool| {
            let others = untrack(ticked).into_iter().filter(|other| *other != key);
            editor.set(PATH, others.chain(on.then(|| key.into())).collect());
        };
        let is_another = editor.watch(Reader::new(move || editor.text("electrodes") != key));
        when(is_another, move || checkbox(key, Reader::new(move || ticked().contains(&key.into())), toggle))
    };
    let ticks = when(editor.flag(|now| now.inputs.uses("electrodes")), move || {
        let boxes: Vec<AnyView> = Electrodes::options().into_iter().map(tick).collect();
        let hint = paragraph("hint", "These are searched as well as the one chosen above.");
        view! {
            <fieldset class="wide">
                <legend>{Field::at(PATH).label}</legend>{group("row", boxes)}{hint}{problems(PATH)}
            </fieldset>
        }
        .into_any()
    });
    vec![range, ticks]
}

fn supply(prefix: &str) -> Vec<AnyView> {
    let mut fields =
        vec![paragraph("hint wide", "Works out the greatest and the least bolted current, and searches between them.")];
    fields.push(transformer_phases());
    fields.extend(numbers(
        prefix,
        &[
            ("transformer_kva", ""),
            ("impedance_percent", "Nameplate %Z"),
            ("transformer_x_over_r", ""),
            ("utility_x_over_r", "The transformer’s if empty"),
            ("utility_greatest_mva", "Empty for an infinite bus"),
            ("utility_least_mva", "Ask the utility"),
            ("motor_full_load_a", "Of all that run"),
            ("motor_multiple", "4 if empty"),
        ],
    ));
    fields.push(list(
        &format!("{prefix}cables"),
        "Cable run",
        cable,
        vec![("cable run", starting_value("cables", &Value::Null))],
    ));
    fields
}

fn transformer_phases() -> AnyView {
    const PATH: &str = "supply.transformer_phases";
    let editor = Editor::here();
    let is_asked = editor.watch(Reader::new(move || editor.get("single_phase") == true || !editor.get(PATH).is_null()));
    when(is_asked, move || {
        let options =
            owned(vec![("", "Not known: search both"), ("1", "Single-phase"), ("3", "Three-phase, line to line")]);
        let chosen = Reader::new(move || draft::to_typed(PATH, &editor.get(PATH), Unit::NONE));
        let list = select(Field::at(PATH).label, "Choose…", options, editor.watch(chosen).into(), move |phases| {
            editor.set(PATH, draft::from_typed(PATH, phases, Unit::NONE))
        });
        group("wide", vec![list, problems(PATH)])
    })
}

fn cable(prefix: &str) -> Vec<AnyView> {
    let (own, sized) = (prefix.to_owned(), has(&format!("{prefix}size")));
    let mut fields = numbers(prefix, &[("length_m", ""), ("per_phase", "")]);
    fields.push(choice(&format!("{prefix}size"), [sizes(), vec![("", "By ohms per length")]].concat(), ""));
    fields.push(dynamic(move || {
        let sized = sized.get();
        untrack(|| match sized {
            true => vec![
                choice(&format!("{own}metal"), Metal::options(), ""),
                choice(&format!("{own}conduit"), Conduit::options(), ""),
            ],
            false => {
                numbers(&own, &[("resistance_ohm_km", "Of one conductor"), ("reactance_ohm_km", "Of one conductor")])
            }
        })
        .into_any()
    }));
    fields
}

//! The fields that settle the arc duration: typed times, devices in series, or several sources.

use leptos::prelude::*;
use serde_json::Value;

use super::fields::{
    by_choice, choice, example_mark, flag, has, list, name, number, numbers, optional_number, problems, section,
};
use crate::calc::case::presets::{example_device, example_source, starting_value};
use crate::calc::case::{Choice, Field, draft};
use crate::calc::protection::{Basis, DeviceKind, DurationKind, RelayCurve, SourceKind, TransformerSide};
use crate::calc::typed;
use crate::components::{
    Reader, checkbox, disclosure, dynamic, group, owned, paragraph, segmented, select, text_box, when,
};
use crate::editor::Editor;

pub fn fields() -> Vec<AnyView> {
    let editor = Editor::here();
    let kind = editor.watch_text("duration.kind");
    let switch = segmented(Field::at("duration.kind").label, DurationKind::options(), kind.clone(), move |key| {
        editor.swap("duration", [&untrack(|| kind.get()), key], &|case| starting_value(key, case));
    });
    let cap = || optional_number("duration.cap_ms", "Empty for no cap");
    let by_kind = by_choice("duration.kind", move |kind| match DurationKind::from_key(kind) {
        Some(DurationKind::Devices) => {
            vec![paragraph("hint wide", "Devices in series: the fastest wins."), devices("duration."), cap()]
        }
        Some(DurationKind::Sources) => {
            vec![list("duration.sources", "Source", source, additions(example_source)), cap()]
        }
        Some(DurationKind::Fixed) => {
            let has_reduced =
                editor.flag(|now| now.inputs.method.is_none_or(|method| (method.has_reduced_case)(&now.inputs)));
            vec![
                optional_number("duration.full_ms", "At the full arcing current"),
                when(has_reduced, || optional_number("duration.reduced_ms", "Often longer than the first")),
            ]
        }
        None => Vec::new(),
    });
    vec![group("wide", vec![switch, problems("duration"), problems("duration.kind")]), by_kind]
}

/// Each kind's label, and the example that a new item of that kind starts from.
fn additions<Kind: Choice>(example: fn(Kind) -> Value) -> Vec<(&'static str, Value)> {
    Kind::ALL.iter().map(|&(kind, _, label)| (label, example(kind))).collect()
}

fn devices(prefix: &str) -> AnyView {
    list(&format!("{prefix}devices"), "Device", device, additions(example_device))
}

fn source(prefix: &str) -> Vec<AnyView> {
    let own = prefix.to_owned();
    let decay = by_choice(&format!("{prefix}kind"), move |kind| match SourceKind::from_key(kind) {
        Some(SourceKind::Motor) => numbers(&own, &[("lasts_ms", "")]),
        Some(SourceKind::Generator) => numbers(
            &own,
            &[
                ("subtransient_ms", ""),
                ("transient_ka", "Optional"),
                ("transient_ms", "Optional"),
                ("sustained_ka", ""),
            ],
        ),
        _ => Vec::new(),
    });
    vec![
        name(&format!("{prefix}name")),
        optional_number(&format!("{prefix}current_ka"), "Bolted, at first"),
        decay,
        devices(prefix),
    ]
}

fn device(prefix: &str) -> Vec<AnyView> {
    let (editor, own, side) = (Editor::here(), prefix.to_owned(), format!("{prefix}transformer_side"));
    let asks_side = editor
        .watch(Reader::new(move || editor.calculation.get().inputs.supply.is_some() || !editor.get(&side).is_null()));
    let question = when(asks_side, {
        let own = own.clone();
        move || transformer_side(&own)
    });
    let settings = by_choice(&format!("{prefix}kind"), move |kind| {
        let at = |key: &str| format!("{own}{key}");
        let elements = || {
            [
                section(&at("short_time"), |at| {
                    numbers(at, &[("pickup_a", ""), ("delay_ms", ""), ("i2t_until_a", "Empty for I²t out")])
                }),
                section(&at("instantaneous"), |at| numbers(at, &[("pickup_a", ""), ("delay_ms", "")])),
            ]
        };
        let mut fields = Vec::new();
        let mut more = vec![("share_percent", "100 if empty")];
        let pickup_tolerance = || optional_number(&at("pickup_tolerance_percent"), "10 is usual; 0 if empty");
        match DeviceKind::from_key(kind) {
            Some(DeviceKind::Relay) => {
                fields.extend([relay_curve(&own), relay_pickup(&own), number(&at("breaker_ms")), pickup_tolerance()]);
                fields.extend(elements());
                more.extend([
                    ("tolerance_percent", "0 if empty"),
                    ("auxiliary_ms", "0 if empty"),
                    ("hold_multiple", "20 if empty"),
                ]);
            }
            Some(DeviceKind::Breaker) => {
                fields.push(paragraph("hint wide", "Enter the top of each band: the total clearing time."));
                fields.push(section(&at("long_time"), |at| {
                    numbers(at, &[("pickup_a", ""), ("delay_s", ""), ("at_multiple", "6 if empty")])
                }));
                fields.extend(elements());
                fields.extend([pickup_tolerance(), flag(&at("trip_unit_only"))]);
                more.push(("tolerance_percent", "0 if empty"));
            }
            Some(DeviceKind::Curve) => {
                fields.extend([
                    points(&at("points")),
                    choice(&at("basis"), Basis::options(), Basis::TotalClearing.key()),
                    flag(&at("trip_unit_only")),
                ]);
                more.push(("tolerance_percent", "If empty: 100 for minimum melting, else 0"));
            }
            _ => fields.extend(numbers(
                &own,
                &[("clearing_ms", "Sensing and breaker together"), ("pickup_a", "Empty if it always trips")],
            )),
        }
        if !matches!(DeviceKind::from_key(kind), Some(DeviceKind::Relay | DeviceKind::Breaker)) {
            more.push(("pickup_tolerance_percent", "In current; 0 if empty"));
        }
        let voltage = at("device_voltage_kv");
        let in_use =
            more.iter().map(|(key, _)| at(key)).chain([voltage.clone()]).any(|path| has(&path).get_untracked());
        let mut more = numbers(&own, &more);
        more.push(when(Memo::new(move |_| !asks_side.get()), move || {
            optional_number(&voltage, "If across a transformer")
        }));
        fields.extend([
            group("wide", vec![disclosure("More settings", in_use, vec![group("fields", more)])]),
            problems(&at("kind")),
        ]);
        fields
    });
    vec![name(&format!("{prefix}name")), question, settings]
}

fn transformer_side(prefix: &str) -> AnyView {
    let editor = Editor::here();
    let [path, voltage] =
        ["transformer_side", "device_voltage_kv"].map(|key| StoredValue::new(format!("{prefix}{key}")));
    let (given, has_voltage) = (editor.watch_text(&path.read_value()), has(&voltage.read_value()));
    // A case from before this question answers it by giving the voltage.
    let side = Memo::new(move |_| {
        TransformerSide::from_key(&given.get()).or(has_voltage.get().then_some(TransformerSide::Primary))
    });
    let chosen = Reader::new(move || side.get().map_or("", Choice::key).to_owned());
    let list = select(
        Field::at("transformer_side").label,
        "Choose…",
        owned(TransformerSide::options()),
        chosen,
        move |key| {
            editor.swap(&voltage.read_value(), [side.get_untracked().map_or("", Choice::key), key], &|_| Value::Null);
            editor.set(&path.read_value(), key.into());
        },
    );
    let unanswered = when(Memo::new(move |_| side.get().is_none()), || {
        paragraph(
            "question",
            "Which side is this device on? On the primary it sees less current, and may be far slower.",
        )
    });
    let is_primary = Memo::new(move |_| side.get() == Some(TransformerSide::Primary) || has_voltage.get());
    let voltage = when(is_primary, move || optional_number(&voltage.get_value(), "The primary voltage"));
    (group("wide", vec![list, unanswered, problems(&path.get_value())]), voltage).into_any()
}

fn relay_curve(prefix: &str) -> AnyView {
    let (editor, own, path) = (Editor::here(), prefix.to_owned(), format!("{prefix}curve"));
    let curve = editor.watch_text(&path);
    let definite = Memo::new(move |_| curve.get() == RelayCurve::DefiniteTime.key());
    let delay = has(&format!("{prefix}delay_ms"));
    let timing = dynamic(move || {
        // A delay left over from the definite-time curve stays in view, with its error, until it is cleared.
        let keys = [("dial", !definite.get()), ("delay_ms", definite.get() || delay.get_untracked())];
        untrack(|| {
            keys.into_iter().filter(|key| key.1).map(|key| number(&format!("{own}{}", key.0))).collect_view().into_any()
        })
    });
    (choice(&path, RelayCurve::options(), ""), timing).into_any()
}

fn relay_pickup(prefix: &str) -> AnyView {
    const BY_TAP: [&str; 3] = ["ct_primary_a", "ct_secondary_a", "tap_a"];
    let (editor, own) = (Editor::here(), StoredValue::new(prefix.to_owned()));
    let at = move |key: &str| format!("{}{key}", own.read_value());
    let by_tap = RwSignal::new(BY_TAP.iter().any(|key| has(&at(key)).get_untracked()));
    let switch = checkbox("Set by CT ratio and tap", Reader::new(move || by_tap.get()), move |on| {
        let ways = if on { ["amperes", "tap"] } else { ["tap", "amperes"] };
        BY_TAP.iter().chain(&["pickup_a"]).for_each(|key| editor.swap(&at(key), ways, &|_| Value::Null));
        by_tap.set(on);
    });
    let fields = dynamic(move || match by_tap.get() {
        true => untrack(|| BY_TAP.map(|key| number(&at(key)))).into_any(),
        false => untrack(|| optional_number(&at("pickup_a"), "Primary amperes")),
    });
    (fields, group("wide", vec![switch])).into_any()
}

fn points(path: &str) -> AnyView {
    let (editor, read, write) = (Editor::here(), path.to_owned(), path.to_owned());
    let as_typed = StoredValue::new((String::new(), Value::Null));
    let text = Reader::new(move || match editor.get(&read) {
        value if as_typed.read_value().1 == value => as_typed.get_value().0,
        Value::String(text) => text,
        value => draft::items(&value).iter().map(|point| format!("{}\t{}\n", point[0], point[1])).collect(),
    });
    let area = text_box("Curve points: amperes, then seconds", "lines", text, move |text| {
        let as_list = |points: Vec<[f64; 2]>| {
            points.into_iter().map(|point| Value::from(point.map(draft::number).to_vec())).collect()
        };
        let value = typed::points(text).map_or_else(|_| Value::from(text), as_list);
        as_typed.set_value((text.to_owned(), value.clone()));
        editor.set(&write, value);
    });
    group(
        "wide",
        vec![
            area,
            paragraph("hint", "Type or paste one point a line, from the least current up."),
            example_mark(path),
            problems(path),
        ],
    )
}

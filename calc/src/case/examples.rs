//! The worked examples, and what each part of a case holds when the form first adds it.

use std::sync::LazyLock;

use serde_json::Value;

use crate::input::draft::{self, number};
use crate::input::{Choice, Input, unconfirmed};
use crate::protection::{CUSTOMARY_CAP_MS, DeviceKind, DurationKind, MISSED_TRIP_BREAKER, SourceKind, made_up_device};

/// IEEE 1584-2018, Annex D.1. The annex gives no depth, which has no effect here; this one is Table 8's.
pub fn annex_d1() -> Value {
    draft::constant(
        r#"{"method":"ieee1584-2018","voltage_kv":4.16,"bolted_current_ka":15,"electrodes":"VCB",
"equipment":"switchgear","gap_mm":104,"working_distance_mm":914.4,
"enclosure":{"height_mm":1143,"width_mm":762,"depth_mm":762},"duration":{"kind":"fixed","full_ms":197,"reduced_ms":223}}"#,
    )
}

/// IEEE 1584-2018, Annex D.2.
pub fn annex_d2() -> Value {
    draft::constant(
        r#"{"method":"ieee1584-2018","voltage_kv":0.48,"bolted_current_ka":45,"electrodes":"VCB",
"equipment":"switchgear","gap_mm":32,"working_distance_mm":609.6,
"enclosure":{"height_mm":610,"width_mm":610,"depth_mm":254},"duration":{"kind":"fixed","full_ms":61.3,"reduced_ms":319}}"#,
    )
}

/// A generic breaker whose instantaneous element catches the full current and misses the reduced one.
pub fn missed_trip() -> Value {
    draft::constant(&format!(
        r#"{{"method":"ieee1584-2018","voltage_kv":0.48,"bolted_current_ka":30,"electrodes":"VCB",
"equipment":"switchgear","gap_mm":32,"working_distance_mm":609.6,
"enclosure":{{"height_mm":508,"width_mm":508,"depth_mm":508}},
"duration":{{"kind":"devices","cap_ms":2000,"devices":[{MISSED_TRIP_BREAKER}]}}}}"#
    ))
}

/// The calculator's examples, each with its name.
pub static EXAMPLES: LazyLock<[(&str, Value); 3]> =
    LazyLock::new(|| [("Annex D.1", annex_d1()), ("Annex D.2", annex_d2()), ("A missed trip", missed_trip())]);

/// The example that the case is, if it is one and has not been changed.
pub fn example_name(case: &Value) -> Option<&'static str> {
    EXAMPLES.iter().find(|example| example.1 == *case).map(|example| example.0)
}

/// To be called before a case is changed: the first change to an example marks every value that it leaves.
pub fn mark_if_example(case: &mut Value) {
    if example_name(case).is_some() {
        unconfirmed::mark_all(case);
    }
}

/// A generic device of the given kind, named so that nobody takes it for a manufacturer's data.
pub fn example_device(kind: DeviceKind) -> Value {
    unconfirmed::marked(made_up_device(kind))
}

/// A generic source of the given kind, with its contribution left to fill in.
pub fn example_source(kind: SourceKind) -> Value {
    let mut source = unconfirmed::marked(draft::constant(match kind {
        SourceKind::Generator => r#"{"kind":"generator","name":"Generator","subtransient_ms":100}"#,
        SourceKind::Motor => r#"{"kind":"motor","name":"Motors","lasts_ms":83}"#,
        SourceKind::Utility => r#"{"kind":"utility","name":"Utility"}"#,
    }));
    if kind != SourceKind::Motor {
        draft::set(&mut source, "devices", vec![example_device(DeviceKind::Relay)].into());
    }
    source
}

/// A copy of the bolted current is the user's own only if that is.
fn copy_bolted_current(case: &Value, part: &mut Value, key: &str) {
    let copy = if unconfirmed::is_marked(case, Input::BoltedCurrent.path()) { draft::propose } else { draft::set };
    copy(part, key, Input::BoltedCurrent.of(case).clone());
}

pub fn new_duration(kind: DurationKind, case: &Value) -> Value {
    let mut duration = Value::from_iter([("kind", kind.key())]);
    let (list, first) = match kind {
        DurationKind::Fixed | DurationKind::Stages => return duration,
        DurationKind::Devices => ("devices", example_device(DeviceKind::Relay)),
        DurationKind::Sources => {
            let mut utility = example_source(SourceKind::Utility);
            copy_bolted_current(case, &mut utility, "current_ka");
            ("sources", utility)
        }
    };
    draft::set(&mut duration, list, vec![first].into());
    draft::set(&mut duration, "cap_ms", number(CUSTOMARY_CAP_MS));
    duration
}

/// An optional part of a case, as it is when first switched on.
pub fn new_section(section: Input, case: &Value) -> Value {
    let mut part = unconfirmed::marked(draft::constant(match section {
        Input::Supply => r#"{"transformer_kva":1500,"impedance_percent":5.75,"transformer_x_over_r":6}"#,
        Input::AnnexH => r#"{"fuse":"rk1-600"}"#,
        Input::AnnexI => r#"{"breaker":"mccb-400"}"#,
        _ => "{}",
    }));
    if section == Input::Search {
        let half = Input::BoltedCurrent.of(case).as_f64().map_or(Value::Null, |ka| number(ka / 2.0));
        draft::propose(&mut part, "least_ka", half);
        copy_bolted_current(case, &mut part, "greatest_ka");
    }
    part
}

pub fn new_cable() -> Value {
    unconfirmed::marked(draft::constant(r#"{"size":"500","metal":"copper","conduit":"steel","per_phase":1}"#))
}

/// An empty form. Even the electrodes must be chosen, since the mildest would otherwise go unnoticed.
pub fn blank() -> Value {
    draft::constant(r#"{"method":"ieee1584-2018","duration":{"kind":"fixed"}}"#)
}

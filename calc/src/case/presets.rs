//! Starting points for the form: typical equipment, worked examples, and new parts of a case.

use std::sync::LazyLock;

use serde_json::Value;

use super::draft::{self, number};
use super::{Choice, Equipment, unconfirmed};
use crate::protection::{CUSTOMARY_CAP_MS, DeviceKind, MISSED_TRIP_BREAKER, SourceKind, made_up_device};

/// A class of equipment from IEEE 1584-2018, Tables 8 and 10. Lengths are in mm.
#[derive(Debug, PartialEq)]
pub struct Preset {
    pub name: &'static str,
    pub equipment: Equipment,
    /// The highest voltage that the class is for, in kV.
    pub class_kv: f64,
    /// In the order of [`PRESET_FIELDS`].
    pub lengths: [f64; 5],
}

pub const PRESET_FIELDS: [&str; 5] =
    ["gap_mm", "working_distance_mm", "enclosure.height_mm", "enclosure.width_mm", "enclosure.depth_mm"];

const fn preset(name: &'static str, equipment: Equipment, class_kv: f64, lengths: [f64; 5]) -> Preset {
    Preset { name, equipment, class_kv, lengths }
}

/// Table 8 gives a deep box only as "over 203.2 mm"; any such depth gives the same result.
const DEEP_MM: f64 = 254.0;

pub static PRESETS: [Preset; 10] = [
    preset("15 kV switchgear", Equipment::Switchgear, 15.0, [152.0, 914.4, 1143.0, 762.0, 762.0]),
    preset("15 kV MCC", Equipment::Switchgear, 15.0, [152.0, 914.4, 914.4, 914.4, 914.4]),
    preset("5 kV switchgear, 36 in cube", Equipment::Switchgear, 5.0, [104.0, 914.4, 914.4, 914.4, 914.4]),
    preset("5 kV switchgear, 45 × 30 in", Equipment::Switchgear, 5.0, [104.0, 914.4, 1143.0, 762.0, 762.0]),
    preset("5 kV MCC", Equipment::Switchgear, 5.0, [104.0, 914.4, 660.4, 660.4, 660.4]),
    preset("Low-voltage switchgear", Equipment::Switchgear, 0.6, [32.0, 609.6, 508.0, 508.0, 508.0]),
    preset("Deep low-voltage MCC or panelboard", Equipment::Panel, 0.6, [25.0, 457.2, 355.6, 304.8, DEEP_MM]),
    preset("Shallow low-voltage MCC or panelboard", Equipment::Panel, 0.6, [25.0, 457.2, 355.6, 304.8, 203.2]),
    preset("Deep cable junction box", Equipment::Cable, 0.6, [13.0, 457.2, 355.6, 304.8, DEEP_MM]),
    preset("Shallow cable junction box", Equipment::Cable, 0.6, [13.0, 457.2, 355.6, 304.8, 203.2]),
];

impl Preset {
    pub fn apply(&self, case: &mut Value) {
        for (path, length) in PRESET_FIELDS.into_iter().zip(self.lengths) {
            draft::enter(case, path, number(length));
        }
        draft::choose(case, "equipment", self.class_for(case["method"].as_str().unwrap_or_default()).key());
    }

    pub fn distance_mm(&self) -> f64 {
        let [_, distance_mm, ..] = self.lengths;
        distance_mm
    }

    pub fn is_junction_box(&self) -> bool {
        self.equipment == Equipment::Cable
    }

    /// The class to use with a method. Only IEEE 1584 has one for cables; to the others a junction box is a panel.
    pub fn class_for(&self, method: &str) -> Equipment {
        let has_own_class = matches!(method, "ieee1584-2018" | "ieee1584-2002");
        if self.is_junction_box() && !has_own_class { Equipment::Panel } else { self.equipment }
    }

    /// The preset whose gap and enclosure the case has, if any.
    pub fn of_box(case: &Value) -> Option<&'static Self> {
        let agrees = |(path, length): (&str, f64)| {
            path == "working_distance_mm" || draft::get(case, path).as_f64() == Some(length)
        };
        PRESETS.iter().find(|preset| PRESET_FIELDS.into_iter().zip(preset.lengths).all(agrees))
    }
}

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

/// What a part of a case holds when the form first switches it on. `name` is a field, or a kind of duration.
pub fn starting_value(name: &str, case: &Value) -> Value {
    let bolted = &case["bolted_current_ka"];
    let mut value = unconfirmed::marked(draft::constant(match name {
        "fixed" => r#"{"kind":"fixed"}"#,
        "devices" => r#"{"kind":"devices"}"#,
        "sources" => r#"{"kind":"sources"}"#,
        "supply" => r#"{"transformer_kva":1500,"impedance_percent":5.75,"transformer_x_over_r":6}"#,
        "cables" => r#"{"size":"500","metal":"copper","conduit":"steel","per_phase":1}"#,
        "annex_h" => r#"{"fuse":"rk1-600"}"#,
        "annex_i" => r#"{"breaker":"mccb-400"}"#,
        _ => "{}",
    }));
    // A copy of the bolted current is the user's own only if that is.
    let copy = if unconfirmed::is_marked(case, "bolted_current_ka") { draft::propose } else { draft::set };
    match name {
        "devices" => draft::set(&mut value, "devices", vec![example_device(DeviceKind::Relay)].into()),
        "sources" => {
            draft::set(&mut value, "sources", vec![example_source(SourceKind::Utility)].into());
            copy(&mut value, "sources.0.current_ka", bolted.clone());
        }
        "search" => {
            draft::propose(&mut value, "least_ka", bolted.as_f64().map_or(Value::Null, |ka| number(ka / 2.0)));
            copy(&mut value, "greatest_ka", bolted.clone());
        }
        _ => {}
    }
    if matches!(name, "devices" | "sources") {
        draft::set(&mut value, "cap_ms", number(CUSTOMARY_CAP_MS));
    }
    value
}

/// An empty form. Even the electrodes must be chosen, since the mildest would otherwise go unnoticed.
pub const BLANK: &str = r#"{"method":"ieee1584-2018","duration":{"kind":"fixed"}}"#;

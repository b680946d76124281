//! Starting points for the form: typical equipment, worked examples, and new parts of a case.

use serde_json::Value;

use super::draft::{self, number};
use super::{Choice, Equipment};
use crate::protection::{CUSTOMARY_CAP_MS, DeviceKind, SourceKind};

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
            draft::set(case, path, number(length));
        }
        draft::choose(case, "equipment", self.equipment.key());
    }

    /// The preset whose dimensions the case has, if any.
    pub fn matching(case: &Value) -> Option<&'static Self> {
        let lengths = PRESET_FIELDS.map(|path| draft::get(case, path).as_f64());
        PRESETS.iter().find(|preset| preset.lengths.map(Some) == lengths)
    }
}

/// IEEE 1584-2018, Annex D.1. The annex gives no depth, which has no effect here; this one is Table 8's.
pub const ANNEX_D1: &str = r#"{"method":"ieee1584-2018","voltage_kv":4.16,"bolted_current_ka":15,"electrodes":"VCB",
"equipment":"switchgear","gap_mm":104,"working_distance_mm":914.4,
"enclosure":{"height_mm":1143,"width_mm":762,"depth_mm":762},"duration":{"kind":"fixed","full_ms":197,"reduced_ms":223}}"#;

/// IEEE 1584-2018, Annex D.2.
pub const ANNEX_D2: &str = r#"{"method":"ieee1584-2018","voltage_kv":0.48,"bolted_current_ka":45,"electrodes":"VCB",
"equipment":"switchgear","gap_mm":32,"working_distance_mm":609.6,
"enclosure":{"height_mm":610,"width_mm":610,"depth_mm":254},"duration":{"kind":"fixed","full_ms":61.3,"reduced_ms":319}}"#;

/// A generic breaker whose instantaneous element catches the full current and misses the reduced one.
pub const MISSED_TRIP: &str = r#"{"method":"ieee1584-2018","voltage_kv":0.48,"bolted_current_ka":30,"electrodes":"VCB",
"equipment":"switchgear","gap_mm":32,"working_distance_mm":609.6,"enclosure":{"height_mm":508,"width_mm":508,"depth_mm":508},
"duration":{"kind":"devices","cap_ms":2000,"devices":[{"kind":"breaker","name":"Generic example breaker",
"long_time":{"pickup_a":2000,"delay_s":12},"short_time":{"pickup_a":10000,"delay_ms":400},
"instantaneous":{"pickup_a":21000,"delay_ms":50}}]}}"#;

/// A generic device of the given kind, named so that nobody takes it for a manufacturer's data.
pub fn example_device(kind: DeviceKind) -> Value {
    draft::constant(match kind {
        DeviceKind::Breaker => {
            r#"{"kind":"breaker","name":"Generic example breaker","long_time":{"pickup_a":1600,"delay_s":12},
"short_time":{"pickup_a":6400,"delay_ms":300},"instantaneous":{"pickup_a":16000,"delay_ms":50}}"#
        }
        DeviceKind::Curve => {
            r#"{"kind":"curve","name":"Generic example fuse",
"points":[[1500,300],[3000,12],[6000,0.9],[12000,0.09],[24000,0.01]]}"#
        }
        DeviceKind::Fixed => r#"{"kind":"fixed","name":"Generic example differential","clearing_ms":100}"#,
        DeviceKind::Relay => {
            r#"{"kind":"relay","name":"Generic example relay","curve":"iec-si","pickup_a":600,"dial":0.1,"breaker_ms":83}"#
        }
    })
}

/// A generic source of the given kind, with its contribution left to fill in.
pub fn example_source(kind: SourceKind) -> Value {
    let mut source = draft::constant(match kind {
        SourceKind::Generator => r#"{"kind":"generator","name":"Generator","subtransient_ms":100}"#,
        SourceKind::Motor => return draft::constant(r#"{"kind":"motor","name":"Motors","lasts_ms":83}"#),
        SourceKind::Utility => r#"{"kind":"utility","name":"Utility"}"#,
    });
    draft::set(&mut source, "devices", vec![example_device(DeviceKind::Relay)].into());
    source
}

/// What a part of a case holds when the form first switches it on. `name` is a field, or a kind of duration.
pub fn starting_value(name: &str, case: &Value) -> Value {
    let bolted = &case["bolted_current_ka"];
    let mut value = draft::constant(match name {
        "fixed" => r#"{"kind":"fixed"}"#,
        "devices" => r#"{"kind":"devices"}"#,
        "sources" => r#"{"kind":"sources"}"#,
        "supply" => r#"{"transformer_kva":1500,"impedance_percent":5.75,"transformer_x_over_r":6}"#,
        "cables" => r#"{"size":"500","metal":"copper","conduit":"steel","per_phase":1}"#,
        "annex_h" => r#"{"fuse":"rk1-600"}"#,
        "annex_i" => r#"{"breaker":"mccb-400"}"#,
        _ => "{}",
    });
    match name {
        "devices" => draft::set(&mut value, "devices", vec![example_device(DeviceKind::Relay)].into()),
        "sources" => {
            draft::set(&mut value, "sources", vec![example_source(SourceKind::Utility)].into());
            draft::set(&mut value, "sources.0.current_ka", bolted.clone());
        }
        "search" => {
            draft::set(&mut value, "least_ka", bolted.as_f64().map_or(Value::Null, |ka| number(ka / 2.0)));
            draft::set(&mut value, "greatest_ka", bolted.clone());
        }
        _ => {}
    }
    if matches!(name, "devices" | "sources") {
        draft::set(&mut value, "cap_ms", number(CUSTOMARY_CAP_MS));
    }
    value
}

/// An empty form.
pub const BLANK: &str = r#"{"method":"ieee1584-2018","electrodes":"VCB","duration":{"kind":"fixed"}}"#;

//! The classes of equipment in IEEE 1584-2018, Tables 8 and 10.

use serde_json::Value;

use crate::input::Input;
use crate::methods::EquipmentClass::{self, Cable, Panel, Switchgear};
use crate::methods::{Method, ieee1584_2002};

#[derive(Debug, PartialEq)]
pub struct Preset {
    pub name: &'static str,
    pub class: EquipmentClass,
    /// The highest voltage that it is for.
    pub class_kv: f64,
    gap_mm: f64,
    pub distance_mm: f64,
    height_mm: f64,
    width_mm: f64,
    depth_mm: f64,
}

const fn preset(
    name: &'static str,
    class: EquipmentClass,
    class_kv: f64,
    [gap_mm, distance_mm, height_mm, width_mm, depth_mm]: [f64; 5],
) -> Preset {
    Preset { name, class, class_kv, gap_mm, distance_mm, height_mm, width_mm, depth_mm }
}

/// Table 8 gives a deep box only as "over 203.2 mm"; any such depth gives the same result.
const DEEP_MM: f64 = 254.0;

pub static SWITCHGEAR_15_KV: Preset =
    preset("15 kV switchgear", Switchgear, 15.0, [152.0, 914.4, 1143.0, 762.0, 762.0]);
pub static MCC_15_KV: Preset = preset("15 kV MCC", Switchgear, 15.0, [152.0, 914.4, 914.4, 914.4, 914.4]);
pub static CUBE_5_KV: Preset =
    preset("5 kV switchgear, 36 in cube", Switchgear, 5.0, [104.0, 914.4, 914.4, 914.4, 914.4]);
pub static TALL_5_KV: Preset =
    preset("5 kV switchgear, 45 × 30 in", Switchgear, 5.0, [104.0, 914.4, 1143.0, 762.0, 762.0]);
pub static MCC_5_KV: Preset = preset("5 kV MCC", Switchgear, 5.0, [104.0, 914.4, 660.4, 660.4, 660.4]);
pub static LOW_VOLTAGE_SWITCHGEAR: Preset =
    preset("Low-voltage switchgear", Switchgear, 0.6, [32.0, 609.6, 508.0, 508.0, 508.0]);
pub static DEEP_PANEL: Preset =
    preset("Deep low-voltage MCC or panelboard", Panel, 0.6, [25.0, 457.2, 355.6, 304.8, DEEP_MM]);
pub static SHALLOW_PANEL: Preset =
    preset("Shallow low-voltage MCC or panelboard", Panel, 0.6, [25.0, 457.2, 355.6, 304.8, 203.2]);
pub static DEEP_JUNCTION_BOX: Preset =
    preset("Deep cable junction box", Cable, 0.6, [13.0, 457.2, 355.6, 304.8, DEEP_MM]);
pub static SHALLOW_JUNCTION_BOX: Preset =
    preset("Shallow cable junction box", Cable, 0.6, [13.0, 457.2, 355.6, 304.8, 203.2]);

pub static PRESETS: [&Preset; 10] = [
    &SWITCHGEAR_15_KV,
    &MCC_15_KV,
    &CUBE_5_KV,
    &TALL_5_KV,
    &MCC_5_KV,
    &LOW_VOLTAGE_SWITCHGEAR,
    &DEEP_PANEL,
    &SHALLOW_PANEL,
    &DEEP_JUNCTION_BOX,
    &SHALLOW_JUNCTION_BOX,
];

impl Preset {
    /// Each input that it sets, in mm.
    pub fn lengths(&self) -> [(Input, f64); 5] {
        [
            (Input::Gap, self.gap_mm),
            (Input::WorkingDistance, self.distance_mm),
            (Input::Height, self.height_mm),
            (Input::Width, self.width_mm),
            (Input::Depth, self.depth_mm),
        ]
    }

    pub fn is_junction_box(&self) -> bool {
        self.class == Cable
    }

    /// The class to use with a method. Only IEEE 1584 has one for cables; to the others a junction box is a panel.
    pub fn class_for(&self, method: Option<&Method>) -> EquipmentClass {
        let has_own_class = method.is_some_and(|own| own.is_of_2018() || *own == ieee1584_2002::METHOD);
        if self.is_junction_box() && !has_own_class { Panel } else { self.class }
    }

    /// The preset whose gap and enclosure the case has, if any.
    pub fn of_box(case: &Value) -> Option<&'static Self> {
        let agrees = |(input, mm): (Input, f64)| input == Input::WorkingDistance || input.of(case).as_f64() == Some(mm);
        PRESETS.into_iter().find(|preset| preset.lengths().into_iter().all(agrees))
    }
}

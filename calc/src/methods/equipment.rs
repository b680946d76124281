//! The equipment that an arc is in, as the methods describe it.

use crate::input::{Limit, Reader, choices};

/// A multiplier may only raise the energy.
pub(super) const LEAST_MULTIPLIER: Limit = Limit::from(1.0, "");

choices! {
    /// The electrode configurations of IEEE 1584-2018, in the order of its tables.
    Electrodes {
        Vcb = "VCB", "Vertical, in a box";
        Vcbb = "VCBB", "Vertical, ending at a barrier, in a box";
        Hcb = "HCB", "Horizontal, in a box";
        Voa = "VOA", "Vertical, in open air";
        Hoa = "HOA", "Horizontal, in open air";
    }
}

impl Electrodes {
    pub fn is_enclosed(self) -> bool {
        matches!(self, Self::Vcb | Self::Vcbb | Self::Hcb)
    }

    pub fn is_horizontal(self) -> bool {
        matches!(self, Self::Hcb | Self::Hoa)
    }

    /// Where the configuration is met, after Annex C and 6.6.
    pub fn found_in(self) -> &'static str {
        match self {
            Self::Vcb => "MCC buckets and bus, and switchgear with its breaker racked in.",
            Self::Vcbb => "Panelboards and enclosed switches, where the bus ends on a breaker or a barrier.",
            Self::Hcb => "Stabs that point at the worker: a switchgear cell with its breaker drawn out.",
            Self::Voa => "Conductors that hang in the open, such as outdoor drops.",
            Self::Hoa => "Conductors in the open that point at the worker, such as outdoor bushings.",
        }
    }
}

choices! {
    /// The classes of equipment that the methods before 2018 distinguish.
    EquipmentClass {
        Switchgear = "switchgear", "Switchgear";
        Panel = "panel", "MCC or panelboard";
        Cable = "cable", "Cable";
        OpenAir = "open-air", "Open air";
    }
}

impl EquipmentClass {
    /// A cable counts as open, as in IEEE 1584-2002.
    pub fn is_enclosed(self) -> bool {
        matches!(self, Self::Switchgear | Self::Panel)
    }
}

choices! {
    /// How an overhead line is worked.
    WorkMethod {
        RubberGloves = "rubber-gloves", "Rubber gloves (Table 6)";
        LiveLineTools = "live-line-tools", "Live-line tools (Table 7)";
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Enclosure {
    pub height_mm: Option<f64>,
    pub width_mm: Option<f64>,
    pub depth_mm: Option<f64>,
}

/// The ends between which the gap is uncertain, for the 2002 tolerance analysis.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct GapRange {
    pub least_mm: Option<f64>,
    pub greatest_mm: Option<f64>,
}

/// Everything about a place but its fault current and its protection. Each method checks the part that it uses.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Equipment {
    pub voltage_kv: Option<f64>,
    pub electrodes: Option<Electrodes>,
    pub class: Option<EquipmentClass>,
    pub gap_mm: Option<f64>,
    pub working_distance_mm: Option<f64>,
    pub enclosure: Option<Enclosure>,
    pub grounded: bool,
    pub single_phase: bool,
    pub x_over_r: Option<f64>,
    pub box_multiplier: Option<f64>,
    pub energy_multiplier: Option<f64>,
    pub transformer_mva: Option<f64>,
    pub work_method: Option<WorkMethod>,
    /// Asks for the 2002 tolerance analysis.
    pub tolerances: Option<GapRange>,
    /// Has the 2018 model take gear of up to 35 kV as 15 kV gear.
    pub(crate) as_15_kv_gear: bool,
    /// Lets a fit go beyond the distances that it was fitted to, while a boundary is sought.
    pub(crate) at_any_distance: bool,
}

impl Equipment {
    /// Reads all but the voltage, which a bus of a network has without the rest.
    pub(crate) fn read(reader: &mut Reader, voltage_kv: Option<f64>) -> Self {
        // Still a known field, though OSHA's cycles are 60 Hz ones whatever the system's frequency.
        reader.has("frequency_hz");
        Self {
            voltage_kv,
            electrodes: reader.choice("electrodes"),
            class: reader.choice("equipment"),
            gap_mm: reader.number("gap_mm"),
            working_distance_mm: reader.number("working_distance_mm"),
            enclosure: reader.object("enclosure", |reader| Enclosure {
                height_mm: reader.number("height_mm"),
                width_mm: reader.number("width_mm"),
                depth_mm: reader.number("depth_mm"),
            }),
            grounded: reader.flag("grounded"),
            single_phase: reader.flag("single_phase"),
            x_over_r: reader.number("x_over_r"),
            box_multiplier: reader.number("box_multiplier"),
            energy_multiplier: reader.optional("energy_multiplier", LEAST_MULTIPLIER),
            transformer_mva: reader.optional("transformer_mva", Limit::ABOVE_ZERO),
            work_method: reader.choice("work_method"),
            tolerances: reader.object("tolerances", |reader| GapRange {
                least_mm: reader.number("least_gap_mm"),
                greatest_mm: reader.number("greatest_gap_mm"),
            }),
            ..Self::default()
        }
    }

    /// The class for a method that has none for cables: a cable in a box is a panel.
    pub fn housing(&self) -> Option<EquipmentClass> {
        let has_enclosure = self.enclosure.is_some() && self.electrodes.is_none_or(Electrodes::is_enclosed);
        let in_box = has_enclosure || self.box_multiplier.is_some();
        self.class.map(|class| if class == EquipmentClass::Cable && in_box { EquipmentClass::Panel } else { class })
    }
}

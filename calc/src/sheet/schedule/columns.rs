//! The sheets of a feeder schedule, and their columns.

use crate::input::{Choice, Field};
use crate::methods::Electrodes;
use crate::network::{Conduit, ElementKind, Metal, Standard};
use crate::plant::UtilityLevel;
use crate::protection::{DeviceKind, RelayCurve};
use crate::quantity::units::Unit;

/// Whatever has no column of its own goes in this one, as JSON.
pub(super) const OTHER_INPUTS: &str = "Other inputs";
pub(super) const JUNCTION: &str = "Junction only";

#[derive(Clone, Copy)]
pub(super) enum Holds {
    Text,
    Number,
    Voltage,
    /// 1 or 3, or words for them.
    Phases,
    Flag,
    /// Names, one to a line or between semicolons.
    Names,
    /// A key, or the label that goes with it.
    Choice(fn() -> Vec<(&'static str, &'static str)>),
    Size,
    Points,
}

#[derive(Clone, Copy)]
pub(super) struct Column {
    pub name: &'static str,
    pub path: &'static str,
    pub holds: Holds,
}

impl Column {
    pub fn unit(&self) -> Unit {
        Field::at(self.path).unit
    }

    /// A spreadsheet keeps a cell that shows 10% as 0.1.
    pub fn may_be_a_fraction(&self, number: f64) -> bool {
        self.unit() == Unit::PERCENT && number > 0.0 && number < 1.0
    }

    pub fn heading(&self) -> String {
        match self.unit().symbol {
            "" => self.name.to_owned(),
            unit => format!("{} ({unit})", self.name),
        }
    }
}

const fn column(name: &'static str, path: &'static str, holds: Holds) -> Column {
    Column { name, path, holds }
}

const fn number(name: &'static str, path: &'static str) -> Column {
    column(name, path, Holds::Number)
}

const BUS: &[Column] = &[
    column("Name", "bus.id", Holds::Text),
    column("Voltage", "bus.voltage_kv", Holds::Voltage),
    column("Phases", "bus.phases", Holds::Phases),
    column("Fed from", "element.from", Holds::Text),
    column("Equipment class", "class", Holds::Text),
    column("Electrodes", "bus.location.electrodes", Holds::Choice(Electrodes::options)),
    column("Feeder", "element.id", Holds::Text),
    column("Feeder type", "element.kind", Holds::Choice(ElementKind::options)),
];

const ELEMENT: &[Column] = &[
    column("Name", "element.id", Holds::Text),
    column("Type", "element.kind", Holds::Choice(ElementKind::options)),
    column("At bus", "element.bus", Holds::Text),
    column("From bus", "element.from", Holds::Text),
    column("To bus", "element.to", Holds::Text),
];

const FEEDER: &[Column] = &[
    number("Length", "element.length_m"),
    column("Size", "element.size", Holds::Size),
    number("Per phase", "element.per_phase"),
    column("Metal", "element.metal", Holds::Choice(Metal::options)),
    column("Conduit", "element.conduit", Holds::Choice(Conduit::options)),
    number("Resistance", "element.resistance_ohm_km"),
    number("Reactance", "element.reactance_ohm_km"),
    number("End temperature", "element.end_temperature_c"),
    number("Rating", "element.kva"),
    number("Impedance", "element.impedance_percent"),
    number("Impedance tolerance", "element.impedance_tolerance_percent"),
    number("Primary", "element.primary_kv"),
    number("Secondary", "element.secondary_kv"),
    number("X/R", "element.x_over_r"),
    number("Utility maximum", "element.greatest_mva"),
    number("Utility minimum", "element.least_mva"),
    number("Utility maximum", "element.maximum_ka"),
    number("Utility minimum", "element.minimum_ka"),
];

const MACHINE: &[Column] = &[
    number("Rating", "element.kw"),
    number("Rating", "element.hp"),
    number("Rated voltage", "element.rated_kv"),
    number("Power factor", "element.power_factor"),
    number("Efficiency", "element.efficiency_percent"),
    number("Subtransient reactance", "element.subtransient_percent"),
    number("Subtransient until", "element.subtransient_ms"),
    number("Sustained multiple", "element.sustained_multiple"),
    number("Locked-rotor multiple", "element.locked_rotor_multiple"),
    number("Dies away after", "element.lasts_ms"),
];

const DEVICE: &[Column] = &[
    column("Device", "device.id", Holds::Text),
    column("Device at", "device.bus", Holds::Text),
    column("Device type", "device.settings.kind", Holds::Choice(DeviceKind::options)),
    number("Long-time pickup", "device.settings.long_time.pickup_a"),
    number("Long-time delay", "device.settings.long_time.delay_s"),
    number("Short-time pickup", "device.settings.short_time.pickup_a"),
    number("Short-time delay", "device.settings.short_time.delay_ms"),
    number("Instantaneous pickup", "device.settings.instantaneous.pickup_a"),
    number("Instantaneous time", "device.settings.instantaneous.delay_ms"),
    column("Relay curve", "device.settings.curve", Holds::Choice(RelayCurve::options)),
    number("Pickup", "device.settings.pickup_a"),
    number("Time dial", "device.settings.dial"),
    number("Breaker time", "device.settings.breaker_ms"),
    number("Fixed clearing time", "device.settings.clearing_ms"),
    number("Pickup tolerance", "device.settings.pickup_tolerance_percent"),
    column("Curve points", "device.settings.points", Holds::Points),
    column("Isolated", "device.isolated", Holds::Flag),
    column("Separate enclosure", "device.separate_enclosure", Holds::Flag),
];

const FURTHER_DEVICE: &[Column] = &[
    column("On element", "device.element", Holds::Text),
    column("Maintenance switch", "device.maintenance", Holds::Flag),
    column("Zone", "device.zone", Holds::Names),
    column("Covers the line side", "device.covers_line_side", Holds::Flag),
];

const DIMENSIONS: &[Column] = &[
    number("Gap", "bus.location.gap_mm"),
    number("Working distance", "bus.location.working_distance_mm"),
    number("Height", "bus.location.enclosure.height_mm"),
    number("Width", "bus.location.enclosure.width_mm"),
    number("Depth", "bus.location.enclosure.depth_mm"),
];

const SCENARIO: &[Column] = &[
    column("Name", "scenario.name", Holds::Text),
    column("Utility level", "scenario.utility", Holds::Choice(UtilityLevel::options)),
    column("Motors running", "scenario.motors", Holds::Flag),
    column("Switched off", "scenario.off", Holds::Names),
];

const SETTINGS: &[Column] = &[
    column("Short-circuit method", "plant.standard", Holds::Choice(Standard::options)),
    number("Low-voltage tolerance", "plant.lv_tolerance_percent"),
    number("Time cap", "plant.cap_ms"),
];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Table {
    Schedule,
    Elements,
    Devices,
    Scenarios,
    Settings,
}

impl Table {
    pub const ALL: [Self; 5] = [Self::Schedule, Self::Elements, Self::Devices, Self::Scenarios, Self::Settings];

    pub fn name(self) -> &'static str {
        ["Schedule", "Other elements", "Other devices", "Scenarios", "Settings"][self as usize]
    }

    /// The heading by which its sheet is known, whatever that is named.
    pub fn sign(self) -> &'static str {
        ["Fed from", "At bus", "On element", "Utility level", "Short-circuit method"][self as usize]
    }

    pub fn columns(self) -> Vec<Column> {
        match self {
            Self::Schedule => [BUS, FEEDER, DEVICE, DIMENSIONS].concat(),
            Self::Elements => [ELEMENT, MACHINE, FEEDER].concat(),
            Self::Devices => [&DEVICE[..1], FURTHER_DEVICE, &DEVICE[1..]].concat(),
            Self::Scenarios => SCENARIO.to_vec(),
            Self::Settings => SETTINGS.to_vec(),
        }
    }
}

//! The label and the unit of each field, shared by messages, the form, the grid and the report.

use serde_json::{Map, Value};

use crate::quantity::units::Unit;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Field {
    /// The end of the field's path.
    key: &'static str,
    pub label: &'static str,
    /// The unit that a case keeps the value in.
    pub unit: Unit,
}

impl Field {
    /// The field at a dotted path; the entry that matches most of the path wins.
    pub fn at(path: &str) -> &'static Self {
        let ends_with = |field: &&Self| path.strip_suffix(field.key).is_some_and(|s| s.is_empty() || s.ends_with('.'));
        FIELDS.iter().filter(ends_with).max_by_key(|field| field.key.len()).unwrap_or(&UNKNOWN)
    }

    /// The label for the middle of a sentence: "bolted fault current", but "X/R ratio".
    pub fn in_sentence(&self) -> String {
        match self.label.as_bytes() {
            [first, b'a'..=b'z', ..] => format!("{}{}", first.to_ascii_lowercase() as char, &self.label[1..]),
            _ => self.label.to_owned(),
        }
    }

    /// An object's values with their paths, in the order of the form. `prefix` is empty, or ends with a dot.
    pub fn in_order<'a>(prefix: &str, object: &'a Map<String, Value>) -> Vec<(String, &'a Value)> {
        let rank = |path: &str| std::ptr::from_ref(Self::at(path));
        let (mut ranks, mut entries) = (Vec::new(), Vec::new());
        for (key, value) in object.iter().filter(|(key, _)| *key != super::unconfirmed::KEY) {
            let path = format!("{prefix}{key}");
            let own = rank(&path);
            let place = ranks.partition_point(|&earlier| earlier <= own);
            ranks.insert(place, own);
            entries.insert(place, (path, value));
        }
        entries
    }
}

const fn field(key: &'static str, label: &'static str, unit: Unit) -> Field {
    Field { key, label, unit }
}

const fn named(key: &'static str, label: &'static str) -> Field {
    field(key, label, Unit::NONE)
}

static UNKNOWN: Field = named("", "Case");

/// In the order in which a case's inputs are listed.
static FIELDS: &[Field] = &[
    named("method", "Method"),
    field("voltage_kv", "System voltage", Unit::KV),
    field("bolted_current_ka", "Bolted fault current", Unit::KA),
    named("electrodes", "Electrode configuration"),
    named("equipment", "Equipment class"),
    field("gap_mm", "Conductor gap", Unit::MM),
    field("working_distance_mm", "Working distance", Unit::MM),
    named("enclosure", "Enclosure"),
    field("height_mm", "Enclosure height", Unit::MM),
    field("width_mm", "Enclosure width", Unit::MM),
    field("depth_mm", "Enclosure depth", Unit::MM),
    named("grounded", "Solidly grounded system"),
    named("single_phase", "Single-phase system"),
    named("x_over_r", "X/R ratio"),
    named("box_multiplier", "Box multiplier"),
    named("energy_multiplier", "Energy multiplier"),
    field("transformer_mva", "Transformer size", Unit::MVA),
    named("work_method", "Work method"),
    named("tolerances", "Tolerance analysis"),
    field("least_gap_mm", "Least gap", Unit::MM),
    field("greatest_gap_mm", "Greatest gap", Unit::MM),
    named("duration", "Arc duration"),
    named("duration.kind", "Duration from"),
    field("full_ms", "Arc duration", Unit::MS),
    field("reduced_ms", "Reduced-current duration", Unit::MS),
    named("full", "Stages, full current"),
    named("reduced", "Stages, reduced current"),
    named("name", "Name"),
    named("kind", "Type"),
    field("share_percent", "Share of the current", Unit::PERCENT),
    named("transformer_side", "Side of the transformer"),
    field("device_voltage_kv", "Voltage at the device", Unit::KV),
    named("curve", "Curve"),
    field("pickup_a", "Pickup", Unit::A),
    field("ct_primary_a", "CT primary", Unit::A),
    field("ct_secondary_a", "CT secondary", Unit::A),
    field("tap_a", "Tap", Unit::A),
    named("dial", "Time dial"),
    named("hold_multiple", "Hold at multiple"),
    field("delay_ms", "Delay", Unit::MS),
    field("pickup_tolerance_percent", "Pickup tolerance", Unit::PERCENT),
    field("tolerance_percent", "Time tolerance", Unit::PERCENT),
    field("auxiliary_ms", "Lockout or auxiliary delay", Unit::MS),
    field("breaker_ms", "Breaker time", Unit::MS),
    named("trip_unit_only", "The times leave out the breaker"),
    named("long_time", "Long-time element"),
    field("long_time.pickup_a", "Long-time pickup", Unit::A),
    field("long_time.delay_s", "Long-time delay", Unit::S),
    named("at_multiple", "At multiple of pickup"),
    field("floor_s", "Never faster than", Unit::S),
    named("thermal", "Thermal curve, slower near pickup"),
    named("short_time", "Short-time element"),
    field("short_time.pickup_a", "Short-time pickup", Unit::A),
    field("short_time.delay_ms", "Short-time delay", Unit::MS),
    field("i2t_until_a", "I²t slope up to", Unit::A),
    named("instantaneous", "Instantaneous element"),
    field("instantaneous.pickup_a", "Instantaneous pickup", Unit::A),
    field("instantaneous.delay_ms", "Instantaneous time", Unit::MS),
    named("pickup_from_data_sheet", "Pickup is from the data sheet"),
    named("points", "Curve points"),
    named("basis", "The curve gives"),
    field("rating_a", "Rated current", Unit::A),
    field("clearing_ms", "Clearing time", Unit::MS),
    named("sources", "Sources"),
    field("current_ka", "Contribution", Unit::KA),
    field("lasts_ms", "Dies away after", Unit::MS),
    field("subtransient_ms", "Subtransient until", Unit::MS),
    field("transient_ka", "Transient current", Unit::KA),
    field("transient_ms", "Transient until", Unit::MS),
    field("sustained_ka", "Sustained current", Unit::KA),
    named("devices", "Protective devices"),
    field("cap_ms", "Time cap", Unit::MS),
    named("search", "Worst-case search"),
    field("least_ka", "Least bolted current", Unit::KA),
    field("greatest_ka", "Greatest bolted current", Unit::KA),
    named("search.electrodes", "Configurations that may be present"),
    field("target_j_cm2", "Target energy", Unit::J_CM2),
    named("distances", "Other working distances"),
    field("boundary_j_cm2", "Energy at a second boundary", Unit::J_CM2),
    named("supply", "Fault-current helper"),
    field("utility_greatest_mva", "Utility maximum", Unit::MVA),
    field("utility_least_mva", "Utility minimum", Unit::MVA),
    named("utility_x_over_r", "Utility X/R"),
    field("transformer_kva", "Transformer rating", Unit::KVA),
    named("transformer_phases", "Transformer phases"),
    field("impedance_percent", "Transformer impedance", Unit::PERCENT),
    named("transformer_x_over_r", "Transformer X/R"),
    field("motor_full_load_a", "Motor full-load current", Unit::A),
    named("motor_multiple", "Motor fault multiple"),
    named("cables", "Cable runs"),
    field("length_m", "Length", Unit::M),
    named("per_phase", "Conductors per phase"),
    named("size", "Conductor size"),
    named("metal", "Metal"),
    named("conduit", "Conduit"),
    field("resistance_ohm_km", "Resistance", Unit::OHM_PER_KM),
    field("reactance_ohm_km", "Reactance", Unit::OHM_PER_KM),
    named("annex_h", "Annex H fuse"),
    named("fuse", "Fuse class and rating"),
    named("annex_i", "Annex I breaker"),
    named("breaker", "Breaker type"),
    field("annex_i.rating_a", "Breaker rating", Unit::A),
    field("interrupting_ka", "Interrupting rating", Unit::KA),
    field("trip_a", "Trip setting", Unit::A),
    named("shock", "Shock protection"),
    field("shock.voltage_kv", "Shock voltage", Unit::KV),
    field("limited_mm", "Limited approach", Unit::MM),
    field("restricted_mm", "Restricted approach", Unit::MM),
    // A plant's.
    named("standard", "Short-circuit method"),
    field("lv_tolerance_percent", "Low-voltage tolerance", Unit::PERCENT),
    named("buses", "Buses"),
    named("elements", "Elements"),
    named("scenarios", "Scenarios"),
    named("id", "Name"),
    named("phases", "Phases"),
    named("location", "Equipment"),
    named("bus", "Bus"),
    named("from", "From bus"),
    named("to", "To bus"),
    field("greatest_mva", "Maximum fault level", Unit::MVA),
    field("least_mva", "Minimum fault level", Unit::MVA),
    field("maximum_ka", "Maximum fault current", Unit::KA),
    field("minimum_ka", "Minimum fault current", Unit::KA),
    field("kva", "Rating", Unit::KVA),
    field("kw", "Rating", Unit::KW),
    field("hp", "Rating", Unit::HP),
    named("kva_per_hp", "kVA per hp"),
    field("efficiency_percent", "Efficiency", Unit::PERCENT),
    named("power_factor", "Power factor"),
    field("primary_kv", "Primary voltage", Unit::KV),
    field("secondary_kv", "Secondary voltage", Unit::KV),
    field("rated_kv", "Rated voltage", Unit::KV),
    field("impedance_tolerance_percent", "Impedance tolerance", Unit::PERCENT),
    field("resistance_at_c", "Resistance given at", Unit::CELSIUS),
    field("end_temperature_c", "Temperature after a fault", Unit::CELSIUS),
    field("subtransient_percent", "Subtransient reactance", Unit::PERCENT),
    named("sustained_multiple", "Sustained multiple"),
    named("locked_rotor_multiple", "Locked-rotor multiple"),
    named("element", "Element"),
    named("settings", "Settings"),
    named("interlocked", "Interlocked: never closed between two live sides"),
    named("isolated", "Isolated from the bus"),
    named("separate_enclosure", "In a separate enclosure"),
    named("maintenance", "Maintenance switch"),
    named("zone", "Zone"),
    named("covers_line_side", "Covers the line side"),
    named("tested_with", "Tested as selective with"),
    named("utility", "Utility level"),
    named("off", "Switched off"),
    named("motors", "Motors running"),
];

//! What a plant says about each of its elements, checked against the buses that it is connected to.

use super::cable::{Cable, REFERENCE_C};
use super::{IMPEDANCE_PERCENT, Rules};
use crate::input::{Limit, Reader, choices};
use crate::quantity::digits::{quantity, significant};
use crate::quantity::units::{Unit, at_most};

/// A winding that is rated further than this from its bus's voltage belongs somewhere else.
const WINDING_MARGIN: f64 = 0.15;
const MOTOR_LASTS_MS: f64 = 100.0;
// These are wider than any apparatus, and keep the arithmetic far from overflow.
const RATING: Limit = Limit::new(0.01, 1e7, "");
const FAULT_LEVEL: Limit = Limit::new(0.001, 1e12, "");
const X_OVER_R: Limit = Limit::new(0.01, 1e6, "");
const POWER_FACTOR: Limit = Limit::new(0.1, 1.0, "");
const CELSIUS: Limit = Limit::new(-50.0, 400.0, "");

choices! {
    ElementKind {
        Utility = "utility", "Utility";
        Transformer = "transformer", "Transformer";
        Cable = "cable", "Cable";
        Tie = "tie", "Tie";
        Generator = "generator", "Generator";
        Motor = "motor", "Motor";
    }
}

impl ElementKind {
    /// Whether it joins two buses. The others are sources at one.
    pub fn is_branch(self) -> bool {
        matches!(self, Self::Transformer | Self::Cable | Self::Tie)
    }
}

/// Where an element is. A voltage is NaN if the bus, or its voltage, is not known.
#[derive(Clone, Copy)]
pub(crate) struct Site {
    pub rules: Rules,
    /// At a source's bus, or at a branch's `from`.
    pub bus_kv: f64,
    pub to_kv: f64,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum FaultLevel {
    Mva(f64),
    Ka(f64),
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Rating {
    Kva(f64),
    Kw { kw: f64, efficiency_percent: Option<f64>, power_factor: f64 },
    Hp { hp: f64, kva_per_hp: f64 },
}

#[derive(Clone, Debug)]
pub(crate) struct Utility {
    pub(super) greatest: FaultLevel,
    pub(super) least: FaultLevel,
    pub(super) x_over_r: f64,
}

#[derive(Clone, Debug)]
pub(crate) struct Transformer {
    pub(super) kva: f64,
    pub(super) primary_kv: f64,
    pub(super) secondary_kv: f64,
    pub(super) impedance_percent: f64,
    pub(super) tolerance_percent: f64,
    pub(super) x_over_r: f64,
}

#[derive(Clone, Debug)]
pub(crate) struct Feeder {
    pub cable: Cable,
    pub(super) resistance_at_c: f64,
    pub(super) end_temperature_c: Option<f64>,
}

/// When a generator's current falls, and to what multiple of its rated current.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Fall {
    pub after_ms: f64,
    pub multiple: f64,
}

#[derive(Clone, Debug)]
pub(crate) struct Generator {
    pub(super) rating: Rating,
    pub(super) rated_kv: f64,
    pub(super) subtransient_percent: f64,
    pub(super) x_over_r: f64,
    /// NaN where nothing needs it and it is not given.
    pub(super) power_factor: f64,
    pub fall: Option<Fall>,
}

#[derive(Clone, Debug)]
pub(crate) struct Motor {
    pub(super) rating: Rating,
    pub(super) rated_kv: f64,
    pub(super) locked_rotor_multiple: f64,
    pub(super) x_over_r: f64,
    pub lasts_ms: f64,
}

#[derive(Clone, Debug)]
pub(crate) enum Nameplate {
    Utility(Utility),
    Transformer(Transformer),
    Cable(Feeder),
    Tie,
    Generator(Generator),
    Motor(Motor),
}

impl Nameplate {
    /// `needs_least` says whether any scenario takes the least current.
    pub fn read(reader: &mut Reader, kind: ElementKind, name: &str, site: Site, needs_least: bool) -> Option<Self> {
        if matches!(kind, ElementKind::Cable | ElementKind::Tie) && (site.bus_kv / site.to_kv - 1.0).abs() > 1e-9 {
            let [from, to] = [site.bus_kv, site.to_kv].map(|kv| quantity(kv, Unit::KV));
            reader.refuse("to", &format!("this joins {from} to {to}. Only a transformer can join two voltages."));
        }
        Some(match kind {
            ElementKind::Utility => Self::Utility(Utility::read(reader)),
            ElementKind::Transformer => Self::Transformer(Transformer::read(reader, site)),
            ElementKind::Cable => Self::Cable(Feeder::read(reader, name, site.rules.is_iec() && needs_least)?),
            ElementKind::Tie => Self::Tie,
            ElementKind::Generator => Self::Generator(Generator::read(reader, site)),
            ElementKind::Motor => Self::Motor(Motor::read(reader, site)),
        })
    }
}

fn winding_kv(reader: &mut Reader, key: &'static str, bus_kv: f64) -> f64 {
    let kv = reader.positive(key);
    let apart = (kv / bus_kv - 1.0).abs();
    if !apart.is_nan() && !at_most(apart, WINDING_MARGIN) {
        let [own, bus] = [kv, bus_kv].map(|kv| quantity(kv, Unit::KV));
        reader.refuse(key, &format!("{own} is more than 15% from the {bus} of its bus."));
    }
    kv
}

/// The one of `keys` that is given, or the first. They are ways of saying the same thing.
fn one_way(reader: &mut Reader, keys: &[&'static str]) -> &'static str {
    let given: Vec<&'static str> = keys.iter().copied().filter(|key| reader.has(key)).collect();
    if let [first, second, ..] = given[..] {
        reader.refuse(second, &format!("it is given as “{first}” too. Keep one of the two."));
    }
    given.first().copied().unwrap_or(keys[0])
}

impl Utility {
    fn read(reader: &mut Reader) -> Self {
        let in_ka = one_way(reader, &["greatest_mva", "maximum_ka"]) == "maximum_ka";
        let (greatest_key, least_key, other_key) =
            if in_ka { ("maximum_ka", "minimum_ka", "least_mva") } else { ("greatest_mva", "least_mva", "minimum_ka") };
        let greatest = reader.required(greatest_key, FAULT_LEVEL);
        let at_most_greatest = Limit { greatest: greatest.min(FAULT_LEVEL.greatest), ..FAULT_LEVEL };
        let least = reader.required(least_key, at_most_greatest);
        if reader.has(other_key) {
            reader.refuse(other_key, "give the maximum and the minimum in the same unit.");
        }
        let level = if in_ka { FaultLevel::Ka } else { FaultLevel::Mva };
        Self { greatest: level(greatest), least: level(least), x_over_r: reader.required("x_over_r", X_OVER_R) }
    }
}

impl Transformer {
    fn read(reader: &mut Reader, site: Site) -> Self {
        Self {
            kva: reader.required("kva", RATING),
            primary_kv: winding_kv(reader, "primary_kv", site.bus_kv),
            secondary_kv: winding_kv(reader, "secondary_kv", site.to_kv),
            impedance_percent: reader.required("impedance_percent", IMPEDANCE_PERCENT),
            tolerance_percent: reader.optional("impedance_tolerance_percent", Limit::new(0.0, 50.0, "")).unwrap_or(0.0),
            x_over_r: reader.required("x_over_r", X_OVER_R),
        }
    }

    /// Its voltage at `to` with no load, over that bus's nominal, when `from` is at its own nominal.
    pub fn no_load_ratio(&self, site: Site) -> f64 {
        site.bus_kv / self.primary_kv * self.secondary_kv / site.to_kv
    }
}

impl Feeder {
    fn read(reader: &mut Reader, name: &str, needs_end_temperature: bool) -> Option<Self> {
        let typed_at_c = reader.optional("resistance_at_c", CELSIUS).unwrap_or(REFERENCE_C);
        let hot = Limit { least: REFERENCE_C, ..CELSIUS };
        let end_temperature_c = match needs_end_temperature {
            true => Some(reader.required("end_temperature_c", hot)),
            false => reader.optional("end_temperature_c", hot),
        };
        let cable = Cable::read(reader, name.to_owned())?;
        Some(Self { resistance_at_c: cable.tabled.map_or(typed_at_c, |tabled| tabled.at_c), cable, end_temperature_c })
    }
}

impl Generator {
    fn read(reader: &mut Reader, site: Site) -> Self {
        let key = one_way(reader, &["kva", "kw"]);
        let size = reader.required(key, RATING);
        let power_factor = match key == "kw" || site.rules.is_iec() {
            true => reader.required("power_factor", POWER_FACTOR),
            false => reader.optional("power_factor", POWER_FACTOR).unwrap_or(f64::NAN),
        };
        let subtransient_percent = reader.required("subtransient_percent", Limit::new(1.0, 100.0, ""));
        let fall = (reader.has("subtransient_ms") | reader.has("sustained_multiple")).then(|| Fall {
            after_ms: reader.positive("subtransient_ms"),
            multiple: reader.required("sustained_multiple", Limit::new(0.01, 100.0, "")),
        });
        let first_multiple = 100.0 / subtransient_percent;
        if fall.is_some_and(|fall| fall.multiple > first_multiple) {
            let cause = format!(
                "it cannot be above the subtransient current, which is {} times rated.",
                significant(first_multiple, 3)
            );
            reader.refuse("sustained_multiple", &cause);
        }
        Self {
            rating: if key == "kw" {
                Rating::Kw { kw: size, efficiency_percent: None, power_factor }
            } else {
                Rating::Kva(size)
            },
            rated_kv: winding_kv(reader, "rated_kv", site.bus_kv),
            subtransient_percent,
            x_over_r: reader.required("x_over_r", X_OVER_R),
            power_factor,
            fall,
        }
    }
}

impl Motor {
    fn read(reader: &mut Reader, site: Site) -> Self {
        let key = one_way(reader, &["kva", "hp", "kw"]);
        let size = reader.required(key, RATING);
        // The other ways' fields are known too, so that a change of unit loses nothing.
        let _ = ["kva_per_hp", "efficiency_percent", "power_factor"].map(|key| reader.has(key));
        let rating = match key {
            "hp" => Rating::Hp { hp: size, kva_per_hp: reader.required("kva_per_hp", Limit::new(0.746, 3.0, "")) },
            "kw" => Rating::Kw {
                kw: size,
                efficiency_percent: Some(reader.required("efficiency_percent", Limit::new(30.0, 100.0, ""))),
                power_factor: reader.required("power_factor", POWER_FACTOR),
            },
            _ => Rating::Kva(size),
        };
        Self {
            rating,
            rated_kv: winding_kv(reader, "rated_kv", site.bus_kv),
            locked_rotor_multiple: reader.required("locked_rotor_multiple", Limit::new(1.0, 30.0, "")),
            x_over_r: reader.required("x_over_r", X_OVER_R),
            lasts_ms: reader.optional("lasts_ms", Limit::ABOVE_ZERO).unwrap_or(MOTOR_LASTS_MS),
        }
    }
}

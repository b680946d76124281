//! One cable run: by its size in NEC Table 9 or IEC 60228, or by its own ohms per kilometre.

use super::OHMIC;
use super::iec_60228::IEC_60228;
use super::impedance::Impedance;
use super::slips::doubt;
use super::table_9::TABLE_9;
use crate::input::{Choice, Findings, Limit, Reader, choices};
use crate::quantity::units::{Unit, at_most};
use crate::trace::Trace;

/// NEC Table 9 is for cable up to this voltage.
const TABLE_9_KV: f64 = 0.6;
/// A shorter run, or one with fewer ohms than the largest busway, is more likely to be in the wrong unit.
const SHORTEST_M: f64 = 1.5;
const LEAST_OHM_KM: f64 = 0.01;
/// The temperature of IEC 60228's resistances.
pub(super) const REFERENCE_C: f64 = 20.0;

const KM_PER_1000_FT: f64 = 0.3048;
/// Table 9 is for conductors at 75 °C. One that has carried no load is taken to be at 25 °C.
const HOT_C: f64 = 75.0;
const COLD_C: f64 = 25.0;

choices! {
    Metal {
        Copper = "copper", "Copper";
        Aluminium = "aluminium", "Aluminium";
    }
}

impl Metal {
    /// How far below 0 °C the resistance would vanish, if it kept falling in a straight line.
    fn inferred_zero_c(self) -> f64 {
        if self == Self::Copper { 234.5 } else { 228.0 }
    }
}

choices! {
    /// In the order of Table 9's columns.
    Conduit {
        Pvc = "pvc", "PVC";
        Aluminium = "aluminium", "Aluminium";
        Steel = "steel", "Steel";
    }
}

/// The sizes in Table 9 and then the metric ones: each one's name in a case, and its label.
pub fn sizes() -> Vec<(&'static str, &'static str)> {
    let metric = IEC_60228.iter().map(|conductor| (conductor.size, conductor.size));
    TABLE_9.iter().map(|conductor| (conductor.size, conductor.label)).chain(metric).collect()
}

/// A metric size gives a resistance alone: it needs a reactance, and no conduit.
pub fn is_metric(size: &str) -> bool {
    IEC_60228.iter().any(|conductor| conductor.size == size)
}

/// What a table says of a conductor, beyond its ohms.
#[derive(Clone, Copy, Debug)]
pub(super) struct Tabled {
    pub size: &'static str,
    pub metal: Metal,
    /// The temperature of its resistance.
    pub at_c: f64,
}

#[derive(Clone, Debug)]
pub(crate) struct Cable {
    description: String,
    length_m: f64,
    pub(super) per_phase: f64,
    /// Of one conductor.
    resistance_ohm_km: f64,
    reactance_ohm_km: f64,
    pub(super) tabled: Option<Tabled>,
}

#[derive(Clone, Copy)]
pub(super) struct Run<N> {
    pub hot: Impedance<N>,
    pub cold: Impedance<N>,
}

impl Cable {
    pub(super) fn read(reader: &mut Reader, name: String) -> Option<Self> {
        let length_m = reader.positive("length_m");
        let per_phase = reader.optional("per_phase", Limit::from(1.0, "")).unwrap_or(1.0);
        if per_phase.fract() > 0.0 {
            reader.refuse("per_phase", "must be a whole number.");
        }
        let cable = |description, resistance_ohm_km, reactance_ohm_km, tabled| {
            Some(Self { description, length_m, per_phase, resistance_ohm_km, reactance_ohm_km, tabled })
        };
        // Every way of giving the cable has known fields; a size wins.
        let _ = ["metal", "conduit", "resistance_ohm_km", "reactance_ohm_km"].map(|key| reader.has(key));
        let Some(size) = reader.value("size") else {
            let [r, x] = ["resistance_ohm_km", "reactance_ohm_km"].map(|key| reader.required(key, Limit::ZERO_OR_MORE));
            return cable(format!("{name}, by its own impedance."), r, x, None);
        };
        let (position, metal) = (reader.position("size", &sizes(), true), reader.required_choice::<Metal>("metal"));
        if let Some(conductor) = IEC_60228.iter().find(|conductor| size == conductor.size) {
            let (x, metal) = (reader.required("reactance_ohm_km", Limit::ZERO_OR_MORE), metal?);
            let r = in_metal(reader, metal, conductor.copper, conductor.aluminium, "IEC 60228")?;
            let description = format!("{name}: {} {}. IEC 60228 gives {r} Ω/km at 20 °C.", conductor.size, metal.key());
            return cable(description, r, x, Some(Tabled { size: conductor.size, metal, at_c: REFERENCE_C }));
        }
        let conduit = reader.required_choice::<Conduit>("conduit");
        let (conductor, metal, conduit) = (TABLE_9.get(position?)?, metal?, conduit?);
        let [in_pvc, in_aluminium, in_steel] =
            in_metal(reader, metal, conductor.copper, conductor.aluminium, "NEC Table 9")?;
        let [non_magnetic, magnetic] = conductor.reactance;
        let (r, x) = match conduit {
            Conduit::Pvc => (in_pvc, non_magnetic),
            Conduit::Aluminium => (in_aluminium, non_magnetic),
            Conduit::Steel => (in_steel, magnetic),
        };
        let description = format!(
            "{name}: {} {}, {} conduit. NEC Table 9 gives {r} + j{x} Ω per 1000 ft, for 600 V cable at 75 °C.",
            conductor.label,
            metal.key(),
            conduit.key(),
        );
        cable(
            description,
            r / KM_PER_1000_FT,
            x / KM_PER_1000_FT,
            Some(Tabled { size: conductor.size, metal, at_c: HOT_C }),
        )
    }

    pub(super) fn check(&self, voltage_kv: f64, findings: &mut Findings) {
        if self.length_m < SHORTEST_M {
            doubt("A cable’s length is", self.length_m, Unit::M, "kilometres", findings);
        }
        if self.resistance_ohm_km + self.reactance_ohm_km < LEAST_OHM_KM {
            doubt("A cable’s resistance is", self.resistance_ohm_km, Unit::OHM_PER_KM, "ohms a metre", findings);
        }
        if !at_most(voltage_kv, TABLE_9_KV) && self.tabled.is_some_and(|tabled| tabled.at_c == HOT_C) {
            findings.warn("table-9-voltage", || {
                "NEC Table 9 is for 600 V cable. One for a higher voltage has more reactance, so the least current is \
                 lower than this. The cable’s own ohms are needed."
                    .into()
            });
        }
    }

    /// At the temperature that its ohms are given for. A single-phase fault flows out and back.
    pub(super) fn as_given<T: Trace>(&self, t: T, single_phase: bool) -> Impedance<T::N> {
        t.note(|| self.description.clone());
        let length = t.given("L", Unit::M, self.length_m);
        let length = if single_phase { t.n(2.0) * length } else { length };
        let kilometres = length / (t.given("n_c", Unit::NONE, self.per_phase) * 1000.0);
        let ohms = |symbol, per_km, value| {
            t.row(OHMIC, symbol, Unit::OHM, t.given(per_km, Unit::OHM_PER_KM, value) * kilometres)
        };
        Impedance {
            resistance: ohms("R_C", "r_km", self.resistance_ohm_km),
            reactance: ohms("X_C", "x_km", self.reactance_ohm_km),
        }
    }

    /// Ohms that are typed in serve hot and cold alike.
    pub(super) fn hot_and_cold<T: Trace>(&self, t: T, single_phase: bool) -> Run<T::N> {
        let given = self.as_given(t, single_phase);
        let Some(Tabled { metal, at_c, .. }) = self.tabled else { return Run { hot: given, cold: given } };
        let at = |symbol, celsius: f64| {
            let zero = t.n(metal.inferred_zero_c());
            let resistance = t.row(OHMIC, symbol, Unit::OHM, given.resistance * ((zero + celsius) / (zero + at_c)));
            Impedance { resistance, ..given }
        };
        let hot = if at_c == HOT_C { given } else { at("R_hot", HOT_C) };
        t.note(|| "The greatest current flows while the cable is still cold, at 25 °C.".into());
        Run { hot, cold: at("R_cold", COLD_C) }
    }
}

fn in_metal<R>(reader: &mut Reader, metal: Metal, copper: R, aluminium: Option<R>, table: &str) -> Option<R> {
    let found = if metal == Metal::Copper { Some(copper) } else { aluminium };
    if found.is_none() {
        reader.refuse("size", &format!("{table} has no aluminium conductor of this size."));
    }
    found
}

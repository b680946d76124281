//! One cable run, by its size in NEC Table 9 or by its own ohms per kilometre.

use super::OHMIC;
use super::table_9::TABLE_9;
use crate::input::{Choice, Limit, Reader, choices};
use crate::quantity::units::Unit;
use crate::trace::Trace;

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

/// The sizes in Table 9: each one's name in a case, and its label.
pub fn sizes() -> Vec<(&'static str, &'static str)> {
    TABLE_9.iter().map(|conductor| (conductor.size, conductor.label)).collect()
}

#[derive(Clone, Debug)]
pub(super) struct Cable {
    description: String,
    length_m: f64,
    per_phase: f64,
    /// Resistance and reactance of one conductor.
    ohms_per_km: [f64; 2],
    /// Given for a run by its size in Table 9.
    pub metal: Option<Metal>,
}

/// The resistance and the reactance of a run, in ohms.
#[derive(Clone, Copy)]
pub(super) struct Run<N> {
    pub hot: [N; 2],
    pub cold: [N; 2],
}

impl Cable {
    pub fn read(reader: &mut Reader, name: String) -> Option<Self> {
        let length_m = reader.positive("length_m");
        let per_phase = reader.optional("per_phase", Limit::from(1.0, "")).unwrap_or(1.0);
        if per_phase.fract() > 0.0 {
            reader.refuse("per_phase", "must be a whole number.");
        }
        // Both ways of giving the cable are known fields; a size wins.
        let _ = ["metal", "conduit", "resistance_ohm_km", "reactance_ohm_km"].map(|key| reader.has(key));
        if !reader.has("size") {
            let ohms_per_km =
                ["resistance_ohm_km", "reactance_ohm_km"].map(|key| reader.required(key, Limit::ZERO_OR_MORE));
            return Some(Self {
                description: format!("{name}, by its own impedance."),
                length_m,
                per_phase,
                ohms_per_km,
                metal: None,
            });
        }
        let (size, metal, conduit) = (
            reader.position("size", &sizes(), true),
            reader.required_choice::<Metal>("metal"),
            reader.required_choice::<Conduit>("conduit"),
        );
        let (conductor, metal, conduit) = (&TABLE_9[size?], metal?, conduit?);
        let Some(resistance) = (if metal == Metal::Copper { Some(conductor.copper) } else { conductor.aluminium })
        else {
            reader.refuse("size", "NEC Table 9 has no aluminium conductor of this size.");
            return None;
        };
        let ([in_pvc, in_aluminium, in_steel], [non_magnetic, magnetic]) = (resistance, conductor.reactance);
        let per_1000_ft @ [r, x] = match conduit {
            Conduit::Pvc => [in_pvc, non_magnetic],
            Conduit::Aluminium => [in_aluminium, non_magnetic],
            Conduit::Steel => [in_steel, magnetic],
        };
        let description = format!(
            "{name}: {} {}, {} conduit. NEC Table 9 gives {r} + j{x} Ω per 1000 ft, for 600 V cable at 75 °C.",
            conductor.label,
            metal.key(),
            conduit.key(),
        );
        let ohms_per_km = per_1000_ft.map(|ohms| ohms / KM_PER_1000_FT);
        Some(Self { description, length_m, per_phase, ohms_per_km, metal: Some(metal) })
    }

    /// A single-phase fault flows out and back. Ohms that are typed in serve hot and cold alike.
    pub fn impedance<T: Trace>(&self, t: T, single_phase: bool) -> Run<T::N> {
        t.note(|| self.description.clone());
        let length = t.given("L", Unit::M, self.length_m);
        let length = if single_phase { t.n(2.0) * length } else { length };
        let kilometres = length / (t.given("n_c", Unit::NONE, self.per_phase) * 1000.0);
        let [resistance, reactance] = self.ohms_per_km;
        let hot = t.row(OHMIC, "R_C", Unit::OHM, t.given("r_km", Unit::OHM_PER_KM, resistance) * kilometres);
        let reactance = t.row(OHMIC, "X_C", Unit::OHM, t.given("x_km", Unit::OHM_PER_KM, reactance) * kilometres);
        let cold = self.metal.map_or(hot, |metal| {
            t.note(|| "The greatest current flows while the cable is still cold, at 25 °C.".into());
            let zero = t.n(metal.inferred_zero_c());
            t.row(OHMIC, "R_cold", Unit::OHM, hot * ((zero + COLD_C) / (zero + HOT_C)))
        });
        Run { hot: [hot, reactance], cold: [cold, reactance] }
    }
}

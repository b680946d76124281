//! The methods: one module for each source and edition, and one line each in [`METHODS`].
//!
//! A method takes the equipment, a bolted current and a duration, and gives figures. It knows nothing of a case.

pub mod annex;
mod common;
mod dc_arc_resistance;
mod dc_max_power;
mod doughty_neal;
pub(crate) mod epri_padmount_switch;
mod equipment;
mod estimate;
pub(crate) mod ieee1584_2002;
pub mod ieee1584_2018;
mod ieee1584_simplified;
pub(crate) mod lee;
mod method;
mod nfpa70e_2003_rop;
pub(crate) mod open_air;
pub(crate) mod osha_1910_269;
mod spread;
mod wilkins;

pub use equipment::{Electrodes, Enclosure, Equipment, EquipmentClass, GapRange, WorkMethod};
pub use estimate::{Estimate, Figures, Stages, Tolerances};
pub(crate) use method::Runs;
pub use method::{Method, System};

pub static METHODS: &[&Method] = &[
    &ieee1584_2018::METHOD,
    &ieee1584_2018::TO_35_KV,
    &ieee1584_2002::METHOD,
    &ieee1584_simplified::METHOD,
    &wilkins::METHOD,
    &doughty_neal::METHOD,
    &lee::METHOD,
    &nfpa70e_2003_rop::METHOD,
    &dc_max_power::METHOD,
    &dc_arc_resistance::METHOD,
    &osha_1910_269::METHOD,
    &open_air::arcpro::METHOD,
    &open_air::duke::METHOD,
    &epri_padmount_switch::METHOD,
];

impl Method {
    pub fn named(id: &str) -> Option<&'static Self> {
        METHODS.iter().copied().find(|method| method.id == id)
    }

    /// Whether it is the 2018 model, within the standard's voltages or carried above them.
    pub fn is_of_2018(&self) -> bool {
        *self == ieee1584_2018::METHOD || *self == ieee1584_2018::TO_35_KV
    }

    /// Whether it is a reconstruction, which is no ground for a label or for choosing protective clothing.
    pub fn is_for_history(&self) -> bool {
        *self == nfpa70e_2003_rop::METHOD
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::Findings;
    use crate::protection::Duration;
    use crate::trace::Fast;

    #[test]
    fn annex_d1_needs_no_case() {
        let equipment = Equipment {
            voltage_kv: Some(4.16),
            electrodes: Some(Electrodes::Vcb),
            gap_mm: Some(104.0),
            working_distance_mm: Some(914.4),
            enclosure: Some(Enclosure { height_mm: Some(1143.0), width_mm: Some(762.0), depth_mm: None }),
            ..Equipment::default()
        };
        let duration = Duration::Fixed { full_ms: 197.0, reduced_ms: Some(223.0) };
        let estimate =
            ieee1584_2018::METHOD.estimate(Fast, &equipment, Some(15.0), Some(&duration), &mut Findings::default());
        assert_eq!(format!("{:.3}", estimate.unwrap().energy_j_cm2()), "13.343");
    }
}

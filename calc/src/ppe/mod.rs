//! Protective equipment for a calculated energy, and shock protection for a voltage.
//!
//! The figures are those of NFPA 70E's Tables 130.5(G) and 130.4(E), taken from secondary sources, and of
//! 29 CFR 1910.137. A PPE category belongs to the table method, in [`category`], and never to an energy.

mod approach_tables;
pub mod category;
mod clothing;
mod shock;

pub(crate) use clothing::FABRIC_CAUTION;
pub use clothing::{Band, Garment, rounded_up_cal_cm2};
pub use shock::{Approach, Exposure, Shock, ShockInputs, Voltage};

/// The protection for one case, or for all the scenarios of a location together.
#[derive(Clone, Debug, PartialEq)]
pub struct Advice {
    pub energy_j_cm2: f64,
    pub shock: Shock,
    pub cautions: Vec<&'static str>,
}

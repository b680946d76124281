//! Material of the course that is withdrawn or was never validated. It is for the history lesson, and reaches no label.

use crate::quantity::units::{J_PER_CAL, Unit, at_least, at_most};

/// The hazard/risk category of NFPA 70E-2004 (Ammerman et al., Table III). `None` is "risk not acceptable".
pub fn hazard_risk_category(energy_j_cm2: f64) -> Option<usize> {
    let cal = energy_j_cm2 / J_PER_CAL;
    if at_least(cal, 1.2) {
        [4.0, 8.0, 25.0, 40.0].iter().position(|&top| at_most(cal, top)).map(|index| index + 1)
    } else {
        Some(0)
    }
}

/// The boundary in feet by the course's Table 4, which has no row for open air above 1 kV.
pub fn tabulated_boundary_ft(voltage_kv: f64, enclosed: bool) -> Option<u8> {
    match (at_most(voltage_kv, 1.0), enclosed) {
        _ if !at_least(voltage_kv, 0.2) => None,
        (true, false) => Some(4),
        (true, true) => Some(10),
        (false, true) => Some(20),
        (false, false) => None,
    }
}

/// The course's Table 15: each task with its category, where "as calculated" is that of the energy.
pub fn task_categories(voltage_kv: f64, energy_j_cm2: f64) -> [(&'static str, Option<usize>); 5] {
    let (calculated, low) = (hazard_risk_category(energy_j_cm2), at_most(voltage_kv, 1.0));
    [
        ("Reading a meter, doors closed", Some(0)),
        ("Switching, doors closed", Some(if low { 0 } else { 2 })),
        ("Switching, doors open", if low { Some(1) } else { calculated }),
        ("Taking off covers, or racking a breaker", calculated),
        ("Work on energized parts", calculated),
    ]
}

/// Blast pressure in lb/ft², by the course's Equation (8), whose lost constants are reconstructed.
pub fn blast_pressure_lb_ft2(arcing_ka: f64, distance_mm: f64) -> f64 {
    11.58 * arcing_ka / Unit::MM.convert(distance_mm, Unit::FT).powf(0.9)
}

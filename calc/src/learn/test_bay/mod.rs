//! From a test to the model (IEEE 1584-2018, Annexes F and G): a recording and seven calorimeters give the two figures
//! that the model was fitted to.

mod filter;
mod measured;
mod recording;

pub use filter::Filtered;
pub use measured::{Point, currents, energies, first_test};
pub use recording::{Made, Recording};

use crate::case::published::{Check, Example};
use crate::quantity::digits::significant;
use crate::quantity::typed;
use crate::quantity::units::{J_PER_CAL, Unit};
use crate::trace::{Cite, DataTable, Number, Recorder, Topic, Trace, Working};

const CALORIMETERS: Cite = Cite::new("IEEE 1584-2018", "F.3", "");
const CAL_CM2_PER_DEGREE: f64 = 0.135;
/// Where each of the seven stands, as F.3 has them.
pub const PLACES: [&str; 7] = ["Above", "Left", "Centre", "Right", "Below, left", "Below, centre", "Below, right"];

/// What a test measured, with the steps.
pub struct Measured {
    pub filtered: Filtered,
    pub energy_j_cm2: f64,
    pub working: Working,
}

/// The calorimeters' rises in °C, from what is typed for each.
///
/// # Errors
/// Names the first that is not a rise.
pub fn read_rises(typed: &[String; 7]) -> Result<[f64; 7], String> {
    let mut rises = [0.0; 7];
    for ((rise, text), place) in rises.iter_mut().zip(typed).zip(PLACES) {
        let read = typed::read(text, Some(Unit::CELSIUS), Unit::CELSIUS, None).map_err(|why| why.explain(text));
        let checked = read.and_then(|own| if own < 0.0 { Err("a rise is 0 or more.".into()) } else { Ok(own) });
        *rise = checked.map_err(|cause| format!("Calorimeter “{place}”: {cause}"))?;
    }
    Ok(rises)
}

/// # Errors
/// If the arc in the recording is too short to filter.
pub fn measure(recording: &Recording, rises_c: [f64; 7]) -> Result<Measured, String> {
    let recorder = Recorder::default();
    let t = &recorder;
    let filtered = filter::run(t, recording)?;
    t.step(Topic::Calorimeter, "Incident energy, from the calorimeters");
    t.table(|| {
        let row = |(place, rise): (&str, f64)| {
            vec![place.into(), significant(rise, 4), significant(rise * CAL_CM2_PER_DEGREE, 4)]
        };
        DataTable::new(
            &["Calorimeter", "Rise (°C)", "Energy (cal/cm²)"],
            PLACES.into_iter().zip(rises_c).map(row).collect(),
        )
    });
    let hottest = t.given("ΔT", Unit::CELSIUS, rises_c.into_iter().fold(0.0, f64::max));
    let energy = t.row(CALORIMETERS, "E", Unit::CAL_CM2, t.n(CAL_CM2_PER_DEGREE) * hottest).value();
    Ok(Measured { filtered, energy_j_cm2: energy * J_PER_CAL, working: recorder.finish() })
}

/// For "Check this copy". No recording is published, so the expected figure is the one that went in.
pub fn filter_example() -> Example {
    let made = Made { rms_ka: 10.0, cycles: 12.0, x_over_r: 10.0, closing_degrees: 0.0, harmonics_percent: 20.0 };
    let measured = made.recording().and_then(|recording| measure(&recording, [5.0; 7])).ok();
    let check = |step, symbol: &str, unit: Unit, expected: &str, computed| Check {
        step,
        symbol: symbol.into(),
        about: String::new(),
        unit: unit.symbol,
        expected: expected.into(),
        computed,
        within: None,
    };
    let current = check(3, "I_arc", Unit::KA, "10", measured.as_ref().map(|own| own.filtered.arcing_ka));
    Example {
        name: "Annexes F and G: the cosine filter within 1% of a 10 kA sine with a DC offset and harmonics; a rise of 5 °C".into(),
        checks: vec![
            Check { within: Some(0.1), ..current },
            check(4, "E", Unit::CAL_CM2, "0.675", measured.map(|own| own.energy_j_cm2 / J_PER_CAL)),
        ],
    }
}
